//! De Casteljau's subdivision of a tensor along one axis, in vector lanes chosen at run time.
//!
//! Every path takes the same steps on each fibre, so the result is the same on every processor.

use pulp::{Arch, Simd, WithSimd};

use super::Real;
use super::bound::Upper;
use super::real::is_plain;
use super::tensor::Axis;

/// How many fibres are subdivided side by side: one 512-bit vector of `f64`.
const LANES: usize = 8;

/// The longest fibre whose triangle is kept on the stack. A longer one fills vectors by itself.
const MAX_LANE_LEN: usize = 24;

/// The roundings in one step `(1 − t) x + t y`, along the path of `x`.
pub(super) const STEP_ROUNDINGS: usize = 3;

/// Writes the coefficients over `[0, t]` and `[t, 1]`. All three slices have one length.
pub(crate) fn split<T: Real>(source: &[T], axis: Axis, t: &T, left: &mut [T], right: &mut [T]) {
    Arch::new().dispatch(Split { source, axis, weights: [T::one().minus(t), t.clone()], left, right });
}

/// The greatest absolute value.
pub(crate) fn largest<T: Real>(values: &[T]) -> Upper<T> {
    struct Largest<'a, T>(&'a [T]);
    impl<T: Real> WithSimd for Largest<'_, T> {
        type Output = Upper<T>;

        #[inline(always)]
        fn with_simd<S: Simd>(self, _: S) -> Upper<T> {
            Upper::largest(self.0)
        }
    }
    Arch::new().dispatch(Largest(values))
}

struct Split<'a, T> {
    source: &'a [T],
    axis: Axis,
    weights: [T; 2],
    left: &'a mut [T],
    right: &'a mut [T],
}

impl<T: Real> WithSimd for Split<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Axis { len, stride } = self.axis;
        if !is_plain::<T>() || len > MAX_LANE_LEN || self.source.len() < len * LANES {
            self.by_rows();
        } else if stride >= LANES {
            self.by_adjacent_fibres();
        } else {
            self.by_gathered_fibres();
        }
    }
}

#[inline(always)]
fn step<T: Real>([rest, t]: &[T; 2], x: &T, y: &T) -> T {
    let mut sum = rest.times(x);
    sum.add_in_place(&t.times(y));
    sum
}

type Rows<T> = [[T; LANES]; MAX_LANE_LEN];

#[inline(always)]
fn zero_rows<T: Real>() -> Rows<T> {
    std::array::from_fn(|_| std::array::from_fn(|_| T::zero()))
}

/// Turns `rows` into the right part, and writes the left part.
#[inline(always)]
fn triangle<T: Real>(weights: &[T; 2], rows: &mut [[T; LANES]], left: &mut [[T; LANES]]) {
    for (level, first) in left.iter_mut().enumerate() {
        let mut current = rows[0].clone();
        first.clone_from(&current);
        for row in 1..rows.len() - level {
            let next = rows[row].clone();
            for lane in 0..LANES {
                current[lane] = step(weights, &current[lane], &next[lane]);
            }
            rows[row - 1] = std::mem::replace(&mut current, next);
        }
    }
}

impl<T: Real> Split<'_, T> {
    /// Works in place in the right part, a whole level of the triangle at a time.
    #[inline(always)]
    fn by_rows(self) {
        let Self { source, axis, weights, left, right } = self;
        right.clone_from_slice(source);
        for (left, right) in left.chunks_exact_mut(axis.block()).zip(right.chunks_exact_mut(axis.block())) {
            for (level, first) in left.chunks_exact_mut(axis.stride).enumerate() {
                let live = &mut right[..axis.block() - level * axis.stride];
                for index in 0..axis.stride {
                    first[index].clone_from(&live[index]);
                }
                for index in axis.stride..live.len() {
                    live[index - axis.stride] = step(&weights, &live[index - axis.stride], &live[index]);
                }
            }
        }
    }

    #[inline(always)]
    fn by_adjacent_fibres(self) {
        let Self { source, axis: Axis { len, stride }, weights, left, right } = self;
        let (mut rows, mut firsts) = (zero_rows(), zero_rows());
        let (rows, firsts) = (&mut rows[..len], &mut firsts[..len]);
        for block in (0..source.len()).step_by(len * stride) {
            for fibre in (0..stride).step_by(LANES) {
                // The last group overlaps the one before it, so that it is full.
                let start = block + fibre.min(stride - LANES);
                for (index, row) in rows.iter_mut().enumerate() {
                    row.clone_from_slice(&source[start + index * stride..][..LANES]);
                }
                triangle(&weights, rows, firsts);
                for index in 0..len {
                    left[start + index * stride..][..LANES].clone_from_slice(&firsts[index]);
                    right[start + index * stride..][..LANES].clone_from_slice(&rows[index]);
                }
            }
        }
    }

    /// Takes each lane from a block of its own.
    #[inline(always)]
    fn by_gathered_fibres(self) {
        let Self { source, axis, weights, left, right } = self;
        let (block, blocks) = (axis.block(), source.len() / axis.block());
        if blocks < LANES {
            return Self { source, axis, weights, left, right }.by_rows();
        }
        let (mut rows, mut firsts) = (zero_rows(), zero_rows());
        let (rows, firsts) = (&mut rows[..axis.len], &mut firsts[..axis.len]);
        for group in (0..blocks).step_by(LANES) {
            let start = group.min(blocks - LANES) * block;
            let source: [&[T]; LANES] = std::array::from_fn(|lane| &source[start + lane * block..][..block]);
            for fibre in 0..axis.stride {
                for (index, row) in rows.iter_mut().enumerate() {
                    *row = std::array::from_fn(|lane| source[lane][fibre + index * axis.stride].clone());
                }
                triangle(&weights, rows, firsts);
                for lane in 0..LANES {
                    let left = &mut left[start + lane * block..][..block];
                    let right = &mut right[start + lane * block..][..block];
                    for index in 0..axis.len {
                        left[fibre + index * axis.stride].clone_from(&firsts[index][lane]);
                        right[fibre + index * axis.stride].clone_from(&rows[index][lane]);
                    }
                }
            }
        }
    }
}
