//! Replacing one variable, by a coefficient or by a polynomial.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Poly;
use super::horner::{Horner, signed_power};
use crate::Result;
use crate::algebra::{Flat, Semiring, Storage};
use crate::error::OrPanic;
use crate::kernel::memory;
use crate::monomial::{IntoVariable, PowerProduct};

impl<C: Semiring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// The polynomial as one in a single variable: each exponent that occurs, with its coefficient,
    /// which is a polynomial in the other variables. O(n log n).
    ///
    /// # Errors
    /// If the monomial type has no such variable.
    pub fn try_coefficients_in(
        &self,
        variable: impl IntoVariable<M::Variable>,
    ) -> Result<BTreeMap<i64, Self>> {
        let groups = self.grouped_by(&variable.into_variable())?;
        Ok(groups.into_iter().map(|(exponent, terms)| (exponent, Self::from_sorted(terms))).collect())
    }

    /// The terms of each group ascend, as dividing by one monomial keeps the order.
    fn grouped_by(&self, variable: &M::Variable) -> Result<BTreeMap<i64, Vec<(M, C)>>> {
        M::one().try_with_exponent(variable, 0)?;
        let mut groups = BTreeMap::<i64, Vec<(M, C)>>::new();
        for (monomial, coefficient) in self.terms() {
            let term = (monomial.try_with_exponent(variable, 0)?, coefficient.clone());
            groups.entry(monomial.exponent(variable)).or_default().push(term);
        }
        Ok(groups)
    }

    /// Gives one variable a value, and keeps the others. O(n log n).
    ///
    /// # Errors
    /// If the monomial type has no such variable, a negative power meets a value with no inverse,
    /// or a coefficient overflows.
    pub fn try_partial_evaluate(&self, variable: impl IntoVariable<M::Variable>, value: &C) -> Result<Self> {
        let variable = variable.into_variable();
        M::one().try_with_exponent(&variable, 0)?;
        let (mut powers, mut terms) = (BTreeMap::new(), memory::with_capacity(self.len()));
        for (monomial, coefficient) in self.terms() {
            let exponent = monomial.exponent(&variable);
            let power = match powers.entry(exponent) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(unknown) => unknown.insert(signed_power(value, exponent)?),
            };
            terms.push((monomial.try_with_exponent(&variable, 0)?, power.try_times(coefficient)?));
        }
        Self::try_from_terms(terms)
    }

    /// Gives one variable a value, and keeps the others. O(n log n).
    ///
    /// # Panics
    /// Where [`try_partial_evaluate`](Self::try_partial_evaluate) fails.
    #[must_use]
    #[track_caller]
    pub fn partial_evaluate(&self, variable: impl IntoVariable<M::Variable>, value: &C) -> Self {
        self.try_partial_evaluate(variable, value).or_panic()
    }

    /// Replaces one variable by a polynomial, with one polynomial product for each of its exponents.
    /// To replace all at once, use [`try_evaluate_in`](Self::try_evaluate_in).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "x^2 - y".parse()?;
    /// assert_eq!(p.try_substitute("x", &"y + 1".parse()?)?.to_string(), "y^2 + y + 1");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the monomial type has no such variable, a negative power meets a replacement with no
    /// inverse, or the arithmetic overflows.
    pub fn try_substitute(
        &self,
        variable: impl IntoVariable<M::Variable>,
        replacement: &Self,
    ) -> Result<Self> {
        let replacement = replacement.clone().into_storage::<Flat>();
        let values = [&replacement];
        let mut horner = Horner::new(&values);
        for (exponent, terms) in self.grouped_by(&variable.into_variable())?.into_iter().rev() {
            let path = [(0, exponent)];
            horner.add_term(if exponent == 0 { &[] } else { &path }, Poly::from_sorted(terms))?;
        }
        horner.finish().map(Poly::into_storage)
    }

    /// Replaces one variable by a polynomial, with one polynomial product for each of its exponents.
    ///
    /// # Panics
    /// Where [`try_substitute`](Self::try_substitute) fails.
    #[must_use]
    #[track_caller]
    pub fn substitute(&self, variable: impl IntoVariable<M::Variable>, replacement: &Self) -> Self {
        self.try_substitute(variable, replacement).or_panic()
    }
}
