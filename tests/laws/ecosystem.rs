//! The crate's types inside code that knows only num-traits or alga.

use nalgebra::Matrix2;
use ringwork::prelude::*;

type Plane = Poly<i64, Fixed<2>>;

#[test]
fn nalgebra_multiplies_matrices_of_polynomials() {
    let [x, y] = Plane::vars();
    let matrix = Matrix2::new(x.clone(), y.clone(), Plane::one(), Plane::zero());
    let square = &matrix * &matrix;
    assert_eq!(square, Matrix2::new(&x * &x + &y, &x * &y, x.clone(), y.clone()));
    // Cayley and Hamilton.
    assert_eq!(square - &matrix * matrix.trace() - Matrix2::identity() * y, Matrix2::zeros());
}

#[test]
fn nalgebra_finds_the_period_of_fibonacci_numbers_modulo_7() {
    let step = Matrix2::new(1, 1, 1, 0).map(ModP::<7>::new);
    assert_eq!((1..50).find(|&exponent| step.pow(exponent) == Matrix2::identity()), Some(16));
}

#[test]
fn num_traits_agree_with_ours() {
    fn cube<T: num_traits::Pow<u32>>(value: T) -> T::Output {
        value.pow(3)
    }
    fn inverse<T: num_traits::Inv>(value: T) -> T::Output {
        value.inv()
    }
    let [x, _] = Plane::vars();
    assert_eq!(cube(&(&x + 1)).to_string(), "x^3 + 3*x^2 + 3*x + 1");
    assert_eq!((cube(ModP::<7>::new(3)), inverse(ModP::<7>::new(3))), (ModP::new(6), ModP::new(5)));
    assert_eq!(inverse(cube(GradedLex(Exponential([1, -2])))), GradedLex(Exponential([-3, 6])));
    assert!(num_traits::Zero::is_zero(&(&x - &x)) && num_traits::one::<Named>().is_one());
}

#[test]
#[should_panic(expected = "3 has no inverse modulo 12")]
fn a_missing_inverse_panics_with_its_cause() {
    num_traits::Inv::inv(ModN::<12>::new(3));
}

#[cfg(feature = "alga")]
#[test]
fn alga_sees_rings_fields_and_modules() {
    use alga::general::{self, AbstractModule, TwoSidedInverse};

    fn square_minus_one<R: general::RingCommutative + Eq>(value: R) -> R {
        assert!(R::prop_mul_and_add_are_distributive((value.clone(), value.clone(), R::one())));
        value.clone() * value - R::one()
    }
    fn reciprocal<F: general::Field>(value: F) -> F {
        TwoSidedInverse::<general::Multiplicative>::two_sided_inverse(&value)
    }
    fn scaled<V: general::Module>(vector: V, factor: V::Ring) -> V {
        vector.multiply_by(factor)
    }
    let [x, _] = Plane::vars();
    assert_eq!(square_minus_one(x.clone()), (&x - 1) * (&x + 1));
    assert_eq!(reciprocal(ModP::<7>::new(3)), ModP::new(5));
    assert_eq!(scaled(&x + 1, 3), 3 * &x + 3);
    assert_eq!(scaled(ModN::<12>::new(5), ModN::new(5)), ModN::new(1));
    let half = Poly::<ModN<12>, Fixed<2>>::constant(ModN::new(6));
    assert!(AbstractModule::multiply_by(&half, ModN::new(2)).is_zero());
}
