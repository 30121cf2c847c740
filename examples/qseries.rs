//! Multiplies q-series: `cargo run --release --features serde --example qseries -- a.json b.json`.

mod common;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::prelude::*;

/// Multiplies q-series over the integers, and prints the product as JSON triplets.
#[derive(Parser)]
struct Arguments {
    /// JSON files of triplets, of terms grouped by x, or of dense `coefficient_q_powers`
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Group the terms by x-monomial
    #[arg(long)]
    grouped: bool,
}

fn in_file<T>(path: &Path, outcome: ringwork::Result<T>) -> Outcome<T> {
    outcome.map_err(|error| format!("{}: {error}", path.display()).into())
}

fn read(path: &Path) -> Outcome<QSeries<BigInt>> {
    in_file(path, QSeries::from_json(&common::read_file(path)?))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    common::run(|out| {
        let mut product = read(&arguments.files[0])?;
        for path in &arguments.files[1..] {
            // The braid and the degrees of one factor do not describe the product.
            product = in_file(path, product.try_times(&read(path)?))?.without_metadata();
        }
        let text = if arguments.grouped { product.to_grouped_json() } else { product.to_json() };
        Ok(out.write_all(text.as_bytes())?)
    })
}
