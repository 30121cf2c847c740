//! Arrays and tuples add, negate and scale entry by entry.
//!
//! Each fallible method works on a copy, so that an overflow in one entry changes none.

use super::{AbelianAdditive, Additive, Group, Module, Semiring};
use crate::Result;
use crate::error::OrPanic;

/// The methods that follow from `try_plus` and `try_minus`.
macro_rules! in_place_from_fresh {
    ($in_place:ident, $try_in_place:ident, $try_fresh:ident) => {
        #[inline]
        fn $in_place(&mut self, other: &Self) {
            self.$try_in_place(other).or_panic();
        }

        #[inline]
        fn $try_in_place(&mut self, other: &Self) -> Result<()> {
            *self = self.$try_fresh(other)?;
            Ok(())
        }
    };
}

macro_rules! negate_from_fresh {
    () => {
        fn negate(&mut self) {
            self.try_negate().or_panic();
        }

        fn try_negate(&mut self) -> Result<()> {
            *self = self.try_negated()?;
            Ok(())
        }
    };
}

pub(crate) use {in_place_from_fresh, negate_from_fresh};

#[inline]
fn updated<A: Clone, const N: usize>(
    array: &[A; N],
    update: impl Fn(usize, &mut A) -> Result<()>,
) -> Result<[A; N]> {
    let mut result = array.clone();
    for (index, entry) in result.iter_mut().enumerate() {
        update(index, entry)?;
    }
    Ok(result)
}

impl<A: Additive, const N: usize> Additive for [A; N] {
    const ABELIAN: bool = A::ABELIAN;

    #[inline]
    fn zero() -> Self {
        std::array::from_fn(|_| A::zero())
    }

    #[inline]
    fn try_plus(&self, other: &Self) -> Result<Self> {
        updated(self, |index, entry| entry.try_add_in_place(&other[index]))
    }

    fn try_opposite(&self) -> Result<Self> {
        updated(self, |_, entry| entry.try_opposite().map(|opposite| *entry = opposite))
    }

    in_place_from_fresh!(add_in_place, try_add_in_place, try_plus);
}

impl<A: AbelianAdditive, const N: usize> AbelianAdditive for [A; N] {}

impl<A: Group, const N: usize> Group for [A; N] {
    fn try_negated(&self) -> Result<Self> {
        updated(self, |_, entry| entry.try_negate())
    }

    #[inline]
    fn try_minus(&self, other: &Self) -> Result<Self> {
        updated(self, |index, entry| entry.try_sub_in_place(&other[index]))
    }

    negate_from_fresh!();
    in_place_from_fresh!(sub_in_place, try_sub_in_place, try_minus);
}

impl<R: Semiring, A: Module<R>, const N: usize> Module<R> for [A; N] {
    fn scale(&self, factor: &R) -> Self {
        self.try_scale(factor).or_panic()
    }

    fn try_scale(&self, factor: &R) -> Result<Self> {
        updated(self, |_, entry| entry.try_scale(factor).map(|scaled| *entry = scaled))
    }
}

macro_rules! pointwise_tuple {
    ($($A:ident $index:tt),+) => {
        impl<$($A: Additive),+> Additive for ($($A,)+) {
            const ABELIAN: bool = $($A::ABELIAN)&&+;

            fn zero() -> Self {
                ($($A::zero(),)+)
            }

            fn try_plus(&self, other: &Self) -> Result<Self> {
                Ok(($(self.$index.try_plus(&other.$index)?,)+))
            }

            fn try_opposite(&self) -> Result<Self> {
                Ok(($(self.$index.try_opposite()?,)+))
            }

            in_place_from_fresh!(add_in_place, try_add_in_place, try_plus);
        }

        impl<$($A: AbelianAdditive),+> AbelianAdditive for ($($A,)+) {}

        impl<$($A: Group),+> Group for ($($A,)+) {
            fn try_negated(&self) -> Result<Self> {
                Ok(($(self.$index.try_negated()?,)+))
            }

            fn try_minus(&self, other: &Self) -> Result<Self> {
                Ok(($(self.$index.try_minus(&other.$index)?,)+))
            }

            negate_from_fresh!();
            in_place_from_fresh!(sub_in_place, try_sub_in_place, try_minus);
        }

        impl<R: Semiring, $($A: Module<R>),+> Module<R> for ($($A,)+) {
            fn scale(&self, factor: &R) -> Self {
                self.try_scale(factor).or_panic()
            }

            fn try_scale(&self, factor: &R) -> Result<Self> {
                Ok(($(self.$index.try_scale(factor)?,)+))
            }
        }
    };
}

pointwise_tuple!(A 0);
pointwise_tuple!(A 0, B 1);
pointwise_tuple!(A 0, B 1, C 2);
pointwise_tuple!(A 0, B 1, C 2, D 3);
pointwise_tuple!(A 0, B 1, C 2, D 3, E 4);
pointwise_tuple!(A 0, B 1, C 2, D 3, E 4, F 5);
