//! The laws of `Semiring`, `Ring` and `CommutativeRing`.

use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;

use super::runner::{identical, if_known, require, updated};
use super::{Subject, laws};
use crate::Result;
use crate::algebra::additive::repeat;
use crate::algebra::{CommutativeRing, Decimal, Ring, Semiring};

/// The sum of `count` copies by doubling, whatever the type overrides.
fn multiple<T: Semiring>(value: &T, count: u64) -> Result<T> {
    Ok(repeat(value, count, T::try_plus)?.unwrap_or_else(T::zero))
}

/// Pairs of lists: mostly short ones, but some long enough for a fast product to take on.
fn factors<T: Debug + 'static>(subject: &Subject<T>) -> Subject<(Vec<T>, Vec<T>)> {
    let pair = |lengths: std::ops::Range<usize>| {
        let list = vec(subject.values().clone(), lengths);
        (list.clone(), list)
    };
    subject.compound(prop_oneof![8 => pair(1..5), 6 => pair(1..40), 1 => pair(64..140)].boxed())
}

laws! {
    /// `a * (b + c) == a * b + a * c`.
    pub fn multiplication_distributes_on_the_left<T: Semiring>(subject: &Subject<T>) for [a, b, c] in subject => {
        let (left, right) = (a.try_times(&b.try_plus(c)?)?, a.try_times(b)?.try_plus(&a.try_times(c)?)?);
        subject.equal("a * (b + c) == a * b + a * c", &left, &right)
    }

    /// `(a + b) * c == a * c + b * c`.
    pub fn multiplication_distributes_on_the_right<T: Semiring>(subject: &Subject<T>) for [a, b, c] in subject => {
        let (left, right) = (a.try_plus(b)?.try_times(c)?, a.try_times(c)?.try_plus(&b.try_times(c)?)?);
        subject.equal("(a + b) * c == a * c + b * c", &left, &right)
    }

    /// `a * 0 == 0 == 0 * a`.
    pub fn zero_absorbs<T: Semiring>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("a * 0 == 0", &a.try_times(&T::zero())?, &T::zero())?;
        subject.equal("0 * a == 0", &T::zero().try_times(a)?, &T::zero())
    }

    /// Nothing rounds if [`Semiring::EXACT`] says so: the laws hold by `==`, whatever the comparison.
    pub fn exact_constant_is_true<T: Semiring>(subject: &Subject<T>) for [a, b, c] in subject => {
        if !T::EXACT {
            return Ok(());
        }
        let (left, right) = (a.try_plus(b)?.try_plus(c)?, a.try_plus(&b.try_plus(c)?)?);
        identical("EXACT is set, so (a + b) + c == a + (b + c) exactly", &left, &right)?;
        let (left, right) = (a.try_times(b)?.try_times(c)?, a.try_times(&b.try_times(c)?)?);
        identical("EXACT is set, so (a * b) * c == a * (b * c) exactly", &left, &right)?;
        let (left, right) = (a.try_times(&b.try_plus(c)?)?, a.try_times(b)?.try_plus(&a.try_times(c)?)?);
        identical("EXACT is set, so a * (b + c) == a * b + a * c exactly", &left, &right)
    }

    /// Both ways to add a product give `a + b * c`, and one that fails changes nothing.
    pub fn add_product_agrees<T: Semiring>(subject: &Subject<T>) for [a, b, c] in subject => {
        let tried = updated(a, |a| a.try_add_product(b, c))?;
        let expected = a.try_plus(&b.try_times(c)?)?;
        let mut sum = a.clone();
        sum.add_product(b, c);
        subject.equal("try_add_product gives a + b * c", &tried, &expected)?;
        subject.equal("add_product gives a + b * c", &sum, &expected)
    }

    /// [`Semiring::try_from_natural`] is a sum of ones.
    pub fn naturals_are_sums_of_ones<T: Semiring>(subject: &Subject<T>)
    for [n] in subject.reusing(prop_oneof![4 => 0..=20_u64, 2 => any::<u64>(), 1 => Just(u64::MAX)].boxed()) => {
        subject.equal("try_from_natural(n) == 1 + … + 1", &T::try_from_natural(*n)?, &multiple(&T::one(), *n)?)
    }

    /// What [`Semiring::convolve`] gives is the schoolbook product.
    pub fn convolve_agrees<T: Semiring>(subject: &Subject<T>) for [factors] in factors(subject) => {
        let (left, right) = factors;
        let Some(product) = T::convolve(left, right).transpose()? else { return Ok(()) };
        let mut expected = vec![T::zero(); left.len() + right.len() - 1];
        for (i, a) in left.iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                expected[i + j].try_add_in_place(&a.try_times(b)?)?;
            }
        }
        let agrees = product.len() == expected.len()
            && product.iter().zip(&expected).all(|(x, y)| subject.is_close(x, y));
        require(agrees, "convolve gives the schoolbook product", &product, &expected)
    }

    /// What [`Semiring::size_in_bits`] gives is a finite number and not negative.
    pub fn sizes_are_sound<T: Semiring>(subject: &Subject<T>) for [a] in subject => {
        let size = a.size_in_bits().unwrap_or(0.0);
        require(size.is_finite() && size >= 0.0, "a.size_in_bits() is finite and at least 0", &size, &0.0)
    }

    /// Both ways to map an integer give a sum of ones, or of their negatives.
    pub fn integers_are_sums_of_ones<T: Ring>(subject: &Subject<T>)
    for [n] in subject.reusing(prop_oneof![4 => -20..=20_i64, 2 => any::<i64>(), 1 => Just(i64::MIN)].boxed()) => {
        let unit = if *n < 0 { T::one().try_negated()? } else { T::one() };
        let expected = multiple(&unit, n.unsigned_abs())?;
        subject.equal("try_from_int(n) == ±(1 + … + 1)", &T::try_from_int(*n)?, &expected)?;
        subject.equal("from_int(n) == ±(1 + … + 1)", &T::from_int(*n), &expected)
    }

    /// What [`Ring::try_from_decimal`] gives is the number written, and it reads every integer.
    pub fn decimals_have_their_value<T: Ring>(subject: &Subject<T>)
    for [digits] in subject.reusing((-120..=120_i64).boxed()), [exponent] in Subject::new(-2..=2_i64) => {
        let text = digits.unsigned_abs().to_string();
        let value = T::try_from_decimal(Decimal::new(*digits < 0, &text, *exponent));
        let scale = T::try_from_int(10)?.try_power(exponent.unsigned_abs())?;
        let digits = T::try_from_int(*digits)?;
        if *exponent >= 0 {
            return subject.equal("the value == digits * 10^exponent", &value?, &digits.try_times(&scale)?);
        }
        let Some(value) = if_known(value)? else { return Ok(()) };
        subject.equal("the value * 10^-exponent == digits", &value.try_times(&scale)?, &digits)
    }

    /// What [`Ring::try_div_exact`] gives is a quotient, and it divides by whatever has a reciprocal
    /// and by −1.
    pub fn exact_quotients_multiply_back<T: Ring>(subject: &Subject<T>) for [a, b] in subject => {
        let by_minus_one = a.try_div_exact(&T::one().try_negated()?)?;
        subject.equal("a / -1 == -a", &by_minus_one, &a.try_negated()?)?;
        for dividend in [a.clone(), a.try_times(b)?] {
            let quotient = dividend.try_div_exact(b);
            let quotient = if b.try_recip().is_ok() { Some(quotient?) } else { if_known(quotient)? };
            if let Some(quotient) = quotient {
                subject.equal("(x / b) * b == x, for x = a and x = a * b", &quotient.try_times(b)?, &dividend)?;
            }
        }
        Ok(())
    }

    /// `a * b == b * a`.
    pub fn multiplication_commutes<T: CommutativeRing>(subject: &Subject<T>) for [a, b] in subject => {
        subject.equal("a * b == b * a", &a.try_times(b)?, &b.try_times(a)?)
    }
}
