//! The polynomial parser.
#![no_main]

use ringwork::prelude::*;
use ringwork_fuzz::round_trip;

libfuzzer_sys::fuzz_target!(|text: &str| {
    round_trip(text, |text, limits| Poly::<BigRational>::parse_within(text, None, limits));
    round_trip(text, |text, limits| {
        Poly::<i64, GradedRevLex<Unsigned<3>>, Hashed>::parse_within(text, None, limits)
    });
    round_trip(text, |text, limits| Poly::<ModN<12>, Indexed, Flat>::parse_within(text, None, limits));
    round_trip(text, |text, limits| Poly::<f64, Fixed<2>, Flat>::parse_within(text, None, limits));
});
