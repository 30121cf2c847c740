//! Proving that a box holds exactly one solution, by Krawczyk's test.
//!
//! Let Y be about the inverse of the Jacobian. If `t − Y f(t)` maps the box into itself and shrinks
//! distances, it has exactly one fixed point there, Y is regular, and that point is a simple solution.

use super::interval::{Interval, has_shrunk, holds, join};
use super::layout::Layout;
use super::matrix::Matrix;
use super::model::Model;

/// How often the box is widened to what the map makes of it before the test is given up.
const MAX_WIDENINGS: usize = 5;

/// The least radius of a box to be tested, beside the size of its middle: some units in the last place.
const MIN_RELATIVE_RADIUS: f64 = 4.0 * f64::EPSILON;

/// A side that has collapsed to zero starts with this radius, which keeps Y finite.
const MIN_RADIUS_AT_ZERO: f64 = 1e-100;

/// The map converges quadratically, but may start slowly, and never stops at a coordinate of zero.
const MAX_REFINEMENTS: usize = 40;

/// One simple solution.
#[derive(Clone)]
pub(super) struct Proof {
    /// It lies in this box.
    pub(super) tight: Vec<Interval>,
    /// No other lies in this one.
    pub(super) alone: Vec<Interval>,
}

struct Image {
    /// Holds every solution in the box that was mapped.
    sides: Vec<Interval>,
    /// About the least box on which the map could be shown to be a contraction.
    needed: Vec<Interval>,
    is_contraction: bool,
}

fn inverse_jacobian(model: &Model) -> Option<Matrix> {
    let unknowns = model.variations.len();
    let mut rows = Matrix::zero(unknowns, 2 * unknowns);
    for (index, (form, variation)) in model.forms.coefficients.rows().zip(&model.variations).enumerate() {
        let row = rows.row_mut(index);
        row.iter_mut().zip(&form[1..=unknowns]).for_each(|(entry, value)| *entry = value / variation);
        row[unknowns + index] = variation.recip();
    }
    let mut inverse = Matrix::zero(unknowns, unknowns);
    for (row, column) in rows.eliminate(unknowns, 0.0).into_iter().enumerate() {
        inverse.row_mut(column?).copy_from_slice(&rows.row(row)[unknowns..]);
    }
    Some(inverse)
}

fn image(layout: &Layout, model: &Model) -> Option<Image> {
    // Short of 1 by far more than the rounding in the sums below.
    const LIMIT: f64 = 0.99;
    let forms = model.combine(&inverse_jacobian(model)?);
    let mut image = Image { sides: Vec::new(), needed: Vec::new(), is_contraction: true };
    for (variable, (form, error)) in forms.coefficients.rows().zip(&forms.errors).enumerate() {
        // The error of a derivative is at most the degree times that of the coefficients.
        let (mut spread, mut slope) = (*error, error * f64::from(layout.total_degree()));
        for (index, (value, monomial)) in form.iter().zip(&layout.monomials).enumerate().skip(1) {
            let size = if index == 1 + variable { 1.0 - value } else { *value }.abs();
            (spread, slope) = (spread + size, slope + size * f64::from(monomial.degree));
        }
        image.is_contraction &= form[0].abs() + slope < LIMIT;
        image.sides.push(model.side(variable, Interval::around(-form[0], spread / LIMIT)));
        image.needed.push(model.side(variable, Interval::around(-form[0], slope)));
    }
    image.needed.iter().all(|side| side.width().is_finite()).then_some(image)
}

/// Proves that a box around `sides` holds one solution, which need not lie in `sides` itself. Its
/// tight box is within the tolerance, and as tight as floats allow if it is not inside `interior`.
pub(super) fn prove(
    layout: &Layout,
    sides: &[Interval],
    tolerance: f64,
    interior: &[Interval],
) -> Option<Proof> {
    let mut proof = [false, true].into_iter().find_map(|exactly| widen_and_test(layout, sides, exactly))?;
    let is_narrow = |tight: &[Interval]| tight.iter().all(|side| side.is_within(tolerance));
    for exactly in [false, true] {
        refine(layout, &mut proof.tight, exactly);
        if is_narrow(&proof.tight) && holds(interior, &proof.tight) {
            break;
        }
    }
    is_narrow(&proof.tight).then_some(proof)
}

fn widen_and_test(layout: &Layout, sides: &[Interval], exactly: bool) -> Option<Proof> {
    let widened = |side: &Interval| {
        let floor = if side.holds(Interval::ZERO) { MIN_RADIUS_AT_ZERO } else { 0.0 };
        let radius = side.width().max(side.magnitude() * MIN_RELATIVE_RADIUS).max(floor);
        side.join(Interval::around(side.middle(), radius))
    };
    let mut alone: Vec<Interval> = sides.iter().map(widened).collect();
    for _ in 0..MAX_WIDENINGS {
        let image = image(layout, &Model::new(layout, &alone, exactly))?;
        // The model's own box may be a little larger than the one that it was asked for.
        if image.is_contraction && holds(&alone, &image.sides) {
            return Some(Proof { tight: image.sides, alone });
        }
        alone = join(sides, &image.needed).iter().map(widened).collect();
        if alone.iter().any(|side| side.magnitude() > 2.0 * super::system::MAX_END) {
            break;
        }
    }
    None
}

fn refine(layout: &Layout, tight: &mut Vec<Interval>, exactly: bool) {
    for _ in 0..MAX_REFINEMENTS {
        let Some(image) = image(layout, &Model::new(layout, tight, exactly)) else { return };
        let next = tight.iter().zip(image.sides).map(|(old, new)| old.meet(new).unwrap_or(*old)).collect();
        let before = std::mem::replace(tight, next);
        if !has_shrunk(&before, tight, 0.9) {
            return;
        }
    }
}
