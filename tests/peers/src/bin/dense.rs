//! Dense polynomials against FLINT: `cargo run --release --bin dense -- [words of a case's name]`.
//!
//! Both sides allocate a fresh result for each operation.

use std::hint::black_box;
use std::time::Duration;

use fastrand::Rng;
use malachite_nz::natural::Natural;
use peers::dense::{FmpzPoly, NmodPoly};
use peers::timing::{Times, print_header, print_row, race, selected, with_threads};
use ringwork::prelude::*;

const NTT_PRIME: u64 = 998_244_353;
type F = ModP<NTT_PRIME>;

/// Runs a case on each number of threads, with the same random input.
fn case(name: &str, thread_counts: &[usize], run: impl Fn(&mut Rng, Duration) -> Times + Sync) {
    // The system takes a while to spread new threads over its cores.
    let budget = Duration::from_millis(if thread_counts.len() > 1 { 1500 } else { 60 });
    for &threads in thread_counts.iter().filter(|_| selected(name)) {
        print_row(name, threads, with_threads(threads, || run(&mut Rng::with_seed(1), budget)));
    }
}

/// [`race`] for an operation on about `size` words, which is repeated if it is too short to time.
fn race_repeated<A, B>(
    size: usize,
    budget: Duration,
    ours: impl Fn() -> A,
    peer: impl Fn() -> B,
    agree: impl FnOnce(&A, &B) -> bool,
) -> Times {
    fn repeated<T>(count: usize, work: impl Fn() -> T) -> T {
        (1..count).for_each(|_| drop(black_box(work())));
        work()
    }
    let count = 4096_usize.div_ceil(size);
    let times = race(budget, || repeated(count, &ours), || repeated(count, &peer), agree);
    Times { ours: times.ours / count as f64, peer: times.peer / count as f64 }
}

fn residues<const P: u64>(rng: &mut Rng, len: usize) -> Dense<ModP<P>> {
    (0..len).map(|_| ModP::new(rng.u64(1..P))).collect()
}

fn integers(rng: &mut Rng, len: usize, bits: usize) -> Dense<BigInt> {
    let mut integer = |_| {
        let limbs = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
        BigInt::from_sign_and_abs(
            rng.bool(),
            Natural::from_owned_limbs_asc(limbs) >> (bits.wrapping_neg() % 64),
        )
    };
    (0..len).map(&mut integer).collect()
}

fn residue_operation<const P: u64>(
    budget: Duration,
    [left, right]: [Dense<ModP<P>>; 2],
    ours: impl Fn(&Dense<ModP<P>>, &Dense<ModP<P>>) -> Dense<ModP<P>>,
    peer: impl Fn(&NmodPoly, &NmodPoly) -> NmodPoly,
) -> Times {
    let [first, second] = [&left, &right].map(NmodPoly::new);
    let (ours, peer) = (|| ours(black_box(&left), black_box(&right)), || peer(&first, &second));
    race_repeated(left.len(), budget, ours, peer, |ours, peer| peer.equals(ours))
}

fn residue_product<const P: u64>(len: usize) -> impl Fn(&mut Rng, Duration) -> Times {
    move |rng, budget| {
        residue_operation(budget, [len; 2].map(|len| residues::<P>(rng, len)), |a, b| a * b, NmodPoly::times)
    }
}

fn integer_operation(
    budget: Duration,
    [left, right]: [Dense<BigInt>; 2],
    ours: impl Fn(&Dense<BigInt>, &Dense<BigInt>) -> Dense<BigInt>,
    peer: impl Fn(&FmpzPoly, &FmpzPoly) -> FmpzPoly,
) -> Times {
    let [first, second] = [&left, &right].map(FmpzPoly::new);
    let size = left.len() * (1 + left.coefficient(0).size_in_bits().unwrap_or(0.0) as usize / 16);
    race_repeated(
        size,
        budget,
        || ours(&left, &right),
        || peer(&first, &second),
        |ours, peer| peer.equals(ours),
    )
}

fn integer_product(len: usize, bits: usize) -> impl Fn(&mut Rng, Duration) -> Times {
    move |rng, budget| {
        integer_operation(budget, [len; 2].map(|len| integers(rng, len, bits)), |a, b| a * b, FmpzPoly::times)
    }
}

/// A polynomial and as many distinct points, the points as words too.
fn with_points(rng: &mut Rng, len: usize) -> (Dense<F>, Vec<F>, Vec<u64>) {
    let step = NTT_PRIME / len as u64;
    let mut words: Vec<u64> = (0..len as u64).map(|index| index * step + rng.u64(..step)).collect();
    rng.shuffle(&mut words);
    (residues(rng, len), words.iter().copied().map(F::new).collect(), words)
}

fn targets() {
    case("target: product, 2^19 each, mod 998244353", &[1, 2], residue_product::<NTT_PRIME>(1 << 19));
    case("target: product, 2^19 each, mod 10^9+7", &[1, 2], residue_product::<1_000_000_007>(1 << 19));
    case("target: product, 2^19 each, mod 2^61-1", &[1, 2], residue_product::<{ (1 << 61) - 1 }>(1 << 19));
    case("target: evaluation, 2^17 points, mod 998244353", &[1, 2], |rng, budget| {
        let (polynomial, points, words) = with_points(rng, 1 << 17);
        let peer = NmodPoly::new(&polynomial);
        let agree =
            |ours: &Vec<F>, peer: &Vec<u64>| ours.iter().map(|value| value.value()).eq(peer.iter().copied());
        race(budget, || polynomial.evaluate_many(&points), || peer.evaluate_many(&words), agree)
    });
    case("target: interpolation, 2^17 points, mod 998244353", &[1, 2], |rng, budget| {
        let (values, nodes, words) = with_points(rng, 1 << 17);
        let (peer, values) = (NmodPoly::new(&values), values.coefficients());
        let value_words: Vec<u64> = values.iter().map(|value| value.value()).collect();
        let ours = || Dense::interpolate(&nodes, values).expect("distinct nodes");
        race(budget, ours, || peer.interpolate(&words, &value_words), |ours, peer| peer.equals(ours))
    });
    case("target: product, 2^16 each, 256 bits", &[1, 2], integer_product(1 << 16, 256));
}

fn other_operations() {
    case("other: square, 2^19, mod 998244353", &[1], |rng, budget| {
        let operands = [residues::<NTT_PRIME>(rng, 1 << 19), Dense::zero()];
        residue_operation(budget, operands, |a, _| a * a, |a, _| a.times(a))
    });
    case("other: product, 2^20 by 1000, mod 10^9+7", &[1, 2], |rng, budget| {
        let operands = [1 << 20, 1000].map(|len| residues::<1_000_000_007>(rng, len));
        residue_operation(budget, operands, |a, b| a * b, NmodPoly::times)
    });
    case("other: remainder, 2^17 by 2^16, mod 998244353", &[1], |rng, budget| {
        let operands = [1 << 17, 1 << 16].map(|len| residues::<NTT_PRIME>(rng, len));
        residue_operation(budget, operands, |a, b| a.div_rem(b).1, NmodPoly::remainder)
    });
    case("other: gcd, 2^14 each, mod 998244353", &[1], |rng, budget| {
        let [a, b, common] = [3 << 12, 3 << 12, 1 << 12].map(|len| residues::<NTT_PRIME>(rng, len));
        residue_operation(budget, [a * &common, b * &common], |a, b| a.gcd(b), NmodPoly::gcd)
    });
    case("other: exponential, 2^17 terms, mod 998244353", &[1], |rng, budget| {
        let series = residues::<NTT_PRIME>(rng, (1 << 17) - 1) * Dense::var();
        let ours = |a: &Dense<F>, _: &_| a.try_series_exp(1 << 17).expect("no constant term");
        residue_operation(budget, [series, Dense::zero()], ours, |a, _| a.series_exp(1 << 17))
    });
    case("other: gcd, degree 1000, 4000 bits, half in common", &[1], |rng, budget| {
        let [a, b, common] = [501; 3].map(|len| integers(rng, len, 2000));
        integer_operation(budget, [a * &common, b * &common], |a, b| a.gcd(b), FmpzPoly::gcd)
    });
    case("other: gcd, degree 1000, 4000 bits, coprime", &[1], |rng, budget| {
        integer_operation(
            budget,
            [1001; 2].map(|len| integers(rng, len, 4000)),
            |a, b| a.gcd(b),
            FmpzPoly::gcd,
        )
    });
    case("other: Taylor shift by 1, degree 1000, 4000 bits", &[1], |rng, budget| {
        let (one, operands) = (BigInt::one(), [integers(rng, 1001, 4000), Dense::zero()]);
        integer_operation(budget, operands, |a, _| a.taylor_shift(&one), |a, _| a.taylor_shift(&one))
    });
    case("other: resultant, degree 200, 64 bits", &[1], |rng, budget| {
        let [left, right] = [201; 2].map(|len| integers(rng, len, 64));
        let [first, second] = [&left, &right].map(FmpzPoly::new);
        race(budget, || left.resultant(&right), || first.resultant(&second), |ours, peer| ours == peer)
    });
}

fn main() {
    print_header("FLINT");
    targets();
    for len in (2..=19).map(|exponent| 1 << exponent) {
        case(&format!("lengths: {len} each, mod 998244353"), &[1], residue_product::<NTT_PRIME>(len));
    }
    for len in [6, 24, 96, 200, 1025, 70_000] {
        case(&format!("moduli: {len} each, mod 998244353"), &[1], residue_product::<NTT_PRIME>(len));
        case(&format!("moduli: {len} each, mod 10^9+7"), &[1], residue_product::<1_000_000_007>(len));
        case(&format!("moduli: {len} each, mod 2^64-59"), &[1], residue_product::<{ u64::MAX - 58 }>(len));
    }
    for bits in [10, 60, 100, 1000, 20_000] {
        for len in [4, 64, 1000] {
            case(&format!("integers: {len} each, {bits} bits"), &[1], integer_product(len, bits));
        }
    }
    other_operations();
}
