//! Approximate matching by convolution:
//! `cargo run --release --example fuzzy_search -- --slack 1 ACAT AGCAATTCAT`.

mod common;

use std::collections::BTreeSet;
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::prelude::*;

/// Counts the places where a pattern matches a text, when each letter of the pattern may find its
/// like up to k positions from where it lies.
#[derive(Parser)]
struct Arguments {
    /// How many positions each letter may be off by
    #[arg(short = 'k', long, default_value_t = 0)]
    slack: usize,
    /// Print each place, counted in letters from 0, and not their number
    #[arg(long)]
    list: bool,
    pattern: String,
    /// The text; without it, standard input is read
    text: Option<String>,
}

/// The places of the text at which the pattern matches. It takes one product per distinct letter.
fn matches(pattern: &[char], text: &[char], slack: usize) -> Outcome<Vec<usize>> {
    let last = pattern.len().checked_sub(1).ok_or("the pattern is empty")?;
    // The coefficient of x^(place + last) counts the letters that find no match from that place.
    let mut misses = Dense::<u64>::zero();
    for letter in BTreeSet::from_iter(pattern) {
        let mut before = vec![0];
        text.iter().for_each(|other| before.push(before[before.len() - 1] + usize::from(other == letter)));
        let is_far = |at: usize| {
            before[at.saturating_sub(slack)] == before[text.len().min((at + 1).saturating_add(slack))]
        };
        let far: Dense<u64> = (0..text.len()).map(|at| is_far(at).into()).collect();
        let wanted: Dense<u64> = pattern.iter().rev().map(|other| (other == letter).into()).collect();
        misses += far.try_times(&wanted)?;
    }
    Ok((last..text.len()).filter(|&end| misses.coefficient(end) == 0).map(|end| end - last).collect())
}

fn main() -> ExitCode {
    let Arguments { slack, list, pattern, text } = Arguments::parse();
    common::run(|out| {
        let text = common::argument_or_stdin(text)?;
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        let places = matches(&Vec::from_iter(pattern.chars()), &Vec::from_iter(text.chars()), slack)?;
        let lines = if list { places } else { vec![places.len()] };
        Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_known_places() {
        let find = |pattern: &str, slack| {
            matches(&Vec::from_iter(pattern.chars()), &Vec::from_iter("AGCAATTCAT".chars()), slack)
        };
        assert_eq!(find("ACAT", 1).unwrap(), [1, 2, 5]);
        assert_eq!(find("CA", 0).unwrap(), [2, 7]);
        assert_eq!(find("GGGGGGGGG", usize::MAX).unwrap(), [0, 1]);
        assert!(find("AGCAATTCATA", 3).unwrap().is_empty() && find("", 0).is_err());
    }

    #[test]
    fn agrees_with_a_plain_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (len, pattern_len, slack) in [(30, 3, 0), (50, 4, 1), (900, 12, 4), (3000, 200, 15)] {
            let [text, pattern] =
                [len, pattern_len].map(|len| Vec::from_iter((0..len).map(|_| rng.char('α'..='δ'))));
            let finds =
                |at: usize, letter| text[at.saturating_sub(slack)..len.min(at + slack + 1)].contains(letter);
            let fits = |&place: &usize| pattern.iter().zip(place..).all(|(letter, at)| finds(at, letter));
            assert_eq!(
                matches(&pattern, &text, slack).unwrap(),
                Vec::from_iter((0..=len - pattern_len).filter(fits))
            );
        }
    }
}
