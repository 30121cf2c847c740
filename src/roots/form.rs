//! Bernstein coefficients on one cell, as floats that each have their own error bound.
//!
//! A polynomial of high degree varies over hundreds of orders of magnitude in a cell, so the one
//! bound of a [`Bernstein`](crate::basis::Bernstein) would hide the signs of its small coefficients.
//! Conversion and subdivision have non-negative weights, so the bounds go through the same steps as
//! the values, after a share of each value's size is added for the roundings to come.

use super::dyadic::{bit_length, ceiling_log2, leading_bits};
use super::halve::halve;
use super::signs::{Changes, Known, root_free_bits};
use super::taylor::Expansion;
use crate::Result;
use crate::algebra::{Additive, Multiplicative};
use crate::dense::Dense;
use crate::kernel::vector;
use crate::rings::BigInt;

/// The largest coefficient is scaled to this power of two, which leaves room above for their sums.
const TOP: i64 = 960;
/// What is scaled below this power of two becomes zero.
const BOTTOM: i64 = -1_000;
/// Part of every bound. It covers what was flushed to zero and all underflow in one pass.
const FLOOR: f64 = scaled(1.0, BOTTOM + 20);
/// A coefficient with a larger relative error has lost too much to be a good start for subdivision.
const POOR: f64 = scaled(1.0, -32);

const fn scaled(value: f64, exponent: i64) -> f64 {
    if exponent < BOTTOM { 0.0 } else { value * f64::from_bits(((exponent + 1023) as u64) << 52) }
}

/// Twice the relative error of this many roundings, so that it covers the rounding of the bounds too.
fn roundings(count: usize) -> f64 {
    (count + 4) as f64 * f64::EPSILON
}

pub(super) struct Form {
    /// Each value, followed by its error bound. All are in units of one unknown positive factor.
    pairs: Vec<f64>,
    /// A power of two for each pair, or none if they share one.
    exponents: Vec<i64>,
    /// Whether the low and the high end are roots. Their coefficients are then exactly zero.
    pub(super) root_ends: [bool; 2],
}

impl Form {
    /// From ascending power coefficients as [`leading_bits`] gives them, whose further errors add up
    /// to less than `2^error`. It takes O(degree × terms) operations on floats.
    pub(super) fn from_powers(terms: &[(f64, i64)], degree: usize, error: Option<i64>) -> Self {
        let magnitudes = terms.iter().filter(|term| term.0 != 0.0).map(|term| term.1);
        let shift = TOP - magnitudes.chain(error).max().unwrap_or(0);
        let share = roundings(4 * terms.len());
        let ramp: Vec<f64> = (0..2 * degree + 2).map(|index| (index / 2) as f64).collect();
        let mut pairs = vec![0.0; 2 * degree + 2];
        // Horner's rule. Times t, coefficient k − 1 of degree m − 1 becomes k/m of coefficient k.
        vector::dispatch(
            #[inline(always)]
            || {
                for (power, &(fraction, exponent)) in terms.iter().enumerate().rev() {
                    let value = if fraction == 0.0 { 0.0 } else { scaled(fraction, exponent + shift) };
                    let addend = [value, share * value.abs() + FLOOR];
                    let step = 1.0 / (degree - power).max(1) as f64;
                    for (index, (entry, k)) in pairs[2 * power..].iter_mut().zip(&ramp).enumerate() {
                        *entry = *entry * (k * step) + if index % 2 == 0 { addend[0] } else { addend[1] };
                    }
                }
            },
        );
        let inherited = error.map_or(0.0, |error| scaled(1.0, error + shift));
        for [_, bound] in pairs.as_chunks_mut().0 {
            *bound = (*bound + inherited) * (1.0 + share);
        }
        Self { pairs, exponents: Vec::new(), root_ends: [false; 2] }
    }

    /// From an expansion in fixed point, whose last `surplus` bits are not needed. Where floats would
    /// cancel, the conversion is exact and only its result is rounded.
    pub(super) fn from_expansion(
        local: &Expansion,
        degree: usize,
        surplus: i64,
        root_ends: [bool; 2],
    ) -> Result<Self> {
        let terms: Vec<_> = local.terms.iter().map(leading_bits).collect();
        let quick = Self::from_powers(&terms, degree, Some(local.error_bits)).with_root_ends(root_ends);
        let poor = quick.pairs().iter().filter(|[value, bound]| *bound > POOR * value.abs()).count();
        // Next to a root, a few coefficients are small whatever the precision.
        if poor <= 2 + degree / 16 && quick.changes().is_exact() {
            return Ok(quick);
        }
        let mut reversed = vec![BigInt::zero(); degree + 1 - local.terms.len()];
        reversed.extend(local.terms.iter().rev().map(|term| term >> surplus));
        let shifted = Dense::new(reversed).try_taylor_shift(&BigInt::one())?;
        Ok(Self::from_binomial_multiples(shifted.coefficients(), degree, local.error_bits + 1)
            .with_root_ends(root_ends))
    }

    /// From coefficients that are in descending order and still multiplied by their binomials.
    fn from_binomial_multiples(multiples: &[BigInt], degree: usize, error: i64) -> Self {
        let (mut pairs, mut exponents) = (Vec::with_capacity(2 * degree + 2), Vec::with_capacity(degree + 1));
        let (zero, share) = (BigInt::zero(), roundings(2 * degree + 2));
        let (mut binomial, mut binomial_exponent) = (1.0, 0);
        for index in 0..=degree {
            let multiple = multiples.get(degree - index).unwrap_or(&zero);
            let own = bit_length(multiple) - binomial_exponent;
            let exponent = own.max(error);
            let value = scaled(leading_bits(multiple).0 / binomial, own - exponent);
            pairs.extend([value, share * value.abs() + scaled(1.0 + share, error - exponent) + FLOOR]);
            exponents.push(exponent);
            binomial = binomial * (degree - index).max(1) as f64 / (index + 1) as f64;
            let excess = magnitude(binomial) - 1;
            (binomial, binomial_exponent) = (scaled(binomial, -excess), binomial_exponent + excess);
        }
        Self { pairs, exponents, root_ends: [false; 2] }
    }

    pub(super) fn with_root_ends(mut self, root_ends: [bool; 2]) -> Self {
        let len = self.pairs.len();
        for (start, _) in [0, len - 2].into_iter().zip(root_ends).filter(|end| end.1) {
            self.pairs[start..start + 2].fill(0.0);
        }
        Self { root_ends, ..self }
    }

    fn pairs(&self) -> &[[f64; 2]] {
        self.pairs.as_chunks().0
    }

    /// The indices of all coefficients but those at ends that are roots.
    fn inner(&self) -> std::ops::Range<usize> {
        usize::from(self.root_ends[0])..self.pairs().len() - usize::from(self.root_ends[1])
    }

    /// The sign changes, which bound the roots strictly inside the cell.
    pub(super) fn changes(&self) -> Changes {
        Changes::count(self.pairs()[self.inner()].iter().map(sign))
    }

    pub(super) fn is_high_end_in_doubt(&self) -> bool {
        self.pairs().last().is_some_and(|pair| sign(pair) == 0)
    }

    /// For each end of a cell with exactly one sign change, a `j` such that no root lies within
    /// `2^−j` of the cell's width from it, but for the end itself.
    pub(super) fn root_free_margins(&self) -> [i64; 2] {
        let known = |index: usize| {
            let pair @ [value, bound] = &self.pairs()[index];
            let exponent = self.exponents.get(index).unwrap_or(&0);
            Known { sign: sign(pair), magnitude: magnitude(value.abs() + bound) + exponent }
        };
        let from_low = root_free_bits((0..).zip(self.inner().map(known)));
        let from_high = root_free_bits((0..).zip(self.inner().rev().map(known)));
        // The binomials grow by at most the degree a step, and their variable t/(1 − t) is at most 2t.
        [from_low, from_high].map(|bits| bits.max(0) + ceiling_log2(self.pairs().len()) + 1)
    }

    /// The forms on the two halves, as if the midpoint were no root.
    pub(super) fn halves(mut self) -> [Self; 2] {
        let len = self.pairs().len();
        let (share, top) = (roundings(len), self.exponents.iter().copied().max().unwrap_or(0));
        for (pair, exponent) in self.pairs.as_chunks_mut::<2>().0.iter_mut().zip(&self.exponents) {
            *pair = pair.map(|part| scaled(part, exponent - top + TOP));
        }
        for [value, bound] in self.pairs.as_chunks_mut().0 {
            *bound = (*bound + share * value.abs() + FLOOR) * (1.0 + share);
        }
        let [left, right] = halve(self.pairs);
        let half = |pairs, root_ends| Self { pairs, exponents: Vec::new(), root_ends };
        [half(left, [self.root_ends[0], false]), half(right, [false, self.root_ends[1]])]
    }
}

/// A sign counts as known with a factor of two to spare, so that the size is known as well.
fn sign(&[value, bound]: &[f64; 2]) -> i8 {
    i8::from(value > 2.0 * bound) - i8::from(value < -2.0 * bound)
}

/// The least `m` with `value < 2^m`, for a positive normal float.
fn magnitude(value: f64) -> i64 {
    (value.to_bits() >> 52) as i64 - 1022
}

#[cfg(test)]
mod tests {
    use malachite_base::num::arithmetic::traits::Abs;

    use super::*;
    use crate::rings::BigRational;
    use crate::rings::ToRational;

    /// Bernstein coefficient `k` of `p((c + t)/2^depth)`, by its definition.
    fn exact(p: &Dense<BigRational>, c: i64, depth: i64) -> Vec<BigRational> {
        let local = p.compose(&Dense::from([BigRational::from(c) >> depth, BigRational::from(1) >> depth]));
        let coefficient = |k: usize| {
            let weights = (0..=k).scan(BigRational::from(1), |weight, i| {
                let ratio = BigRational::from_unsigneds(k - i, (p.len() - 1 - i).max(1));
                Some(std::mem::replace(weight, &*weight * ratio))
            });
            weights.zip(local.coefficients()).map(|(weight, term)| weight * term).sum()
        };
        (0..p.len()).map(coefficient).collect()
    }

    #[test]
    fn the_bounds_hold_through_cancellation_and_underflow() {
        for seed in 0..60 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let spread = [1, 60, 2_500][seed as usize % 3];
            let factors =
                (0..rng.usize(2..12)).map(|_| Dense::from([rng.i64(..0), i64::MAX].map(BigInt::from)));
            let terms: Vec<BigInt> = factors.product::<Dense<_>>().into_coefficients();
            let terms: Vec<_> = terms.into_iter().map(|term| term << rng.u32(..spread)).collect();
            let floats: Vec<_> = terms.iter().map(leading_bits).collect();
            let shift = TOP - floats.iter().map(|term| term.1).max().unwrap();
            let p: Dense<_> = terms.iter().map(|term| BigRational::from(term) << shift).collect();
            let (mut form, mut c) = (Form::from_powers(&floats, terms.len() - 1, None), 0);
            for depth in 0..5 {
                for (pair, truth) in form.pairs().iter().zip(exact(&p, c, depth)) {
                    let [value, bound] = pair.map(|float| float.to_rational().unwrap());
                    assert!((value - truth).abs() <= bound, "{seed}");
                }
                let side = rng.usize(..2);
                (form, c) = (form.halves().into_iter().nth(side).unwrap(), 2 * c + side as i64);
            }
        }
    }
}
