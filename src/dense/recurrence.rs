//! Series whose each term follows from a weighted sum of the terms before it, as those of quotients
//! and exponentials do.

use super::grow;
use super::product::{add_into, product_range};
use crate::Result;
use crate::algebra::Semiring;

/// Up to this many terms or weights, summing directly is as fast as products of blocks.
const DIRECT_LEN: usize = 16;

/// The first `len` terms of `t[n] = finish(n, t[n-1]·weights[1] + t[n-2]·weights[2] + …)`.
///
/// It takes O(M(len) log len) over an exact ring, and forms no value but parts of these sums.
pub(super) fn solve<C: Semiring>(
    weights: &[C],
    len: usize,
    finish: &impl Fn(usize, &C) -> Result<C>,
) -> Result<Vec<C>> {
    let mut terms = Vec::new();
    grow(&mut terms, len as u128)?;
    solve_block(weights, &mut terms, 0, finish)?;
    Ok(terms)
}

/// `terms` starts at index `first`, and holds on entry what the earlier terms add to its sums.
fn solve_block<C: Semiring>(
    weights: &[C],
    terms: &mut [C],
    first: usize,
    finish: &impl Fn(usize, &C) -> Result<C>,
) -> Result<()> {
    let len = terms.len();
    if !C::EXACT || len.min(weights.len()) <= DIRECT_LEN {
        for index in 0..len {
            let (earlier, rest) = terms.split_at_mut(index);
            for (term, weight) in earlier.iter().rev().zip(weights.iter().skip(1)) {
                rest[0].try_add_product(term, weight)?;
            }
            rest[0] = finish(first + index, &rest[0])?;
        }
        return Ok(());
    }
    let (low, high) = terms.split_at_mut(len.next_power_of_two() / 2);
    solve_block(weights, low, first, finish)?;
    add_into(high, &product_range(low, weights, low.len()..len)?)?;
    solve_block(weights, high, first + low.len(), finish)
}
