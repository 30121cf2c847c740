//! Coefficients laid out with the last axis running fastest.

use super::Real;
use super::real::{not_finite, overflow};
use crate::algebra::Additive;
use crate::{Error, ErrorKind, Result};

/// The most coefficients that a polynomial in a basis may have: 128 MiB of `f64`.
pub const MAX_COEFFICIENTS: usize = 1 << 24;

/// The greatest degree along one axis. Most operations are quadratic in it.
pub const MAX_DEGREE: usize = 4096;

/// The most axes. Beyond 24, some are of degree 0.
pub const MAX_AXES: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tensor<T> {
    pub(crate) degrees: Vec<usize>,
    pub(crate) values: Vec<T>,
}

/// How the fibres along one axis lie: in blocks of `len` rows, each of `stride` values.
#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) len: usize,
    pub(crate) stride: usize,
}

impl Axis {
    #[inline]
    pub(crate) fn of(degrees: &[usize], axis: usize) -> Self {
        Self { len: degrees[axis] + 1, stride: degrees[axis + 1..].iter().map(|degree| degree + 1).product() }
    }

    #[inline]
    pub(crate) fn block(self) -> usize {
        self.len * self.stride
    }

    /// The index along this axis of the value at `offset`.
    #[inline]
    pub(crate) fn index(self, offset: usize) -> usize {
        offset / self.stride % self.len
    }
}

/// The number of coefficients, if the degrees are within the limits.
pub(crate) fn checked_len(degrees: &[usize]) -> Result<usize> {
    let refuse = |message: String| Error::new(ErrorKind::LimitExceeded, message);
    if degrees.len() > MAX_AXES {
        return Err(refuse(format!("{} axes are over the limit of {MAX_AXES}", degrees.len())));
    }
    degrees.iter().try_fold(1, |len: usize, &degree| {
        if degree > MAX_DEGREE {
            return Err(refuse(format!("degree {degree} is over the limit of {MAX_DEGREE}")));
        }
        len.checked_mul(degree + 1).filter(|&len| len <= MAX_COEFFICIENTS).ok_or_else(|| {
            refuse(format!(
                "the degrees {degrees:?} need more coefficients than the limit of {MAX_COEFFICIENTS}"
            ))
        })
    })
}

impl<T: Additive> Tensor<T> {
    pub(crate) fn filled(degrees: Vec<usize>, value: T) -> Result<Self> {
        Ok(Self { values: vec![value; checked_len(&degrees)?], degrees })
    }

    #[inline]
    pub(crate) fn axis(&self, axis: usize) -> Axis {
        Axis::of(&self.degrees, axis)
    }

    pub(super) fn map(&self, map: impl FnMut(&T) -> T) -> Self {
        Self { degrees: self.degrees.clone(), values: self.values.iter().map(map).collect() }
    }

    /// Passes each fibre along an axis to `change`, which leaves it with `degree + 1` values.
    pub(super) fn map_fibres(
        &self,
        axis: usize,
        degree: usize,
        mut change: impl FnMut(&mut Vec<T>) -> Result<()>,
    ) -> Result<Self> {
        let mut degrees = self.degrees.clone();
        degrees[axis] = degree;
        let mut result = Self::filled(degrees, T::zero())?;
        let (from, to, mut fibre) = (self.axis(axis), result.axis(axis), Vec::new());
        for (source, target) in self.values.chunks(from.block()).zip(result.values.chunks_mut(to.block())) {
            for start in 0..from.stride {
                fibre.extend(source[start..].iter().step_by(from.stride).cloned());
                change(&mut fibre)?;
                for (slot, value) in target[start..].iter_mut().step_by(to.stride).zip(fibre.drain(..)) {
                    *slot = value;
                }
            }
        }
        Ok(result)
    }

    /// Adds a tensor of the same degrees.
    pub(super) fn add(&mut self, other: &Self) {
        self.values.iter_mut().zip(&other.values).for_each(|(sum, term)| sum.add_in_place(term));
    }

    /// The greater of two degrees along each axis.
    pub(super) fn common_degrees(&self, other: &Self) -> Vec<usize> {
        self.degrees.iter().zip(&other.degrees).map(|(a, b)| *a.max(b)).collect()
    }
}

impl<T: Real> Tensor<T> {
    /// Checks what a caller has given.
    pub(super) fn new(degrees: &[usize], values: Vec<T>) -> Result<Self> {
        let len = checked_len(degrees)?;
        if values.len() != len {
            let message = format!("the degrees {degrees:?} need {len} coefficients, not {}", values.len());
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        match values.iter().position(|value| !value.is_finite()) {
            Some(index) => Err(not_finite(&format!("coefficient {index}"))),
            None => Ok(Self { degrees: degrees.to_vec(), values }),
        }
    }

    /// Checks what an operation has computed.
    pub(super) fn checked(self) -> Result<Self> {
        if self.values.iter().all(T::is_finite) { Ok(self) } else { Err(overflow::<T>()) }
    }
}
