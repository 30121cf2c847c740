//! The product of integer polynomials that are dense up to a total degree.
//!
//! A polynomial of total degree `d` is determined by its values at the points of ℕⁿ whose coordinates
//! add up to at most `d`: as many points as it has monomials. Moving between coefficients and those
//! values takes two triangular passes per axis, through the basis of falling factorials (van der
//! Hoeven and Schost, "Multi-point evaluation in higher dimensions"). So the product is: evaluate
//! both, multiply pointwise, interpolate; modulo enough primes to recover the integers.

mod grid;
mod lanes;
mod matrices;
mod remainders;

use std::ops::Range;

use super::integers::{Integers, Words};
use super::sparse::packing::{Digit, Keys};
use super::sparse::support::binomial;
use super::threads;
use crate::Result;
use grid::Grid;
use lanes::{LANES, Moduli, PRIME_BITS, Stored};
use matrices::Matrices;
use remainders::Remainders;

/// Sums of this many products of residues are exact in an `f64`, with a bit to spare.
const MAX_ADDENDS: usize = 256;
/// The residues of all the points take at most this many bytes.
const MAX_BYTES: f64 = (1_u64 << 32) as f64;
/// Below this many points, a pass is over before a second thread would have started.
const MIN_PARALLEL_POINTS: usize = 8192;

/// How many batches of primes a product needs, unless it is beyond this method.
pub(crate) fn batch_count(dimension: usize, degree: u64, bits: f64) -> Option<usize> {
    // Two more bits leave room for the sign, and for residues that are a little off centre.
    let batches = ((bits + 2.0) / (PRIME_BITS * LANES as f64)).ceil();
    let bytes = binomial(degree as f64 + dimension as f64, dimension as f64)
        * (batches + 2.0)
        * size_of::<Stored>() as f64;
    let fits = dimension > 0
        && degree < MAX_ADDENDS as u64
        && batches <= (MAX_ADDENDS / LANES) as f64
        && bytes <= MAX_BYTES;
    fits.then_some(batches as usize)
}

/// The greatest sum of the digits of a term.
pub(crate) fn degree(digits: &[Digit], keys: &Keys) -> u64 {
    keys.iter().map(|key| digits.iter().map(|digit| digit.read(key)).sum()).max().unwrap_or(0)
}

/// The coefficients of a product, as residues.
pub(crate) struct Product {
    grid: Grid,
    /// For each batch of primes, the residues at each point.
    residues: Vec<Vec<Stored>>,
    remainders: Remainders,
}

impl Product {
    /// Multiplies two factors, or squares one. [`batch_count`] gives `batches`.
    pub(crate) fn new(digits: &[Digit], factors: &[(&Keys, &Integers)], batches: usize) -> Self {
        let dimension = digits.len();
        let small: Vec<Grid> =
            factors.iter().map(|factor| Grid::new(dimension, degree(digits, factor.0) as usize)).collect();
        let grid = Grid::new(dimension, small[0].degree() + small[small.len() - 1].degree());
        let primes = lanes::primes(batches * LANES);
        let parallel = grid.len() >= MIN_PARALLEL_POINTS;
        let mut residues = vec![Vec::new(); batches];
        // Whole batches share out with no waiting between passes, if there are enough of them.
        let by_batch = batches.is_multiple_of(threads::count()) || batches > 4 * threads::count();
        threads::for_each(
            by_batch && grid.len() * batches >= MIN_PARALLEL_POINTS / 8,
            &mut residues,
            |batch, residues| {
                let moduli = Moduli::new(primes.as_chunks().0[batch]);
                let matrices = Matrices::new(&moduli, grid.degree());
                let parallel = parallel && !by_batch;
                let mut values: Vec<(Vec<Stored>, Vec<Stored>)> = vec![Default::default(); factors.len()];
                let by_factor = factors.len() == threads::count();
                threads::for_each(parallel && by_factor, &mut values, |index, (values, spare)| {
                    let ((keys, integers), small, parallel) =
                        (factors[index], &small[index], parallel && !by_factor);
                    let mut coefficients = small.zeros();
                    for (key, integer) in keys.iter().zip(integers.iter()) {
                        coefficients[small.position(digits.iter().map(|digit| digit.read(key) as usize))] =
                            moduli.residues(integer);
                    }
                    small.transform(&moduli, &matrices.power_to_falling, &mut coefficients, spare, parallel);
                    *values = grid.embed(small, &coefficients);
                    grid.transform(&moduli, &matrices.falling_to_value, values, spare, parallel);
                });
                let (mut product, mut spare) = values.swap_remove(0);
                moduli.multiply_pointwise(&mut product, values.first().map(|other| &other.0[..]));
                grid.transform(&moduli, &matrices.value_to_falling, &mut product, &mut spare, parallel);
                grid.transform(&moduli, &matrices.falling_to_power, &mut product, &mut spare, parallel);
                *residues = product;
            },
        );
        Self { grid, residues, remainders: Remainders::new(&primes) }
    }

    /// The number of points, which bounds the number of terms.
    pub(crate) fn len(&self) -> usize {
        self.grid.len()
    }

    /// Appends the digits of the points at the given positions, which ascend lexicographically.
    pub(crate) fn push_points(&self, positions: Range<usize>, digits: &mut Vec<u8>) {
        let mut point = self.grid.point_at(positions.start);
        for _ in positions {
            digits.extend(point.coordinates().map(|coordinate| coordinate as u8));
            point.advance();
        }
    }

    /// Calls `visit` with the coefficient at each of the given positions.
    #[inline]
    pub(crate) fn for_each_coefficient(
        &self,
        positions: Range<usize>,
        visit: impl FnMut(Words<'_>) -> Result<()>,
    ) -> Result<()> {
        self.remainders.for_each(&self.residues, positions, visit)
    }
}
