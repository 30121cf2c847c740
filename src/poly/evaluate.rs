//! Evaluation, in the coefficient ring or in another.

use std::collections::{BTreeMap, HashMap};

use super::Poly;
use super::horner::Horner;
use crate::algebra::{Evaluate, Module, Semiring, Storage};
use crate::monomial::variable::{Identity, Key};
use crate::monomial::{PowerProduct, Symbol};
use crate::{Error, ErrorKind, Result};

/// A value for each variable: a slice, array or vector of values for indexed variables, or of
/// `(name, value)` pairs for named ones, which also take a `HashMap` or a `BTreeMap`. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give values to the variables of this polynomial",
    note = "`Named` variables take pairs, as in `&[(\"x\", 1), (\"y\", 2)]`; the others take values, as in `&[1, 2]`"
)]
pub trait Point<V>: Sealed<V> {
    /// The type of the values.
    type Value;

    /// Each variable with its value, in any order.
    #[doc(hidden)]
    fn assignments(&self) -> Vec<(V, &Self::Value)>;
}

pub trait Sealed<V> {}

macro_rules! point {
    ([$($generics:tt)*] $values:ty, $pairs:ty) => {
        impl<R, $($generics)*> Sealed<usize> for $values {}

        impl<R, $($generics)*> Point<usize> for $values {
            type Value = R;

            fn assignments(&self) -> Vec<(usize, &R)> {
                self.iter().enumerate().collect()
            }
        }

        point!(@named [$($generics)*] $pairs);
    };
    (@named [$($generics:tt)*] $pairs:ty) => {
        impl<Name: AsRef<str>, R, $($generics)*> Sealed<Symbol> for $pairs {}

        impl<Name: AsRef<str>, R, $($generics)*> Point<Symbol> for $pairs {
            type Value = R;

            fn assignments(&self) -> Vec<(Symbol, &R)> {
                self.iter().map(|(name, value)| (Symbol::new(name.as_ref()), value)).collect()
            }
        }
    };
}

point!([][R], [(Name, R)]);
point!([] Vec<R>, Vec<(Name, R)>);
point!([const N: usize] [R; N], [(Name, R); N]);
point!(@named [] BTreeMap<Name, R>);
point!(@named [S] HashMap<Name, R, S>);

/// Takes about one ring product per term. A variable with no value, a name given twice, and a point
/// whose length is not the number of fixed variables are errors.
impl<C: Semiring, M: PowerProduct, B: Storage, P: Point<M::Variable, Value = C> + ?Sized> Evaluate<P>
    for Poly<C, M, B>
{
    type Output = C;

    fn try_evaluate(&self, point: &P) -> Result<C> {
        self.try_evaluate_with(point, |coefficient| Ok(coefficient.clone()))
    }
}

impl<C: Semiring, M: PowerProduct, B: Storage> Poly<C, M, B> {
    /// The value at a point in a ring that the coefficients scale, such as matrices or polynomials.
    /// At polynomials, this substitutes for all the variables at once.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let [x, y] = Poly::<i64, Fixed<2>>::vars();
    /// assert_eq!((&x * &x - &y).try_evaluate_in(&[&x + 1, 2 * &x])?, &x * &x + 1);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`try_evaluate_with`](Self::try_evaluate_with).
    pub fn try_evaluate_in<R: Semiring + Module<C>>(
        &self,
        point: &(impl Point<M::Variable, Value = R> + ?Sized),
    ) -> Result<R> {
        let one = R::try_from_natural(1)?;
        self.try_evaluate_with(point, |coefficient| one.try_scale(coefficient))
    }

    /// The value at a point in any ring, into which `lift` carries the coefficients. It takes about
    /// one product per term. Where values do not commute, a term is its variables in ascending
    /// order and then its coefficient.
    ///
    /// # Errors
    /// If a variable has no value or two, a negative power meets a value with no inverse, the
    /// arithmetic overflows, or `lift` fails.
    pub fn try_evaluate_with<R: Semiring>(
        &self,
        point: &(impl Point<M::Variable, Value = R> + ?Sized),
        mut lift: impl FnMut(&C) -> Result<R>,
    ) -> Result<R> {
        let (variables, values) = checked_assignments::<M, R>(point.assignments())?;
        let column = |variable: M::Variable| match variable.key() {
            Key::Index(index) if index < variables.len() => Ok(index),
            _ => variables.binary_search(&variable).map_err(|_| {
                Error::new(
                    ErrorKind::Mismatch,
                    format!("the variable {} has no value", M::variable_name(&variable)),
                )
            }),
        };
        let (mut horner, mut path) = (Horner::new(&values), Vec::new());
        for (monomial, coefficient) in self.terms().rev() {
            path.clear();
            for (variable, exponent) in monomial.powers() {
                path.push((column(variable)?, exponent));
            }
            horner.add_term(&path, lift(coefficient)?)?;
        }
        horner.finish()
    }
}

/// The variables in ascending order, and their values.
fn checked_assignments<M: PowerProduct, R>(
    mut assignments: Vec<(M::Variable, &R)>,
) -> Result<(Vec<M::Variable>, Vec<&R>)> {
    if let Some(count) = M::VARIABLE_COUNT.filter(|&count| count != assignments.len()) {
        let message = format!("the point has {} values, but there are {count} variables", assignments.len());
        return Err(Error::new(ErrorKind::Mismatch, message));
    }
    assignments.sort_by(|a, b| a.0.cmp(&b.0));
    if let Some(pair) = assignments.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::new(
            ErrorKind::InvalidArgument,
            format!("the variable {} has two values", pair[0].0),
        ));
    }
    Ok(assignments.into_iter().unzip())
}
