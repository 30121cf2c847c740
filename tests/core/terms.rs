//! Terms, sums and conversions, in every storage.

use fastrand::Rng;
use ringwork::prelude::*;

use crate::support::{hash, poly, random};

#[test]
fn the_opening_example_runs() -> ringwork::Result<()> {
    let p: Poly<BigInt> = "(1 + x + y^-1)^5".parse()?;
    assert_eq!(p.derivative("x"), 5 * poly::<BigInt>("(1 + x + 1/y)^4"));
    let [x, y, z] = Poly::<i64, Fixed<3>>::vars();
    let q = (1 + &x + 2 * &y).pow(3) * &z;
    assert_eq!(q.len(), 10);
    let r = Poly::<ModP<998_244_353>, Fixed<2>, Hashed>::parse_with("a^2 - b", &["a", "b"])?;
    assert_eq!(r.to_string(), "x^2 + 998244352*y");
    let s = Poly::<BigInt, Fixed<2>, Flat>::parse_with("(a + b)^40", &["a", "b"])?;
    assert_eq!((&s * &s).len(), 81);
    assert!((&x + &y).try_pow(67).is_err());
    Ok(())
}

fn stores_no_zero_and_fails_whole<B: Storage>() {
    let read = |text: &str| text.parse::<Poly<i64, Named, B>>().unwrap();
    let mut p = read("x^2 + x");
    p += read("1 - x^2");
    assert_eq!((p.to_string(), p.degree("x"), p.len()), ("x + 1".into(), Some(1), 2));
    let x = Named::from_powers([("x", 1)]);
    p.add_to_coefficient(x.clone(), &-1);
    assert_eq!((p.coefficient(&x), p.set_coefficient(Named::one(), 0)), (0, 1));
    assert_eq!((hash(&p), p.total_degree(), p.leading_term()), (hash(&Poly::<i64>::zero()), None, None));

    // Both the update of single entries and the merge.
    for len in [2, 200] {
        let mut full: Poly<i64, Fixed<1>, B> =
            (0..200).map(|e| (Exponential([e]), if e == 199 { i64::MAX } else { 1 })).collect();
        let (before, ones) = (full.clone(), (200 - len..200).map(|e| (Exponential([e]), 1)).collect());
        assert!(
            full.try_add_in_place(&ones).is_err()
                && full.try_add_to_coefficient(Exponential([199]), &1).is_err()
        );
        assert_eq!(full, before);
    }
}

#[test]
fn no_storage_keeps_a_zero_or_half_a_failed_sum() {
    stores_no_zero_and_fails_whole::<BTree>();
    stores_no_zero_and_fails_whole::<Hashed>();
    stores_no_zero_and_fails_whole::<Flat>();
}

#[test]
fn storages_agree_in_value_text_and_hash() {
    fn outcome<B: Storage>(seed: u64) -> (String, u64) {
        let mut rng = Rng::with_seed(seed);
        let [a, b, c] =
            [40, seed as usize, 3].map(|len| random::<i64, B>(&mut rng, len, 2, |rng| rng.i64(-2..=2)));
        let mut result = &a * &b - &c;
        result += &b;
        result -= [&a, &b, &c].into_iter().sum::<Poly<_, _, B>>();
        assert_eq!(result, &a * &b - &a - 2 * &c);
        (result.to_string(), hash(&result))
    }
    for seed in 0..40 {
        assert_eq!(outcome::<BTree>(seed), outcome::<Flat>(seed));
        assert_eq!(outcome::<BTree>(seed), outcome::<Hashed>(seed));
    }
}

#[test]
fn long_sums_and_products_of_iterators() {
    let x = Poly::<i64, Fixed<1>, Flat>::var(0);
    let sum: Poly<_, _, _> = (0..5000).map(|k| x.pow(k % 2000)).sum();
    assert_eq!((sum.len(), sum.evaluate(&[1])), (2000, 5000));
    assert_eq!((1..=3).map(|k| &x - k).product::<Poly<_, _, _>>().to_string(), "x^3 - 6*x^2 + 11*x - 6");
}

#[test]
fn degrees_and_variables() {
    let p = poly::<i64>("q10*q2^-3 + 4*a^1000000000");
    assert_eq!(p.variables(), ["a", "q2", "q10"]);
    assert_eq!((p.degree("q2"), p.min_degree("q2"), p.degree("z")), (Some(0), Some(-3), Some(0)));
    assert_eq!((p.total_degree(), p.leading_term().map(|term| *term.1)), (Some(1_000_000_000), Some(4)));
}

#[test]
fn conversions_keep_the_value_or_fail() {
    let p = poly::<i64>("a*b^-1 + 300*b^2");
    let fixed = p.try_convert_monomials::<GradedLex<Fixed<2>>>(&["a", "b"]).unwrap().into_storage::<Flat>();
    assert_eq!(fixed.to_string(), "300*y^2 + x*y^-1");
    assert_eq!(fixed.try_convert_monomials::<Named>(&["a", "b"]).unwrap().into_storage(), p);
    assert!(p.try_convert_monomials::<Fixed<2>>(&["a", "c"]).is_err());
    assert!(p.try_convert_monomials::<Unsigned<2>>(&["a", "b"]).is_err());
    assert!(fixed.try_convert_monomials::<Fixed<1>>(&[]).is_err());
    assert!(p.try_map_coefficients(|&c| i8::try_from_int(c)).is_err());
    assert_eq!(p.map_coefficients(|&c| ModN::<100>::from_int(c)).to_string(), "a*b^-1");
}

#[test]
fn scalars_mix_on_either_side() {
    let x = Poly::<f64>::var("x");
    assert_eq!((0.5 * &x - 1.25 + &x * 2).to_string(), "2.5*x - 1.25");
    assert_eq!((3 - poly::<BigRational>("x/2")).scale(&BigRational::from(2)).to_string(), "-x + 6");
}

#[test]
#[should_panic(expected = "overflow: a value does not fit i64")]
fn operators_panic_with_the_message_of_the_error() {
    let _ = poly::<i64>("x") * i64::MAX * 2;
}
