//! The product of sparse polynomials, on exponents packed into words.

pub(crate) mod support;
