//! Intervals of `f64` that round outward. An end that overflows becomes infinite, and never NaN.

use std::ops::{Add, Mul, Neg, Sub};

use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;

use crate::rings::BigRational;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) low: f64,
    pub(super) high: f64,
}

// An exact zero stays one, so that a side such as [0, 1] keeps its sign through a product.

#[inline]
fn sum_up(a: f64, b: f64) -> f64 {
    // At least one unit in the last place; a sum too small for that is exact.
    let sum = (a + b).max(f64::MIN);
    sum + sum.abs() * f64::EPSILON
}

/// Of two values that are not negative.
#[inline]
fn product_up(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b * (1.0 + f64::EPSILON) + f64::MIN_POSITIVE }
}

/// Of two finite values that are not negative.
#[inline]
fn product_down(a: f64, b: f64) -> f64 {
    ((a * b).min(f64::MAX) * (1.0 - f64::EPSILON) - f64::MIN_POSITIVE).max(0.0)
}

impl Interval {
    pub(super) const ZERO: Self = Self::point(0.0);
    pub(super) const ONE: Self = Self::point(1.0);
    pub(super) const UNIT: Self = Self { low: -1.0, high: 1.0 };

    pub(super) const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub(super) fn around(middle: f64, radius: f64) -> Self {
        Self::point(middle) + Self { low: -radius, high: radius }
    }

    pub(super) fn enclosing(low: &BigRational, high: &BigRational) -> Self {
        let (low, high) =
            (f64::rounding_from(low, RoundingMode::Floor), f64::rounding_from(high, RoundingMode::Ceiling));
        Self { low: low.0, high: high.0 }
    }

    pub(super) fn width(self) -> f64 {
        self.high - self.low
    }

    pub(super) fn middle(self) -> f64 {
        self.low / 2.0 + self.high / 2.0
    }

    /// The greatest absolute value.
    pub(super) fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    /// The least absolute value.
    pub(super) fn distance(self) -> f64 {
        self.low.max(-self.high).max(0.0)
    }

    /// Whether the width is below a tolerance, which is relative above 1.
    pub(super) fn is_within(self, tolerance: f64) -> bool {
        self.width() < tolerance * self.distance().max(1.0)
    }

    #[inline]
    pub(super) fn holds(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    #[inline]
    pub(super) fn meet(self, other: Self) -> Option<Self> {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        (common.low <= common.high).then_some(common)
    }

    pub(super) fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    #[inline]
    pub(super) fn power(self, exponent: u32) -> Self {
        if exponent <= 1 {
            return if exponent == 0 { Self::ONE } else { self };
        }
        let up = |base: f64| (1..exponent).fold(base, |power, _| product_up(power, base));
        let down = |base: f64| (1..exponent).fold(base, |power, _| product_down(power, base));
        if exponent.is_multiple_of(2) {
            return Self { low: down(self.distance()), high: up(self.magnitude()) };
        }
        let signed_up = |base: f64| if base < 0.0 { -down(-base) } else { up(base) };
        Self { low: -signed_up(-self.low), high: signed_up(self.high) }
    }

    /// The least interval that holds what `part` leaves of this one's positive half, and of its
    /// negative half, which `part` is given mirrored and marked.
    #[inline]
    fn by_halves(self, part: impl Fn(Self, bool) -> Option<Self>) -> Option<Self> {
        let positive = Self { low: 0.0, high: f64::INFINITY };
        let above = self.meet(positive).and_then(|half| part(half, false));
        let below = (-self).meet(positive).and_then(|half| part(half, true)).map(Neg::neg);
        above.into_iter().chain(below).reduce(Self::join)
    }

    /// The part of `self` whose product with some value of `factor` lies in `target`.
    #[inline]
    pub(super) fn solving_product(self, factor: Self, target: Self) -> Option<Self> {
        if factor.holds(Self::ZERO) && target.holds(Self::ZERO) {
            return Some(self);
        }
        self.by_halves(|mut half, mirrored| {
            let factor = if mirrored { -factor } else { factor };
            // For x ≥ 0, the condition is two inequalities of the form slope × x ≤ limit.
            for (slope, limit) in [(factor.low, target.high), (-factor.high, -target.low)] {
                if slope > 0.0 {
                    half.high = half.high.min((limit / slope).next_up());
                } else if limit < 0.0 && slope == 0.0 {
                    return None;
                } else if limit < 0.0 {
                    half.low = half.low.max((limit / slope).next_down());
                }
            }
            (half.low <= half.high).then_some(half)
        })
    }

    /// The part of `self` whose power lies in `target`.
    #[inline]
    pub(super) fn solving_power(self, exponent: u32, target: Self) -> Option<Self> {
        // `powf` promises no accuracy, so its root is moved outward and then checked.
        const MARGIN: f64 = 1e-13;
        if exponent == 1 {
            return self.meet(target);
        }
        let root =
            |value: f64| if exponent == 2 { value.sqrt() } else { value.powf(1.0 / f64::from(exponent)) };
        self.by_halves(|mut half, mirrored| {
            let powers = half.power(exponent);
            let target = powers.meet(if mirrored && exponent % 2 == 1 { -target } else { target })?;
            if target.low > powers.low {
                let low = root(target.low) * (1.0 - MARGIN);
                if Self::point(low).power(exponent).high <= target.low {
                    half.low = half.low.max(low);
                }
            }
            if target.high < powers.high {
                let high = root(target.high) * (1.0 + MARGIN);
                if Self::point(high).power(exponent).low >= target.high {
                    half.high = half.high.min(high);
                }
            }
            (half.low <= half.high).then_some(half)
        })
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { low: -sum_up(-self.low, -other.low), high: sum_up(self.high, other.high) }
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let upright = |value: Self| if value.high <= 0.0 { (-value, true) } else { (value, false) };
        let ((a, a_flipped), (b, b_flipped)) = (upright(self), upright(other));
        let high = product_up(a.high, b.high);
        let product = match (a.low >= 0.0, b.low >= 0.0) {
            (true, true) => Self { low: product_down(a.low, b.low), high },
            (true, false) => Self { low: -product_up(a.high, -b.low), high },
            (false, true) => Self { low: -product_up(-a.low, b.high), high },
            (false, false) => Self {
                low: -product_up(a.high, -b.low).max(product_up(-a.low, b.high)),
                high: high.max(product_up(-a.low, -b.low)),
            },
        };
        if a_flipped == b_flipped { product } else { -product }
    }
}

/// Whether two boxes have a point in common.
pub(super) fn overlap(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.meet(*b).is_some())
}

/// Whether the first box holds the second.
pub(super) fn holds(outer: &[Interval], inner: &[Interval]) -> bool {
    outer.iter().zip(inner).all(|(outer, inner)| outer.holds(*inner))
}

pub(super) fn join(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    a.iter().zip(b).map(|(a, b)| a.join(*b)).collect()
}

/// Whether some side has shrunk to less than `ratio` of its width.
pub(super) fn has_shrunk(before: &[Interval], after: &[Interval], ratio: f64) -> bool {
    before.iter().zip(after).any(|(before, after)| after.width() < ratio * before.width())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Multiplicative;

    #[test]
    fn no_operation_loses_a_point() {
        let mut rng = fastrand::Rng::with_seed(1);
        let exact = |value: f64| BigRational::try_from(value).unwrap();
        let mut draw = || {
            let mut values = [(); 3].map(|()| {
                let scale = [0.0, 1.0, 1.0, 1.0, 1e-160, 1e-308, 1e-320, 1e160, 1e308][rng.usize(..9)];
                (rng.f64() * 2.0 - 1.0) * scale
            });
            values.sort_by(f64::total_cmp);
            (Interval { low: values[0], high: values[2] }, values[rng.usize(..3)])
        };
        for exponent in (1..6).cycle().take(20_000) {
            let ((a, x), (b, y)) = (draw(), draw());
            let tight = |value: BigRational| Interval::enclosing(&value, &value);
            let (product, power) = (tight(exact(x) * exact(y)), tight(exact(x).power(exponent.into())));
            assert!((a + b).holds(tight(exact(x) + exact(y))), "{a:?} + {b:?}");
            assert!((a * b).holds(product) && a.power(exponent).holds(power), "{a:?}, {b:?}, {exponent}");
            assert!(a.solving_product(b, product).unwrap().holds(Interval::point(x)), "{a:?}, {b:?}");
            assert!(a.solving_power(exponent, power).unwrap().holds(Interval::point(x)), "{a:?}, {exponent}");
        }
    }
}
