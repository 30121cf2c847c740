//! Changes of basis and of variable in exact integers, so that a result is rounded only once.

use malachite_base::num::arithmetic::traits::{DivExact, DivisibleBy, Lcm};
use malachite_base::num::logic::traits::SignificantBits;

use super::bound::Upper;
use super::real::{exactly, nearest};
use super::tensor::Tensor;
use super::{Real, ToRational};
use crate::algebra::{Additive, Multiplicative, Semiring};
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind, Result};

/// The most bits that the integers of one tensor may take: 512 MiB.
const MAX_BITS: f64 = (1_u64 << 32) as f64;

/// The most operations on words that one pass may take: about a minute.
const MAX_WORK: f64 = 1e11;

/// Integers over one positive denominator. Which basis they are in is for the holder to know.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    pub(crate) numerators: Tensor<BigInt>,
    denominator: BigInt,
}

/// The binomial coefficients of `n`.
pub(super) fn binomials(n: usize) -> Vec<BigInt> {
    let mut row = vec![BigInt::one()];
    for k in 0..n {
        row.push((&row[k] * BigInt::from(n - k)).div_exact(BigInt::from(k + 1)));
    }
    row
}

fn common_multiple(multiple: BigInt, value: &BigInt) -> BigInt {
    if (&multiple).divisible_by(value) {
        multiple
    } else {
        multiple.unsigned_abs_ref().lcm(value.unsigned_abs_ref()).into()
    }
}

fn powers(base: &BigInt, degree: usize) -> Vec<BigInt> {
    std::iter::successors(Some(BigInt::one()), |power| Some(power * base)).take(degree + 1).collect()
}

fn multiply(fibre: &mut [BigInt], factors: &[BigInt]) {
    fibre.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
}

fn too_large(bits: f64) -> Error {
    let message = format!("exact coefficients of {bits:.1e} bits in all are over the limit");
    Error::new(ErrorKind::LimitExceeded, message)
}

/// Numerators over the least common denominator.
pub(crate) fn over_one_denominator(fractions: &[BigRational]) -> Result<(Vec<BigInt>, BigInt)> {
    let denominator_of = |fraction: &BigRational| BigInt::from(fraction.denominator_ref());
    let mut common = BigInt::one();
    for fraction in fractions {
        common = common_multiple(common, &denominator_of(fraction));
        let bits = common.significant_bits() as f64 * fractions.len() as f64;
        if bits > MAX_BITS {
            return Err(too_large(bits));
        }
    }
    let numerator = |fraction: &BigRational| {
        let numerator = BigInt::from_sign_and_abs_ref(*fraction >= 0, fraction.numerator_ref());
        numerator * (&common).div_exact(denominator_of(fraction))
    };
    Ok((fractions.iter().map(numerator).collect(), common))
}

impl Exact {
    pub(crate) fn new(degrees: &[usize], values: &[impl ToRational]) -> Result<Self> {
        let fractions: Vec<_> =
            values.iter().map(|value| exactly(value, "a coefficient")).collect::<Result<_>>()?;
        let (values, denominator) = over_one_denominator(&fractions)?;
        Ok(Self { numerators: Tensor { degrees: degrees.to_vec(), values }, denominator })
    }

    pub(crate) fn degrees(&self) -> &[usize] {
        &self.numerators.degrees
    }

    pub(crate) fn fractions(&self) -> impl Iterator<Item = BigRational> {
        self.numerators.values.iter().map(|value| BigRational::from_integers_ref(value, &self.denominator))
    }

    /// Refuses a pass that multiplies by numbers of `factor_bits` once per degree, if it is too costly.
    fn admit(&self, axis: usize, factor_bits: u64) -> Result<()> {
        let (len, degree) = (self.numerators.values.len() as f64, self.degrees()[axis] as f64);
        let longest = self.numerators.values.iter().map(|value| value.significant_bits()).max().unwrap_or(0);
        let bits = len * (longest as f64 + degree * (factor_bits + 1) as f64);
        if bits > MAX_BITS || bits / 64.0 * degree / 2.0 * factor_bits.div_ceil(64) as f64 > MAX_WORK {
            return Err(too_large(bits));
        }
        Ok(())
    }

    fn change_fibres(&mut self, axis: usize, change: impl Fn(&mut [BigInt])) -> Result<()> {
        self.numerators = self.numerators.map_fibres(axis, self.degrees()[axis], |fibre| {
            change(fibre);
            Ok(())
        })?;
        Ok(())
    }

    /// Replaces a variable x of power coefficients with `low + (high − low) x`.
    pub(crate) fn substitute(mut self, axis: usize, low: &BigRational, high: &BigRational) -> Result<Self> {
        let degree = self.degrees()[axis];
        if degree == 0 || low.is_zero() && high.is_one() {
            return Ok(self);
        }
        let (ends, scale) = over_one_denominator(&[low.clone(), high - low])?;
        let (shift, width) = (&ends[0], &ends[1]);
        self.admit(
            axis,
            [shift, width, &scale].map(|value| value.significant_bits()).into_iter().fold(1, u64::max),
        )?;
        let (mut scales, widths) = (powers(&scale, degree), powers(width, degree));
        scales.reverse();
        self.change_fibres(axis, |fibre| {
            multiply(fibre, &scales);
            for done in 0..if shift.is_zero() { 0 } else { degree } {
                for k in (done..degree).rev() {
                    let (lower, higher) = fibre.split_at_mut(k + 1);
                    lower[k].add_product(&higher[0], shift);
                }
            }
            multiply(fibre, &widths);
        })?;
        self.denominator *= &scales[0];
        Ok(self)
    }

    /// From power coefficients: `b[i] = Σ C(i, k) c[k] / C(n, k)` along each axis.
    pub(crate) fn into_bernstein(mut self) -> Result<Self> {
        for axis in 0..self.degrees().len() {
            self.admit(axis, 2)?;
            let row = binomials(self.degrees()[axis]);
            let common = row.iter().fold(BigInt::one(), common_multiple);
            let cofactors: Vec<BigInt> = row.iter().map(|binomial| (&common).div_exact(binomial)).collect();
            self.change_fibres(axis, |fibre| {
                multiply(fibre, &cofactors);
                triangle(fibre, |value, before| *value += before);
            })?;
            self.denominator *= common;
        }
        Ok(self)
    }

    /// From Bernstein coefficients: `c[k] = C(n, k) Δᵏb[0]` along each axis.
    pub(super) fn into_power(mut self) -> Result<Self> {
        for axis in 0..self.degrees().len() {
            self.admit(axis, 1)?;
            let row = binomials(self.degrees()[axis]);
            self.change_fibres(axis, |fibre| {
                triangle(fibre, |value, before| *value -= before);
                multiply(fibre, &row);
            })?;
        }
        Ok(self)
    }

    /// The nearest values, and their errors folded by `combine`.
    pub(super) fn round<T: Real>(
        &self,
        combine: impl Fn(Upper<T>, Upper<T>) -> Upper<T>,
    ) -> Result<(Tensor<T>, Upper<T>)> {
        let (mut values, mut error) = (Vec::with_capacity(self.numerators.values.len()), Upper::zero());
        for fraction in self.fractions() {
            let value: T = nearest(&fraction)?;
            if !T::EXACT && value.to_rational() != Some(fraction) {
                error = combine(error, Upper::of(&value).roundoff(1)? + Upper::underflows(1));
            }
            values.push(value);
        }
        Ok((Tensor { degrees: self.degrees().to_vec(), values }, error))
    }
}

/// Leaves at each index k the k-fold sum or difference of the values up to it.
fn triangle(fibre: &mut [BigInt], update: impl Fn(&mut BigInt, &BigInt)) {
    for level in 1..fibre.len() {
        for k in (level..fibre.len()).rev() {
            let (lower, higher) = fibre.split_at_mut(k);
            update(&mut higher[0], &lower[k - 1]);
        }
    }
}
