//! Small dense matrices. What is computed here only guides the search, so its rounding is harmless.

#[derive(Clone)]
pub(super) struct Matrix {
    width: usize,
    values: Vec<f64>,
}

impl Matrix {
    pub(super) fn zero(height: usize, width: usize) -> Self {
        Self { width, values: vec![0.0; height * width] }
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn height(&self) -> usize {
        self.values.len() / self.width
    }

    #[inline(always)]
    pub(super) fn row(&self, index: usize) -> &[f64] {
        &self.values[index * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.values[index * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width)
    }

    /// Takes the values of a matrix of the same shape.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.values.copy_from_slice(&other.values);
    }

    pub(super) fn push(&mut self, row: impl Iterator<Item = f64>) {
        self.values.extend(row);
    }

    /// Makes a column 1 in one row and 0 in the others, by operations on the rows.
    #[inline(always)]
    pub(super) fn pivot(&mut self, row: usize, column: usize) {
        let (above, rest) = self.values.split_at_mut(row * self.width);
        let (chosen, below) = rest.split_at_mut(self.width);
        let inverse = chosen[column].recip();
        chosen.iter_mut().for_each(|value| *value *= inverse);
        chosen[column] = 1.0;
        for other in above.chunks_exact_mut(self.width).chain(below.chunks_exact_mut(self.width)) {
            let factor = other[column];
            if factor != 0.0 {
                other.iter_mut().zip(&*chosen).for_each(|(value, subtracted)| *value -= factor * subtracted);
            }
        }
    }

    /// Gauss–Jordan elimination with full pivoting in the first `columns`, until no pivot passes
    /// `least`. Returns the column that each row has solved for.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, columns: usize, least: f64) -> Vec<Option<usize>> {
        let mut solved = vec![None; self.height()];
        loop {
            let (mut best, mut greatest) = (None, least);
            for row in (0..solved.len()).filter(|&row| solved[row].is_none()) {
                for (column, value) in self.row(row)[..columns].iter().enumerate() {
                    if value.abs() > greatest {
                        (best, greatest) = (Some((row, column)), value.abs());
                    }
                }
            }
            let Some((row, column)) = best else { return solved };
            self.pivot(row, column);
            solved[row] = Some(column);
        }
    }
}
