//! The product of sparse polynomials, on exponents packed into words.
//!
//! [`packing`] turns each row of a [`support`] into a key, such that keys add and compare as
//! monomials multiply and compare. A [`plan`] cuts the range of the product's keys into chunks, each
//! small enough to accumulate in cache, and independent of the others. A [`worker`] decides in which
//! cell each pair of terms lands; the arithmetic is left to a [`Sink`], such as one built on [`cells`].

pub(crate) mod cells;
pub(crate) mod cost;
pub(crate) mod packing;
pub(crate) mod plan;
pub(crate) mod support;
mod table;
pub(crate) mod worker;

use std::ops::Range;

use crate::Result;

/// Holds the partial sums of a product in numbered cells, and makes terms of the finished ones.
pub(crate) trait Sink {
    /// Makes sure that there are `count` cells. New ones are zero.
    fn reserve_cells(&mut self, count: usize);

    /// Adds the product of each pair of terms in `batch` to its cell.
    fn accumulate(&mut self, batch: Batch<'_>) -> Result<()>;

    /// Makes the next terms from `cells`, and zeroes those cells.
    fn emit(&mut self, cells: &[u32], monomials: Monomials<'_>) -> Result<()>;
}

/// The monomials of some cells.
#[derive(Clone, Copy)]
pub(crate) enum Monomials<'a> {
    /// A row of exponents for each, in turn.
    Rows(&'a [i64]),
    /// At the index of each cell, an outer and an inner term whose monomials multiply to it.
    Pairs(&'a [[u32; 2]]),
}

/// All the pairs from a run of outer terms and a run of inner terms.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    outer: Range<u32>,
    inner: Range<u32>,
}

/// Pairs of terms. The pair `(i, j)` lands in cell `outer_cells[i] + inner_cells[j] - offset`,
/// modulo 2^32.
pub(crate) struct Batch<'a> {
    blocks: &'a [Block],
    outer_cells: &'a [u32],
    inner_cells: &'a [u32],
    offset: u32,
    /// One byte for each cell, set when the cell is touched. Unlike a bit, it takes a plain store.
    marks: &'a mut [u8],
}

impl Batch<'_> {
    /// One more than the greatest cell that a pair can land in.
    #[inline(always)]
    pub(crate) fn cell_count(&self) -> usize {
        self.marks.len()
    }

    /// Calls `add` with the cell and the two coefficients of each pair.
    #[inline(always)]
    pub(crate) fn for_each_pair<T>(
        self,
        outer: &[T],
        inner: &[T],
        mut add: impl FnMut(usize, &T, &T) -> Result<()>,
    ) -> Result<()> {
        let indices = |range: &Range<u32>| range.start as usize..range.end as usize;
        for block in self.blocks {
            let (inner, inner_cells) =
                (&inner[indices(&block.inner)], &self.inner_cells[indices(&block.inner)]);
            for (a, &outer_cell) in
                outer[indices(&block.outer)].iter().zip(&self.outer_cells[indices(&block.outer)])
            {
                let base = outer_cell.wrapping_sub(self.offset);
                for (b, &inner_cell) in inner.iter().zip(inner_cells) {
                    let cell = base.wrapping_add(inner_cell) as usize;
                    self.marks[cell] = 1;
                    add(cell, a, b)?;
                }
            }
        }
        Ok(())
    }
}
