//! rug's integers, rationals and floats, which are GMP's and MPFR's.

mod exact;
mod float;

pub use float::BigFloat;
