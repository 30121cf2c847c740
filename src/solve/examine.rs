//! What is done with one box: narrow it, and then discard it, prove a solution in it, or split it.

use super::hull::Blocks;
use super::interval::{Interval, has_shrunk, overlap};
use super::layout::Layout;
use super::model::{Forms, Model};
use super::proof::{Proof, prove};
use super::{probe, propagate, simplex};

/// Narrowing goes on while a round leaves less than this of some side. Otherwise a split does more.
const PROGRESS: f64 = 0.3;

/// A side that closes in on zero shrinks for ever.
const MAX_ROUNDS: usize = 12;

/// A proof is tried on a box that is this narrow, whatever the tolerance. Near a simple solution the
/// narrowing converges quadratically, so that takes only a few rounds.
const NARROW: f64 = 1e-8;

/// A side of a few units in the last place is not split.
const MIN_RELATIVE_WIDTH: f64 = 32.0 * f64::EPSILON;

/// Nor is one this close to the least radius of a model.
const MIN_WIDTH: f64 = 1e-280;

/// How often a narrow box is split further, to part solutions that lie close together.
const MAX_NARROW_SPLITS: u32 = 96;

/// Until one finds a singular point, only boxes at every so many levels are probed for one.
const PROBE_PERIOD: u32 = 6;

#[derive(Clone)]
pub(super) struct Cell {
    pub(super) sides: Vec<Interval>,
    pub(super) depth: u32,
    narrow_splits: u32,
    /// Whether some box that it came from seemed to hold a singular solution.
    is_suspect: bool,
}

impl Cell {
    pub(super) fn new(sides: Vec<Interval>) -> Self {
        Self { sides, depth: 0, narrow_splits: 0, is_suspect: false }
    }
}

pub(super) enum Verdict {
    Empty,
    Solved(Proof),
    Unresolved(Vec<Interval>),
    Split { halves: [Cell; 2], seems_singular: bool },
}

pub(super) struct Examiner<'a> {
    /// The system as it was given, which the proofs are about.
    pub(super) square: &'a Layout,
    /// The system with consequences of it, which narrow a box better.
    extended: Option<Layout>,
    blocks: Blocks,
    tolerance: f64,
    /// A box of floats that lies inside the exact one.
    interior: &'a [Interval],
}

impl<'a> Examiner<'a> {
    pub(super) fn new(square: &'a Layout, tolerance: f64, interior: &'a [Interval]) -> Self {
        Self { square, extended: None, blocks: Blocks::new(square), tolerance, interior }
    }

    pub(super) fn extend(&mut self, layout: Layout) {
        (self.blocks, self.extended) = (Blocks::new(&layout), Some(layout));
    }

    pub(super) fn layout(&self) -> &Layout {
        self.extended.as_ref().unwrap_or(self.square)
    }

    pub(super) fn examine(&self, mut cell: Cell) -> Verdict {
        let Some(model) = self.narrow(&mut cell.sides, cell.narrow_splits == 0) else {
            return Verdict::Empty;
        };
        let is_narrow = is_narrow(&cell.sides);
        if is_narrow && let Some(proof) = self.prove(&cell.sides) {
            return if overlap(&proof.tight, &cell.sides) { Verdict::Solved(proof) } else { Verdict::Empty };
        }
        cell.narrow_splits += u32::from(is_narrow);
        let Some(axis) = self.axis(&model, &cell.sides).filter(|_| cell.narrow_splits <= MAX_NARROW_SPLITS)
        else {
            return Verdict::Unresolved(cell.sides);
        };
        cell.depth += 1;
        let is_probed = cell.is_suspect || cell.depth.is_multiple_of(PROBE_PERIOD);
        let seems_singular = is_narrow || is_probed && probe::finds_singular_point(self.layout(), &model);
        cell.is_suspect |= seems_singular;
        let (cut, mut upper) = (cut(cell.sides[axis]), cell.clone());
        (cell.sides[axis].high, upper.sides[axis].low) = (cut, cut);
        Verdict::Split { halves: [cell, upper], seems_singular }
    }

    pub(super) fn prove(&self, sides: &[Interval]) -> Option<Proof> {
        prove(self.square, sides, self.tolerance, self.interior)
    }

    /// Returns the last model, or `None` if the box holds no solution.
    fn narrow(&self, sides: &mut [Interval], awaits_proof: bool) -> Option<Model> {
        let (mut exactly, mut rounds) = (false, 0);
        loop {
            propagate::narrow(self.layout(), sides)?;
            let (before, model) = (sides.to_vec(), Model::new(self.layout(), sides, exactly));
            let mut ranges = vec![Interval::UNIT; sides.len()];
            self.blocks.narrow(self.layout(), &model.forms, &mut ranges)?;
            let combined = model.combine(&simplex::combinations(self.layout(), &model));
            newton_step(self.layout(), &combined, &mut ranges)?;
            self.blocks.narrow(self.layout(), &combined, &mut ranges)?;
            for (variable, (side, range)) in sides.iter_mut().zip(ranges).enumerate() {
                *side = side.meet(model.side(variable, range))?;
            }
            rounds += 1;
            let is_moving = has_shrunk(&before, sides, PROGRESS) && rounds < MAX_ROUNDS && !is_narrow(sides);
            if !is_moving {
                // A first proof is likely to succeed, and is much cheaper than exact arithmetic.
                if awaits_proof && is_narrow(sides) || !model.is_eaten() {
                    return Some(model);
                }
                exactly = true;
            }
        }
    }

    /// The side that has the greatest share in the curvature of the equations.
    fn axis(&self, model: &Model, sides: &[Interval]) -> Option<usize> {
        // The narrowing deals with linear terms exactly, so they count for little.
        const LINEAR_WEIGHT: f64 = 0.05;
        let mut shares = vec![0.0; sides.len()];
        for (form, variation) in model.forms.coefficients.rows().zip(&model.variations) {
            let scale = variation.recip();
            for (value, monomial) in form.iter().zip(&self.layout().monomials) {
                let share = scale * value.abs() * if monomial.degree == 1 { LINEAR_WEIGHT } else { 1.0 };
                for &(variable, exponent) in &monomial.powers {
                    shares[variable] += share * f64::from(exponent);
                }
            }
        }
        let is_box_narrow = is_narrow(sides);
        let can_split = |side: Interval| {
            side.width() > (MIN_RELATIVE_WIDTH * side.magnitude()).max(MIN_WIDTH)
                && (is_box_narrow || !side.is_within(NARROW))
        };
        (0..sides.len())
            .filter(|&axis| can_split(sides[axis]))
            .max_by(|&a, &b| shares[a].total_cmp(&shares[b]))
    }
}

fn is_narrow(sides: &[Interval]) -> bool {
    sides.iter().all(|side| side.is_within(NARROW))
}

/// Where to split: at zero, which settles the sign of a variable; between the magnitudes of a side
/// that spans many; and otherwise in the middle.
fn cut(side: Interval) -> f64 {
    // Solutions mostly have sizes near 1, so magnitudes are counted from there.
    const WIDE_RATIO: f64 = 6.0;
    // A cut at zero that takes off less than this of a small side is not worth a split.
    const LEAST_PART: f64 = 0.1;
    let (near, far) = (side.distance().max(1.0), side.magnitude());
    let lesser_part = side.high.min(-side.low);
    if lesser_part > LEAST_PART * side.width() || lesser_part > 1.0 {
        0.0
    } else if far > WIDE_RATIO * near {
        (near.sqrt() * far.sqrt()).copysign(side.middle())
    } else {
        side.middle()
    }
}

/// Interval Newton: solves each form for each linear term, with every other term at its worst.
fn newton_step(layout: &Layout, forms: &Forms, ranges: &mut [Interval]) -> Option<()> {
    for (form, error) in forms.coefficients.rows().zip(&forms.errors) {
        let (mut low, mut high) = (form[0] - error, form[0] + error);
        for (value, monomial) in form.iter().zip(&layout.monomials).skip(1) {
            low += if monomial.is_square { value.min(0.0) } else { -value.abs() };
            high += if monomial.is_square { value.max(0.0) } else { value.abs() };
        }
        Interval { low, high }.meet(Interval::ZERO)?;
        for (range, &slope) in ranges.iter_mut().zip(&form[1..]) {
            if high.min(-low) < 2.0 * slope.abs() {
                let rest = Interval { low: low + slope.abs(), high: high - slope.abs() };
                *range = range.solving_product(Interval::point(slope), -rest)?;
            }
        }
    }
    Some(())
}
