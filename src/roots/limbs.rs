//! A polynomial whose terms are two's complement integers of one width, side by side in one buffer.
//!
//! Horner's rule spends its time on numbers of a few words. Here a step on one is a single pass, with
//! no allocation and no branch on its sign.

use malachite_nz::natural::Natural;

use crate::rings::BigInt;

/// A multiplier of more words than this is worth handing to a subquadratic product.
const MAX_SCHOOLBOOK_LIMBS: usize = 32;

/// The caller chooses a width that no term outgrows.
pub(super) struct Terms {
    limbs: Vec<u64>,
    width: usize,
    max_len: usize,
    scratch: Vec<u64>,
}

fn sign_word(term: &[u64]) -> u64 {
    term.last().map_or(0, |&top| ((top as i64) >> 63) as u64)
}

/// The low word of `a × b + c + carry`, whose high word is the next carry.
#[inline(always)]
fn multiply_add(a: u64, b: u64, c: u64, carry: &mut u64) -> u64 {
    let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(*carry);
    *carry = (sum >> 64) as u64;
    sum as u64
}

/// Adds `term × factor` to `sum`, modulo the width.
fn add_product(sum: &mut [u64], term: &[u64], factor: &Natural) {
    let add_row = |sum: &mut [u64], row: &[u64], word: u64| {
        let mut carry = 0;
        sum.iter_mut()
            .zip(row)
            .for_each(|(total, &limb)| *total = multiply_add(limb, word, *total, &mut carry));
    };
    if factor.as_limbs_asc().len() > MAX_SCHOOLBOOK_LIMBS {
        let mut product = (Natural::from_limbs_asc(term) * factor).into_limbs_asc();
        product.resize(sum.len(), 0);
        return add_row(sum, &product, 1);
    }
    for (offset, &word) in factor.as_limbs_asc().iter().enumerate() {
        add_row(&mut sum[offset..], term, word);
    }
}

impl Terms {
    /// The zero polynomial, with room for terms of `bits` bits. Terms past `max_len` are left off.
    pub(super) fn new(bits: i64, max_len: usize) -> Self {
        let width = bits as usize / 64 + 1;
        Self { limbs: Vec::new(), width, max_len, scratch: vec![0; width] }
    }

    /// Multiplies by `c + t`, and divides by `2^(64 × dropped)`, rounding down.
    pub(super) fn advance(&mut self, c: &Natural, dropped: usize) {
        let Self { limbs, width, scratch, .. } = self;
        if (1..self.max_len * *width).contains(&limbs.len()) {
            limbs.resize(limbs.len() + *width, 0);
        }
        let mut rest = limbs.as_mut_slice();
        while let Some(start) = rest.len().checked_sub(*width) {
            let (lower, term) = rest.split_at_mut(start);
            match (start.checked_sub(*width).map(|below| &lower[below..]), c.as_limbs_asc()) {
                (Some(below), &[word]) => {
                    let mut carry = 0;
                    for (limb, &addend) in term.iter_mut().zip(below) {
                        *limb = multiply_add(*limb, word, addend, &mut carry);
                    }
                }
                (None, &[word]) => {
                    let mut carry = 0;
                    term.iter_mut().for_each(|limb| *limb = multiply_add(*limb, word, 0, &mut carry));
                }
                (below, _) => {
                    match below {
                        Some(below) => scratch.copy_from_slice(below),
                        None => scratch.fill(0),
                    }
                    add_product(scratch, term, c);
                    term.copy_from_slice(scratch);
                }
            }
            if dropped > 0 {
                let sign = sign_word(term);
                for index in 0..*width {
                    term[index] = term.get(index + dropped).copied().unwrap_or(sign);
                }
            }
            rest = lower;
        }
    }

    /// Adds or subtracts `size × 2^shift`, rounded toward zero, to the constant term.
    pub(super) fn add(&mut self, size: &Natural, shift: i64, subtracts: bool) {
        if self.limbs.is_empty() {
            self.limbs.resize(self.width, 0);
        }
        let (words, bits) = (shift.div_euclid(64), shift.rem_euclid(64) as u32);
        let word = |index: i64| size.as_limbs_asc().get(index as usize).copied().unwrap_or(0);
        let (mask, mut carry) = (u64::from(subtracts).wrapping_neg(), u64::from(subtracts));
        let mut previous = word(words.max(0) - words - 1);
        for (limb, index) in self.limbs[..self.width].iter_mut().zip(-words..).skip(words.max(0) as usize) {
            let current = word(index);
            let shifted = current << bits | std::mem::replace(&mut previous, current) >> 1 >> (63 - bits);
            *limb = multiply_add(shifted ^ mask, 1, *limb, &mut carry);
        }
    }

    /// Drops the highest terms while they are 0 or −1.
    pub(super) fn trim(&mut self) {
        while let Some(start) = self.limbs.len().checked_sub(self.width) {
            let sign = sign_word(&self.limbs);
            if self.limbs[start..].iter().any(|&limb| limb != sign) {
                return;
            }
            self.limbs.truncate(start);
        }
    }

    /// The ascending terms, each divided by `2^shift` and rounded down.
    pub(super) fn to_integers(&self, shift: i64) -> Vec<BigInt> {
        let integer = |term| BigInt::from_twos_complement_limbs_asc(term) >> shift;
        self.limbs.chunks_exact(self.width).map(integer).collect()
    }
}
