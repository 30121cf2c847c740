//! Integers times powers of two: the points at which polynomials are examined, and their values.

use malachite_base::num::logic::traits::SignificantBits;

use crate::rings::{BigInt, BigRational};

/// `mantissa × 2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Dyadic {
    pub(super) mantissa: BigInt,
    pub(super) exponent: i64,
}

pub(super) fn bit_length(integer: &BigInt) -> i64 {
    integer.unsigned_abs_ref().significant_bits() as i64
}

/// ⌈log₂ count⌉.
pub(super) fn ceiling_log2(count: usize) -> i64 {
    count.next_power_of_two().ilog2().into()
}

/// A float in ±[1/2, 1], or 0, and the power of two that scales it to within 2⁻⁵² of the integer, relatively.
pub(super) fn leading_bits(integer: &BigInt) -> (f64, i64) {
    let (top, next, limbs) = match *integer.unsigned_abs_ref().as_limbs_asc() {
        [] | [0] => return (0.0, 0),
        [top] => (top, 0, 1),
        ref all @ [.., next, top] => (top, next, all.len() as i64),
    };
    let zeros = top.leading_zeros();
    let word = ((u128::from(top) << 64 | u128::from(next)) << zeros >> 65) as i64;
    let size = word as f64 / (1_u64 << 63) as f64;
    (if *integer < 0_u32 { -size } else { size }, 64 * limbs - i64::from(zeros))
}

impl Dyadic {
    pub(super) fn new(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    /// The least `m` with `|self| < 2^m`, unless this is zero.
    pub(super) fn magnitude(&self) -> i64 {
        bit_length(&self.mantissa) + self.exponent
    }

    /// About log₂ of a positive number.
    pub(super) fn log2(&self) -> f64 {
        let (fraction, bits) = leading_bits(&self.mantissa);
        fraction.log2() + (bits + self.exponent) as f64
    }

    /// The number of whole steps of `2^unit`, rounded down.
    pub(super) fn floor_at(&self, unit: i64) -> BigInt {
        &self.mantissa << (self.exponent - unit)
    }

    pub(super) fn ceiling_at(&self, unit: i64) -> BigInt {
        -(-&self.mantissa << (self.exponent - unit))
    }

    /// `self + other`, exactly.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let unit = self.exponent.min(other.exponent);
        Self::new(self.floor_at(unit) + other.floor_at(unit), unit)
    }

    /// One step of the mantissa further.
    pub(super) fn next(&self) -> Self {
        Self::new(&self.mantissa + BigInt::from(1), self.exponent)
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(-&self.mantissa, self.exponent)
    }

    /// `1/self` for a positive number, rounded by less than half the change that one step of the
    /// mantissa would make.
    pub(super) fn reciprocal(&self, upward: bool) -> Self {
        let bits = 2 * bit_length(&self.mantissa) + 2;
        let quotient = (BigInt::from(1) << bits) / &self.mantissa;
        Self::new(quotient + BigInt::from(u8::from(upward)), -bits - self.exponent)
    }

    /// The same number with an odd mantissa.
    pub(super) fn reduced(self) -> Self {
        let zeros = self.mantissa.trailing_zeros().unwrap_or(0) as i64;
        Self::new(self.mantissa >> zeros, self.exponent + zeros)
    }

    pub(super) fn to_rational(&self) -> BigRational {
        BigRational::from(&self.mantissa) << self.exponent
    }
}
