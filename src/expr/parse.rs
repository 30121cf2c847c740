//! Reading an expression from text.

use std::str::FromStr;

use super::collect::arithmetic_work;
use super::node::Head;
use super::{Constant, Expr};
use crate::algebra::Ring;
use crate::monomial::Symbol;
use crate::poly::estimate::coefficient_work;
use crate::rings::BigRational;
use crate::syntax::Limits;
use crate::syntax::parser::{self, Op};
use crate::{Error, Result};

/// The steps of work to copy one operand of a product.
const OPERAND_WORK: f64 = 20.0;

/// Reads an expression within the default [`Limits`], in time linear in its length. Nothing is
/// computed but fractions and signs.
///
/// A name before `(` is a call, unless it is `pi` or one letter other than `f`, `g` and `h`, with or
/// without an index: `f(x)` and `sin(x)` are calls, and `x(x + 1)` and `a1(b + c)` are products.
impl FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_within(text, None, &Limits::new())
    }
}

impl Expr {
    /// Reads an expression in which `names` are variables, even if they would be constants or
    /// functions otherwise. Other names keep their usual meaning.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// assert_eq!(Expr::parse_with("rate(t + 1)", &["rate"])?.to_string(), "rate*(t + 1)");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parse_within`](Self::parse_within).
    pub fn parse_with(text: &str, names: &[&str]) -> Result<Self> {
        Self::parse_within(text, Some(names), &Limits::new())
    }

    /// `FromStr` if `names` is `None` and [`parse_with`](Self::parse_with) otherwise, within limits
    /// of your own.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or passes a limit. Each has a [position](Error::position).
    pub fn parse_within(text: &str, names: Option<&[&str]>, limits: &Limits) -> Result<Self> {
        let names = names.unwrap_or_default();
        let is_value = |name: &str| names.contains(&name) || Constant::from_name(name).is_some();
        let mut reader = Reader { names, limits, values: Vec::new(), bytes: 0.0, work: 0.0 };
        for node in parser::parse(text, &is_value, limits)? {
            let value = reader.value(&node.op).map_err(|error| error.at(text, node.offset))?;
            reader.values.push(value);
        }
        Ok(reader.pop())
    }
}

struct Reader<'a> {
    names: &'a [&'a str],
    limits: &'a Limits,
    values: Vec<Expr>,
    bytes: f64,
    work: f64,
}

impl Reader<'_> {
    fn pop(&mut self) -> Expr {
        self.values.pop().expect("the parser puts its operands before each operation")
    }

    fn operands(&mut self, count: usize) -> Vec<Expr> {
        self.values.drain(self.values.len() - count..).collect()
    }

    fn spend(&mut self, work: f64) -> Result<()> {
        self.work += work;
        self.limits.check_work(self.work)
    }

    fn value(&mut self, op: &Op<'_>) -> Result<Expr> {
        self.bytes += size_of::<super::Node>() as f64;
        self.limits.check_bytes(self.bytes)?;
        Ok(match *op {
            Op::Number(ref literal) => {
                let bits = literal.bits();
                self.bytes += bits / 8.0;
                self.limits.check_coefficient_bits(bits)?;
                self.spend(coefficient_work(bits, bits))?;
                BigRational::try_from_decimal(literal.decimal())?.into()
            }
            Op::Name(ref name) => match Constant::from_name(name) {
                Some(constant) if !self.names.contains(&&**name) => constant.into(),
                _ => Expr::var(name),
            },
            Op::Quoted(ref name) => Expr::var(name),
            Op::Call(ref name, count) => {
                Expr::from_parts(Head::Call(Symbol::new(name)), self.operands(count))
            }
            Op::Sum(count) => {
                self.limits.check_terms(count as f64)?;
                Expr::chain(Head::Sum, self.operands(count))
            }
            Op::Product(count) => Expr::chain(Head::Product, self.operands(count)),
            Op::Power => Expr::from_parts(Head::Power, self.operands(2)),
            Op::Negate => {
                let operand = self.pop();
                self.spend(super::terms::split_term(&operand).1.len() as f64 * OPERAND_WORK)?;
                -operand
            }
            Op::Divide => {
                let (divisor, dividend) = (self.pop(), self.pop());
                if let (Some(a), Some(b)) = (dividend.as_number(), divisor.as_number()) {
                    self.spend(arithmetic_work(a, b))?;
                }
                dividend.quotient(&divisor)
            }
        })
    }
}
