//! Laurent polynomials in x₁…xₙ whose coefficients are Laurent polynomials in q, as knot theory
//! uses them.
//!
//! This file holds the type and its terms. `docs/qseries.md` describes the JSON layouts.

mod arithmetic;
mod display;
#[cfg(feature = "serde")]
mod json;
mod product;
mod q_power;
#[cfg(feature = "serde")]
mod stored;
mod truncation;

#[cfg(all(doctest, feature = "malachite", feature = "serde"))]
#[doc = include_str!("../../docs/qseries.md")]
struct Manual;

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

pub use q_power::QPower;
pub use truncation::QFilter;

use crate::algebra::{FiniteMap, Flat, Hashed, Ring, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::{Indexed, PowerProduct};
use crate::{Error, ErrorKind, Poly, Result};

/// A Laurent polynomial in q. It prints and parses with the name `q`.
pub type QPoly<C> = Poly<C, QPower, Flat>;

/// With q, these are as many variables as the product kernel takes.
const MAX_X_VARIABLES: usize = 255;

/// A hash map from signed x-exponent vectors to q-polynomials, none of them zero.
///
/// Memory follows the number of terms, never the degrees. Every exponent is an `i32`, and the x
/// variables are counted from 0. Two series are equal if their terms and their numbers of variables
/// are. A result takes its advisory degrees and its metadata from the left operand.
///
/// ```
/// use ringwork::prelude::*;
///
/// let mut series = QSeries::<i64>::new(2)?;
/// series.set_coefficient(&[0, 0], 0, 1);
/// series.set_coefficient(&[1, -2], 3, -1);
/// let square = &series * &series;
/// assert_eq!(square.to_string(), "1 - 2*x1*x2^-2*q^3 + x1^2*x2^-4*q^6");
/// assert_eq!(square.evaluate(&[2, 1]).to_string(), "4*q^6 - 4*q^3 + 1");
/// assert!(square.try_coefficient(&[1], 3).is_err());
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QSeries<C> {
    terms: FiniteMap<Indexed, QPoly<C>, Hashed>,
    header: Header,
}

/// All but the terms.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "serde"), allow(dead_code))]
struct Header {
    x_count: usize,
    max_x_degrees: Option<Vec<i32>>,
    /// The JSON text of each other entry of a file's `metadata`.
    metadata: BTreeMap<String, String>,
    /// The JSON text of each other entry at the top of a file.
    other_keys: BTreeMap<String, String>,
}

impl<C> QSeries<C> {
    /// Zero, in the given number of x variables.
    ///
    /// # Errors
    /// If there are more than 255.
    pub fn new(num_x_variables: usize) -> Result<Self> {
        if num_x_variables > MAX_X_VARIABLES {
            let message = format!("{num_x_variables} x variables are past the limit of {MAX_X_VARIABLES}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok(Self { terms: FiniteMap::new(), header: Header { x_count: num_x_variables, ..Header::default() } })
    }

    /// Records a maximum degree for each x variable. They are advisory: nothing is capped.
    ///
    /// # Errors
    /// If there is not one for each variable.
    pub fn with_max_x_degrees(mut self, degrees: &[i32]) -> Result<Self> {
        self.check_arity("maximum degrees", degrees.len())?;
        self.header.max_x_degrees = Some(degrees.to_vec());
        Ok(self)
    }

    /// The same terms, with no advisory degrees and no metadata.
    #[must_use]
    pub fn without_metadata(self) -> Self {
        Self { header: Header { x_count: self.header.x_count, ..Header::default() }, ..self }
    }

    /// The number of x variables.
    pub fn num_x_variables(&self) -> usize {
        self.header.x_count
    }

    /// The advisory maximum degrees. If none were given, they are the greatest exponents that occur,
    /// but at least 0, found in one pass over the x-monomials.
    pub fn max_x_degrees(&self) -> Vec<i32> {
        self.header.max_x_degrees.clone().unwrap_or_else(|| {
            let mut degrees = vec![0; self.header.x_count];
            for (x, _) in self.terms.unordered() {
                degrees.iter_mut().zip(x.0.as_slice()).for_each(|(degree, &e)| *degree = e.max(*degree));
            }
            degrees
        })
    }

    /// How far apart consecutive exponents of each variable lie in a dense array that reaches
    /// [`max_x_degrees`](Self::max_x_degrees), the first variable running fastest: 1, d₁ + 1,
    /// (d₁ + 1)(d₂ + 1), …. A size beyond `u64` is `None`. No such array is ever allocated.
    pub fn block_sizes(&self) -> Vec<Option<u64>> {
        let mut next = Some(1_u64);
        let sizes = self.max_x_degrees().into_iter().map(|degree| {
            let size = next;
            next = size.and_then(|size| size.checked_mul(degree.max(0) as u64 + 1));
            size
        });
        sizes.collect()
    }

    /// The number of terms, each a coefficient times powers of the x's and q. O(x-monomials).
    pub fn len(&self) -> usize {
        self.terms.unordered().map(|(_, polynomial)| polynomial.len()).sum()
    }

    /// Whether there are no terms: the same as [`is_zero`](Self::is_zero).
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether this is the zero series.
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// Removes every term, and keeps the variables, the advisory degrees and the metadata.
    pub fn clear(&mut self) {
        self.terms.clear();
    }

    /// Hints that `additional` more x-monomials are coming.
    pub fn reserve(&mut self, additional: usize) {
        self.terms.reserve(additional);
    }

    /// The map from x-monomials to q-polynomials.
    pub fn as_map(&self) -> &FiniteMap<Indexed, QPoly<C>, Hashed> {
        &self.terms
    }

    fn check_arity(&self, what: &str, count: usize) -> Result<()> {
        if count == self.header.x_count {
            return Ok(());
        }
        let message =
            format!("the number of {what} is {count}, but that of x variables is {}", self.header.x_count);
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    fn check_variable(&self, index: usize) -> Result<()> {
        if index < self.header.x_count {
            return Ok(());
        }
        let message = format!("there is no x variable {index} among {}, counted from 0", self.header.x_count);
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    fn key(&self, x: &[i32]) -> Result<Indexed> {
        self.check_arity("x exponents", x.len())?;
        Ok(x.into())
    }

    /// One exponent for each variable, where a monomial leaves out the zeros at its end.
    fn exponents(&self, x: &Indexed) -> Vec<i32> {
        (0..self.header.x_count).map(|index| x.exponent(index) as i32).collect()
    }

    fn with_terms<D>(&self, terms: FiniteMap<Indexed, QPoly<D>, Hashed>) -> QSeries<D> {
        QSeries { terms, header: self.header.clone() }
    }
}

impl<C: Semiring> QSeries<C> {
    /// The terms as `(x exponents, q exponent, coefficient)`, ascending by x and then by q. It sorts
    /// the x-monomials first.
    #[doc(alias = "iter")]
    pub fn terms(&self) -> impl Iterator<Item = (Vec<i32>, i32, &C)> {
        self.terms.iter().flat_map(|(x, polynomial)| {
            polynomial.terms().map(|(q, coefficient)| (self.exponents(x), q.0, coefficient))
        })
    }

    /// The q-polynomial of an x-monomial; zero if there is none. Costs a look-up and a copy.
    ///
    /// # Errors
    /// If `x` does not have one exponent for each variable.
    pub fn try_q_polynomial(&self, x: &[i32]) -> Result<QPoly<C>> {
        Ok(self.terms.get(&self.key(x)?).cloned().unwrap_or_default())
    }

    /// The q-polynomial of an x-monomial; zero if there is none.
    ///
    /// # Panics
    /// Where [`try_q_polynomial`](Self::try_q_polynomial) fails.
    #[track_caller]
    pub fn q_polynomial(&self, x: &[i32]) -> QPoly<C> {
        self.try_q_polynomial(x).or_panic()
    }

    /// Sets the q-polynomial of an x-monomial, and returns the old one. O(1).
    ///
    /// # Errors
    /// If `x` does not have one exponent for each variable.
    pub fn try_set_q_polynomial(&mut self, x: &[i32], polynomial: QPoly<C>) -> Result<QPoly<C>> {
        Ok(self.terms.set(self.key(x)?, polynomial))
    }

    /// Sets the q-polynomial of an x-monomial, and returns the old one. O(1).
    ///
    /// # Panics
    /// Where [`try_set_q_polynomial`](Self::try_set_q_polynomial) fails.
    #[track_caller]
    pub fn set_q_polynomial(&mut self, x: &[i32], polynomial: QPoly<C>) -> QPoly<C> {
        self.try_set_q_polynomial(x, polynomial).or_panic()
    }

    /// The coefficient of a term; zero if there is none. O(log terms in q).
    ///
    /// # Errors
    /// If `x` does not have one exponent for each variable.
    pub fn try_coefficient(&self, x: &[i32], q: i32) -> Result<C> {
        Ok(self
            .terms
            .get(&self.key(x)?)
            .map_or_else(C::zero, |polynomial| polynomial.coefficient(&QPower(q))))
    }

    /// The coefficient of a term; zero if there is none.
    ///
    /// # Panics
    /// Where [`try_coefficient`](Self::try_coefficient) fails.
    #[track_caller]
    pub fn coefficient(&self, x: &[i32], q: i32) -> C {
        self.try_coefficient(x, q).or_panic()
    }

    /// Sets the coefficient of a term, and returns the old one. A new term moves the higher powers
    /// of q at its x-monomial, so ascending q is the fastest order.
    ///
    /// # Errors
    /// If `x` does not have one exponent for each variable.
    pub fn try_set_coefficient(&mut self, x: &[i32], q: i32, coefficient: C) -> Result<C> {
        let mut old = C::zero();
        self.terms.try_update(self.key(x)?, |polynomial| {
            old = polynomial.set_coefficient(QPower(q), coefficient);
            Ok(())
        })?;
        Ok(old)
    }

    /// Sets the coefficient of a term, and returns the old one.
    ///
    /// # Panics
    /// Where [`try_set_coefficient`](Self::try_set_coefficient) fails.
    #[track_caller]
    pub fn set_coefficient(&mut self, x: &[i32], q: i32, coefficient: C) -> C {
        self.try_set_coefficient(x, q, coefficient).or_panic()
    }

    /// Adds to the coefficient of a term, at the cost of setting it.
    ///
    /// # Errors
    /// If `x` does not have one exponent for each variable, or the sum overflows.
    pub fn try_add_to_coefficient(&mut self, x: &[i32], q: i32, amount: &C) -> Result<()> {
        self.terms.try_update(self.key(x)?, |polynomial| polynomial.try_add_to_coefficient(QPower(q), amount))
    }

    /// Adds to the coefficient of a term.
    ///
    /// # Panics
    /// Where [`try_add_to_coefficient`](Self::try_add_to_coefficient) fails.
    #[track_caller]
    pub fn add_to_coefficient(&mut self, x: &[i32], q: i32, amount: &C) {
        self.try_add_to_coefficient(x, q, amount).or_panic();
    }

    /// Applies a function to each coefficient, and drops the terms that become zero. O(n).
    pub fn map_coefficients<D: Semiring>(&self, mut map: impl FnMut(&C) -> D) -> QSeries<D> {
        self.try_map_coefficients(|coefficient| Ok(map(coefficient))).or_panic()
    }

    /// [`map_coefficients`](Self::map_coefficients) with a function that can fail.
    ///
    /// # Errors
    /// The first that `map` returns.
    pub fn try_map_coefficients<D: Semiring>(
        &self,
        mut map: impl FnMut(&C) -> Result<D>,
    ) -> Result<QSeries<D>> {
        Ok(self
            .with_terms(self.terms.try_map_values(|polynomial| polynomial.try_map_coefficients(&mut map))?))
    }

    /// The series as one polynomial in the x's and then q, whose index is the number of x variables.
    /// O(n), after sorting the x-monomials.
    pub fn to_poly(&self) -> Poly<C, Indexed, Flat> {
        let mut terms = Vec::with_capacity(self.len());
        for (x, polynomial) in self.terms.iter() {
            let mut row = self.exponents(x);
            row.push(0);
            terms.extend(polynomial.terms().map(|(q, coefficient)| {
                row[self.header.x_count] = q.0;
                (row.as_slice().into(), coefficient.clone())
            }));
        }
        Poly::from_sorted(terms)
    }

    /// The inverse of [`to_poly`](Self::to_poly). O(n).
    ///
    /// # Errors
    /// If the polynomial has a variable after q, or there are more than 255 x variables.
    pub fn from_poly<B: Storage>(polynomial: &Poly<C, Indexed, B>, num_x_variables: usize) -> Result<Self> {
        let zero = Self::new(num_x_variables)?;
        if polynomial.terms().any(|(monomial, _)| monomial.0.as_slice().len() > num_x_variables + 1) {
            let message = format!("the polynomial has a variable after q, which has index {num_x_variables}");
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        Ok(zero.with_poly(polynomial.clone().into_storage()))
    }

    /// Groups the terms of a polynomial in the x's and q, under this header.
    fn with_poly(&self, polynomial: Poly<C, Indexed, Flat>) -> Self {
        let x_count = self.header.x_count;
        let (mut groups, mut terms) = (Vec::new(), polynomial.into_iter());
        while let Some((first, _)) = terms.as_slice().first() {
            let row = first.0.as_slice();
            let x = Indexed::from(&row[..x_count.min(row.len())]);
            // Lexicographic order keeps the terms of one x-monomial together, ascending in q.
            let in_group =
                |term: &(Indexed, C)| (0..x_count).all(|index| term.0.exponent(index) == x.exponent(index));
            let count = prefix_length(terms.as_slice(), in_group);
            let run = terms.by_ref().take(count);
            let run =
                run.map(|(monomial, coefficient)| (QPower(monomial.exponent(x_count) as i32), coefficient));
            groups.push((x, Poly::from_sorted(run.collect())));
        }
        self.with_terms(FiniteMap::from_sorted(groups))
    }
}

impl<C: Ring> QSeries<C> {
    /// Reads a series as a polynomial is read, in `q` and the given x variables. Printed text reads
    /// back with the names `x1`, `x2`, ….
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let series = QSeries::<i64>::parse_with("1 - a*b^-1*q^3", &["a", "b"])?;
    /// assert_eq!(series.coefficient(&[1, -1], 3), -1);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Poly::parse_with`], and if there are more than 255 x variables.
    pub fn parse_with(text: &str, x_names: &[&str]) -> Result<Self> {
        let zero = Self::new(x_names.len())?;
        Ok(zero.with_poly(Poly::parse_with(text, &[x_names, &["q"]].concat())?))
    }
}

/// `partition_point`, in time that follows the logarithm of the answer.
fn prefix_length<T>(items: &[T], in_prefix: impl Fn(&T) -> bool) -> usize {
    let mut end = 1;
    while end < items.len() && in_prefix(&items[end]) {
        end *= 2;
    }
    end / 2 + items[end / 2..end.min(items.len())].partition_point(in_prefix)
}

impl<C: PartialEq> PartialEq for QSeries<C> {
    fn eq(&self, other: &Self) -> bool {
        self.header.x_count == other.header.x_count && self.terms == other.terms
    }
}

impl<C: Eq> Eq for QSeries<C> {}

impl<C: Hash> Hash for QSeries<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.header.x_count, &self.terms).hash(state);
    }
}
