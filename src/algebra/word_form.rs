//! The sealed hook through which built-in rings trade their values with the kernels.

use super::Semiring;
use crate::Result;
use crate::kernel::integers::{Integers, Words, with_words};
use crate::kernel::modular::Reducer;

/// How a ring's values look as words. No path outside the crate names this type, so no other crate
/// can override [`Semiring::WORD_FORM`].
pub enum WordForm<C> {
    /// The kernels can reach the ring only through its methods.
    Opaque,
    /// Integers modulo one word.
    Residues {
        /// Fails if the modulus is given at run time and is not yet set.
        reducer: fn() -> Result<Reducer>,
        residue: fn(&C) -> u64,
        /// From a value that is already reduced.
        make: fn(u64) -> C,
    },
    /// Integers, of fixed width or not.
    Integers {
        push: fn(&C, &mut Integers),
        /// Fails if the value does not fit.
        make: fn(Words<'_>) -> Result<C>,
    },
    /// Fractions of integers.
    Fractions {
        /// The numerators over the least common denominator, and that denominator; `None` if it
        /// would be more than the given number of bits longer than the longest single denominator, or
        /// if there is such a limit and one long denominator would swell very many short fractions.
        clear: ClearDenominators<C>,
        /// A numerator over a denominator that is a positive integer.
        make: fn(Words<'_>, &C) -> C,
    },
}

type ClearDenominators<C> = fn(&[&C], u64) -> Option<(Integers, C)>;

/// Ring values as integers: residues as their least representatives, fractions as their numerators
/// over a common denominator.
pub(crate) struct Encoded<C> {
    pub(crate) integers: Integers,
    /// 1 unless the ring holds fractions.
    pub(crate) denominator: C,
}

/// Encodes values, unless the ring is opaque or clearing denominators would lengthen the longest by
/// more than `max_growth` bits.
pub(crate) fn encode<'a, C: Semiring + 'a>(
    values: impl ExactSizeIterator<Item = &'a C>,
    max_growth: u64,
) -> Option<Encoded<C>> {
    let integers = match C::WORD_FORM {
        WordForm::Opaque => return None,
        WordForm::Residues { reducer, residue, .. } => {
            let (reducer, mut integers) = (reducer().ok()?, Integers::with_capacity(values.len()));
            values.for_each(|value| {
                with_words(reducer.balanced(residue(value)).into(), |words| integers.push(words))
            });
            integers
        }
        WordForm::Integers { push, .. } => {
            let mut integers = Integers::with_capacity(values.len());
            values.for_each(|value| push(value, &mut integers));
            integers
        }
        WordForm::Fractions { clear, .. } => {
            let (integers, denominator) = clear(&values.collect::<Vec<_>>(), max_growth)?;
            return Some(Encoded { integers, denominator });
        }
    };
    Some(Encoded { integers, denominator: C::one() })
}

/// The ring's value for `integer / denominator`, where `denominator` is a product of those that
/// [`encode`] gave.
#[inline(always)]
pub(crate) fn decode<C: Semiring>(integer: Words<'_>, denominator: &C) -> Result<C> {
    match C::WORD_FORM {
        WordForm::Opaque => unreachable!("only encoded values are decoded, and an opaque ring encodes none"),
        WordForm::Residues { reducer, make, .. } => {
            let reducer = reducer()?;
            let magnitude = reducer.reduce_limbs(integer.limbs);
            Ok(make(if integer.negative { reducer.neg(magnitude) } else { magnitude }))
        }
        WordForm::Integers { make, .. } => make(integer),
        WordForm::Fractions { make, .. } => Ok(make(integer, denominator)),
    }
}
