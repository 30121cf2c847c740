//! Arithmetic modulo four small primes at once, in the lanes of a vector of floats.
//!
//! Residues are centred on zero, so they have 22 bits, and products and their sums are exact in an
//! `f64`. The loops over lanes are left for the compiler to vectorise.

use std::array::from_fn;
use std::sync::LazyLock;

use super::MAX_ADDENDS;
use crate::kernel::integers::Words;
use crate::kernel::modular::{Reducer, is_prime};
use crate::kernel::vector;

pub(super) const LANES: usize = 4;
/// A lower bound on log₂ of each prime.
pub(super) const PRIME_BITS: f64 = 22.99;

pub(super) type Lanes = [f64; LANES];
/// Centred residues fit an `f32`, which halves the memory that a pass moves.
pub(super) type Stored = [f32; LANES];

/// The largest primes below 2^23.
pub(super) fn primes(count: usize) -> Vec<u64> {
    static PRIMES: LazyLock<Vec<u64>> =
        LazyLock::new(|| (0..1 << 23).rev().filter(|&n| is_prime(n)).take(MAX_ADDENDS).collect());
    PRIMES[..count].to_vec()
}

/// The centred residue of an integer below 2^52 in magnitude.
#[inline(always)]
pub(super) fn centre(value: f64, prime: f64, reciprocal: f64) -> f64 {
    /// Adding and subtracting this rounds to an integer, on every instruction set.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    value - (value * reciprocal + ROUNDER - ROUNDER) * prime
}

#[derive(Clone, Copy)]
pub(super) struct Moduli {
    reducers: [Reducer; LANES],
    primes: Lanes,
    reciprocals: Lanes,
}

impl Moduli {
    pub(super) fn new(primes: [u64; LANES]) -> Self {
        Self {
            reducers: primes.map(Reducer::new),
            primes: primes.map(|p| p as f64),
            reciprocals: primes.map(|p| 1.0 / p as f64),
        }
    }

    /// The centred residues of a value per lane.
    #[inline(always)]
    pub(super) fn reduce(&self, value: impl Fn(usize) -> f64) -> Lanes {
        from_fn(|lane| centre(value(lane), self.primes[lane], self.reciprocals[lane]))
    }

    pub(super) fn residues(&self, integer: Words<'_>) -> Stored {
        let sign = if integer.negative { -1.0 } else { 1.0 };
        store(self.reduce(|lane| sign * f64::from(self.reducers[lane].reduce_limbs(integer.limbs) as u32)))
    }

    /// The inverse of a value that no prime divides.
    pub(super) fn inverse(&self, value: Lanes) -> Lanes {
        self.reduce(|lane| {
            let reducer = &self.reducers[lane];
            reducer.pow(reducer.reduce_signed(value[lane] as i64), reducer.modulus() - 2) as f64
        })
    }

    /// Multiplies by `other`, or squares.
    pub(super) fn multiply_pointwise(&self, values: &mut [Stored], other: Option<&[Stored]>) {
        vector::dispatch(
            #[inline(always)]
            || {
                for (index, value) in values.iter_mut().enumerate() {
                    let (a, b) = (load(*value), load(other.map_or(*value, |other| other[index])));
                    *value = store(self.reduce(|lane| a[lane] * b[lane]));
                }
            },
        );
    }
}

#[inline(always)]
pub(super) fn load(stored: Stored) -> Lanes {
    from_fn(|lane| stored[lane].into())
}

#[inline(always)]
pub(super) fn store(lanes: Lanes) -> Stored {
    from_fn(|lane| lanes[lane] as f32)
}
