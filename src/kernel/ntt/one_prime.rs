//! A product modulo one prime: in one transform, or block by block.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::buffer::Buffer;
use super::digits::Digits;
use super::lanes::Lanes;
use super::roots::{Roots, max_leaves};
use super::transform::Transform;
use super::{PARALLEL_WORDS, Task};
use crate::Result;
use crate::kernel::threads;

/// A block is this many times as long as the shorter factor: longer ones waste less on overlaps, but
/// take more levels. A factor of up to two blocks is not cut.
const BLOCK_RATIO: usize = 8;

/// Shorter blocks spend their time on calls.
const MIN_BLOCK: usize = 1 << 10;

/// A truncated transform rounds its length up by at most this fraction, which bounds its depth.
const TRUNCATION_STEPS: usize = 16;

/// The coefficients of a product modulo a prime, below 2p, each times `leaves / 2^32`.
#[derive(Default)]
pub(super) struct Image {
    pub(super) words: Buffer,
    /// Where the first coefficient that was asked for lies. It is the same for all of `PRIMES`.
    pub(super) start: usize,
    pub(super) leaves: usize,
}

pub(super) fn multiply<L: Lanes>(lanes: L, prime: u32, task: &Task<'_>) -> Result<Image> {
    let Task { long, short, degrees, .. } = task;
    let total = long.len + short.len - 1;
    // Modulo x^size − 1, the top of the product may fall on coefficients that are not asked for.
    let size = (total - degrees.start).max(degrees.end).max(long.len).next_power_of_two().max(L::COUNT);
    let max_size = max_leaves(prime) * L::COUNT;
    let block = (BLOCK_RATIO * short.len.next_power_of_two()).max(MIN_BLOCK);
    let is_whole = size <= max_size.min(2 * block);
    let leaves = if is_whole { size } else { block.min(max_size) } / L::COUNT;
    let roots = Roots::get(prime, leaves);
    let transform = Transform { lanes, roots: &roots };
    if is_whole {
        Ok(Image { words: transform.at_once(task, leaves)?, start: degrees.start, leaves })
    } else {
        Ok(Image { words: transform.in_blocks(task, leaves)?, start: 0, leaves })
    }
}

impl<L: Lanes> Transform<'_, L> {
    fn at_once(self, task: &Task<'_>, leaves: usize) -> Result<Buffer> {
        let filled = (task.long.len + task.short.len - 1).div_ceil(L::COUNT);
        let needed = filled.next_multiple_of(leaves.div_ceil(TRUNCATION_STEPS)).min(leaves);
        let mut product = Buffer::new(leaves * L::COUNT)?;
        let data = &mut cast_slice_mut(&mut product)[..leaves];
        if task.is_square {
            self.spectrum(data, task.long, 0..task.long.len, needed);
            self.multiply_leaves(&mut data[..needed], None);
        } else {
            let mut other = Buffer::new(leaves * L::COUNT)?;
            let other = &mut cast_slice_mut(&mut other)[..leaves];
            let large = Self::is_large(data);
            threads::for_each(
                large,
                &mut [(&mut *data, task.long), (other, task.short)],
                |_, (data, digits)| {
                    self.spectrum(data, *digits, 0..digits.len, needed);
                },
            );
            self.multiply_leaves(&mut data[..needed], Some(other));
        }
        bytemuck::fill_zeroes(&mut data[needed..]);
        self.inverse(data, 0, needed);
        Ok(product)
    }

    /// The first `needed` leaves of a range of digits.
    fn spectrum(self, data: &mut [L::Vector], digits: Digits<'_>, range: Range<usize>, needed: usize) {
        // A polynomial is its own remainder modulo every node that is longer than it.
        let period = range.len().div_ceil(L::COUNT).next_power_of_two();
        let data = &mut data[..needed.next_multiple_of(period)];
        let (first, copies) = data.split_at_mut(period);
        self.load(first, 0, digits, range);
        copies.chunks_exact_mut(period).for_each(|copy| copy.copy_from_slice(first));
        let forward = |node, data: &mut [L::Vector]| self.forward(data, node, needed - node * period);
        if Self::is_large(data) {
            let mut nodes: Vec<_> = data.chunks_exact_mut(period).collect();
            threads::for_each(true, &mut nodes, |node, data| forward(node, data));
        } else {
            data.chunks_exact_mut(period).enumerate().for_each(|(node, data)| forward(node, data));
        }
    }

    /// The overlap-save method: each block of the product comes from a window of the long factor. A
    /// short factor that is still too long for the prime's roots is taken in parts.
    fn in_blocks(self, task: &Task<'_>, leaves: usize) -> Result<Buffer> {
        let size = leaves * L::COUNT;
        let overlap = task.short.len.next_multiple_of(L::COUNT).min(size / 2);
        let (mut product, mut spectrum) = (Buffer::new(task.degrees.len())?, Buffer::new(size)?);
        product.fill(0);
        let (sums, spectrum) =
            (cast_slice_mut::<u32, L::Vector>(&mut product), cast_slice_mut(&mut spectrum));
        let large = task.degrees.len() >= PARALLEL_WORDS;
        let mut blocks: Vec<_> =
            sums.chunks_mut((size - overlap) / L::COUNT).map(|sums| (sums, Ok(()))).collect();
        for part in (0..task.short.len).step_by(overlap) {
            self.spectrum(spectrum, task.short, part..task.short.len.min(part + overlap), leaves);
            threads::for_each(large, &mut blocks, |index, (sums, outcome)| {
                // The window is the `size` digits from `degree - behind` on.
                let (degree, behind) = (task.degrees.start + index * (size - overlap), part + overlap);
                let window =
                    degree.saturating_sub(behind)..(degree + size).saturating_sub(behind).min(task.long.len);
                if window.is_empty() {
                    return;
                }
                *outcome = Buffer::new(size).map(|mut scratch| {
                    let data = cast_slice_mut(&mut scratch);
                    self.load(data, behind.saturating_sub(degree), task.long, window);
                    self.forward(data, 0, leaves);
                    self.multiply_leaves(data, Some(spectrum));
                    self.inverse(data, 0, leaves);
                    self.add_into(sums, cast_slice(&scratch[overlap..]));
                });
            });
            blocks.iter().try_for_each(|block| block.1.clone())?;
        }
        Ok(product)
    }

    fn add_into(self, sums: &mut [L::Vector], amounts: &[L::Vector]) {
        self.lanes.run(
            #[inline(always)]
            || {
                let field = self.field();
                for (sum, &amount) in sums.iter_mut().zip(amounts) {
                    *sum = field.add(*sum, amount);
                }
            },
        );
    }
}
