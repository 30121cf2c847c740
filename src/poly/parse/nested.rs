//! Holds a text against the limits where the coefficients are polynomials too.
//!
//! The machine sees such a coefficient as one term, however many it has. So this pass bounds the
//! terms in all the variables together, from the text alone and before any arithmetic.

use hashbrown::HashMap;

use super::exponent::{WELL_FORMED, exponent_step};
use crate::Result;
use crate::kernel::sparse::support::binomial;
use crate::poly::estimate::TERM_WORK;
use crate::syntax::Limits;
use crate::syntax::parser::{Node, Op};

/// About the memory of a term, beside the digits of its coefficient.
const TERM_BYTES: f64 = 64.0;

/// Upper bounds on a value.
#[derive(Clone, Copy)]
struct Size {
    terms: f64,
    bits: f64,
    /// On the sum of the magnitudes of the exponents of a term.
    degree: f64,
    /// A bit for each name that may occur; the last stands for all the further ones.
    names: u64,
    has_inverses: bool,
}

impl Size {
    const ONE: Self = Self { terms: 1.0, bits: 0.0, degree: 0.0, names: 0, has_inverses: false };

    fn plus(self, other: Self) -> Self {
        let (bits, degree) = (self.bits.max(other.bits), self.degree.max(other.degree));
        Self { terms: self.terms + other.terms, bits, degree, ..self.times(other) }
    }

    fn times(self, other: Self) -> Self {
        Self {
            terms: self.terms * other.terms,
            bits: self.bits + other.bits,
            degree: self.degree + other.degree,
            names: self.names | other.names,
            has_inverses: self.has_inverses || other.has_inverses,
        }
    }

    fn raised(self, exponent: i128) -> Self {
        let count = exponent.unsigned_abs() as f64;
        Self {
            // A negative power of a sum is refused later, with a better message.
            terms: if exponent < 0 { 1.0 } else { binomial(count + self.terms - 1.0, count) },
            bits: self.bits * count,
            degree: self.degree * count,
            has_inverses: self.has_inverses || exponent < 0 && self.names != 0,
            ..self
        }
    }

    /// With no more terms than there are monomials of its degree. An inverse counts as a variable.
    fn collected(self, name_count: usize) -> Self {
        let names =
            if self.names.leading_zeros() == 0 { name_count } else { self.names.count_ones() as usize };
        let dimension = names as f64 * if self.has_inverses { 2.0 } else { 1.0 };
        Self { terms: self.terms.min(binomial(self.degree + dimension, dimension)), ..self }
    }
}

pub(super) fn check(text: &str, nodes: &[Node<'_>], limits: &Limits) -> Result<()> {
    let (mut sizes, mut exponents, mut work) = (Vec::<Size>::new(), Vec::new(), 0.0);
    let mut indices = HashMap::new();
    for node in nodes {
        let placed = |error: crate::Error| error.at(text, node.offset);
        if node.in_exponent {
            exponent_step(&mut exponents, &node.op).map_err(placed)?;
            continue;
        }
        let mut pop = || sizes.pop().expect(WELL_FORMED);
        let size = match node.op {
            Op::Number(ref literal) => Size { bits: literal.bits(), ..Size::ONE },
            Op::Name(ref name) | Op::Quoted(ref name) => {
                let next = indices.len().min(63);
                Size { degree: 1.0, names: 1 << *indices.entry(name).or_insert(next), ..Size::ONE }
            }
            Op::Sum(count) => {
                let sum = (0..count).map(|_| pop()).reduce(Size::plus).expect(WELL_FORMED);
                Size { bits: sum.bits + (count as f64).log2(), ..sum }
            }
            Op::Product(count) => (0..count).map(|_| pop()).fold(Size::ONE, Size::times),
            Op::Negate => pop(),
            Op::Divide => match (pop(), pop()) {
                // Only its degree bounds an exact quotient by a sum.
                (divisor, dividend) if divisor.terms > 1.0 => {
                    Size { terms: f64::INFINITY, ..dividend.times(divisor) }
                }
                (divisor, dividend) => dividend.times(divisor.raised(-1)),
            },
            Op::Power => pop().raised(exponents.pop().expect(WELL_FORMED)),
            Op::Call(..) => unreachable!("calls are refused beforehand"),
        };
        let size = size.collected(indices.len());
        let bytes = size.terms * (TERM_BYTES + size.bits / 8.0);
        work += size.terms * TERM_WORK + bytes;
        let outcome =
            limits.check_terms(size.terms).and(limits.check_bytes(bytes)).and(limits.check_work(work));
        outcome.map_err(placed)?;
        sizes.push(size);
    }
    Ok(())
}
