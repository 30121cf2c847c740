//! Euclid's algorithm, which takes half of its steps at once when the polynomials are long.

use crate::Result;
use crate::algebra::{Additive, Field, Group, Multiplicative, Ring};
use crate::dense::Dense;
use crate::dense::ring_kind::is_residues;
use crate::error::OrPanic;

/// From this length, finding the steps from the top halves beats taking them one by one.
const HALF_GCD_THRESHOLD: usize = 128;

/// The rows that give a pair of remainders from the pair that the algorithm began with.
pub(super) struct Cofactors<C>([[Dense<C>; 2]; 2]);

impl<C: Ring> Cofactors<C> {
    fn identity() -> Self {
        Self([[Dense::one(), Dense::zero()], [Dense::zero(), Dense::one()]])
    }

    fn apply(&self, first: &Dense<C>, second: &Dense<C>) -> Result<(Dense<C>, Dense<C>)> {
        let combine = |row: &[Dense<C>; 2]| row[0].try_times(first)?.try_plus(&row[1].try_times(second)?);
        Ok((combine(&self.0[0])?, combine(&self.0[1])?))
    }

    /// Appends the steps of `later`.
    fn extend(&mut self, later: &Self) -> Result<()> {
        for column in 0..2 {
            (self.0[0][column], self.0[1][column]) = later.apply(&self.0[0][column], &self.0[1][column])?;
        }
        Ok(())
    }

    /// Appends one division.
    fn push(&mut self, quotient: &Dense<C>) -> Result<()> {
        let [upper, lower] = &mut self.0;
        for (above, below) in upper.iter_mut().zip(&*lower) {
            above.try_sub_in_place(&quotient.try_times(below)?)?;
        }
        self.0.swap(0, 1);
        Ok(())
    }
}

/// Replaces `(a, b)` with `(b, a mod b)`.
fn step<C: Ring>(pair: &mut (Dense<C>, Dense<C>), cofactors: Option<&mut Cofactors<C>>) -> Result<()> {
    let (quotient, remainder) = pair.0.try_div_rem(&pair.1)?;
    pair.0 = std::mem::replace(&mut pair.1, remainder);
    cofactors.map_or(Ok(()), |cofactors| cofactors.push(&quotient))
}

/// The steps that take `short` below half the degree of `long`, which is higher. They depend only on
/// the top coefficients, so each half of them is found from polynomials of half the length.
fn half_gcd<C: Ring>(long: Dense<C>, short: Dense<C>) -> Result<Cofactors<C>> {
    let (half, splits) = (long.len() / 2, long.len() >= HALF_GCD_THRESHOLD);
    let (mut pair, mut cofactors) = ((long, short), Cofactors::identity());
    if splits && pair.1.len() > half {
        cofactors = half_gcd(pair.0.shifted_down(half), pair.1.shifted_down(half))?;
        pair = cofactors.apply(&pair.0, &pair.1)?;
    }
    while pair.1.len() > half {
        step(&mut pair, Some(&mut cofactors))?;
        if splits && pair.1.len() > half {
            let shift = 2 * half + 1 - pair.0.len();
            cofactors.extend(&half_gcd(pair.0.shifted_down(shift), pair.1.shifted_down(shift))?)?;
            break;
        }
    }
    Ok(cofactors)
}

/// Divides for as long as the divisor's leading coefficient inverts: over a field, until it is zero.
pub(super) fn reduce<C: Ring>(
    first: Dense<C>,
    second: Dense<C>,
    mut cofactors: Option<&mut Cofactors<C>>,
) -> Result<(Dense<C>, Dense<C>)> {
    let mut pair = (first, second);
    while let Some(leading) = pair.1.leading_coefficient() {
        if const { !is_residues::<C>() } {
            if leading.try_recip().is_err() {
                break;
            }
            // Monic remainders keep fractions as small as subresultants, and floats in range.
            for entry in cofactors.iter_mut().flat_map(|cofactors| &mut cofactors.0[1]) {
                *entry = entry.divided_by_scalar(leading)?;
            }
            pair.1 = pair.1.divided_by_scalar(leading)?;
        }
        step(&mut pair, cofactors.as_deref_mut())?;
        if const { is_residues::<C>() } && pair.1.len() >= 2 * HALF_GCD_THRESHOLD {
            let steps = half_gcd(pair.0.clone(), pair.1.clone())?;
            pair = steps.apply(&pair.0, &pair.1)?;
            if let Some(cofactors) = &mut cofactors {
                cofactors.extend(&steps)?;
            }
        }
    }
    Ok(pair)
}

impl<C: Field> Dense<C> {
    /// `(g, s, t)` with `g == s * self + t * other`, where `g` is the monic gcd and `s` and `t`
    /// have the least degrees. O(M(n) log n) over residues, and otherwise O(n²) ring operations.
    ///
    /// # Errors
    /// If the arithmetic overflows.
    pub fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let mut cofactors = Cofactors::identity();
        let (gcd, _) = reduce(self.clone(), other.clone(), Some(&mut cofactors))?;
        let Some(leading) = gcd.leading_coefficient() else { return Ok(Default::default()) };
        let [s, t] = &cofactors.0[0];
        Ok((gcd.divided_by_scalar(leading)?, s.divided_by_scalar(leading)?, t.divided_by_scalar(leading)?))
    }

    /// `(g, s, t)` with `g == s * self + t * other`, where `g` is the monic gcd.
    ///
    /// # Panics
    /// Where [`try_extended_gcd`](Self::try_extended_gcd) fails.
    #[must_use]
    #[track_caller]
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        self.try_extended_gcd(other).or_panic()
    }
}
