//! num-traits and `std::ops`, imported whole beside the prelude.

// That the inherent methods leave these imports unused is the point.
#[allow(unused_imports)]
use std::ops::*;

#[allow(unused_imports)]
use num_traits::{Inv, One, Pow, Zero};
use ringwork::prelude::*;
use ringwork::rings::Num;

#[test]
fn the_identities_are_not_ambiguous() {
    macro_rules! check {
        ($($ring:ty),*) => {$(
            assert!(<$ring>::zero().is_zero() && !<$ring>::zero().is_one());
            assert!(<$ring>::one().is_one() && !<$ring>::one().is_zero());
        )*};
    }
    check!(Poly<i64>, Dense<i64>, ModP<7>, Num<i64>);
    assert!(Named::one().is_one() && GradedLex::<Fixed<2>>::one().is_one());
}

#[test]
fn pow_does_not_move_its_receiver() {
    let (sparse, dense) = (Poly::<i64>::var("x"), Dense::<i64>::var());
    assert_eq!(sparse.pow(2), &sparse * &sparse);
    assert_eq!(dense.pow(2), &dense * &dense);
    assert_eq!(Pow::pow(&dense, 2), dense.pow(2));
}

#[test]
fn a_residue_takes_an_exponent_as_wide_as_its_modulus() {
    const P: u64 = (1 << 61) - 1;
    let three = ModP::<P>::new(3);
    assert_eq!(three.pow(P - 2), three.inv());
}
