//! Reading a monomial from text.

use std::str::FromStr;

use crate::algebra::{Exponential, Flat};
use crate::monomial::{GradedLex, GradedRevLex, PowerProduct};
use crate::{Error, ErrorKind, Poly, Result};

/// Reads a polynomial that has to be one term, with the coefficient 1.
pub(crate) fn parse<M: PowerProduct>(text: &str) -> Result<M> {
    let mut terms = text.parse::<Poly<i64, M, Flat>>()?.into_iter();
    match (terms.next(), terms.next()) {
        (Some((monomial, 1)), None) => Ok(monomial),
        _ => {
            Err(Error::new(ErrorKind::Syntax, "a monomial is one term with no coefficient, such as `x^2*y`"))
        }
    }
}

macro_rules! from_text {
    ($($Wrapper:ident),*) => {$(
        /// Reads a monomial such as `x^2*y`, in the syntax of polynomials.
        impl<T> FromStr for $Wrapper<T>
        where
            Self: PowerProduct,
        {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                parse(text)
            }
        }
    )*};
}

from_text!(Exponential, GradedLex, GradedRevLex);
