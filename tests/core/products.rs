//! Products through the public API. Each way is also forced in the library's own tests.

use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::{Matrix, Word, poly, random};

#[test]
fn products_agree_with_the_definition_on_both_sides_of_the_small_thresholds() {
    let mut rng = Rng::with_seed(1);
    for (left, right) in (0..18).flat_map(|left| [1, 2, 5, 12, 13, 16, 70].map(|right| (left, right))) {
        let [a, b] = [left, right].map(|len| random::<i64, BTree>(&mut rng, len, 3, |rng| rng.i64(-3..=3)));
        assert_eq!(&a * &b, a.try_times_all_pairs(&b).unwrap());
    }
}

#[test]
fn coefficients_that_do_not_commute_keep_their_sides() {
    let mut rng = Rng::with_seed(2);
    for lens in [[3, 3], [20, 5], [5, 20], [10, 60], [60, 10], [300, 200]] {
        let matrix = |rng: &mut Rng| Matrix([[(); 2]; 2].map(|row| row.map(|()| rng.i64(-2..=2))));
        let [a, b] = lens.map(|len| random::<_, Flat>(&mut rng, len, 6, matrix));
        let expected = a.try_times_all_pairs(&b).unwrap();
        assert!(&a * &b == expected && a.par_mul(&b) == expected);
    }
}

#[test]
fn dense_products_in_an_exact_ring_of_ones_own_agree() {
    // Polynomials as coefficients are exact and have no word form, so these go to Karatsuba's product.
    let term = |e: i32| (Exponential([e - 7]), Poly::<i64, Fixed<1>, Flat>::var(0) * i64::from(e % 5) + 1);
    let [a, b] =
        [90, 130].map(|len| (0..len).filter(|e| e % 9 != 4).map(term).collect::<Poly<_, Fixed<1>, Flat>>());
    assert_eq!(&a * &b, a.try_times_all_pairs(&b).unwrap());
}

#[test]
fn named_products_agree_with_few_variables_and_with_many() {
    for count in [3, 9, 64, 65] {
        let sum = |step: usize| {
            (0..count)
                .step_by(step)
                .map(|k| poly::<i64>(&format!("{k}*v{k}^-1 + v{k}*v0 + v0^{k}")))
                .sum::<Poly<_>>()
        };
        let (a, b) = (sum(1), sum(2));
        assert_eq!(&a * &b, a.try_times_all_pairs(&b).unwrap());
    }
}

#[test]
fn zero_divisors_leave_no_zero_at_any_size() {
    assert_eq!(poly::<ModN<10>>("(2x + 1)(5x + 1)").to_string(), "7*x + 1");
    for base in
        ["(1 + x)^700", "(1 + x + y + z)^14", "(1 + x + y^2 + z^7 + x*t^5)^7", "(1 + x^900 + y^1000 + x*y)^6"]
    {
        let f = poly::<BigInt>(base).map_coefficients(|_| ModN::<10>::new(1));
        assert_eq!((2 * &f + 1) * (5 * &f + 1), 7 * &f + 1);
    }
}

#[test]
fn overflow_is_reported_exactly_when_the_result_does_not_fit() {
    for len in [3, 9, 30, 600] {
        let series = |c: i64, ratio: i64| {
            (0..len).map(|e| (Exponential([e]), c * ratio.pow(e as u32))).collect::<Poly<i64, Fixed<1>>>()
        };
        let (large, twos) = (series(i64::MAX, 1), series(2, 1));
        assert_eq!(large.try_times(&twos).unwrap_err().kind(), ErrorKind::Overflow);
        assert_eq!((&large * series(1, -1)).coefficient(&Exponential([2])), i64::MAX);
        let far = large.try_map_monomials(|m| Ok(Exponential([i32::MAX - m.0[0]]))).unwrap();
        assert_eq!(far.try_times(&series(1, -1)).unwrap_err().kind(), ErrorKind::Overflow);
    }
}

#[test]
fn float_products_keep_small_coefficients() {
    let dense: Poly<f64, Fixed<1>> =
        (0..300).map(|e| (Exponential([e]), if e == 299 { 0.1234 } else { 1e30 })).collect();
    let ones: Poly<f64, Fixed<1>> = (0..300).map(|e| (Exponential([e]), 1.0)).collect();
    assert_eq!((dense * ones).leading_term().map(|term| *term.1), Some(0.1234));
}

#[test]
fn polynomials_nest() {
    let read = |text| Poly::<Poly<i64>, Fixed<1>>::parse_with(text, &["x"]).unwrap();
    let product = read("(x + q)^8") * read("(x - q)^8");
    assert_eq!(product, read("(x^2 - q^2)^8"));
    assert_eq!(product.evaluate(&[poly("q + 1")]), poly("(2q + 1)^8"));
}

fn check_slices<M: Monomial>(a: &Poly<i64, M, Flat>, b: &Poly<i64, M, Flat>) -> usize {
    let slices: Vec<_> = a.product_slices(b).map(Result::unwrap).collect();
    assert!(slices.iter().all(|slice| !slice.is_zero()));
    assert!(slices.iter().flat_map(Poly::terms).eq((a * b).terms()));
    slices.len()
}

#[test]
fn slices_are_the_product_in_order() {
    let mut rng = Rng::with_seed(4);
    let mut factor = |len| random::<i64, Flat>(&mut rng, len, 1000, |rng| rng.i64(1..9));
    assert_eq!([check_slices(&factor(0), &factor(5)), check_slices(&factor(1), &factor(1))], [0, 1]);
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let (a, b) = (factor(300), factor(500));
    assert!([1, 2].into_iter().all(|threads| pool(threads).install(|| check_slices(&a, &b)) > 1));

    let letters: Poly<i64, Word, Flat> =
        [("a", 1), ("b", -1), ("", 1)].into_iter().map(|(word, c)| (Word::new(word), c)).collect();
    assert!(check_slices(&letters.pow(6), &letters.pow(6)) > 1);

    let large = factor(20).map_coefficients(|_| i64::MAX);
    let items: Vec<_> = large.product_slices(&large).collect();
    assert!(matches!(items[..], [Err(_)]));
}

#[test]
fn one_long_denominator_does_not_swell_all_the_terms() {
    // Over a common denominator, these would take 40 GB.
    let term = |exponent, coefficient| (Exponential([exponent]), coefficient);
    let mut long: Poly<BigRational, Fixed<1>> = (0..20_000).map(|k| term(k, BigRational::one())).collect();
    long.set_coefficient(Exponential([20_009]), BigRational::one() >> (1_u32 << 24));
    let short = (0..3).map(|k| term(k, BigRational::one())).collect();
    assert!(&long * &short == long.try_times_all_pairs(&short).unwrap());
}
