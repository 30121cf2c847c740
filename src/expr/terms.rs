//! A collected term is a coefficient times rational powers of distinct bases. This file takes terms
//! apart, orders them, and turns lists of them into polynomials and back.

use std::cmp::Ordering;

use hashbrown::{HashMap, HashSet};

use super::node::Head;
use super::{Expr, View};
use crate::algebra::Flat;
use crate::kernel::memory;
use crate::monomial::Indexed;
use crate::poly::Poly;
use crate::rings::BigRational;

pub(super) static ONE: BigRational = <BigRational as malachite_base::num::basic::traits::One>::ONE;

/// An `Indexed` monomial has a slot for every atom. Past this many, products go term by term.
const MAX_POLYNOMIAL_ATOMS: usize = 256;

pub(super) type Polynomial = Poly<BigRational, Indexed, Flat>;

pub(super) fn is_integer(number: &BigRational) -> bool {
    *number.denominator_ref() == 1_u32
}

/// The leading number, if there is one, and the other factors.
pub(super) fn split_term(term: &Expr) -> (Option<&BigRational>, &[Expr]) {
    let factors = if let View::Product(factors) = term.view() { factors } else { std::slice::from_ref(term) };
    let number = factors[0].as_number();
    (number, &factors[usize::from(number.is_some())..])
}

pub(super) fn coefficient(term: &Expr) -> &BigRational {
    split_term(term).0.unwrap_or(&ONE)
}

/// A base and a numeric exponent. A power such as `x^n` is a base of its own.
pub(super) fn split_factor(factor: &Expr) -> (&Expr, &BigRational) {
    match factor.view() {
        View::Power(base, exponent) => exponent.as_number().map_or((factor, &ONE), |number| (base, number)),
        _ => (factor, &ONE),
    }
}

pub(super) fn powers(term: &Expr) -> impl Iterator<Item = (&Expr, &BigRational)> {
    split_term(term).1.iter().map(split_factor)
}

pub(super) fn join_factor(base: Expr, exponent: BigRational) -> Expr {
    if exponent == 1_u32 { base } else { Expr::from_parts(Head::Power, vec![base, exponent.into()]) }
}

pub(super) fn join_term(coefficient: BigRational, factors: impl ExactSizeIterator<Item = Expr>) -> Expr {
    let mut operands = Vec::with_capacity(factors.len() + 1);
    operands.extend((coefficient != 1_u32).then(|| coefficient.into()));
    operands.extend(factors);
    Expr::chain(Head::Product, operands)
}

/// Sums that divide stand last in a term, so that it prints as `(x + 1)/(x - 1)`.
pub(super) fn is_denominator(base: &Expr, exponent: &BigRational) -> bool {
    base.is_sum() && *exponent < 0_u32
}

/// Whether a factor is a sum or a positive integer power of one.
pub(super) fn is_expandable((base, exponent): (&Expr, &BigRational)) -> bool {
    base.is_sum() && is_integer(exponent) && *exponent > 0_u32
}

/// The order in which terms stand, coefficients aside: descending lexicographic, as a `Poly` prints.
pub(super) fn term_order(left: &Expr, right: &Expr) -> Ordering {
    let (mut lefts, mut rights) = (powers(left), powers(right));
    let lead = |exponent: &BigRational| if *exponent > 0_u32 { Ordering::Less } else { Ordering::Greater };
    loop {
        let order = match (lefts.next(), rights.next()) {
            (None, None) => return Ordering::Equal,
            (Some((_, m)), None) => lead(m),
            (None, Some((_, n))) => lead(n).reverse(),
            (Some((a, m)), Some((b, n))) => {
                match is_denominator(a, m).cmp(&is_denominator(b, n)).then_with(|| a.cmp(b)) {
                    Ordering::Less => lead(m),
                    Ordering::Greater => lead(n).reverse(),
                    Ordering::Equal => n.cmp(m),
                }
            }
        };
        if order.is_ne() {
            return order;
        }
    }
}

/// The distinct bases in some collected sums, in order: the variables of their polynomials.
pub(super) struct Bases<'a>(pub(super) Vec<&'a Expr>);

impl<'a> Bases<'a> {
    pub(super) fn of(sums: &'a [Expr]) -> Self {
        let all = sums.iter().flat_map(Expr::terms).flat_map(powers).map(|power| power.0);
        let mut bases: Vec<_> = all.collect::<HashSet<_>>().into_iter().collect();
        bases.sort_unstable();
        Self(bases)
    }

    /// A sum as a polynomial, if its bases behave as independent variables do: no fractional power
    /// may combine into a number, and no power of a sum may cancel another.
    pub(super) fn polynomial(&self, sum: &Expr) -> Option<Polynomial> {
        if self.0.len() > MAX_POLYNOMIAL_ATOMS {
            return None;
        }
        let columns: HashMap<&Expr, usize> = self.0.iter().copied().zip(0..).collect();
        let mut row = vec![0; self.0.len()];
        let terms = sum.terms().iter().rev().map(|term| {
            row.fill(0);
            for (base, exponent) in powers(term) {
                if base.as_number().is_some() || is_expandable((base, exponent)) {
                    return None;
                }
                row[columns[base]] = i32::try_from(exponent).ok()?;
            }
            Some((Indexed::from(row.as_slice()), coefficient(term).clone()))
        });
        terms.collect::<Option<_>>().map(Poly::from_sorted)
    }

    /// The flat, collected sum of a polynomial's terms. They share one node for each power of a base.
    pub(super) fn expression(&self, polynomial: Polynomial) -> Expr {
        let (mut shared, mut factors) = (HashMap::new(), Vec::new());
        let mut terms = memory::with_capacity(polynomial.len());
        for (monomial, coefficient) in polynomial.into_iter().rev() {
            for (column, &exponent) in monomial.0.as_slice().iter().enumerate().filter(|power| *power.1 != 0)
            {
                let make = || join_factor(self.0[column].clone(), exponent.into());
                factors.push(Expr::clone(shared.entry((column, exponent)).or_insert_with(make)));
            }
            terms.push(join_term(coefficient, factors.drain(..)));
        }
        Expr::chain(Head::Sum, terms)
    }
}
