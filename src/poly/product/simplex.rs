//! The product by evaluation and interpolation, for factors that are dense up to a total degree.

use super::operands::Operands;
use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::decode;
use crate::kernel::ordered::Assembler;
use crate::kernel::simplex;
use crate::kernel::sparse::cost;
use crate::kernel::sparse::packing::Packing;
use crate::kernel::sparse::support::Order;
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;

/// The terms are made in chunks of this many points.
const CHUNK_POINTS: usize = 2048;

/// The terms of the product, if this way applies and is expected to take less than `time_to_beat`.
pub(super) fn product<C: Semiring, M: Monomial>(
    operands: &Operands<'_, C, M>,
    is_square: bool,
    time_to_beat: f64,
) -> Option<Result<Vec<(M, C)>>> {
    let integral = operands.integral.as_ref()?;
    // A simplex has no fewer points than the product has terms, which rules out most products at once.
    if cost::simplex_floor(operands.packing.digits.len(), operands.max_terms) >= time_to_beat {
        return None;
    }
    // The digits of a graded order begin with the degree, so they do not fill a simplex.
    let is_lex = operands.frame.order == Order::Lex;
    let lex = (!is_lex).then(|| {
        let packing = Packing::new(
            Order::Lex,
            operands.bounds.each_ref(),
            &operands.bounds[0].plus(&operands.bounds[1]),
        );
        let digits = [0, 1].map(|side| packing.digits_of(side, &operands.supports[side]));
        (packing, digits)
    });
    let (packing, digits) =
        lex.as_ref().map_or((&operands.packing, &operands.digits), |lex| (&lex.0, &lex.1));
    let (dimension, degree) = (packing.digits.len(), digits.iter().map(simplex::degree).sum());
    if cost::simplex(dimension, degree, integral.bits) >= time_to_beat {
        return None;
    }
    let factors = [0, 1].map(|side| (&digits[side], &integral.integers[side]));
    let batches = simplex::batch_count(dimension, degree, integral.bits)?;
    let product = simplex::Product::new(dimension, &factors[usize::from(is_square)..], batches);

    let proofs = operands.threads.map(|(c, m)| (c, ThreadSafe::new(), m.and(c)));
    let assembler =
        Assembler::new(operands.denominator(), proofs, |thread| operands.frame.for_thread(thread));
    let terms = assembler.collect(
        product.len().div_ceil(CHUNK_POINTS),
        product.len(),
        |denominator, frame, chunk, terms| {
            let mut unpacker = packing.unpacker();
            product.for_each_term(
                chunk * CHUNK_POINTS..product.len().min((chunk + 1) * CHUNK_POINTS),
                |digits, integer| {
                    let coefficient = decode(integer, denominator)?;
                    if !coefficient.is_zero() {
                        digits
                            .iter()
                            .enumerate()
                            .for_each(|(index, &digit)| unpacker.set(index, digit as u64));
                        terms.push((M::from_row(frame, unpacker.row()), coefficient));
                    }
                    Ok(())
                },
            )
        },
    );
    Some(terms.map(|mut terms| {
        if !is_lex {
            terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        }
        terms
    }))
}
