//! Quadratic interval refinement, after Abbott: the secant picks one of `2^gain` steps of a grid, and
//! the gain doubles each time that the signs at its ends bear the choice out.

use std::ops::ControlFlow::{self, Break, Continue};

use malachite_base::num::arithmetic::traits::Abs;

use super::dyadic::Dyadic;
use super::subdivide::Place;
use super::taylor::View;
use crate::algebra::Multiplicative;
use crate::rings::BigInt;

/// The bits by which values and the secant are more accurate than the grid.
const GUARD_BITS: i64 = 6;
const FIRST_GAIN: i64 = 4;

struct End {
    at: Dyadic,
    value: Dyadic,
}

/// Two positive points with a root between them, and values of opposite signs.
struct Bracket<'a> {
    view: View<'a>,
    low: End,
    high: End,
}

/// The place of a positive root, with a width of at most `2^−bits` of its low end.
pub(super) fn refine(view: View<'_>, low: &Dyadic, high: &Dyadic, bits: i64) -> Place {
    if missing_bits(low, high, bits) <= 0 {
        return Place::Between(low.clone(), high.clone());
    }
    let end = |at: &Dyadic, expected| {
        let value = view.term(at, 0, FIRST_GAIN + GUARD_BITS, expected);
        End { at: at.clone(), value: value.expect("the ends of an isolating interval are not roots") }
    };
    let low = end(low, None);
    let mut bracket = Bracket { view, high: end(high, Some(low.value.magnitude())), low };
    match bracket.narrow(bits) {
        Break(root) => Place::At(root.to_rational()),
        Continue(()) => Place::Between(bracket.low.at, bracket.high.at),
    }
}

fn missing_bits(low: &Dyadic, high: &Dyadic, bits: i64) -> i64 {
    high.plus(&low.negated()).magnitude() + bits - (low.magnitude() - 1)
}

impl Bracket<'_> {
    /// It breaks with the root if it meets it exactly.
    fn narrow(&mut self, bits: i64) -> ControlFlow<Dyadic> {
        let mut gain = FIRST_GAIN;
        loop {
            let missing = missing_bits(&self.low.at, &self.high.at, bits);
            let (least, greatest) = (self.low.at.magnitude(), self.high.at.magnitude());
            if missing <= 0 {
                return Continue(());
            } else if greatest > least + 2 {
                self.probe(Dyadic::new(1, (least + greatest - 1).div_euclid(2)), GUARD_BITS, None)?;
                continue;
            }
            gain = gain.min(missing);
            let next_gain = (2 * gain).min(missing - gain);
            gain = if self.secant_step(gain, next_gain)? { 2 * gain } else { (gain / 2).max(1) };
        }
    }

    /// Whether the root was within one step of the guess. If not, at least one step is cut off.
    fn secant_step(&mut self, gain: i64, next_gain: i64) -> ControlFlow<Dyadic, bool> {
        let width = self.high.at.plus(&self.low.at.negated());
        let (unit, places) = (width.magnitude() - 1 - gain, gain + GUARD_BITS);
        let [low_size, high_size] = [&self.low, &self.high].map(|end| end.value.magnitude());
        let size = low_size.max(high_size);
        let [below, above] = [&self.low, &self.high].map(|end| end.value.floor_at(size - places).abs());
        let share = (&below << places) / (below + above);
        let crossing = self.low.at.plus(&Dyadic::new(share * width.mantissa, width.exponent - places));
        let inside = self.low.at.floor_at(unit) + BigInt::one()..self.high.at.ceiling_at(unit);
        let nearest = (crossing.floor_at(unit - 1) + BigInt::one()) >> 1_u32;
        let guess = nearest.clamp(inside.start.clone(), &inside.end - BigInt::one());

        let (accuracy, expected) = (next_gain + GUARD_BITS, Some(low_size.min(high_size) - gain));
        let is_above = self.probe(Dyadic::new(guess.clone(), unit), accuracy, expected)?;
        let neighbour = guess + BigInt::from(if is_above { 1 } else { -1 });
        if !inside.contains(&neighbour) {
            return Continue(true);
        }
        Continue(self.probe(Dyadic::new(neighbour, unit), accuracy, expected)? != is_above)
    }

    /// Moves an end to a point inside, and tells whether the root is above that point.
    fn probe(&mut self, at: Dyadic, accuracy: i64, expected: Option<i64>) -> ControlFlow<Dyadic, bool> {
        let Some(value) = self.view.term(&at, 0, accuracy, expected) else { return Break(at) };
        let is_above = (value.mantissa < 0_u32) == (self.low.value.mantissa < 0_u32);
        *(if is_above { &mut self.low } else { &mut self.high }) = End { at, value };
        Continue(is_above)
    }
}
