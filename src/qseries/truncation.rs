//! Truncation, with the x's and q told apart.

use std::fmt;
use std::sync::Arc;

use super::QSeries;
use crate::Result;
use crate::algebra::Semiring;
use crate::error::OrPanic;
use crate::monomial::{Indexed, PowerProduct};
use crate::poly::TermFilter;

type Predicate<'a, C> = Arc<dyn Fn(&[i32], i32, &C) -> bool + Send + Sync + 'a>;

/// A [`TermFilter`] for a [`QSeries`]. A new one keeps everything, and each method narrows it. All
/// bounds are inclusive.
///
/// ```
/// use ringwork::prelude::*;
///
/// let mut series = QSeries::<i64>::new(1)?;
/// series.set_coefficient(&[1], 2, 1);
/// series.set_coefficient(&[0], -1, 1);
/// let filter = QFilter::new().max_total_x_degree(2).max_abs_q_exponent(3);
/// assert_eq!(series.try_pow_truncated(4, &filter)?.to_string(), "4*x1*q^-1 + 6*x1^2*q^2");
/// # Ok::<(), ringwork::Error>(())
/// ```
#[must_use]
pub struct QFilter<'a, C> {
    bounds: Vec<(Degree, i64, i64)>,
    predicates: Vec<Predicate<'a, C>>,
}

#[derive(Clone, Copy, Debug)]
enum Degree {
    X(usize),
    TotalX,
    Q,
}

impl<'a, C> QFilter<'a, C> {
    /// The filter that keeps every term.
    pub fn new() -> Self {
        Self { bounds: Vec::new(), predicates: Vec::new() }
    }

    /// Keeps only the terms whose x exponents add up to at most `degree`.
    pub fn max_total_x_degree(self, degree: i64) -> Self {
        self.within(Degree::TotalX, i64::MIN, degree)
    }

    /// Keeps only the terms whose x exponents add up to at least `degree`.
    pub fn min_total_x_degree(self, degree: i64) -> Self {
        self.within(Degree::TotalX, degree, i64::MAX)
    }

    /// Keeps only the terms in which an x variable has at most this exponent.
    pub fn max_x_exponent(self, index: usize, exponent: i64) -> Self {
        self.within(Degree::X(index), i64::MIN, exponent)
    }

    /// Keeps only the terms in which an x variable has at least this exponent.
    pub fn min_x_exponent(self, index: usize, exponent: i64) -> Self {
        self.within(Degree::X(index), exponent, i64::MAX)
    }

    /// Keeps only the terms in which the exponent of an x variable lies from `-magnitude` to `magnitude`.
    pub fn max_abs_x_exponent(self, index: usize, magnitude: u32) -> Self {
        self.within(Degree::X(index), -i64::from(magnitude), magnitude.into())
    }

    /// Keeps only the terms in which q has at most this exponent.
    pub fn max_q_exponent(self, exponent: i64) -> Self {
        self.within(Degree::Q, i64::MIN, exponent)
    }

    /// Keeps only the terms in which q has at least this exponent.
    pub fn min_q_exponent(self, exponent: i64) -> Self {
        self.within(Degree::Q, exponent, i64::MAX)
    }

    /// Keeps only the terms in which the exponent of q lies from `-magnitude` to `magnitude`.
    pub fn max_abs_q_exponent(self, magnitude: u32) -> Self {
        self.within(Degree::Q, -i64::from(magnitude), magnitude.into())
    }

    /// Keeps only the terms whose x exponents, q exponent and coefficient `predicate` accepts.
    pub fn keep_if(mut self, predicate: impl Fn(&[i32], i32, &C) -> bool + Send + Sync + 'a) -> Self {
        self.predicates.push(Arc::new(predicate));
        self
    }

    /// Keeps only the terms that both filters keep.
    pub fn and(mut self, other: Self) -> Self {
        self.bounds.extend(other.bounds);
        self.predicates.extend(other.predicates);
        self
    }

    fn within(mut self, degree: Degree, least: i64, greatest: i64) -> Self {
        self.bounds.push((degree, least, greatest));
        self
    }

    /// The same filter on [`QSeries::to_poly`].
    fn flattened(&self, series: &QSeries<C>) -> Result<TermFilter<'_, C, Indexed>> {
        let q = series.num_x_variables();
        let mut filter = TermFilter::new();
        for &(degree, least, greatest) in &self.bounds {
            if let Degree::X(index) = degree {
                series.check_variable(index)?;
            }
            let degree = move |monomial: &Indexed| match degree {
                Degree::X(index) => monomial.exponent(index),
                Degree::TotalX => monomial.total_degree() - monomial.exponent(q),
                Degree::Q => monomial.exponent(q),
            };
            filter = filter.within(degree, least, greatest);
        }
        Ok(self.predicates.iter().fold(filter, |filter, predicate| {
            filter.keep_if(move |monomial, coefficient| {
                let mut row = monomial.0.as_slice().to_vec();
                row.resize(q + 1, 0);
                predicate(&row[..q], row[q], coefficient)
            })
        }))
    }
}

impl<C> Default for QFilter<'_, C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> Clone for QFilter<'_, C> {
    fn clone(&self) -> Self {
        Self { bounds: self.bounds.clone(), predicates: self.predicates.clone() }
    }
}

impl<C> fmt::Debug for QFilter<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QFilter")
            .field("bounds", &self.bounds)
            .field("predicates", &self.predicates.len())
            .finish()
    }
}

impl<C: Semiring> QSeries<C> {
    /// Removes the terms that `filter` rejects. O(n).
    ///
    /// # Errors
    /// If the filter bounds an x variable that the series does not have.
    pub fn try_truncate(&mut self, filter: &QFilter<'_, C>) -> Result<()> {
        let mut polynomial = self.to_poly();
        polynomial.truncate(&filter.flattened(self)?);
        *self = self.with_poly(polynomial);
        Ok(())
    }

    /// Removes the terms that `filter` rejects. O(n).
    ///
    /// # Panics
    /// Where [`try_truncate`](Self::try_truncate) fails.
    #[track_caller]
    pub fn truncate(&mut self, filter: &QFilter<'_, C>) {
        self.try_truncate(filter).or_panic();
    }

    /// The terms of `self * other` that `filter` keeps, as [`Poly`](crate::Poly::try_times_truncated)
    /// finds them.
    ///
    /// # Errors
    /// If the series and the filter do not agree on the variables, or a term within the bounds overflows.
    pub fn try_times_truncated(&self, other: &Self, filter: &QFilter<'_, C>) -> Result<Self> {
        self.check_operand(other)?;
        Ok(self.with_poly(self.to_poly().try_times_truncated(&other.to_poly(), &filter.flattened(self)?)?))
    }

    /// The terms of `self * other` that `filter` keeps.
    ///
    /// # Panics
    /// Where [`try_times_truncated`](Self::try_times_truncated) fails.
    #[must_use]
    #[track_caller]
    pub fn times_truncated(&self, other: &Self, filter: &QFilter<'_, C>) -> Self {
        self.try_times_truncated(other, filter).or_panic()
    }

    /// The terms of `self` to a power that `filter` keeps, as [`Poly`](crate::Poly::try_pow_truncated)
    /// finds them.
    ///
    /// # Errors
    /// If the filter bounds an x variable that the series does not have, or the arithmetic overflows.
    pub fn try_pow_truncated(&self, exponent: u32, filter: &QFilter<'_, C>) -> Result<Self> {
        Ok(self.with_poly(self.to_poly().try_pow_truncated(exponent, &filter.flattened(self)?)?))
    }

    /// The terms of `self` to a power that `filter` keeps.
    ///
    /// # Panics
    /// Where [`try_pow_truncated`](Self::try_pow_truncated) fails.
    #[must_use]
    #[track_caller]
    pub fn pow_truncated(&self, exponent: u32, filter: &QFilter<'_, C>) -> Self {
        self.try_pow_truncated(exponent, filter).or_panic()
    }

    /// Adds to the coefficient of a term, and removes that term if `filter` then rejects it.
    ///
    /// # Errors
    /// If `x` or the filter does not agree with the variables, or the sum overflows.
    pub fn try_add_to_coefficient_truncated(
        &mut self,
        x: &[i32],
        q: i32,
        amount: &C,
        filter: &QFilter<'_, C>,
    ) -> Result<()> {
        let old = self.try_coefficient(x, q)?;
        let sum =
            filter.flattened(self)?.filtered_sum(&[x, &[q]].concat().as_slice().into(), &old, amount)?;
        self.try_set_coefficient(x, q, sum).map(drop)
    }

    /// Adds to the coefficient of a term, and removes that term if `filter` then rejects it.
    ///
    /// # Panics
    /// Where [`try_add_to_coefficient_truncated`](Self::try_add_to_coefficient_truncated) fails.
    #[track_caller]
    pub fn add_to_coefficient_truncated(&mut self, x: &[i32], q: i32, amount: &C, filter: &QFilter<'_, C>) {
        self.try_add_to_coefficient_truncated(x, q, amount, filter).or_panic();
    }
}
