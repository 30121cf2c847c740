//! The crate as a newcomer meets it: whole programs, and the spellings that people try first.
//!
//! Most of what is tested here is that the code compiles as it stands, with no turbofish or added bound.
#![cfg(feature = "malachite")]

mod beside_num_traits;
mod conversions;
mod programs;
mod spellings;
