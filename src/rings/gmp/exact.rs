//! `rug::Integer` and `rug::Rational`. Their word forms give them the kernels that malachite's use.

use std::cmp::Ordering;

use rug::integer::Order;
use rug::ops::{NegAssign, Pow};
use rug::{Complete, Integer, Rational};

use crate::algebra::additive::repeat;
use crate::algebra::word_form::WordForm;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, EuclideanDomain, GcdDomain, Group, Multiplicative, Ring,
    Semiring,
};
use crate::kernel::integers::{Integers, Words};
use crate::kernel::threads::ThreadSafe;
use crate::rings::integer::{check_power, is_lopsided};
use crate::{Error, Result, derive_field};

#[inline]
fn words(integer: &Integer) -> Words<'_> {
    Words::new(integer.is_negative(), integer.as_limbs())
}

#[inline]
fn from_words(words: Words<'_>) -> Integer {
    let magnitude = match *words.limbs {
        [limb] => Integer::from(limb),
        _ => Integer::from_digits(words.limbs, Order::Lsf),
    };
    if words.negative { -magnitude } else { magnitude }
}

fn clear_denominators(fractions: &[&Rational], max_growth: u64) -> Option<(Integers, Rational)> {
    let denominators = fractions.iter().map(|fraction| fraction.denom());
    let lengths = denominators.clone().map(|denominator| words(denominator).bits());
    let longest = lengths.clone().max().unwrap_or(0);
    if is_lopsided(lengths, longest, max_growth) {
        return None;
    }
    let common = denominators.into_iter().try_fold(Integer::one(), |common, denominator| {
        Some(common.lcm(denominator))
            .filter(|common| words(common).bits() <= longest.saturating_add(max_growth))
    })?;
    let mut numerators = Integers::with_capacity(fractions.len());
    for fraction in fractions {
        numerators.push(words(&(common.div_exact_ref(fraction.denom()).complete() * fraction.numer())));
    }
    Some((numerators, common.into()))
}

/// What the two types spell alike, with the items of `Semiring` that they do not.
macro_rules! exact_number {
    ($number:ty, |$dividend:ident, $divisor:ident| $quotient:expr, Semiring { $($semiring:tt)* }) => {
        impl Additive for $number {
            const ABELIAN: bool = true;

            #[inline]
            fn zero() -> Self {
                Self::new()
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.cmp0().is_eq()
            }

            #[inline]
            fn add_in_place(&mut self, other: &Self) {
                *self += other;
            }

            #[inline]
            fn try_plus(&self, other: &Self) -> Result<Self> {
                Ok((self + other).complete())
            }

            fn try_opposite(&self) -> Result<Self> {
                self.try_negated()
            }
        }

        impl AbelianAdditive for $number {}

        impl Group for $number {
            #[inline]
            fn negate(&mut self) {
                self.neg_assign();
            }

            #[inline]
            fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
                *self -= other;
                Ok(())
            }
        }

        impl Multiplicative for $number {
            const COMMUTATIVE: bool = true;

            #[inline]
            fn one() -> Self {
                1.into()
            }

            #[inline]
            fn is_one(&self) -> bool {
                *self == 1
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                (self * other).complete()
            }

            fn try_power(&self, exponent: u64) -> Result<Self> {
                // GMP aborts the process when a number outgrows the memory.
                check_power(self, exponent)?;
                match u32::try_from(exponent) {
                    Ok(exponent) => Ok(Pow::pow(self, exponent).complete()),
                    Err(_) => Ok(repeat(self, exponent, Self::try_times)?.unwrap_or_else(Self::one)),
                }
            }

            fn try_recip(&self) -> Result<Self> {
                Self::one().try_div_exact(self)
            }
        }

        impl Semiring for $number {
            const EXACT: bool = true;
            const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

            #[inline]
            fn try_from_natural(value: u64) -> Result<Self> {
                Ok(value.into())
            }

            $($semiring)*
        }

        impl Ring for $number {
            #[inline]
            fn try_from_int(value: i64) -> Result<Self> {
                Ok(value.into())
            }

            fn try_div_exact(&self, $divisor: &Self) -> Result<Self> {
                let $dividend = self;
                if $divisor.cmp0().is_eq() { Err(Error::division_by_zero()) } else { $quotient }
            }
        }
    };
}

exact_number!(
    Integer,
    |dividend, divisor| match dividend.div_rem_ref(divisor).complete() {
        (quotient, remainder) if remainder == 0 => Ok(quotient),
        _ => Err(Error::inexact_division()),
    },
    Semiring {
        const WORD_FORM: WordForm<Self> = WordForm::Integers {
            push: |value, list| list.push(words(value)),
            make: |words| Ok(from_words(words)),
        };

        #[inline]
        fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
            *self += left * right;
            Ok(())
        }

        fn size_in_bits(&self) -> Option<f64> {
            Some(match *self.as_limbs() {
                [limb] => (limb as f64).log2(),
                _ => words(self).bits() as f64,
            })
        }
    }
);

impl CommutativeRing for Integer {}

impl GcdDomain for Integer {
    fn gcd(&self, other: &Self) -> Self {
        self.gcd_ref(other).complete()
    }

    fn unit_part(&self) -> Self {
        if self.is_negative() { Self::from(-1) } else { Self::one() }
    }
}

impl EuclideanDomain for Integer {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if *divisor == 0 {
            Err(Error::division_by_zero())
        } else {
            Ok(self.div_rem_euc_ref(divisor).complete())
        }
    }

    fn euclidean_cmp(&self, other: &Self) -> Ordering {
        self.cmp_abs(other)
    }
}

exact_number!(
    Rational,
    |dividend, divisor| Ok((dividend / divisor).complete()),
    Semiring {
        const WORD_FORM: WordForm<Self> = WordForm::Fractions {
            clear: clear_denominators,
            make: |words, denominator| match denominator.numer() {
                denominator if *denominator == 1 => from_words(words).into(),
                denominator => (from_words(words), denominator).into(),
            },
        };

        fn size_in_bits(&self) -> Option<f64> {
            Some(self.numer().size_in_bits()? + self.denom().size_in_bits()?)
        }
    }
);

derive_field!(Rational);
