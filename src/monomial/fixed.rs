//! Monomials in a number of variables fixed at compile time.

use std::fmt;

use super::frame::{Frame, exponent_overflow};
use super::power_product::{Sealed, numbered_index, write_numbered, write_powers, written_name};
use super::{Arity, Exponents, IntoVariable, Monomial, PowerProduct, Symbol};
use crate::algebra::Exponential;
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result};

/// `N` variables with `i32` exponents: the fastest monomial. `Exponential([2, 0, -1])` is `x^2*z^-1`.
pub type Fixed<const N: usize> = Exponential<[i32; N]>;

/// `N` variables with `u32` exponents, so that a negative power is an error.
pub type Unsigned<const N: usize> = Exponential<[u32; N]>;

/// An integer type of up to 32 bits, so that `Exponential<[Self; N]>` is a [`PowerProduct`].
/// The trait is sealed.
pub trait Exponent: Exponents + Narrow + Copy + fmt::Debug + Send + Sync + 'static {}

pub trait Narrow: Into<i64> + TryFrom<i64> {
    const RANGE: (i64, i64);

    /// From a value that is known to be in range.
    fn truncate(value: i64) -> Self;

    fn narrow(value: i64) -> Result<Self> {
        Self::try_from(value).map_err(|_| exponent_overflow(Self::RANGE))
    }

    /// Adds any `i64`.
    fn shifted(self, shift: i64) -> Result<Self> {
        Self::narrow(shift.saturating_add(self.into()))
    }
}

macro_rules! exponent {
    ($($int:ty),*) => {$(
        impl Exponent for $int {}

        impl Narrow for $int {
            const RANGE: (i64, i64) = (<$int>::MIN as i64, <$int>::MAX as i64);

            #[inline]
            fn truncate(value: i64) -> Self {
                value as Self
            }
        }
    )*};
}

exponent!(i8, i16, i32, u8, u16, u32);

const LETTERS: [&str; 3] = ["x", "y", "z"];

fn write_variable(out: &mut dyn fmt::Write, index: usize, count: usize) -> fmt::Result {
    if index < count && count <= LETTERS.len() {
        out.write_str(LETTERS[index])
    } else {
        write_numbered(out, index)
    }
}

fn entry<E>(exponents: &mut [E], index: usize) -> Result<&mut E> {
    let count = exponents.len();
    exponents.get_mut(index).ok_or_else(|| {
        Error::new(ErrorKind::Mismatch, format!("there is no variable {index} among {count}, counted from 0"))
    })
}

impl<E: Exponent, const N: usize> Monomial for Exponential<[E; N]> {
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    fn from_name(name: &str) -> Option<Self> {
        let letter = LETTERS.iter().position(|letter| *letter == name).filter(|_| N <= LETTERS.len());
        Self::one().try_with_exponent(letter.or_else(|| numbered_index(name))?, 1).ok()
    }

    fn frame<'a>(_: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        Some(Frame::lex(N, E::RANGE))
    }

    #[inline]
    fn write_row(&self, _: &Frame, row: &mut [i64]) {
        row[..N].iter_mut().zip(&self.0).for_each(|(column, &exponent)| *column = exponent.into());
    }

    #[inline]
    fn product_in(_: &Frame, left: &Self, right: &Self) -> Self {
        Self(std::array::from_fn(|index| E::truncate(left.0[index].into() + right.0[index].into())))
    }

    #[inline]
    fn width(_: &Frame) -> usize {
        N
    }

    #[inline]
    fn from_row(_: &Frame, row: &[i64]) -> Self {
        let row = &row[..N];
        Self(std::array::from_fn(|index| E::truncate(row[index])))
    }
}

impl<E: Exponent, const N: usize> Sealed for Exponential<[E; N]> {
    const VARIABLE_COUNT: Option<usize> = Some(N);
}

impl<E: Exponent, const N: usize> Arity<N> for Exponential<[E; N]> {}

impl<E: Exponent, const N: usize> PowerProduct for Exponential<[E; N]> {
    type Variable = usize;

    #[inline]
    fn powers(&self) -> impl Iterator<Item = (usize, i64)> {
        self.0.iter().map(|&exponent| exponent.into()).enumerate().filter(|power| power.1 != 0)
    }

    #[inline]
    fn exponent(&self, variable: impl IntoVariable<usize>) -> i64 {
        self.0.get(variable.into_variable()).map_or(0, |&exponent| exponent.into())
    }

    #[inline]
    fn total_degree(&self) -> i64 {
        self.0.iter().map(|&exponent| exponent.into()).sum()
    }

    fn try_with_exponent(&self, variable: impl IntoVariable<usize>, exponent: i64) -> Result<Self> {
        let mut result = *self;
        *entry(&mut result.0, variable.into_variable())? = E::narrow(exponent)?;
        Ok(result)
    }

    fn try_from_powers<V: IntoVariable<usize>>(powers: impl IntoIterator<Item = (V, i64)>) -> Result<Self> {
        let mut result = Self::one();
        for (variable, exponent) in powers {
            let entry = entry(&mut result.0, variable.into_variable())?;
            *entry = entry.shifted(exponent)?;
        }
        Ok(result)
    }

    fn variable_name(&index: &usize) -> Symbol {
        written_name(|out| write_variable(out, index, N))
    }
}

impl<E: Exponent, const N: usize> fmt::Display for Exponential<[E; N]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, self, |out, &index| write_variable(out, index, N))
    }
}

impl<E: Exponent, const N: usize> From<[E; N]> for Exponential<[E; N]> {
    fn from(exponents: [E; N]) -> Self {
        Self(exponents)
    }
}
