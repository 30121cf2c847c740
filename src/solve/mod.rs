//! Certified real solutions of n polynomial equations in n unknowns, in a box (feature `malachite`).
//!
//! Start at [`System`]. docs/solve.md describes the text, the answer and the method.

mod consequences;
mod examine;
mod hull;
mod interval;
mod layout;
mod matrix;
mod merge;
mod model;
mod options;
mod probe;
mod proof;
mod propagate;
mod read;
mod search;
mod simplex;
mod solutions;
#[cfg(feature = "serde")]
mod stored;
mod system;

pub use options::{Progress, SolveOptions};
pub use solutions::{Ending, SolutionBox, Solutions};
pub use system::System;

#[cfg(doctest)]
#[doc = include_str!("../../docs/solve.md")]
struct Manual;
