use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::families::*;
use crate::{assert_proved, dense, nearest, number};

/// The number of distinct real roots, by Sturm's theorem.
fn sturm_count(polynomial: &Dense<BigInt>) -> usize {
    let mut chain = vec![polynomial.map_coefficients(|c| BigRational::from(c))];
    let mut next = chain[0].derivative(0);
    while !next.is_zero() {
        let remainder = -chain[chain.len() - 1].try_div_rem(&next).unwrap().1;
        chain.push(std::mem::replace(&mut next, remainder));
    }
    let changes = |at_minus_infinity: bool| {
        let is_negative = |p: &Dense<BigRational>| {
            (p.coefficient(p.len() - 1) < 0) != (at_minus_infinity && p.len().is_multiple_of(2))
        };
        chain.windows(2).filter(|pair| is_negative(&pair[0]) != is_negative(&pair[1])).count()
    };
    changes(true) - changes(false)
}

#[track_caller]
fn assert_count(polynomial: &Dense<BigInt>, count: usize) {
    let roots = polynomial.real_roots();
    assert_eq!(roots.len(), count, "{polynomial}");
    assert_proved(polynomial, &roots);
}

/// Small factors with dyadic, repeated, close and barely complex roots, at several scales.
fn awkward(rng: &mut Rng) -> Dense<BigInt> {
    let mut product = Dense::constant(BigInt::from([1, -3][rng.usize(..2)]));
    for _ in 0..rng.usize(1..4) {
        let denominator = BigInt::from([1, 1, 3, 7][rng.usize(..4)]) << [0, 0, 2, 70][rng.usize(..4)];
        let linear =
            Dense::from([BigInt::from(rng.i32(-9..10)) << [0, 0, 0, 40][rng.usize(..4)], denominator]);
        let large = BigInt::one() << rng.u32(..200);
        product *= match rng.u8(..6) {
            0 | 1 => linear.pow(rng.u32(1..4)),
            2 => linear.pow(rng.u32(1..5)).scale(&large) + rng.i64(-2..3),
            3 => &linear * (linear.scale(&large) + 1),
            4 => (0..rng.usize(2..7)).map(|_| BigInt::from(rng.i32(-3..4) | 1) << rng.u32(..30)).collect(),
            _ => (Dense::var().pow(2) - rng.i64(1..9)).pow(rng.u32(1..3)),
        };
    }
    product
}

/// `ROUNDS` in the environment makes a longer run.
#[test]
fn agrees_with_sturm() {
    let rounds = std::env::var("ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let polynomial = if seed % 8 == 0 { random(rng.usize(..12), seed) } else { awkward(rng) };
        let mut roots = polynomial.real_roots();
        assert_eq!(roots.len(), sturm_count(&polynomial), "{polynomial}");
        assert_proved(&polynomial, &roots);
        roots.iter_mut().for_each(|root| root.refine(rng.u32(..300)));
        assert_proved(&polynomial, &roots);
    }
}

#[test]
fn a_range_selects_from_known_roots() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let mut point = || BigRational::from(rng.i32(-6..7)) / BigRational::from(rng.i32(1..5));
        let mut known: Vec<_> = (0..7).map(|_| point()).collect();
        let mut ends = [point(), point()];
        ends.sort();
        let [low, high] =
            ends.map(|end| [Included(end.clone()), Excluded(end), Unbounded][rng.usize(..3)].clone());
        let range = (low, high);
        let roots = Dense::from_roots(&known).real_roots_in(range.clone());
        known.retain(|root| range.contains(root));
        known.sort();
        assert_eq!(roots.len(), known.chunk_by(PartialEq::eq).count(), "{seed}");
        for (root, copies) in roots.iter().zip(known.chunk_by(PartialEq::eq)) {
            assert_eq!(root.multiplicity() as usize, copies.len(), "{seed}");
            assert!((root.low()..=root.high()).contains(&copies[0]));
            assert!(range.contains(&root.low()) && range.contains(&root.high()));
        }
    }
}

#[test]
fn classical_families_have_their_counts() {
    for degree in [1, 2, 3, 20, 61, 130] {
        for family in [chebyshev, laguerre, wilkinson] {
            assert_count(&family(degree), degree);
        }
    }
    // The real centres of the Mandelbrot set whose period divides 8, but for 0.
    assert_count(&mandelbrot(127), 19);
}

#[test]
fn clusters_are_split_or_dismissed() {
    for (degree, a) in [(20, 101), (60, 1 << 20), (61, 1_000_003)] {
        assert_count(&mignotte(degree, a), 4 - degree % 2);
    }
    for (text, count) in [
        ("x^40 + (1000x - 1)^2", 0),
        ("(3x - 1)^2 * 10^3000 - 2", 2),
        ("(3x - 1)^12 * 10^600 - 2", 2),
        ("(x - 1)^3 * 2^4000 - 3(x - 1)", 3),
        ("(10^2000 x - 1)(10^2001 x - 1)(x - 3)(x - 10^2000)(x - 10^2001)", 5),
    ] {
        assert_count(&text.parse().unwrap(), count);
    }
}

#[test]
fn a_root_at_an_end_counts_if_the_range_includes_it() {
    let p = dense("x(x - 1)(2x - 1)");
    let open = p.real_roots_in((Excluded(0), Excluded(1)));
    assert_eq!([open, p.real_roots_in(0..1), p.real_roots_in(0..=1)].map(|roots| roots.len()), [1, 2, 3]);
    assert!(dense("9x^2 - 1").real_roots_in(number("1/3")..=number("1/3"))[0].is_exact());
}

#[test]
fn faults_of_other_libraries_are_absent() {
    let close = |roots: &[RealRoot], expected: &[f64]| {
        assert_eq!(roots.len(), expected.len());
        assert!(nearest(roots).iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-14), "{roots:?}");
    };
    close(&dense("52 - 304x^3 - 23x^8").real_roots_in(0..1), &[0.554375735239133]);
    let tiny_lead = [0.0689539597036461, -0.100896606408756, 0.0126298310280606, -4.0410628481035e-17];
    close(&Dense::from(tiny_lead).real_roots(), &[0.754710877053690, 7.23404258960704, 3.12537357195213e14]);
    close(&Dense::from([-0.3e-200, 1e-200]).real_roots_in(0.0..=1.0), &[0.3]);
    let doubles = dense("(x^2 - 2)^2").real_roots_in(-10..=11);
    assert_eq!(doubles.iter().map(RealRoot::multiplicity).collect::<Vec<_>>(), [2, 2]);
}

#[test]
fn floats_are_taken_exactly() {
    // 0.1² is not the float 0.01, so the double root splits.
    assert_eq!(Dense::from([0.01, -0.2, 1.0]).real_roots().len(), 2);
    assert_eq!(dense("0.01 - 0.2x + x^2").real_roots()[0].multiplicity(), 2);
    assert_eq!(nearest(&Dense::from([-f64::from_bits(1), 0.0, 1.0]).real_roots_in(0..)), [2_f64.powi(-537)]);
}

#[test]
fn bad_input_is_an_error() {
    let x = Dense::<f64>::var();
    for result in [
        Dense::<i64>::zero().try_real_roots(),
        Dense::from([1.0, f64::NAN]).try_real_roots(),
        x.try_real_roots_in(0.0..f64::INFINITY),
        x.try_real_roots_in((Included(1), Included(0))),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    assert!("x*y - 1".parse::<Poly<i64>>().unwrap().try_real_roots().is_err());
    assert!(dense("7").real_roots().is_empty());
}

#[test]
fn a_huge_degree_is_refused_unless_signs_settle_it() {
    assert_eq!(dense("x^32769 - 3x + 1").try_real_roots().unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(dense("x^40000 - x - 1").real_roots().len(), 2);
}

#[cfg(feature = "serde")]
#[test]
fn loading_proves_a_root_again() {
    let fixture = include_str!("../fixtures/real_root.json").trim();
    let root: RealRoot = serde_json::from_str(fixture).unwrap();
    assert_eq!((root.to_f64(), root.multiplicity()), (-2_f64.sqrt(), 3));
    assert_eq!(serde_json::to_string(&root).unwrap(), fixture);
    for (part, damage) in
        [("-3/2", "-5/4"), ("-3/2", "-5/3"), ("\"-1\"", "\"1\""), ("\"-2\"", "\"-1\""), (":3", ":0")]
    {
        assert!(serde_json::from_str::<RealRoot>(&fixture.replace(part, damage)).is_err(), "{damage}");
    }
    for root in dense("x(x + 3)(x^3 - 3x + 1)^2").real_roots() {
        let loaded: RealRoot = postcard::from_bytes(&postcard::to_allocvec(&root).unwrap()).unwrap();
        assert_eq!(format!("{loaded:?}"), format!("{root:?}"));
    }
}
