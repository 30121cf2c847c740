//! A square system of equations in a box.

use std::fmt;
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::Arc;

use super::examine::Examiner;
use super::interval::{Interval, holds};
use super::layout::{Builder, Layout};
use super::search::search;
use super::{Progress, SolutionBox, Solutions, SolveOptions};
use crate::algebra::{Flat, Semiring, Storage};
use crate::basis::real::exactly;
use crate::monomial::{Indexed, IntoVariable, PowerProduct, Symbol};
use crate::rings::BigRational;
use crate::rings::ToRational;
use crate::syntax::excerpt;
use crate::{Error, ErrorKind, Poly, Result};

/// The most unknowns: a set of them is one word. Time grows exponentially long before that.
pub(super) const MAX_UNKNOWNS: usize = 64;

/// The greatest size of an end of the box, which leaves room to widen it without overflow.
pub(super) const MAX_END: f64 = 1e300;

/// The least tolerance: some tens of units in the last place.
const MIN_TOLERANCE: f64 = 1e-14;

pub(super) type Equation = Poly<BigRational, Indexed, Flat>;

/// n polynomial equations in n unknowns, each with a closed range. Everything in it is exact.
///
/// It is read from text with `parse`, and prints as such text.
///
/// ```
/// use ringwork::prelude::*;
///
/// let system: System = "
///     x in [-10, 10]
///     y in [-10, 10]
///     x^2 + y^2 = 2  ## a circle
///     y = x^2
/// ".parse()?;
/// let solutions = system.solve();
/// assert_eq!((solutions.unique().count(), solutions.unresolved().count()), (2, 0));
/// let (low, high) = solutions.boxes()[0].sides()[0];
/// assert!(low <= -1.0 && -1.0 <= high && high - low < 1e-8);
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone)]
pub struct System {
    unknowns: Unknowns,
    equations: Vec<Equation>,
    layout: Arc<Layout>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Unknowns {
    pub(super) names: Vec<Symbol>,
    ranges: Vec<[BigRational; 2]>,
}

impl Unknowns {
    pub(super) fn declare(&mut self, name: Symbol, [low, high]: [BigRational; 2]) -> Result<()> {
        let refuse =
            |kind, cause: &str| Err(Error::new(kind, format!("`{}` {cause}", excerpt(name.as_str()))));
        if self.names.contains(&name) {
            return refuse(ErrorKind::InvalidArgument, "has a range already");
        } else if low > high {
            return refuse(
                ErrorKind::InvalidArgument,
                "has an empty range: its lower end is above its upper",
            );
        } else if Interval::enclosing(&low, &high).magnitude() > MAX_END {
            return refuse(ErrorKind::LimitExceeded, "has a range that reaches beyond the limit of ±1e300");
        } else if self.names.len() == MAX_UNKNOWNS {
            return refuse(
                ErrorKind::LimitExceeded,
                &format!("is over the limit of {MAX_UNKNOWNS} unknowns"),
            );
        }
        self.names.push(name);
        self.ranges.push([low, high]);
        Ok(())
    }

    pub(super) fn check_square(&self, equations: usize) -> Result<()> {
        let count = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let message = match self.names.len() {
            0 if equations == 0 => "the system is empty".to_owned(),
            unknowns if unknowns == equations => return Ok(()),
            unknowns => {
                let (equations, unknowns) = (count(equations, "equation"), count(unknowns, "unknown"));
                format!("the system is not square: it has {equations} and {unknowns}")
            }
        };
        Err(Error::new(ErrorKind::Mismatch, message))
    }
}

impl System {
    /// The system in which each polynomial is zero. The sides give the unknowns their order. Floats
    /// are taken exactly. The time is near linear in the number of divisors of the monomials.
    ///
    /// # Errors
    /// If there are not as many equations as sides; a variable has no side, two, or a negative power;
    /// a side is empty; a number is NaN or infinite; or a limit of docs/solve.md is passed.
    pub fn new<C: Semiring + ToRational, M: PowerProduct, B: Storage>(
        equations: &[Poly<C, M, B>],
        sides: &[(impl IntoVariable<M::Variable> + Clone, RangeInclusive<impl ToRational>)],
    ) -> Result<Self> {
        let (mut unknowns, mut builder, mut indexed) = (Unknowns::default(), Builder::default(), Vec::new());
        let variables: Vec<M::Variable> = sides.iter().map(|side| side.0.clone().into_variable()).collect();
        for (variable, (_, range)) in variables.iter().zip(sides) {
            let [low, high] = [range.start(), range.end()].map(|end| exactly(end, "an end of the box"));
            unknowns.declare(M::variable_name(variable), [low?, high?])?;
        }
        unknowns.check_square(equations.len())?;
        let power = |(variable, exponent)| match variables.iter().position(|listed| *listed == variable) {
            Some(index) => Ok((index, exponent)),
            None => Err(Error::new(
                ErrorKind::Mismatch,
                format!("`{}` has no range", M::variable_name(&variable)),
            )),
        };
        for equation in equations {
            let exact = equation.try_map_coefficients(|coefficient| exactly(coefficient, "a coefficient"))?;
            let renamed = exact.try_map_monomials(|monomial| {
                Indexed::try_from_powers(monomial.powers().map(power).collect::<Result<Vec<_>>>()?)
            })?;
            indexed.push(renamed.into_storage());
            builder.add(&indexed[indexed.len() - 1])?;
        }
        Ok(Self::assemble(unknowns, indexed, builder))
    }

    pub(super) fn assemble(unknowns: Unknowns, equations: Vec<Equation>, builder: Builder) -> Self {
        Self { layout: Arc::new(builder.finish(equations.len())), unknowns, equations }
    }

    /// The names of the unknowns, in the order of the sides of each box.
    pub fn variables(&self) -> &[Symbol] {
        &self.unknowns.names
    }

    /// Encloses every real solution in the box, with the default [`SolveOptions`].
    ///
    /// It runs on rayon's threads, and the answer is the same on any number of them. The time is
    /// exponential in the number of unknowns at worst.
    #[must_use]
    pub fn solve(&self) -> Solutions {
        self.run(&SolveOptions::new(), &mut |_| ControlFlow::Continue(()))
    }

    /// [`solve`](Self::solve) with options of your own. Reaching a limit is no error: see
    /// [`Solutions::ending`].
    ///
    /// # Errors
    /// If the tolerance is below 10⁻¹⁴, NaN or infinite.
    pub fn solve_with(&self, options: &SolveOptions) -> Result<Solutions> {
        self.solve_watching(options, |_| ControlFlow::Continue(()))
    }

    /// [`solve_with`](Self::solve_with), with a function that is called on this thread after at most
    /// 2,048 boxes, which is some milliseconds. It cancels the search by returning `Break`.
    ///
    /// # Errors
    /// As for `solve_with`.
    pub fn solve_watching(
        &self,
        options: &SolveOptions,
        mut watch: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Solutions> {
        if !(MIN_TOLERANCE..f64::INFINITY).contains(&options.tolerance) {
            let message =
                format!("the tolerance is {:?}, but must be finite and at least 1e-14", options.tolerance);
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        Ok(self.run(options, &mut watch))
    }

    fn run(&self, options: &SolveOptions, watch: &mut dyn FnMut(&Progress) -> ControlFlow<()>) -> Solutions {
        let ranges = self.unknowns.ranges.iter();
        let domain = ranges.clone().map(|[low, high]| Interval::enclosing(low, high)).collect();
        let inward = |[low, high]: &[BigRational; 2]| {
            let swapped = Interval::enclosing(high, low);
            Interval { low: swapped.high, high: swapped.low }
        };
        let interior: Vec<Interval> = ranges.map(inward).collect();
        let examiner = Examiner::new(&self.layout, options.tolerance, &interior);
        let found = search(examiner, &self.equations, domain, options, watch);
        let mut boxes = Vec::new();
        let kinds = found.proofs.finish(found.unresolved, options.tolerance);
        for (mut kind, is_unique) in kinds.into_iter().zip([true, false]) {
            let order = |a: &Interval, b: &Interval| a.low.total_cmp(&b.low);
            kind.sort_by(|a, b| {
                a.iter().zip(b).fold(std::cmp::Ordering::Equal, |so_far, (a, b)| so_far.then(order(a, b)))
            });
            boxes.extend(kind.iter().map(|sides| SolutionBox {
                // Adding zero turns −0 into 0.
                sides: sides.iter().map(|side| (side.low + 0.0, side.high + 0.0)).collect(),
                is_unique,
                crosses_boundary: !holds(&interior, sides),
            }));
        }
        Solutions { boxes, ending: found.ending, examined: found.examined }
    }
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.unknowns == other.unknowns && self.equations == other.equations
    }
}

impl Eq for System {}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.variables().iter().map(Symbol::as_str).collect();
        let write = |f: &mut fmt::Formatter<'_>, polynomial: &Equation, rest: &str| {
            writeln!(f, "{} {rest}", polynomial.display_with(&names).map_err(|_| fmt::Error)?)
        };
        for (index, [low, high]) in self.unknowns.ranges.iter().enumerate() {
            write(f, &Equation::var(index), &format!("in [{low}, {high}]"))?;
        }
        self.equations.iter().try_for_each(|equation| write(f, equation, "= 0"))
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("System").field(&self.to_string()).finish()
    }
}
