//! The product as a stream of slices, for one that is too large to hold.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::job::Job;
use super::operands::{Operands, Terms};
use super::sliced::Sliced;
use crate::Result;
use crate::algebra::{Semiring, Storage};
use crate::monomial::Monomial;
use crate::poly::Poly;

/// The number of terms in a slice where monomials do not pack.
const MERGED_SLICE_TERMS: usize = 4096;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// `self * other` as non-zero slices that add up to it, each wholly above the one before.
    ///
    /// Memory follows the factors and one slice, whose terms number some thousands per thread or a
    /// small multiple of the factors', however large the product is. The time is that of all the
    /// pairs of terms. An overflow is the last item of the stream.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64, Fixed<3>, Flat> = "(1 + x + y + z)^10".parse()?;
    /// let mut terms = 0;
    /// for slice in p.product_slices(&p) {
    ///     terms += slice?.len();
    /// }
    /// assert_eq!(terms, 1771);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    pub fn product_slices<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Result<Self>> + 'a {
        let (mut source, mut is_over) = (None, self.is_zero() || other.is_zero());
        let slices = std::iter::from_fn(move || {
            let mut next = || {
                match &mut source {
                    Some(source) => source,
                    None => source.insert(Source::new(self, other)?),
                }
                .next()
            };
            let slice = if is_over { None } else { next().transpose() };
            is_over = !matches!(slice, Some(Ok(_)));
            slice
        });
        slices
            .filter(|slice| !slice.as_ref().is_ok_and(Vec::is_empty))
            .map(|slice| slice.map(Self::from_sorted))
    }
}

enum Source<'a, C, M> {
    Packed(Box<Sliced<'a, C, M>>),
    /// A heap holds the next product of each left term, with the indices of its two terms.
    Merged([Terms<'a, M, C>; 2], BinaryHeap<Reverse<(M, usize, usize)>>),
}

impl<'a, C: Semiring, M: Monomial> Source<'a, C, M> {
    fn new<B: Storage>(left: &'a Poly<C, M, B>, right: &'a Poly<C, M, B>) -> Result<Self> {
        let terms: [Vec<_>; 2] = [left.terms().collect(), right.terms().collect()];
        if let Some(operands) = Operands::new(terms.clone())? {
            let job = Job::new(operands, C::THREAD_SAFE.zip(M::THREAD_SAFE));
            let (trailing, _) = job.sliced_cost();
            return Ok(Self::Packed(Box::new(Sliced::new(job, trailing))));
        }
        let firsts = terms[0]
            .iter()
            .enumerate()
            .map(|(index, term)| Ok(Reverse((term.0.try_times(terms[1][0].0)?, index, 0))));
        let heap = firsts.collect::<Result<_>>()?;
        Ok(Self::Merged(terms, heap))
    }

    fn next(&mut self) -> Result<Option<Vec<(M, C)>>> {
        match self {
            Self::Packed(sliced) => sliced.next_wave(),
            Self::Merged(_, heap) if heap.is_empty() => Ok(None),
            Self::Merged([lefts, rights], heap) => {
                let mut terms: Vec<(M, C)> = Vec::new();
                while let Some(Reverse((monomial, i, j))) = heap.pop() {
                    let has_room = terms.len() < MERGED_SLICE_TERMS;
                    match terms.last_mut() {
                        Some(last) if last.0 == monomial => {
                            last.1.try_add_product(lefts[i].1, rights[j].1)?
                        }
                        _ if has_room => terms.push((monomial, lefts[i].1.try_times(rights[j].1)?)),
                        _ => {
                            heap.push(Reverse((monomial, i, j)));
                            break;
                        }
                    }
                    if let Some(right) = rights.get(j + 1) {
                        heap.push(Reverse((lefts[i].0.try_times(right.0)?, i, j + 1)));
                    }
                }
                terms.retain(|term| !term.1.is_zero());
                Ok(Some(terms))
            }
        }
    }
}
