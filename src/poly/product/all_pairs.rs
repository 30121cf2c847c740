//! The product as it is defined.

use crate::Result;
use crate::algebra::{BTree, FiniteMap, Semiring, Storage};
use crate::monomial::Monomial;
use crate::poly::Poly;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The product by its definition: each term times each term, added into a map. O(nm log nm).
    ///
    /// It is the reference that `*` is tested against, and what `*` does for monomials of your own.
    ///
    /// # Errors
    /// If an exponent or a partial sum overflows.
    pub fn try_times_all_pairs(&self, other: &Self) -> Result<Self> {
        let mut product = FiniteMap::<M, C, BTree>::new();
        let right_terms = other.terms();
        for (left_monomial, left) in self.terms() {
            for (right_monomial, right) in right_terms.clone() {
                product.try_update(left_monomial.try_times(right_monomial)?, |sum| {
                    sum.try_add_product(left, right)
                })?;
            }
        }
        Ok(Poly::from(product).into_storage())
    }
}
