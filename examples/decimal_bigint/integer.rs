//! A signed integer of any size, in base 10^9.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use num_traits::{One, Zero};
use ringwork::{Dense, Error, ErrorKind};

const DIGITS_PER_LIMB: usize = 9;
const BASE: i128 = 1_000_000_000;

/// An integer is a polynomial at x = 10^9, so its arithmetic is that of polynomials, plus carries.
///
/// The coefficients all have the integer's sign and lie below the base in magnitude, which makes
/// them unique. They are held in 128 bits, where a product of any length has room before its carries.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DecimalInt(Dense<i128>);

impl DecimalInt {
    /// The value of any polynomial at the base.
    fn carried(polynomial: Dense<i128>) -> Self {
        let mut limbs = polynomial.into_coefficients();
        // After a pass that rounds towards zero, the top limb outweighs the rest and so has the sign.
        carry(&mut limbs, |value| value / BASE);
        let sign = limbs.iter().rfind(|&&limb| limb != 0).map_or(1, |top| top.signum());
        carry(&mut limbs, |value| sign * (sign * value).div_euclid(BASE));
        Self(Dense::new(limbs))
    }

    fn limbs(&self) -> &[i128] {
        self.0.coefficients()
    }

    fn sign(&self) -> i128 {
        self.0.leading_coefficient().map_or(0, |top| top.signum())
    }
}

/// Moves `excess(limb)` from each limb to the next.
fn carry(limbs: &mut Vec<i128>, excess: impl Fn(i128) -> i128) {
    let mut index = 0;
    while let Some(&limb) = limbs.get(index) {
        let excess = excess(limb);
        limbs[index] -= excess * BASE;
        index += 1;
        match limbs.get_mut(index) {
            Some(next) => *next += excess,
            None => limbs.extend((excess != 0).then_some(excess)),
        }
    }
}

impl From<i64> for DecimalInt {
    fn from(value: i64) -> Self {
        Self::carried(Dense::constant(value.into()))
    }
}

impl FromStr for DecimalInt {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(Error::new(ErrorKind::Syntax, format!("`{text:.40}` is not a decimal integer")));
        }
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let limb =
            |digits: &[u8]| digits.iter().fold(0, |high, digit| 10 * high + sign * i128::from(digit - b'0'));
        Ok(Self(digits.rchunks(DIGITS_PER_LIMB).map(limb).collect()))
    }
}

impl fmt::Display for DecimalInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = self.limbs().iter().rev().map(|limb| limb.abs());
        let mut digits = limbs.next().unwrap_or(0).to_string();
        digits.extend(limbs.map(|limb| format!("{limb:0DIGITS_PER_LIMB$}")));
        f.pad_integral(self.sign() >= 0, "", &digits)
    }
}

impl Ord for DecimalInt {
    fn cmp(&self, other: &Self) -> Ordering {
        let signed_len = |integer: &Self| integer.sign() * integer.limbs().len() as i128;
        let from_the_top = || self.limbs().iter().rev().cmp(other.limbs().iter().rev());
        signed_len(self).cmp(&signed_len(other)).then_with(from_the_top)
    }
}

impl PartialOrd for DecimalInt {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An operator by reference and by value: that of the polynomials, and then the carries.
macro_rules! operators {
    ($($Operator:ident::$method:ident),*) => {$(
        impl $Operator for &DecimalInt {
            type Output = DecimalInt;

            fn $method(self, other: Self) -> DecimalInt {
                DecimalInt::carried($Operator::$method(&self.0, &other.0))
            }
        }

        impl $Operator for DecimalInt {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                $Operator::$method(&self, &other)
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul);

impl Mul<i64> for &DecimalInt {
    type Output = DecimalInt;

    fn mul(self, word: i64) -> DecimalInt {
        DecimalInt::carried(self.0.scale(&word.into()))
    }
}

impl Neg for DecimalInt {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for DecimalInt {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for DecimalInt {
    fn one() -> Self {
        Self(Dense::one())
    }
}

ringwork::impl_ring!(DecimalInt: commutative, exact, by_ref);
