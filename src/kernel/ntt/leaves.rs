//! Products at the leaves of a transform, each of two polynomials of one vector.

use super::in_pieces;
use super::lanes::Lanes;
use super::transform::Transform;

/// This many leaves are laid out before any is read back, because a load that straddles two recent
/// stores has to wait for both.
const BATCH: usize = 8;

impl<L: Lanes> Transform<'_, L> {
    /// Multiplies each leaf by the same one of `other`, or else by itself, and divides it by 2^32.
    /// Operands are below 4p, and results below 2p.
    pub(super) fn multiply_leaves(self, data: &mut [L::Vector], other: Option<&[L::Vector]>) {
        in_pieces([data], |first, [data]| {
            self.lanes.run(
                #[inline(always)]
                || self.multiply_from(first, data, other),
            );
        });
    }

    #[inline(always)]
    fn multiply_from(self, first: usize, data: &mut [L::Vector], other: Option<&[L::Vector]>) {
        let (lanes, field) = (self.lanes, self.field());
        let word_inverse = lanes.splat(self.roots.word_inverse);
        let mut staged = [[lanes.splat(0); 3]; BATCH];
        for (batch, first) in data.chunks_mut(BATCH).zip((first..).step_by(BATCH)) {
            for ((stage, &left), leaf) in staged.iter_mut().zip(&*batch).zip(first..) {
                // Leaf k is x^COUNT ∓ forward[k / 2], so a term that wraps around takes that factor.
                let wrapped = field.settle(field.mul(left, field.multiplier(self.roots.forward[leaf / 2])));
                let wrapped = if leaf % 2 == 0 { wrapped } else { lanes.sub(field.prime, wrapped) };
                let right = other.map_or(left, |other| other[leaf]);
                *stage = [wrapped, field.settle(field.shrink(left)), field.settle(field.shrink(right))];
            }
            for (product, stage) in batch.iter_mut().zip(&staged) {
                let words: &[u32] = bytemuck::cast_slice(stage);
                // The left factor times x^k is the vector that starts k words before it.
                let at = |start: usize| lanes.load(&words[start..]);
                let coefficient = lanes.splat(words[2 * L::COUNT]);
                let mut even = lanes.mul_even(at(L::COUNT), coefficient);
                let mut odd = lanes.mul_even(at(L::COUNT + 1), coefficient);
                for degree in 1..L::COUNT {
                    let coefficient = lanes.splat(words[2 * L::COUNT + degree]);
                    even = lanes.add_wide(even, lanes.mul_even(at(L::COUNT - degree), coefficient));
                    odd = lanes.add_wide(odd, lanes.mul_even(at(L::COUNT - degree + 1), coefficient));
                }
                *product = field.reduce_wide(even, odd, word_inverse);
            }
        }
    }
}
