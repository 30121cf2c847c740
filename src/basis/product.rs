//! The product of two tensors: a convolution, weighted in the Bernstein basis.

use super::Real;
use super::real::natural;
use super::tensor::{Axis, Tensor};
use crate::{Error, ErrorKind, Result};

/// The most pairs of coefficients that one product may multiply: some seconds in `f64`.
const MAX_PAIRS: u64 = 1 << 32;

/// The most pairs of coefficients that meet in one coefficient of the product.
pub(super) fn most_terms(left: &[usize], right: &[usize]) -> usize {
    left.iter().zip(right).map(|(m, n)| m.min(n) + 1).product()
}

/// The most roundings in the weights of one pair, and in multiplying by them.
pub(super) fn weight_roundings(left: &[usize], right: &[usize]) -> usize {
    left.iter().zip(right).map(|(m, n)| *m.min(n)).filter(|&steps| steps > 0).map(|steps| 9 * steps + 2).sum()
}

/// `C(m, i) C(n, j) / C(m + n, i + j)` at index `i (n + 1) + j`.
///
/// The binomials themselves overflow `f64` from degree 1,030. The weights with one `i + j` add up to
/// 1, so each such run is built outward from its largest member by ratios, and divided by its sum.
fn weights<T: Real>(m: usize, n: usize) -> Result<Vec<T>> {
    let mut table = vec![T::one(); (m + 1) * (n + 1)];
    for k in 0..=m + n {
        let (first, last, at) = (k.saturating_sub(n), k.min(m), |i: usize| i * n + k);
        let peak = ((k + 1) * (m + 1) / (m + n + 2)).clamp(first, last);
        let ratio = |i: usize| [(m - i) * (k - i), (i + 1) * (n + i + 1 - k)].map(natural::<T>);
        for i in peak..last {
            let [above, below] = ratio(i);
            table[at(i + 1)] = table[at(i)].times(&above.try_div_exact(&below)?);
        }
        for i in (first..peak).rev() {
            let [above, below] = ratio(i);
            table[at(i)] = table[at(i + 1)].times(&below.try_div_exact(&above)?);
        }
        let sum = (first..=last).fold(T::zero(), |sum, i| sum.plus(&table[at(i)]));
        for i in first..=last {
            table[at(i)] = table[at(i)].try_div_exact(&sum)?;
        }
    }
    Ok(table)
}

struct Level<T> {
    /// The axis in the left factor, the right factor and the product.
    axes: [Axis; 3],
    /// Empty if every weight is 1.
    weights: Vec<T>,
}

pub(super) fn convolve<T: Real>(left: &Tensor<T>, right: &Tensor<T>, weighted: bool) -> Result<Tensor<T>> {
    let degrees = left.degrees.iter().zip(&right.degrees).map(|(m, n)| m + n).collect();
    let pairs = left.values.len() as u64 * right.values.len() as u64;
    if pairs > MAX_PAIRS {
        let message = format!("a product of {pairs} pairs of coefficients is over the limit of {MAX_PAIRS}");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    let mut product = Tensor::filled(degrees, T::zero())?;
    let level = |axis: usize| {
        let (m, n) = (left.degrees[axis], right.degrees[axis]);
        let weights = if weighted && m.min(n) > 0 { weights(m, n)? } else { Vec::new() };
        Ok(Level { axes: [left, right, &product].map(|tensor| tensor.axis(axis)), weights })
    };
    let levels: Vec<Level<T>> = (0..left.degrees.len()).map(level).collect::<Result<_>>()?;
    accumulate(&levels, &T::one(), &left.values, &right.values, &mut product.values);
    product.checked()
}

fn accumulate<T: Real>(levels: &[Level<T>], weight: &T, left: &[T], right: &[T], product: &mut [T]) {
    let add_term = |sum: &mut T, a: &T, b: &T, weight: &T| sum.add_in_place(&a.times(b).times(weight));
    let Some((Level { axes: [in_left, in_right, in_product], weights }, inner)) = levels.split_first() else {
        return add_term(&mut product[0], &left[0], &right[0], weight);
    };
    for (i, a) in left.chunks_exact(in_left.stride).enumerate() {
        let sums = product[i * in_product.stride..].chunks_exact_mut(in_product.stride);
        for (j, (b, sum)) in right.chunks_exact(in_right.stride).zip(sums).enumerate() {
            let weight =
                weights.get(i * in_right.len + j).map_or_else(|| weight.clone(), |own| own.times(weight));
            if inner.is_empty() {
                add_term(&mut sum[0], &a[0], &b[0], &weight);
            } else {
                accumulate(inner, &weight, a, b, sum);
            }
        }
    }
}
