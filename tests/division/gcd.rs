use std::fmt::Debug;

use super::*;

fn normal<C: GcdDomain>(polynomial: &Over<C>) -> Over<C> {
    polynomial / polynomial.unit_part()
}

/// `a` and `a·b + 1` are coprime, so the gcd of their multiples is known.
fn finds_a_planted_factor<C: GcdDomain + Debug>(rounds: usize, max_words: u32) {
    let mut rng = Rng::with_seed(1);
    for round in 0..rounds {
        let (variables, degree) = [(1, 9), (2, 4), (3, 2), (5, 1), (4, 3)][round % 5];
        let words = rng.u32(..=max_words);
        let [a, b, g, h] =
            [4, 2, 6, 2].map(|terms| random::<C>(&mut rng, variables, terms, [0, degree], words));
        // A factor without the last variables is a content.
        let g = if round % 3 == 0 { g * random(&mut rng, variables / 2, 2, [0, 2], 0) } else { g * h };
        let (left, right) = (&a * &g, (&a * &b + 1) * &g);
        assert_eq!(left.gcd(&right), normal(&g), "round {round}");
    }
}

#[test]
fn over_the_integers() {
    finds_a_planted_factor::<i64>(60, 0);
    finds_a_planted_factor::<BigInt>(60, 2);
}

#[test]
fn over_the_rationals() {
    finds_a_planted_factor::<BigRational>(40, 1);
}

#[test]
fn over_prime_fields_of_every_size() {
    finds_a_planted_factor::<ModP<2>>(60, 0);
    finds_a_planted_factor::<ModP<7>>(30, 0);
    finds_a_planted_factor::<ModP<16_411>>(40, 1);
    finds_a_planted_factor::<ModP<{ u64::MAX - 58 }>>(40, 1);
}

#[test]
fn interpolation_agrees_with_subresultants() {
    let mut rng = Rng::with_seed(2);
    for round in 0..80 {
        let [a, b, g] =
            [3, 3, 1 + round % 3].map(|terms| random::<BigInt>(&mut rng, 1 + round % 3, terms, [-1, 1], 0));
        let (left, right) = (&a * &g, &b * &g);
        assert_eq!(own(&left.gcd(&right)), own(&left).gcd(&own(&right)), "round {round}");
    }
}

#[test]
fn zeros_monomials_and_signs() {
    for (a, b, gcd) in [
        ("x + x^2", "0", "x + x^2"),
        ("-x - x^2", "0", "x + x^2"),
        ("0", "0", "0"),
        ("x^2 + x", "x", "x"),
        ("x^-2 + x^-1", "x + 1", "x^-2 + x^-1"),
        ("-6*x*y", "4*x^2 + 10*x", "2*x"),
        ("6*x + 6", "4*y + 4", "2"),
        ("(y - x)*(z + 1)", "(x - y)*(w + 1)", "x - y"),
        ("x^2000000000 - 1", "x^1000000000 - 1", "x^1000000000 - 1"),
        ("x^2000000000 - x^-2000000000", "x^2000000000 + 1", "1 + x^-2000000000"),
        ("(x + 1)*(y^1000000000 + y + 1)", "x^2 - 1", "x + 1"),
    ] {
        assert_eq!([named(a).gcd(&named(b)), named(b).gcd(&named(a))], [named(gcd), named(gcd)], "{a}, {b}");
    }
    assert_eq!(
        kind(named("x^1000000000 + x + 1").try_gcd(&named("x^2 + 1"))),
        Some(ErrorKind::LimitExceeded)
    );
}

#[test]
fn coefficients_may_be_polynomials() {
    let lifted = |text: &str| poly::<i64>(text).map_coefficients(|&c| Over::<i64>::from_int(c));
    let t = Over::constant(poly::<i64>("x"));
    let g = (lifted("x*y") + &t) * &t;
    assert_eq!((&g * (lifted("x") + &t) * &t).gcd(&(&g * lifted("2*x + y"))), g);
}

#[test]
fn unlucky_primes_change_nothing() {
    // The first two primes that are tried.
    for p in ["(2^62 - 57)", "(2^62 - 87)", "(2^62 - 57)*(2^62 - 87)"] {
        for (a, b, g) in [
            ("x + y", "x + y + P", "x*y + 3"),
            ("x + y + 1", "x - y", "P*x^2*y^2 + x + y + 2^200"),
            ("x + y + 1", "x - y", "x^2 + P*x*y + y^2 + 2^200"),
            ("x + y + 1", "x - y", "x*y + 1 + P*y"),
            ("P*x + P*y", "P*x*y + 1", "x + 2*y + 1"),
        ] {
            let [a, b, g] = [a, b, g].map(|text| poly::<BigInt>(&text.replace('P', p)));
            assert_eq!((&a * &g).gcd(&(&b * &g)), g, "{p}: {g}");
        }
    }
}

#[test]
fn every_point_of_a_small_field_may_be_unlucky() {
    let p = poly::<ModP<2>>;
    let g = p("(y^2 + y)*x^2 + x*z + 1");
    assert_eq!((&g * p("x + y^2 + z")).gcd(&(&g * p("x + y + z^2"))), g);
}

#[test]
fn only_the_answer_has_to_fit() {
    let g = poly::<i64>("x*y + 3000000000");
    assert_eq!((&g * poly("3000000000*x*y + 1")).gcd(&(&g * poly("3000000000*x*y + x + 7"))), g);
    let lowest = poly::<i64>("x + y").scale(&i64::MIN);
    assert_eq!(lowest.gcd(&poly("6*x")), poly("2"));
    assert_eq!(kind(lowest.try_gcd(&lowest)), Some(ErrorKind::Overflow));
}

#[test]
fn the_benchmark_has_its_factor() {
    let [a, b, g] = [
        "(1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 + 15x7)^3 - 1",
        "(1 - 3x1 - 5x2 - 7x3 - 9x4 - 11x5 - 13x6 + 15x7)^3 + 1",
        "(1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 - 15x7)^3 + 3",
    ]
    .map(|text| text.parse::<Over<BigInt>>().unwrap());
    assert_eq!((&a * &g).gcd(&(&b * &g)), g);
}

#[test]
fn content_times_primitive_part_is_the_polynomial() {
    let p = poly::<i64>("-6*x*y^-1 + 4");
    assert_eq!((p.content(), p.primitive_part()), (-2, poly("3*x*y^-1 - 2")));
    let p = poly::<BigRational>("2/3*x + 4");
    assert_eq!((p.content().to_string(), p.primitive_part()), ("2/3".into(), poly("x + 6")));
    assert_eq!((poly::<i64>("0").content(), poly::<i64>("0").primitive_part()), (0, poly("0")));
}

#[cfg(feature = "proptest")]
ringwork::test_laws!(laws: GcdDomain for Over<ModP<7>>, <Over<ModP<7>> as ringwork::laws::Sample>::samples(), cases = 40);
