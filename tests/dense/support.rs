//! Random inputs, naive algorithms, and rings of a user's own.

use fastrand::Rng;
use malachite_nz::natural::Natural;
use ringwork::prelude::*;
use ringwork::{ErrorKind, Result};

pub type F = ModP<998_244_353>;
pub type Z = BigInt;
pub type Q = BigRational;

pub fn parse<C: Ring>(text: &str) -> Dense<C> {
    text.parse().unwrap()
}

pub fn kind<T: std::fmt::Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// Exactly `len` coefficients, unless the ring is zero.
pub fn random<C: Semiring>(len: usize, mut draw: impl FnMut() -> C) -> Dense<C> {
    let mut coefficients: Vec<C> = (0..len).map(|_| draw()).collect();
    if let Some(top) = coefficients.last_mut().filter(|top| top.is_zero()) {
        *top = C::one();
    }
    Dense::new(coefficients)
}

pub fn residues<C: Semiring>(rng: &mut Rng, len: usize) -> Dense<C> {
    random(len, || C::try_from_natural(rng.u64(..)).unwrap())
}

pub fn integer(rng: &mut Rng, bits: usize) -> Z {
    let limbs = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    Z::from_sign_and_abs(rng.bool(), Natural::from_owned_limbs_asc(limbs) >> (bits.wrapping_neg() % 64))
}

pub fn integers(rng: &mut Rng, len: usize, bits: usize) -> Dense<Z> {
    random(len, || integer(rng, bits))
}

pub fn fractions(rng: &mut Rng, len: usize, bits: usize) -> Dense<Q> {
    random(len, || Q::from(integer(rng, bits)) / Q::from(rng.u32(1..12)))
}

pub fn naive_product<C: Semiring>(left: &Dense<C>, right: &Dense<C>) -> Dense<C> {
    let mut sums = vec![C::zero(); left.len() + right.len()];
    for (i, a) in left.coefficients().iter().enumerate() {
        for (j, b) in right.coefficients().iter().enumerate() {
            sums[i + j].add_product(a, b);
        }
    }
    Dense::new(sums)
}

/// The impls of a ring whose values are `Self(inner)`, given its product.
macro_rules! wrapper_ring {
    ($ring:ident, $commutative:literal, $one:expr, |$a:ident, $b:ident| $product:expr, $recip:expr $(, $convolve:item)?) => {
        impl Additive for $ring {
            fn zero() -> Self {
                Self(Additive::zero())
            }

            fn add_in_place(&mut self, other: &Self) {
                self.0.add_in_place(&other.0);
            }

            fn try_opposite(&self) -> Result<Self> {
                Ok(self.negated())
            }
        }

        impl AbelianAdditive for $ring {}

        impl Group for $ring {
            fn negate(&mut self) {
                self.0.negate();
            }
        }

        impl Multiplicative for $ring {
            const COMMUTATIVE: bool = $commutative;

            fn one() -> Self {
                Self($one)
            }

            fn times(&self, other: &Self) -> Self {
                let ($a, $b) = (&self.0, &other.0);
                Self($product)
            }

            fn try_recip(&self) -> Result<Self> {
                let recip: fn(&Self) -> Result<Self> = $recip;
                recip(self)
            }
        }

        impl Semiring for $ring {
            const EXACT: bool = true;
            $($convolve)?
        }
    };
}

/// 2×2 matrices, by rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix(pub [F; 4]);

wrapper_ring!(
    Matrix,
    false,
    [1, 0, 0, 1].map(F::new),
    |a, b| [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| a[i] * b[j] + a[i + 1] * b[j + 2]),
    |&Matrix([a, b, c, d])| (a * d - b * c).try_recip().map(|r| Matrix([d * r, -b * r, -c * r, a * r]))
);

impl Ring for Matrix {}

pub fn matrices(rng: &mut Rng, len: usize) -> Dense<Matrix> {
    random(len, || Matrix([(); 4].map(|()| F::new(rng.u64(..)))))
}

/// Integers that the kernels cannot read, so they take the general algorithms.
#[derive(Clone, Debug, PartialEq)]
pub struct Opaque(pub Z);

wrapper_ring!(Opaque, true, Z::one(), |a, b| a * b, |value| value.0.try_recip().map(Opaque));

impl Ring for Opaque {
    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        self.0.try_div_exact(&divisor.0).map(Self)
    }
}

impl CommutativeRing for Opaque {}

impl GcdDomain for Opaque {
    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd(&other.0))
    }

    fn unit_part(&self) -> Self {
        Self(self.0.unit_part())
    }
}

pub fn opaque(polynomial: &Dense<Z>) -> Dense<Opaque> {
    polynomial.map_coefficients(|value| Opaque(value.clone()))
}

thread_local! {
    pub static CONVOLUTIONS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

/// The field of four elements: `a + b·ω` with `ω² = ω + 1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Four(pub [ModP<2>; 2]);

wrapper_ring!(
    Four,
    true,
    [1, 0].map(ModP::new),
    |a, b| [a[0] * b[0] + a[1] * b[1], a[0] * b[1] + a[1] * b[0] + a[1] * b[1]],
    |value| ModP::<2>::new((!value.is_zero()).into()).try_recip().map(|_| value.times(value)),
    // Three products of polynomials over the prime field.
    fn convolve(left: &[Self], right: &[Self]) -> Option<Result<Vec<Self>>> {
        CONVOLUTIONS.set(CONVOLUTIONS.get() + 1);
        let parts =
            |values: &[Self]| [0, 1].map(|part| Dense::from_iter(values.iter().map(|value| value.0[part])));
        let ([a, b], [c, d]) = (parts(left), parts(right));
        let low = &a * &c;
        let product = [&low + &b * &d, (a + b) * (c + d) - low];
        Some(Ok((0..left.len() + right.len() - 1)
            .map(|k| Self(product.each_ref().map(|part| part.coefficient(k))))
            .collect()))
    }
);

impl Ring for Four {}

ringwork::derive_field!(Four);
