//! Numbers the distinct keys of a chunk as they are met, and then sorts them.

use super::packing::Keys;

/// An odd multiplier whose bits look random: 2^64 over the golden ratio.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A hash table with linear probing, from keys of a fixed number of words to 0, 1, 2, ….
#[derive(Default)]
pub(super) struct KeyTable {
    words: usize,
    len: usize,
    /// The keys, by number. Beyond `len` of them is room for more.
    keys: Vec<u64>,
    /// For each key, the indices of the outer and the inner key of which it was last met as the sum.
    pairs: Vec<[u32; 2]>,
    /// One more than the number of a key, or 0. The length is a power of two.
    buckets: Vec<u32>,
}

#[inline(always)]
fn hash(key: &[u64]) -> u64 {
    let folded = key.iter().fold(0, |hash: u64, &word| (hash.rotate_left(23) ^ word).wrapping_mul(MIXER));
    // Packed exponents lie on a lattice, which one multiplication would map to clusters.
    (folded ^ folded >> 32).wrapping_mul(MIXER)
}

impl KeyTable {
    /// Few probes fail at this load, and each failure is a mispredicted branch.
    const BUCKETS_PER_KEY: usize = 4;

    pub(super) fn clear(&mut self, words: usize) {
        (self.words, self.len) = (words, 0);
        self.buckets.fill(0);
    }

    /// Makes room for `additional` more keys, and returns how many there may then be in all.
    #[inline]
    pub(super) fn reserve(&mut self, additional: usize) -> usize {
        let most = self.len + additional;
        if self.keys.len() < most * self.words {
            self.grow(most.next_power_of_two());
        }
        most
    }

    #[cold]
    fn grow(&mut self, capacity: usize) {
        self.keys.resize(capacity * self.words, 0);
        self.pairs.resize(capacity, [0; 2]);
        self.buckets = vec![0; capacity * Self::BUCKETS_PER_KEY];
        let (mask, shift) = (self.buckets.len() - 1, u64::BITS - self.buckets.len().ilog2());
        for (number, key) in self.keys.chunks_exact(self.words).take(self.len).enumerate() {
            let mut bucket = (hash(key) >> shift) as usize;
            while self.buckets[bucket] != 0 {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = number as u32 + 1;
        }
    }

    /// Writes the number, less `offset`, of the sum of one outer key and each inner key from the
    /// pair `first` on. There must be room.
    #[inline]
    pub(super) fn number_sums(
        &mut self,
        keys: [&Keys; 2],
        first: [usize; 2],
        offset: u32,
        numbers: &mut [u32],
    ) {
        let (outer, inners) = (keys[0].get(first[0]), &keys[1].flat[first[1] * self.words..]);
        let first = first.map(|index| index as u32);
        // Known lengths let the compiler unroll the loops over words.
        match outer.len() {
            1 => self.number_sums_of(&outer[..1], inners, first, offset, numbers),
            2 => self.number_sums_of(&outer[..2], inners, first, offset, numbers),
            3 => self.number_sums_of(&outer[..3], inners, first, offset, numbers),
            _ => self.number_sums_of(outer, inners, first, offset, numbers),
        }
    }

    #[inline(always)]
    fn number_sums_of(
        &mut self,
        outer: &[u64],
        inners: &[u64],
        mut pair: [u32; 2],
        offset: u32,
        numbers: &mut [u32],
    ) {
        let (words, keys, buckets, mut len) =
            (outer.len(), &mut self.keys[..], &mut self.buckets[..], self.len);
        let pairs = &mut self.pairs[..];
        let (mask, shift) = (buckets.len() - 1, u64::BITS - buckets.len().ilog2());
        for (inner, number) in inners.chunks_exact(words).zip(numbers) {
            // The sum is written as the next key at once. It stays only if it turns out to be new.
            let sum = &mut keys[len * words..][..words];
            (0..words).for_each(|word| sum[word] = outer[word] + inner[word]);
            let mut bucket = (hash(sum) >> shift) as usize;
            let found = loop {
                let found = buckets[bucket].checked_sub(1).map_or(len, |found| found as usize);
                let key = &keys[found * words..][..words];
                if (0..words).all(|word| key[word] == outer[word] + inner[word]) {
                    break found;
                }
                bucket = (bucket + 1) & mask;
            };
            buckets[bucket] = found as u32 + 1;
            (pairs[found], pair[1]) = (pair, pair[1] + 1);
            len += usize::from(found == len);
            *number = (found as u32).wrapping_sub(offset);
        }
        self.len = len;
    }

    #[inline(always)]
    pub(super) fn key(&self, number: u32) -> &[u64] {
        &self.keys[number as usize * self.words..][..self.words]
    }

    pub(super) fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// Lists the numbers by ascending key.
    pub(super) fn sort(&self, scratch: &mut Vec<u64>, numbers: &mut Vec<u32>) {
        // Plain words sort fastest, so each is the leading bits that differ, with the key's number
        // below them. Only where those bits tie are whole keys compared.
        let keys = self.keys.chunks_exact(self.words).take(self.len);
        let (least, greatest) = keys
            .clone()
            .fold((u64::MAX, 0), |(least, greatest), key| (least.min(key[0]), greatest.max(key[0])));
        let number_bits = self.len.next_power_of_two().ilog2();
        let spare = greatest.wrapping_sub(least).leading_zeros();
        let dropped = number_bits.saturating_sub(spare);
        scratch.clear();
        scratch.extend(keys.clone().zip(0..).map(|(key, number)| {
            let top = match *key {
                // The second word has its highest bit clear.
                [first, second, ..] => {
                    ((u128::from(first - least) << 64 | u128::from(second << 1)) << spare
                        >> 64
                        >> number_bits) as u64
                }
                _ => (key[0] - least) >> dropped,
            };
            top << number_bits | number
        }));
        scratch.sort_unstable();
        let number = |entry: &u64| (entry & ((1 << number_bits) - 1)) as u32;
        if dropped > 0 || self.words > 1 {
            for ties in scratch.chunk_by_mut(|a, b| (a ^ b) >> number_bits == 0).filter(|ties| ties.len() > 1)
            {
                ties.sort_unstable_by(|a, b| self.key(number(a)).cmp(self.key(number(b))));
            }
        }
        numbers.clear();
        numbers.extend(scratch.iter().map(number));
    }
}
