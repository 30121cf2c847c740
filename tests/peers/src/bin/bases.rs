//! The Bernstein basis against SciPy, the `bezier` package and a plain de Casteljau.
//!
//! `PYTHON` names an interpreter that has `scipy` and `bezier`; the default is `python3`.

use std::hint::black_box;
use std::process::Command;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use peers::allocations::{ALLOCATIONS, Counting};
use peers::timing::{Times, print_header, print_row, race, selected, time};
use ringwork::prelude::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn evaluation(peer: &str, coefficients: &[f64]) -> Times {
    const COUNT: usize = 1_000_000;
    let output = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/bernstein.py"), peer, &COUNT.to_string()])
        .args(coefficients.iter().map(f64::to_string))
        .output()
        .expect("a Python interpreter");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8_lossy(&output.stdout);
    let numbers: Vec<f64> = text.split_whitespace().map(|word| word.parse().expect("a number")).collect();

    let polynomial = Bernstein::new(&[coefficients.len() - 1], coefficients.to_vec()).expect("finite values");
    let points: Vec<f64> = (0..COUNT).map(|k| k as f64 / COUNT as f64).collect();
    let values = polynomial.evaluate_many(&points);
    assert_eq!(numbers.len(), 1 + COUNT / 1000);
    assert!(
        values.iter().step_by(1000).zip(&numbers[1..]).all(|(ours, theirs)| (ours - theirs).abs() < 1e-13)
    );
    let ours = (0..9).map(|_| time(|| polynomial.evaluate_many(&points)).0).fold(f64::INFINITY, f64::min);
    Times { ours, peer: numbers[0] }
}

/// One fibre at a time, into reused buffers, with no error bound.
#[inline(never)]
fn plain_split(values: &[f64], len: usize, stride: usize, t: f64, [left, right, row]: &mut [Vec<f64>; 3]) {
    let row = &mut row[..len];
    for block in (0..values.len()).step_by(len * stride) {
        for start in block..block + stride {
            for k in 0..len {
                row[k] = values[start + k * stride];
            }
            for level in 0..len {
                let last = len - 1 - level;
                left[start + level * stride] = row[0];
                right[start + last * stride] = row[last];
                for k in 0..last {
                    row[k] = (1.0 - t) * row[k] + t * row[k + 1];
                }
            }
        }
    }
}

fn split(len: usize, axis: usize, rng: &mut fastrand::Rng) -> Times {
    const REPEATS: usize = 200;
    let values: Vec<f64> = (0..len.pow(3)).map(|_| rng.f64() - 0.5).collect();
    let whole = Bernstein::new(&[len - 1; 3], values.clone()).expect("finite values");
    let (mut left, mut right) = whole.split(axis, &0.5);
    let mut buffers = [values.clone(), values.clone(), values.clone()];
    let (t, stride, allocations) = (0.375, len.pow(2 - axis as u32), ALLOCATIONS.load(Relaxed));
    let ours =
        || (0..REPEATS).all(|_| black_box(&whole).try_split_into(axis, &t, &mut left, &mut right).is_ok());
    let plain = || {
        (0..REPEATS).for_each(|_| plain_split(black_box(&values), black_box(len), stride, t, &mut buffers))
    };
    let times = race(Duration::from_millis(300), ours, plain, |&succeeded, ()| succeeded);
    assert_eq!(ALLOCATIONS.load(Relaxed), allocations, "a split into reused buffers allocates");
    assert!(left.coefficients() == buffers[0] && right.coefficients() == buffers[1]);
    Times { ours: times.ours / REPEATS as f64, peer: times.peer / REPEATS as f64 }
}

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    let coefficients: Vec<f64> = (0..=10).map(|_| rng.f64() - 0.5).collect();
    print_header("peer");
    for (peer, name) in [("scipy", "SciPy's BPoly"), ("bezier", "bezier")] {
        let case = format!("evaluate degree 10 at 10⁶ points, against {name}");
        if selected(&case) {
            print_row(&case, 1, evaluation(peer, &coefficients));
        }
    }
    for (len, axis) in [10, 11].into_iter().flat_map(|len| (0..3).map(move |axis| (len, axis))) {
        let case = format!("split {len}×{len}×{len} along axis {axis}, against plain de Casteljau");
        if selected(&case) {
            print_row(&case, 1, split(len, axis, &mut rng));
        }
    }
}
