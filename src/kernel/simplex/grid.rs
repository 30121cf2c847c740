//! The points of a simplex in lexicographic order, and passes of a matrix along each of its axes.
//!
//! A pass reads lines along the first axis and writes them as lines along the last, which rotates
//! the axes. After one pass per axis, each has been transformed and all are back in place.

use std::array::from_fn;

use super::MAX_ADDENDS;
use super::lanes::{LANES, Moduli, Stored, load, store};
use super::matrices::{BAND, Matrix};
use crate::kernel::{memory, threads, vector};

/// A pass is shared between threads in parts of about this many points.
const PART_POINTS: usize = 4096;

pub(super) struct Grid {
    /// `counts[k][r]` is the number of points with `k` coordinates that add up to at most `r`.
    counts: Vec<Vec<usize>>,
    /// The length of each line along the last axis.
    lines: Vec<u16>,
    parts: Vec<Part>,
}

/// Consecutive lines.
struct Part {
    lines: std::ops::Range<usize>,
    points: usize,
    /// Where a pass reads entry `t` of the first line that has one: a position whose first
    /// coordinate is `t`. Later lines read the positions that follow it.
    sources: Vec<usize>,
}

impl Grid {
    pub(super) fn new(dimension: usize, degree: usize) -> Self {
        let mut counts = vec![vec![1; degree + 1]];
        for k in 0..dimension {
            let sums = counts[k].iter().scan(0, |sum, count| Some(*sum + count).inspect(|&next| *sum = next));
            counts.push(sums.collect());
        }
        let mut lines = vec![degree as u16 + 1];
        for _ in 1..dimension {
            lines = lines.iter().flat_map(|&len| (1..=len).rev()).collect();
        }
        let mut sources: Vec<usize> =
            (0..=degree).map(|t| counts[dimension][degree] - counts[dimension][degree - t]).collect();
        let (mut parts, mut end) = (Vec::new(), 0);
        while end < lines.len() {
            let mut part = Part { lines: end..end, points: 0, sources: sources.clone() };
            while end < lines.len() && part.points < PART_POINTS {
                sources[..lines[end].into()].iter_mut().for_each(|source| *source += 1);
                part.points += usize::from(lines[end]);
                end += 1;
            }
            part.lines.end = end;
            parts.push(part);
        }
        Self { counts, lines, parts }
    }

    fn dimension(&self) -> usize {
        self.counts.len() - 1
    }

    pub(super) fn degree(&self) -> usize {
        self.counts[0].len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.counts[self.dimension()][self.degree()]
    }

    pub(super) fn zeros(&self) -> Vec<Stored> {
        let mut zeros = memory::with_capacity(self.len());
        zeros.resize(self.len(), [0.0; LANES]);
        zeros
    }

    #[inline]
    pub(super) fn position(&self, coordinates: impl Iterator<Item = usize>) -> usize {
        let (mut position, mut rest) = (0, self.degree());
        for (coordinate, counts) in coordinates.zip(self.counts.iter().rev()) {
            position += counts[rest] - counts[rest - coordinate];
            rest -= coordinate;
        }
        position
    }

    pub(super) fn point_at(&self, mut position: usize) -> Point {
        let mut point = Point { coordinates: vec![0; self.dimension()], rest: self.degree() };
        for (coordinate, counts) in point.coordinates.iter_mut().zip(self.counts.iter().rev().skip(1)) {
            while position >= counts[point.rest] {
                position -= counts[point.rest];
                (*coordinate, point.rest) = (*coordinate + 1, point.rest - 1);
            }
        }
        point
    }

    /// The entries of a smaller grid at their places in this one, with zeros elsewhere.
    pub(super) fn embed(&self, small: &Self, entries: &[Stored]) -> Vec<Stored> {
        let (mut embedded, mut point) = (self.zeros(), small.point_at(0));
        for &entry in entries {
            embedded[self.position(point.coordinates())] = entry;
            point.advance();
        }
        embedded
    }

    /// Applies `matrix` along every axis.
    pub(super) fn transform(
        &self,
        moduli: &Moduli,
        matrix: &Matrix,
        entries: &mut Vec<Stored>,
        spare: &mut Vec<Stored>,
        parallel: bool,
    ) {
        if spare.len() != self.len() {
            *spare = self.zeros();
        }
        for _ in 0..self.dimension() {
            let mut unclaimed = &mut spare[..];
            let mut outputs: Vec<_> =
                self.parts.iter().filter_map(|part| unclaimed.split_off_mut(..part.points)).collect();
            threads::for_each(parallel, &mut outputs, |index, output| {
                let part = &self.parts[index];
                vector::dispatch(
                    #[inline(always)]
                    || pass(moduli, matrix, &self.lines[part.lines.clone()], &part.sources, entries, output),
                );
            });
            std::mem::swap(entries, spare);
        }
    }
}

#[inline(always)]
fn pass(
    moduli: &Moduli,
    matrix: &Matrix,
    lines: &[u16],
    first_sources: &[usize],
    input: &[Stored],
    mut output: &mut [Stored],
) {
    let (moduli, mut sources, mut line) = (*moduli, [0; MAX_ADDENDS], [[0.0; LANES]; MAX_ADDENDS]);
    sources[..first_sources.len()].copy_from_slice(first_sources);
    for len in lines.iter().map(|&len| usize::from(len)) {
        // A factor fills only a corner of the grid, so many lines end in zeros.
        let mut used = 0;
        for (index, (entry, source)) in line.iter_mut().zip(&mut sources[..len]).enumerate() {
            let stored = input[*source];
            (*entry, *source) = (load(stored), *source + 1);
            used = if bytemuck::cast::<Stored, u128>(stored) != 0 { index + 1 } else { used };
        }
        for band in 0..len.div_ceil(BAND) {
            let (columns, weights) = matrix.band(band, used);
            let mut sums = [[0.0; LANES]; BAND];
            for (entry, weights) in line[columns].iter().zip(weights) {
                sums = from_fn(|row| from_fn(|lane| sums[row][lane] + weights[row][lane] * entry[lane]));
            }
            let results: [Stored; BAND] = from_fn(|row| store(moduli.reduce(|lane| sums[row][lane])));
            // A whole band may spill into the next line, which then overwrites it.
            match output[band * BAND..].first_chunk_mut() {
                Some(whole) => *whole = results,
                None => {
                    output[band * BAND..].iter_mut().zip(results).for_each(|(entry, result)| *entry = result)
                }
            }
        }
        output = &mut output[len..];
    }
}

/// A point that walks through the grid in order.
pub(super) struct Point {
    coordinates: Vec<usize>,
    /// The degree less the sum of the coordinates.
    rest: usize,
}

impl Point {
    #[inline(always)]
    pub(super) fn coordinates(&self) -> impl Iterator<Item = usize> {
        self.coordinates.iter().copied()
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        for coordinate in self.coordinates.iter_mut().rev() {
            if self.rest > 0 {
                (*coordinate, self.rest) = (*coordinate + 1, self.rest - 1);
                return;
            }
            self.rest += std::mem::take(coordinate);
        }
    }
}
