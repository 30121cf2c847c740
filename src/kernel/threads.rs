//! Running work on rayon's threads, or in turn without the `parallel` feature.
//!
//! Rings carry no `Send` or `Sync` bound, so generic code cannot ask for threads in its signature.
//! It holds an optional [`ThreadSafe`] proof instead, which the built-in types supply.

use std::marker::PhantomData;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The number of threads that parallel work would get.
pub(crate) fn count() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs `task` on each item with its index: on several threads if `parallel` is set and there are any.
pub(crate) fn for_each<T: Send>(parallel: bool, items: &mut [T], task: impl Fn(usize, &mut T) + Sync) {
    // Rayon is instantiated per item type only, not per closure, which keeps builds short.
    fn run<T: Send>(parallel: bool, items: &mut [T], task: &(dyn Fn(usize, &mut T) + Sync)) {
        if parallel && items.len() > 1 && count() > 1 {
            #[cfg(feature = "parallel")]
            return items
                .par_iter_mut()
                .with_max_len(1)
                .enumerate()
                .for_each(|(index, item)| task(index, item));
        }
        items.iter_mut().enumerate().for_each(|(index, item)| task(index, item));
    }
    run(parallel, items, &task);
}

/// A proof that `T` is `Send` and `Sync`. It is invariant in `T`, so it cannot be coerced into another.
pub struct ThreadSafe<T>(PhantomData<fn(T) -> T>);

impl<T> Clone for ThreadSafe<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ThreadSafe<T> {}

impl<T: Send + Sync> ThreadSafe<T> {
    pub(crate) const PROOF: Option<Self> = Some(Self::new());

    pub(crate) const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T> ThreadSafe<T> {
    pub(crate) fn and<U>(self, _: ThreadSafe<U>) -> ThreadSafe<(T, U)> {
        ThreadSafe(PhantomData)
    }

    pub(crate) fn reference<'a>(self) -> ThreadSafe<&'a T> {
        ThreadSafe(PhantomData)
    }

    pub(crate) fn share(self, values: &[T]) -> Vouched<&[T]> {
        // SAFETY: `self` proves it of `T`.
        unsafe { Vouched::new(values) }
    }

    pub(crate) fn slice<'a>(self) -> ThreadSafe<&'a [T]> {
        ThreadSafe(PhantomData)
    }

    pub(crate) fn pair(self) -> ThreadSafe<[T; 2]> {
        ThreadSafe(PhantomData)
    }

    pub(crate) fn list(self) -> ThreadSafe<Vec<T>> {
        ThreadSafe(PhantomData)
    }
}

/// A value that may cross threads although the compiler cannot tell.
pub(crate) struct Vouched<T>(T);

// SAFETY: `new` asks its caller for just this.
unsafe impl<T> Send for Vouched<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Vouched<T> {}

impl<T> Vouched<T> {
    /// # Safety
    /// All that other threads reach through `value` must be `Send` and `Sync`, as a [`ThreadSafe`]
    /// proof shows.
    pub(super) unsafe fn new(value: T) -> Self {
        Self(value)
    }

    #[inline]
    pub(crate) fn get(&self) -> &T {
        &self.0
    }

    pub(super) fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
