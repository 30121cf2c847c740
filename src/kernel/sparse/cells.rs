//! Exact sums of products of integers, in as few words as a bound on them allows.

use super::Batch;
use crate::Result;
use crate::kernel::integers::{Integers, Words};

/// Past this many bits in both factors together, a big-integer library's subquadratic products win,
/// and padding every cell to the largest size would waste the cache.
const MAX_COLUMN_BITS: u64 = 6000;

/// The coefficients of the outer and the inner factor, in the form that their sums call for.
pub(crate) enum Factors {
    /// Each fits an `i64`, and each sum of products fits this many words: 1, 2 or 3.
    Words([Vec<i64>; 2], usize),
    /// Each is cut into signed digits, so short that a column of their products cannot overflow an
    /// `i128`. Carries wait until a sum is finished.
    Columns { digits: [Vec<i64>; 2], starts: [Vec<u32>; 2], lens: [usize; 2], digit_bits: u32 },
}

/// log₂ of a bound on every coefficient of the product, by the Cauchy–Schwarz inequality.
pub(crate) fn product_bits(factors: [&Integers; 2]) -> f64 {
    let norm_bits = |integers: &Integers| {
        let dropped = integers.max_bits().saturating_sub(1) as usize / 64;
        // Rounding each value up to its top limb also covers those that are shorter.
        let top = |value: Words<'_>| {
            value.limbs.get(dropped).map_or(0.0, |&limb| limb as f64) + f64::from(dropped > 0)
        };
        integers.iter().map(|value| top(value) * top(value)).sum::<f64>().max(1.0).log2() / 2.0
            + 64.0 * dropped as f64
    };
    // The margin is far more than the rounding of the sums above.
    norm_bits(factors[0]) + norm_bits(factors[1]) + 0.01
}

/// How a product of integers is summed: the words in a cell, and the products of words for each pair.
#[derive(Clone, Copy)]
pub(crate) struct CellSize {
    pub(crate) words: usize,
    pub(crate) products: usize,
}

/// The bits in a digit and the number of digits in each factor, unless both fit single words.
fn digit_layout(lens: [usize; 2], max_bits: [u64; 2]) -> Option<(u32, [usize; 2])> {
    // A column gathers one product per pair of terms that meet, per digit of the shorter value.
    let addends = lens[0].min(lens[1]) as u64 * (MAX_COLUMN_BITS / 64);
    let digit_bits = (126 - addends.next_power_of_two().ilog2()) / 2;
    (max_bits[0].max(max_bits[1]) >= 64)
        .then(|| (digit_bits, max_bits.map(|bits| bits.div_ceil(digit_bits.into()).max(1) as usize)))
}

/// The words that a sum of up to `bits` bits takes with its sign.
fn sum_words(bits: f64) -> usize {
    (bits as usize + 1) / 64 + 1
}

impl CellSize {
    /// For factors with so many terms of at most so many bits; `None` if they are too long.
    pub(crate) fn new(lens: [usize; 2], max_bits: [u64; 2], bits: f64) -> Option<Self> {
        let Some((_, digits)) = digit_layout(lens, max_bits) else {
            return Some(Self { words: sum_words(bits), products: 1 });
        };
        // Digits are numbered with 32 bits.
        let fits = max_bits[0] + max_bits[1] <= MAX_COLUMN_BITS
            && (0..2).all(|side| lens[side] < u32::MAX as usize / digits[side]);
        fits.then(|| Self { words: 2 * (digits[0] + digits[1] - 1), products: digits[0] * digits[1] })
    }
}

impl Factors {
    /// For integers that have a [`CellSize`]. `bits` bounds their sums as [`product_bits`] does.
    pub(crate) fn new(factors: [&Integers; 2], bits: f64) -> Self {
        let Some((digit_bits, lens)) =
            digit_layout(factors.map(Integers::len), factors.map(Integers::max_bits))
        else {
            let word = |value: Words<'_>| {
                value.limbs.first().map_or(0, |&limb| limb as i64) * (1 - 2 * i64::from(value.negative))
            };
            return Self::Words(factors.map(|integers| integers.iter().map(word).collect()), sum_words(bits));
        };
        let starts =
            [0, 1].map(|side| (0..factors[side].len()).map(|index| (index * lens[side]) as u32).collect());
        let digits = [0, 1]
            .map(|side| factors[side].iter().flat_map(|value| cut(value, digit_bits, lens[side])).collect());
        Self::Columns { digits, starts, lens, digit_bits }
    }

    /// The number of words in a cell.
    pub(crate) fn cell_words(&self) -> usize {
        match self {
            Self::Words(_, words) => *words,
            Self::Columns { lens, .. } => 2 * (lens[0] + lens[1] - 1),
        }
    }

    /// Adds each product in `batch` to its cell, which is [`cell_words`](Self::cell_words) of `cells`.
    pub(crate) fn accumulate(&self, batch: Batch<'_>, cells: &mut [u64]) -> Result<()> {
        let cells = &mut cells[..batch.cell_count() * self.cell_words()];
        match self {
            Self::Words([outer, inner], 1) => batch.for_each_pair(outer, inner, |cell, a, b| {
                cells[cell] = cells[cell].wrapping_add((a * b) as u64);
                Ok(())
            }),
            Self::Words([outer, inner], 2) => {
                let (cells, _) = cells.as_chunks_mut::<2>();
                batch.for_each_pair(outer, inner, |cell, &a, &b| {
                    add_wide(&mut cells[cell], i128::from(a) * i128::from(b));
                    Ok(())
                })
            }
            Self::Words([outer, inner], _) => {
                let (cells, _) = cells.as_chunks_mut::<3>();
                batch.for_each_pair(outer, inner, |cell, &a, &b| {
                    let (product, [low, high, top]) = (i128::from(a) * i128::from(b), &mut cells[cell]);
                    let (sum, carry) = (read_wide([*low, *high]) as u128).overflowing_add(product as u128);
                    (*low, *high) = (sum as u64, (sum >> 64) as u64);
                    *top = top.wrapping_add((product >> 127) as u64).wrapping_add(carry.into());
                    Ok(())
                })
            }
            // Known lengths let the compiler unroll the loops over digits.
            Self::Columns { digits, starts, lens, .. } => match *lens {
                [2, 2] => add_columns(batch, digits, starts, [2, 2], cells),
                [3, 3] => add_columns(batch, digits, starts, [3, 3], cells),
                [4, 4] => add_columns(batch, digits, starts, [4, 4], cells),
                [5, 5] => add_columns(batch, digits, starts, [5, 5], cells),
                lens => add_columns(batch, digits, starts, lens, cells),
            },
        }
    }

    /// The sum in a cell, which is left zero. `limbs` has room for [`cell_words`](Self::cell_words) and two.
    #[inline(always)]
    pub(crate) fn take<'a>(&self, cells: &mut [u64], cell: usize, limbs: &'a mut [u64]) -> Words<'a> {
        let value = match *self {
            Self::Words(_, 1) => (std::mem::take(&mut cells[cell]) as i64).into(),
            Self::Words(_, 2) => read_wide(std::mem::take(&mut cells.as_chunks_mut().0[cell])),
            Self::Words(..) => {
                limbs[..3].copy_from_slice(&std::mem::take(&mut cells.as_chunks_mut::<3>().0[cell]));
                return Words::from_twos_complement(&mut limbs[..3]);
            }
            Self::Columns { digit_bits, .. } => {
                let words = self.cell_words();
                return carry_columns(&mut cells[cell * words..][..words], digit_bits, limbs);
            }
        };
        let magnitude = value.unsigned_abs();
        (limbs[0], limbs[1]) = (magnitude as u64, (magnitude >> 64) as u64);
        Words {
            negative: value < 0,
            limbs: &limbs[..usize::from(magnitude != 0) + usize::from(magnitude >> 64 != 0)],
        }
    }
}

#[inline(always)]
fn read_wide([low, high]: [u64; 2]) -> i128 {
    (u128::from(high) << 64 | u128::from(low)) as i128
}

#[inline(always)]
fn add_wide(cell: &mut [u64; 2], value: i128) {
    let sum = read_wide(*cell) + value;
    *cell = [sum as u64, (sum >> 64) as u64];
}

/// The digits of `value`, lowest first, each with its sign.
fn cut(value: Words<'_>, digit_bits: u32, count: usize) -> impl Iterator<Item = i64> {
    let limb = move |index: usize| value.limbs.get(index).copied().unwrap_or(0);
    (0..count).map(move |index| {
        let bit = index * digit_bits as usize;
        let digit =
            (read_wide([limb(bit / 64), limb(bit / 64 + 1)]) >> (bit % 64)) as i64 & ((1 << digit_bits) - 1);
        if value.negative { -digit } else { digit }
    })
}

#[inline(always)]
fn add_columns(
    batch: Batch<'_>,
    digits: &[Vec<i64>; 2],
    starts: &[Vec<u32>; 2],
    lens: [usize; 2],
    cells: &mut [u64],
) -> Result<()> {
    let (cells, _) = cells.as_chunks_mut::<2>();
    let columns = lens[0] + lens[1] - 1;
    batch.for_each_pair(&starts[0], &starts[1], |cell, &outer, &inner| {
        let (a, b) = (&digits[0][outer as usize..][..lens[0]], &digits[1][inner as usize..][..lens[1]]);
        add_digit_product(&mut cells[cell * columns..][..columns], a, b);
        Ok(())
    })
}

/// Takes four digits of `a` at a time, so that a column is loaded and stored once for four products.
#[inline(always)]
fn add_digit_product(columns: &mut [[u64; 2]], a: &[i64], b: &[i64]) {
    let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
    let (quads, singles) = if a.len() > 5 { a.as_chunks::<4>() } else { (&[][..], a) };
    for (index, quad) in quads.iter().enumerate() {
        let (body, end) = columns[4 * index..][..b.len() + 3].split_at_mut(b.len());
        let mut recent = [0; 3];
        for (column, &digit) in body.iter_mut().zip(b) {
            let sum = product(quad[0], digit)
                + product(quad[1], recent[0])
                + product(quad[2], recent[1])
                + product(quad[3], recent[2]);
            add_wide(column, sum);
            recent = [digit, recent[0], recent[1]];
        }
        add_wide(
            &mut end[0],
            product(quad[1], recent[0]) + product(quad[2], recent[1]) + product(quad[3], recent[2]),
        );
        add_wide(&mut end[1], product(quad[2], recent[0]) + product(quad[3], recent[1]));
        add_wide(&mut end[2], product(quad[3], recent[0]));
    }
    for (index, &single) in singles.iter().enumerate() {
        let columns = &mut columns[4 * quads.len() + index..][..b.len()];
        columns.iter_mut().zip(b).for_each(|(column, &digit)| add_wide(column, product(single, digit)));
    }
}

/// Propagates the carries of columns that lie `digit_bits` apart, and zeroes them.
fn carry_columns<'a>(cell: &mut [u64], digit_bits: u32, limbs: &'a mut [u64]) -> Words<'a> {
    let (mut carry, mut pending, mut pending_bits, mut len) = (0_i128, 0_u128, 0, 0);
    for column in cell.as_chunks_mut::<2>().0 {
        carry += read_wide(std::mem::take(column));
        pending |= u128::from(carry as u64 & ((1 << digit_bits) - 1)) << pending_bits;
        carry >>= digit_bits;
        pending_bits += digit_bits;
        if pending_bits >= 64 {
            limbs[len] = pending as u64;
            (pending, pending_bits, len) = (pending >> 64, pending_bits - 64, len + 1);
        }
    }
    limbs[len] = pending as u64 | (carry << pending_bits) as u64;
    let top = carry >> (64 - pending_bits);
    (limbs[len + 1], limbs[len + 2]) = (top as u64, (top >> 64) as u64);
    Words::from_twos_complement(&mut limbs[..len + 3])
}
