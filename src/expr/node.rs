//! The nodes of a tree: how they are made, held, compared and dropped, all without recursion.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::walk::fold;
use super::{Constant, Expr};
use crate::error::OrPanic;
use crate::monomial::Symbol;
use crate::monomial::symbol::natural_order;
use crate::rings::BigRational;

/// A sum of fewer terms is walked again in microseconds, and is not worth a hold.
const MIN_HELD_TERMS: usize = 64;
/// A tree of at most this many nodes is shallow enough for the compiler's own recursive drop.
const MAX_RECURSIVE_DROP: u64 = 48;

#[derive(Clone, PartialEq)]
pub(super) enum Head {
    Number(BigRational),
    Symbol(Symbol),
    Constant(Constant),
    Call(Symbol),
    Sum,
    Product,
    Power,
    /// Wraps a sum that is both expanded and simplified, so that no pass needs to enter it.
    Hold,
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) head: Head,
    pub(super) operands: Vec<Expr>,
    /// A hold has the count and the hash of what it wraps.
    pub(super) count: u64,
    hash: u64,
    contains_hold: bool,
}

fn mix(state: u64, word: u64) -> u64 {
    (state.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Head {
    /// Names come first and numbers last, as in `x + sin(x) + 2^(1/2)`.
    fn rank(&self) -> u64 {
        match self {
            Self::Symbol(_) => 1,
            Self::Constant(_) => 2,
            Self::Call(_) => 3,
            Self::Power => 4,
            Self::Product => 5,
            Self::Sum | Self::Hold => 6,
            Self::Number(_) => 7,
        }
    }

    fn name(&self) -> &str {
        match self {
            Self::Symbol(name) | Self::Call(name) => name.as_str(),
            Self::Constant(constant) => constant.name(),
            _ => "",
        }
    }

    fn digest(&self) -> u64 {
        let Self::Number(number) = self else {
            return self.name().bytes().map(u64::from).fold(self.rank(), mix);
        };
        let limbs = [number.numerator_ref(), number.denominator_ref()].map(|part| part.as_limbs_asc());
        limbs.into_iter().flatten().copied().fold(mix(self.rank(), u64::from(*number < 0_u32)), mix)
    }

    fn order(&self, other: &Self) -> Ordering {
        let by_rank = self.rank().cmp(&other.rank());
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.cmp(b),
            // A constant sorts among the variables by its name.
            (Self::Symbol(_) | Self::Constant(_), Self::Symbol(_) | Self::Constant(_))
            | (Self::Call(_), Self::Call(_)) => {
                let (a, b) = (self.name(), other.name());
                natural_order(a.as_bytes(), b.as_bytes()).then_with(|| a.cmp(b)).then(by_rank)
            }
            _ => by_rank,
        }
    }
}

impl Node {
    /// Takes the operands from `start` on into the count, the hash and the flag.
    fn absorb(&mut self, start: usize) {
        for operand in &self.operands[start..] {
            self.count = self.count.saturating_add(operand.0.count);
            self.hash = mix(self.hash, operand.0.hash);
            self.contains_hold |= operand.0.contains_hold;
        }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.count <= MAX_RECURSIVE_DROP {
            return;
        }
        let mut pending = std::mem::take(&mut self.operands);
        while let Some(operand) = pending.pop() {
            if let Some(mut node) = Arc::into_inner(operand.0) {
                pending.append(&mut node.operands);
            }
        }
    }
}

impl Expr {
    pub(super) fn from_parts(head: Head, operands: Vec<Expr>) -> Self {
        let mut node = Node { hash: head.digest(), head, operands, count: 1, contains_hold: false };
        node.absorb(0);
        Self(Arc::new(node))
    }

    /// A sum or a product with more operands, in place if nothing else refers to it.
    pub(super) fn extended(self, more: impl Iterator<Item = Expr>) -> Self {
        let mut result = if self.is_held() { self.0.operands[0].clone() } else { self };
        let node = Arc::make_mut(&mut result.0);
        let start = node.operands.len();
        node.operands.extend(more);
        node.absorb(start);
        result
    }

    /// The top node, seen through a hold.
    pub(super) fn node(&self) -> &Node {
        if self.is_held() { &self.0.operands[0].0 } else { &self.0 }
    }

    pub(super) fn is_same_node(&self, other: &Self) -> bool {
        std::ptr::eq(self.node(), other.node())
    }

    pub(super) fn is_held(&self) -> bool {
        matches!(self.0.head, Head::Hold)
    }

    /// Whether any part is wrapped in a hold, which only [`Rewritten::into_held`](super::Rewritten::into_held)
    /// hands out. Nothing else tells a held expression from a plain one. O(1).
    pub fn contains_hold(&self) -> bool {
        self.0.contains_hold
    }

    pub(super) fn held_if_large(self) -> Self {
        if self.is_held() || self.terms().len() < MIN_HELD_TERMS {
            return self;
        }
        let Node { count, hash, .. } = *self.0;
        Self(Arc::new(Node { head: Head::Hold, operands: vec![self], count, hash, contains_hold: true }))
    }

    /// The same expression with no hold. Only the nodes above a hold are made anew.
    pub(super) fn released(&self) -> Self {
        let enter = |expr: &Expr, (), _| expr.node().contains_hold.then_some(());
        let rebuild = |expr: &Expr, (), operands: Vec<Expr>| {
            Ok(match (operands.is_empty(), expr.is_held()) {
                (true, true) => expr.0.operands[0].clone(),
                (true, false) => expr.clone(),
                (false, _) => Self::from_parts(expr.node().head.clone(), operands),
            })
        };
        fold(self, (), enter, rebuild).or_panic()
    }
}

/// An order of forms, not of values: the one in which simplified factors stand.
impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        use std::slice::from_ref;
        let mut pending: SmallVec<[(&[Expr], &[Expr]); 8]> = smallvec![(from_ref(self), from_ref(other))];
        while let Some((lefts, rights)) = pending.pop() {
            let order = match (lefts, rights) {
                ([left, lefts @ ..], [right, rights @ ..]) => {
                    pending.push((lefts, rights));
                    if left.is_same_node(right) {
                        continue;
                    }
                    pending.push((&left.node().operands, &right.node().operands));
                    left.node().head.order(&right.node().head)
                }
                _ => lefts.len().cmp(&rights.len()),
            };
            if order.is_ne() {
                return order;
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.0.hash == other.0.hash && self.cmp(other).is_eq()
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
