//! What a failure says, and when skipped inputs are too many.

use proptest::prelude::*;
use ringwork::laws::{self, Subject, within};

use crate::broken::integers;
use crate::faulty::{Integer, with_fault};

#[test]
fn a_failure_names_the_law_and_shows_the_shrunk_inputs_and_both_sides() {
    let large = Subject::new((0..1_000_000_i128).prop_map(Integer::new));
    let error = with_fault("addition subtracts", || laws::addition_is_associative(&large)).unwrap_err();
    let expected =
        "the law `addition_is_associative` fails for laws::faulty::Faulty<0>: (a + b) + c == a + (b + c)
  left:  -1
  right: 1
  with a = 0
  with b = 0
  with c = 1";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn a_panic_is_a_failure_and_shrinks_too() {
    let error = with_fault("addition panics", || laws::zero_is_neutral(&integers())).unwrap_err();
    assert!(error.to_string().ends_with("an operation panicked: five is too many\n  with a = 5"), "{error}");
}

#[test]
fn some_overflow_is_skipped_but_nearly_all_is_a_failure() {
    assert_eq!(laws::addition_is_associative(&Subject::new(any::<i64>())), Ok(()));
    for cases in [1, 256] {
        let error =
            laws::multiplication_is_associative(&Subject::new(any::<i64>()).cases(cases)).unwrap_err();
        assert!(error.to_string().contains("inputs were skipped"), "{error}");
    }
    let seldom_small = prop_oneof![1 => -9..=9_i64, 60 => Just(i64::MAX)];
    assert!(laws::addition_commutes(&Subject::new(seldom_small)).is_err());
}

#[test]
fn a_strategy_without_values_is_a_failure() {
    let error = laws::zero_is_neutral(&Subject::new((0..9_i64).prop_filter("never", |_| false))).unwrap_err();
    assert!(error.to_string().contains("the strategy gave no value"), "{error}");
}

#[test]
fn a_seed_fixes_the_inputs() {
    let failure = |seed| laws::addition_is_associative(&Subject::new(1.0..2.0_f64).seed(seed)).unwrap_err();
    assert_eq!(failure(1), failure(1));
    assert_ne!(failure(1), failure(2));
}

#[test]
fn the_macro_can_tell_that_a_type_is_hash() {
    use laws::hash_detection::Hashable;

    let plain = Subject::new((-9..=9_i128).prop_map(Integer::new));
    with_fault("the hash reads a cache", || {
        assert!(laws::eq_hash_and_is_zero_agree(&plain).is_ok());
        assert!(laws::eq_hash_and_is_zero_agree(&plain.with_hash_if_any()).is_err());
    });
}

#[test]
fn within_allows_for_rounding_and_no_more() {
    let close = within::<f64>(1e-9);
    assert!(close(&1e20, &(1e20 + 1e10)) && close(&0.0, &1e-10) && close(&f64::INFINITY, &f64::INFINITY));
    assert!(!close(&1.0, &1.000_001) && !close(&1.0, &f64::INFINITY) && !close(&f64::NAN, &f64::NAN));
}
