//! The laws of `Multiplicative` and `Division`.

use super::runner::{Stop, identical, if_known};
use super::{Subject, laws};
use crate::algebra::{Division, Multiplicative};

laws! {
    /// `(a * b) * c == a * (b * c)`.
    pub fn multiplication_is_associative<T: Multiplicative>(subject: &Subject<T>) for [a, b, c] in subject => {
        let (left, right) = (a.try_times(b)?.try_times(c)?, a.try_times(&b.try_times(c)?)?);
        subject.equal("(a * b) * c == a * (b * c)", &left, &right)
    }

    /// `a * 1 == a == 1 * a`.
    pub fn one_is_neutral<T: Multiplicative>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("a * 1 == a", &a.try_times(&T::one())?, a)?;
        subject.equal("1 * a == a", &T::one().try_times(a)?, a)
    }

    /// Multiplication commutes if [`Multiplicative::COMMUTATIVE`] says so.
    pub fn commutative_constant_is_true<T: Multiplicative>(subject: &Subject<T>) for [a, b] in subject => {
        if !T::COMMUTATIVE {
            return Ok(());
        }
        subject.equal("COMMUTATIVE is set, so a * b == b * a", &a.try_times(b)?, &b.try_times(a)?)
    }

    /// [`Multiplicative::try_times`] agrees with [`Multiplicative::times`].
    pub fn multiplication_methods_agree<T: Multiplicative>(subject: &Subject<T>) for [a, b] in subject => {
        subject.equal("try_times agrees with times", &a.try_times(b)?, &a.times(b))
    }

    /// Both ways to take a power are repeated multiplication.
    pub fn powers_are_repeated_products<T: Multiplicative>(subject: &Subject<T>)
    for [a] in subject, [n] in Subject::new(0..=5_u64) => {
        let product = (0..*n).try_fold(T::one(), |product, _| product.try_times(a))?;
        subject.equal("a.try_power(n) == a * … * a", &a.try_power(*n)?, &product)?;
        subject.equal("a.power(n) == a * … * a", &a.power(*n), &product)
    }

    /// What [`Multiplicative::try_recip`] gives is a two-sided inverse, and it gives one for 1.
    pub fn reciprocals_cancel<T: Multiplicative>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("the reciprocal of 1 is 1", &T::one().try_recip()?, &T::one())?;
        let Ok(reciprocal) = a.try_recip() else { return Ok(()) };
        subject.equal("a * recip(a) == 1", &a.try_times(&reciprocal)?, &T::one())?;
        subject.equal("recip(a) * a == 1", &reciprocal.try_times(a)?, &T::one())
    }

    /// `==` is an equivalence, [`Multiplicative::is_one`] agrees with it, and so does the hash if the
    /// subject [checks it](Subject::check_hash), on products that are reached by different routes.
    pub fn eq_hash_and_is_one_agree<T: Multiplicative>(subject: &Subject<T>) for [a, b] in subject => {
        let mut values = vec![T::one(), a.clone(), b.clone(), a.try_times(&T::one())?];
        values.extend([a.try_times(b)?, b.try_times(a)?]);
        if let Ok(reciprocal) = b.try_recip() {
            values.extend([b.try_times(&reciprocal)?, a.try_times(b)?.try_times(&reciprocal)?]);
        }
        subject.check_equality(&values)?;
        values.iter().try_for_each(|x| {
            identical("x.is_one() == (x == 1)", &(x, x.is_one()), &(x, *x == T::one()))
        })
    }

    /// `(a / b) * b == a`, unless `b` is a zero: a value that absorbs every factor.
    pub fn everything_but_zero_divides<T: Division>(subject: &Subject<T>) for [a, b] in subject => {
        match if_known(a.try_divided_by(b))? {
            Some(quotient) => subject.equal("(a / b) * b == a", &quotient.try_times(b)?, a),
            None => subject.equal("b does not divide a, so it is a zero and a * b == b", &a.try_times(b)?, b),
        }
    }

    /// Both ways to divide multiply by the reciprocal.
    pub fn division_methods_agree<T: Division>(subject: &Subject<T>) for [a, b] in subject => {
        let reciprocal = if_known(b.try_recip().or_else(|_| T::one().try_divided_by(b)))?;
        let expected = a.try_times(&reciprocal.ok_or(Stop::Skipped)?)?;
        subject.equal("try_divided_by gives a * recip(b)", &a.try_divided_by(b)?, &expected)?;
        subject.equal("divided_by gives a * recip(b)", &a.divided_by(b), &expected)
    }
}
