//! Reading and printing.

use fastrand::Rng;
use ringwork::prelude::*;

use crate::support::{expand, poly, random};

#[test]
fn reads_what_people_type_and_paste() {
    for (text, expected) in [
        ("t**2 + t^(-2) + t^{-2}", "t^2 + 2*t^-2"),
        ("2x(x+1)", "2*x^2 + 2*x"),
        ("3/4x^2", "3/4*x^2"),
        ("1/(v^5*z)", "v^-5*z^-1"),
        ("x² − 2·y⁻¹ × 3", "x^2 - 6*y^-1"),
        ("0.25 + 1e-3x + 1.5E+2*y + 2e", "2*e + 1/1000*x + 150*y + 1/4"),
        ("\u{feff}α\r\n + β_1 ;\n", "α + β_1"),
        ("-x^2 - -2^2 + 2^-1", "-x^2 + 9/2"),
        ("x^2^3 + x^-1y + x^(2*3 - 4/2)", "x^8 + x^4 + x^-1*y"),
        ("a/b/c*d", "a*b^-1*c^-1*d"),
        ("[x + 1]{x - 1}", "x^2 - 1"),
        (r"\frac{x_{1}}{2} \cdot \left(\alpha + 1\right)", "1/2*x_1*α + 1/2*x_1"),
        ("\"sin\" + \"a \"\"b\"\"\"", "\"a \"\"b\"\"\" + \"sin\""),
    ] {
        assert_eq!(expand::<BigRational>(text), expected);
        assert_eq!(expand::<BigRational>(expected), expected);
    }
}

#[test]
fn numbers_mean_what_the_ring_makes_of_them() {
    assert_eq!(expand::<ModP<7>>("x^10/2 - 1"), "4*x^10 + 6");
    assert_eq!(expand::<ModP<5>>("0.5"), "3");
    assert_eq!(expand::<BigInt>("(2x + 4)/2 + 3.00 + 1e2"), "x + 105");
    assert_eq!(expand::<i64>("x - 9223372036854775808*y"), "x - 9223372036854775808*y");
    assert_eq!(expand::<f64>("0.1x + 1/4"), "0.1*x + 0.25");
    assert_eq!(format!("{:.2}", poly::<f64>("x/3 - 2")), "0.33*x - 2.00");
    assert!(expand::<BigInt>("0.5x").contains("not exact"));
    assert!(expand::<ModN<12>>("x/2").contains("2 has no inverse modulo 12"));
    assert!(expand::<i64>("9223372036854775808").contains("overflow"));
    assert!(expand::<f64>("1e400").contains("overflow") && expand::<f64>("1e-400").contains("underflow"));
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    for (text, cause, place) in [
        ("x/2y", "ambiguous", (1, 4)),
        ("1,5x", "comma", (1, 2)),
        ("1 +\n sin(x)", "function call", (2, 2)),
        ("sin x", "not a variable", (1, 1)),
        ("1/(x+1)", "quotient by a sum", (1, 2)),
        ("(x+1)^-1", "negative power", (1, 6)),
        ("x^(1/2)", "must be an integer", (1, 5)),
        ("α^n", "must be an integer", (1, 3)),
        ("xⁿ", "unexpected character", (1, 2)),
        ("x/0", "division by zero", (1, 2)),
        ("1 000x", "no operator", (1, 3)),
        ("1.000.000", "one decimal point", (1, 6)),
        ("x\ny", "second polynomial", (2, 1)),
        ("x[1]", "ambiguous", (1, 1)),
        ("9d+11e+13f", "variable or a power of ten", (1, 4)),
        ("e^2+2e-3", "variable or a power of ten", (1, 5)),
        ("2*(x+1", "never closed", (1, 3)),
        ("(x+1]", "expected `)`", (1, 5)),
        ("x)", "closes no bracket", (1, 2)),
        ("x +", "text ends", (1, 4)),
        ("x; y", "after the closing", (1, 4)),
        ("x = 1", "equation", (1, 3)),
        ("x^2147483647*x", "overflow", (1, 13)),
        (" \n", "empty", (1, 1)),
    ] {
        let error = text.parse::<Poly<BigRational>>().unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.position().map(|at| (at.line(), at.column())), Some(place), "{text}: {error}");
    }
}

#[test]
fn declared_variables() {
    let read = Poly::<i64, Fixed<2>>::parse_with;
    assert_eq!(read("f(f + rho) + rho(f)", &["f", "rho"]).unwrap().to_string(), "x^2 + 2*x*y");
    assert!(
        read("a + c", &["a", "b"]).is_err() && read("a", &["a", "a"]).is_err() && read("a", &["a"]).is_err()
    );
    assert!(read("b", &["a", "b"]).unwrap().display_with(&["a"]).is_err());
    assert!("z".parse::<Poly<i64, Fixed<2>>>().is_err());
    assert_eq!("x2000*x1".parse::<Poly<i64, Indexed>>().unwrap().variables(), [0, 1999]);
    assert_eq!("x^2/x".parse::<Poly<i64, Unsigned<1>>>().unwrap().to_string(), "x");
    assert!("1/x".parse::<Poly<i64, Unsigned<1>>>().is_err());
    assert!("x + q".parse::<Poly<Poly<i64>>>().unwrap_err().to_string().contains("parse_with"));
}

#[test]
fn printed_text_reads_back() {
    let mut rng = Rng::with_seed(1);
    for len in 0..60 {
        let fractions = random::<_, Hashed>(&mut rng, len, 2, |rng| {
            BigRational::from_signeds(rng.i64(-3..=3), rng.i64(1..4))
        });
        assert_eq!(fractions.to_string().parse(), Ok(fractions));
        let floats = random::<_, Flat>(&mut rng, len, 2, |rng| f64::from_bits(rng.u64(..) & !(1 << 52)));
        assert_eq!(floats.to_string().parse(), Ok(floats));
        let nested = random::<_, Flat>(&mut rng, len, 1, |rng| {
            poly::<i64>(["-q^-1", "q - 1", "1 - q", "-1", "2q*r"][rng.usize(..5)])
        });
        assert_eq!(Poly::parse_with(&nested.to_string(), &["x", "y", "z"]), Ok(nested));
    }
    assert!(Poly::<f64>::constant(f64::NAN).to_string().parse::<Poly<f64>>().is_err());
    assert!(Poly::<f64>::constant(f64::INFINITY).to_string().parse::<Poly<f64>>().is_err());
}

#[test]
fn latex() {
    let p = poly::<BigRational>("-1/2*x_1^-2*β + rate^10 - 3");
    assert_eq!(p.latex().to_string(), r"\mathit{rate}^{10} - 3 - \frac{1}{2} x_{1}^{-2} \beta");
    let nested = Poly::<Poly<BigRational>, Fixed<1>>::parse_with("(q^-1 + q/2)*t", &["t"]).unwrap();
    assert_eq!(nested.latex_with(&["θ"]).unwrap().to_string(), r"\left(\frac{1}{2} q + q^{-1}\right) \theta");
}

#[test]
fn a_bracket_in_a_quoted_name_does_not_hide_a_sum() {
    let read = |text: &str| Poly::<Poly<i64>>::parse_with(text, &["x"]).unwrap();
    for text in [r#"("(" + b)*x"#, r#"(")" - b)*x"#, r#""a b"*x"#] {
        assert_eq!(read(text).to_string(), text);
    }
}
