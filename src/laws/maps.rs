//! The laws of what acts on a type: scalars, homomorphisms, evaluation and derivatives.

use super::runner::{Checked, identical, require};
use super::{Subject, laws};
use crate::Result;
use crate::algebra::{Differentiate, Evaluate, Module, Semiring};

fn compare<B: std::fmt::Debug>(close: &dyn Fn(&B, &B) -> bool, claim: &str, left: B, right: B) -> Checked {
    require(close(&left, &right), claim, &left, &right)
}

laws! {
    /// `r * (u + v) == r * u + r * v`.
    pub fn scaling_distributes_over_vectors<V: Module<R>, R: Semiring>(vectors: &Subject<V>, scalars: &Subject<R>)
    for [u, v] in vectors, [r] in scalars => {
        let (left, right) = (u.try_plus(v)?.try_scale(r)?, u.try_scale(r)?.try_plus(&v.try_scale(r)?)?);
        vectors.equal("r * (u + v) == r * u + r * v", &left, &right)
    }

    /// `(r + s) * v == r * v + s * v`, and `0 * v == 0`.
    pub fn scaling_distributes_over_scalars<V: Module<R>, R: Semiring>(vectors: &Subject<V>, scalars: &Subject<R>)
    for [v] in vectors, [r, s] in scalars => {
        let (left, right) = (v.try_scale(&r.try_plus(s)?)?, v.try_scale(r)?.try_plus(&v.try_scale(s)?)?);
        vectors.equal("(r + s) * v == r * v + s * v", &left, &right)?;
        vectors.equal("0 * v == 0", &v.try_scale(&R::zero())?, &V::zero())
    }

    /// `(r * s) * v == r * (s * v)`.
    pub fn scaling_is_associative<V: Module<R>, R: Semiring>(vectors: &Subject<V>, scalars: &Subject<R>)
    for [v] in vectors, [r, s] in scalars => {
        vectors.equal("(r * s) * v == r * (s * v)", &v.try_scale(&r.try_times(s)?)?, &v.try_scale(s)?.try_scale(r)?)
    }

    /// `1 * v == v`.
    pub fn scaling_by_one_changes_nothing<V: Module<R>, R: Semiring>(vectors: &Subject<V>, _scalars: &Subject<R>)
    for [v] in vectors => {
        vectors.equal("1 * v == v", &v.try_scale(&R::one())?, v)
    }

    /// [`Module::try_scale`] agrees with [`Module::scale`].
    pub fn scaling_methods_agree<V: Module<R>, R: Semiring>(vectors: &Subject<V>, scalars: &Subject<R>)
    for [v] in vectors, [r] in scalars => {
        vectors.equal("try_scale agrees with scale", &v.try_scale(r)?, &v.scale(r))
    }

    /// `f(a + b) == f(a) + f(b)` and `f(0) == 0`, by the comparison `close`.
    pub fn map_preserves_addition<A: Semiring, B: Semiring>(
        subject: &Subject<A>, f: &dyn Fn(&A) -> Result<B>, close: &dyn Fn(&B, &B) -> bool
    ) for [a, b] in subject => {
        compare(close, "f(a + b) == f(a) + f(b)", f(&a.try_plus(b)?)?, f(a)?.try_plus(&f(b)?)?)?;
        compare(close, "f(0) == 0", f(&A::zero())?, B::zero())
    }

    /// `f(a * b) == f(a) * f(b)` and `f(1) == 1`, by the comparison `close`.
    pub fn map_preserves_multiplication<A: Semiring, B: Semiring>(
        subject: &Subject<A>, f: &dyn Fn(&A) -> Result<B>, close: &dyn Fn(&B, &B) -> bool
    ) for [a, b] in subject => {
        compare(close, "f(a * b) == f(a) * f(b)", f(&a.try_times(b)?)?, f(a)?.try_times(&f(b)?)?)?;
        compare(close, "f(1) == 1", f(&A::one())?, B::one())
    }

    /// Both ways to evaluate agree, and keep sums, products and 1, by `==`. For values that round,
    /// check the evaluation as a [`homomorphism`](super::homomorphism).
    pub fn evaluation_preserves_arithmetic<T: Semiring, P, R: Semiring>(subject: &Subject<T>, points: &Subject<P>)
    where [T: Evaluate<P, Output = R>]
    for [a, b] in subject, [x] in points => {
        let (at_a, at_b) = (a.try_evaluate(x)?, b.try_evaluate(x)?);
        identical("try_evaluate agrees with evaluate", &at_a, &a.evaluate(x))?;
        identical("(a + b)(x) == a(x) + b(x)", &a.try_plus(b)?.try_evaluate(x)?, &at_a.try_plus(&at_b)?)?;
        identical("(a * b)(x) == a(x) * b(x)", &a.try_times(b)?.try_evaluate(x)?, &at_a.try_times(&at_b)?)?;
        identical("1(x) == 1", &T::one().try_evaluate(x)?, &R::one())
    }

    /// `(a + b)' == a' + b'` and `(a * b)' == a' * b + a * b'`.
    pub fn derivatives_obey_the_sum_and_product_rules<T: Semiring, V>(subject: &Subject<T>, variables: &Subject<V>)
    where [T: Differentiate<V>]
    for [a, b] in subject, [x] in variables => {
        let derivative = |value: &T| value.try_derivative(x.clone());
        let (da, db) = (derivative(a)?, derivative(b)?);
        subject.equal("(a + b)' == a' + b'", &derivative(&a.try_plus(b)?)?, &da.try_plus(&db)?)?;
        let expected = da.try_times(b)?.try_plus(&a.try_times(&db)?)?;
        subject.equal("(a * b)' == a' * b + a * b'", &derivative(&a.try_times(b)?)?, &expected)
    }

    /// A derivative of order `n` is `n` first derivatives, by each of the four methods.
    pub fn derivative_methods_agree<T: PartialEq, V>(subject: &Subject<T>, variables: &Subject<V>)
    where [T: Differentiate<V>]
    for [a] in subject, [x] in variables, [n] in Subject::new(0..=3_u32) => {
        let repeated = (0..*n).try_fold(a.clone(), |value, _| value.try_derivative(x.clone()))?;
        subject.equal("try_nth_derivative repeats try_derivative", &a.try_nth_derivative(x.clone(), *n)?, &repeated)?;
        subject.equal("nth_derivative repeats try_derivative", &a.nth_derivative(x.clone(), *n), &repeated)?;
        subject.equal("try_derivative agrees with derivative", &a.try_derivative(x.clone())?, &a.derivative(x.clone()))
    }
}
