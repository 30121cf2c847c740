//! Floats with an exponent of their own, for products that would leave the range of `f64` on the way.

use num_traits::Float;

use crate::{Error, ErrorKind, Result};

/// `mantissa · 2^exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scaled {
    /// Zero, or of magnitude from 1 to 2.
    pub(super) mantissa: f64,
    pub(super) exponent: i64,
}

impl Scaled {
    pub(super) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    /// From a finite value, exactly.
    pub(super) fn new(value: f64) -> Self {
        let (digits, exponent, sign) = value.integer_decode();
        let top = digits.checked_ilog2().unwrap_or(0);
        let mantissa = f64::from(sign) * digits as f64 / (1_u64 << top) as f64;
        Self { mantissa, exponent: i64::from(exponent) + i64::from(top) }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        let factor = Self::new(factor);
        let product = Self::new(self.mantissa * factor.mantissa);
        Self { exponent: product.exponent + self.exponent + factor.exponent, ..product }
    }
}

/// `value · 2^exponent`, which is exact unless it leaves the normal range.
pub(super) fn shifted(value: f64, exponent: i64) -> f64 {
    // Three factors span the distance from the least float to the greatest.
    let exponent = exponent.clamp(-3000, 3000);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    value * power(exponent / 3) * power(exponent / 3) * power(exponent - exponent / 3 * 2)
}

pub(super) fn finite_input<T: Float>(value: T) -> Result<f64> {
    let refusal = || Error::new(ErrorKind::InvalidArgument, "a float is infinite or not a number");
    value.to_f64().filter(|value| value.is_finite()).ok_or_else(refusal)
}

pub(super) fn finite_output<T: Float>(value: f64) -> Result<T> {
    T::from(value)
        .filter(|value| value.is_finite())
        .ok_or_else(|| Error::overflow(std::any::type_name::<T>()))
}

/// Finite values over the power of two that brings the largest below 2, and its exponent.
pub(super) fn normalized<T: Float>(values: &[T]) -> Result<(Vec<f64>, i64)> {
    let mut values = values.iter().copied().map(finite_input).collect::<Result<Vec<_>>>()?;
    let exponent = Scaled::new(values.iter().fold(0.0, |largest, value| value.abs().max(largest))).exponent;
    values.iter_mut().for_each(|value| *value = shifted(*value, -exponent));
    Ok((values, exponent))
}
