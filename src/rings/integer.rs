//! Fixed-width integers. Overflow is an error in every build profile.

use std::cmp::Ordering;

use crate::algebra::word_form::WordForm;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, EuclideanDomain, GcdDomain, Group, Multiplicative, Ring,
    Semiring,
};
use crate::error::OrPanic;
use crate::kernel::integers::{Words, with_words};
use crate::kernel::modular::gcd;
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result};

macro_rules! checked {
    ($int:ty, $value:expr) => {
        $value.ok_or_else(|| Error::overflow(stringify!($int)))
    };
}

macro_rules! integer_semiring {
    ($int:ty, $word_form:expr) => {
        impl Additive for $int {
            const ABELIAN: bool = true;

            #[inline]
            fn zero() -> Self {
                0
            }

            #[inline]
            #[track_caller]
            fn add_in_place(&mut self, other: &Self) {
                self.try_add_in_place(other).or_panic();
            }

            #[inline]
            fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
                *self = checked!($int, self.checked_add(*other))?;
                Ok(())
            }

            #[inline]
            fn try_opposite(&self) -> Result<Self> {
                checked!($int, self.checked_neg())
            }
        }

        impl AbelianAdditive for $int {}

        impl Multiplicative for $int {
            const COMMUTATIVE: bool = true;

            #[inline]
            fn one() -> Self {
                1
            }

            #[inline]
            #[track_caller]
            fn times(&self, other: &Self) -> Self {
                self.try_times(other).or_panic()
            }

            #[inline]
            fn try_times(&self, other: &Self) -> Result<Self> {
                checked!($int, self.checked_mul(*other))
            }

            fn try_recip(&self) -> Result<Self> {
                match self.abs_diff(0) {
                    0 => Err(Error::division_by_zero()),
                    1 => Ok(*self),
                    _ => Err(no_inverse(self)),
                }
            }
        }

        impl Semiring for $int {
            const EXACT: bool = true;
            const WORD_FORM: WordForm<Self> = $word_form;
            const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

            #[inline]
            fn try_from_natural(value: u64) -> Result<Self> {
                checked!($int, Self::try_from(value).ok())
            }
        }
    };
}

pub(super) fn no_inverse(integer: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::NotDivisible, format!("{integer} has no inverse in the integers"))
}

/// Refuses a power of a big number that would exhaust the memory.
#[cfg(any(feature = "malachite", feature = "rug"))]
pub(super) fn check_power(base: &impl Semiring, exponent: u64) -> Result<()> {
    const MAX_POWER_BITS: f64 = (1_u64 << 34) as f64;
    if base.size_in_bits().unwrap_or(0.0) * exponent as f64 > MAX_POWER_BITS {
        return Err(Error::new(ErrorKind::LimitExceeded, "a power would have more than 2^34 bits"));
    }
    Ok(())
}

/// Whether a few long denominators, of these lengths in bits, would swell many short fractions to
/// more memory than multiplying them as they are could take. A caller without a limit never declines.
#[cfg(any(feature = "malachite", feature = "rug"))]
pub(super) fn is_lopsided(
    lengths: impl ExactSizeIterator<Item = u64>,
    longest: u64,
    max_growth: u64,
) -> bool {
    const HARMLESS_BITS: u64 = 1 << 30;
    const MAX_SWELLING: u64 = 64;
    let cleared = longest.saturating_mul(lengths.len() as u64);
    max_growth != u64::MAX && cleared > HARMLESS_BITS && cleared / MAX_SWELLING > lengths.sum::<u64>()
}

/// The word form of a type whose every value fits an `i128`.
macro_rules! narrow_word_form {
    ($int:ty) => {
        WordForm::Integers {
            push: |value, list| with_words(i128::from(*value), |words| list.push(words)),
            make: |words| checked!($int, words.to_i128().and_then(|value| <$int>::try_from(value).ok())),
        }
    };
}

macro_rules! integer_ring {
    ($($int:ty),*) => {$(
        integer_semiring!($int, narrow_word_form!($int));

        impl Group for $int {
            #[inline]
            #[track_caller]
            fn negate(&mut self) {
                self.try_negate().or_panic();
            }

            #[inline]
            fn try_negate(&mut self) -> Result<()> {
                *self = self.try_opposite()?;
                Ok(())
            }

            #[inline]
            #[track_caller]
            fn sub_in_place(&mut self, other: &Self) {
                self.try_sub_in_place(other).or_panic();
            }

            #[inline]
            fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
                *self = checked!($int, self.checked_sub(*other))?;
                Ok(())
            }
        }

        impl Ring for $int {
            #[inline]
            fn try_from_int(value: i64) -> Result<Self> {
                checked!($int, Self::try_from(value).ok())
            }

            #[inline]
            fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
                match self.try_div_rem(divisor)? {
                    (quotient, 0) => Ok(quotient),
                    _ => Err(Error::inexact_division()),
                }
            }
        }

        impl CommutativeRing for $int {}

        impl GcdDomain for $int {
            #[track_caller]
            fn gcd(&self, other: &Self) -> Self {
                self.try_gcd(other).or_panic()
            }

            fn try_gcd(&self, other: &Self) -> Result<Self> {
                checked!($int, Self::try_from(gcd(self.unsigned_abs().into(), other.unsigned_abs().into())).ok())
            }

            fn unit_part(&self) -> Self {
                if *self < 0 { -1 } else { 1 }
            }
        }

        impl EuclideanDomain for $int {
            #[inline]
            fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
                if *divisor == 0 {
                    return Err(Error::division_by_zero());
                }
                Ok((checked!($int, self.checked_div_euclid(*divisor))?, self.rem_euclid(*divisor)))
            }

            fn euclidean_cmp(&self, other: &Self) -> Ordering {
                self.unsigned_abs().cmp(&other.unsigned_abs())
            }
        }
    )*};
}

integer_ring!(i8, i16, i32, i64, i128);
integer_semiring!(u8, narrow_word_form!(u8));
integer_semiring!(u16, narrow_word_form!(u16));
integer_semiring!(u32, narrow_word_form!(u32));
integer_semiring!(u64, narrow_word_form!(u64));
integer_semiring!(
    u128,
    WordForm::Integers {
        push: |value, list| list.push(Words::new(false, &[*value as u64, (*value >> 64) as u64])),
        make: |words| match words.limbs {
            limbs if limbs.len() <= 2 && !words.negative => {
                Ok(limbs.iter().rfold(0, |high, &low| high << 64 | u128::from(low)))
            }
            _ => Err(Error::overflow("u128")),
        },
    }
);
