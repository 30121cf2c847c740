//! Sums, products and powers of collected expressions, collected in turn: numbers are folded, like
//! terms and like factors are merged, and operands are flat and in order.

use malachite_base::num::arithmetic::traits::{CheckedRoot, Floor, Parity};

use super::node::Head;
use super::terms::{
    ONE, coefficient, is_denominator, is_integer, join_factor, join_term, split_factor, split_term,
    term_order,
};
use super::{Budget, Expr, Limit, Overrun, View};
use crate::algebra::Semiring;
use crate::poly::estimate::{GCD_PER_PRODUCT, coefficient_work};
use crate::poly::horner::signed_power;
use crate::rings::BigRational;
use crate::{Error, ErrorKind, Result};

/// The steps of work to sort one operand into its place.
const OPERAND_WORK: f64 = 100.0;
/// Collecting may take this many steps for each node of the input, beyond the budget's work. So
/// size alone never stops it, only numbers that grow or operands that are sorted again and again.
const WORK_PER_NODE: f64 = 2_000.0;

type Power = (Expr, BigRational);

pub(super) fn bits(number: &BigRational) -> f64 {
    number.size_in_bits().unwrap_or(0.0)
}

/// The work of one operation on two numbers, with the gcds that it may need.
pub(super) fn arithmetic_work(left: &BigRational, right: &BigRational) -> f64 {
    GCD_PER_PRODUCT * coefficient_work(bits(left), bits(right))
}

pub(super) struct Collector<'a> {
    pub(super) budget: &'a Budget,
    pub(super) overruns: Vec<Overrun>,
    /// The work of expansions, which are left undone when it runs out.
    pub(super) expansion_work: f64,
    /// The work left for collecting, which has no way to stop half done but an error.
    work_left: f64,
}

impl<'a> Collector<'a> {
    pub(super) fn new(budget: &'a Budget, input_nodes: u64) -> Self {
        let steps = budget.allowed(Limit::Work).max(Budget::new().allowed(Limit::Work));
        let work_left = steps as f64 + WORK_PER_NODE * input_nodes as f64;
        Self { budget, overruns: Vec::new(), expansion_work: 0.0, work_left }
    }

    /// Whether all the needs are within the budget. Each that is not goes on record.
    pub(super) fn admits(&mut self, needs: &[(Limit, u64)]) -> bool {
        let before = self.overruns.len();
        self.overruns.extend(needs.iter().filter_map(|&(limit, needed)| self.budget.overrun(limit, needed)));
        self.overruns.len() == before
    }

    pub(super) fn spend(&mut self, work: f64) -> Result<()> {
        self.work_left -= work;
        if self.work_left >= 0.0 {
            return Ok(());
        }
        let message = "folding the numbers and collecting the terms takes more steps than max_work allows";
        Err(Error::new(ErrorKind::LimitExceeded, message))
    }

    pub(super) fn add(&mut self, sum: &mut BigRational, term: &BigRational) -> Result<()> {
        let is_linear = is_integer(sum) && is_integer(term);
        self.spend(if is_linear { (bits(sum) + bits(term)) / 64.0 } else { arithmetic_work(sum, term) })?;
        *sum += term;
        Ok(())
    }

    pub(super) fn times(&mut self, left: &BigRational, right: &BigRational) -> Result<BigRational> {
        let is_plain = is_integer(left) && is_integer(right);
        self.spend(arithmetic_work(left, right) / if is_plain { GCD_PER_PRODUCT } else { 1.0 })?;
        Ok(left * right)
    }

    pub(super) fn sum(&mut self, operands: &[Expr]) -> Result<Expr> {
        let mut nonzero = operands.iter().filter(|operand| !operand.is_zero());
        if let (Some(only), None) = (nonzero.next(), nonzero.next()) {
            return Ok(only.clone());
        }
        let mut terms: Vec<&Expr> = operands.iter().flat_map(Expr::terms).collect();
        self.spend(terms.len() as f64 * OPERAND_WORK)?;
        // This sort merges runs, so terms that come from collected sums are not sorted again.
        terms.sort_by(|a, b| term_order(a, b));
        let mut collected = Vec::with_capacity(terms.len());
        for alike in terms.chunk_by(|a, b| split_term(a).1 == split_term(b).1) {
            if let [only] = *alike {
                collected.push(only.clone());
                continue;
            }
            let mut total = BigRational::from(0);
            alike.iter().try_for_each(|term| self.add(&mut total, coefficient(term)))?;
            if total != 0_u32 {
                collected.push(join_term(total, split_term(alike[0]).1.iter().cloned()));
            }
        }
        Ok(Expr::chain(Head::Sum, collected))
    }

    pub(super) fn product(&mut self, factors: impl IntoIterator<Item = Expr>) -> Result<Expr> {
        self.product_of_powers(factors.into_iter().map(|factor| (factor, ONE.clone())).collect())
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        match exponent.as_number() {
            Some(number) => self.product_of_powers(vec![(base.clone(), number.clone())]),
            None if base.as_number() == Some(&ONE) => Ok(base.clone()),
            None => Ok(base.pow(exponent)),
        }
    }

    pub(super) fn product_of_powers(&mut self, mut pending: Vec<Power>) -> Result<Expr> {
        let (mut number, mut powers) = (ONE.clone(), Vec::new());
        // Merged exponents can add up to an integer, which lets a base come apart and merge again.
        while !pending.is_empty() {
            self.take_apart(&mut pending, &mut number, &mut powers)?;
            for (base, exponent) in self.merged(std::mem::take(&mut powers))? {
                match base.as_number() {
                    Some(value) => match self.number_power(value, &exponent)? {
                        Some(parts) => pending.extend(parts),
                        None => powers.push((base, exponent)),
                    },
                    None if comes_apart(&base, &exponent) => pending.push((base, exponent)),
                    None => powers.push((base, exponent)),
                }
            }
        }
        if number == 0_u32 {
            return Ok(Expr::zero());
        }
        if let [(base, exponent)] = &powers[..]
            && base.is_sum()
            && *exponent == 1_u32
            && number != 1_u32
        {
            return self.scaled(base, &number);
        }
        powers.sort_by_key(|(base, exponent)| is_denominator(base, exponent));
        Ok(join_term(number, powers.into_iter().map(|(base, exponent)| join_factor(base, exponent))))
    }

    /// Empties `pending` into a number and powers whose bases cannot be split further.
    fn take_apart(
        &mut self,
        pending: &mut Vec<Power>,
        number: &mut BigRational,
        powers: &mut Vec<Power>,
    ) -> Result<()> {
        while let Some((base, exponent)) = pending.pop() {
            match base.view() {
                View::Number(value) if exponent == 1_u32 => *number = self.times(number, value)?,
                _ if !comes_apart(&base, &exponent) => powers.push((base, exponent)),
                View::Product(factors) => {
                    self.spend(factors.len() as f64 * bits(&exponent))?;
                    pending.extend(factors.iter().map(|factor| (factor.clone(), exponent.clone())));
                }
                _ => {
                    let (inner, inner_exponent) = split_factor(&base);
                    pending.push((inner.clone(), self.times(inner_exponent, &exponent)?));
                }
            }
        }
        Ok(())
    }

    /// The powers in order, with one for each base and none to the exponent 0.
    fn merged(&mut self, mut powers: Vec<Power>) -> Result<Vec<Power>> {
        self.spend(powers.len() as f64 * OPERAND_WORK)?;
        powers.sort_by(|a, b| a.0.cmp(&b.0));
        let mut merged: Vec<Power> = Vec::with_capacity(powers.len());
        for (base, exponent) in powers {
            match merged.last_mut() {
                Some(last) if last.0 == base => self.add(&mut last.1, &exponent)?,
                _ => merged.push((base, exponent)),
            }
        }
        merged.retain(|power| power.1 != 0_u32);
        Ok(merged)
    }

    /// A number times a sum is distributed, or `x - (x + 1)` would hide its like terms.
    fn scaled(&mut self, sum: &Expr, number: &BigRational) -> Result<Expr> {
        self.spend(sum.terms().len() as f64 * (OPERAND_WORK + bits(number)))?;
        let terms = sum.terms().iter().map(|term| {
            Ok(join_term(self.times(coefficient(term), number)?, split_term(term).1.iter().cloned()))
        });
        terms.sum()
    }

    /// Simpler factors for a non-zero power of a number, or `None` if it stays as it is.
    fn number_power(&mut self, base: &BigRational, exponent: &BigRational) -> Result<Option<Vec<Power>>> {
        let plain = |value: BigRational| (Expr::from(value), ONE.clone());
        if *base == 0_u32 && *exponent < 0_u32 {
            return Err(Error::division_by_zero());
        } else if *base == 0_u32 || *base == 1_u32 {
            return Ok(Some(vec![plain(base.clone())]));
        }
        // The principal root of a negative number is not real, so it is left alone.
        if let Ok(degree @ 2..) = u64::try_from(exponent.denominator_ref())
            && *base > 0_u32
            && degree as f64 <= bits(base) + 1.0
        {
            self.spend(arithmetic_work(base, base))?;
            if let Some(root) = base.checked_root(degree) {
                return Ok(Some(vec![(root.into(), exponent * BigRational::from(degree))]));
            }
        }
        // The whole part of the exponent comes out, so that `2^(3/2)` and `2^(1/2)` are like terms.
        self.spend(arithmetic_work(exponent, exponent))?;
        let whole = exponent.floor();
        if whole == 0_u32 {
            return Ok(None);
        }
        let count = if *base == -1 { Ok(i64::from(whole.odd())) } else { i64::try_from(&whole) };
        let size = count.map_or(f64::INFINITY, |count| bits(base) * count.unsigned_abs() as f64);
        let (true, Ok(count)) = (self.admits(&[(Limit::CoefficientBits, size as u64)]), count) else {
            return Ok(None);
        };
        self.spend(coefficient_work(size, size))?;
        let fraction = exponent - BigRational::from(whole);
        Ok(Some(vec![plain(signed_power(base, count)?), (base.clone().into(), fraction)]))
    }
}

/// `(a*b)^n` is `a^n*b^n` and `(a^r)^n` is `a^(r*n)`, but only for an integer `n`.
fn comes_apart(base: &Expr, exponent: &BigRational) -> bool {
    is_integer(exponent)
        && match base.view() {
            View::Power(_, inner) => inner.as_number().is_some(),
            view => matches!(view, View::Product(_)),
        }
}
