//! Algebra and polynomials.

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
pub use syntax::Limits;
