//! Evaluates the nodes that lie in an exponent.

use crate::algebra::{Additive, Group, Multiplicative, Ring};
use crate::poly::horner::signed_power;
use crate::syntax::parser::Op;
use crate::{Error, ErrorKind, Result};

pub(super) const WELL_FORMED: &str = "the parser puts its operands before each operation";

/// Exponents are integers whatever the ring is: `x^10` modulo 7 is not `x^3`.
pub(super) fn exponent_step(stack: &mut Vec<i128>, op: &Op<'_>) -> Result<()> {
    let mut pop = || stack.pop().expect(WELL_FORMED);
    let value = match *op {
        Op::Number(ref literal) => i128::try_from_decimal(literal.decimal()),
        Op::Sum(count) => (0..count).try_fold(0, |sum: i128, _| sum.try_plus(&pop())),
        Op::Product(count) => (0..count).try_fold(1, |product: i128, _| product.try_times(&pop())),
        Op::Negate => pop().try_negated(),
        Op::Divide => {
            let divisor = pop();
            pop().try_div_exact(&divisor)
        }
        Op::Power => {
            let exponent = i64::try_from(pop()).map_err(|_| exponent_too_large())?;
            signed_power(&pop(), exponent)
        }
        Op::Name(_) | Op::Quoted(_) | Op::Call(..) => {
            unreachable!("names in exponents are refused beforehand")
        }
    };
    stack.push(value.map_err(|error| match error.kind() {
        ErrorKind::Overflow => exponent_too_large(),
        _ => {
            Error::new(ErrorKind::Syntax, "an exponent must be an integer, or the result is not a polynomial")
        }
    })?);
    Ok(())
}

pub(super) fn exponent_too_large() -> Error {
    Error::new(ErrorKind::Overflow, "overflow: the exponent is too large")
}
