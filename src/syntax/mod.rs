//! The one lexer and parser, and the spelling of sums of terms.
//!
//! Text becomes a flat list of nodes in postfix order, so neither reading nor evaluating it recurses.

pub(crate) mod latex;
mod lexer;
mod limits;
pub(crate) mod parser;
pub(crate) mod print;

#[cfg(feature = "malachite")]
pub(crate) use lexer::is_blank;
pub use limits::Limits;

use crate::{Error, ErrorKind};

/// A syntax error at a byte offset of `text`.
pub(crate) fn syntax_error(
    text: &str,
    offset: usize,
    message: impl Into<std::borrow::Cow<'static, str>>,
) -> Error {
    Error::new(ErrorKind::Syntax, message).at(text, offset)
}

/// The start of a piece of the user's text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 40;
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
