//! Random chains of operations, beside the same chains in exact arithmetic.

use fastrand::Rng;
use ringwork::basis::Real;
use ringwork::prelude::*;
use ringwork::{ErrorKind, Result};

use super::{Q, both, exact, lifted, poly, q, true_error};

/// Its numbers are exact in every scalar type.
#[derive(Clone, Debug)]
enum Step {
    Restrict(usize, Q, Q),
    Split(usize, Q, bool),
    Derivative(usize, u32),
    Integral(usize),
    Raise(usize),
    Scale(Q),
    Convert,
    Normalize,
    Negate,
    Square,
    /// With a part of itself, so that both operands carry an error, on regions that differ.
    MinusOwnPart(usize, Q),
    Plus(Bernstein<Q>),
    Times(Bernstein<Q>),
    Divide(Bernstein<Q>, bool),
}

fn number<T: Real>(value: &Q) -> T {
    T::from_rational(value).unwrap()
}

fn random_operand(rng: &mut Rng, axes: usize) -> Bernstein<Q> {
    let degrees: Vec<usize> = (0..axes).map(|_| rng.usize(0..=2)).collect();
    let len = degrees.iter().map(|degree| degree + 1).product();
    Bernstein::new(&degrees, (0..len).map(|_| q(rng.i64(-99..=99), 3 * rng.i64(1..=7))).collect()).unwrap()
}

/// In the given basis, with the error that rounding its coefficients causes.
fn rounded<T: Real>(truth: &Bernstein<Q>, in_power_basis: bool) -> Result<AnyBasis<T>> {
    let axes = 0..truth.degrees().len();
    let sides: Vec<_> = axes.clone().map(|axis| (axis, q(0, 1)..=q(1, 1))).collect();
    let polynomial: Poly<Q, Indexed> = truth.try_to_poly(&sides)?;
    let sides: Vec<_> = axes.clone().map(|axis| (axis, T::zero()..=T::one())).collect();
    let result: AnyBasis<T> = match in_power_basis {
        true => Power::from_poly(&polynomial, &sides)?.into(),
        false => Bernstein::from_poly(&polynomial, &sides)?.into(),
    };
    axes.into_iter().try_fold(result, |result, axis| result.try_raise_degree(axis, truth.degrees()[axis]))
}

impl Step {
    fn random(rng: &mut Rng, degrees: &[usize]) -> Self {
        let (axis, len) =
            (rng.usize(..degrees.len()), degrees.iter().map(|degree| degree + 1).product::<usize>());
        let mut place =
            || if rng.u8(..8) == 0 { q(rng.i64(0..=1 << 20), 1 << 20) } else { q(rng.i64(0..=32), 32) };
        let (a, b) = (place(), place());
        match rng.u8(..16) {
            0 | 1 => Self::Restrict(axis, a.clone().min(b.clone()), a.max(b)),
            2 => Self::Derivative(axis, rng.u32(0..=2)),
            3 if len < 24 => Self::Integral(axis),
            4 if len < 24 => Self::Raise(axis),
            5 => Self::Scale(q(rng.i64(-999..=999), 256)),
            6 => Self::Convert,
            7 => Self::Normalize,
            8 => Self::Negate,
            9 if len < 5 => Self::Square,
            10 => Self::MinusOwnPart(axis, a),
            11 => Self::Plus(random_operand(rng, degrees.len())),
            12 if len < 12 => Self::Times(random_operand(rng, degrees.len())),
            13 if degrees.len() == 1 => Self::Divide(random_operand(rng, 1), rng.u8(..4) > 0),
            _ => Self::Split(axis, a, rng.bool()),
        }
    }

    fn apply<T: Real>(&self, p: &AnyBasis<T>) -> Result<AnyBasis<T>> {
        let is_power = matches!(p, AnyBasis::Power(_));
        let choose = |(first, second), take_first: bool| if take_first { first } else { second };
        match self {
            Self::Restrict(axis, low, high) => p.try_restrict(*axis, &number(low), &number(high)),
            Self::Split(axis, at, left) => Ok(choose(p.try_split(*axis, &number(at))?, *left)),
            Self::Derivative(axis, order) => p.try_nth_derivative(*axis, *order),
            Self::Integral(axis) => p.try_integral(*axis),
            Self::Raise(axis) => p.try_raise_degree(*axis, p.degrees()[*axis] + 2),
            Self::Scale(factor) => p.try_scale(&number(factor)),
            Self::Convert if is_power => p.try_to_bernstein().map(AnyBasis::from),
            Self::Convert => p.try_to_power().map(AnyBasis::from),
            Self::Normalize => p.try_normalize(),
            Self::Negate => Ok(-p),
            Self::Square => p.try_pow(2),
            Self::MinusOwnPart(axis, low) => p.try_minus(&p.try_restrict(*axis, &number(low), &T::one())?),
            Self::Plus(other) => p.try_plus(&rounded(other, !is_power)?),
            Self::Times(other) => p.try_times(&rounded(other, is_power)?),
            Self::Divide(other, quotient) => {
                Ok(choose(p.try_div_rem(&rounded(other, is_power)?)?, *quotient))
            }
        }
    }
}

fn starts(rng: &mut Rng, scales: &[&str]) -> Vec<Bernstein<Q>> {
    let wilkinson: String = (1..=20).map(|k| format!("(x - {k}/21)")).collect();
    let mut starts = [&wilkinson, "(x - 0.2)(x - 0.6)^6"].map(|text| both(text)[0].to_bernstein()).to_vec();
    starts.extend([1, 2, 3].map(|axes| random_operand(rng, axes) * random_operand(rng, axes)));
    let scaled = |scale: &&str| {
        random_operand(rng, 1).raise_degree(0, 3).scale(&poly(scale).coefficient(&Named::one()))
    };
    starts.extend(scales.iter().map(scaled));
    starts
}

/// Runs a chain from each start in each basis, and returns how many steps were checked.
pub fn check_bounds<T: Real>(seed: u64, scales: &[&str]) -> usize {
    let (mut rng, mut checked) = (Rng::with_seed(seed), 0);
    for start in starts(&mut rng, scales) {
        let mut chains = [false, true].map(|in_power_basis| rounded::<T>(&start, in_power_basis).unwrap());
        let mut truth = AnyBasis::from(start);
        for _ in 0..rng.usize(30..=50) {
            let step = Step::random(&mut rng, truth.degrees());
            let results: Result<Vec<_>> = chains.iter().map(|chain| step.apply(chain)).collect();
            let results = match results {
                Ok(results) => results,
                Err(error) if matches!(error.kind(), ErrorKind::Overflow | ErrorKind::NotDivisible) => {
                    continue;
                }
                Err(error) => panic!("{step:?}: {error}"),
            };
            if !matches!(step, Step::Convert) {
                truth = step.apply(&truth).unwrap();
            }
            let point: Vec<Q> = truth.degrees().iter().map(|_| q(rng.i64(0..=16), 16)).collect();
            let (true_value, true_form) = (truth.evaluate(&point), truth.to_bernstein());
            for (chain, result) in chains.iter_mut().zip(results) {
                assert!(
                    true_error(&result, &true_form) <= exact(result.error_bound()),
                    "seed {seed}: {step:?} on {chain:?}"
                );
                if let Ok((value, bound)) =
                    result.try_evaluate_with_bound(&point.iter().map(number).collect::<Vec<T>>())
                {
                    assert!(
                        (exact(&value) - &true_value).absolute() <= exact(&bound),
                        "seed {seed}: {result:?}"
                    );
                }
                (*chain, checked) = (result, checked + 1);
            }
        }
    }
    checked
}

/// `RINGWORK_CHAINS=500` makes a long run.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("RINGWORK_CHAINS").map_or(3, |count| count.parse().unwrap())
}

#[test]
fn the_true_error_never_exceeds_the_bound_in_f64() {
    seeds().for_each(|seed| assert!(check_bounds::<f64>(seed, &["1e300", "1e-300", "1e-320"]) > 300));
}

#[test]
fn the_true_error_never_exceeds_the_bound_in_f32() {
    seeds().for_each(|seed| assert!(check_bounds::<f32>(1000 + seed, &["1e30", "1e-30", "1e-43"]) > 300));
}

#[test]
fn the_bases_agree_exactly_over_the_rationals() {
    let mut rng = Rng::with_seed(7);
    for start in seeds().flat_map(|_| starts(&mut rng, &[])).collect::<Vec<_>>() {
        let (mut a, mut b) = (AnyBasis::from(start.to_power()), AnyBasis::from(start));
        for _ in 0..50 {
            let step = Step::random(&mut rng, a.degrees());
            match (step.apply(&a), step.apply(&b)) {
                (Ok(first), Ok(second)) => (a, b) = (first, second),
                (first, second) => assert_eq!(first.unwrap_err(), second.unwrap_err()),
            }
            assert_eq!(a.to_bernstein(), b.to_bernstein(), "{step:?}");
            assert!(a.error_bound().is_zero() && b.error_bound().is_zero());
            let point = vec![q(2, 7); a.degrees().len()];
            assert_eq!(a.evaluate(&point), b.try_evaluate_compensated(&point).unwrap());
        }
    }
}

#[test]
fn a_declared_bound_covers_the_worst_polynomial_within_it() {
    let mut rng = Rng::with_seed(8);
    for round in 0..40 {
        let stored = Bernstein::new(&[5], (0..6).map(|_| f64::from(rng.i8(..))).collect()).unwrap();
        let alternating = Bernstein::new(&[5], (0..6).map(|k| q(1 - k % 2 * 2, 1024)).collect()).unwrap();
        let mut p: AnyBasis<f64> = if round % 2 == 0 { stored.into() } else { stored.to_power().into() };
        let mut truth = AnyBasis::from(lifted(&p) + alternating);
        p = p.with_error_bound(1.0 / 1024.0).unwrap();
        for _ in 0..6 {
            let step = Step::random(&mut rng, p.degrees());
            let Ok(next) = step.apply(&p) else { continue };
            (p, truth) = (next, step.apply(&truth).unwrap());
            assert!(true_error(&p, &truth.to_bernstein()) <= exact(p.error_bound()), "{step:?}");
        }
    }
}

#[test]
fn fifty_halvings_leave_a_useful_bound() {
    let mut rng = Rng::with_seed(9);
    for scale in [1.0, 1e300, 1e-300] {
        let coefficients: Vec<f64> = (0..21).map(|_| scale * (1.0 - rng.f64() / 100.0)).collect();
        let bernstein = AnyBasis::from(Bernstein::new(&[20], coefficients.clone()).unwrap());
        for mut p in [bernstein, Power::new(&[20], coefficients).unwrap().into()] {
            for _ in 0..50 {
                p = if rng.bool() { p.split(0, &0.5).1 } else { p.restrict(0, &0.0, &0.5) };
            }
            assert!(*p.error_bound() < 0.99e-12 * scale, "{p:?}");
        }
    }
}

#[cfg(feature = "rug")]
#[test]
fn the_bound_is_true_and_follows_the_precision_of_an_mpfr_float() {
    use ringwork::rings::BigFloat;

    assert!(check_bounds::<BigFloat<100>>(4, &["1e-400"]) > 200);
    for p in both::<BigFloat<100>>("(x - 0.2)(x - 0.6)^6") {
        assert!(!p.error_bound().is_zero() && exact(p.error_bound()) < q(1, 1) >> 90_u32);
    }
}
