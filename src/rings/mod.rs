//! The built-in coefficients.
//!
//! | family | types |
//! | --- | --- |
//! | fixed-width integers, where overflow is an error | `i8` to `i128`; `u8` to `u128` as semirings |
//! | floats | `f32`, `f64` |
//! | big numbers (feature `malachite`) | `BigInt`, `BigRational` |
//! | big numbers (feature `rug`) | `rug::Integer`, `rug::Rational`, `BigFloat` |
//! | residues | [`ModP`], [`ModN`], and [`Mod`] with a [modulus given at run time](crate::runtime_modulus) |
//! | another crate's types | [`Num`] and [`NumField`]; `Alga` and `AlgaField` (feature `alga`) |
//! | your own | [`impl_ring!`](crate::impl_ring), or five methods by hand |

mod adapters;
#[cfg(feature = "malachite")]
pub(crate) mod big;
#[cfg(feature = "malachite")]
pub(crate) mod convert;
mod float;
#[cfg(feature = "rug")]
mod gmp;
mod impl_ring;
mod integer;
mod modular;

#[cfg(feature = "alga")]
pub use adapters::of_alga::{Alga, AlgaField};
pub use adapters::{Num, NumField};
#[cfg(feature = "malachite")]
pub use big::{BigInt, BigRational};
#[cfg(feature = "malachite")]
pub use convert::{ToRational, try_convert};
#[cfg(feature = "rug")]
pub use gmp::BigFloat;
pub use modular::{
    AnyConst, Mod, ModN, ModP, Modulus, ModulusCell, PrimeConst, PrimeModulus, RuntimeModulus,
};
// For `impl_ring!`, whose caller may know num-traits under another name.
#[doc(hidden)]
pub use num_traits as __num_traits;
