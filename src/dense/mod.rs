//! Dense polynomials in one variable: [`Dense`], and [`Barycentric`] for interpolation in floats.
//!
//! This file holds the type and its coefficients. Each operation has a file of its own. In the
//! stated costs, M(n) is the cost of a product of length n.

mod algebra;
mod barycentric;
mod calculus;
mod compose;
mod display;
pub(crate) mod division;
mod fft;
pub(crate) mod gcd;
mod interop;
mod interpolate;
mod operators;
mod product;
mod recurrence;
pub(crate) mod ring_kind;
mod scaled;
mod series;
#[cfg(feature = "serde")]
mod stored;
mod tree;

pub use barycentric::Barycentric;
pub use interpolate::{extrapolate, next_term};

use crate::algebra::Semiring;
use crate::error::OrPanic;
use crate::kernel::memory;
use crate::{Error, ErrorKind, Result};

/// The most coefficients that a degree, an exponent or a precision may ask for.
const MAX_LEN: usize = 1 << 28;

/// A polynomial in one variable: its ascending coefficients, with no zero on top.
///
/// Memory follows the degree. A `Dense` is itself a ring, so it can be a coefficient. Every operator
/// has a `try_` twin that returns an error, overflow above all, where the operator panics with the
/// same message. A failed operation leaves its operands as they were.
///
/// A product takes O(n log n) word operations over residues, integers and rationals, O(n^1.59) ring
/// operations over other [exact](Semiring::EXACT) rings that know their
/// [negatives](crate::algebra::Additive::try_opposite), and O(n²) over the rest, floats among them.
///
/// ```
/// use ringwork::prelude::*;
///
/// let x = Dense::<i64>::var();
/// let p = (&x + 1).pow(2) * (&x - 2);
/// assert_eq!(p.coefficients(), [-2, -3, 0, 1]);
/// assert_eq!(p.evaluate(&3), 16);
/// assert_eq!(p.gcd(&p.derivative(0)).to_string(), "x + 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dense<C> {
    coefficients: Vec<C>,
}

impl<C> Dense<C> {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    /// The number of coefficients, zeros among them: one more than the degree.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no coefficients: the same as [`is_zero`](Self::is_zero).
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// The degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// The coefficients, from the constant up. The last is not zero.
    #[doc(alias = "iter")]
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The coefficients, from the constant up. The last is not zero.
    pub fn into_coefficients(self) -> Vec<C> {
        self.coefficients
    }

    /// The highest coefficient, unless the polynomial is zero.
    pub fn leading_coefficient(&self) -> Option<&C> {
        self.coefficients.last()
    }
}

impl<C: Semiring> Dense<C> {
    /// From ascending coefficients. Zeros on top are dropped. `From<Vec<C>>` and `collect` do the same.
    pub fn new(coefficients: Vec<C>) -> Self {
        let mut polynomial = Self { coefficients };
        polynomial.normalize();
        polynomial
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::constant(C::one())
    }

    /// A constant polynomial.
    pub fn constant(coefficient: C) -> Self {
        Self::new(vec![coefficient])
    }

    /// The variable, x.
    pub fn var() -> Self {
        Self::new(vec![C::zero(), C::one()])
    }

    /// `coefficient * x^degree`. O(degree).
    ///
    /// # Errors
    /// If the degree is 2^28 or more.
    pub fn try_term(degree: usize, coefficient: C) -> Result<Self> {
        let mut term = Self::zero();
        term.try_set_coefficient(degree, coefficient)?;
        Ok(term)
    }

    /// `coefficient * x^degree`. O(degree).
    ///
    /// # Panics
    /// Where [`try_term`](Self::try_term) fails.
    #[track_caller]
    pub fn term(degree: usize, coefficient: C) -> Self {
        Self::try_term(degree, coefficient).or_panic()
    }

    /// The coefficient of `x^degree`; zero above the degree of the polynomial.
    pub fn coefficient(&self, degree: usize) -> C {
        self.coefficients.get(degree).cloned().unwrap_or_else(C::zero)
    }

    /// Sets the coefficient of `x^degree`, and returns the old one. O(1), plus the change in length.
    ///
    /// # Errors
    /// If the polynomial would grow to a degree of 2^28 or more.
    pub fn try_set_coefficient(&mut self, degree: usize, coefficient: C) -> Result<C> {
        if degree >= self.len() {
            if coefficient.is_zero() {
                return Ok(coefficient);
            }
            grow(&mut self.coefficients, degree as u128 + 1)?;
        }
        let old = std::mem::replace(&mut self.coefficients[degree], coefficient);
        self.normalize();
        Ok(old)
    }

    /// Sets the coefficient of `x^degree`, and returns the old one. O(1), plus the change in length.
    ///
    /// # Panics
    /// Where [`try_set_coefficient`](Self::try_set_coefficient) fails.
    #[track_caller]
    pub fn set_coefficient(&mut self, degree: usize, coefficient: C) -> C {
        self.try_set_coefficient(degree, coefficient).or_panic()
    }

    /// Adds to the coefficient of `x^degree`. O(1), plus the change in length.
    ///
    /// # Errors
    /// If the sum overflows, or as for [`try_set_coefficient`](Self::try_set_coefficient).
    pub fn try_add_to_coefficient(&mut self, degree: usize, amount: &C) -> Result<()> {
        let Some(coefficient) = self.coefficients.get_mut(degree) else {
            return self.try_set_coefficient(degree, amount.clone()).map(drop);
        };
        coefficient.try_add_in_place(amount)?;
        self.normalize();
        Ok(())
    }

    /// Adds to the coefficient of `x^degree`. O(1), plus the change in length.
    ///
    /// # Panics
    /// Where [`try_add_to_coefficient`](Self::try_add_to_coefficient) fails.
    #[track_caller]
    pub fn add_to_coefficient(&mut self, degree: usize, amount: &C) {
        self.try_add_to_coefficient(degree, amount).or_panic();
    }

    /// Applies a function to each coefficient that is not zero, as `Poly` does. O(n).
    pub fn map_coefficients<D: Semiring>(&self, mut map: impl FnMut(&C) -> D) -> Dense<D> {
        self.try_map_coefficients(|coefficient| Ok(map(coefficient))).or_panic()
    }

    /// [`map_coefficients`](Self::map_coefficients) with a function that can fail.
    ///
    /// # Errors
    /// The first that `map` returns.
    pub fn try_map_coefficients<D: Semiring>(
        &self,
        mut map: impl FnMut(&C) -> Result<D>,
    ) -> Result<Dense<D>> {
        let mut images = Vec::with_capacity(self.len());
        for coefficient in &self.coefficients {
            images.push(if coefficient.is_zero() { D::zero() } else { map(coefficient)? });
        }
        Ok(Dense::new(images))
    }

    /// The terms below `x^len`. O(len).
    #[must_use]
    pub fn truncated(&self, len: usize) -> Self {
        Self::new(prefix(&self.coefficients, len).to_vec())
    }

    /// The coefficients in the opposite order: `x^degree * self(1/x)`. O(n).
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.coefficients.iter().rev().cloned().collect()
    }

    /// The quotient by `x^count`.
    fn shifted_down(&self, count: usize) -> Self {
        Self { coefficients: self.coefficients.get(count..).unwrap_or_default().to_vec() }
    }

    fn normalize(&mut self) {
        while self.coefficients.pop_if(|top| top.is_zero()).is_some() {}
    }
}

/// The first `len` entries, or all if there are fewer.
fn prefix<C>(entries: &[C], len: usize) -> &[C] {
    &entries[..len.min(entries.len())]
}

/// Refuses a length that a small argument asks for and that no memory should be spent on.
fn check_len(len: u128) -> Result<usize> {
    if len > MAX_LEN as u128 {
        let message = format!("this needs {len} dense coefficients, over the limit of {MAX_LEN}");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(len as usize)
}

/// Appends zeros up to a length that is not yet checked.
fn grow<C: Semiring>(coefficients: &mut Vec<C>, len: u128) -> Result<()> {
    let len = check_len(len)?;
    memory::try_reserve(coefficients, len - coefficients.len())?;
    coefficients.resize(len, C::zero());
    Ok(())
}

impl<C> Default for Dense<C> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<C: Semiring> From<Vec<C>> for Dense<C> {
    fn from(coefficients: Vec<C>) -> Self {
        Self::new(coefficients)
    }
}

impl<C: Semiring, const N: usize> From<[C; N]> for Dense<C> {
    fn from(coefficients: [C; N]) -> Self {
        Self::new(coefficients.into())
    }
}

/// From ascending coefficients.
impl<C: Semiring> FromIterator<C> for Dense<C> {
    fn from_iter<I: IntoIterator<Item = C>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

/// The coefficients, from the constant up.
impl<C> From<Dense<C>> for Vec<C> {
    fn from(polynomial: Dense<C>) -> Self {
        polynomial.coefficients
    }
}

/// The coefficients, from the constant up.
impl<C> IntoIterator for Dense<C> {
    type Item = C;
    type IntoIter = std::vec::IntoIter<C>;

    fn into_iter(self) -> Self::IntoIter {
        self.coefficients.into_iter()
    }
}

/// The coefficients, from the constant up.
impl<'a, C> IntoIterator for &'a Dense<C> {
    type Item = &'a C;
    type IntoIter = std::slice::Iter<'a, C>;

    fn into_iter(self) -> Self::IntoIter {
        self.coefficients.iter()
    }
}

#[cfg(all(doctest, feature = "malachite"))]
#[doc = include_str!("../../docs/dense.md")]
struct Manual;
