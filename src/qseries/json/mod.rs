//! The JSON layouts that knot theorists have on disk.

mod number;
mod read;
mod write;

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::QSeries;
use crate::{Error, ErrorKind, Result};

const TERMS: &str = "terms";
const DENSE_TERMS: &str = "coefficient_q_powers";
const METADATA: &str = "metadata";
const X_COUNT: &str = "num_x_variables";
const MAX_X_DEGREES: &str = "max_x_degrees";
const STORAGE_TYPE: &str = "storage_type";

impl<C> QSeries<C> {
    /// The other entries of a file's `metadata`, such as `braid`, by key. Each value is JSON text, as
    /// the file spelled it but for white space. Export writes them back.
    pub fn metadata(&self) -> &BTreeMap<String, String> {
        &self.header.metadata
    }

    /// Sets an entry of the metadata to a JSON text.
    ///
    /// # Errors
    /// If the text is not JSON, or the key is one of the three that export writes itself.
    pub fn try_set_metadata(&mut self, key: &str, json: &str) -> Result<()> {
        set_entry(&mut self.header.metadata, [X_COUNT, MAX_X_DEGREES, STORAGE_TYPE], key, json)
    }

    pub(super) fn try_set_other_key(&mut self, key: &str, json: &str) -> Result<()> {
        set_entry(&mut self.header.other_keys, [TERMS, DENSE_TERMS, METADATA], key, json)
    }
}

fn set_entry(
    entries: &mut BTreeMap<String, String>,
    reserved: [&str; 3],
    key: &str,
    json: &str,
) -> Result<()> {
    if reserved.contains(&key) {
        return Err(Error::new(ErrorKind::InvalidArgument, format!("`{key}` comes from the series itself")));
    }
    let value = serde_json::from_str(json).map_err(|error| {
        Error::new(ErrorKind::Format, format!("the value of `{key}` is not JSON: {error}"))
    })?;
    entries.insert(key.to_owned(), compact(value));
    Ok(())
}

/// A value on one line. It stays text, so that no number in it is rounded.
fn compact(value: &RawValue) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let kept = value.get().chars().filter(|&character| {
        in_string ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        in_string || !character.is_ascii_whitespace()
    });
    kept.collect()
}
