//! The monomial of a q-polynomial: one fixed variable, under the name `q`.

use std::fmt;
use std::str::FromStr;

use crate::algebra::{Division, Exponential, Multiplicative};
use crate::error::OrPanic;
use crate::kernel::threads::ThreadSafe;
use crate::monomial::frame::Frame;
use crate::monomial::power_product::{Sealed, write_powers};
use crate::monomial::{Arity, Fixed, IntoVariable, Monomial, PowerProduct, Symbol};
use crate::{Error, Result};

/// q to a power. As a variable, q has index 0.
///
/// ```
/// use ringwork::prelude::*;
/// use ringwork::qseries::QPower;
///
/// let p: QPoly<i64> = "(q - q^-1)^2".parse()?;
/// assert_eq!(p.coefficient(&QPower(-2)), 1);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QPower(pub i32);

impl QPower {
    fn from_fixed(Exponential([exponent]): Fixed<1>) -> Self {
        Self(exponent)
    }

    fn fixed(self) -> Fixed<1> {
        Exponential([self.0])
    }
}

impl Multiplicative for QPower {
    const COMMUTATIVE: bool = true;

    fn one() -> Self {
        Self(0)
    }

    #[track_caller]
    fn times(&self, other: &Self) -> Self {
        self.try_times(other).or_panic()
    }

    #[inline]
    fn try_times(&self, other: &Self) -> Result<Self> {
        self.fixed().try_times(&other.fixed()).map(Self::from_fixed)
    }

    fn try_recip(&self) -> Result<Self> {
        self.fixed().try_recip().map(Self::from_fixed)
    }
}

impl Division for QPower {}

impl Monomial for QPower {
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    fn from_name(name: &str) -> Option<Self> {
        (name == "q").then_some(Self(1))
    }

    fn frame<'a>(_: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        Fixed::<1>::frame(std::iter::empty())
    }

    #[inline]
    fn write_row(&self, frame: &Frame, row: &mut [i64]) {
        self.fixed().write_row(frame, row);
    }

    #[inline]
    fn from_row(frame: &Frame, row: &[i64]) -> Self {
        Self::from_fixed(Fixed::from_row(frame, row))
    }
}

impl Sealed for QPower {
    const VARIABLE_COUNT: Option<usize> = Some(1);
}

impl Arity<1> for QPower {}

impl PowerProduct for QPower {
    type Variable = usize;

    fn powers(&self) -> impl Iterator<Item = (usize, i64)> {
        (self.0 != 0).then_some((0, self.0.into())).into_iter()
    }

    fn exponent(&self, variable: impl IntoVariable<usize>) -> i64 {
        self.fixed().exponent(variable)
    }

    fn total_degree(&self) -> i64 {
        self.0.into()
    }

    fn try_with_exponent(&self, variable: impl IntoVariable<usize>, exponent: i64) -> Result<Self> {
        self.fixed().try_with_exponent(variable, exponent).map(Self::from_fixed)
    }

    fn try_from_powers<V: IntoVariable<usize>>(powers: impl IntoIterator<Item = (V, i64)>) -> Result<Self> {
        Fixed::try_from_powers(powers).map(Self::from_fixed)
    }

    fn variable_name(_: &usize) -> Symbol {
        Symbol::new("q")
    }
}

impl fmt::Display for QPower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, self, |out, _| out.write_str("q"))
    }
}

/// Reads a power such as `q^-2`, in the syntax of polynomials.
impl FromStr for QPower {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::poly::parse::monomial::parse(text)
    }
}
