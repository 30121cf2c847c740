use fastrand::Rng;

use super::*;

fn random(rng: &mut Rng, count: usize, terms: usize) -> QSeries<i64> {
    let mut s = QSeries::new(count).unwrap();
    for _ in 0..terms {
        let x: Vec<i32> = (0..count).map(|_| rng.i32(-1..=1)).collect();
        s.add_to_coefficient(&x, rng.i32(-9..=9), &rng.i64(-5..=5));
    }
    s
}

#[test]
fn products_agree_with_the_definition() {
    let mut rng = Rng::with_seed(1);
    for (count, terms) in [0, 1, 3, 9].into_iter().flat_map(|count| [0, 1, 5, 70].map(|terms| (count, terms)))
    {
        let [a, b] = [terms, 40].map(|terms| random(&mut rng, count, terms));
        let mut expected = QSeries::new(count).unwrap();
        for (x, q, c) in a.terms() {
            for (y, r, d) in b.terms() {
                let sum: Vec<i32> = x.iter().zip(&y).map(|(x, y)| x + y).collect();
                expected.add_to_coefficient(&sum, q + r, &(c * d));
            }
        }
        assert_eq!(&a * &b, expected);
        assert_eq!(&expected / &b, a);
        assert_eq!(&a * &a, &a * a.clone());
    }
}

/// Runs at x-monomials within `reach`, which start up to `drift` apart and have a gap now and then.
fn runs<C: Ring>(rng: &mut Rng, [count, reach, len, drift, stride]: [i32; 5], bits: u64) -> QSeries<C> {
    let (mut s, scale) = (QSeries::new(2).unwrap(), C::from_int(2).power(bits));
    for _ in 0..count {
        let (x, start) = ([(); 2].map(|()| stride * rng.i32(-reach..=reach) + 1), rng.i32(-drift..=drift));
        for q in start..start + len {
            let below = C::from_int(rng.i64(1..4)).try_recip().unwrap_or_else(|_| C::one());
            let value =
                scale.minus(&C::from_int(rng.i64(1..4))).times(&C::from_int(rng.i64(-4..=9).signum()));
            s.set_coefficient(&x, stride * q + 1, value.times(&below));
        }
    }
    s
}

fn runs_multiply_as_flattened<C: Ring + std::fmt::Debug>(sizes: &[u64]) {
    let mut rng = Rng::with_seed(3);
    // A full box, with and without strides; scattered runs, near and far in q; either side of a long run.
    let shapes = [
        [9, 1, 100, 3, 1],
        [9, 1, 100, 0, 3],
        [7, 40, 30, 20, 2],
        [9, 1, 21, 100_000_000, 1],
        [5, 9, 8, 0, 1],
        [5, 9, 10, 0, 1],
    ];
    for (shape, &bits) in shapes.iter().flat_map(|shape| sizes.iter().map(move |bits| (*shape, bits))) {
        let [a, b] = [(); 2].map(|()| runs::<C>(&mut rng, shape, bits));
        for (a, b) in [(&a, &b), (&a, &a)] {
            let flattened =
                a.to_poly().try_times(&b.to_poly()).and_then(|product| QSeries::from_poly(&product, 2));
            assert_eq!(a.try_times(b), flattened, "{shape:?}, {bits} bits");
        }
    }
}

#[test]
fn long_runs_multiply_as_flattened_series_do() {
    runs_multiply_as_flattened::<i64>(&[3, 20, 40]);
    runs_multiply_as_flattened::<ModP<7>>(&[3]);
    #[cfg(feature = "malachite")]
    {
        runs_multiply_as_flattened::<BigInt>(&[30, 50, 59, 62, 63, 200]);
        runs_multiply_as_flattened::<BigRational>(&[5]);
    }
    let edge = series(1, "x1^2000000000*(1 + q)^9");
    assert_eq!(kind(edge.try_times(&edge)), Some(ErrorKind::Overflow));
    // One x-monomial of this product cancels.
    assert_eq!((series(1, "(1 + x1)*(1 + q)^20") * series(1, "(1 - x1)*(1 + q)^20")).as_map().len(), 2);
}

#[test]
fn every_operator_has_every_form() {
    let (a, b) = (series(1, "x1 + q"), series(1, "x1 - q"));
    let mut s = a.clone();
    s *= &b;
    s += a.clone();
    s -= &b;
    s *= 3;
    s += 1;
    assert_eq!(s, series(1, "3*x1^2 - 3*q^2 + 6*q + 1"));
    assert_eq!(2 * &a - (1 - b.clone()) + -&a, series(1, "2*x1 - 1"));
    assert_eq!(-a.scale(&2), &a * -2);
    assert!(a.map_coefficients(|_| 0_i64).is_zero());
}

#[test]
fn overflow_leaves_the_series_as_it_was() {
    let mut s = series(1, "x1 + 9223372036854775807*q");
    let before = s.clone();
    assert_eq!(kind(s.try_add_in_place(&series(1, "x1 + q"))), Some(ErrorKind::Overflow));
    assert_eq!(kind(s.try_add_to_coefficient(&[0], 1, &1)), Some(ErrorKind::Overflow));
    assert_eq!(kind(s.try_times(&before)), Some(ErrorKind::Overflow));
    assert_eq!(s, before);
}

#[test]
fn variables_invert_and_take_values() {
    let s = series(2, "x1^2*x2^-1*q + 3*x2 - q^-2");
    assert_eq!(s.invert_variable(1), series(2, "x1^2*x2*q + 3*x2^-1 - q^-2"));
    assert_eq!(s.try_invert_q().unwrap(), series(2, "x1^2*x2^-1*q^-1 + 3*x2 - q^2"));
    assert_eq!(s.evaluate(&[3, -1]).to_string(), "-9*q - 3 - q^-2");
    assert_eq!(kind(s.try_evaluate(&[1, 2])), Some(ErrorKind::NotDivisible));
    assert_eq!(kind(s.try_evaluate(&[1, 0])), Some(ErrorKind::NotDivisible));
    let point = ["q + 1", "q^2"].map(|text| text.parse().unwrap());
    assert_eq!(s.try_evaluate_in(&point).unwrap().to_string(), "3*q^2 + q + 2 + q^-1 - q^-2");

    let mut edge = series(1, "0");
    edge.set_coefficient(&[i32::MIN], i32::MIN, 1);
    assert_eq!(
        [kind(edge.try_invert_variable(0)), kind(edge.try_invert_q())],
        [Some(ErrorKind::Overflow); 2]
    );
}

#[test]
fn filters_tell_the_xs_from_q() {
    let filter =
        QFilter::new().max_total_x_degree(1).min_x_exponent(0, -1).max_x_exponent(1, 1).max_abs_q_exponent(9);
    let filter = filter
        .and(QFilter::new().max_q_exponent(8).min_q_exponent(-20).keep_if(|x, q, &c| x[1] != q && c != 2));
    let keeps = |x: &[i32], q: i32, c: i64| {
        x[0] + x[1] <= 1 && x[0] >= -1 && x[1] <= 1 && (-9..=8).contains(&q) && x[1] != q && c != 2
    };
    let a = random(&mut Rng::with_seed(2), 2, 30);
    let (mut full, mut added) = (a.pow(3), series(2, "0"));
    let expected: Vec<_> = full.terms().filter(|(x, q, c)| keeps(x, *q, **c)).collect();
    let power = a.try_pow_truncated(3, &filter).unwrap();
    assert!(expected.len() > 100 && power.terms().eq(expected));
    assert_eq!(a.pow(2).try_times_truncated(&a, &filter).unwrap(), power);
    full.terms().for_each(|(x, q, c)| added.try_add_to_coefficient_truncated(&x, q, c, &filter).unwrap());
    full.try_truncate(&filter).unwrap();
    assert_eq!([&full, &added], [&power; 2]);
}

#[test]
fn the_q_pochhammer_product_obeys_eulers_pentagonal_number_theorem() {
    const ORDER: i32 = 100;
    let filter = QFilter::new().max_abs_q_exponent(ORDER as u32);
    let mut product = series(1, "1");
    for k in 1..=ORDER {
        product = product.try_times_truncated(&series(1, &format!("1 - x1*q^{k}")), &filter).unwrap();
    }
    // 100 is the sum of two distinct parts in 49 ways.
    assert_eq!(product.coefficient(&[2], ORDER), 49);
    let pentagonal = (-ORDER..=ORDER).map(|k| (k * (3 * k - 1) / 2, if k % 2 == 0 { 1 } else { -1 }));
    let pentagonal =
        pentagonal.filter(|term| term.0 <= ORDER).map(|(e, c)| (ringwork::qseries::QPower(e), c));
    assert_eq!(product.evaluate(&[1]), pentagonal.collect());
}
