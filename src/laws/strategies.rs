//! proptest strategies for the built-in rings, monomials and polynomials.
//!
//! [`Sample::samples`] gives one for each, and the crate's own types are `Arbitrary` through it.
//!
//! ```
//! use proptest::prelude::*;
//! use ringwork::prelude::*;
//!
//! proptest!(|(p: Poly<ModP<7>, Fixed<2>>)| prop_assert_eq!(p.to_string().parse(), Ok(p)));
//! ```

use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::algebra::{Exponential, Ring, Semiring, Storage};
use crate::error::OrPanic;
use crate::monomial::{Exponent, GradedLex, GradedRevLex, Indexed, Monomial, Named, PowerProduct};
use crate::qseries::{QPower, QSeries};
use crate::rings::{Mod, Modulus};
use crate::{Dense, Poly};

/// The most terms of a sampled polynomial: enough for terms to meet, and cheap to cube.
const MAX_TERMS: usize = 4;

/// A type with a strategy that suits the law tests: mostly small values, which collide and cancel
/// and seldom overflow, and some at the edges of the type.
///
/// It stands beside proptest's `Arbitrary`, which `BigInt` cannot have and which draws `i64`s that
/// overflow in nearly every product. Implement it for a ring of your own, and polynomials over that
/// ring are `Arbitrary`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no default strategy",
    note = "give `test_laws!` a strategy after the type, or implement `ringwork::laws::Sample`"
)]
pub trait Sample: Debug + Sized + 'static {
    /// The strategy.
    fn samples() -> BoxedStrategy<Self>;
}

/// Polynomials of up to `max_terms` terms. They shrink by losing terms, then term by term.
pub fn polynomials<C: Semiring + Debug + 'static, M: Monomial + Debug + 'static, B: Storage>(
    coefficients: impl Strategy<Value = C> + 'static,
    monomials: impl Strategy<Value = M> + 'static,
    max_terms: usize,
) -> BoxedStrategy<Poly<C, M, B>> {
    let assemble = |terms: Vec<(M, C)>| {
        // A repeated monomial replaces the earlier one, since adding could overflow.
        let mut polynomial = Poly::zero();
        for (monomial, coefficient) in terms {
            polynomial.set_coefficient(monomial, coefficient);
        }
        polynomial
    };
    vec((monomials, coefficients), 0..=max_terms).prop_map(assemble).boxed()
}

/// Monomials in the given variables, with exponents in the given range.
///
/// # Panics
/// When a value is drawn, if the range is empty, or the type lacks a variable or cannot hold an exponent.
pub fn monomials<M: PowerProduct>(
    variables: Vec<M::Variable>,
    exponents: std::ops::RangeInclusive<i64>,
) -> BoxedStrategy<M> {
    vec(exponents, variables.len()).prop_map(move |row| M::from_powers(variables.iter().zip(row))).boxed()
}

/// [`Sample`] and `Arbitrary` for one of the crate's own types.
macro_rules! sample {
    ([$($generics:tt)*] $type:ty, $strategy:expr) => {
        impl<$($generics)*> Sample for $type {
            fn samples() -> BoxedStrategy<Self> {
                $strategy.boxed()
            }
        }

        impl<$($generics)*> Arbitrary for $type {
            type Parameters = ();
            type Strategy = BoxedStrategy<Self>;

            fn arbitrary_with((): ()) -> Self::Strategy {
                Self::samples()
            }
        }
    };
}

macro_rules! sample_integers {
    ($($int:ty),*) => {$(
        impl Sample for $int {
            fn samples() -> BoxedStrategy<Self> {
                // Products of a few values up to the eighth root of the range fit.
                let up_to = |bound: Self| Self::saturating_sub(0, bound)..=bound;
                let edges = select(vec![Self::MIN, Self::MAX, Self::MAX / 2 + 1]);
                prop_oneof![20 => up_to(3), 10 => up_to(1 << (Self::BITS / 8)), 1 => edges, 1 => any::<Self>()]
                    .boxed()
            }
        }
    )*};
}

sample_integers!(i8, i16, i32, i64, i128, u8, u16, u32, u64, u128);

macro_rules! sample_floats {
    ($($float:ty),*) => {$(
        /// Between −4 and 4, so that a fixed tolerance covers the rounding of a law.
        impl Sample for $float {
            fn samples() -> BoxedStrategy<Self> {
                prop_oneof![(-3..=3_i8).prop_map(Self::from), -4.0..4.0 as Self].boxed()
            }
        }
    )*};
}

sample_floats!(f32, f64);

/// Integers of up to four words, and some on either side of a word's edge.
#[cfg(any(feature = "malachite", feature = "rug"))]
fn big_integers<I: Ring + Debug + 'static>() -> BoxedStrategy<I> {
    let digit = prop_oneof![any::<i64>(), -1..=1_i64, Just(i64::MIN)];
    let base = I::from_int(2).power(64);
    let from_digits = move |digits: Vec<i64>| {
        digits.iter().fold(I::zero(), |high, &low| high.times(&base).plus(&I::from_int(low)))
    };
    prop_oneof![(-9..=9_i64).prop_map(I::from_int), vec(digit, 1..=4).prop_map(from_digits)].boxed()
}

#[cfg(any(feature = "malachite", feature = "rug"))]
macro_rules! sample_big_numbers {
    ($integer:ty, $fraction:ty) => {
        impl Sample for $integer {
            fn samples() -> BoxedStrategy<Self> {
                big_integers()
            }
        }

        impl Sample for $fraction {
            fn samples() -> BoxedStrategy<Self> {
                let quotient = |(numerator, denominator): (Self, Self)| {
                    numerator.try_div_exact(&denominator).unwrap_or(numerator)
                };
                (big_integers(), big_integers()).prop_map(quotient).boxed()
            }
        }
    };
}

#[cfg(feature = "malachite")]
sample_big_numbers!(crate::rings::BigInt, crate::rings::BigRational);
#[cfg(feature = "rug")]
sample_big_numbers!(rug::Integer, rug::Rational);
#[cfg(feature = "rug")]
sample!([const PRECISION: u32] crate::rings::BigFloat<PRECISION>, f64::samples().prop_map(Self::new));

sample!(
    [M: Modulus] Mod<M>,
    prop_oneof![(-3..=3_i64).prop_map(Self::from_int), any::<u64>().prop_map(Self::new)]
);

sample!(
    [E: Exponent, const N: usize] Exponential<[E; N]>,
    monomials((0..N).collect(), E::RANGE.0.max(-2)..=3)
);

// Past eight variables, the exponents move to the heap.
sample!([] Indexed, prop_oneof![monomials(vec![0, 1], -2..=3), monomials(vec![0, 2, 9], -1..=1)]);

// Few names, so that terms meet; `q2` sorts before `q10`.
sample!(
    [] Named,
    vec((select(vec!["x", "y", "q2", "q10"]), -2..=3_i64), 0..=3).prop_map(Self::from_powers)
);

sample!([M: Sample] GradedLex<M>, M::samples().prop_map(Self));
sample!([M: Sample] GradedRevLex<M>, M::samples().prop_map(Self));

sample!(
    [C: Semiring + Sample, M: Monomial + Sample, B: Storage] Poly<C, M, B>,
    polynomials(C::samples(), M::samples(), MAX_TERMS)
);

sample!([C: Semiring + Sample] Dense<C>, vec(C::samples(), 0..=MAX_TERMS + 1).prop_map(Self::new));

sample!([] QPower, (-3..=3).prop_map(Self));

// Always in two x variables, so that any two can be combined.
sample!(
    [C: Semiring + Sample] QSeries<C>,
    polynomials(C::samples(), monomials(vec![0, 1, 2], -1..=1), MAX_TERMS + 2)
        .prop_map(|polynomial: Poly<C, _>| Self::from_poly(&polynomial, 2).or_panic())
);
