//! Interpolation in floats, without coefficients.

use std::fmt::Debug;

use num_traits::Float;

use super::interpolate::{check_same_len, repeated_node};
use super::scaled::{Scaled, finite_input, finite_output, normalized, shifted};
use crate::algebra::Evaluate;
use crate::{Error, ErrorKind, Result};

/// The weights take quadratic time, a second or two for this many nodes, and stored data can ask for it.
const MAX_NODES: usize = 1 << 14;

/// The polynomial through given points of floats, in the barycentric form.
///
/// It is the first form, `ℓ(x) · Σ wᵢ·yᵢ / (x − xᵢ)`, computed in `f64`. That is backward stable
/// between the nodes and outside them: the result is exact for values that are off by O(n) roundings.
/// How much that matters depends on the nodes: little for Chebyshev's, and like 2^n for even steps.
///
/// ```
/// use ringwork::dense::Barycentric;
/// use ringwork::prelude::*;
///
/// let nodes: Vec<f64> = (0..=200).map(|k| (f64::from(k) * std::f64::consts::PI / 200.0).cos()).collect();
/// let values: Vec<f64> = nodes.iter().map(|x| x.exp()).collect();
/// assert!((Barycentric::new(&nodes, &values)?.evaluate(&0.3) - 0.3_f64.exp()).abs() < 1e-13);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Barycentric<T> {
    nodes: Vec<T>,
    values: Vec<T>,
    /// Each `wᵢ·yᵢ`, over 2^`exponent`.
    terms: Vec<f64>,
    exponent: i64,
}

impl<T: Float + Debug> Barycentric<T> {
    /// The polynomial of least degree with the given value at each node. O(n²).
    ///
    /// # Errors
    /// If the lists differ in length, a number is not finite, a node is repeated, or the weights of
    /// the nodes differ by more than the range of `f64`, as those of over 1,000 even steps do.
    /// Also if there are more than 16,384 nodes.
    pub fn new(nodes: &[T], values: &[T]) -> Result<Self> {
        check_same_len(nodes, values)?;
        if nodes.len() > MAX_NODES {
            let message = format!("there are {} nodes, over the limit of {MAX_NODES}", nodes.len());
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let (mut terms, value_exponent) = normalized(values)?;
        let wide_nodes = nodes.iter().copied().map(finite_input).collect::<Result<Vec<_>>>()?;
        let mut slopes = vec![Scaled::ONE; nodes.len()];
        for (second, node) in wide_nodes.iter().enumerate() {
            for (first, earlier) in wide_nodes[..second].iter().enumerate() {
                let difference: f64 = finite_output(node - earlier)?;
                if difference == 0.0 {
                    return Err(repeated_node(nodes, first, second));
                }
                (slopes[first], slopes[second]) =
                    (slopes[first].times(-difference), slopes[second].times(difference));
            }
        }
        let least = slopes.iter().map(|slope| slope.exponent).min().unwrap_or(0);
        for (term, slope) in terms.iter_mut().zip(slopes) {
            let weight = shifted(slope.mantissa.recip(), least - slope.exponent);
            if !weight.is_normal() {
                let message = "the nodes are too ill-conditioned: their weights pass the range of f64";
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
            *term *= weight;
        }
        Ok(Self { nodes: nodes.to_vec(), values: values.to_vec(), terms, exponent: value_exponent - least })
    }
}

impl<T> Barycentric<T> {
    /// The nodes, in the order given.
    pub fn nodes(&self) -> &[T] {
        &self.nodes
    }

    /// The value at each node.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

/// O(n). The value at a node is exact. A point that is not finite is an error.
impl<T: Float> Evaluate<T> for Barycentric<T> {
    type Output = T;

    fn try_evaluate(&self, point: &T) -> Result<T> {
        let point = finite_input(*point)?;
        let distances = self.nodes.iter().map(|&node| finite_output(point - finite_input(node)?));
        let distances = distances.collect::<Result<Vec<f64>>>()?;
        let nearest = (0..distances.len()).min_by(|&a, &b| distances[a].abs().total_cmp(&distances[b].abs()));
        let Some(nearest) = nearest else { return Ok(T::zero()) };
        if distances[nearest] == 0.0 {
            return Ok(self.values[nearest]);
        }
        // The least distance moves from ℓ into the sum, so that no quotient is above 1.
        let (mut sum, mut product) = (0.0, Scaled::ONE);
        for (index, (&distance, term)) in distances.iter().zip(&self.terms).enumerate() {
            sum += term * (distances[nearest] / distance);
            if index != nearest {
                product = product.times(distance);
            }
        }
        finite_output(shifted(sum * product.mantissa, product.exponent + self.exponent))
    }
}
