//! Between a `Poly` on a box and exact coefficients on the unit box.

use std::ops::RangeInclusive;

use super::exact::Exact;
use super::real::{exactly, nearest};
use super::tensor::{Axis, Tensor};
use super::{Real, ToRational};
use crate::algebra::{Additive, Multiplicative, Semiring, Storage};
use crate::monomial::{IntoVariable, PowerProduct};
use crate::rings::BigRational;
use crate::{Error, ErrorKind, Poly, Result};

/// The variable of each axis, and its exact ends.
pub(super) struct Domain<M: PowerProduct> {
    variables: Vec<M::Variable>,
    ends: Vec<[BigRational; 2]>,
}

/// The power coefficients of a polynomial, with an axis for each of the given variables.
pub(crate) fn dense_coefficients<C: Semiring + ToRational, M: PowerProduct, B: Storage>(
    polynomial: &Poly<C, M, B>,
    variables: &[M::Variable],
) -> Result<Exact> {
    let degree = |variable| polynomial.degree(variable).map_or(0, |degree| degree.max(0) as usize);
    let mut tensor = Tensor::filled(variables.iter().map(degree).collect(), BigRational::zero())?;
    for (monomial, coefficient) in polynomial.terms() {
        let mut offset = 0;
        for (variable, exponent) in monomial.powers() {
            let refuse = |kind, cause| {
                Error::new(kind, format!("the variable {} {cause}", M::variable_name(&variable)))
            };
            let axis = variables.iter().position(|listed| *listed == variable);
            let axis = axis.ok_or_else(|| refuse(ErrorKind::Mismatch, "has no range in the box"))?;
            let exponent = usize::try_from(exponent)
                .map_err(|_| refuse(ErrorKind::InvalidArgument, "has a negative power"))?;
            offset += exponent * tensor.axis(axis).stride;
        }
        tensor.values[offset] = exactly(coefficient, "a coefficient")?;
    }
    Exact::new(&tensor.degrees, &tensor.values)
}

impl<M: PowerProduct> Domain<M> {
    pub(super) fn new<T: Real>(
        sides: &[(impl IntoVariable<M::Variable> + Clone, RangeInclusive<T>)],
    ) -> Result<Self> {
        let (mut variables, mut ends) = (Vec::new(), Vec::new());
        for (variable, range) in sides {
            let variable = variable.clone().into_variable();
            let [low, high] = [range.start(), range.end()].map(|end| exactly(end, "an end of the box"));
            let (low, high) = (low?, high?);
            if low > high || variables.contains(&variable) {
                let cause = if low > high { "has an empty range" } else { "is listed twice" };
                let message = format!("the variable {} {cause}", M::variable_name(&variable));
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
            variables.push(variable);
            ends.push([low, high]);
        }
        Ok(Self { variables, ends })
    }

    pub(super) fn to_unit_box<C: Semiring + ToRational, B: Storage>(
        &self,
        polynomial: &Poly<C, M, B>,
    ) -> Result<Exact> {
        let exact = dense_coefficients(polynomial, &self.variables)?;
        self.ends
            .iter()
            .enumerate()
            .try_fold(exact, |exact, (axis, [low, high])| exact.substitute(axis, low, high))
    }

    pub(super) fn to_poly<C: Real, B: Storage>(&self, mut exact: Exact) -> Result<Poly<C, M, B>> {
        if self.ends.len() != exact.degrees().len() {
            let message = format!(
                "the box has {} sides, but there are {} axes",
                self.ends.len(),
                exact.degrees().len()
            );
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        for (axis, [low, high]) in self.ends.iter().enumerate() {
            if low == high {
                let message = format!("side {axis} of the box is a point, so it cannot be mapped back");
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
            let width = high - low;
            exact = exact.substitute(axis, &(-low / &width), &((BigRational::one() - low) / &width))?;
        }
        let axes: Vec<Axis> = (0..self.ends.len()).map(|axis| Axis::of(exact.degrees(), axis)).collect();
        let terms =
            exact.fractions().enumerate().filter(|term| !term.1.is_zero()).map(|(offset, fraction)| {
                let exponents = axes.iter().map(|axis| axis.index(offset) as i64);
                Ok((M::try_from_powers(self.variables.iter().zip(exponents))?, nearest(&fraction)?))
            });
        Poly::try_from_terms(terms.collect::<Result<Vec<_>>>()?)
    }
}
