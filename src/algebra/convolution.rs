//! Dense products of the rings that have a word form, and the plain product of any other.

use std::mem::needs_drop;
use std::ops::Range;

use super::Semiring;
use super::word_form::{WordForm, decode, encode};
use crate::Result;
use crate::kernel::fill;
use crate::kernel::integers::Integers;
use crate::kernel::ntt::{integers, residues};

/// With at most this many terms in one factor, encoding the other costs as much as multiplying it.
const FEW_TERMS: usize = 2;

/// Up to this many pairs of fixed-width integers, checked arithmetic is done before they are encoded.
const FEW_PAIRS: usize = 256;

/// The common denominator may be this many bits per term of the shorter factor longer than any single
/// one. Past that, each coefficient of the product has a far shorter denominator of its own.
const DENOMINATOR_GROWTH_PER_TERM: u64 = 256;

/// The given coefficients of a product, or `None` if [`schoolbook`] is the faster way to them.
///
/// Neither factor is empty, and `degrees` is a part of their product that is not empty.
#[inline]
pub(crate) fn convolve<C: Semiring>(
    left: &[C],
    right: &[C],
    degrees: Range<usize>,
) -> Option<Result<Vec<C>>> {
    if const { matches!(C::WORD_FORM, WordForm::Opaque) } {
        None
    } else if const { matches!(C::WORD_FORM, WordForm::Residues { .. }) } {
        convolve_residues(left, right, degrees)
    } else {
        convolve_integers(left, right, degrees)
    }
}

#[inline]
fn convolve_residues<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Option<Result<Vec<C>>> {
    let WordForm::Residues { reducer, .. } = C::WORD_FORM else { return None };
    // Each closure names the constant itself, so that it inlines its function and holds no pointer.
    let residue =
        |value: &C| if let WordForm::Residues { residue, .. } = C::WORD_FORM { residue(value) } else { 0 };
    let make = |word| if let WordForm::Residues { make, .. } = C::WORD_FORM { make(word) } else { C::zero() };
    Some(residues::multiply(C::THREAD_SAFE?, reducer().ok()?, [left, right], degrees, residue, make))
}

fn convolve_integers<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Option<Result<Vec<C>>> {
    let terms = left.len().min(right.len());
    // A fixed width never declines, because a partial sum may overflow where the whole does not.
    let can_grow = needs_drop::<C>();
    if can_grow && terms <= FEW_TERMS {
        return None;
    }
    if !can_grow
        && (terms <= FEW_TERMS || left.len().saturating_mul(right.len()) <= FEW_PAIRS)
        && let Ok(product) = schoolbook(left, right, degrees.clone())
    {
        return Some(Ok(product));
    }
    let max_growth = DENOMINATOR_GROWTH_PER_TERM.saturating_mul(terms as u64);
    let first = encode(left.iter(), max_growth)?;
    let second = if std::ptr::eq(left, right) { None } else { Some(encode(right.iter(), max_growth)?) };
    let other = second.as_ref().unwrap_or(&first);
    let plan = integers::Plan::new(&first.integers, &other.integers);
    if can_grow && schoolbook_cost::<C>(&first.integers, &other.integers) < plan.cost {
        return None;
    }
    let multiply = || {
        let (len, denominator) = (degrees.len(), [first.denominator.try_times(&other.denominator)?]);
        let product = plan.run(&first.integers, second.as_ref().map(|second| &second.integers), degrees)?;
        let piece_len = product.piece_len().unwrap_or(len);
        fill::build(C::THREAD_SAFE, &[&denominator], len, piece_len, &|inputs, range, slots| {
            product
                .read(range, &mut |integer| decode(integer, &inputs[0][0]).map(|value| slots.extend([value])))
        })
    };
    Some(multiply())
}

/// The predicted time in nanoseconds of [`schoolbook`] on numbers that can grow. It counts only the
/// terms and the limbs that are there, so it wins for sparse factors and for a few giant coefficients.
fn schoolbook_cost<C: Semiring>(left: &Integers, right: &Integers) -> f64 {
    /// From this many limbs, a product of big numbers takes about the 1.5th power of their length.
    const QUADRATIC_LIMBS: f64 = 32.0;
    let [(left_terms, left_limbs), (right_terms, right_limbs)] = [left, right].map(|factor| {
        let lengths = factor.iter().map(|integer| integer.limbs.len()).filter(|&limbs| limbs > 0);
        let (terms, limbs) = lengths.fold((0, 0), |(terms, limbs), more| (terms + 1_usize, limbs + more));
        (terms as f64, limbs as f64)
    });
    let shorter = (left_limbs / left_terms).min(right_limbs / right_terms).max(QUADRATIC_LIMBS);
    let (per_pair, per_limb_pair) = match C::WORD_FORM {
        // Each sum and product of fractions takes gcds.
        WordForm::Fractions { .. } => (150.0, 5.0),
        _ => (20.0, 1.0),
    };
    let skipped_zeros = left_terms * right.len() as f64;
    let limb_pairs = left_limbs * right_limbs * (QUADRATIC_LIMBS / shorter).sqrt();
    per_pair * left_terms * right_terms + per_limb_pair * limb_pairs + skipped_zeros
}

/// The given coefficients of a product, from every pair of terms that meets in them.
pub(crate) fn schoolbook<C: Semiring>(left: &[C], right: &[C], degrees: Range<usize>) -> Result<Vec<C>> {
    let mut sums = vec![C::zero(); degrees.len()];
    for (degree, factor) in left.iter().enumerate().take(degrees.end).filter(|term| !term.1.is_zero()) {
        let others = right.get(degrees.start.saturating_sub(degree)..).unwrap_or_default();
        for (sum, other) in sums[degree.saturating_sub(degrees.start)..].iter_mut().zip(others) {
            // A zero times an infinite float would spoil a coefficient that has no such term.
            if !other.is_zero() {
                sum.try_add_product(factor, other)?;
            }
        }
    }
    Ok(sums)
}
