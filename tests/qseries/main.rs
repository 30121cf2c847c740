//! q-series: terms, arithmetic, identities and files.

mod arithmetic;
#[cfg(feature = "serde")]
mod json;
#[cfg(feature = "proptest")]
mod laws;
mod terms;

use ringwork::prelude::*;
use ringwork::{ErrorKind, Result};

/// From text in the variables `x1`, …, and `q`.
fn series(count: usize, text: &str) -> QSeries<i64> {
    let names: Vec<String> = (1..=count).map(|index| format!("x{index}")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    QSeries::parse_with(text, &names).unwrap()
}

fn kind<T>(outcome: Result<T>) -> Option<ErrorKind> {
    outcome.err().map(|error| error.kind())
}
