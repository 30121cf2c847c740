//! Products and powers: the ring's own convolution, Karatsuba's method, or every pair.

use std::ops::Range;

use super::ring_kind::has_word_form;
use super::{Dense, check_len, grow, prefix};
use crate::algebra::additive::repeat;
use crate::algebra::convolution::{self, schoolbook};
use crate::algebra::{Multiplicative, Semiring};
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

/// Below this length, Karatsuba's additions cost more than the quarter of the products it saves.
const KARATSUBA_THRESHOLD: usize = 24;

impl<C: Semiring> Dense<C> {
    /// A power, by repeated squaring: about two products of half its length. `0^0` is 1.
    ///
    /// # Errors
    /// If a coefficient overflows, or the degree would be 2^28 or more.
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        self.raised(exponent.into())
    }

    /// A power, by repeated squaring: about two products of half its length. `0^0` is 1.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        self.try_pow(exponent).or_panic()
    }

    pub(super) fn raised(&self, exponent: u64) -> Result<Self> {
        if self.len() <= 1 {
            return self.coefficient(0).try_power(exponent).map(Self::constant);
        }
        check_len((self.len() - 1) as u128 * u128::from(exponent) + 1)?;
        // A factor of x^k only moves the coefficients.
        let valuation = self.valuation();
        let base = self.shifted_down(valuation);
        base.check_growth(exponent, (base.len() - 1) as f64 * exponent as f64 + 1.0)?;
        let power = repeat(&base, exponent, Self::try_times)?;
        power.unwrap_or_else(Self::one).shifted_up(valuation * exponent as usize)
    }

    /// Refuses a power whose `len` coefficients would exhaust the memory, if they can grow.
    fn check_growth(&self, exponent: u64, len: f64) -> Result<()> {
        /// 8 GiB, by an estimate that is within a small factor.
        const MAX_BITS: f64 = (1_u64 << 36) as f64;
        if !std::mem::needs_drop::<C>() {
            return Ok(());
        }
        let terms = self.coefficients.iter().filter(|coefficient| !coefficient.is_zero());
        let largest = terms.clone().filter_map(C::size_in_bits).reduce(f64::max);
        match largest.map(|bits| (bits + (terms.count() as f64).log2()) * exponent as f64 * len) {
            Some(bits) if bits > MAX_BITS => {
                Err(Error::new(ErrorKind::LimitExceeded, "a power would have more than 2^36 bits"))
            }
            _ => Ok(()),
        }
    }

    /// The number of zeros below the lowest term.
    pub(super) fn valuation(&self) -> usize {
        self.coefficients.iter().take_while(|coefficient| coefficient.is_zero()).count()
    }

    /// The product with `x^count`.
    pub(super) fn shifted_up(mut self, count: usize) -> Result<Self> {
        if count > 0 && !self.is_zero() {
            let len = self.len() as u128 + count as u128;
            grow(&mut self.coefficients, len)?;
            self.coefficients.rotate_right(count);
        }
        Ok(self)
    }
}

/// All the coefficients of a product, perhaps with zeros on top.
#[inline]
pub(super) fn product<C: Semiring>(left: &[C], right: &[C]) -> Result<Vec<C>> {
    if left.is_empty() || right.is_empty() {
        return Ok(Vec::new());
    }
    window(left, right, 0..left.len() + right.len() - 1)
}

/// The coefficients of a product at exactly the given degrees. The others cannot overflow.
pub(super) fn product_range<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Result<Vec<C>> {
    let (left, right) = (prefix(left, degrees.end), prefix(right, degrees.end));
    let end = degrees.end.min((left.len() + right.len()).saturating_sub(1));
    let mut coefficients = Vec::new();
    if !left.is_empty() && !right.is_empty() && degrees.start < end {
        // The low coefficients of one factor do not reach the range, even with the top of the other.
        let unused = |other: &[C]| (degrees.start + 1).saturating_sub(other.len());
        let (left_unused, right_unused) = (unused(right), unused(left));
        let shift = left_unused + right_unused;
        coefficients =
            window(&left[left_unused..], &right[right_unused..], degrees.start - shift..end - shift)?;
    }
    coefficients.resize(degrees.len(), C::zero());
    Ok(coefficients)
}

/// Neither factor is empty, and `degrees` is a part of their product that is not empty.
#[inline]
fn window<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Result<Vec<C>> {
    if const { has_word_form::<C>() } {
        return convolution::convolve(left, right, degrees.clone())
            .unwrap_or_else(|| schoolbook(left, right, degrees));
    }
    let whole =
        C::convolve(left, right).or_else(|| suits_karatsuba(left, right).then(|| karatsuba(left, right)));
    match whole {
        Some(Ok(mut coefficients)) => {
            coefficients.truncate(degrees.end);
            coefficients.drain(..degrees.start);
            Ok(coefficients)
        }
        // A failure may lie in an intermediate sum, or in a coefficient that was not asked for.
        _ => schoolbook(left, right, degrees),
    }
}

fn suits_karatsuba<C: Semiring>(left: &[C], right: &[C]) -> bool {
    let terms = |factor: &[C]| factor.iter().filter(|coefficient| !coefficient.is_zero()).count();
    C::EXACT && terms(left).min(terms(right)) >= KARATSUBA_THRESHOLD && C::one().try_opposite().is_ok()
}

/// Three products of half the length in place of four. It keeps the order of the factors.
fn karatsuba<C: Semiring>(left: &[C], right: &[C]) -> Result<Vec<C>> {
    let len = left.len() + right.len() - 1;
    if left.len().min(right.len()) < KARATSUBA_THRESHOLD {
        return schoolbook(left, right, 0..len);
    }
    let half = left.len().max(right.len()).div_ceil(2);
    let (left_low, left_high) = left.split_at(half.min(left.len()));
    let (right_low, right_high) = right.split_at(half.min(right.len()));
    let mut result = karatsuba(left_low, right_low)?;
    let middle = if left_high.is_empty() {
        karatsuba(left, right_high)?
    } else if right_high.is_empty() {
        karatsuba(left_high, right)?
    } else {
        let high = karatsuba(left_high, right_high)?;
        let (mut left_sum, mut right_sum, mut outer) =
            (left_low.to_vec(), right_low.to_vec(), result.clone());
        add_into(&mut left_sum, left_high)?;
        add_into(&mut right_sum, right_high)?;
        add_into(&mut outer, &high)?;
        let mut middle = karatsuba(&left_sum, &right_sum)?;
        for (entry, excess) in middle.iter_mut().zip(&outer) {
            entry.try_add_in_place(&excess.try_opposite()?)?;
        }
        result.push(C::zero());
        result.extend(high);
        middle
    };
    result.resize(len, C::zero());
    add_into(&mut result[half..], &middle)?;
    Ok(result)
}

/// Adds entry by entry, as far as both reach.
pub(super) fn add_into<C: Semiring>(sums: &mut [C], amounts: &[C]) -> Result<()> {
    sums.iter_mut().zip(amounts).try_for_each(|(sum, amount)| sum.try_add_in_place(amount))
}
