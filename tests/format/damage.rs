//! Data that is not what it claims gives an error that names the cause.

use std::fmt::Debug;

use ringwork::prelude::*;

use crate::load;

#[track_caller]
fn assert_refused<T: Debug>(outcome: serde_json::Result<T>, cause: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

type Plane = Poly<i64, Fixed<2>>;
const PLANE: &str = "poly<integer, [integer; 2]>";

#[test]
fn a_wrong_arity() {
    assert_refused(load::<Plane>("poly<integer, [integer; 3]>", "[]"), "not `poly<integer, [integer; 2]>`");
    assert_refused(load::<Plane>(PLANE, "[[[1,2,3],1]]"), "wrong arity");
    assert_refused(load::<Plane>(PLANE, "[[[1],1]]"), "wrong arity");
    assert_refused(load::<Indexed>("indexed", &format!("{:?}", vec![1; 70_000])), "65536 indexed variables");
}

#[test]
fn a_different_modulus() {
    assert_refused(load::<Poly<ModP<7>>>("poly<mod 11, named>", "[]"), "holds `poly<mod 11, named>`");
    assert_refused(load::<ModP<7>>("mod 7", r#""7""#), "not below the modulus 7");
    let bytes = postcard::to_allocvec(&ModP::<11>::new(3)).unwrap();
    assert!(postcard::from_bytes::<ModP<7>>(&bytes).is_err());
}

#[test]
fn a_zero_denominator() {
    let fraction =
        |text: &str| load::<Poly<BigRational>>("poly<rational, named>", &format!(r#"[[{{}},"{text}"]]"#));
    for text in ["1/0", "0/0", "1/-000"] {
        assert_refused(fraction(text), "zero denominator");
    }
    for text in ["", "1/", "/2", "1/2/3", "+1", "1_0", " 1", "0x10", "1e9", "--1", "١"] {
        assert_refused(fraction(text), "not a decimal integer");
    }
    let mut bytes = postcard::to_allocvec(&Poly::<BigRational>::one()).unwrap();
    let denominator = bytes.len() - 5;
    assert_eq!(std::mem::take(&mut bytes[denominator]), 2, "1 in postcard's zigzag");
    assert!(postcard::from_bytes::<Poly<BigRational>>(&bytes).is_err());
}

#[test]
fn an_overflow() {
    assert_refused(load::<Plane>(PLANE, r#"[[[0,0],"9223372036854775808"]]"#), "overflow");
    assert_refused(load::<Plane>(PLANE, r#"[[[0,0],"9223372036854775807"],[[0,0],1]]"#), "overflow");
    assert_refused(load::<Plane>(PLANE, "[[[2147483648,0],1]]"), "overflow");
    assert_refused(load::<Unsigned<1>>("[integer; 1]", "[-1]"), "overflow");
    assert_refused(load::<Named>("named", r#"{"x":2147483647,"x":1}"#), "overflow");
    assert_refused(load::<Poly<f32>>("poly<f32, named>", "[[{},1e39]]"), "overflow");
    assert_refused(load::<Poly<f32>>("poly<f32, named>", r#"[[{},"nan:0"]]"#), "not the bits of a NaN");
    // JSON's reader has rounded this already.
    assert_refused(
        load::<Poly<BigInt>>("poly<integer, named>", "[[{},100000000000000000001]]"),
        "in a string",
    );
    let wide = postcard::to_allocvec(&Poly::<i128, Fixed<2>>::constant(1 << 64)).unwrap();
    assert!(postcard::from_bytes::<Plane>(&wide).is_err());
}

#[test]
fn an_unknown_version_or_a_damaged_envelope() {
    let parse = |json: &str| serde_json::from_str::<Plane>(json);
    assert_refused(parse(r#"{"format_version":2,"anything":"else"}"#), "unknown format version 2");
    assert_refused(parse(&format!(r#"{{"value":[],"type":"{PLANE}","format_version":0}}"#)), "version 0");
    assert_refused(parse(&format!(r#"{{"type":"{PLANE}","value":[]}}"#)), "missing field `format_version`");
    assert_refused(parse(r#"{"format_version":1,"value":[]}"#), "missing field `type`");
    assert_refused(load::<Plane>(PLANE, r#"[],"value":[]"#), "duplicate field `value`");
    assert_refused(load::<Plane>(PLANE, r#"[],"extra":1"#), "unknown field");
    let mut bytes = postcard::to_allocvec(&Plane::one()).unwrap();
    bytes[0] = 2;
    assert!(postcard::from_bytes::<Plane>(&bytes).is_err());
}

#[test]
fn a_length_that_lies() -> ringwork::Result<()> {
    let bytes = postcard::to_allocvec(&"x^2 + 3y + 5".parse::<Plane>()?).unwrap();
    let (head, rest) = bytes.split_at(2 + PLANE.len());
    assert_eq!(rest[0], 3);
    for length in [0, 2, 3, 4, 1 << 40, u64::MAX] {
        let changed = [head, &postcard::to_allocvec(&length).unwrap(), &rest[1..]].concat();
        assert_eq!(postcard::from_bytes::<Plane>(&changed).is_ok(), length == 3, "{length}");
    }
    assert!((0..bytes.len()).all(|end| postcard::from_bytes::<Plane>(&bytes[..end]).is_err()));
    Ok(())
}

#[test]
fn a_length_that_lies_about_entries_without_data() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Trivial;
    impl ringwork::format::ViaSerde for Trivial {}

    let load = |length: u64| {
        let bytes = postcard::to_allocvec(&(1_u32, "[custom]", length, *b"\xffend")).unwrap();
        let loaded = ringwork::format::deserialize(&mut postcard::Deserializer::from_bytes(&bytes));
        loaded.ok().map(|list: Vec<Trivial>| list.len())
    };
    assert_eq!([1 << 20, (1 << 20) + 1, u64::MAX].map(load), [Some(1 << 20), None, None]);
}

#[test]
fn changed_bytes_give_an_error_or_a_sound_value() -> ringwork::Result<()> {
    let bytes = postcard::to_allocvec(&"(x/3 - 10^25 y^-1 + 1)^2".parse::<Poly<BigRational>>()?).unwrap();
    let (mut rng, mut loaded) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..5_000 {
        let mut changed = bytes.clone();
        changed[rng.usize(..bytes.len())] = if rng.bool() { rng.u8(..) } else { rng.u8(..3) };
        if let Ok(p) = postcard::from_bytes::<Poly<BigRational>>(&changed) {
            assert!(p.terms().all(|term| !term.1.is_zero()));
            assert_eq!(p.to_string().parse(), Ok(p));
            loaded += 1;
        }
    }
    assert!(loaded > 100);
    Ok(())
}
