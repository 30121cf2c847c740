//! Either basis, chosen at run time, and the views by which one API serves all three types.

use std::borrow::Cow;

use super::bound::Upper;
use super::evaluate::Scheme;
use super::exact::Exact;
use super::tensor::{Tensor, checked_len};
use super::{Basis, Bernstein, Power, Real};
use crate::{Error, ErrorKind, Result};

/// A polynomial in either basis, with all the operations of [`Basis`].
///
/// A result is in the basis of the left operand, to which the right one is converted if it must be.
/// [`from_poly`](Basis::from_poly) gives the Bernstein basis.
///
/// ```
/// use ringwork::prelude::*;
///
/// let a = AnyBasis::from(Power::new(&[1], vec![1.0, 2.0])?);
/// let b = AnyBasis::from(Bernstein::new(&[1], vec![1.0, 3.0])?);
/// assert_eq!((a * b).coefficients(), [1.0, 4.0, 4.0]);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyBasis<T> {
    /// In the Bernstein basis.
    Bernstein(Bernstein<T>),
    /// In the power basis.
    Power(Power<T>),
}

impl<T> From<Bernstein<T>> for AnyBasis<T> {
    fn from(polynomial: Bernstein<T>) -> Self {
        Self::Bernstein(polynomial)
    }
}

impl<T> From<Power<T>> for AnyBasis<T> {
    fn from(polynomial: Power<T>) -> Self {
        Self::Power(polynomial)
    }
}

/// The constant zero of no axes, as a buffer for [`try_split_into`](Basis::try_split_into).
impl<T: Real> Default for AnyBasis<T> {
    fn default() -> Self {
        Bernstein::default().into()
    }
}

pub enum View<'a, T> {
    Bernstein(&'a Bernstein<T>),
    Power(&'a Power<T>),
}

/// Evaluates one expression for whichever basis a view shows.
macro_rules! either {
    ($view:expr, $polynomial:ident => $result:expr) => {
        match $view {
            View::Bernstein($polynomial) => $result,
            View::Power($polynomial) => $result,
        }
    };
}

pub(super) use either;

impl<'a, T: Real> View<'a, T> {
    pub(super) fn tensor(&self) -> &'a Tensor<T> {
        match self {
            Self::Bernstein(polynomial) => &polynomial.tensor,
            Self::Power(polynomial) => polynomial.tensor(),
        }
    }

    pub(super) fn error(&self) -> &'a Upper<T> {
        either!(self, polynomial => &polynomial.error)
    }

    pub(super) fn scheme(&self) -> Scheme<'a, T> {
        let region = if let Self::Power(polynomial) = self { Some(polynomial.region()) } else { None };
        Scheme { tensor: self.tensor(), region }
    }

    /// The exact coefficients of the powers of u.
    pub(super) fn exact(&self) -> Result<Exact> {
        either!(self, polynomial => polynomial.exact())
    }

    /// The same, for an operation that needs one variable.
    pub(super) fn univariate(&self, operation: &str) -> Result<Exact> {
        match self.tensor().degrees.len() {
            1 => self.exact(),
            axes => Err(Error::new(ErrorKind::Mismatch, format!("{operation} needs one axis, not {axes}"))),
        }
    }

    /// Equal coefficients in the basis that this view shows: a constant, if it is zero or of degree 0.
    pub(super) fn constant(&self, degrees: &[usize], value: T) -> Result<AnyBasis<T>> {
        let values = vec![value; checked_len(degrees)?];
        match self {
            Self::Bernstein(_) => Bernstein::new(degrees, values).map(AnyBasis::from),
            Self::Power(_) => Power::new(degrees, values).map(AnyBasis::from),
        }
    }

    /// Rounds exact power coefficients into the basis that this view shows.
    pub(super) fn rounded(&self, exact: Exact, inherited: Upper<T>) -> Result<AnyBasis<T>> {
        match self {
            Self::Bernstein(_) => Bernstein::from_exact(exact, inherited).map(AnyBasis::from),
            Self::Power(_) => Power::from_exact(exact, inherited).map(AnyBasis::from),
        }
    }

    pub(super) fn bernstein(&self) -> Result<Cow<'a, Bernstein<T>>> {
        match self {
            Self::Bernstein(polynomial) => Ok(Cow::Borrowed(polynomial)),
            Self::Power(_) => Bernstein::from_exact(self.exact()?, self.error().clone()).map(Cow::Owned),
        }
    }

    pub(super) fn power(&self) -> Result<Cow<'a, Power<T>>> {
        match self {
            Self::Power(polynomial) => Ok(Cow::Borrowed(polynomial)),
            Self::Bernstein(_) => Power::from_exact(self.exact()?, self.error().clone()).map(Cow::Owned),
        }
    }
}

pub trait Sealed<T>: Clone + Default {
    fn view(&self) -> View<'_, T>;

    /// Takes a result that was computed from this type's own view, and so is in its basis.
    fn adopt(result: AnyBasis<T>) -> Self;

    fn into_any(self) -> AnyBasis<T>;

    fn split_checked(&self, axis: usize, t: &T, left: &mut Self, right: &mut Self) -> Result<()>;
}

macro_rules! single_basis {
    ($($basis:ident),*) => {$(
        impl<T: Real> Sealed<T> for $basis<T> {
            #[inline]
            fn view(&self) -> View<'_, T> {
                View::$basis(self)
            }

            #[inline]
            fn adopt(result: AnyBasis<T>) -> Self {
                let AnyBasis::$basis(result) = result else { unreachable!("an operation keeps its basis") };
                result
            }

            fn into_any(self) -> AnyBasis<T> {
                self.into()
            }

            #[inline]
            fn split_checked(&self, axis: usize, t: &T, left: &mut Self, right: &mut Self) -> Result<()> {
                self.divide_into(axis, t, left, right)
            }
        }

        impl<T: Real> Basis<T> for $basis<T> {}
    )*};
}

single_basis!(Bernstein, Power);

impl<T: Real> Sealed<T> for AnyBasis<T> {
    fn view(&self) -> View<'_, T> {
        match self {
            Self::Bernstein(polynomial) => polynomial.view(),
            Self::Power(polynomial) => polynomial.view(),
        }
    }

    fn adopt(result: Self) -> Self {
        result
    }

    fn into_any(self) -> Self {
        self
    }

    fn split_checked(&self, axis: usize, t: &T, left: &mut Self, right: &mut Self) -> Result<()> {
        match (self, left, right) {
            (Self::Bernstein(whole), Self::Bernstein(left), Self::Bernstein(right)) => {
                whole.divide_into(axis, t, left, right)
            }
            (Self::Power(whole), Self::Power(left), Self::Power(right)) => {
                whole.divide_into(axis, t, left, right)
            }
            (_, left, right) => either!(self.view(), whole => {
                let parts = whole.try_split(axis, t)?;
                (*left, *right) = (parts.0.into(), parts.1.into());
                Ok(())
            }),
        }
    }
}

impl<T: Real> Basis<T> for AnyBasis<T> {}
