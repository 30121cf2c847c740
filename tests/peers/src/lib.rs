//! What the benchmarks share: timing two rivals in one run, and wrappers of FLINT's types.

pub mod allocations;
pub mod dense;
pub mod fmpz;
pub mod mpoly;
pub mod timing;
