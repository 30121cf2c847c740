//! Arithmetic on error bounds. docs/bases.md derives the formulas that are built from it.

use std::ops::{Add, Mul};

use super::Real;
use super::real::{is_plain, natural, nearest, overflow};
use crate::rings::BigRational;
use crate::{Error, ErrorKind, Result};

/// An upper bound on a quantity that is not negative. Its sums and products round upward.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Upper<T>(T);

impl<T: Real> Upper<T> {
    #[inline]
    pub(crate) fn zero() -> Self {
        Self(T::zero())
    }

    /// The absolute value.
    #[inline]
    pub(crate) fn of(value: &T) -> Self {
        Self(value.absolute())
    }

    #[inline]
    pub(crate) fn count(count: usize) -> Self {
        Self(if count == 0 { T::zero() } else { natural::<T>(count).rounded_up() })
    }

    /// The absolute value of a fraction.
    pub(crate) fn of_rational(value: &BigRational) -> Result<Self> {
        Ok(if *value == 0 { Self::zero() } else { Self(nearest::<T>(value)?.absolute().rounded_up()) })
    }

    /// The greatest absolute value among finite values.
    #[inline(always)]
    pub(crate) fn largest(values: &[T]) -> Self {
        // Separate running maxima, because a compiler may not reorder a single one into lanes.
        const LANES: usize = 16;
        let larger = |best: T, value: &T| {
            let value = value.absolute();
            if value > best { value } else { best }
        };
        if !is_plain::<T>() || values.len() < LANES {
            return Self(values.iter().fold(T::zero(), larger));
        }
        let (chunks, rest) = values.as_chunks::<LANES>();
        let mut best: [T; LANES] = std::array::from_fn(|_| T::zero());
        for chunk in chunks {
            for lane in 0..LANES {
                best[lane] = larger(best[lane].clone(), &chunk[lane]);
            }
        }
        Self(rest.iter().fold(best.iter().fold(T::zero(), larger), larger))
    }

    /// What `count` operations can lose to underflow, if later ones at most double it.
    #[inline]
    pub(crate) fn underflows(count: usize) -> Self {
        Self::count(count.saturating_mul(2).min(i64::MAX as usize)) * Self(T::underflow())
    }

    /// The error of a result that has passed through `steps` roundings, if the terms that make it up
    /// have this magnitude: `γ(steps) × self`, and the underflow of as many operations.
    #[inline]
    pub(crate) fn roundoff(&self, steps: usize) -> Result<Self> {
        if T::EXACT || self.0.is_zero() {
            return Ok(Self::zero());
        }
        let (one, first_order) = (Self(T::one()), Self::count(steps) * Self(T::unit_roundoff()));
        let doubled = first_order.clone() + first_order.clone();
        if doubled.0 > one.0 {
            let message = format!("{steps} roundings in a row leave no correct digit in this type");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        // x / (1 − x) ≤ x (1 + 2x) for x ≤ 1/2.
        Ok(first_order * (one + doubled) * self.clone() + Self::underflows(steps))
    }

    #[inline]
    pub(crate) fn max(self, other: Self) -> Self {
        if other.0 > self.0 { other } else { self }
    }

    #[inline]
    pub(crate) fn value(&self) -> &T {
        &self.0
    }

    /// The bound, unless it has overflowed.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self> {
        if self.0.is_finite() { Ok(self) } else { Err(overflow::<T>()) }
    }

    /// A value that is at least `value + self`.
    #[inline]
    pub(crate) fn above(&self, value: &T) -> T {
        if self.0.is_zero() { value.clone() } else { value.plus(&self.0).rounded_up() }
    }

    /// A value that is at most `value − self`.
    #[inline]
    pub(crate) fn below(&self, value: &T) -> T {
        self.above(&value.negated()).negated()
    }
}

impl<T: Real> Add for Upper<T> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if other.0.is_zero() { self } else { Self(self.above(&other.0)) }
    }
}

impl<T: Real> Mul for Upper<T> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.0.is_zero() || other.0.is_zero() {
            Self::zero()
        } else {
            Self(self.0.times(&other.0).rounded_up())
        }
    }
}

/// The error that a product inherits from factors with these norms and errors.
pub(super) fn inherited_by_product<T: Real>(left: [&Upper<T>; 2], right: [&Upper<T>; 2]) -> Upper<T> {
    let ([left_norm, left_error], [right_norm, right_error]) =
        (left.map(Upper::clone), right.map(Upper::clone));
    left_error * (right_norm + right_error.clone()) + right_error * left_norm
}
