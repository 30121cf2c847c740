//! The detour of [`crate::dense::gcd::widen`], for sparse polynomials.

use super::Poly;
use crate::Result;
use crate::algebra::word_form::{decode, encode};
use crate::algebra::{Flat, Semiring, Storage};
use crate::dense::gcd::widen::Wide;
use crate::monomial::Monomial;

fn convert<C: Semiring, D: Semiring, M: Monomial, B: Storage, Target: Storage>(
    polynomial: &Poly<C, M, B>,
) -> Result<(Poly<D, M, Target>, C)> {
    let (terms, one) = (polynomial.terms(), D::one());
    let encoded = encode(terms.clone().map(|term| term.1), u64::MAX).expect("integers and fractions encode");
    let terms = terms
        .zip(encoded.integers.iter())
        .map(|(term, integer)| Ok((term.0.clone(), decode(integer, &one)?)));
    Ok((Poly::from_sorted(terms.collect::<Result<_>>()?), encoded.denominator))
}

/// The numerators of integers or fractions, and their common denominator.
pub(super) fn widen<C: Semiring, M: Monomial, B: Storage>(
    polynomial: &Poly<C, M, B>,
) -> Result<(Poly<Wide, M, Flat>, C)> {
    convert(polynomial)
}

pub(super) fn narrow<C: Semiring, M: Monomial, B: Storage>(
    polynomial: &Poly<Wide, M, Flat>,
) -> Result<Poly<C, M, B>> {
    convert(polynomial).map(|converted| converted.0)
}
