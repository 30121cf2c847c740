//! Rewrites rows of exponents as small natural numbers that add and compare as the rows do.
//!
//! Each varying exponent is shifted to start at zero and divided by its stride, so negative and
//! widely spaced exponents cost nothing. One that the total degree determines is left out.

use super::support::{Bounds, Order, Span, Support};

/// One digit of a packed monomial.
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
}

/// The digits of a product, most significant first.
#[derive(Clone, Debug)]
pub(crate) struct Packing {
    pub(crate) digits: Vec<Digit>,
    /// The row of the product, with its total degree last, when every digit is zero.
    origin: Vec<i64>,
    /// The column that is the total degree less the other columns.
    implied: Option<usize>,
}

impl Packing {
    pub(crate) fn new(order: Order, factors: [&Bounds; 2], product: &Bounds) -> Self {
        let width = product.columns.len();
        let span = |bounds: &Bounds, column: usize| -> Span {
            *bounds.columns.get(column).unwrap_or(&bounds.degree)
        };
        let mut origin: Vec<i64> = (0..=width).map(|column| span(product, column).low).collect();
        let mut digits = Vec::with_capacity(width + 1);
        let degree = (order != Order::Lex).then_some(width);
        let columns =
            (0..width).map(|index| if order == Order::GradedRevLex { width - 1 - index } else { index });
        for column in degree.into_iter().chain(columns).filter(|&column| span(product, column).stride != 0) {
            let reversed = order == Order::GradedRevLex && column != width;
            let origins = factors
                .map(|bounds| if reversed { span(bounds, column).high } else { span(bounds, column).low });
            let stride = span(product, column).stride as i64;
            origin[column] = origins[0] + origins[1];
            digits.push(Digit {
                column,
                step: if reversed { -stride } else { stride },
                origins,
                size: span(product, column).steps() + 1,
            });
        }
        let knows_degree = degree.is_some() || product.degree.stride == 0;
        let implied = digits.pop_if(|_| knows_degree).map(|digit| digit.column);
        Self { digits, origin, implied }
    }

    /// The number of exponents in a row.
    pub(crate) fn width(&self) -> usize {
        self.origin.len() - 1
    }

    /// The digits of each term of the first (0) or the second (1) factor.
    pub(crate) fn digits_of(&self, factor: usize, support: &Support) -> Support {
        Support::new(self.digits.len(), support.rows(), |row, digits| {
            for (value, digit) in digits.iter_mut().zip(&self.digits) {
                let exponent = row.get(digit.column).copied().unwrap_or_else(|| row.iter().sum());
                let shifted = exponent - digit.origins[factor];
                *value = if digit.step == 1 { shifted } else { shifted / digit.step };
            }
        })
    }

    /// The exponents of a term of the product, to be set digit by digit.
    pub(crate) fn unpacker(&self) -> Unpacker<'_> {
        Unpacker { packing: self, row: self.origin.as_slice().into() }
    }
}

pub(crate) struct Unpacker<'a> {
    packing: &'a Packing,
    row: smallvec::SmallVec<[i64; 16]>,
}

impl Unpacker<'_> {
    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: u64) {
        let digit = &self.packing.digits[index];
        self.row[digit.column] = digit.exponent(value);
    }

    #[inline(always)]
    pub(crate) fn row(&mut self) -> &[i64] {
        let (row, degree) = self.row.split_at_mut(self.packing.width());
        if let Some(column) = self.packing.implied {
            row[column] += degree[0] - row.iter().sum::<i64>();
        }
        row
    }
}

impl Digit {
    #[inline(always)]
    fn exponent(&self, value: u64) -> i64 {
        self.origins[0] + self.origins[1] + self.step * value as i64
    }
}

/// Many rows of the product at once, which are filled a column at a time so that each loop is tight.
pub(crate) struct Rows<'a> {
    packing: &'a Packing,
    /// The exponents, row after row.
    exponents: &'a mut Vec<i64>,
}

impl<'a> Rows<'a> {
    /// `count` rows whose digits are all zero.
    pub(crate) fn new(packing: &'a Packing, count: usize, buffer: &'a mut Vec<i64>) -> Self {
        let width = packing.width();
        buffer.resize(buffer.len().max(count * width), 0);
        buffer.truncate(count * width);
        let mut rows = Self { packing, exponents: buffer };
        if packing.digits.len() != width || packing.implied.is_some() {
            for column in 0..width {
                // The implied column holds the total degree until `finish`.
                let value = packing.origin[if packing.implied == Some(column) { width } else { column }];
                if packing.digits.iter().all(|digit| digit.column != column) {
                    rows.column(column).for_each(|exponent| *exponent = value);
                }
            }
        }
        rows
    }

    #[inline(always)]
    fn column(&mut self, column: usize) -> impl Iterator<Item = &mut i64> {
        self.exponents.chunks_exact_mut(self.packing.width()).map(move |row| &mut row[column])
    }

    /// Sets one digit of each row.
    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, values: impl Iterator<Item = u64>) {
        let digit = self.packing.digits[index];
        let column =
            self.packing.implied.filter(|_| digit.column == self.packing.width()).unwrap_or(digit.column);
        self.column(column).zip(values).for_each(|(exponent, value)| *exponent = digit.exponent(value));
    }

    /// The rows, once every digit is set.
    pub(crate) fn finish(self) -> &'a [i64] {
        if let Some(column) = self.packing.implied {
            for row in self.exponents.chunks_exact_mut(self.packing.width()) {
                row[column] = 2 * row[column] - row.iter().sum::<i64>();
            }
        }
        self.exponents
    }
}

/// Where a digit lies in a key of several words. The first word is the most significant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BitField {
    word: usize,
    shift: u32,
    mask: u64,
}

/// Digits as bit fields. Each field is wide enough for the product, so adding keys carries nothing.
#[derive(Clone, Debug)]
pub(crate) struct KeyLayout {
    pub(crate) fields: Vec<BitField>,
    /// At least one.
    pub(crate) words: usize,
}

impl KeyLayout {
    pub(crate) fn new(digits: &[Digit]) -> Self {
        // Filled from the top, so that the first word tells most keys apart. Its highest bit stays
        // clear, so that one past the greatest key is a key too.
        const WORD_BITS: u32 = 63;
        let (mut word, mut free) = (0, WORD_BITS);
        let mut fields = Vec::with_capacity(digits.len());
        for digit in digits {
            let bits = u64::BITS - (digit.size - 1).leading_zeros();
            if bits > free {
                (word, free) = (word + 1, WORD_BITS);
            }
            free -= bits;
            fields.push(BitField { word, shift: free, mask: (1 << bits) - 1 });
        }
        // Neighbouring monomials get neighbouring keys if the last word ends at its lowest bit.
        fields.iter_mut().filter(|field| field.word == word).for_each(|field| field.shift -= free);
        Self { fields, words: word + 1 }
    }

    /// Appends the key of the leading digits of a term.
    #[inline]
    pub(crate) fn push_key(&self, digits: &[i64], keys: &mut Vec<u64>) {
        let (mut word, mut value) = (0, 0);
        for (field, &digit) in self.fields.iter().zip(digits) {
            if field.word != word {
                keys.push(value);
                (word, value) = (field.word, 0);
            }
            value |= (digit as u64) << field.shift;
        }
        keys.push(value);
    }
}

impl BitField {
    #[inline(always)]
    pub(crate) fn read(self, key: &[u64]) -> u64 {
        key[self.word] >> self.shift & self.mask
    }
}

/// The position of digits in a row-major box of the digits' sizes.
#[inline]
pub(crate) fn box_position(digits: &[Digit], values: &[i64]) -> u64 {
    digits.iter().zip(values).fold(0, |position, (digit, &value)| position * digit.size + value as u64)
}
