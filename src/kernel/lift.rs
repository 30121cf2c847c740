//! Integers from their residues modulo more and more primes, by the Chinese remainder theorem.

use super::integers::{Integers, Words};
use super::modular::{Reducer, is_prime};

/// The primes lie just below 2 to this power.
const PRIME_BITS: u32 = 62;

/// The primes, from the largest down.
pub(crate) fn primes() -> impl Iterator<Item = Reducer> {
    const LARGEST: u64 = (1 << PRIME_BITS) - 57;
    const { assert!(is_prime(LARGEST)) };
    let smaller = (3..LARGEST - 1).rev().step_by(2).filter(|&candidate| is_prime(candidate));
    std::iter::once(LARGEST).chain(smaller).map(Reducer::new)
}

/// How many of the primes determine an integer of either sign with at most this many bits.
pub(crate) fn primes_for(bits: f64) -> usize {
    // The margins cover the sign, the rounding of `bits`, and how far the primes lie below 2^62.
    ((bits + 2.0) / (f64::from(PRIME_BITS) - 0.01)) as usize + 1
}

/// An upper bound on log₂ of the Euclidean norm.
pub(crate) fn norm_bits(integers: &Integers) -> f64 {
    let largest = integers.max_bits() as f64;
    let squares = integers.iter().filter(|integer| integer.bits() > 0);
    largest
        + squares.map(|integer| (2.0 * (integer.bits() as f64 - largest)).exp2()).sum::<f64>().log2() / 2.0
}

pub(crate) fn residues(integers: &Integers, prime: Reducer) -> Vec<u64> {
    let residue = |integer: Words<'_>| {
        let magnitude = prime.reduce_limbs(integer.limbs);
        if integer.negative { prime.neg(magnitude) } else { magnitude }
    };
    integers.iter().map(residue).collect()
}

/// The integers of least magnitude that have the residues seen so far.
///
/// Each is held as `d₀ + p₀·(d₁ + p₁·(d₂ + …))` with signed digits, so that a new prime only appends
/// a digit, and that digit is zero once the integer is complete.
pub(crate) struct Lift {
    len: usize,
    /// Each prime, with the digit of every integer.
    places: Vec<(u64, Vec<i64>)>,
}

impl Lift {
    pub(crate) fn new(len: usize) -> Self {
        Self { len, places: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Takes in the residues modulo a new prime, and tells whether the integers now look complete.
    pub(crate) fn add(&mut self, prime: Reducer, residues: &[u64]) -> bool {
        /// The digits of an incomplete integer look random, so they are rarely all this small.
        const SMALL: u64 = 1 << 40;
        let (mut missing, mut weight) = (residues.to_vec(), 1);
        for (radix, digits) in &self.places {
            let opposite = prime.neg(weight);
            for (rest, &digit) in missing.iter_mut().zip(digits) {
                *rest = prime.mul_add(prime.reduce_signed(digit), opposite, *rest);
            }
            weight = prime.mul(weight, prime.reduce(*radix));
        }
        let inverse = prime.inverse(weight).expect("distinct primes are coprime");
        let digits: Vec<i64> = missing.iter().map(|&rest| prime.balanced(prime.mul(rest, inverse))).collect();
        let looks_complete = digits.iter().all(|digit| digit.unsigned_abs() < SMALL);
        self.places.push((prime.modulus(), digits));
        looks_complete
    }

    pub(crate) fn integers(&self) -> Integers {
        let (mut integers, mut limbs) = (Integers::with_capacity(self.len), Vec::new());
        for index in 0..self.len {
            // Horner's rule in two's complement, where `top` is the signed limb above the others.
            let mut top = 0_i64;
            limbs.clear();
            for (radix, digits) in self.places.iter().rev() {
                let mut carry = i128::from(digits[index]);
                for limb in &mut limbs {
                    carry += i128::from(*limb) * i128::from(*radix);
                    (*limb, carry) = (carry as u64, carry >> 64);
                }
                carry += i128::from(top) * i128::from(*radix);
                limbs.push(carry as u64);
                top = (carry >> 64) as i64;
            }
            limbs.push(top as u64);
            integers.push(Words::from_twos_complement(&mut limbs));
        }
        integers
    }
}
