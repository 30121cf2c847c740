//! Expands a polynomial: `cargo run --release --example expand -- '(1 + x + y^-1)^5'`.

mod common;

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::prelude::*;

/// Expands a polynomial and prints it on one line.
#[derive(Parser)]
struct Arguments {
    /// The polynomial; without it, standard input is read
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
    /// The coefficients: rational, integer, i64, or mod:N
    #[arg(long, default_value = "rational")]
    ring: String,
    /// Print LaTeX
    #[arg(long)]
    latex: bool,
}

ringwork::runtime_modulus!(Chosen);

fn expand<C: Ring + Display>(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let polynomial: Poly<C, Named, Flat> = common::argument_or_stdin(arguments.text)?.parse()?;
    if arguments.latex {
        writeln!(out, "{}", polynomial.latex())?;
    } else {
        writeln!(out, "{polynomial}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    common::run(|out| match arguments.ring.to_lowercase().as_str() {
        "rational" => expand::<BigRational>(arguments, out),
        "integer" => expand::<BigInt>(arguments, out),
        "i64" => expand::<i64>(arguments, out),
        other => {
            let modulus = other.strip_prefix("mod:").and_then(|modulus| modulus.trim().parse().ok());
            let unknown =
                || format!("unknown ring `{other}`: use rational, integer, i64, or mod:N with N below 2^64");
            Chosen::set(modulus.ok_or_else(unknown)?)?;
            expand::<Mod<Chosen>>(arguments, out)
        }
    })
}
