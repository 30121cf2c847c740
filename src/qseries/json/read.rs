//! Import. Values stay slices of the text until they are needed, so each error has a place.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{DENSE_TERMS, MAX_X_DEGREES, METADATA, STORAGE_TYPE, TERMS, X_COUNT, compact, number};
use crate::algebra::{FiniteMap, Ring};
use crate::monomial::Indexed;
use crate::qseries::{QPower, QSeries};
use crate::{Error, ErrorKind, Poly, Result};

impl<C: Ring + Display> QSeries<C> {
    /// Reads triplets, terms grouped by x-monomial, or the dense `coefficient_q_powers`.
    ///
    /// Keys and terms may come in any order, like terms add, and a byte-order mark is skipped. A
    /// coefficient is a number or a string, and is read exactly. Entries that are not understood are
    /// kept for export, unless they lie within a term. O(n log n).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let text = r#"{"terms": [{"x": [1], "q_terms": [{"q": -1, "c": "3000000000"}]}]}"#;
    /// assert_eq!(QSeries::<i64>::from_json(text)?.to_string(), "3000000000*x1*q^-1");
    /// assert!(QSeries::<i32>::from_json(text).is_err());
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is not JSON in one of the layouts, its parts disagree on the number of variables,
    /// or a coefficient or an exponent does not fit its type. The error has the line and column.
    pub fn from_json(text: &str) -> Result<Self> {
        let source = Source(text.trim_start_matches('\u{feff}'));
        let root = serde_json::from_str(source.0).map_err(|error| source.malformed(&error))?;
        let mut top = source.object(root, "a q-series")?;
        let mut metadata = match take(&mut top, METADATA) {
            Some(metadata) => source.object(metadata, "`metadata`")?,
            None => Object::new(),
        };
        let terms = take(&mut top, TERMS);
        let dense = take(&mut top, DENSE_TERMS);
        let mut setting = |key| take(&mut metadata, key).or_else(|| take(&mut top, key));
        let (x_count, degrees) = (setting(X_COUNT), setting(MAX_X_DEGREES));
        metadata.remove(STORAGE_TYPE);

        let mut reader =
            Reader { source, series: source.declared(x_count, degrees)?, groups: BTreeMap::new() };
        match (terms, dense) {
            (Some(terms), None) => reader.sparse(terms)?,
            (None, Some(rows)) => reader.dense(rows)?,
            (None, None) => {
                return Err(source.fault(root, format!("there is neither `{TERMS}` nor `{DENSE_TERMS}`")));
            }
            (Some(_), Some(rows)) => {
                return Err(
                    source.fault(rows, format!("there are both `{TERMS}` and `{DENSE_TERMS}`; keep one"))
                );
            }
        }
        let mut series = reader.finish()?;
        let kept =
            |object: Object<'_>| object.into_iter().map(|(key, value)| (key, compact(value))).collect();
        (series.header.metadata, series.header.other_keys) = (kept(metadata), kept(top));
        Ok(series)
    }
}

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Removes an entry. One that is `null` counts as absent.
fn take<'a>(object: &mut Object<'a>, key: &str) -> Option<&'a RawValue> {
    object.remove(key).filter(|value| value.get() != "null")
}

/// The entries of an object, repeated keys included.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// The whole text, of which every value is a slice.
#[derive(Clone, Copy)]
struct Source<'a>(&'a str);

impl<'a> Source<'a> {
    fn malformed(self, error: &serde_json::Error) -> Error {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let line_start: usize =
            self.0.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset = (line_start + error.column().saturating_sub(1)).min(self.0.len());
        let offset = (0..=offset).rfind(|&offset| self.0.is_char_boundary(offset)).unwrap_or(0);
        let (before, rest) = self.0.split_at(offset);
        let cause = match rest.lines().next() {
            _ if self.0.trim().is_empty() => "it is empty".to_owned(),
            _ if error.is_eof() => "it ends too soon".to_owned(),
            _ if rest.starts_with([']', '}']) && before.trim_end().ends_with(',') => {
                "a comma is followed by no value".to_owned()
            }
            line => format!("{cause} at {}", shortened(line.unwrap_or_default())),
        };
        Error::new(ErrorKind::Format, format!("the text is not JSON: {cause}")).at(self.0, offset)
    }

    fn place(self, value: &RawValue, error: Error) -> Error {
        error.at(self.0, value.get().as_ptr().addr() - self.0.as_ptr().addr())
    }

    fn fault(self, value: &RawValue, message: String) -> Error {
        self.place(value, Error::new(ErrorKind::Format, message))
    }

    fn expected(self, value: &RawValue, what: &str, form: &str) -> Error {
        self.fault(value, format!("{what} must be {form}, not {}", excerpt(value)))
    }

    fn object(self, value: &'a RawValue, what: &str) -> Result<Object<'a>> {
        let Entries(entries) =
            serde_json::from_str(value.get()).map_err(|_| self.expected(value, what, "an object"))?;
        let mut object = Object::new();
        for (key, value) in entries {
            if object.contains_key(&key) {
                return Err(self.fault(value, format!("the key `{key}` is given twice")));
            }
            object.insert(key, value);
        }
        Ok(object)
    }

    fn list(self, value: &'a RawValue, what: &str) -> Result<Vec<&'a RawValue>> {
        serde_json::from_str(value.get()).map_err(|_| self.expected(value, what, "a list"))
    }

    fn required(self, term: &'a RawValue, entries: &mut Object<'a>, key: &str) -> Result<&'a RawValue> {
        take(entries, key).ok_or_else(|| self.fault(term, format!("a term has no `{key}`")))
    }

    /// The text of a number, or the contents of a string.
    fn scalar(self, value: &'a RawValue, what: &str) -> Result<Cow<'a, str>> {
        if value.get().starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return Ok(value.get().into());
        }
        let string: String =
            serde_json::from_str(value.get()).map_err(|_| self.expected(value, what, "a number"))?;
        Ok(string.trim().to_owned().into())
    }

    fn integer<T: TryFrom<i64>>(self, value: &'a RawValue, what: &str) -> Result<T> {
        let integer = number::integer(&self.scalar(value, what)?)
            .ok_or_else(|| self.expected(value, what, "an integer"))?;
        let out_of_range =
            || Error::new(ErrorKind::Overflow, format!("overflow: {what} cannot be {integer}"));
        integer.try_into().map_err(|_| self.place(value, out_of_range()))
    }

    fn exponents(self, value: &'a RawValue, what: &str) -> Result<Vec<i32>> {
        self.list(value, what)?.into_iter().map(|exponent| self.integer(exponent, "an exponent")).collect()
    }

    /// The zero series that the metadata describes, if it tells the number of variables.
    fn declared<C>(
        self,
        x_count: Option<&'a RawValue>,
        degrees: Option<&'a RawValue>,
    ) -> Result<Option<QSeries<C>>> {
        let Some(place) = degrees.or(x_count) else { return Ok(None) };
        let degrees =
            degrees.map(|list| self.exponents(list, "`max_x_degrees`")).transpose()?.unwrap_or_default();
        let x_count = x_count.map(|count| self.integer(count, "`num_x_variables`")).transpose()?;
        let series = match (x_count, degrees.len()) {
            (None, 0) => return Ok(None),
            (Some(count), 0) => QSeries::new(count),
            (_, len) => {
                QSeries::new(x_count.unwrap_or(len)).and_then(|zero| zero.with_max_x_degrees(&degrees))
            }
        };
        series.map(Some).map_err(|error| self.place(place, error))
    }
}

fn excerpt(value: &RawValue) -> String {
    shortened(&compact(value))
}

fn shortened(text: &str) -> String {
    format!("`{}`", crate::syntax::excerpt(text))
}

struct Reader<'a, C> {
    source: Source<'a>,
    /// Zero, once the number of variables is known.
    series: Option<QSeries<C>>,
    groups: BTreeMap<Indexed, Vec<(QPower, C)>>,
}

impl<'a, C: Ring + Display> Reader<'a, C> {
    fn add(&mut self, x: &Indexed, q: &'a RawValue, c: &'a RawValue) -> Result<()> {
        let q = QPower(self.source.integer(q, "an exponent")?);
        let coefficient = number::coefficient(&self.source.scalar(c, "a coefficient")?).map_err(|error| {
            self.source.place(
                c,
                Error::new(error.kind(), format!("cannot read the coefficient {}: {error}", excerpt(c))),
            )
        })?;
        self.groups.entry(x.clone()).or_default().push((q, coefficient));
        Ok(())
    }

    fn add_object(&mut self, x: &Indexed, term: &'a RawValue, mut entries: Object<'a>) -> Result<()> {
        let [q, c] = ["q", "c"].map(|key| self.source.required(term, &mut entries, key));
        self.add(x, q?, c?)
    }

    fn key(&mut self, x: &[i32]) -> Result<Indexed> {
        match &self.series {
            Some(series) => series.key(x),
            None => self.series.insert(QSeries::new(x.len())?).key(x),
        }
    }

    fn sparse(&mut self, terms: &'a RawValue) -> Result<()> {
        let source = self.source;
        for term in source.list(terms, "`terms`")? {
            let mut entries = source.object(term, "a term")?;
            let x = source.required(term, &mut entries, "x")?;
            let x = self.key(&source.exponents(x, "`x`")?).map_err(|error| source.place(x, error))?;
            let Some(group) = take(&mut entries, "q_terms") else {
                self.add_object(&x, term, entries)?;
                continue;
            };
            if let Some(stray) = take(&mut entries, "q").or(take(&mut entries, "c")) {
                return Err(
                    source.fault(stray, "a term with `q_terms` cannot have its own `q` or `c`".into())
                );
            }
            for part in source.list(group, "`q_terms`")? {
                self.add_object(&x, part, source.object(part, "a term")?)?;
            }
        }
        Ok(())
    }

    fn dense(&mut self, rows: &'a RawValue) -> Result<()> {
        let source = self.source;
        // One variable needs no degree to place a row, so there it stays advisory.
        let degrees = match self.series.as_ref().map(|series| &series.header) {
            Some(header) if header.x_count == 0 => Vec::new(),
            Some(header) if header.x_count > 1 => header.max_x_degrees.clone().ok_or_else(|| {
                source.fault(rows, format!("`{DENSE_TERMS}` in several variables needs `{MAX_X_DEGREES}`"))
            })?,
            _ => vec![i32::MAX],
        };
        for (index, row) in source.list(rows, "`coefficient_q_powers`")?.into_iter().enumerate() {
            let pairs = source.list(row, "a row")?;
            if pairs.is_empty() {
                continue;
            }
            let x = dense_exponents(index as u64, &degrees)
                .ok_or_else(|| source.fault(row, format!("row {index} lies beyond `{MAX_X_DEGREES}`")))?;
            let x = Indexed::from(x.as_slice());
            for pair in pairs {
                match source.list(pair, "a term")?[..] {
                    [q, c] => self.add(&x, q, c)?,
                    _ => return Err(source.expected(pair, "a term", "a pair [q, c]")),
                }
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<QSeries<C>> {
        let groups = self.groups.into_iter().map(|(x, terms)| Ok((x, Poly::try_from_terms(terms)?)));
        let terms = FiniteMap::try_from_entries(groups.collect::<Result<Vec<_>>>()?)?;
        Ok(self.series.map_or_else(|| QSeries::new(1), Ok)?.with_terms(terms))
    }
}

/// The x exponents of a row of the dense layout, in which the first runs fastest.
fn dense_exponents(mut index: u64, degrees: &[i32]) -> Option<Vec<i32>> {
    let mut x = Vec::with_capacity(degrees.len());
    for &degree in degrees {
        let extent = u64::try_from(degree).ok()? + 1;
        x.push((index % extent) as i32);
        index /= extent;
    }
    (index == 0).then_some(x)
}
