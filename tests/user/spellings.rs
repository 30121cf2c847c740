//! What works on one type works on its neighbours.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::ops::Bound::Excluded;

use ringwork::Result;
use ringwork::prelude::*;

#[test]
fn polynomials_mix_with_their_coefficients() -> Result<()> {
    let x = Poly::<BigRational>::var("x");
    let half = BigRational::from_signeds(1, 2);
    assert_eq!(&x * half.clone() - half, (&x - 1) / 2);
    assert_eq!((1 / &x).to_string(), "x^-1");
    assert_eq!((BigInt::from(6) * Poly::<BigInt>::var("x") / 2).to_string(), "3*x");

    let three = ModP::<7>::new(3);
    assert_eq!(((Dense::<ModP<7>>::var() - three) / three).to_string(), "5*x + 6");

    // 49 times its rounded reciprocal is not 1, so a division that checks by multiplying back would fail.
    assert_eq!((Dense::from([1.0_f64, 49.0]) / 49.0).coefficients(), [1.0 / 49.0, 1.0]);
    assert_eq!(((2.0 * Poly::<f64>::var("x") - 1.0) / 49.0).coefficient(&Named::one()), -1.0 / 49.0);
    assert_eq!(0.5 * Poly::<f32>::var("x"), "x/2".parse()?);
    Ok(())
}

#[test]
fn bases_mix_with_their_scalars() -> Result<()> {
    let mut line = Bernstein::<f64>::new(&[1], vec![0.0, 1.0])?;
    assert_eq!((1.0 - 2.0 * &line).coefficients(), [1.0, -1.0]);
    line -= 0.5;
    assert_eq!((line.to_power() * 4.0 + 1.0).coefficients(), [-1.0, 4.0]);
    Ok(())
}

#[test]
fn borrowed_polynomials_can_be_looped_over() -> Result<()> {
    let p: Poly<i64, Named, Hashed> = "3x^2 + 2x + 1".parse()?;
    let mut terms = Vec::new();
    for (monomial, coefficient) in &p {
        terms.push((monomial.exponent("x"), *coefficient));
    }
    assert_eq!(terms, [(0, 1), (1, 2), (2, 3)]);

    let dense = Dense::try_from(&p)?;
    assert!((&dense).into_iter().eq(&[1, 2, 3]));
    assert_eq!(dense.leading_coefficient(), p.leading_coefficient());
    Ok(())
}

#[test]
fn a_map_is_a_point() -> Result<()> {
    let p: Poly<i64> = "x - y".parse()?;
    assert_eq!(p.evaluate(&HashMap::from([("x", 5), ("y", 3)])), 2);
    assert_eq!(p.evaluate(&BTreeMap::from([("x".to_owned(), 5), ("y".to_owned(), 3)])), 2);
    Ok(())
}

#[test]
fn roots_are_found_and_counted_in_the_same_ranges() -> Result<()> {
    let p: Dense<i64> = "x(x - 1)(2x - 1)".parse()?;
    let half = BigRational::from_signeds(1, 2);
    macro_rules! check {
        ($($range:expr => $count:expr),*) => {$(
            assert_eq!((p.real_roots_in($range).len(), p.try_count_roots($range)?), ($count, $count));
        )*};
    }
    check!(.. => 3, 0..1 => 2, 0.25.. => 2, ..&half => 1, ..=&half => 2, (Excluded(0), Excluded(1)) => 1);
    Ok(())
}

#[test]
fn a_series_truncates_as_a_polynomial_does() -> Result<()> {
    let read = |text| QSeries::<i64>::parse_with(text, &["x"]);
    let mut series = read("x^-1 + x*q")?;
    let filter = QFilter::new().max_abs_x_exponent(0, 1).min_total_x_degree(0);
    assert_eq!(series.pow_truncated(3, &filter), read("3x*q^2")?);
    assert_eq!(series.times_truncated(&series.invert_q(), &filter), read("q + q^-1")?);
    series.truncate(&filter);
    series.add_to_coefficient_truncated(&[2], 0, &1, &filter);
    assert_eq!(series.set_q_polynomial(&[1], Poly::zero()).to_string(), "q");
    assert!(series.is_zero());
    Ok(())
}

/// Fails to compile if a type loses one of the traits.
const _: fn() = || {
    use ringwork::{basis, dense, expr, solve};
    fn value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn with_default<T: Clone + Debug + Send + Sync + Default>() {}

    with_default::<(
        Poly<BigInt>,
        Poly<f64, Indexed, Hashed>,
        Dense<ModP<7>>,
        Expr,
        expr::Atoms,
        AnyBasis<f64>,
    )>();
    with_default::<(Limits, Budget, SimplifyOptions, SolveOptions, TermFilter<i64, Named>, QFilter<i64>)>();
    value::<(ringwork::Error, Symbol, QSeries<BigInt>, dense::Barycentric<f64>, basis::Sturm, RealRoot)>();
    value::<(expr::Rewritten, System, solve::Solutions, solve::Progress)>();
};
