//! A truncated product or power is the full one, filtered, and bounds on degrees skip the work.

use std::cell::Cell;

use fastrand::Rng;
use ringwork::prelude::*;

type Laurent = Poly<i64, Fixed<3>, Flat>;
type Filter = TermFilter<'static, i64, Fixed<3>>;

fn random(rng: &mut Rng, terms: usize, reach: i32) -> Laurent {
    (0..terms).map(|_| (Exponential([(); 3].map(|()| rng.i32(-reach..=reach))), rng.i64(-3..=3))).collect()
}

/// A filter, and the same condition written out.
fn random_filter(rng: &mut Rng) -> (Filter, impl Fn(&Fixed<3>, &i64) -> bool + use<>) {
    let mut bound = |unused: i64| if rng.bool() { rng.i64(-6..=6) } else { unused };
    let (max_total, min_total, max_x, min_y) =
        (bound(i64::MAX), bound(i64::MIN), bound(i64::MAX), bound(i64::MIN));
    let (max_z, odd_only) = (rng.u32(..12), rng.bool());
    let filter = Filter::new().max_total_degree(max_total).min_total_degree(min_total).max_exponent(0, max_x);
    let more = Filter::new().min_exponent(1, min_y).max_abs_exponent(2, max_z);
    let keeps = move |monomial: &Fixed<3>, c: &i64| {
        let [x, y, z] = monomial.0.map(i64::from);
        (min_total..=max_total).contains(&(x + y + z))
            && (x <= max_x && y >= min_y && z.abs() <= i64::from(max_z))
            && (!odd_only || c % 2 != 0)
    };
    (filter.and(more.keep_if(move |_, c| !odd_only || c % 2 != 0)), keeps)
}

#[test]
fn a_product_is_the_full_one_filtered() {
    let (mut rng, mut kept) = (Rng::with_seed(1), 0);
    for round in 0..300 {
        let [a, b] =
            [[0, 1, 8, 9, 40, 120][round % 6], [8, 70][round / 6 % 2]].map(|n| random(&mut rng, n, 5));
        let (filter, keeps) = random_filter(&mut rng);
        let mut expected = &a * &b;
        expected.retain(keeps);
        assert_eq!(a.times_truncated(&b, &filter), expected, "round {round}");
        kept += expected.len();
    }
    assert!(kept > 10_000);
}

#[test]
fn a_power_keeps_the_terms_that_come_back() {
    let (mut rng, mut kept) = (Rng::with_seed(2), 0);
    for round in 0..200 {
        let (base, exponent) = (random(&mut rng, round % 7, 2), rng.u32(..10));
        let (filter, keeps) = random_filter(&mut rng);
        let mut expected = base.pow(exponent);
        expected.retain(keeps);
        assert_eq!(base.pow_truncated(exponent, &filter), expected, "round {round}");
        kept += expected.len();
    }
    assert!(kept > 500);
}

#[test]
fn an_empty_filter_drops_nothing() {
    let p = random(&mut Rng::with_seed(3), 20, 4);
    assert_eq!(p.times_truncated(&p, &Filter::new()), &p * &p);
    assert_eq!(p.pow_truncated(3, &Filter::default()), p.pow(3));
}

#[test]
fn terms_beyond_the_bounds_may_overflow() {
    let [x, y, _] = Laurent::vars();
    let low = Filter::new().max_total_degree(1);
    assert!((&x + 1).try_pow(1_000_000).is_err());
    assert_eq!((&x + 1).pow_truncated(1_000_000, &low), 1_000_000 * &x + 1);
    let run: Laurent = (0..20).map(|e| (Exponential([e, 0, 0]), if e == 19 { 1 << 40 } else { 1 })).collect();
    assert!(run.try_times(&run).is_err());
    assert_eq!(run.times_truncated(&run, &Filter::new().max_total_degree(37)).len(), 38);
    assert!(run.try_times_truncated(&run, &Filter::new().max_total_degree(38)).is_err());
    let far = y.pow(2_000_000_000) + 1;
    assert_eq!(far.times_truncated(&far, &low), Laurent::one());
}

#[test]
fn adding_filters_the_sum() {
    let filter = Filter::new().max_total_degree(2).keep_if(|_, &c| c < 5);
    let (mut p, x) = (Laurent::zero(), Exponential([1, 0, 0]));
    p.add_to_coefficient_truncated(Exponential([3, 0, 0]), &1, &filter);
    p.add_to_coefficient_truncated(x, &3, &filter);
    assert_eq!(p.to_string(), "3*x");
    assert!(p.try_add_to_coefficient_truncated(x, &i64::MAX, &filter).is_err());
    assert_eq!(p.to_string(), "3*x");
    p.add_to_coefficient_truncated(x, &3, &filter);
    assert!(p.is_zero());
}

#[test]
fn a_predicate_serves_any_monomial() {
    let p: Poly<i64, Exponential<u8>, Hashed> =
        [(Exponential(0), 1), (Exponential(1), 1)].into_iter().collect();
    let even = p.pow_truncated(4, &TermFilter::new().keep_if(|m: &Exponential<u8>, _| m.0.is_multiple_of(2)));
    assert_eq!(even.terms().map(|term| *term.1).collect::<Vec<_>>(), [1, 6, 1]);
}

thread_local!(static PRODUCTS: Cell<usize> = const { Cell::new(0) });

/// Wrapping integers that count their products.
#[derive(Clone, Debug, PartialEq)]
struct Counted(u64);

impl Additive for Counted {
    fn zero() -> Self {
        Self(0)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 = self.0.wrapping_add(other.0);
    }
}

impl Multiplicative for Counted {
    fn one() -> Self {
        Self(1)
    }

    fn times(&self, other: &Self) -> Self {
        PRODUCTS.set(PRODUCTS.get() + 1);
        Self(self.0.wrapping_mul(other.0))
    }
}

impl AbelianAdditive for Counted {}
impl Semiring for Counted {}

#[test]
fn the_dense_benchmark_at_half_its_degree_takes_under_a_fifth_of_the_pairs() {
    let factor: Poly<i64, Fixed<4>, Flat> = "(1 + x1 + x2 + x3 + x4)^20".parse().unwrap();
    let [a, b] = [&factor, &(&factor + 1)].map(|p| p.map_coefficients(|&c| Counted(c as u64)));
    let product = a.times_truncated(&b, &TermFilter::new().max_total_degree(20));
    assert!(5 * PRODUCTS.get() < a.len() * b.len(), "{} products", PRODUCTS.get());
    assert_eq!(product.len(), a.len());
    // C(40, 20) from the square, and 1 from the factor itself.
    assert_eq!(product.coefficient(&Exponential([20, 0, 0, 0])), Counted(137_846_528_820 + 1));
}
