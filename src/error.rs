//! The one error type.

use std::borrow::Cow;
use std::fmt;

/// The result of an operation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in a form that a program can match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A coefficient or an exponent does not fit its type.
    Overflow,
    /// A divisor is zero, has no inverse, or leaves a remainder where none is allowed.
    NotDivisible,
    /// Text is malformed, is ambiguous, or does not denote a value of the type asked for.
    Syntax,
    /// The work or the result would pass a stated limit.
    LimitExceeded,
    /// A length, a count of variables or an index does not fit the value it is used with.
    Mismatch,
    /// An argument lies outside the domain of the operation.
    InvalidArgument,
    /// Stored data is damaged, or is in a layout or version that this release does not know.
    Format,
    /// A law test found a counterexample, or could check too few of its inputs.
    LawViolated,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    line: usize,
    column: usize,
}

impl Position {
    /// Locates a byte offset. A byte-order mark takes no column, as in an editor.
    pub(crate) fn locate(text: &str, offset: usize) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].trim_start_matches('\u{feff}').chars().count() + 1,
        }
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

/// The error of every fallible operation in this crate. Its message names the cause.
///
/// ```
/// use ringwork::prelude::*;
///
/// let error = i64::MAX.try_times(&2).unwrap_err();
/// assert_eq!(error.kind(), ringwork::ErrorKind::Overflow);
/// ```
// Boxed, so that the `Result<()>` of an inner loop is one register wide.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Cow<'static, str>,
    position: Option<Position>,
}

impl Error {
    /// Makes an error, for a ring of your own to report overflow or a failed division.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), position: None }))
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where in the text the failure lies, if text was being read.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// Places the error at a byte offset of `text`, replacing any earlier place.
    #[cold]
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.0.position = Some(Position::locate(text, offset));
        self
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn overflow(type_name: &str) -> Self {
        Self::new(ErrorKind::Overflow, format!("overflow: a value does not fit {type_name}"))
    }

    #[cold]
    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorKind::NotDivisible, "division by zero")
    }

    #[cold]
    pub(crate) fn inexact_division() -> Self {
        Self::new(ErrorKind::NotDivisible, "the division is not exact in this ring")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        match self.0.position {
            Some(Position { line, column }) => write!(f, " (line {line}, column {column})"),
            None => Ok(()),
        }
    }
}

// `unwrap` and a `main` that returns `Result` print this form, so it leads with the message too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

impl std::error::Error for Error {}

/// So that `?` also works on a `TryFrom` that cannot fail.
impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

/// Turns a `try_` method into its twin, which panics with the same message.
pub(crate) trait OrPanic<T> {
    fn or_panic(self) -> T;
}

impl<T> OrPanic<T> for Result<T> {
    #[inline]
    #[track_caller]
    fn or_panic(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => panic!("{error}"),
        }
    }
}
