//! Dense polynomials and interpolants in the serde format.

use std::fmt::Debug;

use num_traits::Float;
use serde::{Deserializer, Serializer};

use super::{Barycentric, Dense};
use crate::algebra::Semiring;
use crate::format::{Stored, invalid, versioned};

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

/// The pairs of a node and its value. The weights are found again as they are loaded, in O(n²).
impl<T: Float + Debug + Stored> Stored for Barycentric<T> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("barycentric<{}>", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.nodes().iter().copied().zip(self.values().iter().copied());
        points.collect::<Vec<_>>().store(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (nodes, values): (Vec<T>, Vec<T>) = Vec::<(T, T)>::load(deserializer)?.into_iter().unzip();
        Self::new(&nodes, &values).map_err(invalid)
    }
}

versioned!([T: Float + Debug + Stored] Barycentric<T>);
