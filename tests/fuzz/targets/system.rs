//! The reader of systems of equations.
#![no_main]

use ringwork::solve::System;
use ringwork_fuzz::round_trip;

libfuzzer_sys::fuzz_target!(|text: &str| round_trip(text, System::parse_within));
