//! The laws of `Monomial` and `PowerProduct`.

use super::domain::check_preorder;
use super::runner::identical;
use super::{Subject, laws};
use crate::monomial::{Monomial, PowerProduct};

laws! {
    /// `Ord` is a total order that agrees with `PartialOrd` and with `==`.
    pub fn order_is_total<M: Monomial>(subject: &Subject<M>) for [a, b, c] in subject => {
        identical("partial_cmp agrees with cmp", &a.partial_cmp(b), &Some(a.cmp(b)))?;
        identical("a and b tie exactly if a == b", &a.cmp(b).is_eq(), &(a == b))?;
        check_preorder([a, b, c], M::cmp)
    }

    /// Multiplying `a` and `b` by one `c`, on either side, keeps their order.
    pub fn order_respects_multiplication<M: Monomial>(subject: &Subject<M>) for [a, b, c] in subject => {
        identical("c * a and c * b compare as a and b", &c.try_times(a)?.cmp(&c.try_times(b)?), &a.cmp(b))?;
        identical("a * c and b * c compare as a and b", &a.try_times(c)?.cmp(&b.try_times(c)?), &a.cmp(b))
    }

    /// A monomial is the product of its powers, and exponents and degrees add under multiplication.
    pub fn exponents_add<M: PowerProduct>(subject: &Subject<M>) for [a, b] in subject => {
        let product = a.try_times(b)?;
        identical("a * b has the powers of both", &product, &M::try_from_powers(a.powers().chain(b.powers()))?)?;
        identical("total degrees add", &product.total_degree(), &(a.total_degree() + b.total_degree()))?;
        a.powers().try_for_each(|(variable, exponent)| {
            identical("exponents add", &product.exponent(&variable), &(exponent + b.exponent(&variable)))
        })
    }
}
