//! Guessing whether a box holds a singular solution, such as a point of a curve of solutions.
//!
//! No subdivision resolves such a box, so the search gives these a budget of their own. A wrong guess
//! costs time or leaves a box unresolved; it never makes an answer wrong.

use super::layout::Layout;
use super::matrix::Matrix;
use super::model::Model;

/// A residual this small beside an equation's variation counts as zero.
const CONVERGED: f64 = 1e-13;

/// A pivot below this counts as zero. At a double root, slopes are the square root of the residual.
const SINGULAR: f64 = 1e-5;

/// At any multiplicity Newton's method leaves at most 1/e of the residual, so this is generous.
const LEAST_PROGRESS: f64 = 0.7;

/// A pivot below this part of the residual would throw the point far out of the box, and is left out.
const DAMPING: f64 = 0.01;

/// Slopes are found by dividing by each coordinate, so this stands in for zero.
const NEAR_ZERO: f64 = 1e-20;

/// Runs Newton's method, on as many equations as are independent, from a point off the middle.
pub(super) fn finds_singular_point(layout: &Layout, model: &Model) -> bool {
    let unknowns = layout.unknowns();
    let mut point: Vec<f64> = (0..unknowns).map(|variable| 0.23 / (variable as f64 + 1.7)).collect();
    // A step may move one coordinate only, which then has to make up for all the others.
    let reach = unknowns as f64 + 1.0;
    let mut last_residual = f64::INFINITY;
    loop {
        let (values, mut rows) =
            (layout.values_at(|variable| point[variable]), Matrix::zero(layout.rows.len(), unknowns + 1));
        let (mut residual, mut is_solution) = (0.0_f64, true);
        for (index, form) in model.forms.coefficients.rows().enumerate() {
            let (row, scale) = (rows.row_mut(index), model.variations[index].recip());
            for ((coefficient, value), monomial) in form.iter().zip(&values).zip(&layout.monomials) {
                let term = scale * coefficient * value;
                row[unknowns] += term;
                monomial
                    .powers
                    .iter()
                    .for_each(|&(variable, exponent)| row[variable] += term * f64::from(exponent));
            }
            row.iter_mut().zip(&point).for_each(|(slope, t)| *slope /= t);
            residual = residual.max(row[unknowns].abs());
            is_solution &= row[unknowns].abs() <= CONVERGED + scale * model.forms.errors[index];
        }
        if is_solution {
            return rows.eliminate(unknowns, SINGULAR).iter().flatten().count() < unknowns;
        }
        for (row, column) in
            rows.eliminate(unknowns, residual.min(1.0) * DAMPING + CONVERGED).into_iter().enumerate()
        {
            if let Some(column) = column {
                let next = point[column] - rows.row(row)[unknowns];
                point[column] = if next.abs() < NEAR_ZERO { NEAR_ZERO } else { next };
            }
        }
        let is_converging = residual < LEAST_PROGRESS * last_residual;
        if !(is_converging && point.iter().all(|t| t.abs() <= reach)) {
            return false;
        }
        last_residual = residual;
    }
}
