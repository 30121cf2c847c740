//! Truncated power series. Each method takes the number of coefficients to find, `len`, and gives
//! its answer modulo `x^len`.

use super::division::{Divisor, NaturalDivisors};
use super::product::product_range;
use super::ring_kind::is_residues;
use super::{Dense, check_len, recurrence};
use crate::algebra::additive::repeat;
use crate::algebra::{CommutativeRing, Differentiate, Ring, Semiring};
use crate::{Error, ErrorKind, Result};

/// From this many terms of both the quotient and the divisor, Newton's iteration is the faster.
const NEWTON_THRESHOLD: usize = 64;

impl<C: Semiring> Dense<C> {
    /// The product modulo `x^len`. O(M(len)).
    ///
    /// # Errors
    /// If one of these coefficients overflows.
    pub fn try_series_times(&self, other: &Self, len: usize) -> Result<Self> {
        let len = len.min(self.len() + other.len());
        product_range(&self.coefficients, &other.coefficients, 0..len).map(Self::new)
    }

    /// A power modulo `x^len`. O(M(len) log exponent).
    ///
    /// # Errors
    /// If a coefficient overflows, or more than 2^28 are asked for.
    pub fn try_series_pow(&self, exponent: u64, len: usize) -> Result<Self> {
        let valuation = self.valuation();
        let shift = valuation as u128 * u128::from(exponent);
        if shift >= len as u128 {
            return Ok(Self::zero());
        }
        let len =
            check_len((self.degree().unwrap_or(0) as u128 * u128::from(exponent) + 1).min(len as u128))?;
        let (base, len) = (self.shifted_down(valuation), len - shift as usize);
        // A ring of growing values refuses a hopeless power here, before any memory is spent on it.
        base.coefficient(0).try_power(exponent)?;
        let power = repeat(&base.truncated(len), exponent, |left, right| left.try_series_times(right, len))?;
        power.unwrap_or_else(Self::one).shifted_up(shift as usize)
    }
}

impl<C: Ring> Dense<C> {
    /// The inverse modulo `x^len`. It costs as much as [`try_div_rem`](Self::try_div_rem).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let fibonacci = Dense::from([1_i64, -1, -1]).try_series_recip(7)?;
    /// assert_eq!(fibonacci.coefficients(), [1, 1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the constant term has no inverse, a coefficient overflows, or `len` is over 2^28.
    pub fn try_series_recip(&self, len: usize) -> Result<Self> {
        self.coefficient(0).try_recip()?;
        if const { is_residues::<C>() } && suits_newton(&self.coefficients, check_len(len as u128)?) {
            return newton_inverse(&self.coefficients, len).map(Self::new);
        }
        Self::one().try_series_div(self, len)
    }

    /// The `q` with `q * divisor == self` modulo `x^len`. It costs as much as
    /// [`try_div_rem`](Self::try_div_rem).
    ///
    /// # Errors
    /// If the ring cannot divide by the divisor's constant term where it has to, a coefficient
    /// overflows, or `len` is over 2^28.
    pub fn try_series_div(&self, divisor: &Self, len: usize) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        series_quotient(&self.coefficients, &divisor.coefficients, check_len(len as u128)?).map(Self::new)
    }
}

impl<C: CommutativeRing> Dense<C> {
    /// The logarithm modulo `x^len`. It costs one quotient of series.
    ///
    /// # Errors
    /// If the constant term is not 1, the ring cannot divide by a degree where it has to, a
    /// coefficient overflows, or `len` is over 2^28.
    pub fn try_series_log(&self, len: usize) -> Result<Self> {
        require(self.coefficient(0).is_one(), "the logarithm of a series needs the constant term 1")?;
        let derivative = self.truncated(len).try_derivative(0)?;
        let slope = derivative.try_series_div(self, len.saturating_sub(1))?;
        // Where a degree is zero in the ring, even a zero leaves that coefficient undetermined.
        let divisors = NaturalDivisors::up_to(len.saturating_sub(1));
        let higher = (1..len).map(|degree| divisors.divide(&slope.coefficient(degree - 1), degree));
        std::iter::once(Ok(C::zero())).chain(higher).collect()
    }

    /// The exponential modulo `x^len`. O(M(len) log len).
    ///
    /// # Errors
    /// If the constant term is not 0, the ring cannot divide by a degree where it has to, a
    /// coefficient overflows, or `len` is over 2^28.
    pub fn try_series_exp(&self, len: usize) -> Result<Self> {
        require(self.coefficient(0).is_zero(), "the exponential of a series needs the constant term 0")?;
        // g = exp f solves x·g′ = g · x·f′.
        let weights = self.truncated(len).try_derivative(0)?.shifted_up(1)?;
        let divisors = NaturalDivisors::up_to(check_len(len as u128)?.saturating_sub(1));
        let finish =
            |degree, sum: &C| if degree == 0 { C::try_from_natural(1) } else { divisors.divide(sum, degree) };
        recurrence::solve(&weights.coefficients, len, &finish).map(Self::new)
    }

    /// The square root modulo `x^len` whose lowest coefficient is 1. It costs about one quotient of
    /// series. If the lowest coefficient is another square, divide by that first.
    ///
    /// # Errors
    /// If the lowest term is not an even power of x with coefficient 1, the ring cannot halve where
    /// it has to, a coefficient overflows, or `len` is over 2^28.
    pub fn try_series_sqrt(&self, len: usize) -> Result<Self> {
        let valuation = self.valuation();
        require(
            self.is_zero() || valuation.is_multiple_of(2) && self.coefficients[valuation].is_one(),
            "the square root of a series needs a lowest term of even degree with coefficient 1",
        )?;
        let len = check_len(len as u128)?.saturating_sub(valuation / 2);
        if self.is_zero() || len == 0 {
            return Ok(Self::zero());
        }
        let (square, mut root) = (&self.coefficients[valuation..], vec![C::one()]);
        let two = C::try_from_natural(2)?;
        let two = Divisor::new(&two);
        for target in doubling_lengths(len) {
            // Newton's step: the next terms are (square − root²) / (2·root).
            let mut excess = product_range(&root, &root, root.len()..target)?;
            for (entry, degree) in excess.iter_mut().zip(root.len()..) {
                *entry = two.divide(&square.get(degree).unwrap_or(&C::zero()).try_minus(entry)?)?;
            }
            root.extend(series_quotient(&excess, &root, excess.len())?);
        }
        Self::new(root).shifted_up(valuation / 2)
    }
}

fn require(condition: bool, message: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::new(ErrorKind::InvalidArgument, message)) }
}

/// Lengths from 2 up to `len`, each at most twice the one before.
fn doubling_lengths(len: usize) -> impl Iterator<Item = usize> {
    (0..len.next_power_of_two().ilog2()).rev().map(move |halvings| len.div_ceil(1 << halvings))
}

/// In a ring whose values grow or overflow, the inverse may be far larger than the quotient.
fn suits_newton<C: Ring>(divisor: &[C], len: usize) -> bool {
    is_residues::<C>() && len.min(divisor.len()) >= NEWTON_THRESHOLD
}

/// Exactly `len` terms of a quotient of series. The divisor is not empty.
pub(super) fn series_quotient<C: Ring>(dividend: &[C], divisor: &[C], len: usize) -> Result<Vec<C>> {
    if const { is_residues::<C>() } && suits_newton(divisor, len) {
        return newton_quotient(dividend, divisor, len);
    }
    let (constant, zero) = (Divisor::new(&divisor[0]), C::zero());
    let finish = |degree, sum: &C| constant.divide(&dividend.get(degree).unwrap_or(&zero).try_minus(sum)?);
    recurrence::solve(divisor, len, &finish)
}

fn newton_inverse<C: Ring>(series: &[C], len: usize) -> Result<Vec<C>> {
    let mut inverse = vec![series[0].try_recip()?];
    for target in doubling_lengths(len) {
        let next = newton_step(&[], series, &inverse, &inverse, target)?;
        inverse.extend(next);
    }
    Ok(inverse)
}

/// Karp and Markstein's form, which needs the inverse to only half the length.
fn newton_quotient<C: Ring>(dividend: &[C], divisor: &[C], len: usize) -> Result<Vec<C>> {
    let inverse = newton_inverse(divisor, len.div_ceil(2))?;
    let mut quotient = product_range(dividend, &inverse, 0..inverse.len())?;
    quotient.extend(newton_step(dividend, divisor, &quotient, &inverse, len)?);
    Ok(quotient)
}

/// The terms of `dividend / divisor` that follow `known`, up to `len`, given as many of the inverse.
fn newton_step<C: Ring>(
    dividend: &[C],
    divisor: &[C],
    known: &[C],
    inverse: &[C],
    len: usize,
) -> Result<Vec<C>> {
    let (mut excess, zero) = (product_range(known, divisor, known.len()..len)?, C::zero());
    for (entry, degree) in excess.iter_mut().zip(known.len()..) {
        *entry = dividend.get(degree).unwrap_or(&zero).try_minus(entry)?;
    }
    product_range(&excess, inverse, 0..excess.len())
}
