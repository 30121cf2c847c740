//! What is worked out once for a system: its monomials, and how each equation uses them.

use std::collections::{BTreeMap, BTreeSet};

use malachite_base::num::logic::traits::SignificantBits;

use super::interval::Interval;
use super::model::{scaled, split_exponent};
use super::system::Equation;
use crate::basis::exact::over_one_denominator;
use crate::monomial::PowerProduct;
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind, Result};

/// The greatest total degree of an equation.
const MAX_DEGREE: i64 = 1024;

/// The most monomials that a system may have once its variables are shifted.
const MAX_MONOMIALS: usize = 1 << 16;

/// The most variables in all those monomials, counted anew for each equation: about a second's work.
const MAX_FACTORS: usize = 1 << 20;

/// The most bits in the coefficients of one equation, over their common denominator.
const MAX_BITS: u64 = 1 << 26;

/// The variables that occur, in ascending order, each with its exponent.
pub(super) type Powers = Vec<(usize, u32)>;

type Terms = Vec<(Powers, BigInt)>;

pub(super) struct Monomial {
    pub(super) powers: Powers,
    pub(super) degree: u32,
    /// Whether it is a square, and so is never negative.
    pub(super) is_square: bool,
    /// The earlier monomial that this is a multiple of, by its first variable.
    pub(super) parent: usize,
}

pub(super) struct Term {
    pub(super) monomial: usize,
    pub(super) exact: BigInt,
    /// The same as a float between 1 and 2 in size, and a power of two.
    pub(super) rounded: (f64, i64),
    /// The same after the equation is scaled to coefficients of about 1.
    pub(super) enclosed: Interval,
}

pub(super) struct Row {
    pub(super) terms: Vec<Term>,
    /// A variable, and monomials that differ only in its exponent, which runs up from 0.
    pub(super) fibres: Vec<(usize, Vec<usize>)>,
    /// Each variable that occurs, with its degree.
    pub(super) degrees: Powers,
}

pub(super) struct Layout {
    /// Every divisor of a monomial of the system, by ascending degree: 1, each variable, and the rest.
    pub(super) monomials: Vec<Monomial>,
    /// The equations of the system, and then any consequences of them.
    pub(super) rows: Vec<Row>,
    /// The degree of the system in each variable, and at least 1.
    pub(super) degrees: Vec<usize>,
}

fn over_limit(message: String) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}

fn degree_of(powers: &Powers) -> u32 {
    powers.iter().map(|power| power.1).sum()
}

/// With the exponent at a place in the list lowered by `amount`.
fn lowered(powers: &Powers, place: usize, amount: u32) -> Powers {
    let mut lower = powers.clone();
    lower[place].1 -= amount;
    lower.retain(|power| power.1 > 0);
    lower
}

fn powers_of(monomial: &impl PowerProduct<Variable = usize>) -> Powers {
    monomial.powers().map(|(variable, exponent)| (variable, exponent as u32)).collect()
}

/// Gathers equations one by one, so that the one that passes a limit can be named.
#[derive(Clone, Default)]
pub(super) struct Builder {
    monomials: BTreeSet<Powers>,
    factors: usize,
    /// The terms of each equation, and the divisors of their monomials.
    equations: Vec<(Terms, BTreeSet<Powers>)>,
}

impl Builder {
    pub(super) fn add(&mut self, equation: &Equation) -> Result<()> {
        if equation.terms().any(|(monomial, _)| monomial.powers().any(|power| power.1 < 0)) {
            let message = "a variable divides or has a negative power; multiply the equation through by it";
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        if let Some(degree) = equation.total_degree().filter(|&degree| degree > MAX_DEGREE) {
            return Err(over_limit(format!("degree {degree} is over the limit of {MAX_DEGREE}")));
        }
        let mut divisors = BTreeSet::new();
        for (monomial, _) in equation.terms() {
            let mut pending = vec![powers_of(monomial)];
            while let Some(powers) = pending.pop() {
                if divisors.insert(powers.clone()) {
                    self.factors += powers.len();
                    pending.extend((0..powers.len()).map(|place| lowered(&powers, place, 1)));
                    self.monomials.insert(powers);
                }
                if self.factors > MAX_FACTORS {
                    return Err(over_limit(format!(
                        "the divisors of the monomials have over {MAX_FACTORS} factors"
                    )));
                } else if self.monomials.len() > MAX_MONOMIALS {
                    let message =
                        format!("the monomials have more divisors than the limit of {MAX_MONOMIALS}");
                    return Err(over_limit(message));
                }
            }
        }
        let fractions: Vec<BigRational> = equation.terms().map(|term| term.1.clone()).collect();
        let integers = over_one_denominator(&fractions)?.0;
        let longest = integers.iter().map(|integer| integer.significant_bits()).max().unwrap_or(0);
        if longest * divisors.len() as u64 > MAX_BITS {
            return Err(over_limit(format!("the coefficients need more bits than the limit of {MAX_BITS}")));
        }
        self.equations
            .push((equation.terms().map(|term| powers_of(term.0)).zip(integers).collect(), divisors));
        Ok(())
    }

    pub(super) fn monomial_count(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn finish(mut self, unknowns: usize) -> Layout {
        let mut degrees = vec![1; unknowns];
        self.monomials.extend((0..degrees.len()).map(|variable| vec![(variable, 1)]).chain([Vec::new()]));
        let mut sorted: Vec<Powers> = self.monomials.into_iter().collect();
        sorted.sort_by_key(degree_of);
        let index: BTreeMap<&Powers, usize> = sorted.iter().zip(0..).collect();
        for &(variable, exponent) in sorted.iter().flatten() {
            degrees[variable] = degrees[variable].max(exponent as usize);
        }
        let monomial = |powers: &Powers| Monomial {
            powers: powers.clone(),
            degree: degree_of(powers),
            is_square: powers.iter().all(|power| power.1 % 2 == 0),
            parent: if powers.is_empty() { 0 } else { index[&lowered(powers, 0, 1)] },
        };
        let rows =
            self.equations.into_iter().map(|(terms, divisors)| Row::new(terms, &divisors, &index)).collect();
        Layout { monomials: sorted.iter().map(monomial).collect(), rows, degrees }
    }
}

impl Row {
    fn new(terms: Terms, divisors: &BTreeSet<Powers>, index: &BTreeMap<&Powers, usize>) -> Self {
        let (mut fibres, mut degrees) = (BTreeMap::new(), BTreeMap::new());
        for powers in divisors {
            for (place, &(variable, exponent)) in powers.iter().enumerate() {
                let foot = index[&lowered(powers, place, exponent)];
                // The set's order puts the lower exponent first.
                fibres.entry((variable, foot)).or_insert_with(|| vec![foot]).push(index[powers]);
                degrees
                    .entry(variable)
                    .and_modify(|degree| *degree = exponent.max(*degree))
                    .or_insert(exponent);
            }
        }
        let lengths = terms.iter().map(|term| term.1.significant_bits() as i64);
        let typical = (lengths.clone().min().unwrap_or(0) + lengths.max().unwrap_or(0)) / 2;
        let term = |(powers, exact): (Powers, BigInt)| {
            let (mantissa, exponent) = split_exponent(&exact);
            let near = scaled(mantissa, exponent - typical).clamp(f64::MIN, f64::MAX);
            let enclosed = Interval::around(near, near.abs() * f64::EPSILON + f64::MIN_POSITIVE);
            Term { monomial: index[&powers], exact, rounded: (mantissa, exponent), enclosed }
        };
        Self {
            terms: terms.into_iter().map(term).collect(),
            fibres: fibres.into_iter().map(|((variable, _), fibre)| (variable, fibre)).collect(),
            degrees: degrees.into_iter().collect(),
        }
    }
}

impl Layout {
    pub(super) fn unknowns(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn total_degree(&self) -> u32 {
        self.monomials[self.monomials.len() - 1].degree
    }

    /// The value of each monomial at a point.
    pub(super) fn values_at(&self, point: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut values = vec![1.0; self.monomials.len()];
        for (index, monomial) in self.monomials.iter().enumerate().skip(1) {
            values[index] = values[monomial.parent] * point(monomial.powers[0].0);
        }
        values
    }
}
