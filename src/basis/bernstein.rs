//! The Bernstein basis. [`Basis`](super::Basis) checks the arguments of the operations here.

use std::borrow::Cow;

use super::Real;
use super::bound::{Upper, inherited_by_product};
use super::casteljau::{self, STEP_ROUNDINGS, largest};
use super::exact::Exact;
use super::product::{convolve, most_terms, weight_roundings};
use super::real::natural;
use super::tensor::Tensor;
use crate::Result;

/// A polynomial on `[0, 1]ⁿ` in the tensor-product Bernstein basis, with a bound on its error.
///
/// In one variable it is `Σ b[i] C(n, i) uⁱ (1 − u)ⁿ⁻ⁱ`. Its operations are those of
/// [`Basis`](super::Basis). `==` compares degrees, coefficients and bounds, not functions.
///
/// ```
/// use ringwork::prelude::*;
///
/// let arch = Bernstein::new(&[2], vec![0.0, 2.0, 0.0])?;
/// let (left, _) = arch.split(0, &0.5);
/// assert_eq!(left.coefficients(), [0.0, 1.0, 1.0]);
/// assert!(*left.error_bound() < 1e-14);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bernstein<T> {
    pub(crate) tensor: Tensor<T>,
    pub(crate) error: Upper<T>,
}

/// The constant zero of no axes, as a buffer for [`try_split_into`](super::Basis::try_split_into).
impl<T: Real> Default for Bernstein<T> {
    fn default() -> Self {
        Self { tensor: Tensor { degrees: Vec::new(), values: vec![T::zero()] }, error: Upper::zero() }
    }
}

impl<T: Real> Bernstein<T> {
    /// From a degree for each axis and the coefficients, with the last axis running fastest. The
    /// error bound is zero. O(len).
    ///
    /// # Errors
    /// If the count does not fit the degrees, a coefficient is NaN or infinite, or the size passes
    /// [`MAX_COEFFICIENTS`](super::MAX_COEFFICIENTS), [`MAX_DEGREE`](super::MAX_DEGREE) or
    /// [`MAX_AXES`](super::MAX_AXES).
    pub fn new(degrees: &[usize], coefficients: Vec<T>) -> Result<Self> {
        Ok(Self { tensor: Tensor::new(degrees, coefficients)?, error: Upper::zero() })
    }

    /// The least and the greatest coefficient, widened by the error bound. Every value of the exact
    /// polynomial on `[0, 1]ⁿ` lies between them. O(len).
    pub fn hull(&self) -> (T, T) {
        let (mut least, mut greatest) = (&self.tensor.values[0], &self.tensor.values[0]);
        for value in &self.tensor.values {
            least = if value < least { value } else { least };
            greatest = if value > greatest { value } else { greatest };
        }
        (self.error.below(least), self.error.above(greatest))
    }

    fn checked(tensor: Tensor<T>, error: Upper<T>) -> Result<Self> {
        Ok(Self { tensor: tensor.checked()?, error: error.checked()? })
    }

    /// For coefficients that each took `steps` roundings relative to their own size.
    fn rounded_in(steps: usize, tensor: Tensor<T>, inherited: Upper<T>) -> Result<Self> {
        let tensor = tensor.checked()?;
        let error = inherited + largest(&tensor.values).roundoff(steps)?;
        Ok(Self { tensor, error: error.checked()? })
    }

    /// Rounds exact power coefficients.
    pub(crate) fn from_exact(exact: Exact, inherited: Upper<T>) -> Result<Self> {
        let (tensor, rounding) = exact.into_bernstein()?.round(Upper::max)?;
        Self::checked(tensor, inherited + rounding)
    }

    /// The exact power coefficients.
    pub(super) fn exact(&self) -> Result<Exact> {
        Exact::new(&self.tensor.degrees, &self.tensor.values)?.into_power()
    }

    pub(super) fn norm(&self) -> Upper<T> {
        largest(&self.tensor.values)
    }

    pub(super) fn evaluation_error(&self) -> Result<Upper<T>> {
        self.norm().roundoff(STEP_ROUNDINGS * self.tensor.degrees.iter().sum::<usize>())
    }

    /// Splits at `t`, and charges for `roundings` at each level of the triangle.
    fn divide(&self, axis: usize, t: &T, roundings: usize, left: &mut Self, right: &mut Self) -> Result<()> {
        let norm = if T::EXACT { Upper::zero() } else { self.norm() };
        let rounding = norm.roundoff(roundings * self.tensor.degrees[axis])?;
        // No value in the triangle passes this sum, so nothing can fail once the parts are touched.
        (norm + rounding.clone()).checked()?;
        let error = (self.error.clone() + rounding).checked()?;
        for part in [&mut *left, &mut *right] {
            part.tensor.degrees.clone_from(&self.tensor.degrees);
            part.tensor.values.resize(self.tensor.values.len(), T::zero());
            part.error.clone_from(&error);
        }
        let (left, right) = (&mut left.tensor.values, &mut right.tensor.values);
        casteljau::split(&self.tensor.values, self.tensor.axis(axis), t, left, right);
        Ok(())
    }

    pub(crate) fn divide_into(&self, axis: usize, t: &T, left: &mut Self, right: &mut Self) -> Result<()> {
        self.divide(axis, t, STEP_ROUNDINGS, left, right)
    }

    pub(crate) fn restricted(&self, axis: usize, low: &T, high: &T) -> Result<Self> {
        // The quotient is off by up to 2u, which moves a coefficient by up to 2n times that.
        const QUOTIENT_ROUNDINGS: usize = 4;
        let (mut part, mut spare) = (Self::default(), Self::default());
        if high.is_one() {
            if low.is_zero() {
                return Ok(self.clone());
            }
            self.divide_into(axis, low, &mut spare, &mut part)?;
            return Ok(part);
        }
        self.divide_into(axis, high, &mut part, &mut spare)?;
        if !low.is_zero() {
            let t = if low == high { T::one() } else { low.try_div_exact(high)? };
            std::mem::take(&mut part).divide(
                axis,
                &t,
                STEP_ROUNDINGS + QUOTIENT_ROUNDINGS,
                &mut spare,
                &mut part,
            )?;
        }
        Ok(part)
    }

    /// Along an axis of degree 1 or more.
    pub(super) fn differentiated(&self, axis: usize) -> Result<Self> {
        let degree = self.tensor.degrees[axis];
        let factor: T = natural(degree);
        let tensor = self.tensor.map_fibres(axis, degree - 1, |fibre| {
            for i in 0..degree {
                fibre[i] = fibre[i + 1].minus(&fibre[i]).times(&factor);
            }
            fibre.pop();
            Ok(())
        })?;
        Self::rounded_in(
            3,
            tensor,
            Upper::count(2 * degree) * self.error.clone() + Upper::underflows(2 * degree),
        )
    }

    pub(super) fn integrated(&self, axis: usize) -> Result<Self> {
        let len = self.tensor.degrees[axis] + 1;
        let divisor: T = natural(len);
        let tensor = self.tensor.map_fibres(axis, len, |fibre| {
            fibre.insert(0, T::zero());
            for i in 1..=len {
                fibre[i] = fibre[i].try_div_exact(&divisor)?.plus(&fibre[i - 1]);
            }
            Ok(())
        })?;
        Self::checked(tensor, self.error.clone() + self.norm().roundoff(len + 2)? + Upper::underflows(len))
    }

    /// Multiplies by the constant 1, written with the degree that is missing.
    pub(super) fn raised(&self, axis: usize, degree: usize) -> Result<Self> {
        if degree == self.tensor.degrees[axis] {
            return Ok(self.clone());
        }
        let mut degrees = vec![0; self.tensor.degrees.len()];
        degrees[axis] = degree - self.tensor.degrees[axis];
        self.multiplied(&Self { tensor: Tensor::filled(degrees, T::one())?, error: Upper::zero() })
    }

    fn with_degrees(&self, degrees: &[usize]) -> Result<Cow<'_, Self>> {
        let mut raised = Cow::Borrowed(self);
        for (axis, &degree) in degrees.iter().enumerate() {
            if degree > self.tensor.degrees[axis] {
                raised = Cow::Owned(raised.raised(axis, degree)?);
            }
        }
        Ok(raised)
    }

    pub(super) fn added(&self, other: &Self) -> Result<Self> {
        let degrees = self.tensor.common_degrees(&other.tensor);
        let (Self { mut tensor, error }, other) =
            (self.with_degrees(&degrees)?.into_owned(), other.with_degrees(&degrees)?);
        tensor.add(&other.tensor);
        Self::rounded_in(1, tensor, error + other.error.clone() + Upper::underflows(1))
    }

    pub(super) fn multiplied(&self, other: &Self) -> Result<Self> {
        let tensor = convolve(&self.tensor, &other.tensor, true)?;
        let (left, right) = (&self.tensor.degrees, &other.tensor.degrees);
        let (terms, steps) = (most_terms(left, right), weight_roundings(left, right) + 3);
        let (own_norm, other_norm) = (self.norm(), other.norm());
        let inherited = inherited_by_product([&own_norm, &self.error], [&other_norm, &other.error]);
        let norm = own_norm * other_norm;
        let underflow = Upper::underflows(terms) * Upper::count(steps) * (Upper::count(1) + norm.clone());
        Self::checked(tensor, inherited + norm.roundoff(terms + steps)? + underflow)
    }

    pub(super) fn scaled(&self, factor: &T) -> Result<Self> {
        let inherited = self.error.clone() * Upper::of(factor) + Upper::underflows(1);
        Self::rounded_in(1, self.tensor.map(|value| value.times(factor)), inherited)
    }

    pub(super) fn opposite(&self) -> Self {
        Self { tensor: self.tensor.map(T::negated), error: self.error.clone() }
    }
}
