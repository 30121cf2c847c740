//! Evaluates parsed nodes to a polynomial, and holds each step against the limits before taking it.

use super::exponent::{WELL_FORMED, exponent_step, exponent_too_large};
use super::names::Meanings;
use crate::algebra::word_form::WordForm;
use crate::algebra::{Flat, Group, Multiplicative, Ring, Semiring};
use crate::monomial::PowerProduct;
use crate::poly::Poly;
use crate::poly::estimate::{Estimate, GCD_PER_PRODUCT, TERM_WORK, carry_bits, coefficient_work};
use crate::poly::horner::signed_power;
use crate::syntax::Limits;
use crate::syntax::parser::{Node, Op};
use crate::{Error, ErrorKind, Result};

pub(super) fn run<C: Ring, M: PowerProduct>(
    text: &str,
    nodes: &[Node<'_>],
    meanings: &Meanings<'_, C, M>,
    limits: &Limits,
) -> Result<Poly<C, M, Flat>> {
    if C::NAMES_VARIABLES {
        super::nested::check(text, nodes, limits)?;
    }
    let mut machine =
        Machine { meanings, limits, values: Vec::new(), exponents: Vec::new(), bytes: 0.0, work: 0.0 };
    for node in nodes {
        let outcome = if node.in_exponent {
            exponent_step(&mut machine.exponents, &node.op)
        } else {
            machine.step(&node.op)
        };
        outcome.map_err(|error| error.at(text, node.offset))?;
    }
    Ok(machine.pop().form.into_poly())
}

/// Most values in a long text are single terms, which need no vector.
enum Form<C, M> {
    Term(M, C),
    /// Two or more terms.
    Sum(Poly<C, M, Flat>),
}

impl<C: Ring, M: PowerProduct> Form<C, M> {
    fn of(polynomial: Poly<C, M, Flat>) -> Self {
        if polynomial.len() > 1 {
            return Self::Sum(polynomial);
        }
        let (monomial, coefficient) = polynomial.into_iter().next().unwrap_or_else(|| (M::one(), C::zero()));
        Self::Term(monomial, coefficient)
    }

    fn into_poly(self) -> Poly<C, M, Flat> {
        match self {
            Self::Term(monomial, coefficient) => Poly::term(monomial, coefficient),
            Self::Sum(polynomial) => polynomial,
        }
    }
}

struct Value<C, M> {
    form: Form<C, M>,
    /// The size of the largest coefficient: measured if the ring can tell, and otherwise predicted.
    bits: f64,
    /// The most heap memory that one monomial owns.
    monomial_bytes: f64,
    bytes: f64,
}

struct Machine<'a, C, M> {
    meanings: &'a Meanings<'a, C, M>,
    limits: &'a Limits,
    values: Vec<Value<C, M>>,
    exponents: Vec<i128>,
    /// The memory of the values on the stack.
    bytes: f64,
    work: f64,
}

impl<C: Ring, M: PowerProduct> Machine<'_, C, M> {
    fn step(&mut self, op: &Op<'_>) -> Result<()> {
        let value = match *op {
            Op::Number(ref literal) => {
                let bits = literal.bits();
                self.admit(Estimate { terms: 1.0, bits, work: coefficient_work(bits, bits) }, 0.0)?;
                self.measured(Form::Term(M::one(), C::try_from_decimal(literal.decimal())?), bits)?
            }
            Op::Name(ref name) | Op::Quoted(ref name) => {
                let (monomial, coefficient) = self.meanings.term(name)?;
                self.measured(Form::Term(monomial, coefficient), 1.0)?
            }
            Op::Sum(count) => self.sum(count)?,
            Op::Product(count) => self.product(count)?,
            Op::Negate => {
                let Value { form, bits, .. } = self.pop();
                let form = match form {
                    Form::Term(monomial, coefficient) => Form::Term(monomial, coefficient.try_negated()?),
                    Form::Sum(polynomial) => Form::Sum(polynomial.try_negated()?),
                };
                self.measured(form, bits)?
            }
            Op::Divide => self.quotient()?,
            Op::Power => self.power()?,
            Op::Call(..) => unreachable!("calls are refused beforehand"),
        };
        self.push(value)
    }

    fn push(&mut self, value: Value<C, M>) -> Result<()> {
        self.bytes += value.bytes;
        self.values.push(value);
        self.limits.check_bytes(self.bytes)
    }

    fn pop(&mut self) -> Value<C, M> {
        let value = self.values.pop().expect(WELL_FORMED);
        self.bytes -= value.bytes;
        value
    }

    /// Refuses a step whose predicted result or cost passes a limit.
    fn admit(&mut self, estimate: Estimate, monomial_bytes: f64) -> Result<()> {
        self.limits.check_terms(estimate.terms)?;
        self.limits.check_coefficient_bits(estimate.bits)?;
        let term_bytes = size_of::<(M, C)>() as f64 + monomial_bytes + estimate.bits / 8.0;
        self.limits.check_bytes(self.bytes + estimate.terms * term_bytes)?;
        self.spend(estimate.work)
    }

    fn spend(&mut self, work: f64) -> Result<()> {
        self.work += work;
        self.limits.check_work(self.work)
    }

    /// Measures a new value, and charges for having written it.
    fn measured(&mut self, form: Form<C, M>, predicted_bits: f64) -> Result<Value<C, M>> {
        let (mut terms, mut bits, mut monomial_bytes, mut bytes) = (0.0, 0.0_f64, 0.0_f64, 0.0);
        let mut measure = |monomial: &M, coefficient: &C| {
            let (size, owned) =
                (coefficient.size_in_bits().unwrap_or(predicted_bits), monomial.heap_bytes() as f64);
            (terms, bits, monomial_bytes) = (terms + 1.0, bits.max(size), monomial_bytes.max(owned));
            bytes += size_of::<(M, C)>() as f64 + owned + size / 8.0;
        };
        match &form {
            Form::Term(monomial, coefficient) => measure(monomial, coefficient),
            Form::Sum(polynomial) => {
                polynomial.terms().for_each(|(monomial, coefficient)| measure(monomial, coefficient))
            }
        }
        self.limits.check_terms(terms)?;
        self.limits.check_coefficient_bits(bits)?;
        self.spend(terms * TERM_WORK + bytes)?;
        Ok(Value { form, bits, monomial_bytes, bytes })
    }

    fn sum(&mut self, count: usize) -> Result<Value<C, M>> {
        let (mut terms, mut bits) = (Vec::with_capacity(count), 0.0_f64);
        for value in self.values.drain(self.values.len() - count..) {
            self.bytes -= value.bytes;
            bits = bits.max(value.bits);
            match value.form {
                Form::Term(monomial, coefficient) => terms.push((monomial, coefficient)),
                Form::Sum(polynomial) => terms.extend(polynomial),
            }
        }
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        // Fractions grow with each one added, so like terms are held against the limits one by one.
        let mut outcome = Ok(());
        terms.dedup_by(|later, earlier| {
            let alike = later.0 == earlier.0;
            if alike && outcome.is_ok() {
                outcome = self.add_coefficient(&mut earlier.1, &later.1);
            }
            alike
        });
        outcome?;
        terms.retain(|term| !term.1.is_zero());
        self.measured(Form::of(Poly::from_sorted(terms)), bits + carry_bits::<C>(count as f64))
    }

    fn add_coefficient(&mut self, sum: &mut C, term: &C) -> Result<()> {
        let (sum_bits, term_bits) = (sum.size_in_bits().unwrap_or(0.0), term.size_in_bits().unwrap_or(0.0));
        self.limits.check_coefficient_bits(sum_bits)?;
        self.spend(reduction_work::<C>(sum_bits, term_bits))?;
        sum.try_add_in_place(term)
    }

    /// Multiplies the top `count` values in a balanced tree, so that a long product is not quadratic.
    fn product(&mut self, count: usize) -> Result<Value<C, M>> {
        if count == 1 {
            return Ok(self.pop());
        }
        let right = self.product(count / 2)?;
        self.bytes += right.bytes;
        let left = self.product(count - count / 2)?;
        self.bytes -= right.bytes;
        let monomial_bytes = left.monomial_bytes + right.monomial_bytes;
        let (bits, work) = (left.bits + right.bits, reduction_work::<C>(left.bits, right.bits));
        match (left.form, right.form) {
            (Form::Term(left_monomial, a), Form::Term(right_monomial, b)) => {
                self.admit(Estimate { terms: 1.0, bits, work }, monomial_bytes)?;
                self.measured(Form::Term(left_monomial.try_times(&right_monomial)?, a.try_times(&b)?), bits)
            }
            (a, b) => {
                let (a, b) = (a.into_poly(), b.into_poly());
                let estimate = a.estimate_product(left.bits, &b, right.bits);
                self.admit(estimate, monomial_bytes)?;
                if let Some(fractions) = a.estimate_fractions_in_product(&b, estimate) {
                    self.admit(fractions, monomial_bytes)?;
                }
                self.measured(Form::of(a.try_times(&b)?), estimate.bits)
            }
        }
    }

    fn quotient(&mut self) -> Result<Value<C, M>> {
        let (divisor, dividend) = (self.pop(), self.pop());
        let Form::Term(monomial, coefficient) = divisor.form else {
            return Err(Error::new(
                ErrorKind::Syntax,
                "only a single term may divide: a quotient by a sum is not a polynomial",
            ));
        };
        let (bits, work) = (dividend.bits + divisor.bits, reduction_work::<C>(dividend.bits, divisor.bits));
        let terms = if let Form::Sum(polynomial) = &dividend.form { polynomial.len() as f64 } else { 1.0 };
        self.admit(
            Estimate { terms, bits, work: terms * work },
            dividend.monomial_bytes + divisor.monomial_bytes,
        )?;
        // Unsigned exponents have no inverses, but `x^2/x` is still a polynomial.
        let inverse = monomial.try_recip();
        let divide = |(dividend, numerator): (M, C)| -> Result<(M, C)> {
            let quotient = match &inverse {
                Ok(inverse) => dividend.try_times(inverse)?,
                Err(_) => {
                    M::try_from_powers(dividend.powers().chain(monomial.powers().map(|(v, e)| (v, -e))))?
                }
            };
            Ok((quotient, numerator.try_div_exact(&coefficient)?))
        };
        let form = match dividend.form {
            Form::Term(monomial, coefficient) => {
                divide((monomial, coefficient)).map(|term| Form::Term(term.0, term.1))?
            }
            Form::Sum(polynomial) => Form::of(Poly::try_from_terms(
                polynomial.into_iter().map(divide).collect::<Result<Vec<_>>>()?,
            )?),
        };
        self.measured(form, bits)
    }

    fn power(&mut self) -> Result<Value<C, M>> {
        let exponent =
            i64::try_from(self.exponents.pop().expect(WELL_FORMED)).map_err(|_| exponent_too_large())?;
        let base = self.pop();
        match base.form {
            Form::Term(monomial, coefficient) => {
                let (bits, is_unit) = (base.bits * exponent.unsigned_abs() as f64, coefficient.is_one());
                let bits = if is_unit { base.bits } else { bits };
                self.admit(
                    Estimate { terms: 1.0, bits, work: coefficient_work(bits, bits) },
                    base.monomial_bytes,
                )?;
                let coefficient = if is_unit { coefficient } else { signed_power(&coefficient, exponent)? };
                self.measured(Form::Term(signed_power(&monomial, exponent)?, coefficient), bits)
            }
            Form::Sum(_) if exponent < 0 => {
                Err(Error::new(ErrorKind::Syntax, "a negative power of a sum is not a polynomial"))
            }
            Form::Sum(polynomial) => {
                let exponent = u32::try_from(exponent).map_err(|_| exponent_too_large())?;
                let (estimate, _) = polynomial.estimate_power(base.bits, exponent);
                let factors = f64::from(exponent).min(polynomial.len() as f64);
                self.admit(estimate, base.monomial_bytes * factors)?;
                if let Some(fractions) = polynomial.estimate_fractions_in_power(exponent, estimate) {
                    self.admit(fractions, base.monomial_bytes * factors)?;
                }
                self.measured(Form::of(polynomial.try_pow(exponent)?), estimate.bits)
            }
        }
    }
}

/// The work of one operation on two coefficients that may be fractions, whose gcds cost the most.
fn reduction_work<C: Semiring>(left_bits: f64, right_bits: f64) -> f64 {
    let is_integral = matches!(C::WORD_FORM, WordForm::Integers { .. });
    coefficient_work(left_bits, right_bits) * if is_integral { 1.0 } else { GCD_PER_PRODUCT }
}
