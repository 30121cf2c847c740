//! The product tree of a list of points, which evaluates and interpolates at all of them at once.
//!
//! Each level is one vector with an entry per point, in which a node has the places of its points.
//! A node's polynomial is monic, and is kept without its leading 1.

use std::ops::Range;

use super::compose::expand_roots;
use super::division::quotient;
use super::product::{add_into, product, product_range};
use crate::Result;
use crate::algebra::Ring;
use crate::kernel::fill;

/// A leaf has this many points, for which the quadratic algorithms are the faster.
const LEAF: usize = 8;

/// A thread takes the nodes of at least this many points at a time.
const PIECE: usize = 1 << 12;

pub(super) struct Tree<'a, C> {
    points: &'a [C],
    /// From the leaves up.
    levels: Vec<Vec<C>>,
}

/// Makes the entries of one node, from the entries of the same places in each input.
type NodeTask<'a, C> = dyn Fn(&[&[C]], Range<usize>) -> Result<Vec<C>> + Sync + 'a;

/// A level with nodes of `width` points, the last perhaps of fewer. The first input has an entry per point.
fn for_each_node<C: Ring>(inputs: &[&[C]], width: usize, task: &NodeTask<'_, C>) -> Result<Vec<C>> {
    fill::build(C::THREAD_SAFE, inputs, inputs[0].len(), width.max(PIECE), &|inputs, piece, slots| {
        for start in piece.clone().step_by(width) {
            slots.extend(task(inputs, start..piece.end.min(start + width))?);
        }
        Ok(())
    })
}

/// The parts of a node that its two children have. The second may be empty.
fn children<C>(node: &[C], width: usize) -> (&[C], &[C]) {
    node.split_at(node.len().min(width / 2))
}

/// The coefficients of `factor · (x^k + lower)` from degree k on, and below the length of `factor`.
fn middle<C: Ring>(factor: &[C], lower: &[C]) -> Result<Vec<C>> {
    let mut middle = product_range(factor, lower, lower.len()..factor.len())?;
    add_into(&mut middle, factor)?;
    Ok(middle)
}

/// Horner's rule at every point in step, so that no product waits for the one before it.
pub(super) fn horner<C: Ring>(coefficients: &[C], points: &[C]) -> Result<Vec<C>> {
    let mut values = vec![coefficients.last().cloned().unwrap_or_else(C::zero); points.len()];
    for coefficient in coefficients.iter().rev().skip(1) {
        for (value, point) in values.iter_mut().zip(points) {
            let higher = std::mem::replace(value, coefficient.clone());
            value.try_add_product(&higher, point)?;
        }
    }
    Ok(values)
}

impl<'a, C: Ring> Tree<'a, C> {
    /// Builds levels until a node has `width` points, or all of them. The ring is commutative.
    pub(super) fn new(points: &'a [C], width: usize) -> Result<Self> {
        let leaves = for_each_node(&[points], LEAF, &|inputs, node| {
            let mut lower = vec![C::zero(); node.len()];
            expand_roots(&inputs[0][node], &mut lower).map(|()| lower)
        })?;
        let mut tree = Self { points, levels: vec![leaves] };
        while tree.top_width() < width.min(points.len()) {
            let width = 2 * tree.top_width();
            let level = for_each_node(&[tree.top()], width, &|inputs, node| {
                let (left, right) = children(&inputs[0][node.clone()], width);
                let mut lower = product(left, right)?;
                lower.resize(node.len(), C::zero());
                add_into(&mut lower[left.len()..], right)?;
                add_into(&mut lower[right.len()..], left)?;
                Ok(lower)
            })?;
            tree.levels.push(level);
        }
        Ok(tree)
    }

    /// The highest level: if it is a single node, the polynomial with all the points as roots.
    pub(super) fn top(&self) -> &[C] {
        &self.levels[self.levels.len() - 1]
    }

    fn top_width(&self) -> usize {
        LEAF << (self.levels.len() - 1)
    }

    /// Each level but the highest, with the width of the nodes above it.
    fn lower_levels(&self) -> impl DoubleEndedIterator<Item = (&[C], usize)> {
        let levels = self.levels[..self.levels.len() - 1].iter().enumerate();
        levels.map(|(height, level)| (&level[..], LEAF << (height + 1)))
    }

    /// The values of a polynomial f that is not zero, by Bernstein's scaled remainders: a node M of
    /// k points holds the first k terms of f/M after the point, and a child's follow by one product.
    pub(super) fn evaluate(&self, coefficients: &[C]) -> Result<Vec<C>> {
        let mut fractions = for_each_node(&[self.top(), coefficients], self.top_width(), &|inputs, node| {
            let scaled = [&vec![C::zero(); node.len()], inputs[1]].concat();
            let mut terms = quotient(&scaled, &[&inputs[0][node.clone()], &[C::one()]].concat())?;
            terms.resize(node.len(), C::zero());
            Ok(terms)
        })?;
        for (level, width) in self.lower_levels().rev() {
            fractions = for_each_node(&[&fractions, level], width / 2, &|inputs, node| {
                let start = node.start / width * width;
                let parent = start..inputs[0].len().min(start + width);
                let (left, right) = children(&inputs[1][parent.clone()], width);
                middle(&inputs[0][parent], if node.start == start { right } else { left })
            })?;
        }
        for_each_node(&[&fractions, &self.levels[0], self.points], LEAF, &|inputs, node| {
            let [fraction, lower, points] = [0, 1, 2].map(|input| &inputs[input][node.clone()]);
            let mut remainder = product_range(fraction, lower, node.len()..2 * node.len())?;
            add_into(&mut remainder, fraction)?;
            horner(&remainder, points)
        })
    }

    /// The sum over the points of `weight · M / (x − point)`, where M is the top, a single node.
    pub(super) fn combine(&self, weights: &[C]) -> Result<Vec<C>> {
        let mut sums = for_each_node(&[weights, &self.levels[0], self.points], LEAF, &|inputs, node| {
            let [weights, lower, points] = [0, 1, 2].map(|input| &inputs[input][node.clone()]);
            // Synthetic division by every point in step, from the top coefficient down.
            let (mut sums, mut terms) = (vec![C::zero(); node.len()], weights.to_vec());
            for (sum, coefficient) in sums.iter_mut().zip(lower).rev() {
                for ((term, point), weight) in terms.iter_mut().zip(points).zip(weights) {
                    sum.try_add_in_place(term)?;
                    *term = term.try_times(point)?;
                    term.try_add_product(weight, coefficient)?;
                }
            }
            Ok(sums)
        })?;
        for (level, width) in self.lower_levels() {
            sums = for_each_node(&[&sums, level], width, &|inputs, node| {
                let [(left_sum, right_sum), (left, right)] =
                    [0, 1].map(|input| children(&inputs[input][node.clone()], width));
                let mut sum = product(left_sum, right)?;
                sum.resize(node.len(), C::zero());
                add_into(&mut sum, &product(right_sum, left)?)?;
                add_into(&mut sum[right.len()..], left_sum)?;
                add_into(&mut sum[left.len()..], right_sum)?;
                Ok(sum)
            })?;
        }
        Ok(sums)
    }
}
