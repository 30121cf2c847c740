//! Reading a system from lines of text. Each name and expression goes through the one parser.

use std::ops::Range;
use std::str::FromStr;

use super::System;
use super::layout::Builder;
use super::system::{Equation, Unknowns};
use crate::algebra::Group;
use crate::monomial::{Indexed, Symbol};
use crate::rings::BigRational;
use crate::syntax::parser::{self, Op};
use crate::syntax::{Limits, is_blank, syntax_error};
use crate::{Error, Result};

/// Reads a system within the default [`Limits`]; see [`System::parse_within`].
impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_within(text, &Limits::new())
    }
}

impl System {
    /// Reads lines such as `x in [-10, 10]` and `x^2 + y^2 = 2` (or `==`), in any order. `#` starts a
    /// comment. Numbers are exact, so `0.1` is 1/10. The expressions share the limits on work and memory.
    ///
    /// # Errors
    /// If a line is malformed, a variable is undeclared or declared twice, a range is empty, the system
    /// is not square, or a limit is passed. Each has a [position](Error::position).
    pub fn parse_within(text: &str, limits: &Limits) -> Result<Self> {
        // Positions count line feeds, and old Macs end a line with a carriage return alone.
        let text = &text.replace("\r\n", "\n").replace('\r', "\n");
        let statements = statements(text);
        let shares = 2 * statements.len().max(1) as u64;
        let limits = limits.clone().max_work(limits.work / shares).max_bytes(limits.bytes / shares);
        let reader = Reader { text, limits };

        let (mut unknowns, mut declared_at, mut sides) = (Unknowns::default(), Vec::new(), Vec::new());
        for line in statements {
            if let Some(sign) = reader.find(&line, '=') {
                let right = sign + if text[sign..].starts_with("==") { 2 } else { 1 };
                sides.push([line.start..sign, right..line.end]);
            } else {
                reader.declaration(&line, &mut unknowns)?;
                declared_at.resize(unknowns.names.len(), line.start);
            }
        }
        let names: Vec<&str> = unknowns.names.iter().map(Symbol::as_str).collect();
        let (mut builder, mut equations) = (Builder::default(), Vec::new());
        // The first equation too many is read too, because a missing range is the likelier mistake.
        for [left, right] in sides.iter().take(names.len() + 1) {
            let equation = reader.equation(left, right, &names)?;
            builder.add(&equation).map_err(|error| error.at(text, left.start))?;
            equations.push(equation);
        }
        let surplus =
            sides.get(names.len()).map(|[left, _]| left.start).or(declared_at.get(sides.len()).copied());
        unknowns.check_square(sides.len()).map_err(|error| error.at(text, surplus.unwrap_or(0)))?;
        Ok(Self::assemble(unknowns, equations, builder))
    }
}

/// The characters that are not part of a quoted name, with their offsets.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    text.char_indices().filter(move |&(_, c)| {
        is_quoted ^= c == '"';
        !is_quoted
    })
}

/// The lines that say something, without their comments and a closing comma or semicolon.
fn statements(text: &str) -> Vec<Range<usize>> {
    let (mut statements, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let code = &line[..unquoted(line).find(|&(_, c)| c == '#').map_or(line.len(), |comment| comment.0)];
        let code = code.trim_end_matches(|c| is_blank(c) || c == ';' || c == ',');
        if !code.is_empty() {
            statements.push(start + code.len() - code.trim_start_matches(is_blank).len()..start + code.len());
        }
        start += line.len();
    }
    statements
}

struct Reader<'a> {
    text: &'a str,
    limits: Limits,
}

impl Reader<'_> {
    fn find(&self, span: &Range<usize>, wanted: char) -> Option<usize> {
        unquoted(&self.text[span.clone()]).find(|&(_, c)| c == wanted).map(|found| span.start + found.0)
    }

    fn fail<T>(&self, offset: usize, message: &'static str) -> Result<T> {
        Err(syntax_error(self.text, offset, message))
    }

    /// Moves an error from its place in a piece of a line to its place in the whole text.
    fn relocated(&self, error: Error, span: &Range<usize>) -> Error {
        let column = error.position().map_or(1, |position| position.column());
        let offset =
            self.text[span.clone()].char_indices().nth(column - 1).map_or(span.len(), |found| found.0);
        error.at(self.text, span.start + offset)
    }

    fn polynomial(&self, span: &Range<usize>, names: &[&str]) -> Result<Equation> {
        if self.text[span.clone()].chars().all(is_blank) {
            return self.fail(span.start, "a number or an expression is missing here");
        }
        Equation::parse_within(&self.text[span.clone()], Some(names), &self.limits)
            .map_err(|error| self.relocated(error, span))
    }

    fn equation(&self, left: &Range<usize>, right: &Range<usize>, names: &[&str]) -> Result<Equation> {
        if self.text[left.clone()].ends_with(['<', '>', '!']) {
            return self
                .fail(left.end - 1, "inequalities are not supported; give a range as `x in [low, high]`");
        }
        if let Some(second) = self.find(right, '=') {
            return self.fail(second, "a line holds one equation, with one `=` or `==`");
        }
        self.polynomial(left, names)?.try_minus(&self.polynomial(right, names)?)
    }

    /// Reads `x in [low, high]`, or `x, y in [low, high]`.
    fn declaration(&self, line: &Range<usize>, unknowns: &mut Unknowns) -> Result<()> {
        let head = self.find(line, '[').and_then(|open| {
            let head = self.text[line.start..open].trim_end_matches(is_blank);
            let word = ["in", "In", "IN"]
                .into_iter()
                .find_map(|word| head.strip_suffix(word)?.strip_suffix(is_blank));
            Some((line.start + word.or(head.strip_suffix('∈'))?.len(), open))
        });
        let Some((names_end, open)) = head else {
            return self.fail(
                line.start,
                "expected a range such as `x in [-1, 1]` or an equation such as `x^2 = 2`",
            );
        };
        if !self.text[line.clone()].ends_with(']') {
            return self.fail(line.end, "a range ends with `]`, and nothing but a comment follows it");
        }
        let ends = open + 1..line.end - 1;
        let Some(comma) =
            self.find(&ends, ',').filter(|comma| self.find(&(comma + 1..ends.end), ',').is_none())
        else {
            return self
                .fail(open, "a range has two ends with one comma between them; write decimals with a point");
        };
        let range = [self.end(&(ends.start..comma))?, self.end(&(comma + 1..ends.end))?];
        let mut start = line.start;
        while start <= names_end {
            let span = start..self.find(&(start..names_end), ',').unwrap_or(names_end);
            unknowns.declare(self.name(&span)?, range.clone()).map_err(|error| error.at(self.text, start))?;
            start = span.end + 1;
        }
        Ok(())
    }

    fn end(&self, span: &Range<usize>) -> Result<BigRational> {
        if self.text[span.clone()].contains('∞') || self.text[span.clone()].to_lowercase().contains("inf") {
            return self.fail(span.start, "a range must be finite; write a large end such as 1e8");
        }
        Ok(self.polynomial(span, &[])?.coefficient(&Indexed::one()))
    }

    fn name(&self, span: &Range<usize>) -> Result<Symbol> {
        let nodes = parser::parse(&self.text[span.clone()], &|_| true, &self.limits);
        match nodes.as_deref() {
            Ok([parser::Node { op: Op::Name(name) | Op::Quoted(name), .. }]) => Ok(Symbol::new(name)),
            _ => self.fail(span.start, "expected the name of a variable"),
        }
    }
}
