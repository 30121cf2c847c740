//! Long quotients in one variable, where no product can be spared and [`Dense`] has faster ways.

use crate::Result;
use crate::algebra::word_form::{decode, encode};
use crate::algebra::{Ring, Storage};
use crate::dense::Dense;
use crate::dense::ring_kind::is_integers;
use crate::error::{Error, OrPanic};
use crate::kernel::quotient::Extent;
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;
use crate::poly::Poly;
use crate::rings::ModP;

/// From this many terms in the divisor, and places in the quotient, fast products repay the copies.
const MIN_LEN: usize = 128;
/// The most places that the dividend may span for each of its terms.
const MAX_SPARSITY: i64 = 4;

/// The exact quotient over an integral ring, or `None` if the operands are not long and dense.
pub(super) fn quotient<C: Ring, M: Monomial, B: Storage>(
    operands: [&Poly<C, M, B>; 2],
    frame: &Frame,
    extents: &[Extent; 2],
    quotient: &Extent,
) -> Option<Result<Poly<C, M, B>>> {
    let mut varying = (0..frame.width).filter(|&column| extents[0].span(column) > 0);
    let column = varying.next().filter(|_| varying.next().is_none())?;
    let is_long = operands[1].len() >= MIN_LEN && quotient.span(column) >= MIN_LEN as i64;
    if !is_long
        || extents[0].span(column) / MAX_SPARSITY > operands[0].len() as i64
        || !super::is_integral::<C>()
    {
        return None;
    }
    let [dividend, divisor] = [0, 1].map(|side| {
        let mut coefficients = vec![C::zero(); extents[side].span(column) as usize + 1];
        for (row, (_, c)) in
            frame.support(operands[side].monomials()).rows().zip(operands[side].terms.unordered())
        {
            coefficients[(row[column] - extents[side].low[column]) as usize] = c.clone();
        }
        Dense::new(coefficients)
    });
    // The coefficients of a quotient that is not exact would swell with its length.
    if const { is_integers::<C>() } {
        let [dividend, divisor] = [image(&dividend)?, image(&divisor)?];
        if !divisor.is_zero() && !dividend.div_rem(&divisor).1.is_zero() {
            return Some(Err(Error::inexact_division()));
        }
    }
    let mut row = quotient.low[..frame.width].to_vec();
    Some(dividend.try_div_exact(&divisor).and_then(|dense| {
        Poly::try_from_terms(dense.into_coefficients().into_iter().zip(quotient.low[column]..).map(
            |(c, exponent)| {
                row[column] = exponent;
                (M::from_row(frame, &row), c)
            },
        ))
    }))
}

fn image<C: Ring>(polynomial: &Dense<C>) -> Option<Dense<ModP<998_244_353>>> {
    let integers = encode(polynomial.coefficients().iter(), 0)?.integers;
    Some(integers.iter().map(|integer| decode(integer, &ModP::new(1)).or_panic()).collect())
}
