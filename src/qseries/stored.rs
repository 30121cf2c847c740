//! A series in the serde format, which unlike the JSON layouts records the type of its coefficients.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Header, QPoly, QPower, QSeries};
use crate::algebra::{FiniteMap, Hashed, Semiring};
use crate::format::{Load, Store, Stored, invalid, versioned};
use crate::monomial::Indexed;

impl Stored for QPower {
    fn stored_type() -> crate::Result<String> {
        Ok("q".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.store(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        i32::load(deserializer).map(Self)
    }
}

versioned!([] QPower);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Parts<Terms> {
    num_x_variables: usize,
    max_x_degrees: Option<Vec<i32>>,
    metadata: BTreeMap<String, String>,
    other_keys: BTreeMap<String, String>,
    terms: Terms,
}

impl<C: Semiring + Stored> Stored for QSeries<C> {
    fn stored_type() -> crate::Result<String> {
        Ok(format!("qseries<{}>", C::stored_type()?))
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Header { x_count, max_x_degrees, metadata, other_keys } = self.header.clone();
        let terms = Store(&self.terms);
        Parts { num_x_variables: x_count, max_x_degrees, metadata, other_keys, terms }.serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_parts(Parts::deserialize(deserializer)?).map_err(invalid)
    }
}

impl<C: Semiring> QSeries<C> {
    fn from_parts(parts: Parts<Load<FiniteMap<Indexed, QPoly<C>, Hashed>>>) -> crate::Result<Self> {
        let mut series = Self::new(parts.num_x_variables)?;
        if let Some(degrees) = parts.max_x_degrees {
            series = series.with_max_x_degrees(&degrees)?;
        }
        parts.metadata.iter().try_for_each(|(key, json)| series.try_set_metadata(key, json))?;
        parts.other_keys.iter().try_for_each(|(key, json)| series.try_set_other_key(key, json))?;
        for last in parts.terms.0.unordered().filter_map(|(x, _)| x.0.as_slice().len().checked_sub(1)) {
            series.check_variable(last)?;
        }
        Ok(series.with_terms(parts.terms.0))
    }
}

versioned!([C: Semiring + Stored] QSeries<C>);
