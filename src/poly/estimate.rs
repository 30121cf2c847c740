//! Predicts the size and the cost of a product or a power, in one pass over the operands.

use super::Poly;
use crate::algebra::word_form::{WordForm, encode};
use crate::algebra::{Semiring, Storage};
use crate::kernel::sparse::support::{Bounds, binomial};
use crate::monomial::Monomial;

/// The work of making one term of a result, in the steps of [`Estimate::work`].
pub(crate) const TERM_WORK: f64 = 30.0;
/// How many products a gcd of big numbers costs, or a root.
pub(crate) const GCD_PER_PRODUCT: f64 = 10.0;
/// The most bits that finding a common denominator may add to all the coefficients together.
const MAX_CLEARED_GROWTH: u64 = 1 << 28;
/// The work of a transform product, per word of its result.
const TRANSFORM_WORK: f64 = 150.0;
/// The work per pair of terms where monomials do not pack and each pair searches a tree.
const UNPACKED_PAIR_WORK: f64 = 300.0;
/// Below this many terms in a result, tighter bounds are not worth finding.
const MIN_BOUNDED_TERMS: f64 = 64.0;
/// The multinomial theorem is used while it makes at most this many terms per possible monomial.
/// Beyond that, sorting the terms that collide costs more than repeated products do.
const MAX_COLLISIONS: f64 = 2.0;
/// Where arithmetic rounds, binomials and powers of coefficients leave the range of a float long
/// before their products do, so larger exponents go by products.
const MAX_INEXACT_MULTINOMIAL: u32 = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    /// An upper bound on the number of terms.
    pub(crate) terms: f64,
    /// About the size of the largest coefficient; 0 if coefficients have a fixed size.
    pub(crate) bits: f64,
    /// In steps of about one product of two words.
    pub(crate) work: f64,
}

/// The work of one product of coefficients of these sizes.
pub(crate) fn coefficient_work(left_bits: f64, right_bits: f64) -> f64 {
    let (left, right) = (left_bits / 64.0 + 1.0, right_bits / 64.0 + 1.0);
    (left * right).min((left + right) * TRANSFORM_WORK)
}

/// The bits that adding up `count` coefficients adds.
pub(crate) fn carry_bits<C>(count: f64) -> f64 {
    if std::mem::needs_drop::<C>() { count.max(1.0).log2() } else { 0.0 }
}

fn transform_work<C: Semiring>(bounds: Option<&Bounds>, bits: f64) -> f64 {
    match bounds {
        Some(bounds) if !matches!(C::WORD_FORM, WordForm::Opaque) => {
            bounds.box_size() * (bits / 64.0 + 1.0) * TRANSFORM_WORK
        }
        _ => f64::INFINITY,
    }
}

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The size of the largest coefficient, if the ring can tell.
    pub(crate) fn coefficient_bits(&self) -> Option<f64> {
        self.terms
            .unordered()
            .try_fold(0.0, |max: f64, (_, coefficient)| Some(max.max(coefficient.size_in_bits()?)))
    }

    pub(super) fn monomials(&self) -> impl ExactSizeIterator<Item = &M> {
        self.terms.unordered().map(|term| term.0)
    }

    pub(crate) fn estimate_product(&self, bits: f64, other: &Self, other_bits: f64) -> Estimate {
        let pairs = self.len() as f64 * other.len() as f64;
        let mut pair_work = coefficient_work(bits, other_bits);
        let mut bounds = None;
        if pairs >= MIN_BOUNDED_TERMS {
            match M::frame(self.monomials().chain(other.monomials())) {
                Some(frame) => {
                    bounds = Some(frame.bounds(self.monomials()).plus(&frame.bounds(other.monomials())))
                }
                None => pair_work += UNPACKED_PAIR_WORK,
            }
        }
        let terms = bounds.as_ref().map_or(pairs, |bounds| bounds.max_terms().min(pairs));
        let bits = bits + other_bits + carry_bits::<C>(self.len().min(other.len()) as f64);
        let work = (pairs * pair_work).min(transform_work::<C>(bounds.as_ref(), bits)) + terms * TERM_WORK;
        Estimate { terms, bits, work }
    }

    /// The estimate for a power of a polynomial of two or more terms, and whether the multinomial
    /// theorem is the way to compute it.
    pub(crate) fn estimate_power(&self, bits: f64, exponent: u32) -> (Estimate, bool) {
        let (len, power) = (self.len() as f64, f64::from(exponent));
        let choices = binomial(power + len - 1.0, power);
        let frame = if choices >= MIN_BOUNDED_TERMS { M::frame(self.monomials()) } else { None };
        let bounds = frame.map(|frame| frame.bounds(self.monomials()).multiple(exponent));
        let terms = bounds.as_ref().map_or(choices, |bounds| bounds.max_terms().min(choices));
        let power_bits = power * (bits + carry_bits::<C>(len));
        let is_multinomial = C::COMMUTATIVE
            && M::COMMUTATIVE
            && (C::EXACT || exponent <= MAX_INEXACT_MULTINOMIAL)
            && choices <= MAX_COLLISIONS * terms;
        let balanced_work = coefficient_work(power_bits / 2.0, power_bits / 2.0);
        let work = if is_multinomial {
            // With unit coefficients, the only large factors are the binomials.
            choices * (TERM_WORK + if bits == 0.0 && len == 2.0 { power_bits / 8.0 } else { balanced_work })
        } else {
            let by_steps = power * terms * (len * coefficient_work(power_bits, bits) + TERM_WORK) / 2.0;
            let by_squares =
                (terms * terms * balanced_work / 4.0).min(transform_work::<C>(bounds.as_ref(), power_bits));
            by_steps.min(2.0 * by_squares)
        };
        (Estimate { terms, bits: power_bits, work }, is_multinomial)
    }
}

/// The estimates above take every sum to be about as long as its terms, which a sum of fractions is
/// not. These give the true size and the further work of the gcds, or `None` if no fractions are
/// added. They clear the denominators, so call them only once the first estimate is affordable.
impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    pub(crate) fn estimate_fractions_in_product(&self, other: &Self, product: Estimate) -> Option<Estimate> {
        if self.len().min(other.len()) <= 1 {
            return None;
        }
        let (left, right) = (self.common_denominator()?, other.common_denominator()?);
        product
            .with_fractions(self.len() as f64 * other.len() as f64, [left[0] + right[0], left[1] + right[1]])
    }

    pub(crate) fn estimate_fractions_in_power(&self, exponent: u32, power: Estimate) -> Option<Estimate> {
        if exponent <= 1 {
            return None;
        }
        let exponent = f64::from(exponent);
        let choices = binomial(exponent + self.len() as f64 - 1.0, exponent);
        power.with_fractions(choices, self.common_denominator()?.map(|bits| bits * exponent))
    }

    /// Bounds on the bits of the common denominator, and on how far they pass the largest coefficient.
    fn common_denominator(&self) -> Option<[f64; 2]> {
        if const { !matches!(C::WORD_FORM, WordForm::Fractions { .. }) } {
            return None;
        }
        let coefficients = self.terms.unordered().map(|term| term.1);
        let bits = match encode(coefficients.clone(), MAX_CLEARED_GROWTH / self.len() as u64) {
            Some(encoded) => encoded.denominator.size_in_bits()?,
            None => coefficients.filter_map(C::size_in_bits).sum(),
        };
        Some([bits, (bits - self.coefficient_bits()?).max(0.0)])
    }
}

impl Estimate {
    /// For terms that are sums of so many products in all, over a common denominator.
    fn with_fractions(self, products: f64, [denominator_bits, growth]: [f64; 2]) -> Option<Self> {
        // A numerator grows with its denominator, but neither passes what the addends bring.
        let bits = (self.bits + 2.0 * growth).min(self.bits * products / self.terms);
        let gcd_work = GCD_PER_PRODUCT * coefficient_work(bits / 2.0, denominator_bits.min(bits / 2.0));
        (denominator_bits > 0.0).then_some(Self { terms: self.terms, bits, work: self.terms * gcd_work })
    }
}
