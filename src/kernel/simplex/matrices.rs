//! The triangular matrices between powers, falling factorials and values at 0, 1, 2, ….

use std::ops::Range;

use super::lanes::{LANES, Lanes, Moduli};

/// Rows are taken this many at a time, so that their sums are independent chains of additions.
pub(super) const BAND: usize = 4;

/// A triangular matrix. Its leading block of any size is the matrix for a line of that length.
pub(super) struct Matrix {
    size: usize,
    is_upper: bool,
    /// For each band of rows, for each column, the entries of those rows.
    entries: Vec<[Lanes; BAND]>,
}

impl Matrix {
    fn zero(size: usize, is_upper: bool) -> Self {
        Self { size, is_upper, entries: vec![[[0.0; LANES]; BAND]; size.div_ceil(BAND) * size] }
    }

    #[inline(always)]
    fn entry(&mut self, row: usize, column: usize) -> &mut Lanes {
        &mut self.entries[row / BAND * self.size + column][row % BAND]
    }

    /// The columns below `len` in which a band is not zero, and its entries there.
    #[inline(always)]
    pub(super) fn band(&self, band: usize, len: usize) -> (Range<usize>, &[[Lanes; BAND]]) {
        let columns = if self.is_upper { len.min(band * BAND)..len } else { 0..len.min((band + 1) * BAND) };
        (columns.clone(), &self.entries[band * self.size..][columns])
    }
}

pub(super) struct Matrices {
    pub(super) power_to_falling: Matrix,
    pub(super) falling_to_value: Matrix,
    pub(super) value_to_falling: Matrix,
    pub(super) falling_to_power: Matrix,
}

impl Matrices {
    pub(super) fn new(moduli: &Moduli, degree: usize) -> Self {
        let size = degree + 1;
        let times = |a: Lanes, b: Lanes| moduli.reduce(|lane| a[lane] * b[lane]);
        let mut factorials = vec![[1.0; LANES]; size];
        (1..size).for_each(|n| factorials[n] = times(factorials[n - 1], [n as f64; LANES]));
        let mut inverses = vec![moduli.inverse(factorials[degree]); size];
        (1..size).rev().for_each(|n| inverses[n - 1] = times(inverses[n], [n as f64; LANES]));

        let (mut falling_to_value, mut value_to_falling) =
            (Matrix::zero(size, false), Matrix::zero(size, false));
        for row in 0..size {
            for column in 0..=row {
                *falling_to_value.entry(row, column) = times(factorials[row], inverses[row - column]);
                let sign = if (row - column) % 2 == 0 { 1.0 } else { -1.0 };
                *value_to_falling.entry(row, column) =
                    times(inverses[column], inverses[row - column]).map(|entry| sign * entry);
            }
        }
        Self {
            power_to_falling: stirling(moduli, size, |row, _| row as f64),
            falling_to_value,
            value_to_falling,
            falling_to_power: stirling(moduli, size, |_, column| 1.0 - column as f64),
        }
    }
}

/// Stirling's numbers of either kind: each column is the one before it, shifted down, plus itself
/// times a weight.
fn stirling(moduli: &Moduli, size: usize, weight: impl Fn(usize, usize) -> f64) -> Matrix {
    let mut matrix = Matrix::zero(size, true);
    *matrix.entry(0, 0) = [1.0; LANES];
    for column in 1..size {
        for row in 1..=column {
            let (diagonal, beside) = (*matrix.entry(row - 1, column - 1), *matrix.entry(row, column - 1));
            *matrix.entry(row, column) =
                moduli.reduce(|lane| diagonal[lane] + weight(row, column) * beside[lane]);
        }
    }
    matrix
}
