//! The traits, the main types and the macros, for `use ringwork::prelude::*`.

pub use crate::Limits;
pub use crate::algebra::{
    AbelianAdditive, Additive, BTree, CommutativeRing, Differentiate, Division, EuclideanDomain, Evaluate,
    Exponential, Field, Flat, GcdDomain, Group, Hashed, Logarithm, Module, Multiplicative, Ring, Semiring,
    Storage,
};
#[cfg(feature = "malachite")]
pub use crate::basis::{AnyBasis, Basis, Bernstein, Power};
pub use crate::dense::Dense;
#[cfg(feature = "malachite")]
pub use crate::expr::{Budget, Expr, SimplifyOptions};
pub use crate::monomial::{
    Fixed, GradedLex, GradedRevLex, Indexed, Monomial, Named, PowerProduct, Symbol, Unsigned,
};
pub use crate::poly::{Poly, TermFilter};
pub use crate::qseries::{QFilter, QPoly, QSeries};
#[cfg(feature = "malachite")]
pub use crate::rings::{BigInt, BigRational, try_convert};
pub use crate::rings::{Mod, ModN, ModP};
#[cfg(feature = "malachite")]
pub use crate::roots::RealRoot;
#[cfg(feature = "malachite")]
pub use crate::solve::{SolveOptions, System};
#[cfg(feature = "proptest")]
pub use crate::test_laws;
pub use crate::{derive_field, impl_ring, runtime_modulus};
