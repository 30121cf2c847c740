//! Aligned scratch memory.
//!
//! Fresh pages cost about as much as the transform that fills them, so a few large buffers are kept
//! from one product to the next.

use std::ops::{Deref, DerefMut};
use std::sync::Mutex;

use super::lanes::MAX_LANES;
use crate::Result;
use crate::kernel::memory;

/// The allocator reuses a buffer of fewer words than this (64 KiB) as well as the pool would.
const MIN_POOLED_WORDS: usize = 1 << 14;

/// The pool holds at most this many words (64 MiB), for the whole process.
const MAX_POOLED_WORDS: usize = 1 << 24;

static POOL: Mutex<Vec<Vec<u32>>> = Mutex::new(Vec::new());

/// Words that start on a multiple of the widest vector.
#[derive(Default)]
pub(super) struct Buffer {
    words: Vec<u32>,
    start: usize,
    len: usize,
}

impl Buffer {
    /// `len` words, rounded up to whole vectors, whose values are left over from earlier use.
    pub(super) fn new(len: usize) -> Result<Self> {
        let len = len.next_multiple_of(MAX_LANES);
        let needed = len + MAX_LANES;
        let mut words =
            if needed < MIN_POOLED_WORDS { None } else { take_pooled(needed) }.unwrap_or_default();
        if words.is_empty() {
            memory::try_reserve(&mut words, needed)?;
            words.resize(needed, 0);
        }
        let start = words.as_ptr().addr().wrapping_neg() / size_of::<u32>() % MAX_LANES;
        Ok(Self { words, start, len })
    }
}

fn take_pooled(needed: usize) -> Option<Vec<u32>> {
    let mut pool = POOL.lock().ok()?;
    // The latest is the likeliest to be in the cache.
    let index = pool.iter().rposition(|words| (needed..needed + needed / 2).contains(&words.len()))?;
    Some(pool.remove(index))
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if (MIN_POOLED_WORDS..=MAX_POOLED_WORDS).contains(&self.words.len())
            && let Ok(mut pool) = POOL.lock()
        {
            pool.push(std::mem::take(&mut self.words));
            let mut total: usize = pool.iter().map(Vec::len).sum();
            while total > MAX_POOLED_WORDS {
                total -= pool.remove(0).len();
            }
        }
    }
}

impl Deref for Buffer {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.words[self.start..self.start + self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.words[self.start..self.start + self.len]
    }
}
