//! Products.

mod all_pairs;

use super::Poly;
use crate::Result;
use crate::algebra::{Semiring, Storage};
use crate::monomial::Monomial;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    pub(super) fn product(&self, other: &Self) -> Result<Self> {
        self.try_times_all_pairs(other)
    }
}
