//! Recovers integers from their residues by Garner's method, many at a time.
//!
//! An integer is d₀ + p₀·(d₁ + p₁·(d₂ + …)), and each digit follows from a residue and the digits
//! before it. Centred digits give the signed value.

use std::ops::Range;

use super::lanes::{LANES, Stored, centre};
use crate::Result;
use crate::kernel::integers::Words;
use crate::kernel::modular::Reducer;
use crate::kernel::vector;

/// The number of integers that are recovered side by side.
const BLOCK: usize = 32;

pub(super) struct Remainders {
    primes: Vec<u64>,
    /// For each prime: modulo it, the product of the first 0, 1, … of the primes before it, and last
    /// the inverse of the product of them all.
    weights: Vec<Vec<f64>>,
}

impl Remainders {
    pub(super) fn new(primes: &[u64]) -> Self {
        let weights = primes.iter().enumerate().map(|(index, &prime)| {
            let (reducer, mut weights) = (Reducer::new(prime), Vec::with_capacity(index + 1));
            let product = primes[..index].iter().fold(1, |product, &earlier| {
                weights.push(reducer.balanced(product) as f64);
                reducer.reduce(product * earlier)
            });
            weights.push(reducer.balanced(reducer.pow(product, prime - 2)) as f64);
            weights
        });
        Self { primes: primes.to_vec(), weights: weights.collect() }
    }

    /// Calls `visit` with the integer at each position.
    #[inline]
    pub(super) fn for_each(
        &self,
        residues: &[Vec<Stored>],
        positions: Range<usize>,
        mut visit: impl FnMut(Words<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut digits = vec![[0.0; BLOCK]; self.primes.len()];
        // Two digits make one step of 46 bits; the last limb is for the sign.
        let mut limbs = vec![0; self.primes.len() / 2 + 1];
        for start in positions.clone().step_by(BLOCK) {
            let block = start..positions.end.min(start + BLOCK);
            self.find_digits(residues, block.clone(), &mut digits);
            (0..block.len()).try_for_each(|index| visit(self.integer(&digits, index, &mut limbs)))?;
        }
        Ok(())
    }

    fn find_digits(&self, residues: &[Vec<Stored>], block: Range<usize>, digits: &mut [[f64; BLOCK]]) {
        vector::dispatch(
            #[inline(always)]
            || {
                for (index, (&prime, weights)) in self.primes.iter().zip(&self.weights).enumerate() {
                    let (prime, reciprocal, mut rest) = (prime as f64, 1.0 / prime as f64, [0.0; BLOCK]);
                    let residues = &residues[index / LANES][block.clone()];
                    rest.iter_mut()
                        .zip(residues)
                        .for_each(|(rest, stored)| *rest = stored[index % LANES].into());
                    for (earlier, weight) in digits[..index].iter().zip(weights) {
                        rest = std::array::from_fn(|lane| rest[lane] - earlier[lane] * weight);
                    }
                    digits[index] = std::array::from_fn(|lane| {
                        centre(centre(rest[lane], prime, reciprocal) * weights[index], prime, reciprocal)
                    });
                }
            },
        );
    }

    #[inline(always)]
    fn integer<'a>(&self, digits: &[[f64; BLOCK]], index: usize, limbs: &'a mut [u64]) -> Words<'a> {
        // The value so far is `limbs[..len]`, with the signed `top` above them.
        let (mut len, mut top) = (0, 0_i64);
        for (digits, primes) in
            std::iter::zip(digits.as_chunks::<2>().0, self.primes.as_chunks::<2>().0).rev()
        {
            let radix = (primes[0] * primes[1]) as i64;
            let mut carry =
                i128::from((digits[0][index] + digits[1][index] * f64::from(primes[0] as u32)) as i64);
            for limb in &mut limbs[..len] {
                carry += i128::from(*limb) * i128::from(radix);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
            carry += i128::from(top) * i128::from(radix);
            top = carry as i64;
            if i128::from(top) != carry {
                (limbs[len], len, top) = (carry as u64, len + 1, (carry >> 64) as i64);
            }
        }
        limbs[len] = top as u64;
        Words::from_twos_complement(&mut limbs[..=len])
    }
}
