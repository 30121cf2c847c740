use ringwork::ErrorKind;
use ringwork::expr::SimplifyOptions;
use ringwork::prelude::*;

use crate::{expr, sum_of};

fn term_count(text: &str) -> usize {
    expr(text).simplify().terms().len()
}

#[test]
fn folds_numbers_and_collects() {
    for (text, expected) in [
        ("1/2 + 1/3 + 0.5", "4/3"),
        ("x + y + x - (y + 1)", "2*x - 1"),
        ("x*y*x/y", "x^2"),
        ("(2x^2)^-3", "1/8*x^-6"),
        ("0^0 + 1^x + 0*y + x^0", "3"),
        ("(-1)^(10^30 + 1)", "-1"),
        ("(4/9)^(3/2)", "8/27"),
        ("2^(3/2) + 2^(1/2)", "3*2^(1/2)"),
        ("(x^2)^(1/2)", "(x^2)^(1/2)"),
        ("(x*y)^(1/2)*x*(x*y)^(1/2)", "x^2*y"),
        ("(-8)^(1/3)", "(-8)^(1/3)"),
        ("(x + 1)/(x - 1)*(1 + x)", "(x + 1)^2/(x - 1)"),
        ("9^9^9^9", "9^9^387420489"),
        ("9^9^9/9^(9^9 - 1)", "9"),
    ] {
        assert_eq!(expr(text).simplify().to_string(), expected);
    }
}

#[test]
fn unsound_expressions_are_errors() {
    for (text, kind) in [
        ("1/(x - x)", ErrorKind::NotDivisible),
        ("0*0^(-1/2)", ErrorKind::NotDivisible),
        ("expand(x, y)", ErrorKind::InvalidArgument),
    ] {
        assert_eq!(expr(text).try_simplify().unwrap_err().kind(), kind);
    }
    let growing = expr(&["2^1000000"; 2_000].join("*"));
    assert_eq!(growing.try_simplify().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn expands_small_multinomials_only() {
    for (text, terms) in [("(a+b+c)^2", 6), ("(x+y+z)^3", 10), ("(a+b+c+d)^4", 35), ("(u+pi+1)^2", 6)] {
        assert_eq!(term_count(text), terms, "{text}");
    }
    for text in
        ["(a + b + c + d + e)^4", "(a + b + c)^5", "(a + b + 2^(1/2))^2", "(a + b)^4", "(a + b + c)^-2"]
    {
        assert_eq!(expr(text).simplify().to_string(), text);
    }
    assert_eq!([6, 7].map(|count| term_count(&format!("{}^2", sum_of("x", count)))), [21, 1]);
    assert_eq!(term_count("(a + b + c)(c + b + a)"), 6);
}

#[test]
fn node_guards_hold_on_both_sides() {
    let power = |arguments, exponent| format!("(a + b + f({}))^{exponent}", vec!["x"; arguments].join(","));
    assert_eq!([21, 22].map(|arguments| term_count(&power(arguments, 2))), [6, 1]);
    let mut counts = Vec::new();
    for arguments in 1..12 {
        let power = expr(&power(arguments, 4).replace("(a", "(a + c"));
        counts.push(power.simplify().terms().len());
        assert_eq!(counts.last(), Some(if power.expand().node_count() <= 350 { &35 } else { &1 }));
    }
    assert!(counts.contains(&35) && counts.contains(&1));
}

#[test]
fn an_option_expands_binomials() {
    let options = SimplifyOptions::new().expand_binomials_up_to(50);
    let count = |text| expr(text).simplify_with(&options).unwrap().expr().terms().len();
    assert_eq!(["(a+b)^4", "(a+b)^50", "(a+b)^51", "(a+b+c)^5"].map(count), [5, 51, 1, 1]);
}

#[test]
fn the_guards_and_the_budget_are_separate() {
    let options = SimplifyOptions::new().budget(Budget::new().max_terms(0).max_exponent(0).max_work(0));
    let unasked = expr("(a + b + c)^2").simplify_with(&options).unwrap();
    assert_eq!((unasked.expr().terms().len(), unasked.overruns().len()), (6, 0));
    for (text, expected) in [("expand((a+b)^2)", "(a + b)^2"), ("expand((a+b+c)^2)", "expand((a + b + c)^2)")]
    {
        let asked = expr(text).simplify_with(&options).unwrap();
        assert_eq!((asked.expr().to_string().as_str(), asked.overruns().len()), (expected, 2));
    }
    assert_eq!(term_count("expand(((a + b + c)^2)^15)"), 496);
}

#[test]
fn gcd_works_on_polynomials_in_the_atoms() {
    for (text, expected) in [
        ("gcd(x^2 - 1, (x + 1)^3)", "x + 1"),
        ("gcd(-6, 4) + gcd(0, 0)", "2"),
        ("gcd(x + x^2, 0) - gcd(0, -x - x^2)", "0"),
        ("gcd(x/2 + 1/3, (3x + 2)^2, 9x^2 - 4)", "1/2*x + 1/3"),
        ("gcd(pi*sin(x)^2 - pi, pi^2*(1 - sin(x)))", "pi*sin(x) - pi"),
        ("gcd((a + b)^101, a + b)", "gcd((a + b)^101, a + b)"),
        ("gcd(x^1000003 - x, x^999999 - 2)", "gcd(x^1000003 - x, x^999999 - 2)"),
    ] {
        assert_eq!(expr(text).simplify().to_string(), expected);
    }
    for text in ["gcd(x)", "gcd(x^2 - 2, x - 2^(1/2))", "gcd(1/(x + 1), x)"] {
        assert_eq!(expr(text).try_simplify().unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    assert_eq!(expr("(a + b)^101").try_gcd(&expr("a")).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn gcd_sees_through_holds() {
    let base = "(1 + 3x + 5y + 7z)^6";
    let result = expr(&format!("gcd(expand({base}*(x - y)), expand({base}*(x + 2)))")).simplify();
    assert!(result == expr(base).expand() && !result.contains_hold());
}
