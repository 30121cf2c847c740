//! Resultants and discriminants.

use super::{modular, subresultant, widen};
use crate::algebra::word_form::WordForm;
use crate::algebra::{Differentiate, GcdDomain};
use crate::dense::Dense;
use crate::dense::ring_kind::{has_word_form, is_fixed_width_integers};
use crate::error::OrPanic;
use crate::kernel::euclid;
use crate::{Error, ErrorKind, Result};

impl<C: GcdDomain> Dense<C> {
    /// The determinant of Sylvester's matrix, with the rows of `self` first. It is zero if either
    /// polynomial is, or if they have a common factor of positive degree.
    ///
    /// It takes O(n²) ring operations; over the integers and rationals, O(n²) word operations for
    /// each 62 bits of Hadamard's bound.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let x = Dense::<i64>::var();
    /// assert_eq!((&x + 2).resultant(&x.pow(3)), -8);
    /// ```
    ///
    /// # Errors
    /// If the arithmetic overflows: over the built-in integers, only if the answer does.
    pub fn try_resultant(&self, other: &Self) -> Result<C> {
        match (self.coefficients(), other.coefficients()) {
            ([], _) | (_, []) => Ok(C::zero()),
            ([constant], other) | (other, [constant]) => constant.try_power(other.len() as u64 - 1),
            (left, right) => match C::WORD_FORM {
                WordForm::Residues { reducer, residue, make } => {
                    let [left, right] = [left, right].map(|values| values.iter().map(residue).collect());
                    Ok(make(euclid::resultant(reducer()?, left, right)))
                }
                _ if const { has_word_form::<C>() } => modular::resultant(self, other),
                _ => subresultant::resultant(self, other),
            },
        }
    }

    /// The determinant of Sylvester's matrix, with the rows of `self` first.
    ///
    /// # Panics
    /// Where [`try_resultant`](Self::try_resultant) fails.
    #[track_caller]
    pub fn resultant(&self, other: &Self) -> C {
        self.try_resultant(other).or_panic()
    }

    /// The discriminant, which is `b² − 4ac` for a quadratic, and zero just if a root is repeated.
    /// It costs one resultant.
    ///
    /// # Errors
    /// If the polynomial is a constant, or the arithmetic overflows.
    pub fn try_discriminant(&self) -> Result<C> {
        if const { is_fixed_width_integers::<C>() }
            && let Some((wide, _)) = widen::widen(self)
        {
            return widen::narrow_one(&discriminant(&wide)?);
        }
        discriminant(self)
    }

    /// The discriminant, which is `b² − 4ac` for a quadratic.
    ///
    /// # Panics
    /// Where [`try_discriminant`](Self::try_discriminant) fails.
    #[track_caller]
    pub fn discriminant(&self) -> C {
        self.try_discriminant().or_panic()
    }
}

fn discriminant<C: GcdDomain>(polynomial: &Dense<C>) -> Result<C> {
    let [_, .., leading] = polynomial.coefficients() else {
        return Err(Error::new(ErrorKind::InvalidArgument, "a constant has no discriminant"));
    };
    let (degree, derivative) = (polynomial.len() - 1, polynomial.try_derivative(0)?);
    let resultant = polynomial.try_resultant(&derivative)?;
    // In positive characteristic the derivative may lose degrees that Sylvester's matrix still counts.
    let value = match degree - derivative.len() {
        0 => resultant.try_div_exact(leading)?,
        lost => resultant.try_times(&leading.try_power(lost as u64 - 1)?)?,
    };
    if degree % 4 < 2 { Ok(value) } else { value.try_negated() }
}
