//! The only possible exact quotient, from the few terms of the dividend that decide it.
//!
//! A term of the quotient depends only on the products that land on it times the divisor's leading
//! monomial. In several variables those are a small part of all the pairs. The rest are checked by
//! the ordinary product, which is much faster than any division.

use super::long::{Allowance, Product, divide};
use crate::algebra::word_form::{WordForm, decode, encode};
use crate::algebra::{Flat, Ring, Storage};
use crate::dense::ring_kind::is_integers;
use crate::kernel::gcd::{self, Operand};
use crate::kernel::integers::with_words;
use crate::kernel::lift;
use crate::kernel::quotient::{Extent, Keys};
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;
use crate::poly::Poly;
use crate::{ErrorKind, Result};

/// Whether an image in one variable, modulo a prime, shows that a division is not exact.
pub(super) fn is_refuted<C: Ring, M: Monomial, B: Storage>(
    dividend: &Poly<C, M, B>,
    divisor: &Poly<C, M, B>,
    frame: &Frame,
) -> bool {
    let prime = match C::WORD_FORM {
        WordForm::Residues { reducer, .. } if super::is_integral::<C>() => reducer().ok(),
        WordForm::Integers { .. } => lift::primes().next(),
        _ => None,
    };
    let image = |polynomial: &Poly<C, M, B>, prime| {
        let integers = encode(polynomial.terms.unordered().map(|term| term.1), 0)?.integers;
        Some((frame.support(polynomial.monomials()), lift::residues(&integers, prime)))
    };
    let refutes = |prime| {
        let images = [image(dividend, prime)?, image(divisor, prime)?];
        let operands = images.each_ref().map(|(support, residues)| Operand { support, residues });
        Some(gcd::leaves_remainder(prime, operands))
    };
    prime.and_then(refutes) == Some(true)
}

/// The quotient if the division is exact, and otherwise an error or any polynomial. `None` if the
/// quotient's exponents do not pack.
pub(super) fn candidate<C: Ring, M: Monomial, B: Storage>(
    dividend: &Poly<C, M, B>,
    divisor: &Poly<C, M, B>,
    frame: &Frame,
    quotient: &Extent,
    allowance: Allowance,
) -> Option<Result<Poly<C, M, Flat>>> {
    let support = frame.support(divisor.monomials());
    let keys = Keys::new(quotient, &support)?;
    let divisor = support.rows().zip(divisor.terms.unordered());
    let divisor = descending(divisor.filter_map(|(row, (_, c))| Some((keys.offset(row)?, c))));
    let mut row = vec![0; frame.width];
    let dividend = descending(dividend.terms.unordered().filter_map(|(monomial, coefficient)| {
        row.fill(0);
        monomial.write_row(frame, &mut row);
        Some((keys.cofactor(&row)?, coefficient))
    }));
    Some(solve(&keys, &dividend, &divisor, allowance).and_then(|terms| {
        Poly::try_from_terms(terms.into_iter().map(|(key, coefficient)| {
            keys.unpack(key, &mut row);
            (M::from_row(frame, &row), coefficient)
        }))
    }))
}

type Terms<C> = Vec<(i128, C)>;

fn descending<C>(terms: impl Iterator<Item = (i128, C)>) -> Terms<C> {
    let mut terms: Terms<C> = terms.collect();
    terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
    terms
}

fn solve<C: Ring>(
    keys: &Keys,
    dividend: &Terms<&C>,
    divisor: &Terms<&C>,
    allowance: Allowance,
) -> Result<Terms<C>> {
    // Two words are faster than a big integer, and have room for the sums of a narrow one.
    if const { is_integers::<C>() }
        && let Some((dividend, divisor)) = in_two_words(dividend).zip(in_two_words(divisor))
    {
        match solve_in(keys, dividend, &divisor, allowance) {
            Err(error) if error.kind() == ErrorKind::Overflow => {}
            terms => {
                let one = C::one();
                let convert = |(key, value)| Ok((key, with_words(value, |words| decode(words, &one))?));
                return terms?.into_iter().map(convert).collect();
            }
        }
    }
    let owned =
        |terms: &Terms<&C>| terms.iter().map(|&(key, value)| (key, value.clone())).collect::<Terms<C>>();
    solve_in(keys, owned(dividend), &owned(divisor), allowance)
}

fn in_two_words<C: Ring>(terms: &Terms<&C>) -> Option<Terms<i128>> {
    let integers = encode(terms.iter().map(|term| term.1), 0)?.integers;
    terms.iter().zip(integers.iter()).map(|(term, words)| Some((term.0, words.to_i128()?))).collect()
}

fn solve_in<C: Ring>(
    keys: &Keys,
    dividend: Terms<C>,
    divisor: &Terms<C>,
    allowance: Allowance,
) -> Result<Terms<C>> {
    let product = |key: &i128, offset: &i128| {
        Ok(match key + offset {
            ..0 => Product::Below,
            target if keys.contains(target) => Product::At(target),
            _ => Product::Outside,
        })
    };
    let [quotient, _] = divide(dividend, divisor, allowance, |&key| Ok(Some(key)), product)?;
    Ok(quotient)
}
