//! Gcds in several variables modulo a prime, from their images in one variable at random points.
//!
//! Exponents are not negative here, unless a function says otherwise. An unlucky point gives `None`
//! or, rarely, a wrong polynomial, so the caller verifies the answer and tries again.

mod extension;
mod field;
mod remainder;
mod vandermonde;
mod zippel;

pub(crate) use remainder::leaves_remainder;

use extension::Extension;
use field::{Field, Prime};

use super::modular::Reducer;
use super::random::Random;
use super::sparse::support::Support;

/// The first attempt works in a field of at least 2 to this power elements.
const FIRST_FIELD_BITS: u32 = 14;
/// Each failure adds this many bits, so that 32 times as many monomials get distinct values.
const FIELD_BITS_PER_ATTEMPT: u32 = 10;

/// A polynomial modulo a prime. Some residues may be zero.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) support: &'a Support,
    pub(crate) residues: &'a [u64],
}

impl Operand<'_> {
    fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.support.row(0).len()];
        for row in self.support.rows() {
            degrees
                .iter_mut()
                .zip(row)
                .for_each(|(degree, &exponent)| *degree = (exponent as usize).max(*degree));
        }
        degrees
    }
}

/// The powers of a value for each variable.
struct Point(Vec<Vec<u64>>);

impl Point {
    fn new(field: &impl Field, values: &[u64], degrees: &[usize]) -> Self {
        let tables = values.iter().zip(degrees).map(|(&value, &degree)| field.powers(value, degree));
        Self(tables.map(|powers| powers.into_iter().map(|power| field.prepare(power)).collect()).collect())
    }

    /// `factor` times the value of a monomial.
    #[inline]
    fn scale(&self, field: &impl Field, factor: u64, row: &[i64]) -> u64 {
        row.iter()
            .zip(&self.0)
            .fold(factor, |value, (&exponent, powers)| field.times(value, powers[exponent as usize]))
    }
}

fn random_units(field: &impl Field, count: usize, random: &mut Random) -> Vec<u64> {
    (0..count).map(|_| field.random_unit(random)).collect()
}

/// The greatest exponent of each variable in any of the operands.
fn common_degrees(degrees: &[Vec<usize>]) -> Vec<usize> {
    (0..degrees[0].len()).map(|column| degrees.iter().map(|each| each[column]).max().unwrap_or(0)).collect()
}

enum AnyField {
    Prime(Prime),
    Extension(Extension),
}

macro_rules! in_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            AnyField::Prime($field) => $body,
            AnyField::Extension($field) => $body,
        }
    };
}

/// A field to take images in, and a source of points.
pub(crate) struct Images<'a> {
    field: AnyField,
    random: &'a mut Random,
}

impl<'a> Images<'a> {
    /// The more attempts have failed, the larger the extension of a small prime field.
    pub(crate) fn new(prime: Reducer, failures: u32, random: &'a mut Random) -> Self {
        let bits = FIRST_FIELD_BITS + failures * FIELD_BITS_PER_ATTEMPT;
        let extension =
            (prime.modulus().ilog2() < bits).then(|| Extension::new(prime, bits, random)).flatten();
        Self {
            field: extension.map_or_else(|| AnyField::Prime(Prime::new(prime)), AnyField::Extension),
            random,
        }
    }

    /// For each variable, a degree that the gcd certainly does not exceed, and very likely has. It
    /// holds over the integers too, for the supports as they are given.
    pub(crate) fn degree_bounds(&mut self, operands: [Operand<'_>; 2]) -> Vec<usize> {
        in_field!(&self.field, |field| degree_bounds(field, operands, self.random))
    }

    /// The multiple of the gcd's primitive part, in the first variable, whose leading coefficient is
    /// the third operand. `degrees` are its degree in that variable, and bounds in the others. The
    /// rows of the operands ascend, and so do those of the result.
    pub(crate) fn scaled_gcd(
        &mut self,
        operands: [Operand<'_>; 3],
        degrees: &[usize],
    ) -> Option<(Support, Vec<u64>)> {
        in_field!(&self.field, |field| zippel::interpolate(field, operands, degrees, self.random))
    }

    /// The coefficients of [`scaled_gcd`](Self::scaled_gcd), where its support is known.
    pub(crate) fn scaled_gcd_on(
        &mut self,
        operands: [Operand<'_>; 3],
        support: &Support,
    ) -> Option<Vec<u64>> {
        in_field!(&self.field, |field| zippel::refit(field, operands, support, self.random))
    }
}

fn degree_bounds(field: &impl Field, operands: [Operand<'_>; 2], random: &mut Random) -> Vec<usize> {
    let degrees = operands.map(|operand| operand.degrees());
    let point = Point::new(field, &random_units(field, degrees[0].len(), random), &common_degrees(&degrees));
    // Scaling the remaining variable too changes no degree, and lets one value per term serve them all.
    let [left, right] = [0, 1].map(|side| {
        let mut images: Vec<Vec<u64>> = degrees[side].iter().map(|degree| vec![0; degree + 1]).collect();
        for (row, &residue) in operands[side].support.rows().zip(operands[side].residues) {
            let value = point.scale(field, residue, row);
            for (image, &exponent) in images.iter_mut().zip(row) {
                image[exponent as usize] = field.add(image[exponent as usize], value);
            }
        }
        images
    });
    let bounds = left.into_iter().zip(right).map(|(mut left, mut right)| {
        // The gcd keeps its degree if either operand does.
        if left.last() == Some(&0) && right.last() == Some(&0) {
            return left.len().min(right.len()) - 1;
        }
        let least = left.len().min(right.len());
        field.gcd(&mut left, &mut right);
        left.len().min(least) - 1
    });
    bounds.collect()
}
