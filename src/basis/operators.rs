//! The operators, and the traits that the bases share with the other polynomials.

use super::any::{Sealed, View, either};
use super::api::check_axis;
use super::{AnyBasis, Basis, Bernstein, Power, Real};
use crate::Result;
use crate::algebra::operators::binary_operator;
use crate::algebra::{Differentiate, Evaluate};

macro_rules! shared_traits {
    ($($basis:ident),*) => {$(
        binary_operator!([T: Real] $basis<T>, Add::add, AddAssign::add_assign, |a, b| Basis::try_plus(a, b));
        binary_operator!([T: Real] $basis<T>, Sub::sub, SubAssign::sub_assign, |a, b| Basis::try_minus(a, b));
        binary_operator!([T: Real] $basis<T>, Mul::mul, MulAssign::mul_assign, |a, b| Basis::try_times(a, b));

        impl<T: Real> std::ops::Neg for &$basis<T> {
            type Output = $basis<T>;

            fn neg(self) -> $basis<T> {
                self.negated()
            }
        }

        impl<T: Real> std::ops::Neg for $basis<T> {
            type Output = Self;

            fn neg(self) -> Self {
                self.negated()
            }
        }

        /// By de Casteljau's scheme in O(len × degree), or by Horner's in O(len). The point may lie
        /// outside `[0, 1]ⁿ`. One of the wrong length, or with NaN or an infinity, is an error.
        impl<T: Real, P: AsRef<[T]> + ?Sized> Evaluate<P> for $basis<T> {
            type Output = T;

            fn try_evaluate(&self, point: &P) -> Result<T> {
                self.view().scheme().plain(point.as_ref())
            }
        }

        /// The derivative by u along an axis, in the same basis, in O(len × order). Each order
        /// multiplies the error bound by twice the degree. The power basis normalises its region first.
        impl<T: Real> Differentiate<usize> for $basis<T> {
            fn try_nth_derivative(&self, axis: usize, order: u32) -> Result<Self> {
                nth_derivative(self, axis, order)
            }
        }
    )*};
}

shared_traits!(Bernstein, Power, AnyBasis);

fn nth_derivative<T: Real, P: Sealed<T>>(polynomial: &P, axis: usize, order: u32) -> Result<P> {
    let mut degrees = polynomial.view().tensor().degrees.clone();
    check_axis(&degrees, axis)?;
    if order as usize > degrees[axis] {
        // The derivatives on the way to zero must not be left to overflow.
        degrees[axis] = 0;
        return polynomial.view().constant(&degrees, T::zero()).map(P::adopt);
    }
    (0..order).try_fold(polynomial.clone(), |derivative, _| {
        Ok(P::adopt(either!(derivative.view(), p => p.differentiated(axis)?.into())))
    })
}
