//! Zippel's sparse interpolation: one variable at a time, on the monomials found so far.
//!
//! Each variable is first scaled by a random unit, so that 1 is a random value for it. It then runs
//! through the powers of a random ratio, so that every term runs through a geometric sequence.

use std::ops::Range;

use super::field::Field;
use super::{Operand, Point, common_degrees, random_units, vandermonde};
use crate::kernel::random::Random;
use crate::kernel::sparse::support::Support;

/// A term of the answer, in the variables found so far.
struct Term {
    row: Vec<i64>,
    /// The value of its monomial at the ratios.
    node: u64,
    coefficient: u64,
}

pub(super) fn interpolate<F: Field>(
    field: &F,
    operands: [Operand<'_>; 3],
    degrees: &[usize],
    random: &mut Random,
) -> Option<(Support, Vec<u64>)> {
    let problem = Problem::new(field, operands, degrees[0], random);
    let powers =
        (0..=degrees[0] as i64).map(|exponent| Term { row: vec![exponent], node: 1, coefficient: 0 });
    let mut terms: Vec<Term> = powers.collect();
    let first = problem.coefficients(&terms, 1, 0..1)?;
    terms.iter_mut().zip(&first[0]).for_each(|(term, &coefficient)| term.coefficient = coefficient);
    terms.retain(|term| term.coefficient != 0);
    for (column, &degree) in degrees.iter().enumerate().skip(1) {
        let later = problem.coefficients(&terms, column, 1..degree + 1)?;
        let sequences = terms.iter().enumerate().map(|(index, term)| {
            std::iter::once(term.coefficient).chain(later.iter().map(|values| values[index])).collect()
        });
        let sequences: Vec<Vec<u64>> = sequences.collect();
        let nodes = field.powers(problem.ratios[column], degree);
        let weights =
            vandermonde::solve(field, &nodes, &sequences.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        let nodes = &nodes;
        let extended = terms.iter().zip(weights).flat_map(|(term, weights)| {
            weights.into_iter().enumerate().filter(|weight| weight.1 != 0).map(
                move |(exponent, coefficient)| Term {
                    row: [&term.row[..], &[exponent as i64]].concat(),
                    node: field.mul(term.node, nodes[exponent]),
                    coefficient,
                },
            )
        });
        terms = extended.collect();
    }
    let support = Support::new(degrees.len(), terms.iter(), |term, row| row.copy_from_slice(&term.row));
    let coefficients = problem.unscaled(&support, terms.iter().map(|term| term.coefficient))?;
    Some((support, coefficients))
}

pub(super) fn refit<F: Field>(
    field: &F,
    operands: [Operand<'_>; 3],
    support: &Support,
    random: &mut Random,
) -> Option<Vec<u64>> {
    let top = support.row(support.len() - 1);
    let problem = Problem::new(field, operands, top[0] as usize, random);
    let term =
        |row: &[i64]| Term { row: row.to_vec(), node: problem.steps.scale(field, 1, row), coefficient: 0 };
    let terms: Vec<Term> = support.rows().map(term).collect();
    problem.unscaled(support, problem.coefficients(&terms, top.len(), 0..1)?.pop()?.into_iter())
}

/// An operand in the scaled variables.
struct Scaled<'a> {
    support: &'a Support,
    coefficients: Vec<u64>,
    /// How many leading exponents each row shares with the one before it.
    shared: Vec<usize>,
}

struct Problem<'a, F> {
    field: &'a F,
    operands: [Scaled<'a>; 3],
    /// The degree of the gcd in the first variable.
    degree: usize,
    ratios: Vec<u64>,
    /// The powers of the ratios.
    steps: Point,
    /// The powers of the inverses of the scales.
    unscale: Point,
}

impl<'a, F: Field> Problem<'a, F> {
    fn new(field: &'a F, operands: [Operand<'a>; 3], degree: usize, random: &mut Random) -> Self {
        let degrees = common_degrees(&operands.map(|operand| operand.degrees()));
        // The first variable stays as it is.
        let [mut scales, ratios] =
            [(); 2].map(|()| [vec![1], random_units(field, degrees.len() - 1, random)].concat());
        let scale = Point::new(field, &scales, &degrees);
        let operands = operands.map(|Operand { support, residues }| {
            let shared = support.rows().zip(support.rows().skip(1));
            let shared =
                shared.map(|(before, row)| before.iter().zip(row).take_while(|(a, b)| a == b).count());
            Scaled {
                support,
                coefficients: support
                    .rows()
                    .zip(residues)
                    .map(|(row, &c)| scale.scale(field, c, row))
                    .collect(),
                shared: std::iter::once(0).chain(shared).collect(),
            }
        });
        field.invert_all(&mut scales);
        let (steps, unscale) = (Point::new(field, &ratios, &degrees), Point::new(field, &scales, &degrees));
        Self { field, operands, degree, ratios, steps, unscale }
    }

    /// The coefficients in the original variables, unless one lies outside the prime field.
    fn unscaled(&self, support: &Support, coefficients: impl Iterator<Item = u64>) -> Option<Vec<u64>> {
        let unscaled =
            support.rows().zip(coefficients).map(|(row, c)| self.unscale.scale(self.field, c, row));
        unscaled.map(|value| (value < self.field.characteristic()).then_some(value)).collect()
    }

    /// The coefficients of `terms`, whose variables come before `column`, with the variable of that
    /// column at each of the given powers of its ratio and the later ones at 1.
    fn coefficients(&self, terms: &[Term], column: usize, powers: Range<usize>) -> Option<Vec<Vec<u64>>> {
        let groups = || terms.chunk_by(|a, b| a.row[0] == b.row[0]);
        // One point more than there are unknowns shows a missing monomial, where there can be one.
        let points = groups().map(<[Term]>::len).max()? + usize::from(column > 1);
        let exponents: Vec<usize> = groups().map(|group| group[0].row[0] as usize).collect();
        let images = self.images(column, powers.clone(), &exponents, points)?;
        let sequence =
            |power: usize, group: usize| &images[(power * exponents.len() + group) * points..][..points];
        let mut coefficients = vec![Vec::with_capacity(terms.len()); powers.len()];
        for (index, group) in groups().enumerate() {
            let nodes: Vec<u64> = group.iter().map(|term| term.node).collect();
            let sequences: Vec<_> = (0..powers.len()).map(|power| sequence(power, index)).collect();
            let weights = vandermonde::solve(self.field, &nodes, &sequences)?;
            coefficients.iter_mut().zip(weights).for_each(|(all, weights)| all.extend(weights));
        }
        Some(coefficients)
    }

    /// The given coefficients of the answer's images in the first variable: by power, then by
    /// exponent, then by point.
    fn images(
        &self,
        column: usize,
        powers: Range<usize>,
        exponents: &[usize],
        points: usize,
    ) -> Option<Vec<u64>> {
        let (field, len) = (self.field, exponents.len());
        let mut walks = self.operands.each_ref().map(|operand| Walk::new(self, operand, column));
        let mut images = Vec::new();
        let size = powers.len().checked_mul(len)?.checked_mul(points)?;
        images.try_reserve_exact(size).ok()?;
        images.resize(size, 0);
        // What each image should lead with, and what it does, by point and then by power.
        let (mut wanted, mut leads) = (Vec::new(), Vec::new());
        let [mut left, mut right, mut lead] = [(); 3].map(|()| Vec::new());
        for point in 0..points {
            walks.iter_mut().for_each(|walk| walk.next_point(field, powers.start));
            for power in 0..powers.len() {
                for (walk, image) in walks.iter_mut().zip([&mut left, &mut right, &mut lead]) {
                    walk.next_power(field, image);
                }
                field.gcd(&mut left, &mut right);
                if lead[0] == 0 || left.len() != self.degree + 1 {
                    return None;
                }
                wanted.push(lead[0]);
                leads.push(left[self.degree]);
                let places = images[power * len * points + point..].iter_mut().step_by(points);
                places.zip(exponents).for_each(|(place, &exponent)| *place = left[exponent]);
            }
        }
        field.invert_all(&mut leads);
        let scales: Vec<u64> =
            wanted.iter().zip(leads).map(|(&a, b)| field.prepare(field.mul(a, b))).collect();
        for (index, sequence) in images.chunks_mut(points).enumerate() {
            let scales = scales[index / len..].iter().step_by(powers.len());
            sequence.iter_mut().zip(scales).for_each(|(value, &scale)| *value = field.times(*value, scale));
        }
        Some(images)
    }
}

/// The terms of an operand with the same exponents of the first variable and of the new one.
struct Cell {
    exponent: usize,
    terms: Range<usize>,
    /// The prepared step of the new variable.
    step: u64,
    value: u64,
}

/// An operand at one point after another.
struct Walk {
    /// The value of each term, and its prepared step to the next point.
    terms: Vec<(u64, u64)>,
    cells: Vec<Cell>,
}

impl Walk {
    fn new<F: Field>(problem: &Problem<'_, F>, operand: &Scaled<'_>, column: usize) -> Self {
        let field = problem.field;
        // With the later variables at 1, neighbours that agree up to the new one are one term.
        let mut merged: Vec<((usize, usize), (u64, u64))> = Vec::new();
        for ((row, &coefficient), &shared) in
            operand.support.rows().zip(&operand.coefficients).zip(&operand.shared)
        {
            let cell = (row[0] as usize, row.get(column).map_or(0, |&exponent| exponent as usize));
            match merged.last_mut() {
                Some((_, (sum, _))) if shared > column => *sum = field.add(*sum, coefficient),
                Some(&mut (_, (_, step))) if shared == column => merged.push((cell, (coefficient, step))),
                _ => merged.push((
                    cell,
                    (coefficient, problem.steps.scale(field, field.prepare(1), &row[..column])),
                )),
            }
        }
        merged.sort_unstable_by_key(|term| term.0);
        let mut end = 0;
        let cells = merged.chunk_by(|a, b| a.0 == b.0).map(|terms| {
            let (exponent, new_exponent) = terms[0].0;
            let step = problem.steps.0.get(column).map_or(field.prepare(1), |steps| steps[new_exponent]);
            end += terms.len();
            Cell { exponent, terms: end - terms.len()..end, step, value: 0 }
        });
        Self { cells: cells.collect(), terms: merged.into_iter().map(|term| term.1).collect() }
    }

    /// Moves the earlier variables on, and sets the new one to the given power of its ratio.
    fn next_point(&mut self, field: &impl Field, power: usize) {
        for cell in &mut self.cells {
            let sum = field.sum_and_advance(&mut self.terms[cell.terms.clone()]);
            cell.value = (0..power).fold(sum, |value, _| field.times(value, cell.step));
        }
    }

    /// Writes the image in the first variable, and moves the new variable on.
    fn next_power(&mut self, field: &impl Field, image: &mut Vec<u64>) {
        image.clear();
        image.resize(self.cells.last().map_or(0, |cell| cell.exponent + 1), 0);
        for cell in &mut self.cells {
            image[cell.exponent] = field.add(image[cell.exponent], cell.value);
            cell.value = field.times(cell.value, cell.step);
        }
    }
}
