//! Square-free decomposition, in every characteristic.

use std::mem::needs_drop;

use super::widen;
use crate::algebra::{Differentiate, GcdDomain, Group, Ring};
use crate::dense::Dense;
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

/// Polynomials, each with its multiplicity.
type Factors<C> = Vec<(Dense<C>, u32)>;

impl<C: GcdDomain> Dense<C> {
    /// `(c, factors)` such that `self` is `c` times each factor to the power of its multiplicity.
    ///
    /// `c` is the [content](Self::try_content). The factors are primitive, square-free, coprime and
    /// of positive degree, and their multiplicities strictly ascend. It costs a few gcds, or one per
    /// multiplicity if the characteristic is not above the degree.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let x = Dense::<i64>::var();
    /// let p = -2 * (&x + 1).pow(3) * &x;
    /// assert_eq!(p.square_free_decomposition(), (-2, vec![(x.clone(), 1), (&x + 1, 3)]));
    /// ```
    ///
    /// # Errors
    /// If the arithmetic overflows, or in characteristic p a coefficient has no known p-th root.
    pub fn try_square_free_decomposition(&self) -> Result<(C, Vec<(Self, u32)>)> {
        let content = self.try_content()?;
        if const { widen::helps::<C>() }
            && let Some((wide, _)) = widen::widen(self)
        {
            let factors = decompose(&wide.try_primitive_part()?)?.into_iter();
            let factors = factors.map(|(factor, count)| Ok((widen::narrow_associate(&factor)?, count)));
            return Ok((content, factors.collect::<Result<_>>()?));
        }
        let factors = decompose(&self.divided_by_scalar(&content)?)?;
        Ok((content, factors))
    }

    /// `(c, factors)` such that `self` is `c` times each factor to the power of its multiplicity.
    ///
    /// # Panics
    /// Where [`try_square_free_decomposition`](Self::try_square_free_decomposition) fails.
    #[track_caller]
    pub fn square_free_decomposition(&self) -> (C, Vec<(Self, u32)>) {
        self.try_square_free_decomposition().or_panic()
    }

    /// The primitive polynomial with the same roots, each of them once. That of zero is zero.
    ///
    /// # Errors
    /// As for [`try_square_free_decomposition`](Self::try_square_free_decomposition), at the same cost.
    pub fn try_square_free_part(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        Self::try_product(self.try_square_free_decomposition()?.1.into_iter().map(|factor| factor.0))
    }

    /// The primitive polynomial with the same roots, each of them once.
    ///
    /// # Panics
    /// Where [`try_square_free_part`](Self::try_square_free_part) fails.
    #[must_use]
    #[track_caller]
    pub fn square_free_part(&self) -> Self {
        self.try_square_free_part().or_panic()
    }
}

fn decompose<C: GcdDomain>(primitive: &Dense<C>) -> Result<Factors<C>> {
    let vanishes = |&count: &usize| C::try_from_natural(count as u64).is_ok_and(|sum| sum.is_zero());
    match (2..primitive.len()).find(vanishes) {
        Some(characteristic) => musser(primitive.clone(), characteristic),
        None => yun(primitive),
    }
}

/// Yun's algorithm, for a characteristic that is zero or above the degree.
fn yun<C: GcdDomain>(primitive: &Dense<C>) -> Result<Factors<C>> {
    let mut factors = Vec::new();
    let (mut rest, mut weighted) = (primitive.clone(), primitive.try_derivative(0)?);
    // The first round divides out the repeated part, which is no factor.
    for multiplicity in 0..=u32::try_from(primitive.len()).unwrap_or(u32::MAX) {
        if rest.len() <= 1 {
            return Ok(factors);
        }
        let factor = rest.try_gcd(&weighted)?;
        if factor.len() > 1 {
            (rest, weighted) = (rest.try_div_exact(&factor)?, weighted.try_div_exact(&factor)?);
            factors.extend((multiplicity > 0).then_some((factor, multiplicity)));
        }
        weighted.try_sub_in_place(&rest.try_derivative(0)?)?;
    }
    Err(Error::new(ErrorKind::InvalidArgument, "rounding errors hide the square-free decomposition"))
}

/// Musser's algorithm. It cannot see multiplicities that the characteristic divides: they remain as
/// a polynomial in x^p, whose p-th root is decomposed next.
fn musser<C: GcdDomain>(mut rest: Dense<C>, characteristic: usize) -> Result<Factors<C>> {
    let (mut factors, mut step) = (Vec::new(), 1_u32);
    while rest.len() > 1 {
        let mut repeated = rest.try_gcd(&rest.try_derivative(0)?)?;
        let (mut distinct, mut multiplicity) = (rest.try_div_exact(&repeated)?, step);
        while distinct.len() > 1 {
            let remaining = distinct.try_gcd(&repeated)?;
            let factor = distinct.try_div_exact(&remaining)?;
            factors.extend((factor.len() > 1).then_some((factor, multiplicity)));
            (repeated, distinct) = (repeated.try_div_exact(&remaining)?, remaining);
            multiplicity += step;
        }
        let coefficients = repeated.coefficients().iter().step_by(characteristic);
        rest =
            coefficients.map(|value| frobenius_root(value, characteristic as u64)).collect::<Result<_>>()?;
        step = step.saturating_mul(characteristic as u32);
    }
    factors.sort_by_key(|factor| factor.1);
    Ok(factors)
}

/// The p-th root in characteristic p. In a finite field, repeated p-th powers come back to the start.
fn frobenius_root<C: Ring>(value: &C, characteristic: u64) -> Result<C> {
    // A field of fixed size has a degree of at most its bits. In any other the powers might only grow.
    let max_degree = if needs_drop::<C>() { 1 } else { 8 * size_of::<C>() };
    let mut root = value.clone();
    for _ in 0..max_degree {
        let power = root.try_power(characteristic)?;
        if power == *value {
            return Ok(root);
        }
        root = power;
    }
    let message =
        format!("in characteristic {characteristic}, a coefficient has no known root of that order");
    Err(Error::new(ErrorKind::InvalidArgument, message))
}
