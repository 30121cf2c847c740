//! Exact counts of the distinct real roots in a range.

use std::ops::Bound;

use malachite_base::num::arithmetic::traits::Sign;

use super::exact::Exact;
use super::real::exactly;
use super::sturm::variations;
use super::{RealRange, Sturm};
use crate::algebra::Additive;
use crate::rings::{BigInt, BigRational};
use crate::{Dense, Error, ErrorKind, Result};

/// From this degree on, bisection is tried first. A Sturm sequence grows with the fourth power of
/// the degree, and here it takes about as long as a bisection that fails.
const MIN_BISECTION_DEGREE: usize = 32;

/// Roots that this many halvings have not parted are likely one multiple root, which none will part.
const MAX_BISECTION_DEPTH: u32 = 32;

pub(super) struct End {
    pub(super) point: BigRational,
    pub(super) included: bool,
}

/// A range with exact ends, in order. A missing end is infinite.
pub(super) struct Span {
    pub(super) low: Option<End>,
    pub(super) high: Option<End>,
}

impl Span {
    pub(super) fn new<R: RealRange>(range: &R) -> Result<Self> {
        let end = |bound: Bound<&R::End>| match bound {
            Bound::Unbounded => Ok(None),
            Bound::Included(point) | Bound::Excluded(point) => exactly(point, "an end of the range")
                .map(|point| Some(End { point, included: matches!(bound, Bound::Included(_)) })),
        };
        let (low, high) = range.ends();
        match (end(low)?, end(high)?) {
            (Some(low), Some(high)) if low.point > high.point => {
                Err(Error::new(ErrorKind::InvalidArgument, "the lower end of the range is above the upper"))
            }
            (low, high) => Ok(Self { low, high }),
        }
    }
}

pub(super) fn zero_polynomial() -> Error {
    Error::new(ErrorKind::InvalidArgument, "every number is a root of the zero polynomial")
}

pub(super) fn count_roots(polynomial: Exact, span: &Span) -> Result<usize> {
    let dense = Dense::new(polynomial.numerators.values.clone());
    if let Span { low: Some(low), high: Some(high) } = span
        && dense.degree() >= Some(MIN_BISECTION_DEGREE)
        && low.point < high.point
        && let Ok(Some(count)) = by_bisection(polynomial, low, high)
    {
        return Ok(count);
    }
    Ok(Sturm::new(&dense)?.count(span))
}

/// Descartes' rule on the exact Bernstein coefficients of ever smaller parts, unless it is undecided.
fn by_bisection(polynomial: Exact, low: &End, high: &End) -> Result<Option<usize>> {
    let [zero, half, one] = [0, 1, 2].map(|halves| BigRational::from_signeds(halves, 2));
    let whole = polynomial.substitute(0, &low.point, &high.point)?;
    let (at_low, at_high) = (&whole.numerators.values[0], whole.numerators.values.iter().sum::<BigInt>());
    let mut count =
        usize::from(low.included && at_low.is_zero()) + usize::from(high.included && at_high.is_zero());
    let mut parts = vec![(whole, 0)];
    while let Some((part, depth)) = parts.pop() {
        match variations(part.clone().into_bernstein()?.numerators.values.iter().map(Sign::sign)) {
            roots @ (0 | 1) => count += roots,
            _ if depth == MAX_BISECTION_DEPTH => return Ok(None),
            _ => {
                let right = part.clone().substitute(0, &half, &one)?;
                count += usize::from(right.numerators.values[0].is_zero());
                parts.extend([(right, depth + 1), (part.substitute(0, &zero, &half)?, depth + 1)]);
            }
        }
    }
    Ok(Some(count))
}
