//! Cuts text into tokens, and folds the many ways to type one thing into one token.

use std::borrow::Cow;

use super::latex::greek_letter;
use super::{excerpt, syntax_error};
use crate::Result;
use crate::algebra::Decimal;
use crate::monomial::symbol::{continues_name, starts_name};

/// A number: `digits` × 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a> {
    pub(super) negative: bool,
    digits: Cow<'a, str>,
    exponent: i32,
}

impl Literal<'_> {
    pub(crate) fn decimal(&self) -> Decimal<'_> {
        Decimal::new(self.negative, &self.digits, self.exponent.into())
    }

    /// An upper bound on the bits of the numerator and of the denominator.
    pub(crate) fn bits(&self) -> f64 {
        (self.digits.len() as f64 + f64::from(self.exponent.max(0))).max(-f64::from(self.exponent))
            * std::f64::consts::LOG2_10
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Number(Literal<'a>),
    Name(Cow<'a, str>),
    /// A name in double quotes, which is a variable whatever it spells.
    Quoted(Cow<'a, str>),
    /// A whole exponent in raised characters, such as `⁻¹`.
    Raised(Literal<'a>),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// An opening bracket, given by the bracket that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
    Comma,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) offset: usize,
    /// Whether a line break lies between the token before and this one.
    pub(super) starts_line: bool,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    /// The first number, such as `2e-3`, that would read as a sum if its letter were a variable.
    signed_power: Option<(usize, &'a str)>,
}

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// White space, with the invisible marks that editors and web pages leave in pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{2061}')
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, signed_power: None }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accept(c)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    fn eat(&mut self, choices: &[char]) -> Option<char> {
        let found = self.rest().chars().next().filter(|c| choices.contains(c))?;
        self.offset += found.len_utf8();
        Some(found)
    }

    fn fail<T>(&self, offset: usize, message: impl Into<Cow<'static, str>>) -> Result<T> {
        Err(syntax_error(self.text, offset, message))
    }

    pub(super) fn next_token(&mut self) -> Result<Token<'a>> {
        let mut starts_line = false;
        loop {
            starts_line |= self.take_while(is_blank).contains(['\n', '\r']);
            let offset = self.offset;
            if let Some(kind) = self.kind()? {
                return Ok(Token { kind, offset, starts_line });
            }
        }
    }

    /// The next token, or `None` after a piece of LaTeX that only affects the layout.
    fn kind(&mut self) -> Result<Option<Kind<'a>>> {
        let start = self.offset;
        let Some(first) = self.rest().chars().next() else { return Ok(Some(Kind::End)) };
        match first {
            '0'..='9' | '.' => return self.number().map(Some),
            _ if starts_name(first) => {
                let name = self.take_while(continues_name);
                return self.with_subscript(name.into()).map(Some);
            }
            _ if matches!(first, '⁻' | '⁺') || RAISED_DIGITS.contains(&first) => {
                return self.raised().map(Some);
            }
            _ => self.offset += first.len_utf8(),
        }
        Ok(Some(match first {
            '+' | '＋' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' | '－' => Kind::Minus,
            '*' if self.eat(&['*']).is_some() => Kind::Caret,
            '*' | '·' | '×' | '⋅' | '∙' | '∗' | '•' | '\u{2062}' => Kind::Times,
            '/' | '÷' | '∕' | '⁄' => Kind::Slash,
            '^' | 'ˆ' => Kind::Caret,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(first),
            ',' => Kind::Comma,
            '"' => self.quoted(start)?,
            '\\' => return self.command(start),
            ';' => {
                self.take_while(is_blank);
                if !self.rest().is_empty() {
                    return self.fail(self.offset, "there is more text after the closing `;`");
                }
                Kind::End
            }
            '=' => return self.fail(start, "`=` makes an equation; give one side only"),
            '\0' => {
                return self
                    .fail(start, "the text holds a NUL character; if it is UTF-16, convert it to UTF-8");
            }
            _ => {
                let message =
                    format!("unexpected character `{}` (U+{:04X})", first.escape_debug(), first as u32);
                return self.fail(start, message);
            }
        }))
    }

    fn number(&mut self) -> Result<Kind<'a>> {
        let start = self.offset;
        let is_digit = |c: char| c.is_ascii_digit();
        let whole = self.take_while(is_digit);
        let fraction = if self.eat(&['.']).is_some() { self.take_while(is_digit) } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            return self.fail(start, "a `.` needs digits; write a product with `*`");
        }
        if self.rest().starts_with('.') || self.rest().starts_with('_') {
            return self
                .fail(self.offset, "a number has one decimal point and no separators between its digits");
        }
        // An `e` with no digits after it is a variable, as in `2e + 1`.
        let mantissa_end = self.offset;
        let mut exponent = Some(0);
        if self.eat(&['e', 'E']).is_some() {
            let sign = self.eat(&['+', '-', '−']);
            match self.take_while(is_digit) {
                "" => self.offset = mantissa_end,
                // People leave out the plus of a power of ten, and programs put `*` after a number.
                _ if sign == Some('+') && self.rest().starts_with(starts_name) => {
                    return self.ambiguous_power(start);
                }
                digits => {
                    exponent = digits
                        .parse::<i32>()
                        .ok()
                        .map(|value| if sign.is_some_and(|sign| sign != '+') { -value } else { value });
                    if sign.is_some() && fraction.is_empty() && whole != "1" && !self.rest().starts_with('*')
                    {
                        self.signed_power.get_or_insert((start, &self.text[mantissa_end..][..1]));
                    }
                }
            }
        }
        let Some(exponent) = exponent.and_then(|e| e.checked_sub(fraction.len().try_into().ok()?)) else {
            return self.fail(start, "the power of ten in this number is too large");
        };
        let digits = if fraction.is_empty() { whole.into() } else { [whole, fraction].concat().into() };
        Ok(Kind::Number(Literal { negative: false, digits, exponent }))
    }

    fn ambiguous_power<T>(&self, offset: usize) -> Result<T> {
        self.fail(
            offset,
            "this `e` may be a variable or a power of ten: put `*` before a variable, or after a number",
        )
    }

    /// Refuses `2e-3x` in a text where `e` is also a variable. `1e-3` and `2e-3*x` stay numbers.
    pub(super) fn check_powers_of_ten(&self, is_variable: impl Fn(&str) -> bool) -> Result<()> {
        match self.signed_power {
            Some((offset, letter)) if is_variable(letter) => self.ambiguous_power(offset),
            _ => Ok(()),
        }
    }

    fn raised(&mut self) -> Result<Kind<'a>> {
        let start = self.offset;
        let negative = self.eat(&['⁻', '⁺']) == Some('⁻');
        let raised = self.take_while(|c| RAISED_DIGITS.contains(&c));
        let values = raised.chars().filter_map(|c| RAISED_DIGITS.iter().position(|&digit| digit == c));
        let digits: String = values.map(|value| char::from(b'0' + value as u8)).collect();
        if digits.is_empty() {
            return self.fail(start, "a raised sign needs raised digits after it");
        }
        Ok(Kind::Raised(Literal { negative, digits: digits.into(), exponent: 0 }))
    }

    /// Reads the braces of `x_{12}`, which is the name `x_12`.
    fn with_subscript(&mut self, name: Cow<'a, str>) -> Result<Kind<'a>> {
        if !name.ends_with('_') || self.eat(&['{']).is_none() {
            return Ok(Kind::Name(name));
        }
        let subscript = self.take_while(continues_name);
        match self.eat(&['}']) {
            Some(_) => Ok(Kind::Name(format!("{name}{subscript}").into())),
            None => self.fail(self.offset, "a subscript holds letters and digits only, and ends with `}`"),
        }
    }

    /// Reads a name after its opening quote. A doubled quote stands for one.
    fn quoted(&mut self, start: usize) -> Result<Kind<'a>> {
        let content_start = self.offset;
        loop {
            self.take_while(|c| c != '"');
            let content = &self.text[content_start..self.offset];
            if self.eat(&['"']).is_none() {
                return self.fail(start, "this quoted name is never closed");
            }
            if self.eat(&['"']).is_none() {
                return Ok(Kind::Quoted(content.replace("\"\"", "\"").into()));
            }
        }
    }

    /// Reads a LaTeX command after its backslash.
    fn command(&mut self, start: usize) -> Result<Option<Kind<'a>>> {
        if self.eat(&[',', ';', '!', ' ']).is_some() {
            return Ok(None);
        }
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "left" | "right" => Ok(None),
            "cdot" | "times" => Ok(Some(Kind::Times)),
            "frac" | "dfrac" | "tfrac" => Ok(Some(Kind::Fraction)),
            command => match greek_letter(command) {
                Some(letter) => {
                    let subscript =
                        if self.rest().starts_with('_') { self.take_while(continues_name) } else { "" };
                    self.with_subscript(format!("{letter}{subscript}").into()).map(Some)
                }
                None => self.fail(start, format!("unknown LaTeX command `\\{}`", excerpt(command))),
            },
        }
    }
}
