//! Division with remainder in one variable, and the errors that it inherits.

use super::any::View;
use super::bound::Upper;
use super::exact::{Exact, binomials};
use super::real::exactly;
use super::{AnyBasis, Real};
use crate::algebra::Additive;
use crate::rings::BigRational;
use crate::{Dense, Error, ErrorKind, Result};

/// Exact power coefficients, and how far each may be from the one that is meant.
struct Operand {
    middle: Dense<BigRational>,
    radii: Vec<BigRational>,
}

impl Operand {
    fn new<T: Real>(view: &View<'_, T>) -> Result<Self> {
        let (exact, error) =
            (view.univariate("division")?, exactly(view.error().value(), "the error bound")?);
        // c[k] is C(n, k) times a k-th difference of the Bernstein coefficients.
        let radius = |(k, binomial): (usize, _)| BigRational::from(binomial << k) * &error;
        let radii = binomials(exact.degrees()[0]).into_iter().enumerate().map(radius).collect();
        Ok(Self { middle: exact.fractions().collect(), radii })
    }
}

pub(super) fn div_rem<T: Real>(
    dividend: &View<'_, T>,
    divisor: &View<'_, T>,
) -> Result<(AnyBasis<T>, AnyBasis<T>)> {
    let (a, b) = (Operand::new(dividend)?, Operand::new(divisor)?);
    let lower = b.middle.degree().ok_or_else(Error::division_by_zero)?;
    let least_leading = b.middle.coefficient(lower).absolute() - &b.radii[lower];
    if least_leading <= 0 || b.radii[lower + 1..].iter().any(|radius| !radius.is_zero()) {
        let message = "the divisor's highest coefficient may be zero within its error bound";
        return Err(Error::new(ErrorKind::NotDivisible, message));
    }
    let (quotient, remainder) = a.middle.try_div_rem(&b.middle)?;

    // The long division again, on the radii. Each step leaves a radius of the quotient on top.
    let mut radii = a.radii;
    let steps = radii.len().saturating_sub(lower);
    if !(radii[0].is_zero() && b.radii[0].is_zero()) {
        for k in (0..steps).rev() {
            let size = quotient.coefficient(k).absolute();
            let radius = (&radii[k + lower] + &size * &b.radii[lower]) / &least_leading;
            for j in 0..lower {
                radii[k + j] +=
                    &radius * (b.middle.coefficient(j).absolute() + &b.radii[j]) + &size * &b.radii[j];
            }
            radii[k + lower] = radius;
        }
    }
    let (remainder_radii, quotient_radii) = radii.split_at(radii.len() - steps);
    let rounded = |polynomial: Dense<BigRational>, radii: &[BigRational]| {
        let mut coefficients = polynomial.into_coefficients();
        coefficients.resize(radii.len().max(1), BigRational::zero());
        let inherited = Upper::of_rational(&radii.iter().sum())?;
        dividend.rounded(Exact::new(&[coefficients.len() - 1], &coefficients)?, inherited)
    };
    Ok((rounded(quotient, quotient_radii)?, rounded(remainder, remainder_radii)?))
}
