//! The traits of num-traits, alga, serde and proptest.

use super::Dense;
use crate::algebra::Semiring;
use crate::algebra::interop::{alga_impls, num_traits_impls};
#[cfg(feature = "alga")]
use crate::algebra::{CommutativeRing, Ring};

num_traits_impls!(Polynomial for [C: Semiring] Dense<C>);
alga_impls!(ring for [C: Ring] Dense<C>);
alga_impls!(commutative for [C: CommutativeRing] Dense<C>);
alga_impls!(module<C> for [C: Ring] Dense<C>);

#[cfg(feature = "serde")]
mod stored {
    use std::fmt::Debug;

    use num_traits::Float;
    use serde::{Deserializer, Serializer};

    use super::{Dense, Semiring};
    use crate::dense::Barycentric;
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
}

#[cfg(feature = "proptest")]
mod sampled {
    use proptest::prelude::{BoxedStrategy, Strategy};

    use super::{Dense, Semiring};
    use crate::laws::strategies::{Sample, arbitrary};

    /// Up to five coefficients: enough for terms to meet, and cheap to cube.
    impl<C: Semiring + Sample> Sample for Dense<C> {
        fn samples() -> BoxedStrategy<Self> {
            proptest::collection::vec(C::samples(), 0..=5).prop_map(Self::new).boxed()
        }
    }

    arbitrary!([C: Semiring + Sample] Dense<C>);
}
