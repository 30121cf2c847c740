//! Values come back as they were.

use std::fmt::Debug;

use fastrand::Rng;
use ringwork::format::Stored;
use ringwork::prelude::*;
use ringwork::rings::Num;
use serde::{Deserialize, Serialize};

use crate::{load, reloaded};

fn assert_round_trips<C: Semiring + Stored + Debug, M: PowerProduct + Stored>(
    variables: &[M::Variable],
    coefficient: impl Fn(&mut Rng) -> C,
) {
    let mut rng = Rng::with_seed(1);
    for len in 0..30 {
        let mut p = Poly::<C, M>::zero();
        for _ in 0..len {
            let monomial = M::from_powers(variables.iter().map(|variable| (variable, rng.i64(-3..=3))));
            p.set_coefficient(monomial, coefficient(&mut rng));
        }
        let hashed = p.clone().into_storage::<Hashed>();
        assert_eq!(serde_json::to_string(&hashed).unwrap(), serde_json::to_string(&p).unwrap());
        for flat in reloaded::<Poly<C, M, Flat>>(&hashed) {
            assert_eq!(flat.into_storage(), p);
        }
    }
}

fn big(rng: &mut Rng) -> BigInt {
    BigInt::from(rng.i128(..) >> rng.u32(..128)).power(rng.u64(1..4))
}

#[test]
fn every_ring_and_monomial_in_every_storage() {
    let names = ["x", "q10", "q2", "a \"b\"", ""].map(Symbol::new);
    assert_round_trips::<_, Named>(&names, big);
    assert_round_trips::<_, Indexed>(&[0, 2, 11], |rng| rng.i128(..) >> rng.u32(..128));
    assert_round_trips::<_, GradedLex<Fixed<2>>>(&[0, 1], |rng| ModP::<{ u64::MAX - 58 }>::new(rng.u64(..)));
    assert_round_trips::<_, Fixed<2>>(&[0, 1], |rng| {
        BigRational::from_integers(big(rng), big(rng).power(2).plus(&BigInt::one()))
    });
    assert_round_trips::<_, Fixed<2>>(&[0, 1], |rng| Num(rng.isize(..)));
}

#[derive(Serialize, Deserialize)]
struct Field<T: Stored>(#[serde(with = "ringwork::format")] T);

fn reloaded_field<T: Stored>(value: impl Stored) -> [T; 3] {
    reloaded(&Field(value)).map(|Field(value)| value)
}

#[test]
fn integers_keep_their_edges_and_change_their_width() {
    for value in [i128::MIN, i128::from(i64::MIN) - 1, i64::MIN.into(), i64::MAX.into(), 1 << 63, i128::MAX] {
        assert_eq!(reloaded_field::<i128>(BigInt::from(value)), [value; 3]);
        assert_eq!(reloaded_field::<BigInt>(value), [value; 3].map(BigInt::from));
    }
    assert_eq!(reloaded_field::<u128>(u128::MAX), [u128::MAX; 3]);
    assert_eq!(reloaded_field::<i8>(-128_i64), [-128; 3]);
}

#[test]
fn floats_keep_every_bit() {
    let mut rng = Rng::with_seed(2);
    let edges = [0.0, -0.0, 5e-324, f64::MAX, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -f64::NAN];
    for bits in edges.map(f64::to_bits).into_iter().chain((0..3_000).map(|_| rng.u64(..))) {
        assert_eq!(reloaded_field(f64::from_bits(bits)).map(f64::to_bits), [bits; 3]);
    }
    // The shortest digits of the first come back as its neighbour if they pass through an `f64`.
    let edges = [7.038_531e-26, -0.0, 1e-45, f32::MAX, f32::NEG_INFINITY];
    for bits in edges.map(f32::to_bits).into_iter().chain((0..3_000).map(|_| rng.u32(..))) {
        assert_eq!(reloaded_field(f32::from_bits(bits)).map(f32::to_bits), [bits; 3]);
    }
}

#[test]
fn loading_restores_the_invariants() {
    let terms =
        r#"[[{"x":1,"x":1,"y":0},"2/4"],[{"y":1},"0"],[{},3],[{"x":2},"-1/-2"],[{},"-3"],[{"z":1},"6/-3"]]"#;
    let p: Poly<BigRational> = load("poly<rational, named>", terms).unwrap();
    assert_eq!((p.to_string().as_str(), p.len()), ("x^2 - 2*z", 2));
    let padded: Poly<i64, Indexed> = load("poly<integer, indexed>", "[[[1,0,0],1],[[1],1]]").unwrap();
    assert_eq!(padded.to_string(), "2*x1");
}

#[test]
fn data_loads_in_another_order() -> ringwork::Result<()> {
    let [graded, ..] = reloaded::<Poly<i64, GradedLex<Named>>>(&"x + y^2".parse::<Poly<i64>>()?);
    assert_eq!(graded.to_string(), "y^2 + x");
    Ok(())
}

#[test]
fn a_run_time_modulus_must_be_set_first() {
    ringwork::runtime_modulus!(Chosen);
    assert!(serde_json::to_string(&Mod::<Chosen>::zero()).is_err());
    assert!(load::<Mod<Chosen>>("mod 7", "3").unwrap_err().to_string().contains("before it is set"));
    Chosen::set(7).unwrap();
    assert_eq!(reloaded::<Mod<Chosen>>(&ModP::<7>::new(3)), [Mod::<Chosen>::new(3); 3]);
}
