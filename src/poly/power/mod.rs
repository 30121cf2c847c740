//! Powers: by the multinomial theorem where terms seldom collide, and otherwise by products.

mod binomials;
mod multinomial;

use super::Poly;
use crate::algebra::{Flat, Multiplicative, Semiring, Storage};
use crate::error::OrPanic;
use crate::kernel::modular::gcd;
use crate::monomial::Monomial;
use crate::{Error, ErrorKind, Result};

/// A power that may take more bytes than this is refused, where trying it could end in an abort.
const MAX_POWER_BYTES: f64 = (1_u64 << 36) as f64;

/// C(`exponent` + `terms` − 1, `terms` − 1): how many terms the multinomial theorem gives for a
/// power of a sum, and so the most that the power can have. `None` if it passes `u64`.
///
/// ```
/// assert_eq!(ringwork::poly::multinomial_term_count(8, 7), Some(3_432));
/// ```
pub fn multinomial_term_count(terms: usize, exponent: u32) -> Option<u64> {
    let Some(others) = (terms as u128).checked_sub(1) else { return Some((exponent == 0).into()) };
    let (fewer, more) = (others.min(exponent.into()), others.max(exponent.into()));
    (1..=fewer).try_fold(1_u64, |count, step| {
        let common = gcd(count.into(), step);
        (u128::from(count) / common).checked_mul((more + step) / (step / common))?.try_into().ok()
    })
}

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// `self` to a power; `0^0` is 1.
    ///
    /// Where the ring [commutes](Multiplicative::COMMUTATIVE) and terms seldom collide, the time is
    /// proportional to the output, which [`multinomial_term_count`] predicts. Otherwise it is that
    /// of a few products of the size of the result.
    ///
    /// # Errors
    /// If a coefficient or an exponent overflows, or the result may need more than 64 GiB.
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        self.raised(exponent.into())
    }

    /// `self` to a power; `0^0` is 1.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        self.try_pow(exponent).or_panic()
    }

    pub(super) fn raised(&self, exponent: u64) -> Result<Self> {
        match (exponent, self.len(), self.terms.unordered().next()) {
            (0, ..) => Self::try_from_natural(1),
            (1, ..) | (_, _, None) => Ok(self.clone()),
            (_, 1, Some((monomial, coefficient))) => {
                Ok(Self::term(monomial.try_power(exponent)?, coefficient.try_power(exponent)?))
            }
            _ => self.sum_raised(exponent.try_into().map_err(|_| too_large())?),
        }
    }

    fn sum_raised(&self, exponent: u32) -> Result<Self> {
        let (estimate, is_multinomial) =
            self.estimate_power(self.coefficient_bits().unwrap_or(0.0), exponent);
        // Monomials of a user's own may collide in ways that no estimate sees.
        let is_built_in = M::frame(std::iter::empty()).is_some();
        if estimate.terms * (size_of::<(M, C)>() as f64 + estimate.bits / 8.0) > MAX_POWER_BYTES {
            if is_built_in {
                return Err(too_large());
            }
        } else if is_multinomial && (is_built_in || self.seldom_collides()?) {
            match multinomial::expand(&self.terms().collect::<Vec<_>>(), exponent) {
                // Terms that would have cancelled may overflow on their own.
                Err(error) if error.kind() == ErrorKind::Overflow => {}
                terms => return terms.map(Self::from_sorted),
            }
        }
        self.clone().into_storage::<Flat>().raised_by_products(exponent).map(Poly::into_storage)
    }

    /// Whether no two pairs of monomials have the same product.
    fn seldom_collides(&self) -> Result<bool> {
        let monomials: Vec<&M> = self.monomials().collect();
        let mut products = std::collections::BTreeSet::new();
        for (index, left) in monomials.iter().enumerate() {
            for right in &monomials[index..] {
                if !products.insert(left.try_times(right)?) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl<C: Semiring, M: Monomial> Poly<C, M, Flat> {
    /// From half the power, by squaring it or by one factor at a time, whichever looks cheaper.
    fn raised_by_products(&self, exponent: u32) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let mut power = self.raised_by_products(exponent / 2)?;
        let mut missing = exponent - exponent / 2;
        let (bits, power_bits) =
            (self.coefficient_bits().unwrap_or(0.0), power.coefficient_bits().unwrap_or(0.0));
        let square = power.estimate_product(power_bits, &power, power_bits);
        let step = power.estimate_product(power_bits, self, bits);
        // The steps grow from this one, each by about the same ratio, but not past the square.
        let growth = (step.terms / power.len().max(1) as f64).powf(f64::from(missing) / 2.0);
        let growth = growth.min((square.terms / step.terms.max(1.0)).sqrt()).max(1.0);
        if square.work <= f64::from(missing) * step.work * growth {
            power = power.try_times(&power)?;
            missing -= exponent / 2;
        }
        (0..missing).try_fold(power, |power, _| power.try_times(self))
    }
}

fn too_large() -> Error {
    Error::new(ErrorKind::LimitExceeded, "this power may need more than 64 GiB of memory")
}
