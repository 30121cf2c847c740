//! A decimal big integer built on `Dense`:
//! `cargo run --release --example decimal_bigint -- multiply 123456789012345678901 -987654321098`.

#[path = "../common/mod.rs"]
mod common;
mod integer;

use std::cmp::Ordering;
use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use common::Outcome;
use integer::DecimalInt;
use ringwork::Poly;

#[derive(Clone, Copy, ValueEnum)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    /// Print <, = or >
    Compare,
    /// Expand a polynomial that has these integers as coefficients
    Expand,
}

/// Calculates with decimal integers of any size.
#[derive(Parser)]
struct Arguments {
    operation: Operation,
    /// Two integers, or a polynomial; without them, standard input is read
    #[arg(allow_hyphen_values = true)]
    operands: Vec<String>,
}

fn calculate(Arguments { operation, operands }: Arguments, out: &mut dyn Write) -> Outcome {
    let text = common::argument_or_stdin((!operands.is_empty()).then(|| operands.join(" ")))?;
    let pair = || -> Outcome<(DecimalInt, DecimalInt)> {
        match text.trim_start_matches('\u{feff}').split_whitespace().collect::<Vec<_>>()[..] {
            [left, right] => Ok((left.parse()?, right.parse()?)),
            ref words => Err(format!("expected two integers, but found {}", words.len()).into()),
        }
    };
    let answer = match operation {
        Operation::Add => pair().map(|(left, right)| left + right)?.to_string(),
        Operation::Subtract => pair().map(|(left, right)| left - right)?.to_string(),
        Operation::Multiply => pair().map(|(left, right)| left * right)?.to_string(),
        Operation::Compare => match pair().map(|(left, right)| left.cmp(&right))? {
            Ordering::Less => "<".to_owned(),
            Ordering::Equal => "=".to_owned(),
            Ordering::Greater => ">".to_owned(),
        },
        Operation::Expand => text.parse::<Poly<DecimalInt>>()?.to_string(),
    };
    Ok(writeln!(out, "{answer}")?)
}

fn main() -> ExitCode {
    common::run(|out| calculate(Arguments::parse(), out))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(words: &[&str]) -> Outcome<String> {
        let mut out = Vec::new();
        calculate(Arguments::try_parse_from([&["decimal_bigint"], words].concat())?, &mut out)?;
        Ok(String::from_utf8(out)?)
    }

    #[test]
    fn calculates_and_refuses_what_is_no_integer() {
        assert_eq!(
            output(&["multiply", "-999999999999", "+001000000000001"]).unwrap(),
            format!("-{}\n", "9".repeat(24))
        );
        assert_eq!(output(&["subtract", "1000000000000000000", "1"]).unwrap(), "999999999999999999\n");
        assert_eq!(output(&["add", "-5", "5"]).unwrap(), "0\n");
        assert_eq!(output(&["compare", "-0", "0"]).unwrap(), "=\n");
        for word in ["-", "1.5", "1_000", "--1", "٣", "1 2"] {
            assert!(output(&["add", "1", word]).is_err(), "{word}");
        }
    }

    #[cfg(feature = "proptest")]
    ringwork::test_laws!(
        laws: CommutativeRing for DecimalInt,
        proptest::strategy::Strategy::prop_map("-?[0-9]{1,30}|-?1?(0{9}|9{9}){1,3}", |text| text.parse().unwrap())
    );

    #[cfg(feature = "malachite")]
    #[test]
    fn agrees_with_malachite() {
        use ringwork::rings::BigInt;

        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..400 {
            // Runs of nines and zeros make long carries and borrows.
            let alphabet = [&b"0123456789"[..], b"9", b"00000000001"][round % 3];
            let texts = [(); 2].map(|()| {
                let len = rng.usize(1..if round < 6 { 20_000 } else { 40 });
                let digits: String = (0..len).map(|_| char::from(*rng.choice(alphabet).unwrap())).collect();
                format!("{}{digits}", if rng.bool() { "-" } else { "" })
            });
            let [a, b] = texts.each_ref().map(|text| text.parse::<DecimalInt>().unwrap());
            let [x, y] = texts.each_ref().map(|text| text.parse::<BigInt>().unwrap());
            let word = if round % 7 == 0 { i64::MIN } else { rng.i64(..) };
            let ours = [&a + &b, &a - &b, &a * &b, &a * word, word.into()];
            let theirs = [&x + &y, &x - &y, &x * &y, &x * BigInt::from(word), word.into()];
            assert_eq!(ours.map(|value| value.to_string()), theirs.map(|value| value.to_string()));
            assert_eq!(a.cmp(&b), x.cmp(&y));
        }
    }

    #[cfg(feature = "malachite")]
    #[test]
    fn serves_as_a_coefficient() {
        let text = "(123456789012345678901*x - y + 7)^12";
        let expected: Poly<ringwork::rings::BigInt> = text.parse().unwrap();
        assert_eq!(output(&["expand", text]).unwrap(), format!("{expected}\n"));
    }
}
