//! A polynomial in the serde format: its terms from the lowest, whatever the storage.

use serde::{Deserializer, Serializer};

use super::Poly;
use crate::algebra::{FiniteMap, Semiring, Storage};
use crate::format::{Stored, versioned};
use crate::monomial::Monomial;

impl<C: Semiring + Stored, M: Monomial + Stored, B: Storage> Stored for Poly<C, M, B> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("poly<{}, {}>", C::stored_type()?, M::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_map().store(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        FiniteMap::load(deserializer).map(Self::from)
    }
}

versioned!([C: Semiring + Stored, M: Monomial + Stored, B: Storage] Poly<C, M, B>);
