#![cfg_attr(feature = "malachite", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "malachite"), doc = "Algebra and polynomials over your own coefficient rings.")]

mod error;
mod kernel;
mod syntax;

pub mod algebra;
#[cfg(feature = "malachite")]
pub mod basis;
pub mod dense;
#[cfg(feature = "malachite")]
pub mod expr;
#[cfg(feature = "serde")]
pub mod format;
#[cfg(feature = "proptest")]
pub mod laws;
pub mod monomial;
pub mod poly;
pub mod prelude;
pub mod qseries;
pub mod rings;
#[cfg(feature = "malachite")]
pub mod roots;
#[cfg(feature = "malachite")]
pub mod solve;

pub use dense::Dense;
pub use error::{Error, ErrorKind, Position, Result};
#[cfg(feature = "malachite")]
pub use expr::Expr;
pub use poly::Poly;
pub use qseries::QSeries;
pub use syntax::Limits;

/// The pages of the manual that no one module owns, so that their snippets are tested.
#[cfg(all(doctest, feature = "malachite"))]
mod manual {
    #[doc = include_str!("../docs/traits.md")]
    struct Traits;
    #[doc = include_str!("../docs/polynomials.md")]
    struct Polynomials;
    #[doc = include_str!("../docs/syntax.md")]
    struct Syntax;
    #[doc = include_str!("../docs/extending.md")]
    struct Extending;
}
