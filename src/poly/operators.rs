//! `std::ops`, `Sum` and `Product` for polynomials.

use std::iter::Sum;

use super::Poly;
use crate::Result;
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::operators::{
    additive_operators, coefficient_operators, group_operators, multiplicative_operators, scalar_operators,
};
use crate::algebra::{Ring, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::Monomial;
use crate::rings::{Mod, Modulus};

additive_operators!([C: Semiring, M: Monomial, B: Storage] Poly<C, M, B>);
group_operators!([C: Ring, M: Monomial, B: Storage] Poly<C, M, B>);
multiplicative_operators!([C: Semiring, M: Monomial, B: Storage] Poly<C, M, B>);
scalar_operators!(@dividing [C: Ring, M: Monomial, B: Storage] Poly<C, M, B>, i64, Ring::try_from_int);
coefficient_operators!([M: Monomial, B: Storage] Poly<f32, M, B>, f32);
coefficient_operators!([M: Monomial, B: Storage] Poly<f64, M, B>, f64);
coefficient_operators!([N: Modulus, M: Monomial, B: Storage] Poly<Mod<N>, M, B>, Mod<N>);
#[cfg(feature = "malachite")]
coefficient_operators!([M: Monomial, B: Storage] Poly<crate::rings::BigInt, M, B>, crate::rings::BigInt);
#[cfg(feature = "malachite")]
coefficient_operators!([M: Monomial, B: Storage] Poly<crate::rings::BigRational, M, B>, crate::rings::BigRational);

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The sum of many polynomials, as `Iterator::sum` gives it: O(n log n) in their terms, in
    /// every storage.
    ///
    /// # Errors
    /// If a coefficient overflows.
    pub fn try_sum(polynomials: impl IntoIterator<Item = Self>) -> Result<Self> {
        // Like terms are collected each time the list has doubled, so memory follows the result.
        const MIN_BATCH: usize = 1024;
        let (mut terms, mut collected) = (Vec::new(), 0);
        for polynomial in polynomials {
            terms.extend(polynomial);
            if terms.len() > 2 * collected + MIN_BATCH {
                collect_like_keys(&mut terms)?;
                collected = terms.len();
            }
        }
        Self::try_from_terms(terms)
    }
}

impl<C: Semiring, M: Monomial, B: Storage> Sum for Poly<C, M, B> {
    #[track_caller]
    fn sum<I: Iterator<Item = Self>>(polynomials: I) -> Self {
        Self::try_sum(polynomials).or_panic()
    }
}

impl<'a, C: Semiring, M: Monomial, B: Storage> Sum<&'a Self> for Poly<C, M, B> {
    #[track_caller]
    fn sum<I: Iterator<Item = &'a Self>>(polynomials: I) -> Self {
        polynomials.cloned().sum()
    }
}
