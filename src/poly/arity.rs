//! Dropping and adding a fixed variable, with the new count checked at compile time.

use std::ops::Add;

use typenum::{B1, Const, ToUInt, U};

use super::Poly;
use crate::algebra::{Exponential, Semiring, Storage};
use crate::monomial::Exponent;
use crate::{Error, ErrorKind, Result};

impl<C: Semiring, E: Exponent, const N: usize, B: Storage> Poly<C, Exponential<[E; N]>, B> {
    /// Gives one variable a value and removes it, so that `K` = `N` − 1 remain. O(n log n).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p: Poly<i64, Fixed<3>> = "x*y + z".parse()?;
    /// let q: Poly<i64, Fixed<2>> = p.try_drop_variable(0, &5)?;
    /// assert_eq!(q.to_string(), "5*x + y");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// Any other `K` does not compile:
    ///
    /// ```compile_fail,E0271
    /// # use ringwork::prelude::*;
    /// let _ = Poly::<i64, Fixed<3>>::one().try_drop_variable::<1>(0, &5);
    /// ```
    ///
    /// # Errors
    /// As for [`try_partial_evaluate`](Self::try_partial_evaluate).
    pub fn try_drop_variable<const K: usize>(
        &self,
        index: usize,
        value: &C,
    ) -> Result<Poly<C, Exponential<[E; K]>, B>>
    where
        Const<K>: ToUInt,
        Const<N>: ToUInt,
        U<K>: Add<B1, Output = U<N>>,
    {
        self.try_partial_evaluate(index, value)?.try_map_monomials(|Exponential(exponents)| {
            Ok(Exponential(std::array::from_fn(|kept| exponents[kept + usize::from(kept >= index)])))
        })
    }

    /// The same polynomial in `K` = `N` + 1 variables, of which the new one has the given index. O(n).
    ///
    /// # Errors
    /// If the index is greater than `N`.
    pub fn try_insert_variable<const K: usize>(&self, index: usize) -> Result<Poly<C, Exponential<[E; K]>, B>>
    where
        Const<K>: ToUInt,
        Const<N>: ToUInt,
        U<N>: Add<B1, Output = U<K>>,
    {
        if index > N {
            return Err(Error::new(
                ErrorKind::Mismatch,
                format!("a new variable among {N} cannot have index {index}"),
            ));
        }
        self.try_map_monomials(|Exponential(exponents)| {
            let exponent =
                |new: usize| if new == index { E::zero() } else { exponents[new - usize::from(new > index)] };
            Ok(Exponential(std::array::from_fn(exponent)))
        })
    }
}
