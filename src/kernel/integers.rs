//! Integers of any size as plain words: the form in which coefficients enter and leave a kernel.

/// A borrowed integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Words<'a> {
    pub(crate) negative: bool,
    /// The magnitude, lowest limb first, with no zero on top. Zero has no limbs.
    pub(crate) limbs: &'a [u64],
}

impl<'a> Words<'a> {
    /// Drops the zero limbs on top.
    #[inline]
    pub(crate) fn new(negative: bool, mut limbs: &'a [u64]) -> Self {
        while let [lower @ .., 0] = limbs {
            limbs = lower;
        }
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    /// Reads two's complement limbs, and leaves the magnitude in their place.
    #[inline]
    pub(crate) fn from_twos_complement(limbs: &'a mut [u64]) -> Self {
        let negative = limbs.last().is_some_and(|&top| (top as i64) < 0);
        if negative {
            let mut carry = true;
            for limb in limbs.iter_mut() {
                (*limb, carry) = (!*limb).overflowing_add(u64::from(carry));
            }
        }
        Self::new(negative, limbs)
    }

    /// The length of the magnitude in bits.
    #[inline]
    pub(crate) fn bits(self) -> u64 {
        self.limbs.last().map_or(0, |top| 64 * self.limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    #[inline]
    pub(crate) fn to_i128(self) -> Option<i128> {
        let magnitude = match *self.limbs {
            [] => 0,
            [low] => u128::from(low),
            [low, high] => u128::from(high) << 64 | u128::from(low),
            _ => return None,
        };
        if self.negative { 0_i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
    }
}

/// Lends an `i128` as [`Words`].
#[inline(always)]
pub(crate) fn with_words<T>(value: i128, read: impl FnOnce(Words<'_>) -> T) -> T {
    let magnitude = value.unsigned_abs();
    read(Words::new(value < 0, &[magnitude as u64, (magnitude >> 64) as u64]))
}

/// A list of integers in one allocation.
#[derive(Clone, Debug, Default)]
pub struct Integers {
    limbs: Vec<u64>,
    /// For each integer, twice the end of its limbs, plus one if it is negative.
    ends: Vec<usize>,
    max_bits: u64,
}

impl Integers {
    pub(crate) fn with_capacity(count: usize) -> Self {
        Self { limbs: Vec::with_capacity(count), ends: Vec::with_capacity(count), max_bits: 0 }
    }

    #[inline]
    pub(crate) fn push(&mut self, value: Words<'_>) {
        match value.limbs {
            &[limb] => self.limbs.push(limb),
            limbs => self.limbs.extend_from_slice(limbs),
        }
        self.ends.push(2 * self.limbs.len() + usize::from(value.negative));
        self.max_bits = self.max_bits.max(value.bits());
    }

    /// Appends zeros up to a length that is not less than the present one.
    #[inline]
    pub(crate) fn pad_to(&mut self, len: usize) {
        self.ends.resize(len, 2 * self.limbs.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The length in bits of the largest magnitude.
    pub(crate) fn max_bits(&self) -> u64 {
        self.max_bits
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Words<'_> {
        let start = if index == 0 { 0 } else { self.ends[index - 1] / 2 };
        let end = self.ends[index];
        Words { negative: end % 2 == 1, limbs: &self.limbs[start..end / 2] }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Words<'_>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}
