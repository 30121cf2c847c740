//! Sturm sequences and counts of roots.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use fastrand::Rng;
use ringwork::prelude::*;

use super::{Q, both, q};

#[test]
fn a_range_says_which_ends_count() {
    for p in both::<Q>("x(x - 1)(2x - 1)") {
        assert_eq!(p.try_count_roots((Excluded(q(0, 1)), Excluded(q(1, 1)))).unwrap(), 1);
        assert_eq!(p.try_count_roots(q(0, 1)..q(1, 1)).unwrap(), 2);
        assert_eq!(p.try_count_roots(q(0, 1)..=q(1, 1)).unwrap(), 3);
        assert_eq!(p.restrict(0, &q(1, 4), &q(3, 4)).try_count_roots(q(0, 1)..=q(1, 1)).unwrap(), 1);
    }
}

#[test]
fn known_hard_cases_are_counted() {
    for p in both::<f64>("52 - 304x^3 - 23x^8") {
        assert_eq!(p.try_count_roots((Excluded(0.0), Excluded(1.0))).unwrap(), 1);
        assert_eq!(p.try_count_roots(0.554375735239..0.55437573524).unwrap(), 1);
    }
    for p in both::<f64>("1e-200(x - 0.3)") {
        assert_eq!(p.try_count_roots(0.29..0.31).unwrap(), 1);
    }
    let tiny_top = vec![0.0689539597036461, -0.100896606408756, 0.0126298310280606, -4.0410628481035e-17];
    let p = Power::new(&[3], tiny_top).unwrap();
    assert_eq!([p.try_count_roots(..), p.try_count_roots(3e14..)], [Ok(3), Ok(1)]);
}

#[test]
fn the_sequence_is_the_textbook_one() {
    let sturm = both::<Q>("x^4 + x^3 - x - 1")[0].try_sturm_sequence().unwrap();
    let expected: [&[i64]; 5] = [&[-1, -1, 0, 1, 1], &[-1, 0, 3, 4], &[5, 4, 1], &[-2, -1], &[-1]];
    assert_eq!(
        sturm.polynomials(),
        expected.map(|row| row.iter().map(|&c| BigInt::from(c)).collect::<Dense<_>>())
    );
    assert_eq!([-2, 0, 2].map(|x| sturm.sign_changes(&q(x, 1))), [3, 2, 1]);
    assert_eq!(Dense::from([BigInt::from(5)]).try_count_roots(..), Ok(0));
}

#[test]
fn counts_match_planted_roots() {
    let mut rng = Rng::with_seed(3);
    // The degrees lie on both sides of the one from which bisection is tried.
    for len in [1, 2, 3, 5, 8, 12, 29, 30, 31, 34] {
        for repeats in [false, true] {
            let mut pool: Vec<i64> = (-18..=18).collect();
            rng.shuffle(&mut pool);
            let mut roots: Vec<Q> = (0..len).map(|k| q(pool[if repeats { k / 2 } else { k }], 6)).collect();
            let p = Dense::from_roots(&roots) * Dense::from([q(-1, 1), q(1, 1), q(-3, 1)]);
            let sturm = p.try_sturm_sequence().unwrap();
            roots.dedup();
            for _ in 0..8 {
                let (low, width) = (rng.i64(-20..=10), rng.i64(0..=2) * rng.i64(0..=12));
                let [start, end] = [low, low + width].map(|end| match rng.u8(..7) {
                    0 => Unbounded,
                    1..=3 => Included(q(end, 6)),
                    _ => Excluded(q(end, 6)),
                });
                let range = (start, end);
                let expected = Ok(roots.iter().filter(|&root| range.contains(root)).count());
                assert_eq!(sturm.try_count_roots(range.clone()), expected, "{roots:?} in {range:?}");
                assert_eq!(p.try_count_roots(range.clone()), expected, "{roots:?} in {range:?}");
            }
        }
    }
}
