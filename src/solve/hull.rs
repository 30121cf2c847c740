//! Discarding and narrowing a box by Bernstein coefficients: the projected polyhedron method.
//!
//! One tensor over all the variables grows exponentially, and is mostly redundant for a sparse
//! system. So the monomials are shared out among small tensors, whose control points add up.

use super::interval::Interval;
use super::layout::Layout;
use super::model::Forms;
use crate::basis::lanes::{Lanes, Number, keep_loop_scalar};
use crate::basis::tensor::Axis;
use crate::kernel::vector::dispatch;

/// The most coefficients in a tensor over several variables.
const MAX_BLOCK_LEN: usize = 256;

/// How many forms are converted side by side.
const LANES: usize = 8;

/// More than the rounding in a crossing of the axis, as a part of the side.
const CROSSING_MARGIN: f64 = 8.0 * f64::EPSILON;

type Values = Lanes<f64, LANES>;

struct Block {
    axes: Vec<(usize, Axis)>,
    len: usize,
    /// Each monomial that this tensor takes, and its offset.
    members: Vec<(usize, usize)>,
}

pub(super) struct Blocks {
    blocks: Vec<Block>,
    /// Monomials in too many variables for a tensor. Each is bounded by itself.
    loose: Vec<usize>,
}

impl Blocks {
    pub(super) fn new(layout: &Layout) -> Self {
        let set_of =
            |index: usize| layout.monomials[index].powers.iter().fold(0_u64, |set, power| set | 1 << power.0);
        let members_of = |set: u64| (0..layout.unknowns()).filter(move |variable| set >> variable & 1 == 1);
        let fits = |set: u64| {
            let len = members_of(set)
                .fold(1_usize, |len, variable| len.saturating_mul(layout.degrees[variable] + 1));
            set.count_ones() == 1 || len <= MAX_BLOCK_LEN
        };
        let mut order: Vec<usize> = (1..layout.monomials.len()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(layout.monomials[index].powers.len()));
        let (mut groups, mut loose) = (Vec::<(u64, Vec<usize>)>::new(), Vec::new());
        for (index, set) in order.into_iter().map(|index| (index, set_of(index))) {
            if !fits(set) {
                loose.push(index);
                continue;
            }
            let holding = groups.iter().position(|group| group.0 & set == set);
            match holding
                .or_else(|| groups.iter().position(|group| group.0 & set != 0 && fits(group.0 | set)))
            {
                Some(group) => {
                    groups[group].0 |= set;
                    groups[group].1.push(index);
                }
                None => groups.push((set, vec![index])),
            }
        }
        let block = |(set, members): (u64, Vec<usize>)| {
            let degrees: Vec<usize> = members_of(set).map(|variable| layout.degrees[variable]).collect();
            let axes: Vec<_> =
                members_of(set).zip((0..degrees.len()).map(|axis| Axis::of(&degrees, axis))).collect();
            let stride = |variable: usize| axes[axes.partition_point(|axis| axis.0 < variable)].1.stride;
            let offset = |index: usize| {
                layout.monomials[index].powers.iter().map(|&(x, k)| stride(x) * k as usize).sum()
            };
            let members = members.into_iter().map(|index| (index, offset(index))).collect();
            Block { len: axes[0].1.block(), axes, members }
        };
        Self { blocks: groups.into_iter().map(block).collect(), loose }
    }

    /// Narrows the range of each t to where every form may vanish; `None` if there is no such place.
    pub(super) fn narrow(&self, layout: &Layout, forms: &Forms, ranges: &mut [Interval]) -> Option<()> {
        let mut polygon = Vec::new();
        for first in (0..forms.errors.len()).step_by(LANES) {
            let shadows = dispatch(
                #[inline(always)]
                || self.project(layout, forms, first),
            );
            for (lane, error) in forms.errors[first..].iter().take(LANES).enumerate() {
                for (range, shadow) in ranges.iter_mut().zip(&shadows) {
                    for (side, sign) in [(0, 1.0), (1, -1.0)] {
                        polygon.clear();
                        polygon.extend(shadow.iter().map(|ends| sign * ends[side].0[lane] - error));
                        let low = first_crossing(&polygon)?;
                        polygon.reverse();
                        *range = range.meet(Interval { low, high: -first_crossing(&polygon)? })?;
                    }
                }
            }
        }
        Some(())
    }

    /// For each variable and each index along it, the least and the greatest control point of the forms
    /// from `first` on, one in each lane.
    #[inline(always)]
    fn project(&self, layout: &Layout, forms: &Forms, first: usize) -> Vec<Vec<[Values; 2]>> {
        let (zero, last) = (Values::lift(&0.0), forms.errors.len() - 1);
        let rows: [&[f64]; LANES] =
            std::array::from_fn(|lane| forms.coefficients.row(last.min(first + lane)));
        let column = |monomial: usize| Lanes(std::array::from_fn(|lane| rows[lane][monomial]));
        let mut base = [column(0), column(0)];
        for &monomial in &self.loose {
            let size = Lanes(column(monomial).0.map(f64::abs));
            base = [base[0].add(&size.mul(&Values::lift(&-1.0))), base[1].add(&size)];
        }
        let mut shadows: Vec<_> =
            layout.degrees.iter().map(|degree| vec![base.clone(); degree + 1]).collect();
        let (mut tensor, mut own) = (Vec::new(), Vec::new());
        for block in &self.blocks {
            tensor.clear();
            tensor.resize(block.len, zero.clone());
            for &(monomial, offset) in &block.members {
                tensor[offset] = column(monomial);
            }
            for &(_, axis) in &block.axes {
                to_bernstein(&mut tensor, axis);
            }
            let whole = extremes(&tensor, empty());
            let mut axes = block.axes.iter().peekable();
            for (variable, shadow) in shadows.iter_mut().enumerate() {
                own.clear();
                if let Some((_, axis)) = axes.next_if(|axis| axis.0 == variable) {
                    own.resize(axis.len, empty());
                    for slab in tensor.chunks_exact(axis.block()) {
                        for (index, ends) in own.iter_mut().enumerate() {
                            *ends = extremes(&slab[index * axis.stride..][..axis.stride], ends.clone());
                        }
                    }
                }
                for (index, ends) in shadow.iter_mut().enumerate() {
                    let part = own.get(index).unwrap_or(&whole);
                    *ends = [ends[0].add(&part[0]), ends[1].add(&part[1])];
                    keep_loop_scalar();
                }
            }
        }
        shadows
    }
}

/// The least t at which the convex hull of points, evenly spaced over `[−1, 1]`, is not above zero.
fn first_crossing(heights: &[f64]) -> Option<f64> {
    let first = heights.iter().position(|&height| height <= 0.0)?;
    if first == 0 {
        return Some(-1.0);
    }
    let mut least = first as f64;
    for (k, below) in heights.iter().enumerate().skip(first).filter(|point| *point.1 <= 0.0) {
        for (i, above) in heights[..first].iter().enumerate() {
            least = least.min(i as f64 + (k - i) as f64 * (above / (above - below)));
        }
    }
    Some(2.0 * least / (heights.len() - 1) as f64 - 1.0 - CROSSING_MARGIN)
}

#[inline(always)]
fn empty() -> [Values; 2] {
    [Values::lift(&f64::INFINITY), Values::lift(&f64::NEG_INFINITY)]
}

#[inline(always)]
fn extremes(values: &[Values], [mut least, mut greatest]: [Values; 2]) -> [Values; 2] {
    for value in values {
        for lane in 0..LANES {
            least.0[lane] = if value.0[lane] < least.0[lane] { value.0[lane] } else { least.0[lane] };
            greatest.0[lane] =
                if value.0[lane] > greatest.0[lane] { value.0[lane] } else { greatest.0[lane] };
        }
        keep_loop_scalar();
    }
    [least, greatest]
}

/// From powers of t to the Bernstein basis on `[−1, 1]`, by Horner's scheme. A product by t, whose
/// coefficients are −1 and 1, has weights that add up to 1 in size, and takes five roundings.
#[inline(always)]
fn to_bernstein(tensor: &mut [Values], axis: Axis) {
    for degree in 1..axis.len {
        let (foot, inverse) = ((axis.len - 1 - degree) * axis.stride, (degree as f64).recip());
        for slab in tensor.chunks_exact_mut(axis.block()) {
            for start in foot..foot + axis.stride {
                let (constant, mut before) = (slab[start].clone(), Values::lift(&0.0));
                for i in 0..degree {
                    let next = slab[start + (i + 1) * axis.stride].clone();
                    let rising = before.mul(&Values::lift(&(i as f64 * inverse)));
                    let falling = next.mul(&Values::lift(&((degree - i) as f64 * -inverse)));
                    (slab[start + i * axis.stride], before) = (rising.add(&falling).add(&constant), next);
                    keep_loop_scalar();
                }
                slab[start + degree * axis.stride] = before.add(&constant);
            }
        }
    }
}
