//! Systems and their solutions in the serde format. A system is stored as its text.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Ending, SolutionBox, Solutions, System};
use crate::format::{Load, StoreSlice, Stored, invalid, versioned};

impl Stored for System {
    fn stored_type() -> crate::Result<String> {
        Ok("system".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(invalid)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct BoxParts<Sides> {
    sides: Sides,
    unique: bool,
    crosses_boundary: bool,
}

impl Stored for SolutionBox {
    fn stored_type() -> crate::Result<String> {
        Ok("solution box".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { sides, is_unique, crosses_boundary } = self;
        BoxParts { sides: StoreSlice(sides), unique: *is_unique, crosses_boundary: *crosses_boundary }
            .serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let BoxParts { sides: Load(sides), unique, crosses_boundary } =
            BoxParts::<Load<Vec<(f64, f64)>>>::deserialize(deserializer)?;
        if sides.is_empty() || !sides.iter().all(|(low, high)| low <= high && (high - low).is_finite()) {
            return Err(D::Error::custom("a box needs sides with finite ends in ascending order"));
        }
        Ok(Self { sides, is_unique: unique, crosses_boundary })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Ending", rename_all = "snake_case")]
enum StoredEnding {
    Complete,
    BoxLimit,
    TimeLimit,
    Cancelled,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Parts<Boxes> {
    boxes: Boxes,
    #[serde(with = "StoredEnding")]
    ending: Ending,
    examined: u64,
}

/// Loading checks the shape of the data. It does not repeat the proofs.
impl Stored for Solutions {
    fn stored_type() -> crate::Result<String> {
        Ok("solutions".to_owned())
    }

    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Parts { boxes: StoreSlice(&self.boxes), ending: self.ending, examined: self.examined }
            .serialize(serializer)
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts { boxes: Load(boxes), ending, examined } =
            Parts::<Load<Vec<SolutionBox>>>::deserialize(deserializer)?;
        if !boxes
            .windows(2)
            .all(|pair| pair[0].sides.len() == pair[1].sides.len() && pair[0].is_unique >= pair[1].is_unique)
        {
            return Err(D::Error::custom(
                "the boxes need equally many sides, and the unique ones come first",
            ));
        }
        Ok(Self { boxes, ending, examined })
    }
}

versioned!([] System);
versioned!([] SolutionBox);
versioned!([] Solutions);
