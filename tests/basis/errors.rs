//! Bad arguments are clear errors, in both bases.

use ringwork::ErrorKind::{self, InvalidArgument, LimitExceeded, Mismatch, NotDivisible, Overflow};
use ringwork::Result;
use ringwork::basis::{MAX_AXES, MAX_DEGREE};
use ringwork::prelude::*;

use super::{both, poly};

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn construction_checks_its_input() {
    refused(Bernstein::new(&[1], vec![0.0, f64::NAN]), InvalidArgument, "coefficient 1 is NaN");
    refused(Power::new(&[0], vec![f64::INFINITY]), InvalidArgument, "infinite");
    refused(Power::new(&[1, 2], vec![0.0; 5]), Mismatch, "need 6 coefficients, not 5");
    refused(Bernstein::<f64>::new(&[usize::MAX], vec![]), LimitExceeded, "degree");
    refused(Bernstein::<f64>::new(&[1; 25], vec![]), LimitExceeded, "more coefficients");
    refused(Bernstein::new(&[0; MAX_AXES + 1], vec![0.0]), LimitExceeded, "axes");
    let on = |text, sides: &[(&str, _)]| Bernstein::<f64>::from_poly(&poly(text), sides);
    refused(on("x*y", &[("x", 0.0..=1.0)]), Mismatch, "y has no range");
    refused(on("1/x", &[("x", 1.0..=2.0)]), InvalidArgument, "negative power");
    refused(on("x", &[("x", 2.0..=1.0)]), InvalidArgument, "empty range");
    refused(on("x", &[("x", 0.0..=f64::INFINITY)]), InvalidArgument, "infinite");
    refused(on("x", &[("x", 0.0..=1.0), ("x", 0.0..=1.0)]), InvalidArgument, "twice");
    refused(on("x^2000000000", &[("x", 0.0..=1.0)]), LimitExceeded, "degree");
    refused(on("x^4000", &[("x", 1e-300..=1.0)]), LimitExceeded, "exact coefficients");
    refused(on("x^2", &[("x", 0.0..=1e200)]), Overflow, "f64");
}

#[test]
fn operations_check_their_arguments() {
    let plane = AnyBasis::from(Bernstein::new(&[1, 1], vec![1.0; 4]).unwrap());
    for p in both::<f64>("x^2 - 3") {
        refused(p.try_evaluate(&[0.5, 0.5]), Mismatch, "2 values");
        refused(p.try_evaluate(&[f64::NAN]), InvalidArgument, "NaN");
        refused(p.try_evaluate(&[1e200]), Overflow, "f64");
        refused(p.try_evaluate_many(&[0.5, f64::NAN]), InvalidArgument, "NaN");
        refused(p.try_evaluate_many(&[1e200]), Overflow, "f64");
        refused(p.try_evaluate_with_bound(&[1.5]), InvalidArgument, "outside [0, 1]");
        refused(p.try_restrict(0, &0.7, &0.3), InvalidArgument, "empty");
        refused(p.try_restrict(0, &-0.1, &0.3), InvalidArgument, "outside");
        refused(p.try_split(0, &f64::NAN), InvalidArgument, "NaN");
        for result in
            [p.try_restrict(1, &0.0, &1.0), p.try_derivative(1), p.try_integral(1), p.try_raise_degree(1, 3)]
        {
            refused(result, Mismatch, "no axis 1");
        }
        refused(p.try_raise_degree(0, 1), InvalidArgument, "cannot be raised");
        refused(p.try_raise_degree(0, MAX_DEGREE + 1), LimitExceeded, "degree");
        refused(p.try_raise_degree(0, usize::MAX), LimitExceeded, "degree");
        refused(p.try_plus(&plane), Mismatch, "axes");
        refused(p.try_times(&plane), Mismatch, "axes");
        refused(p.try_scale(&f64::NAN), InvalidArgument, "NaN");
        refused(p.try_scale(&f64::MAX), Overflow, "f64");
        refused(p.try_range(&0.0), InvalidArgument, "tolerance");
        refused(p.clone().with_error_bound(-1.0), InvalidArgument, "error bound");
        refused(p.try_div_rem(&p.scale(&0.0)), NotDivisible, "division by zero");
        refused(p.try_div_rem(&p.clone().with_error_bound(1.0).unwrap()), NotDivisible, "may be zero");
        refused(p.try_div_rem(&plane), Mismatch, "one axis");
        refused(p.scale(&0.0).try_count_roots(..), InvalidArgument, "zero polynomial");
        refused(p.try_count_roots(1.0..=0.0), InvalidArgument, "above");
        refused(p.try_to_poly::<f64, Named, BTree>(&[("x", 1.0..=1.0)]), InvalidArgument, "a point");
    }
    refused(plane.try_sturm_sequence(), Mismatch, "one axis");
    refused(plane.try_evaluate_many(&[0.5; 3]), Mismatch, "3 values");
}

#[test]
fn a_failed_split_leaves_its_buffers() {
    let huge = Bernstein::new(&[1], vec![f64::MAX; 2]).unwrap();
    let (mut left, mut right) = (Bernstein::default(), Bernstein::default());
    refused(huge.try_split_into(0, &0.3, &mut left, &mut right), Overflow, "f64");
    assert_eq!((left, right), Default::default());
}
