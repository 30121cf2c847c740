//! The operations that every basis has. This file checks the arguments; the bases do the work.

use std::borrow::Cow;
use std::ops::{RangeBounds, RangeInclusive};

use super::any::{Sealed, View, either};
use super::bound::Upper;
use super::convert::Domain;
use super::real::not_finite;
use super::{AnyBasis, Bernstein, Power, Real, Sturm, ToRational, count, division, range};
use crate::algebra::additive::repeat;
use crate::algebra::{Differentiate, Evaluate, Flat, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::{Fixed, IntoVariable, PowerProduct};
use crate::{Dense, Error, ErrorKind, Poly, Result};

/// A polynomial function of u in `[0, 1]ⁿ` with a bound on its error: [`Bernstein`], [`Power`] or
/// [`AnyBasis`]. The trait is sealed. The three also have `+`, `-` and `*`, among themselves and with a `T`.
///
/// In the costs, `len` is the number of coefficients and `degree` is that of the axis worked on.
/// Beside the errors that it lists, an operation fails if a coefficient or the bound overflows, or
/// if the result passes a [size limit](super::MAX_COEFFICIENTS). A method without `try_` panics
/// where its twin fails, with the same message.
///
/// ```
/// use ringwork::prelude::*;
///
/// fn slope_at_middle<P: Basis<f64>>(circle: &Poly<i64>) -> ringwork::Result<(f64, f64)> {
///     let patch = P::from_poly(circle, &[("x", 0.0..=2.0), ("y", -1.0..=1.0)])?;
///     patch.try_derivative(0)?.try_evaluate_with_bound(&[0.5, 0.5])
/// }
///
/// let circle = "x^2 + y^2 - 1".parse()?;
/// for (slope, bound) in [slope_at_middle::<Bernstein<_>>(&circle)?, slope_at_middle::<Power<_>>(&circle)?] {
///     assert!((slope - 4.0).abs() <= bound && bound < 1e-12);
/// }
/// # Ok::<(), ringwork::Error>(())
/// ```
// The rules above stand for the `Panics` section of each twin.
#[allow(clippy::missing_panics_doc)]
pub trait Basis<T: Real>: Sealed<T> + Evaluate<[T], Output = T> + Differentiate<usize> {
    /// A `Poly` on a box, whose sides become the axes in order: `x = low + (high − low) u`. It is
    /// computed exactly and rounded once, in O(len × degree) operations on big integers per axis.
    ///
    /// # Errors
    /// If a variable has no side or two, or has a negative power; if a side is empty; or if a number
    /// is NaN or infinite.
    fn from_poly<C: Semiring + ToRational, M: PowerProduct, B: Storage>(
        polynomial: &Poly<C, M, B>,
        sides: &[(impl IntoVariable<M::Variable> + Clone, RangeInclusive<T>)],
    ) -> Result<Self> {
        let exact = Domain::new(sides)?.to_unit_box(polynomial)?;
        Self::default().view().rounded(exact, Upper::zero()).map(Self::adopt)
    }

    /// A `Dense` on an interval, as [`from_poly`](Self::from_poly) with one side.
    ///
    /// # Errors
    /// If the interval is empty, or a number is NaN or infinite.
    fn from_dense<C: Semiring + ToRational>(polynomial: &Dense<C>, side: RangeInclusive<T>) -> Result<Self> {
        Self::from_poly(&polynomial.try_to_poly::<Fixed<1>, Flat>(0)?, &[(0, side)])
    }

    /// The inverse of [`from_poly`](Self::from_poly), at the same cost. Each coefficient is rounded
    /// once to `C`, so a `BigRational` one is exact. The error bound is left behind.
    ///
    /// # Errors
    /// If there is not one side per axis, a variable has two, or a side is empty or a point.
    fn try_to_poly<C: Real, M: PowerProduct, B: Storage>(
        &self,
        sides: &[(impl IntoVariable<M::Variable> + Clone, RangeInclusive<T>)],
    ) -> Result<Poly<C, M, B>> {
        Domain::new(sides)?.to_poly(self.view().exact()?)
    }

    /// The degree along each axis. The highest coefficients may be zero.
    #[doc(alias = "degree")]
    fn degrees<'a>(&'a self) -> &'a [usize]
    where
        T: 'a,
    {
        &self.view().tensor().degrees
    }

    /// The stored coefficients, with the last axis running fastest. In the power basis they belong
    /// to the [region](Power::region), which [`normalize`](Self::normalize) makes `[0, 1]ⁿ`.
    fn coefficients(&self) -> &[T] {
        &self.view().tensor().values
    }

    /// How far this may be, anywhere in `[0, 1]ⁿ`, from the exact result of the operations so far.
    /// It also bounds the error of each Bernstein coefficient. It stays zero over an exact type.
    fn error_bound(&self) -> &T {
        self.view().error().value()
    }

    /// Declares that the polynomial meant has the same degrees, and that each of its Bernstein
    /// coefficients is within `bound` of this one's. In the power basis it is enough that the errors
    /// of the coefficients add up to at most `bound`. This replaces the bound so far.
    ///
    /// A bound that is known only for the *values* is carried truly by everything but derivatives
    /// and division. For those, multiply it by 2 to the sum of the degrees first.
    ///
    /// # Errors
    /// If the bound is negative, NaN or infinite.
    fn with_error_bound(self, bound: T) -> Result<Self> {
        if !bound.is_finite() || bound < T::zero() {
            return Err(invalid(format!("an error bound must be finite and not negative, unlike {bound:?}")));
        }
        let mut any = self.into_any();
        match &mut any {
            AnyBasis::Bernstein(polynomial) => polynomial.error = Upper::of(&bound),
            AnyBasis::Power(polynomial) => polynomial.error = Upper::of(&bound),
        }
        Ok(Self::adopt(any))
    }

    /// The same function in the Bernstein basis, computed exactly and rounded once, in
    /// O(len × degree) operations on big integers per axis.
    ///
    /// # Errors
    /// If a coefficient overflows.
    fn try_to_bernstein(&self) -> Result<Bernstein<T>> {
        self.view().bernstein().map(Cow::into_owned)
    }

    /// The twin of [`try_to_bernstein`](Self::try_to_bernstein).
    #[track_caller]
    fn to_bernstein(&self) -> Bernstein<T> {
        self.try_to_bernstein().or_panic()
    }

    /// The same function in the power basis, as for [`try_to_bernstein`](Self::try_to_bernstein).
    ///
    /// # Errors
    /// If a coefficient overflows. They can be 3 to the degree times the Bernstein ones.
    fn try_to_power(&self) -> Result<Power<T>> {
        self.view().power().map(Cow::into_owned)
    }

    /// The twin of [`try_to_power`](Self::try_to_power).
    #[track_caller]
    fn to_power(&self) -> Power<T> {
        self.try_to_power().or_panic()
    }

    /// The same function with the region `[0, 1]ⁿ`, at the cost of a conversion; a copy if that is
    /// its region already, as it always is in the Bernstein basis.
    ///
    /// # Errors
    /// If a coefficient overflows.
    fn try_normalize(&self) -> Result<Self> {
        match self.view() {
            View::Bernstein(_) => Ok(self.clone()),
            View::Power(polynomial) => Ok(Self::adopt(polynomial.normalized()?.into())),
        }
    }

    /// The twin of [`try_normalize`](Self::try_normalize).
    #[must_use]
    #[track_caller]
    fn normalize(&self) -> Self {
        self.try_normalize().or_panic()
    }

    /// The values at many points, whose coordinates follow one another in `points`. They are
    /// computed in vector lanes, and each equals what [`Evaluate`] gives.
    ///
    /// # Errors
    /// If the coordinates do not make whole points, or one is NaN or infinite.
    fn try_evaluate_many(&self, points: &[T]) -> Result<Vec<T>> {
        self.view().scheme().many(points)
    }

    /// The twin of [`try_evaluate_many`](Self::try_evaluate_many).
    #[track_caller]
    fn evaluate_many(&self, points: &[T]) -> Vec<T> {
        self.try_evaluate_many(points).or_panic()
    }

    /// The value as if computed in twice the precision and then rounded, for a binary type that
    /// rounds to nearest. It takes about six times the operations of [`Evaluate`].
    ///
    /// # Errors
    /// If the point has the wrong length, or a coordinate is NaN or infinite.
    fn try_evaluate_compensated(&self, point: &[T]) -> Result<T> {
        self.view().scheme().compensated(point)
    }

    /// The value, and a bound on its distance from the value of the exact polynomial.
    ///
    /// # Errors
    /// If the point has the wrong length, or does not lie in `[0, 1]ⁿ`.
    fn try_evaluate_with_bound(&self, point: &[T]) -> Result<(T, T)> {
        point.iter().try_for_each(|u| check_unit(u, "a coordinate of a point"))?;
        let value = self.try_evaluate(point)?;
        let bound = self.view().error().clone() + either!(self.view(), p => p.evaluation_error())?;
        Ok((value, bound.checked()?.value().clone()))
    }

    /// The part over `[low, high]` of an axis, stretched to `[0, 1]`. O(len × degree) in the
    /// Bernstein basis; in the power basis the cost does not depend on the degrees.
    ///
    /// # Errors
    /// If there is no such axis, or not `0 ≤ low ≤ high ≤ 1`.
    fn try_restrict(&self, axis: usize, low: &T, high: &T) -> Result<Self> {
        check_axis(self.degrees(), axis)?;
        [low, high].into_iter().try_for_each(|end| check_unit(end, "an end of the interval"))?;
        if low > high {
            return Err(invalid(format!("the interval from {low:?} to {high:?} is empty")));
        }
        Ok(Self::adopt(either!(self.view(), p => p.restricted(axis, low, high)?.into())))
    }

    /// The twin of [`try_restrict`](Self::try_restrict).
    #[must_use]
    #[track_caller]
    fn restrict(&self, axis: usize, low: &T, high: &T) -> Self {
        self.try_restrict(axis, low, high).or_panic()
    }

    /// The parts over `[0, at]` and `[at, 1]` of an axis, at the cost of one restriction.
    ///
    /// # Errors
    /// If there is no such axis, or `at` is not in `[0, 1]`.
    fn try_split(&self, axis: usize, at: &T) -> Result<(Self, Self)> {
        let (mut left, mut right) = Default::default();
        self.try_split_into(axis, at, &mut left, &mut right)?;
        Ok((left, right))
    }

    /// The twin of [`try_split`](Self::try_split).
    #[track_caller]
    fn split(&self, axis: usize, at: &T) -> (Self, Self) {
        self.try_split(axis, at).or_panic()
    }

    /// [`try_split`](Self::try_split) into the memory of two other polynomials, whatever they held.
    /// For Bernstein coefficients of `f32` or `f64` it allocates nothing once those are large enough.
    ///
    /// # Errors
    /// As for `try_split`. The two are then unchanged.
    fn try_split_into(&self, axis: usize, at: &T, left: &mut Self, right: &mut Self) -> Result<()> {
        check_axis(self.degrees(), axis)?;
        check_unit(at, "the place of a split")?;
        self.split_checked(axis, at, left, right)
    }

    /// The antiderivative by u along an axis that is zero where that u is zero. O(len), after the
    /// power basis has normalised its region.
    ///
    /// # Errors
    /// If there is no such axis.
    fn try_integral(&self, axis: usize) -> Result<Self> {
        check_axis(self.degrees(), axis)?;
        Ok(Self::adopt(either!(self.view(), p => p.integrated(axis)?.into())))
    }

    /// The twin of [`try_integral`](Self::try_integral).
    #[must_use]
    #[track_caller]
    fn integral(&self, axis: usize) -> Self {
        self.try_integral(axis).or_panic()
    }

    /// The same function, written with the given degree along an axis. O(len × the rise).
    ///
    /// # Errors
    /// If there is no such axis, or its degree is higher already.
    fn try_raise_degree(&self, axis: usize, degree: usize) -> Result<Self> {
        check_axis(self.degrees(), axis)?;
        if degree < self.degrees()[axis] {
            return Err(invalid(format!("degree {} cannot be raised to {degree}", self.degrees()[axis])));
        }
        Ok(Self::adopt(either!(self.view(), p => p.raised(axis, degree)?.into())))
    }

    /// The twin of [`try_raise_degree`](Self::try_raise_degree).
    #[must_use]
    #[track_caller]
    fn raise_degree(&self, axis: usize, degree: usize) -> Self {
        self.try_raise_degree(axis, degree).or_panic()
    }

    /// `-self`, exactly. O(len).
    #[must_use]
    fn negated(&self) -> Self {
        Self::adopt(either!(self.view(), p => p.opposite().into()))
    }

    /// `self + other`, in O(len) once degrees that differ are raised and regions that differ are
    /// normalised.
    ///
    /// # Errors
    /// If the numbers of axes differ.
    fn try_plus(&self, other: &Self) -> Result<Self> {
        check_dimensions(self.degrees(), other.degrees())?;
        Ok(Self::adopt(match self.view() {
            View::Bernstein(left) => left.added(&*other.view().bernstein()?)?.into(),
            View::Power(left) => left.added(&*other.view().power()?)?.into(),
        }))
    }

    /// `self - other`.
    ///
    /// # Errors
    /// If the numbers of axes differ.
    fn try_minus(&self, other: &Self) -> Result<Self> {
        self.try_plus(&other.negated())
    }

    /// `self * other`, in time proportional to the product of their lengths.
    ///
    /// # Errors
    /// If the numbers of axes differ, or the product of the lengths passes 2³².
    fn try_times(&self, other: &Self) -> Result<Self> {
        check_dimensions(self.degrees(), other.degrees())?;
        Ok(Self::adopt(match self.view() {
            View::Bernstein(left) => left.multiplied(&*other.view().bernstein()?)?.into(),
            View::Power(left) => left.multiplied(&*other.view().power()?)?.into(),
        }))
    }

    /// The product of `exponent` copies, in O(log `exponent`) products. `0^0` is 1.
    ///
    /// # Errors
    /// Where one of the products fails.
    fn try_pow(&self, exponent: u32) -> Result<Self> {
        match repeat(self, exponent.into(), Self::try_times)? {
            Some(power) => Ok(power),
            None => super::operators::constant(self, T::one()),
        }
    }

    /// The twin of [`try_pow`](Self::try_pow).
    #[must_use]
    #[track_caller]
    fn pow(&self, exponent: u32) -> Self {
        self.try_pow(exponent).or_panic()
    }

    /// `factor * self`. O(len).
    ///
    /// # Errors
    /// If the factor is NaN or infinite.
    fn try_scale(&self, factor: &T) -> Result<Self> {
        if !factor.is_finite() {
            return Err(not_finite("the factor"));
        }
        Ok(Self::adopt(either!(self.view(), p => p.scaled(factor)?.into())))
    }

    /// The twin of [`try_scale`](Self::try_scale).
    #[must_use]
    #[track_caller]
    fn scale(&self, factor: &T) -> Self {
        self.try_scale(factor).or_panic()
    }

    /// The quotient and the remainder, computed exactly in the power basis and rounded once, in
    /// O(degree²) operations on fractions. Their bounds cover those of both operands.
    ///
    /// # Errors
    /// If either has not exactly one axis, the divisor is zero, or its error bound leaves open
    /// whether its highest power is there.
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = division::div_rem(&self.view(), &divisor.view())?;
        Ok((Self::adopt(quotient), Self::adopt(remainder)))
    }

    /// The exact Sturm sequence in u of the stored coefficients. The error bound plays no part.
    ///
    /// # Errors
    /// If there is not exactly one axis, and as for [`Sturm::new`].
    fn try_sturm_sequence(&self) -> Result<Sturm> {
        Sturm::new(&Dense::new(self.view().univariate("a Sturm sequence")?.numerators.values))
    }

    /// The number of distinct real roots in a range of u, which says by its form which ends count:
    /// `a..=b`, `a..b`, `..`, or a pair of [`Bound`](std::ops::Bound)s. It may reach outside `[0, 1]`.
    ///
    /// The count is exact for the stored coefficients. A polynomial within a non-zero error bound of
    /// them may have other roots wherever the values are within that bound of zero.
    ///
    /// # Errors
    /// If there is not exactly one axis, the polynomial is zero, the ends are out of order, NaN or
    /// infinite, or the work passes the limit of [`Sturm::new`].
    fn try_count_roots(&self, range: impl RangeBounds<T>) -> Result<usize> {
        count::count_roots(
            self.view().univariate("a count of roots")?,
            &count::Span::new(&(range.start_bound(), range.end_bound()))?,
        )
    }

    /// Ends that enclose every value of the exact polynomial on `[0, 1]ⁿ`. Each is within `tolerance`
    /// of the true extreme, apart from twice the error bound and the rounding of the subdivisions.
    /// An extreme at a point takes O(axes × log(1 / `tolerance`)) splits.
    ///
    /// # Errors
    /// If the tolerance is not positive, or more than 2²⁰ splits are needed to meet it.
    fn try_range(&self, tolerance: &T) -> Result<(T, T)> {
        if !tolerance.is_finite() || *tolerance <= T::zero() {
            return Err(invalid(format!("a tolerance must be finite and positive, unlike {tolerance:?}")));
        }
        let bernstein = self.view().bernstein()?;
        Ok((
            range::upper_end(&bernstein.opposite(), tolerance)?.negated(),
            range::upper_end(&bernstein, tolerance)?,
        ))
    }
}

#[cold]
fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

#[inline]
pub(super) fn check_axis(degrees: &[usize], axis: usize) -> Result<()> {
    if axis < degrees.len() {
        return Ok(());
    }
    let message = format!("there is no axis {axis} among {}, counted from 0", degrees.len());
    Err(Error::new(ErrorKind::Mismatch, message))
}

fn check_dimensions(left: &[usize], right: &[usize]) -> Result<()> {
    if left.len() == right.len() {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Mismatch,
        format!("one operand has {} axes, the other {}", left.len(), right.len()),
    ))
}

#[inline]
pub(super) fn check_unit<T: Real>(value: &T, what: &str) -> Result<()> {
    if !value.is_finite() {
        return Err(not_finite(what));
    }
    if *value < T::zero() || *value > T::one() {
        return Err(invalid(format!("{what} is {value:?}, outside [0, 1]")));
    }
    Ok(())
}
