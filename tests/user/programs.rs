//! Five short programs that need no more than the manual says.

use ringwork::Result;
use ringwork::prelude::*;

mod eisenstein {
    use std::ops::{Add, Mul, Neg};

    use num_traits::{One, Zero};
    use ringwork::prelude::*;

    /// a + bω, where ω² + ω + 1 = 0, with a and b modulo 101.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    struct Eisenstein(ModP<101>, ModP<101>);

    impl Add for Eisenstein {
        type Output = Self;
        fn add(self, other: Self) -> Self {
            Self(self.0 + other.0, self.1 + other.1)
        }
    }

    impl Neg for Eisenstein {
        type Output = Self;
        fn neg(self) -> Self {
            Self(-self.0, -self.1)
        }
    }

    impl Mul for Eisenstein {
        type Output = Self;
        fn mul(self, Self(c, d): Self) -> Self {
            let Self(a, b) = self;
            Self(a * c - b * d, a * d + b * c - b * d)
        }
    }

    impl Zero for Eisenstein {
        fn zero() -> Self {
            Self(Mod::zero(), Mod::zero())
        }
        fn is_zero(&self) -> bool {
            self.0.is_zero() && self.1.is_zero()
        }
    }

    impl One for Eisenstein {
        fn one() -> Self {
            Self(Mod::one(), Mod::zero())
        }
    }

    impl_ring!(Eisenstein: commutative, exact);

    #[cfg(feature = "proptest")]
    use proptest::prelude::*;

    #[cfg(feature = "proptest")]
    test_laws!(laws: CommutativeRing for Eisenstein, any::<(u8, u8)>().prop_map(|(a, b)| Eisenstein(a.into(), b.into())), cases = 16);

    #[test]
    fn a_ring_of_ones_own() {
        let x = Poly::<Eisenstein>::var("x");
        let omega = Poly::constant(Eisenstein(0.into(), 1.into()));
        assert_eq!((&x - 1) * (&x - &omega) * (&x - omega.pow(2)), x.pow(3) - 1);
    }
}

#[test]
fn functions_generic_over_a_ring() -> Result<()> {
    fn chebyshev<R: Ring>(degree: u32, x: &R) -> R {
        let step = |(low, high): (R, R), _| (high.clone(), R::from_int(2).times(x).times(&high).minus(&low));
        (0..degree).fold((R::one(), x.clone()), step).0
    }
    fn laplacian<R: Ring>(p: &Poly<R>) -> Poly<R> {
        p.variables().iter().map(|variable| p.nth_derivative(variable, 2)).sum()
    }

    assert_eq!(chebyshev(3, &2), 26);
    assert_eq!(laplacian(&chebyshev(3, &Poly::<i64>::var("x"))), "24x".parse()?);
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn a_series_is_loaded_multiplied_and_saved() -> Result<()> {
    let a =
        QSeries::<i64>::from_json(r#"{"terms": [{"x": [0], "q": 0, "c": 1}, {"x": [1], "q": 1, "c": -1}]}"#)?;
    let saved = (&a * QSeries::parse_with("1 + x*q", &["x"])?).to_json();
    assert_eq!(QSeries::<i64>::from_json(&saved)?.to_string(), "1 - x1^2*q^2");
    Ok(())
}

#[test]
fn interpolation_modulo_a_prime_that_is_read() -> Result<(), Box<dyn std::error::Error>> {
    runtime_modulus!(prime Prime);
    let mut words = "101 1 3 7 -88".split(' ');
    Prime::set(words.next().ok_or("no prime")?.parse()?)?;
    let values: Vec<Mod<Prime>> = words.map(str::parse).collect::<Result<_>>()?;
    let nodes: Vec<_> = (0..values.len()).map(Mod::from).collect();

    let p = Dense::interpolate(&nodes, &values)?;
    assert_eq!((p.to_string().as_str(), p.evaluate(&10.into()).value()), ("x^2 + x + 1", 10));
    Ok(())
}

#[test]
fn two_curves_meet() -> Result<()> {
    let curves: [Poly<i64>; 2] = ["x^2 + y^2 - 25".parse()?, "y - x^2 + 5".parse()?];
    let roots = curves[0].resultant("y", &curves[1]).real_roots();
    assert_eq!(roots.iter().map(|root| format!("{root:.1}")).collect::<Vec<_>>(), ["-3.0", "0.0", "3.0"]);

    let mut found = Vec::new();
    for solution in &System::new(&curves, &[("x", -9..=9), ("y", -9..=9)])?.solve() {
        found.push((solution.is_unique(), solution.middle()[0].round()));
    }
    // The curves touch at x = 0, so that solution cannot be proved.
    assert_eq!(found, [(true, -3.0), (true, 3.0), (false, 0.0)]);
    Ok(())
}
