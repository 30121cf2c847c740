//! Predicts the time of each way to multiply, in nanoseconds on one core.
//!
//! The constants are fitted to the sweep in `tests/peers`. Only their ratios matter, and an error
//! of a third either way seldom changes a choice. Making the terms of the result costs the same on
//! every way, so it is left out.

use super::packing::{Digit, KeyLayout};
use super::support::{Support, binomial};
use super::worker::WINDOW_CELLS_PER_PAIR;
use crate::kernel::simplex;

/// Finding the cell of a pair in the hash table, for keys of one word, and for each further word.
const TABLE_PAIR: f64 = 3.0;
const TABLE_PAIR_WORD: f64 = 1.5;
/// Sorting one key of the hash table.
const TABLE_TERM: f64 = 10.0;
/// Filing a pair of groups under its slice, and starting its loops.
const BLOCK: f64 = 14.0;
/// Starting the loop over the inner terms of a block.
const BLOCK_ROW: f64 = 1.5;
/// Starting and finishing one slice.
const SLICE: f64 = 70.0;
/// Searching one cell of a box for a mark.
const SCANNED_CELL: f64 = 0.03;
/// Allocating one byte of a box.
const BOX_BYTE: f64 = 0.05;
/// The extra time per pair once a box outgrows the first-level cache, and the greatest box.
const CACHE_BYTES: f64 = 32_768.0;
const CACHE_MISS: f64 = 0.3;
const MAX_BOX_BYTES: f64 = 1_048_576.0;
/// A box has at most this many cells, for which its reciprocals are exact.
const MAX_BOX_CELLS: f64 = 1_048_576.0;
/// Adding one product of words to a cell in cache.
const WORD_PRODUCT: f64 = 0.7;
/// A transform product, per word of its result, and to set one up.
const TRANSFORM_WORD: f64 = 45.0;
const TRANSFORM_SETUP: f64 = 3000.0;
/// One point in one pass of the simplex method, and each product in that pass, for a batch of primes.
const SIMPLEX_POINT: f64 = 2.5;
const SIMPLEX_PRODUCT: f64 = 0.3;
/// One entry of the simplex method's matrices, and its other preparations, for a batch of primes.
const SIMPLEX_ENTRY: f64 = 10.0;
const SIMPLEX_SETUP: f64 = 8000.0;

/// What the costs depend on.
pub(crate) struct Shape<'a> {
    pub(crate) digits: &'a [Digit],
    /// The digits of the outer and of the inner factor.
    pub(crate) factors: [&'a Support; 2],
    /// An upper bound on the terms of the product.
    pub(crate) max_terms: f64,
    /// The products of words in one product of coefficients, and the bytes of one sum.
    pub(crate) word_products: f64,
    pub(crate) cell_bytes: f64,
    pub(crate) threads: usize,
}

/// For each number of leading digits, the number of groups of terms that share them.
fn group_counts(digits: &Support, width: usize) -> Vec<f64> {
    let mut counts = vec![0.0; width + 1];
    counts[0] = 1.0;
    for (row, next) in digits.rows().zip(digits.rows().skip(1)) {
        counts[1 + std::iter::zip(row, next).take_while(|(a, b)| a == b).count()] += 1.0;
    }
    (0..width).for_each(|leading| counts[leading + 1] += counts[leading]);
    counts
}

fn box_size(digits: &[Digit]) -> f64 {
    digits.iter().map(|digit| digit.size as f64).product()
}

impl Shape<'_> {
    fn pairs(&self) -> f64 {
        self.factors[0].len() as f64 * self.factors[1].len() as f64
    }

    /// The time of multiplying the coefficients of all the pairs, which no slicing can beat.
    pub(crate) fn arithmetic(&self) -> f64 {
        self.pairs() * self.word_products * WORD_PRODUCT
    }

    /// The best number of trailing digits to accumulate in a box, and the time with it.
    pub(crate) fn sliced(&self) -> (usize, f64) {
        let (pairs, layout) = (self.pairs(), KeyLayout::new(self.digits));
        let key_range: f64 = self
            .digits
            .iter()
            .enumerate()
            .map(|(index, digit)| if index == 0 { digit.size } else { digit.size.next_power_of_two() } as f64)
            .product();
        let mut best = if layout.words == 1 && key_range <= WINDOW_CELLS_PER_PAIR as f64 * pairs / 2.0 {
            let window_bytes = key_range.min(MAX_BOX_BYTES / self.cell_bytes) * self.cell_bytes;
            (0, pairs * 2.0 * CACHE_MISS + key_range * SCANNED_CELL + window_bytes * BOX_BYTE)
        } else {
            (
                0,
                pairs * (TABLE_PAIR + TABLE_PAIR_WORD * (layout.words - 1) as f64)
                    + self.max_terms * TABLE_TERM,
            )
        };
        let [outer_groups, inner_groups] = self.factors.map(|digits| group_counts(digits, self.digits.len()));
        for leading in (0..self.digits.len()).rev() {
            let cells = box_size(&self.digits[leading..]);
            let bytes = cells * self.cell_bytes;
            if bytes > MAX_BOX_BYTES || cells > MAX_BOX_CELLS {
                break;
            }
            let blocks = outer_groups[leading] * inner_groups[leading];
            let slices = blocks.min(box_size(&self.digits[..leading])).min(self.max_terms);
            let time = blocks * BLOCK
                + self.factors[0].len() as f64 * inner_groups[leading] * BLOCK_ROW
                + slices * (SLICE + cells * SCANNED_CELL)
                + bytes * BOX_BYTE
                + pairs * CACHE_MISS * (bytes / CACHE_BYTES).log2().clamp(0.0, 4.0) / 2.0;
            // One slice is one thread's work, so a few large ones leave the others idle.
            let idle = ((self.threads - 1) as f64 * 2.0 / slices).min((self.threads - 1) as f64);
            let time = time + idle * (time + self.arithmetic());
            if time < best.1 {
                best = (self.digits.len() - leading, time);
            }
        }
        (best.0, best.1 + self.arithmetic())
    }

    /// The time of one dense product over the whole box, with sums of `bits` bits.
    pub(crate) fn kronecker(&self, bits: f64) -> f64 {
        TRANSFORM_SETUP + box_size(self.digits) * TRANSFORM_WORD * (bits / 64.0 + 0.25)
    }
}

/// The time of evaluating and interpolating on a simplex, or infinity where that cannot be done.
pub(crate) fn simplex(dimension: usize, degree: u64, bits: f64) -> f64 {
    let Some(batches) = simplex::batch_count(dimension, degree, bits) else { return f64::INFINITY };
    let (dimension, degree, batches) = (dimension as f64, degree as f64, batches as f64);
    let points = binomial(degree + dimension, dimension);
    let passes = 4.0 * dimension * points * (SIMPLEX_POINT + SIMPLEX_PRODUCT * degree / (dimension + 1.0));
    batches * (SIMPLEX_SETUP + SIMPLEX_ENTRY * degree * degree + passes + points * 4.0 * (1.0 + batches))
}

/// A lower bound on [`simplex`], from the number of terms alone.
pub(crate) fn simplex_floor(dimension: usize, terms: f64) -> f64 {
    SIMPLEX_SETUP + 4.0 * dimension.saturating_sub(1) as f64 * terms * SIMPLEX_POINT
}
