use std::fmt::Debug;

use super::*;

const INEXACT: Option<ErrorKind> = Some(ErrorKind::NotDivisible);

fn divides_products_and_nothing_near<C: Ring + Debug>(max_words: u32) {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        // The last two shapes are on either side of what packs into two words.
        let (variables, reach) =
            [(1, 20), (2, 3), (4, 1), (6, 2), (3, 100_000_000), (5, 100_000_000)][round % 6];
        let words = rng.u32(..=max_words);
        let [a, b] = [rng.usize(1..25), rng.usize(1..12)]
            .map(|n| random::<C>(&mut rng, variables, n, [-reach, reach], words));
        let product = &a * &b;
        assert_eq!(&product / &b, a, "round {round}");
        if b.len() > 1 && reach < 1000 {
            let (monomial, _) = product.terms().nth(rng.usize(..product.len())).unwrap();
            let near = &product + Over::term(monomial.clone(), C::one());
            assert_eq!(kind(near.try_div_exact(&b)), INEXACT, "round {round}");
        }
    }
}

#[test]
fn products_divide_in_every_kind_of_ring() {
    divides_products_and_nothing_near::<i64>(0);
    divides_products_and_nothing_near::<BigInt>(2);
    divides_products_and_nothing_near::<BigRational>(1);
    divides_products_and_nothing_near::<ModP<7>>(0);
    divides_products_and_nothing_near::<Own>(1);
}

#[test]
fn an_inexact_laurent_division_ends() {
    for (a, b) in
        [("1", "1 + x"), ("x + 1", "y + 1"), ("x + y^-1", "x - y"), ("x^2 + y^2", "x + y"), ("3*x", "2")]
    {
        assert_eq!(kind(poly::<i64>(a).try_div_exact(&poly(b))), INEXACT, "{a} by {b}");
        assert_eq!(kind(poly::<Own>(a).try_div_exact(&poly(b))), INEXACT, "{a} by {b}");
    }
    for (a, b) in [
        ("x^1000000000 + 2", "x + 2"),
        ("x^900 + y^900 + z^900 + 1", "x + y + z + 1"),
        ("x^1000000000*y - y^-1000000000", "x^2 - x*y + 3"),
    ] {
        assert_eq!(kind(poly::<BigInt>(a).try_div_exact(&poly(b))), INEXACT);
        assert_eq!(kind(poly::<BigRational>(a).try_div_exact(&poly(b))), INEXACT);
    }
    // Long enough to be tested modulo a prime first, which must not refuse it.
    assert_eq!((poly::<BigInt>("x^40000*y^-40000 - 1") / poly("x - y")).len(), 40_000);
    assert_eq!((poly::<ModP<7>>("x^117649 + 2") / poly("x + 2")).len(), 117_649);
}

#[test]
fn long_operands_in_one_variable_divide_on_both_sides_of_the_dense_route() {
    fn check<C: Ring + Debug>() {
        for (len, divisor_len) in [(128, 128), (129, 127), (129, 128), (300, 200)] {
            let run = |len: i32| {
                (0..len).map(|e| (Indexed::from([2, e - 50]), C::from_int((1 + e % 5).into()))).collect()
            };
            let [a, b]: [Over<C>; 2] = [len, divisor_len].map(run);
            assert_eq!(&a * &b / &b, a);
            assert_eq!(kind((&a * &b + poly("x^4")).try_div_exact(&b)), INEXACT);
        }
    }
    check::<i64>();
    check::<BigRational>();
    check::<ModP<7>>();
}

#[test]
fn zero_is_no_divisor() {
    assert_eq!(kind(named("x").try_div_exact(&Poly::zero())), INEXACT);
    assert_eq!(kind(named("0").try_div_exact(&Poly::zero())), INEXACT);
    assert!((named("0") / named("x + 1")).is_zero());
}

#[test]
fn a_quotient_has_negative_exponents_where_the_type_does() {
    let mut p = named("x + 1");
    p /= named("x^2*y + x*y");
    assert_eq!(p, named("x^-1*y^-1"));
    let unsigned = |text: &str| text.parse::<Poly<i64, Unsigned<2>, Hashed>>().unwrap();
    assert_eq!(unsigned("x^2*y + x*y") / unsigned("x*y"), unsigned("x + 1"));
    assert_eq!(kind(unsigned("x + 1").try_div_exact(&unsigned("x^2 + x"))), INEXACT);
    assert_eq!(kind(unsigned("x + 1").try_div_exact(&unsigned("x"))), INEXACT);
}

#[test]
fn overflow_is_an_error() {
    let overflow = Some(ErrorKind::Overflow);
    assert_eq!(
        kind(poly::<i64>("x^2000000000*(1 + y)").try_div_exact(&poly("x^-2000000000*(1 + y)"))),
        overflow
    );
    assert_eq!(kind(poly::<i64>("x + 1").scale(&i64::MIN).try_div_exact(&poly("-x - 1"))), overflow);
    assert_eq!(poly::<i64>("(x + y)^66") / poly("(x + y)^33"), poly("(x + y)^33"));
}

#[test]
fn zero_divisors_may_hide_the_ends_of_a_product() {
    let p = poly::<ModN<10>>;
    assert_eq!(p("x^2 + 7*x") / p("x + 2"), p("x + 5"));
    assert_eq!(p("(x + 2*y^3)*(x + 5*y^3)") / p("x + 2*y^3"), p("x + 5*y^3"));
    assert_eq!(kind(p("x^2 + 1").try_div_exact(&p("x + 2"))), INEXACT);
}

#[test]
fn floats_divide_where_nothing_rounds() {
    assert_eq!(poly::<f64>("x^2 - 0.25*y^2") / poly("2*x + y"), poly("0.5*x - 0.25*y"));
    assert_eq!(kind(poly::<f64>("x^2 + y^2").try_div_exact(&poly("x + y"))), INEXACT);
}

#[test]
fn any_number_of_variables_will_do() {
    let sum = named(&(0..70).map(|index| format!("v{index}")).collect::<Vec<_>>().join(" + "));
    let factor = named("v3 - w^-1");
    assert_eq!(&sum * &factor / &factor, sum);
    assert_eq!(kind((&sum * &factor + 1).try_div_exact(&factor)), INEXACT);
    assert_eq!((&sum * &factor).gcd(&(&factor * (&sum + 1))), factor);
}

#[test]
fn monomials_of_ones_own_divide_too() {
    type Plane = Poly<i64, Exponential<(i32, i32)>, Flat>;
    let sum = |points: &[(i32, i32)]| points.iter().map(|&point| (Exponential(point), 1)).collect::<Plane>();
    let (a, b) = (sum(&[(1, 0), (0, 0), (-2, 5)]), sum(&[(0, 1), (0, 0)]));
    assert_eq!(&a * &b / &b, a);
    assert_eq!(kind(sum(&[(0, 2), (0, 0)]).try_div_exact(&b)), INEXACT);
    // Here the order has no floor.
    assert_eq!(kind(a.try_div_exact(&b)), Some(ErrorKind::LimitExceeded));
}
