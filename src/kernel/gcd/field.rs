//! Finite fields whose elements are words.

use crate::kernel::modular::Reducer;
use crate::kernel::random::Random;

/// Up to this length, scaling a dividend at each step costs less than inverting once.
const MAX_SCALED_LEN: usize = 24;

/// A finite field in which the words below its characteristic are the prime field.
pub(super) trait Field {
    fn characteristic(&self) -> u64;
    fn add(&self, a: u64, b: u64) -> u64;
    fn sub(&self, a: u64, b: u64) -> u64;
    fn mul(&self, a: u64, b: u64) -> u64;
    /// The inverse of an element that is not zero.
    fn inverse(&self, a: u64) -> u64;
    fn random_unit(&self, random: &mut Random) -> u64;

    /// A factor in the form that [`times`](Self::times) takes.
    #[inline]
    fn prepare(&self, factor: u64) -> u64 {
        factor
    }

    #[inline]
    fn times(&self, value: u64, prepared: u64) -> u64 {
        self.mul(value, prepared)
    }

    /// The sum of the first entries of the pairs, each of which is then multiplied by the second, a
    /// prepared factor. This is the inner loop of a gcd.
    fn sum_and_advance(&self, pairs: &mut [(u64, u64)]) -> u64 {
        pairs.iter_mut().fold(0, |sum, (value, ratio)| {
            let next = self.times(*value, *ratio);
            self.add(sum, std::mem::replace(value, next))
        })
    }

    fn dot(&self, left: &[u64], right: &[u64]) -> u64 {
        left.iter().zip(right).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The powers from 0 to `degree`.
    fn powers(&self, base: u64, degree: usize) -> Vec<u64> {
        let base = self.prepare(base);
        std::iter::successors(Some(1), |&power| Some(self.times(power, base))).take(degree + 1).collect()
    }

    fn scale(&self, values: &mut [u64], factor: u64) {
        let factor = self.prepare(factor);
        values.iter_mut().for_each(|value| *value = self.times(*value, factor));
    }

    /// Replaces `dividend` with a multiple of its remainder; with the remainder itself if the divisor
    /// is monic. Both ascend, and the divisor has no zero on top.
    fn take_remainder(&self, dividend: &mut Vec<u64>, divisor: &[u64]) {
        let Some((&lead, lower)) = divisor.split_last() else { return };
        while dividend.len() > lower.len() {
            let Some(top @ 1..) = dividend.pop() else { continue };
            if lead != 1 {
                self.scale(dividend, lead);
            }
            let (start, top) = (dividend.len() - lower.len(), self.prepare(top));
            dividend[start..].iter_mut().zip(lower).for_each(|(a, &b)| *a = self.sub(*a, self.times(b, top)));
        }
        trim(dividend);
    }

    /// Leaves in `first` a gcd of two polynomials in one variable, with any leading coefficient.
    fn gcd(&self, first: &mut Vec<u64>, second: &mut Vec<u64>) {
        trim(first);
        trim(second);
        while let Some(&lead) = second.last() {
            if first.len() > MAX_SCALED_LEN {
                self.scale(second, self.inverse(lead));
            }
            self.take_remainder(first, second);
            std::mem::swap(first, second);
        }
    }

    /// Inverts elements that are not zero, for the price of one inverse and a few products each.
    fn invert_all(&self, values: &mut [u64]) {
        let mut product = 1;
        let before = values.iter().map(|&value| {
            let next = self.mul(product, value);
            std::mem::replace(&mut product, next)
        });
        let before: Vec<u64> = before.collect();
        let mut inverse = self.inverse(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }
}

pub(super) fn trim(polynomial: &mut Vec<u64>) {
    while polynomial.pop_if(|top| *top == 0).is_some() {}
}

/// The integers modulo a prime. A prepared factor is in Montgomery's form, where the prime is odd.
pub(super) struct Prime {
    reducer: Reducer,
    /// The inverse of the prime modulo 2^64.
    word_inverse: u64,
}

impl Prime {
    pub(super) fn new(reducer: Reducer) -> Self {
        let prime = reducer.modulus();
        // Each of Newton's steps doubles the three bits that are right at first.
        let word_inverse =
            (0..5).fold(prime, |x, _| x.wrapping_mul(2_u64.wrapping_sub(prime.wrapping_mul(x))));
        Self { reducer, word_inverse }
    }

    #[inline]
    fn montgomery(&self, value: u64, prepared: u64) -> u64 {
        let product = u128::from(value) * u128::from(prepared);
        let multiple =
            u128::from((product as u64).wrapping_mul(self.word_inverse)) * u128::from(self.characteristic());
        self.reducer.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    fn reduce(&self, wide: u128) -> u64 {
        self.reducer.reduce_limbs(&[wide as u64, (wide >> 64) as u64])
    }
}

impl Field for Prime {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.reducer.modulus()
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.reducer.add(a, b)
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.reducer.sub(a, b)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.reducer.mul(a, b)
    }

    fn inverse(&self, a: u64) -> u64 {
        self.reducer.inverse(a).expect("a residue other than zero inverts")
    }

    fn random_unit(&self, random: &mut Random) -> u64 {
        1 + random.below(self.characteristic() - 1)
    }

    #[inline]
    fn prepare(&self, factor: u64) -> u64 {
        if self.characteristic() == 2 { factor } else { self.reducer.reduce_pair(factor, 0) }
    }

    #[inline]
    fn times(&self, value: u64, prepared: u64) -> u64 {
        if self.characteristic() == 2 { value & prepared } else { self.montgomery(value, prepared) }
    }

    fn sum_and_advance(&self, pairs: &mut [(u64, u64)]) -> u64 {
        let mut sum = 0;
        for (value, ratio) in pairs {
            sum += u128::from(*value);
            *value = self.times(*value, *ratio);
        }
        self.reduce(sum)
    }

    fn dot(&self, left: &[u64], right: &[u64]) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0);
        for (&a, &b) in left.iter().zip(right) {
            let (next, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(carried));
        }
        self.reducer.reduce_limbs(&[sum as u64, (sum >> 64) as u64, carries])
    }
}
