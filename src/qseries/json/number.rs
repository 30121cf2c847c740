//! Numbers, read from their text and never through a float.

use std::fmt::Display;

use crate::algebra::{Decimal, Flat, Ring, Semiring};
use crate::monomial::Fixed;
use crate::{Error, ErrorKind, Limits, Poly, Result};

/// Most readers of JSON hold a number in a double, which has every integer up to this one.
const MAX_SAFE_INTEGER: u64 = 1 << 53;
/// Beyond any float's decimal exponent. A larger one would let a few bytes ask for a huge number.
const MAX_DECIMAL_EXPONENT: u64 = 5_000;

pub(super) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A coefficient as a JSON number if every reader will take that exactly, and otherwise as a string.
pub(super) fn coefficient_json<C: Semiring + Display>(coefficient: &C) -> String {
    let text = coefficient.to_string();
    let is_number = match text.parse::<i64>() {
        Ok(integer) => integer.unsigned_abs() <= MAX_SAFE_INTEGER && integer.to_string() == text,
        Err(_) => {
            !C::EXACT
                && text.contains('.')
                && serde_json::from_str::<f64>(&text).is_ok_and(|x| x.to_string() == text)
        }
    };
    if is_number { text } else { quoted(&text) }
}

/// A number as it is spelled: ± digits × 10^exponent.
struct Spelled {
    negative: bool,
    digits: String,
    exponent: i64,
    /// Whether it has a point or an exponent, as a float is written.
    is_float: bool,
}

impl Spelled {
    fn new(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        let exponent = exponent.parse::<i64>().ok().filter(|e| e.unsigned_abs() <= MAX_DECIMAL_EXPONENT)?;
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| Self {
            negative: text.starts_with('-'),
            digits,
            exponent: exponent - fraction.len() as i64,
            is_float: whole.len() < unsigned.len(),
        })
    }

    fn value<C: Ring>(&self) -> Result<C> {
        Limits::new().check_coefficient_bits(self.digits.len() as f64 * std::f64::consts::LOG2_10)?;
        C::try_from_decimal(Decimal::new(self.negative, &self.digits, self.exponent))
    }
}

/// An integer, from the text of a JSON number or string. `3.0` is one.
pub(super) fn integer(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| Spelled::new(text)?.value().ok())
}

/// A coefficient, from the text of a JSON number or string.
pub(super) fn coefficient<C: Ring + Display>(text: &str) -> Result<C> {
    if let Ok(small) = text.parse() {
        return C::try_from_int(small);
    }
    let refusal = |reason: &'static str| Err(Error::new(ErrorKind::Format, reason));
    let Some(number) = Spelled::new(text) else {
        // Only as the ring prints it, so that text such as `2024-01-31` is not taken for a sum.
        let constant = text.parse::<Poly<C, Fixed<0>, Flat>>().map(|p| p.coefficient(&Fixed::one()));
        return match constant {
            Ok(value) if value.to_string() == text => Ok(value),
            _ => refusal("it is not a number of this ring"),
        };
    };
    if C::EXACT && number.is_float && text.parse::<f64>().is_ok_and(|x| x.abs() >= MAX_SAFE_INTEGER as f64) {
        return refusal("a float this large may have lost digits; write the whole integer");
    }
    number.value()
}
