//! Powers, by the multinomial theorem and by products.

use std::fmt::Debug;

use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::poly::multinomial_term_count;
use ringwork::prelude::*;

use crate::support::{Matrix, Word, expand, poly, random};

fn check<C: Semiring + Debug, M: Monomial + Debug>(base: &Poly<C, M>, exponent: u32) {
    let expected =
        (0..exponent).fold(Poly::one(), |power: Poly<C, M>, _| power.try_times_all_pairs(base).unwrap());
    assert_eq!(base.pow(exponent), expected, "{base:?} ^ {exponent}");
}

#[test]
fn powers_agree_with_repeated_products() {
    let mut rng = Rng::with_seed(1);
    for (len, exponent) in (0..7).flat_map(|len| (0..7).map(move |exponent| (len, exponent))) {
        let base = random::<i64, BTree>(&mut rng, len, if exponent % 2 == 0 { 1 } else { 50 }, |rng| {
            rng.i64(-3..=3)
        });
        check(&base, exponent);
        check(&base.map_coefficients(|&c| ModN::<12>::from_int(c)), exponent);
    }
    check(&poly::<BigInt>("1 + x + x^2 + x^3 + x^4 + x^5 + x^6 + x^7 + x^8 + x^9"), 50);
    check(&poly::<BigInt>("(1 + x + y)^2"), 9);
}

#[test]
fn binomial_rows_agree_on_both_sides_of_the_pascal_threshold() {
    for exponent in [64, 65, 66, 127, 128] {
        check(&poly::<BigInt>("2x - 3"), exponent);
        check(&poly::<BigRational>("x/2 - y"), exponent);
        check(&poly::<ModN<360>>("x + 7"), exponent);
        check(&poly::<ModP<2>>("x + y"), exponent);
    }
    let half = poly::<f64>("0.5x + 0.5").pow(1100);
    assert!((half.evaluate(&[("x", 1.0)]) - 1.0).abs() < 1e-10);
}

#[test]
fn known_pitfalls() {
    assert_eq!(Poly::<i64>::zero().pow(0), Poly::one());
    assert_eq!(expand::<ModP<2>>("(1 + x + y + z + t)^4"), "t^4 + x^4 + y^4 + z^4 + 1");
    assert_eq!(expand::<i64>("(x^3 + x^2 + x)^2"), "x^6 + 2*x^5 + 3*x^4 + 2*x^3 + x^2");
    assert_eq!(poly::<i64>("x + y").pow(66).len(), 67);
    for exponent in [67, 1_000_000] {
        assert_eq!(poly::<i64>("x + y").try_pow(exponent).unwrap_err().kind(), ErrorKind::Overflow);
    }
    assert_eq!(poly::<i64>("x^1000000000 + 1").try_pow(3).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(poly::<BigInt>("a + b + c").try_pow(u32::MAX).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn what_does_not_commute_avoids_the_multinomial_theorem() {
    let (one, y) = (Exponential([0]), Exponential([1]));
    let base: Poly<Matrix, Fixed<1>> =
        [(y, Matrix([[0, 1], [0, 0]])), (one, Matrix([[0, 0], [1, 0]]))].into_iter().collect();
    assert_eq!(base.pow(2), Poly::term(y, Matrix::one()));
    let letters: Poly<i64, Word> = ["a", "b"].into_iter().map(|letter| (Word::new(letter), 1)).collect();
    assert_eq!(letters.pow(5).len(), 32);
}

#[test]
fn monomials_of_ones_own_that_collide_go_by_products() {
    let base: Poly<ModP<101>, Exponential<u64>> =
        (0..10).map(|e| (Exponential(e), ModP::new(e + 1))).collect();
    check(&base, 30);
    check(&[(Exponential((0_u8, 1_i64)), 2_i64), (Exponential((1, 0)), 3)].into_iter().collect(), 9);
}

#[test]
fn the_number_of_terms_is_predictable() {
    assert_eq!(
        multinomial_term_count(8, 7),
        Some(poly::<BigInt>("(1+3a+5b+7c+9d+11u+13v+15w)^7").len() as u64)
    );
    assert_eq!([0, 1, 2].map(|terms| multinomial_term_count(terms, 9)), [Some(0), Some(1), Some(10)]);
    assert_eq!(multinomial_term_count(34, 34), Some(14_226_520_737_620_288_370));
    assert_eq!(multinomial_term_count(usize::MAX, u32::MAX), None);
}

#[test]
fn a_power_of_one_coefficient_may_underflow_where_its_term_does_not() {
    let power = poly::<f64>("1e-8x + 1e4").pow(64);
    // C(64, 45) is 8,719,878,125,622,720.
    let found = power.coefficient(&Named::from_powers([("x", 45)]));
    assert!((found / 8.71987812562272e-269 - 1.0).abs() < 1e-12, "{found}");
}
