//! rug's numbers as scalars of a basis.

use rug::integer::Order;
use rug::{Integer, Rational};

use super::{Real, ToRational};
use crate::kernel::integers::Words;
use crate::rings::big::{integer_from_words, integer_words};
use crate::rings::{BigFloat, BigInt, BigRational};

/// How many bits below the unit roundoff the allowance for underflow lies. MPFR underflows only near
/// 2^(−2³⁰), but a bound that small would be 128 MiB long as a fraction.
const UNDERFLOW_BITS: u32 = 1 << 16;

fn from_rug(integer: &Integer) -> BigInt {
    integer_from_words(Words::new(integer.is_negative(), integer.as_limbs()))
}

fn to_rug(integer: &BigInt) -> Integer {
    let words = integer_words(integer);
    let magnitude = Integer::from_digits(words.limbs, Order::Lsf);
    if words.negative { -magnitude } else { magnitude }
}

impl ToRational for Integer {
    fn to_rational(&self) -> Option<BigRational> {
        Some(from_rug(self).into())
    }
}

impl ToRational for Rational {
    fn to_rational(&self) -> Option<BigRational> {
        Some(BigRational::from_integers(from_rug(self.numer()), from_rug(self.denom())))
    }
}

impl Real for Rational {
    fn unit_roundoff() -> Self {
        Self::new()
    }

    fn from_rational(value: &BigRational) -> Option<Self> {
        let numerator = BigInt::from_sign_and_abs_ref(*value >= 0, value.numerator_ref());
        Some(Self::from((to_rug(&numerator), to_rug(&value.denominator_ref().into()))))
    }
}

impl<const PRECISION: u32> ToRational for BigFloat<PRECISION> {
    fn to_rational(&self) -> Option<BigRational> {
        let (mantissa, exponent) = self.as_float().to_integer_exp()?;
        Some(BigRational::from(from_rug(&mantissa)) << exponent)
    }
}

/// A precision below 7 bits does not compile.
impl<const PRECISION: u32> Real for BigFloat<PRECISION> {
    fn unit_roundoff() -> Self {
        const { assert!(PRECISION >= 7, "error bounds need at least 7 bits of precision") };
        Self::new(rug::Float::with_val(1, 1) >> PRECISION)
    }

    fn from_rational(value: &BigRational) -> Option<Self> {
        Some(Self::new(&Rational::from_rational(value)?)).filter(Self::is_finite)
    }

    fn underflow() -> Self {
        Self::new(Self::unit_roundoff().as_float() >> UNDERFLOW_BITS)
    }

    fn is_finite(&self) -> bool {
        self.as_float().is_finite()
    }

    fn product_error(&self, other: &Self, product: &Self) -> Self {
        Self::new(self.as_float().mul_sub_ref(other.as_float(), product.as_float()))
    }
}
