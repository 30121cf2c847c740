//! Division, gcds and resultants in several variables against FLINT, on one thread.
//!
//! Arguments select the cases whose names hold them all. `agreement` times nothing: it compares the
//! answers on many small seeded inputs.

use std::time::Duration;

use fastrand::Rng;
use flint3_sys::*;
use peers::mpoly::{FmpqMpoly, FmpzMpoly, Mpoly, NmodMpoly, Peer};
use peers::timing::{Times, print_header, print_row, race, selected, with_threads};
use ringwork::prelude::*;

/// One monomial type for every number of variables keeps the build short.
type Ours<C> = Poly<C, Indexed, Flat>;

const BUDGET: Duration = Duration::from_millis(300);

trait Divisible: Sized {
    fn quotient(&self, divisor: &Self) -> Option<Self>;
    fn gcd(&self, other: &Self) -> Self;
    /// In the first variable.
    fn resultant(&self, other: &Self) -> Self;
}

macro_rules! divisible {
    ($Name:ident, $divides:ident, $gcd:ident, $resultant:ident) => {
        impl Divisible for $Name {
            fn quotient(&self, divisor: &Self) -> Option<Self> {
                let mut result = self.blank();
                // SAFETY: all three are initialised, with equal contexts, and no divisor here is zero.
                (unsafe { $divides(&mut result.poly, &self.poly, &divisor.poly, &self.context) } != 0)
                    .then_some(result)
            }

            fn gcd(&self, other: &Self) -> Self {
                let mut result = self.blank();
                // SAFETY: all three are initialised, with equal contexts.
                assert_ne!(unsafe { $gcd(&mut result.poly, &self.poly, &other.poly, &self.context) }, 0);
                result
            }

            fn resultant(&self, other: &Self) -> Self {
                let mut result = self.blank();
                // SAFETY: all three are initialised, with equal contexts of at least one variable.
                assert_ne!(
                    unsafe { $resultant(&mut result.poly, &self.poly, &other.poly, 0, &self.context) },
                    0
                );
                result
            }
        }
    };
}

divisible!(FmpzMpoly, fmpz_mpoly_divides, fmpz_mpoly_gcd, fmpz_mpoly_resultant);
divisible!(FmpqMpoly, fmpq_mpoly_divides, fmpq_mpoly_gcd, fmpq_mpoly_resultant);
divisible!(NmodMpoly, nmod_mpoly_divides, nmod_mpoly_gcd, nmod_mpoly_resultant);

trait Coefficient: GcdDomain + Peer<Flint: Divisible> + std::fmt::Display {}

impl<C: GcdDomain + Peer<Flint: Divisible> + std::fmt::Display> Coefficient for C {}

fn flint<C: Coefficient, const N: usize>(polynomial: &Ours<C>) -> C::Flint {
    Mpoly::shifted(&polynomial.try_convert_monomials::<Fixed<N>>(&[]).unwrap(), 0)
}

fn agree<C: Coefficient>(ours: &Ours<C>, flint: &C::Flint) -> bool {
    flint.equals(ours, &Vec::from_iter(0..flint.variables()), 0)
}

fn report(case: &str, times: impl FnOnce() -> Times + Send) {
    if selected(case) {
        print_row(case, 1, with_threads(1, times));
    }
}

fn random<C: Ring, const N: usize>(rng: &mut Rng, terms: usize, degree: i32, words: u32) -> Ours<C> {
    let term = |_| {
        let small = C::from_int(rng.i64(-99..=99));
        let large = (0..words).fold(small, |c, _| c.times(&C::from_int(rng.i64(..))));
        let fraction = C::from_int(rng.i64(1..=6)).try_recip().unwrap_or_else(|_| C::one());
        (Indexed::from([(); N].map(|()| rng.i32(0..=degree))), large.times(&fraction))
    };
    Some((0..terms).map(term).collect::<Ours<C>>()).filter(|p| !p.is_zero()).unwrap_or_else(Poly::one)
}

fn parsed<C: Ring, const K: usize>(texts: [&str; K]) -> [Ours<C>; K] {
    texts.map(|text| Poly::parse_with(text, &["a", "b", "c", "d", "e", "f", "g"]).unwrap())
}

fn divide<C: Coefficient, const N: usize>([divisor, quotient]: [Ours<C>; 2]) -> Times {
    let product = &divisor * &quotient;
    let [flint_product, flint_divisor] = [&product, &divisor].map(flint::<C, N>);
    race(BUDGET, || &product / &divisor, || flint_product.quotient(&flint_divisor).unwrap(), agree)
}

fn gcd<C: Coefficient, const N: usize>([a, b, g]: [Ours<C>; 3]) -> Times {
    let (left, right) = (a * &g, b * &g);
    let [flint_left, flint_right] = [&left, &right].map(flint::<C, N>);
    race(BUDGET, || left.gcd(&right), || flint_left.gcd(&flint_right), agree)
}

fn resultant<C: Coefficient, const N: usize>([a, b]: [Ours<C>; 2]) -> Times {
    let [flint_a, flint_b] = [&a, &b].map(flint::<C, N>);
    race(BUDGET, || a.resultant(0, &b), || flint_a.resultant(&flint_b), agree)
}

fn seeded<C: Ring, const N: usize, const K: usize>(terms: usize, degree: i32, words: u32) -> [Ours<C>; K] {
    let mut rng = Rng::with_seed(1);
    [(); K].map(|()| random::<C, N>(&mut rng, terms, degree, words))
}

fn linear_powers<C: Ring>(exponent: u32) -> [Ours<C>; 3] {
    let [a, b, g] =
        parsed(["1+3a+5b+7c+9d+11*e+13f+15g", "1-3a-5b-7c-9d-11*e-13f+15g", "1+3a+5b+7c+9d+11*e+13f-15g"]);
    [a.pow(exponent) - 1, b.pow(exponent) + 1, g.pow(exponent) + 3]
}

fn agreement<C: Coefficient>(ring: &str) {
    const ROUNDS: u64 = 1500;
    for seed in 0..ROUNDS {
        let mut rng = Rng::with_seed(seed);
        let (degree, words) = (rng.i32(1..=4), rng.u32(..3) / 2);
        // Factors that lack some variables make contents, and common leading coefficients.
        let [a, b, g, h] = [(); 4].map(|()| {
            let (terms, kept) = (rng.usize(1..7), [(); 4].map(|()| rng.u8(..4) > 0));
            let full = random::<C, 4>(&mut rng, terms, degree, words);
            let part = full
                .try_map_monomials(|m| Ok(Indexed::from_powers(m.powers().filter(|power| kept[power.0]))));
            part.ok().filter(|part| !part.is_zero()).unwrap_or(full)
        });
        let (left, right) = (&a * &g * &h, &b * &g * h.pow(rng.u32(..3)));
        assert!(
            agree(&left.gcd(&right), &flint::<C, 4>(&left).gcd(&flint::<C, 4>(&right))),
            "gcd, seed {seed}"
        );
        assert!(
            agree(&a.resultant(0, &b), &flint::<C, 4>(&a).resultant(&flint::<C, 4>(&b))),
            "resultant, seed {seed}"
        );
        for divisor in [&b, &g] {
            // FLINT has no negative exponents.
            let ours =
                left.try_div_exact(divisor).ok().filter(|q| (0..4).all(|v| q.min_degree(v) >= Some(0)));
            match (ours, flint::<C, 4>(&left).quotient(&flint::<C, 4>(divisor))) {
                (Some(ours), Some(theirs)) => assert!(agree(&ours, &theirs), "quotient, seed {seed}"),
                (ours, theirs) => assert_eq!(ours.is_some(), theirs.is_some(), "divisibility, seed {seed}"),
            }
        }
    }
    println!("{ring}: {ROUNDS} gcds and resultants and {} divisions agree", 2 * ROUNDS);
}

fn main() {
    type Prime = ModP<32_003>;
    if std::env::args().any(|word| word == "agreement") {
        agreement::<BigInt>("BigInt");
        agreement::<BigRational>("BigRational");
        agreement::<ModP<2>>("mod 2");
        agreement::<ModP<3>>("mod 3");
        return agreement::<Prime>("mod 32003");
    }
    print_header("FLINT");
    let [low, high] = ["(1+a+b+2c^2+3d^3+5e^5)^12", "(1+e+d+2c^2+3b^3+5a^5)^12"];
    report("divide dense 20", || divide::<BigInt, 4>(parsed(["(1+a+b+c+d)^20", "(1+a+b+c+d)^20 + 1"])));
    report("divide sparse 12 by its first factor", || divide::<BigInt, 5>(parsed([low, high])));
    report("divide sparse 12 by its second factor", || divide::<BigInt, 5>(parsed([high, low])));
    report("divide random, 4 variables, 300 terms", || divide::<BigInt, 4>(seeded::<_, 4, _>(300, 10, 0)));
    report("divide random, 4 variables, 300 terms of 200 bits", || {
        divide::<BigInt, 4>(seeded::<_, 4, _>(300, 10, 3))
    });
    report("divide random, 4 variables, 300 terms, rationals", || {
        divide::<BigRational, 4>(seeded::<_, 4, _>(300, 10, 0))
    });
    report("divide random, 4 variables, 300 terms, mod 32003", || {
        divide::<Prime, 4>(seeded::<_, 4, _>(300, 10, 1))
    });
    report("divide random, 2 variables, degree 50", || divide::<BigInt, 2>(seeded::<_, 2, _>(5000, 50, 0)));
    report("divide random, 1 variable, degree 20000", || {
        divide::<BigInt, 1>(seeded::<_, 1, _>(60_000, 20_000, 0))
    });
    report("divide a long quotient by 5 terms", || {
        divide::<BigInt, 4>(parsed(["1+a+b+c+d", "(1+a+b+c+d)^20"]))
    });
    report("gcd of 4th powers, 7 variables", || gcd::<BigInt, 7>(linear_powers(4)));
    report("gcd of 4th powers, 7 variables, mod 32003", || gcd::<Prime, 7>(linear_powers(4)));
    report("gcd of 6th powers, 7 variables", || gcd::<BigInt, 7>(linear_powers(6)));
    report("gcd random, 7 variables, 50 terms", || gcd::<BigInt, 7>(seeded::<_, 7, _>(50, 10, 0)));
    report("gcd random, 4 variables, 50 terms of 200 bits", || gcd::<BigInt, 4>(seeded::<_, 4, _>(50, 8, 3)));
    report("gcd random, 4 variables, 50 terms, rationals", || {
        gcd::<BigRational, 4>(seeded::<_, 4, _>(50, 8, 0))
    });
    report("gcd random, 4 variables, 50 terms, mod 32003", || gcd::<Prime, 4>(seeded::<_, 4, _>(50, 8, 1)));
    report("gcd random, 4 variables, 50 terms, mod 2", || gcd::<ModP<2>, 4>(seeded::<_, 4, _>(100, 8, 0)));
    report("gcd random, 4 variables, 50 terms, mod 3", || gcd::<ModP<3>, 4>(seeded::<_, 4, _>(75, 8, 0)));
    report("gcd random, 2 variables, degree 50", || gcd::<BigInt, 2>(seeded::<_, 2, _>(5000, 50, 0)));
    report("resultant random, 4 variables, 12 terms", || resultant::<BigInt, 4>(seeded::<_, 4, _>(12, 3, 0)));
    report("resultant random, 2 variables, degree 10", || {
        resultant::<BigInt, 2>(seeded::<_, 2, _>(200, 10, 0))
    });
}
