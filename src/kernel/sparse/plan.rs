//! Cuts a product into chunks: ranges of keys that hold about equally many pairs of terms.

use super::packing::{KeyLayout, Packing, box_position};
use super::support::Support;

/// A chunk aims at this many terms, so that its cells and its output stay in the second-level cache.
const CHUNK_TERMS: f64 = 4096.0;
/// Finding a chunk's pairs visits each outer group, so a chunk has at least this many pairs per group.
const MIN_PAIRS_PER_GROUP: f64 = 12.0;
/// With threads, there are at least this many chunks for each, to even out their loads.
const MIN_CHUNKS_PER_THREAD: f64 = 12.0;
/// Chunk borders are quantiles of a sample of pairs. This many samples per chunk keep most chunks
/// within half of their aim.
const SAMPLES_PER_CHUNK: usize = 6;

/// A factor, as groups of consecutive terms that share their leading digits.
pub(crate) struct Side {
    /// The key of each group, from its leading digits. They ascend.
    pub(super) keys: Vec<u64>,
    /// The first term of each group, and the number of terms; empty if each term is a group.
    pub(super) starts: Vec<u32>,
    /// For each term, the position of its trailing digits in their box; with no trailing digits,
    /// the low bits of its key.
    pub(super) cells: Vec<u32>,
}

impl Side {
    fn new(packing: &Packing, layout: &KeyLayout, digits: &Support) -> Self {
        let leading = layout.fields.len();
        let mut keys = Vec::with_capacity(digits.len() * layout.words);
        if leading == packing.digits.len() {
            digits.rows().for_each(|row| layout.push_key(row, &mut keys));
            let cells = keys.iter().step_by(layout.words).map(|&key| key as u32).collect();
            return Self { keys, starts: Vec::new(), cells };
        }
        let mut starts = Vec::with_capacity(digits.len() + 1);
        for (index, row) in digits.rows().enumerate() {
            if index == 0 || !row[..leading].iter().eq(&digits.row(index - 1)[..leading]) {
                layout.push_key(row, &mut keys);
                starts.push(index as u32);
            }
        }
        starts.push(digits.len() as u32);
        let cells = digits
            .rows()
            .map(|row| box_position(&packing.digits[leading..], &row[leading..]) as u32)
            .collect();
        Self { keys, starts, cells }
    }

    fn group_of(&self, term: usize) -> usize {
        if self.starts.is_empty() {
            term
        } else {
            self.starts.partition_point(|&start| start as usize <= term) - 1
        }
    }
}

pub(crate) struct Plan {
    pub(super) packing: Packing,
    /// Of the leading digits.
    pub(super) layout: KeyLayout,
    /// The number of cells in the box of the trailing digits; 1 if there are none.
    pub(super) box_size: usize,
    pub(super) outer: Side,
    pub(super) inner: Side,
    /// The least key of each chunk, and then one that is past every key.
    borders: Vec<u64>,
}

impl Plan {
    /// `digits` are those of the outer factor, which should be the shorter, and of the inner one.
    /// Each has from 1 to 2^32 − 1 terms. The last `trailing` digits index an array.
    pub(crate) fn new(
        packing: Packing,
        digits: [&Support; 2],
        trailing: usize,
        max_terms: f64,
        threads: usize,
    ) -> Self {
        let (leading, trailing) = packing.digits.split_at(packing.digits.len() - trailing);
        let layout = KeyLayout::new(leading);
        let box_size = trailing.iter().map(|digit| digit.size as usize).product();
        let [outer, inner] = digits.map(|digits| Side::new(&packing, &layout, digits));
        let pairs = digits[0].len() as f64 * digits[1].len() as f64;
        // An array is chosen only where pairs collide, whatever the bound on the terms says.
        let collisions = (pairs / max_terms).max(if box_size > 1 { 8.0 } else { 1.0 });
        let groups = (outer.keys.len() / layout.words) as f64;
        let wanted = (pairs / (CHUNK_TERMS * collisions)).max(if threads > 1 {
            MIN_CHUNKS_PER_THREAD * threads as f64
        } else {
            1.0
        });
        let chunks = wanted.min(pairs / (MIN_PAIRS_PER_GROUP * groups)).max(1.0) as usize;
        let mut plan = Self { packing, layout, box_size, outer, inner, borders: Vec::new() };
        plan.borders = plan.sampled_borders(chunks);
        plan
    }

    fn sampled_borders(&self, chunks: usize) -> Vec<u64> {
        let words = self.layout.words;
        let sum = |outer: usize, inner: usize| {
            std::iter::zip(&self.outer.keys[outer * words..][..words], &self.inner.keys[inner * words..])
                .map(|(a, b)| a + b)
        };
        let mut borders: Vec<u64> = sum(0, 0).collect();
        if chunks > 1 {
            // Multiples of the plastic number's inverse powers spread evenly over the unit square.
            const STEPS: [u64; 2] = [0xc13f_a9a9_02a6_328f, 0x91e1_0da5_c79e_7b1d];
            let pick = |side: &Side, fraction: u64| {
                side.group_of(((u128::from(fraction) * side.cells.len() as u128) >> 64) as usize)
            };
            let samples: Vec<u64> = (1..=(chunks * SAMPLES_PER_CHUNK) as u64)
                .flat_map(|k| {
                    sum(
                        pick(&self.outer, k.wrapping_mul(STEPS[0])),
                        pick(&self.inner, k.wrapping_mul(STEPS[1])),
                    )
                })
                .collect();
            let mut sorted: Vec<&[u64]> = samples.chunks_exact(words).collect();
            sorted.sort_unstable();
            for &key in sorted.iter().step_by(SAMPLES_PER_CHUNK).skip(1) {
                if key > &borders[borders.len() - words..] {
                    borders.extend_from_slice(key);
                }
            }
        }
        let past = borders.len();
        borders.extend(sum(self.outer.keys.len() / words - 1, self.inner.keys.len() / words - 1));
        borders[past] += 1;
        borders
    }

    pub(crate) fn chunk_count(&self) -> usize {
        self.borders.len() / self.layout.words - 1
    }

    pub(super) fn border(&self, chunk: usize) -> &[u64] {
        &self.borders[chunk * self.layout.words..][..self.layout.words]
    }

    /// For each outer group, the number of inner groups whose sum with it is below a chunk's border.
    pub(super) fn staircase(&self, chunk: usize, steps: &mut Vec<u32>) {
        let (border, words) = (self.border(chunk), self.layout.words);
        let (outer, inner) = (&self.outer.keys[..], &self.inner.keys[..]);
        if let [border] = *border {
            descend(outer.len(), inner.len(), steps, |i, j| outer[i] + inner[j] < border);
        } else {
            descend(outer.len() / words, inner.len() / words, steps, |i, j| {
                let sum =
                    std::iter::zip(&outer[i * words..][..words], &inner[j * words..]).map(|(a, b)| a + b);
                sum.lt(border.iter().copied())
            });
        }
    }
}

/// Traces the edge of a region that is closed towards the origin, galloping down from row to row.
#[inline(always)]
fn descend(rows: usize, columns: usize, steps: &mut Vec<u32>, is_inside: impl Fn(usize, usize) -> bool) {
    steps.clear();
    let mut end = columns;
    steps.extend((0..rows).map(|row| {
        let (mut start, mut leap) = (end, 1);
        while start > 0 && !is_inside(row, start - 1) {
            end = start - 1;
            start = start.saturating_sub(leap);
            leap *= 2;
        }
        while start < end {
            let middle = start.midpoint(end);
            (start, end) = if is_inside(row, middle) { (middle + 1, end) } else { (start, middle) };
        }
        end as u32
    }));
}
