//! The answer of a search.

use std::fmt;

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// It ran to its end. A box that is unresolved seems to hold a singular solution.
    Complete,
    /// It reached the limit on boxes.
    BoxLimit,
    /// It reached the limit on time.
    TimeLimit,
    /// The caller stopped it.
    Cancelled,
}

/// A closed box that is either proved to hold exactly one solution, or is unresolved.
///
/// It prints as `unique low1 high1 low2 high2 …` or `unresolved …`, in numbers that read back exactly.
#[derive(Clone, Debug, PartialEq)]
pub struct SolutionBox {
    pub(super) sides: Vec<(f64, f64)>,
    pub(super) is_unique: bool,
    pub(super) crosses_boundary: bool,
}

impl SolutionBox {
    /// The lower and the upper end for each variable, in the system's order.
    pub fn sides(&self) -> &[(f64, f64)] {
        &self.sides
    }

    /// The middle of the box.
    #[doc(alias = "midpoint", alias = "center")]
    pub fn middle(&self) -> Vec<f64> {
        self.sides.iter().map(|(low, high)| low / 2.0 + high / 2.0).collect()
    }

    /// Whether the box is proved to hold exactly one solution, which is simple. If not, it is
    /// unresolved, and may hold any number of them, or none.
    pub fn is_unique(&self) -> bool {
        self.is_unique
    }

    /// Whether a part of it lies outside the system's box. The solution in such a unique box is on the
    /// boundary, or is too close to it, on either side, for `f64` to tell.
    pub fn crosses_boundary(&self) -> bool {
        self.crosses_boundary
    }
}

impl fmt::Display for SolutionBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_unique { "unique" } else { "unresolved" })?;
        self.sides.iter().try_for_each(|(low, high)| write!(f, " {low:?} {high:?}"))
    }
}

/// Boxes that together hold every solution in the system's box, however the search ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Solutions {
    pub(super) boxes: Vec<SolutionBox>,
    pub(super) ending: Ending,
    pub(super) examined: u64,
}

impl Solutions {
    /// The unique boxes, which do not overlap, and then the unresolved ones; each kind is sorted by
    /// its lower ends.
    pub fn boxes(&self) -> &[SolutionBox] {
        &self.boxes
    }

    /// The boxes that are proved to hold one solution each.
    pub fn unique(&self) -> impl Iterator<Item = &SolutionBox> {
        self.boxes.iter().filter(|found| found.is_unique)
    }

    /// The other boxes. If there are none, the unique ones are all the solutions.
    pub fn unresolved(&self) -> impl Iterator<Item = &SolutionBox> {
        self.boxes.iter().filter(|found| !found.is_unique)
    }

    /// Why the search ended. If it was cut short, what it had not reached is among the unresolved boxes.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    /// How many boxes were examined.
    pub fn examined(&self) -> u64 {
        self.examined
    }
}

/// All the [boxes](Solutions::boxes), the unresolved ones too.
impl<'a> IntoIterator for &'a Solutions {
    type Item = &'a SolutionBox;
    type IntoIter = std::slice::Iter<'a, SolutionBox>;

    fn into_iter(self) -> Self::IntoIter {
        self.boxes.iter()
    }
}
