//! Builds one long vector from chunks that several threads make.
//!
//! Threads make a wave of chunks into buffers of their own, which stay in cache, and then each moves
//! its chunks to their places. So the memory in use is the result and one wave.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::memory;
use super::threads::{self, ThreadSafe, Vouched};
use crate::{Error, Result};

/// Each thread gets about this many chunks in a wave. More would wait less at its end, but spill
/// out of the cache.
const WAVE_CHUNKS_PER_THREAD: usize = 12;

/// Proofs that the shared input, a thread's scratch space and the items may cross threads.
pub(crate) type Proofs<Shared, Scratch, T> = (ThreadSafe<Shared>, ThreadSafe<Scratch>, ThreadSafe<T>);

/// Appends the chunk of the given index to the vector.
pub(crate) trait MakeChunk<Shared, Scratch, T>:
    Fn(&Shared, &mut Scratch, usize, &mut Vec<T>) -> Result<()> + Sync
{
}

impl<Shared, Scratch, T, F> MakeChunk<Shared, Scratch, T> for F where
    F: Fn(&Shared, &mut Scratch, usize, &mut Vec<T>) -> Result<()> + Sync
{
}

/// The state of one thread.
struct Lane<Scratch, T> {
    scratch: Scratch,
    buffer: Vec<T>,
    /// The chunks in the buffer, each with its length.
    chunks: Vec<(usize, usize)>,
    failure: Option<(usize, Error)>,
}

pub(crate) struct Assembler<Shared, Scratch, T> {
    shared: Shared,
    /// More than one only with proofs.
    lanes: Vec<Lane<Scratch, T>>,
    /// The number of items in the last wave.
    last_wave_len: usize,
}

impl<Shared, Scratch, T> Assembler<Shared, Scratch, T> {
    /// Without proofs, everything runs on the calling thread. `scratch` is given a thread's index.
    pub(crate) fn new(
        shared: Shared,
        proofs: Option<Proofs<Shared, Scratch, T>>,
        scratch: impl Fn(usize) -> Scratch,
    ) -> Self {
        let lane =
            |index| Lane { scratch: scratch(index), buffer: Vec::new(), chunks: Vec::new(), failure: None };
        Self {
            shared,
            lanes: (0..proofs.map_or(1, |_| threads::count())).map(lane).collect(),
            last_wave_len: 0,
        }
    }

    /// How many chunks [`append`](Self::append) is best given at a time.
    pub(crate) fn wave(&self) -> usize {
        if self.lanes.len() == 1 { 1 } else { WAVE_CHUNKS_PER_THREAD * self.lanes.len() }
    }

    /// All the chunks in order. They hold about `expected_len` items, and at most `max_len`.
    pub(crate) fn collect(
        mut self,
        chunk_count: usize,
        [expected_len, max_len]: [usize; 2],
        make: impl MakeChunk<Shared, Scratch, T>,
    ) -> Result<Vec<T>> {
        let (mut items, wave) = (Vec::new(), self.wave());
        // Room that is never touched costs nothing, so the guess is generous; and it may be refused.
        let _ = memory::try_reserve(&mut items, max_len.min(expected_len.saturating_add(expected_len / 2)));
        for start in (0..chunk_count).step_by(wave) {
            let per_chunk = items.len().div_ceil(start.max(1));
            if items.capacity() < max_len.min(items.len() + 4 * wave * per_chunk) {
                // Growing seldom matters more than growing little, but a guess may be refused.
                let expected =
                    per_chunk.saturating_mul(chunk_count - start + chunk_count / 4).max(items.len());
                let additional = expected.min(max_len - items.len());
                let least = additional.min(4 * wave * per_chunk);
                memory::try_reserve(&mut items, additional)
                    .or_else(|_| memory::try_reserve(&mut items, least))?;
            }
            self.append(start..chunk_count.min(start + wave), &mut items, &make)?;
        }
        memory::trim(&mut items);
        Ok(items)
    }

    /// Appends some chunks in order, or gives the error of the first that fails.
    pub(crate) fn append(
        &mut self,
        chunks: Range<usize>,
        items: &mut Vec<T>,
        make: &dyn MakeChunk<Shared, Scratch, T>,
    ) -> Result<()> {
        if let [lane] = &mut self.lanes[..] {
            return chunks
                .into_iter()
                .try_for_each(|chunk| make(&self.shared, &mut lane.scratch, chunk, items));
        }
        // Clearing a huge page takes one thread as long as several chunks. So one lane begins by touching
        // where this wave is likely to land, while the others work and do not have to wait for it later.
        let spare = items.spare_capacity_mut();
        let likely = spare.len().min(self.last_wave_len + self.last_wave_len / 2);
        let mut landing = &mut spare[..likely];
        // SAFETY: there are several lanes, so `new` had proofs for all that `shared` and a lane hold.
        let (shared, mut lanes): (_, Vec<_>) = unsafe {
            let lanes = self.lanes.iter_mut().map(|lane| Vouched::new((lane, std::mem::take(&mut landing))));
            (Vouched::new(&self.shared), lanes.collect())
        };
        let next = AtomicUsize::new(chunks.start);
        threads::for_each(true, &mut lanes, |_, lane| {
            let (lane, landing) = lane.get_mut();
            memory::touch(landing);
            lane.buffer.clear();
            lane.chunks.clear();
            let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            lane.failure = claims.take_while(|&chunk| chunk < chunks.end).find_map(|chunk| {
                let before = lane.buffer.len();
                let outcome = make(shared.get(), &mut lane.scratch, chunk, &mut lane.buffer);
                let added = lane.buffer.len().checked_sub(before).expect("a chunk only appends");
                lane.chunks.push((chunk, added));
                outcome.err().map(|error| (chunk, error))
            });
        });
        drop(lanes);
        if let Some((_, error)) =
            self.lanes.iter_mut().filter_map(|lane| lane.failure.take()).min_by_key(|failure| failure.0)
        {
            return Err(error);
        }
        let mut offsets = vec![0; chunks.len()];
        self.lanes
            .iter()
            .flat_map(|lane| &lane.chunks)
            .for_each(|&(chunk, len)| offsets[chunk - chunks.start] = len);
        let total = offsets.iter_mut().fold(0, |offset, len| offset + std::mem::replace(len, offset));
        memory::try_reserve(items, total)?;
        self.last_wave_len = total;
        // SAFETY: the items and the lanes have proofs, and the threads write to places that are apart.
        let (spare, mut lanes): (_, Vec<_>) = unsafe {
            (
                Vouched::new(items.spare_capacity_mut().as_mut_ptr().cast::<T>()),
                self.lanes.iter_mut().map(|lane| Vouched::new(lane)).collect(),
            )
        };
        threads::for_each(true, &mut lanes, |_, lane| {
            let lane = lane.get_mut();
            // SAFETY: each chunk was claimed by one lane, whose buffer holds exactly its chunks, in
            // turn. Their offsets tile `0..total`, for which there is room, so no two copies overlap.
            // The buffer forgets its items, so each is moved and not duplicated.
            unsafe {
                lane.buffer.set_len(0);
                let mut source = lane.buffer.as_ptr();
                for &(chunk, len) in &lane.chunks {
                    source.copy_to_nonoverlapping(spare.get().add(offsets[chunk - chunks.start]), len);
                    source = source.add(len);
                }
            }
        });
        // SAFETY: the copies above initialised these items.
        unsafe { items.set_len(items.len() + total) };
        Ok(())
    }
}
