//! Which terms to keep.

use std::fmt;
use std::sync::Arc;

use crate::Result;
use crate::algebra::Additive;
use crate::monomial::{IntoVariable, PowerProduct};

type Predicate<'a, C, M> = Arc<dyn Fn(&M, &C) -> bool + Send + Sync + 'a>;

/// A choice of the terms to keep in a product, a power or a sum. A new filter keeps everything, and
/// each method narrows it. All bounds are inclusive.
///
/// ```
/// use ringwork::prelude::*;
///
/// let p: Poly<i64> = "1 + x + q^-1 + q^2".parse()?;
/// let filter = TermFilter::new().max_exponent("x", 0).max_abs_exponent("q", 2).keep_if(|_, &c| c > 1);
/// assert_eq!(p.times_truncated(&p, &filter).to_string(), "2*q^2 + 2*q + 2*q^-1");
/// # Ok::<(), ringwork::Error>(())
/// ```
#[must_use]
pub struct TermFilter<'a, C, M> {
    bands: Vec<Band<M>>,
    predicates: Vec<Predicate<'a, C, M>>,
}

impl<'a, C, M> TermFilter<'a, C, M> {
    /// The filter that keeps every term.
    pub fn new() -> Self {
        Self { bands: Vec::new(), predicates: Vec::new() }
    }

    /// Keeps only the terms whose monomial and coefficient `predicate` accepts.
    pub fn keep_if(mut self, predicate: impl Fn(&M, &C) -> bool + Send + Sync + 'a) -> Self {
        self.predicates.push(Arc::new(predicate));
        self
    }

    /// Keeps only the terms that both filters keep.
    pub fn and(mut self, other: Self) -> Self {
        self.bands.extend(other.bands);
        self.predicates.extend(other.predicates);
        self
    }

    /// Whether a term is kept.
    pub fn keeps(&self, monomial: &M, coefficient: &C) -> bool {
        self.bands.iter().all(|band| band.admits(monomial))
            && self.predicates.iter().all(|predicate| predicate(monomial, coefficient))
    }

    /// Bounds a degree: a function of monomials that adds as they multiply.
    pub(crate) fn within(
        mut self,
        degree: impl Fn(&M) -> i64 + Send + Sync + 'static,
        least: i64,
        greatest: i64,
    ) -> Self {
        self.bands.push(Band { degree: Arc::new(degree), least, greatest });
        self
    }

    /// `old + amount` if that term is kept, and otherwise zero.
    pub(crate) fn filtered_sum(&self, monomial: &M, old: &C, amount: &C) -> Result<C>
    where
        C: Additive,
    {
        if !self.bands.iter().all(|band| band.admits(monomial)) {
            return Ok(C::zero());
        }
        let sum = old.try_plus(amount)?;
        Ok(if sum.is_zero() || self.keeps(monomial, &sum) { sum } else { C::zero() })
    }

    pub(super) fn bands(&self) -> &[Band<M>] {
        &self.bands
    }
}

impl<C, M: PowerProduct> TermFilter<'_, C, M> {
    /// Keeps only the terms whose exponents add up to at most `degree`.
    pub fn max_total_degree(self, degree: i64) -> Self {
        self.within(M::total_degree, i64::MIN, degree)
    }

    /// Keeps only the terms whose exponents add up to at least `degree`.
    pub fn min_total_degree(self, degree: i64) -> Self {
        self.within(M::total_degree, degree, i64::MAX)
    }

    /// Keeps only the terms in which a variable has at most this exponent.
    pub fn max_exponent(self, variable: impl IntoVariable<M::Variable>, exponent: i64) -> Self {
        self.exponent_within(variable.into_variable(), i64::MIN, exponent)
    }

    /// Keeps only the terms in which a variable has at least this exponent.
    pub fn min_exponent(self, variable: impl IntoVariable<M::Variable>, exponent: i64) -> Self {
        self.exponent_within(variable.into_variable(), exponent, i64::MAX)
    }

    /// Keeps only the terms in which a variable's exponent lies from `-magnitude` to `magnitude`.
    pub fn max_abs_exponent(self, variable: impl IntoVariable<M::Variable>, magnitude: u32) -> Self {
        self.exponent_within(variable.into_variable(), -i64::from(magnitude), magnitude.into())
    }

    fn exponent_within(self, variable: M::Variable, least: i64, greatest: i64) -> Self {
        self.within(move |monomial| monomial.exponent(&variable), least, greatest)
    }
}

impl<C, M> Default for TermFilter<'_, C, M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C, M> Clone for TermFilter<'_, C, M> {
    fn clone(&self) -> Self {
        Self { bands: self.bands.clone(), predicates: self.predicates.clone() }
    }
}

impl<C, M> fmt::Debug for TermFilter<'_, C, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bounds: Vec<_> = self.bands.iter().map(|band| band.least..=band.greatest).collect();
        f.debug_struct("TermFilter")
            .field("bounds", &bounds)
            .field("predicates", &self.predicates.len())
            .finish()
    }
}

/// The monomials whose degree, of some kind, lies in a range.
pub(super) struct Band<M> {
    pub(super) degree: Arc<dyn Fn(&M) -> i64 + Send + Sync>,
    least: i64,
    greatest: i64,
}

impl<M> Band<M> {
    pub(super) fn admits(&self, monomial: &M) -> bool {
        let degree = (self.degree)(monomial);
        self.contains(degree, degree)
    }

    /// Whether every degree from `low` to `high` is in the band.
    pub(super) fn contains(&self, low: i64, high: i64) -> bool {
        self.least <= low && high <= self.greatest
    }

    /// Whether some degree from `low` to `high` is in the band.
    pub(super) fn meets(&self, low: i64, high: i64) -> bool {
        self.least.max(low) <= self.greatest.min(high)
    }

    /// The least and the greatest degree among monomials, if there are any.
    pub(super) fn range<'m>(&self, monomials: impl Iterator<Item = &'m M>) -> Option<(i64, i64)>
    where
        M: 'm,
    {
        extremes(monomials.map(&*self.degree))
    }

    /// The band from which `factors` more factors, with degrees from `low` to `high`, can reach this one.
    pub(super) fn before(&self, factors: u32, (low, high): (i64, i64)) -> Self {
        let back = |end: i64, step: i64| {
            let end = i128::from(end) - i128::from(factors) * i128::from(step);
            end.clamp(i64::MIN.into(), i64::MAX.into()) as i64
        };
        Self { least: back(self.least, high), greatest: back(self.greatest, low), ..self.clone() }
    }
}

impl<M> Clone for Band<M> {
    fn clone(&self) -> Self {
        Self { degree: self.degree.clone(), ..*self }
    }
}

pub(super) fn extremes(values: impl Iterator<Item = i64>) -> Option<(i64, i64)> {
    values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
