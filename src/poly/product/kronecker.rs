//! The product as one dense product in one variable, for factors that fill much of their box.

use super::job::Job;
use crate::Result;
use crate::algebra::Semiring;
use crate::kernel::memory;
use crate::kernel::sparse::packing::{Rows, box_position};
use crate::monomial::Monomial;

/// Above this, the padding alone could exhaust the memory. It also keeps positions within 32 bits.
const MAX_BOX_BYTES: f64 = (1_u64 << 31) as f64;

/// The terms of the product, unless the ring declines to [convolve](Semiring::convolve).
pub(super) fn product<C: Semiring, M: Monomial>(
    job: &Job<'_, C, M>,
    is_square: bool,
) -> Option<Result<Vec<(M, C)>>> {
    let (operands, packing) = (&job.operands, &job.operands.packing);
    if packing.box_size(0) * (size_of::<C>().max(1) as f64 + job.sum_bits / 8.0) > MAX_BOX_BYTES {
        return None;
    }
    let digits = &packing.digits[..];
    let position = |side: usize, term: usize| box_position(digits, operands.keys[side].get(term)) as usize;
    let dense = |side: usize| {
        let (terms, first) = (&operands.terms[side], position(side, 0));
        let len = position(side, terms.len() - 1) - first + 1;
        let mut dense = memory::with_capacity(len);
        if len == terms.len() {
            dense.extend(terms.iter().map(|term| term.1.clone()));
        } else {
            dense.resize_with(len, C::zero);
            terms
                .iter()
                .enumerate()
                .for_each(|(index, term)| dense[position(side, index) - first] = term.1.clone());
        }
        dense
    };
    let (left, right) =
        (dense(operands.swapped.into()), (!is_square).then(|| dense((!operands.swapped).into())));
    let product = C::convolve(&left, right.as_ref().unwrap_or(&left))?;
    // The terms can reuse this memory, which is faster than fresh pages.
    drop((left, right));
    Some(product.map(|product| {
        let mut terms = memory::with_capacity(product.len().min(job.max_terms as usize));
        let (mut coefficients, mut next) = (product.into_iter(), (position(0, 0) + position(1, 0)) as u32);
        let (mut positions, mut buffer) = (Vec::with_capacity(Rows::BATCH), Vec::new());
        while coefficients.len() > 0 {
            let batch = &coefficients.as_slice()[..coefficients.len().min(Rows::BATCH)];
            positions.clear();
            positions
                .extend(batch.iter().zip(next..).filter(|entry| !entry.0.is_zero()).map(|entry| entry.1));
            next += batch.len() as u32;
            let mut rows = Rows::new(packing, positions.len(), &mut buffer);
            rows.set_box(0, &positions);
            let monomials = rows
                .finish()
                .chunks_exact(M::width(&operands.frame))
                .map(|row| M::from_row(&operands.frame, row));
            let non_zero =
                coefficients.by_ref().take(Rows::BATCH).filter(|coefficient| !coefficient.is_zero());
            // The coefficients lead, so that the zeros at the end of a batch are taken too.
            terms.extend(non_zero.zip(monomials).map(|(coefficient, monomial)| (monomial, coefficient)));
        }
        memory::trim(&mut terms);
        terms
    }))
}
