//! FLINT's sparse polynomials over the integers, the rationals and residues, behind one trait.

use std::mem::zeroed;

use flint3_sys::*;
use ringwork::prelude::*;
use ringwork::rings::Modulus;

use crate::fmpz::Fmpz;

/// A coefficient ring for which FLINT has a polynomial type.
pub trait Peer: Ring {
    type Flint: Mpoly<Self>;
}

/// A polynomial of FLINT's, in lexicographic order, with its own context.
pub trait Mpoly<C>: Sized {
    fn zero(variables: usize) -> Self;
    fn variables(&self) -> usize;
    fn term_count(&self) -> usize;
    /// Appends a term below all the others.
    fn push(&mut self, exponents: &[u64], coefficient: &C);
    /// Restores FLINT's invariants after the last `push`.
    fn finish(&mut self);
    /// Writes the exponents of a term, counted from the highest, and returns its coefficient.
    fn term(&self, index: usize, exponents: &mut [u64]) -> C;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn pow(&self, exponent: u32) -> Self;

    /// `polynomial` times each variable to the power `shift`, since FLINT has no negative exponents.
    fn shifted<const N: usize, B: Storage>(polynomial: &Poly<C, Fixed<N>, B>, shift: i64) -> Self
    where
        C: Ring,
    {
        let mut result = Self::zero(N);
        for (monomial, coefficient) in polynomial.terms().rev() {
            let exponents =
                monomial.0.map(|e| u64::try_from(i64::from(e) + shift).expect("a large enough shift"));
            result.push(&exponents, coefficient);
        }
        result.finish();
        result
    }

    /// Whether this is `polynomial`, shifted. `variables` lists ringwork's variables in FLINT's order.
    fn equals<M: PowerProduct, B: Storage>(
        &self,
        polynomial: &Poly<C, M, B>,
        variables: &[M::Variable],
        shift: i64,
    ) -> bool
    where
        C: Ring,
    {
        let mut exponents = vec![0; self.variables()];
        self.term_count() == polynomial.len()
            && polynomial.terms().rev().enumerate().all(|(index, (monomial, coefficient))| {
                self.term(index, &mut exponents) == *coefficient
                    && variables
                        .iter()
                        .zip(&exponents)
                        .all(|(v, &e)| monomial.exponent(v) + shift == e as i64)
            })
    }
}

/// Declares a wrapper whose fields are always initialised, and whose context matches its polynomial.
macro_rules! wrapper {
    ($Name:ident, $poly:ty, $context:ty, $clear:ident) => {
        pub struct $Name {
            pub poly: $poly,
            pub context: $context,
            variables: usize,
        }

        // SAFETY: it owns its memory, and FLINT's integers may be freed on any thread.
        unsafe impl Send for $Name {}
        // SAFETY: FLINT does not write through a constant operand.
        unsafe impl Sync for $Name {}

        impl Drop for $Name {
            fn drop(&mut self) {
                // SAFETY: it is initialised, and is not used again. These contexts own no memory.
                unsafe { $clear(&mut self.poly, &self.context) }
            }
        }
    };
}

/// The methods that differ only in the prefix of FLINT's names.
macro_rules! shared_methods {
    ($length:ident, $combine:ident, $add:ident, $mul:ident, $pow:ident) => {
        fn variables(&self) -> usize {
            self.variables
        }

        fn term_count(&self) -> usize {
            // SAFETY: it is initialised.
            unsafe { $length(&self.poly, &self.context) as usize }
        }

        fn finish(&mut self) {
            // SAFETY: it is initialised, and its terms are sorted.
            unsafe { $combine(&mut self.poly, &self.context) }
        }

        fn plus(&self, other: &Self) -> Self {
            assert_eq!(self.variables, other.variables);
            let mut result = self.blank();
            // SAFETY: all three are initialised, with equal contexts.
            unsafe { $add(&mut result.poly, &self.poly, &other.poly, &self.context) };
            result
        }

        fn times(&self, other: &Self) -> Self {
            assert_eq!(self.variables, other.variables);
            let mut result = self.blank();
            // SAFETY: all three are initialised, with equal contexts.
            unsafe { $mul(&mut result.poly, &self.poly, &other.poly, &self.context) };
            result
        }

        fn pow(&self, exponent: u32) -> Self {
            let mut result = self.blank();
            // SAFETY: both are initialised, with equal contexts.
            assert_ne!(unsafe { $pow(&mut result.poly, &self.poly, exponent.into(), &self.context) }, 0);
            result
        }
    };
}

macro_rules! blank {
    ($Name:ident, $init:ident) => {
        impl $Name {
            /// Zero, in a copy of this context, so that a timed call does not pay for making one.
            pub fn blank(&self) -> Self {
                // SAFETY: the context is plain data, and the polynomial is initialised before any use.
                unsafe {
                    let mut result = Self {
                        poly: zeroed(),
                        context: std::ptr::read(&self.context),
                        variables: self.variables,
                    };
                    $init(&mut result.poly, &result.context);
                    result
                }
            }
        }
    };
}

wrapper!(FmpzMpoly, fmpz_mpoly_struct, fmpz_mpoly_ctx_struct, fmpz_mpoly_clear);
wrapper!(FmpqMpoly, fmpq_mpoly_struct, fmpq_mpoly_ctx_struct, fmpq_mpoly_clear);
wrapper!(NmodMpoly, nmod_mpoly_struct, nmod_mpoly_ctx_struct, nmod_mpoly_clear);
blank!(FmpzMpoly, fmpz_mpoly_init);
blank!(FmpqMpoly, fmpq_mpoly_init);
blank!(NmodMpoly, nmod_mpoly_init);

impl Peer for BigInt {
    type Flint = FmpzMpoly;
}

impl Peer for BigRational {
    type Flint = FmpqMpoly;
}

impl<M: Modulus> Peer for Mod<M> {
    type Flint = NmodMpoly;
}

const LEX: ordering_t = 0;

impl Mpoly<BigInt> for FmpzMpoly {
    fn zero(variables: usize) -> Self {
        // SAFETY: both fields are initialised before any other use.
        unsafe {
            let mut result = Self { poly: zeroed(), context: zeroed(), variables };
            fmpz_mpoly_ctx_init(&mut result.context, variables as _, LEX);
            fmpz_mpoly_init(&mut result.poly, &result.context);
            result
        }
    }

    fn push(&mut self, exponents: &[u64], coefficient: &BigInt) {
        assert_eq!(exponents.len(), self.variables);
        let coefficient = Fmpz::from(coefficient);
        // SAFETY: everything is initialised, and there is an exponent for each variable.
        unsafe {
            fmpz_mpoly_push_term_fmpz_ui(
                &mut self.poly,
                coefficient.as_ptr(),
                exponents.as_ptr(),
                &self.context,
            )
        }
    }

    fn term(&self, index: usize, exponents: &mut [u64]) -> BigInt {
        assert_eq!(exponents.len(), self.variables);
        let mut coefficient = Fmpz::default();
        // SAFETY: there is room for each variable, and FLINT checks the index.
        unsafe {
            fmpz_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), &self.poly, index as _, &self.context);
            fmpz_mpoly_get_term_coeff_fmpz(coefficient.as_mut_ptr(), &self.poly, index as _, &self.context);
        }
        coefficient.to_big()
    }

    shared_methods!(
        fmpz_mpoly_length,
        fmpz_mpoly_combine_like_terms,
        fmpz_mpoly_add,
        fmpz_mpoly_mul,
        fmpz_mpoly_pow_ui
    );
}

/// FLINT's fraction: a numerator and a denominator, side by side.
#[repr(C)]
#[derive(Default)]
pub struct Fmpq(pub Fmpz, pub Fmpz);

impl Fmpq {
    pub fn new(value: &BigRational) -> Self {
        let numerator = BigInt::from_sign_and_abs(*value >= 0, value.to_numerator());
        Self(Fmpz::from(&numerator), Fmpz::from(&BigInt::from(value.to_denominator())))
    }

    pub fn to_big(&self) -> BigRational {
        BigRational::from_integers(self.0.to_big(), self.1.to_big())
    }
}

impl Mpoly<BigRational> for FmpqMpoly {
    fn zero(variables: usize) -> Self {
        // SAFETY: both fields are initialised before any other use.
        unsafe {
            let mut result = Self { poly: zeroed(), context: zeroed(), variables };
            fmpq_mpoly_ctx_init(&mut result.context, variables as _, LEX);
            fmpq_mpoly_init(&mut result.poly, &result.context);
            result
        }
    }

    fn push(&mut self, exponents: &[u64], coefficient: &BigRational) {
        assert_eq!(exponents.len(), self.variables);
        let coefficient = Fmpq::new(coefficient);
        // SAFETY: `Fmpq` is laid out as `fmpq`, and there is an exponent for each variable.
        unsafe {
            fmpq_mpoly_push_term_fmpq_ui(
                &mut self.poly,
                (&raw const coefficient).cast(),
                exponents.as_ptr(),
                &self.context,
            )
        }
    }

    fn term(&self, index: usize, exponents: &mut [u64]) -> BigRational {
        assert_eq!(exponents.len(), self.variables);
        let mut coefficient = Fmpq::default();
        // SAFETY: `Fmpq` is laid out as `fmpq`, there is room for each variable, and FLINT checks the index.
        unsafe {
            fmpq_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), &self.poly, index as _, &self.context);
            fmpq_mpoly_get_term_coeff_fmpq(
                (&raw mut coefficient).cast(),
                &self.poly,
                index as _,
                &self.context,
            );
        }
        coefficient.to_big()
    }

    shared_methods!(
        fmpq_mpoly_length,
        fmpq_mpoly_combine_like_terms,
        fmpq_mpoly_add,
        fmpq_mpoly_mul,
        fmpq_mpoly_pow_ui
    );
}

impl<M: Modulus> Mpoly<Mod<M>> for NmodMpoly {
    fn zero(variables: usize) -> Self {
        let modulus = Mod::<M>::modulus().expect("the modulus is set");
        // SAFETY: both fields are initialised before any other use.
        unsafe {
            let mut result = Self { poly: zeroed(), context: zeroed(), variables };
            nmod_mpoly_ctx_init(&mut result.context, variables as _, LEX, modulus);
            nmod_mpoly_init(&mut result.poly, &result.context);
            result
        }
    }

    fn push(&mut self, exponents: &[u64], coefficient: &Mod<M>) {
        assert_eq!(exponents.len(), self.variables);
        // SAFETY: everything is initialised, and there is an exponent for each variable.
        unsafe {
            nmod_mpoly_push_term_ui_ui(&mut self.poly, coefficient.value(), exponents.as_ptr(), &self.context)
        }
    }

    fn term(&self, index: usize, exponents: &mut [u64]) -> Mod<M> {
        assert_eq!(exponents.len(), self.variables);
        // SAFETY: there is room for each variable, and FLINT checks the index.
        unsafe {
            nmod_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), &self.poly, index as _, &self.context);
            Mod::new(nmod_mpoly_get_term_coeff_ui(&self.poly, index as _, &self.context))
        }
    }

    shared_methods!(
        nmod_mpoly_length,
        nmod_mpoly_combine_like_terms,
        nmod_mpoly_add,
        nmod_mpoly_mul,
        nmod_mpoly_pow_ui
    );
}
