use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use ringwork::expr::{Atoms, Constant, SimplifyOptions};
use ringwork::prelude::*;

use crate::expr;

fn fraction(numerator: i64, denominator: i64) -> BigRational {
    BigRational::from(numerator) / BigRational::from(denominator)
}

fn random_tree(rng: &mut Rng, depth: u32) -> Expr {
    let mut operands =
        |counts| (0..rng.usize(counts)).map(|_| random_tree(rng, depth - 1)).collect::<Vec<_>>();
    if depth == 0 {
        return match rng.u8(..8) {
            0 | 1 => rng.i64(-2..5).into(),
            2 => fraction(rng.i64(-4..5), rng.i64(1..5)).into(),
            3 => Constant::Pi.into(),
            _ => Expr::var(["x", "y", "z", "e"][rng.usize(..4)]),
        };
    }
    let parts = operands(2..4);
    let (a, b) = (&parts[0], &parts[1]);
    match rng.u8(..16) {
        0..=3 => parts.into_iter().sum(),
        4 | 5 => parts.into_iter().product(),
        6 => a - b,
        7 => a / b,
        8 | 9 => a.pow(rng.i32(-2..4)),
        10 => parts.into_iter().sum::<Expr>().pow(2),
        11 => a.pow(2).pow(fraction(rng.i64(-1..4), 2)),
        12 => Expr::call(["sin", "expand"][rng.usize(..2)], [a.clone()]).unwrap(),
        13 => Expr::one().pow(a.pow(0) + 1) * -b,
        _ => random_tree(rng, 0),
    }
}

/// The value when each atom has a random one that depends on the seed and its arguments alone.
fn value(expr: &Expr, seed: u64) -> ringwork::Result<BigRational> {
    expr.try_evaluate_with(|atom| {
        let mut hasher = DefaultHasher::new();
        (seed, atom).hash(&mut hasher);
        let mut rng = Rng::with_seed(hasher.finish());
        Some(fraction(rng.i64(-50..50), rng.i64(1..20)))
    })
}

#[test]
fn every_tree_reads_back() {
    for seed in 0..3_000 {
        let rng = &mut Rng::with_seed(seed);
        let tree = random_tree(rng, 3).pow(random_tree(rng, 2));
        assert_eq!(expr(&tree.to_string()), tree);
    }
}

#[test]
fn rewriting_keeps_the_value_and_is_idempotent() {
    let mut compared = 0;
    for seed in 0..1_500 {
        let tree = random_tree(&mut Rng::with_seed(seed), 2 + seed as u32 % 3);
        let Ok(expected) = value(&tree, seed) else { continue };
        let budget = Budget::new().max_terms([4, 300][seed as usize % 2]);
        let options = SimplifyOptions::new().budget(budget.clone()).expand_binomials_up_to(seed as u32 % 5);
        let simplified = tree.simplify_with(&options).unwrap().into_expr();
        assert_eq!(simplified.simplify_with(&options).unwrap().expr(), &simplified, "{tree}");
        let expansion = tree.expand_within(&budget).unwrap();
        for result in [&simplified, expansion.expr()] {
            assert_eq!(value(result, seed).unwrap(), expected, "{tree} became {result}");
            assert_eq!(&expr(&result.to_string()), result);
        }
        if expansion.overruns().is_empty() {
            let (expanded, atoms) = (expansion.expr(), &mut Atoms::new());
            assert_eq!((&expanded.expand(), &expanded.simplify()), (expanded, expanded), "{tree}");
            assert_eq!(&Expr::from_poly(&expanded.try_to_poly(atoms).unwrap(), atoms).unwrap(), expanded);
        }
        compared += 1;
    }
    assert!(compared > 1_000);
}
