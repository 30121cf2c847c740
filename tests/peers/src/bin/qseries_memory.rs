//! The memory of q-series with few terms and huge degrees. It is apart from the timed benchmark,
//! which counting would slow down.

use std::hint::black_box;
use std::sync::atomic::Ordering::Relaxed;

use fastrand::Rng;
use peers::allocations::{BYTES, Counting};
use ringwork::prelude::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn memory(case: &str, variables: usize, terms: &[(Vec<i32>, i32)]) {
    let start = BYTES.load(Relaxed);
    let mut series =
        QSeries::new(variables).unwrap().with_max_x_degrees(&vec![9_000_000; variables]).unwrap();
    for (x, q) in terms {
        series.set_coefficient(x, *q, BigInt::from(1));
    }
    let built = BYTES.load(Relaxed);
    black_box(&series * &series);
    let squared = BYTES.load(Relaxed);
    println!("| {case} | {} | {} |", built - start, squared - built);
}

fn main() {
    println!("| case | bytes allocated to build | to square |\n| --- | --- | --- |");
    let mut rng = Rng::with_seed(1);
    let terms = (0..10).map(|q| ((0..8).map(|_| rng.i32(-9_000_000..=9_000_000)).collect(), q));
    memory("10 terms in 8 variables, degrees in the millions", 8, &terms.collect::<Vec<_>>());
    memory("q^(10^9) + q^(-10^9)", 1, &[(vec![0], 1_000_000_000), (vec![0], -1_000_000_000)]);
}
