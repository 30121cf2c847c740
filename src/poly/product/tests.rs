//! Forces each way to multiply, whatever the cost model would choose, against the definition.

use std::fmt::Debug;

use fastrand::Rng;

use super::job::Job;
use super::operands::Operands;
use super::{kronecker, simplex, sliced, sorted};
use crate::kernel::integers::Words;
use crate::kernel::sparse::cost;
use crate::prelude::*;
use crate::rings::big::integer_from_words;

/// How many of the ways applied.
#[derive(Default)]
struct Coverage {
    boxes: usize,
    simplex: usize,
    kronecker: usize,
    sorted: usize,
}

fn check<C: Ring + Debug, M: Monomial + Debug>(
    a: &Poly<C, M, Flat>,
    b: &Poly<C, M, Flat>,
    coverage: &mut Coverage,
) {
    let expected: Vec<(M, C)> = a.try_times_all_pairs(b).unwrap().into_iter().collect();
    assert!((a * b).into_iter().eq(expected.iter().cloned()), "{a:?} * {b:?}");
    if a.is_zero() || b.is_zero() {
        return;
    }
    let operands = Operands::new([a.terms().collect(), b.terms().collect()]).unwrap().unwrap();
    let (job, is_square) = (|| Job::new(operands.clone(), None), std::ptr::eq(a, b));
    let digits = operands.packing.digits.len();
    for trailing in (0..=digits).take_while(|trailing| operands.packing.box_size(digits - trailing) <= 3000.0)
    {
        for is_threaded in [false, true] {
            let mut job = job();
            if is_threaded {
                (job.threads, job.load.threads) = (C::THREAD_SAFE.zip(M::THREAD_SAFE), 2);
                // Both arithmetics get their turn, where the integers are short enough for cells.
                job.in_words = !job.in_words && job.sum_bits < 5900.0;
            }
            let terms = sliced::Sliced::new(job, trailing).collect().unwrap();
            assert!(terms == expected, "{trailing} trailing digits: {a:?} * {b:?}");
            coverage.boxes += trailing;
        }
    }
    let is_box_small = cost::kronecker(&operands.packing, job().sum_bits) < 3e5;
    for (way, terms, count) in [
        ("simplex", simplex::product(&mut job(), is_square, 9e5), &mut coverage.simplex),
        (
            "Kronecker",
            is_box_small.then(|| kronecker::product(&mut job(), is_square)).flatten(),
            &mut coverage.kronecker,
        ),
        ("sorted", sorted::product(&operands), &mut coverage.sorted),
    ] {
        if let Some(terms) = terms {
            assert!(terms.unwrap() == expected, "{way}: {a:?} * {b:?}");
            *count += 1;
        }
    }
}

fn integer(rng: &mut Rng, bits: u32, extreme: bool) -> BigInt {
    let mut limbs: Vec<u64> =
        (0..bits.div_ceil(64)).map(|_| if extreme { u64::MAX } else { rng.u64(..) }).collect();
    limbs[bits.div_ceil(64) as usize - 1] >>= (64 - bits % 64) % 64;
    integer_from_words(Words::new(!extreme && rng.bool(), &limbs))
}

/// Two factors with exponents that are negative, strided, constant, homogeneous or very wide.
fn factors<C: Ring, M: PowerProduct<Variable = usize>>(
    rng: &mut Rng,
    variables: usize,
    mut coefficient: impl FnMut(&mut Rng) -> C,
) -> [Poly<C, M, Flat>; 2] {
    let reach = *rng.choice(&[1, 2, 4, 9, 60, 1 << 20]).unwrap();
    let strides: Vec<i64> = (0..variables).map(|_| *rng.choice(&[1, 1, 1, 0, 3]).unwrap()).collect();
    let is_homogeneous = rng.u8(..4) == 0;
    [(); 2].map(|()| {
        let (shift, len) = (rng.i64(-5..5), rng.usize(1..40));
        let term = |_| {
            let mut exponents: Vec<i64> =
                strides.iter().map(|stride| shift + stride * rng.i64(0..=reach)).collect();
            if is_homogeneous {
                exponents[variables - 1] = 7 - exponents[..variables - 1].iter().sum::<i64>();
            }
            (M::from_powers(exponents.into_iter().enumerate()), coefficient(rng))
        };
        (0..len).map(term).collect()
    })
}

fn sweep<C: Ring + Debug, M: PowerProduct<Variable = usize>>(
    rounds: u64,
    coefficient: impl Fn(&mut Rng, u64) -> C,
) -> Coverage {
    let mut coverage = Coverage::default();
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let variables = *rng.choice(&[1, 2, 2, 3, 3, 4, 12]).unwrap();
        let [a, b] = factors::<C, M>(&mut rng, variables, |rng| coefficient(rng, seed));
        check(&a, if seed % 5 == 0 { &a } else { &b }, &mut coverage);
    }
    assert!(coverage.boxes > 0 && coverage.sorted > 0);
    coverage
}

#[test]
fn integers_of_every_width_agree() {
    // On both sides of one, two and three words, of each unrolled digit count, and of the last column.
    const BITS: [u32; 19] =
        [1, 8, 28, 29, 30, 31, 32, 60, 61, 62, 63, 64, 65, 130, 200, 260, 400, 2990, 3010];
    let bits = |seed: u64| BITS[seed as usize % BITS.len()];
    let coverage = sweep::<_, Indexed>(133, |rng, seed| integer(rng, bits(seed), seed % 2 == 0));
    assert!(coverage.simplex > 10 && coverage.kronecker > 10);
}

#[test]
fn integers_of_mixed_widths_agree() {
    sweep::<_, Indexed>(40, |rng, _| {
        let bits = *rng.choice(&[3, 3, 3, 70, 500]).unwrap();
        integer(rng, bits, false)
    });
}

#[test]
fn graded_orders_agree() {
    let small = |rng: &mut Rng, _| rng.i64(-2..=2);
    assert!(sweep::<_, GradedLex<Indexed>>(80, small).simplex > 10);
    assert!(sweep::<_, GradedRevLex<Indexed>>(80, small).simplex > 10);
}

#[test]
fn residues_agree() {
    assert!(sweep::<_, Indexed>(40, |rng, _| ModN::<10>::new(rng.u64(..))).simplex > 0);
    assert!(
        sweep::<_, Indexed>(40, |rng, _| ModN::<{ u64::MAX }>::new(u64::MAX / 2 + rng.u64(..2))).simplex > 0
    );
}

#[test]
fn fractions_agree_whether_or_not_denominators_are_cleared() {
    sweep::<_, Indexed>(24, |rng, seed| {
        let denominator = if seed % 2 == 0 { rng.i64(1..12) } else { rng.i64(1..i64::MAX) };
        BigRational::from_signeds(rng.i64(-9..9), denominator)
    });
}

#[test]
fn floats_agree() {
    sweep::<_, Indexed>(40, |rng, _| f64::from(rng.i8(..)) / 4.0);
}

#[test]
fn products_of_many_chunks_and_parts_agree() {
    let mut rng = Rng::with_seed(3);
    let mut coverage = Coverage::default();
    for reach in [6, 40, 1 << 25] {
        let mut factor = |len| {
            (0..len).map(|_| (Exponential([(); 3].map(|()| rng.i32(0..reach))), rng.i64(-9..9))).collect()
        };
        check::<_, Fixed<3>>(&factor(90), &factor(400), &mut coverage);
    }
    let dense: Poly<i64, Fixed<3>, Flat> = "(1 + x - y + z)^9 * (1 + x^9 + y^9 + z^9)".parse().unwrap();
    let other = &dense + 1;
    let operands = Operands::new([dense.terms().collect(), other.terms().collect()]).unwrap().unwrap();
    let job = || Job::new(operands.clone(), i64::THREAD_SAFE.zip(<Fixed<3> as Monomial>::THREAD_SAFE));
    let by_pairs = sliced::Sliced::new(job(), 0).collect().unwrap();
    assert!(simplex::product(&mut job(), false, f64::INFINITY).unwrap().unwrap() == by_pairs);
    assert!(kronecker::product(&mut job(), false).unwrap().unwrap() == by_pairs);
}
