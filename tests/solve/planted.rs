//! Random systems whose solutions are known exactly.

use fastrand::Rng;
use ringwork::prelude::*;

use super::{Q, assert_certified, holds};

type P = Poly<Q, Indexed>;

/// Each new coordinate is a variable plus a polynomial in the earlier ones, and each equation gives one
/// of them a few values. So the solutions are a bent grid. The equations are then mixed and scaled.
fn planted(rng: &mut Rng, unknowns: usize, is_double: bool) -> (Vec<P>, Vec<Vec<Q>>) {
    let (mut equations, mut solutions) = (Vec::<P>::new(), vec![Vec::new()]);
    for variable in 0..unknowns {
        let mut bend = P::zero();
        for earlier in 0..variable {
            bend += rng.i64(-2..=2)
                * P::var(earlier)
                * if rng.u8(..4) == 0 { P::var(rng.usize(..variable)) } else { P::one() };
        }
        let denominator = [1, 2, 3, 1000][rng.usize(..4)];
        let mut roots: Vec<Q> =
            (0..rng.usize(1..=3)).map(|_| Q::from_signeds(rng.i64(-4..=4), denominator)).collect();
        roots.sort();
        roots.dedup();
        let factor = |root: &Q| P::var(variable) + &bend - P::constant(root.clone());
        let repeated = if is_double && variable == 0 { factor(&roots[0]) } else { P::one() };
        equations.push(roots.iter().map(factor).product::<P>() * repeated);
        let extend = |point: &Vec<Q>| -> Vec<Vec<Q>> {
            roots.iter().map(|root| [point.clone(), vec![root - bend.evaluate(point)]].concat()).collect()
        };
        solutions = solutions.iter().flat_map(extend).collect();
    }
    for index in 1..unknowns {
        let mixed = rng.i64(-2..=2) * &equations[rng.usize(..index)];
        equations[index] += mixed;
    }
    let mut scaled = |equation: &P| equation.scale(&(Q::from_signeds(1, 7) << rng.i64(-300..=300)));
    (equations.iter().map(&mut scaled).collect(), solutions)
}

/// A wide range, or one that ends at a solution's coordinate or near it.
fn sides(rng: &mut Rng, solutions: &[Vec<Q>]) -> Vec<(usize, std::ops::RangeInclusive<Q>)> {
    let anchor = &solutions[rng.usize(..solutions.len())];
    let mut reach = || Q::from([0, 1, 3, 100, 100_000_000][rng.usize(..5)]);
    anchor.iter().map(|x| x - reach()..=x + reach()).enumerate().collect()
}

/// `RINGWORK_SYSTEMS=5000` makes a long run.
fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("RINGWORK_SYSTEMS").map_or(default, |count| count.parse().unwrap())
}

#[test]
fn every_planted_solution_is_certified_once() {
    for seed in seeds(120) {
        let mut rng = Rng::with_seed(seed);
        let (equations, mut solutions) = planted(&mut rng, 1 + seed as usize % 3, false);
        let sides = sides(&mut rng, &solutions);
        solutions.retain(|point| sides.iter().all(|(axis, range)| range.contains(&point[*axis])));
        let system = System::new(&equations, &sides).unwrap();
        println!("seed {seed}:\n{system}");
        assert_certified(&system.solve_with(&SolveOptions::new().max_boxes(1_000_000)).unwrap(), &solutions);
    }
}

#[test]
fn no_solution_is_lost_or_invented_at_a_double_root_or_a_limit() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let (equations, solutions) = planted(&mut rng, 1 + seed as usize % 3, true);
        let sides = sides(&mut rng, &solutions);
        let options = SolveOptions::new().max_boxes(rng.u64(0..200));
        let found = System::new(&equations, &sides).unwrap().solve_with(&options).unwrap();
        for point in
            solutions.iter().filter(|point| sides.iter().all(|(axis, range)| range.contains(&point[*axis])))
        {
            assert!(found.boxes().iter().any(|found| holds(found, point)), "seed {seed} loses {point:?}");
        }
        for unique in found.unique() {
            let inside: Vec<_> = solutions.iter().filter(|point| holds(unique, point)).collect();
            assert!(inside.len() == 1 && inside[0][0] != solutions[0][0], "seed {seed} invents {unique}");
        }
    }
}
