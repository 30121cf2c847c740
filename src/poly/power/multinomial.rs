//! The multinomial theorem, in time proportional to the number of terms that it gives.
//!
//! A term of (t₁ + … + tₖ)ⁿ picks an exponent for each tᵢ in turn, and C(rest, e) ways to place it
//! among the factors that remain. Nothing is divided, so this holds in every characteristic.

use super::binomials::Binomials;
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::{Multiplicative, Semiring};
use crate::kernel::memory;
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;
use crate::{Error, ErrorKind, Result};

/// The ascending terms of a power of a sum of two or more ascending terms, all of which commute.
pub(super) fn expand<C: Semiring, M: Monomial>(base: &[(&M, &C)], exponent: u32) -> Result<Vec<(M, C)>> {
    let count = super::multinomial_term_count(base.len(), exponent).and_then(|count| count.try_into().ok());
    let exponent = exponent as usize;
    let binomials = Binomials::new(exponent, base.len() > 2)?;
    // In one frame, named monomials share their list of names and multiply as plain vectors.
    let frame = M::frame(base.iter().map(|term| term.0));
    let support = frame.as_ref().map(|frame| frame.support(base.iter().map(|term| term.0)));
    let mut powers = Vec::with_capacity(base.len());
    for (index, &(monomial, coefficient)) in base.iter().enumerate() {
        let monomial = match (&frame, &support) {
            (Some(frame), Some(support)) => M::from_row(frame, support.row(index)),
            _ => monomial.clone(),
        };
        let coefficients = successive_powers(coefficient, exponent)?;
        // The other factors of a term may be large enough to bring it back within range.
        if !C::EXACT && coefficients[exponent].is_zero() {
            return Err(Error::new(
                ErrorKind::Overflow,
                "underflow: a power of a coefficient rounds to zero",
            ));
        }
        powers.push(successive_powers(&monomial, exponent)?.into_iter().zip(coefficients).collect());
    }
    let mut expansion = Expansion { frame, powers, binomials, tails: Vec::new() };
    let mut terms = Vec::new();
    memory::try_reserve(&mut terms, count.unwrap_or(usize::MAX))?;
    // With three terms or fewer, no power of the lowest two is needed twice.
    if base.len() > 3 {
        expansion.tails = (0..=exponent).map(|rest| expansion.tail(rest).collect()).collect::<Result<_>>()?;
    }
    expansion.emit(base.len(), exponent, &M::one(), &C::one(), &mut terms)?;
    collect_like_keys(&mut terms)?;
    memory::trim(&mut terms);
    Ok(terms)
}

fn successive_powers<T: Multiplicative>(base: &T, exponent: usize) -> Result<Vec<T>> {
    let mut powers = vec![T::one()];
    for previous in 0..exponent {
        powers.push(powers[previous].try_times(base)?);
    }
    Ok(powers)
}

struct Expansion<M, C> {
    frame: Option<Frame>,
    /// `powers[i][e]` is term `i` to the power `e`.
    powers: Vec<Vec<(M, C)>>,
    binomials: Binomials<C>,
    /// The terms of each power of the sum of the lowest two terms, if they are kept.
    tails: Vec<Vec<(M, C)>>,
}

impl<M: Monomial, C: Semiring> Expansion<M, C> {
    /// Each exponent of a product lies between those of the terms' own powers, which are known to fit.
    #[inline(always)]
    fn times(&self, left: &M, right: &M) -> Result<M> {
        match &self.frame {
            Some(frame) => Ok(M::product_in(frame, left, right)),
            None => left.try_times(right),
        }
    }

    #[inline(always)]
    fn push(&self, monomial: &M, coefficient: &C, factor: &(M, C), terms: &mut Vec<(M, C)>) -> Result<()> {
        // The coefficient is computed in its place: moving one that was just written stalls the processor.
        let index = terms.len();
        terms.push((self.times(monomial, &factor.0)?, C::zero()));
        terms[index].1.try_add_product(coefficient, &factor.1)
    }

    /// The terms of the sum of the lowest two terms to the power `rest`.
    fn tail(&self, rest: usize) -> impl Iterator<Item = Result<(M, C)>> {
        (0..=rest).map(move |exponent| {
            let (low, high) = (&self.powers[0][rest - exponent], &self.powers[1][exponent]);
            let coefficient = self.binomials.get(rest, exponent).try_times(&low.1.try_times(&high.1)?)?;
            Ok((low.0.try_times(&high.0)?, coefficient))
        })
    }

    /// Appends a term times the sum of the lowest `count` terms to the power `rest`.
    ///
    /// Each call gives one term a non-zero exponent, so the depth is at most the lesser of the
    /// exponent and the number of terms; a result that fits in memory keeps that below 20. When
    /// each term of the base brings a new variable, the output ascends as it is.
    fn emit(
        &self,
        count: usize,
        rest: usize,
        monomial: &M,
        coefficient: &C,
        terms: &mut Vec<(M, C)>,
    ) -> Result<()> {
        match self.tails.get(rest) {
            Some(tails) => {
                for tail in tails {
                    self.push(monomial, coefficient, tail, terms)?;
                }
            }
            None => self.tail(rest).try_for_each(|tail| self.push(monomial, coefficient, &tail?, terms))?,
        }
        for index in 2..count {
            let powers = &self.powers[index];
            for (exponent, power) in powers.iter().enumerate().take(rest).skip(1) {
                let weight = self.binomials.get(rest, exponent).try_times(&power.1)?;
                self.emit(
                    index,
                    rest - exponent,
                    &self.times(monomial, &power.0)?,
                    &coefficient.try_times(&weight)?,
                    terms,
                )?;
            }
            self.push(monomial, coefficient, &powers[rest], terms)?;
        }
        Ok(())
    }
}
