//! The traits of num-traits and of alga for dense polynomials.

use super::Dense;
use crate::algebra::Semiring;
use crate::algebra::interop::{alga_impls, num_traits_impls};
#[cfg(feature = "alga")]
use crate::algebra::{CommutativeRing, Ring};

num_traits_impls!(Polynomial for [C: Semiring] Dense<C>);
alga_impls!(ring for [C: Ring] Dense<C>);
alga_impls!(commutative for [C: CommutativeRing] Dense<C>);
alga_impls!(module<C> for [C: Ring] Dense<C>);
