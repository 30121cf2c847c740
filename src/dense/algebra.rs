//! A dense polynomial is a ring if its coefficients are, and a Euclidean domain over a field.

use std::cmp::Ordering;

use super::Dense;
use super::ring_kind::{has_word_form, is_fixed_width_integers};
use crate::algebra::pointwise::negate_from_fresh;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, Decimal, EuclideanDomain, Field, GcdDomain, Group, Module,
    Multiplicative, Ring, Semiring,
};
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

impl<C: Semiring> Dense<C> {
    /// `factor * self`. O(n).
    ///
    /// # Errors
    /// If a coefficient overflows.
    pub fn try_scale(&self, factor: &C) -> Result<Self> {
        self.try_map_coefficients(|coefficient| factor.try_times(coefficient))
    }

    /// `factor * self`. O(n).
    ///
    /// # Panics
    /// Where [`try_scale`](Self::try_scale) fails.
    #[must_use]
    #[track_caller]
    pub fn scale(&self, factor: &C) -> Self {
        self.try_scale(factor).or_panic()
    }

    /// Updates each coefficient by the other's of the same degree: all of them or, on an error, none.
    fn update(&mut self, other: &Self, update: impl Fn(&mut C, &C) -> Result<()>) -> Result<()> {
        let shared = self.len().min(other.len());
        let update_all = |targets: &mut Vec<C>| {
            if targets.len() < other.len() {
                targets.resize(other.len(), C::zero());
            }
            targets
                .iter_mut()
                .zip(&other.coefficients)
                .try_for_each(|(target, amount)| update(target, amount))
        };
        let cannot_fail = has_word_form::<C>() && !is_fixed_width_integers::<C>();
        if cannot_fail {
            update_all(&mut self.coefficients)?;
        } else {
            let mut updated = self.coefficients[..shared].to_vec();
            update_all(&mut updated)?;
            self.coefficients.splice(..shared, updated);
        }
        self.normalize();
        Ok(())
    }
}

impl<C: Semiring> Additive for Dense<C> {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self::zero()
    }

    fn is_zero(&self) -> bool {
        self.is_empty()
    }

    #[track_caller]
    fn add_in_place(&mut self, other: &Self) {
        self.try_add_in_place(other).or_panic();
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.update(other, C::try_add_in_place)
    }

    fn try_opposite(&self) -> Result<Self> {
        self.try_map_coefficients(C::try_opposite)
    }
}

impl<C: Semiring> AbelianAdditive for Dense<C> {}

impl<C: Ring> Group for Dense<C> {
    negate_from_fresh!();

    fn try_negated(&self) -> Result<Self> {
        self.try_map_coefficients(C::try_negated)
    }

    #[track_caller]
    fn sub_in_place(&mut self, other: &Self) {
        self.try_sub_in_place(other).or_panic();
    }

    fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.update(other, C::try_sub_in_place)
    }
}

impl<C: Semiring> Multiplicative for Dense<C> {
    const COMMUTATIVE: bool = C::COMMUTATIVE;

    fn one() -> Self {
        Self::one()
    }

    #[track_caller]
    fn times(&self, other: &Self) -> Self {
        self.try_times(other).or_panic()
    }

    #[inline]
    fn try_times(&self, other: &Self) -> Result<Self> {
        super::product::product(&self.coefficients, &other.coefficients).map(Self::new)
    }

    fn try_power(&self, exponent: u64) -> Result<Self> {
        self.raised(exponent)
    }

    /// Inverts a constant whose coefficient inverts.
    fn try_recip(&self) -> Result<Self> {
        if self.len() > 1 {
            let message =
                "a polynomial of positive degree has no inverse here; `try_series_recip` gives a series";
            return Err(Error::new(ErrorKind::NotDivisible, message));
        }
        self.coefficient(0).try_recip().map(Self::constant)
    }
}

impl<C: Semiring> Semiring for Dense<C> {
    const EXACT: bool = C::EXACT;

    fn try_from_natural(value: u64) -> Result<Self> {
        C::try_from_natural(value).map(Self::constant)
    }

    /// The size of the whole polynomial grows with its degree, whatever its coefficients are.
    fn size_in_bits(&self) -> Option<f64> {
        let largest =
            self.coefficients.iter().try_fold(0.0, |size: f64, next| Some(size.max(next.size_in_bits()?)))?;
        Some(largest + (8 * size_of::<C>() * self.degree().unwrap_or(0)) as f64)
    }
}

impl<C: Ring> Ring for Dense<C> {
    const NAMES_VARIABLES: bool = true;

    fn try_from_int(value: i64) -> Result<Self> {
        C::try_from_int(value).map(Self::constant)
    }

    fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
        C::try_from_decimal(number).map(Self::constant)
    }

    fn from_name(name: &str) -> Option<Self> {
        if name == super::display::DEFAULT_NAME {
            return Some(Self::var());
        }
        C::from_name(name).map(Self::constant)
    }

    /// Costs as much as [`Dense::try_div_rem`].
    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        match self.try_div_rem(divisor)? {
            (quotient, remainder) if remainder.is_zero() => Ok(quotient),
            _ => Err(Error::inexact_division()),
        }
    }
}

impl<C: CommutativeRing> CommutativeRing for Dense<C> {}

/// The gcd is monic over a field, and has a positive leading coefficient over the integers.
///
/// Over the integers and rationals it is put together from its images modulo primes and checked by
/// division, so nothing swells: O(n²) word operations for each 62 bits of the answer, and for one
/// prime only if the two are coprime. Over residues it takes O(M(n) log n), and over any other
/// domain O(n²) ring operations. Over floats a rounding error hides a common factor.
impl<C: GcdDomain> GcdDomain for Dense<C> {
    #[track_caller]
    fn gcd(&self, other: &Self) -> Self {
        self.try_gcd(other).or_panic()
    }

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        super::gcd::gcd(self, other)
    }

    fn unit_part(&self) -> Self {
        self.leading_coefficient().map_or_else(Self::one, |leading| Self::constant(leading.unit_part()))
    }
}

impl<C: Field> EuclideanDomain for Dense<C> {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.try_div_rem(divisor)
    }

    fn euclidean_cmp(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len())
    }
}

impl<C: Semiring> Module<C> for Dense<C> {
    fn scale(&self, factor: &C) -> Self {
        self.scale(factor)
    }

    fn try_scale(&self, factor: &C) -> Result<Self> {
        self.try_scale(factor)
    }
}
