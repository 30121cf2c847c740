//! Orders that compare the total degree first.

use std::cmp::Ordering;
use std::fmt;

use super::frame::Frame;
use super::power_product::Sealed;
use super::{Arity, IntoVariable, Monomial, PowerProduct, Symbol};
use crate::Result;
use crate::algebra::interop::num_traits_impls;
use crate::algebra::operators::binary_operator;
use crate::algebra::{Division, Multiplicative};
use crate::kernel::sparse::support::Order;
use crate::kernel::threads::ThreadSafe;

/// Graded lexicographic order: by total degree, then as `M` orders. So `y^2 > x` and `x*z > y^2`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GradedLex<M>(pub M);

/// Graded reverse lexicographic order: by total degree, then the smaller exponent in the last
/// variable that differs wins. So `y^2 > x*z`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GradedRevLex<M>(pub M);

fn reverse_lex<M: PowerProduct>(left: &M, right: &M) -> Ordering {
    let (mut lefts, mut rights) = (left.powers().peekable(), right.powers().peekable());
    let mut last_difference = Ordering::Equal;
    loop {
        let variable = match (lefts.peek(), rights.peek()) {
            (Some(a), Some(b)) => (&a.0).min(&b.0).clone(),
            (Some(only), None) | (None, Some(only)) => only.0.clone(),
            (None, None) => return last_difference,
        };
        let a = lefts.next_if(|power| power.0 == variable).map_or(0, |power| power.1);
        let b = rights.next_if(|power| power.0 == variable).map_or(0, |power| power.1);
        last_difference = b.cmp(&a).then(last_difference);
    }
}

macro_rules! graded {
    ($Wrapper:ident, $tie_break:expr, $order:expr) => {
        impl<M: PowerProduct> Ord for $Wrapper<M> {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                self.total_degree().cmp(&other.total_degree()).then_with(|| $tie_break(&self.0, &other.0))
            }
        }

        impl<M: PowerProduct> PartialOrd for $Wrapper<M> {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<M: Multiplicative> Multiplicative for $Wrapper<M> {
            const COMMUTATIVE: bool = M::COMMUTATIVE;

            fn one() -> Self {
                Self(M::one())
            }

            fn times(&self, other: &Self) -> Self {
                Self(self.0.times(&other.0))
            }

            #[inline]
            fn try_times(&self, other: &Self) -> Result<Self> {
                self.0.try_times(&other.0).map(Self)
            }

            fn try_recip(&self) -> Result<Self> {
                self.0.try_recip().map(Self)
            }
        }

        impl<M: Division> Division for $Wrapper<M> {
            fn try_divided_by(&self, divisor: &Self) -> Result<Self> {
                self.0.try_divided_by(&divisor.0).map(Self)
            }
        }

        binary_operator!([M: Multiplicative] $Wrapper<M>, Mul::mul, MulAssign::mul_assign, |a, b| a.try_times(b));
        binary_operator!([M: Division] $Wrapper<M>, Div::div, DivAssign::div_assign, |a, b| a.try_divided_by(b));
        num_traits_impls!(One for [M: Multiplicative] $Wrapper<M>);
        num_traits_impls!(Inv for [M: Division] $Wrapper<M>);

        impl<M: PowerProduct> Monomial for $Wrapper<M> {
            const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

            fn from_name(name: &str) -> Option<Self> {
                M::from_name(name).map(Self)
            }

            fn frame<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
                let inner = M::frame(monomials.map(|monomial| &monomial.0))?;
                Some(Frame { order: $order(inner.order), ..inner })
            }

            fn frame_of_any_width<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
                let inner = M::frame_of_any_width(monomials.map(|monomial| &monomial.0))?;
                Some(Frame { order: $order(inner.order), ..inner })
            }

            #[inline]
            fn write_row(&self, frame: &Frame, row: &mut [i64]) {
                self.0.write_row(frame, row);
            }

            #[inline]
            fn product_in(frame: &Frame, left: &Self, right: &Self) -> Self {
                Self(M::product_in(frame, &left.0, &right.0))
            }

            #[inline]
            fn width(frame: &Frame) -> usize {
                M::width(frame)
            }

            #[inline]
            fn from_row(frame: &Frame, row: &[i64]) -> Self {
                Self(M::from_row(frame, row))
            }
        }

        impl<M: PowerProduct> Sealed for $Wrapper<M> {
            const VARIABLE_COUNT: Option<usize> = M::VARIABLE_COUNT;

            fn heap_bytes(&self) -> usize {
                self.0.heap_bytes()
            }
        }

        impl<M: Arity<N>, const N: usize> Arity<N> for $Wrapper<M> {}

        impl<M: PowerProduct> PowerProduct for $Wrapper<M> {
            type Variable = M::Variable;

            fn powers(&self) -> impl Iterator<Item = (M::Variable, i64)> {
                self.0.powers()
            }

            fn exponent(&self, variable: impl IntoVariable<M::Variable>) -> i64 {
                self.0.exponent(variable)
            }

            #[inline]
            fn total_degree(&self) -> i64 {
                self.0.total_degree()
            }

            fn try_with_exponent(&self, variable: impl IntoVariable<M::Variable>, exponent: i64) -> Result<Self> {
                self.0.try_with_exponent(variable, exponent).map(Self)
            }

            fn try_from_powers<V: IntoVariable<M::Variable>>(powers: impl IntoIterator<Item = (V, i64)>) -> Result<Self> {
                M::try_from_powers(powers).map(Self)
            }

            fn variable_name(variable: &M::Variable) -> Symbol {
                M::variable_name(variable)
            }
        }

        impl<M: fmt::Display> fmt::Display for $Wrapper<M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

// Around an order that is graded already, `GradedLex` changes nothing.
graded!(GradedLex, M::cmp, |inner| if inner == Order::Lex { Order::GradedLex } else { inner });
graded!(GradedRevLex, reverse_lex, |_| Order::GradedRevLex);
