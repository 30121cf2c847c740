//! Division with remainder, pseudo-division, and division by scalars.

use super::Dense;
use super::product::product_range;
use super::ring_kind::{is_finite, is_residues};
use super::series::series_quotient;
use crate::algebra::{CommutativeRing, Ring};
use crate::error::OrPanic;
use crate::{Error, Result};

impl<C: Ring> Dense<C> {
    /// `(q, r)` with `self == q * divisor + r` and `r` of lower degree than `divisor`.
    ///
    /// Over residues it takes O(M(n)), by Newton's iteration. Over the integers and rationals, where
    /// an inverse series would swell, it halves the quotient instead, in O(M(n) log n).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let x = Dense::<i64>::var();
    /// assert_eq!((x.pow(2) + 1).try_div_rem(&(&x - 1))?, (&x + 1, Dense::constant(2)));
    /// assert!(x.pow(2).try_div_rem(&(2 * &x)).is_err());
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the divisor is zero, the ring cannot divide by its leading coefficient where it has to,
    /// or the arithmetic overflows.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (leading, lower) = divisor.coefficients.split_last().ok_or_else(Error::division_by_zero)?;
        if self.len() < divisor.len() {
            // By a zero divisor not even this remainder is unique.
            leading.try_div_exact(leading)?;
            return Ok((Self::zero(), self.clone()));
        }
        let quotient = quotient(&self.coefficients, &divisor.coefficients)?;
        let mut remainder = product_range(&quotient, lower, 0..lower.len())?;
        for (entry, coefficient) in remainder.iter_mut().zip(&self.coefficients) {
            *entry = coefficient.try_minus(entry)?;
        }
        Ok((Self::new(quotient), Self::new(remainder)))
    }

    /// `(q, r)` with `self == q * divisor + r` and `r` of lower degree than `divisor`.
    ///
    /// # Panics
    /// Where [`try_div_rem`](Self::try_div_rem) fails.
    #[must_use]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).or_panic()
    }

    /// Divides each coefficient exactly.
    pub(super) fn divided_by_scalar(&self, divisor: &C) -> Result<Self> {
        if divisor.is_one() {
            return Ok(self.clone());
        }
        let divisor = Divisor::new(divisor);
        self.try_map_coefficients(|coefficient| divisor.divide(coefficient))
    }
}

impl<C: CommutativeRing> Dense<C> {
    /// `(q, r)` with `c^k * self == q * divisor + r` and `r` of lower degree than `divisor`, where
    /// `c` leads the divisor and `k` is one more than the difference of the degrees, or 0 if that
    /// is negative. It never divides, and takes O(k · deg divisor) ring operations.
    ///
    /// # Errors
    /// If the divisor is zero, or the arithmetic overflows.
    pub fn try_pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (leading, lower) = divisor.coefficients.split_last().ok_or_else(Error::division_by_zero)?;
        let steps = self.len().saturating_sub(lower.len());
        let mut powers = vec![C::one()];
        for exponent in 1..steps {
            powers.push(powers[exponent - 1].try_times(leading)?);
        }
        let mut rest = self.coefficients.clone();
        for degree in (0..steps).rev() {
            // A coefficient takes the factors that it has missed only when the divisor reaches it.
            rest[degree] = rest[degree].try_times(&powers[steps - 1 - degree])?;
            let (window, top) = rest[degree..].split_at_mut(lower.len());
            for (entry, coefficient) in window.iter_mut().zip(lower) {
                *entry = entry.try_times(leading)?;
                entry.try_sub_in_place(&top[0].try_times(coefficient)?)?;
            }
            top[0] = top[0].try_times(&powers[degree])?;
        }
        let quotient = rest.split_off(rest.len() - steps);
        Ok((Self::new(quotient), Self::new(rest)))
    }

    /// The quotient and remainder of a pseudo-division.
    ///
    /// # Panics
    /// Where [`try_pseudo_div_rem`](Self::try_pseudo_div_rem) fails.
    #[must_use]
    #[track_caller]
    pub fn pseudo_div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_pseudo_div_rem(divisor).or_panic()
    }
}

/// The quotient of a dividend that is at least as long as the divisor. Read from the top, it is a
/// quotient of series.
pub(super) fn quotient<C: Ring>(dividend: &[C], divisor: &[C]) -> Result<Vec<C>> {
    let len = dividend.len() - divisor.len() + 1;
    let from_top = |coefficients: &[C]| coefficients.iter().rev().take(len).cloned().collect::<Vec<_>>();
    let mut quotient = series_quotient(&from_top(dividend), &from_top(divisor), len)?;
    quotient.reverse();
    Ok(quotient)
}

/// A value to divide by many times: through its inverse, where that is exact and costs no more.
pub(crate) struct Divisor<'a, C> {
    value: &'a C,
    inverse: Option<C>,
}

impl<'a, C: Ring> Divisor<'a, C> {
    pub(crate) fn new(value: &'a C) -> Self {
        Self { value, inverse: if is_finite::<C>() { value.try_recip().ok() } else { None } }
    }

    #[inline]
    pub(crate) fn divide(&self, dividend: &C) -> Result<C> {
        match &self.inverse {
            Some(inverse) => dividend.try_times(inverse),
            None => dividend.try_div_exact(self.value),
        }
    }
}

/// Division by 1, 2, 3, …: through a table of inverses, where the factorials behind it cannot grow.
pub(super) struct NaturalDivisors<C> {
    inverses: Option<Vec<C>>,
}

impl<C: Ring> NaturalDivisors<C> {
    pub(super) fn up_to(last: usize) -> Self {
        let table = || invert_all(&(1..=last as u64).map(C::try_from_natural).collect::<Result<Vec<_>>>()?);
        Self { inverses: if is_residues::<C>() { table().ok() } else { None } }
    }

    pub(super) fn divide(&self, dividend: &C, divisor: usize) -> Result<C> {
        match &self.inverses {
            Some(inverses) => dividend.try_times(&inverses[divisor - 1]),
            None => dividend.try_div_exact(&C::try_from_natural(divisor as u64)?),
        }
    }
}

/// The inverses of all the values, for one inversion and three products each.
pub(super) fn invert_all<C: Ring>(values: &[C]) -> Result<Vec<C>> {
    let mut inverses = Vec::with_capacity(values.len());
    let mut product = C::try_from_natural(1)?;
    for value in values {
        let longer = product.try_times(value)?;
        inverses.push(std::mem::replace(&mut product, longer));
    }
    let mut inverse = product.try_recip()?;
    for (entry, value) in inverses.iter_mut().zip(values).rev() {
        *entry = inverse.try_times(entry)?;
        inverse = value.try_times(&inverse)?;
    }
    Ok(inverses)
}
