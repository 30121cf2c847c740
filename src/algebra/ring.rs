//! Semirings and rings: what a coefficient has to be.

use super::word_form::WordForm;
use super::{AbelianAdditive, Decimal, Group, Multiplicative};
use crate::error::OrPanic;
use crate::kernel::threads::ThreadSafe;
use crate::{Error, Result};

/// Addition that commutes, with a multiplication that distributes over it and that zero absorbs.
///
/// This is all that a polynomial needs for `+`, `*` and `pow`. Every item is provided, and each
/// defaults to the safe answer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a semiring, so it cannot be a coefficient",
    note = "implement `Additive` and `Multiplicative`, then write empty impls of `AbelianAdditive` and `Semiring`",
    note = "for your own type with `std::ops`, `Zero` and `One`, use `ringwork::impl_ring!`",
    note = "for another crate's type, use the `ringwork::rings::Num` wrapper"
)]
pub trait Semiring: AbelianAdditive + Multiplicative {
    /// Whether arithmetic never rounds. It opens algorithms that rely on cancellation, such as
    /// Karatsuba's product; `false` is always safe.
    const EXACT: bool = false;

    #[doc(hidden)]
    const WORD_FORM: WordForm<Self> = WordForm::Opaque;

    #[doc(hidden)]
    const THREAD_SAFE: Option<ThreadSafe<Self>> = None;

    /// Replaces `self` with `self + left * right`.
    ///
    /// # Panics
    /// Where [`try_add_product`](Self::try_add_product) fails.
    #[inline]
    #[track_caller]
    fn add_product(&mut self, left: &Self, right: &Self) {
        self.try_add_product(left, right).or_panic();
    }

    /// Replaces `self` with `self + left * right`. This is the inner loop of every product:
    /// override it if you can spare the temporary.
    ///
    /// # Errors
    /// If the product or the sum does not fit the type. `self` is then unchanged.
    #[inline]
    fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        self.try_add_in_place(&left.try_times(right)?)
    }

    /// The sum of `value` ones.
    ///
    /// # Errors
    /// If it does not fit the type.
    fn try_from_natural(value: u64) -> Result<Self> {
        Self::one().try_multiple(value)
    }

    /// A fast product of two dense polynomials, or `None` to leave it to the general algorithms.
    ///
    /// Both slices hold ascending coefficients and neither is empty; either may have zeros on top.
    /// The result has exactly `left.len() + right.len() - 1` entries.
    ///
    /// The built-in residues, integers and rationals answer in quasi-linear time, and square faster
    /// when both slices are the same. By default any other ring declines.
    fn convolve(left: &[Self], right: &[Self]) -> Option<Result<Vec<Self>>> {
        if left.is_empty() || right.is_empty() {
            return None;
        }
        super::convolution::convolve(left, right, 0..left.len() + right.len() - 1)
    }

    /// About log₂ of the size of a value that can grow without bound, such that sizes add under
    /// multiplication; 0 for a type of fixed size, and `None` if unknown.
    ///
    /// The parser's limits use it to refuse a power before computing it. Where it is unknown, they
    /// go by the sizes of the numbers in the text.
    fn size_in_bits(&self) -> Option<f64> {
        // A type without a destructor owns no heap memory, so it cannot grow.
        (!std::mem::needs_drop::<Self>()).then_some(0.0)
    }
}

/// A [`Semiring`] with subtraction. Every method is provided.
///
/// ```
/// use ringwork::prelude::*;
///
/// fn discriminant<R: Ring>(a: &R, b: &R, c: &R) -> R {
///     b.times(b).minus(&R::from_int(4).times(a).times(c))
/// }
///
/// assert_eq!(discriminant(&1_i64, &5, &6), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring",
    note = "implement `Semiring` and `Group`, then write `impl Ring for {Self} {{}}`",
    note = "for your own type with `std::ops`, `Zero` and `One`, use `ringwork::impl_ring!`",
    note = "for another crate's type, use the `ringwork::rings::Num` wrapper"
)]
pub trait Ring: Semiring + Group {
    /// Whether [`from_name`](Self::from_name) answers with variables, which an enclosing polynomial
    /// could claim as well, and not only with constants.
    #[doc(hidden)]
    const NAMES_VARIABLES: bool = false;

    /// How a float rounds a fraction, once; it gives `None` if the fraction is too large.
    #[cfg(feature = "malachite")]
    #[doc(hidden)]
    const NEAREST: Option<fn(&malachite_q::Rational) -> Option<Self>> = None;

    /// The image of an integer.
    ///
    /// # Panics
    /// Where [`try_from_int`](Self::try_from_int) fails.
    #[inline]
    #[track_caller]
    fn from_int(value: i64) -> Self {
        Self::try_from_int(value).or_panic()
    }

    /// The image of an integer.
    ///
    /// # Errors
    /// If it does not fit the type.
    fn try_from_int(value: i64) -> Result<Self> {
        if value >= 0 {
            return Self::try_from_natural(value.unsigned_abs());
        }
        // Adding up −1 reaches the most negative value of a fixed-width type; negating last does not.
        Self::one().try_negated()?.try_multiple(value.unsigned_abs())
    }

    /// The value of a number in a text. The default is exact; a floating-point type overrides it
    /// to round once.
    ///
    /// # Errors
    /// If the number does not fit the type, or is a fraction that the ring does not hold.
    fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
        number.exact_value()
    }

    /// The value that a name stands for in a text, such as `i` in the Gaussian integers.
    /// The default knows no names.
    fn from_name(name: &str) -> Option<Self> {
        let _ = name;
        None
    }

    /// A `q` with `q * divisor == self`. The default divides by −1 and by what
    /// [`try_recip`](Multiplicative::try_recip) inverts; a [`GcdDomain`](super::GcdDomain) that is
    /// not a field overrides it.
    ///
    /// # Errors
    /// [`ErrorKind::NotDivisible`](crate::ErrorKind::NotDivisible) if no such `q` is known;
    /// overflow if it does not fit.
    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        match divisor.try_recip() {
            Ok(inverse) => self.try_times(&inverse),
            Err(_) if divisor.is_zero() => Err(Error::division_by_zero()),
            Err(_) if divisor.try_negated().is_ok_and(|negative| negative.is_one()) => self.try_negated(),
            Err(error) => Err(error),
        }
    }
}

/// A [`Ring`] whose multiplication commutes. Set [`Multiplicative::COMMUTATIVE`] as well, so that
/// code that asks only for a `Ring` can take the faster paths.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not declare that its multiplication commutes",
    note = "if it does, write `impl CommutativeRing for {Self} {{}}`"
)]
pub trait CommutativeRing: Ring {}
