//! Filling a vector piece by piece, on several threads if its values may cross them.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::memory;
use super::threads::{self, ThreadSafe, Vouched};
use crate::Result;

/// The places of one piece, which are filled from the first on. It owns the values in them.
pub(crate) struct Slots<'a, T> {
    places: &'a mut [MaybeUninit<T>],
    filled: usize,
}

impl<T> Slots<'_, T> {
    /// Takes as many values as there are free places.
    #[inline]
    pub(crate) fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        let pairs = self.places[self.filled..].iter_mut().zip(values);
        self.filled += pairs.fold(0, |count, (place, value)| {
            place.write(value);
            count + 1
        });
    }

    /// Gives up the values to the owner of the places.
    fn release(&mut self) {
        assert_eq!(self.filled, self.places.len(), "a task fills its whole piece");
        self.filled = 0;
    }
}

impl<T> Drop for Slots<'_, T> {
    fn drop(&mut self) {
        for place in &mut self.places[..self.filled] {
            // SAFETY: `extend` wrote the first `filled` places, and nothing else owns them yet.
            unsafe { place.assume_init_drop() };
        }
    }
}

/// Fills the given range of the result. Values of `T` reach it only through its first argument.
pub(crate) type Task<'a, T> = dyn Fn(&[&[T]], Range<usize>, &mut Slots<'_, T>) -> Result<()> + Sync + 'a;

/// A vector of `len` values, made from `inputs` in pieces of `piece_len`: in turn without a proof.
pub(crate) fn build<T>(
    proof: Option<ThreadSafe<T>>,
    inputs: &[&[T]],
    len: usize,
    piece_len: usize,
    task: &Task<'_, T>,
) -> Result<Vec<T>> {
    let mut values = memory::with_capacity(len);
    let places = &mut values.spare_capacity_mut()[..len];
    let range = |index: usize| index * piece_len..len.min((index + 1).saturating_mul(piece_len));
    if let Some(proof) = proof.filter(|_| len > piece_len) {
        // SAFETY: a piece holds only values of `T`, for which there is a proof, and how its task ended.
        let piece = |places| unsafe { Vouched::new((Slots { places, filled: 0 }, Ok(()))) };
        let mut pieces: Vec<_> = places.chunks_mut(piece_len).map(piece).collect();
        let inputs = proof.slice().share(inputs);
        threads::for_each(true, &mut pieces, |index, piece| {
            let (slots, outcome) = piece.get_mut();
            *outcome = task(inputs.get(), range(index), slots);
        });
        pieces.iter().try_for_each(|piece| piece.get().1.clone())?;
        pieces.iter_mut().for_each(|piece| piece.get_mut().0.release());
    } else {
        let mut slots = Slots { places, filled: 0 };
        (0..len.div_ceil(piece_len)).try_for_each(|index| task(inputs, range(index), &mut slots))?;
        slots.release();
    }
    // SAFETY: the released slots cover the first `len` places, and `release` checked that all are filled.
    unsafe { values.set_len(len) };
    Ok(values)
}
