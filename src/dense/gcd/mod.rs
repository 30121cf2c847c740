//! Greatest common divisors and what is built on them.

mod euclid;
mod modular;
mod resultant;
mod square_free;
mod subresultant;
pub(crate) mod widen;

use super::Dense;
use super::ring_kind::{is_fixed_width_integers, is_fractions, is_integers};
use crate::algebra::{GcdDomain, Ring};
use crate::error::OrPanic;
use crate::{ErrorKind, Result};

impl<C: GcdDomain> Dense<C> {
    /// The gcd of the coefficients, times the [unit part](GcdDomain::unit_part) of the leading one:
    /// over a field, that coefficient itself. So `self` is its content times its primitive part.
    /// O(n) gcds.
    ///
    /// # Errors
    /// If it does not fit the type.
    pub fn try_content(&self) -> Result<C> {
        self.content_in_own_ring().or_else(|error| {
            // The gcd of the most negative integer with itself does not fit, though the content may.
            if const { is_fixed_width_integers::<C>() }
                && let Some((wide, _)) = widen::widen(self)
            {
                return widen::narrow_one(&wide.content_in_own_ring()?);
            }
            Err(error)
        })
    }

    fn content_in_own_ring(&self) -> Result<C> {
        let Some(leading) = self.leading_coefficient() else { return Ok(C::zero()) };
        let mut common =
            self.coefficients.iter().find(|coefficient| !coefficient.is_zero()).unwrap_or(leading).clone();
        for coefficient in self.coefficients.iter().rev() {
            common = common.try_gcd(coefficient)?;
            if common.is_one() {
                break;
            }
        }
        common.try_times(&leading.unit_part())
    }

    /// The gcd of the coefficients, with the sign of the leading one. O(n) gcds.
    ///
    /// # Panics
    /// Where [`try_content`](Self::try_content) fails.
    #[track_caller]
    pub fn content(&self) -> C {
        self.try_content().or_panic()
    }

    /// `self` divided by its content: monic over a field, and with coprime coefficients and a
    /// positive leading one over the integers. That of zero is zero. O(n) gcds.
    ///
    /// # Errors
    /// If a coefficient does not fit the type.
    pub fn try_primitive_part(&self) -> Result<Self> {
        self.divided_by_scalar(&self.try_content()?)
    }

    /// `self` divided by its content. O(n) gcds.
    ///
    /// # Panics
    /// Where [`try_primitive_part`](Self::try_primitive_part) fails.
    #[must_use]
    #[track_caller]
    #[doc(alias = "monic")]
    pub fn primitive_part(&self) -> Self {
        self.try_primitive_part().or_panic()
    }

    /// The associate whose leading coefficient has the unit part 1.
    fn unit_normal(&self) -> Result<Self> {
        self.divided_by_scalar(&self.leading_coefficient().map_or_else(C::one, C::unit_part))
    }
}

/// Whether a candidate for a gcd divides an operand. Only another failure is an error.
pub(crate) fn divides<R: Ring>(divisor: &R, dividend: &R) -> Result<bool> {
    match dividend.try_div_exact(divisor) {
        Err(error) if error.kind() == ErrorKind::NotDivisible => Ok(false),
        quotient => quotient.map(|_| true),
    }
}

pub(super) fn gcd<C: GcdDomain>(left: &Dense<C>, right: &Dense<C>) -> Result<Dense<C>> {
    if const { widen::helps::<C>() }
        && let Some(((left, _), (right, _))) = widen::widen(left).zip(widen::widen(right))
    {
        return widen::narrow_associate(&gcd_in_own_ring(&left, &right)?);
    }
    gcd_in_own_ring(left, right)
}

fn gcd_in_own_ring<C: GcdDomain>(left: &Dense<C>, right: &Dense<C>) -> Result<Dense<C>> {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    if short.is_zero() {
        return long.unit_normal();
    }
    let (long_content, short_content) = (long.try_content()?, short.try_content()?);
    let (long, short) = (long.divided_by_scalar(&long_content)?, short.divided_by_scalar(&short_content)?);
    let primitive = if const { is_integers::<C>() || is_fractions::<C>() } {
        modular::gcd(&long, &short)?
    } else {
        let (long, short) = euclid::reduce(long, short, None)?;
        subresultant::gcd(long, short)?
    };
    primitive.try_scale(&long_content.try_gcd(&short_content)?)
}
