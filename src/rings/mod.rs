//! The built-in coefficients.
//!
//! | family | types |
//! | --- | --- |
//! | fixed-width integers, where overflow is an error | `i8` to `i128`; `u8` to `u128` as semirings |
//! | floats | `f32`, `f64` |
//! | big numbers (feature `malachite`) | `BigInt`, `BigRational` |
//! | residues | [`ModP`], [`ModN`], and [`Mod`] with a [modulus given at run time](crate::runtime_modulus) |

#[cfg(feature = "malachite")]
pub(crate) mod big;
mod float;
mod integer;
mod modular;

#[cfg(feature = "malachite")]
pub use big::{BigInt, BigRational};
pub use modular::{
    AnyConst, Mod, ModN, ModP, Modulus, ModulusCell, PrimeConst, PrimeModulus, RuntimeModulus,
};
