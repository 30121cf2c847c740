//! Products of residues from every pair of terms, for factors too short for a transform.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::lanes::{InstructionSet, Lanes, MAX_LANES, dispatch};
use super::meeting;
use crate::kernel::modular::Reducer;

/// Below this many pairs, laying out the factors for vectors takes longer than the products.
const MIN_VECTOR_PAIRS: usize = 40;

/// Factors of up to this length are padded to it, so that their product has no loop at all.
const UNROLLED_LEN: usize = 4;

/// A product in a vector costs about this fraction of one in a word.
const VECTOR_GAIN: usize = 6;

/// Whether a residue fits a lane, and a few products fit two.
#[inline(always)]
fn fits_lanes(reducer: Reducer) -> bool {
    reducer.modulus() <= 1 << 31
}

/// The cost of so many pairs, in products of words.
#[inline(always)]
pub(super) fn cost(reducer: Reducer, pairs: usize) -> usize {
    if fits_lanes(reducer) { pairs / VECTOR_GAIN } else { pairs }
}

/// Some coefficients of the product of two factors that are not empty.
#[inline(always)]
pub(super) fn multiply<C>(
    reducer: Reducer,
    [long, short]: [&[C]; 2],
    degrees: Range<usize>,
    residue: impl Fn(&C) -> u64,
) -> Vec<u64> {
    if fits_lanes(reducer) && long.len() <= UNROLLED_LEN {
        let padded = |factor: &[C]| std::array::from_fn(|degree| factor.get(degree).map_or(0, &residue));
        return unrolled(reducer, padded(long), padded(short))[degrees].to_vec();
    }
    if !fits_lanes(reducer) || long.len().saturating_mul(short.len()) < MIN_VECTOR_PAIRS {
        let mut sums = Vec::with_capacity(degrees.len());
        sums.extend(degrees.map(|degree| {
            let (longs, shorts) = meeting(long.len(), short.len(), degree);
            let pairs = long[longs].iter().zip(short[shorts].iter().rev());
            dot(reducer, short.len(), pairs.map(|(a, b)| (residue(a), residue(b))))
        }));
        return sums;
    }
    let padded_len = long.len() + 2 * MAX_LANES;
    let mut words: SmallVec<[u32; 128]> = smallvec![0; padded_len + short.len()];
    let (padded, factors) = words.split_at_mut(padded_len);
    for (words, values) in [(&mut padded[MAX_LANES..], long), (factors, short)] {
        words.iter_mut().zip(values).for_each(|(word, value)| *word = residue(value) as u32);
    }
    let (padded, factors) = words.split_at(padded_len);
    in_vectors(InstructionSet::widest(), Folding::new(reducer), padded, factors, degrees)
}

/// The residues fit a lane, so four of their products fit a word.
#[inline(always)]
fn unrolled(
    reducer: Reducer,
    left: [u64; UNROLLED_LEN],
    right: [u64; UNROLLED_LEN],
) -> [u64; 2 * UNROLLED_LEN - 1] {
    let mut sums = [0; 2 * UNROLLED_LEN - 1];
    for (degree, factor) in left.into_iter().enumerate() {
        sums[degree..].iter_mut().zip(right).for_each(|(sum, other)| *sum += factor * other);
    }
    sums.map(|sum| reducer.reduce(sum))
}

/// The sum of at most `terms` products, with one reduction.
#[inline(always)]
fn dot(reducer: Reducer, terms: usize, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    let largest = reducer.modulus() - 1;
    if largest.checked_mul(largest).and_then(|product| product.checked_mul(terms as u64)).is_some() {
        return reducer.reduce(pairs.map(|(a, b)| u64::from(a as u32) * u64::from(b as u32)).sum());
    }
    let (sum, carries) = pairs.fold((0_u128, 0), |(sum, carries), (a, b)| {
        let (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
        (sum, carries + u64::from(carried))
    });
    // The sum is below `terms` times the square of the modulus, so the carries are already reduced.
    reducer.reduce_pair(reducer.reduce_pair(carries, (sum >> 64) as u64), sum as u64)
}

/// How a sum of 64 bits makes room for more products: its high half is multiplied by 2^32's residue.
#[derive(Clone, Copy)]
pub(super) struct Folding {
    reducer: Reducer,
    high_weight: u32,
    /// How many products fit on top of a folded sum.
    batch: usize,
}

impl Folding {
    #[inline(always)]
    pub(super) fn new(reducer: Reducer) -> Self {
        let modulus = reducer.modulus();
        let batch = (u64::MAX - (modulus << 32)) / (modulus * modulus);
        Self { reducer, high_weight: reducer.reduce(1 << 32) as u32, batch: batch.min(1 << 16) as usize }
    }
}

/// `padded` is one factor between [`MAX_LANES`] zeros on either side.
pub(super) fn in_vectors(
    instructions: InstructionSet,
    folding: Folding,
    padded: &[u32],
    factors: &[u32],
    degrees: Range<usize>,
) -> Vec<u64> {
    let mut sums = Vec::with_capacity(degrees.len().next_multiple_of(MAX_LANES));
    dispatch!(instructions, |lanes| lanes.run(
        #[inline(always)]
        || push_sums(lanes, folding, padded, factors, degrees.clone(), &mut sums)
    ));
    sums.truncate(degrees.len());
    sums.iter_mut().for_each(|sum| *sum = folding.reducer.reduce(*sum));
    sums
}

/// Appends a word congruent to each coefficient, a vector of them at a time.
#[inline(always)]
fn push_sums<L: Lanes>(
    lanes: L,
    folding: Folding,
    padded: &[u32],
    factors: &[u32],
    degrees: Range<usize>,
    sums: &mut Vec<u64>,
) {
    let (one, high_weight) = (lanes.splat(1), lanes.splat(folding.high_weight));
    for first in degrees.step_by(L::COUNT) {
        let mut index = (first + 2 * MAX_LANES + 1).saturating_sub(padded.len());
        let end = factors.len().min(first + L::COUNT);
        let mut halves: [L::Wide; 2] = bytemuck::Zeroable::zeroed();
        loop {
            let batch_end = end.min(index + folding.batch);
            let windows = padded[MAX_LANES + first + 1 - batch_end..].windows(L::COUNT + 1);
            for (window, &factor) in windows.zip(factors[index..batch_end].iter().rev()) {
                for (parity, half) in halves.iter_mut().enumerate() {
                    *half = lanes
                        .add_wide(*half, lanes.mul_even(lanes.load(&window[parity..]), lanes.splat(factor)));
                }
            }
            index = batch_end;
            if index == end {
                break;
            }
            for half in &mut halves {
                let high = lanes.mul_even(lanes.high_halves(*half, *half), high_weight);
                *half = lanes.add_wide(high, lanes.mul_even(lanes.low_halves(*half, *half), one));
            }
        }
        let (even, odd) = bytemuck::cast_slice::<_, u64>(&halves).split_at(L::COUNT / 2);
        let mut ordered = [0; MAX_LANES];
        for pair in 0..L::COUNT / 2 {
            (ordered[2 * pair], ordered[2 * pair + 1]) = (even[pair], odd[pair]);
        }
        sums.extend_from_slice(&ordered[..L::COUNT]);
    }
}
