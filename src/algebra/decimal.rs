//! Numbers as they are written in a text, before a ring gives them a value.

use std::fmt;

use super::Ring;
use crate::Result;
use crate::kernel::modular::gcd;

/// A number in a text: ± [`digits`](Self::digits) × 10^[`exponent`](Self::exponent).
///
/// The parser hands it to [`Ring::try_from_decimal`]. It prints as `-125e-2`, which the standard
/// library's floats and most others read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal<'a> {
    negative: bool,
    digits: &'a str,
    exponent: i64,
}

/// The most digits that always fit an `i64`.
const WORD_DIGITS: usize = 18;

impl<'a> Decimal<'a> {
    /// `digits` holds ASCII digits only.
    pub(crate) fn new(negative: bool, digits: &'a str, exponent: i64) -> Self {
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return Self { negative: false, digits: "0", exponent: 0 };
        }
        // `2.50` and `2.0` must not ask the ring for more inverses than `2.5` and `2`.
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        let cancelled = zeros.min(exponent.min(0).unsigned_abs().try_into().unwrap_or(usize::MAX));
        Self { negative, digits: &digits[..digits.len() - cancelled], exponent: exponent + cancelled as i64 }
    }

    /// Whether the number is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// One or more ASCII digits.
    pub fn digits(&self) -> &'a str {
        self.digits
    }

    /// The power of ten.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub(super) fn exact_value<R: Ring>(self) -> Result<R> {
        let scale = self.exponent.unsigned_abs();
        if self.exponent >= 0 {
            let integer: R = self.integer_value(self.digits)?;
            return if scale == 0 { Ok(integer) } else { integer.try_times(&power_of_ten(scale)?) };
        }
        // In lowest terms where that is cheap, so that 0.5 exists modulo 5.
        if let (Ok(numerator), Some(denominator)) = (self.digits.parse::<i64>(), self.small_denominator()) {
            let common = gcd(numerator as u128, denominator as u128) as i64;
            let numerator = if self.negative { -numerator } else { numerator };
            return R::try_from_int(numerator / common)?
                .try_div_exact(&R::try_from_int(denominator / common)?);
        }
        self.integer_value::<R>(self.digits)?.try_div_exact(&power_of_ten(scale)?)
    }

    fn small_denominator(self) -> Option<i64> {
        10_i64.checked_pow(self.exponent.unsigned_abs().try_into().ok()?)
    }

    /// Splits the digits in halves, so that a big integer is read in the time of a few products.
    fn integer_value<R: Ring>(self, digits: &str) -> Result<R> {
        if digits.len() <= WORD_DIGITS {
            let value = digits.bytes().fold(0, |value, digit| 10 * value + i64::from(digit - b'0'));
            return R::try_from_int(if self.negative { -value } else { value });
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let mut value: R = self.integer_value(low)?;
        value.try_add_product(&self.integer_value(high)?, &power_of_ten(low.len() as u64)?)?;
        Ok(value)
    }
}

fn power_of_ten<R: Ring>(exponent: u64) -> Result<R> {
    R::try_from_int(10)?.try_power(exponent)
}

impl fmt::Display for Decimal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}e{}", if self.negative { "-" } else { "" }, self.digits, self.exponent)
    }
}
