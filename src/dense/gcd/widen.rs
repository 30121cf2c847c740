//! A detour through the widest integers at hand, for rings whose own arithmetic would overflow on
//! the way (fixed-width integers) or pay for a gcd at every step (fractions).

use crate::Result;
use crate::algebra::word_form::{decode, encode};
use crate::algebra::{GcdDomain, Semiring};
use crate::dense::Dense;
use crate::dense::ring_kind::{is_fixed_width_integers, is_fractions};
use crate::kernel::integers::Integers;

#[cfg(feature = "malachite")]
pub(crate) type Wide = crate::rings::BigInt;
#[cfg(not(feature = "malachite"))]
pub(crate) type Wide = i128;

pub(crate) const fn helps<C: Semiring>() -> bool {
    is_fixed_width_integers::<C>() || is_fractions::<C>() && cfg!(feature = "malachite")
}

/// The coefficients of a ring of integers or fractions, over their common denominator.
pub(super) fn numerators<C: Semiring>(coefficients: &[C]) -> (Integers, C) {
    let encoded =
        encode(coefficients.iter(), u64::MAX).expect("integers and fractions encode without a limit");
    (encoded.integers, encoded.denominator)
}

/// The numerators in another ring, and their common denominator.
fn convert<C: Semiring, D: Semiring>(values: &[C]) -> Result<(Vec<D>, C)> {
    let (integers, denominator) = numerators(values);
    Ok((decode_all(&integers)?, denominator))
}

pub(super) fn decode_all<C: Semiring>(integers: &Integers) -> Result<Vec<C>> {
    let one = C::one();
    integers.iter().map(|integer| decode(integer, &one)).collect()
}

pub(crate) fn widen_all<C: Semiring>(integers: &[C]) -> Result<Vec<Wide>> {
    convert(integers).map(|converted| converted.0)
}

pub(crate) fn narrow_one<C: Semiring>(integer: &Wide) -> Result<C> {
    convert(std::slice::from_ref(integer)).map(|mut converted| converted.0.swap_remove(0))
}

/// The numerators and their common denominator.
pub(super) fn widen<C: Semiring>(polynomial: &Dense<C>) -> Option<(Dense<Wide>, C)> {
    convert(polynomial.coefficients())
        .ok()
        .map(|(numerators, denominator)| (Dense::new(numerators), denominator))
}

pub(super) fn narrow<C: Semiring>(polynomial: &Dense<Wide>) -> Result<Dense<C>> {
    convert(polynomial.coefficients()).map(|converted| Dense::new(converted.0))
}

/// [`narrow`], in the normal form of the new ring.
pub(super) fn narrow_associate<C: GcdDomain>(polynomial: &Dense<Wide>) -> Result<Dense<C>> {
    narrow(polynomial)?.unit_normal()
}
