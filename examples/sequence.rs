//! Prints the next term of a sequence: `cargo run --release --example sequence -- 1 4 9 16 25`.

mod common;

use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::dense::next_term;
use ringwork::prelude::*;

/// Prints the next term of a sequence, by the polynomial of least degree through its terms.
#[derive(Parser)]
struct Arguments {
    /// Integers, decimals or fractions, between spaces or commas; without them, standard input is read
    #[arg(allow_hyphen_values = true)]
    terms: Vec<String>,
}

fn number(word: &str) -> Outcome<BigRational> {
    let constant = Poly::<BigRational>::parse_with(word, &[]);
    Ok(constant.map_err(|error| format!("`{word:.40}` is not a number: {error}"))?.coefficient(&Named::one()))
}

fn continue_sequence(Arguments { terms }: Arguments) -> Outcome<BigRational> {
    let text = common::argument_or_stdin((!terms.is_empty()).then(|| terms.join(" ")))?;
    let words = text
        .split(|c: char| c.is_whitespace() || c == ',' || c == '\u{feff}')
        .filter(|word| !word.is_empty());
    Ok(next_term(&words.map(number).collect::<Outcome<Vec<_>>>()?)?)
}

fn main() -> ExitCode {
    common::run(|out| Ok(writeln!(out, "{}", continue_sequence(Arguments::parse())?)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next(line: &str) -> Outcome<BigRational> {
        continue_sequence(Arguments::try_parse_from(format!("sequence {line}").split(' '))?)
    }

    #[test]
    fn continues_integers_and_fractions() {
        for (line, expected) in
            [("1 4 9 16 25", "36"), ("-1, -8, -27, -64", "-125"), ("-1/2 0.25", "1"), ("7", "7")]
        {
            assert_eq!(next(line).unwrap().to_string(), expected);
        }
        assert!(next("1 two 3").is_err() && next(",").is_err() && next("1/0").is_err());
    }

    /// The sum of the first wrong terms of the fits to 1 − n + n² − … + n¹⁰.
    #[test]
    fn solves_project_euler_101() {
        let generator: Dense<i64> = (0..=10).map(|degree| (-1_i64).pow(degree)).collect();
        let terms: Vec<String> = (1..=10).map(|n| generator.evaluate(&n).to_string()).collect();
        let sum: BigRational = (1..=10).map(|count| next(&terms[..count].join(" ")).unwrap()).sum();
        assert_eq!(sum.to_string(), "37076114526");
    }
}
