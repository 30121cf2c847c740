//! Export, with one term or one x-monomial a line.

use std::fmt::Display;

use super::number::{coefficient_json, quoted};
use super::{MAX_X_DEGREES, STORAGE_TYPE, X_COUNT};
use crate::algebra::Semiring;
use crate::qseries::QSeries;

impl<C: Semiring + Display> QSeries<C> {
    /// The series as JSON triplets, sorted by x and then by q. An integer coefficient is a number up
    /// to 2⁵³ in magnitude, and a decimal string beyond. O(n), after sorting the x-monomials.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let mut series = QSeries::<i64>::new(2)?;
    /// series.set_coefficient(&[1, -2], -7, -1);
    /// assert!(series.to_json().contains(r#"{"x": [1, -2], "q": -7, "c": -1}"#));
    /// assert_eq!(QSeries::from_json(&series.to_json())?, series);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        self.document(
            self.terms()
                .map(|(x, q, c)| format!(r#"{{"x": {x:?}, "q": {q}, "c": {}}}"#, coefficient_json(c))),
        )
    }

    /// As [`to_json`](Self::to_json), but with the terms of each x-monomial grouped as
    /// `{"x": […], "q_terms": [{"q": 0, "c": 1}, …]}`.
    pub fn to_grouped_json(&self) -> String {
        self.document(self.terms.iter().map(|(x, polynomial)| {
            let terms =
                polynomial.terms().map(|(q, c)| format!(r#"{{"q": {}, "c": {}}}"#, q.0, coefficient_json(c)));
            format!(
                r#"{{"x": {:?}, "q_terms": [{}]}}"#,
                self.exponents(x),
                terms.collect::<Vec<_>>().join(", ")
            )
        }))
    }

    fn document(&self, terms: impl Iterator<Item = String>) -> String {
        let entry = |(key, value): (&String, &String)| format!("{}: {value}", quoted(key));
        let own = [
            format!(r#""{X_COUNT}": {}"#, self.num_x_variables()),
            format!(r#""{MAX_X_DEGREES}": {:?}"#, self.max_x_degrees()),
            format!(r#""{STORAGE_TYPE}": "sparse""#),
        ];
        let mut text = String::from("{\n  \"terms\": [");
        push_lines(&mut text, terms);
        text += "],\n  \"metadata\": {";
        push_lines(&mut text, own.into_iter().chain(self.header.metadata.iter().map(entry)));
        text += "}";
        text.extend(self.header.other_keys.iter().map(|other| format!(",\n  {}", entry(other))));
        text + "\n}\n"
    }
}

/// Appends the items of a list or an object at the second level.
fn push_lines(text: &mut String, lines: impl Iterator<Item = String>) {
    let start = text.len();
    for line in lines {
        *text += if text.len() == start { "\n    " } else { ",\n    " };
        *text += &line;
    }
    if text.len() > start {
        *text += "\n  ";
    }
}
