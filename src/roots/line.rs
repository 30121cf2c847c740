//! Puts together the roots on both sides of 0, and those of each square-free factor.

use std::sync::Arc;

use super::RealRoot;
use super::subdivide::{SquareFreeTest, positive_roots};
use super::taylor::View;
use super::window::Window;
use crate::algebra::Additive;
use crate::dense::Dense;
use crate::rings::{BigInt, BigRational};
use crate::{Error, ErrorKind, Result};

/// The roots in a window of the polynomial with these ascending coefficients.
pub(super) fn roots(mut coefficients: Vec<BigInt>, window: &Window) -> Result<Vec<RealRoot>> {
    let Some(zeros) = coefficients.iter().position(|coefficient| !coefficient.is_zero()) else {
        return Err(Error::new(ErrorKind::InvalidArgument, "every number is a root of the zero polynomial"));
    };
    coefficients.drain(..zeros);
    let polynomial = Arc::new(Dense::new(coefficients));
    let mut factors = None;
    let mut is_square_free = || {
        let known = match &factors {
            Some(known) => known,
            None => factors.insert(polynomial.try_square_free_decomposition()?.1),
        };
        Ok(matches!(known[..], [(_, 1)]))
    };
    let mut roots = match nonzero_roots(&polynomial, 1, window, &mut is_square_free)? {
        Some(roots) => roots,
        None => {
            let mut roots = Vec::new();
            for (factor, multiplicity) in factors.into_iter().flatten() {
                let found = nonzero_roots(&Arc::new(factor), multiplicity, window, &mut || Ok(true))?;
                roots.extend(found.into_iter().flatten());
            }
            separate(&mut roots);
            roots
        }
    };
    if zeros > 0 && window.contains(&BigRational::zero()) {
        let index = roots.partition_point(RealRoot::is_negative);
        roots.insert(index, RealRoot::exact(BigRational::zero(), zeros as u32));
    }
    Ok(roots)
}

/// The roots in order and apart; `None` if the polynomial turns out not to be square-free.
fn nonzero_roots(
    polynomial: &Arc<Dense<BigInt>>,
    multiplicity: u32,
    window: &Window,
    is_square_free: SquareFreeTest<'_>,
) -> Result<Option<Vec<RealRoot>>> {
    let coefficients = polynomial.coefficients();
    let mut side = |mirrored, window: &Window| match window.has_positive_part() {
        true => positive_roots(View { coefficients, mirrored, reversed: false }, window, is_square_free),
        false => Ok(Some(Vec::new())),
    };
    let is_whole_line = window.ends().next().is_none();
    let is_even = coefficients.iter().skip(1).step_by(2).all(BigInt::is_zero);
    let Some(positive) = side(false, window)? else { return Ok(None) };
    let negative =
        if is_even && is_whole_line { Some(positive.clone()) } else { side(true, &window.negated())? };
    let Some(negative) = negative else { return Ok(None) };
    let root = |mirrored| move |place| RealRoot::new(polynomial, mirrored, place, multiplicity);
    let mut roots: Vec<_> =
        negative.into_iter().rev().map(root(true)).chain(positive.into_iter().map(root(false))).collect();
    if !is_whole_line {
        roots.retain_mut(|root| {
            window.ends().for_each(|end| root.separate_from(end));
            window.contains(&root.low())
        });
    }
    Ok(Some(roots))
}

/// Sorts the roots of coprime polynomials, and refines them until their intervals are disjoint.
fn separate(roots: &mut [RealRoot]) {
    let mut bits = 2;
    loop {
        roots.sort_by_cached_key(RealRoot::low);
        let overlaps: Vec<_> =
            (1..roots.len()).filter(|&next| roots[next - 1].high() >= roots[next].low()).collect();
        if overlaps.is_empty() {
            return;
        }
        for next in overlaps {
            roots[next - 1..=next].iter_mut().for_each(|root| root.narrow(bits));
        }
        bits *= 2;
    }
}
