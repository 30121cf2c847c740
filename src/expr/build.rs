//! Constructors and operators. They keep an expression as it is written.

use std::ops::Neg;

use super::node::Head;
use super::{Constant, Expr, View};
use crate::algebra::operators::{binary_operator, scalar_operators};
use crate::monomial::Symbol;
use crate::monomial::symbol::continues_name;
use crate::rings::{BigInt, BigRational};
use crate::syntax::excerpt;
use crate::{Error, ErrorKind, Result};

impl Expr {
    /// The number 0.
    pub fn zero() -> Self {
        0.into()
    }

    /// The number 1.
    pub fn one() -> Self {
        1.into()
    }

    /// A variable. Any text is a name: `Expr::var("e")` is no constant, and prints in quotes.
    pub fn var(name: &str) -> Self {
        Symbol::new(name).into()
    }

    /// A call of a function.
    ///
    /// # Errors
    /// If there is no argument, or the call would not read back as one: `x(…)` is a product.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Expr>) -> Result<Self> {
        let arguments: Vec<_> = arguments.into_iter().collect();
        let is_call = |probe: Expr| matches!(probe.view(), View::Call(read, _) if read == name);
        let problem = if arguments.is_empty() {
            "needs an argument"
        } else if !(name.chars().all(continues_name) && format!("{name}(0)").parse().is_ok_and(is_call)) {
            "cannot name a function: use `f`, `g`, `h`, or a word of two letters or more"
        } else {
            return Ok(Self::from_parts(Head::Call(Symbol::new(name)), arguments));
        };
        Err(Error::new(ErrorKind::InvalidArgument, format!("`{}` {problem}", excerpt(name))))
    }

    /// `self` to a power, as written. O(1).
    #[must_use]
    pub fn pow(&self, exponent: impl Into<Expr>) -> Self {
        Self::from_parts(Head::Power, vec![self.clone(), exponent.into()])
    }

    /// A sum or a product. Both associate to the left, so `(a + b) + c` is `a + b + c`.
    pub(super) fn chain(head: Head, operands: Vec<Expr>) -> Self {
        if operands.len() > 1 && operands[0].node().head != head {
            return Self::from_parts(head, operands);
        }
        let mut operands = operands.into_iter();
        match operands.next() {
            None => i64::from(head == Head::Product).into(),
            Some(only) if operands.len() == 0 => only,
            Some(first) => first.extended(operands),
        }
    }

    /// A quotient of two numbers is a number, since a fraction has no other spelling.
    pub(super) fn quotient(self, divisor: &Self) -> Self {
        match (self.as_number(), divisor.as_number()) {
            (Some(a), Some(b)) if !divisor.is_zero() => (a / b).into(),
            _ => Self::chain(Head::Product, vec![self, divisor.pow(-1)]),
        }
    }
}

/// The sign goes to the number that leads a product, if there is one.
impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        let (number, factors) = super::terms::split_term(self);
        let number = number.map_or_else(|| BigRational::from(-1), Neg::neg);
        let lead = (number != 1_u32).then(|| number.into());
        Expr::chain(Head::Product, lead.into_iter().chain(factors.iter().cloned()).collect())
    }
}

impl Neg for Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        -&self
    }
}

/// An operator, from its value for an owned left operand and a borrowed right one.
macro_rules! operator {
    ($Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident, $value:expr) => {
        binary_operator!([] Expr, $Op::$op, $OpAssign::$op_assign,
            |a, b| Ok($value(a.clone(), b)),
            |a, b| {
                *a = $value(std::mem::take(a), b);
                Ok(())
            }
        );
    };
}

operator!(Add::add, AddAssign::add_assign, |a, b: &Expr| Expr::chain(Head::Sum, vec![a, b.clone()]));
operator!(Sub::sub, SubAssign::sub_assign, |a, b: &Expr| Expr::chain(Head::Sum, vec![a, -b]));
operator!(Mul::mul, MulAssign::mul_assign, |a, b: &Expr| Expr::chain(Head::Product, vec![a, b.clone()]));
operator!(Div::div, DivAssign::div_assign, Expr::quotient);
scalar_operators!([] Expr, i64, |value: i64| Ok(Expr::from(value)));
scalar_operators!(@one [] Expr, i64, |value: i64| Ok(Expr::from(value)), Div::div, DivAssign::div_assign);

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Expr>>(terms: I) -> Self {
        Self::chain(Head::Sum, terms.collect())
    }
}

impl std::iter::Product for Expr {
    fn product<I: Iterator<Item = Expr>>(factors: I) -> Self {
        Self::chain(Head::Product, factors.collect())
    }
}

impl Default for Expr {
    fn default() -> Self {
        Self::zero()
    }
}

macro_rules! leaves {
    ($($source:ty => $head:expr),*) => {$(
        impl From<$source> for Expr {
            fn from(value: $source) -> Self {
                Self::from_parts($head(value), Vec::new())
            }
        }
    )*};
}

fn number(value: impl Into<BigRational>) -> Head {
    Head::Number(value.into())
}

leaves!(i32 => number, u32 => number, i64 => number, BigInt => number, BigRational => number);
leaves!(Symbol => Head::Symbol, Constant => Head::Constant);

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}
