//! Turns tokens into nodes in postfix order.
//!
//! ```text
//! sum     = term { ("+" | "-") term }
//! term    = factor { ["*" | "/"] factor }
//! factor  = { "+" | "-" } primary [ "^" factor | raised digits ]
//! primary = number | name | name "(" sum { "," sum } ")" | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}"
//! ```
//!
//! What a recursive parser would keep on the call stack is kept in [`Level`]s.

use std::borrow::Cow;

pub(crate) use super::lexer::Literal;
use super::lexer::{Kind, Lexer, Token};
use super::{Limits, excerpt, syntax_error};
use crate::monomial::symbol::is_reserved;
use crate::{Error, ErrorKind, Result};

/// One step of a stack machine: it pops its operands and pushes one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Op<'a> {
    Number(Literal<'a>),
    Name(Cow<'a, str>),
    /// A name that was in quotes, so it is a variable even if it spells a constant.
    Quoted(Cow<'a, str>),
    /// A function and its number of arguments, at least one.
    Call(Cow<'a, str>, usize),
    /// Of two or more operands. A subtracted term has its first factor negated.
    Sum(usize),
    /// Of two or more operands, in order.
    Product(usize),
    Negate,
    Divide,
    Power,
}

#[derive(Clone, Debug)]
pub(crate) struct Node<'a> {
    pub(crate) op: Op<'a>,
    /// The byte offset in the text, for messages.
    pub(crate) offset: usize,
    /// Whether the node lies in an exponent, where a polynomial computes with plain integers.
    pub(crate) in_exponent: bool,
}

/// Parses one expression. `is_declared` tells which names are known to be variables.
pub(crate) fn parse<'a>(
    text: &'a str,
    is_declared: &dyn Fn(&str) -> bool,
    limits: &Limits,
) -> Result<Vec<Node<'a>>> {
    let mut lexer = Lexer::new(text);
    let token = lexer.next_token()?;
    if token.kind == Kind::End {
        return Err(syntax_error(text, 0, "the text is empty"));
    }
    let level = Level::new(Opener::Text, 0);
    let max_depth = limits.depth;
    Parser {
        text,
        lexer,
        token,
        is_declared,
        max_depth,
        nodes: Vec::new(),
        level,
        outer: Vec::new(),
        exponents: 0,
    }
    .run()
}

/// Whether an undeclared `name(…)` is a product and not a call: one letter other than `f`, `g` and
/// `h`, with or without an index.
pub(crate) fn multiplies_bracket(name: &str) -> bool {
    let mut chars = name.chars();
    !matches!(chars.next(), Some('f' | 'g' | 'h'))
        && chars.next().is_none_or(|second| !second.is_alphabetic())
        && (name.chars().nth(1) == Some('_') || !chars.any(char::is_alphabetic))
}

/// What began a level of nesting.
enum Opener<'a> {
    Text,
    /// A bracket, given by the one that closes it.
    Bracket(char),
    /// A function and the number of arguments that are finished.
    Call(Cow<'a, str>, usize),
    Numerator,
    Denominator,
    /// A `^`. This level holds one factor.
    Exponent,
}

/// The state of the sum that is being read at one level of nesting.
struct Level<'a> {
    opener: Opener<'a>,
    offset: usize,
    terms: usize,
    factors: usize,
    /// Where the last `*`, `/` or juxtaposition is.
    operator_offset: usize,
    /// Whether the factor being read is negated, and whether it divides.
    negated: bool,
    divides: bool,
    /// What the factor before it was.
    previous: Factor,
}

/// What decides whether a factor may follow another with no sign between.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Factor {
    Number,
    /// The `4` of `3/4`, so that `3/4x` is `(3/4)*x`.
    NumberUnderNumber,
    Divisor,
    Other,
}

impl<'a> Level<'a> {
    fn new(opener: Opener<'a>, offset: usize) -> Self {
        let previous = Factor::Other;
        Self {
            opener,
            offset,
            terms: 0,
            factors: 0,
            operator_offset: offset,
            negated: false,
            divides: false,
            previous,
        }
    }
}

/// What the parser looks for next.
enum Expect {
    Operand,
    /// The exponent of the primary just read, if it has one.
    Exponent {
        after_number: bool,
    },
    Operator,
    Nothing,
}

struct Parser<'a, 'b> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    is_declared: &'b dyn Fn(&str) -> bool,
    max_depth: usize,
    nodes: Vec<Node<'a>>,
    level: Level<'a>,
    outer: Vec<Level<'a>>,
    /// How many of the levels are exponents.
    exponents: usize,
}

impl<'a> Parser<'a, '_> {
    fn run(mut self) -> Result<Vec<Node<'a>>> {
        let mut expect = Expect::Operand;
        loop {
            expect = match expect {
                Expect::Operand => self.operand()?,
                Expect::Exponent { after_number } => self.exponent(after_number)?,
                Expect::Operator => self.operator()?,
                Expect::Nothing => break,
            };
        }
        let occurs =
            |letter: &str| self.nodes.iter().any(|node| matches!(&node.op, Op::Name(name) if name == letter));
        self.lexer.check_powers_of_ten(|letter| (self.is_declared)(letter) || occurs(letter))?;
        Ok(self.nodes)
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    fn emit(&mut self, op: Op<'a>, offset: usize) {
        self.nodes.push(Node { op, offset, in_exponent: self.exponents > 0 });
    }

    fn fail<T>(&self, offset: usize, message: impl Into<Cow<'static, str>>) -> Result<T> {
        Err(syntax_error(self.text, offset, message))
    }

    fn enter(&mut self, opener: Opener<'a>, offset: usize) -> Result<Expect> {
        if self.outer.len() >= self.max_depth {
            let message = format!("brackets and exponents nest deeper than the limit of {}", self.max_depth);
            return Err(Error::new(ErrorKind::LimitExceeded, message).at(self.text, offset));
        }
        self.exponents += usize::from(matches!(opener, Opener::Exponent));
        self.outer.push(std::mem::replace(&mut self.level, Level::new(opener, offset)));
        Ok(Expect::Operand)
    }

    fn leave(&mut self) -> Level<'a> {
        let outer = self.outer.pop().expect("only a nested level is left");
        self.exponents -= usize::from(matches!(self.level.opener, Opener::Exponent));
        std::mem::replace(&mut self.level, outer)
    }

    fn enter_fraction_part(&mut self, part: Opener<'a>) -> Result<Expect> {
        let brace = self.advance()?;
        if brace.kind != Kind::Open('}') {
            return self.fail(brace.offset, "`\\frac` takes two groups in braces");
        }
        self.enter(part, brace.offset)
    }

    fn operand(&mut self) -> Result<Expect> {
        let Token { kind, offset, .. } = self.advance()?;
        let after_number = matches!(kind, Kind::Number(_));
        match kind {
            Kind::Plus | Kind::Minus => {
                self.level.negated ^= kind == Kind::Minus;
                return Ok(Expect::Operand);
            }
            Kind::Open(closer) => return self.enter(Opener::Bracket(closer), offset),
            Kind::Fraction => return self.enter_fraction_part(Opener::Numerator),
            Kind::Name(name) => return self.name(name, offset),
            Kind::Number(literal) => self.emit(Op::Number(literal), offset),
            Kind::Quoted(name) => self.emit(Op::Quoted(name), offset),
            Kind::End => {
                return self.fail(offset, "the text ends where a number, a name or a bracket should follow");
            }
            _ => return self.fail(offset, "a number, a name or an opening bracket is missing here"),
        }
        Ok(Expect::Exponent { after_number })
    }

    fn name(&mut self, name: Cow<'a, str>, offset: usize) -> Result<Expect> {
        let declared = (self.is_declared)(&name);
        if self.token.kind == Kind::Open(')') && !declared && !multiplies_bracket(&name) {
            self.advance()?;
            return self.enter(Opener::Call(name, 0), offset);
        }
        if !declared && is_reserved(&name) {
            return self.fail(
                offset,
                format!("`{name}` is not a variable; if you mean one, put it in double quotes"),
            );
        }
        if self.token.kind == Kind::Open(']') && !declared {
            let name = excerpt(&name);
            return self.fail(
                offset,
                format!(
                    "`{name}[…]` is ambiguous: write `{name}_1` for an index or `{name}*(…)` for a product"
                ),
            );
        }
        self.emit(Op::Name(name), offset);
        Ok(Expect::Exponent { after_number: false })
    }

    fn exponent(&mut self, after_number: bool) -> Result<Expect> {
        let offset = self.token.offset;
        match &self.token.kind {
            Kind::Caret => {
                self.advance()?;
                return self.enter(Opener::Exponent, offset);
            }
            Kind::Raised(literal) => {
                self.nodes.push(Node { op: Op::Number(literal.clone()), offset, in_exponent: true });
                self.emit(Op::Power, offset);
                self.advance()?;
                self.finish_factor(false);
            }
            _ => self.finish_factor(after_number),
        }
        Ok(Expect::Operator)
    }

    /// Ends a factor, and with it every power of which it is the exponent.
    fn finish_factor(&mut self, mut is_number: bool) {
        loop {
            if std::mem::take(&mut self.level.negated) {
                match self.nodes.last_mut() {
                    // The most negative value of a fixed-width type has no positive to negate.
                    Some(Node { op: Op::Number(literal), .. }) if is_number => literal.negative = true,
                    _ => self.emit(Op::Negate, self.level.operator_offset),
                }
            }
            if !matches!(self.level.opener, Opener::Exponent) {
                break;
            }
            let caret = self.leave().offset;
            self.emit(Op::Power, caret);
            is_number = false;
        }
        let divides = std::mem::take(&mut self.level.divides);
        self.level.previous = match (divides, is_number) {
            (true, true) if self.level.previous == Factor::Number => Factor::NumberUnderNumber,
            (true, _) => Factor::Divisor,
            (false, true) => Factor::Number,
            (false, false) => Factor::Other,
        };
        if divides {
            self.emit(Op::Divide, self.level.operator_offset);
        } else {
            self.level.factors += 1;
        }
    }

    /// Multiplies the factors so far into one.
    fn finish_product(&mut self) {
        if self.level.factors > 1 {
            self.emit(Op::Product(self.level.factors), self.level.operator_offset);
        }
        self.level.factors = 1;
    }

    fn finish_term(&mut self) {
        self.finish_product();
        self.level.factors = 0;
        self.level.terms += 1;
    }

    fn finish_sum(&mut self) {
        self.finish_term();
        let terms = std::mem::take(&mut self.level.terms);
        if terms > 1 {
            self.emit(Op::Sum(terms), self.level.offset);
        }
    }

    fn operator(&mut self) -> Result<Expect> {
        let offset = self.token.offset;
        match self.token.kind {
            // The sign stays, to be read as that of the next factor.
            Kind::Plus | Kind::Minus => self.finish_term(),
            Kind::Times => drop(self.advance()?),
            Kind::Slash => {
                self.finish_product();
                self.level.divides = true;
                self.advance()?;
            }
            Kind::Name(_) | Kind::Quoted(_) | Kind::Open(_) | Kind::Fraction => self.check_juxtaposition()?,
            Kind::Number(_) => {
                return self.fail(offset, "a number follows with no operator before it: add `*`, `^` or a sign, or close the gap in the number");
            }
            Kind::Caret | Kind::Raised(_) => {
                return self.fail(offset, "a second exponent needs brackets around the first power");
            }
            Kind::Comma => self.next_argument()?,
            Kind::Close(bracket) => return self.close(bracket),
            Kind::End if self.outer.is_empty() => {
                self.finish_sum();
                return Ok(Expect::Nothing);
            }
            Kind::End => return self.fail(self.level.offset, "this bracket is never closed"),
        }
        self.level.operator_offset = offset;
        Ok(Expect::Operand)
    }

    fn check_juxtaposition(&self) -> Result<()> {
        let message = if self.level.previous == Factor::Divisor {
            "it is ambiguous whether this factor is part of the divisor: write `a/(b*c)` or `a/b*c`"
        } else if self.token.starts_line {
            "a new line starts with no operator, so it may be a second polynomial: add `*` or a sign"
        } else if self.token.kind == Kind::Fraction
            && self.level.previous == Factor::Number
            && self.level.factors > 0
        {
            "a number before a fraction is ambiguous: add `\\cdot` or `+`"
        } else {
            return Ok(());
        };
        self.fail(self.token.offset, message)
    }

    fn next_argument(&mut self) -> Result<()> {
        let Opener::Call(_, finished) = &mut self.level.opener else {
            return self.fail(
                self.token.offset,
                "unexpected comma: write decimals with a point, and digits with no separators",
            );
        };
        *finished += 1;
        self.finish_sum();
        self.advance().map(drop)
    }

    fn close(&mut self, bracket: char) -> Result<Expect> {
        let expected = match self.level.opener {
            Opener::Text | Opener::Exponent => {
                return self.fail(self.token.offset, format!("`{bracket}` closes no bracket"));
            }
            Opener::Bracket(closer) => closer,
            Opener::Call(..) => ')',
            Opener::Numerator | Opener::Denominator => '}',
        };
        if bracket != expected {
            return self.fail(self.token.offset, format!("expected `{expected}`, found `{bracket}`"));
        }
        self.finish_sum();
        self.advance()?;
        let Level { opener, offset, .. } = self.leave();
        match opener {
            Opener::Call(name, finished) => self.emit(Op::Call(name, finished + 1), offset),
            Opener::Numerator => return self.enter_fraction_part(Opener::Denominator),
            Opener::Denominator => self.emit(Op::Divide, offset),
            _ => {}
        }
        Ok(Expect::Exponent { after_number: false })
    }
}
