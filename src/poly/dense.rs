//! Converting between `Poly` and `Dense`, and reading a `Dense` from text.

use std::str::FromStr;

use super::Poly;
use crate::algebra::{Flat, Ring, Semiring, Storage};
use crate::dense::Dense;
use crate::error::OrPanic;
use crate::monomial::{IntoVariable, Named, PowerProduct};
use crate::{Error, ErrorKind, Limits, Result};

impl<C: Semiring> Dense<C> {
    /// The dense form of a polynomial in at most one variable. `TryFrom` does this within the
    /// default limits. O(degree).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let sparse: Poly<i64> = "t^2 - 3".parse()?;
    /// assert_eq!(Dense::try_from(&sparse)?.coefficients(), [-3, 0, 1]);
    /// assert!(Dense::try_from(Poly::<i64>::var("t").pow(1_000_000_000)).is_err());
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are several variables or a negative exponent, or if more zeros would be filled in
    /// than [`Limits::max_terms`] allows.
    pub fn from_poly_within<M: PowerProduct, B: Storage>(
        polynomial: &Poly<C, M, B>,
        limits: &Limits,
    ) -> Result<Self> {
        let refuse = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
        if let [first, second, ..] = &polynomial.variables()[..] {
            let [first, second] = [first, second].map(M::variable_name);
            return refuse(format!("a dense polynomial has one variable, but this has {first} and {second}"));
        }
        let terms = || polynomial.terms.unordered().map(|(monomial, value)| (monomial.total_degree(), value));
        if let Some((exponent, _)) = terms().find(|term| term.0 < 0) {
            return refuse(format!("a dense polynomial cannot hold the exponent {exponent}"));
        }
        let Some(degree) = polynomial.total_degree() else { return Ok(Self::zero()) };
        let zeros = degree as u64 + 1 - polynomial.len() as u64;
        if zeros > limits.terms {
            let limit = limits.terms;
            let message =
                format!("a dense form of degree {degree} needs {zeros} zeros, over the limit of {limit}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let mut dense = Self::try_term(usize::try_from(degree).unwrap_or(usize::MAX), C::one())?;
        for (degree, coefficient) in terms() {
            dense.try_set_coefficient(degree as usize, coefficient.clone())?;
        }
        Ok(dense)
    }

    /// The sparse form, in the given variable. O(n).
    ///
    /// # Errors
    /// If the monomial type has no such variable, or cannot hold the degree.
    pub fn try_to_poly<M: PowerProduct, B: Storage>(
        &self,
        variable: impl IntoVariable<M::Variable>,
    ) -> Result<Poly<C, M, B>> {
        let variable = variable.into_variable();
        let unit = M::try_from_powers([(&variable, 1)])?;
        let terms = (0..).zip(self.coefficients()).filter(|term| !term.1.is_zero());
        let terms =
            terms.map(|(degree, value)| Ok((unit.try_with_exponent(&variable, degree)?, value.clone())));
        // In every monomial order, the powers of one variable ascend with their exponents.
        Ok(Poly::from_sorted(terms.collect::<Result<_>>()?))
    }

    /// The sparse form, in the given variable. O(n).
    ///
    /// # Panics
    /// Where [`try_to_poly`](Self::try_to_poly) fails.
    #[track_caller]
    pub fn to_poly<M: PowerProduct, B: Storage>(
        &self,
        variable: impl IntoVariable<M::Variable>,
    ) -> Poly<C, M, B> {
        self.try_to_poly(variable).or_panic()
    }
}

/// [`Dense::from_poly_within`] the default limits.
impl<C: Semiring, M: PowerProduct, B: Storage> TryFrom<&Poly<C, M, B>> for Dense<C> {
    type Error = Error;

    fn try_from(polynomial: &Poly<C, M, B>) -> Result<Self> {
        Self::from_poly_within(polynomial, &Limits::new())
    }
}

/// [`Dense::from_poly_within`] the default limits.
impl<C: Semiring, M: PowerProduct, B: Storage> TryFrom<Poly<C, M, B>> for Dense<C> {
    type Error = Error;

    fn try_from(polynomial: Poly<C, M, B>) -> Result<Self> {
        Self::try_from(&polynomial)
    }
}

/// Reads what `Poly` reads, in one variable of any name, within the default [`Limits`].
impl<C: Ring> FromStr for Dense<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_within(text, None, &Limits::new())
    }
}

impl<C: Ring> Dense<C> {
    /// Reads a polynomial in the named variable. Any other name must be
    /// [known to the ring](Ring::from_name).
    ///
    /// # Errors
    /// As for [`parse_within`](Self::parse_within).
    pub fn parse_with(text: &str, name: &str) -> Result<Self> {
        Self::parse_within(text, Some(name), &Limits::new())
    }

    /// `FromStr` if `name` is `None` and [`parse_with`](Self::parse_with) otherwise, within limits
    /// of your own.
    ///
    /// # Errors
    /// Those of [`Poly::parse_within`] and of [`from_poly_within`](Self::from_poly_within).
    pub fn parse_within(text: &str, name: Option<&str>, limits: &Limits) -> Result<Self> {
        let names = name.as_ref().map(std::slice::from_ref);
        Self::from_poly_within(&Poly::<C, Named, Flat>::parse_within(text, names, limits)?, limits)
    }
}
