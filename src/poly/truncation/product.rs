//! The part of a product that lies within bounds on degrees.
//!
//! The table of all pairs of terms is cut into blocks by degree. A block that lies outside the bounds
//! is skipped, and one that lies largely inside goes to the ordinary product.

use super::filter::{Band, extremes};
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::{Flat, Multiplicative, Semiring, Storage};
use crate::kernel::random::Random;
use crate::monomial::Monomial;
use crate::poly::Poly;
use crate::{ErrorKind, Result};

/// A block of at most this many pairs is not worth setting up a product for.
const MAX_DIRECT_PAIRS: usize = 64;
/// How many pairs of a block are drawn to judge how much of it is wanted.
const SAMPLES: usize = 64;
/// A block is multiplied whole if this many samples are wanted. It is well under half, so that a
/// series times a series, cut at their common length, stays one product and can use a transform.
const MIN_WANTED_SAMPLES: usize = 20;

impl<C: Semiring, M: Monomial, B: Storage> Poly<C, M, B> {
    /// The terms of the product that every band admits.
    pub(super) fn product_within(&self, other: &Self, bands: &[Band<M>]) -> Result<Self> {
        if bands.is_empty() {
            return self.try_times(other);
        }
        let factors = [self, other].map(|factor| Factor::new(factor, bands));
        let mut blocks = Blocks { factors: &factors, bands, random: Random::new(), terms: Vec::new() };
        let summed = blocks.add_all([self, other].map(|factor| (0..factor.len()).collect()));
        match summed.and_then(|()| Self::try_from_terms(blocks.terms)) {
            // Blocks that would have cancelled may overflow on their own.
            Err(error) if error.kind() == ErrorKind::Overflow => {
                let mut product = self.try_times(other)?;
                product.retain(|monomial, _| bands.iter().all(|band| band.admits(monomial)));
                Ok(product)
            }
            product => product,
        }
    }
}

struct Factor<'a, C, M> {
    terms: Vec<(&'a M, &'a C)>,
    /// For each band, the degree of each term.
    degrees: Vec<Vec<i64>>,
}

impl<'a, C: Semiring, M: Monomial> Factor<'a, C, M> {
    fn new<B: Storage>(polynomial: &'a Poly<C, M, B>, bands: &[Band<M>]) -> Self {
        let terms: Vec<_> = polynomial.terms().collect();
        let degrees = bands.iter().map(|band| terms.iter().map(|term| (band.degree)(term.0)).collect());
        Self { degrees: degrees.collect(), terms }
    }

    fn range(&self, band: usize, indices: &[usize]) -> Option<(i64, i64)> {
        extremes(indices.iter().map(|&index| self.degrees[band][index]))
    }

    fn part(&self, indices: &[usize]) -> Poly<C, M, Flat> {
        let terms = indices.iter().map(|&index| self.terms[index]);
        Poly::from_sorted(
            terms.map(|(monomial, coefficient)| (monomial.clone(), coefficient.clone())).collect(),
        )
    }
}

/// Ascending indices of terms of the left factor and of the right one.
type Block = [Vec<usize>; 2];

/// A place to divide a block: the terms of one side, at a degree of one band.
struct Cut {
    band: usize,
    side: usize,
    range: (i64, i64),
}

struct Blocks<'a, C, M> {
    factors: &'a [Factor<'a, C, M>; 2],
    bands: &'a [Band<M>],
    random: Random,
    terms: Vec<(M, C)>,
}

impl<C: Semiring, M: Monomial> Blocks<'_, C, M> {
    fn add_all(&mut self, whole: Block) -> Result<()> {
        let (mut blocks, mut collected) = (vec![whole], 0);
        while let Some(mut block) = blocks.pop() {
            // Like terms are collected each time the list has doubled, so memory follows the result.
            if self.terms.len() > 2 * collected {
                collect_like_keys(&mut self.terms)?;
                collected = self.terms.len();
            }
            self.prune(&mut block);
            if block[0].len().saturating_mul(block[1].len()) <= MAX_DIRECT_PAIRS {
                self.add_pairs(&block)?;
                continue;
            }
            let Some(Cut { band, side, range: (low, high) }) = self.widest_cut(&block) else {
                self.add_product(&block)?;
                continue;
            };
            if self.is_largely_wanted(&block) {
                match self.add_product(&block) {
                    // The term at fault may be one that is not wanted.
                    Err(error) if error.kind() == ErrorKind::Overflow => {}
                    outcome => {
                        outcome?;
                        continue;
                    }
                }
            }
            let (degrees, middle) = (&self.factors[side].degrees[band], low + (high - low) / 2);
            let mut upper = block.clone();
            upper[side].retain(|&index| degrees[index] > middle);
            block[side].retain(|&index| degrees[index] <= middle);
            blocks.extend([upper, block]);
        }
        Ok(())
    }

    /// Drops the terms that no term of the other side brings into a band.
    fn prune(&self, block: &mut Block) {
        for (index, band) in self.bands.iter().enumerate() {
            for side in [0, 1] {
                let Some((low, high)) = self.factors[1 - side].range(index, &block[1 - side]) else { return };
                let degrees = &self.factors[side].degrees[index];
                block[side].retain(|&term| band.meets(degrees[term] + low, degrees[term] + high));
            }
        }
    }

    /// The widest range of degrees among the bands that the block crosses, if it crosses any.
    fn widest_cut(&self, block: &Block) -> Option<Cut> {
        let crossed = self.bands.iter().enumerate().filter_map(|(index, band)| {
            let (left, right) =
                (self.factors[0].range(index, &block[0])?, self.factors[1].range(index, &block[1])?);
            let cuts = [(0, left), (1, right)].map(|(side, range)| Cut { band: index, side, range });
            (!band.contains(left.0 + right.0, left.1 + right.1)).then_some(cuts)
        });
        crossed.flatten().max_by_key(|cut| cut.range.1 - cut.range.0)
    }

    fn is_wanted(&self, left: usize, right: usize) -> bool {
        self.bands.iter().enumerate().all(|(index, band)| {
            let degree = self.factors[0].degrees[index][left] + self.factors[1].degrees[index][right];
            band.contains(degree, degree)
        })
    }

    fn is_largely_wanted(&mut self, block: &Block) -> bool {
        let wanted = (0..SAMPLES).filter(|_| {
            let [left, right] =
                block.each_ref().map(|side| side[self.random.below(side.len() as u64) as usize]);
            self.is_wanted(left, right)
        });
        wanted.count() >= MIN_WANTED_SAMPLES
    }

    fn add_pairs(&mut self, [lefts, rights]: &Block) -> Result<()> {
        for &left in lefts {
            for &right in rights {
                if self.is_wanted(left, right) {
                    let (left, right) = (self.factors[0].terms[left], self.factors[1].terms[right]);
                    self.terms.push((left.0.try_times(right.0)?, left.1.try_times(right.1)?));
                }
            }
        }
        Ok(())
    }

    fn add_product(&mut self, [lefts, rights]: &Block) -> Result<()> {
        let product = self.factors[0].part(lefts).try_times(&self.factors[1].part(rights))?;
        let bands = self.bands;
        self.terms.extend(product.into_iter().filter(|term| bands.iter().all(|band| band.admits(&term.0))));
        Ok(())
    }
}
