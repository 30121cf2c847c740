//! The operators, and the traits that the bases share with the other polynomials.

use super::any::{Sealed, View, either};
use super::api::check_axis;
use super::{AnyBasis, Basis, Bernstein, Power, Real};
use crate::Result;
use crate::algebra::operators::binary_operator;
use crate::algebra::{Differentiate, Evaluate};
use crate::error::OrPanic;
use crate::rings::BigRational;

/// An operator with a scalar: on the right for any [`Real`], and on the left for the built-in ones.
macro_rules! with_scalar {
    ($basis:ident, $Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident,
     |$p:ident, $c:ident| $right:expr, |$first:ident, $second:ident| $left:expr) => {
        impl<T: Real> std::ops::$Op<T> for &$basis<T> {
            type Output = $basis<T>;

            #[track_caller]
            fn $op(self, scalar: T) -> $basis<T> {
                let apply = |$p: &$basis<T>, $c: T| $right;
                apply(self, scalar).or_panic()
            }
        }

        impl<T: Real> std::ops::$Op<T> for $basis<T> {
            type Output = Self;

            #[track_caller]
            fn $op(self, scalar: T) -> Self {
                std::ops::$Op::$op(&self, scalar)
            }
        }

        impl<T: Real> std::ops::$OpAssign<T> for $basis<T> {
            #[track_caller]
            fn $op_assign(&mut self, scalar: T) {
                *self = std::ops::$Op::$op(&*self, scalar);
            }
        }

        with_scalar!(@left $basis, $Op::$op, |$first, $second| $left, f32, f64, BigRational);
    };
    (@left $basis:ident, $Op:ident::$op:ident, |$c:ident, $p:ident| $left:expr, $($scalar:ty),*) => {$(
        impl std::ops::$Op<&$basis<$scalar>> for $scalar {
            type Output = $basis<$scalar>;

            #[track_caller]
            fn $op(self, $p: &$basis<$scalar>) -> $basis<$scalar> {
                let $c = self;
                $left
            }
        }

        impl std::ops::$Op<$basis<$scalar>> for $scalar {
            type Output = $basis<$scalar>;

            #[track_caller]
            fn $op(self, polynomial: $basis<$scalar>) -> $basis<$scalar> {
                std::ops::$Op::$op(self, &polynomial)
            }
        }
    )*};
}

macro_rules! shared_traits {
    ($($basis:ident),*) => {$(
        binary_operator!([T: Real] $basis<T>, Add::add, AddAssign::add_assign, |a, b| Basis::try_plus(a, b));
        binary_operator!([T: Real] $basis<T>, Sub::sub, SubAssign::sub_assign, |a, b| Basis::try_minus(a, b));
        binary_operator!([T: Real] $basis<T>, Mul::mul, MulAssign::mul_assign, |a, b| Basis::try_times(a, b));

        with_scalar!($basis, Add::add, AddAssign::add_assign, |p, c| p.try_plus(&constant(p, c)?), |c, p| p + c);
        with_scalar!($basis, Sub::sub, SubAssign::sub_assign, |p, c| p.try_minus(&constant(p, c)?), |c, p| -p + c);
        with_scalar!($basis, Mul::mul, MulAssign::mul_assign, |p, c| p.try_scale(&c), |c, p| p * c);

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

/// A constant with the basis and the axes of another polynomial.
pub(super) fn constant<T: Real, P: Sealed<T>>(like: &P, value: T) -> Result<P> {
    like.view().constant(&vec![0; like.view().tensor().degrees.len()], value).map(P::adopt)
}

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
