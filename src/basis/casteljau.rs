//! De Casteljau's subdivision of a tensor along one axis, in vector lanes chosen at run time.
//!
//! Every path takes the same steps on each fibre, so the result is the same on every processor.

use super::Real;
use super::bound::Upper;
use super::lanes::{Lanes, Number, casteljau_level, keep_loop_scalar};
use super::real::is_plain;
use super::tensor::Axis;
use crate::kernel::vector::dispatch;

/// How many fibres are subdivided side by side: one 512-bit vector of `f64`.
const LANES: usize = 8;

/// The longest fibre whose triangle is kept on the stack. A longer one fills vectors by itself.
const MAX_LANE_LEN: usize = 24;

/// The roundings in one step `(1 − t) x + t y`, along the path of `x`.
pub(super) const STEP_ROUNDINGS: usize = 3;

/// Writes the coefficients over `[0, t]` and `[t, 1]`. All three slices have one length.
pub(crate) fn split<T: Real>(source: &[T], axis: Axis, t: &T, left: &mut [T], right: &mut [T]) {
    let split = Split { source, axis, weights: [T::one().minus(t), t.clone()], left, right };
    dispatch(
        #[inline(always)]
        || split.run(),
    );
}

/// The greatest absolute value.
pub(crate) fn largest<T: Real>(values: &[T]) -> Upper<T> {
    dispatch(
        #[inline(always)]
        || Upper::largest(values),
    )
}

struct Split<'a, T> {
    source: &'a [T],
    axis: Axis,
    weights: [T; 2],
    left: &'a mut [T],
    right: &'a mut [T],
}

impl<T: Real> Split<'_, T> {
    #[inline(always)]
    fn run(self) {
        let Axis { len, stride } = self.axis;
        let fits_lanes = is_plain::<T>() && len <= MAX_LANE_LEN;
        if fits_lanes && stride >= LANES {
            self.by_adjacent_fibres();
        } else if fits_lanes && self.source.len() >= LANES * len * stride {
            self.by_gathered_fibres();
        } else {
            self.by_rows();
        }
    }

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
        let rows = &mut zero_rows()[..len];
        for block in (0..source.len()).step_by(len * stride) {
            for fibre in (0..stride).step_by(LANES) {
                // The last group overlaps the one before it, so that it is full.
                let start = block + fibre.min(stride - LANES);
                for (index, row) in rows.iter_mut().enumerate() {
                    row.0.clone_from_slice(&source[start + index * stride..][..LANES]);
                }
                triangle(
                    &weights,
                    rows,
                    #[inline(always)]
                    |index, row| left[start + index * stride..][..LANES].clone_from_slice(&row.0),
                );
                for (index, row) in rows.iter().enumerate() {
                    right[start + index * stride..][..LANES].clone_from_slice(&row.0);
                }
            }
        }
    }

    /// Takes each lane from a block of its own.
    #[inline(always)]
    fn by_gathered_fibres(self) {
        let Self { source, axis, weights, left, right } = self;
        let (block, blocks) = (axis.block(), source.len() / axis.block());
        let rows = &mut zero_rows()[..axis.len];
        // One bounds check covers all the lanes.
        let span = (LANES - 1) * block + 1;
        for group in (0..blocks).step_by(LANES) {
            for fibre in 0..axis.stride {
                let start = group.min(blocks - LANES) * block + fibre;
                for (index, row) in rows.iter_mut().enumerate() {
                    let source = &source[start + index * axis.stride..][..span];
                    *row = Lanes(std::array::from_fn(|lane| source[lane * block].clone()));
                    keep_loop_scalar();
                }
                triangle(
                    &weights,
                    rows,
                    #[inline(always)]
                    |index, row| scatter(row, block, &mut left[start + index * axis.stride..][..span]),
                );
                for (index, row) in rows.iter().enumerate() {
                    scatter(row, block, &mut right[start + index * axis.stride..][..span]);
                }
            }
        }
    }
}

#[inline(always)]
fn step<T: Real>([rest, t]: &[T; 2], x: &T, y: &T) -> T {
    let mut sum = rest.times(x);
    sum.add_in_place(&t.times(y));
    sum
}

type Row<T> = Lanes<T, LANES>;

#[inline(always)]
fn zero_rows<T: Real>() -> [Row<T>; MAX_LANE_LEN] {
    std::array::from_fn(|_| Row::lift(&T::zero()))
}

/// Turns `rows` into the right part, and hands over each row of the left part with its index.
#[inline(always)]
fn triangle<T: Real>(weights: &[T; 2], rows: &mut [Row<T>], mut emit: impl FnMut(usize, &Row<T>)) {
    let (weights, len) = ([Row::lift(&weights[0]), Row::lift(&weights[1])], rows.len());
    for level in 0..len {
        emit(level, &rows[0]);
        casteljau_level(&weights, &mut rows[..len - level]);
    }
}

#[inline(always)]
fn scatter<T: Clone>(row: &Row<T>, step: usize, target: &mut [T]) {
    for (lane, value) in row.0.iter().enumerate() {
        target[lane * step].clone_from(value);
    }
    keep_loop_scalar();
}
