//! Types that stand for a modulus, known at compile time or set once at run time.

use std::sync::OnceLock;

use crate::kernel::modular::{Reducer, is_prime};
use crate::{Error, ErrorKind, Result};

/// A type that stands for a modulus from 1 to 2^64 − 1. The trait is sealed: it is implemented by
/// [`AnyConst`], [`PrimeConst`] and the tags of [`runtime_modulus!`](crate::runtime_modulus).
pub trait Modulus: Reduce + 'static {}

impl<M: Reduce + 'static> Modulus for M {}

/// A [`Modulus`] that is checked to be prime, so that its residues form a field.
pub trait PrimeModulus: Modulus + Prime {}

impl<M: Modulus + Prime> PrimeModulus for M {}

pub trait Reduce {
    /// Fails only for a run-time modulus that is not yet set.
    fn reducer() -> Result<Reducer>;
}

#[diagnostic::on_unimplemented(
    message = "the modulus `{Self}` is not declared prime, so its residues are not a field",
    note = "use `ModP<P>`, or `runtime_modulus!(prime Name)` for a prime given at run time"
)]
pub trait Prime {}

/// The modulus `N`, prime or not. `N` = 0 does not compile.
#[derive(Clone, Copy, Debug)]
pub enum AnyConst<const N: u64> {}

impl<const N: u64> Reduce for AnyConst<N> {
    #[inline]
    fn reducer() -> Result<Reducer> {
        Ok(const { Reducer::new(N) })
    }
}

/// The prime modulus `P`. Arithmetic with a `P` that is not prime does not compile.
#[derive(Clone, Copy, Debug)]
pub enum PrimeConst<const P: u64> {}

impl<const P: u64> Reduce for PrimeConst<P> {
    #[inline]
    fn reducer() -> Result<Reducer> {
        const { assert!(is_prime(P), "the modulus of `ModP` must be prime; use `ModN` for any other") };
        AnyConst::<P>::reducer()
    }
}

impl<const P: u64> Prime for PrimeConst<P> {}

/// Where a run-time modulus is kept. [`runtime_modulus!`](crate::runtime_modulus) declares one.
#[doc(hidden)]
#[derive(Debug)]
pub struct ModulusCell<const PRIME: bool>(OnceLock<Reducer>);

impl<const PRIME: bool> ModulusCell<PRIME> {
    pub const fn unset() -> Self {
        Self(OnceLock::new())
    }

    /// # Errors
    /// If it is zero, is not prime where it must be, or differs from the one set.
    pub fn set(&self, modulus: u64) -> Result<()> {
        let refuse = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
        if modulus == 0 {
            return refuse("a modulus must be at least 1".into());
        }
        if PRIME && !is_prime(modulus) {
            return refuse(format!("the modulus {modulus} is not prime"));
        }
        match self.0.get_or_init(|| Reducer::new(modulus)).modulus() {
            held if held == modulus => Ok(()),
            held => refuse(format!("the modulus is already set to {held}, so it cannot become {modulus}")),
        }
    }
}

pub trait Cell: Sync + 'static {
    fn get(&self) -> Option<&Reducer>;
}

impl<const PRIME: bool> Cell for ModulusCell<PRIME> {
    #[inline]
    fn get(&self) -> Option<&Reducer> {
        self.0.get()
    }
}

/// What [`runtime_modulus!`](crate::runtime_modulus) implements.
#[doc(hidden)]
pub trait RuntimeModulus {
    type Cell: Cell;
    fn cell() -> &'static Self::Cell;
}

impl<Tag: RuntimeModulus> Reduce for Tag {
    #[inline]
    fn reducer() -> Result<Reducer> {
        let unset =
            || Error::new(ErrorKind::InvalidArgument, "the run-time modulus is used before it is set");
        Tag::cell().get().copied().ok_or_else(unset)
    }
}

#[diagnostic::do_not_recommend]
impl<Tag: RuntimeModulus<Cell = ModulusCell<true>>> Prime for Tag {}

/// Declares a tag type for a modulus that is given at run time, for use as [`Mod<Tag>`](crate::rings::Mod).
///
/// `Tag::set(n)` sets it, once for the life of the process, so values never outlive their modulus.
/// With `prime`, `set` checks that `n` is prime and `Mod<Tag>` is a field. Until it is set, making a
/// non-zero value is an error from `try_` methods and a panic from the others.
///
/// ```
/// use ringwork::prelude::*;
///
/// ringwork::runtime_modulus!(prime Chosen);
/// Chosen::set("101".parse().unwrap())?;
/// assert_eq!(Mod::<Chosen>::new(2).try_recip()?.value(), 51);
/// assert!(Chosen::set(103).is_err());
/// # Ok::<(), ringwork::Error>(())
/// ```
#[macro_export]
macro_rules! runtime_modulus {
    (@declare $(#[$attribute:meta])* $visibility:vis $tag:ident, $prime:literal) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug)]
        $visibility enum $tag {}

        impl $crate::rings::RuntimeModulus for $tag {
            type Cell = $crate::rings::ModulusCell<$prime>;

            #[inline]
            fn cell() -> &'static Self::Cell {
                static CELL: $crate::rings::ModulusCell<$prime> = $crate::rings::ModulusCell::unset();
                &CELL
            }
        }

        impl $tag {
            /// Sets the modulus. Setting the same one again does nothing.
            ///
            /// # Errors
            /// If it is zero, is not prime where a prime was declared, or differs from the one set.
            #[allow(dead_code)]
            $visibility fn set(modulus: u64) -> $crate::Result<()> {
                <Self as $crate::rings::RuntimeModulus>::cell().set(modulus)
            }
        }
    };
    ($(#[$attribute:meta])* $visibility:vis prime $tag:ident) => {
        $crate::runtime_modulus!(@declare $(#[$attribute])* $visibility $tag, true);
    };
    ($(#[$attribute:meta])* $visibility:vis $tag:ident) => {
        $crate::runtime_modulus!(@declare $(#[$attribute])* $visibility $tag, false);
    };
}
