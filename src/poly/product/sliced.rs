//! The product of all pairs of terms, a chunk at a time.

use super::operands::Operands;
use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::decode;
use crate::kernel::ordered::Assembler;
use crate::kernel::sparse::cells::Factors;
use crate::kernel::sparse::plan::Plan;
use crate::kernel::sparse::worker::Worker;
use crate::kernel::sparse::{Batch, Sink};
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;

/// The denominator, and the outer and the inner coefficients if they are multiplied in the ring.
type Shared<C> = (C, (Vec<C>, Vec<C>));
/// The cells are in one or the other.
type Scratch<C> = (WordScratch, Vec<C>);

struct WordScratch {
    worker: Worker,
    frame: Frame,
    cells: Vec<u64>,
    limbs: Vec<u64>,
}

pub(super) struct Sliced<C, M> {
    plan: Plan,
    assembler: Assembler<Shared<C>, Scratch<C>, (M, C)>,
}

impl<C: Semiring, M: Monomial> Sliced<C, M> {
    pub(super) fn new(operands: &Operands<'_, C, M>, trailing: usize) -> Self {
        let digits = operands.digits.each_ref();
        let plan = Plan::new(
            operands.packing.clone(),
            digits,
            trailing,
            operands.max_terms,
            operands.thread_count(),
        );
        // Copies lie side by side, which spares the inner loop a load.
        let copies = |side: usize| match operands.factors() {
            Some(_) => Vec::new(),
            None => operands.coefficients[side].iter().copied().cloned().collect(),
        };
        let proofs = operands
            .threads
            .map(|(c, m)| (c.and(c.list().and(c.list())), ThreadSafe::new().and(c.list()), m.and(c)));
        let assembler = Assembler::new((operands.denominator(), (copies(0), copies(1))), proofs, |thread| {
            let limbs = vec![0; operands.factors().map_or(0, |factors| factors.cell_words() + 2)];
            (
                WordScratch {
                    worker: Worker::default(),
                    frame: operands.frame.for_thread(thread),
                    cells: Vec::new(),
                    limbs,
                },
                Vec::new(),
            )
        });
        Self { plan, assembler }
    }

    pub(super) fn collect(self, operands: &Operands<'_, C, M>) -> Result<Vec<(M, C)>> {
        self.assembler.collect(
            self.plan.chunk_count(),
            operands.max_terms as usize,
            chunk_maker(&self.plan, operands),
        )
    }

    /// The terms of the chunks from `first` that the threads make together, and the chunk after
    /// them; `None` past the last chunk.
    pub(super) fn wave(
        &mut self,
        operands: &Operands<'_, C, M>,
        first: usize,
    ) -> Option<(Result<Vec<(M, C)>>, usize)> {
        let (end, mut terms) = (self.plan.chunk_count().min(first + self.assembler.wave()), Vec::new());
        (first < end).then(|| {
            (
                self.assembler
                    .append(first..end, &mut terms, &chunk_maker(&self.plan, operands))
                    .map(|()| terms),
                end,
            )
        })
    }
}

fn chunk_maker<'a, C: Semiring, M: Monomial>(
    plan: &'a Plan,
    operands: &'a Operands<'_, C, M>,
) -> impl Fn(&Shared<C>, &mut Scratch<C>, usize, &mut Vec<(M, C)>) -> Result<()> + Sync {
    let (factors, swapped) = (operands.factors(), operands.swapped);
    move |(denominator, (outer, inner)),
          (WordScratch { worker, frame, cells, limbs }, ring_cells),
          chunk,
          terms| match factors {
        Some(factors) => {
            worker.run(plan, chunk, &mut WordSink { factors, cells, limbs, denominator, frame, terms })
        }
        None => {
            worker.run(plan, chunk, &mut RingSink { outer, inner, swapped, cells: ring_cells, frame, terms })
        }
    }
}

/// Sums in plain words, and enters the ring once for each term.
struct WordSink<'a, C, M> {
    factors: &'a Factors,
    cells: &'a mut Vec<u64>,
    limbs: &'a mut [u64],
    denominator: &'a C,
    frame: &'a Frame,
    terms: &'a mut Vec<(M, C)>,
}

impl<C: Semiring, M: Monomial> Sink for WordSink<'_, C, M> {
    fn reserve_cells(&mut self, count: usize) {
        self.cells.resize(self.cells.len().max(count * self.factors.cell_words()), 0);
    }

    fn accumulate(&mut self, batch: Batch<'_>) -> Result<()> {
        self.factors.accumulate(batch, self.cells)
    }

    fn emit(&mut self, cells: &[u32], rows: &[i64]) -> Result<()> {
        let (sums, factors, denominator) = (&mut self.cells[..], self.factors, self.denominator);
        push_terms(self.frame, cells, rows, self.terms, |cell| {
            decode(factors.take(sums, cell, self.limbs), denominator)
        })
    }
}

/// Sums with the ring's own arithmetic.
struct RingSink<'a, C, M> {
    outer: &'a [C],
    inner: &'a [C],
    swapped: bool,
    cells: &'a mut Vec<C>,
    frame: &'a Frame,
    terms: &'a mut Vec<(M, C)>,
}

impl<C: Semiring, M: Monomial> Sink for RingSink<'_, C, M> {
    fn reserve_cells(&mut self, count: usize) {
        self.cells.resize_with(self.cells.len().max(count), C::zero);
    }

    fn accumulate(&mut self, batch: Batch<'_>) -> Result<()> {
        let cells = &mut self.cells[..batch.cell_count()];
        if self.swapped && !C::COMMUTATIVE {
            batch.for_each_pair(self.outer, self.inner, |cell, right, left| {
                cells[cell].try_add_product(left, right)
            })
        } else {
            batch.for_each_pair(self.outer, self.inner, |cell, left, right| {
                cells[cell].try_add_product(left, right)
            })
        }
    }

    fn emit(&mut self, cells: &[u32], rows: &[i64]) -> Result<()> {
        let sums = &mut self.cells[..];
        push_terms(self.frame, cells, rows, self.terms, |cell| {
            Ok(std::mem::replace(&mut sums[cell], C::zero()))
        })
    }
}

#[inline(always)]
fn push_terms<C: Semiring, M: Monomial>(
    frame: &Frame,
    cells: &[u32],
    rows: &[i64],
    terms: &mut Vec<(M, C)>,
    mut take: impl FnMut(usize) -> Result<C>,
) -> Result<()> {
    for (index, &cell) in cells.iter().enumerate() {
        let coefficient = take(cell as usize)?;
        if !coefficient.is_zero() {
            terms.push((M::from_row(frame, &rows[index * frame.width..][..frame.width]), coefficient));
        }
    }
    Ok(())
}
