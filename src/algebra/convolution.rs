//! Dense products of the rings that have a word form, and the plain product of any other.

use std::ops::Range;

use super::Semiring;
use crate::Result;

/// The given coefficients of a product, or `None` if [`schoolbook`] is the faster way to them.
pub(crate) fn convolve<C: Semiring>(
    left: &[C],
    right: &[C],
    degrees: Range<usize>,
) -> Option<Result<Vec<C>>> {
    C::convolve(left, right).map(|whole| Ok(whole?.drain(degrees).collect()))
}

/// The given coefficients of a product, from every pair of terms that meets in them.
pub(crate) fn schoolbook<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Result<Vec<C>> {
    let mut sums = vec![C::zero(); degrees.len()];
    for (degree, factor) in left.iter().enumerate().take(degrees.end).filter(|term| !term.1.is_zero()) {
        let others = right.get(degrees.start.saturating_sub(degree)..).unwrap_or_default();
        for (sum, other) in sums[degree.saturating_sub(degrees.start)..].iter_mut().zip(others) {
            // A zero times an infinite float would spoil a coefficient that has no such term.
            if !other.is_zero() {
                sum.try_add_product(factor, other)?;
            }
        }
    }
    Ok(sums)
}
