//! Integers, fractions and residues. All integer types share one layout, so each loads the others' data.

use std::any::type_name;
use std::fmt::{self, Display};
use std::str::FromStr;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Stored, invalid, versioned};
use crate::Error;
use crate::algebra::Semiring;
use crate::algebra::word_form::{decode, encode};
use crate::kernel::integers::{Words, with_words};
use crate::rings::{Mod, Modulus};

/// An integer in a binary format.
#[derive(Serialize, Deserialize)]
enum Binary {
    Word(i64),
    /// Whether it is negative, and its magnitude from the lowest limb.
    Limbs(bool, Vec<u64>),
}

fn binary<I: Semiring>(value: &I) -> Binary {
    let encoded = encode(std::iter::once(value), 0).expect("every integer type has a word form");
    let words = encoded.integers.get(0);
    Binary::Limbs(words.negative, words.limbs.to_vec())
}

fn from_word<I: Semiring, E: de::Error>(value: i128) -> Result<I, E> {
    with_words(value, |words| decode(words, &I::one())).map_err(invalid)
}

fn from_text<I: Semiring + FromStr, E: de::Error>(text: &str) -> Result<I, E> {
    // Each type's own reader accepts something more, such as a plus sign or underscores.
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(E::custom(format_args!("`{text:.40}` is not a decimal integer")));
    }
    text.parse().map_err(|_| invalid(Error::overflow(type_name::<I>())))
}

/// A number as a readable format holds it.
enum Token {
    Word(i128),
    Text(String),
}

struct TokenVisitor;

impl Visitor<'_> for TokenVisitor {
    type Value = Token;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("decimal digits in a string, or a whole number of up to 64 bits")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Token, E> {
        Ok(Token::Word(value.into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Token, E> {
        Ok(Token::Word(value.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Token, E> {
        Ok(text
            .parse::<i64>()
            .ok()
            .filter(|_| !text.starts_with('+'))
            .map_or_else(|| Token::Text(text.to_owned()), |word| Token::Word(word.into())))
    }
}

/// `word` is the value, if it fits. A type of up to 32 bits is written as a number, and a wider one
/// as a string, because many readers of JSON round numbers past 2^53.
fn store<I: Semiring + Display, S: Serializer>(
    value: &I,
    word: Option<i64>,
    out: S,
) -> Result<S::Ok, S::Error> {
    match (out.is_human_readable(), word) {
        (true, Some(word)) if size_of::<I>() <= 4 => out.serialize_i64(word),
        (true, _) => out.collect_str(value),
        (false, Some(word)) => Binary::Word(word).serialize(out),
        (false, None) => binary(value).serialize(out),
    }
}

fn load<'de, I: Semiring + FromStr, D: Deserializer<'de>>(input: D) -> Result<I, D::Error> {
    if input.is_human_readable() {
        return match input.deserialize_any(TokenVisitor)? {
            Token::Word(word) => from_word(word),
            Token::Text(text) => from_text(&text),
        };
    }
    match Binary::deserialize(input)? {
        Binary::Word(word) => from_word(word.into()),
        Binary::Limbs(negative, limbs) => decode(Words::new(negative, &limbs), &I::one()).map_err(invalid),
    }
}

macro_rules! stored_integer {
    ($($int:ty),* => |$value:ident| $word:expr) => {$(
        impl Stored for $int {
            fn stored_type() -> crate::Result<String> {
                Ok("integer".to_owned())
            }

            fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                store(self, $word, serializer)
            }

            fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                load(deserializer)
            }
        }
    )*};
}

stored_integer!(i8, i16, i32, u8, u16, u32 => |value| Some(i64::from(*value)));
stored_integer!(i64 => |value| Some(*value));
stored_integer!(i128, u64, u128 => |value| i64::try_from(*value).ok());
#[cfg(feature = "malachite")]
stored_integer!(crate::rings::BigInt => |value| i64::try_from(value).ok());
#[cfg(feature = "rug")]
stored_integer!(rug::Integer => |value| value.to_i64());

/// A numerator and a denominator that is not zero, in any terms.
#[cfg(any(feature = "malachite", feature = "rug"))]
fn load_fraction<'de, I: Semiring + FromStr + Stored, D: Deserializer<'de>>(
    input: D,
) -> Result<(I, I), D::Error> {
    let fraction: (I, I) = if input.is_human_readable() {
        match input.deserialize_any(TokenVisitor)? {
            Token::Word(word) => (from_word(word)?, I::one()),
            Token::Text(text) => {
                let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
                (from_text(numerator)?, from_text(denominator)?)
            }
        }
    } else {
        Stored::load(input)?
    };
    if fraction.1.is_zero() {
        return Err(de::Error::custom("a fraction has a zero denominator"));
    }
    Ok(fraction)
}

#[cfg(any(feature = "malachite", feature = "rug"))]
macro_rules! stored_fraction {
    ($fraction:ty, |$value:ident| $parts:expr, $from_parts:expr) => {
        impl Stored for $fraction {
            fn stored_type() -> crate::Result<String> {
                Ok("rational".to_owned())
            }

            fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                if serializer.is_human_readable() {
                    serializer.collect_str(self)
                } else {
                    $parts.store(serializer)
                }
            }

            fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                load_fraction(deserializer).map($from_parts)
            }
        }
    };
}

#[cfg(feature = "malachite")]
stored_fraction!(
    crate::rings::BigRational,
    |value| {
        use crate::rings::BigInt;
        (
            BigInt::from_sign_and_abs(*value >= 0_u32, value.to_numerator()),
            BigInt::from(value.to_denominator()),
        )
    },
    |(numerator, denominator)| Self::from_integers(numerator, denominator)
);

#[cfg(feature = "rug")]
stored_fraction!(
    rug::Rational,
    |value| value.clone().into_numer_denom(),
    <Self as From<(rug::Integer, rug::Integer)>>::from
);

impl<M: Modulus> Stored for Mod<M> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("mod {}", Self::modulus()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().store(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match (u64::load(deserializer)?, Self::modulus().map_err(invalid)?) {
            (residue, modulus) if residue < modulus => Ok(Self::new(residue)),
            (residue, modulus) => Err(de::Error::custom(format_args!(
                "the residue {residue} is not below the modulus {modulus}"
            ))),
        }
    }
}

versioned!([M: Modulus] Mod<M>);
