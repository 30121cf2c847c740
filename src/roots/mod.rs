//! The real roots of one polynomial, each with a proof (feature `malachite`).
//!
//! [`Dense::real_roots`] gives every distinct real root as a [`RealRoot`]: a multiplicity and an
//! interval that holds no other root. docs/roots.md describes the method.

mod cell;
mod dyadic;
mod form;
mod halve;
mod limbs;
mod line;
mod refine;
mod root;
mod signs;
#[cfg(feature = "serde")]
mod stored;
mod subdivide;
mod taylor;
mod window;

pub use root::RealRoot;

use crate::algebra::{Semiring, Storage};
use crate::basis::RealRange;
use crate::basis::exact::over_one_denominator;
use crate::dense::Dense;
use crate::error::OrPanic;
use crate::monomial::PowerProduct;
use crate::poly::Poly;
use crate::rings::{BigInt, BigRational, ToRational};
use crate::{Error, ErrorKind, Result};
use window::Window;

impl<C: Semiring + ToRational> Dense<C> {
    /// Every distinct real root, in ascending order. Floats count as the fractions that they are.
    ///
    /// The closed intervals of the roots are pairwise disjoint. Each halving of the line costs O(n²)
    /// operations on floats, and on longer numbers only where a sign is in doubt.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let roots = "(x^2 - 2)^3 (x - 1)".parse::<Dense<i64>>()?.try_real_roots()?;
    /// let found: Vec<_> = roots.iter().map(|root| (root.to_f64(), root.multiplicity())).collect();
    /// assert_eq!(found, [(-2_f64.sqrt(), 3), (1.0, 1), (2_f64.sqrt(), 3)]);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the polynomial is zero or a coefficient is not finite; and if the degree is above 32,768,
    /// unless the signs of the coefficients alone show at most one root on each side of 0.
    pub fn try_real_roots(&self) -> Result<Vec<RealRoot>> {
        self.roots_within(&Window::default())
    }

    /// Every distinct real root, in ascending order.
    ///
    /// # Panics
    /// Where [`try_real_roots`](Self::try_real_roots) fails.
    #[must_use]
    #[track_caller]
    pub fn real_roots(&self) -> Vec<RealRoot> {
        self.try_real_roots().or_panic()
    }

    /// The roots in a range, with intervals that lie in it. No work is spent far outside it.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Dense<i64> = "x(x - 1)(2x - 1)".parse()?;
    /// assert_eq!((p.try_real_roots_in(0..=1)?.len(), p.try_real_roots_in(0.25..)?.len()), (3, 2));
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`try_real_roots`](Self::try_real_roots), and if an end of the range is not finite or
    /// its start is above its end.
    pub fn try_real_roots_in(&self, range: impl RealRange) -> Result<Vec<RealRoot>> {
        self.roots_within(&Window::new(&range)?)
    }

    /// The roots in a range, with intervals that lie in it.
    ///
    /// # Panics
    /// Where [`try_real_roots_in`](Self::try_real_roots_in) fails.
    #[must_use]
    #[track_caller]
    pub fn real_roots_in(&self, range: impl RealRange) -> Vec<RealRoot> {
        self.try_real_roots_in(range).or_panic()
    }

    fn roots_within(&self, window: &Window) -> Result<Vec<RealRoot>> {
        let mut fractions = Vec::with_capacity(self.len());
        for (degree, coefficient) in self.coefficients().iter().enumerate() {
            let message = || format!("the coefficient of degree {degree} is not finite");
            let fraction = coefficient.to_rational();
            fractions.push(fraction.ok_or_else(|| Error::new(ErrorKind::InvalidArgument, message()))?);
        }
        line::roots(integers(fractions)?, window)
    }
}

/// A positive multiple of the fractions that is integral.
fn integers(fractions: Vec<BigRational>) -> Result<Vec<BigInt>> {
    if fractions.iter().any(|fraction| *fraction.denominator_ref() != 1_u32) {
        return Ok(over_one_denominator(&fractions)?.0);
    }
    let numerator = |whole: BigRational| BigInt::from_sign_and_abs(whole >= 0_u32, whole.into_numerator());
    Ok(fractions.into_iter().map(numerator).collect())
}

impl<C: Semiring + ToRational, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// [`Dense::try_real_roots`] for a polynomial in one variable.
    ///
    /// # Errors
    /// As for that, and if there is a second variable or a negative exponent.
    pub fn try_real_roots(&self) -> Result<Vec<RealRoot>> {
        Dense::try_from(self)?.try_real_roots()
    }

    /// Every distinct real root of a polynomial in one variable, in ascending order.
    ///
    /// # Panics
    /// Where [`try_real_roots`](Self::try_real_roots) fails.
    #[must_use]
    #[track_caller]
    pub fn real_roots(&self) -> Vec<RealRoot> {
        self.try_real_roots().or_panic()
    }

    /// [`Dense::try_real_roots_in`] for a polynomial in one variable.
    ///
    /// # Errors
    /// As for that, and if there is a second variable or a negative exponent.
    pub fn try_real_roots_in(&self, range: impl RealRange) -> Result<Vec<RealRoot>> {
        Dense::try_from(self)?.try_real_roots_in(range)
    }

    /// The roots in a range of a polynomial in one variable.
    ///
    /// # Panics
    /// Where [`try_real_roots_in`](Self::try_real_roots_in) fails.
    #[must_use]
    #[track_caller]
    pub fn real_roots_in(&self, range: impl RealRange) -> Vec<RealRoot> {
        self.try_real_roots_in(range).or_panic()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/roots.md")]
struct Manual;
