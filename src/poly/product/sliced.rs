//! The product of all pairs of terms, a chunk at a time.

use super::job::Job;
use super::operands::{Operands, Terms};
use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::decode;
use crate::kernel::ordered::{Assembler, MakeChunk};
use crate::kernel::sparse::cells::Factors;
use crate::kernel::sparse::plan::Plan;
use crate::kernel::sparse::worker::Worker;
use crate::kernel::sparse::{Batch, Monomials, Sink};
use crate::kernel::threads::ThreadSafe;
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;

/// The outer and the inner terms; the denominator; and copies of their coefficients if the ring's own
/// arithmetic is used, which lie side by side and so spare the inner loop a load.
type Shared<'a, C, M> = ([Terms<'a, M, C>; 2], (C, [Vec<C>; 2]));
/// The cells are in one or the other.
type Scratch<C> = (WordScratch, Vec<C>);

struct WordScratch {
    worker: Worker,
    frame: Frame,
    cells: Vec<u64>,
    limbs: Vec<u64>,
}

/// What the threads share that is plain words.
struct Recipe {
    plan: Plan,
    factors: Option<Factors>,
    swapped: bool,
}

pub(super) struct Sliced<'a, C, M> {
    recipe: Recipe,
    assembler: Assembler<Shared<'a, C, M>, Scratch<C>, (M, C)>,
    /// About how many terms there will be, and at most how many.
    lens: [usize; 2],
    next_chunk: usize,
}

impl<'a, C: Semiring, M: Monomial> Sliced<'a, C, M> {
    pub(super) fn new(mut job: Job<'a, C, M>, trailing: usize) -> Self {
        let integral = if job.in_words { job.take_integral() } else { None };
        let factors =
            integral.as_ref().map(|integral| Factors::new(integral.integers.each_ref(), integral.bits));
        let denominator = integral.map_or_else(C::zero, |integral| integral.denominator);
        let Operands { terms, swapped, frame, packing, keys, .. } = job.operands;
        let copied = |terms: &Terms<'a, M, C>| terms.iter().map(|term| term.1.clone()).collect();
        let copies = if factors.is_some() { Default::default() } else { terms.each_ref().map(copied) };
        let proofs = job.threads.map(|(c, m)| {
            let shared = m.reference().and(c.reference()).list().pair().and(c.and(c.list().pair()));
            (shared, ThreadSafe::new().and(c.list()), m.and(c))
        });
        let assembler = Assembler::new((terms, (denominator, copies)), proofs, |thread| {
            let limbs = vec![0; factors.as_ref().map_or(0, |factors| factors.cell_words() + 2)];
            (
                WordScratch {
                    worker: Worker::default(),
                    frame: frame.for_thread(thread),
                    cells: Vec::new(),
                    limbs,
                },
                Vec::new(),
            )
        });
        let recipe = Recipe { plan: Plan::new(packing, keys, trailing, &job.load), factors, swapped };
        Self { recipe, assembler, lens: [job.load.terms as usize, job.max_terms as usize], next_chunk: 0 }
    }

    pub(super) fn collect(self) -> Result<Vec<(M, C)>> {
        self.assembler.collect(self.recipe.plan.chunk_count(), self.lens, self.recipe.chunk_maker())
    }

    /// The terms of the next chunks that the threads make together; `None` past the last.
    pub(super) fn next_wave(&mut self) -> Result<Option<Vec<(M, C)>>> {
        let chunks =
            self.next_chunk..self.recipe.plan.chunk_count().min(self.next_chunk + self.assembler.wave());
        if chunks.is_empty() {
            return Ok(None);
        }
        self.next_chunk = chunks.end;
        let mut terms = Vec::new();
        self.assembler.append(chunks, &mut terms, &self.recipe.chunk_maker())?;
        Ok(Some(terms))
    }
}

impl Recipe {
    fn chunk_maker<'a, C: Semiring + 'a, M: Monomial + 'a>(
        &self,
    ) -> impl MakeChunk<Shared<'a, C, M>, Scratch<C>, (M, C)> {
        |(factors, (denominator, copies)),
         (WordScratch { worker, frame, cells, limbs }, ring_cells),
         chunk,
         terms| {
            let output = Output { factors, frame, terms };
            match &self.factors {
                Some(factors) => worker.run(
                    &self.plan,
                    chunk,
                    &mut WordSink { factors, cells, limbs, denominator, output },
                ),
                None => worker.run(
                    &self.plan,
                    chunk,
                    &mut RingSink { copies, swapped: self.swapped, cells: ring_cells, output },
                ),
            }
        }
    }
}

/// Sums in plain words, and enters the ring once for each term.
struct WordSink<'a, C, M> {
    factors: &'a Factors,
    cells: &'a mut Vec<u64>,
    limbs: &'a mut [u64],
    denominator: &'a C,
    output: Output<'a, C, M>,
}

impl<C: Semiring, M: Monomial> Sink for WordSink<'_, C, M> {
    fn reserve_cells(&mut self, count: usize) {
        self.cells.resize(self.cells.len().max(count * self.factors.cell_words()), 0);
    }

    fn accumulate(&mut self, batch: Batch<'_>) -> Result<()> {
        self.factors.accumulate(batch, self.cells)
    }

    fn emit(&mut self, cells: &[u32], monomials: Monomials<'_>) -> Result<()> {
        let (sums, limbs, factors, denominator) =
            (&mut self.cells[..], &mut *self.limbs, self.factors, self.denominator);
        self.output.push(cells, monomials, |cell| decode(factors.take(sums, cell, limbs), denominator))
    }
}

/// Sums with the ring's own arithmetic.
struct RingSink<'a, C, M> {
    copies: &'a [Vec<C>; 2],
    swapped: bool,
    cells: &'a mut Vec<C>,
    output: Output<'a, C, M>,
}

impl<C: Semiring, M: Monomial> Sink for RingSink<'_, C, M> {
    fn reserve_cells(&mut self, count: usize) {
        self.cells.resize_with(self.cells.len().max(count), C::zero);
    }

    fn accumulate(&mut self, batch: Batch<'_>) -> Result<()> {
        let (cells, [outer, inner]) = (&mut self.cells[..batch.cell_count()], self.copies);
        if self.swapped && !C::COMMUTATIVE {
            batch.for_each_pair(outer, inner, |cell, right, left| cells[cell].try_add_product(left, right))
        } else {
            batch.for_each_pair(outer, inner, |cell, left, right| cells[cell].try_add_product(left, right))
        }
    }

    fn emit(&mut self, cells: &[u32], monomials: Monomials<'_>) -> Result<()> {
        let sums = &mut self.cells[..];
        self.output.push(cells, monomials, |cell| Ok(std::mem::replace(&mut sums[cell], C::zero())))
    }
}

struct Output<'a, C, M> {
    factors: &'a [Terms<'a, M, C>; 2],
    frame: &'a Frame,
    terms: &'a mut Vec<(M, C)>,
}

impl<C: Semiring, M: Monomial> Output<'_, C, M> {
    #[inline(always)]
    fn push(
        &mut self,
        cells: &[u32],
        monomials: Monomials<'_>,
        mut take: impl FnMut(usize) -> Result<C>,
    ) -> Result<()> {
        let (frame, width, [outer, inner]) =
            (self.frame, M::width(self.frame), self.factors.each_ref().map(Vec::as_slice));
        // On the stack, the vector's length can stay in a register.
        let (mut terms, mut outcome) = (std::mem::take(self.terms), Ok(()));
        for (index, &cell) in cells.iter().enumerate() {
            let coefficient = match take(cell as usize) {
                Ok(coefficient) => coefficient,
                Err(error) => {
                    outcome = Err(error);
                    break;
                }
            };
            if !coefficient.is_zero() {
                let monomial = match monomials {
                    Monomials::Rows(rows) => M::from_row(frame, &rows[index * width..][..width]),
                    Monomials::Pairs(pairs) => {
                        let [i, j] = pairs[cell as usize];
                        M::product_in(frame, outer[i as usize].0, inner[j as usize].0)
                    }
                };
                terms.push((monomial, coefficient));
            }
        }
        *self.terms = terms;
        outcome
    }
}
