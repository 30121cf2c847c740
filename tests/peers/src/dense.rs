//! FLINT's dense polynomials in one variable.

use std::mem::MaybeUninit;

use flint3_sys as flint;
use ringwork::prelude::*;
use ringwork::rings::Modulus;

use crate::fmpz::Fmpz;

/// An owned `nmod_poly`.
pub struct NmodPoly(flint::nmod_poly_struct);

impl NmodPoly {
    pub fn new<M: Modulus>(polynomial: &Dense<Mod<M>>) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `nmod_poly_init` initialises the structure before anything reads it.
        unsafe {
            flint::nmod_poly_init(raw.as_mut_ptr(), Mod::<M>::modulus().expect("a modulus"));
            for (degree, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
                flint::nmod_poly_set_coeff_ui(raw.as_mut_ptr(), degree as _, coefficient.value());
            }
            Self(raw.assume_init())
        }
    }

    /// A new polynomial with the same modulus, which `write` sets.
    fn result(&self, write: impl FnOnce(*mut flint::nmod_poly_struct)) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `nmod_poly_init_preinv` initialises the structure.
        let mut result = unsafe {
            flint::nmod_poly_init_preinv(raw.as_mut_ptr(), self.0.mod_.n, self.0.mod_.ninv);
            Self(raw.assume_init())
        };
        write(&mut result.0);
        result
    }

    pub fn equals<M: Modulus>(&self, polynomial: &Dense<Mod<M>>) -> bool {
        // SAFETY: both are initialised.
        unsafe { flint::nmod_poly_equal(&self.0, &Self::new(polynomial).0) != 0 }
    }

    pub fn times(&self, other: &Self) -> Self {
        // SAFETY: all three are initialised.
        self.result(|out| unsafe { flint::nmod_poly_mul(out, &self.0, &other.0) })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        // SAFETY: all three are initialised.
        self.result(|out| unsafe { flint::nmod_poly_gcd(out, &self.0, &other.0) })
    }

    /// The divisor is not zero, and the modulus is prime.
    pub fn remainder(&self, divisor: &Self) -> Self {
        // SAFETY: all three are initialised.
        self.result(|out| unsafe { flint::nmod_poly_rem(out, &self.0, &divisor.0) })
    }

    /// The constant term is zero, and the modulus is a prime above `len`.
    pub fn series_exp(&self, len: usize) -> Self {
        // SAFETY: both are initialised.
        self.result(|out| unsafe { flint::nmod_poly_exp_series(out, &self.0, len as _) })
    }

    pub fn evaluate_many(&self, points: &[u64]) -> Vec<u64> {
        let mut values = vec![0; points.len()];
        // SAFETY: the polynomial is initialised, and both lists have the stated length.
        unsafe {
            flint::nmod_poly_evaluate_nmod_vec_fast(
                values.as_mut_ptr(),
                &self.0,
                points.as_ptr(),
                points.len() as _,
            );
        }
        values
    }

    /// The polynomial through distinct nodes, with the prime modulus of `self`.
    pub fn interpolate(&self, nodes: &[u64], values: &[u64]) -> Self {
        assert_eq!(nodes.len(), values.len());
        // SAFETY: the polynomial is initialised, and both lists have the stated length.
        self.result(|out| unsafe {
            flint::nmod_poly_interpolate_nmod_vec_fast(
                out,
                nodes.as_ptr(),
                values.as_ptr(),
                nodes.len() as _,
            );
        })
    }
}

impl Drop for NmodPoly {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { flint::nmod_poly_clear(&mut self.0) }
    }
}

/// An owned `fmpz_poly`.
pub struct FmpzPoly(flint::fmpz_poly_struct);

impl FmpzPoly {
    pub fn new(polynomial: &Dense<BigInt>) -> Self {
        Self::result(|out| {
            for (degree, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
                // SAFETY: both are initialised.
                unsafe {
                    flint::fmpz_poly_set_coeff_fmpz(out, degree as _, Fmpz::from(coefficient).as_ptr())
                };
            }
        })
    }

    /// A new polynomial, which `write` sets.
    fn result(write: impl FnOnce(*mut flint::fmpz_poly_struct)) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `fmpz_poly_init` initialises the structure.
        let mut result = unsafe {
            flint::fmpz_poly_init(raw.as_mut_ptr());
            Self(raw.assume_init())
        };
        write(&mut result.0);
        result
    }

    pub fn equals(&self, polynomial: &Dense<BigInt>) -> bool {
        // SAFETY: both are initialised.
        unsafe { flint::fmpz_poly_equal(&self.0, &Self::new(polynomial).0) != 0 }
    }

    pub fn times(&self, other: &Self) -> Self {
        // SAFETY: all three are initialised.
        Self::result(|out| unsafe { flint::fmpz_poly_mul(out, &self.0, &other.0) })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        // SAFETY: all three are initialised.
        Self::result(|out| unsafe { flint::fmpz_poly_gcd(out, &self.0, &other.0) })
    }

    pub fn taylor_shift(&self, shift: &BigInt) -> Self {
        // SAFETY: all three are initialised.
        Self::result(|out| unsafe { flint::fmpz_poly_taylor_shift(out, &self.0, Fmpz::from(shift).as_ptr()) })
    }

    pub fn resultant(&self, other: &Self) -> BigInt {
        let mut resultant = Fmpz::default();
        // SAFETY: all three are initialised.
        unsafe { flint::fmpz_poly_resultant(resultant.as_mut_ptr(), &self.0, &other.0) };
        resultant.to_big()
    }
}

impl Drop for FmpzPoly {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { flint::fmpz_poly_clear(&mut self.0) }
    }
}
