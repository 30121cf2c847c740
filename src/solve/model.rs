//! The equations on one box, as polynomials of t in `[−1, 1]ⁿ` with a bound on their error.
//!
//! They are derived from the input for each box, so no error builds up along a chain of splits.

use malachite_base::num::conversion::traits::{IntegerMantissaAndExponent, SciMantissaAndExponent};

use super::interval::Interval;
use super::layout::{Layout, Row, Term};
use super::matrix::Matrix;
use crate::algebra::{Additive, Multiplicative, Semiring};
use crate::rings::BigInt;

/// More than all the underflows in one sum can lose: there are far fewer than 10²⁰ of them.
const UNDERFLOW: f64 = 1e-300;

/// The least radius of a side, which keeps it clear of underflow.
const MIN_RADIUS: f64 = 1e-290;

/// `value × 2^exponent`, exactly unless it overflows or underflows. An exponent beyond ±2,044 is cut to
/// that, which is enough to make a value near 1 do so.
#[inline]
pub(super) fn scaled(value: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}

/// The nearest float that is at least 1 and below 2 in size, and the power of two that it lacks.
pub(super) fn split_exponent(integer: &BigInt) -> (f64, i64) {
    if integer.is_zero() {
        return (0.0, 0);
    }
    let (mantissa, exponent): (f64, u64) = integer.unsigned_abs_ref().sci_mantissa_and_exponent();
    (if *integer < 0 { -mantissa } else { mantissa }, exponent as i64)
}

/// Twice the relative error of so many roundings. The second half pays for computing the bound.
fn roundings(count: usize) -> f64 {
    count as f64 * f64::EPSILON
}

/// Replaces each variable x with `x + shifts[x]`.
fn shift<C: Semiring>(row: &Row, shifts: &[C], values: &mut [C]) {
    for (variable, fibre) in row.fibres.iter().filter(|fibre| !shifts[fibre.0].is_zero()) {
        for done in 1..fibre.len() {
            for k in (done..fibre.len()).rev() {
                let (lower, higher) = values.split_at_mut(fibre[k]);
                lower[fibre[k - 1]].add_product(&higher[0], &shifts[*variable]);
            }
        }
    }
}

/// Polynomials over the monomials of a [`Layout`].
pub(super) struct Forms {
    pub(super) coefficients: Matrix,
    /// For each, a bound on the sum of the errors of its coefficients. It has room to spare for the
    /// rounding in combining the forms once, converting them to Bernstein form, and summing.
    pub(super) errors: Vec<f64>,
}

pub(super) struct Model {
    /// The middle and the radius of each side: `x = middle + radius × t`.
    frame: Vec<(f64, f64)>,
    /// Each equation, times some power of two.
    pub(super) forms: Forms,
    /// For each equation, about how far it moves from its value at the middle.
    pub(super) variations: Vec<f64>,
    /// For each equation, the part of its error that exact arithmetic would remove.
    avoidable: Vec<f64>,
}

impl Model {
    /// On a box that holds `sides`, in floating point unless `exactly` is set or that overflows.
    pub(super) fn new(layout: &Layout, sides: &[Interval], exactly: bool) -> Self {
        let frame = sides.iter().map(|side| {
            let middle = if side.middle().abs() < side.width() * f64::EPSILON { 0.0 } else { side.middle() };
            let radius = (*side - Interval::point(middle)).magnitude();
            (middle, radius.max(middle.abs() * f64::EPSILON).max(MIN_RADIUS))
        });
        let coefficients = Matrix::zero(layout.rows.len(), layout.monomials.len());
        let forms = Forms { coefficients, errors: Vec::new() };
        let avoidable = vec![0.0; layout.rows.len()];
        let mut model = Self { frame: frame.collect(), forms, variations: Vec::new(), avoidable };
        if !exactly {
            model.expand(layout);
        }
        if exactly || !model.avoidable.iter().all(|error| error.is_finite()) {
            model.expand_exactly(layout);
        }
        let later =
            layout.rows.len() + 5 * layout.degrees.iter().sum::<usize>() + 2 * layout.monomials.len() + 8;
        for (row, avoidable) in model.forms.coefficients.rows().zip(&model.avoidable) {
            let variation: f64 = row[1..].iter().map(|value| value.abs()).sum();
            let error = avoidable + roundings(later) * (variation + row[0].abs()) + UNDERFLOW;
            model.forms.errors.push(error);
            model.variations.push(variation + error);
        }
        model
    }

    fn expand(&mut self, layout: &Layout) {
        // Each variable is scaled to at most 1, and each equation to terms below 4, so that neither a
        // wide box nor a badly scaled equation overflows.
        let reaches: Vec<f64> = self.frame.iter().map(|(middle, radius)| middle.abs() + radius).collect();
        let middles: Vec<f64> = self.frame.iter().zip(&reaches).map(|(side, reach)| side.0 / reach).collect();
        let radii = layout.values_at(|variable| self.frame[variable].1 / reaches[variable]);
        let mut scales = vec![(1.0, 0); layout.monomials.len()];
        for (index, monomial) in layout.monomials.iter().enumerate().skip(1) {
            let product: f64 = scales[monomial.parent].0 * reaches[monomial.powers[0].0];
            let exponent = (product.to_bits() >> 52) as i64 - 1023;
            scales[index] = (scaled(product, -exponent), scales[monomial.parent].1 + exponent);
        }
        for (index, row) in layout.rows.iter().enumerate() {
            let values = self.forms.coefficients.row_mut(index);
            let exponent = |term: &Term| term.rounded.1 + scales[term.monomial].1;
            let top = row.terms.iter().map(exponent).max().unwrap_or(0);
            let (mut size, mut shifted_size) = (0.0, 0.0);
            for term in &row.terms {
                values[term.monomial] =
                    scaled(term.rounded.0 * scales[term.monomial].0, exponent(term) - top);
                size += values[term.monomial].abs();
            }
            shift(row, &middles, values);
            for (value, radius) in values.iter_mut().zip(&radii) {
                shifted_size += value.abs();
                *value *= radius;
            }
            // Per degree, a term meets two roundings in the scaling, three in the shift and one in the
            // radius. A power of the radius that underflows is off by less than the least normal float.
            let steps = 6 * row.degrees.iter().map(|degree| degree.1 as usize).sum::<usize>() + 3;
            self.avoidable[index] = roundings(steps) * size + f64::MIN_POSITIVE * shifted_size;
        }
    }

    fn expand_exactly(&mut self, layout: &Layout) {
        // Each side becomes two integers times one power of two.
        let (mut middles, mut radii, mut exponents) = (Vec::new(), Vec::new(), Vec::new());
        for &(middle, radius) in &self.frame {
            let (radius, radius_exponent) = radius.integer_mantissa_and_exponent();
            let (size, size_exponent) = if middle == 0.0 {
                (0, radius_exponent)
            } else {
                middle.abs().integer_mantissa_and_exponent()
            };
            let exponent = radius_exponent.min(size_exponent);
            middles.push(BigInt::from_sign_and_abs(middle >= 0.0, size.into()) << (size_exponent - exponent));
            radii.push(BigInt::from(radius) << (radius_exponent - exponent));
            exponents.push(exponent);
        }
        let (mut scales, mut radius_powers) = (vec![0], vec![BigInt::one()]);
        for monomial in &layout.monomials[1..] {
            scales.push(scales[monomial.parent] + exponents[monomial.powers[0].0]);
            radius_powers.push(&radius_powers[monomial.parent] * &radii[monomial.powers[0].0]);
        }
        for (index, row) in layout.rows.iter().enumerate() {
            let least = row.terms.iter().map(|term| scales[term.monomial]).min().unwrap_or(0);
            let mut integers = vec![BigInt::zero(); layout.monomials.len()];
            for term in &row.terms {
                integers[term.monomial] = &term.exact << (scales[term.monomial] - least);
            }
            shift(row, &middles, &mut integers);
            let rounded: Vec<_> =
                integers.iter().zip(&radius_powers).map(|(a, b)| split_exponent(&(a * b))).collect();
            let top = rounded.iter().map(|value| value.1).max().unwrap_or(0);
            for (value, (mantissa, exponent)) in
                self.forms.coefficients.row_mut(index).iter_mut().zip(rounded)
            {
                *value = scaled(mantissa, exponent - top);
            }
        }
        self.avoidable.fill(0.0);
    }

    /// Whether rounding, and not the curvature of the equations, is what blurs them on this box.
    pub(super) fn is_eaten(&self) -> bool {
        // An error this small beside an equation's variation blurs nothing, and one this large always does.
        const HARMLESS: f64 = 1e-12;
        const HARMFUL: f64 = 1e-3;
        let (mut rounding, mut curvature) = (0.0_f64, 0.0_f64);
        for (index, row) in self.forms.coefficients.rows().enumerate() {
            let bend: f64 = row[1 + self.frame.len()..].iter().map(|value| value.abs()).sum();
            rounding = rounding.max(self.avoidable[index] / self.variations[index]);
            curvature = curvature.max(bend / self.variations[index]);
        }
        rounding > curvature.clamp(HARMLESS, HARMFUL)
    }

    /// The linear combinations of the equations that the rows of `multipliers` give. Whatever those
    /// are, each result vanishes at every solution; one that overflows has an infinite error.
    pub(super) fn combine(&self, multipliers: &Matrix) -> Forms {
        let mut coefficients = Matrix::zero(multipliers.height(), self.forms.coefficients.width());
        let mut errors = Vec::with_capacity(multipliers.height());
        for (index, factors) in multipliers.rows().enumerate() {
            // With errors of at least 10⁻¹⁵ of a form's size, no sum of coefficients overflows below this.
            const MAX_ERROR: f64 = 1e280;
            let error: f64 =
                factors.iter().zip(&self.forms.errors).map(|(factor, error)| factor.abs() * error).sum();
            errors.push(if error < MAX_ERROR { error + UNDERFLOW } else { f64::INFINITY });
            for (factor, row) in
                factors.iter().zip(self.forms.coefficients.rows()).filter(|_| error < MAX_ERROR)
            {
                coefficients
                    .row_mut(index)
                    .iter_mut()
                    .zip(row)
                    .for_each(|(sum, value)| *sum += factor * value);
            }
        }
        Forms { coefficients, errors }
    }

    /// The values of a variable for a range of its t.
    pub(super) fn side(&self, variable: usize, range: Interval) -> Interval {
        let (middle, radius) = self.frame[variable];
        Interval::point(middle) + Interval::point(radius) * range
    }
}
