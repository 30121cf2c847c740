//! The exact polynomial, and what is derived from it in fixed point: values and Taylor expansions.

use super::dyadic::{Dyadic, bit_length, ceiling_log2};
use crate::algebra::{Additive, Group};
use crate::rings::BigInt;

/// The bits by which a first attempt at a value goes beyond what it is expected to need.
const SPARE_BITS: i64 = 24;

/// An integer polynomial `p` with `p(0) ≠ 0`, as one of `p(x)`, `p(−x)` and their reversals. So every
/// root is sought as a positive one, and the large ones as their reciprocals.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) coefficients: &'a [BigInt],
    pub(super) mirrored: bool,
    pub(super) reversed: bool,
}

/// Multiples of `2^unit`, whose errors add up to less than `2^error_bits` of that.
pub(super) struct Expansion {
    pub(super) terms: Vec<BigInt>,
    pub(super) unit: i64,
    pub(super) error_bits: i64,
}

fn add_signed(sum: &mut BigInt, term: &BigInt, negated: bool) {
    if negated { sum.sub_in_place(term) } else { sum.add_in_place(term) }
}

impl<'a> View<'a> {
    pub(super) fn degree(self) -> usize {
        self.coefficients.len() - 1
    }

    /// Each ascending degree with its coefficient, and whether that is to be negated.
    pub(super) fn terms(self) -> impl DoubleEndedIterator<Item = (i64, &'a BigInt, bool)> + Clone {
        (0..self.coefficients.len()).map(move |degree| {
            let index = if self.reversed { self.degree() - degree } else { degree };
            (degree as i64, &self.coefficients[index], self.mirrored && index % 2 == 1)
        })
    }

    /// Whether a point is a root, exactly. The quotient by a primitive linear factor is integral,
    /// so Horner's rule can stop at the first fraction.
    pub(super) fn vanishes_at(self, point: &Dyadic) -> bool {
        let Dyadic { mantissa, exponent } = point.clone().reduced();
        let mut value = BigInt::zero();
        for (_, coefficient, negated) in self.terms().rev() {
            if value.trailing_zeros().is_some_and(|zeros| (zeros as i64) < -exponent) {
                return false;
            }
            value <<= exponent;
            value *= &mantissa;
            add_signed(&mut value, coefficient, negated);
        }
        value.is_zero()
    }

    /// Each of the steps of [`expand`](Self::expand) rounds `len` terms and a coefficient and may
    /// drop a term, each by less than two units.
    pub(super) fn error_bits(self, len: usize) -> i64 {
        ceiling_log2(2 * self.coefficients.len() * (len + 2))
    }

    /// The first `len` terms of `p((c + t) 2^e)` in `t`, where `origin` is `c 2^e`, with an error
    /// below `2^tolerance`. Negligible terms are left off, so a narrow interval needs only a few.
    pub(super) fn expand(self, origin: &Dyadic, len: usize, tolerance: i64) -> Expansion {
        let (error_bits, reach) = (self.error_bits(len), reach(origin, len));
        let unit = tolerance - error_bits;
        let (mut terms, mut previous_unit) = (vec![BigInt::zero()], 0);
        if origin.mantissa.is_zero() {
            terms = vec![BigInt::zero(); len];
            for (term, (degree, coefficient, negated)) in terms.iter_mut().zip(self.terms()) {
                add_signed(term, &(coefficient << (degree * origin.exponent - unit)), negated);
            }
            return Expansion { terms, unit, error_bits };
        }
        let mut scratch = BigInt::zero();
        for (degree, coefficient, negated) in self.terms().rev() {
            // An error made now is multiplied `degree` more times, so its unit allows for that.
            let step_unit = unit - (degree as f64 * reach).ceil() as i64;
            let shift = origin.exponent + std::mem::replace(&mut previous_unit, step_unit) - step_unit;
            if terms.len() < len {
                terms.push(BigInt::zero());
            }
            for index in (0..terms.len()).rev() {
                let (lower, [term, ..]) = terms.split_at_mut(index) else { unreachable!() };
                *term *= &origin.mantissa;
                if let Some(below) = lower.last() {
                    *term += below;
                }
                *term <<= shift;
            }
            if !coefficient.is_zero() {
                scratch.clone_from(coefficient);
                scratch <<= -step_unit;
                add_signed(&mut terms[0], &scratch, negated);
            }
            while terms.len() > 1 && terms.pop_if(|top| bit_length(top) <= 1).is_some() {}
        }
        Expansion { terms, unit, error_bits }
    }

    /// Term `order` of the expansion at `origin`, to `accuracy` bits; `None` if `order` is 0 and the
    /// point is a root. A higher term must not be zero. `expected` is a guess at its magnitude.
    pub(super) fn term(
        self,
        origin: &Dyadic,
        order: usize,
        accuracy: i64,
        expected: Option<i64>,
    ) -> Option<Dyadic> {
        let expected = expected.unwrap_or_else(|| self.size_near(origin));
        let mut tolerance = expected - accuracy - SPARE_BITS;
        let (mut stride, mut may_vanish) = (64 + self.degree().min(1_000) as i64, order == 0);
        loop {
            let Expansion { terms, unit, error_bits } = self.expand(origin, order + 1, tolerance);
            let term = terms.into_iter().nth(order).unwrap_or_default();
            let known_bits = bit_length(&term) - 1 - error_bits;
            if known_bits >= accuracy {
                return Some(Dyadic::new(term, unit));
            } else if known_bits > 0 {
                tolerance -= accuracy - known_bits + 2;
            } else if std::mem::take(&mut may_vanish) && self.vanishes_at(origin) {
                return None;
            } else {
                tolerance -= stride + accuracy;
                stride *= 2;
            }
        }
    }

    /// The magnitude of the largest term at a point: that of the value, if nothing cancels.
    fn size_near(self, point: &Dyadic) -> i64 {
        let (count, reach) = if point.mantissa.is_zero() { (1, 0.0) } else { (usize::MAX, point.log2()) };
        let present = self.terms().take(count).filter(|term| !term.1.is_zero());
        present.map(|(degree, term, _)| bit_length(term) + (degree as f64 * reach) as i64).max().unwrap_or(0)
    }
}

/// log₂ of the most by which one step of Horner's rule enlarges an error.
fn reach(origin: &Dyadic, len: usize) -> f64 {
    if len > 1 { origin.plus(&Dyadic::new(1, origin.exponent)).log2() } else { origin.log2() }
}
