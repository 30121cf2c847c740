//! Gcds of polynomials in which the least exponent of every variable is 0.

use std::collections::BTreeMap;

use super::{check_degree, modular};
use crate::algebra::{Flat, GcdDomain, Multiplicative, Ring};
use crate::dense::Dense;
use crate::dense::gcd::divides;
use crate::dense::ring_kind::{is_integers, is_residues};
use crate::monomial::{Indexed, PowerProduct};
use crate::{Poly, Result};

/// One type for every monomial and storage, so that the algorithms are compiled once for each ring.
pub(super) type Reduced<C> = Poly<C, Indexed, Flat>;

/// A gcd of two polynomials of at least two terms.
pub(super) fn gcd<C: GcdDomain>(left: &Reduced<C>, right: &Reduced<C>) -> Result<Reduced<C>> {
    let width = left.monomials().chain(right.monomials()).map(|m| m.0.as_slice().len()).max().unwrap_or(0);
    let degrees = [left, right].map(|polynomial| degrees(polynomial, width));
    let bounds: Vec<usize> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
    if bounds.contains(&0) {
        return without_variables([left, right], &bounds);
    }
    degrees.iter().flatten().try_for_each(|&degree| check_degree(degree as i64))?;
    if width == 1 {
        let [left, right] = [left, right].map(|polynomial| polynomial.dense_constants(&0));
        let powers = left.try_gcd(&right)?.into_coefficients().into_iter().zip(0..);
        return Poly::try_from_terms(
            powers.map(|(coefficient, exponent)| (Indexed::from([exponent]), coefficient)),
        );
    }
    if const { is_integers::<C>() || is_residues::<C>() }
        && let Some(gcd) = modular::gcd([left, right], &degrees)?
    {
        return Ok(gcd);
    }
    // The lowest degree makes the shortest sequence of subresultants.
    let main = (0..width).min_by_key(|&column| bounds[column]).unwrap_or(0);
    let gcd = left.dense_in(&main)?.try_gcd(&right.dense_in(&main)?)?;
    let powers = gcd.into_coefficients().into_iter().zip(0..).map(|(coefficient, exponent)| {
        coefficient.try_map_monomials(|monomial| monomial.try_with_exponent(main, exponent))
    });
    without_monomial(&Poly::try_sum(powers.collect::<Result<Vec<_>>>()?)?)
}

pub(super) fn degrees<C: Ring>(polynomial: &Reduced<C>, width: usize) -> Vec<usize> {
    let mut degrees = vec![0; width];
    for monomial in polynomial.monomials() {
        degrees
            .iter_mut()
            .zip(monomial.0.as_slice())
            .for_each(|(degree, &e)| *degree = (e as usize).max(*degree));
    }
    degrees
}

/// The polynomial over its greatest monomial factor.
pub(super) fn without_monomial<C: Ring>(polynomial: &Reduced<C>) -> Result<Reduced<C>> {
    let lows =
        polynomial.variables().into_iter().map(|index| (index, -polynomial.min_degree(index).unwrap_or(0)));
    let inverse = Indexed::try_from_powers(lows)?;
    polynomial.try_map_monomials(|monomial| monomial.try_times(&inverse))
}

/// The greatest common factor, monomials apart, that lacks each variable whose bound is 0: the gcd
/// of all the coefficients of those variables.
pub(super) fn without_variables<C: GcdDomain, const N: usize>(
    polynomials: [&Reduced<C>; N],
    bounds: &[usize],
) -> Result<Reduced<C>> {
    let mut coefficients = Vec::new();
    for polynomial in polynomials {
        let mut groups = BTreeMap::<Indexed, Vec<(Indexed, C)>>::new();
        for (monomial, coefficient) in polynomial.terms() {
            let part = |lacked: bool| {
                Indexed::try_from_powers(monomial.powers().filter(|power| (bounds[power.0] == 0) == lacked))
            };
            groups.entry(part(true)?).or_default().push((part(false)?, coefficient.clone()));
        }
        coefficients.extend(groups.into_values().map(Reduced::from_sorted));
    }
    // The gcd of the shortest two is cheap, and is likely to divide all the others.
    coefficients.sort_by_key(Poly::len);
    let mut common = Reduced::<C>::zero();
    for coefficient in &coefficients {
        if common.len() <= 1 || !divides(&common, coefficient)? {
            common = common.try_gcd(coefficient)?;
        }
        if common.len() == 1 && common.terms().all(|term| term.1.is_one()) {
            return Ok(Poly::one());
        }
    }
    without_monomial(&common)
}

impl<C: Ring, M: PowerProduct> Poly<C, M, Flat> {
    /// A polynomial in one variable alone, whose exponents are not negative.
    pub(super) fn dense_constants(&self, variable: &M::Variable) -> Dense<C> {
        densely(
            self.terms().map(|(monomial, coefficient)| (monomial.exponent(variable), coefficient.clone())),
        )
    }

    /// As a polynomial in one variable, whose exponents are not negative.
    pub(super) fn dense_in(&self, variable: &M::Variable) -> Result<Dense<Self>> {
        Ok(densely(self.try_coefficients_in(variable)?.into_iter()))
    }
}

/// From terms that ascend.
fn densely<C: Ring>(terms: impl Iterator<Item = (i64, C)>) -> Dense<C> {
    let mut coefficients = Vec::new();
    for (exponent, coefficient) in terms {
        coefficients.resize(exponent as usize, C::zero());
        coefficients.push(coefficient);
    }
    Dense::new(coefficients)
}
