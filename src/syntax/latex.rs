//! The LaTeX spelling of names and coefficients.

use std::fmt::{self, Write};

use crate::monomial::symbol::{continues_name, starts_name};

#[rustfmt::skip]
const GREEK: [(&str, char); 34] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// The letter that a command such as `alpha` stands for.
pub(super) fn greek_letter(command: &str) -> Option<char> {
    GREEK.iter().find(|entry| entry.0 == command).map(|entry| entry.1)
}

/// Writes `x1` and `x_1` as `x_{1}`, `α` and `alpha` as `\alpha`, and a word so that it does not
/// look like a product.
pub(crate) fn write_name(out: &mut dyn Write, name: &str) -> fmt::Result {
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    let is_letter = stem.chars().count() == 1 && stem.starts_with(char::is_alphabetic);
    match GREEK.iter().find(|entry| entry.0 == stem || is_letter && stem.starts_with(entry.1)) {
        Some((command, _)) => write!(out, "\\{command}")?,
        None if is_letter => out.write_str(stem)?,
        None => write!(out, "\\mathit{{{}}}", escaped(stem))?,
    }
    if subscript.is_empty() { Ok(()) } else { write!(out, "_{{{}}}", escaped(subscript)) }
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '_' | '#' | '$' | '%' | '&' | '{' | '}' | ' ' => format!("\\{c}"),
        '\\' => "\\backslash{}".to_owned(),
        '^' => "\\hat{}".to_owned(),
        '~' => "\\sim{}".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Respells the plain text of a coefficient, which may itself be a polynomial.
pub(super) fn write_coefficient(out: &mut dyn Write, mut text: &str) -> fmt::Result {
    fn split(text: &str, accept: impl Fn(char) -> bool) -> (&str, &str) {
        text.split_at(text.find(|c| !accept(c)).unwrap_or(text.len()))
    }
    let is_digit = |c: char| c.is_ascii_digit();
    while let Some(first) = text.chars().next() {
        let (piece, mut rest) = text.split_at(first.len_utf8());
        match first {
            '*' => out.write_str(" ")?,
            '^' if rest.trim_start_matches('-').starts_with(is_digit) => {
                let exponent;
                (exponent, rest) = split(rest, |c| c == '-' || is_digit(c));
                write!(out, "^{{{exponent}}}")?;
            }
            '0'..='9' => {
                let number;
                (number, rest) = split(text, |c| c == '.' || is_digit(c));
                if let Some(below) = rest.strip_prefix('/').filter(|below| below.starts_with(is_digit)) {
                    let denominator;
                    (denominator, rest) = split(below, is_digit);
                    write!(out, "\\frac{{{number}}}{{{denominator}}}")?;
                } else {
                    out.write_str(number)?;
                }
            }
            _ if starts_name(first) => {
                let name;
                (name, rest) = split(text, continues_name);
                write_name(out, name)?;
            }
            _ => out.write_str(piece)?,
        }
        text = rest;
    }
    Ok(())
}
