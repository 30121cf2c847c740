//! The macro that makes a ring of a type with operators.

/// Makes a type of your own a [`Ring`](crate::algebra::Ring), given `Clone`, `PartialEq`, `+`, `*`,
/// unary `-`, and num-traits' `Zero` and `One`. It need not be `Copy`.
///
/// ```
/// use ringwork::prelude::*;
/// # use std::ops::{Add, Mul, Neg};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Parity(bool);
/// # impl Add for Parity { type Output = Self; fn add(self, other: Self) -> Self { Self(self.0 != other.0) } }
/// # impl Mul for Parity { type Output = Self; fn mul(self, other: Self) -> Self { Self(self.0 && other.0) } }
/// # impl Neg for Parity { type Output = Self; fn neg(self) -> Self { self } }
/// # impl num_traits::Zero for Parity { fn zero() -> Self { Self(false) } fn is_zero(&self) -> bool { !self.0 } }
/// # impl num_traits::One for Parity { fn one() -> Self { Self(true) } }
/// // … with `Add`, `Mul`, `Neg`, `Zero` and `One` …
///
/// ringwork::impl_ring!(Parity: commutative, exact);
///
/// assert_eq!("(x + y)^2".parse::<Poly<Parity>>()?, "x^2 + y^2".parse()?);
/// # Ok::<(), ringwork::Error>(())
/// ```
///
/// The words after the colon are optional, and come in any order.
///
/// | word | meaning |
/// | --- | --- |
/// | `semiring` | There is no `-`: implement up to `Semiring`. |
/// | `commutative` | `a * b == b * a`: set `COMMUTATIVE`, and implement `CommutativeRing` for a ring. |
/// | `field` | `commutative`, and `/` divides by everything but zero: implement up to `Field`. |
/// | `exact` | Arithmetic never rounds: set `EXACT`. |
/// | `by_ref` | Use `&a + &b` and `&a * &b`, where the default clones both operands. |
///
/// Generic parameters go first, in brackets: `impl_ring!([T: Signed + Clone] Dual<T>: commutative)`.
///
/// Operators cannot report an overflow, so a ring that has to is written by hand. For another
/// crate's type, see [`Num`](crate::rings::Num).
#[macro_export]
macro_rules! impl_ring {
    // The braces hold the structure, whether it commutes, whether it is exact, and how operands are passed.
    (@read $generics:tt $type:ty {ring $($rest:tt)*} semiring $($word:ident)*) => {
        $crate::impl_ring!(@read $generics $type {semiring $($rest)*} $($word)*);
    };
    (@read $generics:tt $type:ty {ring $commutative:tt $($rest:tt)*} field $($word:ident)*) => {
        $crate::impl_ring!(@read $generics $type {field true $($rest)*} $($word)*);
    };
    (@read $generics:tt $type:ty {$structure:tt $commutative:tt $($rest:tt)*} commutative $($word:ident)*) => {
        $crate::impl_ring!(@read $generics $type {$structure true $($rest)*} $($word)*);
    };
    (@read $generics:tt $type:ty {$structure:tt $commutative:tt $exact:tt $pass:tt} exact $($word:ident)*) => {
        $crate::impl_ring!(@read $generics $type {$structure $commutative true $pass} $($word)*);
    };
    (@read $generics:tt $type:ty {$structure:tt $commutative:tt $exact:tt $pass:tt} by_ref $($word:ident)*) => {
        $crate::impl_ring!(@read $generics $type {$structure $commutative $exact (::core::convert::identity)} $($word)*);
    };
    (@read $generics:tt $type:ty {$structure:tt $commutative:tt $exact:tt ($pass:path)}) => {
        $crate::impl_ring!(@write $structure $commutative $exact $generics $type, |a, b| {
            zero: <Self as $crate::rings::__num_traits::Zero>::zero(),
            is_zero: $crate::rings::__num_traits::Zero::is_zero(a),
            one: <Self as $crate::rings::__num_traits::One>::one(),
            sum: $pass(a) + $pass(b),
            product: $pass(a) * $pass(b),
            negative: -::core::clone::Clone::clone(a),
            reciprocal: <Self as $crate::rings::__num_traits::One>::one() / ::core::clone::Clone::clone(a),
        });
    };
    (@read $generics:tt $type:ty {$($state:tt)*} $unknown:ident $($word:ident)*) => {
        ::core::compile_error!(::core::concat!(
            "`impl_ring!` cannot take `", ::core::stringify!($unknown),
            "` here: it takes `semiring` or `field`, and any of `commutative`, `exact` and `by_ref`"
        ));
    };

    (@write $structure:tt $commutative:tt $exact:tt [$($generics:tt)*] $type:ty, |$a:ident, $b:ident| {
        zero: $zero:expr, is_zero: $is_zero:expr, one: $one:expr, sum: $sum:expr, product: $product:expr,
        negative: $negative:expr, reciprocal: $reciprocal:expr,
    }) => {
        impl<$($generics)*> $crate::algebra::Additive for $type {
            const ABELIAN: bool = true;

            #[inline]
            fn zero() -> Self {
                $zero
            }

            #[inline]
            fn is_zero(&self) -> bool {
                let $a = self;
                $is_zero
            }

            #[inline]
            fn add_in_place(&mut self, $b: &Self) {
                let $a = &*self;
                *self = $sum;
            }

            $crate::impl_ring!(@opposite $structure);
        }

        impl<$($generics)*> $crate::algebra::AbelianAdditive for $type {}

        impl<$($generics)*> $crate::algebra::Multiplicative for $type {
            const COMMUTATIVE: bool = $commutative;

            #[inline]
            fn one() -> Self {
                $one
            }

            #[inline]
            fn times(&self, $b: &Self) -> Self {
                let $a = self;
                $product
            }

            $crate::impl_ring!(@reciprocal $structure |$a| $reciprocal);
        }

        impl<$($generics)*> $crate::algebra::Semiring for $type {
            const EXACT: bool = $exact;
        }

        $crate::impl_ring!(@above $structure $commutative [$($generics)*] $type, |$a| $negative);
    };
    (@opposite semiring) => {};
    (@opposite $structure:tt) => {
        fn try_opposite(&self) -> $crate::Result<Self> {
            $crate::algebra::Group::try_negated(self)
        }
    };
    (@reciprocal field |$a:ident| $reciprocal:expr) => {
        fn try_recip(&self) -> $crate::Result<Self> {
            if $crate::algebra::Additive::is_zero(self) {
                return ::core::result::Result::Err($crate::Error::new($crate::ErrorKind::NotDivisible, "division by zero"));
            }
            let $a = self;
            ::core::result::Result::Ok($reciprocal)
        }
    };
    (@reciprocal $($unused:tt)*) => {};
    (@above semiring $($unused:tt)*) => {};
    (@above ring false [$($generics:tt)*] $type:ty, |$a:ident| $negative:expr) => {
        impl<$($generics)*> $crate::algebra::Group for $type {
            #[inline]
            fn negate(&mut self) {
                let $a = &*self;
                *self = $negative;
            }
        }

        impl<$($generics)*> $crate::algebra::Ring for $type {}
    };
    (@above ring true [$($generics:tt)*] $type:ty, $($negative:tt)*) => {
        $crate::impl_ring!(@above ring false [$($generics)*] $type, $($negative)*);
        impl<$($generics)*> $crate::algebra::CommutativeRing for $type {}
    };
    (@above field true $generics:tt $type:ty, $($negative:tt)*) => {
        $crate::impl_ring!(@above ring false $generics $type, $($negative)*);
        $crate::derive_field!($generics $type);
    };

    ([$($generics:tt)*] $type:ty $(: $($word:ident),+ $(,)?)?) => {
        $crate::impl_ring!(@read [$($generics)*] $type {ring false false (::core::clone::Clone::clone)} $($($word)+)?);
    };
    ($type:ty $(: $($word:ident),+ $(,)?)?) => {
        $crate::impl_ring!([] $type $(: $($word),+)?);
    };
}
