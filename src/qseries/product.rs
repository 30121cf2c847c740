//! Products of series with long runs in q, from the kernels straight into q-polynomials.
//!
//! Such a product has so few pairs for each of its terms that a monomial for every term, as a
//! flattened product makes, would cost more than the arithmetic.

use super::{QPoly, QPower, QSeries};
use crate::algebra::word_form::{decode, encode};
use crate::algebra::{FiniteMap, Hashed, Semiring};
use crate::kernel::integers::{Integers, Words, with_words};
use crate::kernel::ntt::integers::Plan;
use crate::kernel::runs::{self, Run};
use crate::kernel::sparse::support::{Span, Support};
use crate::kernel::threads;
use crate::monomial::Indexed;
use crate::{Poly, Result};

/// Runs that are shorter than this on average are left to the flattened product.
const MIN_RUN: usize = 8;
/// So are runs with more than this many places for each term.
const MAX_PADDING: u64 = 2;
/// And so are fractions whose common denominator is this many bits longer than any single one.
const MAX_DENOMINATOR_GROWTH: u64 = 1024;
/// The most cells of a box, and pairs of runs, that are laid out in memory.
const MAX_CELLS: f64 = (1 << 26) as f64;
const MAX_RUN_PAIRS: f64 = (1 << 22) as f64;

/// Measured times in nanoseconds: of a cell of the box, and of each bit of its sum; of a pair of runs,
/// and of a pair of their places; and of a pair of words in the flattened product, on one thread.
const CELL: f64 = 5.0;
const CELL_BIT: f64 = 0.15;
const RUN_PAIR: f64 = 50.0;
const PLACE_PAIR: f64 = 0.5;
const FLATTENED_PAIR: f64 = 1.5;

type Terms<C> = FiniteMap<Indexed, QPoly<C>, Hashed>;

/// The terms of the product, or `None` if flattening is the better way to them.
pub(super) fn by_runs<C: Semiring>(left: &QSeries<C>, right: &QSeries<C>) -> Option<Result<Terms<C>>> {
    let is_square = std::ptr::eq(left, right);
    let first = Factor::new(left)?;
    let second = if is_square { None } else { Some(Factor::new(right)?) };
    let factors = [&first, second.as_ref().unwrap_or(&first)];
    let grid = Grid::new(&factors[0].spans, &factors[1].spans)?;
    let runs = factors.map(|factor| factor.runs(&grid));
    let places = runs.each_ref().map(|runs| runs.last().map_or(0, |run| run.values.end) as f64);
    let terms = factors.map(|factor| factor.integers.len() as f64);
    if (0..2).any(|side| places[side] > MAX_PADDING as f64 * terms[side]) {
        return None;
    }

    let bits = factors.map(|factor| factor.integers.max_bits() as f64);
    let sum_bits = bits[0] + bits[1] + terms[0].min(terms[1]).log2();
    let (cells, run_pairs) =
        (grid.lines as f64 * grid.line_len as f64, runs[0].len() as f64 * runs[1].len() as f64);
    let by_box = if cells <= MAX_CELLS { cells * (CELL + CELL_BIT * sum_bits) } else { f64::INFINITY };
    // A value is doubled in a square, and a sum has a sign.
    let fits = bits[0].max(bits[1]) <= 62.0 && sum_bits <= 126.0 && run_pairs <= MAX_RUN_PAIRS;
    let by_pairs =
        (run_pairs * RUN_PAIR + places[0] * places[1] * PLACE_PAIR) / if is_square { 2.0 } else { 1.0 };
    let by_pairs = if fits { by_pairs } else { f64::INFINITY };
    let words = bits.map(|bits| (bits / 64.0).ceil());
    let flattened = terms[0] * terms[1] * words[0] * words[1] * FLATTENED_PAIR / threads::count() as f64;
    if flattened < by_box.min(by_pairs) {
        return None;
    }

    let denominator = factors[0].denominator.times(&factors[1].denominator);
    let mut product = Collector { grid: &grid, denominator, lines: Vec::new() };
    let outcome = if by_box < by_pairs {
        let padded = |side: usize| factors[side].padded(&grid, &runs[side]);
        product.add_box(&padded(0), (!is_square).then(|| padded(1)).as_ref())
    } else {
        let values = [0, 1].map(|side| factors[side].words(&grid, &runs[side]));
        let mut receive = |line, first, sums: &[i128]| product.add_sums(line, first, sums);
        runs::multiply([&runs[0], &runs[1]], [&values[0], &values[1]], is_square, &mut receive)
    };
    Some(outcome.map(|()| product.finish()))
}

/// The exponents that a product can have: a line for each x-monomial, and a place on it for each power of q.
struct Grid {
    x: Vec<Span>,
    q: Span,
    lines: u64,
    line_len: u64,
}

impl Grid {
    /// `None` if an exponent overflows, or the lines cannot be numbered.
    fn new(left: &[Span], right: &[Span]) -> Option<Self> {
        let mut x: Vec<Span> = left.iter().zip(right).map(|(a, b)| a.plus(*b)).collect();
        x.iter()
            .all(|span| i32::try_from(span.low).is_ok() && i32::try_from(span.high).is_ok())
            .then_some(())?;
        let q = x.pop()?;
        let lines = x.iter().try_fold(1_u64, |lines, span| lines.checked_mul(span.steps() + 1))?;
        Some(Self { x, q, lines, line_len: q.steps() + 1 })
    }

    fn monomial(&self, mut line: u64) -> Indexed {
        let mut row = smallvec::SmallVec::<[i32; 8]>::from_elem(0, self.x.len());
        for (exponent, span) in row.iter_mut().zip(&self.x).rev() {
            *exponent = exponent_at(*span, line % (span.steps() + 1));
            line /= span.steps() + 1;
        }
        row.as_slice().into()
    }
}

#[inline]
fn exponent_at(span: Span, step: u64) -> i32 {
    (span.low + (step * span.stride) as i64) as i32
}

/// How many strides of a product's span an exponent lies above the least of its own factor.
#[inline]
fn step_of(exponent: i32, own: Span, product: Span) -> u64 {
    let distance = own.low.abs_diff(exponent.into());
    if product.stride > 1 { distance / product.stride } else { distance }
}

struct Factor<'a, C> {
    groups: Vec<(&'a Indexed, &'a QPoly<C>)>,
    /// Of each x, and then of q.
    spans: Vec<Span>,
    integers: Integers,
    denominator: C,
}

impl<'a, C: Semiring> Factor<'a, C> {
    fn new(series: &'a QSeries<C>) -> Option<Self> {
        if series.is_zero() || series.len() < MIN_RUN * series.terms.len() {
            return None;
        }
        let groups: Vec<_> = series.terms.iter().collect();
        let terms: Vec<_> = groups.iter().flat_map(|group| group.1.terms()).collect();
        let encoded = encode(terms.iter().map(|term| term.1), MAX_DENOMINATOR_GROWTH)?;
        let x = Support::new(series.num_x_variables(), groups.iter(), |(x, _), row| {
            row.iter_mut().zip(x.0.as_slice()).for_each(|(column, &exponent)| *column = exponent.into());
        });
        let q = Support::new(1, terms.iter(), |term, row| row[0] = term.0.0.into());
        let spans = [x.bounds().columns, q.bounds().columns].concat();
        Some(Self { groups, spans, integers: encoded.integers, denominator: encoded.denominator })
    }

    fn place(&self, grid: &Grid, q: &QPower) -> u64 {
        step_of(q.0, self.spans[grid.x.len()], grid.q)
    }

    /// One run for each x-monomial, gaps included, ascending.
    fn runs(&self, grid: &Grid) -> Vec<Run> {
        let mut end = 0_usize;
        let runs = self.groups.iter().map(|(x, polynomial)| {
            let exponents = x.0.as_slice().iter().copied().chain(std::iter::repeat(0));
            let columns = exponents.zip(&self.spans).zip(&grid.x);
            let line =
                columns.fold(0, |line, ((e, own), span)| line * (span.steps() + 1) + step_of(e, *own, *span));
            let mut places = polynomial.terms().map(|term| self.place(grid, term.0));
            let first = places.next().unwrap_or(0);
            let start = end;
            end = end.saturating_add((places.next_back().unwrap_or(first) - first + 1) as usize);
            Run { line, first, values: start..end }
        });
        runs.collect()
    }

    /// Calls `visit` with the run, the place and the integer of each term, ascending.
    fn for_each(&self, grid: &Grid, runs: &[Run], mut visit: impl FnMut(&Run, u64, Words<'_>)) {
        let mut integers = self.integers.iter();
        for (run, (_, polynomial)) in runs.iter().zip(&self.groups) {
            for ((q, _), integer) in polynomial.terms().zip(&mut integers) {
                visit(run, self.place(grid, q), integer);
            }
        }
    }

    /// The values of the runs, for integers that fit a word.
    fn words(&self, grid: &Grid, runs: &[Run]) -> Vec<i64> {
        let mut values = vec![0; runs.last().map_or(0, |run| run.values.end)];
        self.for_each(grid, runs, |run, place, integer| {
            values[run.values.start + (place - run.first) as usize] =
                integer.to_i128().map_or(0, |value| value as i64);
        });
        values
    }

    /// As a dense polynomial in one variable, line after line.
    fn padded(&self, grid: &Grid, runs: &[Run]) -> Integers {
        let lines = runs.last().map_or(0, |run| run.line + 1);
        let mut cells = Integers::with_capacity((lines * grid.line_len) as usize);
        self.for_each(grid, runs, |run, place, integer| {
            cells.pad_to((run.line * grid.line_len + place) as usize);
            cells.push(integer);
        });
        cells
    }
}

/// The terms of a product, as they arrive in ascending order.
struct Collector<'a, C> {
    grid: &'a Grid,
    denominator: C,
    lines: Vec<(u64, Vec<(QPower, C)>)>,
}

impl<C: Semiring> Collector<'_, C> {
    /// Adds the product of two padded factors, or the square of one.
    fn add_box(&mut self, left: &Integers, right: Option<&Integers>) -> Result<()> {
        let other = right.unwrap_or(left);
        let (len, line_len) = (left.len() + other.len() - 1, self.grid.line_len as usize);
        let product = Plan::new(left, other).run(left, right, 0..len)?;
        let mut sums = Vec::new();
        for (line, start) in (0..).zip((0..len).step_by(line_len)) {
            let range = start..len.min(start + line_len);
            if product.read_narrow(range.clone(), &mut sums) {
                self.add_sums(line, 0, &sums)?;
                continue;
            }
            let (mut terms, mut place) = (Vec::new(), 0);
            product.read(range, &mut |integer| {
                place += 1;
                self.push(&mut terms, place - 1, integer)
            })?;
            self.add_terms(line, terms);
        }
        Ok(())
    }

    fn add_sums(&mut self, line: u64, first: u64, sums: &[i128]) -> Result<()> {
        let mut terms = Vec::with_capacity(sums.iter().filter(|&&sum| sum != 0).count());
        for (&sum, place) in sums.iter().zip(first..).filter(|entry| *entry.0 != 0) {
            with_words(sum, |integer| self.push(&mut terms, place, integer))?;
        }
        self.add_terms(line, terms);
        Ok(())
    }

    #[inline(always)]
    fn push(&self, terms: &mut Vec<(QPower, C)>, place: u64, integer: Words<'_>) -> Result<()> {
        let coefficient = decode(integer, &self.denominator)?;
        if !coefficient.is_zero() {
            terms.push((QPower(exponent_at(self.grid.q, place)), coefficient));
        }
        Ok(())
    }

    fn add_terms(&mut self, line: u64, terms: Vec<(QPower, C)>) {
        match self.lines.last_mut() {
            _ if terms.is_empty() => {}
            Some((last, earlier)) if *last == line => earlier.extend(terms),
            _ => self.lines.push((line, terms)),
        }
    }

    fn finish(self) -> Terms<C> {
        let groups =
            self.lines.into_iter().map(|(line, terms)| (self.grid.monomial(line), Poly::from_sorted(terms)));
        FiniteMap::from_sorted(groups.collect())
    }
}
