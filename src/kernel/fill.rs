//! Filling a vector piece by piece, on several threads if its values may cross them.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::memory;
use super::threads::{self, ThreadSafe};
use crate::Result;

/// A reference that other threads may read through.
pub(crate) struct Shared<'a, T: ?Sized>(&'a T);

// SAFETY: it is built only in this file, around slices of a type with a `ThreadSafe` proof in hand.
unsafe impl<T: ?Sized> Sync for Shared<'_, T> {}

impl<'a, T: ?Sized> Shared<'a, T> {
    #[inline]
    pub(crate) fn get(&self) -> &'a T {
        self.0
    }
}

pub(crate) fn share<T>(_: ThreadSafe<T>, values: &[T]) -> Shared<'_, [T]> {
    Shared(values)
}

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

/// A piece and how its task ended.
struct Piece<'a, T>(Slots<'a, T>, Result<()>);

// SAFETY: it is built only in `build`, with a `ThreadSafe` proof for `T` in hand.
unsafe impl<T> Send for Piece<'_, T> {}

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
    if proof.is_some() && len > piece_len {
        let piece = |places| Piece(Slots { places, filled: 0 }, Ok(()));
        let (mut pieces, inputs): (Vec<_>, _) =
            (places.chunks_mut(piece_len).map(piece).collect(), Shared(inputs));
        threads::for_each(true, &mut pieces, |index, piece| {
            piece.1 = task(inputs.get(), range(index), &mut piece.0)
        });
        pieces.iter().try_for_each(|piece| piece.1.clone())?;
        pieces.iter_mut().for_each(|piece| piece.0.release());
    } else {
        let mut slots = Slots { places, filled: 0 };
        (0..len.div_ceil(piece_len)).try_for_each(|index| task(inputs, range(index), &mut slots))?;
        slots.release();
    }
    // SAFETY: the released slots cover the first `len` places, and `release` checked that all are filled.
    unsafe { values.set_len(len) };
    Ok(values)
}
