//! Monomials and their orders.
//!
//! | type | variables | exponents |
//! | --- | --- | --- |
//! | [`Named`] | any names | `i32` |
//! | [`Fixed<N>`] | `N`, by index | `i32` |
//! | [`Unsigned<N>`] | `N`, by index | `u32` |
//! | [`Indexed`] | a count known at run time, by index | `i32` |
//!
//! Each is the [`Exponential`] of an exponent vector, in lexicographic order with the first variable
//! the greatest. [`GradedLex`] and [`GradedRevLex`] wrap any of them in another order.

mod fixed;
pub(crate) mod frame;
mod graded;
mod indexed;
mod named;
pub(crate) mod power_product;
pub(crate) mod symbol;
pub(crate) mod variable;

use std::fmt;
use std::hash::Hash;

pub use fixed::{Exponent, Fixed, Unsigned};
pub use graded::{GradedLex, GradedRevLex};
pub use indexed::{Indexed, IndexedExponents};
pub use named::{Named, NamedExponents};
pub use power_product::{Arity, PowerProduct};
pub use symbol::Symbol;
pub use variable::{IntoVariable, Variable};

use crate::algebra::{Additive, Exponential, Multiplicative};
use crate::kernel::threads::ThreadSafe;
use frame::Frame;

/// An ordered monoid, commutative or not: `a < b` implies `c*a < c*b` and `a*c < b*c`.
///
/// Every item is provided, so `impl Monomial for Word {}` is enough. For a monoid that is written
/// with `+`, implement [`Exponents`] and use its [`Exponential`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monomial",
    note = "the built-in ones are `Named`, `Fixed<N>`, `Unsigned<N>` and `Indexed`",
    note = "for your own, implement `Multiplicative`, `Ord` and `Hash`, then write `impl Monomial for {Self} {{}}`"
)]
pub trait Monomial: Multiplicative + Ord + Hash {
    #[doc(hidden)]
    const THREAD_SAFE: Option<ThreadSafe<Self>> = None;

    /// The monomial that a name stands for in a text. The default knows no names.
    fn from_name(name: &str) -> Option<Self> {
        let _ = name;
        None
    }

    /// The columns in which all of `monomials` can be written as rows of exponents, if there are any.
    #[doc(hidden)]
    fn frame<'a>(_monomials: impl Iterator<Item = &'a Self>) -> Option<Frame>
    where
        Self: 'a,
    {
        None
    }

    /// As `frame`, even where so many columns would slow a product down.
    #[doc(hidden)]
    fn frame_of_any_width<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame>
    where
        Self: 'a,
    {
        Self::frame(monomials)
    }

    /// Writes every column of a row.
    #[doc(hidden)]
    fn write_row(&self, _frame: &Frame, _row: &mut [i64]) {
        unreachable!("a monomial without a frame has no row")
    }

    /// The product of two monomials in `frame`, which is known to be within its range.
    #[doc(hidden)]
    #[inline]
    fn product_in(frame: &Frame, left: &Self, right: &Self) -> Self {
        let mut rows = smallvec::SmallVec::<[i64; 16]>::from_elem(0, 2 * frame.width);
        let (sum, addend) = rows.split_at_mut(frame.width);
        left.write_row(frame, sum);
        right.write_row(frame, addend);
        sum.iter_mut().zip(addend).for_each(|(sum, addend)| *sum += *addend);
        Self::from_row(frame, sum)
    }

    /// The width of `frame`, as a constant where the type fixes it, so that loops over a row unroll.
    #[doc(hidden)]
    #[inline]
    fn width(frame: &Frame) -> usize {
        frame.width
    }

    /// Reads a row whose exponents are within the frame's range.
    #[doc(hidden)]
    fn from_row(_frame: &Frame, _row: &[i64]) -> Self {
        unreachable!("a monomial without a frame has no row")
    }
}

/// An additive monoid whose order respects addition, so that its [`Exponential`] is a [`Monomial`].
///
/// The integer types and their pairs and triples implement it; for your own, an empty impl is enough.
pub trait Exponents: Additive + Ord + Hash {}

impl<A: Exponents> Monomial for Exponential<A> {}

impl<A: Exponents + fmt::Display> fmt::Display for Exponential<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x^({})", self.0)
    }
}

macro_rules! exponents {
    ($($int:ty),*) => {$(impl Exponents for $int {})*};
}

exponents!(i8, i16, i32, i64, i128, u8, u16, u32, u64, u128);

impl<A: Exponents, B: Exponents> Exponents for (A, B) {}
impl<A: Exponents, B: Exponents, C: Exponents> Exponents for (A, B, C) {}
