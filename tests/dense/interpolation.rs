use std::f64::consts::PI;

use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::dense::{Barycentric, extrapolate, next_term};
use ringwork::prelude::*;

use crate::support::*;

#[test]
fn many_values_are_those_of_horner() {
    let mut rng = Rng::with_seed(1);
    for (len, count) in
        [(0, 3), (5, 0), (63, 64), (64, 63), (64, 64), (65, 65), (70, 523), (500, 97), (257, 257)]
    {
        // A composite modulus and repeated points are no obstacle.
        let p = residues::<ModN<1000>>(&mut rng, len);
        let points: Vec<_> = (0..count).map(|_| ModN::new(rng.u64(..))).collect();
        assert_eq!(p.evaluate_many(&points), Vec::from_iter(points.iter().map(|point| p.evaluate(point))));
    }
    let mut draw = || Four([rng.u64(..), rng.u64(..)].map(ModP::new));
    let (p, points) = (random(1024, &mut draw), Vec::from_iter((0..1024).map(|_| draw())));
    assert!(
        p.evaluate_many(&points).iter().zip(&points).step_by(31).all(|(value, at)| *value == p.evaluate(at))
    );
    let (p, points) = (matrices(&mut rng, 64), matrices(&mut rng, 64).into_coefficients());
    assert_eq!(p.evaluate_many(&points), Vec::from_iter(points.iter().map(|point| p.evaluate(point))));
}

#[test]
fn interpolation_undoes_evaluation() {
    let mut rng = Rng::with_seed(2);
    // The last is long enough for several threads.
    for len in [0, 1, 2, 8, 9, 17, 63, 64, 65, 200, 4500] {
        let (p, nodes) =
            (residues::<F>(&mut rng, len), Vec::from_iter((0..len as u64).map(|k| F::new(k * k))));
        assert!(Dense::interpolate(&nodes, &p.evaluate_many(&nodes)).unwrap() == p, "{len}");
    }
    let (p, nodes) = (fractions(&mut rng, 15, 9), Vec::from_iter((-9..11).map(|k| Q::from(k) / Q::from(3))));
    assert_eq!(Dense::interpolate(&nodes, &p.evaluate_many(&nodes)), Ok(p));
    assert_eq!(
        Dense::interpolate(&[0, 1, 2].map(Q::from), &[1, 3, 7].map(Q::from)),
        Ok(parse("x^2 + x + 1"))
    );
    assert_eq!(Dense::interpolate(&[2.0, 0.0, 1.0], &[7.0, 1.0, 3.0]), Ok(parse("x^2 + x + 1")));
    // Every element of the field is a node, so the derivative of their polynomial is a constant.
    let (p, nodes) = (residues::<ModP<67>>(&mut rng, 67), Vec::from_iter((0..67).map(ModP::new)));
    assert_eq!(Dense::interpolate(&nodes, &p.evaluate_many(&nodes)), Ok(p));
}

#[test]
fn bad_nodes_are_named() {
    fn message<C: CommutativeRing + std::fmt::Debug>(nodes: impl IntoIterator<Item = i64>) -> String {
        let nodes = Vec::from_iter(nodes.into_iter().map(C::from_int));
        Dense::interpolate(&nodes, &nodes).unwrap_err().to_string()
    }
    assert_eq!(message::<Q>([4, 5, 6, 5]), "the node 5 is repeated, at indices 1 and 3");
    assert_eq!(message::<f64>([4, 5, 6, 5]), "the node 5.0 is repeated, at indices 1 and 3");
    assert_eq!(message::<F>((0..100).chain([41])), "the node 41 is repeated, at indices 41 and 100");
    assert_eq!(message::<ModN<10>>([0, 1, 3]), "the difference of the nodes 1 and 3 has no inverse");
    assert_eq!(message::<i64>([0, 1, 2]), "the difference of the nodes 0 and 2 has no inverse");
    assert_eq!(kind(Dense::interpolate(&[1.0], &[])), ErrorKind::Mismatch);
}

#[test]
fn consecutive_values_give_any_other() {
    assert_eq!(next_term(&[1_i64, 4, 9, 16, 25]), Ok(36));
    assert_eq!(next_term(&Vec::from_iter((0..200_i32).map(|k| k * k))), Ok(40_000));
    assert_eq!(kind(next_term(&[0, i64::MAX])), ErrorKind::Overflow);
    assert_eq!(next_term(&[1.0, 4.0, 9.0]), Ok(16.0));
    let mut rng = Rng::with_seed(3);
    for len in [1, 2, 7, 40] {
        let (p, q) = (integers(&mut rng, len, 30), residues::<F>(&mut rng, len));
        let values = p.evaluate_many(&Vec::from_iter((0..len).map(Z::from)));
        let images = q.evaluate_many(&Vec::from_iter((0..len as u64).map(F::new)));
        for point in [-1000, -1, 0, 1, 6, 40, 1 << 50] {
            assert_eq!(extrapolate(&values, &point.into()), Ok(p.evaluate(&point.into())));
            assert_eq!(extrapolate(&images, &F::from_int(point)), Ok(q.evaluate(&F::from_int(point))));
        }
    }
    assert_eq!(kind(next_term::<i64>(&[])), ErrorKind::InvalidArgument);
    assert_eq!(kind(next_term(&[ModP::<3>::new(1); 4])), ErrorKind::NotDivisible);
}

#[test]
fn the_barycentric_form_is_accurate_at_any_scale() {
    let runge = |x: f64| 1.0 / (1.0 + 25.0 * x * x);
    for (count, scale) in [(200, 1.0), (200, 1e-200), (200, 1e200), (1300, 1.0)] {
        let unit = Vec::from_iter((0..=count).map(|k| (f64::from(k) * PI / f64::from(count)).cos()));
        let nodes = Vec::from_iter(unit.iter().map(|x| x * scale));
        let curve = Barycentric::new(&nodes, &Vec::from_iter(unit.iter().map(|&x| runge(x)))).unwrap();
        assert_eq!(curve.evaluate(&nodes[7]), runge(unit[7]));
        for x in [-0.99, 0.0, 0.3, unit[7].next_up()] {
            assert!((curve.evaluate(&(x * scale)) - runge(x)).abs() < 1e-12, "{count} {scale} {x}");
        }
    }
    let parabola = Barycentric::new(&[0_f32, 1.0, 2.0], &[1.0, 3.0, 7.0]).unwrap();
    assert_eq!([1e-45, 0.5, 1e10].map(|x| parabola.evaluate(&x)), [1.0, 1.75, 1e20]);
    assert_eq!(kind(parabola.try_evaluate(&1e30)), ErrorKind::Overflow);
    assert_eq!(kind(parabola.try_evaluate(&f32::NAN)), ErrorKind::InvalidArgument);
    assert!(
        Barycentric::new(&[0.0, 2.0, -0.0], &[1.0; 3]).unwrap_err().to_string().contains("0.0 is repeated")
    );
    let even = Vec::from_iter((0..20_000).map(f64::from));
    assert_eq!(kind(Barycentric::new(&even[..1100], &even[..1100])), ErrorKind::InvalidArgument);
    assert_eq!(kind(Barycentric::new(&even, &even)), ErrorKind::LimitExceeded);
}
