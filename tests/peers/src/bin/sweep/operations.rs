//! The operations of the sweep, on both sides.

use std::time::Duration;

use flint3_sys::*;
use peers::fmpz::Fmpz;
use peers::mpoly::{Fmpq, FmpqMpoly, FmpzMpoly, Mpoly, NmodMpoly, Peer};
use peers::timing::{Times, race};
use ringwork::prelude::*;
use ringwork::rings::Modulus;

use crate::shapes::Shape;

const BUDGET: Duration = Duration::from_millis(60);

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Product,
    Square,
    Sum,
    Evaluate,
    /// Of the middle variable.
    PartialEvaluate,
    /// Of the second operand for the middle variable.
    Substitute,
}

impl Operation {
    pub fn name(self) -> &'static str {
        ["product", "square", "sum", "evaluation", "partial evaluation", "substitution"][self as usize]
    }

    pub fn describe(self, [first, second]: [Shape; 2]) -> String {
        if first == second { first.to_string() } else { format!("{first} and {second}") }
    }

    pub fn race<C: Rival, const N: usize>(self, [a, b]: &[Poly<C, Fixed<N>, Flat>; 2], shift: i64) -> Times {
        let [flint_a, flint_b] = [a, b].map(|polynomial| C::Flint::shifted(polynomial, shift));
        let variables: [usize; N] = std::array::from_fn(|index| index);
        let agree = |shift| {
            move |ours: &Poly<C, Fixed<N>, Flat>, flint: &C::Flint| flint.equals(ours, &variables, shift)
        };
        let point = variables.map(|index| C::from_int(1009 - 333 * index as i64));
        let flint_point = point.each_ref().map(C::to_flint);
        match self {
            Self::Product => race(BUDGET, || a * b, || flint_a.times(&flint_b), agree(2 * shift)),
            Self::Square => race(BUDGET, || a * a, || flint_a.times(&flint_a), agree(2 * shift)),
            Self::Sum => race(BUDGET, || a + b, || flint_a.plus(&flint_b), agree(shift)),
            Self::Evaluate => race(
                BUDGET,
                || a.evaluate(&point),
                || C::evaluate(&flint_a, &flint_point),
                |x, y| *x == C::from_flint(y),
            ),
            Self::PartialEvaluate => {
                let flint = || C::partial_evaluate(&flint_a, N / 2, &flint_point[N / 2]);
                race(BUDGET, || a.partial_evaluate(N / 2, &point[N / 2]), flint, agree(0))
            }
            Self::Substitute => {
                let images = variables.map(|index| {
                    C::Flint::shifted(&if index == N / 2 { b.clone() } else { Poly::var(index) }, 0)
                });
                race(BUDGET, || a.substitute(N / 2, b), || C::compose(&flint_a, &images), agree(0))
            }
        }
    }
}

/// The operations of FLINT's that only the sweep needs. Each takes a value or an image per variable.
pub trait Rival: Peer {
    type Scalar;
    fn to_flint(&self) -> Self::Scalar;
    fn from_flint(scalar: &Self::Scalar) -> Self;
    fn evaluate(polynomial: &Self::Flint, point: &[Self::Scalar]) -> Self::Scalar;
    fn partial_evaluate(polynomial: &Self::Flint, variable: usize, value: &Self::Scalar) -> Self::Flint;
    fn compose(polynomial: &Self::Flint, images: &[Self::Flint]) -> Self::Flint;
}

fn pointers<T, U>(items: &[T], pointer: impl Fn(&T) -> *const U) -> Vec<*mut U> {
    items.iter().map(|item| pointer(item).cast_mut()).collect()
}

macro_rules! compose {
    ($Flint:ty, $compose:ident) => {
        fn compose(polynomial: &$Flint, images: &[$Flint]) -> $Flint {
            assert_eq!(images.len(), Mpoly::<Self>::variables(polynomial));
            let (mut result, images, context) =
                (polynomial.blank(), pointers(images, |image| &image.poly), &polynomial.context);
            // SAFETY: all are initialised, with equal contexts, and FLINT only reads the images.
            assert_ne!(
                unsafe { $compose(&mut result.poly, &polynomial.poly, images.as_ptr(), context, context) },
                0
            );
            result
        }
    };
}

macro_rules! big_rival {
    ($C:ty, $Flint:ty, $Scalar:ty, $to_flint:expr, $all:ident, $one:ident, $compose:ident) => {
        impl Rival for $C {
            type Scalar = $Scalar;

            fn to_flint(&self) -> $Scalar {
                $to_flint(self)
            }

            fn from_flint(scalar: &$Scalar) -> Self {
                scalar.to_big()
            }

            fn evaluate(polynomial: &$Flint, point: &[$Scalar]) -> $Scalar {
                assert_eq!(point.len(), polynomial.variables());
                let (mut value, point) =
                    (<$Scalar>::default(), pointers(point, |value| std::ptr::from_ref(value).cast()));
                // SAFETY: the scalars are laid out as FLINT's, which only reads the point.
                assert_ne!(
                    unsafe {
                        $all((&raw mut value).cast(), &polynomial.poly, point.as_ptr(), &polynomial.context)
                    },
                    0
                );
                value
            }

            fn partial_evaluate(polynomial: &$Flint, variable: usize, value: &$Scalar) -> $Flint {
                assert!(variable < polynomial.variables());
                let (mut result, value) = (polynomial.blank(), std::ptr::from_ref(value).cast());
                // SAFETY: all are initialised, and the scalar is laid out as FLINT's.
                assert_ne!(
                    unsafe {
                        $one(&mut result.poly, &polynomial.poly, variable as _, value, &polynomial.context)
                    },
                    0
                );
                result
            }

            compose!($Flint, $compose);
        }
    };
}

big_rival!(
    BigInt,
    FmpzMpoly,
    Fmpz,
    Fmpz::from,
    fmpz_mpoly_evaluate_all_fmpz,
    fmpz_mpoly_evaluate_one_fmpz,
    fmpz_mpoly_compose_fmpz_mpoly
);
big_rival!(
    BigRational,
    FmpqMpoly,
    Fmpq,
    Fmpq::new,
    fmpq_mpoly_evaluate_all_fmpq,
    fmpq_mpoly_evaluate_one_fmpq,
    fmpq_mpoly_compose_fmpq_mpoly
);

impl<M: Modulus> Rival for Mod<M> {
    type Scalar = u64;

    fn to_flint(&self) -> u64 {
        self.value()
    }

    fn from_flint(scalar: &u64) -> Self {
        Self::new(*scalar)
    }

    fn evaluate(polynomial: &NmodMpoly, point: &[u64]) -> u64 {
        assert_eq!(point.len(), Mpoly::<Self>::variables(polynomial));
        // SAFETY: it is initialised, and there is a value for each variable.
        unsafe { nmod_mpoly_evaluate_all_ui(&polynomial.poly, point.as_ptr(), &polynomial.context) }
    }

    fn partial_evaluate(polynomial: &NmodMpoly, variable: usize, value: &u64) -> NmodMpoly {
        assert!(variable < Mpoly::<Self>::variables(polynomial));
        let mut result = polynomial.blank();
        // SAFETY: both are initialised, with equal contexts.
        unsafe {
            nmod_mpoly_evaluate_one_ui(
                &mut result.poly,
                &polynomial.poly,
                variable as _,
                *value,
                &polynomial.context,
            )
        };
        result
    }

    compose!(NmodMpoly, nmod_mpoly_compose_nmod_mpoly);
}
