//! The traits of num-traits and of alga for polynomials.

use super::Poly;
use crate::algebra::interop::{alga_impls, num_traits_impls};
use crate::algebra::{Semiring, Storage};
use crate::monomial::Monomial;
#[cfg(feature = "alga")]
use crate::{algebra::CommutativeRing, algebra::Ring, monomial::PowerProduct};

num_traits_impls!(Polynomial for [C: Semiring, M: Monomial, B: Storage] Poly<C, M, B>);
alga_impls!(ring for [C: Ring, M: Monomial, B: Storage] Poly<C, M, B>);
alga_impls!(commutative for [C: CommutativeRing, M: PowerProduct, B: Storage] Poly<C, M, B>);
alga_impls!(module<C> for [C: Ring, M: Monomial, B: Storage] Poly<C, M, B>);
