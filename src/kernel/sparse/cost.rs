//! Predicts the time of each way to multiply, in nanoseconds on one core.
//!
//! The constants come from profiles of the sweep in `tests/peers`. Only their ratios matter, and an
//! error of a third either way seldom changes a choice. Writing the terms of the result costs the
//! same on every way, so it is left out.

use smallvec::SmallVec;

use super::cells::CellSize;
use super::packing::{Keys, Packing};
use super::plan::Load;
use super::support::binomial;
use super::worker::WINDOW_CELLS_PER_PAIR;
use crate::kernel::simplex;

/// Finding the cell of a pair in the hash table, for keys of one word, and for each further word.
const TABLE_PAIR: f64 = 4.5;
const TABLE_PAIR_WORD: f64 = 1.5;
/// Sorting one key of the hash table.
const TABLE_TERM: f64 = 9.0;
/// Reading one exponent of a term back from its cell in an array.
const UNPACKED_DIGIT: f64 = 1.0;
/// Filing a pair of groups under its slice, and starting its loops.
const BLOCK: f64 = 16.0;
/// Starting the loop over the inner terms of a block.
const BLOCK_ROW: f64 = 2.0;
/// Starting and finishing one slice.
const SLICE: f64 = 90.0;
/// Searching one cell of an array for a mark.
const SCANNED_CELL: f64 = 0.03;
/// Allocating one byte of an array.
const ARRAY_BYTE: f64 = 0.08;
/// The extra time per pair for each doubling of an array past the first-level cache, and the
/// greatest array, which fits the second.
const CACHE_BYTES: f64 = 32_768.0;
const CACHE_MISS: f64 = 0.15;
const MAX_ARRAY_BYTES: f64 = 1_048_576.0;
/// Adding one product of words to a cell in cache.
const WORD_PRODUCT: f64 = 0.6;
/// Carrying one word of a cell of long sums.
const CARRIED_WORD: f64 = 2.5;
/// A product in a big-number library: its call and allocation, and each product of words.
const BIG_PRODUCT: f64 = 25.0;
const BIG_WORD_PRODUCT: f64 = 0.7;
/// Bringing a fraction to lowest terms, and the same for each word of its numerator.
const REDUCTION: f64 = 60.0;
const REDUCTION_WORD: f64 = 150.0;
/// One product in a ring that the kernels cannot see into: without heap memory, and with it.
const OPAQUE_PRODUCT: f64 = 2.0;
const OPAQUE_HEAP_PRODUCT: f64 = 40.0;
/// A transform product, per word of its result, and to set one up.
const TRANSFORM_WORD: f64 = 18.0;
const TRANSFORM_SETUP: f64 = 3000.0;
/// One point in one pass of the simplex method, and each product in that pass, for a batch of primes.
const SIMPLEX_POINT: f64 = 3.8;
const SIMPLEX_PRODUCT: f64 = 0.2;
/// One entry of the simplex method's matrices, and its other preparations, for a batch of primes.
const SIMPLEX_ENTRY: f64 = 10.0;
const SIMPLEX_SETUP: f64 = 8000.0;

/// The time of the arithmetic on coefficients: for each pair of terms, and to finish each sum.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub(crate) pair: f64,
    pub(crate) term: f64,
}

impl Arithmetic {
    pub(crate) fn opaque(owns_memory: bool) -> Self {
        Self { pair: if owns_memory { OPAQUE_HEAP_PRODUCT } else { OPAQUE_PRODUCT }, term: 0.0 }
    }

    /// In cells of plain words. `fraction_bits` is the size of a sum that is then reduced as a fraction.
    pub(crate) fn in_words(cell: CellSize, fraction_bits: Option<f64>) -> Self {
        let carries = if cell.products > 1 { cell.words as f64 * CARRIED_WORD } else { 0.0 };
        let reduction = fraction_bits.map_or(0.0, |bits| REDUCTION + REDUCTION_WORD * (bits / 64.0).floor());
        Self { pair: cell.products as f64 * WORD_PRODUCT, term: carries + reduction }
    }

    /// In a big-number library, where the first product to land in a cell needs no sum.
    pub(crate) fn in_big_numbers(max_bits: [u64; 2], has_fractions: bool) -> Self {
        let product = BIG_PRODUCT
            + BIG_WORD_PRODUCT * max_bits[0].div_ceil(64) as f64 * max_bits[1].div_ceil(64) as f64;
        let (product, sum) = if has_fractions {
            (product + REDUCTION, BIG_PRODUCT + 2.0 * REDUCTION)
        } else {
            (product, BIG_PRODUCT)
        };
        // Allocating a term is counted on no way, so its first product is cheaper by that too.
        Self { pair: product + sum, term: -sum - BIG_PRODUCT }
    }

    pub(crate) fn time(self, pairs: f64, terms: f64) -> f64 {
        pairs * self.pair + terms * self.term
    }
}

/// For each number of leading digits, the number of groups of terms that share them.
fn group_counts(packing: &Packing, keys: &Keys) -> SmallVec<[f64; 8]> {
    // How often each bit of a key is the first in which it differs from the next key.
    let mut firsts = SmallVec::<[u32; 64]>::from_elem(0, 64 * packing.words);
    for (key, next) in keys.iter().zip(keys.iter().skip(1)) {
        let word = std::iter::zip(key, next).position(|(a, b)| a != b).unwrap_or(0);
        firsts[64 * word + (key[word] ^ next[word] | 1).ilog2() as usize] += 1;
    }
    let counts = packing.digits.iter().scan(1.0, |count, digit| {
        *count += f64::from(
            firsts[64 * digit.word + digit.shift as usize..][..digit.bits as usize].iter().sum::<u32>(),
        );
        Some(*count)
    });
    std::iter::once(1.0).chain(counts).collect()
}

/// The best number of trailing digits to accumulate in a box, and the time with it, given that of
/// the `arithmetic`.
pub(crate) fn sliced(packing: &Packing, keys: [&Keys; 2], load: &Load, arithmetic: f64) -> (usize, f64) {
    let (outer_len, digits) = (keys[0].len() as f64, packing.digits.len());
    let pairs = outer_len * keys[1].len() as f64;
    let array = |cells: f64| {
        let bytes = cells * load.cell_bytes;
        let misses = if bytes > CACHE_BYTES { (bytes / CACHE_BYTES).log2() } else { 0.0 };
        bytes * ARRAY_BYTE + pairs * CACHE_MISS * misses + load.terms * digits as f64 * UNPACKED_DIGIT
    };
    let key_range = packing.digits.first().map_or(1.0, |first| (first.size << first.shift) as f64);
    let mut best = if packing.words == 1 && key_range <= WINDOW_CELLS_PER_PAIR as f64 * pairs / 2.0 {
        (
            0,
            array(key_range.min(MAX_ARRAY_BYTES / 4.0 / load.cell_bytes))
                + key_range * SCANNED_CELL
                + pairs * CACHE_MISS,
        )
    } else {
        (0, pairs * (TABLE_PAIR + TABLE_PAIR_WORD * (packing.words - 1) as f64) + load.terms * TABLE_TERM)
    };
    let mut groups = None;
    for leading in (0..digits).rev() {
        let cells = packing.box_size(leading);
        if cells * load.cell_bytes > MAX_ARRAY_BYTES {
            break;
        }
        let [outer_groups, inner_groups] =
            groups.get_or_insert_with(|| keys.map(|keys| group_counts(packing, keys)));
        let blocks = outer_groups[leading] * inner_groups[leading];
        let slices = blocks
            .min(packing.digits[..leading].iter().map(|digit| digit.size as f64).product())
            .min(load.terms);
        let time = blocks * BLOCK
            + outer_len * inner_groups[leading] * BLOCK_ROW
            + slices * (SLICE + cells * SCANNED_CELL)
            + array(cells);
        // One slice is one thread's work, so a few large ones leave the others idle.
        let idle = (load.threads - 1) as f64 * (2.0 / slices).min(1.0);
        let time = time + idle * (time + arithmetic);
        if time < best.1 {
            best = (digits - leading, time);
        }
    }
    (best.0, best.1 + arithmetic)
}

/// The time of one dense product over the whole box, with sums of `bits` bits.
pub(crate) fn kronecker(packing: &Packing, bits: f64) -> f64 {
    TRANSFORM_SETUP + packing.box_size(0) * TRANSFORM_WORD * (bits / 64.0 + 0.5)
}

/// The time of evaluating and interpolating on a simplex, or infinity where that cannot be done.
pub(crate) fn simplex(dimension: usize, degree: u64, bits: f64) -> f64 {
    let Some(batches) = simplex::batch_count(dimension, degree, bits) else { return f64::INFINITY };
    let (dimension, degree, batches) = (dimension as f64, degree as f64, batches as f64);
    let points = binomial(degree + dimension, dimension);
    let passes = 4.0 * dimension * points * (SIMPLEX_POINT + SIMPLEX_PRODUCT * degree / (dimension + 1.0));
    batches * (SIMPLEX_SETUP + SIMPLEX_ENTRY * degree * degree + passes + points * 4.0 * (4.0 + batches))
}

/// A lower bound on [`simplex`], from the number of terms alone.
pub(crate) fn simplex_floor(dimension: usize, terms: f64) -> f64 {
    SIMPLEX_SETUP + 4.0 * dimension.saturating_sub(1) as f64 * terms * SIMPLEX_POINT
}
