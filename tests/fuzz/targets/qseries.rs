//! The import of q-series.
#![no_main]

use ringwork::prelude::*;

macro_rules! check {
    ($text:expr, $($C:ty),*) => {$(
        if let Ok(series) = QSeries::<$C>::from_json($text) {
            for json in [series.to_json(), series.to_grouped_json()] {
                let read = QSeries::<$C>::from_json(&json).unwrap();
                assert_eq!((&read, read.metadata()), (&series, series.metadata()));
            }
        }
    )*};
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check!(text, BigInt, i32);
});
