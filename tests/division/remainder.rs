use super::*;

#[test]
fn the_order_decides_the_remainder() {
    assert_eq!(named("x*y + 1").div_rem(&named("x + y")), (named("y"), named("1 - y^2")));
    assert_eq!(named("x*y^2").div_rem(&named("x + y^2")), (named("y^2"), named("-y^4")));
    let graded = |text: &str| text.parse::<Poly<i64, GradedRevLex<Named>>>().unwrap();
    assert_eq!(graded("x*y^2").div_rem(&graded("x + y^2")), (graded("x"), graded("-x^2")));
}

#[test]
fn no_term_of_the_remainder_can_be_reduced() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let [a, b] = [(20, 4), (4, 2)]
            .map(|(terms, degree)| random::<BigRational>(&mut rng, 3, terms, [0, degree], 0));
        let (quotient, remainder) = a.div_rem(&b);
        assert_eq!(quotient * &b + &remainder, a);
        let lead = b.leading_term().unwrap().0;
        assert!(remainder.terms().all(|(m, _)| (0..3).any(|v| m.exponent(v) < lead.exponent(v))));
    }
}

#[test]
fn what_has_no_remainder_is_an_error() {
    let outcome = |a: &str, b: &str| kind(named(a).try_div_rem(&named(b)));
    assert_eq!(outcome("x", "0"), Some(ErrorKind::NotDivisible));
    assert_eq!(outcome("x", "2*x + 1"), Some(ErrorKind::NotDivisible));
    assert_eq!(outcome("x + y^-1", "x"), Some(ErrorKind::InvalidArgument));
    assert_eq!(outcome("x", "x + y^-1"), Some(ErrorKind::InvalidArgument));
    assert_eq!(outcome("x^3", "x - y^1000000000"), Some(ErrorKind::Overflow));
    assert_eq!(outcome("x^64", "x - 2"), Some(ErrorKind::Overflow));
    let error = poly::<ModN<10>>("x^3").try_div_rem(&poly("2*x^2 + x + 3")).unwrap_err();
    assert!(error.to_string().contains("2 has no inverse"), "{error}");
}
