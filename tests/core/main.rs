//! The traits, rings, monomials and `Poly`, through the public API.
#![cfg(feature = "malachite")]

mod algebra;
mod calculus;
mod limits;
mod monomials;
mod powers;
mod products;
mod support;
mod terms;
mod text;
