//! Gcds over the integers and prime fields, from images that the kernel interpolates.
//!
//! No image has a lower degree than the gcd. So a polynomial that divides both operands, and has the
//! degree of an image, is the gcd up to a factor without that variable. Chance affects only the time.

use super::reduced::{Reduced, degrees, without_monomial, without_variables};
use crate::algebra::word_form::{WordForm, decode, encode};
use crate::algebra::{GcdDomain, Multiplicative, Ring};
use crate::dense::gcd::divides;
use crate::dense::ring_kind::is_residues;
use crate::kernel::gcd::{Images, Operand};
use crate::kernel::integers::Integers;
use crate::kernel::lift::{self, Lift};
use crate::kernel::modular::Reducer;
use crate::kernel::random::Random;
use crate::kernel::sparse::support::Support;
use crate::monomial::{Indexed, PowerProduct};
use crate::{Poly, Result};

/// From the second or third attempt on, a failure has a tiny probability.
const MAX_ATTEMPTS: u32 = 16;

/// A gcd of polynomials that both have every variable, unless each attempt was unlucky.
pub(super) fn gcd<C: GcdDomain>(
    operands: [&Reduced<C>; 2],
    operand_degrees: &[Vec<usize>; 2],
) -> Result<Option<Reduced<C>>> {
    let width = operand_degrees[0].len();
    let mut primes: Box<dyn Iterator<Item = Reducer>> = match C::WORD_FORM {
        WordForm::Residues { reducer, .. } => Box::new(std::iter::repeat(reducer()?)),
        _ => Box::new(lift::primes()),
    };
    let (mut random, mut bounds) = (Random::new(), vec![usize::MAX; width]);
    let common_scalar = || operands[0].common_content(operands[1]);
    let words = operands.map(|operand| Words::new(operand, 0, width));
    for failures in 0..MAX_ATTEMPTS {
        let Some(prime) = primes.next() else { break };
        let mut images = Images::new(prime, failures, &mut random);
        let fresh = with_residues(words.each_ref(), prime, |operands| images.degree_bounds(operands));
        bounds.iter_mut().zip(fresh).for_each(|(bound, fresh)| *bound = fresh.min(*bound));
        if bounds.iter().all(|&bound| bound == 0) {
            return common_scalar().map(|scalar| Some(Poly::constant(scalar)));
        }
        if bounds.contains(&0) {
            return without_variables(operands, &bounds).map(Some);
        }
        for side in (0..2).filter(|&side| operand_degrees[side] == bounds) {
            let primitive = operands[side].try_primitive_part()?;
            if divides(&primitive, operands[1 - side])? {
                return primitive.try_scale(&common_scalar()?).map(Some);
            }
        }
        let plan = Plan::new(operands, &words, operand_degrees, &bounds)?;
        let Some(first) =
            with_residues(plan.words(), prime, |operands| images.scaled_gcd(operands, &plan.degrees))
        else {
            continue;
        };
        let Some(primitive) = plan.lift(first, prime, &mut primes, &mut random)? else { continue };
        if degrees(&primitive, width) == bounds {
            return primitive.try_scale(&common_scalar()?).map(Some);
        }
        return primitive.try_times(&plan.content(operands)?).map(Some);
    }
    Ok(None)
}

/// A polynomial as the kernel takes it: ascending rows, in which one variable has moved to the front.
struct Words {
    support: Support,
    integers: Integers,
}

impl Words {
    fn new<C: Ring>(polynomial: &Reduced<C>, main: usize, width: usize) -> Self {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_key(|term| term.0.exponent(main));
        let support = Support::new(width, terms.iter(), |term, row| {
            row.iter_mut().zip(term.0.0.as_slice()).for_each(|(column, &exponent)| *column = exponent.into());
            if main > 0 {
                row[..=main].rotate_right(1);
            }
        });
        let encoded = encode(terms.iter().map(|term| term.1), 0).expect("integers and residues encode");
        Self { support, integers: encoded.integers }
    }
}

fn with_residues<T, const N: usize>(
    words: [&Words; N],
    prime: Reducer,
    run: impl FnOnce([Operand<'_>; N]) -> T,
) -> T {
    let residues = words.map(|words| lift::residues(&words.integers, prime));
    run(std::array::from_fn(|index| Operand { support: &words[index].support, residues: &residues[index] }))
}

/// What to interpolate: the multiple of the gcd that leads, in a main variable, with the gcd of the
/// operands' leading coefficients. That fixes the scale of each image.
struct Plan<'a, C> {
    operands: [&'a Reduced<C>; 2],
    main: usize,
    natural: &'a [Words; 2],
    /// The operands again, unless the main variable is the first already.
    moved: Option<[Words; 2]>,
    lead: Words,
    /// In the order of the kernel's columns.
    degrees: Vec<usize>,
}

impl<'a, C: GcdDomain> Plan<'a, C> {
    fn new(
        operands: [&'a Reduced<C>; 2],
        natural: &'a [Words; 2],
        operand_degrees: &[Vec<usize>; 2],
        bounds: &[usize],
    ) -> Result<Self> {
        let leading = |side: usize, column: usize| {
            let top = operand_degrees[side][column] as i64;
            operands[side].terms().filter(move |term| term.0.exponent(column) == top)
        };
        // A short leading coefficient adds few terms, and a high degree splits them into small systems.
        let cost = |&column: &usize| {
            (leading(0, column).count().min(leading(1, column).count()), std::cmp::Reverse(bounds[column]))
        };
        let (width, main) = (bounds.len(), (0..bounds.len()).min_by_key(cost).unwrap_or(0));
        let [left, right] = [0, 1].map(|side| {
            let terms = leading(side, main).map(|(m, c)| Ok((m.try_with_exponent(main, 0)?, c.clone())));
            terms.collect::<Result<Vec<_>>>().map(Reduced::from_sorted)
        });
        let lead = left?.try_gcd(&right?)?;
        let scaled = degrees(&lead, width).into_iter().enumerate().map(|(column, extra)| {
            (bounds[column] + extra).min(operand_degrees[0][column]).min(operand_degrees[1][column])
        });
        let mut degrees: Vec<usize> = scaled.collect();
        degrees[..=main].rotate_right(1);
        let moved = (main != 0).then(|| operands.map(|operand| Words::new(operand, main, width)));
        Ok(Self { operands, main, natural, moved, lead: Words::new(&lead, main, width), degrees })
    }

    fn words(&self) -> [&Words; 3] {
        let [left, right] = self.moved.as_ref().unwrap_or(self.natural);
        [left, right, &self.lead]
    }

    /// The gcd of all the coefficients of the main variable.
    fn content<const N: usize>(&self, polynomials: [&Reduced<C>; N]) -> Result<Reduced<C>> {
        let kept: Vec<usize> =
            (0..self.degrees.len()).map(|column| usize::from(column != self.main)).collect();
        without_variables(polynomials, &kept)
    }

    /// The gcd's primitive part in the main variable, from a first image and as many more as it needs.
    fn lift(
        &self,
        (support, mut residues): (Support, Vec<u64>),
        mut prime: Reducer,
        primes: &mut dyn Iterator<Item = Reducer>,
        random: &mut Random,
    ) -> Result<Option<Reduced<C>>> {
        // Gelfond's bound on a factor, so that a wrong image cannot be lifted for ever.
        let [left, _, lead] = self.words().map(|words| lift::norm_bits(&words.integers));
        let bits = left + lead + self.degrees.iter().sum::<usize>() as f64;
        let count = if is_residues::<C>() { 1 } else { lift::primes_for(bits) };
        let mut lift = Lift::new(support.len());
        for remaining in (0..count).rev() {
            if lift.add(prime, &residues) || remaining == 0 {
                let candidate = self.verified(&support, &lift.integers())?;
                if candidate.is_some() || remaining == 0 {
                    return Ok(candidate);
                }
            }
            let Some(next) = primes.next() else { break };
            let mut images = Images::new(next, 0, random);
            let Some(image) =
                with_residues(self.words(), next, |operands| images.scaled_gcd_on(operands, &support))
            else {
                break;
            };
            (prime, residues) = (next, image);
        }
        Ok(None)
    }

    /// The primitive part of a candidate, if that divides both operands.
    fn verified(&self, support: &Support, coefficients: &Integers) -> Result<Option<Reduced<C>>> {
        let one = C::one();
        let terms = support.rows().zip(coefficients.iter()).map(|(row, coefficient)| {
            let mut row: Vec<i32> = row.iter().map(|&exponent| exponent as i32).collect();
            row[..=self.main].rotate_left(1);
            Ok((Indexed::from(row.as_slice()), decode(coefficient, &one)?))
        });
        let scaled = Reduced::try_from_terms(terms.collect::<Result<Vec<_>>>()?)?;
        if scaled.degree(self.main) != Some(self.degrees[0] as i64) {
            return Ok(None);
        }
        let primitive = without_monomial(&scaled.try_div_exact(&self.content([&scaled])?)?)?;
        let [left, right] = self.operands;
        Ok((divides(&primitive, left)? && divides(&primitive, right)?).then_some(primitive))
    }
}
