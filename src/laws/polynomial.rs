//! The laws of polynomials over a coefficient or a monomial.

use std::fmt::Debug;

use proptest::prelude::*;

use super::runner::Stop;
use super::{Subject, laws, strategies};
use crate::algebra::{Exponential, Ring, Semiring, Storage};
use crate::monomial::{Fixed, Monomial};
use crate::{Error, Poly, Result};

/// The most terms of a polynomial that enters a product of three.
const FEW_TERMS: usize = 4;

/// Enough terms that a product leaves the paths for small factors.
const MANY_TERMS: usize = 40;

impl<C: Semiring + Debug + 'static> Subject<C> {
    /// Polynomials with these coefficients and up to `max_terms` of the given monomials. They are
    /// compared coefficient by coefficient, and get an eighth of the cases.
    pub fn polynomials<M: Monomial + Debug + 'static, B: Storage>(
        &self,
        monomials: impl Strategy<Value = M> + 'static,
        max_terms: usize,
    ) -> Subject<Poly<C, M, B>> {
        self.over(strategies::polynomials(self.values().clone(), monomials.boxed(), max_terms))
    }

    fn over<M: Monomial + Debug + 'static, B: Storage>(
        &self,
        polynomials: BoxedStrategy<Poly<C, M, B>>,
    ) -> Subject<Poly<C, M, B>> {
        let coefficients = self.clone();
        self.compound(polynomials).compare_with(move |left, right| {
            let mut monomials = left.terms().chain(right.terms()).map(|term| term.0);
            monomials.all(|at| coefficients.is_close(&left.coefficient(at), &right.coefficient(at)))
        })
    }
}

/// Monomials `x^i * y^j`. One type serves every law, since each costs seconds to compile.
fn plane(max_i: i32, max_j: i32) -> BoxedStrategy<Fixed<2>> {
    (0..=max_i, 0..=max_j).prop_map(|(i, j)| Exponential([i, j])).boxed()
}

fn small_polynomials<C: Semiring + Debug + 'static>(subject: &Subject<C>) -> Subject<Poly<C, Fixed<2>>> {
    subject.polynomials(plane(2, 2), FEW_TERMS)
}

/// Names the law that was asked for, ahead of the one of the polynomials that failed.
fn as_part_of(law: &str, outcome: Result<()>) -> Result<()> {
    outcome.map_err(|error| {
        Error::new(error.kind(), format!("the law `{law}` fails, as over polynomials {error}"))
    })
}

fn semiring_axioms<T: Semiring + Debug + 'static>(subject: &Subject<T>) -> Result<()> {
    super::addition_is_associative(subject)?;
    super::addition_commutes(subject)?;
    super::zero_is_neutral(subject)?;
    super::multiplication_is_associative(subject)?;
    super::one_is_neutral(subject)?;
    super::commutative_constant_is_true(subject)?;
    super::multiplication_distributes_on_the_left(subject)?;
    super::multiplication_distributes_on_the_right(subject)?;
    super::zero_absorbs(subject)?;
    super::powers_are_repeated_products(subject)
}

laws! {
    /// The product of two polynomials is the sum of the products of their terms.
    fn product_is_naive<C: Semiring, M: Monomial>(subject: &Subject<Poly<C, M>>) for [p, q] in subject => {
        // By plain products and sums, so that no method that the fast paths use is trusted here.
        let mut expected = Poly::zero();
        for (left_monomial, left) in p.terms() {
            for (right_monomial, right) in q.terms() {
                expected.try_add_to_coefficient(left_monomial.try_times(right_monomial)?, &left.try_times(right)?)?;
            }
        }
        let product = crate::algebra::Multiplicative::try_times(p, q)?;
        if product.terms().any(|term| term.1.is_zero()) {
            return Err(Stop::Broken(format!("p * q stores a zero: {product:?}")));
        }
        subject.equal("p * q is the sum of the products of their terms", &product, &expected)
    }
}

/// Polynomials over the type obey the semiring laws, and their powers are repeated products.
///
/// # Errors
/// If the law fails, or nearly every input is skipped.
pub fn polynomials_form_a_semiring<C: Semiring + Debug + 'static>(subject: &Subject<C>) -> Result<()> {
    as_part_of("polynomials_form_a_semiring", semiring_axioms(&small_polynomials(subject)))
}

/// Polynomials over the type negate and subtract as a ring's values do.
///
/// # Errors
/// If the law fails, or nearly every input is skipped.
pub fn polynomials_form_a_ring<C: Ring + Debug + 'static>(subject: &Subject<C>) -> Result<()> {
    let polynomials = small_polynomials(subject);
    let outcome =
        super::negation_cancels(&polynomials).and_then(|()| super::subtraction_methods_agree(&polynomials));
    as_part_of("polynomials_form_a_ring", outcome)
}

/// Small, sparse and dense polynomials over the type multiply as the naive product does.
///
/// # Errors
/// If the law fails, or nearly every input is skipped.
pub fn polynomials_multiply_naively<C: Semiring + Debug + 'static>(subject: &Subject<C>) -> Result<()> {
    let shape = |monomials, terms| strategies::polynomials(subject.values().clone(), monomials, terms);
    let shapes = prop_oneof![
        shape(plane(2, 2), FEW_TERMS),
        shape(plane(50, 50), MANY_TERMS),
        shape(plane(MANY_TERMS as i32, 0), MANY_TERMS),
    ];
    as_part_of("polynomials_multiply_naively", product_is_naive(&subject.over(shapes.boxed())))
}

/// Polynomials in the monomials obey the semiring laws, and multiply as the naive product does.
///
/// # Errors
/// If the law fails, or nearly every input is skipped.
pub fn monomials_make_polynomials<M: Monomial + Debug + 'static>(subject: &Subject<M>) -> Result<()> {
    let coefficients = subject.reusing((-3..=3_i64).boxed());
    let polynomials =
        |terms| -> Subject<Poly<i64, M>> { coefficients.polynomials(subject.values().clone(), terms) };
    let outcome =
        semiring_axioms(&polynomials(FEW_TERMS)).and_then(|()| product_is_naive(&polynomials(MANY_TERMS)));
    as_part_of("monomials_make_polynomials", outcome)
}
