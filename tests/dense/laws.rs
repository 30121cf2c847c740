use proptest::prelude::*;
use ringwork::laws::Sample;
use ringwork::prelude::*;
use ringwork::test_laws;

use crate::support::*;

test_laws!(checked: GcdDomain for Dense<i64>, Dense::samples(), cases = 48);
test_laws!(prime: EuclideanDomain for Dense<ModP<3>>, Dense::samples(), cases = 48);
test_laws!(composite: CommutativeRing for Dense<ModN<10>>, Dense::samples(), cases = 48);
test_laws!(module: Module<i64> for Dense<i64>, Dense::samples(), -9_i64..=9);
test_laws!(values: Evaluate<i64> for Dense<i64>, Dense::samples(), -9_i64..=9);
test_laws!(derivatives: Differentiate<usize> for Dense<i64>, Dense::samples(), Just(0));
test_laws!(sparse: Homomorphism<Poly<i64>> for Dense<i64>, Dense::samples(), |p| p.try_to_poly("x"));

proptest! {
    #[test]
    fn text_reads_back_and_is_that_of_poly(p: Dense<Q>) {
        let sparse: Poly<Q> = p.to_poly("x");
        prop_assert_eq!((p.to_string(), p.latex().to_string()), (sparse.to_string(), sparse.latex().to_string()));
        prop_assert_eq!(p.to_string().parse(), Ok(p));
    }
}
