//! Isolates the positive roots of a polynomial by bisection and Descartes' rule.

use malachite_base::num::arithmetic::traits::Reciprocal;

use super::cell::Cell;
use super::dyadic::{Dyadic, bit_length};
use super::signs::{Changes, Known, root_free_bits};
use super::taylor::View;
use super::window::Window;
use crate::algebra::{Additive, Multiplicative};
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind, Result};

/// One halving at this degree takes a good part of a second, and its cost is quadratic.
const MAX_DEGREE: usize = 1 << 15;

/// Where a simple positive root is.
#[derive(Clone)]
pub(super) enum Place {
    At(BigRational),
    /// Strictly between two numbers that are not roots.
    Between(Dyadic, Dyadic),
}

impl Place {
    fn reciprocal(self) -> Self {
        match self {
            Self::At(point) => Self::At(point.reciprocal()),
            Self::Between(low, high) => Self::Between(high.reciprocal(false), low.reciprocal(true)),
        }
    }
}

/// Answers whether the polynomial is square-free. It is asked only once floats have failed: a
/// subdivision that ends without that has proved every root simple.
pub(super) type SquareFreeTest<'a> = &'a mut dyn FnMut() -> Result<bool>;

/// The positive roots in ascending order, at disjoint places; `None` if the polynomial turns out not
/// to be square-free. Roots outside the window may be left out.
pub(super) fn positive_roots(
    view: View<'_>,
    window: &Window,
    is_square_free: SquareFreeTest<'_>,
) -> Result<Option<Vec<Place>>> {
    let reversed = View { reversed: true, ..view };
    let mut places = Vec::new();
    match Changes::count(known_terms(view).map(|term| term.1.sign)).most {
        0 => return Ok(Some(places)),
        1 => return Ok(Some(vec![only_root(view, reversed)])),
        _ if view.degree() > MAX_DEGREE => {
            let message =
                format!("isolating roots at degree {} is over the limit of {MAX_DEGREE}", view.degree());
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        _ => {}
    }
    // The line is cut at the geometric mean of all the roots, which keeps the floats of both parts in range.
    let [constant, leading] = [0, view.degree()].map(|degree| bit_length(&view.coefficients[degree]));
    let pivot = ((constant - leading) as f64 / view.degree() as f64).round() as i64;
    let small = Cell::first(view, pivot);
    let pivot_root = small.form.root_ends[1].then(|| Place::At(small.high().to_rational()));
    let (mut large, large_window) = (Vec::new(), window.reciprocal());
    if !(bisect(view, small, window, is_square_free, &mut places)?
        && bisect(reversed, Cell::first(reversed, -pivot), &large_window, is_square_free, &mut large)?)
    {
        return Ok(None);
    }
    places.extend(pivot_root.into_iter().chain(large.into_iter().rev().map(Place::reciprocal)));
    Ok(Some(places))
}

fn known_terms(view: View<'_>) -> impl Iterator<Item = (i64, Known)> {
    view.terms().filter(|term| !term.1.is_zero()).map(|(degree, coefficient, negated)| {
        let sign = if (*coefficient < 0_u32) == negated { 1 } else { -1 };
        (degree, Known { sign, magnitude: bit_length(coefficient) })
    })
}

/// The root of a polynomial whose coefficients change sign once.
fn only_root(view: View<'_>, reversed: View<'_>) -> Place {
    if let [constant, slope] = view.coefficients {
        return Place::At(BigRational::from_naturals_ref(
            constant.unsigned_abs_ref(),
            slope.unsigned_abs_ref(),
        ));
    }
    let [below, above] = [view, reversed].map(|view| root_free_bits(known_terms(view)));
    Place::Between(Dyadic::new(1, -below), Dyadic::new(1, above))
}

/// Appends the roots strictly inside a cell. It gives up, with `false`, on a repeated factor.
fn bisect(
    view: View<'_>,
    first: Cell,
    window: &Window,
    is_square_free: SquareFreeTest<'_>,
    places: &mut Vec<Place>,
) -> Result<bool> {
    // Each right half waits with the fact of whether the midpoint before it is a root.
    let mut pending = vec![(first, false)];
    while let Some((mut cell, follows_root)) = pending.pop() {
        if follows_root {
            places.push(Place::At(cell.low.to_rational()));
        }
        while cell.changes.most > 0 && window.meets(&cell) {
            if cell.changes.least == 1 && cell.changes.is_exact() {
                places.push(isolated(&cell));
                break;
            } else if cell.changes.is_exact() || cell.is_fresh {
                let [left, right] = cell.halves(view);
                if right.changes.most > 0 || right.form.root_ends[0] {
                    pending.push((right, left.form.root_ends[1]));
                }
                cell = left;
            } else if is_square_free()? {
                cell = cell.refreshed(view)?;
            } else {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The place of the one root in a cell. It is drawn in from both ends, by one step of its own
/// mantissas, so that it touches neither a root nor its neighbours.
fn isolated(cell: &Cell) -> Place {
    let Dyadic { mantissa, exponent } = &cell.low;
    let [low, high] = cell.form.root_free_margins();
    Place::Between(
        Dyadic::new((mantissa << low) + BigInt::one(), exponent - low),
        Dyadic::new((cell.high().mantissa << high) - BigInt::one(), exponent - high),
    )
}
