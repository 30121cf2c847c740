//! The expression parser.
#![no_main]

use ringwork::Expr;
use ringwork_fuzz::round_trip;

libfuzzer_sys::fuzz_target!(|text: &str| round_trip(text, |text, limits| Expr::parse_within(
    text, None, limits
)));
