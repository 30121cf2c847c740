//! The power basis. [`Basis`](super::Basis) checks the arguments of the operations here.

use std::ops::Add;
use std::sync::Arc;

use super::Real;
use super::bound::{Upper, inherited_by_product};
use super::exact::Exact;
use super::product::{convolve, most_terms};
use super::real::{exactly, natural, nearest};
use super::tensor::Tensor;
use crate::Result;

/// A polynomial on `[0, 1]ⁿ` in the power basis, with a bound on its error.
///
/// In one variable it is `Σ c[k] tᵏ`, where `t = low + (high − low) u` runs over its
/// [`region`](Self::region). Restricting it only changes the region, and shares the coefficients.
/// Its operations are those of [`Basis`](super::Basis). `==` compares degrees, coefficients, regions
/// and bounds, not functions.
///
/// ```
/// use ringwork::prelude::*;
///
/// let square = Power::new(&[2], vec![0.0, 0.0, 1.0])?;
/// let upper_half = square.restrict(0, &0.5, &1.0);
/// assert_eq!(upper_half.region(), [(0.5, 1.0)]);
/// assert_eq!(upper_half.normalize().coefficients(), [0.25, 0.5, 0.25]);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Power<T> {
    shared: Arc<Shared<T>>,
    region: Vec<(T, T)>,
    pub(super) error: Upper<T>,
}

/// The coefficients, and the sums over them that a restriction needs and has no time to take.
#[derive(Debug, PartialEq)]
struct Shared<T> {
    tensor: Tensor<T>,
    /// `Σ |c[k]|`.
    norm: Upper<T>,
    /// `Σ k[axis] u |c[k]|` for each axis. The unit roundoff u keeps it from overflowing.
    slopes: Vec<Upper<T>>,
}

/// The constant zero of no axes, as a buffer for [`try_split_into`](super::Basis::try_split_into).
impl<T: Real> Default for Power<T> {
    fn default() -> Self {
        Self::on_unit_box(Tensor { degrees: Vec::new(), values: vec![T::zero()] }, Upper::zero())
    }
}

impl<T: Real> Power<T> {
    /// From a degree for each axis and the ascending coefficients, with the last axis running
    /// fastest. The region is `[0, 1]ⁿ` and the error bound is zero. O(len × axes).
    ///
    /// # Errors
    /// As for [`Bernstein::new`](super::Bernstein::new).
    pub fn new(degrees: &[usize], coefficients: Vec<T>) -> Result<Self> {
        Ok(Self::on_unit_box(Tensor::new(degrees, coefficients)?, Upper::zero()))
    }

    /// The ends of the interval that each axis is mapped to before the powers are taken.
    pub fn region(&self) -> &[(T, T)] {
        &self.region
    }

    fn on_unit_box(tensor: Tensor<T>, error: Upper<T>) -> Self {
        let norm = tensor.values.iter().map(Upper::of).fold(Upper::zero(), Add::add);
        let slope = |axis: usize| {
            let (axis, unit) = (tensor.axis(axis), Upper::of(&T::unit_roundoff()));
            let rows = tensor.values.chunks(axis.stride).zip((0..axis.len).cycle());
            rows.fold(Upper::zero(), |slope, (row, k)| {
                let factor = Upper::count(k) * unit.clone();
                row.iter().fold(slope, |slope, value| slope + Upper::of(value) * factor.clone())
            })
        };
        let slopes = (0..tensor.degrees.len()).map(slope).collect();
        let region = vec![(T::zero(), T::one()); tensor.degrees.len()];
        Self { shared: Arc::new(Shared { tensor, norm, slopes }), region, error }
    }

    /// New coefficients on the same region. Each took `steps` roundings relative to its own size.
    fn with_tensor(&self, tensor: Tensor<T>, steps: usize, inherited: Upper<T>) -> Result<Self> {
        let mut result = Self::on_unit_box(tensor.checked()?, Upper::zero());
        let underflow = Upper::underflows(steps * result.tensor().values.len());
        result.error = (inherited + result.shared.norm.roundoff(steps)? + underflow).checked()?;
        result.region.clone_from(&self.region);
        Ok(result)
    }

    pub(super) fn tensor(&self) -> &Tensor<T> {
        &self.shared.tensor
    }

    /// Rounds exact power coefficients.
    pub(super) fn from_exact(exact: Exact, inherited: Upper<T>) -> Result<Self> {
        let (tensor, rounding) = exact.round(Add::add)?;
        Ok(Self::on_unit_box(tensor, (inherited + rounding).checked()?))
    }

    /// The exact coefficients of the powers of u.
    pub(super) fn exact(&self) -> Result<Exact> {
        let mut exact = Exact::new(&self.tensor().degrees, &self.tensor().values)?;
        for (axis, (low, high)) in self.region.iter().enumerate() {
            exact = exact.substitute(axis, &exactly(low, "an end")?, &exactly(high, "an end")?)?;
        }
        Ok(exact)
    }

    pub(super) fn normalized(&self) -> Result<Self> {
        if self.region.iter().all(|(low, high)| low.is_zero() && high.is_one()) {
            return Ok(self.clone());
        }
        Self::from_exact(self.exact()?, self.error.clone())
    }

    pub(super) fn evaluation_error(&self) -> Result<Upper<T>> {
        // Two in Horner's step, three in mapping u to t, and two for underflow in that mapping.
        const ROUNDINGS_PER_DEGREE: usize = 7;
        let steps = ROUNDINGS_PER_DEGREE * self.tensor().degrees.iter().sum::<usize>();
        Ok(self.shared.norm.roundoff(steps)? + Upper::underflows(2 * (self.tensor().values.len() - 1)))
    }

    /// The image of u on an axis, rounded once, and the error of taking it for the exact one.
    fn image(&self, axis: usize, u: &T) -> Result<(T, Upper<T>)> {
        let (low, high) = &self.region[axis];
        if u.is_zero() || u.is_one() {
            return Ok((if u.is_zero() { low } else { high }.clone(), Upper::zero()));
        }
        let start = exactly(low, "an end")?;
        let exact = (exactly(high, "an end")? - &start) * exactly(u, "an end")? + start;
        let end: T = nearest(&exact)?;
        let miss = exactly(&end, "an end")? - exact;
        if miss == 0 {
            return Ok((end, Upper::zero()));
        }
        let units = Upper::of_rational(&(miss / exactly(&T::unit_roundoff(), "the unit roundoff")?))?;
        Ok((end, units * self.shared.slopes[axis].clone()))
    }

    pub(super) fn restricted(&self, axis: usize, low: &T, high: &T) -> Result<Self> {
        let ((low, low_error), (high, high_error)) = (self.image(axis, low)?, self.image(axis, high)?);
        let mut part = self.clone();
        part.region[axis] = (low, high);
        part.error = (part.error + low_error.max(high_error)).checked()?;
        Ok(part)
    }

    pub(super) fn divide_into(&self, axis: usize, t: &T, left: &mut Self, right: &mut Self) -> Result<()> {
        let (middle, rounding) = self.image(axis, t)?;
        let error = (self.error.clone() + rounding).checked()?;
        for part in [&mut *left, &mut *right] {
            part.shared = Arc::clone(&self.shared);
            part.region.clone_from(&self.region);
            part.error.clone_from(&error);
        }
        (left.region[axis].1, right.region[axis].0) = (middle.clone(), middle);
        Ok(())
    }

    /// Along an axis of degree 1 or more.
    pub(super) fn differentiated(&self, axis: usize) -> Result<Self> {
        let (normal, degree) = (self.normalized()?, self.tensor().degrees[axis]);
        let tensor = normal.tensor().map_fibres(axis, degree - 1, |fibre| {
            fibre.iter_mut().enumerate().for_each(|(k, value)| *value = value.times(&natural(k)));
            fibre.remove(0);
            Ok(())
        })?;
        normal.with_tensor(tensor, 2, Upper::count(2 * degree) * normal.error.clone())
    }

    pub(super) fn integrated(&self, axis: usize) -> Result<Self> {
        let normal = self.normalized()?;
        let tensor = normal.tensor().map_fibres(axis, self.tensor().degrees[axis] + 1, |fibre| {
            fibre.insert(0, T::zero());
            for (k, value) in fibre.iter_mut().enumerate().skip(1) {
                *value = value.try_div_exact(&natural(k))?;
            }
            Ok(())
        })?;
        normal.with_tensor(tensor, 2, normal.error.clone())
    }

    fn padded(&self, degrees: &[usize]) -> Result<Tensor<T>> {
        let mut tensor = self.tensor().clone();
        for (axis, &degree) in degrees.iter().enumerate() {
            if degree > tensor.degrees[axis] {
                tensor = tensor.map_fibres(axis, degree, |fibre| {
                    fibre.resize(degree + 1, T::zero());
                    Ok(())
                })?;
            }
        }
        Ok(tensor)
    }

    pub(super) fn raised(&self, axis: usize, degree: usize) -> Result<Self> {
        let mut degrees = self.tensor().degrees.clone();
        degrees[axis] = degree;
        self.with_tensor(self.padded(&degrees)?, 0, self.error.clone())
    }

    /// Both on one region: the one they share, or else the unit box.
    fn aligned(&self, other: &Self) -> Result<(Self, Self)> {
        if self.region == other.region {
            return Ok((self.clone(), other.clone()));
        }
        Ok((self.normalized()?, other.normalized()?))
    }

    pub(super) fn added(&self, other: &Self) -> Result<Self> {
        let (left, right) = self.aligned(other)?;
        let degrees = left.tensor().common_degrees(right.tensor());
        let mut sum = left.padded(&degrees)?;
        sum.add(&right.padded(&degrees)?);
        left.with_tensor(sum, 1, left.error.clone() + right.error)
    }

    pub(super) fn multiplied(&self, other: &Self) -> Result<Self> {
        let (left, right) = self.aligned(other)?;
        let (a, b) = (&*left.shared, &*right.shared);
        let tensor = convolve(&a.tensor, &b.tensor, false)?;
        let inherited = inherited_by_product([&a.norm, &left.error], [&b.norm, &right.error]);
        let rounding = (a.norm.clone() * b.norm.clone())
            .roundoff(most_terms(&a.tensor.degrees, &b.tensor.degrees) + 2)?;
        let underflow = Upper::underflows(3 * a.tensor.values.len()) * Upper::count(b.tensor.values.len());
        left.with_tensor(tensor, 0, inherited + rounding + underflow)
    }

    pub(super) fn scaled(&self, factor: &T) -> Result<Self> {
        self.with_tensor(
            self.tensor().map(|value| value.times(factor)),
            1,
            self.error.clone() * Upper::of(factor),
        )
    }

    pub(super) fn opposite(&self) -> Self {
        let Shared { tensor, norm, slopes } = &*self.shared;
        let shared = Shared { tensor: tensor.map(T::negated), norm: norm.clone(), slopes: slopes.clone() };
        Self { shared: Arc::new(shared), region: self.region.clone(), error: self.error.clone() }
    }
}
