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

#[test]
fn the_variables_of_nested_coefficients_count_too() {
    let nested = |text: &str, limits: &Limits| {
        let parsed = Poly::<Poly<BigInt>>::parse_within(text, Some(&["x"]), limits);
        parsed.map(|p| p.terms().map(|term| term.1.len()).sum::<usize>()).map_err(|error| error.kind())
    };
    for (text, terms) in [("(a+b+x)^3", 10), ("(1+a+a^2+a^3)^20", 61), ("(1+a)(1+b)(1+c)(1+x)", 16)] {
        assert_eq!(nested(text, &Limits::new().max_terms(terms)), Ok(terms as usize), "{text}");
        assert_eq!(
            nested(text, &Limits::new().max_terms(terms - 1)),
            Err(ErrorKind::LimitExceeded),
            "{text}"
        );
    }
    assert!(nested("(a + 1/a + b + b^-1)^9", &Limits::new().max_terms(99)).is_err());
    assert_eq!(nested("(a + 1/a + b + b^-1)^9", &Limits::new()), Ok(100));
    assert_eq!(nested("x*(a^50 - 1)/(a - 1)", &Limits::new()), Ok(50));
    let binomials: String = (0..80).map(|k| format!("(1+a{k})")).collect();
    for text in ["(a+b+c+d)^1000", "(1+a)^900000", "(a^999999999 - 1)/(a - 1)", &binomials] {
        assert_eq!(nested(text, &Limits::new()), Err(ErrorKind::LimitExceeded), "{text}");
    }
}

#[test]
fn denominators_that_pile_up_are_predicted() {
    let series = |len: u64, denominator: fn(u64) -> u64| {
        let terms: Vec<_> = (0..len).map(|k| format!("x^{k}/{}", denominator(k))).collect();
        format!("({})", terms.join("+"))
    };
    let (unlike, alike) = (|k| (1 << 60) + k, |_| 1 << 60);
    let limits = Limits::new().max_work(20_000_000);
    for product in [|sum: String| format!("{sum}^2"), |sum: String| sum.repeat(2)] {
        assert_eq!(outcome(&product(series(300, alike)), &limits), Ok(599));
        assert!(outcome(&product(series(300, unlike)), &limits).is_err());
        assert_eq!(outcome(&product(series(30, unlike)), &limits), Ok(59));
    }
    assert!(outcome(&format!("{}^2", series(20_000, unlike)), &Limits::new()).is_err());
}
