//! Expressions: reading and printing, expansion, simplification and conversion.
#![cfg(feature = "malachite")]

mod convert;
mod expand;
mod properties;
mod simplify;
mod text;

use ringwork::prelude::*;

fn expr(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// `x1 + x2 + … `, in brackets.
fn sum_of(name: &str, count: usize) -> String {
    format!("({})", (1..=count).map(|index| format!("{name}{index}")).collect::<Vec<_>>().join(" + "))
}
