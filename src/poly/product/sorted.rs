//! The product of a few dozen terms: sort the keys of all the pairs, and sum each run in the ring.

use super::operands::Operands;
use crate::Result;
use crate::algebra::Semiring;
use crate::monomial::Monomial;

/// Up to this many pairs, a plan and its buffers cost more than they gain.
pub(super) const MAX_PAIRS: usize = 256;
/// Each index of a pair takes this many bits below its key.
const INDEX_BITS: u32 = 8;

/// The terms of the product, unless there are too many pairs or a key leaves no room for its pair.
pub(super) fn product<C: Semiring, M: Monomial>(
    operands: &Operands<'_, C, M>,
) -> Option<Result<Vec<(M, C)>>> {
    let ([outer, inner], [outer_keys, inner_keys]) =
        (&operands.terms, operands.keys.each_ref().map(|keys| &keys.flat[..]));
    let greatest = outer_keys.last()? + inner_keys.last()?;
    if outer.len().saturating_mul(inner.len()) > MAX_PAIRS
        || operands.packing.words > 1
        || greatest.leading_zeros() < 2 * INDEX_BITS
    {
        return None;
    }
    let mut pairs = Vec::with_capacity(outer.len() * inner.len());
    for (outer_key, i) in outer_keys.iter().zip(0..) {
        pairs.extend(
            inner_keys
                .iter()
                .zip(0..)
                .map(|(inner_key, j)| ((outer_key + inner_key) << INDEX_BITS | i) << INDEX_BITS | j),
        );
    }
    pairs.sort_unstable();
    let factors = |pair: u64| {
        let (a, b) = (outer[usize::from((pair >> INDEX_BITS) as u8)], inner[usize::from(pair as u8)]);
        if operands.swapped { (b, a) } else { (a, b) }
    };
    let runs = pairs.chunk_by(|a, b| (a ^ b) >> (2 * INDEX_BITS) == 0);
    let sum_runs = || {
        let mut terms = Vec::with_capacity(runs.clone().count());
        for run in runs {
            let (left, right) = factors(run[0]);
            let mut sum = left.1.try_times(right.1)?;
            run[1..]
                .iter()
                .map(|&pair| factors(pair))
                .try_for_each(|(left, right)| sum.try_add_product(left.1, right.1))?;
            if !sum.is_zero() {
                terms.push((M::product_in(&operands.frame, left.0, right.0), sum));
            }
        }
        Ok(terms)
    };
    Some(sum_runs())
}
