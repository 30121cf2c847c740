//! The traits of num-traits, alga and serde.

use super::Dense;
use crate::algebra::Semiring;
use crate::algebra::interop::{alga_impls, num_traits_impls};
#[cfg(feature = "alga")]
use crate::algebra::{CommutativeRing, Ring};

num_traits_impls!(Zero, One for [C: Semiring] Dense<C>);
alga_impls!(ring for [C: Ring] Dense<C>);
alga_impls!(commutative for [C: CommutativeRing] Dense<C>);
alga_impls!(module<C> for [C: Ring] Dense<C>);

#[cfg(feature = "serde")]
mod stored {
    use serde::{Deserializer, Serializer};

    use super::{Dense, Semiring};
    use crate::format::{Stored, versioned};

    /// The ascending coefficients. Zeros on top are dropped as they are loaded.
    impl<C: Semiring + Stored> Stored for Dense<C> {
        fn stored_type() -> crate::Result<String> {
            Ok(format!("dense<{}>", C::stored_type()?))
        }

        fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.coefficients.store(serializer)
        }

        fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Vec::load(deserializer).map(Self::new)
        }
    }

    versioned!([C: Semiring + Stored] Dense<C>);
}
