//! Bounds on what a text may ask for.

use crate::{Error, ErrorKind, Result};

/// Bounds on what reading a text may cost. Each is checked against a prediction, before the memory
/// or the time is spent, and passing one is an [`ErrorKind::LimitExceeded`].
///
/// ```
/// use ringwork::prelude::*;
///
/// let limits = Limits::new().max_terms(100);
/// assert!(Poly::<i64>::parse_within("(a + b + c)^20", None, &limits).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) terms: u64,
    pub(crate) coefficient_bits: u64,
    pub(crate) bytes: u64,
    pub(crate) work: u64,
}

impl Limits {
    /// The defaults, which `FromStr` and `parse_with` use.
    pub const fn new() -> Self {
        Self {
            depth: 2_500,
            terms: 5_000_000,
            coefficient_bits: 1 << 22,
            bytes: 1 << 30,
            work: 10_000_000_000,
        }
    }

    /// How deeply brackets and exponents may nest. Default: 2,500.
    #[must_use]
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.depth = depth;
        self
    }

    /// How many terms the result, or any value on the way to it, may have. Default: 5,000,000.
    #[must_use]
    pub const fn max_terms(mut self, terms: u64) -> Self {
        self.terms = terms;
        self
    }

    /// How many bits a coefficient may have. Default: 2^22, about 1.26 million digits.
    #[must_use]
    pub const fn max_coefficient_bits(mut self, bits: u64) -> Self {
        self.coefficient_bits = bits;
        self
    }

    /// How many bytes the values that are alive at one time may take. Default: 1 GiB.
    #[must_use]
    pub const fn max_bytes(mut self, bytes: u64) -> Self {
        self.bytes = bytes;
        self
    }

    /// How many steps the whole text may take, where a step is about one product of two words, or a
    /// nanosecond. Default: 10^10.
    #[must_use]
    pub const fn max_work(mut self, steps: u64) -> Self {
        self.work = steps;
        self
    }

    pub(crate) fn check_terms(&self, terms: f64) -> Result<()> {
        check(terms, self.terms, "terms")
    }

    pub(crate) fn check_coefficient_bits(&self, bits: f64) -> Result<()> {
        check(bits, self.coefficient_bits, "bits in a coefficient")
    }

    pub(crate) fn check_bytes(&self, bytes: f64) -> Result<()> {
        check(bytes, self.bytes, "bytes of memory")
    }

    pub(crate) fn check_work(&self, steps: f64) -> Result<()> {
        check(steps, self.work, "steps of work")
    }
}

#[inline]
fn check(predicted: f64, limit: u64, unit: &str) -> Result<()> {
    if predicted <= limit as f64 {
        return Ok(());
    }
    let amount = match predicted {
        ..1e12 => format!("up to {predicted:.0}"),
        ..f64::INFINITY => format!("up to {predicted:.1e}"),
        _ => "more than 1e308".to_owned(),
    };
    Err(Error::new(
        ErrorKind::LimitExceeded,
        format!("this needs {amount} {unit}, over the limit of {limit}"),
    ))
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
