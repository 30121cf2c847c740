//! Euclid's algorithm on polynomials modulo a prime that is known only at run time.
//!
//! A polynomial is its ascending residues, with no zero on top.

use super::modular::Reducer;

/// The monic gcd of two polynomials, of which the first is not zero.
pub(crate) fn monic_gcd(prime: Reducer, mut first: Vec<u64>, mut second: Vec<u64>) -> Vec<u64> {
    while !second.is_empty() {
        take_remainder(prime, &mut first, &second);
        std::mem::swap(&mut first, &mut second);
    }
    let inverse = leading_inverse(prime, &first);
    first.iter_mut().for_each(|coefficient| *coefficient = prime.mul(*coefficient, inverse));
    first
}

/// The resultant of two polynomials that are not zero.
pub(crate) fn resultant(prime: Reducer, mut first: Vec<u64>, mut second: Vec<u64>) -> u64 {
    let mut factor = 1;
    loop {
        let (degree, Some(&leading)) = (first.len() - 1, second.last()) else { return 0 };
        if second.len() == 1 {
            return prime.mul(factor, prime.pow(leading, degree as u64));
        }
        if degree % 2 == 1 && second.len().is_multiple_of(2) {
            factor = prime.neg(factor);
        }
        take_remainder(prime, &mut first, &second);
        factor = prime.mul(factor, prime.pow(leading, (degree + 1 - first.len()) as u64));
        std::mem::swap(&mut first, &mut second);
    }
}

fn leading_inverse(prime: Reducer, polynomial: &[u64]) -> u64 {
    polynomial.last().and_then(|&leading| prime.inverse(leading)).expect("a residue other than zero inverts")
}

fn take_remainder(prime: Reducer, dividend: &mut Vec<u64>, divisor: &[u64]) {
    let (inverse, lower) = (leading_inverse(prime, divisor), &divisor[..divisor.len() - 1]);
    while dividend.len() > lower.len() {
        let factor = prime.neg(prime.mul(dividend.pop().unwrap_or(0), inverse));
        let start = dividend.len() - lower.len();
        add_multiple(prime, &mut dividend[start..], lower, factor);
    }
    while dividend.pop_if(|top| *top == 0).is_some() {}
}

fn add_multiple(prime: Reducer, sums: &mut [u64], values: &[u64], factor: u64) {
    let modulus = prime.modulus();
    if modulus >> 62 != 0 {
        return sums
            .iter_mut()
            .zip(values)
            .for_each(|(sum, &value)| *sum = prime.mul_add(value, factor, *sum));
    }
    // Shoup's product is below twice the modulus, so the sum is below three times it.
    let scaled = ((u128::from(factor) << 64) / u128::from(modulus)) as u64;
    for (sum, &value) in sums.iter_mut().zip(values) {
        let quotient = ((u128::from(value) * u128::from(scaled)) >> 64) as u64;
        let total = *sum + value.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(modulus));
        let total = total.min(total.wrapping_sub(modulus));
        *sum = total.min(total.wrapping_sub(modulus));
    }
}
