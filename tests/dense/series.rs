use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::*;

fn check_identities<C: CommutativeRing>(tail: &Dense<C>, len: usize) {
    let small = tail * Dense::var();
    let unit = &small + 1;
    let times = |a: &Dense<C>, b: &Dense<C>| naive_product(a, b).truncated(len);
    assert!(unit.try_series_times(tail, len).unwrap() == times(&unit, tail), "{len}");
    assert!(times(&unit.try_series_recip(len).unwrap(), &unit) == Dense::one().truncated(len), "{len}");
    assert!(times(&tail.try_series_div(&unit, len).unwrap(), &unit) == tail.truncated(len), "{len}");
    let root = unit.try_series_sqrt(len).unwrap();
    assert!(times(&root, &root) == unit.truncated(len), "{len}");
    let log = unit.try_series_log(len).unwrap();
    assert!(log.try_series_exp(len).unwrap() == unit.truncated(len), "{len}");
    assert!((5 * log).try_series_exp(len) == unit.try_series_pow(5, len), "{len}");
}

#[test]
fn identities_hold_on_both_sides_of_each_threshold() {
    let mut rng = Rng::with_seed(1);
    for len in [0, 1, 2, 3, 16, 17, 63, 64, 65, 129, 300] {
        for tail_len in [0, 2, len, len + 9] {
            check_identities::<F>(&residues(&mut rng, tail_len), len);
        }
    }
    check_identities::<ModP<{ (1 << 61) - 1 }>>(&residues(&mut rng, 200), 200);
    check_identities(&fractions(&mut rng, 20, 3), 35);
    let series = matrices(&mut rng, 90);
    let inverse = series.try_series_recip(90).unwrap();
    assert_eq!(
        [(&series * &inverse).truncated(90), (inverse * series).truncated(90)],
        [Dense::one(), Dense::one()]
    );
}

#[test]
fn known_series() {
    assert_eq!(parse::<Q>("x").try_series_exp(4), Ok(parse("1 + x + x^2/2 + x^3/6")));
    assert_eq!(parse::<Q>("1 + x").try_series_log(4), Ok(parse("x - x^2/2 + x^3/3")));
    assert_eq!(parse::<i64>("x^2 - 4x^3").try_series_sqrt(5), Ok(parse("x - 2x^2 - 2x^3 - 4x^4")));
    assert_eq!(parse::<i64>("x + x^2").try_series_pow(3, 5), Ok(parse("x^3 + 3x^4")));
    assert_eq!(parse::<i64>("x").try_series_pow(u64::MAX, usize::MAX), Ok(Dense::zero()));
    assert_eq!(parse::<i64>("0").try_series_pow(0, 9), Ok(Dense::one()));
    assert_eq!(
        parse::<i64>("1 + x").try_series_pow(1 << 31, 3),
        Ok(parse("1 + 2^31 x + 2^30 (2^31 - 1) x^2"))
    );
    // Each float is right to its own size, though the last is 1e-158.
    let (exponential, mut expected) = (parse::<f64>("x").try_series_exp(101).unwrap(), 1.0);
    for degree in 1..=100 {
        expected /= degree as f64;
        assert!((exponential.coefficient(degree) / expected - 1.0).abs() < 1e-13);
    }
}

#[test]
fn a_dropped_coefficient_cannot_overflow() {
    for len in [2, 100] {
        let series = Dense::new([vec![1; len], vec![1_i64 << 40; len]].concat());
        let square = series.try_series_times(&series, 2 * len).unwrap();
        assert_eq!(square.coefficient(2 * len - 1), (len as i64) << 41);
        assert_eq!(kind(series.try_series_times(&series, 2 * len + 1)), ErrorKind::Overflow);
    }
    let fibonacci = parse::<i64>("1 - x - x^2");
    assert_eq!(fibonacci.try_series_recip(92).unwrap().coefficient(91), 7_540_113_804_746_346_429);
    assert_eq!(kind(fibonacci.try_series_recip(93)), ErrorKind::Overflow);
}

#[test]
fn series_that_do_not_exist_are_errors() {
    for text in ["0", "x", "2 + x"] {
        assert_eq!(kind(parse::<Z>(text).try_series_recip(3)), ErrorKind::NotDivisible);
        assert_eq!(kind(parse::<Q>(text).try_series_log(3)), ErrorKind::InvalidArgument);
    }
    assert_eq!(kind(parse::<Q>("1 + x").try_series_exp(3)), ErrorKind::InvalidArgument);
    assert_eq!(kind(parse::<Q>("x").try_series_sqrt(3)), ErrorKind::InvalidArgument);
    assert_eq!(kind(parse::<Z>("1 + x").try_series_sqrt(3)), ErrorKind::NotDivisible);
    assert_eq!(kind(parse::<ModP<2>>("1 + x").try_series_sqrt(3)), ErrorKind::NotDivisible);
    assert!(
        parse::<ModP<3>>("x").try_series_exp(3).is_ok()
            && parse::<ModP<3>>("1 + x").try_series_log(3).is_ok()
    );
    assert_eq!(kind(parse::<ModP<3>>("x").try_series_exp(4)), ErrorKind::NotDivisible);
    assert_eq!(kind(parse::<ModP<3>>("1 + x").try_series_log(4)), ErrorKind::NotDivisible);
    let (p, x) = (parse::<F>("1 + x"), Dense::<F>::var());
    let len = usize::MAX;
    for result in
        [p.try_series_recip(len), p.try_series_log(len), p.try_series_sqrt(len), x.try_series_exp(len)]
    {
        assert_eq!(kind(result), ErrorKind::LimitExceeded);
    }
    assert_eq!(kind(parse::<Z>("2 + x").try_series_pow(u64::MAX, 2)), ErrorKind::LimitExceeded);
}
