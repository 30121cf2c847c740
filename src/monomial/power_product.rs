//! Monomials that are products of powers of commuting variables.

use std::fmt;

use super::{IntoVariable, Monomial, Symbol, Variable};
use crate::Result;
use crate::error::OrPanic;

/// A [`Monomial`] that is a product of powers of commuting variables, as every built-in one is.
/// Degrees, evaluation, derivatives and parsing need it. The trait is sealed.
///
/// Each method takes time linear in the number of variables.
///
/// ```
/// use ringwork::prelude::*;
///
/// let monomial = Named::from_powers([("y", -1), ("x", 2)]);
/// assert_eq!(monomial.to_string(), "x^2*y^-1");
/// assert_eq!((monomial.exponent("x"), monomial.total_degree()), (2, 1));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a product of powers of variables",
    note = "this needs `Named`, `Fixed<N>`, `Unsigned<N>`, `Indexed` or a graded wrapper of one"
)]
pub trait PowerProduct: Monomial + fmt::Display + fmt::Debug + Send + Sync + 'static + Sealed {
    /// [`Symbol`] for [`Named`](super::Named), and `usize` for the others.
    type Variable: Variable;

    /// The variables with a non-zero exponent, in ascending order, each with its exponent.
    fn powers(&self) -> impl Iterator<Item = (Self::Variable, i64)>;

    /// The exponent of a variable; 0 for one that the type does not have.
    fn exponent(&self, variable: impl IntoVariable<Self::Variable>) -> i64;

    /// The sum of the exponents.
    fn total_degree(&self) -> i64;

    /// A copy with one exponent replaced.
    ///
    /// # Errors
    /// If the type has no such variable, or cannot hold the exponent.
    fn try_with_exponent(&self, variable: impl IntoVariable<Self::Variable>, exponent: i64) -> Result<Self>;

    /// The product of the given powers, in any order. O(n log n).
    ///
    /// # Errors
    /// If the type lacks one of the variables, or cannot hold an exponent.
    fn try_from_powers<V: IntoVariable<Self::Variable>>(
        powers: impl IntoIterator<Item = (V, i64)>,
    ) -> Result<Self>;

    /// The product of the given powers, in any order. O(n log n).
    ///
    /// # Panics
    /// Where [`try_from_powers`](Self::try_from_powers) fails.
    #[track_caller]
    fn from_powers<V: IntoVariable<Self::Variable>>(powers: impl IntoIterator<Item = (V, i64)>) -> Self {
        Self::try_from_powers(powers).or_panic()
    }

    /// The name under which a variable is printed and read, unless others are given: `x`, `y` and
    /// `z` for up to three fixed variables, and otherwise `x1`, `x2`, … for the indices 0, 1, ….
    fn variable_name(variable: &Self::Variable) -> Symbol;
}

pub trait Sealed {
    /// The number of variables, if the type fixes it.
    const VARIABLE_COUNT: Option<usize>;

    /// The memory that a value owns beyond its own size.
    fn heap_bytes(&self) -> usize {
        0
    }
}

/// A monomial type with `N` variables that go by index. [`Indexed`](super::Indexed) has every arity.
#[diagnostic::on_unimplemented(message = "`{Self}` does not have exactly {N} indexed variables")]
pub trait Arity<const N: usize>: PowerProduct<Variable = usize> {}

/// Writes `x^2*y`, or `1`.
pub(crate) fn write_powers<M: PowerProduct>(
    out: &mut dyn fmt::Write,
    monomial: &M,
    write_variable: impl Fn(&mut dyn fmt::Write, &M::Variable) -> fmt::Result,
) -> fmt::Result {
    let mut separator = "";
    for (variable, exponent) in monomial.powers() {
        out.write_str(separator)?;
        write_variable(out, &variable)?;
        if exponent != 1 {
            write!(out, "^{exponent}")?;
        }
        separator = "*";
    }
    if separator.is_empty() { out.write_str("1") } else { Ok(()) }
}

/// The index that `x1`, `x2`, … stands for.
pub(super) fn numbered_index(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('x').filter(|digits| digits.starts_with(|c| matches!(c, '1'..='9')))?;
    digits.parse::<usize>().ok().map(|number| number - 1)
}

pub(super) fn write_numbered(out: &mut dyn fmt::Write, index: usize) -> fmt::Result {
    write!(out, "x{}", index as u128 + 1)
}

/// The name that a function writes.
pub(super) fn written_name(write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) -> Symbol {
    let mut name = String::new();
    write(&mut name).expect("writing to a string cannot fail");
    Symbol::new(&name)
}
