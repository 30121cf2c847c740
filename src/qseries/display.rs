//! Printing, in full or up to a number of terms.

use std::fmt::{self, Display, Write};

use super::QSeries;
use crate::algebra::{Multiplicative, Semiring};
use crate::syntax::print::{Style, write_sum};

/// `1 - 2*x1*x2^-2*q^3`: ascending by the x exponents, and then by that of q.
impl<C: Semiring + Display> Display for QSeries<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_first(usize::MAX).fmt(f)
    }
}

impl<C: Semiring + Display> QSeries<C> {
    /// Prints at most `limit` terms, and then how many are left out.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let mut q = QSeries::<i64>::new(1)?;
    /// q.set_coefficient(&[0], 1, 1);
    /// assert_eq!((1 - q).pow(5).display_first(2).to_string(), "1 - 5*q + ... (4 more terms)");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    pub fn display_first(&self, limit: usize) -> impl Display + '_ {
        FirstTerms { series: self, limit }
    }
}

struct FirstTerms<'a, C> {
    series: &'a QSeries<C>,
    limit: usize,
}

impl<C: Semiring + Display> Display for FirstTerms<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hidden = self.series.len().saturating_sub(self.limit);
        let terms = self.series.terms.iter().flat_map(|(x, polynomial)| {
            polynomial.terms().map(move |(q, coefficient)| {
                let write = move |out: &mut dyn Write| match (x.is_one(), q.is_one()) {
                    (true, _) => write!(out, "{q}"),
                    (false, true) => write!(out, "{x}"),
                    (false, false) => write!(out, "{x}*{q}"),
                };
                (coefficient, (!x.is_one() || !q.is_one()).then_some(write))
            })
        });
        if hidden == 0 {
            return write_sum(f, Style::Plain, terms);
        }
        if self.limit > 0 {
            write_sum(f, Style::Plain, terms.take(self.limit))?;
            f.write_str(" + ")?;
        }
        write!(f, "... ({hidden} more term{})", if hidden == 1 { "" } else { "s" })
    }
}
