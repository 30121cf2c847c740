//! Systems as text and as stored data.

use ringwork::ErrorKind;
use ringwork::prelude::*;

use super::{solve, system};

const PLAIN: &str = "x in [-10, 10]\ny in [-10, 10]\nx^2 + y^2 = 2\ny = x/3\n";

#[test]
fn spellings_of_one_system_read_alike() {
    let spellings = [
        PLAIN.replace('\n', "\r\n"),
        PLAIN.replace('\n', "\r"),
        PLAIN.replace('\n', "; # a note, with = and [\n\n"),
        PLAIN.replace(' ', "\u{a0}\t"),
        format!("\u{feff}{PLAIN}"),
        "x² + y² == 2,\n  y - x/3 = 0\nx, y ∈ [−1e1, 20/2]".to_owned(),
    ];
    spellings.iter().for_each(|text| assert_eq!(system(text), system(PLAIN), "{text:?}"));
    let equations: [Poly<BigRational>; 2] = ["x^2 + y^2 - 2", "y - x/3"].map(|text| text.parse().unwrap());
    assert_eq!(System::new(&equations, &[("x", -10..=10), ("y", -10..=10)]).unwrap(), system(PLAIN));
}

#[test]
fn printed_text_reads_back() {
    for text in
        [PLAIN, "\"a=#,\", in, pi, x_{1} in [-1/3, 0.5] | \"a=#,\" = in | pi = 1/7 | 0 = 0 | x_1^2 = pi"]
    {
        assert_eq!(system(text).to_string().parse::<System>().unwrap(), system(text));
    }
    for found in solve("x in [-1e20, 1e20] | (x - 1e-9/3)(x + 1e19/3) = 0").boxes() {
        let line = found.to_string();
        let ends: Vec<f64> =
            line.strip_prefix("unique ").unwrap().split(' ').map(|end| end.parse().unwrap()).collect();
        assert_eq!([(ends[0], ends[1])], found.sides());
    }
}

#[test]
fn an_error_names_its_cause_and_its_line() {
    let cases = [
        ("x in [0, 1]|# note|x + z = 1", "`z` is not one of the declared", 3, 5),
        ("x in [0, 1]|x = 1|x = z", "`z` is not one of the declared", 3, 5),
        ("x = 1|x in [2, 1]", "empty range", 2, 1),
        ("x in [0, 1]|x = 1|x = 2", "not square: it has 2 equations and 1 unknown", 3, 1),
        ("x in [0, 1]|y in [0, 1]|x = 1", "not square: it has 1 equation and 2 unknowns", 2, 1),
        ("x in [0, 1]|x in [0, 2]", "has a range already", 2, 1),
        ("# nothing", "empty", 1, 1),
        ("x in [0, 1]|x^2 - 1", "expected a range", 2, 1),
        ("x in [0, 1]|x <= 1", "inequalities", 2, 3),
        ("x in [0, 1]|x = 1 = 2", "one equation", 2, 7),
        ("x in [0, 1]|x =", "missing", 2, 4),
        ("x in [0, 1]|sin(x) = 0", "function call", 2, 1),
        ("x in [1, 2]|1/x = 1", "negative power", 2, 1),
        ("x in [0,5, 1]", "one comma", 1, 6),
        ("x in [0, 1) ", "ends with `]`", 1, 12),
        ("x in [-inf, 1]", "finite", 1, 7),
        ("x in [0, 1e301]", "1e300", 1, 1),
        ("2x in [0, 1]", "name of a variable", 1, 1),
        ("x in [0, 1]|x^2000000000 = 1", "degree", 2, 1),
        ("x, y, z in [0, 1]|(x*y*z)^300 = 1", "divisors", 2, 1),
        ("x in [0, 1]|x^1000 = 1e100000", "bits", 2, 1),
    ];
    for (text, cause, line, column) in cases {
        let error = text.replace('|', "\n").parse::<System>().unwrap_err();
        let position = error.position().unwrap();
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!((position.line(), position.column()), (line, column), "{text}: {error}");
    }
    let many: String = (0..65).map(|k| format!("x{k} in [0, 1]\n")).collect();
    assert_eq!(many.parse::<System>().unwrap_err().kind(), ErrorKind::LimitExceeded);
    let names: Vec<String> = (0..16).map(|k| format!("x{k}")).collect();
    let products =
        format!("{} in [0, 1]\n{}", names.join(","), format!("{} = 1\n", names.join("*")).repeat(16));
    assert!(products.parse::<System>().unwrap_err().to_string().contains("factors"));
    assert!(System::parse_within(PLAIN, &Limits::new().max_terms(1)).is_err());
}

#[test]
fn a_system_from_polynomials_is_checked() {
    let kind = |text: &str, sides: &[(&str, _)]| {
        System::new(&[text.parse::<Poly<f64>>().unwrap()], sides).unwrap_err().kind()
    };
    assert_eq!(kind("x*y", &[("x", 0.0..=1.0)]), ErrorKind::Mismatch);
    assert_eq!(kind("x", &[("x", 0.0..=1.0), ("y", 0.0..=1.0)]), ErrorKind::Mismatch);
    assert_eq!(kind("x", &[("x", 0.0..=f64::NAN)]), ErrorKind::InvalidArgument);
}

#[test]
fn damaged_text_is_read_or_refused_without_a_panic() {
    let pieces = [
        "\"", "=", "#", "[", "]", ",", "\n", "\r", " in ", "∈", "\u{feff}", "é", "^", "-", "9", "(", ";",
        "e", "x", "\0",
    ];
    let (mut rng, mut read) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..5000 {
        let mut parts: Vec<String> = PLAIN.chars().map(String::from).collect();
        for _ in 0..rng.usize(1..4) {
            let place = rng.usize(..parts.len());
            parts.splice(
                place..place + rng.usize(..2),
                (0..rng.usize(..3)).map(|_| pieces[rng.usize(..pieces.len())].to_owned()),
            );
        }
        match parts.concat().parse::<System>() {
            Ok(system) => {
                assert_eq!(system.to_string().parse::<System>().unwrap(), system);
                read += usize::from(
                    system.solve_with(&SolveOptions::new().max_boxes(u64::from(read < 50))).is_ok(),
                );
            }
            Err(error) => assert!(error.position().is_some(), "{error}"),
        }
    }
    assert!(read > 100);
}

#[cfg(feature = "serde")]
#[test]
fn stored_values_load() {
    use ringwork::solve::Solutions;

    let fixture = include_str!("../fixtures/solve.json");
    let (stored_system, solutions): (System, Solutions) = serde_json::from_str(fixture).unwrap();
    assert_eq!(stored_system, system("x in [0, 1] | 2x = 1"));
    assert_eq!(solutions.unique().map(|found| found.middle()).collect::<Vec<_>>(), [[0.5]]);
    assert!(serde_json::from_str::<(System, Solutions)>(&fixture.replace("0.5000000001", "0.1")).is_err());
    let pair = (system(PLAIN), solve(PLAIN));
    assert_eq!(
        postcard::from_bytes::<(System, Solutions)>(&postcard::to_allocvec(&pair).unwrap()).unwrap(),
        pair
    );
}
