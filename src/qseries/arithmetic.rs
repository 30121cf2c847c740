//! Sums act on the map. Most other operations act on one polynomial in the x's and q.
//!
//! A series carries its number of variables, so there is no one zero for the algebra traits to name.
//! The methods have the traits' names all the same.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{QPoly, QSeries};
use crate::algebra::operators::binary_operator;
use crate::algebra::{Additive, Evaluate, FiniteMap, Group, Multiplicative, Ring, Semiring};
use crate::error::OrPanic;
use crate::monomial::PowerProduct;
use crate::poly::Point;
use crate::{Error, ErrorKind, Poly, Result};

impl<C: Semiring> QSeries<C> {
    pub(super) fn check_operand(&self, other: &Self) -> Result<()> {
        let (left, right) = (self.num_x_variables(), other.num_x_variables());
        if left == right {
            return Ok(());
        }
        let message = format!("the series have different numbers of x variables: {left} and {right}");
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    /// Replaces `self` with `self + other`, in time that follows the x-monomials that `other` has.
    ///
    /// # Errors
    /// If the numbers of variables differ, or a coefficient overflows. `self` is then unchanged.
    pub fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_operand(other)?;
        self.terms.try_add_in_place(&other.terms)
    }

    /// `self + other`. O(n).
    ///
    /// # Errors
    /// If the numbers of variables differ, or a coefficient overflows.
    pub fn try_plus(&self, other: &Self) -> Result<Self> {
        self.check_operand(other)?;
        Ok(self.with_terms(self.terms.try_plus(&other.terms)?))
    }

    /// `self * other`, at the cost of one product of [`Poly`], or less if the runs in q are long.
    ///
    /// # Errors
    /// If the numbers of variables differ, or a coefficient or an exponent overflows.
    pub fn try_times(&self, other: &Self) -> Result<Self> {
        self.check_operand(other)?;
        if let Some(terms) = super::product::by_runs(self, other) {
            return Ok(self.with_terms(terms?));
        }
        let left = self.to_poly();
        // The kernel can tell a square by its operands being one.
        let product =
            if std::ptr::eq(self, other) { left.try_times(&left) } else { left.try_times(&other.to_poly()) };
        Ok(self.with_poly(product?))
    }

    /// `self` to a power; `0^0` is 1.
    ///
    /// # Errors
    /// As for [`Poly::try_pow`], whose cost it has.
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        Ok(self.with_poly(self.to_poly().try_pow(exponent)?))
    }

    /// `self` to a power; `0^0` is 1.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        self.try_pow(exponent).or_panic()
    }

    /// `factor * self`. O(n).
    ///
    /// # Errors
    /// If a coefficient overflows.
    pub fn try_scale(&self, factor: &C) -> Result<Self> {
        self.try_map_coefficients(|coefficient| factor.try_times(coefficient))
    }

    /// `factor * self`. O(n).
    ///
    /// # Panics
    /// Where [`try_scale`](Self::try_scale) fails.
    #[must_use]
    #[track_caller]
    pub fn scale(&self, factor: &C) -> Self {
        self.try_scale(factor).or_panic()
    }

    /// The series with one x variable replaced by its inverse. O(n).
    ///
    /// # Errors
    /// If there is no such variable, or it has the exponent −2³¹.
    pub fn try_invert_variable(&self, index: usize) -> Result<Self> {
        self.check_variable(index)?;
        let inverted = self
            .terms
            .unordered()
            .map(|(x, polynomial)| Ok((x.try_with_exponent(index, -x.exponent(index))?, polynomial.clone())));
        Ok(self.with_terms(FiniteMap::try_from_entries(inverted.collect::<Result<Vec<_>>>()?)?))
    }

    /// The series with one x variable replaced by its inverse. O(n).
    ///
    /// # Panics
    /// Where [`try_invert_variable`](Self::try_invert_variable) fails.
    #[must_use]
    #[track_caller]
    pub fn invert_variable(&self, index: usize) -> Self {
        self.try_invert_variable(index).or_panic()
    }

    /// The series with q replaced by its inverse, as for the mirror image of a knot. O(n log n).
    ///
    /// # Errors
    /// If q has the exponent −2³¹.
    pub fn try_invert_q(&self) -> Result<Self> {
        let invert = |polynomial: &QPoly<C>| polynomial.try_map_monomials(Multiplicative::try_recip);
        Ok(self.with_terms(self.terms.try_map_values(invert)?))
    }

    /// The series with q replaced by its inverse. O(n log n).
    ///
    /// # Panics
    /// Where [`try_invert_q`](Self::try_invert_q) fails.
    #[must_use]
    #[track_caller]
    pub fn invert_q(&self) -> Self {
        self.try_invert_q().or_panic()
    }

    /// The value where each x is a q-polynomial, such as a power of q. It takes about one product
    /// for each x-monomial.
    ///
    /// # Errors
    /// If there is not one value for each variable, a negative power meets a value with no inverse,
    /// or the arithmetic overflows.
    pub fn try_evaluate_in(&self, point: &[QPoly<C>]) -> Result<QPoly<C>> {
        self.check_arity("values", point.len())?;
        Poly::from(self.terms.clone()).try_evaluate(point)
    }
}

impl<C: Ring> QSeries<C> {
    /// Replaces `self` with `self - other`, in time that follows the x-monomials that `other` has.
    ///
    /// # Errors
    /// If the numbers of variables differ, or a coefficient overflows. `self` is then unchanged.
    pub fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_operand(other)?;
        self.terms.try_sub_in_place(&other.terms)
    }

    /// `self - other`. O(n).
    ///
    /// # Errors
    /// If the numbers of variables differ, or a coefficient overflows.
    pub fn try_minus(&self, other: &Self) -> Result<Self> {
        self.check_operand(other)?;
        Ok(self.with_terms(self.terms.try_minus(&other.terms)?))
    }

    /// `-self`. O(n).
    ///
    /// # Errors
    /// If a coefficient overflows.
    pub fn try_negated(&self) -> Result<Self> {
        self.try_map_coefficients(C::try_negated)
    }

    /// The series that gives `self` when multiplied by `divisor`, at the cost of one division of [`Poly`].
    ///
    /// # Errors
    /// If the numbers of variables differ, there is no such series, or it overflows.
    pub fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        self.check_operand(divisor)?;
        Ok(self.with_poly(self.to_poly().try_div_exact(&divisor.to_poly())?))
    }

    #[track_caller]
    fn integer(&self, value: i64) -> Self {
        self.with_poly(Poly::from_int(value))
    }
}

/// Gives each x a value and leaves a q-polynomial. A point of the wrong length is an error, and so
/// is a negative power of a value with no inverse.
impl<C: Semiring, P: Point<usize, Value = C> + ?Sized> Evaluate<P> for QSeries<C> {
    type Output = QPoly<C>;

    fn try_evaluate(&self, point: &P) -> Result<QPoly<C>> {
        let values = point.assignments().into_iter().map(|(_, value)| Poly::constant(value.clone()));
        self.try_evaluate_in(&values.collect::<Vec<_>>())
    }
}

binary_operator!([C: Semiring] QSeries<C>, Add::add, AddAssign::add_assign, |a, b| a.try_plus(b), |a, b| a.try_add_in_place(b));
binary_operator!([C: Ring] QSeries<C>, Sub::sub, SubAssign::sub_assign, |a, b| a.try_minus(b), |a, b| a.try_sub_in_place(b));
binary_operator!([C: Semiring] QSeries<C>, Mul::mul, MulAssign::mul_assign, |a, b| QSeries::try_times(a, b));
binary_operator!([C: Ring] QSeries<C>, Div::div, DivAssign::div_assign, |a, b| QSeries::try_div_exact(a, b));

/// The operators that one form of a series has with `i64`, which takes its variables from the series.
macro_rules! integer_operators {
    ($($Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident;)*) => {$(
        impl<C: Ring> $OpAssign<i64> for QSeries<C> {
            #[track_caller]
            fn $op_assign(&mut self, value: i64) {
                self.$op_assign(self.integer(value));
            }
        }
        integer_operators!(@sides QSeries<C>, $Op::$op);
        integer_operators!(@sides &QSeries<C>, $Op::$op);
    )*};
    (@sides $operand:ty, $Op:ident::$op:ident) => {
        impl<C: Ring> $Op<i64> for $operand {
            type Output = QSeries<C>;
            #[track_caller]
            fn $op(self, value: i64) -> QSeries<C> {
                let lifted = self.integer(value);
                self.$op(lifted)
            }
        }

        impl<C: Ring> $Op<$operand> for i64 {
            type Output = QSeries<C>;
            #[track_caller]
            fn $op(self, series: $operand) -> QSeries<C> {
                series.integer(self).$op(series)
            }
        }
    };
}

integer_operators!(Add::add, AddAssign::add_assign; Sub::sub, SubAssign::sub_assign; Mul::mul, MulAssign::mul_assign;);

impl<C: Ring> Neg for &QSeries<C> {
    type Output = QSeries<C>;

    #[track_caller]
    fn neg(self) -> QSeries<C> {
        self.try_negated().or_panic()
    }
}

impl<C: Ring> Neg for QSeries<C> {
    type Output = Self;

    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}
