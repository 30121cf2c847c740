//! Printing, as plain text that reads back or as LaTeX.

use std::fmt::{self, Display, Write};

use super::Poly;
use crate::Result;
use crate::algebra::{Semiring, Storage};
use crate::monomial::power_product::write_powers;
use crate::monomial::symbol::write_name;
use crate::monomial::variable::{Identity, Key, check_distinct, translate};
use crate::monomial::{Monomial, PowerProduct, Symbol};
use crate::syntax::latex;
use crate::syntax::print::{Style, write_sum};

/// `3*x^2*y - 1/2*y + 4`: the highest term first, the same in every storage. A coefficient that
/// prints as a sum is put in brackets, and a precision such as `{:.3}` goes to the coefficients.
impl<C: Semiring + Display, M: Monomial + Display, B: Storage> Display for Poly<C, M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Plain, |out, monomial| write!(out, "{monomial}"))
    }
}

impl<C: Semiring + Display, M: Monomial, B: Storage> Poly<C, M, B> {
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        style: Style,
        write_monomial: impl Fn(&mut dyn Write, &M) -> fmt::Result,
    ) -> fmt::Result {
        let write_monomial = &write_monomial;
        let terms = self.terms().rev().map(|(monomial, coefficient)| {
            (
                coefficient,
                (!monomial.is_one()).then_some(move |out: &mut dyn Write| write_monomial(out, monomial)),
            )
        });
        write_sum(f, style, terms)
    }
}

impl<C: Semiring + Display, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// Prints with `names[i]` for the variable of index `i`, as [`parse_with`](Self::parse_with)
    /// reads. Named variables keep their names.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p = Poly::<i64, Fixed<2>>::parse_with("a^2 - b", &["a", "b"])?;
    /// assert_eq!(p.to_string(), "x^2 - y");
    /// assert_eq!(p.display_with(&["a", "b"])?.to_string(), "a^2 - b");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a variable that occurs has no name, or a name is listed twice.
    pub fn display_with<'a>(&'a self, names: &'a [&str]) -> Result<impl Display + 'a> {
        self.check_names(names)?;
        Ok(Styled { polynomial: self, names, style: Style::Plain })
    }

    /// Prints as LaTeX, for math mode.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "3*x1^2*α^-1 - 4".parse()?;
    /// assert_eq!(p.latex().to_string(), r"3 x_{1}^{2} \alpha^{-1} - 4");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    pub fn latex(&self) -> impl Display + '_ {
        Styled { polynomial: self, names: &[], style: Style::Latex }
    }

    /// Prints as LaTeX, with `names[i]` for the variable of index `i`.
    ///
    /// # Errors
    /// As for [`display_with`](Self::display_with).
    pub fn latex_with<'a>(&'a self, names: &'a [&str]) -> Result<impl Display + 'a> {
        self.check_names(names)?;
        Ok(Styled { polynomial: self, names, style: Style::Latex })
    }

    fn check_names(&self, names: &[&str]) -> Result<()> {
        check_distinct(names)?;
        self.variables().iter().try_for_each(|variable| translate::<Symbol>(variable.key(), names).map(drop))
    }
}

struct Styled<'a, C, M, B: Storage> {
    polynomial: &'a Poly<C, M, B>,
    names: &'a [&'a str],
    style: Style,
}

impl<C: Semiring + Display, M: PowerProduct, B: Storage> Display for Styled<'_, C, M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = if self.style == Style::Latex { latex::write_name } else { write_name };
        let write_variable = |out: &mut dyn Write, variable: &M::Variable| match variable.key() {
            Key::Index(index) if index < self.names.len() => spell(out, self.names[index]),
            _ => spell(out, M::variable_name(variable).as_str()),
        };
        self.polynomial.write(f, self.style, |out, monomial| match self.style {
            Style::Plain => write_powers(out, monomial, write_variable),
            Style::Latex => monomial.powers().enumerate().try_for_each(|(position, (variable, exponent))| {
                out.write_str(if position == 0 { "" } else { " " })?;
                write_variable(out, &variable)?;
                if exponent == 1 { Ok(()) } else { write!(out, "^{{{exponent}}}") }
            }),
        })
    }
}
