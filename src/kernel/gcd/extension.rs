//! Extensions of a prime field that is too small to choose random points from.

use super::field::{Field, Prime};
use crate::kernel::modular::Reducer;
use crate::kernel::random::Random;

/// The highest degree, which only the smallest primes reach.
const MAX_DEGREE: usize = 40;

/// Polynomials in t modulo an irreducible one, with their coefficients in the bit fields of a word.
pub(super) struct Extension {
    base: Reducer,
    degree: usize,
    digit_bits: u32,
    /// The element t^degree.
    overflow: u64,
}

impl Extension {
    /// A field of about 2^`bits` elements or more, unless not even degree 2 fits a word.
    pub(super) fn new(base: Reducer, bits: u32, random: &mut Random) -> Option<Self> {
        let digit_bits = (base.modulus() - 1).ilog2() + 1;
        let wanted = (f64::from(bits) / (base.modulus() as f64).log2()).ceil() as usize;
        // Sums of products of digits must fit a word as well.
        let degree = wanted.clamp(2, MAX_DEGREE).min(62 / digit_bits as usize);
        let mut field = (degree >= 2).then_some(Self { base, degree, digit_bits, overflow: 0 })?;
        loop {
            field.overflow = field.random_unit(random);
            if field.is_field() {
                return Some(field);
            }
        }
    }

    /// Ben-Or's test: the modulus shares no factor with t^(p^i) − t, up to half its degree.
    fn is_field(&self) -> bool {
        let (prime, t) = (Prime::new(self.base), 1 << self.digit_bits);
        let mut power = t;
        (0..self.degree / 2).all(|_| {
            power = self.pow(power, self.characteristic());
            let mut modulus: Vec<u64> = self.digits(self.sub(0, self.overflow)).chain([1]).collect();
            prime.gcd(&mut modulus, &mut self.digits(self.sub(power, t)).collect());
            modulus.len() == 1
        })
    }

    #[inline]
    fn digits(&self, element: u64) -> impl Iterator<Item = u64> + use<> {
        let bits = self.digit_bits;
        (0..self.degree as u32).map(move |index| element >> (index * bits) & ((1 << bits) - 1))
    }

    #[inline]
    fn pack(&self, digits: impl Iterator<Item = u64>) -> u64 {
        digits.zip(0..).fold(0, |element, (digit, index)| element | digit << (index * self.digit_bits))
    }

    /// Horner's rule on bits, where a sum is an exclusive or.
    fn binary_mul(&self, a: u64, b: u64) -> u64 {
        let modulus = self.overflow | 1 << self.degree;
        (0..self.degree).rev().fold(0, |product, bit| {
            (product << 1) ^ ((product >> (self.degree - 1)) * modulus) ^ ((a >> bit & 1) * b)
        })
    }

    fn mul_within<const ROOM: usize>(&self, a: u64, b: u64) -> u64 {
        let mut sums = [0; ROOM];
        let add_multiple = |sums: &mut [u64], factor: u64, element: u64| {
            sums.iter_mut().zip(self.digits(element)).for_each(|(sum, digit)| *sum += factor * digit);
        };
        self.digits(a).enumerate().for_each(|(index, digit)| add_multiple(&mut sums[index..], digit, b));
        for index in (0..self.degree - 1).rev() {
            let top = self.base.reduce(sums[index + self.degree]);
            add_multiple(&mut sums[index..], top, self.overflow);
        }
        self.pack(sums[..self.degree].iter().map(|&sum| self.base.reduce(sum)))
    }
}

impl Field for Extension {
    fn characteristic(&self) -> u64 {
        self.base.modulus()
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        if self.characteristic() == 2 {
            return a ^ b;
        }
        self.pack(self.digits(a).zip(self.digits(b)).map(|(a, b)| self.base.add(a, b)))
    }

    fn sub(&self, a: u64, b: u64) -> u64 {
        if self.characteristic() == 2 {
            return a ^ b;
        }
        self.pack(self.digits(a).zip(self.digits(b)).map(|(a, b)| self.base.sub(a, b)))
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        match self.degree {
            _ if self.characteristic() == 2 => self.binary_mul(a, b),
            // Clearing room for the highest degree would cost more than such a product.
            ..=4 => self.mul_within::<8>(a, b),
            _ => self.mul_within::<{ 2 * MAX_DEGREE }>(a, b),
        }
    }

    fn inverse(&self, a: u64) -> u64 {
        self.pow(a, self.characteristic().pow(self.degree as u32) - 2)
    }

    fn random_unit(&self, random: &mut Random) -> u64 {
        self.pack((0..self.degree).map(|_| random.below(self.characteristic()))).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_a_field_at_every_size_of_prime() {
        let mut random = Random::new();
        for (prime, bits) in
            [(2, 16), (2, 64), (3, 16), (3, 64), (7, 30), (251, 30), (65_537, 64), ((1 << 31) - 1, 64)]
        {
            let field = Extension::new(Reducer::new(prime), bits, &mut random).unwrap();
            for _ in 0..20 {
                let [a, b, c] = [(); 3].map(|()| field.random_unit(&mut random));
                assert_eq!(field.mul(a, field.inverse(a)), 1);
                assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(c, a)));
                assert_eq!(field.sub(field.add(a, b), b), a);
            }
        }
        assert!(Extension::new(Reducer::new(4_294_967_291), 64, &mut random).is_none());
    }
}
