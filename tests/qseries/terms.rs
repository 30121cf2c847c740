use super::*;

#[test]
fn an_x_monomial_that_cancels_is_removed() {
    let mut s = QSeries::<i64>::new(2).unwrap();
    s.reserve(10);
    assert_eq!(s.set_coefficient(&[1, -2], -7, 4), 0);
    s.add_to_coefficient(&[1, -2], 3, &1);
    assert_eq!((s.coefficient(&[1, -2], -7), s.coefficient(&[0, 0], 0)), (4, 0));
    assert_eq!(s.q_polynomial(&[1, -2]).to_string(), "q^3 + 4*q^-7");
    assert_eq!((s.len(), s.as_map().len()), (2, 1));
    assert_eq!(s.set_coefficient(&[1, -2], -7, 0), 4);
    s.add_to_coefficient(&[1, -2], 3, &-1);
    s.set_coefficient(&[5, 5], 0, 0);
    assert!(s.is_zero() && s.as_map().is_empty());

    let mut s = series(1, "x1*q + 1");
    s -= series(1, "x1*q");
    assert_eq!(s.as_map().len(), 1);
    assert_eq!((series(1, "1 + x1*q") * series(1, "1 - x1*q")).as_map().len(), 2);
    assert!(s.try_set_q_polynomial(&[0], Poly::zero()).unwrap().is_one() && s.is_zero());
}

#[test]
fn maximum_degrees_are_advisory() {
    let mut s = QSeries::<i64>::new(3).unwrap().with_max_x_degrees(&[2, 4, 1]).unwrap();
    s.set_coefficient(&[9, -9, 9], 0, 1);
    assert_eq!(s.pow(2).coefficient(&[18, -18, 18], 0), 1);
    assert_eq!(s.clone().without_metadata().max_x_degrees(), [9, 0, 9]);
    s.clear();
    assert!(s.is_zero());
    assert_eq!((s.max_x_degrees(), s.block_sizes()), (vec![2, 4, 1], vec![Some(1), Some(3), Some(15)]));
}

#[test]
fn a_wrong_arity_is_an_error_and_changes_nothing() {
    let (mut s, other) = (series(2, "x1 + q"), series(1, "x1"));
    let outcomes = [
        kind(s.try_coefficient(&[1], 0)),
        kind(s.try_set_coefficient(&[1, 0, 0], 0, 1)),
        kind(s.try_add_to_coefficient(&[], 0, &1)),
        kind(s.try_q_polynomial(&[1])),
        kind(s.try_add_in_place(&other)),
        kind(s.try_sub_in_place(&other)),
        kind(s.try_plus(&other)),
        kind(s.try_minus(&other)),
        kind(s.try_times(&other)),
        kind(s.try_div_exact(&other)),
        kind(s.try_times_truncated(&other, &QFilter::new())),
        kind(s.try_truncate(&QFilter::new().max_x_exponent(2, 0))),
        kind(s.try_invert_variable(2)),
        kind(s.try_evaluate(&[1, 2, 3])),
        kind(s.clone().with_max_x_degrees(&[1])),
        kind(QSeries::from_poly(&s.to_poly(), 1)),
    ];
    assert_eq!(outcomes, [Some(ErrorKind::Mismatch); 16]);
    assert_eq!(s, series(2, "x1 + q"));
    assert_ne!(series(1, "q"), series(2, "q"));
    assert_eq!(kind(QSeries::<i64>::new(256)), Some(ErrorKind::LimitExceeded));
    assert_eq!(series(255, "x255 + q").pow(2), series(255, "x255^2 + 2*x255*q + q^2"));
}

#[test]
fn printing_is_sorted_by_x_and_then_by_q() {
    let s = series(2, "x1*q - 3*x1*q^-1 + 5 - x1^-1*x2^2 + x2^-1*q");
    assert_eq!(s.to_string(), "-x1^-1*x2^2 + x2^-1*q + 5 - 3*x1*q^-1 + x1*q");
    assert_eq!(s.display_first(5).to_string(), s.to_string());
    assert_eq!(s.display_first(4).to_string(), "-x1^-1*x2^2 + x2^-1*q + 5 - 3*x1*q^-1 + ... (1 more term)");
    assert_eq!(s.display_first(0).to_string(), "... (5 more terms)");
    assert_eq!(series(2, "0").display_first(0).to_string(), "0");
    assert_eq!(s.terms().nth(2), Some((vec![0, 0], 0, &5)));
}

// A dense array for either of these would not fit any memory.
#[test]
fn huge_degrees_cost_nothing() {
    let mut s = QSeries::<i64>::new(8).unwrap().with_max_x_degrees(&[9_000_000; 8]).unwrap();
    for term in 0..10 {
        s.set_coefficient(&std::array::from_fn::<_, 8, _>(|v| (term * term - v as i32) * 100_003), term, 1);
    }
    assert_eq!((&s * &s).len(), 55);
    assert_eq!(s.block_sizes()[2..4], [Some(9_000_001 * 9_000_001), None]);

    let wide = series(0, "q^1000000000 + q^-1000000000");
    assert_eq!((&wide * &wide).to_string(), "q^-2000000000 + 2 + q^2000000000");
    assert_eq!(kind(wide.try_pow(3)), Some(ErrorKind::Overflow));
}
