//! Shortest paths over the tropical semiring, where `+` picks the shorter and `*` joins two legs.
//!
//! With `A` the matrix of roads, `(1 + A)^n` holds the shortest distances. With polynomials for
//! entries, the coefficient of `x^k` in `(1 + x A)^n` is the shortest trip of exactly `k` legs.
//! Run it with `cargo run --example shortest_paths`.

mod common;

use std::array;
use std::process::ExitCode;

use ringwork::prelude::*;

/// A length, or `None` where there is no way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Distance(Option<u64>);

impl Additive for Distance {
    fn zero() -> Self {
        Self(None)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 = [self.0, other.0].into_iter().flatten().min();
    }
}

impl Multiplicative for Distance {
    fn one() -> Self {
        Self(Some(0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.zip(other.0).map(|(first, second)| first.plus(&second)))
    }
}

impl AbelianAdditive for Distance {}
impl Semiring for Distance {}

const TOWNS: [&str; 5] = ["Ash", "Birch", "Cedar", "Elm", "Fir"];
const ROADS: [(usize, usize, u64); 7] =
    [(0, 1, 4), (0, 2, 11), (0, 4, 30), (1, 2, 5), (1, 3, 16), (2, 3, 3), (3, 4, 6)];

/// A matrix with a row and a column for each town, over any semiring.
#[derive(Clone, Debug, PartialEq)]
struct Table<R>([[R; TOWNS.len()]; TOWNS.len()]);

impl<R: Semiring> Multiplicative for Table<R> {
    fn one() -> Self {
        Self(array::from_fn(|from| array::from_fn(|to| if from == to { R::one() } else { R::zero() })))
    }

    fn times(&self, other: &Self) -> Self {
        // Arrays add and scale by themselves, and a row of the product is a sum of scaled rows.
        Self(self.0.each_ref().map(|row| {
            let scaled = row.iter().zip(&other.0).map(|(first, onward)| onward.scale(first));
            scaled.fold(Additive::zero(), |sum: [R; TOWNS.len()], part| sum.plus(&part))
        }))
    }
}

/// All the trips that are short enough to visit no town twice, with `weigh` applied to each road.
fn trips<R: Semiring>(weigh: impl Fn(Distance) -> R) -> Table<R> {
    let mut step = Table::<R>::one();
    for (from, to, length) in ROADS {
        step.0[from][to].add_in_place(&weigh(Distance(Some(length))));
    }
    step.power(TOWNS.len() as u64 - 1)
}

fn trips_by_legs() -> Table<Poly<Distance, Fixed<1>>> {
    trips(|length| Poly::term(Exponential([1]), length))
}

fn main() -> ExitCode {
    common::run(|out| {
        let (shortest, by_legs) = (trips(|length| length), trips_by_legs());
        for (to, town) in TOWNS.iter().enumerate().skip(1) {
            let Distance(Some(length)) = shortest.0[0][to] else { continue };
            let options = by_legs.0[0][to]
                .terms()
                .filter_map(|(legs, length)| Some(format!("{} in {}", length.0?, legs.total_degree())));
            let options = options.collect::<Vec<_>>().join(", ");
            writeln!(out, "{} to {town}: {length} (by number of legs: {options})", TOWNS[0])?;
        }
        Ok(())
    })
}

#[test]
fn more_legs_can_be_shorter() {
    assert_eq!(trips(|length| length).0[0], [0, 4, 9, 12, 18].map(|length| Distance(Some(length))));
    assert_eq!(trips(|length| length).0[4][0], Distance(None));
    let to_fir = &trips_by_legs().0[0][4];
    let lengths = [1, 2, 3, 4].map(|legs| to_fir.coefficient(&Exponential([legs])).0);
    assert_eq!(lengths, [Some(30), None, Some(20), Some(18)]);
}
