//! Monomials, as their exponents. The order is no part of the data, so each order loads the others'.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Load, Store, StoreSlice, Stored, ViaSerde, invalid, versioned};
use crate::algebra::{Exponential, Logarithm};
use crate::monomial::{
    GradedLex, GradedRevLex, Indexed, IndexedExponents, Named, NamedExponents, PowerProduct, Symbol,
};

macro_rules! stored_as_inner {
    ($($Wrapper:ident),*) => {$(
        impl<T: Stored> Stored for $Wrapper<T> {
            fn stored_type() -> crate::Result<String> {
                T::stored_type()
            }

            fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.store(serializer)
            }

            fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                T::load(deserializer).map(Self)
            }
        }

        versioned!([T: Stored] $Wrapper<T>);
    )*};
}

stored_as_inner!(Exponential, Logarithm, GradedLex, GradedRevLex);

/// A plain string, so that it can be the key of a map.
impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|name| Self::new(&name))
    }
}

macro_rules! stored_as_text {
    ($($text:ty),*) => {$(
        impl ViaSerde for $text {
            fn type_name() -> String {
                "text".to_owned()
            }
        }
    )*};
}

stored_as_text!(Symbol, String);

impl Stored for IndexedExponents {
    fn stored_type() -> crate::Result<String> {
        Ok("indexed".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoreSlice(self.as_slice()).serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let powers = Vec::<i64>::load(deserializer)?.into_iter().enumerate();
        Ok(Indexed::try_from_powers(powers).map_err(invalid)?.0)
    }
}

impl Stored for NamedExponents {
    fn stored_type() -> crate::Result<String> {
        Ok("named".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Collected, because a binary format asks for the length first.
        let powers: Vec<_> =
            Exponential(self.clone()).powers().map(|(name, exponent)| (name, exponent as i32)).collect();
        serializer.collect_map(powers.iter().map(|(name, exponent)| (name, Store(exponent))))
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Powers)
    }
}

versioned!([] IndexedExponents);
versioned!([] NamedExponents);

/// Reads the entries one by one, where a map would keep only the last exponent of a repeated name.
struct Powers;

impl<'de> Visitor<'de> for Powers {
    type Value = NamedExponents;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from variables to exponents")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<NamedExponents, A::Error> {
        let mut powers = Vec::new();
        while let Some((name, Load(exponent))) = entries.next_entry::<Symbol, Load<i64>>()? {
            powers.push((name, exponent));
        }
        Ok(Named::try_from_powers(powers).map_err(invalid)?.0)
    }
}
