//! Which laws each trait has, as tests and as one function per trait.

use std::fmt::Debug;

use super::Subject;
use crate::Result;
use crate::algebra::{
    AbelianAdditive, Additive, CommutativeRing, Differentiate, Division, EuclideanDomain, Evaluate, Field,
    GcdDomain, Group, Module, Multiplicative, Ring, Semiring,
};
use crate::monomial::{Monomial, PowerProduct};

/// Writes a module with a named `#[test]` for each law of a trait and of the traits that it needs
/// (feature `proptest`).
///
/// ```
/// use ringwork::laws::within;
/// use ringwork::prelude::*;
/// use ringwork::test_laws;
///
/// test_laws!(small: EuclideanDomain for i64, -99_i64..=99);
/// test_laws!(floats: Field for f64, -4.0..4.0, compare_with = within(1e-9), cases = 100);
/// test_laws!(graded: Monomial for GradedRevLex<Named>);
/// test_laws!(pairs: Module<i64> for [i64; 2], [-9_i64..=9, -9..=9], -9_i64..=9);
/// test_laws!(reduction: Homomorphism<ModP<7>> for i64, -99_i64..=99, |n| ModP::try_from_int(*n));
/// # fn main() {}
/// ```
///
/// The module's name comes first. A [`Sample`](crate::laws::Sample) type needs no strategy where
/// nothing follows it. Options are the methods of [`Subject`](crate::laws::Subject), as `name = value`.
///
/// | trait | after the strategy |
/// | --- | --- |
/// | `Additive`, `AbelianAdditive`, `Group`, `Multiplicative`, `Division`, `Semiring`, `Ring`, `CommutativeRing`, `GcdDomain`, `EuclideanDomain`, `Field`, `Monomial`, `PowerProduct` | |
/// | `Module<R>`, `Evaluate<Point>`, `Differentiate<Variable>` | a strategy for the scalars, points or variables |
/// | `Homomorphism<B>` | the map, from `&Self` to `Result<B>`; `compare_with` comes first and compares values of `B` |
///
/// The module sees what its parent declares or imports, so call the macro outside any function.
#[macro_export]
macro_rules! test_laws {
    ($name:ident: Homomorphism<$target:ty> for $type:ty, $values:expr, $map:expr,
     compare_with = $close:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__laws!(@module $name Homomorphism $type, $values, [$($option = $value),*]
            (
                ::core::convert::identity::<&dyn Fn(&$type) -> $crate::Result<$target>>(&$map),
                ::core::convert::identity::<&dyn Fn(&$target, &$target) -> bool>(&$close)
            ));
    };
    ($name:ident: Homomorphism<$target:ty> for $type:ty, $values:expr, $map:expr
     $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::test_laws!($name: Homomorphism<$target> for $type, $values, $map,
            compare_with = ::core::cmp::PartialEq::eq $(, $option = $value)*);
    };
    ($name:ident: $Trait:ident<$other:ty> for $type:ty, $values:expr, $others:expr
     $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__laws!(@module $name $Trait $type, $values, [$($option = $value),*]
            (&$crate::laws::Subject::<$other>::new($others)));
    };
    ($name:ident: $Trait:ident for $type:ty $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__laws!(@module $name $Trait $type, <$type as $crate::laws::Sample>::samples(),
            [$($option = $value),*] ());
    };
    ($name:ident: $Trait:ident for $type:ty, $values:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__laws!(@module $name $Trait $type, $values, [$($option = $value),*] ());
    };
}

/// `__laws!(Trait action (subject) (more arguments))` expands `action`, which is `test` or `call`,
/// for each law of the trait. It is the one list of which trait has which law.
#[doc(hidden)]
#[macro_export]
macro_rules! __laws {
    (@module $name:ident $Trait:ident $type:ty, $values:expr, [$($option:ident = $value:expr),*] $more:tt) => {
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[allow(dead_code)]
            fn subject_of_the_laws() -> $crate::laws::Subject<$type> {
                #[allow(unused_imports)]
                use $crate::laws::hash_detection::{Hashable as _, Unhashable as _};
                let subject = $crate::laws::Subject::<$type>::new($values)$(.$option($value))*;
                (&subject).with_hash_if_any()
            }

            $crate::__laws!($Trait test (&subject_of_the_laws()) $more);
        }
    };
    (@each [$($law:ident)*] $action:ident $subject:tt $more:tt) => {
        $($crate::__laws!(@$action $law $subject $more);)*
    };
    (@test $law:ident ($subject:expr) ($($more:expr),*)) => {
        #[test]
        fn $law() {
            if let ::core::result::Result::Err(error) = $crate::laws::$law($subject $(, $more)*) {
                ::core::panic!("{error}");
            }
        }
    };
    (@call $law:ident ($subject:expr) ($($more:expr),*)) => {
        $crate::laws::$law($subject $(, $more)*)?;
    };

    (@group $($then:tt)*) => {
        $crate::__laws!(@each [negation_cancels negation_methods_agree subtraction_methods_agree] $($then)*);
    };
    (@division $($then:tt)*) => {
        $crate::__laws!(@each [everything_but_zero_divides division_methods_agree] $($then)*);
    };
    (Additive $($then:tt)*) => {
        $crate::__laws!(@each [
            addition_is_associative zero_is_neutral abelian_constant_is_true addition_methods_agree
            multiples_are_repeated_sums opposites_cancel eq_hash_and_is_zero_agree
        ] $($then)*);
    };
    (AbelianAdditive $($then:tt)*) => {
        $crate::__laws!(Additive $($then)*);
        $crate::__laws!(@each [addition_commutes] $($then)*);
    };
    (Group $($then:tt)*) => {
        $crate::__laws!(Additive $($then)*);
        $crate::__laws!(@group $($then)*);
    };
    (Multiplicative $($then:tt)*) => {
        $crate::__laws!(@each [
            multiplication_is_associative one_is_neutral commutative_constant_is_true
            multiplication_methods_agree powers_are_repeated_products reciprocals_cancel
            eq_hash_and_is_one_agree
        ] $($then)*);
    };
    (Division $($then:tt)*) => {
        $crate::__laws!(Multiplicative $($then)*);
        $crate::__laws!(@division $($then)*);
    };
    (Semiring $($then:tt)*) => {
        $crate::__laws!(AbelianAdditive $($then)*);
        $crate::__laws!(Multiplicative $($then)*);
        $crate::__laws!(@each [
            multiplication_distributes_on_the_left multiplication_distributes_on_the_right zero_absorbs
            exact_constant_is_true add_product_agrees naturals_are_sums_of_ones convolve_agrees
            sizes_are_sound polynomials_form_a_semiring polynomials_multiply_naively
        ] $($then)*);
    };
    (Ring $($then:tt)*) => {
        $crate::__laws!(Semiring $($then)*);
        $crate::__laws!(@group $($then)*);
        $crate::__laws!(@each [
            integers_are_sums_of_ones decimals_have_their_value exact_quotients_multiply_back
            polynomials_form_a_ring
        ] $($then)*);
    };
    (CommutativeRing $($then:tt)*) => {
        $crate::__laws!(Ring $($then)*);
        $crate::__laws!(@each [multiplication_commutes] $($then)*);
    };
    (GcdDomain $($then:tt)*) => {
        $crate::__laws!(CommutativeRing $($then)*);
        $crate::__laws!(@each [
            there_are_no_zero_divisors exact_quotients_are_found gcd_divides_both gcd_is_greatest
            gcd_is_normal unit_parts_normalise
        ] $($then)*);
    };
    (EuclideanDomain $($then:tt)*) => {
        $crate::__laws!(GcdDomain $($then)*);
        $crate::__laws!(@each [division_leaves_a_smaller_remainder euclidean_sizes_are_ordered] $($then)*);
    };
    (Field $($then:tt)*) => {
        $crate::__laws!(EuclideanDomain $($then)*);
        $crate::__laws!(@division $($then)*);
        $crate::__laws!(@each [only_zero_lacks_a_reciprocal] $($then)*);
    };
    (Monomial $($then:tt)*) => {
        $crate::__laws!(Multiplicative $($then)*);
        $crate::__laws!(@each [order_is_total order_respects_multiplication monomials_make_polynomials] $($then)*);
    };
    (PowerProduct $($then:tt)*) => {
        $crate::__laws!(Monomial $($then)*);
        $crate::__laws!(@each [exponents_add] $($then)*);
    };
    (Module $action:ident $subject:tt $more:tt) => {
        $crate::__laws!(AbelianAdditive $action $subject ());
        $crate::__laws!(@each [
            scaling_distributes_over_vectors scaling_distributes_over_scalars scaling_is_associative
            scaling_by_one_changes_nothing scaling_methods_agree
        ] $action $subject $more);
    };
    (Homomorphism $($then:tt)*) => {
        $crate::__laws!(@each [map_preserves_addition map_preserves_multiplication] $($then)*);
    };
    (Evaluate $($then:tt)*) => {
        $crate::__laws!(@each [evaluation_preserves_arithmetic] $($then)*);
    };
    (Differentiate $($then:tt)*) => {
        $crate::__laws!(@each [derivatives_obey_the_sum_and_product_rules derivative_methods_agree] $($then)*);
    };
    ($Unknown:ident $($then:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "`test_laws!` knows no laws for `", ::core::stringify!($Unknown), "`; its documentation lists the traits"
        ));
    };
}

macro_rules! suites {
    ($($name:ident: $Trait:ident),+) => {
        suites! { $(fn $name[T: $Trait + Debug + 'static](subject: &Subject<T>): $Trait;)+ }
    };
    ($(
        fn $name:ident[$($generics:tt)*]($subject:ident: $type:ty $(, $more:ident: $more_type:ty)*): $Trait:ident;
    )+) => {$(
        #[doc = concat!("Checks in turn every law that [`test_laws!`](crate::test_laws) has for `", stringify!($Trait), "`.")]
        ///
        /// # Errors
        /// The first law that fails, or that skips nearly every input.
        pub fn $name<$($generics)*>($subject: $type $(, $more: $more_type)*) -> Result<()> {
            crate::__laws!($Trait call ($subject) ($($more),*));
            Ok(())
        }
    )+};
}

suites! {
    additive: Additive, abelian_additive: AbelianAdditive, group: Group, multiplicative: Multiplicative,
    division: Division, semiring: Semiring, ring: Ring, commutative_ring: CommutativeRing,
    gcd_domain: GcdDomain, euclidean_domain: EuclideanDomain, field: Field, monomial: Monomial,
    power_product: PowerProduct
}

suites! {
    fn module[V: Module<R> + Debug + 'static, R: Semiring + Debug + 'static](
        vectors: &Subject<V>, scalars: &Subject<R>
    ): Module;
    fn homomorphism[A: Semiring + Debug + 'static, B: Semiring + Debug + 'static](
        subject: &Subject<A>, map: &dyn Fn(&A) -> Result<B>, close: &dyn Fn(&B, &B) -> bool
    ): Homomorphism;
    fn evaluate[
        T: Semiring + Evaluate<P, Output = R> + Debug + 'static, P: Clone + Debug + 'static, R: Semiring + Debug + 'static
    ](subject: &Subject<T>, points: &Subject<P>): Evaluate;
    fn differentiate[T: Semiring + Differentiate<V> + Debug + 'static, V: Clone + Debug + 'static](
        subject: &Subject<T>, variables: &Subject<V>
    ): Differentiate;
}
