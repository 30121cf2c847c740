//! Finds the real roots of a polynomial: `cargo run --release --example roots -- 'x^5 - x - 1'`.

mod common;

use std::io::Write;
use std::ops::Bound;
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use malachite_base::num::conversion::string::options::ToSciOptions;
use malachite_base::num::conversion::traits::ToSci;
use ringwork::prelude::*;

/// Enough for the digits that tell floats apart, and nearly always for the nearest float.
const FLOAT_BITS: u32 = 60;
const FLOAT_DIGITS: u64 = 17;

/// Prints a line for each distinct real root of a polynomial in one variable, in ascending order:
/// an approximation, the multiplicity, and the ends of an interval that holds no other root.
#[derive(Parser)]
struct Arguments {
    /// The polynomial, whose decimals are exact; without it, standard input is read
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
    /// Only the roots from this number on
    #[arg(long, allow_hyphen_values = true)]
    from: Option<String>,
    /// Only the roots up to and including this number
    #[arg(long, allow_hyphen_values = true)]
    to: Option<String>,
    /// Refine each root to this many bits, and print as many digits
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..=1 << 22))]
    bits: Option<u32>,
}

fn bound(text: Option<String>) -> Outcome<Bound<BigRational>> {
    let Some(text) = text else { return Ok(Bound::Unbounded) };
    match text.parse::<Dense<BigRational>>() {
        Ok(number) if number.len() <= 1 => Ok(Bound::Included(number.coefficient(0))),
        _ => Err(format!("`{text}` is not a number").into()),
    }
}

/// The nearest `f64`, unless more digits are wanted or the root is out of its range.
fn approximation(root: &RealRoot, bits: Option<u32>) -> String {
    let nearest = root.to_f64();
    if bits.is_none() && (nearest.is_normal() || root.low().is_zero()) {
        return format!("{nearest:?}");
    }
    let mut options = ToSciOptions::default();
    let digits = |bits| (f64::from(bits) * std::f64::consts::LOG10_2).max(1.0) as u64;
    options.set_precision(bits.map_or(FLOAT_DIGITS, digits));
    ((root.low() + root.high()) >> 1_u32).to_sci_with_options(options).to_string()
}

fn roots(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let range = (bound(arguments.from)?, bound(arguments.to)?);
    let polynomial: Poly<BigRational, Named, Flat> = common::argument_or_stdin(arguments.text)?.parse()?;
    for mut root in polynomial.try_real_roots_in(range)? {
        root.refine(arguments.bits.unwrap_or(FLOAT_BITS));
        let approximation = approximation(&root, arguments.bits);
        writeln!(out, "{approximation} {} {} {}", root.multiplicity(), root.low(), root.high())?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    common::run(|out| roots(arguments, out))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(words: &[&str]) -> Outcome<String> {
        let mut out = Vec::new();
        roots(Arguments::try_parse_from([&["roots"], words].concat())?, &mut out)?;
        Ok(String::from_utf8(out)?)
    }

    #[test]
    fn prints_a_line_for_each_root() {
        assert_eq!(output(&["-t^2 (2t + 1)(t - 3)^3"]).unwrap(), "-0.5 1 -1/2 -1/2\n0.0 2 0 0\n3.0 3 3 3\n");
        assert_eq!(output(&["x^3 - x", "--from", "-1", "--to", "-1/2"]).unwrap(), "-1.0 1 -1 -1\n");
        assert_eq!(output(&["x^2 + 1"]).unwrap(), "");
    }

    #[test]
    fn prints_what_a_float_cannot_hold() {
        assert!(output(&["x^2 - 1e800"]).unwrap().starts_with("-1e400 1 "));
        assert!(output(&["x^2 - 2", "--bits", "90"]).unwrap().starts_with("-1.4142135623730950488016887"));
    }

    #[test]
    fn refuses_what_has_no_list_of_roots() {
        for words in [&["0"][..], &["x*y - 1"], &["1/x - 1"], &["x", "--from", "y"]] {
            assert!(output(words).is_err());
        }
    }
}
