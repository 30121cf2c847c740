//! Real roots of one polynomial, held against exact signs and Sturm's theorem.
#![cfg(feature = "malachite")]

mod families;
mod isolate;
mod refine;

use ringwork::prelude::*;

fn dense(text: &str) -> Dense<BigRational> {
    text.parse().unwrap()
}

fn number(text: &str) -> BigRational {
    dense(text).coefficient(0)
}

fn nearest(roots: &[RealRoot]) -> Vec<f64> {
    roots.iter().map(RealRoot::to_f64).collect()
}

/// The sign of the value at a point, with no fraction on the way.
fn sign(polynomial: &Dense<BigInt>, point: &BigRational) -> std::cmp::Ordering {
    let numerator = BigInt::from_sign_and_abs(*point >= 0, point.to_numerator());
    let (mut value, mut scale) = (BigInt::zero(), BigInt::one());
    for coefficient in polynomial.coefficients().iter().rev() {
        value = value * &numerator + coefficient * &scale;
        scale *= BigInt::from(point.denominator_ref());
    }
    value.cmp(&BigInt::zero())
}

/// Checks that the intervals ascend and are disjoint, and that each has a root of its multiplicity.
#[track_caller]
fn assert_proved(polynomial: &Dense<BigInt>, roots: &[RealRoot]) {
    assert!(roots.windows(2).all(|pair| pair[0].high() < pair[1].low()), "{polynomial}: {roots:?}");
    let (_, factors) = polynomial.square_free_decomposition();
    for root in roots {
        let (factor, _) = factors.iter().find(|factor| factor.1 == root.multiplicity()).unwrap();
        let (low, high) = (root.low(), root.high());
        assert!(low <= high && root.is_exact() == (low == high));
        assert_eq!(sign(factor, &low), sign(factor, &high).reverse(), "{polynomial}: {root:?}");
        assert!([low, high].iter().all(|end| sign(polynomial, end).is_eq() == root.is_exact()));
    }
}
