//! The law tests: that they catch broken rings, and that every built-in and adapted type passes them.
#![cfg(feature = "proptest")]

mod adapters;
mod awkward;
mod broken;
mod built_in;
mod ecosystem;
mod faulty;
mod reports;
