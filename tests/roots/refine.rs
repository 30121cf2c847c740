use ringwork::prelude::*;

use crate::families::{mignotte, wilkinson};
use crate::{assert_proved, dense, nearest};

#[test]
fn reaches_any_number_of_bits() {
    let polynomial = mignotte(9, 101);
    let mut roots = polynomial.real_roots();
    for bits in [0, 1, 7, 64, 65, 20_000] {
        for root in &mut roots {
            let before = root.low()..=root.high();
            root.refine(bits);
            assert!(before.contains(&root.low()) && before.contains(&root.high()));
            assert!(root.high() - root.low() <= root.low() >> bits);
        }
        assert_proved(&polynomial, &roots);
    }
}

#[test]
fn rounds_as_a_square_root_and_a_quotient_do() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let value = f64::from_bits(rng.u64(1..f64::INFINITY.to_bits()));
        assert_eq!(nearest(&Dense::from([-value, 0.0, 1.0]).real_roots()), [-value.sqrt(), value.sqrt()]);
        assert_eq!(nearest(&Dense::from([value, 3.0, value, 3.0]).real_roots()), [-value / 3.0]);
    }
}

#[test]
fn ties_go_to_even_and_the_range_ends_in_infinity() {
    let unit = f64::EPSILON;
    for (root, expected) in [
        ("1 + 2^-53", 1.0),
        ("1 + 3*2^-53", 1.0 + 2.0 * unit),
        ("1 + 2^-53 + 3^-500", 1.0 + unit),
        ("2^1024 - 2^970 - 1", f64::MAX),
        ("2^1024 - 2^970", f64::INFINITY),
        ("-10^400", f64::NEG_INFINITY),
        ("-10^-400", -0.0),
    ] {
        let found = nearest(&dense(&format!("(x - ({root}))(x^2 + 1)")).real_roots());
        assert_eq!(found[0].to_bits(), f64::to_bits(expected), "{root}");
    }
}

#[test]
fn integer_roots_become_points() {
    for (mut root, expected) in wilkinson(30).real_roots().into_iter().zip(1..) {
        root.refine(30);
        assert!(root.is_exact() && root.low() == expected);
    }
}

#[test]
fn a_root_of_huge_degree_is_refined() {
    let root = dense("x^100001 - 2").real_roots()[0].to_f64();
    assert!((root - (1.0_f64 / 100_001.0).exp2()).abs() < 1e-15);
}
