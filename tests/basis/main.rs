//! The Bernstein and power bases.
#![cfg(feature = "malachite")]

mod chains;
mod errors;
mod operations;
mod own_scalar;
mod root_counts;
#[cfg(feature = "serde")]
mod stored;

use ringwork::basis::Real;
use ringwork::prelude::*;
use ringwork::rings::ToRational;

type Q = BigRational;

fn q(numerator: i64, denominator: i64) -> Q {
    Q::from_signeds(numerator, denominator)
}

fn exact(value: &impl ToRational) -> Q {
    value.to_rational().unwrap()
}

fn poly(text: &str) -> Poly<Q> {
    text.parse().unwrap()
}

/// A polynomial in x on [0, 1], in each basis.
fn both<T: Real>(text: &str) -> [AnyBasis<T>; 2] {
    let (polynomial, side) = (poly(text), [("x", T::zero()..=T::one())]);
    [
        Bernstein::from_poly(&polynomial, &side).unwrap().into(),
        Power::from_poly(&polynomial, &side).unwrap().into(),
    ]
}

/// The function that the stored coefficients denote.
fn lifted<T: Real>(polynomial: &AnyBasis<T>) -> Bernstein<Q> {
    let (degrees, coefficients) =
        (polynomial.degrees(), polynomial.coefficients().iter().map(exact).collect());
    let AnyBasis::Power(power) = polynomial else { return Bernstein::new(degrees, coefficients).unwrap() };
    let sides = power.region().iter().enumerate();
    let whole = Power::new(degrees, coefficients).unwrap();
    sides
        .fold(whole, |part, (axis, (low, high))| part.restrict(axis, &exact(low), &exact(high)))
        .to_bernstein()
}

/// The greatest error of a Bernstein coefficient, which is at least that of any value.
fn true_error<T: Real>(polynomial: &AnyBasis<T>, truth: &Bernstein<Q>) -> Q {
    assert_eq!(polynomial.degrees(), truth.degrees());
    let stored = lifted(polynomial);
    stored.coefficients().iter().zip(truth.coefficients()).map(|(a, b)| (a - b).absolute()).max().unwrap()
}
