//! Gcds and resultants of integer polynomials, put together from their images modulo primes.

use super::divides;
use super::widen::{decode_all, numerators};
use crate::Result;
use crate::algebra::word_form::decode;
use crate::algebra::{GcdDomain, Ring};
use crate::dense::Dense;
use crate::kernel::euclid;
use crate::kernel::integers::Integers;
use crate::kernel::lift::{self, Lift};
use crate::kernel::modular::Reducer;

/// Both polynomials modulo each prime that keeps their degrees.
fn images<'a>(
    left: &'a Integers,
    right: &'a Integers,
) -> impl Iterator<Item = (Reducer, Vec<u64>, Vec<u64>)> {
    lift::primes()
        .map(|prime| (prime, lift::residues(left, prime), lift::residues(right, prime)))
        .filter(|(_, left, right)| left.last() != Some(&0) && right.last() != Some(&0))
}

/// Brown's algorithm, for primitive polynomials that are not zero.
///
/// No image has a lower degree than the gcd, so a common divisor of an image's degree is the gcd.
pub(super) fn gcd<C: GcdDomain>(long: &Dense<C>, short: &Dense<C>) -> Result<Dense<C>> {
    let ((long_integers, _), (short_integers, denominator)) =
        (numerators(long.coefficients()), numerators(short.coefficients()));
    // The gcd's leading coefficient divides this one, so its multiple that leads with it is integral.
    let leading = long.coefficient(long.len() - 1).try_gcd(&short.coefficient(short.len() - 1))?;
    let (leading, _) = numerators(&[leading.try_times(&denominator)?]);
    let mut lift = Lift::new(short.len());
    let mut short_may_divide = true;
    for (prime, long_image, short_image) in images(&long_integers, &short_integers) {
        let mut image = euclid::monic_gcd(prime, long_image, short_image);
        if image.len() == 1 {
            return Ok(Dense::one());
        }
        if image.len() == short.len() {
            if std::mem::take(&mut short_may_divide) && divides(short, long)? {
                return Ok(short.clone());
            }
            continue;
        }
        if image.len() > lift.len() {
            continue;
        }
        if image.len() < lift.len() {
            lift = Lift::new(image.len());
        }
        let scale = lift::residues(&leading, prime)[0];
        image.iter_mut().for_each(|coefficient| *coefficient = prime.mul(*coefficient, scale));
        if lift.add(prime, &image) {
            let candidate = Dense::new(decode_all::<C>(&lift.integers())?).try_primitive_part()?;
            if divides(&candidate, short)? && divides(&candidate, long)? {
                return Ok(candidate);
            }
        }
    }
    unreachable!("no polynomial that fits in memory is unlucky for every prime")
}

/// The resultant of two polynomials of positive degree, from enough primes for Hadamard's bound.
pub(super) fn resultant<C: Ring>(left: &Dense<C>, right: &Dense<C>) -> Result<C> {
    let ((left, left_denominator), (right, right_denominator)) =
        (numerators(left.coefficients()), numerators(right.coefficients()));
    let (left_degree, right_degree) = (left.len() as u64 - 1, right.len() as u64 - 1);
    let bound = lift::norm_bits(&left) * right_degree as f64 + lift::norm_bits(&right) * left_degree as f64;
    let mut lift = Lift::new(1);
    for (prime, left, right) in images(&left, &right).take(lift::primes_for(bound)) {
        lift.add(prime, &[euclid::resultant(prime, left, right)]);
    }
    let denominator =
        left_denominator.try_power(right_degree)?.try_times(&right_denominator.try_power(left_degree)?)?;
    decode(lift.integers().get(0), &denominator)
}
