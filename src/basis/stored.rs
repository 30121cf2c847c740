//! The bases in the serde format. Loading checks all that the constructors do.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{AnyBasis, Basis, Bernstein, Power, Real, Sturm};
use crate::Dense;
use crate::format::{Load, Store, StoreSlice, Stored, invalid, versioned};
use crate::rings::BigInt;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Parts<Degrees, Values, Bound> {
    degrees: Degrees,
    coefficients: Values,
    error_bound: Bound,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OnRegion<Parts, Region> {
    polynomial: Parts,
    region: Region,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tagged<B, P> {
    Bernstein(B),
    Power(P),
}

type Loaded<T> = Parts<Vec<usize>, Load<Vec<T>>, Load<T>>;

fn parts<T: Real>(polynomial: &impl Basis<T>) -> Parts<&[usize], StoreSlice<'_, T>, Store<'_, T>> {
    let (coefficients, error_bound) =
        (StoreSlice(polynomial.coefficients()), Store(polynomial.error_bound()));
    Parts { degrees: polynomial.degrees(), coefficients, error_bound }
}

impl<T: Real + Stored> Stored for Bernstein<T> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("bernstein<{}>", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        parts(self).serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts { degrees, coefficients, error_bound } = Loaded::<T>::deserialize(deserializer)?;
        Self::new(&degrees, coefficients.0)
            .and_then(|loaded| loaded.with_error_bound(error_bound.0))
            .map_err(invalid)
    }
}

impl<T: Real + Stored> Stored for Power<T> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("power<{}>", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let region: Vec<_> = self.region().iter().map(|(low, high)| (Store(low), Store(high))).collect();
        OnRegion { polynomial: parts(self), region }.serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let OnRegion { polynomial, region } =
            OnRegion::<Loaded<T>, Vec<(Load<T>, Load<T>)>>::deserialize(deserializer)?;
        if region.len() != polynomial.degrees.len() {
            return Err(serde::de::Error::custom("the region does not have one side for each axis"));
        }
        let whole = Self::new(&polynomial.degrees, polynomial.coefficients.0).map_err(invalid)?;
        // Restricting the unit box sets the ends exactly.
        let part = region
            .iter()
            .enumerate()
            .try_fold(whole, |part, (axis, (low, high))| part.try_restrict(axis, &low.0, &high.0));
        part.and_then(|part| part.with_error_bound(polynomial.error_bound.0)).map_err(invalid)
    }
}

impl<T: Real + Stored> Stored for AnyBasis<T> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("basis<{}>", T::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bernstein(polynomial) => Tagged::Bernstein(Store(polynomial)),
            Self::Power(polynomial) => Tagged::Power(Store(polynomial)),
        }
        .serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match Tagged::deserialize(deserializer)? {
            Tagged::Bernstein(Load(polynomial)) => Self::Bernstein(polynomial),
            Tagged::Power(Load(polynomial)) => Self::Power(polynomial),
        })
    }
}

/// Only the first member is stored, since a sequence that is read could not be trusted.
impl Stored for Sturm {
    fn stored_type() -> crate::Result<String> {
        Ok("sturm sequence".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.polynomials()[0].store(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&Dense::<BigInt>::load(deserializer)?).map_err(invalid)
    }
}

versioned!([] Sturm);
versioned!([T: Real + Stored] Bernstein<T>);
versioned!([T: Real + Stored] Power<T>);
versioned!([T: Real + Stored] AnyBasis<T>);
