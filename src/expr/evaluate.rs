//! Exact values of expressions.

use super::collect::Collector;
use super::terms::ONE;
use super::walk::fold;
use super::{Budget, Constant, Expr, View};
use crate::algebra::Evaluate;
use crate::monomial::Symbol;
use crate::monomial::variable::check_distinct;
use crate::poly::Point;
use crate::rings::BigRational;
use crate::syntax::excerpt;
use crate::{Error, ErrorKind, Result};

/// What [`Expr::try_evaluate_with`] asks the value of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Atom<'a> {
    /// A variable.
    Symbol(&'a str),
    /// π or e.
    Constant(Constant),
    /// A function, at the values of its arguments.
    Call(&'a str, &'a [BigRational]),
}

/// The exact value at `(name, value)` pairs, where `"pi"` and `"e"` also name the constants. A call,
/// a name with no value and a name given twice are errors.
impl<P: Point<Symbol, Value = BigRational> + ?Sized> Evaluate<P> for Expr {
    type Output = BigRational;

    fn try_evaluate(&self, point: &P) -> Result<BigRational> {
        let pairs = point.assignments();
        check_distinct(&pairs.iter().map(|pair| pair.0.as_str()).collect::<Vec<_>>())?;
        let values: hashbrown::HashMap<_, _> = pairs.iter().map(|pair| (pair.0.as_str(), pair.1)).collect();
        self.try_evaluate_with(|atom| match atom {
            Atom::Symbol(name) => values.get(name).copied().cloned(),
            Atom::Constant(constant) => values.get(constant.name()).copied().cloned(),
            Atom::Call(..) => None,
        })
    }
}

impl Expr {
    /// The exact value, where `value_of` gives that of each atom. `expand(x)` has the value of `x`.
    /// It takes one operation on numbers for each node.
    ///
    /// ```
    /// use ringwork::expr::Atom;
    /// use ringwork::prelude::*;
    ///
    /// let value = "twice(x + 1)^2".parse::<Expr>()?.try_evaluate_with(|atom| match atom {
    ///     Atom::Symbol("x") => Some(4.into()),
    ///     Atom::Call("twice", [argument]) => Some(argument + argument),
    ///     _ => None,
    /// })?;
    /// assert_eq!(value, 100);
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an atom has no value, a divisor is zero, a power is not rational, or the numbers pass the
    /// default [`Budget`].
    pub fn try_evaluate_with(
        &self,
        mut value_of: impl FnMut(Atom<'_>) -> Option<BigRational>,
    ) -> Result<BigRational> {
        let budget = Budget::new();
        let mut collector = Collector::new(&budget, self.node_count());
        let mut ask = |atom: Atom<'_>, name: &str| {
            let missing = || Error::new(ErrorKind::Mismatch, format!("`{}` has no value", excerpt(name)));
            value_of(atom).ok_or_else(missing)
        };
        let combine = |expr: &Expr, (), mut values: Vec<BigRational>| match expr.view() {
            View::Number(number) => Ok(number.clone()),
            View::Symbol(name) => ask(Atom::Symbol(name.as_str()), name.as_str()),
            View::Constant(constant) => ask(Atom::Constant(constant), constant.name()),
            View::Call("expand", [_]) => Ok(values.remove(0)),
            View::Call(name, _) => ask(Atom::Call(name, &values), name),
            View::Sum(_) => {
                let mut sum = BigRational::from(0);
                values.iter().try_for_each(|value| collector.add(&mut sum, value)).map(|()| sum)
            }
            View::Product(_) => {
                values.iter().try_fold(ONE.clone(), |total, value| collector.times(&total, value))
            }
            View::Power(..) => {
                let power = collector.product_of_powers(vec![(values.remove(0).into(), values.remove(0))])?;
                power.as_number().cloned().ok_or_else(|| match collector.overruns.last() {
                    Some(&overrun) => overrun.into(),
                    None => Error::new(ErrorKind::InvalidArgument, "a power has no rational value here"),
                })
            }
        };
        fold(self, (), |_, (), _| Some(()), combine)
    }
}
