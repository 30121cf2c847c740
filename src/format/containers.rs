//! Lists, arrays, tuples and finite maps.

use std::fmt;
use std::hash::Hash;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Load, Store, StoreSlice, Stored, invalid, versioned};
use crate::algebra::{Additive, FiniteMap, Storage};

impl<T: Stored> Stored for Vec<T> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("[{}]", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoreSlice(self).serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(List(Vec::new()))
    }
}

/// Entries of size zero take no data, so a length that lies would never meet the end of it.
const MAX_EMPTY_ENTRIES: usize = 1 << 20;

/// Grows with the entries that are there, and reserves nothing on the word of a length.
struct List<T>(Vec<T>);

impl<'de, T: Stored> de::Visitor<'de> for List<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut entries: A) -> Result<Vec<T>, A::Error> {
        while let Some(Load(entry)) = entries.next_element()? {
            if size_of::<T>() == 0 && self.0.len() == MAX_EMPTY_ENTRIES {
                return Err(de::Error::custom("a list claims more than 2^20 entries that hold nothing"));
            }
            self.0.push(entry);
        }
        Ok(self.0)
    }
}

impl<T: Stored, const N: usize> Stored for [T; N] {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("[{}; {N}]", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoreSlice(self).serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::load(deserializer)?.try_into().map_err(|entries: Vec<T>| {
            de::Error::custom(format_args!("wrong arity: a list has {} entries, not {N}", entries.len()))
        })
    }
}

macro_rules! stored_tuple {
    ($($T:ident $index:tt),+) => {
        impl<$($T: Stored),+> Stored for ($($T,)+) {
            fn stored_type() -> crate::Result<String> {
                Ok(format!("({})", [$($T::stored_type()?),+].join(", ")))
            }

            fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                ($(Store(&self.$index),)+).serialize(serializer)
            }

            fn load<'de, In: Deserializer<'de>>(deserializer: In) -> Result<Self, In::Error> {
                let parts = <($(Load<$T>,)+)>::deserialize(deserializer)?;
                Ok(($(parts.$index.0,)+))
            }
        }
    };
}

stored_tuple!(A 0);
stored_tuple!(A 0, B 1);
stored_tuple!(A 0, B 1, C 2);
stored_tuple!(A 0, B 1, C 2, D 3);
stored_tuple!(A 0, B 1, C 2, D 3, E 4);
stored_tuple!(A 0, B 1, C 2, D 3, E 4, F 5);

impl<K: Stored + Ord + Hash, V: Stored + Additive, B: Storage> Stored for FiniteMap<K, V, B> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("map<{}, {}>", K::stored_type()?, V::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|(key, value)| (Store(key), Store(value))))
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from_entries(Vec::<(K, V)>::load(deserializer)?).map_err(invalid)
    }
}

versioned!([K: Stored + Ord + Hash, V: Stored + Additive, B: Storage] FiniteMap<K, V, B>);
