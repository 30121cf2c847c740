//! `f32` and `f64`. They obey the field laws only up to rounding.
//!
//! The plain methods follow IEEE 754. Their `try_` twins, which the algorithms call, report an
//! overflow where finite operands would give an infinity.

use crate::algebra::{AbelianAdditive, Additive, Decimal, Group, Multiplicative, Ring, Semiring};
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result, derive_field};

macro_rules! finite {
    ($float:ty, $result:expr; $($operand:expr),+) => {
        match $result {
            result if !result.is_finite() $(&& $operand.is_finite())+ => Err(Error::overflow(stringify!($float))),
            result => Ok(result),
        }
    };
}

macro_rules! float_field {
    ($($float:ty),*) => {$(
        impl Additive for $float {
            const ABELIAN: bool = true;

            #[inline]
            fn zero() -> Self {
                0.0
            }

            #[inline]
            fn add_in_place(&mut self, other: &Self) {
                *self += other;
            }

            #[inline]
            fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
                *self = finite!($float, *self + other; self, other)?;
                Ok(())
            }

            fn try_opposite(&self) -> Result<Self> {
                Ok(-self)
            }
        }

        impl AbelianAdditive for $float {}

        impl Group for $float {
            #[inline]
            fn negate(&mut self) {
                *self = -*self;
            }
        }

        impl Multiplicative for $float {
            const COMMUTATIVE: bool = true;

            #[inline]
            fn one() -> Self {
                1.0
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self * other
            }

            #[inline]
            fn try_times(&self, other: &Self) -> Result<Self> {
                finite!($float, self * other; self, other)
            }

            fn try_recip(&self) -> Result<Self> {
                Self::one().try_div_exact(self)
            }
        }

        impl Semiring for $float {
            const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

            #[inline]
            fn add_product(&mut self, left: &Self, right: &Self) {
                *self += left * right;
            }

            #[inline]
            fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
                *self = finite!($float, *self + left * right; self, left, right)?;
                Ok(())
            }

            #[inline]
            fn try_from_natural(value: u64) -> Result<Self> {
                Ok(value as Self)
            }
        }

        impl Ring for $float {
            #[cfg(feature = "malachite")]
            const NEAREST: Option<fn(&super::BigRational) -> Option<Self>> = Some(super::convert::nearest_float);

            #[inline]
            fn try_from_int(value: i64) -> Result<Self> {
                Ok(value as Self)
            }

            fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
                match number.to_string().parse::<Self>() {
                    Ok(value) if value == 0.0 && number.digits() != "0" => Err(Error::new(
                        ErrorKind::Overflow,
                        concat!("underflow: a number is too close to zero for ", stringify!($float)),
                    )),
                    Ok(value) if value.is_finite() => Ok(value),
                    _ => Err(Error::overflow(stringify!($float))),
                }
            }

            #[inline]
            fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
                if *divisor == 0.0 {
                    return Err(Error::division_by_zero());
                }
                finite!($float, self / divisor; self, divisor)
            }
        }

        derive_field!($float);
    )*};
}

float_field!(f32, f64);
