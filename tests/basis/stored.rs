//! The serde format.

use ringwork::prelude::*;

const FIXTURE: &str = include_str!("../fixtures/bases.json");

fn samples() -> Vec<AnyBasis<f64>> {
    let bernstein =
        Bernstein::new(&[1, 1], vec![0.1, -2.0, 3.0, 1e-300]).unwrap().with_error_bound(1e-9).unwrap();
    vec![bernstein.into(), Power::new(&[2], vec![1.0, 0.0, -0.5]).unwrap().restrict(0, &0.3, &0.7).into()]
}

#[test]
fn values_survive_a_round_trip_and_the_fixture_loads() {
    assert_eq!(serde_json::from_str::<Vec<AnyBasis<f64>>>(FIXTURE).unwrap(), samples());
    let bytes = postcard::to_allocvec(&samples()).unwrap();
    assert_eq!(postcard::from_bytes::<Vec<AnyBasis<f64>>>(&bytes).unwrap(), samples());
}

#[test]
fn damaged_data_is_refused() {
    for (good, bad) in [
        ("[1,1]", "[1,2]"),
        ("1e-9", "-1.0"),
        ("[0.3,0.7]", "[0.7,0.3]"),
        ("[[0.3,0.7]]", "[]"),
        ("f64", "f32"),
    ] {
        assert!(FIXTURE.contains(good));
        assert!(serde_json::from_str::<Vec<AnyBasis<f64>>>(&FIXTURE.replace(good, bad)).is_err(), "{bad}");
    }
}

#[test]
fn a_sturm_sequence_is_stored_as_its_polynomial() {
    let sturm = Dense::<i64>::from([-4, 0, 2]).try_sturm_sequence().unwrap();
    let json = serde_json::to_string(&sturm).unwrap();
    assert_eq!(json, r#"{"format_version":1,"type":"sturm sequence","value":["-2","0","1"]}"#);
    assert_eq!(serde_json::from_str::<ringwork::basis::Sturm>(&json).unwrap(), sturm);
}
