//! The pointwise instances and the built-in rings.

use ringwork::ErrorKind;
use ringwork::algebra::FiniteMap;
use ringwork::prelude::*;

#[test]
fn exponential_and_logarithm_trade_the_operations() {
    assert_eq!(Exponential((2_i32, 3_u8)) * Exponential((-5, 1)), Exponential((-3, 4)));
    assert_eq!(Exponential([1, 2]) / Exponential([3, 2]), Exponential([-2, 0]));
    assert_eq!(Exponential(7_i64).power(3), Exponential(21));
    assert!(Exponential(7_u32).try_recip().is_err());
    assert_eq!(Logarithm(6_i64) + Logarithm(7), Logarithm(42));
    assert_eq!(Logarithm(ModP::<7>::new(3)).negated(), Logarithm(ModP::new(5)));
    assert!(Logarithm(ModP::<7>::new(0)).try_negated().is_err());
}

#[test]
fn a_failed_pointwise_operation_changes_no_entry() {
    let mut array = [1, i32::MAX];
    assert!(array.try_add_in_place(&[1, 1]).is_err());
    assert_eq!(array, [1, i32::MAX]);
    let mut pair = (1_i64, i8::MIN);
    assert!(pair.try_negate().is_err());
    assert_eq!(pair, (1, i8::MIN));
    assert_eq!(([1_i64, 2], 3_i64).scale(&2_i64), ([2, 4], 6));
}

#[test]
fn an_absent_key_is_zero() {
    let mut map: FiniteMap<char, i64, Hashed> =
        [('a', 1), ('b', 0), ('c', 2), ('a', -1)].into_iter().collect();
    assert_eq!(map.iter().collect::<Vec<_>>(), [(&'c', &2)]);
    assert_eq!(map.set('c', 0), 2);
    assert_eq!(map, FiniteMap::new());
}

#[test]
fn many_values_at_one_key_add_up_on_both_sides_of_the_halving_threshold() {
    for count in [255, 256, 257, 1000] {
        // The sum of 1/(k(k + 1)) telescopes.
        let entries = (1..=count)
            .flat_map(|k: i64| ['a', 'b'].map(|key| (key, BigRational::from_signeds(1, k * (k + 1)))));
        let sum = BigRational::from_signeds(count, count + 1);
        assert_eq!(
            entries.collect::<FiniteMap<_, _, Flat>>().iter().collect::<Vec<_>>(),
            [(&'a', &sum), (&'b', &sum)]
        );
    }
}

#[test]
fn fixed_width_integers_report_every_overflow() {
    for failure in [
        i64::MAX.try_plus(&1),
        i64::MIN.try_negated(),
        i64::MIN.try_div_exact(&-1),
        i64::MIN.try_gcd(&0),
        2.try_power(63),
    ] {
        assert_eq!(failure.unwrap_err().kind(), ErrorKind::Overflow);
    }
    assert_eq!((-1_i64).try_minus(&i64::MIN), Ok(i64::MAX));
    assert_eq!((-2_i64).try_power(63), Ok(i64::MIN));
    assert!(i32::try_from_int(1 << 31).is_err());
    assert_eq!(1e308_f64.try_times(&10.0).unwrap_err().kind(), ErrorKind::Overflow);
}

#[test]
fn big_numbers_are_exact_on_both_sides_of_a_word() {
    let edges = [0, 1, 3, 1 << 31, 1 << 32, (1 << 63) - 1, 1 << 63, (1 << 64) - 1, 1 << 64];
    let values: Vec<i128> = edges.iter().flat_map(|&edge| [edge, -edge]).collect();
    for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y) = (BigInt::from(a), BigInt::from(b));
        assert_eq!((x.plus(&y), x.try_plus(&y), x.times(&y)), (&x + &y, Ok(&x + &y), &x * &y));
        let mut sum = x.clone();
        sum.add_product(&x, &y);
        assert_eq!(sum, &x + &x * &y);
        let (x, y) = (BigRational::from(a), BigRational::from(b));
        assert_eq!((x.plus(&y), x.times(&y)), (&x + &y, &x * &y));
    }
}

#[test]
fn integer_remainders_are_never_negative() {
    for (a, b) in [(7_i64, 2), (-7, 2), (7, -2), (-7, -2), (6, -2)] {
        let (quotient, remainder) = a.div_rem(&b);
        assert!(quotient * b + remainder == a && (0..2).contains(&remainder));
        assert_eq!(BigInt::from(a).div_rem(&b.into()), (quotient.into(), remainder.into()));
    }
    assert!(BigInt::from(1).try_div_rem(&BigInt::zero()).is_err());
}

#[test]
fn residues_work_up_to_the_largest_word() {
    let minus_two = ModN::<{ u64::MAX }>::from_int(-2);
    assert_eq!((minus_two * minus_two + minus_two).value(), 2);
    assert_eq!((minus_two / minus_two).value(), 1);
    assert!(ModN::<1>::one().is_zero());
}

#[test]
fn a_run_time_modulus_is_set_once_and_never_panics_a_parser() {
    ringwork::runtime_modulus!(prime Late);
    assert!("x + 1".parse::<Poly<Mod<Late>>>().unwrap_err().to_string().contains("before it is set"));
    assert!(Late::set(0).is_err() && Late::set(91).is_err());
    assert!(Late::set(u64::MAX - 58).is_ok() && Late::set(u64::MAX - 58).is_ok() && Late::set(7).is_err());
    assert_eq!("-x".parse::<Poly<Mod<Late>>>().unwrap().to_string(), "18446744073709551556*x");
}
