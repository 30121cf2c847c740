//! Choosing the combinations of the equations that narrow a box the most.
//!
//! The inverse of the Jacobian is best only on a small box. With each monomial taken as an unknown of
//! its own the equations are linear, and the best combination for each end of each side is the dual
//! solution of a linear program. The dual simplex method starts from the inverse Jacobian and improves
//! on it. Nothing here needs to be accurate: every combination is valid, and is applied rigorously.

use super::layout::Layout;
use super::matrix::Matrix;
use super::model::Model;
use crate::basis::lanes::keep_loop_scalar;
use crate::kernel::vector::dispatch;

/// Entries below this are taken for zero. The rows start with a size of 1.
const MIN_PIVOT: f64 = 1e-13;

/// An end is not worth a program if it cannot move further in than this t.
const NEAR_END: f64 = 0.9;

/// The rows are padded to whole vectors of this many values.
const LANES: usize = 8;

/// The rows say `Σ entry × unknown + constant = 0`. The columns are the monomials but 1, the error of
/// each equation, padding, and the constant. The errors' columns record how the rows were combined.
#[derive(Clone)]
struct Tableau {
    rows: Matrix,
    /// The column that each row is solved for.
    basis: Vec<usize>,
}

enum Outcome {
    /// The combination that shows it is the row with this index.
    Infeasible(usize),
    Optimal,
    Unfinished,
}

struct Program {
    /// Each unknown lies within this of zero.
    radii: Vec<f64>,
    costs: Vec<f64>,
    point: Vec<f64>,
    /// For each column, the step at which its cost changes sign, and how much of an excess it can take.
    breaks: Vec<(f64, f64)>,
    /// The columns that may yet enter the basis, and room to sort them in two.
    candidates: [Vec<usize>; 2],
}

/// Multipliers of the equations, a row for each combination.
pub(super) fn combinations(layout: &Layout, model: &Model) -> Matrix {
    dispatch(
        #[inline(always)]
        || solve_programs(layout, model),
    )
}

#[inline(always)]
fn solve_programs(layout: &Layout, model: &Model) -> Matrix {
    let (unknowns, equations, errors) = (layout.unknowns(), layout.rows.len(), layout.monomials.len() - 1);
    let len = (errors + equations + 1).next_multiple_of(LANES);
    let (mut rows, mut radii) = (Matrix::zero(equations, len), vec![1.0; len]);
    radii[errors..].fill(0.0);
    for (index, form) in model.forms.coefficients.rows().enumerate() {
        let (row, scale, mut constant) = (rows.row_mut(index), model.variations[index].recip(), form[0]);
        for ((entry, value), monomial) in row.iter_mut().zip(&form[1..]).zip(&layout.monomials[1..]) {
            // A square lies in [0, 1], which is 1/2 ± 1/2.
            *entry = scale * if monomial.is_square { value / 2.0 } else { *value };
            constant += if monomial.is_square { value / 2.0 } else { 0.0 };
        }
        (row[errors + index], row[len - 1]) = (1.0, scale * constant);
        radii[errors + index] = scale * model.forms.errors[index];
    }
    let solved = rows.eliminate(unknowns, MIN_PIVOT);
    let basis = solved.iter().enumerate().map(|(row, column)| column.unwrap_or(errors + row)).collect();
    let start = Tableau { rows, basis };

    let mut multipliers = Matrix::zero(0, equations);
    let unscaled = |row: &[f64], multipliers: &mut Matrix| {
        multipliers
            .push(row[errors..].iter().zip(&model.variations).map(|(entry, variation)| entry / variation));
    };
    let (zeros, candidates) = (vec![0.0; len], [vec![0; len], vec![0; len]]);
    let mut program =
        Program { radii, costs: zeros.clone(), point: zeros, breaks: vec![(0.0, 0.0); len], candidates };
    let (mut tableau, mut reached) = (start.clone(), vec![[false; 2]; unknowns]);
    for (variable, end) in (0..unknowns).flat_map(|variable| [(variable, 0), (variable, 1)]) {
        if reached[variable][end] {
            continue;
        }
        tableau.rows.copy_from(&start.rows);
        tableau.basis.copy_from_slice(&start.basis);
        match program.minimise(&mut tableau, variable, [1.0, -1.0][end]) {
            Outcome::Infeasible(row) => {
                multipliers = Matrix::zero(0, equations);
                unscaled(tableau.rows.row(row), &mut multipliers);
                break;
            }
            Outcome::Optimal => {
                for (reached, t) in reached.iter_mut().zip(&program.point) {
                    *reached = [reached[0] || *t < -NEAR_END, reached[1] || *t > NEAR_END];
                }
            }
            Outcome::Unfinished => {}
        }
        if !reached[variable][end] {
            unscaled(&program.costs, &mut multipliers);
        }
    }
    multipliers
}

impl Program {
    /// Minimises `sign × t[variable]`. The costs stay that, minus a combination of the rows.
    #[inline(always)]
    fn minimise(&mut self, tableau: &mut Tableau, variable: usize, sign: f64) -> Outcome {
        self.costs.fill(0.0);
        self.costs[variable] = sign;
        if let Some(row) = tableau.basis.iter().position(|&column| column == variable) {
            self.price_out(tableau.rows.row(row), variable);
        }
        // An unknown that costs nothing may lie anywhere in its range, and starts in the middle.
        for ((place, cost), radius) in self.point.iter_mut().zip(&self.costs).zip(&self.radii) {
            *place = if *cost == 0.0 { 0.0 } else { -radius.copysign(*cost) };
        }
        // Most programs end in fewer steps than they have rows; the limit only stops a cycle.
        for _ in 0..4 * tableau.basis.len() + 4 {
            let Some((row, excess)) = self.most_violated(tableau) else { return Outcome::Optimal };
            let Some(column) = self.entering(tableau, row, excess) else { return Outcome::Infeasible(row) };
            let leaving = std::mem::replace(&mut tableau.basis[row], column);
            self.point[leaving] = self.radii[leaving].copysign(excess);
            tableau.rows.pivot(row, column);
            self.price_out(tableau.rows.row(row), column);
        }
        Outcome::Unfinished
    }

    #[inline(always)]
    fn price_out(&mut self, row: &[f64], column: usize) {
        let factor = self.costs[column];
        self.costs.iter_mut().zip(row).for_each(|(cost, entry)| *cost -= factor * entry);
    }

    /// Solves each row for its unknown, and finds the one furthest out of range, and by how much.
    #[inline(always)]
    fn most_violated(&mut self, tableau: &Tableau) -> Option<(usize, f64)> {
        const TOLERANCE: f64 = 1e-9;
        tableau.basis.iter().for_each(|&column| self.point[column] = 0.0);
        let (mut worst, mut greatest) = (None, 0.0);
        for (index, (row, &column)) in tableau.rows.rows().zip(&tableau.basis).enumerate() {
            let value = -row[row.len() - 1] - dot(row, &self.point);
            self.point[column] = value;
            let excess = value.abs() - self.radii[column] * (1.0 + TOLERANCE);
            if excess > greatest {
                (worst, greatest) = (Some((index, excess.copysign(value))), excess);
            }
        }
        worst
    }

    /// Moves unknowns to the far end of their range, cheapest first, until one of them can take up
    /// the rest of a row's excess. That one enters the basis.
    #[inline(always)]
    fn entering(&mut self, tableau: &Tableau, row: usize, excess: f64) -> Option<usize> {
        let (entries, leaving, direction) = (tableau.rows.row(row), tableau.basis[row], excess.signum());
        let columns = entries.iter().zip(&self.costs).zip(self.point.iter().zip(&self.radii));
        for (slot, ((entry, cost), (place, radius))) in self.breaks.iter_mut().zip(columns) {
            let room = entry.abs() * radius - entry * direction * place;
            // Among equal costs, the small addition puts the larger pivot first.
            *slot =
                ((cost.abs() + MIN_PIVOT) / entry.abs(), if entry.abs() > MIN_PIVOT { room } else { 0.0 });
        }
        self.breaks[leaving].1 = 0.0;
        let ([candidates, cheaper], mut count) = (&mut self.candidates, 0);
        for (column, (_, room)) in self.breaks.iter().enumerate() {
            candidates[count] = column;
            count += usize::from(*room > 0.0);
        }
        // A weighted quickselect, without branches that depend on the data.
        let mut left = excess.abs();
        while count > 0 {
            candidates.swap(count / 2, count - 1);
            let (chosen, mut below, mut above, mut taken) = (candidates[count - 1], 0, 0, 0.0);
            let (threshold, own_room) = self.breaks[chosen];
            for index in 0..count - 1 {
                let column = candidates[index];
                let (step, room) = self.breaks[column];
                let is_cheaper = usize::from(step < threshold);
                (cheaper[below], candidates[above]) = (column, column);
                (below, above, taken) =
                    (below + is_cheaper, above + 1 - is_cheaper, taken + room * is_cheaper as f64);
            }
            if taken >= left {
                std::mem::swap(candidates, cheaper);
                count = below;
                continue;
            }
            for &column in cheaper[..below].iter().chain([&chosen]) {
                self.point[column] = self.radii[column].copysign(entries[column] * direction);
            }
            (left, count) = (left - taken - own_room, above);
            if left <= 0.0 {
                return Some(chosen);
            }
        }
        None
    }
}

#[inline(always)]
fn dot(row: &[f64], point: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in row.as_chunks::<LANES>().0.iter().zip(point.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
        keep_loop_scalar();
    }
    sums.iter().sum()
}
