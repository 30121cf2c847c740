//! Residues from integers and from text, and back.

use std::str::FromStr;

use super::{Mod, Modulus};
use crate::algebra::{Decimal, Ring};
use crate::{Error, ErrorKind, Result};

macro_rules! from_integers {
    ($make:ident($wide:ty): $($integer:ty),*) => {$(
        /// Panics if a run-time modulus is not yet set.
        impl<M: Modulus> From<$integer> for Mod<M> {
            #[inline]
            #[track_caller]
            fn from(value: $integer) -> Self {
                Self::$make(value as $wide)
            }
        }
    )*};
}

from_integers!(from_int(i64): i8, i16, i32, i64, isize);
from_integers!(new(u64): u8, u16, u32, u64, usize);

/// The representative in `0..modulus`.
impl<M: Modulus> From<Mod<M>> for u64 {
    fn from(residue: Mod<M>) -> Self {
        residue.value()
    }
}

/// Reads an integer of any length, with or without a sign, and reduces it.
impl<M: Modulus> FromStr for Mod<M> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let stray = digits.find(|letter: char| !letter.is_ascii_digit());
        if let Some(offset) = stray.or(digits.is_empty().then_some(0)) {
            let error = Error::new(ErrorKind::Syntax, "a residue is an integer, so a digit is expected");
            return Err(error.at(text, text.len() - digits.len() + offset));
        }
        Self::try_from_decimal(Decimal::new(text.starts_with('-'), digits, 0))
    }
}
