//! `impl_ring!` in each of its forms, and the wrappers for other crates' types.

use std::ops::{Add, Div, Mul, Neg};

use num_complex::Complex;
use num_rational::Ratio;
use proptest::prelude::*;
use ringwork::laws::{self, Subject};
use ringwork::prelude::*;
use ringwork::rings::{Num, NumField};
use ringwork::{ErrorKind, impl_ring, test_laws};

/// Declares a generic type that is not `Copy`, with only the given operators, which it takes from `T`.
macro_rules! boxed {
    ($Boxed:ident $(, $Op:ident::$op:ident($($other:ident)?))*) => {
        #[derive(Clone, Debug, PartialEq)]
        struct $Boxed<T>(Box<T>);

        boxed!(@operators $Boxed, Add::add(other), Mul::mul(other) $(, $Op::$op($($other)?))*);

        impl<T: num_traits::Zero> num_traits::Zero for $Boxed<T> {
            fn zero() -> Self {
                Self(T::zero().into())
            }

            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }
        }

        impl<T: num_traits::One> num_traits::One for $Boxed<T> {
            fn one() -> Self {
                Self(T::one().into())
            }
        }
    };
    (@operators $Boxed:ident $(, $Op:ident::$op:ident($($other:ident)?))*) => {$(
        impl<T: $Op<Output = T>> $Op for $Boxed<T> {
            type Output = Self;

            fn $op(self $(, $other: Self)?) -> Self {
                Self((*self.0).$op($(*$other.0)?).into())
            }
        }
    )*};
}

boxed!(Plain, Neg::neg());
boxed!(Counting);
boxed!(Dividing, Neg::neg(), Div::div(other));

impl_ring!([T: Clone + num_traits::Signed] Plain<T>);
impl_ring!(Counting<u64>: exact, semiring, by_ref, commutative);
impl_ring!(Dividing<ModP<7>>: field, exact);

impl Add for &Counting<u64> {
    type Output = Counting<u64>;

    fn add(self, other: Self) -> Counting<u64> {
        Counting(Box::new(*self.0 + *other.0))
    }
}

impl Mul for &Counting<u64> {
    type Output = Counting<u64>;

    fn mul(self, other: Self) -> Counting<u64> {
        Counting(Box::new(*self.0 * *other.0))
    }
}

test_laws!(field_by_macro: Field for Dividing<ModP<7>>, any::<Box<ModP<7>>>().prop_map(Dividing), cases = 64);

#[test]
fn the_macro_declares_only_what_it_is_told() -> ringwork::Result<()> {
    fn constants<T: Semiring>() -> (bool, bool) {
        (T::COMMUTATIVE, T::EXACT)
    }
    assert_eq!(constants::<Plain<i64>>(), (false, false));
    assert_eq!(constants::<Counting<u64>>(), (true, true));
    assert_eq!(constants::<Dividing<ModP<7>>>(), (true, true));
    assert_eq!(Plain::<i64>::from_int(-6).times(&Plain::from_int(7)), Plain(Box::new(-42)));
    let counts = Subject::new((0..99_u64).prop_map(|count| Counting(count.into())));
    laws::multiplication_distributes_on_the_left(&counts)?;
    laws::powers_are_repeated_products(&counts)
}

fn fractions() -> impl Strategy<Value = Ratio<num_bigint::BigInt>> {
    (-9..=9, 1..=4)
        .prop_map(|(numerator, denominator): (i32, i32)| Ratio::new(numerator.into(), denominator.into()))
}

test_laws!(big_int: Ring for Num<num_bigint::BigInt>, any::<i64>().prop_map(|n| Num(n.into())), cases = 32);
test_laws!(ratio: Field for NumField<Ratio<num_bigint::BigInt>>, fractions().prop_map(NumField), cases = 16);
test_laws!(complex: Field for NumField<Complex<f64>>,
    (-2.0..2.0, -2.0..2.0).prop_map(|(re, im)| NumField(Complex::new(re, im))),
    compare_with = |a, b| (a.0 - b.0).norm() <= 1e-8 * a.0.norm().max(1.0), cases = 64);

#[test]
fn a_wrapped_type_without_negatives_is_a_semiring() -> ringwork::Result<()> {
    let naturals = Subject::new(any::<u64>().prop_map(|n| Num(num_bigint::BigUint::from(n))));
    laws::add_product_agrees(&naturals)?;
    laws::naturals_are_sums_of_ones(&naturals)
}

#[test]
fn an_integer_wrapper_does_not_truncate_a_quotient() {
    let half = Num(1_i32).try_div_exact(&Num(2));
    assert_eq!(half.unwrap_err().kind(), ErrorKind::NotDivisible);
    assert_eq!(NumField(Ratio::from(0)).try_recip().unwrap_err().to_string(), "division by zero");
    assert_eq!((2 * NumField(Ratio::new(1, 3)) + 1) / NumField(Ratio::from(5)), NumField(Ratio::new(1, 3)));
}

#[cfg(feature = "alga")]
mod of_alga {
    use ringwork::rings::{Alga, AlgaField};

    use super::*;

    test_laws!(field: Field for AlgaField<ModP<7>>, any::<ModP<7>>().prop_map(AlgaField), cases = 64);

    #[test]
    fn a_ring_that_only_alga_knows_is_a_coefficient() -> ringwork::Result<()> {
        let numbers = Subject::new((-9..=9_isize).prop_map(Alga));
        laws::group(&numbers)?;
        laws::multiplicative(&numbers)?;
        laws::multiplication_commutes(&numbers)?;
        laws::multiplication_distributes_on_the_left(&numbers)
    }
}
