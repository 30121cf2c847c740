//! Dense polynomials, against naive algorithms and known values.
#![cfg(feature = "malachite")]

mod basics;
mod division;
mod gcd;
mod interpolation;
#[cfg(feature = "proptest")]
mod laws;
mod products;
mod series;
mod support;
