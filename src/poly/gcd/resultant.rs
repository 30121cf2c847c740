//! The resultant in one variable.

use super::check_degree;
use crate::algebra::{Flat, GcdDomain, Storage};
use crate::dense::gcd::widen::helps;
use crate::error::OrPanic;
use crate::monomial::{IntoVariable, PowerProduct};
use crate::poly::Poly;
use crate::poly::widen::{narrow, widen};
use crate::{Error, ErrorKind, Result};

impl<C: GcdDomain, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// Eliminates a variable: the determinant of Sylvester's matrix in it, with the rows of `self`
    /// first. It is zero if either polynomial is, or if they share a factor that has the variable.
    ///
    /// For degree d it takes O(d²) products and exact divisions of polynomials in the other variables.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let circle: Poly<i64> = "x^2 + y^2 - 1".parse()?;
    /// assert_eq!(circle.try_resultant("x", &"x - y".parse()?)?.to_string(), "2*y^2 - 1");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the monomial type has no such variable, it has a negative exponent or one above 2²², or the
    /// arithmetic overflows.
    pub fn try_resultant(&self, variable: impl IntoVariable<M::Variable>, other: &Self) -> Result<Self> {
        let variable = &variable.into_variable();
        M::one().try_with_exponent(variable, 0)?;
        if [self, other]
            .iter()
            .any(|polynomial| polynomial.min_degree(variable).is_some_and(|least| least < 0))
        {
            let message = format!(
                "a resultant needs exponents of {} that are not negative",
                M::variable_name(variable)
            );
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let Some((degree, other_degree)) = self.degree(variable).zip(other.degree(variable)) else {
            return Ok(Self::zero());
        };
        check_degree(degree.max(other_degree))?;
        if const { helps::<C>() } {
            let ((left, left_denominator), (right, right_denominator)) = (widen(self)?, widen(other)?);
            let denominator = left_denominator.try_power(other_degree as u64)?;
            let denominator = denominator.try_times(&right_denominator.try_power(degree as u64)?)?;
            return narrow::<C, M, B>(&resultant(&left, &right, variable)?)?.divided_by_scalar(&denominator);
        }
        resultant(&self.clone().into_storage(), &other.clone().into_storage(), variable)
            .map(Poly::into_storage)
    }

    /// Eliminates a variable: the determinant of Sylvester's matrix in it.
    ///
    /// # Panics
    /// Where [`try_resultant`](Self::try_resultant) fails.
    #[must_use]
    #[track_caller]
    pub fn resultant(&self, variable: impl IntoVariable<M::Variable>, other: &Self) -> Self {
        self.try_resultant(variable, other).or_panic()
    }
}

fn resultant<C: GcdDomain, M: PowerProduct>(
    left: &Poly<C, M, Flat>,
    right: &Poly<C, M, Flat>,
    variable: &M::Variable,
) -> Result<Poly<C, M, Flat>> {
    let mut powers = left.monomials().chain(right.monomials()).flat_map(M::powers);
    if powers.all(|power| power.0 == *variable) {
        return left
            .dense_constants(variable)
            .try_resultant(&right.dense_constants(variable))
            .map(Poly::constant);
    }
    left.dense_in(variable)?.try_resultant(&right.dense_in(variable)?)
}
