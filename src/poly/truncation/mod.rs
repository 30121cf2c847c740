//! Products, powers and sums that keep only the terms that a filter accepts.

mod filter;
mod product;

pub use filter::TermFilter;

use filter::Band;

use super::Poly;
use crate::Result;
use crate::algebra::{Flat, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::Monomial;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/truncation.md")]
struct Manual;

/// A power is squared while it has at most this many times the terms of the factors that it still
/// lacks. Beyond that, one factor at a time takes fewer pairs, even though the power keeps growing.
const MAX_SQUARED_GROWTH: usize = 4;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// Removes the terms that `filter` rejects. O(n).
    pub fn truncate(&mut self, filter: &TermFilter<'_, C, M>) {
        self.retain(|monomial, coefficient| filter.keeps(monomial, coefficient));
    }

    /// The terms of `self * other` that `filter` keeps.
    ///
    /// Bounds on degrees skip the work too: the time follows the pairs of terms that fall within
    /// them. A predicate sees each finished term once, and saves no work.
    ///
    /// # Errors
    /// If a coefficient or an exponent within the bounds overflows.
    pub fn try_times_truncated(&self, other: &Self, filter: &TermFilter<'_, C, M>) -> Result<Self> {
        let mut product = self.product_within(other, filter.bands())?;
        product.truncate(filter);
        Ok(product)
    }

    /// The terms of `self * other` that `filter` keeps.
    ///
    /// # Panics
    /// Where [`try_times_truncated`](Self::try_times_truncated) fails.
    #[must_use]
    #[track_caller]
    pub fn times_truncated(&self, other: &Self, filter: &TermFilter<'_, C, M>) -> Self {
        self.try_times_truncated(other, filter).or_panic()
    }

    /// The terms of `self` to a power that `filter` keeps.
    ///
    /// A lower power on the way loses only the terms that the remaining factors cannot bring back
    /// within the bounds, so negative exponents are safe. A predicate sees only the final terms.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let walk: Poly<i64> = "x + x^-1".parse()?;
    /// let returns = walk.try_pow_truncated(10, &TermFilter::new().max_abs_exponent("x", 0))?;
    /// assert_eq!(returns.to_string(), "252");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a coefficient or an exponent that the result depends on overflows; as for
    /// [`try_pow`](Self::try_pow) if the bounds cut nothing.
    pub fn try_pow_truncated(&self, exponent: u32, filter: &TermFilter<'_, C, M>) -> Result<Self> {
        let base = self.clone().into_storage::<Flat>();
        let cuts = filter.bands().iter().filter_map(|band| {
            let range = band.range(base.monomials())?;
            let reach = |end: i64| end.saturating_mul(exponent.into());
            (!band.contains(reach(range.0), reach(range.1))).then_some((band, range))
        });
        let cuts: Vec<_> = cuts.collect();
        let mut power = if cuts.is_empty() || exponent == 0 {
            base.try_pow(exponent)?
        } else {
            base.partial_power(exponent, &|factors| {
                cuts.iter().map(|&(band, range)| band.before(exponent - factors, range)).collect()
            })?
        };
        power.truncate(filter);
        Ok(power.into_storage())
    }

    /// The terms of `self` to a power that `filter` keeps.
    ///
    /// # Panics
    /// Where [`try_pow_truncated`](Self::try_pow_truncated) fails.
    #[must_use]
    #[track_caller]
    pub fn pow_truncated(&self, exponent: u32, filter: &TermFilter<'_, C, M>) -> Self {
        self.try_pow_truncated(exponent, filter).or_panic()
    }

    /// Adds to the coefficient of a monomial, and removes that term if `filter` then rejects it.
    /// Costs a look-up and an insertion.
    ///
    /// # Errors
    /// If the sum overflows. The polynomial is then unchanged.
    pub fn try_add_to_coefficient_truncated(
        &mut self,
        monomial: M,
        amount: &C,
        filter: &TermFilter<'_, C, M>,
    ) -> Result<()> {
        let sum = filter.filtered_sum(&monomial, &self.coefficient(&monomial), amount)?;
        self.set_coefficient(monomial, sum);
        Ok(())
    }

    /// Adds to the coefficient of a monomial, and removes that term if `filter` then rejects it.
    ///
    /// # Panics
    /// Where [`try_add_to_coefficient_truncated`](Self::try_add_to_coefficient_truncated) fails.
    #[track_caller]
    pub fn add_to_coefficient_truncated(&mut self, monomial: M, amount: &C, filter: &TermFilter<'_, C, M>) {
        self.try_add_to_coefficient_truncated(monomial, amount, filter).or_panic();
    }
}

impl<C: Semiring, M: Monomial> Poly<C, M, Flat> {
    /// A positive power, where a product of `k` factors needs only its terms within `bands(k)`.
    fn partial_power(&self, exponent: u32, bands: &dyn Fn(u32) -> Vec<Band<M>>) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let mut factors = exponent / 2;
        let mut power = self.partial_power(factors, bands)?;
        if power.len() <= (factors as usize).saturating_mul(MAX_SQUARED_GROWTH * self.len()) {
            factors *= 2;
            power = power.product_within(&power, &bands(factors))?;
        }
        (factors..exponent).try_fold(power, |power, done| power.product_within(self, &bands(done + 1)))
    }
}
