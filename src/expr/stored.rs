//! serde: an expression is stored as its text, so that no depth of tree nests the data.

use serde::{Deserialize, Deserializer, Serializer};

use super::{Atoms, Expr};
use crate::format::{StoreSlice, Stored, invalid, versioned};
use crate::syntax::Limits;
use crate::{Error, ErrorKind};

impl Stored for Expr {
    fn stored_type() -> crate::Result<String> {
        Ok("expr".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        // Whatever was printed must load. Its cost is in proportion to its length, so the limits are.
        let (len, defaults) = (text.len() as u64, Limits::new());
        let limits = Limits::new()
            .max_depth(usize::MAX)
            .max_terms(u64::MAX)
            .max_coefficient_bits(defaults.coefficient_bits + 4 * len)
            .max_bytes(defaults.bytes + 2 * size_of::<super::Node>() as u64 * len)
            .max_work(defaults.work + 1_000 * len);
        Self::parse_within(&text, None, &limits).map_err(invalid)
    }
}

impl Stored for Atoms {
    fn stored_type() -> crate::Result<String> {
        Ok("atoms".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde::Serialize::serialize(&StoreSlice(self.as_slice()), serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut atoms = Self::new();
        for (index, atom) in Vec::<Expr>::load(deserializer)?.iter().enumerate() {
            if atoms.insert(atom).map_err(invalid)? != index {
                return Err(invalid(Error::new(
                    ErrorKind::Format,
                    format!("atom {index} repeats an earlier one"),
                )));
            }
        }
        Ok(atoms)
    }
}

versioned!([] Expr);
versioned!([] Atoms);
