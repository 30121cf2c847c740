//! Long division, for any keys that stand for monomials.

use std::collections::BinaryHeap;
use std::hash::Hash;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::algebra::Ring;
use crate::dense::division::Divisor;
use crate::{Error, ErrorKind, Result};

/// A division may hold this many times the bytes of its dividend, and an [`Allowance`] besides.
const MAX_GROWTH: f64 = 4.0;

/// A short dividend can have an enormous quotient, as x^(10⁹) − 1 has by x − 1. The value is in bytes.
#[derive(Clone, Copy)]
pub(super) enum Allowance {
    /// For a first look, and where nothing else would end the search.
    Small = 1 << 20,
    Large = 1 << 30,
}

/// Where a term of the quotient times a term of the divisor falls.
pub(super) enum Product<K> {
    At(K),
    /// It does not matter.
    Outside,
    /// It does not matter, and nor does any lower one.
    Below,
}

/// The terms of the quotient and of the remainder, ascending. Those of the operands descend.
///
/// `cofactor` gives the key of the quotient's term that cancels a key, or `None` to leave it to the
/// remainder. `product` is given a key of the quotient and one of the divisor.
pub(super) fn divide<K: Clone + Ord + Hash, C: Ring>(
    dividend: Vec<(K, C)>,
    divisor: &[(K, C)],
    allowance: Allowance,
    mut cofactor: impl FnMut(&K) -> Result<Option<K>>,
    product: impl Fn(&K, &K) -> Result<Product<K>>,
) -> Result<[Vec<(K, C)>; 2]> {
    let ((_, lead), tail) = divisor.split_first().ok_or_else(Error::division_by_zero)?;
    let lead = Divisor::new(lead);
    let bytes = |value: &C| size_of::<(K, C)>() as f64 + value.size_in_bits().unwrap_or(0.0) / 8.0;
    let mut spare_bytes =
        f64::from(allowance as u32) + MAX_GROWTH * dividend.iter().map(|term| bytes(&term.1)).sum::<f64>();
    let (mut quotient, mut remainder) = (Vec::new(), Vec::new());
    // What is still to be subtracted at each key. The heap holds each of those keys once.
    let (mut owed, mut keys) = (HashMap::<K, C>::new(), BinaryHeap::<K>::new());
    let mut dividend = dividend.into_iter().peekable();
    loop {
        let (key, mut value) = match dividend.next_if(|term| Some(&term.0) >= keys.peek()) {
            Some(term) => term,
            None => match keys.peek() {
                Some(key) => (key.clone(), C::zero()),
                None => break,
            },
        };
        if keys.peek() == Some(&key)
            && let Some(amount) = keys.pop().and_then(|key| owed.remove(&key))
        {
            value.try_sub_in_place(&amount)?;
        }
        if value.is_zero() {
            continue;
        }
        let term_bytes = bytes(&value);
        spare_bytes -= term_bytes;
        if spare_bytes < owed.len() as f64 * term_bytes {
            let message =
                format!("the division has not ended after {} terms of the quotient", quotient.len());
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let Some(key) = cofactor(&key)? else {
            remainder.push((key, value));
            continue;
        };
        let value = lead.divide(&value)?;
        for (tail_key, coefficient) in tail {
            let entry = match product(&key, tail_key)? {
                Product::At(target) => owed.entry(target),
                Product::Outside => continue,
                Product::Below => break,
            };
            match entry {
                Entry::Occupied(sum) => sum.into_mut().try_add_product(&value, coefficient)?,
                Entry::Vacant(place) => {
                    keys.push(place.key().clone());
                    place.insert(value.try_times(coefficient)?);
                }
            }
        }
        // A quotient of floats may underflow.
        if value.is_zero() {
            return Err(Error::new(
                ErrorKind::Overflow,
                "underflow: a coefficient of the quotient rounds to zero",
            ));
        }
        quotient.push((key, value));
    }
    quotient.reverse();
    remainder.reverse();
    Ok([quotient, remainder])
}
