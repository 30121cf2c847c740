//! Exact division, and division with remainder. This file chooses the way; each way has a file.

mod long;
mod short;
mod univariate;

use long::{Allowance, Product, divide};

use super::Poly;
use super::widen::{narrow, widen};
use crate::algebra::operators::binary_operator;
use crate::algebra::word_form::WordForm;
use crate::algebra::{Flat, Multiplicative, Ring, Semiring, Storage};
use crate::dense::division::Divisor;
use crate::dense::ring_kind::is_fractions;
use crate::error::OrPanic;
use crate::kernel::modular::is_prime;
use crate::kernel::quotient::Extent;
use crate::monomial::frame::Frame;
use crate::monomial::{Monomial, PowerProduct};
use crate::{Error, ErrorKind, Result};

#[cfg(all(doctest, feature = "malachite"))]
#[doc = include_str!("../../../docs/division.md")]
struct Manual;

impl<C: Ring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// `(q, r)` with `self == q * divisor + r`, where the divisor's leading monomial, under the
    /// order of `M`, divides no monomial of `r`. It takes one step for each pair of a term of `q` and
    /// a term of the divisor.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "x*y + 1".parse()?;
    /// let (quotient, remainder) = p.try_div_rem(&"x + y".parse()?)?;
    /// assert_eq!((quotient.to_string(), remainder.to_string()), ("y".into(), "-y^2 + 1".into()));
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the divisor is zero, an exponent is negative, the divisor's leading coefficient does not
    /// divide one that it has to cancel, the arithmetic overflows, or the results take 1 GiB
    /// more than four times the dividend.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (lead, _) = divisor.leading_term().ok_or_else(Error::division_by_zero)?;
        if self
            .monomials()
            .chain(divisor.monomials())
            .any(|monomial| monomial.powers().any(|power| power.1 < 0))
        {
            let message = "division with remainder needs exponents that are not negative";
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let frame = self.frame_with(divisor);
        let mut cofactor = cofactors(&frame, lead);
        self.long_division(divisor, Allowance::Large, |monomial| {
            cofactor(monomial, &|row| row.iter().all(|&e| e >= 0))
        })
    }

    /// `(q, r)` with `self == q * divisor + r`, where the divisor's leading monomial divides no
    /// monomial of `r`.
    ///
    /// # Panics
    /// Where [`try_div_rem`](Self::try_div_rem) fails.
    #[must_use]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).or_panic()
    }

    pub(super) fn frame_with(&self, other: &Self) -> Frame {
        self.any_frame_with(other).expect("a power product has a frame")
    }
}

impl<C: Ring, M: Monomial, B: Storage> Poly<C, M, B> {
    fn any_frame_with(&self, other: &Self) -> Option<Frame> {
        M::frame_of_any_width(self.monomials().chain(other.monomials()))
    }

    pub(super) fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        let Some((lead, coefficient)) = divisor.leading_term() else {
            return if C::one().is_zero() { Ok(Self::zero()) } else { Err(Error::division_by_zero()) };
        };
        if self.is_zero() {
            return Ok(Self::zero());
        }
        if divisor.len() == 1
            && let Ok(inverse) = lead.try_recip()
        {
            let divisor = Divisor::new(coefficient);
            let terms =
                self.terms().map(|(monomial, c)| Ok((monomial.try_times(&inverse)?, divisor.divide(c)?)));
            return Self::try_from_terms(terms.collect::<Result<Vec<_>>>()?);
        }
        if const { is_fractions::<C>() && cfg!(feature = "malachite") } {
            // By Gauss's lemma, a primitive divisor leaves a quotient of integers.
            let ((dividend, below), (divisor, above)) = (widen(self)?, widen(divisor)?);
            let content = divisor.try_content()?;
            let quotient = dividend.quotient_of_sums(&divisor.divided_by_scalar(&content)?)?;
            let content: Self = narrow(&Poly::constant(content))?;
            let scale = above.try_div_exact(&below.try_times(&content.coefficient(&M::one()))?)?;
            let quotient: Self = narrow(&quotient)?;
            return if scale.is_one() { Ok(quotient) } else { quotient.try_scale(&scale) };
        }
        self.quotient_of_sums(divisor)
    }

    pub(super) fn divided_by_scalar(&self, divisor: &C) -> Result<Self> {
        let divisor = Divisor::new(divisor);
        self.try_map_coefficients(|coefficient| divisor.divide(coefficient))
    }

    /// The exact quotient of two polynomials that are not zero.
    fn quotient_of_sums(&self, divisor: &Self) -> Result<Self> {
        let Some(frame) = self.any_frame_with(divisor) else { return self.quotient_in_own_monoid(divisor) };
        let extents = [self, divisor].map(|polynomial| polynomial.extent(&frame));
        let bounded = self.bounded_quotient(divisor, &frame, &extents);
        if bounded.as_ref().err().is_none_or(|error| error.kind() != ErrorKind::NotDivisible)
            || is_integral::<C>()
        {
            return bounded;
        }
        // With zero divisors the extreme terms of a product may vanish, so it does not bound its factors.
        let lowest = if frame.range.0 < 0 { i64::MIN } else { 0 };
        let floor = extents[0].low.iter().zip(&extents[1].low).map(|(a, b)| (a - b).clamp(lowest, 0));
        let floor: Vec<i64> = floor.collect();
        let above_floor = |row: &[i64]| row.iter().zip(&floor).all(|(exponent, least)| exponent >= least);
        self.quotient_among(divisor, &frame, Allowance::Small, &above_floor).or(bounded)
    }

    /// The quotient, given that each of its degrees is the difference of those of the operands.
    fn bounded_quotient(&self, divisor: &Self, frame: &Frame, extents: &[Extent; 2]) -> Result<Self> {
        let extent = extents[0].minus(&extents[1]).ok_or_else(Error::inexact_division)?;
        if frame.range.0 == 0 && extent.low.iter().any(|&exponent| exponent < 0) {
            let message = "the division is not exact: it needs a negative exponent";
            return Err(Error::new(ErrorKind::NotDivisible, message));
        }
        frame.check_row(&extent.low[..frame.width])?;
        frame.check_row(&extent.high[..frame.width])?;
        if let Some(quotient) = univariate::quotient([self, divisor], frame, extents, &extent) {
            return quotient;
        }
        let attempt = |allowance| match short::candidate(self, divisor, frame, &extent, allowance) {
            Some(candidate) => {
                let candidate: Poly<C, M, Flat> = candidate?;
                let product = candidate.try_times(&divisor.clone().into_storage())?;
                let agrees = product.len() == self.len() && product.terms().eq(self.terms());
                if agrees { Ok(candidate.into_storage()) } else { Err(Error::inexact_division()) }
            }
            None => self.quotient_among(divisor, frame, allowance, &|row| extent.contains(row)),
        };
        // A quotient that outgrows its dividend is most likely that of a division that is not exact.
        match attempt(Allowance::Small) {
            Err(error) if error.kind() == ErrorKind::LimitExceeded => {}
            quotient => return quotient,
        }
        if short::is_refuted(self, divisor, frame) {
            Err(Error::inexact_division())
        } else {
            attempt(Allowance::Large)
        }
    }

    fn extent(&self, frame: &Frame) -> Extent {
        let (mut extent, mut row) = (Extent::empty(frame.width), vec![0; frame.width]);
        for monomial in self.monomials() {
            row.fill(0);
            monomial.write_row(frame, &mut row);
            extent.include(&row);
        }
        extent
    }

    /// The exact quotient, if `allowed` accepts all of its exponents.
    fn quotient_among(
        &self,
        divisor: &Self,
        frame: &Frame,
        allowance: Allowance,
        allowed: &RowTest<'_>,
    ) -> Result<Self> {
        let mut cofactor = cofactors(frame, divisor.leading_term().ok_or_else(Error::division_by_zero)?.0);
        let exactly =
            |monomial: &M| cofactor(monomial, allowed)?.map(Some).ok_or_else(Error::inexact_division);
        Ok(self.long_division(divisor, allowance, exactly)?.0)
    }

    /// For monomials of a user's own, of which only the order and the inverses are known.
    fn quotient_in_own_monoid(&self, divisor: &Self) -> Result<Self> {
        let inverse = divisor.leading_term().ok_or_else(Error::division_by_zero)?.0.try_recip()?;
        let (lowest, divisor_lowest) = (self.monomials().min(), divisor.monomials().min());
        let exactly = |monomial: &M| {
            let cofactor = monomial.try_times(&inverse)?;
            let reach = divisor_lowest.map(|low| cofactor.try_times(low)).transpose()?;
            if reach.as_ref() < lowest { Err(Error::inexact_division()) } else { Ok(Some(cofactor)) }
        };
        Ok(self.long_division(divisor, Allowance::Small, exactly)?.0)
    }

    /// Long division under the order of `M`. `cofactor` divides a monomial by the divisor's leading
    /// one, or leaves it to the remainder.
    fn long_division(
        &self,
        divisor: &Self,
        allowance: Allowance,
        cofactor: impl FnMut(&M) -> Result<Option<M>>,
    ) -> Result<(Self, Self)> {
        let descending =
            |polynomial: &Self| polynomial.terms().rev().map(|(m, c)| (m.clone(), c.clone())).collect();
        let product = |left: &M, right: &M| left.try_times(right).map(Product::At);
        let divisor: Vec<_> = descending(divisor);
        let [quotient, remainder] = divide(descending(self), &divisor, allowance, cofactor, product)?;
        Ok((Self::from_sorted(quotient), Self::from_sorted(remainder)))
    }
}

type RowTest<'a> = dyn Fn(&[i64]) -> bool + 'a;

/// A function that divides a monomial by `lead`, if a test accepts the exponents of the result.
fn cofactors<M: Monomial>(frame: &Frame, lead: &M) -> impl FnMut(&M, &RowTest<'_>) -> Result<Option<M>> {
    let (mut lead_row, mut row) = (vec![0; frame.width], vec![0; frame.width]);
    lead.write_row(frame, &mut lead_row);
    move |monomial, allowed| {
        row.fill(0);
        monomial.write_row(frame, &mut row);
        row.iter_mut().zip(&lead_row).for_each(|(exponent, lead)| *exponent -= lead);
        allowed(&row).then(|| frame.check_row(&row).map(|()| M::from_row(frame, &row))).transpose()
    }
}

/// Whether the ring is known to be exact and without zero divisors.
fn is_integral<C: Semiring>() -> bool {
    match C::WORD_FORM {
        WordForm::Opaque => false,
        WordForm::Residues { reducer, .. } => reducer().is_ok_and(|reducer| is_prime(reducer.modulus())),
        WordForm::Integers { .. } | WordForm::Fractions { .. } => true,
    }
}

binary_operator!([C: Ring, M: Monomial, B: Storage] Poly<C, M, B>, Div::div, DivAssign::div_assign, |a, b| a.exact_quotient(b));
