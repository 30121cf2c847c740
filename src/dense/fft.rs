//! The product of floats by the fast Fourier transform.

use num_traits::Float;
use realfft::RealFftPlanner;

use super::Dense;
use super::scaled::{finite_output, normalized, shifted};
use crate::Result;
use crate::algebra::Semiring;

impl<C: Semiring + Float> Dense<C> {
    /// The product in O(n log n), by a Fourier transform in `f64`, where `*` takes O(n²).
    ///
    /// Its error is absolute: each coefficient, however small, is off by up to about
    /// `2⁻⁵⁰ · log₂(n) · ‖self‖₂ · ‖other‖₂` before it is rounded to `C`, where n is the length of the
    /// product. So a coefficient below that size is lost, and a zero comes out as noise. The error of
    /// `*` is relative to the terms of each coefficient.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let p = Dense::from([1.0, 2.0, 3.0]);
    /// assert!((p.try_fft_times(&p)?.coefficient(2) - 10.0_f64).abs() < 1e-13);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a coefficient of a factor is not finite, or one of the product overflows.
    pub fn try_fft_times(&self, other: &Self) -> Result<Self> {
        let ((left, left_exponent), (right, right_exponent)) =
            (normalized(&self.coefficients)?, normalized(&other.coefficients)?);
        if left.is_empty() || right.is_empty() {
            return Ok(Self::zero());
        }
        let len = left.len() + right.len() - 1;
        let size = len.next_power_of_two().max(2);
        let signal = cyclic_product(left, right, size);
        let exponent = left_exponent + right_exponent - i64::from(size.ilog2());
        signal[..len].iter().map(|&value| finite_output(shifted(value, exponent))).collect()
    }
}

/// `size` times the product modulo `x^size − 1`.
fn cyclic_product(left: Vec<f64>, right: Vec<f64>, size: usize) -> Vec<f64> {
    let mut planner = RealFftPlanner::new();
    let forward = planner.plan_fft_forward(size);
    let [mut product, other] = [left, right].map(|mut signal| {
        let mut spectrum = forward.make_output_vec();
        signal.resize(size, 0.0);
        forward.process(&mut signal, &mut spectrum).expect("the buffers have the planned lengths");
        spectrum
    });
    product.iter_mut().zip(other).for_each(|(entry, factor)| *entry *= factor);
    let mut signal = vec![0.0; size];
    let inverse = planner.plan_fft_inverse(size);
    inverse.process(&mut product, &mut signal).expect("the ends of a real signal's spectrum are real");
    signal
}
