//! What a caller may ask of a search, and see of it while it runs.

use std::time::Duration;

/// The tolerance and the limits of [`System::solve_with`](super::System::solve_with).
#[derive(Clone, Debug, PartialEq)]
pub struct SolveOptions {
    pub(super) tolerance: f64,
    pub(super) boxes: u64,
    pub(super) time: Option<Duration>,
}

impl SolveOptions {
    /// The defaults.
    pub const fn new() -> Self {
        Self { tolerance: 1e-8, boxes: 10_000_000, time: None }
    }

    /// What each side of a unique box is narrower than: absolute up to 1, and relative above. It must
    /// be at least 10⁻¹⁴. Default: 10⁻⁸.
    #[must_use]
    pub const fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance;
        self
    }

    /// How many boxes may be examined. Default: 10,000,000, which is some minutes.
    #[must_use]
    pub const fn max_boxes(mut self, boxes: u64) -> Self {
        self.boxes = boxes;
        self
    }

    /// How long the search may run; the clock is read before each box. Default: no limit.
    #[must_use]
    pub const fn max_time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// The state of a running search.
#[derive(Clone, Debug, PartialEq)]
pub struct Progress {
    pub(super) examined: u64,
    pub(super) waiting: usize,
    pub(super) unique: usize,
    pub(super) settled: f64,
}

impl Progress {
    /// How many boxes have been examined.
    pub fn examined(&self) -> u64 {
        self.examined
    }

    /// How many boxes wait to be examined.
    pub fn waiting(&self) -> usize {
        self.waiting
    }

    /// How many distinct solutions have been proved.
    pub fn unique(&self) -> usize {
        self.unique
    }

    /// The part of the search that is done, from 0 to 1, if each half of a split counts the same. It
    /// never falls, but is only a rough guide to the time left.
    pub fn fraction_done(&self) -> f64 {
        self.settled.min(1.0)
    }
}
