//! Monoids and groups, written with `*`.

use super::additive::repeat;
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

/// A monoid under multiplication: `*` is associative and [`one`](Self::one) is its identity.
///
/// A type that can overflow overrides [`try_times`](Self::try_times), the form that the algorithms
/// call, and lets [`times`](Self::times) panic with the same message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no multiplication that ringwork knows",
    note = "implement `Multiplicative` with `one` and `times`",
    note = "for a type with `std::ops` and num-traits' `Zero` and `One`, `ringwork::impl_ring!` writes every impl"
)]
pub trait Multiplicative: Clone + PartialEq {
    /// Whether `a * b == b * a` always. It opens faster algorithms, such as powers by the
    /// multinomial theorem; `false` is always safe.
    const COMMUTATIVE: bool = false;

    /// The identity of multiplication.
    fn one() -> Self;

    /// `self * other`.
    ///
    /// # Panics
    /// Where [`try_times`](Self::try_times) fails.
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// Whether `self` equals [`one`](Self::one).
    #[inline]
    fn is_one(&self) -> bool {
        *self == Self::one()
    }

    /// `self * other`.
    ///
    /// # Errors
    /// If the product does not fit the type.
    #[inline]
    fn try_times(&self, other: &Self) -> Result<Self> {
        Ok(self.times(other))
    }

    /// The product of `exponent` copies of `self`, in O(log `exponent`) products. `0^0` is 1.
    ///
    /// # Panics
    /// Where [`try_power`](Self::try_power) fails.
    #[must_use]
    #[track_caller]
    fn power(&self, exponent: u64) -> Self {
        self.try_power(exponent).or_panic()
    }

    /// The product of `exponent` copies of `self`, in O(log `exponent`) products. `0^0` is 1.
    ///
    /// # Errors
    /// If the power does not fit the type.
    fn try_power(&self, exponent: u64) -> Result<Self> {
        Ok(repeat(self, exponent, Self::try_times)?.unwrap_or_else(Self::one))
    }

    /// The two-sided inverse. The default inverts only 1; override it to invert what you can.
    ///
    /// # Errors
    /// [`ErrorKind::NotDivisible`] if no inverse is known.
    fn try_recip(&self) -> Result<Self> {
        if self.is_one() {
            return Ok(self.clone());
        }
        Err(Error::new(ErrorKind::NotDivisible, "a divisor has no inverse in this ring"))
    }
}

/// A [`Multiplicative`] type that divides by everything but zero.
///
/// Division goes through [`try_recip`](Multiplicative::try_recip) by default, so override that.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not declare that everything but zero has an inverse",
    note = "if it does, override `Multiplicative::try_recip` and write `impl Division for {Self} {{}}`"
)]
pub trait Division: Multiplicative {
    /// `self * divisor⁻¹`.
    ///
    /// # Panics
    /// Where [`try_divided_by`](Self::try_divided_by) fails.
    #[must_use]
    #[track_caller]
    fn divided_by(&self, divisor: &Self) -> Self {
        self.try_divided_by(divisor).or_panic()
    }

    /// `self * divisor⁻¹`.
    ///
    /// # Errors
    /// If the divisor is zero, or the quotient does not fit the type.
    fn try_divided_by(&self, divisor: &Self) -> Result<Self> {
        self.try_times(&divisor.try_recip()?)
    }
}
