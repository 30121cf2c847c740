//! Trading addition for multiplication, and back.

use super::{AbelianAdditive, Additive, Division, Group, Multiplicative};
use crate::Result;
use crate::algebra::operators::binary_operator;
use crate::error::OrPanic;

/// An additive type with a multiplicative face: `e^a * e^b == e^(a + b)`.
///
/// A monomial is the `Exponential` of its exponent vector.
///
/// ```
/// use ringwork::algebra::Exponential;
///
/// assert_eq!(Exponential([2, 0]) * Exponential([1, -1]), Exponential([3, -1]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exponential<A>(pub A);

impl<A: Additive> Multiplicative for Exponential<A> {
    const COMMUTATIVE: bool = A::ABELIAN;

    #[inline]
    fn one() -> Self {
        Self(A::zero())
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0.is_zero()
    }

    #[inline]
    fn try_times(&self, other: &Self) -> Result<Self> {
        self.0.try_plus(&other.0).map(Self)
    }

    fn try_power(&self, exponent: u64) -> Result<Self> {
        self.0.try_multiple(exponent).map(Self)
    }

    fn try_recip(&self) -> Result<Self> {
        self.0.try_opposite().map(Self)
    }
}

impl<A: Group> Division for Exponential<A> {
    #[inline]
    fn try_divided_by(&self, divisor: &Self) -> Result<Self> {
        self.0.try_minus(&divisor.0).map(Self)
    }
}

binary_operator!([A: Additive] Exponential<A>, Mul::mul, MulAssign::mul_assign, |a, b| a.try_times(b));
binary_operator!([A: Group] Exponential<A>, Div::div, DivAssign::div_assign, |a, b| a.try_divided_by(b));

/// A multiplicative type with an additive face: `log a + log b == log (a * b)`.
/// It undoes [`Exponential`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Logarithm<M>(pub M);

impl<M: Multiplicative> Additive for Logarithm<M> {
    const ABELIAN: bool = M::COMMUTATIVE;

    fn zero() -> Self {
        Self(M::one())
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 = self.0.times(&other.0);
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.0 = self.0.try_times(&other.0)?;
        Ok(())
    }

    fn try_opposite(&self) -> Result<Self> {
        self.0.try_recip().map(Self)
    }
}

impl<A: AbelianAdditive> AbelianAdditive for Logarithm<Exponential<A>> {}

/// The logarithm of a zero has no negative: negating it is an error.
impl<M: Division> Group for Logarithm<M> {
    fn negate(&mut self) {
        self.try_negate().or_panic();
    }

    fn try_negate(&mut self) -> Result<()> {
        self.0 = M::one().try_divided_by(&self.0)?;
        Ok(())
    }
}

binary_operator!([M: Multiplicative] Logarithm<M>, Add::add, AddAssign::add_assign, |a, b| a.try_plus(b));
binary_operator!([M: Division] Logarithm<M>, Sub::sub, SubAssign::sub_assign, |a, b| a.try_minus(b));
