//! The laws of `GcdDomain`, `EuclideanDomain` and `Field`.

use std::cmp::Ordering;
use std::fmt::Debug;

use super::runner::{Checked, assume, identical, if_known, require};
use super::{Subject, laws};
use crate::algebra::{EuclideanDomain, Field, GcdDomain};

/// Fails unless `divisor` divides `multiple`. Zero divides only itself.
fn divides<T: GcdDomain + Debug>(claim: &str, divisor: &T, multiple: &T) -> Checked {
    let holds =
        multiple.is_zero() || !divisor.is_zero() && if_known(multiple.try_div_exact(divisor))?.is_some();
    require(holds, claim, divisor, multiple)
}

/// Checks that `compare` is a total order on three values, in which unequal ones may tie.
pub(super) fn check_preorder<T: Debug>([a, b, c]: [&T; 3], compare: fn(&T, &T) -> Ordering) -> Checked {
    identical("a value ties with itself", &compare(a, a), &Ordering::Equal)?;
    identical("swapping a and b reverses their order", &compare(a, b), &compare(b, a).reverse())?;
    let (first, second) = (compare(a, b), compare(b, c));
    if first.is_eq() || first != second.reverse() {
        identical("the order is transitive over a, b and c", &compare(a, c), &first.then(second))?;
    }
    Ok(())
}

laws! {
    /// `a * b != 0` unless a factor is zero, and `1 != 0`.
    pub fn there_are_no_zero_divisors<T: GcdDomain>(subject: &Subject<T>) for [a, b] in subject => {
        require(!T::one().is_zero(), "1 != 0", &T::one(), &T::zero())?;
        assume(!a.is_zero() && !b.is_zero())?;
        let product = a.try_times(b)?;
        require(!product.is_zero(), "a * b != 0", &product, &T::zero())
    }

    /// `(a * b) / b == a` by [`try_div_exact`](crate::algebra::Ring::try_div_exact), unless `b` is zero.
    pub fn exact_quotients_are_found<T: GcdDomain>(subject: &Subject<T>) for [a, b] in subject => {
        assume(!b.is_zero())?;
        subject.equal("(a * b) / b == a", &a.try_times(b)?.try_div_exact(b)?, a)
    }

    /// `gcd(a, b)` divides `a` and `b`.
    pub fn gcd_divides_both<T: GcdDomain>(subject: &Subject<T>) for [a, b] in subject => {
        let gcd = a.try_gcd(b)?;
        divides("gcd(a, b) divides a", &gcd, a)?;
        divides("gcd(a, b) divides b", &gcd, b)
    }

    /// A common factor `c` divides `gcd(a * c, b * c)`.
    pub fn gcd_is_greatest<T: GcdDomain>(subject: &Subject<T>) for [a, b, c] in subject => {
        divides("c divides gcd(a * c, b * c)", c, &a.try_times(c)?.try_gcd(&b.try_times(c)?)?)
    }

    /// Both ways to take a gcd agree, its unit part is 1, and `gcd(0, 0) == 0`.
    pub fn gcd_is_normal<T: GcdDomain>(subject: &Subject<T>) for [a, b] in subject => {
        subject.equal("gcd(0, 0) == 0", &T::zero().try_gcd(&T::zero())?, &T::zero())?;
        let gcd = a.try_gcd(b)?;
        subject.equal("try_gcd agrees with gcd", &gcd, &a.gcd(b))?;
        subject.equal("unit_part(gcd(a, b)) == 1", &gcd.unit_part(), &T::one())
    }

    /// [`GcdDomain::unit_part`] is a unit, 1 for zero, and 1 once it has been divided out.
    pub fn unit_parts_normalise<T: GcdDomain>(subject: &Subject<T>) for [a] in subject => {
        subject.equal("unit_part(0) == 1", &T::zero().unit_part(), &T::one())?;
        let unit = a.unit_part();
        divides("unit_part(a) divides 1", &unit, &T::one())?;
        subject.equal("unit_part(a / unit_part(a)) == 1", &a.try_div_exact(&unit)?.unit_part(), &T::one())
    }

    /// Both ways to divide give `a == q * b + r` with `r` smaller than `b`, and zero is no divisor.
    pub fn division_leaves_a_smaller_remainder<T: EuclideanDomain>(subject: &Subject<T>) for [a, b] in subject => {
        let by_zero = a.try_div_rem(&T::zero());
        require(by_zero.is_err(), "dividing a by 0 is an error", &by_zero, &format_args!("an error"))?;
        assume(!b.is_zero())?;
        let (quotient, remainder) = a.try_div_rem(b)?;
        subject.equal("q * b + r == a", &quotient.try_times(b)?.try_plus(&remainder)?, a)?;
        require(remainder.euclidean_cmp(b).is_lt(), "r is smaller than b", &remainder, b)?;
        let plain = a.div_rem(b);
        subject.equal("div_rem gives the quotient of try_div_rem", &plain.0, &quotient)?;
        subject.equal("div_rem gives the remainder of try_div_rem", &plain.1, &remainder)
    }

    /// [`EuclideanDomain::euclidean_cmp`] is a total order of sizes, in which zero alone is the least.
    pub fn euclidean_sizes_are_ordered<T: EuclideanDomain>(subject: &Subject<T>) for [a, b, c] in subject => {
        let expected = if a.is_zero() { Ordering::Equal } else { Ordering::Less };
        identical("0 is smaller than any other a", &T::zero().euclidean_cmp(a), &expected)?;
        check_preorder([a, b, c], T::euclidean_cmp)
    }

    /// [`try_recip`](crate::algebra::Multiplicative::try_recip) inverts everything but zero.
    pub fn only_zero_lacks_a_reciprocal<T: Field>(subject: &Subject<T>) for [a] in subject => {
        [a, &T::zero()].into_iter().try_for_each(|x| {
            let reciprocal = if_known(x.try_recip())?;
            require(reciprocal.is_none() == x.is_zero(), "x has a reciprocal unless it is 0", x, &reciprocal)
        })
    }
}
