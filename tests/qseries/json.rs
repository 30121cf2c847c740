use serde_json::{Value, json};

use super::*;

fn read(text: &str) -> QSeries<i64> {
    QSeries::from_json(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn value(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn with_coefficient(c: &str) -> String {
    format!(r#"{{"terms": [{{"x": [0], "q": 0, "c": {c}}}]}}"#)
}

#[test]
fn export_is_sorted_and_quotes_what_a_double_would_round() {
    let s = series(2, "9007199254740992*x1*x2^-2*q - x1*x2^-2*q^-7 - 9007199254740993");
    let s = s.with_max_x_degrees(&[1, 1]).unwrap();
    let metadata = json!({"num_x_variables": 2, "max_x_degrees": [1, 1], "storage_type": "sparse"});
    let triplets = json!([
        {"x": [0, 0], "q": 0, "c": "-9007199254740993"},
        {"x": [1, -2], "q": -7, "c": -1},
        {"x": [1, -2], "q": 1, "c": 9_007_199_254_740_992_i64},
    ]);
    let grouped = json!([
        {"x": [0, 0], "q_terms": [{"q": 0, "c": "-9007199254740993"}]},
        {"x": [1, -2], "q_terms": [{"q": -7, "c": -1}, {"q": 1, "c": 9_007_199_254_740_992_i64}]},
    ]);
    assert_eq!(value(&s.to_json()), json!({"terms": triplets, "metadata": metadata}));
    assert_eq!(value(&s.to_grouped_json()), json!({"terms": grouped, "metadata": metadata}));
    for s in [s, series(3, "0"), series(0, "q")] {
        assert_eq!([&read(&s.to_json()), &read(&s.to_grouped_json())], [&s; 2]);
    }
}

#[test]
fn every_layout_reads_alike() {
    let expected = series(2, "2 - x1*q^-1 + 3*x2*q + 4*x1^2*x2");
    for text in [
        r#"{"terms": [{"c": 4, "q": 0, "x": [2, 1]}, {"x": [0, 0], "q": 0, "c": 1}, {"x": [1, 0], "q": -1, "c": -1},
            {"x": [0, 1], "q": 1.0, "c": 3.0}, {"x": [0, 0], "q": 0, "c": "1"}, {"x": [7, 7], "q": 0, "c": 0}]}"#,
        r#"{"metadata": null, "terms": [{"q_terms": [{"c": "2", "q": 0}], "x": [0, 0]}, {"x": [9, 9], "q_terms": []},
            {"x": [1, 0], "q_terms": [{"q": "-1", "c": " -1 "}]}, {"x": [0, 1], "q_terms": [{"q": 1, "c": "+3"}]},
            {"x": [2, 1], "q": 0, "c": 0.4e1, "note": "mixed"}]}"#,
        r#"{"coefficient_q_powers": [[[0, 2]], [[-1, -1]], [], [[1, "3"]], [], [[0, 4]]],
            "metadata": {"max_x_degrees": [2, 1], "num_x_variables": 2}}"#,
        r#"{"max_x_degrees": [2, 5], "coefficient_q_powers": [[[0, 2]], [[-1, -1]], [], [[1, 3]], [], [[0, 4]]]}"#,
    ] {
        assert_eq!(read(text), expected);
        assert_eq!(read(&format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"))), expected);
    }
    assert_eq!(
        read(r#"{"coefficient_q_powers": [[[0, 1]], [], [[3, -2]], []]}"#),
        series(1, "1 - 2*x1^2*q^3")
    );
    assert_eq!(read(r#"{"terms": []}"#), series(1, "0"));
}

#[test]
fn other_metadata_survives_with_every_digit() {
    let text = r#"{"name": "4_1 \" é ", "terms": [], "metadata": {"braid": [1, -2], "storage_type": "flint",
        "big": {"a b": 123456789012345678901234567890}, "num_x_variables": 1, "max_x_degrees": [-1]}}"#;
    let mut s = read(text);
    assert_eq!(s.metadata()["big"], r#"{"a b":123456789012345678901234567890}"#);
    let mut expected = value(text);
    expected["metadata"]["storage_type"] = "sparse".into();
    assert_eq!(value(&read(&s.to_grouped_json()).to_json()), expected);

    s.try_set_metadata("components", " 2 ").unwrap();
    assert_eq!(value(&(&s + 1).to_json())["metadata"]["components"], 2);
    assert_eq!(kind(s.try_set_metadata("braid", "[1,")), Some(ErrorKind::Format));
    assert_eq!(kind(s.try_set_metadata("num_x_variables", "3")), Some(ErrorKind::InvalidArgument));
}

#[test]
fn a_coefficient_too_large_for_the_ring_is_an_error() {
    let narrow = |c: &str| QSeries::<i32>::from_json(&with_coefficient(c)).map(|s| s.coefficient(&[0], 0));
    assert_eq!((narrow("2147483647"), narrow("\"-2147483648\"")), (Ok(i32::MAX), Ok(i32::MIN)));
    for c in ["2147483648", "\"-2147483649\"", "3e9", "123456789012345678901234567890"] {
        assert_eq!(kind(narrow(c)), Some(ErrorKind::Overflow), "{c}");
    }
    let twice = r#"{"coefficient_q_powers": [[[0, 2147483647], [0, 1]]]}"#;
    assert_eq!(kind(QSeries::<i32>::from_json(twice)), Some(ErrorKind::Overflow));
}

#[cfg(feature = "malachite")]
#[test]
fn coefficients_of_other_rings_are_exact() {
    let big = "-123456789012345678901234567890123456789012345678901";
    for c in [big.to_owned(), format!("\"{big}\"")] {
        let s = QSeries::<BigInt>::from_json(&with_coefficient(&c)).unwrap();
        assert_eq!(value(&s.to_json())["terms"][0]["c"], big);
    }
    assert_eq!(
        kind(QSeries::<BigInt>::from_json(&with_coefficient("1.2345678901234567e+30"))),
        Some(ErrorKind::Format)
    );
    let third = QSeries::<BigRational>::from_json(&with_coefficient("\"-1/3\"")).unwrap();
    assert_eq!(value(&third.to_json())["terms"][0]["c"], "-1/3");
    for c in [0.1, -1e300, 5e-324] {
        let s = series(1, "q").map_coefficients(|_| c);
        assert_eq!(QSeries::<f64>::from_json(&s.to_json()).unwrap(), s);
    }
}

#[test]
fn damaged_files_are_refused_with_a_place() {
    let coefficients =
        ["1.5", "null", "true", "[1]", "\"\"", "\"1,234\"", "\"2024-01-31\"", "\"9^9^9\"", "1e999999999"];
    let files = [
        "",
        "[]",
        "{}",
        "{\"é\": é}",
        r#"{"terms": [] "#,
        r#"{"terms": []} {}"#,
        r#"{"terms": {}}"#,
        r#"{"terms": [], "terms": []}"#,
        r#"{"terms": [], "coefficient_q_powers": []}"#,
        r#"{"terms": [{"x": [0], "q": 0}]}"#,
        r#"{"terms": [{"x": [0], "q": 0, "c": 1, "c": 2}]}"#,
        r#"{"terms": [{"x": [0.5], "q": 0, "c": 1}]}"#,
        r#"{"terms": [{"x": [0], "q": 2147483648, "c": 1}]}"#,
        r#"{"terms": [{"x": [0], "c": 2, "q_terms": []}]}"#,
        r#"{"terms": [{"x": [0], "q": 0, "c": 1}, {"x": [0, 0], "q": 0, "c": 1}]}"#,
        r#"{"terms": [{"x": [0], "q": 0, "c": 1}], "metadata": {"num_x_variables": 2}}"#,
        r#"{"terms": [], "metadata": {"num_x_variables": 2, "max_x_degrees": [1]}}"#,
        r#"{"terms": [], "metadata": {"num_x_variables": 4000000000}}"#,
        r#"{"terms": [], "metadata": {"num_x_variables": -1}}"#,
        r#"{"coefficient_q_powers": [[[0, 1, 2]]]}"#,
        r#"{"coefficient_q_powers": [[[0, 1]]], "metadata": {"num_x_variables": 2}}"#,
        r#"{"coefficient_q_powers": [[], [], [[0, 1]]], "metadata": {"max_x_degrees": [1, 0]}}"#,
    ];
    for text in files
        .map(String::from)
        .into_iter()
        .chain(coefficients.map(with_coefficient))
        .chain(["[".repeat(100_000)])
    {
        assert!(QSeries::<i64>::from_json(&text).is_err_and(|error| error.position().is_some()), "{text}");
    }
    for (text, cause) in
        [(" ", "empty"), ("{\"a\": 1,}", "comma"), ("[NaN]", "`NaN]`"), ("[1", "ends too soon")]
    {
        assert!(QSeries::<i64>::from_json(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    let error =
        QSeries::<i64>::from_json("{\"terms\": [\n  {\"x\": [1], \"q\": 0.5, \"c\": 1}]}").unwrap_err();
    assert_eq!(error.to_string(), "an exponent must be an integer, not `0.5` (line 2, column 19)");
}

#[test]
fn the_serde_format_is_stable_and_checked() {
    let fixture = include_str!("../fixtures/qseries.json").trim_end();
    let mut s = series(2, "3 - x1*x2^-2*q^-7").with_max_x_degrees(&[1, 1]).unwrap();
    s.try_set_metadata("braid", "[1, 1, 1]").unwrap();
    assert_eq!(serde_json::to_string(&s).unwrap(), fixture);
    let binary = postcard::to_allocvec(&s).unwrap();
    for loaded in
        [serde_json::from_str::<QSeries<i64>>(fixture).unwrap(), postcard::from_bytes(&binary).unwrap()]
    {
        assert_eq!(loaded.to_json(), s.to_json());
    }
    let one_variable = fixture.replace(":2,", ":1,").replace("[1,1],", "null,");
    for damaged in [one_variable, fixture.replace("[1,1,1]", "[1"), fixture.replace("braid", "storage_type")]
    {
        assert!(serde_json::from_str::<QSeries<i64>>(&damaged).is_err(), "{damaged}");
    }
}
