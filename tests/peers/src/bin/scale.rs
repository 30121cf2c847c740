//! The sparse product against itself: at a larger size, as a stream, and over a ring of a user's own.
//!
//! It reads peak memory from `/proc`, so it needs Linux. Arguments select among `size` and `ring`.

use std::time::Duration;

use peers::timing::{format_time, race, selected, time, with_threads};
use ringwork::prelude::*;

const PRIME: u64 = 998_244_353;

/// Residues as a user would write them: five methods and nothing more.
#[derive(Clone, Copy, PartialEq)]
struct Residue(u64);

impl Additive for Residue {
    fn zero() -> Self {
        Self(0)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 = (self.0 + other.0) % PRIME;
    }
}

impl Group for Residue {
    fn negate(&mut self) {
        self.0 = (PRIME - self.0) % PRIME;
    }
}

impl Multiplicative for Residue {
    fn one() -> Self {
        Self(1)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0 % PRIME)
    }
}

impl AbelianAdditive for Residue {}
impl Semiring for Residue {}
impl Ring for Residue {}

type Sparse<C> = Poly<C, Fixed<5>, Flat>;

fn factors<C: Ring>(exponent: u32) -> [Sparse<C>; 2] {
    let read = |text| Sparse::parse_with(text, &["x", "y", "z", "t", "u"]).unwrap().pow(exponent);
    ["1+x+y+2z^2+3t^3+5u^5", "1+u+t+2z^2+3y^3+5x^5"].map(read)
}

fn status_bytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap();
    1024.0 * line.trim().trim_end_matches(" kB").parse::<f64>().unwrap()
}

/// How far the resident memory rises during `work`.
fn peak_bytes<T>(work: impl FnOnce() -> T) -> (f64, T) {
    // This sets the process's own high-water mark back to its present size.
    std::fs::write("/proc/self/clear_refs", "5").unwrap();
    let before = status_bytes("VmRSS:");
    let result = work();
    (status_bytes("VmHWM:") - before, result)
}

/// The vector of terms, and the limbs that large coefficients ask the allocator for.
fn own_bytes(product: &Sparse<BigInt>) -> f64 {
    let limbs =
        product.terms().map(|term| term.1.unsigned_abs_ref().as_limbs_asc().len()).filter(|&limbs| limbs > 1);
    (product.len() * size_of::<(Fixed<5>, BigInt)>() + 8 * limbs.sum::<usize>()) as f64
}

fn sizes() {
    let [large_a, large_b] = factors::<BigInt>(16);
    let count = || large_a.product_slices(&large_b).map(|slice| slice.unwrap().len()).sum::<usize>();
    // Memory comes first, while the allocator has nothing freed to reuse.
    let (stream_peak, streamed) = peak_bytes(count);
    let (peak, product) = peak_bytes(|| &large_a * &large_b);
    assert_eq!((streamed, product.len()), (28_398_035, 28_398_035));
    let own = own_bytes(&product);
    drop(product);
    println!(
        "exponent 16: result {:.0} MB, peak {:.0} MB, ratio {:.2}; as a stream, peak {:.0} MB",
        own / 1e6,
        peak / 1e6,
        peak / own,
        stream_peak / 1e6
    );
    let [small_a, small_b] = factors::<BigInt>(12);
    for threads in [1, 2] {
        let per_pair = |a: &Sparse<BigInt>, b: &Sparse<BigInt>| {
            let best =
                with_threads(threads, || (0..3).map(|_| time(|| a * b).0).fold(f64::INFINITY, f64::min));
            best / (a.len() * b.len()) as f64
        };
        let (small, large) = (per_pair(&small_a, &small_b), per_pair(&large_a, &large_b));
        println!(
            "{threads} thread(s), per pair: {} at exponent 12, {} at 16, ratio {:.2}",
            format_time(small),
            format_time(large),
            large / small
        );
    }
}

fn rings() {
    let ([a, b], [own_a, own_b]) = (factors::<ModP<PRIME>>(12), factors::<Residue>(12));
    let agree = |own: &Sparse<Residue>, built_in: &Sparse<ModP<PRIME>>| {
        own.terms().map(|(m, c)| (m, c.0)).eq(built_in.terms().map(|(m, c)| (m, c.value())))
    };
    let [one, two] = [1, 2].map(|threads| {
        with_threads(threads, || race(Duration::from_secs(2), || own_a.par_mul(&own_b), || &a * &b, agree))
    });
    println!(
        "a user's ring: {} against {} for ModP, ratio {:.2}",
        format_time(one.ours),
        format_time(one.peer),
        one.ratio()
    );
    println!("par_mul on two threads: {}, a gain of {:.2}", format_time(two.ours), one.ours / two.ours);
}

fn main() {
    if selected("size") {
        sizes();
    }
    if selected("ring") {
        rings();
    }
}
