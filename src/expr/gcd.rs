//! Greatest common divisors of expressions, as polynomials in their atoms.

use malachite_base::num::arithmetic::traits::{Gcd, Lcm};

use super::collect::{Collector, arithmetic_work};
use super::expand::tree_work;
use super::node::Head;
use super::terms::{Bases, Polynomial};
use super::{Expr, Limit, SimplifyOptions};
use crate::algebra::GcdDomain;
use crate::error::OrPanic;
use crate::monomial::{PowerProduct, Symbol};
use crate::poly::estimate::Estimate;
use crate::rings::BigRational;
use crate::{Error, ErrorKind, Result};

/// The steps of work for each term, variable and word of a coefficient, in one modular image.
const IMAGE_WORK: f64 = 20.0;

impl Expr {
    /// The greatest common divisor of two expressions, expanded, as polynomials in their atoms.
    ///
    /// It includes the common monomial and the numeric content, and its first term is positive. No
    /// relation between atoms is known. The cost is that of expanding both, and of [`Poly`](crate::Poly)'s gcd.
    ///
    /// ```
    /// use ringwork::prelude::*;
    ///
    /// let [a, b]: [Expr; 2] = ["2(sin(x) + 1)^3".parse()?, "4sin(x)^2 - 4".parse()?];
    /// assert_eq!(a.try_gcd(&b)?.to_string(), "2*sin(x) + 2");
    /// # Ok::<(), ringwork::Error>(())
    /// ```
    ///
    /// # Errors
    /// If either holds a fractional power or divides by a sum, or is over the default budget. For
    /// another budget, [simplify](Self::simplify_with) a call of `gcd`.
    pub fn try_gcd(&self, other: &Self) -> Result<Self> {
        let call = Self::from_parts(Head::Call(Symbol::new("gcd")), vec![self.clone(), other.clone()]);
        let result = call.simplify_with(&SimplifyOptions::new())?;
        match result.overruns().first() {
            Some(&overrun) => Err(overrun.into()),
            None => Ok(result.into_expr()),
        }
    }

    /// The greatest common divisor of two expressions, as polynomials in their atoms.
    ///
    /// # Panics
    /// Where [`try_gcd`](Self::try_gcd) fails.
    #[must_use]
    #[track_caller]
    pub fn gcd(&self, other: &Self) -> Self {
        self.try_gcd(other).or_panic()
    }
}

/// The work of the images of a gcd: the terms are evaluated once for each degree that the gcd may
/// have, and Euclid's algorithm runs on the dense images.
fn gcd_work(pair: [&Polynomial; 2], variables: usize) -> f64 {
    let words =
        pair.iter().map(|side| side.coefficient_bits().unwrap_or(0.0)).fold(0.0, f64::max) / 64.0 + 1.0;
    let terms = (pair[0].len() + pair[1].len()) as f64;
    let work_in = |variable: usize| {
        let [a, b] = pair.map(|side| {
            let exponents = side.terms().map(|term| term.0.exponent(variable));
            (exponents.clone().max().unwrap_or(0) - exponents.min().unwrap_or(0)) as f64
        });
        terms * (IMAGE_WORK + a.min(b)) + a * b
    };
    words * (0..variables).map(work_in).sum::<f64>()
}

impl Collector<'_> {
    /// The gcd of collected expressions, or `None` if it is over budget.
    pub(super) fn gcd(&mut self, arguments: &[Expr]) -> Result<Option<Expr>> {
        let invalid = |message| Error::new(ErrorKind::InvalidArgument, message);
        if arguments.len() < 2 {
            return Err(invalid("`gcd` takes two or more arguments"));
        }
        let mut sums = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let expansion = self.expand(argument)?;
            if !expansion.is_complete {
                return Ok(None);
            }
            sums.push(expansion.expr);
        }
        let bases = Bases::of(&sums);
        let polynomials: Option<Vec<_>> = sums.iter().map(|sum| bases.polynomial(sum)).collect();
        let Some(polynomials) = polynomials.filter(|_| !bases.0.iter().any(|base| base.is_sum())) else {
            return Err(invalid(
                "`gcd` takes polynomials in at most 256 atoms: no fractional or huge power, and no quotient by a sum",
            ));
        };
        let mut monic = Polynomial::zero();
        for polynomial in &polynomials {
            if !self.affords(0.0, gcd_work([&monic, polynomial], bases.0.len())) {
                return Ok(None);
            }
            monic = monic.try_gcd(polynomial)?;
        }
        if monic.is_zero() {
            return Ok(Some(Expr::zero()));
        }
        let divisor = monic.try_scale(&(self.content(&polynomials)? / self.content([&monic])?))?;
        let (terms, bits) = (divisor.len(), divisor.coefficient_bits().unwrap_or(0.0));
        let work = tree_work(Estimate { terms: terms as f64, bits, work: 0.0 }, &bases);
        let fits = self.admits(&[(Limit::Terms, terms as u64)]) && self.affords(bits, work);
        Ok(fits.then(|| bases.expression(divisor).held_if_large()))
    }

    /// The greatest fraction of which every coefficient is an integer multiple.
    fn content<'p>(&mut self, polynomials: impl IntoIterator<Item = &'p Polynomial>) -> Result<BigRational> {
        let mut content = BigRational::from(0);
        for (_, coefficient) in polynomials.into_iter().flat_map(Polynomial::terms) {
            self.spend(arithmetic_work(&content, coefficient))?;
            let (numerator, denominator) = content.into_numerator_and_denominator();
            content = BigRational::from_naturals(
                numerator.gcd(coefficient.numerator_ref()),
                denominator.lcm(coefficient.denominator_ref()),
            );
        }
        Ok(content)
    }
}
