//! Runs one chunk of a product: finds its pairs of terms, and the cell in which each lands.

use std::ops::Range;

use super::packing::Rows;
use super::plan::Plan;
use super::table::KeyTable;
use super::{Batch, Block, Monomials, Sink};
use crate::Result;

/// A chunk whose keys span at most this many values, and at most [`WINDOW_CELLS_PER_PAIR`] for each
/// pair, is indexed by its keys and needs no table.
const MAX_WINDOW: u64 = 1 << 17;
pub(super) const WINDOW_CELLS_PER_PAIR: u64 = 16;
/// Marks are searched this many at a time.
const MARK_BLOCK: usize = 64;

/// The scratch space of one thread.
#[derive(Default)]
pub(crate) struct Worker {
    /// The inner groups of the chunk, for each outer group, are `starts[i]..ends[i]`.
    starts: Vec<u32>,
    ends: Vec<u32>,
    /// The chunk for which `ends` would be `starts`.
    next_chunk: Option<usize>,
    table: KeyTable,
    /// The table's number for each inner group of one row.
    numbers: Vec<u32>,
    blocks: Vec<Block>,
    sorted_blocks: Vec<Block>,
    /// All zero between calls.
    marks: Vec<u8>,
    cells: Vec<u32>,
    sort_scratch: Vec<u64>,
    rows: Vec<i64>,
}

impl Worker {
    /// Sends the terms of a chunk to `sink` in ascending order. Each cell receives its pairs in the
    /// order of their outer terms, so rounding does not depend on how the product is cut.
    pub(crate) fn run(&mut self, plan: &Plan, chunk: usize, sink: &mut dyn Sink) -> Result<()> {
        if self.next_chunk == Some(chunk) {
            std::mem::swap(&mut self.starts, &mut self.ends);
        } else {
            plan.staircase(chunk, &mut self.starts);
        }
        plan.staircase(chunk + 1, &mut self.ends);
        self.next_chunk = Some(chunk + 1);
        let pairs: u64 = rows(&self.starts, &self.ends).map(|(_, inner)| inner.len() as u64).sum();
        let (low, span) = (plan.border(chunk)[0], plan.border(chunk + 1)[0] - plan.border(chunk)[0]);
        if plan.box_size > 1 {
            self.through_boxes(plan, sink)
        } else if plan.packing.words == 1 && span <= MAX_WINDOW.min(WINDOW_CELLS_PER_PAIR * pairs) {
            self.through_window(plan, low, span as usize, sink)
        } else {
            self.through_table(plan, pairs as usize, sink)
        }
    }

    /// A cell is the table's number for a key.
    fn through_table(&mut self, plan: &Plan, pairs: usize, sink: &mut dyn Sink) -> Result<()> {
        // The table starts at about the size of a chunk, and the cells follow it in steps.
        const FIRST_GUESS: usize = 2048;
        const CELL_STEP: usize = 128;
        let (keys, mut capacity) = ([&plan.outer.keys, &plan.inner.keys], 0);
        self.table.clear(plan.packing.words);
        self.table.reserve(pairs.min(FIRST_GUESS));
        self.numbers.resize(plan.inner.cells.len(), 0);
        for (outer, inner) in rows(&self.starts, &self.ends) {
            let needed = self.table.reserve(inner.len());
            if needed > capacity {
                capacity = needed.next_multiple_of(CELL_STEP);
                sink.reserve_cells(capacity);
                self.marks.resize(self.marks.len().max(capacity), 0);
            }
            self.table.number_sums(
                keys,
                [outer, inner.start],
                plan.outer.cells[outer],
                &mut self.numbers[inner.clone()],
            );
            let (blocks, marks) = (&[Block::row(outer, inner)], &mut self.marks[..capacity]);
            sink.accumulate(Batch {
                blocks,
                outer_cells: &plan.outer.cells,
                inner_cells: &self.numbers,
                offset: 0,
                marks,
            })?;
        }
        self.marks[..capacity].fill(0);
        self.table.sort(&mut self.sort_scratch, &mut self.cells);
        sink.emit(&self.cells, Monomials::Pairs(self.table.pairs()))
    }

    /// A cell is a key less the chunk's least key.
    fn through_window(&mut self, plan: &Plan, low: u64, span: usize, sink: &mut dyn Sink) -> Result<()> {
        self.blocks.clear();
        self.blocks.extend(rows(&self.starts, &self.ends).map(|(outer, inner)| Block::row(outer, inner)));
        accumulate(plan, &self.blocks, low as u32, span, &mut self.marks, sink)?;
        take_marked(&mut self.marks, 0..span, &mut self.cells);
        self.cells.chunks(Rows::BATCH).try_for_each(|cells| {
            let mut rows = Rows::new(&plan.packing, cells.len(), &mut self.rows);
            for digit in &plan.packing.digits {
                rows.set(digit, cells.iter().map(|&cell| digit.read(&[low + u64::from(cell)])));
            }
            sink.emit(cells, Monomials::Rows(rows.finish()))
        })
    }

    /// Pairs of groups are sorted by the sum of their keys. Those with one sum make a slice of the
    /// product, in which a cell is a position in the box of the trailing digits.
    fn through_boxes(&mut self, plan: &Plan, sink: &mut dyn Sink) -> Result<()> {
        self.table.clear(plan.packing.words);
        self.blocks.clear();
        self.numbers.clear();
        for (outer, inner) in rows(&self.starts, &self.ends) {
            self.table.reserve(inner.len());
            self.numbers.resize(self.blocks.len() + inner.len(), 0);
            self.table.number_sums(
                [&plan.outer.keys, &plan.inner.keys],
                [outer, inner.start],
                0,
                &mut self.numbers[self.blocks.len()..],
            );
            let terms = |starts: &[u32], group: usize| starts[group]..starts[group + 1];
            let block = |inner| Block {
                outer: terms(&plan.outer.starts, outer),
                inner: terms(&plan.inner.starts, inner),
            };
            self.blocks.extend(inner.map(block));
        }
        let mut slices = Vec::new();
        self.table.sort(&mut self.sort_scratch, &mut slices);
        let ends = self.sort_blocks(&slices);
        let mut start = 0;
        for number in slices {
            let blocks = &self.sorted_blocks[std::mem::replace(&mut start, ends[number as usize])..start];
            accumulate(plan, blocks, 0, plan.box_size, &mut self.marks, sink)?;
            let cell = |outer: u32, inner: u32| {
                (plan.outer.cells[outer as usize] + plan.inner.cells[inner as usize]) as usize
            };
            let first =
                blocks.iter().map(|block| cell(block.outer.start, block.inner.start)).min().unwrap_or(0);
            let last =
                blocks.iter().map(|block| cell(block.outer.end - 1, block.inner.end - 1)).max().unwrap_or(0);
            take_marked(&mut self.marks, first..last + 1, &mut self.cells);
            for cells in self.cells.chunks(Rows::BATCH) {
                let mut rows = Rows::new(&plan.packing, cells.len(), &mut self.rows);
                for digit in &plan.packing.digits[..plan.leading] {
                    rows.set(digit, std::iter::repeat(digit.read(self.table.key(number))));
                }
                rows.set_box(plan.leading, cells);
                sink.emit(cells, Monomials::Rows(rows.finish()))?;
            }
        }
        Ok(())
    }

    /// A stable counting sort of the blocks into the order of `slices`. Returns where each slice ends.
    fn sort_blocks(&mut self, slices: &[u32]) -> Vec<usize> {
        let mut cursors = vec![0; slices.len()];
        self.numbers.iter().for_each(|&number| cursors[number as usize] += 1);
        slices
            .iter()
            .fold(0, |start, &number| start + std::mem::replace(&mut cursors[number as usize], start));
        self.sorted_blocks.resize(self.blocks.len(), Block::row(0, 0..0));
        for (block, &number) in self.blocks.iter().zip(&self.numbers) {
            self.sorted_blocks[cursors[number as usize]] = block.clone();
            cursors[number as usize] += 1;
        }
        cursors
    }
}

impl Block {
    fn row(outer: usize, inner: Range<usize>) -> Self {
        Self { outer: outer as u32..outer as u32 + 1, inner: inner.start as u32..inner.end as u32 }
    }
}

/// Each outer group that has pairs in the chunk, with its inner groups.
fn rows<'a>(starts: &'a [u32], ends: &'a [u32]) -> impl Iterator<Item = (usize, Range<usize>)> + 'a {
    std::iter::zip(starts, ends)
        .map(|(&start, &end)| start as usize..end as usize)
        .enumerate()
        .filter(|row| !row.1.is_empty())
}

fn accumulate(
    plan: &Plan,
    blocks: &[Block],
    offset: u32,
    size: usize,
    marks: &mut Vec<u8>,
    sink: &mut dyn Sink,
) -> Result<()> {
    sink.reserve_cells(size);
    marks.resize(marks.len().max(size + MARK_BLOCK), 0);
    let (outer_cells, inner_cells) = (&plan.outer.cells, &plan.inner.cells);
    sink.accumulate(Batch { blocks, outer_cells, inner_cells, offset, marks: &mut marks[..size] })
}

/// Lists the marked cells, all of which lie in `range`, and clears their marks.
fn take_marked(marks: &mut [u8], range: Range<usize>, cells: &mut Vec<u32>) {
    /// Multiplying by this gathers the low bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    cells.clear();
    let (blocks, _) =
        marks[range.start..][..range.len().next_multiple_of(MARK_BLOCK)].as_chunks_mut::<MARK_BLOCK>();
    for (block, first) in blocks.iter_mut().zip((range.start as u32..).step_by(MARK_BLOCK)) {
        let words: [u64; MARK_BLOCK / 8] = bytemuck::cast(*block);
        if words.iter().fold(0, |any, word| any | word) == 0 {
            continue;
        }
        let mut bits =
            words.iter().rfold(0, |bits, &word| bits << 8 | u64::from_le(word).wrapping_mul(GATHER) >> 56);
        block.fill(0);
        cells.extend((0..bits.count_ones()).map(|_| {
            let cell = first + bits.trailing_zeros();
            bits &= bits - 1;
            cell
        }));
    }
}
