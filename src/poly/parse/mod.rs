//! Reading a polynomial from text.

mod exponent;
mod machine;
pub(crate) mod monomial;
mod names;
mod nested;

use std::str::FromStr;

use super::Poly;
use crate::algebra::{Ring, Storage};
use crate::monomial::PowerProduct;
use crate::syntax::{Limits, parser};
use crate::{Error, Result};

/// Reads a polynomial as people type and paste it, within the default [`Limits`]. Indexed
/// variables go by their [default names](PowerProduct::variable_name). The time is near linear in
/// the length of a sum.
impl<C: Ring, M: PowerProduct, B: Storage> FromStr for Poly<C, M, B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_within(text, None, &Limits::new())
    }
}

impl<C: Ring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// Reads a polynomial in the given variables: `names[i]` is the one of index `i`. Any other
    /// name must be [known to the ring](Ring::from_name), as the variables of nested polynomials are.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p = Poly::<Poly<i64>, Fixed<1>>::parse_with("(x + q)(x + 1)", &["x"])?;
    /// assert_eq!(p.to_string(), "x^2 + (q + 1)*x + q");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parse_within`](Self::parse_within).
    pub fn parse_with(text: &str, names: &[&str]) -> Result<Self> {
        Self::parse_within(text, Some(names), &Limits::new())
    }

    /// `FromStr` if `names` is `None` and [`parse_with`](Self::parse_with) otherwise, within limits
    /// of your own.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, is no polynomial over this ring, overflows or passes a
    /// limit; each of these has a [position](Error::position). Also if a name is listed twice, or
    /// the list is not as long as a fixed monomial type asks.
    pub fn parse_within(text: &str, names: Option<&[&str]>, limits: &Limits) -> Result<Self> {
        let mut meanings = names::Meanings::<C, M>::new(names)?;
        let nodes = parser::parse(text, &|name| meanings.is_declared(name), limits)?;
        meanings.learn(text, &nodes)?;
        machine::run(text, &nodes, &meanings, limits).map(Poly::into_storage)
    }
}
