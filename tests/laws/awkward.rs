//! Lawful types that break the habits of code written for integers.

use proptest::collection::vec;
use proptest::prelude::*;
use ringwork::prelude::*;
use ringwork::test_laws;

/// The ring in which 0 is 1.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Trivial;

/// Integers modulo 256, where 16 * 16 is 0.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Byte(u8);

/// Wrapping arithmetic keeps these rings, whatever the tests multiply.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Quaternion([i32; 4]);

/// By rows.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Matrix([i32; 4]);

fn dot<const N: usize>(pairs: [(i32, i32); N]) -> i32 {
    pairs.iter().fold(0, |sum, &(a, b)| a.wrapping_mul(b).wrapping_add(sum))
}

/// The five methods, and the empty impls.
macro_rules! ring {
    ($ring:ty, $zero:expr, $one:expr, |$a:pat_param, $b:pat_param| $sum:expr, $product:expr, $negative:expr) => {
        impl Additive for $ring {
            fn zero() -> Self {
                $zero
            }

            fn add_in_place(&mut self, $b: &Self) {
                let $a = &*self;
                *self = $sum;
            }
        }

        impl Group for $ring {
            fn negate(&mut self) {
                let $a = &*self;
                *self = $negative;
            }
        }

        impl Multiplicative for $ring {
            fn one() -> Self {
                $one
            }

            fn times(&self, $b: &Self) -> Self {
                let $a = self;
                $product
            }
        }

        impl AbelianAdditive for $ring {}
        impl Semiring for $ring {}
        impl Ring for $ring {}
    };
}

ring!(Trivial, Self, Self, |_, _| Self, Self, Self);
ring!(
    Byte,
    Self(0),
    Self(1),
    |&Self(a), &Self(b)| Self(a.wrapping_add(b)),
    Self(a.wrapping_mul(b)),
    Self(a.wrapping_neg())
);
ring!(
    Quaternion,
    Self([0; 4]),
    Self([1, 0, 0, 0]),
    |Self(a), Self(b)| Self(std::array::from_fn(|i| a[i].wrapping_add(b[i]))),
    {
        let minus = b.map(i32::wrapping_neg);
        Self([
            dot([(a[0], b[0]), (a[1], minus[1]), (a[2], minus[2]), (a[3], minus[3])]),
            dot([(a[0], b[1]), (a[1], b[0]), (a[2], b[3]), (a[3], minus[2])]),
            dot([(a[0], b[2]), (a[1], minus[3]), (a[2], b[0]), (a[3], b[1])]),
            dot([(a[0], b[3]), (a[1], b[2]), (a[2], minus[1]), (a[3], b[0])]),
        ])
    },
    Self(a.map(i32::wrapping_neg))
);
ring!(
    Matrix,
    Self([0; 4]),
    Self([1, 0, 0, 1]),
    |Self(a), Self(b)| Self(std::array::from_fn(|i| a[i].wrapping_add(b[i]))),
    Self(std::array::from_fn(|i| dot([(a[i & 2], b[i & 1]), (a[i | 1], b[i | 2])]))),
    Self(a.map(i32::wrapping_neg))
);

impl CommutativeRing for Trivial {}
impl CommutativeRing for Byte {}

/// The minimum and the sum, with `None` for infinity. Here 1 + 1 is 1, and nothing has a negative.
#[derive(Clone, Debug, PartialEq, Hash)]
struct Tropical(Option<i64>);

impl Additive for Tropical {
    fn zero() -> Self {
        Self(None)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 = self.0.into_iter().chain(other.0).min();
    }
}

impl Multiplicative for Tropical {
    const COMMUTATIVE: bool = true;

    fn one() -> Self {
        Self(Some(0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.zip(other.0).map(|(a, b)| a + b))
    }
}

impl AbelianAdditive for Tropical {}

impl Semiring for Tropical {
    const EXACT: bool = true;
}

/// A word in letters that do not commute, ordered by length and then as in a dictionary.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Word(usize, Vec<u8>);

impl Word {
    fn new(letters: Vec<u8>) -> Self {
        Self(letters.len(), letters)
    }
}

impl Multiplicative for Word {
    fn one() -> Self {
        Self::new(Vec::new())
    }

    fn times(&self, other: &Self) -> Self {
        Self::new([&self.1[..], &other.1].concat())
    }
}

impl Monomial for Word {}

fn entries() -> impl Strategy<Value = [i32; 4]> {
    proptest::array::uniform4(-2..=2)
}

test_laws!(zero_ring: CommutativeRing for Trivial, Just(Trivial), cases = 16);
test_laws!(wrapping_bytes: CommutativeRing for Byte, prop_oneof![any::<u8>(), Just(16)].prop_map(Byte));
test_laws!(quaternions: Ring for Quaternion, entries().prop_map(Quaternion), cases = 96);
test_laws!(matrices: Ring for Matrix, entries().prop_map(Matrix), cases = 96);
test_laws!(tropical: Semiring for Tropical, proptest::option::of(-9..=9_i64).prop_map(Tropical));
test_laws!(free_words: Monomial for Word, vec(b'a'..=b'b', 0..4).prop_map(Word::new), cases = 96);

#[test]
fn matrix_units_keep_their_order_in_a_square() {
    let unit = |power, entries| Poly::<_, Fixed<2>>::term(Exponential([0, power]), Matrix(entries));
    assert_eq!((unit(1, [0, 1, 0, 0]) + unit(0, [0, 0, 1, 0])).pow(2), unit(1, [1, 0, 0, 1]));
}

#[test]
fn letters_keep_their_order_in_a_square() {
    let word = |letters: &str| Poly::<i64, Word>::term(Word::new(letters.into()), 1);
    assert_eq!((word("a") + word("b")).pow(2), word("aa") + word("ab") + word("ba") + word("bb"));
}

#[test]
fn one_is_zero_over_the_zero_ring() {
    assert!(Poly::<Trivial, Fixed<2>>::one().is_zero() && Poly::<Trivial, Fixed<2>>::zero().pow(0).is_zero());
}
