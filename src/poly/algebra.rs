//! A polynomial adds and scales as its map does, and is a ring if its coefficients are.

use super::Poly;
use crate::algebra::pointwise::negate_from_fresh;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, Decimal, Group, Module, Multiplicative, Ring, Semiring,
    Storage,
};
use crate::error::OrPanic;
use crate::monomial::{Monomial, PowerProduct};
use crate::{Error, ErrorKind, Result};

impl<C: Semiring, M: Monomial, B: Storage> Additive for Poly<C, M, B> {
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
        self.terms.try_add_in_place(&other.terms)
    }

    fn try_plus(&self, other: &Self) -> Result<Self> {
        self.terms.try_plus(&other.terms).map(Self::from)
    }

    fn try_opposite(&self) -> Result<Self> {
        self.terms.try_opposite().map(Self::from)
    }
}

impl<C: Semiring, M: Monomial, B: Storage> AbelianAdditive for Poly<C, M, B> {}

impl<C: Ring, M: Monomial, B: Storage> Group for Poly<C, M, B> {
    negate_from_fresh!();

    fn try_negated(&self) -> Result<Self> {
        self.terms.try_negated().map(Self::from)
    }

    #[track_caller]
    fn sub_in_place(&mut self, other: &Self) {
        self.try_sub_in_place(other).or_panic();
    }

    fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.terms.try_sub_in_place(&other.terms)
    }

    fn try_minus(&self, other: &Self) -> Result<Self> {
        self.terms.try_minus(&other.terms).map(Self::from)
    }
}

impl<C: Semiring, M: Monomial, B: Storage> Multiplicative for Poly<C, M, B> {
    const COMMUTATIVE: bool = C::COMMUTATIVE && M::COMMUTATIVE;

    fn one() -> Self {
        Self::one()
    }

    #[track_caller]
    fn times(&self, other: &Self) -> Self {
        self.try_times(other).or_panic()
    }

    fn try_times(&self, other: &Self) -> Result<Self> {
        self.product(other)
    }

    fn try_power(&self, exponent: u64) -> Result<Self> {
        self.raised(exponent)
    }

    /// Inverts a single term whose monomial and coefficient both invert.
    fn try_recip(&self) -> Result<Self> {
        match (self.len(), self.leading_term()) {
            (_, None) if C::one().is_zero() => Ok(Self::zero()),
            (_, None) => Err(Error::division_by_zero()),
            (1, Some((monomial, coefficient))) => {
                Ok(Self::term(monomial.try_recip()?, coefficient.try_recip()?))
            }
            _ => Err(Error::new(ErrorKind::NotDivisible, "the inverse of a sum is not a polynomial")),
        }
    }
}

impl<C: Semiring, M: Monomial, B: Storage> Semiring for Poly<C, M, B> {
    const EXACT: bool = C::EXACT;

    fn try_from_natural(value: u64) -> Result<Self> {
        C::try_from_natural(value).map(Self::constant)
    }
}

impl<C: Ring, M: Monomial, B: Storage> Ring for Poly<C, M, B> {
    const NAMES_VARIABLES: bool = true;

    fn try_from_int(value: i64) -> Result<Self> {
        C::try_from_int(value).map(Self::constant)
    }

    fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
        C::try_from_decimal(number).map(Self::constant)
    }

    fn from_name(name: &str) -> Option<Self> {
        C::from_name(name).map(Self::constant).or_else(|| Some(Self::term(M::from_name(name)?, C::one())))
    }

    /// The quotient may have negative exponents, if the monomial type does. `/` is the same.
    ///
    /// It is found from the few terms that decide it and verified by one product, so in several
    /// variables it costs little more than that product. Over a ring with zero divisors or rounding,
    /// a quotient may exist and not be found. One that outgrows the dividend by 1 GiB is an error.
    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        self.exact_quotient(divisor)
    }
}

impl<C: CommutativeRing, M: PowerProduct, B: Storage> CommutativeRing for Poly<C, M, B> {}

// Inherent as well, so that a literal factor is taken for a coefficient and not for a polynomial.
impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// `factor * self`. O(n).
    ///
    /// # Errors
    /// If a coefficient overflows.
    pub fn try_scale(&self, factor: &C) -> Result<Self> {
        self.terms.try_scale(factor).map(Self::from)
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
}

impl<C: Semiring, M: Monomial, B: Storage> Module<C> for Poly<C, M, B> {
    fn scale(&self, factor: &C) -> Self {
        self.scale(factor)
    }

    fn try_scale(&self, factor: &C) -> Result<Self> {
        self.try_scale(factor)
    }
}
