//! Sparse polynomials: finite maps from monomials to coefficients.
//!
//! This file holds the type and its terms. Each operation has a file of its own.

mod algebra;
mod arity;
mod convert;
mod degree;
mod dense;
mod derivative;
mod display;
mod division;
pub(crate) mod estimate;
mod evaluate;
mod gcd;
pub(crate) mod horner;
mod interop;
mod operators;
pub(crate) mod parse;
mod power;
mod product;
#[cfg(feature = "serde")]
mod stored;
mod substitute;
mod truncation;
mod widen;

use std::fmt;
use std::hash::{Hash, Hasher};

pub use evaluate::Point;
pub use power::multinomial_term_count;
pub use truncation::TermFilter;

use crate::Result;
use crate::algebra::{BTree, Entries, FiniteMap, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::{Arity, IntoVariable, Monomial, Named, PowerProduct};

/// A polynomial: a finite map from monomials `M` to coefficients `C`, kept in a storage `B`.
///
/// The three are independent choices. No zero is ever stored, so memory follows the number of
/// terms, never the degree. A `Poly` is itself a ring, so it can be a coefficient.
///
/// Every operator has a `try_` twin that returns an error, overflow above all, where the operator
/// panics with the same message. A failed operation leaves its operands as they were.
///
/// ```
/// use ringwork::prelude::*;
///
/// let p: Poly<i64> = "(x + y^-1)^2".parse()?;
/// assert_eq!(p.derivative("x").to_string(), "2*x + 2*y^-1");
///
/// let [x, y] = Poly::<i64, Fixed<2>, Flat>::vars();
/// assert_eq!(((&x + &y) * (&x - &y)).evaluate(&[5, 3]), 16);
/// assert!((x + y).try_pow(67).is_err());
/// # Ok::<(), ringwork::Error>(())
/// ```
pub struct Poly<C, M = Named, B: Storage = BTree> {
    terms: FiniteMap<M, C, B>,
}

impl<C, M, B: Storage> Poly<C, M, B> {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self { terms: FiniteMap::new() }
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether there are no terms: the same as [`is_zero`](Self::is_zero).
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// Removes every term.
    pub fn clear(&mut self) {
        self.terms.clear();
    }

    /// The polynomial as a map from monomials to coefficients.
    pub fn as_map(&self) -> &FiniteMap<M, C, B> {
        &self.terms
    }
}

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The polynomial 1.
    pub fn one() -> Self {
        Self::constant(C::one())
    }

    /// A constant polynomial.
    pub fn constant(coefficient: C) -> Self {
        Self::term(M::one(), coefficient)
    }

    /// A polynomial of one term, or of none if the coefficient is zero.
    pub fn term(monomial: M, coefficient: C) -> Self {
        Self::from_sorted(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    /// The sum of terms in any order; `collect` does the same. O(n log n).
    ///
    /// # Errors
    /// If the coefficients of one monomial overflow as they are added.
    pub fn try_from_terms(terms: impl IntoIterator<Item = (M, C)>) -> Result<Self> {
        FiniteMap::try_from_entries(terms).map(Self::from)
    }

    /// From non-zero terms that strictly ascend.
    pub(crate) fn from_sorted(terms: Vec<(M, C)>) -> Self {
        FiniteMap::from_sorted(terms).into()
    }

    /// The terms, from the lowest monomial to the highest. A hashed storage sorts them first.
    #[doc(alias = "iter")]
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&M, &C)> + ExactSizeIterator + Clone {
        self.terms.iter()
    }

    /// The term with the highest monomial, unless the polynomial is zero. O(n) in a hashed storage.
    pub fn leading_term(&self) -> Option<(&M, &C)> {
        self.terms.last()
    }

    /// The coefficient of the [leading term](Self::leading_term).
    pub fn leading_coefficient(&self) -> Option<&C> {
        self.leading_term().map(|(_, coefficient)| coefficient)
    }

    /// The coefficient of a monomial; zero if there is no such term. Costs one look-up.
    pub fn coefficient(&self, monomial: &M) -> C {
        self.terms.get(monomial).cloned().unwrap_or_else(C::zero)
    }

    /// Sets the coefficient of a monomial, and returns the old one. Costs one insertion.
    pub fn set_coefficient(&mut self, monomial: M, coefficient: C) -> C {
        self.terms.set(monomial, coefficient)
    }

    /// Adds to the coefficient of a monomial. Costs one insertion.
    ///
    /// # Errors
    /// If the sum overflows. The polynomial is then unchanged.
    pub fn try_add_to_coefficient(&mut self, monomial: M, amount: &C) -> Result<()> {
        self.terms.try_add_to(monomial, amount)
    }

    /// Adds to the coefficient of a monomial. Costs one insertion.
    ///
    /// # Panics
    /// Where [`try_add_to_coefficient`](Self::try_add_to_coefficient) fails.
    #[track_caller]
    pub fn add_to_coefficient(&mut self, monomial: M, amount: &C) {
        self.try_add_to_coefficient(monomial, amount).or_panic();
    }

    /// Removes the terms that `keep` rejects. O(n).
    pub fn retain(&mut self, keep: impl FnMut(&M, &C) -> bool) {
        self.terms.retain(keep);
    }

    /// Hints that `additional` more terms are coming.
    pub fn reserve(&mut self, additional: usize) {
        self.terms.reserve(additional);
    }
}

impl<C: Semiring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// A variable, by name or by index as the monomial type has it.
    ///
    /// # Errors
    /// If the monomial type has no such variable.
    pub fn try_var(variable: impl IntoVariable<M::Variable>) -> Result<Self> {
        Ok(Self::term(M::try_from_powers([(variable, 1)])?, C::try_from_natural(1)?))
    }

    /// A variable, by name or by index as the monomial type has it.
    ///
    /// # Panics
    /// Where [`try_var`](Self::try_var) fails.
    #[track_caller]
    pub fn var(variable: impl IntoVariable<M::Variable>) -> Self {
        Self::try_var(variable).or_panic()
    }

    /// All the variables, in order. For named ones, write `["x", "y"].map(Poly::var)`.
    pub fn vars<const N: usize>() -> [Self; N]
    where
        M: Arity<N>,
    {
        std::array::from_fn(|index| Self::var(index))
    }
}

impl<C, M, B: Storage> From<FiniteMap<M, C, B>> for Poly<C, M, B> {
    fn from(terms: FiniteMap<M, C, B>) -> Self {
        Self { terms }
    }
}

/// Panics where [`Poly::try_from_terms`] fails.
impl<C: Semiring, M: Monomial, B: Storage> FromIterator<(M, C)> for Poly<C, M, B> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = (M, C)>>(terms: I) -> Self {
        Self::try_from_terms(terms).or_panic()
    }
}

/// Adds the terms. Panics on overflow, leaving the polynomial as it was.
impl<C: Semiring, M: Monomial, B: Storage> Extend<(M, C)> for Poly<C, M, B> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = (M, C)>>(&mut self, terms: I) {
        *self += Self::from_iter(terms);
    }
}

/// The terms, from the lowest monomial to the highest.
impl<C, M: Monomial, B: Storage> IntoIterator for Poly<C, M, B> {
    type Item = (M, C);
    type IntoIter = std::vec::IntoIter<(M, C)>;

    fn into_iter(self) -> Self::IntoIter {
        self.terms.into_iter()
    }
}

/// The terms, from the lowest monomial to the highest.
impl<'a, C, M: Monomial, B: Storage> IntoIterator for &'a Poly<C, M, B> {
    type Item = (&'a M, &'a C);
    type IntoIter = Entries<'a, M, C>;

    fn into_iter(self) -> Self::IntoIter {
        (&self.terms).into_iter()
    }
}

// Written out, because the bounds are those of the map, not of its parameters.
impl<C, M, B: Storage> Default for Poly<C, M, B> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<C: Clone, M: Clone, B: Storage> Clone for Poly<C, M, B> {
    fn clone(&self) -> Self {
        self.terms.clone().into()
    }
}

impl<C: PartialEq, M: Monomial, B: Storage> PartialEq for Poly<C, M, B> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}

impl<C: Eq, M: Monomial, B: Storage> Eq for Poly<C, M, B> {}

impl<C: Hash, M: Monomial, B: Storage> Hash for Poly<C, M, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

impl<C: fmt::Debug, M: Monomial + fmt::Debug, B: Storage> fmt::Debug for Poly<C, M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Poly").field(&self.terms).finish()
    }
}
