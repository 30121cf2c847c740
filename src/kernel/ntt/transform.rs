//! The truncated transform and its inverse, on whole vectors.
//!
//! The transform reduces a polynomial modulo the nodes of the tree of [`Roots`], down to leaves of
//! one vector each, so no step moves anything between lanes. Following van der Hoeven, it skips the
//! leaves past the length of the product, so the cost grows smoothly between powers of two.

use super::field::{Factor, Field};
use super::lanes::Lanes;
use super::roots::Roots;
use super::{PARALLEL_WORDS, in_pieces};
use crate::kernel::threads;

/// A node of at most this many words (16 KiB) stays in the first cache, and is done level by level.
const CACHED_WORDS: usize = 1 << 12;

#[derive(Clone, Copy)]
pub(super) struct Transform<'a, L> {
    pub(super) lanes: L,
    pub(super) roots: &'a Roots,
}

#[inline(always)]
fn parts<T, const N: usize>(data: &mut [T]) -> [&mut [T]; N] {
    let (len, mut rest) = (data.len() / N, data);
    std::array::from_fn(|_| rest.split_off_mut(..len).unwrap_or_default())
}

impl<L: Lanes> Transform<'_, L> {
    #[inline(always)]
    pub(super) fn field(self) -> Field<L> {
        Field::new(self.lanes, self.roots.prime)
    }

    pub(super) fn is_large(data: &[L::Vector]) -> bool {
        data.len() * L::COUNT >= PARALLEL_WORDS
    }

    /// From the coefficients of a node to its first `needed` leaves. All are below 4p.
    pub(super) fn forward(self, data: &mut [L::Vector], node: usize, needed: usize) {
        if needed >= data.len() {
            return self.whole::<true>(data, node);
        }
        if needed > 0 {
            let (large, half) = (Self::is_large(data), data.len() / 2);
            self.pairwise(parts(data), self.roots.forward[node], Step::Split);
            threads::for_each(large && needed > half, &mut parts::<_, 2>(data), |child, data| {
                self.forward(data, 2 * node + child, needed.saturating_sub(child * half));
            });
        }
    }

    /// From the first `known` leaves of a node and its coefficients past them, to the coefficients
    /// before them. Coefficients are multiplied by the number of leaves, and all are below 2p.
    pub(super) fn inverse(self, data: &mut [L::Vector], node: usize, known: usize) {
        if known >= data.len() {
            return self.whole::<false>(data, node);
        }
        if known == 0 {
            return;
        }
        let ([low, high], root) = (parts(data), self.roots.forward[node]);
        if let Some(rest) = known.checked_sub(low.len()) {
            self.whole::<false>(low, 2 * node);
            self.pairwise([&mut low[rest..], &mut high[rest..]], root, Step::LowAndRightChild);
            self.inverse(high, 2 * node + 1, rest);
            self.pairwise([&mut low[..rest], &mut high[..rest]], self.roots.inverse[node], Step::Join);
        } else {
            self.pairwise([&mut low[known..], &mut high[known..]], root, Step::LeftChild);
            self.inverse(low, 2 * node, known);
            self.pairwise([&mut low[..known], &mut high[..known]], root, Step::LowAndRightChild);
        }
    }

    /// A step between the two halves of a node.
    fn pairwise(self, halves: [&mut [L::Vector]; 2], root: Factor, step: Step) {
        in_pieces(halves, |_, [low, high]| {
            self.lanes.run(
                #[inline(always)]
                || self.step(low, high, root, step),
            );
        });
    }

    #[inline(always)]
    fn step(self, low: &mut [L::Vector], high: &mut [L::Vector], root: Factor, step: Step) {
        let field = self.field();
        let (root, pairs) = (field.multiplier(root), low.iter_mut().zip(high));
        match step {
            Step::Split => {
                for (a, b) in pairs {
                    (*a, *b) = field.split(*a, *b, root);
                }
            }
            Step::Join => {
                for (a, b) in pairs {
                    (*a, *b) = field.join(*a, *b, root);
                }
            }
            Step::LowAndRightChild => {
                for (a, b) in pairs {
                    *b = field.sub(*a, field.mul(*b, root));
                    *a = field.add(*a, *b);
                }
            }
            Step::LeftChild => {
                let half =
                    field.multiplier(Factor::new(self.roots.prime.div_ceil(2).into(), self.roots.prime));
                for (a, b) in pairs {
                    *a = field.mul(field.add(*a, field.mul(*b, root)), half);
                }
            }
        }
    }

    /// All of a node, in either direction: depth first while it is larger than the cache.
    fn whole<const FORWARD: bool>(self, data: &mut [L::Vector], node: usize) {
        if data.len() * L::COUNT <= CACHED_WORDS {
            return self.lanes.run(
                #[inline(always)]
                || self.by_levels::<FORWARD>(data, node),
            );
        }
        let top_levels = |data: &mut [L::Vector]| {
            in_pieces(parts(data), |_, quarters| {
                self.lanes.run(
                    #[inline(always)]
                    || self.two_levels::<FORWARD>(quarters, node),
                );
            });
        };
        if FORWARD {
            top_levels(data);
        }
        threads::for_each(Self::is_large(data), &mut parts::<_, 4>(data), |child, data| {
            self.whole::<FORWARD>(data, 4 * node + child);
        });
        if !FORWARD {
            top_levels(data);
        }
    }

    #[inline(always)]
    fn by_levels<const FORWARD: bool>(self, data: &mut [L::Vector], node: usize) {
        let levels = data.len().ilog2();
        if FORWARD && levels % 2 == 1 {
            let [low, high] = parts(data);
            self.step(low, high, self.roots.forward[node], Step::Split);
        }
        for round in 0..levels / 2 {
            let height = 2 * if FORWARD { levels / 2 - round } else { round + 1 };
            let first = node << (levels - height);
            // With a constant length, the loop of one turn at the bottom disappears.
            if height == 2 {
                for (group, node) in data.as_chunks_mut::<4>().0.iter_mut().zip(first..) {
                    self.two_levels::<FORWARD>(parts(group), node);
                }
            } else {
                for (group, node) in data.chunks_exact_mut(1 << height).zip(first..) {
                    self.two_levels::<FORWARD>(parts(group), node);
                }
            }
        }
        if !FORWARD && levels % 2 == 1 {
            let [low, high] = parts(data);
            self.step(low, high, self.roots.inverse[node], Step::Join);
        }
    }

    /// Between a node and its four grandchildren, with each vector read and written once.
    #[inline(always)]
    fn two_levels<const FORWARD: bool>(self, [q0, q1, q2, q3]: [&mut [L::Vector]; 4], node: usize) {
        let (field, table) = (self.field(), if FORWARD { &self.roots.forward } else { &self.roots.inverse });
        let (right, left) = (field.multiplier(table[2 * node + 1]), field.multiplier(table[2 * node]));
        let top = field.multiplier(table[node]);
        for ((a, b), (c, d)) in q0.iter_mut().zip(q1).zip(q2.iter_mut().zip(q3)) {
            if FORWARD {
                let ((w, y), (x, z)) = (field.split(*a, *c, top), field.split(*b, *d, top));
                ((*a, *b), (*c, *d)) = (field.split(w, x, left), field.split(y, z, right));
            } else {
                let ((w, x), (y, z)) = (field.join(*a, *b, left), field.join(*c, *d, right));
                ((*a, *c), (*b, *d)) = (field.join(w, y, top), field.join(x, z, top));
            }
        }
    }
}

/// A node has the halves `low` and `high`, and the children `low ± root · high`. Any two of these
/// four give the others.
#[derive(Clone, Copy)]
enum Step {
    /// From the halves to the children.
    Split,
    /// From the children to the halves.
    Join,
    /// From the left child and the high half.
    LowAndRightChild,
    /// From the halves, in place of the low one.
    LeftChild,
}
