//! The exact polynomial, and what is derived from it in fixed point: values and Taylor expansions.

use super::dyadic::{Dyadic, bit_length, ceiling_log2};
use super::limbs::Terms;
use crate::algebra::Additive;
use crate::rings::BigInt;

/// The bits by which a first attempt at a value goes beyond what it is expected to need.
const SPARE_BITS: i64 = 24;
/// A guess at a value may be too low by about a bit for each degree, which makes the evaluation
/// quadratic. Above this degree that costs more than working down from the largest term.
const MAX_GUESSED_DEGREE: usize = 1 << 15;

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
            if negated { value -= coefficient } else { value += coefficient }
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
        let error_bits = self.error_bits(len);
        let unit = tolerance - error_bits;
        if origin.mantissa.is_zero() {
            let term = |(degree, coefficient, negated): (i64, &BigInt, bool)| {
                let term = coefficient << (degree * origin.exponent - unit);
                if negated { -term } else { term }
            };
            return Expansion { terms: self.terms().take(len).map(term).collect(), unit, error_bits };
        }
        // Each step of Horner's rule multiplies the sum so far, and its error, by at most 2^reach.
        let reach = if len > 1 { origin.next().log2() } else { origin.log2() };
        let coarsest_unit = |degree: i64| unit - (degree as f64 * reach) as i64 - 1;
        // Whole words are dropped, so a term may be a word longer than its unit calls for.
        let slack = ceiling_log2(self.coefficients.len()) + bit_length(&origin.mantissa) + 64 + 8;
        let mut terms = Terms::new((self.largest_term(reach) - unit).max(error_bits) + slack, len);
        let mut current_unit = coarsest_unit(self.degree() as i64) - origin.exponent;
        for (degree, coefficient, negated) in self.terms().rev() {
            let dropped = (coarsest_unit(degree) - current_unit - origin.exponent).max(0) / 64;
            current_unit += origin.exponent + 64 * dropped;
            terms.advance(origin.mantissa.unsigned_abs_ref(), dropped as usize);
            if !coefficient.is_zero() {
                terms.add(coefficient.unsigned_abs_ref(), -current_unit, negated != (*coefficient < 0_u32));
            }
            terms.trim();
        }
        Expansion { terms: terms.to_integers(unit - current_unit), unit, error_bits }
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
        if let (0, true, Some((_, constant, negated))) =
            (order, origin.mantissa.is_zero(), self.terms().next())
        {
            return Some(Dyadic::new(if negated { -constant } else { constant.clone() }, 0));
        }
        let expected = expected.filter(|_| self.degree() <= MAX_GUESSED_DEGREE);
        let expected = expected.unwrap_or_else(|| self.largest_term(origin.log2()));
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

    /// The magnitude of the largest term at `2^reach`, to within a bit: that of the value, if nothing cancels.
    fn largest_term(self, reach: f64) -> i64 {
        let present = self.terms().filter(|term| !term.1.is_zero());
        present.map(|(degree, term, _)| bit_length(term) + (degree as f64 * reach) as i64).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::num::arithmetic::traits::Abs;

    use super::*;
    use crate::dense::Dense;
    use crate::rings::BigRational;

    fn random_integer(rng: &mut fastrand::Rng, words: usize) -> BigInt {
        let limbs: Vec<_> =
            (0..words).map(|_| [0, u64::MAX, rng.u64(..), rng.u64(..)][rng.usize(..4)]).collect();
        BigInt::from_twos_complement_limbs_asc(&limbs) >> rng.u32(..64)
    }

    #[test]
    fn an_expansion_is_within_its_tolerance() {
        for seed in 0..1_000 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let coefficients: Vec<_> =
                (0..rng.usize(1..9)).map(|index| random_integer(rng, 1 + index % 3)).collect();
            let view = View { coefficients: &coefficients, mirrored: rng.bool(), reversed: rng.bool() };
            // On both sides of the lengths at which the product changes its method.
            let c = random_integer(rng, [1, 1, 1, 2, 3, 32, 33][seed as usize % 7]).abs()
                + BigInt::from(seed % 2);
            let origin = Dyadic::new(c.clone(), rng.i64(-90..90) - bit_length(&c));
            let (len, tolerance) = (rng.usize(1..10), rng.i64(-3_000..300) >> rng.u32(..4));
            let signed = |(_, term, negated): (_, &BigInt, _)| {
                BigRational::from(if negated { -term } else { term.clone() })
            };
            let line = Dense::from([origin.to_rational(), BigRational::from(1) << origin.exponent]);
            let exact = view.terms().map(signed).collect::<Dense<_>>().compose(&line).truncated(len);
            let Expansion { terms, unit, .. } = view.expand(&origin, len, tolerance);
            let found: Dense<_> = terms.iter().map(|term| BigRational::from(term) << unit).collect();
            let error: BigRational = (exact - found).coefficients().iter().map(Abs::abs).sum();
            assert!(error < BigRational::from(1) << tolerance, "{seed}");
        }
    }
}
