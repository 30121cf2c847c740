//! Monomials in a number of variables known only at run time.

use std::cmp::Ordering;
use std::fmt;

use smallvec::SmallVec;

use super::fixed::Narrow;
use super::frame::Frame;
use super::power_product::{Sealed, numbered_index, write_numbered, write_powers, written_name};
use super::{Arity, IntoVariable, Monomial, PowerProduct, Symbol};
use crate::algebra::pointwise::{in_place_from_fresh, negate_from_fresh};
use crate::algebra::{AbelianAdditive, Additive, Exponential, Group};
use crate::error::OrPanic;
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result};

/// Variables 0, 1, 2, …, up to 65,536 of them, with `i32` exponents. The first eight need no
/// allocation; beyond them, a monomial takes four bytes for each index up to its last.
///
/// ```
/// use ringwork::prelude::*;
///
/// assert_eq!(Indexed::from([2, 0, -1, 0]).to_string(), "x1^2*x3^-1");
/// ```
pub type Indexed = Exponential<IndexedExponents>;

/// So that one stray index cannot claim gigabytes.
const MAX_VARIABLES: usize = 1 << 16;

/// Exponents that lie inline for up to eight variables.
pub(super) type ExponentList = SmallVec<[i32; 8]>;

pub(super) fn list_heap_bytes(list: &ExponentList) -> usize {
    if list.spilled() { list.capacity() * size_of::<i32>() } else { 0 }
}

#[inline]
pub(super) fn list_from_row(row: &[i64]) -> ExponentList {
    if row.len() > 8 {
        return SmallVec::from_vec(row.iter().map(|&exponent| exponent as i32).collect());
    }
    SmallVec::from_buf_and_len(
        std::array::from_fn(|index| row.get(index).map_or(0, |&e| e as i32)),
        row.len(),
    )
}

/// The exponent vector of an [`Indexed`] monomial: a list that goes on with zeros for ever.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct IndexedExponents(ExponentList);

impl IndexedExponents {
    #[inline]
    fn trimmed(mut list: ExponentList) -> Self {
        list.truncate(list.iter().rposition(|&exponent| exponent != 0).map_or(0, |last| last + 1));
        Self(list)
    }

    /// The exponents, up to the last that is not zero.
    pub fn as_slice(&self) -> &[i32] {
        &self.0
    }

    fn combined(&self, other: &Self, update: impl Fn(&mut i32, &i32) -> Result<()>) -> Result<Self> {
        let mut list = SmallVec::from_slice(&self.0);
        list.resize(self.0.len().max(other.0.len()), 0);
        list.iter_mut().zip(&other.0).try_for_each(|(a, b)| update(a, b))?;
        Ok(Self::trimmed(list))
    }
}

fn entry(list: &mut ExponentList, index: usize) -> Result<&mut i32> {
    if index >= MAX_VARIABLES {
        let message = format!("variable {index} is past the limit of {MAX_VARIABLES} indexed variables");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    list.resize(list.len().max(index + 1), 0);
    Ok(&mut list[index])
}

impl Additive for IndexedExponents {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self::default()
    }

    fn try_plus(&self, other: &Self) -> Result<Self> {
        self.combined(other, i32::try_add_in_place)
    }

    fn try_opposite(&self) -> Result<Self> {
        self.try_negated()
    }

    in_place_from_fresh!(add_in_place, try_add_in_place, try_plus);
}

impl AbelianAdditive for IndexedExponents {}

impl Group for IndexedExponents {
    fn try_negated(&self) -> Result<Self> {
        Self::zero().try_minus(self)
    }

    fn try_minus(&self, other: &Self) -> Result<Self> {
        self.combined(other, i32::try_sub_in_place)
    }

    negate_from_fresh!();
    in_place_from_fresh!(sub_in_place, try_sub_in_place, try_minus);
}

impl Ord for IndexedExponents {
    fn cmp(&self, other: &Self) -> Ordering {
        let shared = self.0.len().min(other.0.len());
        let first_beyond =
            |list: &[i32]| list[shared..].iter().copied().find(|&exponent| exponent != 0).unwrap_or(0);
        self.0[..shared]
            .cmp(&other.0[..shared])
            .then_with(|| first_beyond(&self.0).cmp(&first_beyond(&other.0)))
    }
}

impl PartialOrd for IndexedExponents {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial for Indexed {
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    fn from_name(name: &str) -> Option<Self> {
        Self::one().try_with_exponent(numbered_index(name)?, 1).ok()
    }

    fn frame<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        // Rows pad every monomial to the longest. Past this width that could dwarf the polynomial.
        const MAX_WIDTH: usize = 256;
        Self::frame_of_any_width(monomials).filter(|frame| frame.width <= MAX_WIDTH)
    }

    fn frame_of_any_width<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        Some(Frame::lex(monomials.map(|monomial| monomial.0.0.len()).max().unwrap_or(0), i32::RANGE))
    }

    #[inline]
    fn write_row(&self, _: &Frame, row: &mut [i64]) {
        row[self.0.0.len()..].fill(0);
        row.iter_mut().zip(&self.0.0).for_each(|(column, &exponent)| *column = exponent.into());
    }

    #[inline]
    fn from_row(_: &Frame, row: &[i64]) -> Self {
        let len = row.iter().rposition(|&exponent| exponent != 0).map_or(0, |last| last + 1);
        Self(IndexedExponents(list_from_row(&row[..len])))
    }
}

impl Sealed for Indexed {
    const VARIABLE_COUNT: Option<usize> = None;

    fn heap_bytes(&self) -> usize {
        list_heap_bytes(&self.0.0)
    }
}

impl<const N: usize> Arity<N> for Indexed {}

impl PowerProduct for Indexed {
    type Variable = usize;

    fn powers(&self) -> impl Iterator<Item = (usize, i64)> {
        self.0.0.iter().map(|&exponent| exponent.into()).enumerate().filter(|power| power.1 != 0)
    }

    fn exponent(&self, variable: impl IntoVariable<usize>) -> i64 {
        self.0.0.get(variable.into_variable()).map_or(0, |&exponent| exponent.into())
    }

    fn total_degree(&self) -> i64 {
        self.0.0.iter().map(|&exponent| i64::from(exponent)).sum()
    }

    fn try_with_exponent(&self, variable: impl IntoVariable<usize>, exponent: i64) -> Result<Self> {
        let mut list = SmallVec::from_slice(&self.0.0);
        *entry(&mut list, variable.into_variable())? = i32::narrow(exponent)?;
        Ok(Self(IndexedExponents::trimmed(list)))
    }

    fn try_from_powers<V: IntoVariable<usize>>(powers: impl IntoIterator<Item = (V, i64)>) -> Result<Self> {
        let mut list = SmallVec::new();
        for (variable, exponent) in powers {
            let entry = entry(&mut list, variable.into_variable())?;
            *entry = entry.shifted(exponent)?;
        }
        Ok(Self(IndexedExponents::trimmed(list)))
    }

    fn variable_name(&index: &usize) -> Symbol {
        written_name(|out| write_numbered(out, index))
    }
}

impl fmt::Display for Indexed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, self, |out, &index| write_numbered(out, index))
    }
}

impl From<&[i32]> for Indexed {
    fn from(exponents: &[i32]) -> Self {
        Self(IndexedExponents::trimmed(SmallVec::from_slice(exponents)))
    }
}

impl<const N: usize> From<[i32; N]> for Indexed {
    fn from(exponents: [i32; N]) -> Self {
        Self::from(exponents.as_slice())
    }
}
