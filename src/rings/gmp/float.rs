//! MPFR's floats, with the precision in the type.

use std::fmt;

use rug::float::Round;
use rug::ops::NegAssign;
use rug::{Assign, Float};

use crate::algebra::interop::{alga_impls, num_traits_impls};
use crate::algebra::operators::{
    additive_operators, binary_operator, fold_operator, group_operators, multiplicative_operators,
    scalar_operators,
};
use crate::algebra::{AbelianAdditive, Additive, Decimal, Group, Multiplicative, Ring, Semiring};
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result, derive_field};

/// An MPFR float of `PRECISION` bits, rounded to the nearest (feature `rug`).
///
/// The precision is in the type because `zero()` and `one()` have nowhere else to learn it. As with
/// `f64`, the `try_` methods report an overflow where finite operands would give an infinity.
///
/// ```
/// use ringwork::prelude::*;
/// use ringwork::rings::BigFloat;
///
/// let p: Poly<BigFloat<200>> = "(x + 1e-30)(x + 1) - x".parse()?;
/// assert_eq!(format!("{p:.3}"), "x^2 + (1.00e-30)*x + (1.00e-30)");
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, PartialEq, PartialOrd)]
pub struct BigFloat<const PRECISION: u32>(Float);

impl<const PRECISION: u32> BigFloat<PRECISION> {
    /// Rounds anything that rug can assign to a float: a number, a constant, or an unfinished
    /// operation such as `float.sqrt_ref()`. A `PRECISION` of 0 does not compile.
    pub fn new<T>(value: T) -> Self
    where
        Float: Assign<T>,
    {
        const { assert!(PRECISION > 0, "a float needs at least one bit of precision") };
        Self(Float::with_val(PRECISION, value))
    }

    /// The value, for rug's functions.
    pub fn as_float(&self) -> &Float {
        &self.0
    }

    /// Reads a decimal, `inf` or `NaN`, and rounds once.
    pub(crate) fn read(text: &str) -> Result<Self> {
        let parsed = Float::parse(text).map_err(|error| Error::new(ErrorKind::Syntax, error.to_string()))?;
        match Float::with_val_round(PRECISION, parsed, Round::Nearest) {
            (value, rounding) if rounding.is_ne() && !value.is_normal() => {
                Err(Error::overflow("an MPFR float"))
            }
            (value, _) => Ok(Self(value)),
        }
    }

    fn finite_if(self, operands: [&Self; 2]) -> Result<Self> {
        if !self.0.is_finite() && operands.iter().all(|operand| operand.0.is_finite()) {
            return Err(Error::overflow("an MPFR float"));
        }
        Ok(self)
    }
}

impl<const PRECISION: u32> Additive for BigFloat<PRECISION> {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self::new(0)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.try_plus(other).map(|sum| *self = sum)
    }

    fn try_plus(&self, other: &Self) -> Result<Self> {
        Self::new(&self.0 + &other.0).finite_if([self, other])
    }

    fn try_opposite(&self) -> Result<Self> {
        self.try_negated()
    }
}

impl<const PRECISION: u32> AbelianAdditive for BigFloat<PRECISION> {}

impl<const PRECISION: u32> Group for BigFloat<PRECISION> {
    fn negate(&mut self) {
        self.0.neg_assign();
    }
}

impl<const PRECISION: u32> Multiplicative for BigFloat<PRECISION> {
    const COMMUTATIVE: bool = true;

    fn one() -> Self {
        Self::new(1)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(&self.0 * &other.0)
    }

    fn try_times(&self, other: &Self) -> Result<Self> {
        self.times(other).finite_if([self, other])
    }

    fn try_recip(&self) -> Result<Self> {
        Self::one().try_div_exact(self)
    }
}

impl<const PRECISION: u32> Semiring for BigFloat<PRECISION> {
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    fn try_from_natural(value: u64) -> Result<Self> {
        Ok(Self::new(value))
    }

    fn size_in_bits(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl<const PRECISION: u32> Ring for BigFloat<PRECISION> {
    fn try_from_int(value: i64) -> Result<Self> {
        Ok(Self::new(value))
    }

    fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
        Self::read(&number.to_string())
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        Self::new(&self.0 / &divisor.0).finite_if([self, divisor])
    }
}

derive_field!([const PRECISION: u32] BigFloat<PRECISION>);

additive_operators!([const PRECISION: u32] BigFloat<PRECISION>);
group_operators!([const PRECISION: u32] BigFloat<PRECISION>);
multiplicative_operators!([const PRECISION: u32] BigFloat<PRECISION>);
fold_operator!([const PRECISION: u32] BigFloat<PRECISION>, Sum::sum, Add::add, Additive::zero());
binary_operator!(
    [const PRECISION: u32] BigFloat<PRECISION>, Div::div, DivAssign::div_assign, |a, b| a.try_div_exact(b)
);
scalar_operators!([const PRECISION: u32] BigFloat<PRECISION>, i64, Ring::try_from_int);
num_traits_impls!(Zero, One, Inv for [const PRECISION: u32] BigFloat<PRECISION>);
alga_impls!(ring for [const PRECISION: u32] BigFloat<PRECISION>);
alga_impls!(commutative for [const PRECISION: u32] BigFloat<PRECISION>);
alga_impls!(field for [const PRECISION: u32] BigFloat<PRECISION>);

impl<const PRECISION: u32> From<BigFloat<PRECISION>> for Float {
    fn from(value: BigFloat<PRECISION>) -> Self {
        value.0
    }
}

/// Enough digits to read back, without the zeros at their end. A precision counts significant
/// digits, as in rug.
impl<const PRECISION: u32> fmt::Display for BigFloat<PRECISION> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision().is_some() {
            return self.0.fmt(f);
        }
        let text = self.0.to_string();
        let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        let digits =
            if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
        f.pad(&format!("{digits}{exponent}"))
    }
}

impl<const PRECISION: u32> fmt::Debug for BigFloat<PRECISION> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
