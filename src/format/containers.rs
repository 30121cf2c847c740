//! Lists, arrays, tuples and finite maps.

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

    // serde reserves at most a megabyte on the word of a length, so one that lies meets the end of
    // the data before it can exhaust the memory.
    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<Load<T>>::deserialize(deserializer)?.into_iter().map(|entry| entry.0).collect())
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
