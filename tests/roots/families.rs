//! Polynomials by formula. The benchmark uses this file too.

use ringwork::prelude::*;

type Integral = Dense<BigInt>;

pub fn chebyshev(degree: usize) -> Integral {
    let twice_x = Integral::var() * 2;
    (0..degree).fold((Integral::one(), Integral::var()), |(a, b), _| (b.clone(), &twice_x * b - a)).0
}

/// n! times the Laguerre polynomial.
pub fn laguerre(degree: usize) -> Integral {
    let mut descending = vec![BigInt::one()];
    for k in (1..=degree).rev() {
        descending.push(-&descending[degree - k] * BigInt::from(k * k) / BigInt::from(degree - k + 1));
    }
    descending.into_iter().rev().collect()
}

pub fn wilkinson(degree: usize) -> Integral {
    Dense::from_roots(&(1..=degree).map(BigInt::from).collect::<Vec<_>>())
}

/// The first of 1, x·1² + 1, … with at least this degree, which is one less than a power of two.
pub fn mandelbrot(degree: usize) -> Integral {
    let mut polynomial = Integral::one();
    while polynomial.len() <= degree {
        polynomial = polynomial.pow(2) * Integral::var() + 1;
    }
    polynomial
}

/// xⁿ − 2(ax − 1)², which has two roots within about a^(−n/2) of each other.
pub fn mignotte(degree: usize, a: i64) -> Integral {
    Dense::term(degree, BigInt::one()) - (Integral::var() * a - 1).pow(2) * 2
}

/// With coefficients that are uniform over 64-bit integers.
pub fn random(degree: usize, seed: u64) -> Integral {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..=degree).map(|_| BigInt::from(rng.i64(..))).collect()
}
