//! The part of the line in which roots are wanted.

use std::ops::{Bound, RangeBounds};

use super::cell::Cell;
use crate::algebra::Multiplicative;
use crate::basis::RealRange;
use crate::rings::{BigRational, ToRational};
use crate::{Error, ErrorKind, Result};

pub(super) struct Window {
    low: Bound<BigRational>,
    high: Bound<BigRational>,
}

fn value<T>(bound: &Bound<T>) -> Option<&T> {
    match bound {
        Bound::Included(value) | Bound::Excluded(value) => Some(value),
        Bound::Unbounded => None,
    }
}

impl Default for Window {
    fn default() -> Self {
        Self { low: Bound::Unbounded, high: Bound::Unbounded }
    }
}

impl Window {
    pub(super) fn new<R: RealRange>(range: &R) -> Result<Self> {
        let invalid = |message| Error::new(ErrorKind::InvalidArgument, message);
        let exact = |bound: Bound<&R::End>| match bound.map(R::End::to_rational) {
            Bound::Included(Some(end)) => Ok(Bound::Included(end)),
            Bound::Excluded(Some(end)) => Ok(Bound::Excluded(end)),
            Bound::Unbounded => Ok(Bound::Unbounded),
            _ => Err(invalid("an end of the range is not finite; leave it out, as in `0.0..`")),
        };
        let (low, high) = range.ends();
        let (low, high) = (exact(low)?, exact(high)?);
        if value(&low).zip(value(&high)).is_some_and(|(low, high)| low > high) {
            return Err(invalid("the range starts above its end"));
        }
        Ok(Self { low, high })
    }

    pub(super) fn ends(&self) -> impl Iterator<Item = &BigRational> {
        value(&self.low).into_iter().chain(value(&self.high))
    }

    pub(super) fn contains(&self, point: &BigRational) -> bool {
        RangeBounds::<BigRational>::contains(&(self.low.as_ref(), self.high.as_ref()), point)
    }

    pub(super) fn has_positive_part(&self) -> bool {
        value(&self.high).is_none_or(|high| *high > 0_u32)
    }

    pub(super) fn negated(&self) -> Self {
        Self { low: self.high.as_ref().map(|end| -end), high: self.low.as_ref().map(|end| -end) }
    }

    /// The reciprocals of the positive part, which must exist.
    pub(super) fn reciprocal(&self) -> Self {
        let invert = |bound: &Bound<BigRational>| match value(bound) {
            Some(end) if *end > 0_u32 => bound.as_ref().map(|end| BigRational::one() / end),
            _ => Bound::Unbounded,
        };
        Self { low: invert(&self.high), high: invert(&self.low) }
    }

    /// Whether the closures meet. So a root at the end of a cell is examined if it is wanted.
    pub(super) fn meets(&self, cell: &Cell) -> bool {
        value(&self.low).is_none_or(|low| cell.high().to_rational() >= *low)
            && value(&self.high).is_none_or(|high| cell.low.to_rational() <= *high)
    }
}
