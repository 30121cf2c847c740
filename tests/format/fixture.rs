//! What version 1 wrote must go on loading, and be written again byte for byte.

use std::fmt::Debug;

use ringwork::algebra::FiniteMap;
use ringwork::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Each value takes a line of JSON and a line of postcard in hexadecimal.
struct Fixture(std::str::Lines<'static>);

impl Fixture {
    fn next_is<T: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, value: T) {
        let bytes = postcard::to_allocvec(&value).unwrap();
        let hexadecimal: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        let json = self.0.next().unwrap();
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
        assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
        assert_eq!(hexadecimal, self.0.next().unwrap());
        assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
    }
}

#[test]
fn version_1_is_unchanged() -> ringwork::Result<()> {
    let mut fixture = Fixture(include_str!("../fixtures/format-v1.txt").lines());
    fixture.next_is("q10^2 - 10^30 q2^-1 + 7".parse::<Poly<BigInt>>()?);
    fixture.next_is("x^2/3 - 5y".parse::<Poly<BigRational, Fixed<2>, Flat>>()?);
    fixture.next_is("3 x1 x4^-2 - 1".parse::<Poly<i32, Indexed, Hashed>>()?);
    fixture.next_is("x - y^2".parse::<Poly<ModP<7>, GradedRevLex<Unsigned<2>>>>()?);
    fixture.next_is("0.1x - 2.5e-300".parse::<Poly<f64>>()?);
    fixture.next_is(Poly::<Poly<i64>, Fixed<1>>::parse_with("(q + 1) x", &["x"])?);
    fixture.next_is(Poly::<i64>::zero());
    fixture.next_is(ModN::<12>::new(5));
    fixture.next_is(Named::from_powers([("α", 2), ("a b", -1)]));
    fixture.next_is(FiniteMap::<Symbol, i64>::from_iter([("pear".into(), 2), ("apple".into(), -3)]));
    assert_eq!(fixture.0.next(), None);
    Ok(())
}
