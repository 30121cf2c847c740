//! A real type of the user's, which leaves every provided method of `Real` as it is.

use ringwork::basis::Real;
use ringwork::prelude::*;
use ringwork::rings::ToRational;

use super::{Q, both, chains};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Single(f32);

impl Additive for Single {
    fn zero() -> Self {
        Self(0.0)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 += other.0;
    }
}

impl Group for Single {
    fn negate(&mut self) {
        self.0 = -self.0;
    }
}

impl Multiplicative for Single {
    fn one() -> Self {
        Self(1.0)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }

    fn try_recip(&self) -> ringwork::Result<Self> {
        self.0.try_recip().map(Self)
    }
}

impl AbelianAdditive for Single {}
impl Semiring for Single {}

impl Ring for Single {
    fn try_div_exact(&self, divisor: &Self) -> ringwork::Result<Self> {
        self.0.try_div_exact(&divisor.0).map(Self)
    }
}

ringwork::derive_field!(Single);

impl ToRational for Single {
    fn to_rational(&self) -> Option<Q> {
        self.0.to_rational()
    }
}

impl Real for Single {
    fn unit_roundoff() -> Self {
        Self(f32::EPSILON / 2.0)
    }

    fn underflow() -> Self {
        Self(f32::from_bits(1))
    }

    fn from_rational(value: &Q) -> Option<Self> {
        f32::from_rational(value).map(Self)
    }
}

#[test]
fn its_bounds_are_true() {
    assert!(chains::check_bounds::<Single>(5, &["1e-43"]) > 200);
}

#[test]
fn it_is_compensated_as_with_a_fused_product() {
    for (own, built_in) in both::<Single>("(x - 3/4)^5").iter().zip(both::<f32>("(x - 3/4)^5")) {
        let value = own.try_evaluate_compensated(&[Single(0.76)]).unwrap();
        assert_eq!(value.0, built_in.try_evaluate_compensated(&[0.76]).unwrap());
    }
}
