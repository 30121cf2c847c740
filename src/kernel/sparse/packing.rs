//! Rewrites rows of exponents as keys that add and compare as the rows do, and reads them back.
//!
//! Each varying exponent becomes a digit: it is shifted to start at zero and divided by its stride,
//! so negative and widely spaced exponents cost nothing. One that the total degree determines is
//! left out. A key holds the digits as bit fields, each wide enough for the product, so that adding
//! keys carries nothing. Its first word is the most significant.

use smallvec::SmallVec;

use super::support::{Bounds, Order, Span};

/// The highest bit of a word stays clear, so that one past the greatest key is a key too.
const WORD_BITS: u32 = 63;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Digit {
    /// The column that it stands for; one past the last for the total degree.
    column: usize,
    /// The digit is `(exponent - origin) / step`. The step is negative where the order is reversed.
    step: i64,
    /// The origin in each of the two factors. That of the product is their sum.
    origins: [i64; 2],
    /// One more than the greatest digit in the product.
    pub(crate) size: u64,
    pub(super) word: usize,
    pub(super) shift: u32,
    pub(super) bits: u32,
}

impl Digit {
    #[inline(always)]
    pub(crate) fn read(&self, key: &[u64]) -> u64 {
        key[self.word] >> self.shift & ((1 << self.bits) - 1)
    }
}

/// The keys of the terms of one factor.
#[derive(Clone, Debug)]
pub(crate) struct Keys {
    pub(super) words: usize,
    pub(crate) flat: Vec<u64>,
}

impl Keys {
    pub(crate) fn len(&self) -> usize {
        self.flat.len() / self.words
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &[u64] {
        &self.flat[index * self.words..][..self.words]
    }

    pub(crate) fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.flat.chunks_exact(self.words)
    }
}

/// The digits of a product, most significant first.
#[derive(Clone, Debug)]
pub(crate) struct Packing {
    pub(crate) digits: SmallVec<[Digit; 4]>,
    /// The number of words in a key; at least one.
    pub(crate) words: usize,
    width: usize,
    /// The columns that no digit sets, with their values.
    constants: SmallVec<[(usize, i64); 2]>,
    /// The column that is the total degree less the others. It holds that degree until a row is finished.
    implied: Option<usize>,
}

impl Packing {
    pub(crate) fn new(order: Order, factors: [&Bounds; 2], product: &Bounds) -> Self {
        let width = product.columns.len();
        let span = |bounds: &Bounds, column: usize| -> Span {
            *bounds.columns.get(column).unwrap_or(&bounds.degree)
        };
        let (mut digits, mut constants) = (SmallVec::<[Digit; 4]>::with_capacity(width), SmallVec::new());
        let degree = (order != Order::Lex && product.degree.stride != 0).then_some(width);
        let columns =
            (0..width).map(|index| if order == Order::GradedRevLex { width - 1 - index } else { index });
        for column in degree.into_iter().chain(columns) {
            let (whole, reversed) = (span(product, column), order == Order::GradedRevLex && column != width);
            if whole.stride == 0 {
                constants.push((column, whole.low));
                continue;
            }
            let origins = factors
                .map(|bounds| if reversed { span(bounds, column).high } else { span(bounds, column).low });
            let (step, steps) =
                (if reversed { -(whole.stride as i64) } else { whole.stride as i64 }, whole.steps());
            digits.push(Digit {
                column,
                step,
                origins,
                size: steps + 1,
                word: 0,
                shift: 0,
                bits: steps.ilog2() + 1,
            });
        }
        let knows_degree = order != Order::Lex || product.degree.stride == 0;
        let implied = if knows_degree { digits.pop().map(|digit| digit.column) } else { None };
        constants.extend(implied.filter(|_| degree.is_none()).map(|column| (column, product.degree.low)));

        // Words fill from the top, so that the first tells most keys apart.
        let (mut word, mut free) = (0, WORD_BITS);
        for digit in &mut digits {
            if digit.bits > free {
                (word, free) = (word + 1, WORD_BITS);
            }
            free -= digit.bits;
            (digit.word, digit.shift) = (word, free);
        }
        // Neighbouring monomials get neighbouring keys if the last word ends at its lowest bit.
        digits.iter_mut().filter(|digit| digit.word == word).for_each(|digit| digit.shift -= free);
        Self { digits, words: word + 1, width, constants, implied }
    }

    /// The keys of the first (0) or the second (1) factor. Each item writes its row.
    #[inline]
    pub(crate) fn keys<T>(
        &self,
        factor: usize,
        items: impl ExactSizeIterator<Item = T>,
        write: impl Fn(T, &mut [i64]),
    ) -> Keys {
        let (mut flat, mut buffer) =
            (Vec::with_capacity(items.len() * self.words), SmallVec::<[i64; 16]>::from_elem(0, self.width));
        let (row, digits) = (&mut buffer[..], &self.digits[..]);
        for item in items {
            write(item, row);
            let (mut word, mut value) = (0, 0);
            for digit in digits {
                if digit.word != word {
                    flat.push(value);
                    (word, value) = (digit.word, 0);
                }
                let shifted = row.get(digit.column).copied().unwrap_or_else(|| row.iter().sum())
                    - digit.origins[factor];
                value |= (if digit.step == 1 { shifted } else { divide(shifted, digit.step) } as u64)
                    << digit.shift;
            }
            flat.push(value);
        }
        Keys { words: self.words, flat }
    }

    /// The number of points in the box of the digits from `first` on.
    pub(crate) fn box_size(&self, first: usize) -> f64 {
        self.digits[first..].iter().map(|digit| digit.size as f64).product()
    }
}

/// Apart, so that the compiler does not divide by one to spare a branch.
#[inline(never)]
fn divide(dividend: i64, divisor: i64) -> i64 {
    dividend / divisor
}

/// The position of a key in the row-major box of some digits.
#[inline(always)]
pub(crate) fn box_position(digits: &[Digit], key: &[u64]) -> u64 {
    digits.iter().fold(0, |position, digit| position * digit.size + digit.read(key))
}

/// Many rows of the product at once, which are filled a column at a time so that each loop is tight.
pub(crate) struct Rows<'a> {
    packing: &'a Packing,
    /// The exponents, row after row.
    exponents: &'a mut [i64],
}

impl<'a> Rows<'a> {
    /// Rows are made this many at a time, so that they stay in the first-level cache.
    pub(crate) const BATCH: usize = 96;

    /// `count` rows whose digits are yet to be set.
    pub(crate) fn new(packing: &'a Packing, count: usize, buffer: &'a mut Vec<i64>) -> Self {
        buffer.resize(buffer.len().max(count * packing.width), 0);
        let mut rows = Self { packing, exponents: &mut buffer[..count * packing.width] };
        packing
            .constants
            .iter()
            .for_each(|&(column, value)| rows.column(column).for_each(|exponent| *exponent = value));
        rows
    }

    #[inline(always)]
    fn column(&mut self, column: usize) -> impl Iterator<Item = &mut i64> {
        self.exponents.chunks_exact_mut(self.packing.width).map(move |row| &mut row[column])
    }

    /// Sets one digit of each row.
    #[inline(always)]
    pub(crate) fn set(&mut self, digit: &Digit, values: impl Iterator<Item = u64>) {
        let column =
            self.packing.implied.filter(|_| digit.column == self.packing.width).unwrap_or(digit.column);
        let (origin, step) = (digit.origins[0] + digit.origins[1], digit.step);
        self.column(column)
            .zip(values)
            .for_each(|(exponent, value)| *exponent = origin + step * value as i64);
    }

    /// Sets the digits from `first` on, from at most [`BATCH`](Self::BATCH) positions in their box.
    pub(crate) fn set_box(&mut self, first: usize, positions: &[u32]) {
        let Some((leading, others)) = self.packing.digits[first..].split_first() else { return };
        let mut rests = [0; Self::BATCH];
        let rests = &mut rests[..positions.len()];
        rests.copy_from_slice(positions);
        for digit in others.iter().rev() {
            // With this reciprocal, the quotient of any 32-bit number is exact.
            let reciprocal = u128::from(u64::MAX / digit.size + 1);
            let remainders = rests.iter_mut().map(|rest| {
                let quotient = ((u128::from(*rest) * reciprocal) >> 64) as u64;
                u64::from(std::mem::replace(rest, quotient as u32)) - quotient * digit.size
            });
            self.set(digit, remainders);
        }
        self.set(leading, rests.iter().map(|&rest| rest.into()));
    }

    /// The rows, once every digit is set.
    pub(crate) fn finish(self) -> &'a [i64] {
        if let Some(column) = self.packing.implied {
            for row in self.exponents.chunks_exact_mut(self.packing.width) {
                row[column] = 2 * row[column] - row.iter().sum::<i64>();
            }
        }
        self.exponents
    }
}
