//! A proof that a division is not exact, which does not need its quotient.

use std::collections::BTreeMap;

use super::field::{Field, Prime, trim};
use super::{Operand, random_units};
use crate::kernel::modular::Reducer;
use crate::kernel::random::Random;

/// The most products of words that the proof may take for one variable.
const MAX_WORK: f64 = 2e8;

/// Whether the second operand certainly does not divide the first, as an image in one variable
/// shows. Exponents may be negative.
pub(crate) fn leaves_remainder(prime: Reducer, operands: [Operand<'_>; 2]) -> bool {
    let field = Prime::new(prime);
    let point = random_units(&field, operands[0].support.row(0).len(), &mut Random::new());
    let spans = operands.map(|operand| operand.support.bounds().columns);
    // Scaling the remaining variable too changes nothing, and lets one value per term serve them all.
    let values = [0, 1].map(|side| {
        let terms = operands[side].support.rows().zip(operands[side].residues).map(|(row, &residue)| {
            let powers = row
                .iter()
                .zip(&spans[side])
                .zip(&point)
                .map(|((e, span), &x)| field.pow(x, e.abs_diff(span.low)));
            powers.fold(residue, |value, power| field.mul(value, power))
        });
        terms.collect::<Vec<u64>>()
    });
    (0..point.len()).filter(|&column| spans[1][column].stride != 0).any(|column| {
        let [dividend, divisor] = [0, 1].map(|side| {
            let exponents =
                operands[side].support.rows().map(|row| row[column].abs_diff(spans[side][column].low));
            exponents.zip(values[side].iter().copied()).collect()
        });
        image_leaves_remainder(&field, dividend, divisor)
    })
}

/// The terms are exponents with coefficients. Each power is reduced by repeated squaring.
fn image_leaves_remainder(field: &Prime, dividend: Vec<(u64, u64)>, divisor: Vec<(u64, u64)>) -> bool {
    let mut sums = BTreeMap::new();
    for (exponent, value) in dividend {
        sums.entry(exponent).and_modify(|sum| *sum = field.add(*sum, value)).or_insert(value);
    }
    let degree = divisor.iter().map(|term| term.0).max().unwrap_or(0);
    if 64.0 * (degree as f64).powi(2) * sums.len() as f64 > MAX_WORK {
        return false;
    }
    let mut modulus = vec![0; degree as usize + 1];
    for (exponent, value) in divisor {
        modulus[exponent as usize] = field.add(modulus[exponent as usize], value);
    }
    trim(&mut modulus);
    let Some(&lead) = modulus.last() else { return false };
    field.scale(&mut modulus, field.inverse(lead));
    let mut remainder = vec![0; modulus.len()];
    for (exponent, value) in sums {
        let power = power_of_variable(field, exponent, &modulus);
        remainder
            .iter_mut()
            .zip(power)
            .for_each(|(sum, entry)| *sum = field.add(*sum, field.mul(entry, value)));
    }
    remainder.iter().any(|&entry| entry != 0)
}

fn power_of_variable(field: &Prime, exponent: u64, monic: &[u64]) -> Vec<u64> {
    (0..=exponent.checked_ilog2().unwrap_or(0)).rev().fold(vec![1], |power, bit| {
        let (mut square, shift) = (vec![0; 2 * power.len()], (exponent >> bit & 1) as usize);
        for (index, &factor) in power.iter().enumerate() {
            let sums = square[index + shift..].iter_mut().zip(&power);
            sums.for_each(|(sum, &entry)| *sum = field.add(*sum, field.mul(entry, factor)));
        }
        field.take_remainder(&mut square, monic);
        square
    })
}
