//! Products. This file chooses the way; each way has a file.

mod all_pairs;
mod kronecker;
mod operands;
mod simplex;
mod sliced;
mod stream;
#[cfg(all(test, feature = "malachite"))]
mod tests;

use operands::{Operands, Threads};

use super::Poly;
use crate::Result;
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::{Semiring, Storage};
use crate::error::OrPanic;
use crate::kernel::memory;
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;

/// Up to this many pairs of terms, listing and sorting their products beats packing the exponents.
const MAX_LISTED_PAIRS: usize = 48;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    pub(super) fn product(&self, other: &Self) -> Result<Self> {
        self.product_on(other, C::THREAD_SAFE.zip(M::THREAD_SAFE))
    }

    /// `self * other` on rayon's threads, for a ring of your own. The built-in rings get the threads
    /// from `*` as it is. The result does not depend on their number.
    ///
    /// # Errors
    /// If a coefficient or an exponent overflows.
    pub fn try_par_mul(&self, other: &Self) -> Result<Self>
    where
        C: Send + Sync,
    {
        self.product_on(other, ThreadSafe::PROOF.zip(M::THREAD_SAFE))
    }

    /// `self * other` on rayon's threads, for a ring of your own.
    ///
    /// # Panics
    /// Where [`try_par_mul`](Self::try_par_mul) fails.
    #[must_use]
    #[track_caller]
    pub fn par_mul(&self, other: &Self) -> Self
    where
        C: Send + Sync,
    {
        self.try_par_mul(other).or_panic()
    }

    fn product_on(&self, other: &Self, threads: Threads<C, M>) -> Result<Self> {
        if self.len().min(other.len()) <= 1 || self.len().saturating_mul(other.len()) <= MAX_LISTED_PAIRS {
            // Where only a partial sum overflows, the kernels find the exact result.
            match self.listed_product(other) {
                Err(_) if self.len().min(other.len()) > 1 && C::THREAD_SAFE.is_some() => {}
                product => return product,
            }
        }
        match Operands::new([self.terms().collect(), other.terms().collect()], threads)? {
            Some(operands) => fastest(&operands, std::ptr::eq(self, other)).map(Self::from_sorted),
            None => self.try_times_all_pairs(other),
        }
    }

    fn listed_product(&self, other: &Self) -> Result<Self> {
        let (mut terms, right_terms) = (memory::with_capacity(self.len() * other.len()), other.terms());
        for (left_monomial, left) in self.terms() {
            for (right_monomial, right) in right_terms.clone() {
                terms.push((left_monomial.try_times(right_monomial)?, left.try_times(right)?));
            }
        }
        collect_like_keys(&mut terms)?;
        Ok(Self::from_sorted(terms))
    }
}

/// The terms of the product, by whichever way the cost model expects to be fastest.
fn fastest<C: Semiring, M: Monomial>(operands: &Operands<'_, C, M>, is_square: bool) -> Result<Vec<(M, C)>> {
    let shape = operands.shape();
    let (trailing, sliced_time) = shape.sliced();
    let kronecker_time = shape.kronecker(operands.sum_bits());
    if let Some(terms) = simplex::product(operands, is_square, sliced_time.min(kronecker_time)) {
        return terms;
    }
    if kronecker_time < sliced_time
        && let Some(terms) = kronecker::product(operands, is_square)
    {
        return terms;
    }
    sliced::Sliced::new(operands, trailing).collect(operands)
}
