//! Further equations of low degree that follow from a system, by Buchberger's algorithm on a budget.
//!
//! Where the leading forms of the equations vanish together, the equations nearly vanish along a curve
//! to infinity, and a wide box takes very many splits. Just then some combination of the equations,
//! with polynomial factors, falls in degree, and that one does not vanish along the curve. Every
//! polynomial here is such a combination, exactly, so the work may stop at any point.

use std::collections::BTreeSet;

use super::layout::{Builder, Layout};
use super::system::Equation;
use crate::algebra::{Flat, GcdDomain, Group, Multiplicative, Ring, Semiring};
use crate::basis::exact::over_one_denominator;
use crate::monomial::{GradedRevLex, Indexed, PowerProduct};
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind, Poly, Result};

/// The most work in all, in steps of about a nanosecond.
const MAX_WORK: f64 = 2e9;

/// The work of moving one term, beside the arithmetic on its coefficient.
const TERM_WORK: f64 = 150.0;

/// What making a polynomial primitive costs, in products of its coefficients.
const GCD_PER_PRODUCT: f64 = 2.0;

/// The most monomials that consequences may add. More make each box dearer than they repay.
const MAX_NEW_MONOMIALS: usize = 16;

/// The most polynomials that are kept. The pairs grow with its square.
const MAX_MEMBERS: usize = 512;

type Monomial = GradedRevLex<Indexed>;
type Polynomial = Poly<BigInt, Monomial, Flat>;

#[derive(Clone)]
struct Member {
    polynomial: Polynomial,
    /// The degree that it would have if nothing had cancelled on the way to it.
    nominal_degree: i64,
}

pub(super) struct Consequences<'a> {
    equations: &'a [Equation],
    /// Each with its leading monomial. One whose leading monomial another's divides is taken out.
    members: Vec<Option<(Monomial, Member)>>,
    /// Waiting to be reduced and to join the members.
    waiting: Vec<Member>,
    /// The least common multiple of two leading monomials, and the places of the two.
    pairs: BTreeSet<(Monomial, usize, usize)>,
    work: f64,
    is_over: bool,
    has_news: bool,
}

fn divides(divisor: &Monomial, monomial: &Monomial) -> bool {
    divisor.powers().all(|(variable, exponent)| exponent <= monomial.exponent(variable))
}

fn common_multiple(a: &Monomial, b: &Monomial) -> Result<Monomial> {
    let excess = b.powers().map(|(variable, exponent)| (variable, (exponent - a.exponent(variable)).max(0)));
    Monomial::try_from_powers(a.powers().chain(excess))
}

impl<'a> Consequences<'a> {
    pub(super) fn new(equations: &'a [Equation]) -> Self {
        let member = |equation: &Equation| {
            let fractions: Vec<BigRational> = equation.terms().map(|term| term.1.clone()).collect();
            let monomials = equation.terms().map(|term| Monomial::from_powers(term.0.powers()));
            let polynomial = monomials.zip(over_one_denominator(&fractions).ok()?.0).collect();
            Some(Member { polynomial, nominal_degree: equation.total_degree()? })
        };
        let mut waiting: Vec<Member> = equations.iter().filter_map(member).collect();
        waiting.sort_by_key(|member| -member.nominal_degree);
        let (members, pairs) = Default::default();
        Self { equations, members, waiting, pairs, work: 0.0, is_over: false, has_news: false }
    }

    /// Goes on until the work so far reaches `work`.
    pub(super) fn advance(&mut self, work: f64, is_late: &dyn Fn() -> bool) {
        while !self.is_over && self.work < work && !is_late() {
            // Passing a limit only ends the search for consequences.
            self.is_over = self.members.len() >= MAX_MEMBERS || self.step() != Ok(true);
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_over
    }

    fn live(&self) -> impl Iterator<Item = &(Monomial, Member)> {
        self.members.iter().flatten()
    }

    /// Returns whether there was anything to do.
    fn step(&mut self) -> Result<bool> {
        if let Some(member) = self.waiting.pop() {
            self.insert(member)?;
            return Ok(true);
        }
        let Some((multiple, first, second)) = self.pairs.pop_first() else { return Ok(false) };
        self.work += TERM_WORK * self.members.len() as f64;
        let (Some(first), Some(second)) = (&self.members[first], &self.members[second]) else {
            return Ok(true);
        };
        // Buchberger's chain criterion: two smaller pairs through a third member say the same.
        let is_smaller =
            |a: &Monomial, b: &Monomial| common_multiple(a, b).is_ok_and(|other| other != multiple);
        let links = |lead: &Monomial| {
            divides(lead, &multiple) && is_smaller(lead, &first.0) && is_smaller(lead, &second.0)
        };
        if !self.live().any(|member| links(&member.0)) {
            let factor = multiple.try_times(&first.0.try_recip()?)?;
            let nominal_degree = first.1.nominal_degree + factor.total_degree();
            let polynomial = first.1.polynomial.try_times(&Poly::term(factor, BigInt::one()))?;
            let mut member = Member { polynomial, nominal_degree };
            self.work += cancel(&mut member, &multiple, second)?;
            self.waiting.push(member);
        }
        Ok(true)
    }

    /// Cancels every term that a leading monomial divides, from the top down.
    fn reduce(&mut self, member: &mut Member) -> Result<()> {
        let mut last: Option<Monomial> = None;
        loop {
            let lower =
                member.polynomial.terms().rev().filter(|term| last.as_ref().is_none_or(|last| term.0 < last));
            let divisor_of =
                |monomial| self.members.iter().flatten().find(|divisor| divides(&divisor.0, monomial));
            let Some((monomial, divisor)) =
                { lower }.find_map(|term| Some((term.0.clone(), divisor_of(term.0)?)))
            else {
                break;
            };
            self.work += cancel(member, &monomial, divisor)?;
            if self.work > MAX_WORK {
                return Err(Error::new(ErrorKind::LimitExceeded, "the consequences need too much work"));
            }
            last = Some(monomial);
        }
        if last.is_some() {
            self.work += GCD_PER_PRODUCT * work_on(&member.polynomial);
            member.polynomial = member.polynomial.try_primitive_part()?;
        }
        Ok(())
    }

    fn insert(&mut self, mut member: Member) -> Result<()> {
        self.reduce(&mut member)?;
        let Some(lead) = member.polynomial.leading_term().map(|term| term.0.clone()) else { return Ok(()) };
        self.has_news |= lead.total_degree() < member.nominal_degree;
        let place = self.members.len();
        self.members.push(Some((lead.clone(), member)));
        for other in 0..place {
            let Some((other_lead, mut old)) = self.members[other].take() else { continue };
            if divides(&lead, &other_lead) {
                self.waiting.push(old);
                continue;
            }
            // Reduced tails keep the coefficients short.
            if old.polynomial.terms().any(|term| divides(&lead, term.0)) {
                self.reduce(&mut old)?;
            }
            let multiple = common_multiple(&lead, &other_lead)?;
            if multiple.total_degree() < lead.total_degree() + other_lead.total_degree() {
                self.pairs.insert((multiple, other, place));
            }
            self.members[other] = Some((other_lead, old));
        }
        Ok(())
    }

    /// The system with its most useful consequences, if there are new ones since the last call.
    pub(super) fn extended(&mut self, square: &Layout) -> Option<Layout> {
        if !std::mem::take(&mut self.has_news) {
            return None;
        }
        let is_useful = |(lead, member): &&(Monomial, Member)| {
            lead.total_degree() < member.nominal_degree
                && lead.total_degree() <= i64::from(square.total_degree())
        };
        let mut useful: Vec<_> = self.live().filter(is_useful).collect();
        useful.sort_by_key(|member| &member.0);
        let mut builder = Builder::default();
        self.equations.iter().try_for_each(|equation| builder.add(equation)).ok()?;
        let max_monomials = square.monomials.len() + MAX_NEW_MONOMIALS;
        // The cost of a box grows with the square of the rows, so they are at most doubled.
        for (_, member) in useful.into_iter().take(square.unknowns()) {
            let equation: Equation =
                member.polynomial.map_coefficients(|value| value.into()).try_convert_monomials(&[]).ok()?;
            let mut larger = builder.clone();
            if larger.add(&equation).is_ok() && larger.monomial_count() <= max_monomials {
                builder = larger;
            }
        }
        Some(builder.finish(square.unknowns()))
    }
}

/// The work of multiplying each coefficient by one as long.
fn work_on(polynomial: &Polynomial) -> f64 {
    let words = |value: &BigInt| value.size_in_bits().unwrap_or(0.0) / 64.0;
    polynomial.terms().map(|term| TERM_WORK + words(term.1).powi(2) / 2.0).sum()
}

/// Takes away the multiple of a member that cancels one term, and returns the work.
fn cancel(target: &mut Member, monomial: &Monomial, (lead, divisor): &(Monomial, Member)) -> Result<f64> {
    let (own, other) = (target.polynomial.coefficient(monomial), divisor.polynomial.coefficient(lead));
    let (common, factor) = (own.gcd(&other), monomial.try_times(&lead.try_recip()?)?);
    target.nominal_degree = target.nominal_degree.max(divisor.nominal_degree + factor.total_degree());
    let taken = divisor.polynomial.try_times(&Poly::term(factor, own.try_div_exact(&common)?))?;
    target.polynomial = target.polynomial.try_scale(&other.try_div_exact(&common)?)?.try_minus(&taken)?;
    Ok(work_on(&target.polynomial) + work_on(&divisor.polynomial))
}
