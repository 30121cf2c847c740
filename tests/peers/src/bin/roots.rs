//! Real root isolation against FLINT, and with the argument `pari`, isolation and refinement against
//! PARI's `polrootsreal`, which needs `gp` on the path. With `alone` there is no peer. Other arguments
//! select families and degrees.

#[path = "../../../roots/families.rs"]
mod families;

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use flint3_sys as flint;
use peers::fmpz::Fmpz;
use peers::timing::{Times, format_time, geometric_mean, print_header, print_row, race, time, with_threads};
use ringwork::prelude::*;

/// The precision of both sides in the comparison with PARI, which is its default.
const BITS: u32 = 128;
const BUDGET: Duration = Duration::from_millis(60);
/// Work that takes longer than this many seconds is run only once.
const LONG: f64 = 0.5;
/// A peer is stopped after this many seconds, and its row then shows an upper bound on the ratio.
const PATIENCE: f64 = 10.0;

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

fn best_time<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (mut best, result) = time(&mut work);
    for _ in 0..((BUDGET.as_secs_f64() / best) as usize).max(if best < LONG { 2 } else { 0 }) {
        best = best.min(time(&mut work).0);
    }
    (best, result)
}

/// The numbers that a program prints for an input, or `None` if it runs out of time.
fn numbers_from(program: &mut Command, input: &str) -> Option<Vec<f64>> {
    let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the peer starts");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let (stdout, (sender, receiver)) = (child.stdout.take().unwrap(), mpsc::channel());
    std::thread::spawn(move || sender.send(std::io::read_to_string(stdout).unwrap()));
    let output = receiver.recv_timeout(Duration::from_secs_f64(PATIENCE));
    child.kill().and_then(|()| child.wait()).unwrap();
    Some(output.ok()?.lines().map(|line| line.replace(' ', "").parse().unwrap()).collect())
}

fn to_flint(polynomial: &Dense<BigInt>) -> Vec<Fmpz> {
    polynomial.coefficients().iter().map(Fmpz::from).collect()
}

/// One run of FLINT on standard input. It has a process of its own so that it can be stopped.
fn trial() {
    let coefficients = to_flint(&std::io::read_to_string(std::io::stdin()).unwrap().parse().unwrap());
    let (seconds, count) = time(|| flint_count(&coefficients));
    println!("{seconds}\n{count}");
}

fn against_flint(polynomial: &Dense<BigInt>) -> Times {
    let trial =
        numbers_from(Command::new(std::env::current_exe().unwrap()).arg("trial"), &polynomial.to_string());
    if trial.as_ref().is_some_and(|numbers| numbers[0] < LONG) {
        let coefficients = to_flint(polynomial);
        return race(BUDGET, || polynomial.real_roots(), || flint_count(&coefficients), |a, b| a.len() == *b);
    }
    let (ours, roots) = best_time(|| polynomial.real_roots());
    assert!(trial.as_ref().is_none_or(|numbers| numbers[1] == roots.len() as f64));
    Times { ours, peer: trial.map_or(PATIENCE, |numbers| numbers[0]) }
}

fn against_pari(polynomial: &Dense<BigInt>) -> Times {
    let (ours, roots) = best_time(|| {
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
    let Some(numbers) = numbers_from(Command::new("gp").args(["-q", "-f", "-s", "2000000000"]), &script)
    else {
        return Times { ours, peer: PATIENCE };
    };
    assert_eq!(numbers[1..], roots.iter().map(RealRoot::to_f64).collect::<Vec<_>>());
    Times { ours, peer: numbers[0] }
}

fn main() {
    if std::env::args().any(|word| word == "trial") {
        return trial();
    }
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
                println!("{name} {degree}: {}", format_time(best_time(|| polynomial.real_roots()).0));
                continue;
            }
            let times = with_threads(1, || {
                if mode == "pari" { against_pari(&polynomial) } else { against_flint(&polynomial) }
            });
            let note = if times.peer == PATIENCE { " (peer stopped)" } else { "" };
            print_row(&format!("{name} {degree}{note}"), 1, times);
            ratios.push(times.ratio());
        }
    }
    if !ratios.is_empty() {
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        println!("\ngeometric mean {:.3}, worst {worst:.2}", geometric_mean(&ratios));
    }
}
