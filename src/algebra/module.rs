//! Modules: additive types that a ring scales.

use super::{AbelianAdditive, Semiring};
use crate::Result;

/// A type that `R` scales from the left, distributing over both additions.
///
/// Every semiring is a module over itself; arrays, tuples, maps and polynomials are modules over
/// their entries.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scaled by `{R}`",
    note = "implement `Module<{R}>` with `scale`"
)]
pub trait Module<R>: AbelianAdditive {
    /// `factor * self`.
    ///
    /// # Panics
    /// Where [`try_scale`](Self::try_scale) fails.
    #[must_use]
    fn scale(&self, factor: &R) -> Self;

    /// `factor * self`.
    ///
    /// # Errors
    /// If the result does not fit the type.
    #[inline]
    fn try_scale(&self, factor: &R) -> Result<Self> {
        Ok(self.scale(factor))
    }
}

#[diagnostic::do_not_recommend]
impl<R: Semiring> Module<R> for R {
    #[inline]
    fn scale(&self, factor: &R) -> R {
        factor.times(self)
    }

    #[inline]
    fn try_scale(&self, factor: &R) -> Result<R> {
        factor.try_times(self)
    }
}
