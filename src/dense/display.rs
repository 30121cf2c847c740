//! Printing, as plain text that reads back or as LaTeX.

use std::fmt::{self, Display, Write};

use super::Dense;
use crate::algebra::Semiring;
use crate::monomial::symbol::write_name;
use crate::syntax::latex;
use crate::syntax::print::{Style, write_sum};

pub(super) const DEFAULT_NAME: &str = "x";

/// `3*x^2 - 1/2*x + 4`, just as `Poly` prints it.
impl<C: Semiring + Display> Display for Dense<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_with(DEFAULT_NAME).fmt(f)
    }
}

impl<C: Semiring + Display> Dense<C> {
    /// Prints with another name for the variable, as [`parse_with`](Self::parse_with) reads.
    pub fn display_with<'a>(&'a self, name: &'a str) -> impl Display + 'a {
        Styled { polynomial: self, name, style: Style::Plain }
    }

    /// Prints as LaTeX, for math mode.
    pub fn latex(&self) -> impl Display + '_ {
        self.latex_with(DEFAULT_NAME)
    }

    /// Prints as LaTeX, with another name for the variable.
    pub fn latex_with<'a>(&'a self, name: &'a str) -> impl Display + 'a {
        Styled { polynomial: self, name, style: Style::Latex }
    }
}

struct Styled<'a, C> {
    polynomial: &'a Dense<C>,
    name: &'a str,
    style: Style,
}

impl<C: Semiring + Display> Display for Styled<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = if self.style == Style::Latex { latex::write_name } else { write_name };
        let terms = self.polynomial.coefficients.iter().enumerate().rev().filter(|term| !term.1.is_zero());
        let terms = terms.map(|(degree, coefficient)| {
            let write_power = move |out: &mut dyn Write| {
                spell(out, self.name)?;
                match (degree, self.style) {
                    (1, _) => Ok(()),
                    (_, Style::Plain) => write!(out, "^{degree}"),
                    (_, Style::Latex) => write!(out, "^{{{degree}}}"),
                }
            };
            (coefficient, (degree > 0).then_some(write_power))
        });
        write_sum(f, self.style, terms)
    }
}
