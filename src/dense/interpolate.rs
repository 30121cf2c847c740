//! Values at many points, and the polynomial with given values.

use std::fmt::Debug;

use super::Dense;
use super::division::{NaturalDivisors, invert_all};
use super::gcd::widen;
use super::ring_kind::{is_finite, is_fixed_width_integers, is_residues, or_plainly};
use super::tree::{Tree, horner};
use crate::algebra::{CommutativeRing, Differentiate, Ring};
use crate::error::OrPanic;
use crate::{Error, ErrorKind, Result};

/// From this many points and coefficients, a product tree beats Horner's rule.
const TREE_THRESHOLD: usize = 64;

/// The same for a ring that may have no faster product than Karatsuba's.
const OPAQUE_TREE_THRESHOLD: usize = 1024;

fn suits_tree<C: Ring>(coefficients: usize, points: usize) -> bool {
    let threshold = if is_residues::<C>() { TREE_THRESHOLD } else { OPAQUE_TREE_THRESHOLD };
    is_finite::<C>() && C::COMMUTATIVE && coefficients.min(points) >= threshold
}

impl<C: Ring> Dense<C> {
    /// The value at each point. O(M(n) log n) over residues and other exact rings of fixed size, by
    /// a product tree. Where values grow or round, it is Horner's rule at each point.
    ///
    /// # Errors
    /// If the arithmetic overflows.
    pub fn try_evaluate_many(&self, points: &[C]) -> Result<Vec<C>> {
        let plain = || horner(&self.coefficients, points);
        if const { is_finite::<C>() } && suits_tree::<C>(self.len(), points.len()) {
            return or_plainly(
                Tree::new(points, self.len()).and_then(|tree| tree.evaluate(&self.coefficients)),
                plain,
            );
        }
        plain()
    }

    /// The value at each point.
    ///
    /// # Panics
    /// Where [`try_evaluate_many`](Self::try_evaluate_many) fails.
    #[track_caller]
    pub fn evaluate_many(&self, points: &[C]) -> Vec<C> {
        self.try_evaluate_many(points).or_panic()
    }
}

impl<C: CommutativeRing + Debug> Dense<C> {
    /// The polynomial of least degree with the given value at each node. O(M(n) log n) over
    /// residues, and otherwise O(n²) ring operations.
    ///
    /// Over floats the coefficients are ill-conditioned beyond a few dozen nodes: for values, use
    /// [`Barycentric`](super::Barycentric).
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// assert_eq!(Dense::interpolate(&[0.0, 1.0, 2.0], &[1.0, 3.0, 7.0])?.to_string(), "x^2 + x + 1");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the lists differ in length, a node is repeated, the difference of two has no inverse (so
    /// integers need to be taken as rationals), or the arithmetic overflows.
    pub fn interpolate(nodes: &[C], values: &[C]) -> Result<Self> {
        check_same_len(nodes, values)?;
        if nodes.is_empty() {
            return Ok(Self::zero());
        }
        if !C::EXACT {
            return divided_differences(nodes, values);
        }
        or_plainly(lagrange(nodes, values), || divided_differences(nodes, values))
    }
}

pub(super) fn check_same_len<C>(nodes: &[C], values: &[C]) -> Result<()> {
    if nodes.len() == values.len() {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Mismatch,
        format!("there are {} nodes, but {} values", nodes.len(), values.len()),
    ))
}

pub(super) fn repeated_node<C: Debug>(nodes: &[C], first: usize, second: usize) -> Error {
    let message = format!("the node {:?} is repeated, at indices {first} and {second}", nodes[first]);
    Error::new(ErrorKind::InvalidArgument, message)
}

/// The difference of two nodes, if it has an inverse.
fn unit_difference<C: Ring + Debug>(nodes: &[C], first: usize, second: usize) -> Result<C> {
    let difference = nodes[second].try_minus(&nodes[first])?;
    match difference.try_recip() {
        Ok(_) => Ok(difference),
        Err(_) if difference.is_zero() => Err(repeated_node(nodes, first, second)),
        Err(error) if error.kind() == ErrorKind::NotDivisible => {
            let (first, second) = (&nodes[first], &nodes[second]);
            let message = format!("the difference of the nodes {first:?} and {second:?} has no inverse");
            Err(Error::new(ErrorKind::NotDivisible, message))
        }
        Err(error) => Err(error),
    }
}

/// The sum of `value · M / ((x − node) · M′(node))`, where M has the nodes as roots.
fn lagrange<C: Ring + Debug>(nodes: &[C], values: &[C]) -> Result<Dense<C>> {
    let tree = Tree::new(nodes, nodes.len())?;
    let derivative = Dense::new([tree.top(), &[C::try_from_natural(1)?]].concat()).try_derivative(0)?;
    let slopes = if const { is_finite::<C>() } && suits_tree::<C>(derivative.len(), nodes.len()) {
        tree.evaluate(&derivative.coefficients)?
    } else {
        horner(&derivative.coefficients, nodes)?
    };
    // One inversion for all pays only where a long product is no larger than its factors.
    let inverses =
        if is_residues::<C>() { invert_all(&slopes) } else { slopes.iter().map(C::try_recip).collect() };
    let mut weights = inverses.or_else(|error| {
        // A slope is the product of one node's differences from the others, so one of those is at fault.
        if let Some(first) = slopes.iter().position(|slope| slope.try_recip().is_err()) {
            (first + 1..nodes.len())
                .try_for_each(|second| unit_difference(nodes, first, second).map(drop))?;
        }
        Err(error)
    })?;
    for (weight, value) in weights.iter_mut().zip(values) {
        *weight = weight.try_times(value)?;
    }
    tree.combine(&weights).map(Dense::new)
}

/// Newton's form, multiplied out: Björck and Pereyra's algorithm, which rounds far less than Lagrange's.
fn divided_differences<C: Ring + Debug>(nodes: &[C], values: &[C]) -> Result<Dense<C>> {
    let mut entries = values.to_vec();
    for order in 1..nodes.len() {
        for index in (order..nodes.len()).rev() {
            let rise = entries[index].try_minus(&entries[index - 1])?;
            entries[index] = rise.try_div_exact(&unit_difference(nodes, index - order, index)?)?;
        }
    }
    for (order, node) in nodes.iter().enumerate().rev() {
        for index in order..nodes.len() - 1 {
            entries[index] = entries[index].try_minus(&entries[index + 1].try_times(node)?)?;
        }
    }
    Ok(Dense::new(entries))
}

/// The value at `point` of the polynomial of least degree with these values at 0, 1, …, n. It takes
/// O(n) ring operations. Over the integers its divisions are all exact.
///
/// ```
/// assert_eq!(ringwork::dense::extrapolate(&[0_i64, 1, 8, 27], &-10)?, -1000);
/// # Ok::<(), ringwork::Error>(())
/// ```
///
/// # Errors
/// If there are no values, the ring cannot divide by one of 1, …, n, or the arithmetic overflows.
pub fn extrapolate<C: CommutativeRing>(values: &[C], point: &C) -> Result<C> {
    // The binomial coefficients pass any fixed width long before the answer does.
    if const { is_fixed_width_integers::<C>() } {
        let wide = widen::widen_all(&[values, std::slice::from_ref(point)].concat())?;
        return widen::narrow_one(&sum_of_binomials(&wide[..values.len()], &wide[values.len()])?);
    }
    sum_of_binomials(values, point)
}

fn sum_of_binomials<C: CommutativeRing>(values: &[C], point: &C) -> Result<C> {
    let Some(last) = values.len().checked_sub(1) else {
        return Err(Error::new(ErrorKind::InvalidArgument, "there are no values to extrapolate from"));
    };
    let (divisors, one) = (NaturalDivisors::up_to(last), C::try_from_natural(1)?);
    let binomials = |mut top: C| -> Result<Vec<C>> {
        let mut row = vec![one.clone()];
        for count in 1..=last {
            row.push(divisors.divide(&row[count - 1].try_times(&top)?, count)?);
            top.try_sub_in_place(&one)?;
        }
        Ok(row)
    };
    // Lagrange's polynomial of the node i is C(x, i) · C(n − x, n − i).
    let (below, above) =
        (binomials(point.clone())?, binomials(C::try_from_natural(last as u64)?.try_minus(point)?)?);
    let mut sum = C::zero();
    for ((value, below), above) in values.iter().zip(&below).zip(above.iter().rev()) {
        sum.try_add_product(value, &below.try_times(above)?)?;
    }
    Ok(sum)
}

/// The next term of a sequence, by the polynomial of least degree through its terms. O(n).
///
/// ```
/// assert_eq!(ringwork::dense::next_term(&[1_i64, 4, 9, 16, 25])?, 36);
/// # Ok::<(), ringwork::Error>(())
/// ```
///
/// # Errors
/// As for [`extrapolate`].
pub fn next_term<C: CommutativeRing>(terms: &[C]) -> Result<C> {
    extrapolate(terms, &C::try_from_natural(terms.len() as u64)?)
}
