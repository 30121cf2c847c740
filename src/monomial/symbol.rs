//! Names of variables: their order, and how they are spelled in a text.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The name of a variable. Cloning it is cheap.
///
/// Names sort as people expect: a run of digits compares as a number, so `q2` comes before `q10`.
/// Any text is a name. One that would not read back as a single variable prints in double quotes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Symbol(Arc<str>);

/// Names that are never variables unless quoted or declared, so that `sin x` is not taken for a
/// product, nor a printed infinity for a variable.
const RESERVED: [&str; 28] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "asin", "acos", "atan",
    "arcsin", "arccos", "arctan", "exp", "log", "log2", "log10", "ln", "sqrt", "cbrt", "abs", "gcd", "inf",
    "infinity", "nan",
];

pub(crate) fn is_reserved(name: &str) -> bool {
    name.len() > 1 && RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(name))
}

/// Unicode counts the superscript letters as alphabetic, but `xⁿ` is a power, not a name.
fn is_raised_letter(c: char) -> bool {
    matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ')
}

pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !is_raised_letter(c)
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉')
}

/// Writes a name so that the parser reads it back.
pub(crate) fn write_name(out: &mut dyn fmt::Write, name: &str) -> fmt::Result {
    if name.starts_with(starts_name) && name.chars().all(continues_name) && !is_reserved(name) {
        out.write_str(name)
    } else {
        write!(out, "\"{}\"", name.replace('"', "\"\""))
    }
}

impl Symbol {
    /// The symbol with this name.
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Splits off a run of digits, without its leading zeros.
fn split_number(text: &[u8]) -> (&[u8], &[u8]) {
    let (digits, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    (&digits[digits.iter().take_while(|&&byte| byte == b'0').count()..], rest)
}

pub(crate) fn natural_order(mut left: &[u8], mut right: &[u8]) -> Ordering {
    while let (Some(a), Some(b)) = (left.first(), right.first()) {
        let order;
        if a.is_ascii_digit() && b.is_ascii_digit() {
            let (a, b);
            ((a, left), (b, right)) = (split_number(left), split_number(right));
            order = a.len().cmp(&b.len()).then_with(|| a.cmp(b));
        } else {
            order = a.cmp(b);
            (left, right) = (&left[1..], &right[1..]);
        }
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len())
}

impl Ord for Symbol {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        // `x01` and `x1` are different names with the same number.
        natural_order(self.0.as_bytes(), other.0.as_bytes()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl AsRef<str> for Symbol {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl PartialEq<&str> for Symbol {
    fn eq(&self, name: &&str) -> bool {
        *self.0 == **name
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(f, &self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
