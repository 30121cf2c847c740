//! What a text may cost.

use ringwork::ErrorKind;
use ringwork::prelude::*;

fn outcome(text: &str, limits: &Limits) -> Result<usize, String> {
    Poly::<BigRational>::parse_within(text, None, limits).map(|p| p.len()).map_err(|error| {
        assert!(matches!(error.kind(), ErrorKind::LimitExceeded | ErrorKind::Overflow), "{error}");
        error.to_string()
    })
}

#[test]
fn runaway_texts_are_refused() {
    let binomials: String = (0..40).map(|k| format!("(1+x{k})")).collect();
    for (text, cause) in [
        ("(a+b+c+d+e+f+g+h)^1000", "terms"),
        ("9^9^9^9", "too large"),
        ("9^999999999", "bits"),
        ("((9^9999)^9999)^9999", "bits"),
        ("1e999999999", "bits"),
        ("(1+x)^1000000", "bytes"),
        ("(1+x+x^2)^4000000000", "terms"),
        (&binomials, "terms"),
    ] {
        let limits = Limits::new().max_terms(if text == binomials { 1000 } else { 5_000_000 });
        assert!(outcome(text, &limits).is_err_and(|message| message.contains(cause)), "{text}");
    }
    assert_eq!(outcome("(-1)^999999999999 * x^2000000000 + 0^99999999999", &Limits::new()), Ok(1));
}

#[test]
fn each_limit_holds_on_both_sides() {
    assert_eq!(outcome("(a+b+c)^3", &Limits::new().max_terms(10)), Ok(10));
    assert!(outcome("(a+b+c)^3", &Limits::new().max_terms(9)).is_err());
    assert!(outcome("a+b+c", &Limits::new().max_terms(2)).is_err());
    assert_eq!(outcome("2^100", &Limits::new().max_coefficient_bits(101)), Ok(1));
    assert!(outcome("2^100", &Limits::new().max_coefficient_bits(99)).is_err());
    assert_eq!(outcome("((x))", &Limits::new().max_depth(2)), Ok(1));
    assert!(outcome("((x^1))", &Limits::new().max_depth(2)).is_err());
    assert!(outcome("(a+b+c)^20", &Limits::new().max_bytes(10_000)).is_err());
    assert!(outcome(&["(a+b+c)^9 - (a+b+c)^9"; 100].join("+"), &Limits::new().max_work(100_000)).is_err());
}

#[test]
fn deep_and_long_texts_need_little_stack() {
    let work = || {
        let nested =
            |open: &str, close: &str, depth: usize| format!("{}x{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(outcome(&nested("(1+", ")", 2500), &Limits::new()), Ok(2));
        assert!(outcome(&nested("(", ")", 2501), &Limits::new()).is_err());
        assert_eq!(outcome(&nested("-(", ")", 50_000), &Limits::new().max_depth(usize::MAX)), Ok(1));
        assert!(outcome(&format!("x{}", "^1".repeat(50_000)), &Limits::new()).is_err());
        assert_eq!(outcome(&format!("{}x", "-".repeat(50_000)), &Limits::new()), Ok(1));
        assert_eq!(outcome(&format!("x{}", "/y*z".repeat(10_000)), &Limits::new()), Ok(1));
        let names: Vec<String> = (0..10_000).map(|k| format!("v{k}")).collect();
        assert_eq!(outcome(&names.join("+"), &Limits::new()), Ok(10_000));
        let product: Poly<i64> = names.join("*").parse().unwrap();
        assert_eq!(product.evaluate(&names.iter().map(|name| (name, -1)).collect::<Vec<_>>()), 1);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
