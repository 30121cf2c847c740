use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::*;

#[test]
fn zero_and_constants_have_normal_gcds() {
    let (p, zero) = (parse::<Z>("x + x^2"), Dense::zero());
    assert_eq!([p.gcd(&zero), zero.gcd(&-&p), zero.gcd(&zero)], [p.clone(), p.clone(), zero]);
    assert_eq!((6 * &p).gcd(&parse("-4")), parse("2"));
    assert_eq!(
        [[i64::MIN, 6, i64::MIN], [i64::MIN; 3]].map(|list| Dense::from(list).content()),
        [-2, i64::MIN]
    );
    assert_eq!(parse::<Q>("6x + 3").gcd(&Dense::zero()), parse("x + 1/2"));
    assert_eq!(
        (parse::<Z>("-6x + 4").content(), parse::<Z>("-6x + 4").primitive_part()),
        (Z::from(-2), parse("3x - 2"))
    );
}

#[test]
fn the_modular_gcd_agrees_with_subresultants() {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        let bits = [1, 2, 20, 150][round % 4];
        let [a, b, common] = [(); 3].map(|()| {
            let len = rng.usize(1..7);
            integers(&mut rng, len, bits)
        });
        let (a, b) = (a * &common, b * &common);
        let gcd = a.gcd(&b);
        assert!(gcd.try_div_exact(&common).is_ok());
        assert_eq!(opaque(&gcd), opaque(&a).gcd(&opaque(&b)));
        let thirds = |p: &Dense<Z>| p.map_coefficients(|c| Q::from(c) / Q::from(3));
        assert_eq!(thirds(&a).gcd(&thirds(&b)), thirds(&gcd).primitive_part());
        assert_eq!(thirds(&a).extended_gcd(&thirds(&b)).0, thirds(&gcd).primitive_part());
    }
}

#[test]
fn unlucky_primes_are_passed_over() {
    // The first two primes that are tried.
    let (first, second) = ("(2^62 - 57)", "(2^62 - 87)");
    for prime in [first, second, &format!("{first}*{second}")] {
        for common in ["1", "x + 3^100", &format!("{prime}*x + 1"), &format!("x + {prime}")] {
            let [a, b] = ["x*(x + 5)", &format!("(x + {prime})*(x + 7)")]
                .map(|p| parse::<Z>(&format!("({common})*{p}")));
            assert_eq!(a.gcd(&b), parse(common));
        }
        assert_eq!(parse::<Z>("x").gcd(&parse(&format!("x + {prime}"))), Dense::one());
    }
}

#[test]
fn long_integer_gcds_do_not_swell() {
    let mut rng = Rng::with_seed(2);
    let [a, b, common] = [(); 3].map(|()| integers(&mut rng, 150, 400).primitive_part());
    assert_eq!((&a * &common).gcd(&(&b * &common)), common);
    // Euclid's remainders for these are far beyond 64 bits.
    let [a, b, common] = [(); 3].map(|()| random(30, || rng.i64(-1 << 28..1 << 28)).primitive_part());
    assert_eq!((&a * &common).gcd(&(&b * &common)), common);
    assert_eq!(Dense::from([i64::MIN, i64::MIN]).gcd(&Dense::from([-1, 0, 1])), Dense::from([1, 1]));
}

fn check_bezout<C: Field>(a: &Dense<C>, b: &Dense<C>) {
    let (gcd, s, t) = a.extended_gcd(b);
    assert!(&s * a + &t * b == gcd && gcd == a.gcd(b));
    assert!(a.div_rem(&gcd).1.is_zero() && b.div_rem(&gcd).1.is_zero());
    assert!(gcd.leading_coefficient().unwrap().is_one());
    assert!(
        s.len() <= b.len().saturating_sub(gcd.len()).max(1)
            && t.len() <= a.len().saturating_sub(gcd.len()).max(1)
    );
}

#[test]
fn bezout_holds_on_both_sides_of_the_half_gcd() {
    let mut rng = Rng::with_seed(3);
    for lengths in [
        [0, 3, 1],
        [4, 0, 2],
        [1, 1, 5],
        [9, 20, 4],
        [255, 256, 1],
        [258, 258, 1],
        [420, 333, 90],
        [9, 7, 300],
    ] {
        let [a, b, common] = lengths.map(|len| residues::<F>(&mut rng, len));
        check_bezout(&(a * &common), &(b * &common));
        // Modulo 2, the degrees of the remainders jump.
        let [a, b, common] = lengths.map(|len| residues::<ModP<2>>(&mut rng, len));
        check_bezout(&(a * &common), &(b * &common));
    }
    check_bezout(&parse::<F>("x^900 - 1"), &parse("x^525 - 1"));
    check_bezout(&fractions(&mut rng, 9, 9), &fractions(&mut rng, 12, 9));
    assert_eq!(Dense::<F>::zero().extended_gcd(&Dense::zero()), Default::default());
}

#[test]
fn resultants_are_products_of_values() {
    assert_eq!(parse::<i64>("x + 2").resultant(&parse("x^3")), -8);
    assert_eq!(parse::<i64>("x^3").resultant(&parse("x + 2")), 8);
    assert_eq!(parse::<i64>("3").resultant(&parse("x^2 + 1")), 9);
    assert_eq!(parse::<i64>("0").resultant(&parse("x")), 0);
    assert_eq!(parse::<Q>("x/2 + 1").resultant(&parse("x^2/3 + 1")), Q::from(7) / Q::from(12));
    let mut rng = Rng::with_seed(4);
    for round in 0..150 {
        let (bits, leading, len) = ([1, 2, 70][round % 3], Z::from(rng.i8(1..4)), rng.usize(1..8));
        let roots: Vec<Z> = (0..rng.usize(..7)).map(|_| integer(&mut rng, bits)).collect();
        let (a, b) = (Dense::from_roots(&roots).scale(&leading), integers(&mut rng, len, bits));
        let expected =
            roots.iter().map(|root| b.evaluate(root)).product::<Z>() * leading.power(len as u64 - 1);
        assert_eq!(a.resultant(&b), expected);
        assert_eq!(opaque(&a).resultant(&opaque(&b)).0, expected);
        let reduce = |value: &Z| F::from_int((&(value % Z::from(998_244_353))).try_into().unwrap());
        assert_eq!(a.map_coefficients(reduce).resultant(&b.map_coefficients(reduce)), reduce(&expected));
    }
    let large = parse::<ModP<{ u64::MAX - 58 }>>("x^2 - 3x + 2");
    assert_eq!(large.resultant(&parse("x^3 - 10")).value(), 18);
}

#[test]
fn discriminants() {
    assert_eq!(parse::<i64>("3x^2 + 5x - 7").discriminant(), 109);
    assert_eq!(parse::<Z>("x^3 - 2x + 5").discriminant(), 32 - 27 * 25);
    assert_eq!(parse::<Z>("4x + 1").discriminant(), 1);
    assert_eq!(Dense::from([0, 3, i64::MAX]).discriminant(), 9);
    // The derivative loses its top term modulo 3.
    assert_eq!(parse::<Z>("5x^3 + x^2 + 2x + 2").discriminant(), -2504);
    assert_eq!(parse::<ModP<3>>("5x^3 + x^2 + 2x + 2").discriminant(), ModP::from_int(-2504));
    assert_eq!(parse::<ModP<3>>("2x^3 + x + 1").discriminant(), ModP::from_int(-116));
    assert_eq!(parse::<ModP<3>>("x^3 + 1").discriminant(), ModP::new(0));
    assert_eq!(kind(parse::<Z>("7").try_discriminant()), ErrorKind::InvalidArgument);
}

fn check_square_free<C: GcdDomain>(polynomial: &Dense<C>) -> Vec<u32> {
    let (content, factors) = polynomial.square_free_decomposition();
    let product: Dense<C> = factors.iter().map(|(factor, count)| factor.pow(*count)).product();
    assert!(product.scale(&content) == *polynomial);
    let part = polynomial.square_free_part();
    assert!(part.gcd(&part.derivative(0)).is_one());
    assert!(factors.iter().all(|(factor, _)| factor.len() > 1 && factor.content().is_one()));
    assert!(factors.is_sorted_by(|a, b| a.1 < b.1));
    factors.iter().map(|factor| factor.1).collect()
}

#[test]
fn square_free_decompositions_in_every_characteristic() {
    assert_eq!(parse::<ModP<2>>("x^2 + 1").square_free_decomposition().1, [(parse("x + 1"), 2)]);
    assert_eq!(Dense::<Z>::zero().square_free_decomposition(), (Z::zero(), vec![]));
    assert_eq!(parse::<Z>("-5").square_free_decomposition(), (Z::from(-5), vec![]));
    let text = "-2 x^7 (2x + 1)^3 (x^2 + 1)^9 (x + 1)";
    assert_eq!(check_square_free(&parse::<Z>(text)), [1, 3, 7, 9]);
    assert_eq!(check_square_free(&parse::<i64>(text)), [1, 3, 7, 9]);
    assert_eq!(check_square_free(&parse::<Q>(text)), [1, 3, 7, 9]);
    assert_eq!(check_square_free(&parse::<F>(text)), [1, 3, 7, 9]);
    assert_eq!(check_square_free(&parse::<ModP<3>>(text)), [1, 3, 7, 9]);
    assert_eq!(check_square_free(&opaque(&parse(text))), [1, 3, 7, 9]);
    let mut rng = Rng::with_seed(5);
    for _ in 0..40 {
        check_square_free(&(0..3).map(|_| residues::<ModP<2>>(&mut rng, 4).pow(rng.u32(..9))).product());
    }
    let linear = Dense::from([Four([0, 1].map(ModP::new)), Four::one()]);
    assert_eq!(linear.pow(6).square_free_decomposition().1, [(linear, 6)]);
    // x² + t has no square root over the polynomials in t.
    let inseparable = Dense::from([Dense::<ModP<2>>::var(), Dense::zero(), Dense::one()]);
    assert_eq!(kind(inseparable.try_square_free_decomposition()), ErrorKind::InvalidArgument);
}
