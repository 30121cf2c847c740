//! What every form of polynomial can do.

use crate::Result;
use crate::error::OrPanic;

/// A function that can be evaluated at a `Point`: a value for one variable, a slice for several.
pub trait Evaluate<Point: ?Sized> {
    /// The type of the value.
    type Output;

    /// The value at `point`.
    ///
    /// # Errors
    /// If the point has the wrong length, a negative power meets a value with no inverse, or the
    /// arithmetic overflows.
    fn try_evaluate(&self, point: &Point) -> Result<Self::Output>;

    /// The value at `point`.
    ///
    /// # Panics
    /// Where [`try_evaluate`](Self::try_evaluate) fails.
    #[track_caller]
    fn evaluate(&self, point: &Point) -> Self::Output {
        self.try_evaluate(point).or_panic()
    }
}

/// A function with partial derivatives. A `Variable` is a name or an index from 0.
pub trait Differentiate<Variable>: Sized {
    /// The derivative of the given order.
    ///
    /// # Errors
    /// If the type has no such variable, or the arithmetic overflows.
    fn try_nth_derivative(&self, variable: Variable, order: u32) -> Result<Self>;

    /// The derivative of the given order.
    ///
    /// # Panics
    /// Where [`try_nth_derivative`](Self::try_nth_derivative) fails.
    #[must_use]
    #[track_caller]
    fn nth_derivative(&self, variable: Variable, order: u32) -> Self {
        self.try_nth_derivative(variable, order).or_panic()
    }

    /// The first derivative.
    ///
    /// # Errors
    /// As for [`try_nth_derivative`](Self::try_nth_derivative).
    fn try_derivative(&self, variable: Variable) -> Result<Self> {
        self.try_nth_derivative(variable, 1)
    }

    /// The first derivative.
    ///
    /// # Panics
    /// Where [`try_derivative`](Self::try_derivative) fails.
    #[must_use]
    #[track_caller]
    fn derivative(&self, variable: Variable) -> Self {
        self.nth_derivative(variable, 1)
    }
}
