//! proptest strategies.

use proptest::prelude::*;

use super::{QPower, QSeries};
use crate::Poly;
use crate::algebra::Semiring;
use crate::error::OrPanic;
use crate::laws::Sample;
use crate::laws::strategies::{arbitrary, monomials, polynomials};

impl Sample for QPower {
    fn samples() -> BoxedStrategy<Self> {
        (-3..=3).prop_map(Self).boxed()
    }
}

/// Series in two x variables, so that any two can be combined.
impl<C: Semiring + Sample> Sample for QSeries<C> {
    fn samples() -> BoxedStrategy<Self> {
        const MAX_TERMS: usize = 6;
        let flat = polynomials(C::samples(), monomials(vec![0, 1, 2], -1..=1), MAX_TERMS);
        flat.prop_map(|polynomial: Poly<C, _>| Self::from_poly(&polynomial, 2).or_panic()).boxed()
    }
}

arbitrary!([] QPower);
arbitrary!([C: Semiring + Sample] QSeries<C>);
