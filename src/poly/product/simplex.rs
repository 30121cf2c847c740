//! The product by evaluation and interpolation, for factors that are dense up to a total degree.

use super::job::Job;
use super::operands::pack;
use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::decode;
use crate::kernel::ordered::Assembler;
use crate::kernel::simplex;
use crate::kernel::sparse::cost;
use crate::kernel::sparse::packing::Rows;
use crate::kernel::sparse::support::Order;
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;

/// The terms are made in chunks of this many points.
const CHUNK_POINTS: usize = 1024;

/// The terms of the product, if this way applies and is expected to take less than `time_to_beat`.
pub(super) fn product<C: Semiring, M: Monomial>(
    job: &mut Job<'_, C, M>,
    is_square: bool,
    time_to_beat: f64,
) -> Option<Result<Vec<(M, C)>>> {
    // A simplex has no fewer points than the product has terms, which rules out most products at once.
    if cost::simplex_floor(job.operands.packing.digits.len(), job.max_terms) >= time_to_beat {
        return None;
    }
    // The digits of a graded order begin with the degree, so they do not fill a simplex.
    let frame = job.operands.frame.clone();
    let lex = (frame.order != Order::Lex).then(|| pack(&job.operands.terms, &frame, Order::Lex));
    let (packing, keys) =
        lex.as_ref().map_or((&job.operands.packing, &job.operands.keys), |lex| (&lex.1, &lex.2));
    let (dimension, degree) =
        (packing.digits.len(), keys.iter().map(|keys| simplex::degree(&packing.digits, keys)).sum());
    if cost::simplex(dimension, degree, job.sum_bits) >= time_to_beat {
        return None;
    }
    let (packing, keys) = (packing.clone(), keys.clone());
    let integral = job.take_integral()?;
    let factors = [0, 1].map(|side| (&keys[side], &integral.integers[side]));
    let batches = simplex::batch_count(dimension, degree, integral.bits)?;
    let product = simplex::Product::new(&packing.digits, &factors[usize::from(is_square)..], batches);

    let proofs = job.threads.map(|(c, m)| (c, ThreadSafe::new(), m.and(c)));
    let assembler = Assembler::new(integral.denominator, proofs, |thread| {
        (frame.for_thread(thread), Vec::new(), Vec::new())
    });
    let chunks = product.len().div_ceil(CHUNK_POINTS);
    let terms = assembler.collect(
        chunks,
        [product.len(); 2],
        |denominator, (frame, points, buffer), chunk, terms| {
            let positions = chunk * CHUNK_POINTS..product.len().min((chunk + 1) * CHUNK_POINTS);
            points.clear();
            product.push_points(positions.clone(), points);
            let mut rows = Rows::new(&packing, positions.len(), buffer);
            for (index, digit) in packing.digits.iter().enumerate() {
                rows.set(digit, points.chunks_exact(dimension).map(|point| point[index].into()));
            }
            let mut rows = rows.finish().chunks_exact(M::width(frame));
            product.for_each_coefficient(positions, |integer| {
                let (row, coefficient) = (rows.next().unwrap_or_default(), decode(integer, denominator)?);
                if !coefficient.is_zero() {
                    terms.push((M::from_row(frame, row), coefficient));
                }
                Ok(())
            })
        },
    );
    Some(terms.map(|mut terms| {
        if lex.is_some() {
            terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        }
        terms
    }))
}
