//! The product as one dense product in one variable, for factors that fill much of their box.

use super::job::{Integral, Job};
use super::operands::Operands;
use crate::Result;
use crate::algebra::word_form::{WordForm, decode};
use crate::algebra::{Multiplicative, Semiring};
use crate::dense::Dense;
use crate::kernel::integers::{Integers, with_words};
use crate::kernel::memory;
use crate::kernel::ntt::integers::Plan;
use crate::kernel::ordered::Assembler;
use crate::kernel::sparse::packing::{Packing, Rows, box_position};
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;

/// Above this, the padding alone could exhaust the memory. It also keeps positions within 32 bits.
const MAX_BOX_BYTES: f64 = (1_u64 << 31) as f64;
/// Integers become terms in chunks of this many positions.
const CHUNK_POSITIONS: usize = 8 * Rows::BATCH;
/// Karatsuba's product pays for padding only up to this many positions for each term of the factors.
const MAX_KARATSUBA_PADDING: usize = 2;

/// The terms of the product, unless the ring has no dense product that beats all the pairs.
pub(super) fn product<C: Semiring, M: Monomial>(
    job: &mut Job<'_, C, M>,
    is_square: bool,
) -> Option<Result<Vec<(M, C)>>> {
    if job.operands.packing.box_size(0) * (size_of::<C>().max(1) as f64 + job.sum_bits / 8.0) > MAX_BOX_BYTES
    {
        return None;
    }
    // Integers that are encoded already need not pass through the ring on either side of the transform.
    if const { matches!(C::WORD_FORM, WordForm::Integers { .. } | WordForm::Fractions { .. }) } {
        job.integral.take().map(|integral| of_integers(job, integral, is_square))
    } else {
        in_ring(job, is_square)
    }
}

impl<C, M> Operands<'_, C, M> {
    fn position(&self, side: usize, term: usize) -> usize {
        box_position(&self.packing.digits, self.keys[side].get(term)) as usize
    }

    /// The number of positions from the first term of a factor to its last.
    fn span(&self, side: usize) -> usize {
        self.position(side, self.terms[side].len() - 1) - self.position(side, 0) + 1
    }

    /// The position of the product's first term.
    fn first_position(&self) -> usize {
        self.position(0, 0) + self.position(1, 0)
    }
}

fn of_integers<C: Semiring, M: Monomial>(
    job: &Job<'_, C, M>,
    integral: Integral<C>,
    is_square: bool,
) -> Result<Vec<(M, C)>> {
    let operands = &job.operands;
    let padded = |side: usize, integers: Integers| {
        if operands.span(side) == integers.len() {
            return integers;
        }
        let (mut padded, first) = (Integers::with_capacity(operands.span(side)), operands.position(side, 0));
        for (term, integer) in integers.iter().enumerate() {
            padded.pad_to(operands.position(side, term) - first);
            padded.push(integer);
        }
        padded
    };
    let len = operands.span(0) + operands.span(1) - 1;
    let product = {
        let [outer, inner] = integral.integers;
        let (outer, inner) = (padded(0, outer), (!is_square).then(|| padded(1, inner)));
        Plan::new(&outer, inner.as_ref().unwrap_or(&outer)).run(&outer, inner.as_ref(), 0..len)?
    };
    let (packing, first) = (&operands.packing, operands.first_position());
    let proofs = job.threads.map(|(c, m)| (c, ThreadSafe::new().and(c.list()), m.and(c)));
    let scratch =
        |thread| ((Unpacker::new(packing, operands.frame.for_thread(thread)), Vec::new()), Vec::new());
    let lens = [len.min(job.max_terms as usize); 2];
    Assembler::new(integral.denominator, proofs, scratch).collect(
        len.div_ceil(CHUNK_POSITIONS),
        lens,
        |denominator, ((unpacker, sums), values), chunk, terms| {
            let range = chunk * CHUNK_POSITIONS..len.min((chunk + 1) * CHUNK_POSITIONS);
            values.clear();
            if product.read_narrow(range.clone(), sums) {
                for &sum in &*sums {
                    values.push(with_words(sum, |integer| decode(integer, denominator))?);
                }
            } else {
                product.read(range.clone(), &mut |integer| {
                    decode(integer, denominator).map(|value| values.push(value))
                })?;
            }
            unpacker.push_terms(first + range.start, values, terms);
            Ok(())
        },
    )
}

fn in_ring<C: Semiring, M: Monomial>(job: &Job<'_, C, M>, is_square: bool) -> Option<Result<Vec<(M, C)>>> {
    let operands = &job.operands;
    let dense = |side: usize| {
        let (terms, first, len) = (&operands.terms[side], operands.position(side, 0), operands.span(side));
        let mut dense = memory::with_capacity(len);
        if len == terms.len() {
            dense.extend(terms.iter().map(|term| term.1.clone()));
        } else {
            dense.resize_with(len, C::zero);
            terms
                .iter()
                .enumerate()
                .for_each(|(index, term)| dense[operands.position(side, index) - first] = term.1.clone());
        }
        dense
    };
    let (left, right) =
        (dense(operands.swapped.into()), (!is_square).then(|| dense((!operands.swapped).into())));
    let product = match C::convolve(&left, right.as_ref().unwrap_or(&left)) {
        Some(product) => product,
        None if C::EXACT
            && (0..2)
                .all(|side| operands.span(side) <= MAX_KARATSUBA_PADDING * operands.terms[side].len()) =>
        {
            let (left, right) = (Dense::new(left), right.map(Dense::new));
            left.try_times(right.as_ref().unwrap_or(&left)).map(Dense::into_coefficients)
        }
        None => return None,
    };
    Some(product.map(|mut values| {
        let mut terms = memory::with_capacity(values.len().min(job.max_terms as usize));
        Unpacker::new(&operands.packing, operands.frame.clone()).push_terms(
            operands.first_position(),
            &mut values,
            &mut terms,
        );
        memory::trim(&mut terms);
        terms
    }))
}

/// Makes terms of coefficients at consecutive positions of the box.
struct Unpacker<'a> {
    packing: &'a Packing,
    frame: Frame,
    positions: Vec<u32>,
    rows: Vec<i64>,
}

impl<'a> Unpacker<'a> {
    fn new(packing: &'a Packing, frame: Frame) -> Self {
        Self { packing, frame, positions: Vec::with_capacity(Rows::BATCH), rows: Vec::new() }
    }

    /// Takes the non-zero `values`, the first of which is at position `first`.
    fn push_terms<C: Semiring, M: Monomial>(
        &mut self,
        first: usize,
        values: &mut [C],
        terms: &mut Vec<(M, C)>,
    ) {
        for (batch, start) in values.chunks_mut(Rows::BATCH).zip((first as u32..).step_by(Rows::BATCH)) {
            self.positions.clear();
            self.positions
                .extend(batch.iter().zip(start..).filter(|entry| !entry.0.is_zero()).map(|entry| entry.1));
            let mut rows = Rows::new(self.packing, self.positions.len(), &mut self.rows);
            rows.set_box(0, &self.positions);
            let rows = rows.finish().chunks_exact(M::width(&self.frame));
            terms.extend(rows.zip(&self.positions).map(|(row, position)| {
                (
                    M::from_row(&self.frame, row),
                    std::mem::replace(&mut batch[(position - start) as usize], C::zero()),
                )
            }));
        }
    }
}
