//! Macros that give the crate's own types the traits of num-traits and of alga.
//!
//! Neither crate's methods can fail, so each is a `try_` method plus a panic with the error's message.

use std::hash::Hash;

use super::{Additive, Exponential, FiniteMap, Group, Logarithm, Multiplicative, Storage};

/// `Zero` for an `Additive` type, `One` and `Pow<u32>` for a `Multiplicative` one, or `Inv` by
/// `try_recip`: `num_traits_impls!(Zero, One for [M: Modulus] Mod<M>)`. The operators must exist.
///
/// A method that both crates' traits have is ambiguous where both are imported, so `Zero` and `One`
/// also write the inherent methods that settle it. `Polynomial` is for a type that has `zero`, `one`
/// and `pow` already. It gives `Pow` to references only: by value, `p.pow(2)` would prefer the trait
/// to the inherent method, and move `p`.
macro_rules! num_traits_impls {
    (@Zero [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// The identity of addition.
            #[inline]
            pub fn zero() -> Self {
                $crate::algebra::Additive::zero()
            }

            /// Whether this is the identity of addition.
            #[inline]
            pub fn is_zero(&self) -> bool {
                $crate::algebra::Additive::is_zero(self)
            }
        }
        $crate::algebra::interop::num_traits_impls!(@zero [$($generics)*] $type);
    };
    (@One [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// The identity of multiplication.
            #[inline]
            pub fn one() -> Self {
                $crate::algebra::Multiplicative::one()
            }
        }
        $crate::algebra::interop::num_traits_impls!(@one [$($generics)*] $type);
        $crate::algebra::interop::num_traits_impls!(@pow [$($generics)*] $type, $type);
    };
    (@Polynomial $generics:tt $type:ty) => {
        $crate::algebra::interop::num_traits_impls!(@zero $generics $type);
        $crate::algebra::interop::num_traits_impls!(@one $generics $type);
    };
    (@zero [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> ::num_traits::Zero for $type {
            #[inline]
            fn zero() -> Self {
                $crate::algebra::Additive::zero()
            }

            #[inline]
            fn is_zero(&self) -> bool {
                $crate::algebra::Additive::is_zero(self)
            }
        }
    };
    (@one [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// Whether this is the identity of multiplication.
            #[inline]
            pub fn is_one(&self) -> bool {
                $crate::algebra::Multiplicative::is_one(self)
            }
        }

        impl<$($generics)*> ::num_traits::One for $type {
            #[inline]
            fn one() -> Self {
                $crate::algebra::Multiplicative::one()
            }
        }
        $crate::algebra::interop::num_traits_impls!(@pow [$($generics)*] $type, &$type);
    };
    (@Inv [$($generics:tt)*] $type:ty) => {
        $crate::algebra::interop::num_traits_impls!(@inv [$($generics)*] $type, $type);
        $crate::algebra::interop::num_traits_impls!(@inv [$($generics)*] $type, &$type);
    };
    (@pow [$($generics:tt)*] $type:ty, $operand:ty) => {
        impl<$($generics)*> ::num_traits::Pow<u32> for $operand {
            type Output = $type;
            #[track_caller]
            fn pow(self, exponent: u32) -> $type {
                <$type as $crate::algebra::Multiplicative>::power(&self, exponent.into())
            }
        }
    };
    (@inv [$($generics:tt)*] $type:ty, $operand:ty) => {
        impl<$($generics)*> ::num_traits::Inv for $operand {
            type Output = $type;
            #[track_caller]
            fn inv(self) -> $type {
                $crate::error::OrPanic::or_panic(<$type as $crate::algebra::Multiplicative>::try_recip(&self))
            }
        }
    };
    ($($Trait:ident),+ for $generics:tt $type:ty) => {
        $($crate::algebra::interop::num_traits_impls!(@$Trait $generics $type);)+
    };
}

/// alga's traits, under the feature `alga`. Each level adds to the one before it, so that each can
/// have bounds of its own: `alga_impls!(ring for [C: Ring] Dense<C>)`, then `commutative`, then
/// `field`. `module<C>` needs `ring`.
macro_rules! alga_impls {
    (@markers $generics:tt $type:ty: $($Marker:ident $(<$Operation:ident>)?),+) => {
        $($crate::algebra::interop::alga_impls!(@marker $generics $type: $Marker $(<$Operation>)?);)+
    };
    (@marker [$($generics:tt)*] $type:ty: $Marker:ident $(<$Operation:ident>)?) => {
        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::$Marker$(<::alga::general::$Operation>)? for $type {}
    };
    (@monoid [$($generics:tt)*] $type:ty: $Operation:ident, $identity:ident, $operate:ident) => {
        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::Identity<::alga::general::$Operation> for $type {
            fn identity() -> Self {
                $crate::algebra::$Operation::$identity()
            }
        }

        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::AbstractMagma<::alga::general::$Operation> for $type {
            fn operate(&self, right: &Self) -> Self {
                $crate::error::OrPanic::or_panic($crate::algebra::$Operation::$operate(self, right))
            }
        }

        $crate::algebra::interop::alga_impls!(
            @markers [$($generics)*] $type: AbstractSemigroup<$Operation>, AbstractMonoid<$Operation>
        );
    };
    (@group [$($generics:tt)*] $type:ty: $Operation:ident, $invert:expr) => {
        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::TwoSidedInverse<::alga::general::$Operation> for $type {
            fn two_sided_inverse(&self) -> Self {
                $crate::error::OrPanic::or_panic($invert(self))
            }
        }

        $crate::algebra::interop::alga_impls!(
            @markers [$($generics)*] $type: AbstractQuasigroup<$Operation>, AbstractLoop<$Operation>,
            AbstractGroup<$Operation>, AbstractGroupAbelian<$Operation>
        );
    };
    (ring for $generics:tt $type:ty) => {
        $crate::algebra::interop::alga_impls!(@monoid $generics $type: Additive, zero, try_plus);
        $crate::algebra::interop::alga_impls!(@monoid $generics $type: Multiplicative, one, try_times);
        $crate::algebra::interop::alga_impls!(@group $generics $type: Additive, $crate::algebra::Group::try_negated);
        $crate::algebra::interop::alga_impls!(@marker $generics $type: AbstractRing);
    };
    (commutative for $generics:tt $type:ty) => {
        $crate::algebra::interop::alga_impls!(@marker $generics $type: AbstractRingCommutative);
    };
    (field for $generics:tt $type:ty) => {
        $crate::algebra::interop::alga_impls!(
            @group $generics $type: Multiplicative, $crate::algebra::Multiplicative::try_recip
        );
        $crate::algebra::interop::alga_impls!(@marker $generics $type: AbstractField);
    };
    (module<$scalar:ty> for [$($generics:tt)*] $type:ty) => {
        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::AbstractModule for $type
        where
            $scalar: ::alga::general::AbstractRingCommutative,
        {
            type AbstractRing = $scalar;

            fn multiply_by(&self, factor: $scalar) -> Self {
                <Self as $crate::algebra::Module<$scalar>>::scale(self, &factor)
            }
        }

        #[cfg(feature = "alga")]
        impl<$($generics)*> ::alga::general::Module for $type
        where
            $scalar: ::alga::general::RingCommutative,
            Self: ::alga::general::ClosedMul<$scalar>,
        {
            type Ring = $scalar;
        }
    };
}

pub(crate) use {alga_impls, num_traits_impls};

num_traits_impls!(One for [A: Additive] Exponential<A>);
num_traits_impls!(Inv for [A: Group] Exponential<A>);
num_traits_impls!(Zero for [M: Multiplicative] Logarithm<M>);
num_traits_impls!(Zero for [K: Clone + Ord + Hash, V: Additive, B: Storage] FiniteMap<K, V, B>);
