use ringwork::ErrorKind;
use ringwork::expr::Atoms;
use ringwork::prelude::*;

use crate::expr;

#[test]
fn one_table_serves_several_polynomials() {
    let mut atoms = Atoms::new();
    assert_eq!(atoms.insert(&expr("sin(0 + x)")).unwrap(), 0);
    let [p, q] =
        ["x + sin(x)", "2^(1/2)/(y + 1) - x"].map(|text| expr(text).try_to_poly(&mut atoms).unwrap());
    assert_eq!(atoms.as_slice(), ["sin(x)", "x", "2^(1/2)", "y + 1"].map(expr));
    assert_eq!(q.to_string(), "-x2 + x3*x4^-1");
    assert_eq!(
        Expr::from_poly(&(&p + &q).pow(2), &atoms).unwrap(),
        expr("(sin(x) + 2^(1/2)/(y + 1))^2").expand()
    );
    assert_eq!(Expr::from_poly(&p, &Atoms::new()).unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_conversion_over_budget_is_an_error() {
    let mut atoms = Atoms::new();
    assert_eq!(expr("x + (a + b)^101").try_to_poly(&mut atoms).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(atoms, Atoms::new());
    let raised = Budget::new().max_exponent(101);
    assert_eq!(expr("(a + b)^101").to_poly_within(&mut atoms, &raised).unwrap().len(), 102);
}

#[test]
fn named_polynomials_keep_their_names() {
    let p: Poly<i64> = "(e - y^-1)^2".parse().unwrap();
    assert_eq!(Expr::from(&p), expr("(\"e\" - 1/y)^2").expand());
}

#[test]
fn evaluates_exactly_or_says_why_not() {
    let at = [("x", BigRational::from(4)), ("pi", BigRational::from(3))];
    assert_eq!(expr("pi*x^(-3/2) + expand(x)").evaluate(&at).to_string(), "35/8");
    for (text, kind) in [
        ("y", ErrorKind::Mismatch),
        ("sin(x)", ErrorKind::Mismatch),
        ("1/(x - 4)", ErrorKind::NotDivisible),
        ("pi^(1/2)", ErrorKind::InvalidArgument),
        ("x^x^x^x", ErrorKind::LimitExceeded),
    ] {
        assert_eq!(expr(text).try_evaluate(&at).unwrap_err().kind(), kind, "{text}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_its_format() {
    let fixture = include_str!("../fixtures/expr.json").trim();
    let (tree, atoms): (Expr, Atoms) = serde_json::from_str(fixture).unwrap();
    assert_eq!(tree, expr("(x + 0.5)^2 sin(π \"e\")"));
    assert_eq!(atoms.as_slice(), ["x", "ln(y)"].map(expr));
    assert_eq!(serde_json::to_string(&(tree, atoms)).unwrap(), fixture);
    for damaged in [fixture.replace("ln(y)", "x"), fixture.replace("^2", "^")] {
        assert!(serde_json::from_str::<(Expr, Atoms)>(&damaged).is_err());
    }
    let deep = (0..5_000).fold(Expr::var("x"), |tree, _| tree.pow(2));
    assert!(postcard::from_bytes::<Expr>(&postcard::to_allocvec(&deep).unwrap()).unwrap() == deep);
}
