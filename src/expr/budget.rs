//! What an expansion may cost, and the record of what it was refused.

use std::fmt;

use crate::{Error, ErrorKind};

/// Unless the work is set, it is this many steps for each term that the budget allows, which is
/// some forty times what one term takes to make.
const WORK_PER_TERM: u64 = 20_000;
const DEFAULT_TERMS: u64 = 100_000;

/// Bounds on an expansion. Each is checked against a prediction before the work is done, and a
/// power or a product that would pass one stays as it was.
///
/// ```
/// use ringwork::expr::Limit;
/// use ringwork::prelude::*;
///
/// let power: Expr = "(a + b + c)^20".parse()?;
/// let result = power.expand_within(&Budget::new().max_terms(200))?;
/// let overrun = result.overruns()[0];
/// assert_eq!((overrun.limit(), overrun.needed(), overrun.allowed()), (Limit::Terms, 231, 200));
/// assert_eq!(result.into_expr(), power);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Budget {
    exponent: u32,
    base_terms: u64,
    variables: u64,
    terms: u64,
    coefficient_bits: u64,
    work: Option<u64>,
}

impl Budget {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            exponent: 100,
            base_terms: 16,
            variables: 8,
            terms: DEFAULT_TERMS,
            coefficient_bits: 1 << 20,
            work: None,
        }
    }

    /// The highest power of a sum that is expanded. Default: 100.
    #[must_use]
    pub const fn max_exponent(mut self, exponent: u32) -> Self {
        self.exponent = exponent;
        self
    }

    /// How many terms the base of a power may have, once it is expanded and collected. Default: 16.
    #[must_use]
    pub const fn max_base_terms(mut self, terms: u64) -> Self {
        self.base_terms = terms;
        self
    }

    /// How many distinct variables the base of a power may have. Each atom counts as one, so
    /// `x + x^2 + sin(x) + pi` has three. Default: 8.
    #[must_use]
    pub const fn max_variables(mut self, variables: u64) -> Self {
        self.variables = variables;
        self
    }

    /// How many terms a power, a product or a sum may expand to. Default: 100,000.
    #[must_use]
    pub const fn max_terms(mut self, terms: u64) -> Self {
        self.terms = terms;
        self
    }

    /// How many bits a power of a number, or a coefficient of an expansion, may have. Default: 2^20.
    #[must_use]
    pub const fn max_coefficient_bits(mut self, bits: u64) -> Self {
        self.coefficient_bits = bits;
        self
    }

    /// How many steps, of about a nanosecond, all the expansions in one expression may take.
    /// Default: 20,000 times [`max_terms`](Self::max_terms), and at least 2·10^9.
    #[must_use]
    pub const fn max_work(mut self, steps: u64) -> Self {
        self.work = Some(steps);
        self
    }

    pub(super) fn allowed(&self, limit: Limit) -> u64 {
        match limit {
            Limit::Exponent => self.exponent.into(),
            Limit::BaseTerms => self.base_terms,
            Limit::Variables => self.variables,
            Limit::Terms => self.terms,
            Limit::CoefficientBits => self.coefficient_bits,
            Limit::Work => self.work.unwrap_or(self.terms.max(DEFAULT_TERMS).saturating_mul(WORK_PER_TERM)),
        }
    }

    pub(super) fn overrun(&self, limit: Limit, needed: u64) -> Option<Overrun> {
        let allowed = self.allowed(limit);
        (needed > allowed).then_some(Overrun { limit, needed, allowed })
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}

/// One of the bounds of a [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Budget::max_exponent`].
    Exponent,
    /// [`Budget::max_base_terms`].
    BaseTerms,
    /// [`Budget::max_variables`].
    Variables,
    /// [`Budget::max_terms`].
    Terms,
    /// [`Budget::max_coefficient_bits`].
    CoefficientBits,
    /// [`Budget::max_work`].
    Work,
}

impl Limit {
    /// The name of the [`Budget`] method that sets it, such as `max_terms`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exponent => "max_exponent",
            Self::BaseTerms => "max_base_terms",
            Self::Variables => "max_variables",
            Self::Terms => "max_terms",
            Self::CoefficientBits => "max_coefficient_bits",
            Self::Work => "max_work",
        }
    }
}

/// A limit that stopped a step, and by how much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Overrun {
    limit: Limit,
    needed: u64,
    allowed: u64,
}

impl Overrun {
    /// Which limit it was.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// What the step was predicted to need; `u64::MAX` stands for that or more.
    pub fn needed(&self) -> u64 {
        self.needed
    }

    /// What the budget allowed.
    pub fn allowed(&self) -> u64 {
        self.allowed
    }
}

impl fmt::Display for Overrun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { limit, needed, allowed } = *self;
        let more = if needed == u64::MAX { " or more" } else { "" };
        write!(f, "over budget: {} is {allowed}, and this needs {needed}{more}", limit.name())
    }
}

impl From<Overrun> for Error {
    fn from(overrun: Overrun) -> Self {
        Self::new(ErrorKind::LimitExceeded, overrun.to_string())
    }
}
