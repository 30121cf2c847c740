use ringwork::expr::{Limit, View};
use ringwork::prelude::*;

use crate::{expr, sum_of};

fn overruns(text: &str, budget: &Budget) -> Vec<(Limit, u64, u64)> {
    let result = expr(text).expand_within(budget).unwrap();
    result.overruns().iter().map(|hit| (hit.limit(), hit.needed(), hit.allowed())).collect()
}

#[track_caller]
fn assert_stays(text: &str, limit: Limit, needed: u64) {
    assert_eq!(expr(text).expand(), expr(text).simplify());
    assert_eq!(
        overruns(text, &Budget::new()).iter().map(|hit| (hit.0, hit.1)).collect::<Vec<_>>(),
        [(limit, needed)]
    );
}

#[test]
fn agrees_with_poly_term_for_term() {
    for (text, terms) in [
        ("(a+b)^100", 101),
        ("(1+3*x1+5*x2+7*x3)^4", 35),
        ("(1+3*x1+5*x2+7*x3+9*x4+11*x5+13*x6+15*x7)^7", 3_432),
        ("(x^2+x+1)^3", 7),
        ("(x^3+x^2+x)^2", 5),
        ("(x/2 - y^-1)^3*(x + q10 + q2)", 12),
        ("((x+1)^10 + (x-1)^10)^2", 11),
        ("(x+y)^2 - (x-y)^2 - 4x*y", 0),
    ] {
        let expanded = expr(text).expand();
        assert_eq!(expanded.terms().len(), terms, "{text}");
        assert_eq!(expanded.to_string(), text.parse::<Poly<BigRational>>().unwrap().to_string());
    }
}

#[test]
fn atoms_merge_and_stay_opaque() {
    for (text, expected) in [
        ("(sin(x)+1+sin(x))^2", "4*sin(x)^2 + 4*sin(x) + 1"),
        ("(ln(y + x) - ln(x + y)^-1)^2", "ln(x + y)^2 - 2 + ln(x + y)^-2"),
        ("(f((x+1)^2) + 1)*pi", "pi*f((x + 1)^2) + pi"),
        ("(x + 1)*(x - 1)/(y + 1)", "x^2/(y + 1) - 1/(y + 1)"),
        ("(x^2000000000 + 1)^2", "x^4000000000 + 2*x^2000000000 + 1"),
        ("(x^2000000000 + 1)(x^2000000000 - 1)", "x^4000000000 - 1"),
    ] {
        assert_eq!(expr(text).expand().to_string(), expected);
    }
}

#[test]
fn fractional_powers_are_multiplied_term_by_term() {
    for (text, expected) in [
        ("(a + 2^(1/2))^2", "a^2 + 2*a*2^(1/2) + 2"),
        ("(1 + 2^(1/2))^5", "29*2^(1/2) + 41"),
        ("(x^(1/2) + 1)(x^(1/2) - 1)", "x - 1"),
        ("(y*(x + 1)^(1/2) + 1)^2", "x*y^2 + y^2 + 2*y*(x + 1)^(1/2) + 1"),
    ] {
        assert_eq!(expr(text).expand().to_string(), expected);
    }
}

#[test]
fn each_default_limit_holds_on_both_sides() {
    let powers_of_x = |count| format!("{}^2", sum_of("x^", count));
    for text in [powers_of_x(16), format!("{}^2", sum_of("x", 8))] {
        assert!(overruns(&text, &Budget::new()).is_empty());
    }
    assert_stays("(a + b)^101", Limit::Exponent, 101);
    assert_stays(&powers_of_x(17), Limit::BaseTerms, 17);
    assert_stays(&format!("{}^2", sum_of("x", 9)), Limit::Variables, 9);
    assert_stays("(a + b + c + d)^83", Limit::Terms, 102_340);
    assert_stays("9^9^9^9", Limit::CoefficientBits, 1_228_093_894);
    assert!(overruns("(a + b + c)^20", &Budget::new().max_terms(231)).is_empty());
    assert_eq!(overruns("(a + b + c)^20", &Budget::new().max_terms(230)), [(Limit::Terms, 231, 230)]);
    assert_eq!(overruns("(a + b)^(10^30)", &Budget::new())[0], (Limit::Exponent, u64::MAX, 100));
    assert_eq!(overruns("(a + 9^9999)^100", &Budget::new())[0].0, Limit::CoefficientBits);
    assert_eq!(overruns("(a + b)^100", &Budget::new().max_work(1_000))[0].0, Limit::Work);
}

#[test]
fn the_limit_holds_for_products_sums_and_nested_powers() {
    let pairs: String = (0..17).map(|index| format!("(a{index} + b{index})")).collect();
    assert_stays(&pairs, Limit::Terms, 1 << 17);
    assert_stays("(a + b)^50*(c + d)^50*(x + y)^50", Limit::Terms, 51 * 51 * 51);
    assert_stays("((a + b)^20)^20", Limit::Exponent, 400);
    assert_stays("((a + b)^3 + c)^40", Limit::Terms, 135_751);
    assert_stays("((a + b)^101 + (c + d)^2)^2*(x + 1)", Limit::Exponent, 101);
    assert_eq!(overruns("(a + b)^9 + (c + d)^9", &Budget::new().max_terms(19)), [(Limit::Terms, 20, 19)]);
    assert_eq!(expr("(a + b)^101 + (c + 1)^2").expand().to_string(), "c^2 + 2*c + (a + b)^101 + 1");
}

#[test]
fn a_product_is_judged_by_the_monomials_it_can_reach() {
    let product: String = (1..=40).map(|root| format!("(x - {root})")).collect();
    assert_eq!(expr(&product).expand().terms().len(), 41);
}

#[test]
fn wide_products_agree_on_both_sides_of_the_polynomial_path() {
    for count in [255, 256] {
        let text = format!("{}*(y - 1)", sum_of("x", count));
        assert_eq!(expr(&text).expand().to_string(), text.parse::<Poly<i64>>().unwrap().to_string());
    }
}

#[test]
fn expansions_inside_calls_cannot_compound() {
    let text = format!("{}x{}", "expand((a + b + f(".repeat(30), "))^9)".repeat(30));
    let result = expr(&text).expand_within(&Budget::new()).unwrap();
    assert_eq!(result.overruns()[0].limit(), Limit::Work);
    assert!(result.expr().node_count() < 200_000_000);
}

#[test]
fn a_large_result_is_flat_and_its_hold_is_invisible() {
    let result = expr("(a + b + sin(c))^12").expand_within(&Budget::new()).unwrap();
    let (plain, held) = (result.expr().clone(), result.into_held());
    assert!(held.contains_hold() && !plain.contains_hold());
    assert!(matches!(held.view(), View::Sum(terms) if terms.len() == 91));
    assert_eq!((&held, held.to_string(), held.node_count()), (&plain, plain.to_string(), plain.node_count()));
    assert!(std::collections::HashSet::from([held.clone()]).contains(&plain));
    let value = |expr: &Expr| expr.try_evaluate_with(|_| Some(1.into())).unwrap();
    assert_eq!(value(&held), 531_441);
    let table = &mut ringwork::expr::Atoms::new();
    assert_eq!(held.try_to_poly(table).unwrap(), plain.try_to_poly(table).unwrap());
    assert!((&held - &plain).simplify().is_zero());
    assert_eq!((expr("-a^12") + &held).simplify().terms(), &plain.terms()[1..]);
    assert!(!expr("f(expand((a + b)^70))^x").simplify().contains_hold());
}

#[test]
fn the_simplifier_does_not_enter_a_hold() {
    for (exponent, is_held) in [(62, false), (63, true)] {
        let sum = expr("a + b").pow(exponent).expand_within(&Budget::new()).unwrap().into_held();
        let simplified = Expr::call("f", [sum.clone()]).unwrap().simplify();
        let View::Call(_, [argument]) = simplified.view() else { panic!("not a call") };
        // The terms of a sum that was entered are in a new list.
        assert_eq!(std::ptr::eq(argument.terms(), sum.terms()), is_held);
    }
}

#[test]
fn denominators_that_pile_up_count_against_the_budget() {
    let terms: Vec<_> = (0..200).map(|k| format!("x^{k}/{}", (1_u64 << 60) + k)).collect();
    let (sum, budget) = (terms.join("+"), Budget::new().max_base_terms(200).max_coefficient_bits(1_000));
    for text in [format!("({sum})^2"), format!("({sum})({sum} + 1)")] {
        assert_eq!(overruns(&text, &budget)[0].0, Limit::CoefficientBits);
    }
}
