//! The product as one dense product in one variable, for factors that fill much of their box.

use super::operands::Operands;
use crate::Result;
use crate::algebra::Semiring;
use crate::kernel::memory;
use crate::kernel::sparse::packing::box_position;
use crate::monomial::Monomial;

/// The terms of the product, unless the ring declines to [convolve](Semiring::convolve).
pub(super) fn product<C: Semiring, M: Monomial>(
    operands: &Operands<'_, C, M>,
    is_square: bool,
) -> Option<Result<Vec<(M, C)>>> {
    /// Above this, the padding alone could exhaust the memory.
    const MAX_BOX_BYTES: f64 = (1_u64 << 31) as f64;
    let digits = &operands.packing.digits;
    let cell_bytes = size_of::<C>() as f64 + operands.sum_bits() / 8.0;
    if digits.iter().map(|digit| digit.size as f64).product::<f64>() * cell_bytes > MAX_BOX_BYTES {
        return None;
    }
    let position = |side: usize, term: usize| box_position(digits, operands.digits[side].row(term)) as usize;
    let dense = |side: usize| {
        let (coefficients, first) = (&operands.coefficients[side], position(side, 0));
        let mut dense = memory::with_capacity(position(side, coefficients.len() - 1) - first + 1);
        for (term, &coefficient) in coefficients.iter().enumerate() {
            dense.resize_with(position(side, term) - first, C::zero);
            dense.push(coefficient.clone());
        }
        dense
    };
    let (left, right) =
        (dense(operands.swapped.into()), (!is_square).then(|| dense((!operands.swapped).into())));
    let product = C::convolve(&left, right.as_ref().unwrap_or(&left))?;
    Some(product.map(|product| {
        let (mut terms, mut unpacker) = (
            memory::with_capacity(product.len().min(operands.max_terms as usize)),
            operands.packing.unpacker(),
        );
        // The position at which the line along the last digit ends.
        let (mut line_end, line) = (0, digits.last().map_or(1, |digit| digit.size));
        for (coefficient, position) in product.into_iter().zip((position(0, 0) + position(1, 0)) as u64..) {
            if coefficient.is_zero() {
                continue;
            }
            if position >= line_end {
                line_end = (position + 1).next_multiple_of(line);
                digits.iter().enumerate().rfold(position, |rest, (index, digit)| {
                    unpacker.set(index, rest % digit.size);
                    rest / digit.size
                });
            } else {
                unpacker.set(digits.len() - 1, position + line - line_end);
            }
            terms.push((M::from_row(&operands.frame, unpacker.row()), coefficient));
        }
        memory::trim(&mut terms);
        terms
    }))
}
