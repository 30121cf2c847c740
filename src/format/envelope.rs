//! What surrounds a value: the version, the type and, in a binary format, an end mark.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::ser::{self, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Load, Store, Stored, invalid};

/// The version of the format that this release writes and reads.
pub const VERSION: u32 = 1;

/// A binary format has no closing bracket, so without this a length that is too small would load
/// the first part of a value as if it were the whole.
const END_MARK: [u8; 4] = *b"\xffend";

// In alphabetical order, so that the version still comes first after a tool has sorted the keys.
const FIELDS: [&str; 3] = ["format_version", "type", "value"];

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Field {
    FormatVersion,
    Type,
    Value,
}

/// Writes a value with the version and its type, in time linear in its size but for the conversion
/// of big integers to decimal. `#[serde(with = "ringwork::format")]` calls it.
///
/// # Errors
/// Those of the serializer, or if a run-time modulus is not yet set.
pub fn serialize<T: Stored, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let stored_type = T::stored_type().map_err(ser::Error::custom)?;
    if !serializer.is_human_readable() {
        return (VERSION, stored_type, Store(value), END_MARK).serialize(serializer);
    }
    let mut fields = serializer.serialize_struct("Ringwork", FIELDS.len())?;
    fields.serialize_field(FIELDS[0], &VERSION)?;
    fields.serialize_field(FIELDS[1], &stored_type)?;
    fields.serialize_field(FIELDS[2], &Store(value))?;
    fields.end()
}

/// Reads what [`serialize`] writes. `#[serde(with = "ringwork::format")]` calls it.
///
/// # Errors
/// If the version is unknown, the type is another, or the data is damaged or does not fit.
pub fn deserialize<'de, T: Stored, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_struct("Ringwork", &FIELDS, Envelope(PhantomData))
    } else {
        deserializer.deserialize_tuple(FIELDS.len() + 1, Envelope(PhantomData))
    }
}

fn check_version<E: de::Error>(version: u32) -> Result<(), E> {
    if version == VERSION {
        return Ok(());
    }
    Err(E::custom(format_args!("unknown format version {version}: this release reads version {VERSION}")))
}

fn check_type<T: Stored, E: de::Error>(found: String) -> Result<(), E> {
    match T::stored_type().map_err(invalid)? {
        expected if expected == found => Ok(()),
        expected => Err(E::custom(format_args!("the data holds `{found}`, not `{expected}`"))),
    }
}

struct Envelope<T>(PhantomData<T>);

impl<'de, T: Stored> Visitor<'de> for Envelope<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a format version, a type and a value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<T, A::Error> {
        let missing = |index| de::Error::invalid_length(index, &self);
        check_version(parts.next_element()?.ok_or_else(|| missing(0))?)?;
        check_type::<T, _>(parts.next_element()?.ok_or_else(|| missing(1))?)?;
        let Load(value) = parts.next_element()?.ok_or_else(|| missing(2))?;
        if parts.next_element()? != Some(END_MARK) {
            return Err(de::Error::custom("the value does not end where its lengths say"));
        }
        Ok(value)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<T, A::Error> {
        let (mut seen, mut value) = ([false; FIELDS.len()], None);
        while let Some(field) = fields.next_key()? {
            match field {
                Field::FormatVersion => check_version(fields.next_value()?)?,
                Field::Type => check_type::<T, _>(fields.next_value()?)?,
                Field::Value => value = Some(fields.next_value::<Load<T>>()?.0),
            }
            let index = field as usize;
            if std::mem::replace(&mut seen[index], true) {
                return Err(de::Error::duplicate_field(FIELDS[index]));
            }
        }
        match (seen.iter().position(|seen| !seen), value) {
            (None, Some(value)) => Ok(value),
            (missing, _) => Err(de::Error::missing_field(FIELDS[missing.unwrap_or(2)])),
        }
    }
}
