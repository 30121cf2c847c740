//! Degrees and variables. Each takes one pass over the terms, and each degree of zero is `None`.

use std::collections::BTreeSet;

use super::Poly;
use crate::algebra::{Semiring, Storage};
use crate::monomial::{IntoVariable, PowerProduct};

impl<C: Semiring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// The greatest exponent of a variable; `None` for the zero polynomial. O(n).
    pub fn degree(&self, variable: impl IntoVariable<M::Variable>) -> Option<i64> {
        self.exponents(variable.into_variable()).max()
    }

    /// The least exponent of a variable; `None` for the zero polynomial. O(n).
    pub fn min_degree(&self, variable: impl IntoVariable<M::Variable>) -> Option<i64> {
        self.exponents(variable.into_variable()).min()
    }

    /// The greatest sum of the exponents of a term; `None` for the zero polynomial. O(n).
    pub fn total_degree(&self) -> Option<i64> {
        self.terms.unordered().map(|(monomial, _)| monomial.total_degree()).max()
    }

    /// The variables that occur, in ascending order. O(n).
    pub fn variables(&self) -> Vec<M::Variable> {
        let mut variables = BTreeSet::new();
        for (monomial, _) in self.terms.unordered() {
            variables.extend(monomial.powers().map(|power| power.0));
        }
        variables.into_iter().collect()
    }

    fn exponents(&self, variable: M::Variable) -> impl Iterator<Item = i64> {
        self.terms.unordered().map(move |(monomial, _)| monomial.exponent(&variable))
    }
}
