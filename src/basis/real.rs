//! The scalars of a basis: ordered fields that say how they round.

use std::fmt::Debug;

use crate::algebra::Field;
use crate::rings::convert::nearest_float;
use crate::rings::{BigRational, ToRational};
use crate::{Error, ErrorKind, Result};

/// A real number type with a known rounding error. Two methods are required of an exact type, with
/// [`ToRational`], and four of one that rounds.
///
/// Each `+`, `−`, `×`, `÷` and conversion from an integer or a fraction must return `x(1 + δ) + e`
/// for the exact result `x`, where `|δ|` is at most the [`unit_roundoff`](Self::unit_roundoff) and
/// `|e|` at most the [`underflow`](Self::underflow). Negation and comparison are exact. Where a
/// result overflows, `plus` and `times` return a value that is not [finite](Self::is_finite).
/// The error bounds are true for every type that keeps these promises.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a real number type",
    note = "the built-in ones are `f32`, `f64`, `BigRational` and rug's float",
    note = "for your own field, implement `ringwork::basis::Real`"
)]
pub trait Real: Field + PartialOrd + ToRational + Debug {
    /// The greatest relative error of one operation: 2⁻⁵³ for `f64`, zero for an exact type, and at
    /// most 2⁻⁷ for any.
    fn unit_roundoff() -> Self;

    /// The nearest value, or `None` if the fraction is too large for the type.
    fn from_rational(value: &BigRational) -> Option<Self>;

    /// The greatest absolute error of one operation whose result is too small for full precision:
    /// the least positive value of a float. It is at most the unit roundoff. The default, zero, is
    /// for a type that cannot underflow.
    fn underflow() -> Self {
        Self::zero()
    }

    /// Whether this is neither NaN nor infinite. The default asks for the exact value, which is slow.
    fn is_finite(&self) -> bool {
        Self::EXACT || self.to_rational().is_some()
    }

    /// The absolute value.
    #[inline]
    #[must_use]
    fn absolute(&self) -> Self {
        if *self < Self::zero() { self.negated() } else { self.clone() }
    }

    /// A value that is no less than any number that rounds to `self`.
    #[must_use]
    fn rounded_up(self) -> Self {
        if Self::EXACT {
            return self;
        }
        // One unit would do if these operations did not round themselves.
        let margin = self.absolute().times(&Self::unit_roundoff()).plus(&Self::underflow());
        self.plus(&margin.plus(&Self::underflow()).times(&Self::from_int(4)))
    }

    /// What rounding took from `product`, which is `self × other`, for compensated evaluation. The
    /// default goes through fractions; a fused multiply-add is much faster.
    #[must_use]
    fn product_error(&self, other: &Self, product: &Self) -> Self {
        let error =
            || Self::from_rational(&(self.to_rational()? * other.to_rational()? - product.to_rational()?));
        if Self::EXACT { Self::zero() } else { error().unwrap_or_else(Self::zero) }
    }
}

impl Real for BigRational {
    fn unit_roundoff() -> Self {
        0.into()
    }

    fn from_rational(value: &BigRational) -> Option<Self> {
        Some(value.clone())
    }
}

macro_rules! real_float {
    ($($float:ty),*) => {$(
        impl Real for $float {
            #[inline]
            fn unit_roundoff() -> Self {
                Self::EPSILON / 2.0
            }

            fn from_rational(value: &BigRational) -> Option<Self> {
                nearest_float(value)
            }

            #[inline]
            fn underflow() -> Self {
                Self::from_bits(1)
            }

            #[inline]
            fn is_finite(&self) -> bool {
                <$float>::is_finite(*self)
            }

            #[inline]
            fn absolute(&self) -> Self {
                self.abs()
            }

            #[inline]
            fn rounded_up(self) -> Self {
                self.next_up()
            }

            #[inline]
            fn product_error(&self, other: &Self, product: &Self) -> Self {
                self.mul_add(*other, -product)
            }
        }
    )*};
}

real_float!(f32, f64);

/// Whether values of the type are plain data, which is worth laying out in vector lanes.
pub(super) const fn is_plain<T>() -> bool {
    !std::mem::needs_drop::<T>()
}

#[inline]
pub(super) fn natural<T: Real>(value: usize) -> T {
    T::from_int(value as i64)
}

#[cold]
pub(super) fn not_finite(what: &str) -> Error {
    Error::new(ErrorKind::InvalidArgument, format!("{what} is NaN or infinite"))
}

#[cold]
pub(super) fn overflow<T>() -> Error {
    Error::overflow(std::any::type_name::<T>())
}

/// The exact value of an argument, which `what` names in the error.
pub(crate) fn exactly(value: &impl ToRational, what: &str) -> Result<BigRational> {
    value.to_rational().ok_or_else(|| not_finite(what))
}

pub(super) fn nearest<T: Real>(value: &BigRational) -> Result<T> {
    T::from_rational(value).ok_or_else(overflow::<T>)
}
