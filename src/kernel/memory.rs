//! Large allocations.
//!
//! Writing a large result costs more in page faults than in arithmetic. Asking the system for huge
//! pages removes all but one fault in 512.

use crate::{Error, ErrorKind, Result};

/// A buffer below this many bytes may not hold one aligned huge page, and is likely reused memory.
const HUGE_PAGE_THRESHOLD: usize = 4 << 20;

/// `Vec::with_capacity` for a vector that is about to be filled.
#[inline]
pub(crate) fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::with_capacity(capacity);
    prefer_huge_pages(&mut vector);
    vector
}

/// `Vec::reserve` for a vector that is about to be filled, with an error in place of an abort.
pub(crate) fn try_reserve<T>(vector: &mut Vec<T>, additional: usize) -> Result<()> {
    if vector.capacity() - vector.len() < additional {
        vector.try_reserve(additional).map_err(|_| {
            Error::new(ErrorKind::LimitExceeded, format!("there is no memory for {additional} more terms"))
        })?;
        prefer_huge_pages(vector);
    }
    Ok(())
}

/// Makes the system back these places with memory now.
pub(crate) fn touch<T>(places: &mut [std::mem::MaybeUninit<T>]) {
    const SMALL_PAGE: usize = 4096;
    for place in places.iter_mut().step_by((SMALL_PAGE / size_of::<T>().max(1)).max(1)) {
        *place = std::mem::MaybeUninit::zeroed();
    }
}

/// Gives back the spare capacity of a vector that is mostly unused.
#[inline]
pub(crate) fn trim<T>(vector: &mut Vec<T>) {
    // Below this, shrinking costs more time than the memory is worth.
    const MIN_SPARE: usize = 64;
    if vector.capacity() > 2 * vector.len() + MIN_SPARE {
        vector.shrink_to_fit();
    }
}

#[inline]
fn prefer_huge_pages<T>(vector: &mut Vec<T>) {
    let bytes = vector.capacity() * size_of::<T>();
    if bytes >= HUGE_PAGE_THRESHOLD {
        advise(vector.as_mut_ptr().cast(), bytes);
    }
}

#[cfg(all(target_os = "linux", not(miri)))]
fn advise(start: *mut u8, bytes: usize) {
    // SAFETY: `sysconf` reads a constant. The advice covers the pages that a live allocation
    // touches, and changes neither their contents nor their protection, only how they are backed.
    // A refusal is harmless. Whole pages at both ends keep the mapping in one piece, so that the
    // allocator can still grow it without a copy.
    unsafe {
        let page = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).unwrap_or(1).max(1);
        let offset = start.addr() % page;
        libc::madvise(start.wrapping_sub(offset).cast(), bytes + offset, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn advise(_: *mut u8, _: usize) {}
