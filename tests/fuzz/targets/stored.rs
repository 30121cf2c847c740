//! Loading with serde, from JSON and from postcard.
#![no_main]

use ringwork::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// What loads must save and load back the same. Saved forms are compared, since a NaN equals nothing.
fn check<T: Serialize + DeserializeOwned>(bytes: &[u8]) {
    for value in
        [serde_json::from_slice::<T>(bytes).ok(), postcard::from_bytes(bytes).ok()].into_iter().flatten()
    {
        let (json, binary) = (serde_json::to_string(&value).unwrap(), postcard::to_allocvec(&value).unwrap());
        assert_eq!(postcard::to_allocvec(&serde_json::from_str::<T>(&json).unwrap()).unwrap(), binary);
        assert_eq!(serde_json::to_string(&postcard::from_bytes::<T>(&binary).unwrap()).unwrap(), json);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check::<Poly<BigInt>>(bytes);
    check::<Poly<BigRational, Fixed<2>, Flat>>(bytes);
    check::<Poly<i32, Indexed, Hashed>>(bytes);
    check::<Poly<f64>>(bytes);
    check::<Dense<ModP<7>>>(bytes);
    check::<Dense<BigRational>>(bytes);
    check::<ringwork::dense::Barycentric<f64>>(bytes);
    check::<QSeries<BigInt>>(bytes);
    check::<ringwork::Expr>(bytes);
    check::<ringwork::basis::Bernstein<f64>>(bytes);
    check::<ringwork::basis::Power<BigRational>>(bytes);
    check::<ringwork::basis::AnyBasis<f64>>(bytes);
    check::<ringwork::roots::RealRoot>(bytes);
    check::<ringwork::solve::System>(bytes);
    check::<ringwork::solve::Solutions>(bytes);
});
