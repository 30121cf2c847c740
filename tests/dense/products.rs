use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::*;

fn check<C: Semiring>(left: &Dense<C>, right: &Dense<C>) {
    let lengths = (left.len(), right.len());
    assert!(left * right == naive_product(left, right), "lengths {lengths:?}");
    assert!(right * right == naive_product(right, right), "the square, lengths {lengths:?}");
}

/// On both sides of the switches to loops, to vectors, to one prime's transforms and to three primes', and in blocks.
const LENGTHS: [(usize, usize); 12] = [
    (0, 3),
    (1, 1),
    (4, 3),
    (5, 4),
    (13, 3),
    (8, 5),
    (17, 16),
    (78, 77),
    (80, 80),
    (181, 180),
    (190, 192),
    (2200, 40),
];

fn check_modulus<C: Ring>() {
    let mut rng = Rng::with_seed(1);
    for (len, other_len) in LENGTHS {
        check::<C>(&residues(&mut rng, len), &residues(&mut rng, other_len));
    }
    // The largest residues make the largest sums.
    for len in [4, 18, 19, 61, 200] {
        let expected = (0..2 * len - 1).map(|k| C::from_int((k + 1).min(2 * len - 1 - k))).collect();
        for value in [1, -1] {
            let factor = Dense::new(vec![C::from_int(value); len as usize]);
            assert!(&factor * &factor.clone() == expected, "length {len}");
        }
    }
}

#[test]
fn every_kind_of_modulus_multiplies() {
    ringwork::runtime_modulus!(Late);
    Late::set((1 << 32) + 15).unwrap();
    check_modulus::<Mod<Late>>();
    check_modulus::<F>();
    check_modulus::<ModP<641>>();
    check_modulus::<ModP<1_000_000_007>>();
    check_modulus::<ModN<1>>();
    check_modulus::<ModN<{ 1 << 31 }>>();
    // Even, and with the form of a prime that has roots.
    check_modulus::<ModN<{ 1 << 32 }>>();
    check_modulus::<ModN<{ 257 * 65537 }>>();
    check_modulus::<ModN<{ u64::MAX }>>();
}

#[test]
fn zero_divisors_leave_no_zero_on_top() {
    let [left, right] = ["2x + 1", "5x + 1"].map(parse::<ModN<10>>);
    assert_eq!((&left * &right).to_string(), "7*x + 1");
    for len in [30, 300] {
        let [left, right] = [2, 5].map(|value| Dense::new(vec![ModN::<10>::new(value); len]) + 1);
        let product = &left * &right;
        assert_eq!((product.len(), product), (len, &left + &right - 1));
    }
}

#[test]
fn long_products_agree_with_their_values_on_any_number_of_threads() {
    let mut rng = Rng::with_seed(2);
    let (left, right, point) = (residues::<F>(&mut rng, 70_001), residues(&mut rng, 66_000), F::new(12345));
    let (wide, narrow, at) = (integers(&mut rng, 1500, 700), integers(&mut rng, 900, 300), F::new(77));
    let image = |p: &Dense<Z>| {
        let reduce = |value: &Z| F::from_int((&(value % Z::from(998_244_353))).try_into().unwrap());
        p.map_coefficients(reduce).evaluate(&at)
    };
    let work = || {
        assert_eq!((&left * &right).evaluate(&point), left.evaluate(&point) * right.evaluate(&point));
        assert_eq!(image(&(&wide * &narrow)), image(&wide) * image(&narrow));
    };
    #[cfg(feature = "parallel")]
    for threads in [1, 3] {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work);
    }
    #[cfg(not(feature = "parallel"))]
    work();
}

#[test]
fn integers_of_every_length_multiply() {
    let mut rng = Rng::with_seed(3);
    for bits in (1..135).step_by(3).chain([63, 64, 127, 128, 192, 256, 1000]) {
        let (other_bits, len) = (rng.usize(1..=bits), rng.usize(1..90));
        check(&integers(&mut rng, len, bits), &integers(&mut rng, 60, other_bits));
    }
    check(&integers(&mut rng, 5, 30_000), &integers(&mut rng, 4, 20_000));
    check(&integers(&mut rng, 1200, 9), &integers(&mut rng, 70, 5));
}

#[test]
fn the_largest_integers_of_each_length_multiply() {
    for bits in (1..120_u32).chain([128, 256]) {
        let (len, largest) = (128, (Z::one() << bits) - Z::one());
        let factor = Dense::new(vec![largest.clone(); len]);
        let square = -&largest * &largest;
        let expected: Dense<Z> =
            (0..2 * len - 1).map(|k| Z::from((k + 1).min(2 * len - 1 - k)) * &square).collect();
        assert!(&factor * -&factor == expected, "{bits} bits");
    }
}

#[test]
fn a_giant_coefficient_does_not_widen_the_others() {
    let mut sparse = Dense::term(200_000, Z::one());
    sparse.set_coefficient(0, Z::one() << 1_000_000);
    assert_eq!((&sparse * &sparse).coefficient(200_000), Z::one() << 1_000_001);
}

#[test]
fn fractions_multiply() {
    let mut rng = Rng::with_seed(4);
    for (len, other_len) in [(2, 9), (3, 3), (40, 30)] {
        check(&fractions(&mut rng, len, 70), &fractions(&mut rng, other_len, 5));
    }
    let unrelated = random(60, || Q::from(1) / Q::from(rng.u64(1..)));
    check(&unrelated, &fractions(&mut rng, 4, 5));
}

#[test]
fn fixed_widths_give_the_exact_product_or_an_overflow() {
    let mut rng = Rng::with_seed(5);
    let (mut fitting, mut overflowing) = (0, 0);
    for _ in 0..150 {
        let (len, bits) = (rng.usize(1..70), rng.usize(28..34));
        let (left, right) = (integers(&mut rng, len, bits), integers(&mut rng, 40, 31));
        let narrow = |p: &Dense<Z>| {
            p.coefficients().iter().map(|c| i64::try_from(c).ok()).collect::<Option<Dense<_>>>()
        };
        let product = narrow(&left).unwrap().try_times(&narrow(&right).unwrap());
        *if product.is_ok() { &mut fitting } else { &mut overflowing } += 1;
        assert_eq!(product.map_err(|error| error.kind()), narrow(&(left * right)).ok_or(ErrorKind::Overflow));
    }
    assert!(fitting > 20 && overflowing > 20);
    // The terms of these products are far larger than their sums.
    let x = Dense::<i64>::var();
    assert_eq!((&x + 1).pow(60) * (&x - 1).pow(60), (x.pow(2) - 1).pow(60));
    assert_eq!(Dense::from([1_i8, 2, 1]) * Dense::from([-40, 80, -40]), Dense::from([-40, 0, 80, 0, -40]));
    assert_eq!(kind((&x + 1).try_pow(67)), ErrorKind::Overflow);
    assert_eq!((&x + 1).pow(66).coefficient(33), 7_219_428_434_016_265_740);
    let huge = Dense::new(vec![u128::MAX / 30; 30]);
    check(&huge, &Dense::new(vec![1; 30]));
    assert_eq!(kind(huge.try_times(&Dense::new(vec![2; 30]))), ErrorKind::Overflow);
}

#[test]
fn karatsuba_keeps_the_order_of_factors() {
    let mut rng = Rng::with_seed(6);
    for (len, other_len) in [(23, 23), (24, 24), (25, 47), (49, 25), (130, 26), (24, 100), (97, 97)] {
        check(&matrices(&mut rng, len), &matrices(&mut rng, other_len));
    }
    let units = Dense::from([[0, 0, 1, 0], [0, 1, 0, 0]].map(|entries| Matrix(entries.map(F::new))));
    assert_eq!(units.pow(2), Dense::var());
}

#[test]
fn a_small_float_survives_beside_a_large_one() {
    let product = parse::<f64>("0.1234 x^165 + 1e30 x^82") * Dense::var();
    assert_eq!(product, parse("0.1234 x^166 + 1e30 x^83"));
    let dense = Dense::new([vec![1e30; 300], vec![0.1234]].concat());
    assert_eq!((&dense * Dense::new(vec![1.0; 300])).leading_coefficient(), Some(&0.1234));
}

#[test]
fn powers_and_products_of_many() {
    let base = parse::<Z>("3x^4 - x^2");
    let mut expected = Dense::one();
    for exponent in 0..20 {
        assert_eq!(base.pow(exponent), expected);
        expected *= &base;
    }
    assert_eq!(Dense::<Z>::zero().pow(0), Dense::one());
    assert_eq!(kind(Dense::<F>::var().try_pow(1_000_000_000)), ErrorKind::LimitExceeded);
    assert_eq!(kind(parse::<Z>("x + 1").try_pow(100_000_000)), ErrorKind::LimitExceeded);
    let mut rng = Rng::with_seed(7);
    let factors = [3, 1, 1, 9, 2, 2, 2, 5, 1].map(|len| matrices(&mut rng, len));
    assert_eq!(factors.iter().product::<Dense<_>>(), factors.iter().fold(Dense::one(), |a, b| a * b));
}

#[test]
fn a_ring_with_its_own_convolution_is_asked() {
    let factor = Dense::new(vec![Four::one(); 3]);
    let before = CONVOLUTIONS.get();
    assert_eq!(&factor * &factor, naive_product(&factor, &factor));
    assert_eq!(factor.try_series_times(&factor, 3), Ok(naive_product(&factor, &factor).truncated(3)));
    assert_eq!(CONVOLUTIONS.get(), before + 2);
}
