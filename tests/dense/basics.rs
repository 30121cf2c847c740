use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::*;

#[test]
fn no_zero_stays_on_top() {
    let mut p = parse::<i64>("x^2 + x");
    p += parse("1 - x^2");
    assert_eq!((p.coefficients(), p.degree()), (&[1, 1][..], Some(1)));
    assert_eq!((p.set_coefficient(usize::MAX, 0), p.set_coefficient(4, 7), p.len()), (0, 0, 5));
    p.add_to_coefficient(4, &-7);
    assert_eq!(p, Dense::from([1, 1, 0]));
    assert_eq!(parse::<ModP<5>>("x^5 + x^10").derivative(0), Dense::zero());
    assert_eq!((Dense::<i64>::zero().evaluate(&3), Dense::<i64>::zero().degree()), (0, None));
    assert_eq!(parse::<i64>("2x^3 + x").reversed(), parse("x^2 + 2"));
    assert_eq!(parse::<i64>("2x^3 + x").truncated(3), parse("x"));
}

#[test]
fn a_failed_operation_changes_nothing() {
    let original = Dense::from([1, i64::MAX]);
    let mut p = original.clone();
    assert_eq!(kind(p.try_add_in_place(&Dense::from([1, 1, 1]))), ErrorKind::Overflow);
    assert_eq!(kind(p.try_sub_in_place(&Dense::from([1, 0, i64::MIN]))), ErrorKind::Overflow);
    assert_eq!(kind(p.try_add_to_coefficient(1, &1)), ErrorKind::Overflow);
    assert_eq!(kind(p.try_set_coefficient(usize::MAX, 1)), ErrorKind::LimitExceeded);
    assert_eq!(p, original);
}

#[test]
fn converts_to_and_from_poly() {
    let sparse = Poly::<i64, Fixed<2>, Hashed>::parse_with("3b^40 - b + 2", &["a", "b"]).unwrap();
    let dense = Dense::try_from(&sparse).unwrap();
    assert_eq!((dense.to_string(), dense.to_poly(1)), ("3*x^40 - x + 2".to_owned(), sparse));
    assert!(Dense::<i64>::zero().try_to_poly::<Fixed<2>, Flat>(2).is_err());
    assert_eq!(kind("x^1000000000".parse::<Dense<i64>>()), ErrorKind::LimitExceeded);
    assert_eq!(kind("x*y".parse::<Dense<i64>>()), ErrorKind::InvalidArgument);
    assert_eq!(kind("x + 1/x".parse::<Dense<i64>>()), ErrorKind::InvalidArgument);
    assert!(Dense::<i64>::parse_with("x", "t").is_err());
    let within = |text, terms| Dense::<i64>::parse_within(text, None, &Limits::new().max_terms(terms));
    assert_eq!(within("t^10", 10), Ok(Dense::term(10, 1)));
    assert_eq!(kind(within("t^11", 10)), ErrorKind::LimitExceeded);
    assert_eq!(kind(within("t^1000000000", u64::MAX)), ErrorKind::LimitExceeded);
}

#[test]
fn nests_with_names_that_read_back() {
    let nested = Dense::<Dense<i64>>::parse_with("(t + x)(t + 1)", "t").unwrap();
    assert_eq!(nested.display_with("t").to_string(), "t^2 + (x + 1)*t + x");
    assert_eq!(nested.discriminant(), parse("(x - 1)^2"));
    assert!("x".parse::<Dense<Dense<i64>>>().is_err());
    assert_eq!(kind(Dense::<Dense<F>>::parse_with("x^1000000000", "t")), ErrorKind::LimitExceeded);
}

#[test]
fn derivatives_and_integrals() {
    let factorial: Z = (1..=100).map(Z::from).product();
    assert_eq!(Dense::term(100, Z::one()).nth_derivative(0, 100), Dense::constant(factorial));
    assert_eq!(kind(Dense::term(100, 1_i64).try_nth_derivative(0, 100)), ErrorKind::Overflow);
    assert_eq!(parse::<i64>("x^2").nth_derivative(0, u32::MAX), Dense::zero());
    assert_eq!(kind(parse::<i64>("x").try_derivative(1)), ErrorKind::Mismatch);
    assert_eq!(parse::<i64>("3x^2 + 1").integral(), parse("x^3 + x"));
    assert_eq!(kind(parse::<i64>("x").try_integral()), ErrorKind::NotDivisible);
    assert_eq!(kind(parse::<ModP<3>>("x^2").try_integral()), ErrorKind::NotDivisible);
    assert_eq!(parse::<ModP<3>>("x^3 + x").integral(), parse("x^4 + 2x^2"));
    let p = residues::<F>(&mut Rng::with_seed(1), 50);
    assert_eq!(p.integral().derivative(0), p);
}

fn check_composition<C: Semiring>(outer: &Dense<C>, inner: &Dense<C>) {
    let step = |higher, coefficient: &C| naive_product(&higher, inner) + Dense::constant(coefficient.clone());
    let expected = outer.coefficients().iter().rfold(Dense::zero(), step);
    assert!(outer.compose(inner) == expected, "length {}", outer.len());
    if inner.len() == 2 && inner.coefficient(1).is_one() {
        assert!(outer.taylor_shift(&inner.coefficient(0)) == expected, "length {}", outer.len());
    }
}

#[test]
fn composition_and_shifts_agree_with_horner() {
    let mut rng = Rng::with_seed(2);
    for len in [0, 1, 4, 5, 13, 32, 33, 100] {
        for inner in ["0", "5", "x", "x + 77", "3x^2 - x"] {
            check_composition::<F>(&residues(&mut rng, len), &parse(inner));
        }
        check_composition(&integers(&mut rng, len, 90), &parse("x - 3"));
    }
    for len in [256, 257] {
        check_composition(&integers(&mut rng, len, 9), &parse("x + 1"));
    }
    check_composition(&fractions(&mut rng, 21, 9), &parse("x - 2/3"));
    check_composition(&matrices(&mut rng, 11), &(matrices(&mut rng, 1) + Dense::var()));
    // The powers of the inner polynomial overflow, though the answer does not.
    assert_eq!(parse::<i64>("(x - 4)^20").compose(&parse("x + 4")), parse("x^20"));
    assert_eq!(
        kind(Dense::term(1 << 15, F::one()).try_compose(&Dense::term(1 << 15, F::one()))),
        ErrorKind::LimitExceeded
    );
}

#[test]
fn builds_from_roots_and_evaluates_in_other_rings() {
    for count in [0, 1, 16, 17, 70] {
        let roots: Vec<Z> = (0..count).map(|k| Z::from(k * k - 30)).collect();
        let expected =
            roots.iter().fold(Dense::one(), |product, root| product * Dense::from([-root, Z::one()]));
        assert_eq!(Dense::from_roots(&roots), expected);
    }
    let p = parse::<i64>("x^2 - 2");
    assert_eq!(p.try_evaluate_with(&0.5, |&c| Ok(c as f64)), Ok(-1.75));
    assert_eq!(p.try_evaluate_in(&p), Ok(p.compose(&p)));
}

#[test]
fn the_fourier_product_keeps_its_stated_error() {
    let mut rng = Rng::with_seed(3);
    for (len, other_len) in [(1, 1), (2, 1), (3, 3), (100, 29), (2000, 3000)] {
        let [left, right] = [len, other_len].map(|len| random(len, || i64::from(rng.i16(..)) << 4));
        let [a, b, exact] = [&left, &right, &(&left * &right)].map(|p| p.map_coefficients(|&c| c as f64));
        let norm = |p: &Dense<f64>| p.coefficients().iter().map(|c| c * c).sum::<f64>().sqrt();
        let bound = 2_f64.powi(-50) * (exact.len() as f64).log2() * norm(&a) * norm(&b);
        assert!(
            (a.try_fft_times(&b).unwrap() - exact).coefficients().iter().all(|error| error.abs() <= bound)
        );
    }
    let (huge, tiny) = (Dense::new(vec![f64::MAX; 4]), Dense::constant(f64::MIN_POSITIVE / 4.0));
    assert!((huge.try_fft_times(&tiny).unwrap().coefficient(2) - 1.0).abs() < 1e-14);
    assert_eq!(kind(huge.try_fft_times(&huge)), ErrorKind::Overflow);
    assert_eq!(kind(huge.try_fft_times(&Dense::constant(f64::NAN))), ErrorKind::InvalidArgument);
    assert_eq!(Dense::from([1_f32, 2.0]).try_fft_times(&Dense::zero()), Ok(Dense::zero()));
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_its_format_and_the_invariants() {
    let fixture = include_str!("../fixtures/dense.json").trim();
    let curve = ringwork::dense::Barycentric::new(&[0.0, 1.5], &[1.0, -2.0]).unwrap();
    let values = (parse::<Q>("x^2/2 - 3"), parse::<ModP<7>>("2x + 1"), curve);
    assert_eq!(serde_json::to_string(&values).unwrap(), fixture);
    let load = |text: &str| serde_json::from_str(text).map(|loaded| values.eq(&loaded));
    assert!(load(fixture).unwrap());
    assert!(load(&fixture.replace(r#"["1","2"]"#, r#"["1","2","0"]"#)).unwrap());
    for (old, new) in [("1/2", "1/0"), ("mod 7", "mod 11"), ("1.5", "0.0")] {
        assert!(load(&fixture.replace(old, new)).is_err(), "{new}");
    }
    let bytes = postcard::to_allocvec(&values).unwrap();
    assert_eq!(postcard::from_bytes(&bytes), Ok(values));
}
