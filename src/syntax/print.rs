//! Writes a sum of terms, as `3*x^2*y - 1/2*y + 4` or in LaTeX.

use std::fmt::{self, Write};

use crate::algebra::Semiring;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    Latex,
}

/// Writes terms in the order given. A monomial is `None` if it is 1, and otherwise a function that
/// writes it. The formatter's precision, if any, goes to the coefficients.
pub(crate) fn write_sum<'a, C: Semiring + fmt::Display + 'a>(
    f: &mut fmt::Formatter<'_>,
    style: Style,
    terms: impl Iterator<Item = (&'a C, Option<impl FnOnce(&mut dyn Write) -> fmt::Result>)>,
) -> fmt::Result {
    let mut text = String::new();
    let mut is_first = true;
    for (coefficient, monomial) in terms {
        text.clear();
        match f.precision() {
            Some(precision) => write!(text, "{coefficient:.precision$}")?,
            None => write!(text, "{coefficient}")?,
        }
        let is_unit = coefficient.is_one()
            || text == "-1" && coefficient.try_plus(&C::one()).is_ok_and(|sum| sum.is_zero());
        let spelled = Coefficient::read(&text);
        f.write_str(match (is_first, spelled.negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        match monomial {
            None => spelled.write(f, style)?,
            Some(write_monomial) if is_unit => write_monomial(f)?,
            Some(write_monomial) => {
                spelled.write(f, style)?;
                f.write_str(if style == Style::Latex { " " } else { "*" })?;
                write_monomial(f)?;
            }
        }
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}

/// A coefficient as its own `Display` spelled it, so that any ring prints with no further trait.
struct Coefficient<'a> {
    negative: bool,
    magnitude: &'a str,
    is_sum: bool,
}

impl<'a> Coefficient<'a> {
    fn read(text: &'a str) -> Self {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (mut depth, mut previous, mut is_quoted) = (0_i64, b' ', false);
        let is_sum = unsigned.bytes().any(|byte| {
            is_quoted ^= byte == b'"';
            if is_quoted {
                return false;
            }
            depth += i64::from(byte == b'(') - i64::from(byte == b')');
            let after_caret = std::mem::replace(&mut previous, byte) == b'^';
            depth == 0 && (matches!(byte, b'+' | b' ') || byte == b'-' && !after_caret)
        });
        let magnitude = if is_sum { text } else { unsigned };
        Self { negative: magnitude.len() < text.len(), magnitude, is_sum }
    }

    fn write(&self, out: &mut dyn Write, style: Style) -> fmt::Result {
        match style {
            Style::Plain if self.is_sum => write!(out, "({})", self.magnitude),
            Style::Plain => out.write_str(self.magnitude),
            Style::Latex if self.is_sum => {
                out.write_str("\\left(")?;
                super::latex::write_coefficient(out, self.magnitude)?;
                out.write_str("\\right)")
            }
            Style::Latex => super::latex::write_coefficient(out, self.magnitude),
        }
    }
}
