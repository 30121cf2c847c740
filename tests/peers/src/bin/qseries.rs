//! Squares of q-series against FLINT's `fmpz_mpoly` on the shifted polynomial, and a truncated product
//! against FLINT's full one. Arguments select the cases whose names hold them all.

use std::time::Duration;

use fastrand::Rng;
use peers::mpoly::{FmpzMpoly, Mpoly};
use peers::timing::{Times, print_header, print_row, race, selected, with_threads};
use ringwork::prelude::*;

const BUDGET: Duration = Duration::from_millis(300);
const TERMS: usize = 5000;

fn report(case: &str, times: impl Fn() -> Times + Sync) {
    for threads in [1, 2].into_iter().filter(|threads| selected(&format!("{case} t={threads}"))) {
        print_row(case, threads, with_threads(threads, &times));
    }
}

/// Runs of `run` powers of q, at x-monomials whose exponents lie from `-reach` to `reach`. As in a
/// knot's series, a run starts at a quadratic function of them, if `drifts`.
fn series(reach: i32, run: i32, drifts: bool, bits: u32) -> QSeries<BigInt> {
    let (mut rng, mut series) = (Rng::with_seed(1), QSeries::new(3).unwrap());
    while series.len() < TERMS {
        let x = [(); 3].map(|()| rng.i32(-reach..=reach));
        let start = if drifts { x[0] * x[1] - x[2] * x[2] } else { 0 } - run / 2;
        for q in start..start + run {
            series.set_coefficient(
                &x,
                q,
                BigInt::from(rng.i64(1..1 << bits) * if rng.bool() { 1 } else { -1 }),
            );
        }
    }
    series
}

/// With the least exponent of each variable at 0. Any larger shift would hide FLINT's dense methods.
fn shifted(series: &QSeries<BigInt>) -> Poly<BigInt, Fixed<4>, Flat> {
    let flat = series.to_poly();
    let lows = [0, 1, 2, 3].map(|variable| flat.min_degree(variable).unwrap());
    flat.try_map_monomials(|m| Fixed::try_from_powers((0..4).map(|v| (v, m.exponent(v) - lows[v])))).unwrap()
}

fn square(series: &QSeries<BigInt>) -> Times {
    let flint = FmpzMpoly::shifted(&shifted(series), 0);
    let agree = |ours: &QSeries<BigInt>, flint: &FmpzMpoly| flint.equals(&shifted(ours), &[0, 1, 2, 3], 0);
    race(BUDGET, || series * series, || flint.times(&flint), agree)
}

fn truncated() -> Times {
    let a: Poly<BigInt, Fixed<4>, Flat> = "(1+x1+x2+x3+x4)^20".parse().unwrap();
    let (b, filter) = (&a + 1, TermFilter::new().max_total_degree(20));
    let [flint_a, flint_b] = [&a, &b].map(|factor| FmpzMpoly::shifted(factor, 0));
    let agree = |ours: &Poly<BigInt, Fixed<4>, Flat>, flint: &FmpzMpoly| {
        let mut exponents = [0; 4];
        let terms = (0..flint.term_count()).map(|index| {
            let coefficient = flint.term(index, &mut exponents);
            (Exponential(exponents.map(|exponent| exponent as i32)), coefficient)
        });
        *ours == terms.filter(|term| term.0.total_degree() <= 20).collect()
    };
    race(BUDGET, || a.times_truncated(&b, &filter), || flint_a.times(&flint_b), agree)
}

fn main() {
    print_header("FLINT");
    report("square, 125 x-monomials in a full box, runs of 40", || square(&series(2, 40, false, 10)));
    report("square, 125 x-monomials in a full box, drifting runs of 40", || square(&series(2, 40, true, 10)));
    report("square, 25 x-monomials, drifting runs of 200, 40 bits", || square(&series(1, 200, true, 40)));
    report("square, 100 x-monomials in a thin box, drifting runs of 50", || square(&series(4, 50, true, 10)));
    report("square, 50 x-monomials in a thinner box, drifting runs of 100", || {
        square(&series(6, 100, true, 10))
    });
    report("square, 25 x-monomials, drifting runs of 200, 62 bits", || square(&series(1, 200, true, 62)));
    report("square, 50 scattered x-monomials, drifting runs of 100", || square(&series(10, 100, true, 30)));
    report("dense 20 cut at total degree 20, against the full product", truncated);
}
