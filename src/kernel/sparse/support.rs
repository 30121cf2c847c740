//! The exponents of a polynomial as a matrix, and what their bounds say about a product.

use smallvec::SmallVec;

use crate::kernel::modular::gcd;

/// How rows of exponents compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Lex,
    GradedLex,
    GradedRevLex,
}

/// One row of exponents for each term. Every exponent fits 33 bits with its sign.
#[derive(Clone, Debug)]
pub(crate) struct Support {
    width: usize,
    len: usize,
    exponents: Vec<i64>,
}

impl Support {
    /// Each item writes its row.
    pub(crate) fn new<T>(
        width: usize,
        items: impl ExactSizeIterator<Item = T>,
        write: impl Fn(T, &mut [i64]),
    ) -> Self {
        let len = items.len();
        let mut exponents = vec![0; width * len];
        for (index, item) in items.enumerate() {
            write(item, &mut exponents[index * width..][..width]);
        }
        Self { width, len, exponents }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[i64] {
        &self.exponents[index * self.width..][..self.width]
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[i64]> + Clone {
        (0..self.len).map(|index| self.row(index))
    }

    /// The bounds of a support that has at least one row.
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::new(self.width, self.rows(), |source, row| row.copy_from_slice(source))
    }
}

/// The arithmetic progression `low, low + stride, …, high`. The stride of a single value is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) low: i64,
    pub(crate) high: i64,
    pub(crate) stride: u64,
}

impl Span {
    fn point(value: i64) -> Self {
        Self { low: value, high: value, stride: 0 }
    }

    #[inline(always)]
    fn include(&mut self, value: i64) {
        if self.stride != 1 && value != self.low {
            self.stride = common_stride(value.abs_diff(self.low), self.stride);
        }
        self.low = self.low.min(value);
        self.high = self.high.max(value);
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            low: self.low + other.low,
            high: self.high + other.high,
            stride: common_stride(self.stride, other.stride),
        }
    }

    fn multiple(self, count: u32) -> Self {
        let scale = |value: i64| value.saturating_mul(count.into());
        Self { low: scale(self.low), high: scale(self.high), stride: self.stride }
    }

    /// The number of strides from `low` to `high`.
    pub(crate) fn steps(self) -> u64 {
        if self.stride <= 1 {
            self.high.abs_diff(self.low)
        } else {
            self.high.abs_diff(self.low) / self.stride
        }
    }
}

#[inline]
fn common_stride(a: u64, b: u64) -> u64 {
    match a.min(b) {
        0 => a.max(b),
        1 => 1,
        _ => gcd(a.into(), b.into()) as u64,
    }
}

/// The span of each exponent, and of the total degree.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub(crate) columns: SmallVec<[Span; 6]>,
    pub(crate) degree: Span,
}

impl Bounds {
    /// The bounds of one or more rows. Each item writes its row.
    #[inline(always)]
    pub(crate) fn new<T>(
        width: usize,
        mut items: impl Iterator<Item = T>,
        write: impl Fn(T, &mut [i64]),
    ) -> Self {
        let mut buffer = SmallVec::<[i64; 16]>::from_elem(0, width);
        let row = &mut buffer[..width];
        items.next().into_iter().for_each(|first| write(first, row));
        let mut columns: SmallVec<[Span; 6]> = row.iter().map(|&exponent| Span::point(exponent)).collect();
        let (spans, mut degree) = (&mut columns[..width], Span::point(row.iter().sum()));
        for item in items {
            write(item, row);
            spans.iter_mut().zip(&*row).for_each(|(span, &exponent)| span.include(exponent));
            degree.include(row.iter().sum());
        }
        Self { columns, degree }
    }

    /// The bounds of a product.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let columns = self.columns.iter().zip(&other.columns).map(|(a, b)| a.plus(*b)).collect();
        Self { columns, degree: self.degree.plus(other.degree) }
    }

    /// The bounds of a power.
    pub(crate) fn multiple(&self, count: u32) -> Self {
        let columns = self.columns.iter().map(|span| span.multiple(count)).collect();
        Self { columns, degree: self.degree.multiple(count) }
    }

    /// Whether every exponent lies in `least..=greatest`.
    pub(crate) fn within(&self, least: i64, greatest: i64) -> bool {
        self.columns.iter().all(|span| least <= span.low && span.high <= greatest)
    }

    /// The number of points in the box, less an axis where the total degree decides that axis.
    pub(crate) fn box_size(&self) -> f64 {
        let sizes = self.columns.iter().map(|span| span.steps() as f64 + 1.0);
        let degrees = self.degree.steps() as f64 + 1.0;
        sizes.clone().product::<f64>() * (degrees / sizes.fold(1.0, f64::max)).min(1.0)
    }

    /// An upper bound on the number of terms: the smaller of the box and the simplex.
    pub(crate) fn max_terms(&self) -> f64 {
        let varying = self.columns.iter().filter(|span| span.stride != 0);
        let Some(least_stride) = varying.clone().map(|span| span.stride).min() else { return 1.0 };
        let corner: f64 = self.columns.iter().map(|span| span.low as f64).sum();
        let reach = ((self.degree.high as f64 - corner) / least_stride as f64).floor();
        let dimension = (varying.count() - usize::from(self.degree.stride == 0)) as f64;
        self.box_size().min(binomial(reach + dimension, dimension))
    }
}

/// C(`n`, `k`) for whole numbers `k ≤ n`: exact below 2^40 or so, and infinite beyond `f64`.
pub(crate) fn binomial(n: f64, k: f64) -> f64 {
    let (mut value, mut factor) = (1.0_f64, 1.0);
    let fewer = k.min(n - k);
    // The value at least doubles with each factor, so this ends within 1,024 rounds.
    while factor <= fewer && value.is_finite() {
        value = (value * (n - fewer + factor) / factor).round();
        factor += 1.0;
    }
    value
}
