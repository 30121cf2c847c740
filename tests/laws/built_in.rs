//! Every built-in ring, monomial and storage obeys its laws. Each meets several of the others, since
//! the whole grid would take minutes to compile.

use proptest::prelude::*;
use ringwork::algebra::FiniteMap;
use ringwork::laws::{self, Sample, Subject, strategies, within};
use ringwork::prelude::*;
use ringwork::test_laws;

const LARGEST_PRIME: u64 = u64::MAX - 58;

test_laws!(int8: EuclideanDomain for i8, cases = 128);
test_laws!(int64: EuclideanDomain for i64);
test_laws!(int128: EuclideanDomain for i128, cases = 64);
test_laws!(natural128: Semiring for u128, cases = 64);
test_laws!(float64: Field for f64, compare_with = within(1e-7));
test_laws!(mod_2: Field for ModP<2>, cases = 64);
test_laws!(mod_largest_prime: Field for ModP<LARGEST_PRIME>, cases = 64);
test_laws!(mod_12: CommutativeRing for ModN<12>, cases = 64);
#[cfg(feature = "malachite")]
test_laws!(big_int: EuclideanDomain for BigInt, cases = 64);
#[cfg(feature = "malachite")]
test_laws!(big_rational: Field for BigRational, cases = 24);

/// The ring laws without those of polynomials over the type, which are most of the time to compile.
fn ring_axioms<T: Ring + std::fmt::Debug + 'static>(subject: &Subject<T>) -> ringwork::Result<()> {
    laws::group(subject)?;
    laws::addition_commutes(subject)?;
    laws::multiplicative(subject)?;
    laws::multiplication_distributes_on_the_left(subject)?;
    laws::multiplication_distributes_on_the_right(subject)?;
    laws::zero_absorbs(subject)?;
    laws::exact_constant_is_true(subject)?;
    laws::add_product_agrees(subject)?;
    laws::integers_are_sums_of_ones(subject)?;
    laws::exact_quotients_multiply_back(subject)
}

fn sampled<T: Sample + std::hash::Hash>() -> Subject<T> {
    Subject::new(T::samples()).check_hash().cases(48)
}

#[test]
fn the_other_widths() -> ringwork::Result<()> {
    ringwork::runtime_modulus!(prime Chosen);
    Chosen::set(1_000_003)?;
    ring_axioms(&sampled::<Mod<Chosen>>())?;
    ring_axioms(&sampled::<i16>())?;
    ring_axioms(&sampled::<i32>())?;
    ring_axioms(&Subject::new(f32::samples()).compare_with(within(1e-3)))?;
    laws::multiplicative(&sampled::<u8>())?;
    laws::abelian_additive(&sampled::<u64>())
}

macro_rules! grid {
    ($($(#[$gate:meta])* $name:ident: $polynomial:ty;)+) => {$(
        $(#[$gate])*
        #[test]
        fn $name() -> ringwork::Result<()> {
            ring_axioms(&sampled::<$polynomial>())
        }
    )+};
}

grid! {
    int64_named_btree: Poly<i64, Named, BTree>;
    int128_indexed_hashed: Poly<i128, Indexed, Hashed>;
    mod_12_unsigned_flat: Poly<ModN<12>, Unsigned<3>, Flat>;
    mod_2_graded_lex_hashed: Poly<ModP<2>, GradedLex<Named>, Hashed>;
    #[cfg(feature = "malachite")]
    big_int_graded_reverse_lex_flat: Poly<BigInt, GradedRevLex<Fixed<3>>, Flat>;
    #[cfg(feature = "malachite")]
    big_rational_fixed_btree: Poly<BigRational, Fixed<2>, BTree>;
}

#[test]
fn float64_named_flat() -> ringwork::Result<()> {
    let floats = Subject::new(f64::samples()).compare_with(within(1e-7));
    ring_axioms(&floats.polynomials::<_, Flat>(Named::samples(), 4))
}

// The laws of polynomials over this type are those of nested ones.
test_laws!(polynomials: CommutativeRing for Poly<ModN<12>, Fixed<2>>, cases = 24);

test_laws!(named: PowerProduct for Named, cases = 96);
test_laws!(indexed: PowerProduct for Indexed, cases = 96);
test_laws!(fixed: PowerProduct for Fixed<2>, cases = 96);
test_laws!(narrow: PowerProduct for Exponential<[u8; 2]>, strategies::monomials(vec![0, 1], 0..=70), cases = 96);
test_laws!(graded_reverse_lex: PowerProduct for GradedRevLex<Named>, cases = 96);
test_laws!(laurent: Division for Named, cases = 96);

#[test]
fn the_other_orders() -> ringwork::Result<()> {
    fn order<M: Monomial + Sample>() -> ringwork::Result<()> {
        laws::order_is_total(&sampled::<M>())?;
        laws::order_respects_multiplication(&sampled::<M>())
    }
    order::<Unsigned<3>>()?;
    order::<GradedLex<Named>>()?;
    order::<GradedLex<Fixed<3>>>()?;
    order::<GradedRevLex<Indexed>>()
}

test_laws!(arrays: Module<i64> for [i64; 2], [i64::samples(), i64::samples()], i64::samples());
test_laws!(tuples: Group for (i8, ModN<12>), (any::<i8>(), any::<ModN<12>>()));
test_laws!(logarithms: Group for Logarithm<Named>, any::<Named>().prop_map(Logarithm), cases = 64);
test_laws!(maps: Module<i64> for FiniteMap<Named, i64>,
    any::<Poly<i64>>().prop_map(|p| p.as_map().clone()), i64::samples(), cases = 64);
test_laws!(scaling: Module<i64> for Poly<i64>, any::<Poly<i64>>(), i64::samples(), cases = 64);
test_laws!(derivatives: Differentiate<&'static str> for Poly<i64>, any::<Poly<i64>>(), Just("x"), cases = 64);
test_laws!(evaluation: Evaluate<[ModN<12>; 3]> for Poly<ModN<12>, Unsigned<3>, Flat>, any::<Poly<_, _, _>>(),
    any::<[ModN<12>; 3]>(), cases = 64);
test_laws!(reduction: Homomorphism<ModN<12>> for i64, i64::samples(), |n| ModN::try_from_int(*n));
test_laws!(rounding: Homomorphism<f64> for i64, i64::samples(), |n| Ok(*n as f64),
    compare_with = |a, b| (a - b).abs() <= 4096.0, cases = 64);
