//! Changing the ring, the monomial or the storage.

use super::Poly;
use crate::Result;
use crate::algebra::{Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::variable::{Identity, check_distinct, translate};
use crate::monomial::{Monomial, PowerProduct};

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The same polynomial in another storage. O(n), or O(n log n) from a hashed one.
    pub fn into_storage<Other: Storage>(self) -> Poly<C, M, Other> {
        Poly::from_sorted(self.terms.into_sorted())
    }

    /// Applies a function to each coefficient, and drops the terms that become zero. O(n).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "7x^2 - x".parse()?;
    /// assert_eq!(p.map_coefficients(|&c| ModP::<7>::from_int(c)).to_string(), "6*x");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    pub fn map_coefficients<D: Semiring>(&self, mut map: impl FnMut(&C) -> D) -> Poly<D, M, B> {
        self.try_map_coefficients(|coefficient| Ok(map(coefficient))).or_panic()
    }

    /// [`map_coefficients`](Self::map_coefficients) with a function that can fail.
    ///
    /// # Errors
    /// The first that `map` returns.
    pub fn try_map_coefficients<D: Semiring>(
        &self,
        map: impl FnMut(&C) -> Result<D>,
    ) -> Result<Poly<D, M, B>> {
        self.terms.try_map_values(map).map(Poly::from)
    }

    /// Applies a function to each monomial, and adds the terms that meet. O(n log n).
    ///
    /// # Errors
    /// The first that `map` returns, or an overflow as terms are added.
    pub fn try_map_monomials<N: Monomial>(
        &self,
        mut map: impl FnMut(&M) -> Result<N>,
    ) -> Result<Poly<C, N, B>> {
        let terms = self.terms().map(|(monomial, coefficient)| Ok((map(monomial)?, coefficient.clone())));
        Poly::try_from_terms(terms.collect::<Result<Vec<_>>>()?)
    }
}

impl<C: Semiring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// The same polynomial over another monomial type or order. O(n log n).
    ///
    /// Between named and indexed variables, `names[i]` is the name of index `i`. Between two types
    /// of one kind, each variable stays itself and `names` may be empty.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "a*b^2 + 1".parse()?;
    /// let q = p.try_convert_monomials::<Fixed<2>>(&["b", "a"])?;
    /// assert_eq!(q.to_string(), "x^2*y + 1");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a variable is not listed or is listed twice, or the new type cannot hold a monomial.
    pub fn try_convert_monomials<N: PowerProduct>(&self, names: &[&str]) -> Result<Poly<C, N, B>> {
        check_distinct(names)?;
        let sources = self.variables();
        let targets: Vec<N::Variable> =
            sources.iter().map(|source| translate(source.key(), names)).collect::<Result<_>>()?;
        let target = |source: M::Variable| &targets[sources.partition_point(|other| *other < source)];
        self.try_map_monomials(|monomial| {
            N::try_from_powers(monomial.powers().map(|(variable, exponent)| (target(variable), exponent)))
        })
    }
}
