use fastrand::Rng;
use ringwork::ErrorKind;
use ringwork::prelude::*;

use crate::support::*;

/// Lengths of a quotient and a divisor, around the switches to blocks and to Newton's iteration.
const LENGTHS: [(usize, usize); 10] =
    [(0, 4), (1, 1), (5, 1), (2, 70), (16, 17), (17, 18), (63, 64), (64, 64), (150, 20), (131, 67)];

fn check<C: Ring>(mut random: impl FnMut(usize) -> Dense<C>) {
    for (len, divisor_len) in LENGTHS {
        let (quotient, divisor, remainder) = (random(len), random(divisor_len), random(divisor_len - 1));
        let multiple = &quotient * &divisor;
        assert!(&multiple / &divisor == quotient, "{len} {divisor_len}");
        let dividend = multiple + &remainder;
        assert_eq!(dividend.try_div_exact(&divisor).is_ok(), remainder.is_zero());
        assert!(dividend.div_rem(&divisor) == (quotient, remainder), "{len} {divisor_len}");
    }
}

#[test]
fn division_undoes_a_product() {
    let mut rng = Rng::with_seed(1);
    check(|len| residues::<F>(&mut rng, len));
    check(|len| integers(&mut rng, len, 80));
    check(|len| fractions(&mut rng, len, 8));
    check(|len| matrices(&mut rng, len));
    check(|len| random(len, || rng.i64(-1000..1000)));
}

#[test]
fn a_leading_coefficient_that_does_not_divide_is_an_error() {
    let divisor = parse::<ModN<10>>("2x^2 + x + 3");
    for dividend in ["x^3 + 1", "4x^2", "x", "x^500"] {
        let error = parse(dividend).try_div_rem(&divisor).unwrap_err();
        assert_eq!(error.to_string(), "2 has no inverse modulo 10");
    }
    assert_eq!(kind(parse::<Z>("x^2").try_div_rem(&parse("2x"))), ErrorKind::NotDivisible);
    assert_eq!(kind(parse::<F>("x").try_div_rem(&Dense::zero())), ErrorKind::NotDivisible);
    assert_eq!(kind(parse::<Z>("x").try_pseudo_div_rem(&Dense::zero())), ErrorKind::NotDivisible);
}

#[test]
fn pseudo_division_scales_by_the_stated_power() {
    let mut rng = Rng::with_seed(2);
    for (len, divisor_len) in [(0_usize, 2), (3, 5), (4, 4), (9, 1), (9, 3), (12, 11)] {
        let (dividend, divisor) = (integers(&mut rng, len, 9), integers(&mut rng, divisor_len, 9));
        let (quotient, remainder) = dividend.pseudo_div_rem(&divisor);
        let factor =
            divisor.leading_coefficient().unwrap().power((len + 1).saturating_sub(divisor_len) as u64);
        assert!(remainder.len() < divisor.len());
        assert_eq!(dividend.scale(&factor), quotient * divisor + remainder);
    }
}
