//! Monomials and their orders.

use fastrand::Rng;
use ringwork::prelude::*;

use crate::support::hash;

#[test]
fn the_orders_sort_as_the_textbook_does() {
    fn printed<M: PowerProduct>() -> String {
        Poly::<i64, M>::parse_with("x*z + y^2 + x + z^3", &["x", "y", "z"]).unwrap().to_string()
    }
    assert_eq!(printed::<Named>(), "x*z + x + y^2 + z^3");
    assert_eq!(printed::<GradedLex<Unsigned<3>>>(), "z^3 + x*z + y^2 + x");
    assert_eq!(printed::<GradedRevLex<Named>>(), "z^3 + y^2 + x*z + x");
}

#[test]
fn named_and_indexed_monomials_behave_as_plain_vectors() {
    const NAMES: [&str; 10] = ["a", "b", "q", "q01", "q1", "q2", "q10", "x", "x_1", "α"];
    let mut rng = Rng::with_seed(5);
    for _ in 0..500 {
        let [a, b]: [Fixed<10>; 2] =
            [(); 2].map(|()| Exponential([(); 10].map(|()| rng.i32(-1..=1) * rng.i32(0..=1))));
        let named = |m: Fixed<10>| Named::from_powers(m.powers().map(|(index, e)| (NAMES[index], e)));
        let indexed = |m: Fixed<10>| Indexed::from(m.0);
        assert_eq!((named(a).cmp(&named(b)), indexed(a).cmp(&indexed(b))), (a.cmp(&b), a.cmp(&b)));
        assert_eq!(
            GradedRevLex(named(a)).cmp(&GradedRevLex(named(b))),
            GradedRevLex(a).cmp(&GradedRevLex(b))
        );
        assert_eq!((named(a) * named(b), indexed(a) / indexed(b)), (named(a * b), indexed(a / b)));
        // Cancelled variables leave no trace.
        assert_eq!(hash(&(named(a) * named(b) / named(b))), hash(&named(a)));
        assert_eq!(hash(&(indexed(a) * indexed(b) / indexed(b))), hash(&indexed(a)));
    }
}

#[test]
fn what_a_type_cannot_hold_is_an_error() {
    assert!(Fixed::<2>::try_from_powers([(2, 1)]).is_err());
    assert!(Fixed::<2>::try_from_powers([(0, i64::MAX), (0, i64::MAX)]).is_err());
    assert!(Unsigned::<2>::try_from_powers([(0, -1)]).is_err());
    assert!(Indexed::try_from_powers([(usize::MAX, 1)]).is_err());
    assert!(Named::from_powers([("x", i32::MIN.into())]).try_recip().is_err());
}
