//! Expansion of expressions, from text to tree, beside `Poly`'s own parser on the same text.

use std::time::Duration;

use peers::timing::{format_time, race, selected, with_threads};
use ringwork::prelude::*;

fn main() {
    let linear = "(1+3*x1+5*x2+7*x3+9*x4+11*x5+13*x6+15*x7)";
    let mut cases = vec!["(a+b)^100".to_owned(), "(1+3*x1+5*x2+7*x3)^4".to_owned()];
    cases.extend([7, 10, 14, 18, 21].map(|exponent| format!("{linear}^{exponent}")));
    cases.push("(a+b+c+d)^40*(x+y)^7".to_owned());
    let budget = Budget::new().max_terms(2_000_000);
    println!("| text | terms | `Expr` | per term | `Poly` | ratio |\n| --- | --- | --- | --- | --- | --- |");
    for text in cases.iter().filter(|text| selected(text)) {
        let mut terms = 0;
        let times = with_threads(1, || {
            race(
                Duration::from_millis(200),
                || text.parse::<Expr>().unwrap().expand_within(&budget).unwrap().into_expr(),
                || text.parse::<Poly<BigRational, Named, Flat>>().unwrap(),
                |tree, polynomial| {
                    terms = polynomial.len();
                    *tree == Expr::from(polynomial)
                },
            )
        });
        let [ours, each, peer] = [times.ours, times.ours / terms as f64, times.peer].map(format_time);
        let name = text.replace("5*x2+7*x3+9*x4+11*x5+13*x6", "…");
        println!("| `{name}` | {terms} | {ours} | {each} | {peer} | {:.2} |", times.ratio());
    }
}
