//! rug's numbers obey their laws, and give the answers that malachite's give.
#![cfg(all(feature = "rug", feature = "full"))]

use std::fmt::Display;

use proptest::prelude::*;
use ringwork::laws::Sample;
use ringwork::prelude::*;
use ringwork::rings::BigFloat;
use ringwork::{ErrorKind, Result, test_laws};
use rug::{Integer, Rational};

type Wide = BigFloat<200>;

test_laws!(integer: EuclideanDomain for Integer);
test_laws!(rational: Field for Rational, cases = 96);
test_laws!(float: Field for Wide, compare_with = |a, b| *(a - b).as_float().as_abs() < 1e-45);

fn product<C: Ring + Display>(left: &str, right: &str) -> Result<String> {
    let (left, right) = (left.parse::<Poly<C, Fixed<3>, Flat>>()?, right.parse()?);
    let product = left.try_times(&right)?;
    assert!(product == left.try_times_all_pairs(&right)?);
    Ok(product.to_string())
}

#[test]
fn products_agree_with_malachite() -> Result<()> {
    for scale in ["1", "2^31", "2^63", "10^60"] {
        let (left, right) = (format!("({scale} - x + 3y^-1 + z)^7"), format!("(1 + x^5 - {scale} y z)^9"));
        assert_eq!(product::<Integer>(&left, &right)?, product::<BigInt>(&left, &right)?);
        let (left, right) = (format!("{left}/6 + x/7"), format!("(x/{scale} - 2/3)^12"));
        assert_eq!(product::<Rational>(&left, &right)?, product::<BigRational>(&left, &right)?);
    }
    Ok(())
}

#[test]
fn long_dense_products_take_the_fast_path() {
    fn check<C: Ring + std::fmt::Debug>(value: impl Fn(i64) -> C) {
        let list: Vec<C> = (0..400).map(|index| value(index * index - 9_999).power(7)).collect();
        let mut expected = vec![C::zero(); 2 * list.len() - 1];
        for (index, left) in list.iter().enumerate() {
            expected[index..].iter_mut().zip(&list).for_each(|(sum, right)| sum.add_product(left, right));
        }
        assert_eq!(C::convolve(&list, &list), Some(Ok(expected)));
    }
    check(Integer::from);
    check(|numerator| Rational::from((numerator, 6)));
}

#[test]
fn a_power_that_would_abort_is_an_error() {
    assert_eq!(Integer::from(3).try_power(1 << 40).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(Rational::from((1, 3)).try_power(1 << 40).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(Integer::from(-1).try_power(u64::MAX), Ok(Integer::from(-1)));
}

#[test]
fn floats_keep_their_precision_and_report_their_range() -> Result<()> {
    let third = Wide::from_int(3).try_recip()?;
    assert_eq!((third.as_float().prec(), format!("{third:.50}")), (200, format!("3.{}e-1", "3".repeat(49))));
    assert_eq!("(x - 0.5)(x + 200)".parse::<Poly<Wide>>()?.to_string(), "x^2 + 199.5*x - 100");
    assert_eq!(Wide::from_int(2).try_power(1 << 40).unwrap_err().kind(), ErrorKind::Overflow);
    for text in ["1e999999999999", "1e-999999999999", "1/0"] {
        assert!(text.parse::<Poly<Wide>>().is_err(), "{text}");
    }
    Ok(())
}

fn converted<T: serde::de::DeserializeOwned + PartialEq + std::fmt::Debug>(
    value: &impl serde::Serialize,
) -> T {
    let from_json = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
    assert_eq!(postcard::from_bytes::<T>(&postcard::to_allocvec(value).unwrap()).unwrap(), from_json);
    from_json
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::with_cases(64)
    })]

    #[test]
    fn data_passes_between_rug_and_malachite(p: Poly<Integer>, q: Poly<BigRational>) {
        prop_assert_eq!(converted::<Poly<BigInt>>(&p).to_string(), p.to_string());
        prop_assert_eq!(converted::<Poly<Integer>>(&p), p);
        prop_assert_eq!(converted::<Poly<BigRational>>(&converted::<Poly<Rational>>(&q)), q);
    }

    #[test]
    fn floats_round_trip(value in Wide::samples(), exponent in 0..99_u64) {
        let p = Poly::<Wide>::constant((value / Wide::from_int(3)).power(exponent));
        prop_assert_eq!(&converted::<Poly<Wide>>(&p), &p);
        prop_assert_eq!(&p.to_string().parse::<Poly<Wide>>().unwrap(), &p);
        prop_assert!(serde_json::from_str::<Poly<BigFloat<64>>>(&serde_json::to_string(&p).unwrap()).is_err());
    }
}
