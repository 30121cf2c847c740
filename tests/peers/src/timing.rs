//! Times ringwork and a peer in turn, so that both meet the same machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The best times of one case, in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    pub ours: f64,
    pub peer: f64,
}

impl Times {
    pub fn ratio(self) -> f64 {
        self.ours / self.peer
    }
}

/// Runs `work` with both rayon and FLINT held to `threads` threads.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool");
    pool.install(|| {
        // SAFETY: no FLINT computation is running. The count is per thread, so it is set on this one.
        unsafe { flint3_sys::flint_set_num_threads(threads as i32) };
        let result = work();
        // SAFETY: as above.
        unsafe { flint3_sys::flint_set_num_threads(1) };
        result
    })
}

/// The time of one call. Freeing its result is not counted.
pub fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// Runs both in turn, at least three times and for at least `budget`, and keeps the best times.
/// `agree` is given the first pair of results.
///
/// # Panics
/// If the results do not agree.
pub fn race<A, B>(
    budget: Duration,
    mut ours: impl FnMut() -> A,
    mut peer: impl FnMut() -> B,
    agree: impl FnOnce(&A, &B) -> bool,
) -> Times {
    let ((ours_time, our_result), (peer_time, peer_result)) = (time(&mut ours), time(&mut peer));
    assert!(agree(&our_result, &peer_result), "ringwork and its peer disagree");
    drop((our_result, peer_result));
    let mut best = Times { ours: ours_time, peer: peer_time };
    let (start, mut rounds) = (Instant::now(), 1);
    while rounds < 3 || start.elapsed() < budget {
        best.ours = best.ours.min(time(&mut ours).0);
        best.peer = best.peer.min(time(&mut peer).0);
        rounds += 1;
    }
    best
}

/// Prints the head of a Markdown table for [`print_row`].
pub fn print_header(peer: &str) {
    println!("| case | threads | ringwork | {peer} | ratio |\n| --- | --- | --- | --- | --- |");
}

pub fn print_row(case: &str, threads: usize, times: Times) {
    let (ours, peer) = (format_time(times.ours), format_time(times.peer));
    println!("| {case} | {threads} | {ours} | {peer} | {:.2} |", times.ratio());
}

pub fn format_time(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-6 => (seconds * 1e9, "ns"),
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// Whether the command line asks for a case: its name holds every argument.
pub fn selected(case: &str) -> bool {
    std::env::args().skip(1).all(|word| case.contains(&word))
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
