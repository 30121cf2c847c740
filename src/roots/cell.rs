//! One interval of the subdivision: its halves, its form derived afresh, and Newton steps into it.

use super::dyadic::{Dyadic, ceiling_log2, leading_bits};
use super::form::Form;
use super::signs::Changes;
use super::taylor::{Expansion, View};
use crate::Result;
use crate::algebra::{Additive, Multiplicative};
use crate::rings::BigInt;

/// A fresh form is right to this many bits of its smaller end: all that a float holds.
const ACCURACY: i64 = 56;
/// After this many halvings in a row that set no root apart, the roots are taken for a cluster.
const MIN_CLUSTER_STREAK: i64 = 8;
/// A Newton step that would gain fewer bits is left to bisection.
const MIN_GAIN: i64 = 4;

/// The open interval from `c 2^e` to `(c + 1) 2^e`, where `low` is `c 2^e`.
pub(super) struct Cell {
    pub(super) low: Dyadic,
    pub(super) form: Form,
    pub(super) changes: Changes,
    /// Whether the form comes straight from the exact polynomial.
    pub(super) is_fresh: bool,
    streak: i64,
    /// The magnitude of the polynomial at the smaller end of the last fresh ancestor.
    size: Option<i64>,
}

impl Cell {
    fn new(low: Dyadic, form: Form, size: Option<i64>) -> Self {
        Self { low, changes: form.changes(), form, is_fresh: false, streak: 0, size }
    }

    /// The cell from 0 to `2^exponent`, in floats alone.
    pub(super) fn first(view: View<'_>, exponent: i64) -> Self {
        let term = |(degree, coefficient, negated): (i64, &BigInt, bool)| {
            let (fraction, bits) = leading_bits(coefficient);
            (if negated { -fraction } else { fraction }, bits + degree * exponent)
        };
        let form = Form::from_powers(&view.terms().map(term).collect::<Vec<_>>(), view.degree(), None);
        let is_root = form.is_high_end_in_doubt() && view.vanishes_at(&Dyadic::new(1, exponent));
        Self::new(Dyadic::new(0, exponent), form.with_root_ends([false, is_root]), None)
    }

    pub(super) fn high(&self) -> Dyadic {
        self.low.next()
    }

    pub(super) fn halves(self, view: View<'_>) -> [Self; 2] {
        let low = Dyadic::new(self.low.mantissa << 1_u32, self.low.exponent - 1);
        let (middle, [low_is_root, high_is_root]) = (low.next(), self.form.root_ends);
        let [left, right] = self.form.halves();
        let is_root = left.is_high_end_in_doubt() && view.vanishes_at(&middle);
        let mut left = Self::new(low, left.with_root_ends([low_is_root, is_root]), self.size);
        let mut right = Self::new(middle, right.with_root_ends([is_root, high_is_root]), self.size);
        let streak_beside = |sibling: &Self| if sibling.changes.least == 0 { self.streak + 1 } else { 0 };
        (left.streak, right.streak) = (streak_beside(&right), streak_beside(&left));
        [left, right]
    }

    /// A cell with a fresh form, and the expansion behind it, which has `surplus` more bits.
    fn derive(view: View<'_>, low: Dyadic, expected: Option<i64>, surplus: i64) -> Result<(Self, Expansion)> {
        // At an end that is a root, the slope sets the size of the nearest coefficient.
        let [(low_is_root, low_size), (high_is_root, high_size)] =
            [&low, &low.next()].map(|end| match view.term(end, 0, 1, expected) {
                Some(value) => (false, value.magnitude()),
                None => {
                    let slope = view.term(end, 1, 1, expected).expect("only a value is ever absent");
                    (true, slope.magnitude() - ceiling_log2(view.degree()))
                }
            });
        let size = low_size.min(high_size);
        let local = view.expand(&low, view.degree() + 1, size - ACCURACY - surplus);
        let form = Form::from_expansion(&local, view.degree(), surplus, [low_is_root, high_is_root])?;
        Ok((Self { is_fresh: true, ..Self::new(low, form, Some(size)) }, local))
    }

    /// A fresh cell with the same roots: this interval, or a part of it if they form a cluster.
    /// The polynomial must be square-free.
    pub(super) fn refreshed(self, view: View<'_>) -> Result<Self> {
        let mut gain = if self.streak >= MIN_CLUSTER_STREAK { self.streak / 2 } else { 0 };
        let (mut cell, mut local) = Self::derive(view, self.low, self.size, gain)?;
        cell.streak = if gain == 0 { self.streak } else { 0 };
        // The gain doubles until a step passes the width of the cluster, and then closes in on it.
        let (mut has_gained, mut has_overshot) = (false, false);
        while gain >= MIN_GAIN && cell.changes.least > 1 && cell.changes.is_exact() {
            let Some(offset) = cluster_position(&local.terms, gain) else { break };
            let low = Dyadic::new((&cell.low.mantissa << gain) + offset, cell.low.exponent - gain);
            let expected = cell.size.map(|size| size - gain * cell.changes.least as i64);
            let next_gain = if has_overshot { gain / 2 } else { 2 * gain };
            let (part, part_local) = Self::derive(view, low, expected, next_gain)?;
            // The changes of disjoint parts add up to at most those of the whole, so the rest has no root.
            if part.changes.least == cell.changes.most {
                (cell, local, gain, has_gained) = (part, part_local, next_gain, true);
            } else {
                (gain, has_overshot) = (gain / 2, has_gained);
            }
        }
        Ok(cell)
    }
}

/// Which of the `2^gain` parts of a cell a cluster seems to be in. Newton's step for `p/p'` converges
/// quadratically whatever the number of roots, which the sign changes may understate.
fn cluster_position(terms: &[BigInt], gain: i64) -> Option<BigInt> {
    let [value, slope, curvature, ..] = terms else { return None };
    let denominator = ((value * curvature) << 1_u32) - slope * slope;
    let last = (BigInt::one() << gain) - BigInt::one();
    (!denominator.is_zero()).then(|| (((value * slope) << gain) / denominator).clamp(BigInt::zero(), last))
}
