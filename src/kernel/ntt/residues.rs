//! Products modulo any word.

use std::ops::Range;

use super::digits::Digits;
use super::lanes::{InstructionSet, MIN_LANES};
use super::roots::{self, PRIMES};
use super::{MixedRadix, PARALLEL_WORDS, Task, short};
use crate::Result;
use crate::kernel::fill::{self, Slots};
use crate::kernel::modular::Reducer;
use crate::kernel::threads::ThreadSafe;

/// The costs of the transforms modulo one prime, in products of words: to begin, and per coefficient.
const FIXED_COST: usize = 400;
const COST_PER_COEFFICIENT: usize = 4;

/// The coefficients are put together in pieces of this many.
const PIECE: usize = 1 << 14;

/// Some coefficients of the product of two factors that are not empty. `residue` reads a value,
/// and `make` makes one.
#[inline]
pub(crate) fn multiply<C>(
    proof: ThreadSafe<C>,
    reducer: Reducer,
    [left, right]: [&[C]; 2],
    degrees: Range<usize>,
    residue: impl Fn(&C) -> u64 + Sync,
    make: impl Fn(u64) -> C + Sync,
) -> Result<Vec<C>> {
    let [long, short] = if left.len() < right.len() { [right, left] } else { [left, right] };
    let plain_cost = short::cost(reducer, short.len().saturating_mul(long.len().min(degrees.len())));
    let cost_per_prime = FIXED_COST + COST_PER_COEFFICIENT * (long.len() + short.len());
    let primes = (plain_cost > cost_per_prime).then(|| Primes::choose(reducer.modulus(), short.len()));
    match primes.filter(|primes| plain_cost > cost_per_prime * primes.list().len()) {
        Some(primes) => by_transforms(proof, reducer, primes, [left, right], degrees, residue, make),
        None => Ok(short::multiply(reducer, [long, short], degrees, residue).into_iter().map(make).collect()),
    }
}

#[inline(never)]
fn by_transforms<C>(
    proof: ThreadSafe<C>,
    reducer: Reducer,
    primes: Primes,
    [left, right]: [&[C]; 2],
    degrees: Range<usize>,
    residue: impl Fn(&C) -> u64 + Sync,
    make: impl Fn(u64) -> C + Sync,
) -> Result<Vec<C>> {
    let is_square = std::ptr::eq(left, right);
    let readers = [left, right].map(|factor| {
        let (factor, residue) = (proof.share(factor), &residue);
        move |word: usize, first: usize, out: &mut [u32]| {
            let pairs = out.iter_mut().zip(&factor.get()[first..]);
            pairs.for_each(|(out, value)| *out = (residue(value) >> (32 * word)) as u32);
        }
    });
    let words = if (reducer.modulus() - 1) >> 32 == 0 { 1 } else { 2 };
    let digits = |factor: &[C], read| Digits { len: factor.len(), words, signed: false, read };
    let right = (!is_square).then(|| digits(right, &readers[1]));
    let product =
        Task::new(digits(left, &readers[0]), right, degrees).run(InstructionSet::widest(), primes.list())?;
    let proof = (product.len >= PARALLEL_WORDS).then_some(proof);
    fill::build(proof, &[], product.len, PIECE, &|_, range, slots: &mut Slots<'_, C>| {
        match primes {
            Primes::Own(_) => {
                slots.extend(product.digits::<1>(range)[0].iter().map(|&digit| make(digit.into())))
            }
            Primes::Several(_) => slots.extend(product.reduced(reducer, range).into_iter().map(&make)),
        }
        Ok(())
    })
}

/// The primes to transform in.
#[derive(Clone, Copy)]
enum Primes {
    /// The modulus itself, if it has enough roots of unity.
    Own([u32; 1]),
    /// Enough of [`PRIMES`] to determine the product in the integers.
    Several(usize),
}

impl Primes {
    /// For coefficients that are sums of at most `terms` products.
    fn choose(modulus: u64, terms: usize) -> Self {
        let max_len = (MIN_LANES as u64) << (modulus - 1).trailing_zeros().min(32);
        if max_len >= 4 * terms.max(MIN_LANES) as u64 && roots::is_usable(modulus) {
            return Self::Own([modulus as u32]);
        }
        let square = u128::from(modulus - 1).pow(2);
        let bits = u64::from(u128::BITS - square.leading_zeros() + terms.next_power_of_two().ilog2());
        Self::Several((1..PRIMES.len()).find(|&count| roots::capacity(count) >= bits).unwrap_or(PRIMES.len()))
    }

    fn list(&self) -> &[u32] {
        match self {
            Self::Own(prime) => prime,
            Self::Several(count) => &PRIMES[..*count],
        }
    }
}

impl MixedRadix {
    /// A range of the coefficients modulo any word.
    fn reduced(&self, reducer: Reducer, range: Range<usize>) -> Vec<u64> {
        match self.places.len() {
            1 => self.reduced_from::<1>(reducer, range),
            2 => self.reduced_from::<2>(reducer, range),
            3 => self.reduced_from::<3>(reducer, range),
            4 => self.reduced_from::<4>(reducer, range),
            5 => self.reduced_from::<5>(reducer, range),
            6 => self.reduced_from::<6>(reducer, range),
            7 => self.reduced_from::<7>(reducer, range),
            _ => self.reduced_from::<8>(reducer, range),
        }
    }

    fn reduced_from<const N: usize>(&self, reducer: Reducer, range: Range<usize>) -> Vec<u64> {
        let (len, digits) = (range.len(), self.digits::<N>(range));
        let mut weights = [reducer.reduce(1); N];
        for place in 1..N {
            weights[place] = reducer.mul(weights[place - 1], reducer.reduce(PRIMES[place - 1].into()));
        }
        // The digits add up to less than 2^33, so the high word of a weighted sum is already reduced.
        let terms = |index: usize| (0..N).map(move |place| (u64::from(digits[place][index]), weights[place]));
        if reducer.modulus() >> 31 == 0 {
            return (0..len).map(|index| reducer.reduce(terms(index).map(|(a, b)| a * b).sum())).collect();
        }
        let reduce = |sum: u128| reducer.reduce_pair((sum >> 64) as u64, sum as u64);
        (0..len).map(|index| reduce(terms(index).map(|(a, b)| u128::from(a) * u128::from(b)).sum())).collect()
    }
}
