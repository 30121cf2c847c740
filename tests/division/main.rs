//! Division, gcds and resultants of sparse polynomials.
#![cfg(feature = "malachite")]

mod exact;
mod gcd;
mod remainder;
mod resultant;

use fastrand::Rng;
use ringwork::prelude::*;
use ringwork::{ErrorKind, Result};

/// The type that gcds work in, so that each ring is compiled once.
type Over<C> = Poly<C, Indexed, Flat>;

/// From text in `x`, `y` and `z`.
fn poly<C: Ring>(text: &str) -> Over<C> {
    Poly::parse_with(text, &["x", "y", "z"]).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn named(text: &str) -> Poly<i64> {
    text.parse().unwrap()
}

fn kind<T>(outcome: Result<T>) -> Option<ErrorKind> {
    outcome.err().map(|error| error.kind())
}

/// A polynomial that is not zero. Over a field, its coefficients are quotients.
fn random<C: Ring>(
    rng: &mut Rng,
    variables: usize,
    terms: usize,
    exponents: [i32; 2],
    words: u32,
) -> Over<C> {
    let mut polynomial = Over::zero();
    for _ in 0..terms {
        let row: Vec<i32> = (0..variables).map(|_| rng.i32(exponents[0]..=exponents[1])).collect();
        let small = C::from_int(rng.i64(-9..=9));
        let coefficient = (0..words).fold(small, |c, _| c.times(&C::from_int(rng.i64(..))));
        let divisor = C::from_int(rng.i64(1..=6)).try_recip().unwrap_or_else(|_| C::one());
        polynomial.set_coefficient(row.as_slice().into(), coefficient.times(&divisor));
    }
    if polynomial.is_zero() { Over::one() } else { polynomial }
}

/// A user's integers, of which the crate knows only the traits.
#[derive(Clone, Debug, PartialEq)]
struct Own(BigInt);

impl Additive for Own {
    fn zero() -> Self {
        Self(BigInt::zero())
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 += &other.0;
    }
}

impl Group for Own {
    fn negate(&mut self) {
        self.0.negate();
    }
}

impl Multiplicative for Own {
    fn one() -> Self {
        Self(BigInt::one())
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
}

impl Ring for Own {
    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        self.0.try_div_exact(&divisor.0).map(Self)
    }
}

impl GcdDomain for Own {
    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd(&other.0))
    }

    fn unit_part(&self) -> Self {
        Self(self.0.unit_part())
    }
}

impl AbelianAdditive for Own {}
impl Semiring for Own {}
impl CommutativeRing for Own {}

fn own(polynomial: &Over<BigInt>) -> Over<Own> {
    polynomial.map_coefficients(|c| Own(c.clone()))
}
