//! Rings, monomials and helpers that the tests share.

use std::fmt::Display;
use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use ringwork::prelude::*;

pub fn poly<C: Ring>(text: &str) -> Poly<C> {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The expanded text, or the error's message.
pub fn expand<C: Ring + Display>(text: &str) -> String {
    text.parse::<Poly<C>>().map_or_else(|error| error.to_string(), |p| p.to_string())
}

pub fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Up to `len` terms in three variables, with exponents from `-reach` to `reach`.
pub fn random<C: Semiring, B: Storage>(
    rng: &mut Rng,
    len: usize,
    reach: i32,
    mut coefficient: impl FnMut(&mut Rng) -> C,
) -> Poly<C, Fixed<3>, B> {
    (0..len).map(|_| (Exponential([(); 3].map(|()| rng.i32(-reach..=reach))), coefficient(rng))).collect()
}

/// 2×2 matrices, which do not commute.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub [[i64; 2]; 2]);

impl Additive for Matrix {
    fn zero() -> Self {
        Self(Additive::zero())
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0.add_in_place(&other.0);
    }
}

impl Group for Matrix {
    fn negate(&mut self) {
        self.0.negate();
    }
}

impl Multiplicative for Matrix {
    fn one() -> Self {
        Self([[1, 0], [0, 1]])
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.map(|row| other.0[0].scale(&row[0]).plus(&other.0[1].scale(&row[1]))))
    }
}

impl AbelianAdditive for Matrix {}
impl Semiring for Matrix {}
impl Ring for Matrix {}

impl Module<i64> for Matrix {
    fn scale(&self, factor: &i64) -> Self {
        Self(self.0.scale(factor))
    }
}

/// Words under concatenation, shortest first: monomials that neither commute nor pack.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(usize, String);

impl Word {
    pub fn new(letters: &str) -> Self {
        Self(letters.len(), letters.to_owned())
    }
}

impl Multiplicative for Word {
    fn one() -> Self {
        Self::new("")
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(&format!("{}{}", self.1, other.1))
    }
}

impl Monomial for Word {}
