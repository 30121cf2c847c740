//! Multiplies out the products and powers of sums in a collected expression.

use super::collect::{Collector, bits};
use super::terms::{Bases, Polynomial, coefficient, is_expandable, powers, split_factor};
use super::walk::fold;
use super::{Expr, Limit, View};
use crate::algebra::Multiplicative;
use crate::monomial::{Indexed, Monomial};
use crate::poly::estimate::{Estimate, coefficient_work};
use crate::poly::multinomial_term_count;
use crate::{ErrorKind, Result};

/// The steps of work to make one term of a tree, and to multiply two of them as trees.
const TERM_WORK: f64 = 400.0;
const PAIR_WORK: f64 = 1_500.0;
/// Terms share their atoms, but each is printed in full. Charging for that keeps expansions inside
/// calls inside expansions from describing a tree of exponential size.
const NODE_WORK: f64 = 10.0;

/// An expression, and whether nothing in it was refused.
pub(super) struct Expansion {
    pub(super) expr: Expr,
    pub(super) is_complete: bool,
}

/// Bounds on one term: the bits of its coefficient, and its nodes.
#[derive(Clone, Copy)]
struct TermSize {
    bits: f64,
    nodes: f64,
}

impl TermSize {
    fn of(sum: &Expr) -> Self {
        let largest = |size: fn(&Expr) -> f64| sum.terms().iter().map(size).fold(0.0, f64::max);
        Self {
            bits: largest(|term| bits(coefficient(term))),
            nodes: largest(|term| term.node_count() as f64),
        }
    }
}

/// The work of a step on polynomials in these bases, with that of turning its result into a tree.
pub(super) fn tree_work(estimate: Estimate, bases: &Bases<'_>) -> f64 {
    let nodes: f64 = bases.0.iter().map(|base| base.node_count() as f64 + 2.0).sum();
    estimate.work + estimate.terms * (TERM_WORK + estimate.bits / 2.0 + NODE_WORK * nodes)
}

fn is_open(expr: &Expr) -> bool {
    expr.terms().iter().flat_map(powers).any(is_expandable)
}

/// At most how many terms a product has: one for each choice of terms, and for each monomial in reach.
fn product_terms(factors: &[Polynomial]) -> f64 {
    let monomials = || factors.iter().flat_map(|factor| factor.terms().map(|term| term.0));
    let reach = Indexed::frame(monomials()).and_then(|frame| {
        let bounds = factors.iter().map(|factor| frame.support(factor.terms().map(|term| term.0)).bounds());
        bounds.reduce(|total, next| total.plus(&next))
    });
    let choices: f64 = factors.iter().map(|factor| factor.len() as f64).product();
    reach.map_or(choices, |reach| reach.max_terms().round().min(choices))
}

impl Collector<'_> {
    pub(super) fn expand(&mut self, collected: &Expr) -> Result<Expansion> {
        let enter = |expr: &Expr, (), index| match expr.view() {
            View::Sum(_) | View::Product(_) if !expr.is_held() => Some(()),
            View::Power(..) if index == 0 && is_expandable(split_factor(expr)) => Some(()),
            _ => None,
        };
        let (mut current, earlier_overruns) = (collected.clone(), self.overruns.len());
        loop {
            // `(x + 1)^(1/2)` times itself is a sum again, which takes another pass.
            let mut reopened = false;
            let step = |expr: &Expr, (), parts| self.expand_node(expr, parts, &mut reopened);
            let mut result = fold(&current, (), enter, step)?;
            if !reopened || result.expr == current {
                if result.is_complete {
                    result.expr = result.expr.held_if_large();
                }
                return Ok(result);
            }
            self.overruns.truncate(earlier_overruns);
            current = result.expr;
        }
    }

    fn expand_node(&mut self, expr: &Expr, parts: Vec<Expansion>, reopened: &mut bool) -> Result<Expansion> {
        let is_complete = parts.iter().all(|part| part.is_complete);
        let parts: Vec<Expr> = parts.into_iter().map(|part| part.expr).collect();
        let is_unchanged = parts.iter().zip(&expr.node().operands).all(|(new, old)| new.is_same_node(old));
        let result = match expr.view() {
            View::Sum(terms) if !is_unchanged => {
                let sum = self.sum(&parts)?;
                let len = sum.terms().len();
                (len <= terms.len() || self.admits(&[(Limit::Terms, len as u64)])).then_some(sum)
            }
            View::Product(_) if is_complete && (!is_unchanged || parts.iter().any(Expr::is_sum)) => {
                self.expand_product(&parts, reopened)?
            }
            View::Power(..) if is_complete && !parts.is_empty() => {
                let exponent = u64::try_from(split_factor(expr).1).unwrap_or(u64::MAX);
                self.expand_power(&parts[0], &expr.node().operands[1], exponent, reopened)?
            }
            _ => Some(expr.clone()),
        };
        Ok(Expansion {
            is_complete: is_complete && result.is_some(),
            expr: result.unwrap_or_else(|| expr.clone()),
        })
    }

    /// Whether a step is within the budget, which is then charged for it.
    pub(super) fn affords(&mut self, bits: f64, work: f64) -> bool {
        let total = self.expansion_work + work;
        let fits = self.admits(&[(Limit::CoefficientBits, bits as u64), (Limit::Work, total as u64)]);
        if fits {
            self.expansion_work = total;
        }
        fits
    }

    fn affords_fractions(&mut self, estimate: Option<Estimate>) -> bool {
        estimate.is_none_or(|estimate| self.affords(estimate.bits, estimate.work))
    }

    fn expand_power(
        &mut self,
        base: &Expr,
        exponent: &Expr,
        count: u64,
        reopened: &mut bool,
    ) -> Result<Option<Expr>> {
        if !base.is_sum() {
            let power = self.power(base, exponent)?;
            *reopened |= is_open(&power);
            return Ok(Some(power));
        }
        let (bases, len) = (Bases::of(std::slice::from_ref(base)), base.terms().len());
        let terms = u32::try_from(count).ok().and_then(|count| multinomial_term_count(len, count));
        if !self.admits(&[
            (Limit::Exponent, count),
            (Limit::BaseTerms, len as u64),
            (Limit::Variables, bases.0.len() as u64),
            (Limit::Terms, terms.unwrap_or(u64::MAX)),
        ]) {
            return Ok(None);
        }
        let count = count as u32;
        if let Some(polynomial) = bases.polynomial(base) {
            let (estimate, _) = polynomial.estimate_power(TermSize::of(base).bits, count);
            if !(self.affords(estimate.bits, tree_work(estimate, &bases))
                && self.affords_fractions(polynomial.estimate_fractions_in_power(count, estimate)))
            {
                return Ok(None);
            }
            match polynomial.try_pow(count) {
                // A tree has room for exponents that a monomial has not.
                Err(error) if error.kind() == ErrorKind::Overflow => {}
                power => return Ok(Some(bases.expression(power?))),
            }
        }
        self.distribute(std::iter::repeat_n(base, count as usize), reopened)
    }

    fn expand_product(&mut self, factors: &[Expr], reopened: &mut bool) -> Result<Option<Expr>> {
        if factors.iter().any(Expr::is_zero) {
            return Ok(Some(Expr::zero()));
        }
        let bases = Bases::of(factors);
        let polynomials: Option<Vec<_>> = factors.iter().map(|factor| bases.polynomial(factor)).collect();
        let choices = || factors.iter().map(|factor| factor.terms().len() as f64).product();
        let terms = polynomials.as_deref().map_or_else(choices, product_terms);
        if !self.admits(&[(Limit::Terms, terms as u64)]) {
            return Ok(None);
        }
        if let Some(polynomials) = polynomials {
            match self.multiply(polynomials, &bases) {
                Err(error) if error.kind() == ErrorKind::Overflow => {}
                product => return product,
            }
        }
        let (sums, terms): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(Expr::is_sum);
        let term = self.product(terms)?;
        self.distribute(sums.iter().chain([&term]), reopened)
    }

    fn multiply(&mut self, mut factors: Vec<Polynomial>, bases: &Bases<'_>) -> Result<Option<Expr>> {
        let size = |polynomial: &Polynomial| polynomial.coefficient_bits().unwrap_or(0.0);
        factors.sort_by_key(Polynomial::len);
        let mut product = Polynomial::one();
        for (index, factor) in factors.iter().enumerate() {
            let estimate = product.estimate_product(size(&product), factor, size(factor));
            let is_last = index + 1 == factors.len();
            let work = if is_last { tree_work(estimate, bases) } else { estimate.work };
            if !(self.affords(estimate.bits, work)
                && self.affords_fractions(product.estimate_fractions_in_product(factor, estimate)))
            {
                return Ok(None);
            }
            product = product.try_times(factor)?;
        }
        Ok(Some(bases.expression(product)))
    }

    /// The product by the distributive law, with each product of two terms collected as a tree.
    fn distribute<'e>(
        &mut self,
        factors: impl Iterator<Item = &'e Expr>,
        reopened: &mut bool,
    ) -> Result<Option<Expr>> {
        let mut product = Expr::one();
        for factor in factors {
            let (left, right) = (TermSize::of(&product), TermSize::of(factor));
            let pairs = product.terms().len() as f64 * factor.terms().len() as f64;
            let (bits, nodes) = (left.bits + right.bits, left.nodes + right.nodes);
            let pair_work =
                PAIR_WORK + coefficient_work(left.bits, right.bits) + bits / 2.0 + NODE_WORK * nodes;
            if !self.affords(bits, pairs * pair_work) {
                return Ok(None);
            }
            let mut terms = Vec::new();
            for right in factor.terms() {
                for left in product.terms() {
                    terms.push(self.product([left.clone(), right.clone()])?);
                }
            }
            product = self.sum(&terms)?;
        }
        *reopened |= is_open(&product);
        Ok(Some(product))
    }
}
