//! Products. This file chooses the way; each way has a file.

mod all_pairs;
mod job;
mod kronecker;
mod operands;
mod simplex;
mod sliced;
mod sorted;
mod stream;
#[cfg(all(test, feature = "malachite"))]
mod tests;

use job::{Job, Threads};
use operands::Operands;

use super::Poly;
use crate::Result;
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::word_form::WordForm;
use crate::algebra::{Semiring, Storage};
use crate::error::OrPanic;
use crate::kernel::memory;
use crate::kernel::sparse::cost;
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;

/// Up to this many pairs of terms, listing and sorting their products beats packing the exponents.
const MAX_LISTED_PAIRS: usize = 24;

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
        let (shorter, pairs) = (self.len().min(other.len()), self.len().saturating_mul(other.len()));
        // The small ways sum in the ring. Where only a partial sum overflows, the kernels find the result.
        let is_final =
            |has_failed: bool| !has_failed || shorter == 1 || matches!(C::WORD_FORM, WordForm::Opaque);
        if shorter <= 1 || pairs <= MAX_LISTED_PAIRS {
            let product = self.listed_product(other);
            if is_final(product.is_err()) {
                return product;
            }
        }
        let Some(operands) = Operands::new([self.terms().collect(), other.terms().collect()])? else {
            return self.try_times_all_pairs(other);
        };
        let small = sorted::product(&operands).filter(|terms| is_final(terms.is_err()));
        small
            .unwrap_or_else(|| fastest(Job::new(operands, threads), std::ptr::eq(self, other)))
            .map(Self::from_sorted)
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
fn fastest<C: Semiring, M: Monomial>(mut job: Job<'_, C, M>, is_square: bool) -> Result<Vec<(M, C)>> {
    let (trailing, sliced_time) = job.sliced_cost();
    let kronecker_time = cost::kronecker(&job.operands.packing, job.sum_bits);
    if let Some(terms) = simplex::product(&mut job, is_square, sliced_time.min(kronecker_time)) {
        return terms;
    }
    if kronecker_time < sliced_time
        && let Some(terms) = kronecker::product(&mut job, is_square)
    {
        return terms;
    }
    sliced::Sliced::new(job, trailing).collect()
}
