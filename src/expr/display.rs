//! Printing, in a form that the parser reads back as an equal tree.

use std::fmt;

use super::terms::is_integer;
use super::{Constant, Expr, View};

/// What is left to write. The flag says that a leading minus sign has been written already.
enum Task<'a> {
    Text(&'static str),
    Whole(&'a Expr, bool),
    /// Terms, factors or arguments that follow another.
    Terms(&'a [Expr]),
    Factors(&'a [Expr]),
    Arguments(&'a [Expr]),
}

/// The `b` of a factor `b^-1` that is written `/b`. A variable keeps its exponent, as in a `Poly`.
fn divisor(factor: &Expr) -> Option<&Expr> {
    let View::Power(base, exponent) = factor.view() else { return None };
    (*exponent.as_number()? == -1 && !matches!(base.view(), View::Symbol(_))).then_some(base)
}

/// Whether a product starts with a −1 that a bare sign stands for.
fn has_bare_sign(factors: &[Expr]) -> bool {
    factors[0].as_number().is_some_and(|number| *number == -1)
        && !matches!(factors[1].view(), View::Number(_) | View::Product(_))
        && divisor(&factors[1]).is_none()
}

/// Whether an expression can follow `*`, `/` or `^` without brackets.
fn is_factor(expr: &Expr) -> bool {
    match expr.view() {
        View::Number(number) => is_integer(number),
        View::Product(factors) => factors.len() == 2 && has_bare_sign(factors),
        view => !matches!(view, View::Sum(_)),
    }
}

fn is_negative(term: &Expr) -> bool {
    super::terms::split_term(term).0.is_some_and(|number| *number < 0_u32)
}

struct Printer<'a, 'f, 'g> {
    out: &'f mut fmt::Formatter<'g>,
    tasks: Vec<Task<'a>>,
}

impl<'a> Printer<'a, '_, '_> {
    /// Writes `prefix` now, and `expr` next.
    fn then(&mut self, prefix: &str, expr: &'a Expr, bracketed: bool) -> fmt::Result {
        self.out.write_str(prefix)?;
        if bracketed {
            self.out.write_str("(")?;
            self.tasks.push(Task::Text(")"));
        }
        self.tasks.push(Task::Whole(expr, false));
        Ok(())
    }

    fn whole(&mut self, expr: &'a Expr, sign_written: bool) -> fmt::Result {
        match expr.view() {
            View::Number(number) if sign_written => write!(self.out, "{}", -number),
            View::Number(number) => write!(self.out, "{number}"),
            View::Symbol(name) if Constant::from_name(name.as_str()).is_some() => {
                write!(self.out, "\"{}\"", name.as_str())
            }
            View::Symbol(name) => write!(self.out, "{name}"),
            View::Constant(constant) => self.out.write_str(constant.name()),
            View::Call(name, arguments) => {
                self.out.write_str(name)?;
                self.tasks.extend([Task::Text(")"), Task::Arguments(&arguments[1..])]);
                self.then("(", &arguments[0], false)
            }
            View::Sum(terms) => {
                self.tasks.push(Task::Terms(&terms[1..]));
                self.then("", &terms[0], false)
            }
            View::Product(factors) => self.product(factors, sign_written),
            View::Power(base, exponent) => {
                if is_factor(exponent) {
                    self.tasks.extend([Task::Whole(exponent, false), Task::Text("^")]);
                } else {
                    self.tasks.extend([Task::Text(")"), Task::Whole(exponent, false), Task::Text("^(")]);
                }
                let is_primary =
                    is_factor(base) && !is_negative(base) && !matches!(base.view(), View::Power(..));
                self.then("", base, !is_primary)
            }
        }
    }

    fn product(&mut self, factors: &'a [Expr], sign_written: bool) -> fmt::Result {
        if has_bare_sign(factors) {
            self.tasks.push(Task::Factors(&factors[2..]));
            return self.then(if sign_written { "" } else { "-" }, &factors[1], factors[1].is_sum());
        }
        if factors[0].as_number().is_none() {
            self.tasks.push(Task::Factors(&factors[1..]));
            return self.then("", &factors[0], factors[0].is_sum());
        }
        // `2/3` would read back as one number.
        if divisor(&factors[1]).is_some_and(|divisor| divisor.as_number().is_some() && !divisor.is_zero()) {
            self.tasks.extend([
                Task::Factors(&factors[2..]),
                Task::Whole(&factors[1], false),
                Task::Text("*"),
            ]);
        } else {
            self.tasks.push(Task::Factors(&factors[1..]));
        }
        self.tasks.push(Task::Whole(&factors[0], sign_written));
        Ok(())
    }

    fn perform(&mut self, task: Task<'a>) -> fmt::Result {
        match task {
            Task::Text(text) => self.out.write_str(text),
            Task::Whole(expr, sign_written) => self.whole(expr, sign_written),
            Task::Terms([]) | Task::Factors([]) | Task::Arguments([]) => Ok(()),
            Task::Terms([term, rest @ ..]) if is_negative(term) => {
                self.tasks.extend([Task::Terms(rest), Task::Whole(term, true)]);
                self.out.write_str(" - ")
            }
            Task::Terms([term, rest @ ..]) => {
                self.tasks.push(Task::Terms(rest));
                self.then(" + ", term, term.is_sum())
            }
            Task::Factors([factor, rest @ ..]) => {
                self.tasks.push(Task::Factors(rest));
                let (sign, operand) = divisor(factor).map_or(("*", factor), |divisor| ("/", divisor));
                self.then(sign, operand, !is_factor(operand))
            }
            Task::Arguments([argument, rest @ ..]) => {
                self.tasks.push(Task::Arguments(rest));
                self.then(", ", argument, false)
            }
        }
    }
}

/// Text that reads back equal. An expanded polynomial prints as its [`Poly`](crate::Poly) does.
impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { out, tasks: vec![Task::Whole(self, false)] };
        while let Some(task) = printer.tasks.pop() {
            printer.perform(task)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expr({self})")
    }
}
