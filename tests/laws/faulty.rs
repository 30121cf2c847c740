//! Types that are lawful until a named fault is switched on. One type with a switch compiles far
//! faster than a type for each fault.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use ringwork::algebra::Decimal;
use ringwork::prelude::*;
use ringwork::{Error, ErrorKind, Result};

thread_local! {
    static FAULT: Cell<&'static str> = const { Cell::new("none") };
}

/// Runs `check` with one fault switched on.
pub fn with_fault<T>(fault: &'static str, check: impl FnOnce() -> T) -> T {
    FAULT.set(fault);
    let outcome = check();
    FAULT.set("none");
    outcome
}

fn has(fault: &str) -> bool {
    FAULT.get() == fault
}

/// 1 under the fault, and otherwise 0.
fn slip(fault: &str) -> i128 {
    has(fault).into()
}

fn not_divisible() -> Error {
    Error::new(ErrorKind::NotDivisible, "not divisible")
}

/// The integers if `N` is 0, and otherwise those modulo the prime `N`. The tag remembers whether
/// the value was computed; only a faulty hash reads it.
#[derive(Clone, Copy)]
pub struct Faulty<const N: i128>(pub i128, bool);

pub type Integer = Faulty<0>;
pub type Residue = Faulty<7>;

impl<const N: i128> Faulty<N> {
    pub fn new(value: i128) -> Self {
        Self(Self::computed(value).0, false)
    }

    fn computed(value: i128) -> Self {
        Self(value.checked_rem_euclid(N).unwrap_or(value), true)
    }
}

impl<const N: i128> std::fmt::Debug for Faulty<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl<const N: i128> PartialEq for Faulty<N> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || has("== allows for one more") && self.0 + 1 == other.0
    }
}

impl<const N: i128> Hash for Faulty<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0, self.1 && has("the hash reads a cache")).hash(state);
    }
}

impl<const N: i128> Additive for Faulty<N> {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self::new(slip("zero is 1"))
    }

    fn is_zero(&self) -> bool {
        self.0 == 0 || has("is_zero holds for 6") && self.0 == 6
    }

    fn add_in_place(&mut self, other: &Self) {
        assert!(!has("addition panics") || other.0 < 5, "five is too many");
        *self = Self::computed(if has("addition subtracts") { self.0 - other.0 } else { self.0 + other.0 });
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.add_in_place(other);
        if has("overflow is found too late") && self.0 > 9 {
            return Err(Error::new(ErrorKind::Overflow, "overflow"));
        }
        Ok(())
    }

    fn plus(&self, other: &Self) -> Self {
        Self::computed(self.0 + other.0 + slip("plus is off"))
    }

    fn try_multiple(&self, count: u64) -> Result<Self> {
        Ok(Self::computed(self.0 * (i128::from(count) + slip("multiples are off"))))
    }

    fn try_opposite(&self) -> Result<Self> {
        Ok(if has("the opposite is the value") { *self } else { Self::computed(-self.0) })
    }
}

impl<const N: i128> AbelianAdditive for Faulty<N> {}

impl<const N: i128> Group for Faulty<N> {
    fn negate(&mut self) {
        *self = Self::computed(-self.0 - slip("negation complements"));
    }

    fn negated(&self) -> Self {
        Self::computed(-self.0 + slip("negated is off"))
    }

    fn try_minus(&self, other: &Self) -> Result<Self> {
        Ok(Self::computed(if has("try_minus is reversed") { other.0 - self.0 } else { self.0 - other.0 }))
    }
}

impl<const N: i128> Multiplicative for Faulty<N> {
    const COMMUTATIVE: bool = true;

    fn one() -> Self {
        Self::new(1 + slip("one is 2"))
    }

    fn is_one(&self) -> bool {
        self.0 == 1 || has("is_one ignores the sign") && self.0 == -1
    }

    fn times(&self, other: &Self) -> Self {
        Self::computed(match FAULT.get() {
            "products drop the left sign" => self.0.abs() * other.0,
            "products drop the right sign" => self.0 * other.0.abs(),
            "products wrap at 6" => self.0 * other.0 % 6,
            "products round to even" => self.0 * other.0 / 2 * 2,
            _ => self.0 * other.0 + slip("products are off"),
        })
    }

    fn try_times(&self, other: &Self) -> Result<Self> {
        Ok(Self::computed(self.times(other).0 + slip("try_times is off")))
    }

    fn try_power(&self, exponent: u64) -> Result<Self> {
        if has("0^0 is 0") && self.0 == 0 {
            return Ok(*self);
        }
        Ok(Self::computed(self.0.pow(exponent as u32)))
    }

    fn try_recip(&self) -> Result<Self> {
        if has("every value is its own reciprocal") {
            return Ok(*self);
        }
        let inverts = |other: &Self| Self::computed(self.0 * other.0).0 == 1;
        let found = (-1..N.max(2)).map(Self::new).find(inverts);
        found.filter(|_| !(has("3 has no reciprocal") && self.0 == 3)).ok_or_else(not_divisible)
    }
}

impl Division for Residue {
    fn divided_by(&self, divisor: &Self) -> Self {
        if has("divided_by multiplies") { self.times(divisor) } else { self.try_divided_by(divisor).unwrap() }
    }
}

impl<const N: i128> Semiring for Faulty<N> {
    const EXACT: bool = true;

    fn try_add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        let kept = if has("add_product overwrites") { 0 } else { self.0 };
        *self = Self::computed(kept + left.times(right).0);
        Ok(())
    }

    fn try_from_natural(value: u64) -> Result<Self> {
        Ok(Self::new(if has("naturals pass through i64") { (value as i64).into() } else { value.into() }))
    }

    fn convolve(left: &[Self], right: &[Self]) -> Option<Result<Vec<Self>>> {
        // As a transform that is too short would.
        let period = if has("convolve wraps around") { 32 } else { usize::MAX };
        let mut product = vec![Self::zero(); left.len() + right.len() - 1];
        for (i, a) in left.iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                product[(i + j) % period].add_product(a, b);
            }
        }
        Some(Ok(product))
    }

    fn size_in_bits(&self) -> Option<f64> {
        Some(((self.0.abs() + 1 - slip("the size of 0 is log 0")) as f64).log2())
    }
}

impl<const N: i128> Ring for Faulty<N> {
    fn try_from_int(value: i64) -> Result<Self> {
        Ok(Self::new(if has("integers pass through i32") { (value as i32).into() } else { value.into() }))
    }

    fn try_from_decimal(number: Decimal<'_>) -> Result<Self> {
        let value: f64 = number.to_string().parse().expect("a decimal prints as a float");
        if value.fract() == 0.0 || has("decimals are truncated") {
            return Ok(Self::new(value as i128));
        }
        Err(not_divisible())
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self> {
        if N != 0 || has("only units divide") {
            return Ok(self.times(&divisor.try_recip()?));
        }
        let quotient = self.0.checked_div(divisor.0).ok_or_else(not_divisible)?;
        let is_exact = quotient * divisor.0 == self.0 || has("exact division truncates");
        is_exact.then(|| Self::computed(quotient)).ok_or_else(not_divisible)
    }
}

impl<const N: i128> CommutativeRing for Faulty<N> {}

impl<const N: i128> GcdDomain for Faulty<N> {
    fn gcd(&self, other: &Self) -> Self {
        Self::computed(match FAULT.get() {
            "the gcd is the larger" => self.0.abs().max(other.0.abs()),
            "the gcd is 1" => 1,
            "the gcd is negative" => -self.0.gcd(&other.0),
            _ => self.0.gcd(&other.0),
        })
    }

    fn unit_part(&self) -> Self {
        if self.0 != 0 && has("the unit part is the value") { *self } else { Self::new(self.0.unit_part()) }
    }
}

impl<const N: i128> EuclideanDomain for Faulty<N> {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let quotient = self.0.try_div_rem(&divisor.0)?.0 - slip("the quotient is one short");
        Ok((Self::computed(quotient), Self::computed(self.0 - quotient * divisor.0)))
    }

    fn euclidean_cmp(&self, other: &Self) -> Ordering {
        if has("sizes have signs") { self.0.cmp(&other.0) } else { self.0.euclidean_cmp(&other.0) }
    }
}

impl Field for Residue {}

/// The map from the integers to the residues.
pub fn reduce(value: &Integer) -> Result<Residue> {
    Ok(Residue::new(match FAULT.get() {
        "the map squares" => value.0 * value.0,
        "the map doubles" => 2 * value.0,
        "the map gives zero" => 0,
        _ => value.0,
    }))
}

/// A vector of one entry.
#[derive(Clone, Debug, PartialEq)]
pub struct Vector(pub i128);

impl Additive for Vector {
    fn zero() -> Self {
        Self(0)
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0 += other.0;
    }
}

impl AbelianAdditive for Vector {}

impl Module<Integer> for Vector {
    fn scale(&self, factor: &Integer) -> Self {
        Self(match FAULT.get() {
            "scaling drops the vector's sign" => factor.0 * self.0.abs(),
            "scaling drops the scalar's sign" => factor.0.abs() * self.0,
            "scaling doubles" => 2 * factor.0 * self.0,
            "scaling gives zero" => 0,
            _ => factor.0 * self.0,
        })
    }

    fn try_scale(&self, factor: &Integer) -> Result<Self> {
        Ok(Self(self.scale(factor).0 + slip("try_scale is off")))
    }
}

/// An integer is a constant function.
impl Evaluate<i64> for Integer {
    type Output = i128;

    fn try_evaluate(&self, &point: &i64) -> Result<i128> {
        Ok(self.0 + i128::from(point) * slip("evaluation adds the point"))
    }
}

impl Differentiate<()> for Integer {
    fn try_nth_derivative(&self, (): (), order: u32) -> Result<Self> {
        let is_kept = order == 0 && !has("order 0 differentiates") || has("derivatives change nothing");
        Ok(if is_kept { *self } else { Self::zero() })
    }
}

/// The monomial `t^n`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Power(pub i64);

impl Multiplicative for Power {
    fn one() -> Self {
        Self(0)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Ord for Power {
    fn cmp(&self, other: &Self) -> Ordering {
        match FAULT.get() {
            "the order ties neighbours" => (self.0 / 2).cmp(&(other.0 / 2)),
            "the order is by magnitude" => (self.0.abs(), self.0).cmp(&(other.0.abs(), other.0)),
            _ => self.0.cmp(&other.0),
        }
    }
}

impl PartialOrd for Power {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial for Power {}
