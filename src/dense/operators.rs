//! `std::ops`, `Sum` and `Product` for dense polynomials.

use std::iter::Product;

use super::Dense;
use crate::Result;
use crate::algebra::operators::{
    additive_operators, binary_operator, coefficient_operators, fold_operator, group_operators,
    scalar_operators,
};
use crate::algebra::{Multiplicative, Ring, Semiring};
use crate::error::OrPanic;
use crate::rings::{Mod, Modulus};

additive_operators!([C: Semiring] Dense<C>);
group_operators!([C: Ring] Dense<C>);
binary_operator!([C: Semiring] Dense<C>, Mul::mul, MulAssign::mul_assign, |a, b| a.try_times(b));
// As for `Poly`, `/` is exact: a remainder is a panic.
binary_operator!([C: Ring] Dense<C>, Div::div, DivAssign::div_assign, |a, b| a.try_div_exact(b));
fold_operator!([C: Semiring] Dense<C>, Sum::sum, Add::add, Dense::zero());
scalar_operators!(@dividing [C: Ring] Dense<C>, i64, Ring::try_from_int);
coefficient_operators!([] Dense<f32>, f32);
coefficient_operators!([] Dense<f64>, f64);
coefficient_operators!([N: Modulus] Dense<Mod<N>>, Mod<N>);
#[cfg(feature = "malachite")]
coefficient_operators!([] Dense<crate::rings::BigInt>, crate::rings::BigInt);
#[cfg(feature = "malachite")]
coefficient_operators!([] Dense<crate::rings::BigRational>, crate::rings::BigRational);

impl<C: Semiring> Dense<C> {
    /// The product of many polynomials in their order, as `Iterator::product` gives it. It pairs
    /// factors of like length, so k of them with n coefficients in all take O(M(n) log k).
    ///
    /// # Errors
    /// If a coefficient of the product of some neighbours overflows.
    pub fn try_product(factors: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut pending: Vec<Self> = Vec::new();
        for mut factor in factors {
            // The pending lengths fall geometrically, so there are few.
            while let Some(earlier) =
                pending.pop_if(|earlier| earlier.len() <= factor.len() + factor.len() / 2)
            {
                factor = earlier.try_times(&factor)?;
            }
            pending.push(factor);
        }
        let last = pending.pop().unwrap_or_else(Self::one);
        pending.iter().try_rfold(last, |later, earlier| earlier.try_times(&later))
    }
}

impl<C: Semiring> Product for Dense<C> {
    #[track_caller]
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        Self::try_product(factors).or_panic()
    }
}

impl<'a, C: Semiring> Product<&'a Self> for Dense<C> {
    #[track_caller]
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
