//! Expression trees, and their expansion within a budget.
//!
//! An [`Expr`] holds what a polynomial cannot: constants, calls such as `sin(x)`, and powers that
//! are not multiplied out. [`Expr::expand`] multiplies them out as far as a [`Budget`] allows, and
//! [`Expr::simplify`] only where the result is small. Neither knows any identity of a function.

mod budget;
mod build;
mod collect;
mod convert;
mod display;
mod evaluate;
mod expand;
mod gcd;
mod node;
mod parse;
mod simplify;
#[cfg(feature = "serde")]
mod stored;
mod terms;
mod walk;

use std::sync::Arc;

pub use budget::{Budget, Limit, Overrun};
pub use convert::Atoms;
pub use evaluate::Atom;
pub use simplify::{Rewritten, SimplifyOptions};

use crate::monomial::Symbol;
use crate::rings::BigRational;
use node::{Head, Node};

/// An immutable tree of rational numbers, symbols, constants, calls, sums, products and powers.
///
/// Parsing and the operators keep an expression as it is written, and `==` compares that form:
/// `x + y` differs from `y + x` until both are [simplified](Self::simplify). It prints as text that
/// reads back equal. Cloning and hashing take constant time, and no operation recurses on the depth.
///
/// ```
/// use ringwork::prelude::*;
///
/// let square: Expr = "(sin(x) + 1 + sin(x))^2".parse()?;
/// assert_eq!(square.simplify().to_string(), "(2*sin(x) + 1)^2");
/// assert_eq!(square.expand().to_string(), "4*sin(x)^2 + 4*sin(x) + 1");
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone)]
pub struct Expr(Arc<Node>);

/// A named number. The parser reads `pi`, `π` and `e`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constant {
    /// π.
    Pi,
    /// The base of the natural logarithm.
    E,
}

impl Constant {
    /// The name under which it prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pi => "pi",
            Self::E => "e",
        }
    }

    fn from_name(name: &str) -> Option<Self> {
        match name {
            "pi" | "π" => Some(Self::Pi),
            "e" => Some(Self::E),
            _ => None,
        }
    }
}

/// The top node of an expression, to match on. `-x` is `-1*x`, and `x/y` is `x*y^-1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View<'a> {
    /// A rational number.
    Number(&'a BigRational),
    /// A variable.
    Symbol(&'a Symbol),
    /// π or e.
    Constant(Constant),
    /// The name of a function, and one or more arguments.
    Call(&'a str, &'a [Expr]),
    /// Two or more terms.
    Sum(&'a [Expr]),
    /// Two or more factors.
    Product(&'a [Expr]),
    /// A base and an exponent.
    Power(&'a Expr, &'a Expr),
}

impl Expr {
    /// The top node. O(1).
    pub fn view(&self) -> View<'_> {
        let Node { head, operands, .. } = self.node();
        match head {
            Head::Number(number) => View::Number(number),
            Head::Symbol(symbol) => View::Symbol(symbol),
            Head::Constant(constant) => View::Constant(*constant),
            Head::Call(name) => View::Call(name.as_str(), operands),
            Head::Sum => View::Sum(operands),
            Head::Product => View::Product(operands),
            Head::Power => View::Power(&operands[0], &operands[1]),
            Head::Hold => unreachable!("a hold is never held"),
        }
    }

    /// The terms as they stand: those of a sum, none for the number 0, and otherwise the
    /// expression itself. O(1).
    pub fn terms(&self) -> &[Expr] {
        match self.view() {
            View::Sum(terms) => terms,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// Whether this is the number 0 as it stands; `x - x` is not.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(|number| *number == 0_u32)
    }

    /// The number of nodes, with a shared part counted each time it occurs. Walking or printing the
    /// tree takes time in proportion to it. O(1).
    pub fn node_count(&self) -> u64 {
        self.0.count
    }

    fn as_number(&self) -> Option<&BigRational> {
        if let Head::Number(number) = &self.0.head { Some(number) } else { None }
    }

    fn is_sum(&self) -> bool {
        matches!(self.node().head, Head::Sum)
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/expressions.md")]
struct Manual;
