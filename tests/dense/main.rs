//! Dense polynomials, against naive algorithms and known values.
#![cfg(feature = "malachite")]

mod division;
mod gcd;
mod products;
mod support;
