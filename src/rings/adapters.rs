//! Wrappers that make coefficients of other crates' types, which `impl_ring!` may not touch.

use std::fmt;
use std::ops::{Div, Neg};

use num_traits::{One, Zero};

use crate::algebra::interop::{alga_impls, num_traits_impls};
use crate::algebra::operators::{
    additive_operators, binary_operator, fold_operator, group_operators, multiplicative_operators,
    scalar_operators,
};
use crate::impl_ring;

/// Declares a wrapper, with all that follows from its being a semiring under the first bounds and a
/// ring under the second.
macro_rules! adapter {
    ($(#[$doc:meta])* $Adapter:ident [$($bounds:tt)*] [$($ring:tt)*]) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
        pub struct $Adapter<T>(pub T);

        impl<T> From<T> for $Adapter<T> {
            fn from(value: T) -> Self {
                Self(value)
            }
        }

        impl<T: fmt::Display> fmt::Display for $Adapter<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        additive_operators!([$($bounds)*] $Adapter<T>);
        group_operators!([$($ring)*] $Adapter<T>);
        multiplicative_operators!([$($bounds)*] $Adapter<T>);
        fold_operator!([$($bounds)*] $Adapter<T>, Sum::sum, Add::add, crate::algebra::Additive::zero());
        scalar_operators!([$($ring)*] $Adapter<T>, i64, crate::algebra::Ring::try_from_int);
        num_traits_impls!(Zero, One for [$($bounds)*] $Adapter<T>);
        alga_impls!(ring for [$($ring)*] $Adapter<T>);
    };
}

/// A wrapper for a ring and one for a field. Two are needed because a bound on `T` cannot switch
/// on a reciprocal, and because `/` also exists where it does not invert, as on integers.
macro_rules! adapters {
    ($(#[$ring_doc:meta])* $Ring:ident [$($semiring:tt)*] [$($ring:tt)*],
     $(#[$field_doc:meta])* $Field:ident [$($field:tt)*],
     |$a:ident, $b:ident| {$($operations:tt)*} negative: $negative:expr, reciprocal: $reciprocal:expr) => {
        adapter!($(#[$ring_doc])* $Ring [$($semiring)*] [$($ring)*]);
        impl_ring!(@write semiring false false [$($semiring)*] $Ring<T>, |$a, $b| {
            $($operations)* negative: $negative, reciprocal: $reciprocal,
        });
        impl_ring!(@above ring false [$($ring)*] $Ring<T>, |$a| $negative);

        adapter!($(#[$field_doc])* $Field [$($field)*] [$($field)*]);
        impl_ring!(@write field true false [$($field)*] $Field<T>, |$a, $b| {
            $($operations)* negative: $negative, reciprocal: $reciprocal,
        });
        binary_operator!(
            [$($field)*] $Field<T>, Div::div, DivAssign::div_assign,
            |a, b| crate::algebra::Ring::try_div_exact(a, b)
        );
        num_traits_impls!(Inv for [$($field)*] $Field<T>);
        alga_impls!(commutative for [$($field)*] $Field<T>);
        alga_impls!(field for [$($field)*] $Field<T>);
    };
}

adapters!(
    /// A ring made of any type with `+`, `*`, unary `-`, and num-traits' `Zero` and `One`; without
    /// the `-`, a semiring.
    ///
    /// It assumes neither that products commute nor that they are exact, and it clones the operands
    /// of each operation. An overflow is whatever `T` makes of it.
    ///
    /// ```
    /// use ringwork::prelude::*;
    /// use ringwork::rings::Num;
    ///
    /// let p: Poly<Num<num_bigint::BigInt>> = "(x + 10^20)^2".parse()?;
    /// assert_eq!(p.coefficient(&Named::one()).0, num_bigint::BigInt::from(10).pow(40));
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    Num [T: Clone + PartialEq + Zero + One] [T: Clone + PartialEq + Zero + One + Neg<Output = T>],
    /// A field made of a type that [`Num`] takes, whose `*` commutes and whose `/` divides by
    /// everything but zero.
    ///
    /// ```
    /// use num_complex::Complex;
    /// use ringwork::prelude::*;
    /// use ringwork::rings::NumField;
    ///
    /// let p: Poly<NumField<num_rational::BigRational>> = "(x + 1/2)^2".parse()?;
    /// assert_eq!(p.to_string(), "x^2 + x + 1/4");
    ///
    /// let q: Poly<NumField<Complex<f64>>> = "z + 1/z".parse()?;
    /// assert!(q.evaluate(&[("z", NumField(Complex::i()))]).is_zero());
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    NumField [T: Clone + PartialEq + Zero + One + Neg<Output = T> + Div<Output = T>],
    |a, b| {
        zero: Self(T::zero()),
        is_zero: a.0.is_zero(),
        one: Self(T::one()),
        sum: Self(a.0.clone() + b.0.clone()),
        product: Self(a.0.clone() * b.0.clone()),
    }
    negative: Self(-a.0.clone()),
    reciprocal: Self(T::one() / a.0.clone())
);

#[cfg(feature = "alga")]
pub(super) mod of_alga {
    use alga::general::{
        AbstractField, AbstractMagma, AbstractRing, AbstractRingCommutative, Additive, Identity,
        Multiplicative, TwoSidedInverse,
    };

    use super::*;

    adapters!(
        /// A ring made of any of alga's rings (feature `alga`). It is a `CommutativeRing` if `T` is
        /// one to alga. An overflow is whatever `T` makes of it.
        ///
        /// ```
        /// use ringwork::prelude::*;
        /// use ringwork::rings::Alga;
        ///
        /// let p: Poly<Alga<isize>> = "(x - 2)^2".parse()?;
        /// assert_eq!(p.to_string(), "x^2 - 4*x + 4");
        /// # Ok::<(), ringwork::Error>(())
        /// ```
        Alga [T: AbstractRing] [T: AbstractRing],
        /// A field made of any of alga's fields (feature `alga`).
        AlgaField [T: AbstractField],
        |a, b| {
            zero: Self(Identity::id(Additive)),
            is_zero: a.0 == Identity::id(Additive),
            one: Self(Identity::id(Multiplicative)),
            sum: Self(AbstractMagma::<Additive>::operate(&a.0, &b.0)),
            product: Self(AbstractMagma::<Multiplicative>::operate(&a.0, &b.0)),
        }
        negative: Self(TwoSidedInverse::<Additive>::two_sided_inverse(&a.0)),
        reciprocal: Self(TwoSidedInverse::<Multiplicative>::two_sided_inverse(&a.0))
    );

    impl<T: AbstractRingCommutative> crate::algebra::CommutativeRing for Alga<T> {}
    alga_impls!(commutative for [T: AbstractRingCommutative] Alga<T>);
}
