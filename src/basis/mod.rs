//! Polynomials on a box in the Bernstein and the power basis, with error bounds that are true
//! (feature `malachite`).
//!
//! [`Bernstein`], [`Power`] and [`AnyBasis`] have the same operations, those of [`Basis`]. Their
//! scalar is any [`Real`]. docs/bases.md derives each bound.

mod any;
mod api;
mod bernstein;
pub(crate) mod bound;
pub(crate) mod casteljau;
pub(crate) mod convert;
mod count;
mod division;
mod evaluate;
pub(crate) mod exact;
#[cfg(feature = "rug")]
mod gmp;
pub(crate) mod lanes;
mod operators;
mod power;
mod product;
mod range;
pub(crate) mod real;
mod real_range;
#[cfg(feature = "serde")]
mod stored;
mod sturm;
pub(crate) mod tensor;

pub use any::AnyBasis;
pub use api::Basis;
pub use bernstein::Bernstein;
pub use power::Power;
pub use real::Real;
pub use real_range::RealRange;
pub use sturm::Sturm;
pub use tensor::{MAX_AXES, MAX_COEFFICIENTS, MAX_DEGREE};

use crate::rings::ToRational;

#[cfg(doctest)]
#[doc = include_str!("../../docs/bases.md")]
struct Manual;
