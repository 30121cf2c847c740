//! Binomial coefficients in any semiring, found without dividing in it.

use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::{WordForm, decode};
use crate::kernel::integers::Words;

/// Up to this row, Pascal's triangle is cheap enough even when only its last row is wanted.
const MAX_PASCAL_ROW: usize = 64;

/// The first half of row `n` of Pascal's triangle, and perhaps of the rows before it.
pub(super) struct Binomials<C> {
    first_row: usize,
    rows: Vec<Vec<C>>,
}

impl<C: Semiring> Binomials<C> {
    pub(super) fn new(n: usize, all_rows: bool) -> Result<Self> {
        if !all_rows && n > MAX_PASCAL_ROW {
            let row = match C::WORD_FORM {
                WordForm::Integers { .. } | WordForm::Fractions { .. } => row_through_integers(n)?,
                _ => row_through_primes(n)?,
            };
            return Ok(Self { first_row: n, rows: vec![row] });
        }
        let mut triangle = Self { first_row: 0, rows: vec![vec![C::one()]] };
        for row in 1..=n {
            let entry = |k| {
                if k == 0 {
                    Ok(C::one())
                } else {
                    triangle.get(row - 1, k - 1).try_plus(triangle.get(row - 1, k))
                }
            };
            let entries = (0..=row / 2).map(entry).collect::<Result<_>>()?;
            triangle.rows.push(entries);
        }
        Ok(triangle)
    }

    #[inline]
    pub(super) fn get(&self, n: usize, k: usize) -> &C {
        &self.rows[n - self.first_row][k.min(n - k)]
    }
}

/// C(n, k) = C(n, k − 1) · (n − k + 1) / k, on plain limbs.
fn row_through_integers<C: Semiring>(n: usize) -> Result<Vec<C>> {
    let (mut limbs, one) = (vec![1_u64], C::one());
    let mut row = vec![C::one()];
    for k in 1..=n as u128 / 2 {
        let mut carry = 0;
        for limb in &mut limbs {
            carry += u128::from(*limb) * (n as u128 - k + 1);
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        if carry != 0 {
            limbs.push(carry as u64);
        }
        let mut remainder = 0;
        for limb in limbs.iter_mut().rev() {
            let dividend = remainder << 64 | u128::from(*limb);
            (*limb, remainder) = ((dividend / k) as u64, dividend % k);
        }
        row.push(decode(Words::new(false, &limbs), &one)?);
    }
    Ok(row)
}

/// The same recurrence on the exponents of the primes up to `n`. Their powers are the leaves of a
/// tree of products, so each step costs O(log² n) ring operations.
fn row_through_primes<C: Semiring>(n: usize) -> Result<Vec<C>> {
    let mut primes = Vec::new();
    // For each number, the index of one of its prime factors.
    let mut factor = vec![u32::MAX; n + 1];
    for candidate in 2..=n {
        if factor[candidate] == u32::MAX {
            factor[candidate..].iter_mut().step_by(candidate).for_each(|entry| *entry = primes.len() as u32);
            primes.push(candidate);
        }
    }
    let factors = |number: usize| {
        let quotients = std::iter::successors(Some(number), |&rest| {
            (rest > 1).then(|| rest / primes[factor[rest] as usize])
        });
        quotients.filter(|&rest| rest > 1).map(|rest| factor[rest] as usize)
    };
    let mut exponents = vec![0_u64; primes.len()];
    // Node `i` is the product of nodes `2i` and `2i + 1`; the second half holds the leaves.
    let mut tree = vec![C::one(); 2 * primes.len()];
    let mut row = vec![C::one()];
    for k in 1..=n / 2 {
        factors(n - k + 1).for_each(|prime| exponents[prime] += 1);
        factors(k).for_each(|prime| exponents[prime] -= 1);
        for prime in factors(k).chain(factors(n - k + 1)) {
            let mut node = primes.len() + prime;
            tree[node] = C::try_from_natural(primes[prime] as u64)?.try_power(exponents[prime])?;
            while node > 1 {
                node /= 2;
                tree[node] = tree[2 * node].try_times(&tree[2 * node + 1])?;
            }
        }
        row.push(tree[1].clone());
    }
    Ok(row)
}
