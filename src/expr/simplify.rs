//! The pass behind `simplify` and `expand`: it collects bottom up, carries out `expand(…)` and
//! `gcd(…)`, and expands small multinomials.

use super::collect::Collector;
use super::expand::{Expansion, tree_work};
use super::terms::{Bases, is_integer, split_factor, split_term};
use super::walk::fold;
use super::{Budget, Expr, Overrun, View};
use crate::error::OrPanic;
use crate::poly::multinomial_term_count;
use crate::{Error, ErrorKind, Result};

// The guards within which a power is expanded unasked. They keep the result to a few lines.
const SMALL_BASE_TERMS: std::ops::RangeInclusive<usize> = 3..=6;
const SMALL_EXPONENT: u32 = 4;
const SMALL_TERMS: u64 = 35;
const SMALL_BASE_NODES: u64 = 25;
const SMALL_RESULT_NODES: u64 = 350;

/// The options of [`Expr::simplify_with`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SimplifyOptions {
    budget: Budget,
    binomial_exponent: u32,
}

impl SimplifyOptions {
    /// The defaults.
    pub const fn new() -> Self {
        Self { budget: Budget::new(), binomial_exponent: 0 }
    }

    /// The budget for the `expand(…)` and `gcd(…)` in the expression, and for powers of numbers.
    #[must_use]
    pub const fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Expands binomials of at most 25 nodes up to this exponent. Default: 0, which expands none.
    #[must_use]
    pub const fn expand_binomials_up_to(mut self, exponent: u32) -> Self {
        self.binomial_exponent = exponent;
        self
    }
}

/// An expanded or simplified expression, with the limits that it ran into.
#[derive(Clone, Debug)]
pub struct Rewritten {
    held: Expr,
    plain: Expr,
    overruns: Vec<Overrun>,
}

impl Rewritten {
    /// The result. It contains no hold.
    pub fn expr(&self) -> &Expr {
        &self.plain
    }

    /// The result. It contains no hold.
    pub fn into_expr(self) -> Expr {
        self.plain
    }

    /// The result with its large expanded sums still in their holds, for use in a larger expression.
    /// It is equal to [`expr`](Self::expr), but simplifying or expanding steps over each hold in
    /// constant time, whatever the options are then.
    pub fn into_held(self) -> Expr {
        self.held
    }

    /// Each distinct limit and amount that left something as it was; empty if all was done.
    pub fn overruns(&self) -> &[Overrun] {
        &self.overruns
    }
}

impl Expr {
    /// Folds numbers, collects like terms and like factors, and carries out the calls `expand(…)`
    /// and `gcd(…, …)`. Simplifying the result changes nothing. O(n log n) apart from those calls.
    ///
    /// A power of a sum of atoms is expanded if the base has 3 to 6 terms and at most 25 nodes, the
    /// exponent is at most 4, and the result has at most 35 predicted terms and 350 nodes.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let mixed: Expr = "(a + b + 1)^2 - 2a - 2b + (a + b)^4".parse()?;
    /// assert_eq!(mixed.try_simplify()?.to_string(), "a^2 + 2*a*b + b^2 + (a + b)^4 + 1");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// On a division by zero; if `expand` or `gcd` is called with arguments that it cannot take; and
    /// if folding the numbers takes more than the budget's [work](Budget::max_work).
    pub fn try_simplify(&self) -> Result<Self> {
        self.simplify_with(&SimplifyOptions::new()).map(Rewritten::into_expr)
    }

    /// [`try_simplify`](Self::try_simplify) for an expression known to be sound.
    ///
    /// # Panics
    /// Where that fails.
    #[must_use]
    #[track_caller]
    pub fn simplify(&self) -> Self {
        self.try_simplify().or_panic()
    }

    /// [`try_simplify`](Self::try_simplify) with options, and a report of the limits that were hit.
    ///
    /// # Errors
    /// As for that.
    pub fn simplify_with(&self, options: &SimplifyOptions) -> Result<Rewritten> {
        let mut pass = Pass::new(&options.budget, options.binomial_exponent, self.node_count());
        let result = pass.run(self, Place::Free)?;
        Ok(pass.finish(result))
    }

    /// [`expand_within`](Self::expand_within) the default budget, without the report.
    ///
    /// # Errors
    /// As for [`try_simplify`](Self::try_simplify).
    pub fn try_expand(&self) -> Result<Self> {
        self.expand_within(&Budget::new()).map(Rewritten::into_expr)
    }

    /// [`try_expand`](Self::try_expand) for an expression known to be sound.
    ///
    /// # Panics
    /// Where that fails.
    #[must_use]
    #[track_caller]
    pub fn expand(&self) -> Self {
        self.try_expand().or_panic()
    }

    /// Multiplies out products and positive integer powers of sums into one flat, collected sum.
    /// The time for a power is in proportion to its terms.
    ///
    /// What is over budget is only collected, and so is each product or power around it; the other
    /// terms of a sum are still expanded. Arguments of calls and bases of other powers are
    /// simplified, not expanded.
    ///
    /// # Errors
    /// As for [`try_simplify`](Self::try_simplify). Being over budget is no error.
    pub fn expand_within(&self, budget: &Budget) -> Result<Rewritten> {
        let mut pass = Pass::new(budget, 0, self.node_count());
        let result = pass.expanded(self)?.expr;
        Ok(pass.finish(result))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Free,
    /// Within reach of an expansion, whose budget alone decides what is multiplied out.
    Expanding,
}

pub(super) struct Pass<'a> {
    pub(super) collector: Collector<'a>,
    binomial_exponent: u32,
}

/// The place of an operand, unless it is behind a hold.
fn place_of_operand(expr: &Expr, place: Place, index: usize) -> Option<Place> {
    let is_natural = |exponent: &Expr| exponent.as_number().is_some_and(|n| is_integer(n) && *n > 0_u32);
    (!expr.is_held()).then(|| match expr.view() {
        View::Call("expand" | "gcd", _) => Place::Expanding,
        View::Sum(_) | View::Product(_) => place,
        View::Power(_, exponent) if index == 0 && is_natural(exponent) => place,
        _ => Place::Free,
    })
}

impl<'a> Pass<'a> {
    pub(super) fn new(budget: &'a Budget, binomial_exponent: u32, input_nodes: u64) -> Self {
        Self { collector: Collector::new(budget, input_nodes), binomial_exponent }
    }

    pub(super) fn expanded(&mut self, expr: &Expr) -> Result<Expansion> {
        let collected = self.run(expr, Place::Expanding)?;
        self.collector.expand(&collected)
    }

    fn finish(self, held: Expr) -> Rewritten {
        let (mut overruns, mut seen) = (self.collector.overruns, hashbrown::HashSet::new());
        overruns.retain(|overrun| seen.insert(*overrun));
        Rewritten { plain: held.released(), held, overruns }
    }

    fn run(&mut self, expr: &Expr, place: Place) -> Result<Expr> {
        fold(expr, place, place_of_operand, |expr, place, operands| self.node(expr, place, operands))
    }

    fn node(&mut self, expr: &Expr, place: Place, operands: Vec<Expr>) -> Result<Expr> {
        let collected = match expr.view() {
            _ if operands.is_empty() => return Ok(expr.clone()),
            View::Sum(_) => return self.collector.sum(&operands),
            View::Product(_) => self.collector.product(operands)?,
            View::Power(..) => self.collector.power(&operands[0], &operands[1])?,
            View::Call("expand", _) => return self.expand_call(expr, place, &operands),
            View::Call(name, _) => {
                let gcd = if name == "gcd" { self.collector.gcd(&operands)? } else { None };
                return Ok(gcd.unwrap_or_else(|| Expr::from_parts(expr.node().head.clone(), operands)));
            }
            View::Number(_) | View::Symbol(_) | View::Constant(_) => unreachable!("a leaf has no operands"),
        };
        if place == Place::Free { self.with_small_powers_expanded(collected) } else { Ok(collected) }
    }

    fn expand_call(&mut self, call: &Expr, place: Place, arguments: &[Expr]) -> Result<Expr> {
        let [argument] = arguments else {
            return Err(Error::new(ErrorKind::InvalidArgument, "`expand` takes one argument"));
        };
        let Expansion { expr, is_complete } = self.collector.expand(argument)?;
        // Without the call around it, a small power that the budget refused would be expanded next time.
        if !is_complete && place == Place::Free && self.has_small_power(&expr)? {
            return Ok(Expr::from_parts(call.node().head.clone(), vec![expr]));
        }
        Ok(expr)
    }

    fn has_small_power(&mut self, expr: &Expr) -> Result<bool> {
        let enter = |expr: &Expr, (), index| {
            let is_reached = place_of_operand(expr, Place::Expanding, index) == Some(Place::Expanding);
            (is_reached && !matches!(expr.view(), View::Call(..))).then_some(())
        };
        fold(
            expr,
            (),
            enter,
            |expr, (), found| Ok(found.contains(&true) || self.small_power(expr)?.is_some()),
        )
    }

    fn with_small_powers_expanded(&mut self, mut term: Expr) -> Result<Expr> {
        // An expanded factor may equal another, and make a new power with it.
        loop {
            let (number, factors) = split_term(&term);
            let expanded =
                factors.iter().map(|factor| self.small_power(factor)).collect::<Result<Vec<_>>>()?;
            if expanded.iter().all(Option::is_none) {
                return Ok(term);
            }
            let factors =
                expanded.into_iter().zip(factors).map(|(new, old)| new.unwrap_or_else(|| old.clone()));
            term = self.collector.product(factors.chain(number.cloned().map(Expr::from)))?;
        }
    }

    /// The expansion of a power, if it is within the guards.
    fn small_power(&mut self, factor: &Expr) -> Result<Option<Expr>> {
        let (base, exponent) = split_factor(factor);
        let (len, Ok(exponent @ 2..)) = (base.terms().len(), u32::try_from(exponent)) else {
            return Ok(None);
        };
        let is_binomial = len == 2 && exponent <= self.binomial_exponent;
        let is_small = SMALL_BASE_TERMS.contains(&len)
            && exponent <= SMALL_EXPONENT
            && multinomial_term_count(len, exponent).is_some_and(|terms| terms <= SMALL_TERMS);
        if !(is_binomial || is_small) || base.node_count() > SMALL_BASE_NODES {
            return Ok(None);
        }
        let bases = Bases::of(std::slice::from_ref(base));
        let is_atom =
            |base: &&Expr| matches!(base.view(), View::Symbol(_) | View::Constant(_) | View::Call(..));
        let Some(polynomial) = bases.polynomial(base).filter(|_| bases.0.iter().all(is_atom)) else {
            return Ok(None);
        };
        let (estimate, _) = polynomial.estimate_power(polynomial.coefficient_bits().unwrap_or(0.0), exponent);
        self.collector.spend(tree_work(estimate, &bases))?;
        let power = polynomial.try_pow(exponent).ok().map(|power| bases.expression(power));
        Ok(power.filter(|power| is_binomial || power.node_count() <= SMALL_RESULT_NODES))
    }
}
