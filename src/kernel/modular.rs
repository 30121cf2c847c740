//! Arithmetic modulo one word, without division instructions.

/// A modulus from 1 to 2^64 − 1, with the reciprocals that reduce by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reducer {
    modulus: u64,
    /// ⌊(2^64 − 1) / modulus⌋, for Barrett's reduction of one word.
    word_reciprocal: u64,
    /// The shift that sets the top bit of the modulus.
    shift: u32,
    /// ⌊(2^128 − 1) / (modulus << shift)⌋ − 2^64, for Möller and Granlund's reduction of two words.
    double_reciprocal: u64,
}

impl Reducer {
    pub(crate) const fn new(modulus: u64) -> Self {
        assert!(modulus != 0, "a modulus must be at least 1");
        let shift = modulus.leading_zeros();
        Self {
            modulus,
            word_reciprocal: u64::MAX / modulus,
            shift,
            double_reciprocal: (u128::MAX / (modulus << shift) as u128) as u64,
        }
    }

    #[inline]
    pub(crate) const fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline]
    pub(crate) const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus - b)
    }

    #[inline]
    pub(crate) const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(b);
        difference.wrapping_add(if borrowed { self.modulus } else { 0 })
    }

    #[inline]
    pub(crate) const fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// `a·b + c` for reduced operands.
    #[inline]
    pub(crate) const fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.shift >= 32 {
            return self.reduce(a * b + c);
        }
        let wide = a as u128 * b as u128 + c as u128;
        self.reduce_pair((wide >> 64) as u64, wide as u64)
    }

    #[inline]
    pub(crate) const fn reduce(&self, word: u64) -> u64 {
        // The estimated quotient is short by at most one.
        let quotient = ((word as u128 * self.word_reciprocal as u128) >> 64) as u64;
        let rest = word - quotient * self.modulus;
        if rest >= self.modulus { rest - self.modulus } else { rest }
    }

    /// Reduces `high·2^64 + low`, where `high` is already reduced.
    #[inline]
    pub(crate) const fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let divisor = self.modulus << self.shift;
        let value = ((high as u128) << 64 | low as u128) << self.shift;
        let estimate = ((value >> 64) * self.double_reciprocal as u128).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = rest.wrapping_add(if rest > estimate as u64 { divisor } else { 0 });
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// Reduces a natural number given by its limbs, lowest first.
    #[inline]
    pub(crate) fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        let Some((&top, lower)) = limbs.split_last() else { return 0 };
        lower.iter().rfold(self.reduce(top), |high, &low| self.reduce_pair(high, low))
    }

    #[inline]
    pub(crate) const fn reduce_signed(&self, value: i64) -> u64 {
        let magnitude = self.reduce(value.unsigned_abs());
        if value < 0 { self.neg(magnitude) } else { magnitude }
    }

    /// The representative of least magnitude, which always fits an `i64`.
    #[inline]
    pub(crate) const fn balanced(&self, residue: u64) -> i64 {
        (if residue > self.modulus / 2 { residue.wrapping_sub(self.modulus) } else { residue }) as i64
    }

    pub(crate) const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = self.reduce(1);
        while exponent != 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a reduced value, if it is coprime to the modulus.
    pub(crate) const fn inverse(&self, value: u64) -> Option<u64> {
        // Euclid's cofactors alternate in sign and stay below the modulus, so magnitudes suffice.
        let (mut larger, mut smaller) = (self.modulus, value);
        let (mut cofactor, mut next_cofactor, mut negative) = (0, 1, true);
        while smaller != 0 {
            let quotient = larger / smaller;
            (larger, smaller) = (smaller, larger % smaller);
            (cofactor, next_cofactor) = (next_cofactor, cofactor + quotient * next_cofactor);
            negative = !negative;
        }
        match (larger, negative) {
            (1, true) => Some(self.neg(cofactor)),
            (1, false) => Some(cofactor),
            _ => None,
        }
    }
}

/// Miller and Rabin's test. The first twelve primes as bases decide every number below 2^64.
pub(crate) const fn is_prime(candidate: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if candidate < 2 {
        return false;
    }
    let mut index = 0;
    while index < BASES.len() {
        if candidate.is_multiple_of(BASES[index]) {
            return candidate == BASES[index];
        }
        index += 1;
    }
    let reducer = Reducer::new(candidate);
    let twos = (candidate - 1).trailing_zeros();
    while index > 0 {
        index -= 1;
        let mut power = reducer.pow(BASES[index], (candidate - 1) >> twos);
        if power == 1 {
            continue;
        }
        let mut squarings = 1;
        while power != candidate - 1 {
            if squarings == twos {
                return false;
            }
            power = reducer.mul(power, power);
            squarings += 1;
        }
    }
    true
}

/// The greatest common divisor; `gcd(0, 0)` is 0.
pub(crate) const fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_division_at_every_width() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges =
            (1..=64).flat_map(|bits| [u64::MAX >> (64 - bits), 1 << (bits - 1), (1 << (bits - 1)) + 1]);
        for modulus in edges {
            let reducer = Reducer::new(modulus);
            let wide = u128::from(modulus);
            for round in 0..200 {
                let mut pick = || if round < 20 && rng.bool() { modulus - 1 } else { rng.u64(..modulus) };
                let (a, b, c) = (pick(), pick(), pick());
                let word = if round == 0 { u64::MAX } else { rng.u64(..) };
                let (x, y) = (u128::from(a), u128::from(b));
                assert_eq!(u128::from(reducer.add(a, b)), (x + y) % wide);
                assert_eq!(u128::from(reducer.sub(a, b)), (x + wide - y) % wide);
                assert_eq!(u128::from(reducer.mul_add(a, b, c)), (x * y + u128::from(c)) % wide);
                assert_eq!(reducer.reduce(word), word % modulus);
                assert_eq!(u128::from(reducer.reduce_pair(a, word)), (x << 64 | u128::from(word)) % wide);
                assert_eq!(reducer.reduce_signed(reducer.balanced(a)), a);
                match reducer.inverse(a) {
                    Some(inverse) => assert_eq!(reducer.mul(a, inverse), 1 % modulus),
                    None => assert_ne!(gcd(x, wide), 1),
                }
            }
        }
    }

    #[test]
    fn primality_matches_trial_division_and_rejects_strong_pseudoprimes() {
        for n in 0..3000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
        assert!(!is_prime(3_215_031_751));
        assert!(!is_prime(3_825_123_056_546_413_051));
    }
}
