//! Products of dense polynomials by number-theoretic transforms.
//!
//! All the work is modulo primes below 2^30, in vectors of 32-bit lanes. A product of larger numbers
//! is taken modulo up to eight of them, and integers too long even for that are cut into digits.

mod buffer;
mod digits;
mod field;
pub(crate) mod integers;
mod lanes;
mod leaves;
mod one_prime;
pub(crate) mod residues;
mod roots;
mod short;
#[cfg(test)]
mod tests;
mod transform;

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};
use smallvec::SmallVec;

use super::modular::Reducer;
use super::threads;
use crate::Result;
use digits::Digits;
use field::{Factor, Field};
use lanes::{InstructionSet, Lanes, dispatch};
use one_prime::Image;
use roots::PRIMES;

/// From this many words, a transform takes long enough (0.1 ms) to be worth waking a thread for.
const PARALLEL_WORDS: usize = 1 << 17;

/// A pass over more than [`PARALLEL_WORDS`] is shared out in pieces of this many words.
const PIECE_WORDS: usize = 1 << 15;

/// Runs `task` on slices of one length, or on several threads on matching pieces of them. It is
/// told where its pieces start.
#[inline]
fn in_pieces<T: Send, const N: usize>(slices: [&mut [T]; N], task: impl Fn(usize, [&mut [T]; N]) + Sync) {
    let (len, words_per_index) = (slices[0].len(), N * size_of::<T>() / size_of::<u32>());
    if len * words_per_index < PARALLEL_WORDS || threads::count() == 1 {
        return task(0, slices);
    }
    let step = PIECE_WORDS / words_per_index;
    let mut chunks = slices.map(|slice| slice.chunks_mut(step));
    let next_piece = |_| chunks.each_mut().map(|chunks| chunks.next().unwrap_or_default());
    let mut pieces: Vec<_> = (0..len.div_ceil(step)).map(next_piece).collect();
    threads::for_each(true, &mut pieces, |index, piece| {
        task(index * step, piece.each_mut().map(std::mem::take))
    });
}

/// Two factors that are not empty, and the coefficients of their product that are wanted.
struct Task<'a> {
    long: Digits<'a>,
    short: Digits<'a>,
    is_square: bool,
    degrees: Range<usize>,
}

impl<'a> Task<'a> {
    /// Without a second factor, the first is squared.
    fn new(left: Digits<'a>, right: Option<Digits<'a>>, degrees: Range<usize>) -> Self {
        let (is_square, right) = (right.is_none(), right.unwrap_or(left));
        let (long, short) = if left.len < right.len { (right, left) } else { (left, right) };
        Self { long, short, is_square, degrees }
    }

    /// The product modulo one prime of any kind, or modulo the first few of [`PRIMES`].
    fn run(&self, instructions: InstructionSet, primes: &[u32]) -> Result<MixedRadix> {
        dispatch!(instructions, |lanes| self.run_with(lanes, primes))
    }

    fn run_with<L: Lanes>(&self, lanes: L, primes: &[u32]) -> Result<MixedRadix> {
        let mut images: SmallVec<[Result<Image>; 1]> = primes.iter().map(|_| Ok(Image::default())).collect();
        let large = primes.len() * (self.long.len + self.short.len) >= PARALLEL_WORDS;
        threads::for_each(large, &mut images, |place, image| {
            *image = one_prime::multiply(lanes, primes[place], self);
        });
        let mut product = MixedRadix { places: SmallVec::new(), len: self.degrees.len() };
        for image in images {
            product.push(lanes, primes, image?);
        }
        Ok(product)
    }
}

/// For each of [`PRIMES`], the inverse of the product of those before it.
const WEIGHT_INVERSES: [u64; PRIMES.len()] = {
    let mut inverses = [1; PRIMES.len()];
    let mut pair = 0;
    while pair < PRIMES.len() * PRIMES.len() {
        let (place, earlier) = (pair / PRIMES.len(), pair % PRIMES.len());
        if earlier < place {
            let reducer = Reducer::new(PRIMES[place] as u64);
            let inverse = reducer.inverse(reducer.reduce(PRIMES[earlier] as u64)).unwrap();
            inverses[place] = reducer.mul(inverses[place], inverse);
        }
        pair += 1;
    }
    inverses
};

/// Coefficients modulo a product of primes, each as `d₀ + p₀·(d₁ + p₁·(d₂ + …))` with `dᵢ < pᵢ`.
struct MixedRadix {
    places: SmallVec<[Image; 1]>,
    len: usize,
}

impl MixedRadix {
    /// The digits `dᵢ` of a range of coefficients, for each of the `N` places.
    #[inline]
    fn digits<const N: usize>(&self, range: Range<usize>) -> [&[u32]; N] {
        std::array::from_fn(|place| &self.places[place].words[self.places[place].start..][range.clone()])
    }

    /// Garner's step: turns the image modulo the next prime into the next digits.
    fn push<L: Lanes>(&mut self, lanes: L, primes: &[u32], mut image: Image) {
        let place = self.places.len();
        let (prime, modulus) = (primes[place], u64::from(primes[place]));
        let mut factors = [Factor::new(0, prime); PRIMES.len()];
        let mut weight = modulus - WEIGHT_INVERSES[place];
        for (factor, &earlier) in factors.iter_mut().zip(&primes[..place]) {
            *factor = Factor::new(weight, prime);
            weight = weight * u64::from(earlier) % modulus;
        }
        let leaves_inverse = modulus - ((modulus - 1) >> image.leaves.ilog2());
        let scale = Factor::new((leaves_inverse << 32) % modulus * WEIGHT_INVERSES[place] % modulus, prime);
        let wanted = image.start / L::COUNT..(image.start + self.len).div_ceil(L::COUNT);
        let mut earlier: [&[L::Vector]; PRIMES.len()] = Default::default();
        for (digits, image) in earlier.iter_mut().zip(&self.places) {
            *digits = &cast_slice(&image.words)[wanted.clone()];
        }
        in_pieces([&mut cast_slice_mut(&mut image.words)[wanted]], |first, [data]| {
            lanes.run(
                #[inline(always)]
                || {
                    let field = Field::new(lanes, prime);
                    for (entry, index) in data.iter_mut().zip(first..) {
                        let mut digit = field.mul(*entry, field.multiplier(scale));
                        for (digits, &factor) in earlier[..place].iter().zip(&factors) {
                            digit = field.add(digit, field.mul(digits[index], field.multiplier(factor)));
                        }
                        *entry = field.settle(digit);
                    }
                },
            );
        });
        self.places.push(image);
    }
}

/// The pairs of indices of two factors whose sum is `degree`, as a range of each. One runs backwards.
#[inline(always)]
fn meeting(left_len: usize, right_len: usize, degree: usize) -> (Range<usize>, Range<usize>) {
    let (first, end) = ((degree + 1).saturating_sub(right_len), left_len.min(degree + 1));
    (first..end, degree + 1 - end..degree + 1 - first)
}
