//! The Gaussian integers as a ring written by hand, which reports overflow and has gcds.
//!
//! Run it with `cargo run --example gaussian`, and its law tests with
//! `cargo test --example gaussian --features proptest`.

mod common;

use std::cmp::Ordering;
use std::fmt;
use std::process::ExitCode;

use ringwork::prelude::*;
use ringwork::{Error, ErrorKind, Result};

/// `re + im * i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Gaussian {
    re: i64,
    im: i64,
}

const I: Gaussian = Gaussian { re: 0, im: 1 };

impl Gaussian {
    fn norm(self) -> u128 {
        u128::from(self.re.unsigned_abs()).pow(2) + u128::from(self.im.unsigned_abs()).pow(2)
    }
}

// `i64`'s own `try_` methods report overflow, so each pair of methods is written once.
impl Additive for Gaussian {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self { re: 0, im: 0 }
    }

    fn add_in_place(&mut self, other: &Self) {
        self.try_add_in_place(other).unwrap();
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        *self = Self { re: self.re.try_plus(&other.re)?, im: self.im.try_plus(&other.im)? };
        Ok(())
    }
}

impl Group for Gaussian {
    fn negate(&mut self) {
        self.try_negate().unwrap();
    }

    fn try_negate(&mut self) -> Result<()> {
        *self = Self { re: self.re.try_negated()?, im: self.im.try_negated()? };
        Ok(())
    }
}

impl Multiplicative for Gaussian {
    const COMMUTATIVE: bool = true;

    fn one() -> Self {
        Self { re: 1, im: 0 }
    }

    fn times(&self, other: &Self) -> Self {
        self.try_times(other).unwrap()
    }

    fn try_times(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            re: self.re.try_times(&other.re)?.try_minus(&self.im.try_times(&other.im)?)?,
            im: self.re.try_times(&other.im)?.try_plus(&self.im.try_times(&other.re)?)?,
        })
    }

    fn try_recip(&self) -> Result<Self> {
        Self::one().try_div_exact(self)
    }
}

impl AbelianAdditive for Gaussian {}

impl Semiring for Gaussian {
    const EXACT: bool = true;
}

impl Ring for Gaussian {
    fn from_name(name: &str) -> Option<Self> {
        (name == "i").then_some(I)
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        match self.try_div_rem(divisor)? {
            (quotient, remainder) if remainder.is_zero() => Ok(quotient),
            _ => Err(Error::new(ErrorKind::NotDivisible, format!("{divisor} does not divide {self}"))),
        }
    }
}

impl CommutativeRing for Gaussian {}

impl GcdDomain for Gaussian {
    fn gcd(&self, other: &Self) -> Self {
        self.try_gcd(other).unwrap()
    }

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return self.try_div_exact(&self.unit_part());
        }
        other.try_gcd(&self.try_div_rem(other)?.1)
    }

    /// The power of `i` that turns the first quadrant onto this value's.
    fn unit_part(&self) -> Self {
        I.power(match (self.re, self.im) {
            (..=0, 1..) => 1,
            (..=-1, ..=0) => 2,
            (0.., ..=-1) => 3,
            _ => 0,
        })
    }
}

impl EuclideanDomain for Gaussian {
    /// Rounds the complex quotient to the nearest point, which at least halves the norm.
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let conjugate = Self { re: divisor.re, im: divisor.im.try_negated()? };
        let (scaled, norm) = (self.try_times(&conjugate)?, divisor.try_times(&conjugate)?.re);
        let nearest = |part: i64| Ok::<_, Error>(part.try_plus(&(norm / 2))?.try_div_rem(&norm)?.0);
        let quotient = Self { re: nearest(scaled.re)?, im: nearest(scaled.im)? };
        Ok((quotient, self.try_minus(&quotient.try_times(divisor)?)?))
    }

    fn euclidean_cmp(&self, other: &Self) -> Ordering {
        self.norm().cmp(&other.norm())
    }
}

impl fmt::Display for Gaussian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.re + self.im * Poly::<i64>::var("i"))
    }
}

fn main() -> ExitCode {
    common::run(|out| {
        for text in ["(x + i*y)(x - i*y)", "(x + 1 + i)^4"] {
            writeln!(out, "{text} = {}", text.parse::<Poly<Gaussian>>()?)?;
        }
        let (a, b) = (Gaussian { re: 11, im: 3 }, Gaussian { re: 1, im: 8 });
        writeln!(out, "gcd({a}, {b}) = {}", a.try_gcd(&b)?)?;
        Ok(())
    })
}

#[cfg(all(test, feature = "proptest"))]
mod tests {
    use proptest::prelude::*;
    use ringwork::laws::Sample;

    use super::*;

    fn gaussians() -> impl Strategy<Value = Gaussian> {
        (i64::samples(), i64::samples()).prop_map(|(re, im)| Gaussian { re, im })
    }

    ringwork::test_laws!(laws: EuclideanDomain for Gaussian, gaussians());

    // 2 is a square root of −1 modulo 5.
    ringwork::test_laws!(reduction: Homomorphism<ModP<5>> for Gaussian, gaussians(),
        |z| Ok(z.re + z.im * ModP::<5>::new(2)));

    #[test]
    fn a_sum_of_squares_factors_and_prints_back() -> Result<()> {
        assert_eq!("(x + i*y)(x - i*y)".parse::<Poly<Gaussian>>()?.to_string(), "x^2 + y^2");
        let power: Poly<Gaussian> = "(x + 1 - 2i)^5".parse()?;
        assert_eq!(power.to_string().parse(), Ok(power));
        Ok(())
    }
}
