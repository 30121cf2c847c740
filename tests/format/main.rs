//! The serde format: its fixture, round trips, and damaged data.
#![cfg(all(feature = "serde", feature = "malachite"))]

mod damage;
mod fixture;
mod round_trip;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A value as it comes back from JSON, from JSON with sorted keys, and from postcard.
fn reloaded<T: DeserializeOwned>(value: &impl Serialize) -> [T; 3] {
    [
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap(),
        serde_json::from_value(serde_json::to_value(value).unwrap()).unwrap(),
        postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap(),
    ]
}

/// Loads JSON of the given type and value.
fn load<T: DeserializeOwned>(stored_type: &str, value: &str) -> serde_json::Result<T> {
    serde_json::from_str(&format!(r#"{{"format_version":1,"type":"{stored_type}","value":{value}}}"#))
}
