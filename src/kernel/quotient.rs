//! Where the exponents of an exact quotient lie, and keys for them that add and compare.

use super::sparse::support::Support;

/// The least and the greatest value of each exponent, and then of the total degree.
#[derive(Clone, Debug)]
pub(crate) struct Extent {
    pub(crate) low: Vec<i64>,
    pub(crate) high: Vec<i64>,
}

/// An exponent, or the total degree for the column after the last.
#[inline]
fn entry(row: &[i64], column: usize) -> i64 {
    row.get(column).copied().unwrap_or_else(|| row.iter().sum())
}

impl Extent {
    pub(crate) fn empty(width: usize) -> Self {
        Self { low: vec![i64::MAX; width + 1], high: vec![i64::MIN; width + 1] }
    }

    #[inline]
    pub(crate) fn include(&mut self, row: &[i64]) {
        for (column, (low, high)) in self.low.iter_mut().zip(&mut self.high).enumerate() {
            let value = entry(row, column);
            (*low, *high) = (value.min(*low), value.max(*high));
        }
    }

    /// The extent of a quotient, unless the divisor is the wider in some column.
    pub(crate) fn minus(&self, divisor: &Self) -> Option<Self> {
        let minus = |left: &[i64], right: &[i64]| left.iter().zip(right).map(|(a, b)| a - b).collect();
        let extent = Self { low: minus(&self.low, &divisor.low), high: minus(&self.high, &divisor.high) };
        (0..extent.low.len()).all(|column| extent.span(column) >= 0).then_some(extent)
    }

    pub(crate) fn span(&self, column: usize) -> i64 {
        self.high[column] - self.low[column]
    }

    pub(crate) fn contains(&self, row: &[i64]) -> bool {
        (0..self.low.len()).all(|column| (self.low[column]..=self.high[column]).contains(&entry(row, column)))
    }
}

/// One column of a key, which holds `sign * (exponent - origin)`, from 0 to `span`.
struct Field {
    column: usize,
    sign: i64,
    origin: i64,
    span: i64,
    /// The exponent in the divisor's leading monomial.
    lead: i64,
    shift: u32,
}

/// Keys for the monomials within the extent of a quotient.
///
/// An exact quotient is the same under every monomial order, so this is the lexicographic order, up
/// or down in each column, that seems to leave the fewest products within the extent.
pub(crate) struct Keys {
    /// The most significant first.
    fields: Vec<Field>,
    greatest: i128,
    /// A spare bit above each field, which a carry or a borrow sets.
    guards: i128,
}

impl Keys {
    /// `None` if a key would need more than two words.
    pub(crate) fn new(quotient: &Extent, divisor: &Support) -> Option<Self> {
        let mut ranked: Vec<_> =
            (0..quotient.low.len()).map(|column| rank(quotient, divisor, column)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut fields: Vec<Field> = ranked.into_iter().map(|(_, field)| field).collect();
        let lead = divisor.rows().max_by(|a, b| {
            let [a, b] = [a, b].map(|row| fields.iter().map(|field| field.sign * entry(row, field.column)));
            a.cmp(b)
        })?;
        let (mut shift, mut greatest, mut guards) = (0, 0, 0);
        for field in fields.iter_mut().rev() {
            (field.lead, field.shift) = (entry(lead, field.column), shift);
            if field.span > 0 {
                shift += field.span.ilog2() + 2;
                if shift >= i128::BITS - 1 {
                    return None;
                }
                greatest |= i128::from(field.span) << field.shift;
                guards |= 1 << (shift - 1);
            }
        }
        Some(Self { fields, greatest, guards })
    }

    /// What a monomial of the divisor, over the leading one, adds to a key. `None` if it takes every
    /// key out of the extent.
    pub(crate) fn offset(&self, row: &[i64]) -> Option<i128> {
        self.fields.iter().try_fold(0, |offset, field| {
            let step = field.sign * (entry(row, field.column) - field.lead);
            (step.abs() <= field.span).then(|| offset + (i128::from(step) << field.shift))
        })
    }

    /// The key of a monomial over the divisor's leading one, if that is within the extent.
    #[inline]
    pub(crate) fn cofactor(&self, row: &[i64]) -> Option<i128> {
        self.fields.iter().try_fold(0, |key, field| {
            let digit = field.sign * (entry(row, field.column) - field.lead - field.origin);
            (0..=field.span).contains(&digit).then(|| key | i128::from(digit) << field.shift)
        })
    }

    /// Whether a key plus an offset is a key.
    #[inline]
    pub(crate) fn contains(&self, sum: i128) -> bool {
        (sum | (self.greatest - sum)) & self.guards == 0
    }

    pub(crate) fn unpack(&self, key: i128, row: &mut [i64]) {
        for field in &self.fields {
            let mask = (field.span as u64 + 1).next_power_of_two() as i64 - 1;
            if let Some(exponent) = row.get_mut(field.column) {
                *exponent = field.origin + field.sign * ((key >> field.shift) as i64 & mask);
            }
        }
    }
}

/// A column, in the direction in which the divisor's terms lie farthest behind its leading one, and
/// how far that is. The quotient is taken to have the divisor's shape, at its own size.
fn rank(quotient: &Extent, divisor: &Support, column: usize) -> (f64, Field) {
    let values = divisor.rows().map(|row| entry(row, column));
    let (low, high) = values.clone().fold((i64::MAX, i64::MIN), |(low, high), e| (low.min(e), high.max(e)));
    let mean = values.map(|value| value as f64).sum::<f64>() / divisor.len() as f64;
    let (below_top, above_bottom) = (high as f64 - mean, mean - low as f64);
    let (sign, origin) =
        if below_top >= above_bottom { (1, quotient.low[column]) } else { (-1, quotient.high[column]) };
    let (depth, span) = (below_top.max(above_bottom), quotient.span(column));
    let score = depth / (span + 1) as f64 + depth / (high - low + 1) as f64;
    (score, Field { column, sign, origin, span, lead: 0, shift: 0 })
}
