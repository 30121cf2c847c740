//! Property tests of the algebraic laws, for your own test suite (feature `proptest`).
//!
//! [`test_laws!`](crate::test_laws) writes a named `#[test]` for each law of a trait. Each law is also
//! a function here, and so is each trait, such as [`ring()`], which checks all of its laws in turn.
//!
//! ```
//! use ringwork::laws::{self, Subject};
//!
//! laws::ring(&Subject::new(-99_i64..=99).cases(32))?;
//!
//! // Floats round, so they need a comparison that allows for it.
//! let floats = Subject::new(-8.0..8.0_f64);
//! let error = laws::addition_is_associative(&floats).unwrap_err();
//! assert!(error.to_string().contains("(a + b) + c == a + (b + c)"));
//! laws::addition_is_associative(&floats.compare_with(laws::within(1e-12)))?;
//! # Ok::<(), ringwork::Error>(())
//! ```
//!
//! A failure is an [`ErrorKind::LawViolated`](crate::ErrorKind::LawViolated) that names the law and
//! shows the shrunk inputs and both sides. Inputs on which the type reports an overflow or a limit
//! are skipped, but a law that skips more than 95% of its inputs fails.

mod additive;
mod domain;
mod maps;
mod monomial;
mod multiplicative;
mod polynomial;
mod ring;
mod runner;
pub mod strategies;
mod subject;
mod suites;

pub use additive::*;
pub use domain::*;
pub use maps::*;
pub use monomial::*;
pub use multiplicative::*;
pub use polynomial::*;
pub use ring::*;
pub use strategies::Sample;
#[doc(hidden)]
pub use subject::hash_detection;
pub use subject::{Subject, within};
pub use suites::*;

#[cfg(doctest)]
#[doc = include_str!("../../docs/custom-rings.md")]
struct Manual;

/// Defines laws as functions. Each draws the inputs that it lists from the subjects that it names,
/// and runs as many cases as the first of these asks for.
macro_rules! laws {
    ($(
        $(#[$doc:meta])*
        $visibility:vis fn $name:ident<$($T:ident $(: $Bound:path)?),+>($($argument:ident: $type:ty),+)
        $(where [$($clause:tt)*])?
        for $([$($input:ident),+] in $source:expr),+ => $body:block
    )+) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        /// If the law fails, or nearly every input is skipped.
        $visibility fn $name<$($T),+>(
            $($argument: $type),+
        ) -> $crate::Result<()>
        where
            $($T: $($Bound +)? ::std::fmt::Debug + Clone + 'static,)+
            $($($clause)*)?
        {
            $($(let $input = &$source;)+)+
            let plan = [$($($input.plan()),+),+][0];
            $crate::laws::runner::run(stringify!($name), plan, &|case| {
                $($(let $input = &case.draw(stringify!($input), $input)?;)+)+
                $body
            })
        }
    )+};
}

use laws;
