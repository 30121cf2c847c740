//! Macros that give the crate's own types every `std::ops` operator, by value and by reference.
//!
//! Each operator is its `try_` method plus a panic with the error's message.

/// `T op T` in all four forms and `T op= T` in both, from an expression that gives a `Result<T>`.
///
/// A second closure, if given, updates an owned left operand in place and gives a `Result<()>`.
macro_rules! binary_operator {
    ([$($generics:tt)*] $type:ty, $Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident,
     |$a:ident, $b:ident| $fresh:expr) => {
        $crate::algebra::operators::binary_operator!(
            [$($generics)*] $type, $Op::$op, $OpAssign::$op_assign,
            |$a, $b| $fresh, |$a, $b| $fresh.map(|value| *$a = value)
        );
    };
    ([$($generics:tt)*] $type:ty, $Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident,
     |$a:ident, $b:ident| $fresh:expr, |$target:ident, $other:ident| $in_place:expr) => {
        impl<$($generics)*> ::std::ops::$OpAssign<&$type> for $type {
            #[inline]
            #[track_caller]
            fn $op_assign(&mut self, $other: &$type) {
                let $target = self;
                $crate::error::OrPanic::or_panic($in_place);
            }
        }

        impl<$($generics)*> ::std::ops::$OpAssign<$type> for $type {
            #[inline]
            #[track_caller]
            fn $op_assign(&mut self, other: $type) {
                ::std::ops::$OpAssign::$op_assign(self, &other);
            }
        }

        impl<$($generics)*> ::std::ops::$Op<&$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, $b: &$type) -> $type {
                let $a = self;
                $crate::error::OrPanic::or_panic($fresh)
            }
        }

        impl<$($generics)*> ::std::ops::$Op<$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, other: $type) -> $type {
                ::std::ops::$Op::$op(self, &other)
            }
        }

        impl<$($generics)*> ::std::ops::$Op<&$type> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(mut self, other: &$type) -> $type {
                ::std::ops::$OpAssign::$op_assign(&mut self, other);
                self
            }
        }

        impl<$($generics)*> ::std::ops::$Op<$type> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, other: $type) -> $type {
                ::std::ops::$Op::$op(self, &other)
            }
        }
    };
}

/// `+` and `+=` for an `Additive` type.
macro_rules! additive_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::algebra::operators::binary_operator!(
            [$($generics)*] $type, Add::add, AddAssign::add_assign,
            |a, b| $crate::algebra::Additive::try_plus(a, b),
            |a, b| $crate::algebra::Additive::try_add_in_place(a, b)
        );
    };
}

/// `-`, `-=` and negation for a `Group`.
macro_rules! group_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::algebra::operators::binary_operator!(
            [$($generics)*] $type, Sub::sub, SubAssign::sub_assign,
            |a, b| $crate::algebra::Group::try_minus(a, b),
            |a, b| $crate::algebra::Group::try_sub_in_place(a, b)
        );

        impl<$($generics)*> ::std::ops::Neg for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn neg(mut self) -> $type {
                $crate::error::OrPanic::or_panic($crate::algebra::Group::try_negate(&mut self));
                self
            }
        }

        impl<$($generics)*> ::std::ops::Neg for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn neg(self) -> $type {
                $crate::error::OrPanic::or_panic($crate::algebra::Group::try_negated(self))
            }
        }
    };
}

/// `*`, `*=` and `Product` for a `Multiplicative` type.
macro_rules! multiplicative_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::algebra::operators::binary_operator!(
            [$($generics)*] $type, Mul::mul, MulAssign::mul_assign,
            |a, b| $crate::algebra::Multiplicative::try_times(a, b)
        );
        $crate::algebra::operators::fold_operator!(
            [$($generics)*] $type, Product::product, Mul::mul, $crate::algebra::Multiplicative::one()
        );
    };
}

/// `Sum` or `Product`, over values and over references, as a left fold.
macro_rules! fold_operator {
    ([$($generics:tt)*] $type:ty, $Fold:ident::$fold:ident, $Op:ident::$op:ident, $identity:expr) => {
        impl<$($generics)*> ::std::iter::$Fold for $type {
            fn $fold<Items: Iterator<Item = $type>>(items: Items) -> $type {
                items.fold($identity, <$type as ::std::ops::$Op<$type>>::$op)
            }
        }

        impl<'item, $($generics)*> ::std::iter::$Fold<&'item $type> for $type {
            fn $fold<Items: Iterator<Item = &'item $type>>(items: Items) -> $type {
                items.fold($identity, <$type as ::std::ops::$Op<&$type>>::$op)
            }
        }
    };
}

/// `+`, `-` and `*` between a ring and a scalar on either side, given how a scalar enters the ring
/// (as a `Result`). With `@dividing`, `/` too.
macro_rules! scalar_operators {
    (@dividing $generics:tt $type:ty, $scalar:ty, $lift:expr) => {
        $crate::algebra::operators::scalar_operators!($generics $type, $scalar, $lift);
        $crate::algebra::operators::scalar_operators!(@one $generics $type, $scalar, $lift, Div::div, DivAssign::div_assign);
    };
    ([$($generics:tt)*] $type:ty, $scalar:ty, $lift:expr) => {
        $crate::algebra::operators::scalar_operators!(@one [$($generics)*] $type, $scalar, $lift, Add::add, AddAssign::add_assign);
        $crate::algebra::operators::scalar_operators!(@one [$($generics)*] $type, $scalar, $lift, Sub::sub, SubAssign::sub_assign);
        $crate::algebra::operators::scalar_operators!(@one [$($generics)*] $type, $scalar, $lift, Mul::mul, MulAssign::mul_assign);
    };
    (@one [$($generics:tt)*] $type:ty, $scalar:ty, $lift:expr, $Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident) => {
        impl<$($generics)*> ::std::ops::$OpAssign<$scalar> for $type {
            #[inline]
            #[track_caller]
            fn $op_assign(&mut self, scalar: $scalar) {
                let lifted: $type = $crate::error::OrPanic::or_panic(($lift)(scalar));
                ::std::ops::$OpAssign::$op_assign(self, &lifted);
            }
        }
        $crate::algebra::operators::scalar_operators!(@sides [$($generics)*] $type, $type, $scalar, $lift, $Op::$op);
        $crate::algebra::operators::scalar_operators!(@sides [$($generics)*] $type, &$type, $scalar, $lift, $Op::$op);
    };
    (@sides [$($generics:tt)*] $type:ty, $operand:ty, $scalar:ty, $lift:expr, $Op:ident::$op:ident) => {
        impl<$($generics)*> ::std::ops::$Op<$scalar> for $operand {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, scalar: $scalar) -> $type {
                let lifted: $type = $crate::error::OrPanic::or_panic(($lift)(scalar));
                ::std::ops::$Op::$op(self, &lifted)
            }
        }

        impl<$($generics)*> ::std::ops::$Op<$operand> for $scalar {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, operand: $operand) -> $type {
                let lifted: $type = $crate::error::OrPanic::or_panic(($lift)(self));
                ::std::ops::$Op::$op(&lifted, operand)
            }
        }
    };
}

/// `+`, `-`, `*` and `/` between a polynomial and a coefficient, on either side. It takes one type of
/// coefficient at a time, because an impl for every `C` would overlap the one for `i64`.
macro_rules! coefficient_operators {
    ($generics:tt $type:ty, $coefficient:ty) => {
        $crate::algebra::operators::scalar_operators!(
            @dividing $generics $type, $coefficient, |value| Ok(<$type>::constant(value))
        );
    };
}

pub(crate) use {
    additive_operators, binary_operator, coefficient_operators, fold_operator, group_operators,
    multiplicative_operators, scalar_operators,
};
