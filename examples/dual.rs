//! Dual numbers, which differentiate by evaluation: `p(a + ε)` is `p(a) + p'(a) ε`, where `ε² = 0`.
//!
//! The type has operators, so one macro line makes it a ring. Run it with `cargo run --example dual`.

mod common;

use std::ops::{Add, Mul, Neg};
use std::process::ExitCode;

use ringwork::prelude::*;

/// `value + slope * ε`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Dual {
    value: f64,
    slope: f64,
}

impl Dual {
    fn constant(value: f64) -> Self {
        Self { value, slope: 0.0 }
    }
}

impl Add for Dual {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }
}

impl Mul for Dual {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, slope: self.slope * other.value + self.value * other.slope }
    }
}

impl Neg for Dual {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, slope: -self.slope }
    }
}

impl num_traits::Zero for Dual {
    fn zero() -> Self {
        Self::constant(0.0)
    }

    fn is_zero(&self) -> bool {
        *self == Self::constant(0.0)
    }
}

impl num_traits::One for Dual {
    fn one() -> Self {
        Self::constant(1.0)
    }
}

ringwork::impl_ring!(Dual: commutative);

/// The value of `p` at `point`, with its derivative by the variable of index `variable`.
fn with_slope(p: &Poly<f64, Fixed<2>>, point: [f64; 2], variable: usize) -> ringwork::Result<Dual> {
    let mut point = point.map(Dual::constant);
    point[variable].slope = 1.0;
    p.try_evaluate_with(&point, |&coefficient| Ok(Dual::constant(coefficient)))
}

fn main() -> ExitCode {
    common::run(|out| {
        let (p, point) = ("(1 - x)^2 + 100 (y - x^2)^2".parse()?, [2.0, 3.0]);
        let (by_x, by_y) = (with_slope(&p, point, 0)?, with_slope(&p, point, 1)?);
        writeln!(out, "p = {p}")?;
        writeln!(out, "at {point:?}: p = {}, dp/dx = {}, dp/dy = {}", by_x.value, by_x.slope, by_y.slope)?;
        Ok(())
    })
}

#[test]
fn slopes_are_derivatives() -> ringwork::Result<()> {
    let p: Poly<f64, Fixed<2>> = "(1 + x - 2y)^5 + x^3 y".parse()?;
    let point = [1.5, -2.0];
    for variable in 0..2 {
        let expected = Dual { value: p.evaluate(&point), slope: p.derivative(variable).evaluate(&point) };
        assert_eq!(with_slope(&p, point, variable)?, expected);
    }
    Ok(())
}

#[cfg(all(test, feature = "proptest"))]
ringwork::test_laws!(laws: CommutativeRing for Dual,
proptest::strategy::Strategy::prop_map((-2.0..2.0, -2.0..2.0), |(value, slope)| Dual { value, slope }),
compare_with = |a, b| {
    let close = ringwork::laws::within(1e-9);
    close(&a.value, &b.value) && close(&a.slope, &b.slope)
});
