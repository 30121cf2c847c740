//! Every instruction set that this processor has, the portable one included, against plain sums.

use super::*;

fn check(primes: &[u32], left: &[i32], right: Option<&[i32]>, degrees: Range<usize>) {
    let factors = [left, right.unwrap_or(left)];
    let readers = factors.map(|factor| {
        move |_, first: usize, out: &mut [u32]| {
            out.copy_from_slice(cast_slice(&factor[first..first + out.len()]))
        }
    });
    let digits =
        |side: usize| Digits { len: factors[side].len(), words: 1, signed: true, read: &readers[side] };
    let modulus: i128 = primes.iter().map(|&prime| i128::from(prime)).product();
    let expected = |degree| {
        let (lefts, rights) = meeting(factors[0].len(), factors[1].len(), degree);
        let pairs = factors[0][lefts].iter().zip(factors[1][rights].iter().rev());
        pairs.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>().rem_euclid(modulus)
    };
    let expected: Vec<i128> = degrees.clone().map(expected).collect();
    let task = Task::new(digits(0), right.map(|_| digits(1)), degrees.clone());
    for instructions in InstructionSet::available() {
        let product = task.run(instructions, primes).unwrap();
        let value = |index: usize| {
            let places = product.places.iter().zip(primes);
            places.rfold(0, |high, (image, &prime)| {
                high * i128::from(prime) + i128::from(image.words[image.start + index])
            })
        };
        let lengths = factors.map(<[i32]>::len);
        assert!(
            (0..product.len).map(value).eq(expected.iter().copied()),
            "{instructions:?} {lengths:?} {degrees:?}"
        );
    }
}

fn random(rng: &mut fastrand::Rng, len: usize) -> Vec<i32> {
    (0..len).map(|_| rng.i32(..)).collect()
}

#[test]
fn the_primes_have_their_roots_and_capacities() {
    let mut bits = 0.0;
    for (place, &prime) in PRIMES.iter().enumerate() {
        bits += f64::from(prime).log2();
        assert!(crate::kernel::modular::is_prime(prime.into()) && roots::max_leaves(prime) == 1 << 23);
        assert_eq!(roots::capacity(place + 1), bits as u64);
    }
}

#[test]
fn every_truncation_and_window_is_right() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in (1..40).chain((40..300).step_by(7)) {
        let other_len = rng.usize(1..=len);
        let (left, right) = (random(&mut rng, len), random(&mut rng, other_len));
        let total = len + other_len - 1;
        check(&PRIMES[..1], &left, None, 0..2 * len - 1);
        check(&PRIMES[..3], &left, Some(&right), 0..total);
        let start = rng.usize(..total);
        check(&PRIMES[..2], &left, Some(&right), start..rng.usize(start + 1..=total));
        check(&PRIMES[..1], &right, Some(&left), other_len - 1..len);
    }
}

#[test]
fn nodes_larger_than_the_cache_are_right() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (len, other_len) in [(7600, 590), (9000, 1100)] {
        check(
            &PRIMES[..1],
            &random(&mut rng, len),
            Some(&random(&mut rng, other_len)),
            0..len + other_len - 1,
        );
    }
}

#[test]
fn blocks_serve_uneven_factors_and_lengths_past_the_roots() {
    let mut rng = fastrand::Rng::with_seed(3);
    // 97 has roots for 32 leaves only, so the last two cases cut both factors.
    for (prime, len, other_len) in
        [(PRIMES[0], 5000, 17), (PRIMES[0], 2100, 1), (97, 700, 100), (97, 900, 600)]
    {
        let (left, right) = (random(&mut rng, len), random(&mut rng, other_len));
        check(&[prime], &left, Some(&right), 0..len + other_len - 1);
        check(&[prime], &left, Some(&right), 37..len - 5);
    }
    check(&[97], &random(&mut rng, 555), None, 0..1109);
}

#[test]
fn the_largest_residues_do_not_overflow_a_lane() {
    // The largest prime below 2^30 that is 1 modulo 256.
    let prime = (1..1 << 22).rev().map(|k| 256 * k + 1).find(|&p| roots::is_usable(p)).unwrap() as u32;
    for len in [8, 16, 19, 64, 200] {
        check(&[prime], &vec![-1; len], None, 0..2 * len - 1);
    }
}

#[test]
fn short_products_fold_their_sums_in_time() {
    let mut rng = fastrand::Rng::with_seed(4);
    for modulus in [1, 10, 998_244_353, (1 << 31) - 1, 1 << 31] {
        for (len, other_len) in [(1, 1), (15, 2), (16, 16), (17, 14), (33, 19), (70, 45)] {
            let mut draw = |_| if rng.u8(..8) == 0 { rng.u32(..modulus) } else { modulus - 1 };
            let [long, factors] = [len, other_len].map(|len| Vec::from_iter((0..len).map(&mut draw)));
            let padded = [&[0; lanes::MAX_LANES][..], &long, &[0; lanes::MAX_LANES]].concat();
            let expected = |degree| {
                let (lefts, rights) = meeting(len, other_len, degree);
                let pairs = long[lefts].iter().zip(factors[rights].iter().rev());
                (pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>() % u128::from(modulus))
                    as u64
            };
            let folding = short::Folding::new(Reducer::new(modulus.into()));
            for instructions in InstructionSet::available() {
                for degrees in [0..len + other_len - 1, other_len - 1..len] {
                    let sums = short::in_vectors(instructions, folding, &padded, &factors, degrees.clone());
                    assert_eq!(sums, Vec::from_iter(degrees.map(expected)), "{instructions:?} {modulus}");
                }
            }
        }
    }
}
