//! Expressions as polynomials in their atoms, and back.

use hashbrown::HashMap;

use super::collect::Collector;
use super::simplify::Pass;
use super::terms::{coefficient, join_factor, join_term, powers};
use super::{Budget, Expr, View};
use crate::algebra::{Semiring, Storage};
use crate::monomial::{Indexed, Named, PowerProduct};
use crate::poly::Poly;
use crate::rings::BigRational;
use crate::syntax::excerpt;
use crate::{Error, ErrorKind, Result};

/// A table of atoms: atom `i` is what variable `i` of an indexed polynomial stands for.
///
/// Polynomials that were made with one table can be combined, and turned back with it.
///
/// ```
/// use ringwork::expr::Atoms;
/// use ringwork::prelude::*;
///
/// let mut atoms = Atoms::new();
/// let p = "(sin(t) + pi)^2".parse::<Expr>()?.try_to_poly(&mut atoms)?;
/// assert_eq!(p.to_string(), "x1^2 + 2*x1*x2 + x2^2");
/// assert_eq!(Expr::from_poly(&p.derivative(1), &atoms)?.to_string(), "2*pi + 2*sin(t)");
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Atoms {
    list: Vec<Expr>,
    indices: HashMap<Expr, usize>,
}

impl Atoms {
    /// An empty table.
    pub fn new() -> Self {
        Self::default()
    }

    /// The atoms, by index.
    pub fn as_slice(&self) -> &[Expr] {
        &self.list
    }

    /// The index of an atom in its simplified form, if it is in the table. O(1) expected.
    pub fn index_of(&self, atom: &Expr) -> Option<usize> {
        self.indices.get(atom).copied()
    }

    /// The index of an atom, which is simplified and added if it is new. Use it to choose the order.
    ///
    /// # Errors
    /// Where [`Expr::try_simplify`] fails.
    pub fn insert(&mut self, atom: &Expr) -> Result<usize> {
        Ok(self.intern(&atom.try_simplify()?))
    }

    fn intern(&mut self, atom: &Expr) -> usize {
        self.index_of(atom).unwrap_or_else(|| {
            let atom = atom.released();
            self.indices.insert(atom.clone(), self.list.len());
            self.list.push(atom);
            self.list.len() - 1
        })
    }

    fn truncate(&mut self, len: usize) {
        for atom in self.list.drain(len..) {
            self.indices.remove(&atom);
        }
    }

    fn polynomial(
        &mut self,
        expanded: &Expr,
        collector: &mut Collector<'_>,
    ) -> Result<Poly<BigRational, Indexed>> {
        let parts = |term| {
            powers(term).map(|(base, exponent)| match i32::try_from(exponent) {
                Ok(exponent) if base.as_number().is_none() => (base.clone(), i64::from(exponent)),
                _ => (join_factor(base.clone(), exponent.clone()), 1),
            })
        };
        let all = expanded.terms().iter().flat_map(parts).map(|part| part.0);
        let mut atoms: Vec<Expr> = all.collect::<hashbrown::HashSet<_>>().into_iter().collect();
        atoms.sort_unstable();
        let width = atoms.iter().map(|atom| self.intern(atom) + 1).max().unwrap_or(0);
        // Each monomial has a slot for every atom up to its last.
        collector.spend(expanded.terms().len() as f64 * (width * size_of::<i32>()) as f64)?;
        let terms = expanded.terms().iter().map(|term| {
            let monomial = Indexed::try_from_powers(parts(term).map(|(atom, n)| (self.indices[&atom], n)))?;
            Ok((monomial, coefficient(term).clone()))
        });
        Poly::try_from_terms(terms.collect::<Result<Vec<_>>>()?)
    }
}

impl Expr {
    /// [`to_poly_within`](Self::to_poly_within) the default budget.
    ///
    /// # Errors
    /// As for that.
    pub fn try_to_poly(&self, atoms: &mut Atoms) -> Result<Poly<BigRational, Indexed>> {
        self.to_poly_within(atoms, &Budget::new())
    }

    /// The expansion as a polynomial in its atoms. New atoms are added to the table, in order.
    ///
    /// What is no polynomial becomes an atom too: `2^(1/2)` and `x^n` as they are, and `1/(x + 1)`
    /// as the atom `x + 1` to the power −1. The polynomial knows no relation between its atoms.
    ///
    /// # Errors
    /// If the expansion is over budget or [fails](Self::expand_within), or there are more atoms
    /// than [`Indexed`] has variables. The table is then unchanged.
    pub fn to_poly_within(&self, atoms: &mut Atoms, budget: &Budget) -> Result<Poly<BigRational, Indexed>> {
        let mut pass = Pass::new(budget, 0, self.node_count());
        let expansion = pass.expanded(self)?;
        if let Some(&overrun) = pass.collector.overruns.first() {
            return Err(overrun.into());
        }
        let len = atoms.list.len();
        atoms.polynomial(&expansion.expr, &mut pass.collector).inspect_err(|_| atoms.truncate(len))
    }

    /// The collected sum that a polynomial stands for, with atom `i` as variable `i`. O(n log n).
    ///
    /// # Errors
    /// If a variable has no atom, or a negative power meets the atom 0.
    pub fn from_poly<C, M, B>(polynomial: &Poly<C, M, B>, atoms: &Atoms) -> Result<Self>
    where
        C: Semiring + Into<BigRational>,
        M: PowerProduct<Variable = usize>,
        B: Storage,
    {
        let budget = Budget::new();
        let mut collector = Collector::new(&budget, (polynomial.len() * (atoms.list.len() + 1)) as u64);
        let mut terms = Vec::with_capacity(polynomial.len());
        for (monomial, coefficient) in polynomial.terms().rev() {
            let mut factors = vec![(Expr::from(coefficient.clone().into()), 1.into())];
            for (index, exponent) in monomial.powers() {
                let missing = || Error::new(ErrorKind::Mismatch, format!("variable {index} has no atom"));
                factors.push((atoms.list.get(index).ok_or_else(missing)?.clone(), exponent.into()));
            }
            terms.push(collector.product_of_powers(factors)?);
        }
        collector.sum(&terms)
    }
}

/// The sum of the terms, with each variable as the symbol that it prints as. O(n).
impl<C: Semiring + Into<BigRational>, M: PowerProduct, B: Storage> From<&Poly<C, M, B>> for Expr {
    fn from(polynomial: &Poly<C, M, B>) -> Self {
        let terms = polynomial.terms().rev().map(|(monomial, coefficient)| {
            let power = |(variable, n): (_, i64)| join_factor(M::variable_name(&variable).into(), n.into());
            join_term(
                coefficient.clone().into(),
                monomial.powers().map(power).collect::<Vec<_>>().into_iter(),
            )
        });
        terms.sum()
    }
}

/// The expansion, within the default budget, of an expression whose atoms are all variables.
/// [`Expr::try_to_poly`] takes any other atom too.
impl<B: Storage> TryFrom<&Expr> for Poly<BigRational, Named, B> {
    type Error = Error;

    fn try_from(expr: &Expr) -> Result<Self> {
        let mut atoms = Atoms::new();
        let indexed = expr.try_to_poly(&mut atoms)?;
        let names = atoms.list.iter().map(|atom| match atom.view() {
            View::Symbol(name) => Ok(name.as_ref()),
            _ => {
                let message =
                    format!("this is no polynomial: `{}` is not a variable", excerpt(&atom.to_string()));
                Err(Error::new(ErrorKind::InvalidArgument, message))
            }
        });
        indexed.try_convert_monomials(&names.collect::<Result<Vec<&str>>>()?).map(Poly::into_storage)
    }
}
