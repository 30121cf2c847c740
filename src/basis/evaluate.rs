//! De Casteljau's and Horner's schemes, each written once for plain, vector and compensated numbers.

use smallvec::SmallVec;

use super::Real;
use super::lanes::{Lanes, Number, casteljau_level, keep_loop_scalar};
use super::real::{is_plain, not_finite, overflow};
use super::tensor::Tensor;
use crate::kernel::memory;
use crate::kernel::vector::dispatch;
use crate::{Error, ErrorKind, Result};

/// How many points are evaluated side by side: four 512-bit vectors of `f64`, to hide their latency.
const LANES: usize = 32;

#[derive(Clone)]
struct Plain<T>(T);

impl<T: Real> Number<T> for Plain<T> {
    #[inline]
    fn lift(value: &T) -> Self {
        Self(value.clone())
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }
}

/// A value, and to first order what rounding has taken from it.
#[derive(Clone)]
struct Compensated<T> {
    value: T,
    lost: T,
}

impl<T: Real> Number<T> for Compensated<T> {
    fn lift(value: &T) -> Self {
        Self { value: value.clone(), lost: T::zero() }
    }

    fn add(&self, other: &Self) -> Self {
        // Knuth's two-sum.
        let value = self.value.plus(&other.value);
        let taken = value.minus(&self.value);
        let error = self.value.minus(&value.minus(&taken)).plus(&other.value.minus(&taken));
        Self { value, lost: error.plus(&self.lost).plus(&other.lost) }
    }

    fn mul(&self, other: &Self) -> Self {
        let value = self.value.times(&other.value);
        let inherited = self.value.times(&other.lost).plus(&self.lost.times(&other.value));
        Self { lost: self.value.product_error(&other.value, &value).plus(&inherited), value }
    }
}

/// Coefficients with what they mean: power ones have a region, and Bernstein ones have none.
pub(super) struct Scheme<'a, T> {
    pub(super) tensor: &'a Tensor<T>,
    pub(super) region: Option<&'a [(T, T)]>,
}

/// The working memory of one evaluation: a place on each axis, and the values not yet combined.
struct Scratch<N> {
    places: SmallVec<[[N; 2]; 4]>,
    pending: SmallVec<[N; 24]>,
    counts: SmallVec<[usize; 4]>,
}

impl<T: Real> Scheme<'_, T> {
    #[inline(always)]
    fn scratch<N: Number<T>>(&self) -> Scratch<N> {
        let (degrees, zero) = (&self.tensor.degrees, N::lift(&T::zero()));
        Scratch {
            places: SmallVec::from_elem([zero.clone(), zero.clone()], degrees.len()),
            pending: SmallVec::from_elem(zero, degrees.iter().sum::<usize>() + degrees.len()),
            counts: SmallVec::from_elem(0, degrees.len()),
        }
    }

    /// The weights `1 − u` and `u` of de Casteljau's step, or `u` and its image in the region.
    #[inline(always)]
    fn place<N: Number<T>>(&self, axis: usize, u: N) -> [N; 2] {
        match self.region.map(|region| &region[axis]) {
            None => [N::lift(&T::one()).add(&u.mul(&N::lift(&T::one().negated()))), u],
            Some((low, high)) => {
                let t = N::lift(high).add(&N::lift(&low.negated())).mul(&u).add(&N::lift(low));
                [u, t]
            }
        }
    }

    #[inline(always)]
    fn collapse<N: Number<T>>(&self, fibre: &mut [N], place: &[N; 2]) -> N {
        let (weights, last) = (place.clone(), fibre.len() - 1);
        if self.region.is_none() {
            for len in (2..=fibre.len()).rev() {
                casteljau_level(&weights, &mut fibre[..len]);
            }
            return fibre[0].clone();
        }
        let mut value = fibre[last].clone();
        for coefficient in fibre[..last].iter().rev() {
            value = value.mul(&weights[1]).add(coefficient);
        }
        value
    }

    /// Streams through the coefficients, and collapses a fibre of each axis as soon as it is complete.
    #[inline(always)]
    fn run<N: Number<T>>(&self, scratch: &mut Scratch<N>) -> N {
        let Tensor { degrees, values } = self.tensor;
        let (pending, counts, places) =
            (&mut scratch.pending[..], &mut scratch.counts[..], &scratch.places[..]);
        let mut value = N::lift(&values[0]);
        let Some((&last_degree, outer)) = degrees.split_last() else { return value };
        for fibre in values.chunks_exact(last_degree + 1) {
            let (lifted, mut rest) = pending.split_at_mut(fibre.len());
            for (slot, coefficient) in lifted.iter_mut().zip(fibre) {
                *slot = N::lift(coefficient);
                keep_loop_scalar();
            }
            value = self.collapse(lifted, &places[outer.len()]);
            for (axis, &degree) in outer.iter().enumerate().rev() {
                let (fibre, others) = rest.split_at_mut(degree + 1);
                fibre[counts[axis]] = value.clone();
                if counts[axis] < degree {
                    counts[axis] += 1;
                    break;
                }
                (counts[axis], value, rest) = (0, self.collapse(fibre, &places[axis]), others);
            }
        }
        value
    }

    fn at_point<N: Number<T>>(&self, point: &[T]) -> Result<N> {
        let dimension = self.tensor.degrees.len();
        if point.len() != dimension {
            let message = format!("the point has {} values, but there are {dimension} axes", point.len());
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        check_coordinates(point)?;
        let mut scratch = self.scratch();
        for (axis, u) in point.iter().enumerate() {
            scratch.places[axis] = self.place(axis, N::lift(u));
        }
        Ok(self.run(&mut scratch))
    }

    pub(super) fn plain(&self, point: &[T]) -> Result<T> {
        self.at_point(point).and_then(|Plain(value)| finite(value))
    }

    pub(super) fn compensated(&self, point: &[T]) -> Result<T> {
        self.at_point(point).and_then(|Compensated { value, lost }| finite(value.plus(&lost)))
    }

    pub(super) fn many(&self, points: &[T]) -> Result<Vec<T>> {
        let dimension = self.tensor.degrees.len();
        if dimension == 0 || !points.len().is_multiple_of(dimension) {
            let message = format!("{} values do not make points of {dimension} each", points.len());
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        if !is_plain::<T>() {
            return points.chunks(dimension).map(|point| self.plain(point)).collect();
        }
        dispatch(
            #[inline(always)]
            || self.in_lanes(points),
        )
    }

    #[inline(always)]
    fn in_lanes(&self, points: &[T]) -> Result<Vec<T>> {
        check_coordinates(points)?;
        let dimension = self.tensor.degrees.len();
        let mut scratch = self.scratch::<Lanes<T, LANES>>();
        let mut values = memory::with_capacity((points.len() / dimension).next_multiple_of(LANES));
        for group in points.chunks(LANES * dimension) {
            for axis in 0..dimension {
                let mut u = Lanes::<T, LANES>::lift(&T::zero());
                if dimension == 1 && group.len() == LANES {
                    u.0.clone_from_slice(group);
                } else {
                    for (lane, point) in u.0.iter_mut().zip(group.chunks_exact(dimension)) {
                        lane.clone_from(&point[axis]);
                    }
                }
                scratch.places[axis] = self.place(axis, u);
            }
            values.extend_from_slice(&self.run(&mut scratch).0);
        }
        values.truncate(points.len() / dimension);
        if all_finite(&values) { Ok(values) } else { Err(overflow::<T>()) }
    }
}

fn finite<T: Real>(value: T) -> Result<T> {
    if value.is_finite() { Ok(value) } else { Err(overflow::<T>()) }
}

/// Looks at every value, because a loop with no early exit is vectorised.
#[inline(always)]
fn all_finite<T: Real>(values: &[T]) -> bool {
    values.iter().fold(true, |all, value| all & value.is_finite())
}

#[inline(always)]
fn check_coordinates<T: Real>(coordinates: &[T]) -> Result<()> {
    if all_finite(coordinates) { Ok(()) } else { Err(not_finite("a coordinate of a point")) }
}
