use proptest::prelude::*;
use ringwork::qseries::QPower;
use ringwork::test_laws;

use super::*;

test_laws!(powers_of_q: PowerProduct for QPower);

type Series = QSeries<ModP<7>>;

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..Default::default() })]

    #[test]
    fn series_form_a_commutative_ring(a: Series, b: Series, c: Series) {
        prop_assert_eq!(&a * (&b + &c), &b * &a + &c * &a);
        prop_assert_eq!((&a * &b) * &c, &a * (&b * &c));
        prop_assert_eq!(&a - &b + &b, 1 * a);
    }
}
