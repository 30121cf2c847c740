//! Composition, the Taylor shift, and building from roots.

use super::ring_kind::{has_word_form, is_fractions, is_integers, or_plainly};
use super::{Dense, check_len};
use crate::Result;
use crate::algebra::{Additive, Multiplicative, Ring, Semiring};
use crate::error::OrPanic;

/// Horner's rule composes this many coefficients as fast as splitting them does.
const COMPOSE_BLOCK: usize = 4;

/// The same for a Taylor shift, whose plain steps work in place.
const SHIFT_BLOCK: usize = 32;

/// The same for a shift of integers by 1, whose plain steps are only additions.
const UNIT_SHIFT_BLOCK: usize = 256;

/// This many roots are multiplied out one by one, in place.
const ROOT_BLOCK: usize = 16;

impl<C: Semiring> Dense<C> {
    /// `self(inner(x))`. O(M(d) log n) over an exact ring, for a result of degree d.
    ///
    /// # Errors
    /// If the arithmetic overflows, or the degree would be 2^28 or more.
    pub fn try_compose(&self, inner: &Self) -> Result<Self> {
        check_len(self.degree().unwrap_or(0) as u128 * inner.degree().unwrap_or(0) as u128 + 1)?;
        let horner = |block: &[C]| {
            block.iter().try_rfold(Self::zero(), |higher, coefficient| {
                let mut value = higher.try_times(inner)?;
                value.try_add_to_coefficient(0, coefficient)?;
                Ok(value)
            })
        };
        self.compose_in_blocks(inner, if C::EXACT { COMPOSE_BLOCK } else { usize::MAX }, &horner)
    }

    /// `self(inner(x))`. O(M(d) log n) over an exact ring, for a result of degree d.
    ///
    /// # Panics
    /// Where [`try_compose`](Self::try_compose) fails.
    #[must_use]
    #[track_caller]
    pub fn compose(&self, inner: &Self) -> Self {
        self.try_compose(inner).or_panic()
    }

    /// `self(x + shift)`. O(M(n) log n) over residues, integers and rationals, and otherwise O(n²).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// assert_eq!(Dense::from([0_i64, 0, 1]).taylor_shift(&3).coefficients(), [9, 6, 1]);
    /// ```
    ///
    /// # Errors
    /// If the arithmetic overflows.
    pub fn try_taylor_shift(&self, shift: &C) -> Result<Self> {
        if shift.is_zero() {
            return Ok(self.clone());
        }
        let by_one = shift.is_one();
        let synthetic_divisions = |block: &[C]| {
            let mut coefficients = block.to_vec();
            for start in (0..block.len().saturating_sub(1)).rev() {
                for degree in start..block.len() - 1 {
                    let (lower, higher) = coefficients.split_at_mut(degree + 1);
                    if by_one {
                        lower[degree].try_add_in_place(&higher[0])?;
                    } else {
                        lower[degree].try_add_product(&higher[0], shift)?;
                    }
                }
            }
            Ok(Self::new(coefficients))
        };
        let block = match () {
            () if !has_word_form::<C>() => usize::MAX,
            // Each sum of fractions costs a gcd, which a product pays only once per coefficient.
            () if is_fractions::<C>() => COMPOSE_BLOCK,
            () if is_integers::<C>() && by_one => UNIT_SHIFT_BLOCK,
            () => SHIFT_BLOCK,
        };
        self.compose_in_blocks(&Self::new(vec![shift.clone(), C::one()]), block, &synthetic_divisions)
    }

    /// `self(x + shift)`. O(M(n) log n) over residues, integers and rationals, and otherwise O(n²).
    ///
    /// # Panics
    /// Where [`try_taylor_shift`](Self::try_taylor_shift) fails.
    #[must_use]
    #[track_caller]
    pub fn taylor_shift(&self, shift: &C) -> Self {
        self.try_taylor_shift(shift).or_panic()
    }

    /// Composes each block of coefficients by `plain`, and joins neighbours as `low + high * inner^k`.
    fn compose_in_blocks(
        &self,
        inner: &Self,
        block: usize,
        plain: &dyn Fn(&[C]) -> Result<Self>,
    ) -> Result<Self> {
        if self.len() <= block {
            return plain(&self.coefficients);
        }
        let joined = || {
            let mut parts = self.coefficients.chunks(block).map(plain).collect::<Result<Vec<_>>>()?;
            let mut power = inner.try_power(block as u64)?;
            loop {
                let mut pairs = std::mem::take(&mut parts).into_iter();
                while let Some(mut low) = pairs.next() {
                    if let Some(high) = pairs.next() {
                        low.try_add_in_place(&high.try_times(&power)?)?;
                    }
                    parts.push(low);
                }
                if parts.len() == 1 {
                    return Ok(parts.swap_remove(0));
                }
                power = power.try_times(&power)?;
            }
        };
        or_plainly(joined(), || plain(&self.coefficients))
    }
}

impl<C: Ring> Dense<C> {
    /// The product of `x - root` over all the roots. O(M(n) log n).
    ///
    /// # Errors
    /// If the arithmetic overflows.
    pub fn try_from_roots(roots: &[C]) -> Result<Self> {
        let blocks = roots.chunks(ROOT_BLOCK).map(|roots| {
            let mut coefficients = vec![C::one(); roots.len() + 1];
            expand_roots(roots, &mut coefficients[..roots.len()])?;
            Ok(Self::new(coefficients))
        });
        Self::try_product(blocks.collect::<Result<Vec<_>>>()?)
    }

    /// The product of `x - root` over all the roots. O(M(n) log n).
    ///
    /// # Panics
    /// Where [`try_from_roots`](Self::try_from_roots) fails.
    #[track_caller]
    pub fn from_roots(roots: &[C]) -> Self {
        Self::try_from_roots(roots).or_panic()
    }
}

/// Writes the monic polynomial with these roots, but for its leading 1. O(n²).
pub(super) fn expand_roots<C: Ring>(roots: &[C], lower: &mut [C]) -> Result<()> {
    // The product so far lies at the top, so a factor of x moves nothing.
    for (root, start) in roots.iter().zip((0..roots.len()).rev()) {
        let opposite = root.try_negated()?;
        lower[start] = C::zero();
        for degree in start..roots.len() - 1 {
            let (below, above) = lower.split_at_mut(degree + 1);
            below[degree].try_add_product(&above[0], &opposite)?;
        }
        lower[roots.len() - 1].try_add_in_place(&opposite)?;
    }
    Ok(())
}
