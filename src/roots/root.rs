//! One real root.

use std::fmt;
use std::sync::Arc;

use malachite_base::num::arithmetic::traits::{Abs, DivExact, DivisibleBy};

use super::refine::refine;
use super::subdivide::Place;
use super::taylor::View;
use crate::algebra::Additive;
use crate::basis::Real;
use crate::dense::Dense;
use crate::rings::{BigInt, BigRational};

/// A real root of a polynomial: its multiplicity, and a closed interval that holds it and no other.
///
/// The interval is a point, or else neither of its ends is a root and it does not contain 0. A
/// rational root may come either way. Roots of one polynomial share their copy of it.
///
/// ```
/// use ringwork::prelude::*;
///
/// let mut root = Dense::from([-2, 0, 1]).real_roots().remove(1);
/// root.refine(1_000);
/// assert!(root.low().power(2) < 2 && root.high().power(2) > 2);
/// assert!(root.high() - root.low() <= root.low() >> 1_000);
/// ```
#[derive(Clone)]
pub struct RealRoot {
    /// A polynomial of which this is a simple root. A point needs none.
    pub(super) polynomial: Option<Arc<Dense<BigInt>>>,
    /// Whether the root is the negative of its place.
    mirrored: bool,
    place: Place,
    multiplicity: u32,
}

impl RealRoot {
    pub(super) fn new(
        polynomial: &Arc<Dense<BigInt>>,
        mirrored: bool,
        place: Place,
        multiplicity: u32,
    ) -> Self {
        Self { polynomial: Some(Arc::clone(polynomial)), mirrored, place, multiplicity }
    }

    pub(super) fn exact(value: BigRational, multiplicity: u32) -> Self {
        Self { polynomial: None, mirrored: value < 0_u32, place: Place::At(value.abs()), multiplicity }
    }

    pub(super) fn is_negative(&self) -> bool {
        self.mirrored
    }

    /// How many times the root occurs.
    pub fn multiplicity(&self) -> u32 {
        self.multiplicity
    }

    /// The low end of the interval.
    pub fn low(&self) -> BigRational {
        self.end(self.mirrored)
    }

    /// The high end of the interval.
    pub fn high(&self) -> BigRational {
        self.end(!self.mirrored)
    }

    fn end(&self, is_outer: bool) -> BigRational {
        let distance = match &self.place {
            Place::At(point) => point.clone(),
            Place::Between(inner, outer) => if is_outer { outer } else { inner }.to_rational(),
        };
        if self.mirrored { -distance } else { distance }
    }

    /// Whether the interval is a point.
    pub fn is_exact(&self) -> bool {
        matches!(self.place, Place::At(_))
    }

    /// Narrows the interval until its width is at most `2^−bits` of the size of the root.
    ///
    /// Once the root stands clear of the others, the correct bits double with each two evaluations
    /// of the polynomial, so the cost is that of a few evaluations to `bits` bits.
    pub fn refine(&mut self, bits: u32) {
        self.narrow(bits.into());
    }

    pub(super) fn narrow(&mut self, bits: i64) {
        if let (Place::Between(low, high), Some(polynomial)) = (&self.place, &self.polynomial) {
            let view =
                View { coefficients: polynomial.coefficients(), mirrored: self.mirrored, reversed: false };
            self.place = refine(view, low, high, bits);
        }
    }

    /// The `f64` nearest to the root, with ties to even, and an infinity beyond the range of the type.
    /// It costs a [refinement](Self::refine) to about 60 bits, unless that has been done.
    pub fn to_f64(&self) -> f64 {
        let infinity = if self.mirrored { f64::NEG_INFINITY } else { f64::INFINITY };
        // Just past the greatest float, the nearest is still that one, which rounding the half shows.
        let nearest = |end: BigRational| {
            let doubled_half = || f64::from_rational(&(&end >> 1_u32)).map_or(infinity, |half| 2.0 * half);
            f64::from_rational(&end).unwrap_or_else(doubled_half)
        };
        let (mut root, mut bits) = (self.clone(), 60);
        // A root that is halfway between two floats is dyadic, so the refinement meets it exactly.
        while nearest(root.low()) != nearest(root.high()) {
            root.narrow(bits);
            bits *= 2;
        }
        nearest(root.low()).copysign(infinity)
    }

    /// Makes the interval the given point if that is the root, and otherwise narrows it to exclude the point.
    pub(super) fn separate_from(&mut self, point: &BigRational) {
        let holds_point = |root: &Self| !root.is_exact() && (root.low()..=root.high()).contains(point);
        if holds_point(self) && self.polynomial.as_ref().is_some_and(|polynomial| vanishes(polynomial, point))
        {
            self.place = Place::At(point.abs());
        }
        let mut bits = 4;
        while holds_point(self) {
            self.narrow(bits);
            bits *= 2;
        }
    }
}

/// Whether a fraction is a root. The quotient by its linear factor is then integral, so Horner's rule
/// can stop at the first fraction.
fn vanishes(polynomial: &Dense<BigInt>, point: &BigRational) -> bool {
    let numerator = BigInt::from_sign_and_abs(*point >= 0_u32, point.to_numerator());
    let denominator = BigInt::from(point.denominator_ref());
    let step = |value: BigInt, coefficient| {
        (&value).divisible_by(&denominator).then(|| value.div_exact(&denominator) * &numerator + coefficient)
    };
    polynomial.coefficients().iter().try_rfold(BigInt::zero(), step).is_some_and(|value| value.is_zero())
}

/// Prints the [nearest float](RealRoot::to_f64), as that float would.
impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_f64(), f)
    }
}

impl fmt::Debug for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("RealRoot");
        fields.field("low", &self.low()).field("high", &self.high());
        fields.field("multiplicity", &self.multiplicity).finish_non_exhaustive()
    }
}
