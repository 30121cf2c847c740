//! Conversion between number types, by way of the exact value.

use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;
use malachite_nz::natural::Natural;

use super::{BigInt, BigRational};
use crate::algebra::{Decimal, Ring};
use crate::{Error, ErrorKind, Result};

/// A number whose exact value is a fraction: an integer, a rational or a float.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no exact value that ringwork knows",
    note = "implement `ringwork::rings::ToRational`"
)]
pub trait ToRational {
    /// The exact value, or `None` for NaN and the infinities.
    fn to_rational(&self) -> Option<BigRational>;
}

macro_rules! exact_value {
    ($($number:ty),*) => {$(
        impl ToRational for $number {
            fn to_rational(&self) -> Option<BigRational> {
                Some(self.to_owned().into())
            }
        }
    )*};
}

exact_value!(i8, i16, i32, i64, i128, u8, u16, u32, u64, u128, BigInt);

impl ToRational for BigRational {
    fn to_rational(&self) -> Option<BigRational> {
        Some(self.clone())
    }
}

impl ToRational for f32 {
    fn to_rational(&self) -> Option<BigRational> {
        f64::from(*self).to_rational()
    }
}

impl ToRational for f64 {
    fn to_rational(&self) -> Option<BigRational> {
        BigRational::try_from(*self).ok()
    }
}

impl<T: ToRational + ?Sized> ToRational for &T {
    fn to_rational(&self) -> Option<BigRational> {
        T::to_rational(self)
    }
}

/// An integer, a fraction or a float as a value of any ring, in time near linear in its length.
///
/// `f32` and `f64` round once, to nearest. Any other ring divides the numerator by the denominator.
///
/// ```
/// use ringwork::prelude::*;
///
/// let exact: Poly<BigRational> = "x/4 + 10^30".parse()?;
/// let rounded: Poly<f64> = exact.try_map_coefficients(try_convert)?;
/// assert_eq!(rounded, "0.25x + 1e30".parse()?);
/// let reduced: Poly<ModP<7>> = exact.try_map_coefficients(try_convert)?;
/// assert_eq!(reduced.to_string(), "2*x + 1");
/// assert!(exact.try_map_coefficients::<BigInt>(try_convert).is_err());
/// # Ok::<(), ringwork::Error>(())
/// ```
///
/// # Errors
/// If the number is NaN or infinite, is too large for the ring or so small that it rounds to zero, or
/// has a denominator that the ring cannot divide by.
pub fn try_convert<T: ToRational, R: Ring>(number: &T) -> Result<R> {
    let not_finite = || Error::new(ErrorKind::InvalidArgument, "a number to convert is NaN or infinite");
    let exact = number.to_rational().ok_or_else(not_finite)?;
    if let Some(round) = R::NEAREST {
        let name = std::any::type_name::<R>();
        let rounded = round(&exact).ok_or_else(|| Error::overflow(name))?;
        if rounded.is_zero() && exact != 0_u32 {
            let message = format!("underflow: a number is too close to zero for {name}");
            return Err(Error::new(ErrorKind::Overflow, message));
        }
        return Ok(rounded);
    }
    let numerator: R = integer(exact < 0_u32, exact.numerator_ref())?;
    match exact.denominator_ref() {
        one if *one == 1_u32 => Ok(numerator),
        denominator => numerator.try_div_exact(&integer(false, denominator)?),
    }
}

fn integer<R: Ring>(negative: bool, magnitude: &Natural) -> Result<R> {
    match i64::try_from(magnitude) {
        Ok(small) => R::try_from_int(if negative { -small } else { small }),
        Err(_) => R::try_from_decimal(Decimal::new(negative, &magnitude.to_string(), 0)),
    }
}

/// The nearest float, with ties to even, or `None` if the fraction is too large for the type.
pub(crate) fn nearest_float<F>(value: &BigRational) -> Option<F>
where
    F: num_traits::Float + for<'a> RoundingFrom<&'a BigRational>,
{
    // malachite saturates where IEEE 754 gives an infinity.
    let (nearest, side) = F::rounding_from(value, RoundingMode::Nearest);
    let saturated = nearest == F::max_value() && side.is_lt() || nearest == F::min_value() && side.is_gt();
    (nearest.is_finite() && !saturated).then_some(nearest)
}
