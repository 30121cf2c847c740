//! Narrowing a box by solving each equation for each of its variables in interval arithmetic.
//!
//! It needs no expansion around a middle, so it is what cuts through a box that spans many magnitudes.

use super::interval::{Interval, has_shrunk};
use super::layout::{Layout, Row};

/// Sweeps go on while one leaves less than this of some side.
const PROGRESS: f64 = 0.7;

/// A side that closes in on a point shrinks for ever.
const MAX_SWEEPS: usize = 8;

/// `None` if the box holds no solution.
pub(super) fn narrow(layout: &Layout, sides: &mut [Interval]) -> Option<()> {
    let (mut before, mut scratch) = (Vec::new(), Scratch::default());
    for _ in 0..MAX_SWEEPS {
        sides.clone_into(&mut before);
        for row in &layout.rows {
            scratch.revise(layout, row, sides)?;
        }
        if !has_shrunk(&before, sides, PROGRESS) {
            break;
        }
    }
    Some(())
}

#[derive(Default)]
struct Scratch {
    terms: Vec<Interval>,
    /// The equation as a polynomial in one variable.
    coefficients: Vec<Interval>,
    /// The exponent and the value of each step of Horner's scheme.
    steps: Vec<(u32, Interval)>,
}

impl Scratch {
    fn revise(&mut self, layout: &Layout, row: &Row, sides: &mut [Interval]) -> Option<()> {
        let product = |start: Interval, monomial: usize, sides: &[Interval], skipped: usize| {
            let others = layout.monomials[monomial].powers.iter().filter(|power| power.0 != skipped);
            others.fold(start, |product, &(variable, exponent)| product * sides[variable].power(exponent))
        };
        self.terms.clear();
        self.terms
            .extend(row.terms.iter().map(|term| product(term.enclosed, term.monomial, sides, usize::MAX)));
        self.terms.iter().fold(Interval::ZERO, |sum, term| sum + *term).meet(Interval::ZERO)?;
        for &(variable, degree) in &row.degrees {
            self.coefficients.clear();
            self.coefficients.resize(degree as usize + 1, Interval::ZERO);
            for (term, &value) in row.terms.iter().zip(&self.terms) {
                let own = layout.monomials[term.monomial].powers.iter().find(|power| power.0 == variable);
                let (exponent, part) = match own {
                    Some(power) => (power.1 as usize, product(term.enclosed, term.monomial, sides, variable)),
                    None => (0, value),
                };
                self.coefficients[exponent] = self.coefficients[exponent] + part;
            }
            sides[variable] = self.solve(sides[variable])?;
        }
        Some(())
    }

    /// The part of a side where the polynomial in one variable may vanish.
    fn solve(&mut self, mut side: Interval) -> Option<Interval> {
        let degree = self.coefficients.len() - 1;
        let present = || (0..degree).rev().filter(|&k| k == 0 || self.coefficients[k] != Interval::ZERO);
        // Horner's scheme forward, and then backward from the value zero.
        let (mut value, mut above) = (self.coefficients[degree], degree);
        self.steps.clear();
        for k in present() {
            let exponent = (above - k) as u32;
            self.steps.push((exponent, value));
            (value, above) = (value * side.power(exponent) + self.coefficients[k], k);
        }
        let (mut target, mut k) = (value.meet(Interval::ZERO)?, 0);
        for &(exponent, factor) in self.steps.iter().rev() {
            let product = target - self.coefficients[k];
            let power = side.power(exponent).solving_product(factor, product)?;
            side = side.solving_power(exponent, power)?;
            (target, k) = (factor.solving_product(power, product)?, k + exponent as usize);
        }
        if self.steps.len() == 1 {
            return Some(side);
        }
        // The highest power alone, which bounds the roots where Horner's factors hold zero.
        let rest = present().fold(Interval::ZERO, |sum, k| sum + self.coefficients[k] * side.power(k as u32));
        side.solving_power(
            degree as u32,
            side.power(degree as u32).solving_product(self.coefficients[degree], -rest)?,
        )
    }
}
