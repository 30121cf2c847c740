//! Partial derivatives.

use super::Poly;
use crate::Result;
use crate::algebra::{Differentiate, Ring, Storage};
use crate::monomial::{IntoVariable, PowerProduct};

/// O(n · order) ring operations. The derivative by a variable that does not occur is zero, but an
/// index that a fixed monomial type lacks is an error.
impl<C: Ring, M: PowerProduct, B: Storage, V: IntoVariable<M::Variable>> Differentiate<V> for Poly<C, M, B> {
    fn try_nth_derivative(&self, variable: V, order: u32) -> Result<Self> {
        let (variable, order) = (variable.into_variable(), i64::from(order));
        M::one().try_with_exponent(&variable, 0)?;
        let mut terms = Vec::new();
        for (monomial, coefficient) in self.terms() {
            let exponent = monomial.exponent(&variable);
            // One of the factors would be zero; the others must not be left to overflow first.
            if (0..order).contains(&exponent) {
                continue;
            }
            let mut coefficient = coefficient.clone();
            for factor in exponent - order + 1..=exponent {
                coefficient = C::try_from_int(factor)?.try_times(&coefficient)?;
                if coefficient.is_zero() {
                    break;
                }
            }
            if !coefficient.is_zero() {
                terms.push((monomial.try_with_exponent(&variable, exponent - order)?, coefficient));
            }
        }
        // Dividing by one monomial keeps the order.
        Ok(Self::from_sorted(terms))
    }
}
