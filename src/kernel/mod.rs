//! Private machinery on plain words. All of the crate's `unsafe` code lives here.
#![allow(unsafe_code)]

pub(crate) mod euclid;
pub(crate) mod fill;
pub(crate) mod gcd;
pub(crate) mod integers;
pub(crate) mod lift;
pub(crate) mod memory;
pub(crate) mod modular;
pub(crate) mod ntt;
pub(crate) mod ordered;
pub(crate) mod quotient;
pub(crate) mod random;
pub(crate) mod runs;
pub(crate) mod simplex;
pub(crate) mod sparse;
pub(crate) mod threads;
pub(crate) mod vector;
