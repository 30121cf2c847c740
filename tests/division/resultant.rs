use std::fmt::Debug;

use super::*;

#[test]
fn known_values() {
    for (a, b, resultant) in [
        ("x + 2", "x^3", "-8"),
        ("x^3", "x + 2", "8"),
        ("x + y", "x^3", "-y^3"),
        ("a*x^2 + b*x + c", "2*a*x + b", "4*a^2*c - a*b^2"),
        ("x^2 + y^-1", "x - y", "y^2 + y^-1"),
        ("y + 1", "x^2 + 1", "(y + 1)^2"),
        ("y", "3", "1"),
        ("0", "x", "0"),
        ("(x + y)*(x + 1)", "(x + y)*(x + 2)", "0"),
    ] {
        assert_eq!(named(a).resultant("x", &named(b)), named(resultant), "{a}, {b}");
    }
    assert_eq!(kind(named("x^-1 + 1").try_resultant("x", &named("x"))), Some(ErrorKind::InvalidArgument));
    assert_eq!(kind(named("x^1000000000").try_resultant("x", &named("x"))), Some(ErrorKind::LimitExceeded));
    assert_eq!(kind(named("x^64").try_resultant("x", &named("x - 2*y"))), Some(ErrorKind::Overflow));
}

/// The resultant of `c·(y − r₁)·…` and `b` is `c^deg b · b(r₁)·…`.
fn is_a_product_over_the_roots<C: GcdDomain + Debug>() {
    let mut rng = Rng::with_seed(1);
    for round in 0..20 {
        let b = random::<C>(&mut rng, 3, 4, [0, 3], 0);
        let mut a = random::<C>(&mut rng, 1, 2, [-1, 1], 0);
        let mut expected = a.pow(b.degree(1).unwrap() as u32);
        for _ in 0..round % 4 {
            let root = random(&mut rng, 1, 2, [-1, 1], 0);
            a *= Over::var(1) - &root;
            expected *= b.substitute(1, &root);
        }
        assert_eq!(a.resultant(1, &b), expected, "round {round}");
    }
}

#[test]
fn is_a_product_over_the_roots_in_every_kind_of_ring() {
    is_a_product_over_the_roots::<BigInt>();
    is_a_product_over_the_roots::<BigRational>();
    is_a_product_over_the_roots::<ModP<7>>();
    is_a_product_over_the_roots::<Own>();
}
