//! Counting with power series: `cargo run --release --example generating_functions -- partitions 100`.

mod common;

use std::process::ExitCode;

use clap::Parser;
use ringwork::Result;
use ringwork::prelude::*;

/// Every count below the one asked for is found too, so time and memory set a limit near this index.
const MAX_INDEX: i64 = 100_000;

/// Reads a count off a generating function.
#[derive(Parser)]
enum Question {
    /// The ways to pay an amount with any number of each coin
    Coins {
        #[arg(value_parser = clap::value_parser!(u32).range(..=100 * MAX_INDEX))]
        amount: u32,
        #[arg(required = true, value_parser = clap::value_parser!(u32).range(1..))]
        coins: Vec<u32>,
    },
    /// The n-th Catalan number
    Catalan {
        #[arg(value_parser = clap::value_parser!(u32).range(..=MAX_INDEX / 10))]
        n: u32,
    },
    /// The ways to write n as a sum of positive integers
    Partitions {
        #[arg(value_parser = clap::value_parser!(u32).range(..=MAX_INDEX))]
        n: u32,
    },
    /// The coefficient of x1^k1 * x2^k2 * … in (x1 + x2 + …)^(k1 + k2 + …)
    Multinomial {
        #[arg(required = true, value_parser = clap::value_parser!(u32).range(..=MAX_INDEX))]
        exponents: Vec<u32>,
    },
}

/// The coefficient of `x^amount` in the product of `1 / (1 − x^coin)`.
fn coin_change(amount: usize, coins: &[u32]) -> Result<BigInt> {
    let mut denominator = Dense::one();
    for coin in coins.iter().map(|&coin| coin as usize).filter(|&coin| coin <= amount) {
        denominator =
            denominator.try_series_times(&(1 - Dense::try_term(coin, BigInt::one())?), amount + 1)?;
    }
    Ok(denominator.try_series_recip(amount + 1)?.coefficient(amount))
}

/// The Catalan numbers are the coefficients of `(1 − √(1 − 4x)) / 2x`.
fn catalan(n: usize) -> Result<BigInt> {
    let root = (1 - 4 * Dense::<BigInt>::var()).try_series_sqrt(n + 2)?;
    root.coefficient(n + 1).try_div_exact(&BigInt::from(-2))
}

/// The coefficient of `x^n` in the product of all `1 / (1 − x^k)`. By Euler's pentagonal number
/// theorem, the product of the denominators is the sum of `(−1)^k · x^(k(3k ± 1)/2)`.
fn partitions(n: usize) -> Result<BigInt> {
    let mut denominator = Dense::one();
    for k in 1..=n.isqrt() {
        for degree in [k * (3 * k - 1) / 2, k * (3 * k + 1) / 2] {
            denominator.try_set_coefficient(degree, BigInt::from(-1).power(k as u64))?;
        }
    }
    Ok(denominator.try_series_recip(n + 1)?.coefficient(n))
}

/// `(x1 + x2 + …)^n / n!` is the part of degree n of `exp(x1)·exp(x2)·…`, whose coefficients are
/// products of `1 / k!`. So the answer is `n! / (k1!·k2!·…)`, and no power is expanded.
fn multinomial(exponents: &[u32]) -> Result<BigInt> {
    let factorial = |n: u64| (1..=n).map(BigInt::from).product::<BigInt>();
    let exponents = exponents.iter().map(|&exponent| u64::from(exponent));
    factorial(exponents.clone().sum()).try_div_exact(&exponents.map(factorial).product())
}

fn answer(question: Question) -> Result<BigInt> {
    match question {
        Question::Coins { amount, coins } => coin_change(amount as usize, &coins),
        Question::Catalan { n } => catalan(n as usize),
        Question::Partitions { n } => partitions(n as usize),
        Question::Multinomial { exponents } => multinomial(&exponents),
    }
}

fn main() -> ExitCode {
    common::run(|out| Ok(writeln!(out, "{}", answer(Question::parse())?)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask(line: &str) -> common::Outcome<String> {
        Ok(answer(Question::try_parse_from(format!("generating_functions {line}").split(' '))?)?.to_string())
    }

    #[test]
    fn gives_the_known_counts() {
        for (line, expected) in [
            ("coins 100 1 5 10 25 50", "292"),
            ("coins 200 1 2 5 10 20 50 100 200", "73682"),
            ("coins 7 2 4000000000", "0"),
            ("coins 0 3", "1"),
            ("catalan 0", "1"),
            ("catalan 10", "16796"),
            ("partitions 0", "1"),
            ("partitions 100", "190569292"),
            ("partitions 1000", "24061467864032622473692149727991"),
            ("multinomial 1 4 4 2", "34650"),
        ] {
            assert_eq!(ask(line).unwrap(), expected, "{line}");
        }
        assert!(ask("coins 5 0").is_err() && ask("partitions 4000000000").is_err());
    }

    #[test]
    fn the_counts_agree_with_each_other() {
        assert_eq!(catalan(150).unwrap() * BigInt::from(151), multinomial(&[150, 150]).unwrap());
        for n in 0..40 {
            assert_eq!(partitions(n), coin_change(n, &Vec::from_iter(1..=40)));
        }
        let power: Poly<BigInt> = "(a + b + c)^9".parse().unwrap();
        let coefficient = power.coefficient(&Named::from_powers([("a", 2), ("b", 3), ("c", 4)]));
        assert_eq!(multinomial(&[2, 3, 4]), Ok(coefficient));
    }
}
