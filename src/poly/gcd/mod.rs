//! Content and greatest common divisors.

mod modular;
mod reduced;
mod resultant;

use reduced::Reduced;

use super::Poly;
use super::widen::{narrow, widen};
use crate::algebra::{GcdDomain, Storage};
use crate::dense::Dense;
use crate::dense::gcd::widen::helps;
use crate::dense::ring_kind::has_word_form;
use crate::error::OrPanic;
use crate::kernel::modular::gcd;
use crate::monomial::{Indexed, Monomial, PowerProduct};
use crate::{Error, ErrorKind, Result};

/// The highest degree in one variable for a gcd or a resultant, both of which make it dense.
const MAX_DEGREE: i64 = 1 << 22;

fn check_degree(degree: i64) -> Result<()> {
    if degree <= MAX_DEGREE {
        return Ok(());
    }
    let message =
        format!("a gcd or a resultant of degree {degree} in one variable is past the limit of {MAX_DEGREE}");
    Err(Error::new(ErrorKind::LimitExceeded, message))
}

impl<C: GcdDomain, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The gcd of the coefficients, times the [unit part](GcdDomain::unit_part) of the leading one:
    /// over a field, that coefficient itself. So `self` is its content times its primitive part.
    /// O(n) gcds.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64> = "-6*x*y + 4*y".parse()?;
    /// assert_eq!((p.content(), p.primitive_part().to_string()), (-2, "3*x*y - 2*y".into()));
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it does not fit the type.
    pub fn try_content(&self) -> Result<C> {
        self.terms().map(|term| term.1.clone()).collect::<Dense<C>>().try_content()
    }

    /// The gcd of the coefficients, with the sign of the leading one. O(n) gcds.
    ///
    /// # Panics
    /// Where [`try_content`](Self::try_content) fails.
    #[track_caller]
    pub fn content(&self) -> C {
        self.try_content().or_panic()
    }

    /// `self` divided by its content: monic over a field, and with coprime coefficients and a
    /// positive leading one over the integers. That of zero is zero. O(n) gcds.
    ///
    /// # Errors
    /// If a coefficient does not fit the type.
    pub fn try_primitive_part(&self) -> Result<Self> {
        self.divided_by_scalar(&self.try_content()?)
    }

    /// `self` divided by its content. O(n) gcds.
    ///
    /// # Panics
    /// Where [`try_primitive_part`](Self::try_primitive_part) fails.
    #[must_use]
    #[track_caller]
    pub fn primitive_part(&self) -> Self {
        self.try_primitive_part().or_panic()
    }

    /// The gcd of the coefficients of both.
    fn common_content(&self, other: &Self) -> Result<C> {
        let mut common = C::zero();
        for (_, coefficient) in self.terms.unordered().chain(other.terms.unordered()) {
            // The magnitude of `i64::MIN` overflows, which must not matter if the answer fits.
            let is_same = common.is_zero() || common == *coefficient;
            common = if is_same { coefficient.clone() } else { common.try_gcd(coefficient)? };
            if const { has_word_form::<C>() } && common.is_one() {
                break;
            }
        }
        common.try_gcd(&C::zero())
    }

    fn leading_unit(&self) -> C {
        self.leading_term().map_or_else(C::one, |term| term.1.unit_part())
    }
}

/// The gcd includes the common monomial, with the lesser of the two least exponents of each variable,
/// although a monomial with signed exponents is a unit. Its leading coefficient is positive over the
/// integers and 1 over a field.
///
/// The built-in integers, rationals and prime fields use sparse interpolation modulo primes, and verify
/// the answer by division. Any other ring uses subresultants. A degree above 2²² in a variable that
/// both polynomials have is an error, once the exponents are shifted to 0 and divided by their gcd.
/// Rounding makes a gcd of floats meaningless.
///
/// ```
/// use ringwork::prelude::*;
///
/// let [a, b]: [Poly<i64>; 2] = ["6*x^3*y - 6*x*y^3".parse()?, "4*x^2 + 4*x*y".parse()?];
/// assert_eq!(a.gcd(&b).to_string(), "2*x^2 + 2*x*y");
/// # Ok::<(), ringwork::Error>(())
/// ```
impl<C: GcdDomain, M: PowerProduct, B: Storage> GcdDomain for Poly<C, M, B> {
    #[track_caller]
    fn gcd(&self, other: &Self) -> Self {
        self.try_gcd(other).or_panic()
    }

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        let gcd = match (self.is_zero(), other.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.any_gcd(other)?,
        };
        let unit = gcd.leading_unit();
        if unit.is_one() { Ok(gcd) } else { gcd.divided_by_scalar(&unit) }
    }

    fn unit_part(&self) -> Self {
        Self::constant(self.leading_unit())
    }
}

impl<C: GcdDomain, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// A gcd of two polynomials that are not zero, found with the least exponents that will do.
    fn any_gcd(&self, other: &Self) -> Result<Self> {
        let frame = self.frame_with(other);
        let supports = [self, other].map(|polynomial| frame.support(polynomial.monomials()));
        let spans = supports.each_ref().map(|support| support.bounds().columns);
        let mut row: Vec<i64> = spans[0].iter().zip(&spans[1]).map(|(a, b)| a.low.min(b.low)).collect();
        if self.len() == 1 || other.len() == 1 {
            return Ok(Self::term(M::from_row(&frame, &row), self.common_content(other)?));
        }
        let strides =
            spans[0].iter().zip(&spans[1]).map(|(a, b)| gcd(a.stride.into(), b.stride.into()) as i64);
        let varying: Vec<(usize, i64)> = strides.enumerate().filter(|&(_, stride)| stride != 0).collect();
        let reduce = |polynomial: &Self, side: usize| -> Result<Reduced<C>> {
            for &(column, stride) in &varying {
                let degree = (spans[side][column].high - spans[side][column].low) / stride;
                if degree > i64::from(i32::MAX) {
                    check_degree(degree)?;
                }
            }
            let mut exponents = vec![0; varying.len()];
            Poly::try_from_terms(supports[side].rows().zip(polynomial.terms.unordered()).map(
                |(row, (_, c))| {
                    for (exponent, &(column, stride)) in exponents.iter_mut().zip(&varying) {
                        let shifted = row[column] - spans[side][column].low;
                        *exponent = if stride == 1 { shifted } else { shifted / stride } as i32;
                    }
                    (Indexed::from(exponents.as_slice()), c.clone())
                },
            ))
        };
        let (left, right) = (reduce(self, 0)?, reduce(other, 1)?);
        let gcd: Reduced<C> = if const { helps::<C>() } {
            narrow(&reduced::gcd(&widen(&left)?.0, &widen(&right)?.0)?)?
        } else if const { has_word_form::<C>() } {
            reduced::gcd(&left, &right)?
        } else {
            // A gcd of coefficients may include a unit that division does not see, as this one does.
            reduced::gcd(&left, &right)?.try_primitive_part()?.try_scale(&self.common_content(other)?)?
        };
        let corner = row.clone();
        Self::try_from_terms(gcd.into_iter().map(|(monomial, coefficient)| {
            for (index, &(column, stride)) in varying.iter().enumerate() {
                row[column] = corner[column] + stride * monomial.exponent(index);
            }
            (M::from_row(&frame, &row), coefficient)
        }))
    }
}
