//! Random polynomials of given supports and coefficients.

use std::collections::BTreeSet;
use std::fmt;

use fastrand::Rng;
use malachite_nz::natural::Natural;
use ringwork::prelude::*;
use ringwork::rings::Modulus;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Every monomial with each exponent below this.
    Cube(i32),
    /// Every monomial up to this total degree.
    Simplex(i32),
    /// Every monomial of this total degree.
    Homogeneous(i32),
    /// This many terms, with each exponent below the bound.
    Random(usize, i32),
    /// This many terms, with exponents of either sign below the bound.
    Laurent(usize, i32),
    /// This many terms, each a product of at most so many variables.
    Few(usize, usize),
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cube(side) => write!(f, "cube {side}"),
            Self::Simplex(degree) => write!(f, "degree ≤ {degree}"),
            Self::Homogeneous(degree) => write!(f, "degree = {degree}"),
            Self::Random(terms, bound) => write!(f, "{terms} terms < {bound}"),
            Self::Laurent(terms, bound) => write!(f, "{terms} terms ± {bound}"),
            Self::Few(terms, degree) => write!(f, "{terms} terms of degree {degree}"),
        }
    }
}

/// Every row whose entries are each at most `side` and add up to at most `degree`.
fn rows<const N: usize>(side: i32, degree: i32) -> Vec<[i32; N]> {
    (0..N).fold(vec![[0; N]], |rows, column| {
        let extend = |row: [i32; N]| {
            let exponents = 0..=side.min(degree - row.iter().sum::<i32>());
            exponents.map(move |exponent| {
                std::array::from_fn(|index| if index == column { exponent } else { row[index] })
            })
        };
        rows.into_iter().flat_map(extend).collect()
    })
}

fn distinct<const N: usize>(count: usize, mut row: impl FnMut() -> [i32; N]) -> Vec<[i32; N]> {
    let mut rows = BTreeSet::new();
    while rows.len() < count {
        rows.insert(row());
    }
    rows.into_iter().collect()
}

impl Shape {
    /// What makes every exponent natural.
    pub fn shift(self) -> i64 {
        if let Self::Laurent(_, bound) = self { bound.into() } else { 0 }
    }

    pub fn polynomial<C: Ring, const N: usize>(
        self,
        coefficients: &Coefficients<C>,
        rng: &mut Rng,
    ) -> Poly<C, Fixed<N>, Flat> {
        let support = match self {
            Self::Cube(side) => rows(side - 1, i32::MAX),
            Self::Simplex(degree) => rows(degree, degree),
            Self::Homogeneous(degree) => {
                rows(degree, degree).into_iter().filter(|row| row.iter().sum::<i32>() == degree).collect()
            }
            Self::Random(terms, bound) => distinct(terms, || [0; N].map(|_| rng.i32(0..bound))),
            Self::Laurent(terms, bound) => distinct(terms, || [0; N].map(|_| rng.i32(1 - bound..bound))),
            Self::Few(terms, degree) => distinct(terms, || {
                let mut row = [0; N];
                (0..degree).for_each(|_| row[rng.usize(..N)] += 1);
                row
            }),
        };
        let mut non_zero = || {
            std::iter::repeat_with(|| (coefficients.draw)(rng, coefficients.bits))
                .find(|c| !c.is_zero())
                .unwrap()
        };
        support.into_iter().map(|row| (Exponential(row), non_zero())).collect()
    }
}

pub struct Coefficients<C> {
    pub name: String,
    bits: u32,
    draw: fn(&mut Rng, u32) -> C,
}

fn integer(rng: &mut Rng, bits: u32) -> BigInt {
    let limbs = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    BigInt::from_sign_and_abs(
        rng.bool(),
        Natural::from_owned_limbs_asc(limbs) >> (bits.next_multiple_of(64) - bits),
    )
}

impl Coefficients<BigInt> {
    pub fn integers(bits: u32) -> Self {
        Self { name: format!("{bits} bits"), bits, draw: integer }
    }
}

impl Coefficients<BigRational> {
    /// Denominators run up to 30.
    pub fn fractions(bits: u32) -> Self {
        let draw =
            |rng: &mut Rng, bits| BigRational::from_integers(integer(rng, bits), rng.u32(1..=30).into());
        Self { name: format!("fractions of {bits} bits"), bits, draw }
    }
}

impl<M: Modulus> Coefficients<Mod<M>> {
    pub fn residues() -> Self {
        let bits = Mod::<M>::modulus().unwrap().ilog2() + 1;
        Self { name: format!("mod {bits} bits"), bits, draw: |rng, _| Mod::new(rng.u64(..)) }
    }
}
