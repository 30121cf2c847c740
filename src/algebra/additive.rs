//! Monoids and groups, written with `+`.

use crate::{Error, ErrorKind, Result};

/// A monoid under addition: `+` is associative and [`zero`](Self::zero) is its identity.
///
/// A type that can overflow overrides [`try_add_in_place`](Self::try_add_in_place), the form that
/// the algorithms call, and lets [`add_in_place`](Self::add_in_place) panic with the same message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no addition that ringwork knows",
    note = "implement `Additive` with `zero` and `add_in_place`",
    note = "for a type with `std::ops` and num-traits' `Zero` and `One`, `ringwork::impl_ring!` writes every impl"
)]
pub trait Additive: Clone + PartialEq {
    /// Whether `a + b == b + a` always. [`Exponential`](super::Exponential) reads it to tell whether
    /// its product commutes; `false` is always safe.
    const ABELIAN: bool = false;

    /// The identity of addition.
    fn zero() -> Self;

    /// Replaces `self` with `self + other`.
    ///
    /// # Panics
    /// Where [`try_add_in_place`](Self::try_add_in_place) fails.
    fn add_in_place(&mut self, other: &Self);

    /// Whether `self` equals [`zero`](Self::zero).
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// Replaces `self` with `self + other`.
    ///
    /// # Errors
    /// If the sum does not fit the type. `self` is then unchanged.
    #[inline]
    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_in_place(other);
        Ok(())
    }

    /// `self + other`.
    ///
    /// # Panics
    /// Where [`try_plus`](Self::try_plus) fails.
    #[inline]
    #[must_use]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_in_place(other);
        sum
    }

    /// `self + other`.
    ///
    /// # Errors
    /// If the sum does not fit the type.
    #[inline]
    fn try_plus(&self, other: &Self) -> Result<Self> {
        let mut sum = self.clone();
        sum.try_add_in_place(other)?;
        Ok(sum)
    }

    /// The sum of `count` copies of `self`, in O(log `count`) additions.
    ///
    /// # Errors
    /// If the sum does not fit the type.
    fn try_multiple(&self, count: u64) -> Result<Self> {
        Ok(repeat(self, count, Self::try_plus)?.unwrap_or_else(Self::zero))
    }

    /// The negative, where one is known: the mirror of
    /// [`try_recip`](super::Multiplicative::try_recip), and what [`Exponential`](super::Exponential)
    /// inverts with. The default knows only that of zero.
    ///
    /// # Errors
    /// If no negative is known, or it does not fit the type.
    fn try_opposite(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        Err(Error::new(ErrorKind::NotDivisible, "a value has no negative in this type"))
    }
}

/// Combines `count` copies of `base` under an associative operation; `None` if there are none.
///
/// It reads `count` from the top bit down, so no intermediate is larger than the result.
pub(crate) fn repeat<T: Clone>(
    base: &T,
    count: u64,
    combine: impl Fn(&T, &T) -> Result<T>,
) -> Result<Option<T>> {
    let Some(top_bit) = count.checked_ilog2() else { return Ok(None) };
    let mut result = base.clone();
    for bit in (0..top_bit).rev() {
        result = combine(&result, &result)?;
        if count >> bit & 1 == 1 {
            result = combine(&result, base)?;
        }
    }
    Ok(Some(result))
}

/// An [`Additive`] type whose addition commutes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not declare that its addition commutes",
    note = "if it does, write `impl AbelianAdditive for {Self} {{}}`"
)]
pub trait AbelianAdditive: Additive {}

/// An [`Additive`] type in which every value has a negative.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no negation that ringwork knows",
    note = "implement `Group` with `negate`"
)]
pub trait Group: Additive {
    /// Replaces `self` with `-self`.
    ///
    /// # Panics
    /// Where [`try_negate`](Self::try_negate) fails.
    fn negate(&mut self);

    /// Replaces `self` with `-self`.
    ///
    /// # Errors
    /// If the negative does not fit the type. `self` is then unchanged.
    #[inline]
    fn try_negate(&mut self) -> Result<()> {
        self.negate();
        Ok(())
    }

    /// `-self`.
    ///
    /// # Panics
    /// Where [`try_negated`](Self::try_negated) fails.
    #[inline]
    #[must_use]
    fn negated(&self) -> Self {
        let mut negative = self.clone();
        negative.negate();
        negative
    }

    /// `-self`.
    ///
    /// # Errors
    /// If the negative does not fit the type.
    #[inline]
    fn try_negated(&self) -> Result<Self> {
        let mut negative = self.clone();
        negative.try_negate()?;
        Ok(negative)
    }

    /// Replaces `self` with `self - other`.
    ///
    /// # Panics
    /// Where [`try_sub_in_place`](Self::try_sub_in_place) fails.
    #[inline]
    fn sub_in_place(&mut self, other: &Self) {
        self.add_in_place(&other.negated());
    }

    /// Replaces `self` with `self - other`.
    ///
    /// # Errors
    /// If the difference does not fit the type. `self` is then unchanged.
    #[inline]
    fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.try_add_in_place(&other.try_negated()?)
    }

    /// `self - other`.
    ///
    /// # Panics
    /// Where [`try_minus`](Self::try_minus) fails.
    #[inline]
    #[must_use]
    fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.sub_in_place(other);
        difference
    }

    /// `self - other`.
    ///
    /// # Errors
    /// If the difference does not fit the type.
    #[inline]
    fn try_minus(&self, other: &Self) -> Result<Self> {
        let mut difference = self.clone();
        difference.try_sub_in_place(other)?;
        Ok(difference)
    }
}
