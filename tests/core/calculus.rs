//! Evaluation, substitution and derivatives.

use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::{Matrix, hash, poly, random};

type Residue = ModP<1_000_003>;

#[test]
fn evaluation_agrees_with_the_sum_of_the_terms() {
    let mut rng = Rng::with_seed(1);
    for round in 0..200 {
        let reach = [1, 3, 400][round % 3];
        let p = random::<Residue, BTree>(&mut rng, round, reach, |rng| ModP::new(rng.u64(..)));
        let point = [(); 3].map(|()| Residue::new(rng.u64(1..1_000_003)));
        let power = |index: usize, e: i32| point[index].power(e.rem_euclid(1_000_002) as u64);
        let expected: Residue = p
            .terms()
            .map(|(m, c)| c * (0..3).map(|index| power(index, m.0[index])).product::<Residue>())
            .sum();
        assert_eq!(p.evaluate(&point), expected);
        assert_eq!(
            p.try_convert_monomials::<GradedRevLex<Indexed>>(&[]).unwrap().evaluate(&point[..]),
            expected
        );
        for index in 0..3 {
            assert_eq!(p.partial_evaluate(index, &point[index]).evaluate(&point), expected);
        }
        let rest: Poly<_, Fixed<2>> = p.try_drop_variable(1, &point[1]).unwrap();
        assert_eq!(rest.evaluate(&[point[0], point[2]]), expected);
        assert_eq!(rest.try_insert_variable::<3>(1).unwrap(), p.partial_evaluate(1, &point[1]));
    }
}

#[test]
fn bad_points_are_errors() {
    assert_eq!(Poly::<i64>::zero().evaluate(&[("x", 3)]), 0);
    assert_eq!(
        poly::<BigRational>("t^-1").try_evaluate(&[("t", BigRational::zero())]).unwrap_err().kind(),
        ErrorKind::NotDivisible
    );
    assert!(poly::<i64>("x*y").try_evaluate(&[("x", 1)]).unwrap_err().to_string().contains("y has no value"));
    assert!(poly::<i64>("x").try_evaluate(&[("x", 1), ("x", 2)]).is_err());
    assert!(poly::<i64>("x^64").try_evaluate(&[("x", 2)]).is_err());
    assert!(Poly::<i64, Fixed<2>>::var(0).try_evaluate(&[1]).is_err());
    assert!(Poly::<i64, Fixed<2>>::var(0).try_partial_evaluate(2, &1).is_err());
}

#[test]
fn a_matrix_satisfies_its_characteristic_polynomial() {
    let matrix = Matrix([[1, 2], [3, 4]]);
    assert_eq!(poly::<i64>("x^2 - 5x - 2").try_evaluate_in(&[("x", matrix)]), Ok(Matrix::zero()));
    let other = Matrix([[0, 1], [1, 0]]);
    assert_eq!(poly::<i64>("x*y").try_evaluate_in(&[("y", other), ("x", matrix)]), Ok(matrix.times(&other)));
    assert_eq!(poly::<i64>("x^2 + 1").try_evaluate_with(&[("x", 0.5)], |&c| Ok(c as f64)), Ok(1.25));
}

#[test]
fn substitution() {
    let p = poly::<BigInt>("x^5*y - 2x^2 + y^-1");
    assert_eq!(p.substitute("x", &poly("x + y")), poly("(x + y)^5*y - 2(x + y)^2 + y^-1"));
    assert_eq!(p.substitute("y", &poly("-1/z")), poly("-x^5/z - 2x^2 - z"));
    assert!(p.try_substitute("y", &poly("z + 1")).is_err());
    assert_eq!(
        p.try_evaluate_in(&[("x", poly("y")), ("y", poly("x"))]),
        Ok(poly::<BigInt>("y^5*x - 2y^2 + x^-1"))
    );
}

#[test]
fn derivatives() {
    let vanished = poly::<ModP<5>>("x^5 + x^10").derivative("x");
    assert_eq!((vanished.len(), hash(&vanished)), (0, hash(&Poly::<ModP<5>>::zero())));
    let factorial: BigInt = (1..=100).map(BigInt::from).product();
    assert_eq!(poly::<BigInt>("x^100").nth_derivative("x", 100), Poly::constant(factorial));
    assert_eq!(poly::<i64>("t^-1").derivative("t").to_string(), "-t^-2");
    assert_eq!(poly::<i64>("x^3*y + x^-1").nth_derivative("x", 2).to_string(), "6*x*y + 2*x^-3");
    assert!(poly::<i64>("x^100").nth_derivative("x", 101).is_zero());
    assert!(poly::<i64>("x^100").try_nth_derivative("x", 100).is_err());
    assert!(poly::<i64>("x^-2147483648").try_derivative("x").is_err());
    assert!(Poly::<i64, Fixed<2>>::var(0).try_derivative(2).is_err());
}

#[test]
fn negative_powers_of_floats_stay_in_range_when_the_value_does() {
    for (text, x, value) in [("x^-1 + x^-4", 1e100, 1e-100), ("x^200 + x^-200", 10.0, 1e200)] {
        let found = poly::<f64>(text).evaluate(&[("x", x)]);
        assert!((found / value - 1.0).abs() < 1e-12, "{text}: {found}");
    }
}
