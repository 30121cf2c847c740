//! Floats, bit for bit.

use std::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Stored, invalid};
use crate::Error;

/// A float as a readable format holds it. JSON has no infinities, and a NaN has bits to keep.
enum Readable {
    Number(f64),
    NanBits(u64),
}

struct ReadableVisitor;

impl Visitor<'_> for ReadableVisitor {
    type Value = Readable;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a number, "inf", "-inf", or "nan:" and its bits in hexadecimal"#)
    }

    fn visit_f64<E>(self, value: f64) -> Result<Readable, E> {
        Ok(Readable::Number(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Readable, E> {
        Ok(Readable::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Readable, E> {
        Ok(Readable::Number(value as f64))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Readable, E> {
        match (text, text.strip_prefix("nan:").map(|bits| u64::from_str_radix(bits, 16))) {
            ("inf", _) => Ok(Readable::Number(f64::INFINITY)),
            ("-inf", _) => Ok(Readable::Number(f64::NEG_INFINITY)),
            (_, Some(Ok(bits))) => Ok(Readable::NanBits(bits)),
            _ => Err(E::invalid_value(de::Unexpected::Str(text), &self)),
        }
    }
}

macro_rules! stored_float {
    ($float:ty, $bits:ty) => {
        impl Stored for $float {
            fn stored_type() -> crate::Result<String> {
                Ok(stringify!($float).to_owned())
            }

            fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if !serializer.is_human_readable() {
                    self.serialize(serializer)
                } else if self.is_finite() {
                    // The shortest digits of an `f32` would be rounded twice on their way back.
                    serializer.serialize_f64(f64::from(*self))
                } else if self.is_nan() {
                    serializer.collect_str(&format_args!("nan:{:x}", self.to_bits()))
                } else {
                    serializer.collect_str(self)
                }
            }

            fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if !deserializer.is_human_readable() {
                    return Self::deserialize(deserializer);
                }
                match deserializer.deserialize_any(ReadableVisitor)? {
                    Readable::Number(wide) => Some(wide as Self)
                        .filter(|value| {
                            value.is_finite() == wide.is_finite() && (*value == 0.0) == (wide == 0.0)
                        })
                        .ok_or_else(|| invalid(Error::overflow(stringify!($float)))),
                    Readable::NanBits(bits) => (<$bits>::try_from(bits).ok().map(Self::from_bits))
                        .filter(|value| value.is_nan())
                        .ok_or_else(|| de::Error::custom(format_args!("{bits:x} are not the bits of a NaN"))),
                }
            }
        }
    };
}

stored_float!(f32, u32);
stored_float!(f64, u64);

#[cfg(feature = "rug")]
impl<const PRECISION: u32> Stored for crate::rings::BigFloat<PRECISION> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("float {PRECISION}"))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(&String::deserialize(deserializer)?).map_err(invalid)
    }
}

#[cfg(feature = "rug")]
super::versioned!([const PRECISION: u32] crate::rings::BigFloat<PRECISION>);
