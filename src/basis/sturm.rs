//! Sturm sequences, in exact integers.

use std::cmp::Ordering;

use malachite_base::num::arithmetic::traits::Sign;
use malachite_base::num::logic::traits::SignificantBits;

use super::count::{Span, count_roots, zero_polynomial};
use super::exact::Exact;
use super::{RealRange, ToRational};
use crate::algebra::{Additive, Differentiate, Group, Multiplicative, Ring, Semiring};
use crate::rings::{BigInt, BigRational};
use crate::{Dense, Error, ErrorKind, Result};

/// The most operations on words that one sequence may take: about ten seconds.
const MAX_WORK: f64 = 1e9;

/// The Sturm sequence of a polynomial: itself, its derivative, and then each negated remainder.
///
/// Keep one to count roots in many intervals. All of it is exact, and uses no tolerance.
///
/// ```
/// use ringwork::prelude::*;
///
/// // x (x − 1) (2x − 1)
/// let sturm = Dense::<i64>::from([0, 1, -3, 2]).try_sturm_sequence()?;
/// let [zero, one] = [0, 1].map(BigRational::from);
/// assert_eq!(sturm.try_count_roots(&zero..=&one)?, 3);
/// assert_eq!(sturm.try_count_roots(&zero..&one)?, 2);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sturm {
    polynomials: Vec<Dense<BigInt>>,
    /// The same without their common factor, at whose roots they would all vanish; empty if it is 1.
    reduced: Vec<Dense<BigInt>>,
}

/// The polynomial divided by the positive gcd of its coefficients.
fn primitive(polynomial: &Dense<BigInt>) -> Result<Dense<BigInt>> {
    let part = polynomial.try_primitive_part()?;
    Ok(if leading_sign(&part) == leading_sign(polynomial) { part } else { part.negated() })
}

fn leading_sign(polynomial: &Dense<BigInt>) -> Ordering {
    polynomial.leading_coefficient().map_or(Ordering::Equal, Sign::sign)
}

fn sign_at(polynomial: &Dense<BigInt>, point: &BigRational) -> Ordering {
    let numerator = BigInt::from_sign_and_abs_ref(*point >= 0, point.numerator_ref());
    let (denominator, mut value, mut scale) =
        (BigInt::from(point.denominator_ref()), BigInt::zero(), BigInt::one());
    for coefficient in polynomial.coefficients().iter().rev() {
        value *= &numerator;
        value.add_product(coefficient, &scale);
        scale *= &denominator;
    }
    value.sign()
}

/// How often the sign changes, with zeros skipped.
pub(super) fn variations(signs: impl Iterator<Item = Ordering>) -> usize {
    let mut last = None;
    signs.filter(|sign| sign.is_ne()).filter(|&sign| last.replace(sign) == Some(sign.reverse())).count()
}

fn integers<C: Semiring + ToRational>(polynomial: &Dense<C>) -> Result<Exact> {
    Exact::new(&[polynomial.degree().ok_or_else(zero_polynomial)?], polynomial.coefficients())
}

impl Sturm {
    /// The sequence of a polynomial with integer, rational or float coefficients, taken exactly. It
    /// takes O(degree²) operations on integers of about 2 × degree times the coefficients' length.
    ///
    /// # Errors
    /// If the polynomial is zero, a coefficient is NaN or infinite, or the work passes a limit of
    /// about ten seconds, as it does near degree 300 with coefficients of 64 bits.
    pub fn new<C: Semiring + ToRational>(polynomial: &Dense<C>) -> Result<Self> {
        let mut polynomials = vec![primitive(&Dense::new(integers(polynomial)?.numerators.values))?];
        let (mut next, mut work) = (polynomials[0].try_derivative(0)?, 0.0);
        while !next.is_zero() {
            let (dividend, divisor) = (&polynomials[polynomials.len() - 1], primitive(&next)?);
            let words = divisor.coefficients().iter().map(|value| value.significant_bits() / 64 + 1).max();
            let steps = (dividend.len() - divisor.len() + 1) as f64;
            work += dividend.len() as f64 * steps * (steps * words.unwrap_or(1) as f64).powf(1.5);
            if work > MAX_WORK {
                return Err(Error::new(
                    ErrorKind::LimitExceeded,
                    "the Sturm sequence needs more work than the limit",
                ));
            }
            // Pseudo-division scales by the divisor's leading coefficient, which must not flip a sign.
            let positive = if leading_sign(&divisor).is_lt() { divisor.negated() } else { divisor.clone() };
            next = dividend.try_pseudo_div_rem(&positive)?.1.negated();
            polynomials.push(divisor);
        }
        let common = &polynomials[polynomials.len() - 1];
        let with_common_factor = polynomials.iter().filter(|_| common.len() > 1);
        let reduced = with_common_factor.map(|member| member.try_div_exact(common)).collect::<Result<_>>()?;
        Ok(Self { polynomials, reduced })
    }

    /// The members, each scaled by a positive number to integers with no common factor. The last is
    /// the gcd of the polynomial and its derivative.
    pub fn polynomials(&self) -> &[Dense<BigInt>] {
        &self.polynomials
    }

    /// How often the sign changes along the sequence at a point, with zeros skipped. At a multiple
    /// root it is the count just above that root. O(degree²).
    pub fn sign_changes(&self, point: &BigRational) -> usize {
        let members = if self.reduced.is_empty() { &self.polynomials } else { &self.reduced };
        variations(members.iter().map(|member| sign_at(member, point)))
    }

    /// The number of distinct real roots in a range, which says by its form which ends count:
    /// `a..=b`, `a..b`, `..`, or a pair of [`Bound`](std::ops::Bound)s. O(degree²).
    ///
    /// # Errors
    /// If the lower end is above the upper.
    pub fn try_count_roots(&self, range: impl RealRange) -> Result<usize> {
        Ok(self.count(&Span::new(&range)?))
    }

    pub(super) fn count(&self, span: &Span) -> usize {
        let is_root = |point: &BigRational| sign_at(&self.polynomials[0], point).is_eq();
        let far_below = |member: &Dense<BigInt>| match member.len() % 2 {
            0 => leading_sign(member).reverse(),
            _ => leading_sign(member),
        };
        // The changes at a point are those just above it, and a root there takes one away.
        let changes =
            |point, just_below: bool| self.sign_changes(point) + usize::from(just_below && is_root(point));
        let below = match &span.low {
            Some(end) => changes(&end.point, end.included),
            None => variations(self.polynomials.iter().map(far_below)),
        };
        let above = match &span.high {
            Some(end) => changes(&end.point, !end.included),
            None => variations(self.polynomials.iter().map(leading_sign)),
        };
        // An open range from a root to itself would count −1.
        below.saturating_sub(above)
    }
}

impl<C: Semiring + ToRational> Dense<C> {
    /// The exact Sturm sequence.
    ///
    /// # Errors
    /// As for [`Sturm::new`], which also gives the cost.
    pub fn try_sturm_sequence(&self) -> Result<Sturm> {
        Sturm::new(self)
    }

    /// The exact number of distinct real roots in a range, which says by its form which ends count:
    /// `a..=b`, `a..b`, `..`, or a pair of [`Bound`](std::ops::Bound)s. It costs at most a Sturm
    /// sequence, and much less where a few bisections of a finite range part the roots.
    ///
    /// # Errors
    /// If the lower end is above the upper, and as for [`Sturm::new`].
    pub fn try_count_roots(&self, range: impl RealRange) -> Result<usize> {
        count_roots(integers(self)?, &Span::new(&range)?)
    }
}
