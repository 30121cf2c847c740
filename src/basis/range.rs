//! Enclosing the range of a polynomial, by branch and bound on its Bernstein coefficients.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::bound::Upper;
use super::real::natural;
use super::tensor::{MAX_COEFFICIENTS, Tensor};
use super::{Bernstein, Real};
use crate::{Error, ErrorKind, Result};

/// The most subdivisions for one end of a range. Only an extreme that is taken along a whole curve
/// needs more than some hundreds.
const MAX_SPLITS: usize = 1 << 20;

/// A part of the box, ordered by the upper end of its hull.
struct Piece<T> {
    top: T,
    part: Bernstein<T>,
}

impl<T: Real> Ord for Piece<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.top.partial_cmp(&other.top).unwrap_or(Ordering::Equal)
    }
}

impl<T: Real> PartialOrd for Piece<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Real> PartialEq for Piece<T> {
    fn eq(&self, other: &Self) -> bool {
        self.top == other.top
    }
}

impl<T: Real> Eq for Piece<T> {}

/// The greatest coefficient at a corner, which is a value of the polynomial.
fn best_corner<'a, T: Real>(degrees: &[usize], values: &'a [T]) -> &'a T {
    match degrees.split_first() {
        None => &values[0],
        Some((0, inner)) => best_corner(inner, values),
        Some((degree, inner)) => {
            let row = values.len() / (degree + 1);
            let (first, last) =
                (best_corner(inner, &values[..row]), best_corner(inner, &values[degree * row..]));
            if first > last { first } else { last }
        }
    }
}

/// The axis with the greatest second difference, which is what parts the hull from the values.
fn most_curved<T: Real>(tensor: &Tensor<T>) -> Option<usize> {
    let (mut best, mut greatest) = (None, T::zero());
    for index in (0..tensor.degrees.len()).filter(|&index| tensor.degrees[index] > 1) {
        let axis = tensor.axis(index);
        for block in tensor.values.chunks(axis.block()) {
            for ((a, b), c) in block.iter().zip(&block[axis.stride..]).zip(&block[2 * axis.stride..]) {
                let bend = a.minus(b).plus(&c.minus(b)).absolute();
                if bend > greatest {
                    (best, greatest) = (Some(index), bend);
                }
            }
        }
    }
    best
}

/// A value that the exact polynomial never passes.
pub(super) fn upper_end<T: Real>(polynomial: &Bernstein<T>, tolerance: &T) -> Result<T> {
    let half = T::one().try_div_exact(&natural(2))?;
    let piece = |part: Bernstein<T>| Piece { top: part.hull().1, part };
    // The inherited error is the same everywhere, so it is added at the end.
    let mut best = piece(Bernstein { tensor: polynomial.tensor.clone(), error: Upper::zero() });
    let mut reached = best_corner(&polynomial.tensor.degrees, &polynomial.tensor.values).clone();
    let mut pieces = BinaryHeap::new();
    for _ in 0..MAX_SPLITS {
        let noise = best.part.error.value().times(&natural(2));
        let is_close = best.top.minus(&reached) <= tolerance.plus(&noise);
        let Some(axis) = (!is_close).then(|| most_curved(&best.part.tensor)).flatten() else {
            let end = polynomial.error.above(&best.top);
            return Upper::of(&end).checked().map(|_| end);
        };
        if pieces.len() * polynomial.tensor.values.len() > 2 * MAX_COEFFICIENTS {
            break;
        }
        let (mut left, mut right) = Default::default();
        best.part.divide_into(axis, &half, &mut left, &mut right)?;
        for part in [left, right] {
            let corner = best_corner(&part.tensor.degrees, &part.tensor.values);
            if *corner > reached {
                reached = corner.clone();
            }
            pieces.push(piece(part));
        }
        best = pieces.pop().expect("two pieces were just added");
    }
    let message = "the range needs more subdivisions than the limit; ask for a larger tolerance";
    Err(Error::new(ErrorKind::LimitExceeded, message))
}
