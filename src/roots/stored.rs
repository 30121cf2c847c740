//! serde: a root is stored with a polynomial, so that loading can prove it again and refine it.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::RealRoot;
use super::dyadic::Dyadic;
use super::subdivide::Place;
use crate::dense::Dense;
use crate::format::{Load, Store, StoreSlice, Stored, invalid, versioned};
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Fields<End, Coefficients> {
    low: End,
    high: End,
    multiplicity: u32,
    /// Ascending, and empty for a point.
    simple_root_of: Coefficients,
}

/// The distance of an end from 0, if it is dyadic.
fn distance(end: &BigRational) -> Option<Dyadic> {
    let zeros = end.denominator_ref().trailing_zeros()?;
    (end.denominator_ref() >> zeros == 1_u32).then(|| Dyadic::new(end.to_numerator(), -(zeros as i64)))
}

fn proved(
    low: &BigRational,
    high: &BigRational,
    multiplicity: u32,
    polynomial: Dense<BigInt>,
) -> Option<RealRoot> {
    if low == high {
        return Some(RealRoot::exact(low.clone(), multiplicity));
    }
    let mirrored = *high < 0_u32;
    let (inner, outer) = if mirrored { (high, low) } else { (low, high) };
    let [only] = &polynomial.try_real_roots_in(low.clone()..=high.clone()).ok()?[..] else { return None };
    let is_isolated = only.multiplicity() == 1 && only.low() > *low && only.high() < *high;
    let place = Place::Between(distance(inner)?, distance(outer)?);
    (is_isolated && (mirrored || *low > 0_u32) && polynomial.coefficient(0) != 0_u32)
        .then(|| RealRoot::new(&Arc::new(polynomial), mirrored, place, multiplicity))
}

impl Stored for RealRoot {
    fn stored_type() -> crate::Result<String> {
        Ok("real root".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let polynomial = self.polynomial.as_deref().filter(|_| !self.is_exact());
        let simple_root_of = StoreSlice(polynomial.map_or(&[][..], Dense::coefficients));
        let (low, high, multiplicity) = (self.low(), self.high(), self.multiplicity());
        Fields { low: Store(&low), high: Store(&high), multiplicity, simple_root_of }.serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Fields { low: Load(low), high: Load(high), multiplicity, simple_root_of: Load(polynomial) } =
            Fields::deserialize(deserializer)?;
        let message = "the stored interval does not isolate a root, or its multiplicity is 0";
        let root = proved(&low, &high, multiplicity, polynomial).filter(|_| multiplicity > 0);
        root.ok_or_else(|| invalid(Error::new(ErrorKind::Format, message)))
    }
}

versioned!([] RealRoot);
