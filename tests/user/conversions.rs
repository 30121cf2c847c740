//! Between number types, and between the forms of a polynomial.

use ringwork::prelude::*;
use ringwork::{ErrorKind, Result};

fn fraction(text: &str) -> BigRational {
    text.parse::<Poly<BigRational>>().unwrap().coefficient(&Named::one())
}

fn kind<T>(outcome: Result<T>) -> Option<ErrorKind> {
    outcome.err().map(|error| error.kind())
}

#[test]
fn numbers_convert_exactly_or_not_at_all() {
    assert_eq!(try_convert(&BigInt::from(i64::MIN)), Ok(i64::MIN));
    assert_eq!(try_convert(&i128::MIN), Ok(BigInt::from(i128::MIN)));
    assert_eq!(try_convert(&-128), Ok(i8::MIN));
    assert_eq!(try_convert(&-0.375_f32), Ok(fraction("-3/8")));
    assert_eq!(try_convert(&fraction("-10^40/3")), Ok(-ModP::<101>::new(10).pow(40) / 3));
    assert_eq!(kind::<i64>(try_convert(&(1_u64 << 63))), Some(ErrorKind::Overflow));
    assert_eq!(kind::<BigInt>(try_convert(&2.5)), Some(ErrorKind::NotDivisible));
    assert_eq!(kind::<ModP<7>>(try_convert(&fraction("1/14"))), Some(ErrorKind::NotDivisible));
    assert_eq!(kind::<f64>(try_convert(&f64::NAN)), Some(ErrorKind::InvalidArgument));
}

#[test]
fn floats_round_once() {
    // Neither the numerator nor the denominator fits a float.
    assert_eq!(try_convert(&fraction("(10^400 + 1)/(3*10^400)")), Ok(1.0_f64 / 3.0));
    // By way of `f64` this would be a tie, and go down to 1.
    assert_eq!(try_convert(&fraction("1 + 2^-24 + 2^-80")), Ok(1.0 + f32::EPSILON));
    assert_eq!(try_convert(&0), Ok(0.0_f64));
    assert_eq!(kind::<f32>(try_convert(&1e300)), Some(ErrorKind::Overflow));
    assert_eq!(kind::<f32>(try_convert(&1e-300)), Some(ErrorKind::Overflow));
}

#[test]
fn residues_come_from_every_integer_and_from_text() {
    type F = ModP<7>;
    assert_eq!([F::from(-1), F::from(13_usize), F::from(-8_i8), F::from(u64::MAX - 2)], [F::new(6); 4]);
    assert_eq!(u64::from(F::from(10)), 3);
    assert_eq!("-1000000000000000000000000000000".parse(), Ok(-F::new(10).pow(30)));
    assert_eq!("+08".parse(), Ok(F::one()));
    for (text, column) in [("", 1), ("-", 2), ("--1", 2), ("1.5", 2), ("1é", 2)] {
        assert_eq!(text.parse::<F>().unwrap_err().position().map(|at| at.column()), Some(column), "{text}");
    }
}

#[test]
fn monomials_come_from_text() -> Result<()> {
    let p: Poly<i64> = "(x + y^-1)^3".parse()?;
    assert_eq!(p.coefficient(&"x^2/y".parse()?), 3);
    assert_eq!(p.coefficient(&"1".parse()?), 0);
    assert_eq!("x*y^2".parse(), Ok(GradedLex(Exponential([1, 2]))));
    assert_eq!("q^-2".parse(), Ok(ringwork::qseries::QPower(-2)));
    for text in ["2x", "x + y", "0", "-x"] {
        assert_eq!(kind(text.parse::<Named>()), Some(ErrorKind::Syntax), "{text}");
    }
    Ok(())
}

#[test]
fn a_dense_polynomial_goes_to_a_basis() -> Result<()> {
    let square = Dense::from([0, 0, 1]);
    assert_eq!(Bernstein::from_dense(&square, 1.0..=3.0)?.coefficients(), [1.0, 3.0, 9.0]);
    assert_eq!(Vec::from(square), [0, 0, 1]);
    Ok(())
}

#[test]
fn an_expression_in_variables_is_a_polynomial() -> Result<()> {
    let p: Poly<BigRational> = "(b/2 + a^-1)^3".parse()?;
    assert_eq!(Poly::try_from(&"(b/2 + 1/a)^3".parse::<Expr>()?), Ok(p));
    for text in ["sin(x) + 1", "1/(x + 1)", "x^(1/2)", "pi"] {
        assert_eq!(
            kind(Poly::<BigRational>::try_from(&text.parse::<Expr>()?)),
            Some(ErrorKind::InvalidArgument)
        );
    }
    Ok(())
}
