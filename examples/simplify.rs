//! Simplifies an expression: `cargo run --release --example simplify -- 'expand((a + sin(x))^5)'`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::expr::SimplifyOptions;
use ringwork::prelude::*;
use serde_json::json;

/// Simplifies an expression, which may contain expand(…) and gcd(…, …). What is over budget stays
/// as it was, and the limit is named on standard error.
#[derive(Parser)]
struct Arguments {
    /// The expression; without it, standard input is read
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
    /// Print the result, its term count and the limits that were hit, as JSON
    #[arg(long)]
    json: bool,
    /// The highest power of a sum to expand [default: 100]
    #[arg(long, value_name = "N")]
    max_exponent: Option<u32>,
    /// The most terms in the base of a power [default: 16]
    #[arg(long, value_name = "N")]
    max_base_terms: Option<u64>,
    /// The most distinct variables, constants and calls in the base of a power [default: 8]
    #[arg(long, value_name = "N")]
    max_variables: Option<u64>,
    /// The most terms in an expansion [default: 100000]
    #[arg(long, value_name = "N")]
    max_terms: Option<u64>,
    /// The most bits in a coefficient or a power of a number [default: 1048576]
    #[arg(long, value_name = "N")]
    max_coefficient_bits: Option<u64>,
    /// The most steps of work [default: 20000 for each term allowed]
    #[arg(long, value_name = "N")]
    max_work: Option<u64>,
    /// Expand binomials up to this exponent without being asked
    #[arg(long, value_name = "N", default_value_t = 0)]
    expand_binomials_up_to: u32,
}

impl Arguments {
    fn options(&self) -> SimplifyOptions {
        let mut budget = self.max_exponent.into_iter().fold(Budget::new(), Budget::max_exponent);
        budget = self.max_base_terms.into_iter().fold(budget, Budget::max_base_terms);
        budget = self.max_variables.into_iter().fold(budget, Budget::max_variables);
        budget = self.max_terms.into_iter().fold(budget, Budget::max_terms);
        budget = self.max_coefficient_bits.into_iter().fold(budget, Budget::max_coefficient_bits);
        budget = self.max_work.into_iter().fold(budget, Budget::max_work);
        SimplifyOptions::new().budget(budget).expand_binomials_up_to(self.expand_binomials_up_to)
    }
}

fn simplify(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let options = arguments.options();
    let result = common::argument_or_stdin(arguments.text)?.parse::<Expr>()?.simplify_with(&options)?;
    let (expr, overruns) = (result.expr(), result.overruns().iter());
    if arguments.json {
        let limits: Vec<_> = overruns
            .map(|hit| json!({ "limit": hit.limit().name(), "needed": hit.needed(), "allowed": hit.allowed() }))
            .collect();
        writeln!(
            out,
            "{}",
            json!({ "result": expr.to_string(), "terms": expr.terms().len(), "limits": limits })
        )?;
    } else {
        overruns.for_each(|overrun| eprintln!("note: {overrun}"));
        writeln!(out, "{expr}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    common::run(|out| simplify(arguments, out))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(words: &[&str]) -> Outcome<String> {
        let mut out = Vec::new();
        simplify(Arguments::try_parse_from([&["simplify"], words].concat())?, &mut out)?;
        Ok(String::from_utf8(out)?)
    }

    #[test]
    fn prints_the_result() {
        assert_eq!(output(&["-1 + expand((x + 1)^2)"]).unwrap(), "x^2 + 2*x\n");
        assert_eq!(output(&["--expand-binomials-up-to", "2", "(x + 1)^2"]).unwrap(), "x^2 + 2*x + 1\n");
        assert!(output(&["1/(x - x)"]).is_err());
    }

    #[test]
    fn json_names_each_limit() {
        for (flag, needed) in [("exponent", 5), ("base-terms", 3), ("variables", 2), ("terms", 21)] {
            let text = output(&["expand((a + b + 1)^5)", "--json", &format!("--max-{flag}=1")]).unwrap();
            let limit =
                json!({ "limit": format!("max_{}", flag.replace('-', "_")), "needed": needed, "allowed": 1 });
            let expected = json!({ "result": "(a + b + 1)^5", "terms": 1, "limits": [limit] });
            assert_eq!(serde_json::from_str::<serde_json::Value>(&text).unwrap(), expected);
        }
    }
}
