//! Rings with divisibility: gcd domains, Euclidean domains and fields.

use std::cmp::Ordering;

use super::{CommutativeRing, Division};
use crate::Result;
use crate::error::OrPanic;

/// A [`CommutativeRing`] without zero divisors in which any two values have a greatest common
/// divisor, and whose [`try_div_exact`](super::Ring::try_div_exact) finds every exact quotient.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no greatest common divisors that ringwork knows",
    note = "implement `GcdDomain` with `gcd`, and override `Ring::try_div_exact`",
    note = "`ModN` may have zero divisors; use `ModP` for a prime modulus"
)]
pub trait GcdDomain: CommutativeRing {
    /// A greatest common divisor whose [`unit_part`](Self::unit_part) is 1. `gcd(0, 0)` is 0.
    ///
    /// # Panics
    /// Where [`try_gcd`](Self::try_gcd) fails.
    #[must_use]
    fn gcd(&self, other: &Self) -> Self;

    /// A greatest common divisor whose [`unit_part`](Self::unit_part) is 1. `gcd(0, 0)` is 0.
    ///
    /// # Errors
    /// If it, or a value on the way to it, does not fit the type.
    fn try_gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.gcd(other))
    }

    /// The unit to divide by to bring `self` to normal form: the sign of an integer, or a non-zero
    /// field element itself. It is 1 for zero. The default is `self` if that inverts, else 1.
    #[must_use]
    fn unit_part(&self) -> Self {
        if self.try_recip().is_ok() { self.clone() } else { Self::one() }
    }
}

/// A [`GcdDomain`] with division with remainder.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no division with remainder that ringwork knows",
    note = "implement `EuclideanDomain` with `try_div_rem` and `euclidean_cmp`"
)]
pub trait EuclideanDomain: GcdDomain {
    /// `(q, r)` with `self == q * divisor + r` and `r` smaller than `divisor`.
    /// An integer's remainder is never negative.
    ///
    /// # Errors
    /// If the divisor is zero, or the quotient does not fit the type.
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)>;

    /// Compares the sizes that division makes smaller: magnitudes of integers, degrees of
    /// polynomials. Zero is smaller than everything else.
    fn euclidean_cmp(&self, other: &Self) -> Ordering;

    /// `(q, r)` with `self == q * divisor + r` and `r` smaller than `divisor`.
    ///
    /// # Panics
    /// Where [`try_div_rem`](Self::try_div_rem) fails.
    #[track_caller]
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).or_panic()
    }
}

/// A commutative ring with 1 ≠ 0 in which everything but zero has an inverse.
///
/// [`derive_field!`](crate::derive_field) writes this impl and the ones that it needs.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    note = "if it is one, override `Multiplicative::try_recip` and call `ringwork::derive_field!({Self})`",
    note = "the built-in fields are `BigRational`, `ModP`, `f32` and `f64`"
)]
pub trait Field: EuclideanDomain + Division {}

/// Declares a [`Ring`](crate::algebra::Ring) to be a [`Field`], given that its
/// [`try_recip`](crate::algebra::Multiplicative::try_recip) inverts everything but zero.
///
/// It implements `CommutativeRing`, `Division`, `GcdDomain`, `EuclideanDomain` and `Field`, none of
/// which leaves a choice in a field. Generic parameters go first, in brackets:
/// `derive_field!([const P: u32] MyResidue<P>)`.
#[macro_export]
macro_rules! derive_field {
    (@commutative [$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::algebra::Division for $field {
            fn try_divided_by(&self, divisor: &Self) -> $crate::Result<Self> {
                $crate::algebra::Ring::try_div_exact(self, divisor)
            }
        }

        impl<$($generics)*> $crate::algebra::GcdDomain for $field {
            fn gcd(&self, other: &Self) -> Self {
                if $crate::algebra::Additive::is_zero(self) && $crate::algebra::Additive::is_zero(other) {
                    $crate::algebra::Additive::zero()
                } else {
                    $crate::algebra::Multiplicative::one()
                }
            }

            fn unit_part(&self) -> Self {
                if $crate::algebra::Additive::is_zero(self) {
                    $crate::algebra::Multiplicative::one()
                } else {
                    ::core::clone::Clone::clone(self)
                }
            }
        }

        impl<$($generics)*> $crate::algebra::EuclideanDomain for $field {
            fn try_div_rem(&self, divisor: &Self) -> $crate::Result<(Self, Self)> {
                let quotient = $crate::algebra::Ring::try_div_exact(self, divisor)?;
                ::core::result::Result::Ok((quotient, $crate::algebra::Additive::zero()))
            }

            fn euclidean_cmp(&self, other: &Self) -> ::core::cmp::Ordering {
                let is_zero = <Self as $crate::algebra::Additive>::is_zero;
                ::core::cmp::Ord::cmp(&is_zero(other), &is_zero(self))
            }
        }

        impl<$($generics)*> $crate::algebra::Field for $field {}
    };
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::algebra::CommutativeRing for $field {}
        $crate::derive_field!(@commutative [$($generics)*] $field);
    };
    ($field:ty) => {
        $crate::derive_field!([] $field);
    };
}
