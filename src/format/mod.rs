//! The format in which serde stores values (feature `serde`).
//!
//! Every value type of this crate implements `Serialize` and `Deserialize`. It is written with the
//! format's version and a description of its type, and loading checks both.
//!
//! ```
//! use ringwork::prelude::*;
//!
//! let p: Poly<ModP<7>> = "3*x^2 + 1".parse()?;
//! let json = serde_json::to_string(&p)?;
//! assert_eq!(json, r#"{"format_version":1,"type":"poly<mod 7, named>","value":[[{},"1"],[{"x":2},"3"]]}"#);
//! assert_eq!(serde_json::from_str::<Poly<ModP<7>>>(&json)?, p);
//! assert!(serde_json::from_str::<Poly<ModP<11>>>(&json).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A coefficient or monomial of your own joins with an empty impl of [`ViaSerde`]. A field of another
//! crate's type, such as `BigInt`, takes `#[serde(with = "ringwork::format")]`.

// To add a type: implement `Stored` beside it and call `versioned!`. `Store`, `StoreSlice` and `Load` put
// parts into a private struct that derives serde's traits, and `invalid` reports a broken invariant.

mod containers;
mod envelope;
mod float;
mod integer;
mod monomial;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use envelope::{VERSION, deserialize, serialize};

#[cfg(all(doctest, feature = "malachite"))]
#[doc = include_str!("../../docs/serde.md")]
struct Manual;

/// A type that has a place in the format: the built-in coefficients and monomials, the types made
/// of them, and every [`ViaSerde`] type.
///
/// It stands in for serde's own traits because `BigInt` is another crate's type, and because JSON
/// numbers lose long integers and infinities.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no place in ringwork's serde format",
    note = "derive `Serialize` and `Deserialize`, then write `impl ringwork::format::ViaSerde for {Self} {{}}`"
)]
pub trait Stored: Sized {
    /// The description of the type, such as `mod 7`. Data loads only as a type with the same one.
    ///
    /// # Errors
    /// If it depends on a run-time modulus that is not yet set.
    fn stored_type() -> crate::Result<String>;

    /// Writes the value alone, without the version and the type.
    ///
    /// # Errors
    /// Those of the serializer.
    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;

    /// Reads what [`store`](Self::store) writes, and restores the invariants of the type.
    ///
    /// # Errors
    /// If the data is malformed, or is no value of this type.
    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
}

/// Marks a type of your own as [`Stored`] through its `Serialize` and `Deserialize` impls.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Gaussian(i64, i64);
///
/// impl ringwork::format::ViaSerde for Gaussian {}
/// ```
pub trait ViaSerde: Serialize + DeserializeOwned {
    /// The description of the type. Override it so that data of one type of yours cannot be loaded
    /// as another.
    fn type_name() -> String {
        "custom".to_owned()
    }
}

#[diagnostic::do_not_recommend]
impl<T: ViaSerde> Stored for T {
    fn stored_type() -> crate::Result<String> {
        Ok(T::type_name())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer)
    }
}

impl<T: Serialize + DeserializeOwned> ViaSerde for crate::rings::Num<T> {}
impl<T: Serialize + DeserializeOwned> ViaSerde for crate::rings::NumField<T> {}
#[cfg(feature = "alga")]
impl<T: Serialize + DeserializeOwned> ViaSerde for crate::rings::Alga<T> {}
#[cfg(feature = "alga")]
impl<T: Serialize + DeserializeOwned> ViaSerde for crate::rings::AlgaField<T> {}

/// Serializes a part of a larger value.
pub(crate) struct Store<'a, T>(pub(crate) &'a T);

impl<T: Stored> Serialize for Store<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.store(serializer)
    }
}

/// Serializes a slice as the `Vec` that loads it.
pub(crate) struct StoreSlice<'a, T>(pub(crate) &'a [T]);

impl<T: Stored> Serialize for StoreSlice<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(Store))
    }
}

/// Deserializes a part of a larger value.
pub(crate) struct Load<T>(pub(crate) T);

impl<'de, T: Stored> Deserialize<'de> for Load<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::load(deserializer).map(Self)
    }
}

/// The crate's error as a deserializer's.
pub(crate) fn invalid<E: serde::de::Error>(error: crate::Error) -> E {
    E::custom(error)
}

/// `Serialize` and `Deserialize`, with the version and the type, for a [`Stored`] type.
macro_rules! versioned {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> ::serde::Serialize for $type {
            fn serialize<Out: ::serde::Serializer>(&self, out: Out) -> ::std::result::Result<Out::Ok, Out::Error> {
                $crate::format::serialize(self, out)
            }
        }

        impl<'de, $($generics)*> ::serde::Deserialize<'de> for $type {
            fn deserialize<In: ::serde::Deserializer<'de>>(input: In) -> ::std::result::Result<Self, In::Error> {
                $crate::format::deserialize(input)
            }
        }
    };
}

pub(crate) use versioned;
