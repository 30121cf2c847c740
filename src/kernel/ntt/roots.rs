//! The primes of the transforms, and tables of their roots of unity.

use std::cell::RefCell;
use std::sync::Arc;

use super::field::Factor;
use crate::kernel::modular::{Reducer, is_prime};

/// The eight largest primes below 2^30 that are 1 modulo 2^23.
pub(super) const PRIMES: [u32; 8] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169, 469_762_049, 377_487_361];

/// The bits of a natural number that the first `count` primes determine, rounded down.
pub(super) fn capacity(count: usize) -> u64 {
    [0, 29, 59, 89, 118, 148, 177, 206, 234][count]
}

/// A thread keeps the tables of this many primes: all of [`PRIMES`], and some moduli of the user's.
const KEPT_TABLES: usize = 16;

/// A table of more roots than this, 1 MiB, is made anew: its transform takes hundreds of times longer.
const MAX_KEPT_ROOTS: usize = 1 << 16;

/// The roots that split `x^n − 1` into halves, again and again.
///
/// The factors form a binary tree whose nodes are numbered from 0 on each level. Node k is
/// `x^2m − forward[k]²`, and its children 2k and 2k + 1 are `x^m ∓ forward[k]`. So one table serves
/// every level and every length.
pub(super) struct Roots {
    pub(super) prime: u32,
    pub(super) reducer: Reducer,
    /// 1/p modulo 2^32.
    pub(super) word_inverse: u32,
    pub(super) forward: Vec<Factor>,
    pub(super) inverse: Vec<Factor>,
}

thread_local! {
    static TABLES: RefCell<Vec<Arc<Roots>>> = const { RefCell::new(Vec::new()) };
}

/// The most leaves that the tree of a prime may have. It is the same for all of [`PRIMES`], so that
/// they all cut a product alike.
pub(super) fn max_leaves(prime: u32) -> usize {
    1 << (prime - 1).trailing_zeros().min(23)
}

/// Whether a modulus is an odd prime that the transforms can work in.
pub(super) fn is_usable(modulus: u64) -> bool {
    let is_known = |prime| PRIMES.contains(&prime) || kept(prime, 0).is_some();
    (3..1 << 30).contains(&modulus) && (is_known(modulus as u32) || is_prime(modulus))
}

fn kept(prime: u32, count: usize) -> Option<Arc<Roots>> {
    let suits = |roots: &&Arc<Roots>| roots.prime == prime && roots.forward.len() >= count;
    // A thread that is being torn down has no tables.
    TABLES.try_with(|tables| tables.borrow().iter().find(suits).cloned()).ok()?
}

impl Roots {
    /// The table for a tree with `leaves` leaves: a power of two, up to [`max_leaves`].
    pub(super) fn get(prime: u32, leaves: usize) -> Arc<Self> {
        let count = leaves.div_ceil(2);
        kept(prime, count).unwrap_or_else(|| {
            let roots = Arc::new(Self::new(prime, count));
            if count <= MAX_KEPT_ROOTS {
                let _ = TABLES.try_with(|tables| {
                    let mut tables = tables.borrow_mut();
                    tables.retain(|other| other.prime != prime);
                    tables.truncate(KEPT_TABLES - 1);
                    tables.insert(0, Arc::clone(&roots));
                });
            }
            roots
        })
    }

    fn new(prime: u32, count: usize) -> Self {
        let (reducer, order) = (Reducer::new(prime.into()), u64::from(prime - 1));
        let non_square =
            (2..).find(|&base| reducer.pow(base, order / 2) == order).expect("half are not squares");
        let table = |generator: u64| {
            let mut table = Vec::with_capacity(count);
            table.push(Factor::new(1, prime));
            while table.len() < count {
                let step = reducer.pow(generator, order / (4 * table.len() as u64));
                for index in 0..table.len() {
                    table.push(Factor::new(reducer.mul(table[index].value.into(), step), prime));
                }
            }
            table
        };
        // Each of Newton's steps doubles the correct bits, and an odd number is its own inverse mod 8.
        let word_inverse =
            (0..4).fold(prime, |x, _| x.wrapping_mul(2_u32.wrapping_sub(x.wrapping_mul(prime))));
        let (forward, inverse) = (table(non_square), table(reducer.pow(non_square, order - 1)));
        Self { prime, reducer, word_inverse, forward, inverse }
    }
}
