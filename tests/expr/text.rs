use ringwork::ErrorKind;
use ringwork::expr::{Constant, View};
use ringwork::prelude::*;

use crate::expr;

#[test]
fn prints_as_written() {
    for text in [
        "x - (y - 1/2) + 3*z^-2",
        "-x^2",
        "(-x)^2",
        "(-2)^x",
        "(1/2)^x",
        "x^(1/2)",
        "x^y^z",
        "(x^y)^z",
        "e^-x",
        "(x + 1)/(x - 1)",
        "x/2",
        "2*3^-1",
        "-1*2",
        "-1/sin(x)",
        "f(x, y + 1)*pi",
        "a*(b*c)",
        "1/0",
        "\"e\" + \"pi\" + \"sin\" + \"a b\"",
    ] {
        assert_eq!(expr(text).to_string(), text);
    }
}

#[test]
fn a_single_letter_multiplies_and_a_word_calls() {
    for (text, meaning) in
        [("x(x+1)", "x*(x + 1)"), ("a1(b)", "a1*b"), ("pi(r+1)", "pi*(r + 1)"), ("2e(x)", "2*e*x")]
    {
        assert_eq!(expr(text), expr(meaning));
    }
    for text in ["f(x)", "g(x, y)", "sin(x)", "area(r)"] {
        assert!(matches!(expr(text).view(), View::Call(..)));
    }
    assert_eq!(expr("π"), Constant::Pi.into());
    assert_eq!(Expr::parse_with("f(e)", &["f", "e"]).unwrap(), Expr::var("f") * Expr::var("e"));
}

#[test]
fn a_call_that_would_not_read_back_is_refused() {
    for name in ["x", "pi", "", "two words", "2f", "f(0)+f"] {
        assert_eq!(Expr::call(name, [Expr::one()]).unwrap_err().kind(), ErrorKind::InvalidArgument, "{name}");
    }
    assert!(Expr::call("f", []).is_err());
    assert_eq!(Expr::call("ln", [Expr::var("y")]).unwrap(), expr("ln(y)"));
}

#[test]
fn operators_build_what_the_parser_reads() {
    let [x, y] = ["x", "y"].map(Expr::var);
    assert_eq!((&x + 1 - 2 * &y).pow(3) / &x, expr("(x + 1 - 2y)^3/x"));
    assert_eq!(x, expr("x"));
}

#[test]
fn bad_text_is_an_error_with_a_place() {
    for text in ["", "x +", "sin x", "f()", "(x", "1e999999999"] {
        assert!(text.parse::<Expr>().unwrap_err().position().is_some(), "{text}");
    }
}

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn exercise(text: &str, limits: &Limits) -> Expr {
    let read = |text: &str| Expr::parse_within(text, None, limits).unwrap();
    let (tree, twin) = (read(text), read(text));
    assert!(tree == twin && tree.clone().cmp(&twin).is_eq());
    assert!(read(&tree.to_string()) == tree && format!("{tree:?}").starts_with("Expr("));
    assert!(tree != read(&text.replace('x', "w")));
    assert!(tree.try_evaluate_with(|_| None).is_err());
    tree
}

#[test]
fn the_deepest_trees_fit_a_small_stack() {
    on_small_stack(|| {
        let shapes =
            [("f(", ")"), ("y^", ""), ("y^-", ""), ("1 - y*f(", ")^z/2"), ("1/(1 + ", ")"), ("expand(", ")")];
        for (open, close) in shapes {
            let nested = |depth| format!("{}x{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(nested(2_501).parse::<Expr>().unwrap_err().kind(), ErrorKind::LimitExceeded);
            let tree = exercise(&nested(2_500), &Limits::new());
            assert!(tree.expand() == tree.simplify());
        }
    });
}

#[test]
fn raised_depths_and_long_chains_fit_a_small_stack() {
    on_small_stack(|| {
        let deep = format!("{}x{}", "f(".repeat(50_000), ")".repeat(50_000));
        let tree = exercise(&deep, &Limits::new().max_depth(50_000));
        assert!(tree.simplify() == tree);
        let chain = exercise(&format!("x{}", "/y".repeat(30_000)), &Limits::new());
        assert_eq!(chain.simplify(), expr("x*y^-30000"));
    });
}
