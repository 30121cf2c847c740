//! Certified solutions of systems.
#![cfg(feature = "malachite")]

mod control;
mod known;
mod planted;
mod reading;

use ringwork::prelude::*;
use ringwork::solve::{Ending, SolutionBox, Solutions};

type Q = BigRational;

/// Solves a system whose lines are given with `|` between them.
fn solve(text: &str) -> Solutions {
    let solutions = system(text).solve();
    assert_eq!(solutions.ending(), Ending::Complete);
    solutions
}

fn system(text: &str) -> System {
    text.replace('|', "\n").parse().unwrap()
}

fn number(text: &str) -> Q {
    text.parse::<Poly<Q>>().unwrap().coefficient(&Named::one())
}

/// Points with `|` between them and `,` between their coordinates.
fn points(text: &str) -> Vec<Vec<Q>> {
    text.split('|').map(|point| point.split(',').map(number).collect()).collect()
}

fn holds(found: &SolutionBox, point: &[Q]) -> bool {
    found.sides().iter().zip(point).all(|((low, high), x)| x >= low && x <= high)
}

fn counts(solutions: &Solutions) -> (usize, usize) {
    (solutions.unique().count(), solutions.unresolved().count())
}

fn is_narrow(found: &SolutionBox, tolerance: f64) -> bool {
    found.sides().iter().all(|(low, high)| high - low < tolerance * low.abs().max(1.0))
}

/// Each point, exactly, is in one narrow unique box, and there is no other box.
#[track_caller]
fn assert_certified(solutions: &Solutions, points: &[Vec<Q>]) {
    assert_eq!(counts(solutions), (points.len(), 0), "{solutions:?}");
    assert!(solutions.unique().all(|found| is_narrow(found, 1e-8)));
    for point in points {
        assert_eq!(solutions.unique().filter(|found| holds(found, point)).count(), 1, "{point:?}");
    }
}
