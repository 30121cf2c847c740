//! Cuts a product into chunks: ranges of keys that hold about equally many pairs of terms.

use super::packing::{Keys, Packing, box_position};

/// A chunk aims at this many terms, and at most this many bytes of cells, so that they and its
/// output stay in the second-level cache.
const CHUNK_TERMS: f64 = 2048.0;
const CHUNK_BYTES: f64 = 262_144.0;
/// Finding a chunk's pairs visits each outer group, so a chunk has at least this many pairs per group.
const MIN_PAIRS_PER_GROUP: f64 = 12.0;
/// With threads, there are at least this many chunks for each, to even out their loads.
const MIN_CHUNKS_PER_THREAD: f64 = 12.0;
/// Chunk borders are quantiles of a sample of pairs. This many samples per chunk keep most chunks
/// within half of their aim.
const SAMPLES_PER_CHUNK: usize = 6;

/// A factor, as groups of consecutive terms that share their leading digits.
pub(crate) struct Side {
    /// The key of each group: that of its terms, with the trailing digits cleared. They ascend.
    pub(super) keys: Keys,
    /// The first term of each group, and the number of terms; empty if each term is a group.
    pub(super) starts: Vec<u32>,
    /// For each term, the position of its trailing digits in their box; with no trailing digits,
    /// the low bits of its key.
    pub(super) cells: Vec<u32>,
}

impl Side {
    fn new(packing: &Packing, leading: usize, terms: Keys) -> Self {
        let trailing = &packing.digits[leading..];
        let Some(first) = trailing.first() else {
            return Self {
                starts: Vec::new(),
                cells: terms.iter().map(|key| key[0] as u32).collect(),
                keys: terms,
            };
        };
        let (mut keys, mut starts) = (Keys { words: terms.words, flat: Vec::new() }, Vec::new());
        let (word, kept) = (first.word, u64::MAX << (first.shift + first.bits));
        for (index, key) in terms.iter().enumerate() {
            let previous = terms.get(index.saturating_sub(1));
            if index == 0
                || (key[word] ^ previous[word]) & kept != 0
                || key[..word].iter().ne(&previous[..word])
            {
                keys.flat.extend(key[..word].iter().copied().chain([key[word] & kept]));
                keys.flat.resize((starts.len() + 1) * terms.words, 0);
                starts.push(index as u32);
            }
        }
        starts.push(terms.len() as u32);
        Self { keys, starts, cells: terms.iter().map(|key| box_position(trailing, key) as u32).collect() }
    }

    fn group_of(&self, term: usize) -> usize {
        if self.starts.is_empty() {
            term
        } else {
            self.starts.partition_point(|&start| start as usize <= term) - 1
        }
    }
}

/// What decides the size of a chunk.
pub(crate) struct Load {
    /// About the number of terms in the product.
    pub(crate) terms: f64,
    pub(crate) cell_bytes: f64,
    pub(crate) threads: usize,
}

pub(crate) struct Plan {
    pub(super) packing: Packing,
    /// The number of leading digits, and of cells in the box of the others.
    pub(super) leading: usize,
    pub(super) box_size: usize,
    pub(super) outer: Side,
    pub(super) inner: Side,
    /// The least key of each chunk, and then one that is past every key.
    borders: Keys,
}

impl Plan {
    /// `keys` are those of the outer factor, which should be the shorter, and of the inner one. Each
    /// has from 1 to 2^32 − 1 terms. The last `trailing` digits index an array.
    pub(crate) fn new(packing: Packing, keys: [Keys; 2], trailing: usize, load: &Load) -> Self {
        let leading = packing.digits.len() - trailing;
        let pairs = keys[0].len() as f64 * keys[1].len() as f64;
        let [outer, inner] = keys.map(|keys| Side::new(&packing, leading, keys));
        let for_cache = load.terms / CHUNK_TERMS.min(CHUNK_BYTES / load.cell_bytes);
        let for_threads = if load.threads > 1 { MIN_CHUNKS_PER_THREAD * load.threads as f64 } else { 1.0 };
        let chunks = for_cache.max(for_threads).min(pairs / (MIN_PAIRS_PER_GROUP * outer.keys.len() as f64));
        let borders = sampled_borders([&outer, &inner], chunks as usize);
        Self { leading, box_size: packing.box_size(leading) as usize, packing, outer, inner, borders }
    }

    pub(crate) fn chunk_count(&self) -> usize {
        self.borders.len() - 1
    }

    pub(super) fn border(&self, chunk: usize) -> &[u64] {
        self.borders.get(chunk)
    }

    /// For each outer group, the number of inner groups whose sum with it is below a chunk's border.
    pub(super) fn staircase(&self, chunk: usize, steps: &mut Vec<u32>) {
        staircase([&self.outer.keys, &self.inner.keys], self.border(chunk), steps);
    }
}

fn sum<'a>(keys: [&'a Keys; 2], pair: [usize; 2]) -> impl Iterator<Item = u64> + 'a {
    std::iter::zip(keys[0].get(pair[0]), keys[1].get(pair[1])).map(|(a, b)| a + b)
}

/// The `index`th of a sequence of pairs that spreads evenly, however much of it is taken.
fn sample_pair(index: usize, lens: [usize; 2]) -> [usize; 2] {
    /// The inverse of the plastic number, and its square, as fractions of 2^64.
    const STEPS: [u64; 2] = [0xc13f_a9a9_02a6_328f, 0x91e1_0da5_c79e_7b1d];
    [0, 1].map(|side| {
        ((u128::from(STEPS[side].wrapping_mul(index as u64 + 1)) * lens[side] as u128) >> 64) as usize
    })
}

fn sampled_borders(sides: [&Side; 2], chunks: usize) -> Keys {
    let (keys, words) = (sides.map(|side| &side.keys), sides[0].keys.words);
    let mut borders = Vec::with_capacity((chunks + 2) * words);
    borders.extend(sum(keys, [0, 0]));
    if chunks > 1 {
        let mut samples = Vec::with_capacity(chunks * SAMPLES_PER_CHUNK * words);
        for index in 0..chunks * SAMPLES_PER_CHUNK {
            let [outer, inner] = sample_pair(index, sides.map(|side| side.cells.len()));
            samples.extend(sum(keys, [sides[0].group_of(outer), sides[1].group_of(inner)]));
        }
        let mut sorted: Vec<&[u64]> = samples.chunks_exact(words).collect();
        sorted.sort_unstable();
        for &key in sorted.iter().step_by(SAMPLES_PER_CHUNK).skip(1) {
            if key > &borders[borders.len() - words..] {
                borders.extend_from_slice(key);
            }
        }
    }
    let past = borders.len();
    borders.extend(sum(keys, keys.map(|keys| keys.len() - 1)));
    borders[past] += 1;
    Keys { words, flat: borders }
}

/// About the number of distinct sums of an outer and an inner key.
///
/// A sum that `r` pairs share counts `1/r` for each, so the mean of that over a sample of pairs is
/// the share of pairs that make a new term.
pub(crate) fn estimate_terms(keys: [&Keys; 2], max_terms: f64) -> f64 {
    /// Each sample takes a pass over the outer keys. There is one for this many inner keys, so that
    /// they cost a small part of the product.
    const INNER_KEYS_PER_SAMPLE: usize = 48;
    const MAX_SAMPLES: usize = 48;
    let lens = keys.map(Keys::len);
    let (pairs, samples) =
        (lens[0] as f64 * lens[1] as f64, (lens[1] / INNER_KEYS_PER_SAMPLE).min(MAX_SAMPLES));
    // A bound that is well below the number of pairs is close, and a sample would be noisy.
    if samples == 0 || max_terms * 16.0 < pairs {
        return max_terms;
    }
    let (mut steps, mut key, mut shares) = (Vec::new(), Vec::new(), 0.0);
    for index in 0..samples {
        key.clear();
        key.extend(sum(keys, sample_pair(index, lens)));
        staircase(keys, &key, &mut steps);
        let meets = |(outer, &inner): (usize, &u32)| {
            (inner as usize) < lens[1] && sum(keys, [outer, inner as usize]).eq(key.iter().copied())
        };
        shares += 1.0 / steps.iter().enumerate().filter(|&step| meets(step)).count() as f64;
    }
    max_terms.min(pairs * shares / samples as f64)
}

/// For each outer key, the number of inner keys whose sum with it is below `border`.
fn staircase(keys: [&Keys; 2], border: &[u64], steps: &mut Vec<u32>) {
    let (lens, outer, inner) = (keys.map(Keys::len), &keys[0].flat[..], &keys[1].flat[..]);
    match *border {
        [border] => descend(lens, steps, |i, j| outer[i] + inner[j] < border),
        _ => descend(lens, steps, |i, j| sum(keys, [i, j]).lt(border.iter().copied())),
    }
}

/// Traces the edge of a region that is closed towards the origin, galloping down from row to row.
#[inline(always)]
fn descend([rows, columns]: [usize; 2], steps: &mut Vec<u32>, is_inside: impl Fn(usize, usize) -> bool) {
    steps.clear();
    let mut end = columns;
    steps.extend((0..rows).map(|row| {
        let (mut start, mut leap) = (end, 1);
        while start > 0 && !is_inside(row, start - 1) {
            end = start - 1;
            start = start.saturating_sub(leap);
            leap *= 2;
        }
        while start < end {
            let middle = start.midpoint(end);
            (start, end) = if is_inside(row, middle) { (middle + 1, end) } else { (start, middle) };
        }
        end as u32
    }));
}
