//! Integers modulo one word.

mod convert;
mod modulus;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

pub use modulus::{AnyConst, Modulus, ModulusCell, PrimeConst, PrimeModulus, RuntimeModulus};

use crate::algebra::interop::{alga_impls, num_traits_impls};
use crate::algebra::operators::{
    additive_operators, binary_operator, fold_operator, group_operators, multiplicative_operators,
    scalar_operators,
};
use crate::algebra::word_form::WordForm;
use crate::algebra::{AbelianAdditive, Additive, CommutativeRing, Group, Multiplicative, Ring, Semiring};
use crate::error::OrPanic;
use crate::kernel::modular::Reducer;
use crate::kernel::threads::ThreadSafe;
use crate::{Error, ErrorKind, Result};

/// An integer modulo `M`, in one word. It prints as its residue in `0..modulus`.
///
/// Name it as [`ModP`], as [`ModN`], or with a tag of [`runtime_modulus!`](crate::runtime_modulus).
/// Sums and products take O(1) time, and inverses O(log modulus).
///
/// ```
/// use ringwork::prelude::*;
///
/// let three = ModP::<7>::new(3);
/// assert_eq!((three * three - 3).value(), 6);
/// assert_eq!(three.try_recip()?, ModP::new(5));
/// assert!(ModN::<12>::new(3).try_recip().is_err());
/// # Ok::<(), ringwork::Error>(())
/// ```
pub struct Mod<M> {
    residue: u64,
    modulus: PhantomData<fn() -> M>,
}

/// The field of integers modulo the prime `P`. A `P` that is not prime fails the build:
///
/// ```compile_fail
/// let _ = ringwork::rings::ModP::<15>::new(1);
/// ```
pub type ModP<const P: u64> = Mod<PrimeConst<P>>;

/// The ring of integers modulo any `N` from 1 to 2^64 − 1.
pub type ModN<const N: u64> = Mod<AnyConst<N>>;

impl<M: Modulus> Mod<M> {
    /// The residue of `value`. For a negative one, use [`Ring::from_int`] or `From`.
    ///
    /// # Panics
    /// If a run-time modulus is not yet set; [`Semiring::try_from_natural`] returns the error.
    #[inline]
    #[track_caller]
    pub fn new(value: u64) -> Self {
        Self::try_from_natural(value).or_panic()
    }

    /// The representative in `0..modulus`.
    #[inline]
    pub fn value(self) -> u64 {
        self.residue
    }

    /// The modulus.
    ///
    /// # Errors
    /// If it is given at run time and is not yet set.
    pub fn modulus() -> Result<u64> {
        M::reducer().map(|reducer| reducer.modulus())
    }

    /// `self` to a power, in O(log `exponent`) products. The exponent is as wide as the modulus.
    ///
    /// # Panics
    /// If a run-time modulus is not yet set.
    #[must_use]
    #[track_caller]
    pub fn pow(self, exponent: u64) -> Self {
        self.power(exponent)
    }

    #[inline]
    fn reduced(residue: u64) -> Self {
        Self { residue, modulus: PhantomData }
    }

    /// Applies an operation that takes zeros to zero. Zero is the only value that can exist while
    /// the modulus is unset, so this never fails.
    #[inline]
    fn compute(operation: impl FnOnce(Reducer) -> u64) -> Self {
        Self::reduced(M::reducer().map_or(0, operation))
    }
}

impl<M: Modulus> Additive for Mod<M> {
    const ABELIAN: bool = true;

    #[inline]
    fn zero() -> Self {
        Self::reduced(0)
    }

    #[inline]
    fn add_in_place(&mut self, other: &Self) {
        *self = Self::compute(|reducer| reducer.add(self.residue, other.residue));
    }

    fn try_opposite(&self) -> Result<Self> {
        Ok(self.negated())
    }
}

impl<M: Modulus> AbelianAdditive for Mod<M> {}

impl<M: Modulus> Group for Mod<M> {
    #[inline]
    fn negate(&mut self) {
        *self = Self::compute(|reducer| reducer.neg(self.residue));
    }

    #[inline]
    fn sub_in_place(&mut self, other: &Self) {
        *self = Self::compute(|reducer| reducer.sub(self.residue, other.residue));
    }

    #[inline]
    fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.sub_in_place(other);
        Ok(())
    }
}

impl<M: Modulus> Multiplicative for Mod<M> {
    const COMMUTATIVE: bool = true;

    #[inline]
    fn one() -> Self {
        Self::new(1)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::compute(|reducer| reducer.mul(self.residue, other.residue))
    }

    fn try_power(&self, exponent: u64) -> Result<Self> {
        Ok(Self::reduced(M::reducer()?.pow(self.residue, exponent)))
    }

    fn try_recip(&self) -> Result<Self> {
        let reducer = M::reducer()?;
        reducer.inverse(self.residue).map(Self::reduced).ok_or_else(|| {
            let cause = if self.residue == 0 { "division by zero: " } else { "" };
            Error::new(
                ErrorKind::NotDivisible,
                format!("{cause}{self} has no inverse modulo {}", reducer.modulus()),
            )
        })
    }
}

impl<M: Modulus> Semiring for Mod<M> {
    const EXACT: bool = true;
    const WORD_FORM: WordForm<Self> =
        WordForm::Residues { reducer: M::reducer, residue: |value| value.residue, make: Self::reduced };
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    #[inline]
    fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        *self = Self::compute(|reducer| reducer.mul_add(left.residue, right.residue, self.residue));
        Ok(())
    }

    #[inline]
    fn try_from_natural(value: u64) -> Result<Self> {
        Ok(Self::reduced(M::reducer()?.reduce(value)))
    }
}

impl<M: Modulus> Ring for Mod<M> {
    #[inline]
    fn try_from_int(value: i64) -> Result<Self> {
        Ok(Self::reduced(M::reducer()?.reduce_signed(value)))
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        Ok(self.times(&divisor.try_recip()?))
    }
}

impl<M: Modulus> CommutativeRing for Mod<M> {}

crate::derive_field!(@commutative [M: PrimeModulus] Mod<M>);

additive_operators!([M: Modulus] Mod<M>);
group_operators!([M: Modulus] Mod<M>);
multiplicative_operators!([M: Modulus] Mod<M>);
fold_operator!([M: Modulus] Mod<M>, Sum::sum, Add::add, Additive::zero());
binary_operator!([M: Modulus] Mod<M>, Div::div, DivAssign::div_assign, |a, b| a.try_div_exact(b));
scalar_operators!(@dividing [M: Modulus] Mod<M>, i64, Ring::try_from_int);
num_traits_impls!(Zero, One, Inv for [M: Modulus] Mod<M>);
alga_impls!(ring for [M: Modulus] Mod<M>);
alga_impls!(commutative for [M: Modulus] Mod<M>);
alga_impls!(field for [M: PrimeModulus] Mod<M>);
alga_impls!(module<Self> for [M: Modulus] Mod<M>);

// Written out, because deriving them would ask the same of the tag.
impl<M> Clone for Mod<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Mod<M> {}

impl<M: Modulus> Default for Mod<M> {
    fn default() -> Self {
        Self::reduced(0)
    }
}

impl<M> PartialEq for Mod<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.residue == other.residue
    }
}

impl<M> Eq for Mod<M> {}

impl<M> Hash for Mod<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.residue.hash(state);
    }
}

impl<M> fmt::Display for Mod<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.residue, f)
    }
}

impl<M> fmt::Debug for Mod<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
