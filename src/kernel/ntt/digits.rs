//! The input of a transform: integers of a few words, which each prime reads and reduces anew.

use std::ops::Range;

use super::field::Factor;
use super::in_pieces;
use super::lanes::Lanes;
use super::transform::Transform;

/// This many vectors are read at a time.
const BATCH: usize = 32;

/// The most words that a digit has.
pub(super) const MAX_WORDS: usize = 4;

/// `read(word, first, out)` writes one word of each digit from `first` on. Word 0 is the lowest.
pub(super) type Reader<'a> = dyn Fn(usize, usize, &mut [u32]) + Sync + 'a;

/// The coefficients of one factor.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a> {
    pub(super) len: usize,
    pub(super) words: usize,
    /// Whether they are in two's complement.
    pub(super) signed: bool,
    pub(super) read: &'a Reader<'a>,
}

impl<L: Lanes> Transform<'_, L> {
    /// Fills `data` with `padding` zeros, the residues of a range of digits, and zeros again. They
    /// are below 4p.
    pub(super) fn load(
        self,
        data: &mut [L::Vector],
        padding: usize,
        digits: Digits<'_>,
        range: Range<usize>,
    ) {
        let Self { lanes, roots } = self;
        let (mut weights, mut weight) = ([Factor::new(1, roots.prime); MAX_WORDS], 1);
        for factor in &mut weights[1..digits.words] {
            weight = roots.reducer.reduce(weight << 32);
            *factor = Factor::new(weight, roots.prime);
        }
        // Flipping the sign bit makes a digit unsigned, and adds a constant to take off again.
        let flip = u32::from(digits.signed) << 31;
        let correction = roots.reducer.neg(roots.reducer.reduce(weight * u64::from(flip))) as u32;
        let used = (padding + range.len()).div_ceil(L::COUNT);
        let (data, unused) = data.split_at_mut(used);
        bytemuck::fill_zeroes(unused);
        in_pieces([data], |first, [data]| {
            let mut scratch = [bytemuck::Zeroable::zeroed(); BATCH];
            for (sums, first) in data.chunks_mut(BATCH).zip((first..).step_by(BATCH)) {
                let (scratch, position) = (&mut scratch[..sums.len()], first * L::COUNT);
                for (word, &weight) in weights[..digits.words].iter().enumerate() {
                    let out: &mut [u32] = bytemuck::cast_slice_mut::<L::Vector, u32>(scratch);
                    let start = padding.saturating_sub(position).min(out.len());
                    let end = (padding + range.len() - position).min(out.len());
                    if end - start < out.len() {
                        out.fill(0);
                    }
                    if start < end {
                        (digits.read)(word, range.start + position + start - padding, &mut out[start..end]);
                    }
                    let flip = if word + 1 == digits.words { flip } else { 0 };
                    lanes.run(
                        #[inline(always)]
                        || {
                            let field = self.field();
                            let weight = field.multiplier(weight);
                            for (sum, &words) in sums.iter_mut().zip(&*scratch) {
                                let lower =
                                    if word == 0 { lanes.splat(correction) } else { field.shrink(*sum) };
                                *sum =
                                    lanes.add(lower, field.mul(lanes.add(words, lanes.splat(flip)), weight));
                            }
                        },
                    );
                }
            }
        });
    }
}
