//! Values, derivatives and integrals.

use super::Dense;
use super::division::NaturalDivisors;
use crate::algebra::{Differentiate, Evaluate, Module, Ring, Semiring};
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

/// Horner's rule: one product and one sum per coefficient. Coefficients stand left of the powers.
impl<C: Semiring> Evaluate<C> for Dense<C> {
    type Output = C;

    fn try_evaluate(&self, point: &C) -> Result<C> {
        self.try_evaluate_with(point, |coefficient| Ok(coefficient.clone()))
    }
}

impl<C: Semiring> Dense<C> {
    /// The value at a point in a ring that the coefficients scale, such as matrices. O(n) products.
    ///
    /// # Errors
    /// If the arithmetic overflows.
    pub fn try_evaluate_in<R: Semiring + Module<C>>(&self, point: &R) -> Result<R> {
        let one = R::try_from_natural(1)?;
        self.try_evaluate_with(point, |coefficient| one.try_scale(coefficient))
    }

    /// The value at a point in any ring, into which `lift` carries the coefficients. O(n) products.
    ///
    /// # Errors
    /// If the arithmetic overflows, or `lift` fails.
    pub fn try_evaluate_with<R: Semiring>(
        &self,
        point: &R,
        mut lift: impl FnMut(&C) -> Result<R>,
    ) -> Result<R> {
        let Some((leading, lower)) = self.coefficients.split_last() else { return Ok(R::zero()) };
        lower.iter().try_rfold(lift(leading)?, |higher, coefficient| {
            let mut value = lift(coefficient)?;
            value.try_add_product(&higher, point)?;
            Ok(value)
        })
    }
}

/// The one variable has the index 0: write `p.derivative(0)`. O(n · order) ring operations.
impl<C: Semiring> Differentiate<usize> for Dense<C> {
    fn try_nth_derivative(&self, variable: usize, order: u32) -> Result<Self> {
        if variable != 0 {
            let message = format!("there is no variable {variable}: a dense polynomial has only variable 0");
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        let mut derivative = self.shifted_down(order as usize);
        for (degree, coefficient) in (0..).zip(&mut derivative.coefficients) {
            for factor in degree + 1..=degree + u64::from(order) {
                if coefficient.is_zero() {
                    break;
                }
                *coefficient = C::try_from_natural(factor)?.try_times(coefficient)?;
            }
        }
        derivative.normalize();
        Ok(derivative)
    }
}

impl<C: Ring> Dense<C> {
    /// The antiderivative whose constant term is zero. O(n).
    ///
    /// # Errors
    /// If the ring cannot divide the coefficient of some `x^k` by `k + 1`.
    pub fn try_integral(&self) -> Result<Self> {
        let divisors = NaturalDivisors::up_to(self.len());
        let mut integral = Vec::with_capacity(self.len() + 1);
        integral.push(C::zero());
        for (coefficient, degree) in self.coefficients.iter().zip(1..) {
            integral.push(if coefficient.is_zero() {
                C::zero()
            } else {
                divisors.divide(coefficient, degree)?
            });
        }
        Ok(Self::new(integral))
    }

    /// The antiderivative whose constant term is zero. O(n).
    ///
    /// # Panics
    /// Where [`try_integral`](Self::try_integral) fails.
    #[must_use]
    #[track_caller]
    pub fn integral(&self) -> Self {
        self.try_integral().or_panic()
    }
}
