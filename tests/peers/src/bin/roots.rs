//! Real root isolation against FLINT, and with the argument `pari`, isolation and refinement against
//! PARI's `polrootsreal`, which needs `gp` on the path. Other arguments select cases by name.

#[path = "../../../roots/families.rs"]
mod families;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use flint3_sys as flint;
use peers::fmpz::Fmpz;
use peers::timing::{Times, format_time, geometric_mean, print_header, print_row, race, time, with_threads};
use ringwork::prelude::*;

/// The precision of both sides in the comparison with PARI, which is its default.
const BITS: u32 = 128;
const BUDGET: Duration = Duration::from_millis(60);
/// A peer that takes longer than this many seconds is run only once.
const LONG: f64 = 0.5;

/// The number of real roots, by `fmpz_poly_isolate_real_roots`, which takes the polynomial to be square-free.
fn flint_count(coefficients: &[Fmpz]) -> usize {
    let len = coefficients.len();
    let zeros = |count| (0..count).map(|_| Fmpz::default()).collect::<Vec<_>>();
    let (mut points, mut numerators, mut exponents) = (zeros(2 * len), zeros(len), vec![0; len]);
    let (mut point_count, mut interval_count) = (0, 0);
    // SAFETY: an `Fmpz` is an `fmpz`, and two of them are an `fmpq`. Each output has room for every
    // root and is initialised. FLINT only reads the polynomial, which borrows the coefficients.
    unsafe {
        let coeffs = coefficients.as_ptr().cast_mut().cast();
        let polynomial = flint::fmpz_poly_struct { coeffs, alloc: len as _, length: len as _ };
        flint::fmpz_poly_isolate_real_roots(
            points.as_mut_ptr().cast(),
            &mut point_count,
            numerators.as_mut_ptr().cast(),
            exponents.as_mut_ptr(),
            &mut interval_count,
            &polynomial,
        );
    }
    (point_count + interval_count) as usize
}

fn best_of_three<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (mut best, result) = time(&mut work);
    for _ in 0..((BUDGET.as_secs_f64() / best) as usize).max(if best < LONG { 2 } else { 0 }) {
        best = best.min(time(&mut work).0);
    }
    (best, result)
}

fn against_flint(polynomial: &Dense<BigInt>) -> Times {
    let coefficients: Vec<Fmpz> = polynomial.coefficients().iter().map(Fmpz::from).collect();
    let (peer, count) = time(|| flint_count(&coefficients));
    if peer < LONG {
        return race(BUDGET, || polynomial.real_roots(), || flint_count(&coefficients), |a, b| a.len() == *b);
    }
    let (ours, roots) = best_of_three(|| polynomial.real_roots());
    assert_eq!(roots.len(), count);
    Times { ours, peer }
}

fn against_pari(polynomial: &Dense<BigInt>) -> Times {
    let (ours, roots) = best_of_three(|| {
        let mut roots = polynomial.real_roots();
        roots.iter_mut().for_each(|root| root.refine(BITS));
        roots
    });
    let script = format!(
        "default(realbitprecision, {BITS}); p = Polrev({:?}); n = 0; start = getabstime();\n\
         until(getabstime() - start >= 100, r = polrootsreal(p); n++);\n\
         print((getabstime() - start) / 1000. / n); for(i = 1, #r, printf(\"%.30g\\n\", r[i]))\n",
        polynomial.coefficients()
    );
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "2000000000"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut gp = gp.spawn().expect("gp is on the path");
    gp.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    let numbers: Vec<f64> = output.lines().map(|line| line.replace(' ', "").parse().unwrap()).collect();
    assert_eq!(numbers[1..], roots.iter().map(RealRoot::to_f64).collect::<Vec<_>>());
    Times { ours, peer: numbers[0] }
}

fn main() {
    type Family = fn(usize) -> Dense<BigInt>;
    let degrees = [20, 50, 100, 200, 500, 1_000];
    let cases: [(&str, Family, [usize; 6]); 6] = [
        ("chebyshev", families::chebyshev, degrees),
        ("laguerre", families::laguerre, degrees),
        ("wilkinson", families::wilkinson, degrees),
        ("mandelbrot", families::mandelbrot, [31, 63, 127, 255, 511, 1_023]),
        ("mignotte", |degree| families::mignotte(degree, 5), degrees),
        ("random", |degree| families::random(degree, degree as u64), degrees),
    ];
    let (modes, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word == "pari" || word == "alone");
    let mode = modes.first().map_or("flint", String::as_str);
    let (sizes, names): (Vec<_>, Vec<_>) = words.into_iter().partition(|word| word.parse::<usize>().is_ok());
    let is_chosen =
        |words: &[String], word: &str| words.is_empty() || words.iter().any(|chosen| chosen == word);
    let mut ratios = Vec::new();
    if mode != "alone" {
        print_header(&mode.to_uppercase());
    }
    for (name, family, degrees) in cases.into_iter().filter(|case| is_chosen(&names, case.0)) {
        for degree in degrees.into_iter().filter(|degree| is_chosen(&sizes, &degree.to_string())) {
            let polynomial = family(degree);
            if mode == "alone" {
                println!("{name} {degree}: {}", format_time(best_of_three(|| polynomial.real_roots()).0));
                continue;
            }
            let times = with_threads(1, || {
                if mode == "pari" { against_pari(&polynomial) } else { against_flint(&polynomial) }
            });
            print_row(&format!("{name} {degree}"), 1, times);
            ratios.push(times.ratio());
        }
    }
    if !ratios.is_empty() {
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        println!("\ngeometric mean {:.3}, worst {worst:.2}", geometric_mean(&ratios));
    }
}
