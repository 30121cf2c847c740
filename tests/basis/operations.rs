//! Each operation against `Poly`, a naive routine or a known value.

use fastrand::Rng;
use ringwork::basis::Real;
use ringwork::prelude::*;

use super::{Q, both, exact, poly, q};

fn random_values(rng: &mut Rng, degrees: &[usize]) -> Vec<f64> {
    (0..degrees.iter().map(|degree| degree + 1).product()).map(|_| rng.f64() * 2.0 - 1.0).collect()
}

#[test]
fn operations_match_those_of_poly() {
    fn check<P: Basis<Q>>() {
        let sides = [("y", q(-1, 1)..=q(2, 1)), ("x", q(1, 3)..=q(5, 6))];
        let (f, g) = (poly("x^3*y - 2/7*y^2 + x + 1"), poly("x*y - 5"));
        let [a, b] = [&f, &g].map(|polynomial| P::from_poly(polynomial, &sides).unwrap());
        let back = |p: ringwork::Result<P>| -> Poly<Q> { p.unwrap().try_to_poly(&sides).unwrap() };
        assert_eq!(a.degrees(), [2, 3]);
        assert_eq!(a.evaluate(&[q(1, 1), q(1, 3)]), f.evaluate(&[("y", q(2, 1)), ("x", q(1, 2))]));
        assert_eq!(back(a.try_plus(&b)), &f + &g);
        assert_eq!(back(a.try_minus(&b)), &f - &g);
        assert_eq!(back(a.try_times(&b)), &f * &g);
        assert_eq!(back(b.try_pow(3)), g.pow(3));
        assert_eq!(back(a.scale(&q(0, 1)).try_pow(0)), poly("1"));
        assert_eq!(back(a.try_raise_degree(1, 7)), f);
        assert_eq!(back(a.try_derivative(0)), 3 * f.derivative("y"));
        assert_eq!(back(a.try_nth_derivative(1, 2)), poly("3/2*x*y"));
        assert_eq!(back(a.try_nth_derivative(1, u32::MAX)), poly("0"));
        assert_eq!(back(b.try_integral(0)), poly("(x*(y^2 - 1)/2 - 5(y + 1))/3"));
        let part = P::from_poly(&f, &[("y", q(0, 1)..=q(1, 1)), sides[1].clone()]).unwrap();
        assert_eq!(a.restrict(0, &q(1, 3), &q(2, 3)).normalize().coefficients(), part.coefficients());
    }
    check::<Bernstein<Q>>();
    check::<Power<Q>>();
}

#[test]
fn division_leaves_the_right_quotient_and_remainder() {
    let back = |p: AnyBasis<Q>| -> Poly<Q> { p.try_to_poly(&[("x", q(0, 1)..=q(1, 1))]).unwrap() };
    for (a, b) in both::<Q>("(2x^2 - 1)(x^3 + 4) + x - 7").into_iter().zip(both("2x^2 - 1")) {
        let (quotient, remainder) = a.try_div_rem(&b.raise_degree(0, 6)).unwrap();
        assert_eq!((back(quotient), back(remainder)), (poly("x^3 + 4"), poly("x - 7")));
        let (quotient, remainder) = b.try_div_rem(&a).unwrap();
        assert_eq!((back(quotient), back(remainder)), (poly("0"), poly("2x^2 - 1")));
    }
}

#[test]
fn restrictions_compose_and_share_their_coefficients() {
    let whole = Power::new(&[2], vec![1.0, 2.0, 3.0]).unwrap();
    let part = whole.restrict(0, &0.3, &0.7).restrict(0, &0.25, &0.75);
    let (low, high) = part.region()[0];
    assert!((low - 0.4_f64).abs() < 1e-16 && (high - 0.6_f64).abs() < 1e-16);
    assert!(std::ptr::eq(whole.coefficients(), part.coefficients()));
    for p in both::<Q>("x^3 - x/2") {
        let twice = p.restrict(0, &q(3, 10), &q(7, 10)).restrict(0, &q(1, 4), &q(3, 4));
        assert_eq!(twice, p.restrict(0, &q(2, 5), &q(3, 5)));
    }
}

#[test]
fn every_path_of_a_split_matches_the_plain_scheme() {
    let mut rng = Rng::with_seed(1);
    let (mut left, mut right) = (Bernstein::default(), Bernstein::default());
    let shapes: [&[usize]; 10] =
        [&[0], &[5], &[3, 6], &[3, 7], &[7, 3], &[23, 8], &[24, 8], &[8, 24], &[9, 2, 2], &[2, 3, 0, 9, 1]];
    for degrees in shapes {
        let values = random_values(&mut rng, degrees);
        for axis in 0..degrees.len() {
            let (t, len) = (rng.f64(), degrees[axis] + 1);
            Bernstein::new(degrees, values.clone())
                .unwrap()
                .try_split_into(axis, &t, &mut left, &mut right)
                .unwrap();
            let stride: usize = degrees[axis + 1..].iter().map(|degree| degree + 1).product();
            for start in (0..values.len()).filter(|offset| (offset / stride).is_multiple_of(len)) {
                let mut row: Vec<f64> = (0..len).map(|k| values[start + k * stride]).collect();
                for level in 0..len {
                    assert_eq!(left.coefficients()[start + level * stride], row[0]);
                    assert_eq!(right.coefficients()[start + (len - 1 - level) * stride], row[row.len() - 1]);
                    row = row.windows(2).map(|pair| (1.0 - t) * pair[0] + t * pair[1]).collect();
                }
            }
            assert_eq!((left.degrees(), right.coefficients().len()), (degrees, values.len()));
        }
    }
}

#[test]
fn a_batch_gives_what_single_points_give() {
    let mut rng = Rng::with_seed(2);
    for degrees in [&[10][..], &[0], &[40], &[2, 0, 3]] {
        let p = Bernstein::new(degrees, random_values(&mut rng, degrees)).unwrap();
        for p in [AnyBasis::from(p.to_power().restrict(0, &0.1, &0.8)), p.into()] {
            for count in [0, 1, 15, 16, 17, 50] {
                let points: Vec<f64> = (0..count * degrees.len()).map(|_| rng.f64()).collect();
                let singly: Vec<f64> = points.chunks(degrees.len()).map(|point| p.evaluate(point)).collect();
                assert_eq!(p.evaluate_many(&points), singly);
            }
        }
    }
    assert_eq!(both::<Q>("x^2")[0].evaluate_many(&[q(1, 2), q(3, 1)]), [q(1, 4), q(9, 1)]);
}

#[test]
fn compensation_recovers_a_value_near_a_multiple_root() {
    let x = 0.7501;
    let truth = (exact(&x) - q(3, 4)).power(5);
    for p in both::<f64>("(x - 3/4)^5") {
        let relative_error = |value: f64| ((exact(&value) - &truth) / &truth).absolute();
        assert_eq!(*p.error_bound(), 0.0);
        assert!(relative_error(p.evaluate(&[x])) > q(1, 100_000));
        assert!(relative_error(p.try_evaluate_compensated(&[x]).unwrap()) < q(1, 10_000_000_000));
    }
}

#[test]
fn a_range_is_enclosed_to_the_tolerance() {
    let (f, sides) = (poly("(x - 1/3)^2 + (y - 1/7)^2 - 1"), [("x", 0.0..=1.0), ("y", -1.0..=1.0)]);
    let (least, greatest) = (q(-1, 1), q(4, 9) + q(64, 49) - q(1, 1));
    for p in [AnyBasis::from_poly(&f, &sides).unwrap(), Power::from_poly(&f, &sides).unwrap().into()] {
        for tolerance in [1e-2, 1e-10, 1e-300] {
            let (low, high) = p.try_range(&tolerance).unwrap();
            let slack = exact(&(tolerance + 1e-13));
            assert!(exact(&low) <= least && &least - exact(&low) <= slack);
            assert!(exact(&high) >= greatest && exact(&high) - &greatest <= slack);
        }
        assert!(p.with_error_bound(0.5).unwrap().try_range(&1e-3).unwrap().0 <= -1.5);
    }
    let [a, b] = both::<Q>("x^3 - x").map(|p| p.try_range(&q(1, 1000)).unwrap());
    assert!(a == b && a.1 == 0 && a.0 < q(-3849, 10000) && a.0 > q(-386, 1000));
}

#[test]
fn a_derivative_multiplies_the_error_by_twice_the_degree() {
    for p in both::<Q>("x^5") {
        assert_eq!(*p.with_error_bound(q(1, 7)).unwrap().nth_derivative(0, 2).error_bound(), q(80, 7));
    }
}

#[test]
fn degree_1100_works_in_f64() {
    let line = Bernstein::new(&[1100], (0..=1100).map(|k| f64::from(k) / 1100.0).collect()).unwrap();
    let is_near = |p: Bernstein<f64>, expected: f64| {
        let (value, bound) = p.try_evaluate_with_bound(&[0.5]).unwrap();
        assert!((value - expected).abs() < 1e-12 && bound < 1e-9, "{value} ± {bound}");
    };
    is_near(line.clone(), 0.5);
    is_near(line.restrict(0, &0.25, &0.5), 0.375);
    is_near(line.derivative(0), 1.0);
    is_near(line.integral(0), 0.125);
    is_near(&line * &line, 0.25);
    is_near(&line + Bernstein::new(&[2], vec![0.0, 0.0, 1.0]).unwrap(), 0.75);
    is_near(Power::new(&[1100], vec![1.0; 1101]).unwrap().to_bernstein().scale(&0.5), 1.0);
    assert_eq!(line.try_count_roots(0.0..=1.0).unwrap(), 1);
}

#[test]
fn a_polynomial_of_no_axes_is_a_constant() {
    let three = Bernstein::new(&[], vec![3.0]).unwrap();
    assert_eq!((&three * &three).to_power().evaluate(&[]), 9.0);
    assert_eq!(three.try_range(&1.0).unwrap(), (3.0, 3.0));
}
