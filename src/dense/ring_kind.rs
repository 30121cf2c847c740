//! What the choice of an algorithm needs to know about a ring.

use std::mem::needs_drop;

use crate::algebra::Semiring;
use crate::algebra::word_form::WordForm;
use crate::{ErrorKind, Result};

/// Whether the kernels can read the ring's values.
pub(crate) const fn has_word_form<C: Semiring>() -> bool {
    !matches!(C::WORD_FORM, WordForm::Opaque)
}

pub(crate) const fn is_residues<C: Semiring>() -> bool {
    matches!(C::WORD_FORM, WordForm::Residues { .. })
}

pub(crate) const fn is_integers<C: Semiring>() -> bool {
    matches!(C::WORD_FORM, WordForm::Integers { .. })
}

pub(crate) const fn is_fractions<C: Semiring>() -> bool {
    matches!(C::WORD_FORM, WordForm::Fractions { .. })
}

pub(super) const fn is_fixed_width_integers<C: Semiring>() -> bool {
    is_integers::<C>() && !needs_drop::<C>()
}

/// Whether values are exact and of one size, so that an algorithm may go through values that would
/// swell in the integers.
pub(super) const fn is_finite<C: Semiring>() -> bool {
    C::EXACT && !needs_drop::<C>() && !is_integers::<C>()
}

/// The result of a fast algorithm, or of the plain one if it overflowed: its intermediate values
/// are larger, and say nothing of whether the answer fits.
pub(super) fn or_plainly<T>(fast: Result<T>, plain: impl FnOnce() -> Result<T>) -> Result<T> {
    match fast {
        Err(error) if error.kind() == ErrorKind::Overflow => plain(),
        result => result,
    }
}
