//! For each law, a fault that it catches.

use proptest::prelude::*;
use ringwork::laws::{self, Subject};
use ringwork::{ErrorKind, Result};

use crate::faulty::{Integer, Power, Residue, Vector, reduce, with_fault};

pub fn integers() -> Subject<Integer> {
    Subject::new((-9..=9_i128).prop_map(Integer::new)).check_hash()
}

fn residues() -> Subject<Residue> {
    Subject::new((0..7_i128).prop_map(Residue::new))
}

fn vectors() -> Subject<Vector> {
    Subject::new((-9..=9_i128).prop_map(Vector))
}

fn powers() -> Subject<Power> {
    Subject::new((-9..=9_i64).prop_map(Power))
}

fn assert_bites(law: &str, faults: &[&'static str], check: impl Fn() -> Result<()>) {
    assert_eq!(check(), Ok(()), "without a fault");
    for fault in faults {
        let error = with_fault(fault, &check).expect_err(fault);
        let message = error.to_string();
        assert_eq!(error.kind(), ErrorKind::LawViolated);
        assert!(message.starts_with(&format!("the law `{law}` fails")), "{fault}: {message}");
        assert!(message.contains("\n  with "), "{fault} gives no counterexample: {message}");
    }
}

macro_rules! bites {
    ($($arguments:tt { $($law:ident: $($fault:literal),+;)+ })+) => {
        const CAUGHT: &[&str] = &[$($(stringify!($law)),+),+];

        $($(
            #[test]
            fn $law() {
                assert_bites(stringify!($law), &[$($fault),+], || laws::$law $arguments);
            }
        )+)+
    };
}

bites! {
    (&integers()) {
        addition_is_associative: "addition subtracts";
        zero_is_neutral: "zero is 1", "addition subtracts";
        abelian_constant_is_true: "addition subtracts";
        addition_methods_agree: "plus is off", "overflow is found too late";
        multiples_are_repeated_sums: "multiples are off";
        opposites_cancel: "the opposite is the value";
        eq_hash_and_is_zero_agree: "is_zero holds for 6", "the hash reads a cache", "== allows for one more";
        addition_commutes: "addition subtracts";
        negation_cancels: "negation complements";
        negation_methods_agree: "negated is off";
        subtraction_methods_agree: "try_minus is reversed";
        multiplication_is_associative: "products are off";
        one_is_neutral: "one is 2", "products drop the left sign", "products drop the right sign";
        commutative_constant_is_true: "products drop the left sign";
        multiplication_methods_agree: "try_times is off";
        powers_are_repeated_products: "0^0 is 0";
        reciprocals_cancel: "every value is its own reciprocal";
        eq_hash_and_is_one_agree: "is_one ignores the sign", "the hash reads a cache";
        multiplication_distributes_on_the_left: "products drop the right sign";
        multiplication_distributes_on_the_right: "products drop the left sign";
        zero_absorbs: "products are off";
        add_product_agrees: "add_product overwrites";
        naturals_are_sums_of_ones: "naturals pass through i64";
        convolve_agrees: "convolve wraps around";
        sizes_are_sound: "the size of 0 is log 0";
        polynomials_form_a_semiring: "products are off", "is_zero holds for 6";
        polynomials_multiply_naively: "add_product overwrites";
        integers_are_sums_of_ones: "integers pass through i32";
        decimals_have_their_value: "decimals are truncated";
        exact_quotients_multiply_back: "exact division truncates";
        polynomials_form_a_ring: "negation complements", "try_minus is reversed";
        multiplication_commutes: "products drop the left sign";
        there_are_no_zero_divisors: "products wrap at 6";
        exact_quotients_are_found: "only units divide";
        gcd_divides_both: "the gcd is the larger";
        gcd_is_greatest: "the gcd is 1";
        gcd_is_normal: "the gcd is negative", "the gcd is 1";
        unit_parts_normalise: "the unit part is the value";
        division_leaves_a_smaller_remainder: "the quotient is one short";
        euclidean_sizes_are_ordered: "sizes have signs";
    }
    (&integers().compare_with(|a, b| (a.0 - b.0).abs() < 20)) {
        exact_constant_is_true: "products round to even";
    }
    (&residues()) {
        everything_but_zero_divides: "3 has no reciprocal", "every value is its own reciprocal";
        division_methods_agree: "divided_by multiplies";
        only_zero_lacks_a_reciprocal: "3 has no reciprocal", "every value is its own reciprocal";
    }
    (&powers()) {
        order_is_total: "the order ties neighbours";
        order_respects_multiplication: "the order is by magnitude";
        monomials_make_polynomials: "the order ties neighbours";
    }
    (&vectors(), &integers()) {
        scaling_distributes_over_vectors: "scaling drops the vector's sign";
        scaling_distributes_over_scalars: "scaling drops the scalar's sign";
        scaling_is_associative: "scaling doubles";
        scaling_by_one_changes_nothing: "scaling gives zero";
        scaling_methods_agree: "try_scale is off";
    }
    (&integers(), &reduce, &PartialEq::eq) {
        map_preserves_addition: "the map squares";
        map_preserves_multiplication: "the map doubles", "the map gives zero";
    }
    (&integers(), &Subject::new(-9..=9_i64)) {
        evaluation_preserves_arithmetic: "evaluation adds the point";
    }
    (&integers(), &Subject::new(Just(()))) {
        derivatives_obey_the_sum_and_product_rules: "derivatives change nothing";
        derivative_methods_agree: "order 0 differentiates";
    }
}

#[test]
fn every_law_has_a_fault() {
    let lists = include_str!("../../src/laws/suites.rs").split("__laws!(@each [").skip(1);
    let listed: Vec<_> = lists.flat_map(|list| list.split(']').next().unwrap().split_whitespace()).collect();
    let uncaught: Vec<_> = listed.iter().filter(|law| !CAUGHT.contains(law)).collect();
    // `PowerProduct` is sealed, so no broken one can be written.
    assert_eq!(uncaught, [&"exponents_add"]);
    assert_eq!(listed.len(), CAUGHT.len() + 1);
}

#[test]
fn a_suite_stops_at_its_first_broken_law() {
    assert_eq!(laws::euclidean_domain(&integers().cases(16)), Ok(()));
    let error = with_fault("the gcd is 1", || laws::euclidean_domain(&integers().cases(16))).unwrap_err();
    assert!(error.to_string().starts_with("the law `gcd_is_greatest` fails"), "{error}");
}
