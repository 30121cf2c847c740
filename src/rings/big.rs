//! malachite's integers and rationals.

use std::cmp::Ordering;

use malachite_base::num::arithmetic::traits::{
    AddMulAssign, DivExact, DivMod, DivisibleBy, Gcd, Lcm, NegAssign, Pow, Sign,
};
use malachite_base::num::comparison::traits::OrdAbs;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::natural::Natural;

use crate::algebra::word_form::WordForm;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, EuclideanDomain, GcdDomain, Group, Multiplicative, Ring,
    Semiring,
};
use crate::kernel::integers::{Integers, Words};
use crate::kernel::threads::ThreadSafe;
use crate::{Error, Result, derive_field};

/// An integer of any size: malachite's `Integer`. One below 2^64 in magnitude allocates nothing.
pub type BigInt = malachite_nz::integer::Integer;

/// A fraction of integers of any size, in lowest terms: malachite's `Rational`.
pub type BigRational = malachite_q::Rational;

#[inline]
pub(crate) fn natural_from_limbs(limbs: &[u64]) -> Natural {
    match *limbs {
        [] => Natural::from(0_u64),
        [limb] => Natural::from(limb),
        _ => Natural::from_owned_limbs_asc(limbs.to_vec()),
    }
}

#[inline]
pub(crate) fn integer_from_words(words: Words<'_>) -> BigInt {
    BigInt::from_sign_and_abs(!words.negative, natural_from_limbs(words.limbs))
}

#[inline]
pub(crate) fn integer_words(integer: &BigInt) -> Words<'_> {
    Words::new(integer.sign().is_lt(), integer.unsigned_abs_ref().as_limbs_asc())
}

/// Shortcuts for values that fit a word. malachite's own take a call and several branches on signs.
trait Small: Sized {
    fn to_word(&self) -> Option<i64>;
    fn from_word(word: i64) -> Self;

    #[inline(always)]
    fn combine(&self, other: &Self, operation: impl Fn(i64, i64) -> Option<i64>) -> Option<Self> {
        operation(self.to_word()?, other.to_word()?).map(Self::from_word)
    }
}

impl Small for BigInt {
    #[inline(always)]
    fn to_word(&self) -> Option<i64> {
        let magnitude = match *self.unsigned_abs_ref().as_limbs_asc() {
            [] => 0,
            [limb] => i64::try_from(limb).ok()?,
            _ => return None,
        };
        Some(std::hint::select_unpredictable(self.sign().is_lt(), -magnitude, magnitude))
    }

    #[inline(always)]
    fn from_word(word: i64) -> Self {
        Self::from_sign_and_abs(word >= 0, word.unsigned_abs().into())
    }
}

impl Small for BigRational {
    #[inline(always)]
    fn to_word(&self) -> Option<i64> {
        let (&[magnitude], [1]) =
            (self.numerator_ref().as_limbs_asc(), self.denominator_ref().as_limbs_asc())
        else {
            return None;
        };
        i64::try_from(magnitude)
            .ok()
            .map(|magnitude| if self.sign().is_lt() { -magnitude } else { magnitude })
    }

    #[inline(always)]
    fn from_word(word: i64) -> Self {
        BigInt::from_word(word).into()
    }
}

fn log2(natural: &Natural) -> f64 {
    match *natural.as_limbs_asc() {
        [] | [0] => 0.0,
        [limb] => (limb as f64).log2(),
        _ => natural.significant_bits() as f64,
    }
}

fn clear_denominators(fractions: &[&BigRational], max_growth: u64) -> Option<(Integers, BigRational)> {
    let lengths = fractions.iter().map(|fraction| fraction.denominator_ref().significant_bits());
    let longest = lengths.clone().max().unwrap_or(0);
    if super::integer::is_lopsided(lengths, longest, max_growth) {
        return None;
    }
    let mut common = Natural::from(1_u64);
    for denominator in fractions.iter().map(|fraction| fraction.denominator_ref()) {
        if !(&common).divisible_by(denominator) {
            common = common.lcm(denominator);
            if common.significant_bits() > longest.saturating_add(max_growth) {
                return None;
            }
        }
    }
    let mut numerators = Integers::with_capacity(fractions.len());
    for fraction in fractions {
        let numerator = (&common).div_exact(fraction.denominator_ref()) * fraction.numerator_ref();
        numerators.push(Words::new(**fraction < 0_u32, numerator.as_limbs_asc()));
    }
    Some((numerators, BigRational::from(common)))
}

/// What the two types spell alike, with the methods that they do not.
macro_rules! big_number {
    ($big:ty, Multiplicative { $($multiplicative:tt)* } Semiring { $($semiring:tt)* } Ring { $($ring:tt)* }) => {
        impl Additive for $big {
            const ABELIAN: bool = true;

            #[inline]
            fn zero() -> Self {
                <Self as malachite_base::num::basic::traits::Zero>::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == 0_u64
            }

            #[inline]
            fn add_in_place(&mut self, other: &Self) {
                match self.combine(other, i64::checked_add) {
                    Some(sum) => *self = sum,
                    None => *self += other,
                }
            }

            #[inline]
            fn try_plus(&self, other: &Self) -> Result<Self> {
                Ok(self.combine(other, i64::checked_add).unwrap_or_else(|| self + other))
            }

            fn try_opposite(&self) -> Result<Self> {
                Ok(-self)
            }
        }

        impl AbelianAdditive for $big {}

        impl Group for $big {
            #[inline]
            fn negate(&mut self) {
                self.neg_assign();
            }

            #[inline]
            fn sub_in_place(&mut self, other: &Self) {
                *self -= other;
            }

            #[inline]
            fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
                *self -= other;
                Ok(())
            }
        }

        impl Multiplicative for $big {
            const COMMUTATIVE: bool = true;

            #[inline]
            fn one() -> Self {
                <Self as malachite_base::num::basic::traits::One>::ONE
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self.combine(other, i64::checked_mul).unwrap_or_else(|| self * other)
            }

            #[inline]
            fn is_one(&self) -> bool {
                *self == 1_u64
            }

            fn try_power(&self, exponent: u64) -> Result<Self> {
                super::integer::check_power(self, exponent)?;
                Ok(Pow::pow(self, exponent))
            }

            $($multiplicative)*
        }

        impl Semiring for $big {
            const EXACT: bool = true;
            const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

            #[inline]
            fn try_from_natural(value: u64) -> Result<Self> {
                Ok(value.into())
            }

            $($semiring)*
        }

        impl Ring for $big {
            #[inline]
            fn try_from_int(value: i64) -> Result<Self> {
                Ok(value.into())
            }

            $($ring)*
        }
    };
}

big_number!(
    BigInt,
    Multiplicative {
        fn try_recip(&self) -> Result<Self> {
            match self.unsigned_abs_ref().significant_bits() {
                0 => Err(Error::division_by_zero()),
                1 => Ok(self.clone()),
                2..=128 => Err(super::integer::no_inverse(self)),
                _ => Err(super::integer::no_inverse("a large number")),
            }
        }
    }
    Semiring {
        const WORD_FORM: WordForm<Self> = WordForm::Integers {
            push: |value, list| list.push(integer_words(value)),
            make: |words| Ok(integer_from_words(words)),
        };

        #[inline]
        fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
            let small = || self.to_word()?.checked_add(left.to_word()?.checked_mul(right.to_word()?)?);
            match small() {
                Some(sum) => *self = Self::from_word(sum),
                None if self.is_zero() => *self = left * right,
                None => self.add_mul_assign(left, right),
            }
            Ok(())
        }

        fn size_in_bits(&self) -> Option<f64> {
            Some(log2(self.unsigned_abs_ref()))
        }
    }
    Ring {
        fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
            match self.try_div_rem(divisor)? {
                (quotient, remainder) if remainder.is_zero() => Ok(quotient),
                _ => Err(Error::inexact_division()),
            }
        }
    }
);

impl CommutativeRing for BigInt {}

impl GcdDomain for BigInt {
    fn gcd(&self, other: &Self) -> Self {
        Gcd::gcd(self.unsigned_abs_ref(), other.unsigned_abs_ref()).into()
    }

    fn unit_part(&self) -> Self {
        Self::from(if *self < 0_u32 { -1 } else { 1 })
    }
}

impl EuclideanDomain for BigInt {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        // The floored remainder has the divisor's sign.
        let (quotient, remainder) = self.div_mod(divisor);
        Ok(if remainder < 0_u32 {
            (quotient + Self::one(), remainder - divisor)
        } else {
            (quotient, remainder)
        })
    }

    fn euclidean_cmp(&self, other: &Self) -> Ordering {
        self.cmp_abs(other)
    }
}

big_number!(
    BigRational,
    Multiplicative {
        fn try_recip(&self) -> Result<Self> {
            Self::one().try_div_exact(self)
        }
    }
    Semiring {
        const WORD_FORM: WordForm<Self> = WordForm::Fractions {
            clear: clear_denominators,
            make: |words, denominator| {
                if denominator.is_one() {
                    return integer_from_words(words).into();
                }
                let (numerator, denominator) = (natural_from_limbs(words.limbs), denominator.to_numerator());
                Self::from_sign_and_naturals(!words.negative, numerator, denominator)
            },
        };

        #[inline]
        fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
            let product = left.times(right);
            if self.is_zero() { *self = product } else { *self += product }
            Ok(())
        }

        fn size_in_bits(&self) -> Option<f64> {
            Some(log2(self.numerator_ref()) + log2(self.denominator_ref()))
        }
    }
    Ring {
        fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
            if divisor.is_zero() {
                return Err(Error::division_by_zero());
            }
            Ok(self / divisor)
        }
    }
);

derive_field!(BigRational);
