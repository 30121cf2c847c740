//! Small algebraic traits, and the constructions that make polynomials out of them.
//!
//! Arrays, tuples and the zero-free [`FiniteMap`] add pointwise. [`Exponential`] gives anything
//! additive a multiplicative face. So a monomial is the `Exponential` of an exponent vector, and
//! a polynomial is a `FiniteMap` from monomials to coefficients.

pub(crate) mod additive;
pub(crate) mod convolution;
mod decimal;
mod domain;
mod exponential;
pub(crate) mod finite_map;
pub(crate) mod interop;
mod module;
mod multiplicative;
pub(crate) mod operators;
pub(crate) mod pointwise;
mod polynomial_like;
mod ring;
pub(crate) mod storage;
pub(crate) mod word_form;

pub use additive::{AbelianAdditive, Additive, Group};
pub use decimal::Decimal;
pub use domain::{EuclideanDomain, Field, GcdDomain};
pub use exponential::{Exponential, Logarithm};
pub use finite_map::{Entries, FiniteMap};
pub use module::Module;
pub use multiplicative::{Division, Multiplicative};
pub use polynomial_like::{Differentiate, Evaluate};
pub use ring::{CommutativeRing, Ring, Semiring};
pub use storage::{BTree, Flat, Hashed, Storage};
