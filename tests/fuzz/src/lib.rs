//! What the fuzz targets share.

use std::fmt::{Debug, Display};

use ringwork::Limits;

/// Limits so tight that any input which takes seconds shows a fault in the predictions behind them.
pub const TIGHT: Limits =
    Limits::new().max_terms(2_000).max_coefficient_bits(4_000).max_bytes(1 << 22).max_work(3_000_000);

/// Checks that what `read` accepts within tight limits prints and reads back equal.
pub fn round_trip<T: Display + Debug + PartialEq>(
    text: &str,
    read: impl Fn(&str, &Limits) -> ringwork::Result<T>,
) {
    match read(text, &TIGHT) {
        Ok(value) => assert_eq!(read(&value.to_string(), &Limits::new()), Ok(value)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}
