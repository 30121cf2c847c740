//! The laws of `Additive`, `AbelianAdditive` and `Group`.

use super::runner::{identical, updated};
use super::{Subject, laws};
use crate::algebra::{AbelianAdditive, Additive, Group};

laws! {
    /// `(a + b) + c == a + (b + c)`.
    pub fn addition_is_associative<T: Additive>(subject: &Subject<T>) for [a, b, c] in subject => {
        subject.equal("(a + b) + c == a + (b + c)", &a.try_plus(b)?.try_plus(c)?, &a.try_plus(&b.try_plus(c)?)?)
    }

    /// `a + 0 == a == 0 + a`.
    pub fn zero_is_neutral<T: Additive>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("a + 0 == a", &a.try_plus(&T::zero())?, a)?;
        subject.equal("0 + a == a", &T::zero().try_plus(a)?, a)
    }

    /// Addition commutes if [`Additive::ABELIAN`] says so.
    pub fn abelian_constant_is_true<T: Additive>(subject: &Subject<T>) for [a, b] in subject => {
        if !T::ABELIAN {
            return Ok(());
        }
        subject.equal("ABELIAN is set, so a + b == b + a", &a.try_plus(b)?, &b.try_plus(a)?)
    }

    /// The four ways to add agree, and one that fails in place changes nothing.
    pub fn addition_methods_agree<T: Additive>(subject: &Subject<T>) for [a, b] in subject => {
        let tried = updated(a, |a| a.try_add_in_place(b))?;
        let mut sum = a.clone();
        sum.add_in_place(b);
        subject.equal("try_add_in_place agrees with add_in_place", &tried, &sum)?;
        subject.equal("try_plus agrees with add_in_place", &a.try_plus(b)?, &sum)?;
        subject.equal("plus agrees with add_in_place", &a.plus(b), &sum)
    }

    /// [`Additive::try_multiple`] is repeated addition.
    pub fn multiples_are_repeated_sums<T: Additive>(subject: &Subject<T>)
    for [a] in subject, [n] in Subject::new(0..=20_u64) => {
        let sum = (0..*n).try_fold(T::zero(), |sum, _| sum.try_plus(a))?;
        subject.equal("a.try_multiple(n) == a + … + a", &a.try_multiple(*n)?, &sum)
    }

    /// What [`Additive::try_opposite`] gives is a negative, and it gives one for zero.
    pub fn opposites_cancel<T: Additive>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("the opposite of 0 is 0", &T::zero().try_opposite()?, &T::zero())?;
        let Ok(opposite) = a.try_opposite() else { return Ok(()) };
        subject.equal("a + opposite(a) == 0", &a.try_plus(&opposite)?, &T::zero())?;
        subject.equal("opposite(a) + a == 0", &opposite.try_plus(a)?, &T::zero())
    }

    /// `==` is an equivalence, [`Additive::is_zero`] agrees with it, and so does the hash if the
    /// subject [checks it](Subject::check_hash), on sums that are reached by different routes.
    pub fn eq_hash_and_is_zero_agree<T: Additive>(subject: &Subject<T>) for [a, b] in subject => {
        let mut values = vec![T::zero(), a.clone(), b.clone(), a.try_plus(&T::zero())?];
        values.extend([a.try_plus(b)?, b.try_plus(a)?]);
        if let Ok(opposite) = b.try_opposite() {
            values.extend([b.try_plus(&opposite)?, a.try_plus(b)?.try_plus(&opposite)?]);
        }
        subject.check_equality(&values)?;
        values.iter().try_for_each(|x| {
            identical("x.is_zero() == (x == 0)", &(x, x.is_zero()), &(x, *x == T::zero()))
        })
    }

    /// `a + b == b + a`.
    pub fn addition_commutes<T: AbelianAdditive>(subject: &Subject<T>) for [a, b] in subject => {
        subject.equal("a + b == b + a", &a.try_plus(b)?, &b.try_plus(a)?)
    }

    /// `a + -a == 0 == -a + a`.
    pub fn negation_cancels<T: Group>(subject: &Subject<T>) for [a] in subject => {
        let negative = a.try_negated()?;
        subject.equal("a + -a == 0", &a.try_plus(&negative)?, &T::zero())?;
        subject.equal("-a + a == 0", &negative.try_plus(a)?, &T::zero())
    }

    /// The four ways to negate agree, and one that fails in place changes nothing.
    pub fn negation_methods_agree<T: Group>(subject: &Subject<T>) for [a] in subject => {
        let tried = updated(a, T::try_negate)?;
        let mut negative = a.clone();
        negative.negate();
        subject.equal("try_negate agrees with negate", &tried, &negative)?;
        subject.equal("try_negated agrees with negate", &a.try_negated()?, &negative)?;
        subject.equal("negated agrees with negate", &a.negated(), &negative)
    }

    /// The four ways to subtract give `a + -b`, and one that fails in place changes nothing.
    pub fn subtraction_methods_agree<T: Group>(subject: &Subject<T>) for [a, b] in subject => {
        let tried = updated(a, |a| a.try_sub_in_place(b))?;
        let expected = a.try_plus(&b.try_negated()?)?;
        let mut difference = a.clone();
        difference.sub_in_place(b);
        subject.equal("try_sub_in_place gives a + -b", &tried, &expected)?;
        subject.equal("sub_in_place gives a + -b", &difference, &expected)?;
        subject.equal("try_minus gives a + -b", &a.try_minus(b)?, &expected)?;
        subject.equal("minus gives a + -b", &a.minus(b), &expected)
    }
}
