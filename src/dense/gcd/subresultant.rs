//! Collins's subresultant sequence: Euclid's algorithm in any domain, with exact divisions that
//! keep each coefficient a determinant of the inputs' coefficients.

use crate::Result;
use crate::algebra::GcdDomain;
use crate::dense::Dense;

/// Two neighbours in the sequence, of which the first is not the shorter.
struct Sequence<C> {
    long: Dense<C>,
    short: Dense<C>,
    /// The leading coefficient of the subresultant of the degree of `long`.
    principal: C,
    /// Whether the exchanges so far have changed the resultant's sign.
    negative: bool,
}

impl<C: GcdDomain> Sequence<C> {
    /// Runs until `short` is a constant.
    fn run(long: Dense<C>, short: Dense<C>) -> Result<Self> {
        let mut sequence = Self { long, short, principal: C::one(), negative: false };
        let mut leading = C::one();
        while sequence.short.len() > 1 {
            let Self { long, short, principal, negative } = &mut sequence;
            let gap = (long.len() - short.len()) as u64;
            *negative ^= long.len().is_multiple_of(2) && short.len().is_multiple_of(2);
            let (_, remainder) = long.try_pseudo_div_rem(short)?;
            let next = remainder.divided_by_scalar(&leading.try_times(&principal.try_power(gap)?)?)?;
            leading = short.coefficient(short.len() - 1);
            *principal = next_principal(principal, &leading, gap)?;
            *long = std::mem::replace(short, next);
        }
        Ok(sequence)
    }
}

/// `leading^gap / principal^(gap − 1)`.
fn next_principal<C: GcdDomain>(principal: &C, leading: &C, gap: u64) -> Result<C> {
    if gap == 0 {
        return Ok(principal.clone());
    }
    // Each partial quotient is exact too, and smaller than the whole power.
    (1..gap).try_fold(leading.clone(), |value, _| value.try_times(leading)?.try_div_exact(principal))
}

/// The primitive part of the gcd.
pub(super) fn gcd<C: GcdDomain>(long: Dense<C>, short: Dense<C>) -> Result<Dense<C>> {
    let sequence = Sequence::run(long, short)?;
    if sequence.short.is_zero() { sequence.long.try_primitive_part() } else { Ok(Dense::one()) }
}

/// The resultant of two polynomials of positive degree.
pub(super) fn resultant<C: GcdDomain>(left: &Dense<C>, right: &Dense<C>) -> Result<C> {
    let exchanged = left.len() < right.len();
    let (long, short) = if exchanged { (right, left) } else { (left, right) };
    let sequence = Sequence::run(long.clone(), short.clone())?;
    let gap = sequence.long.len() as u64 - 1;
    let value = next_principal(&sequence.principal, &sequence.short.coefficient(0), gap)?;
    let odd_exchange = exchanged && long.len().is_multiple_of(2) && short.len().is_multiple_of(2);
    if sequence.negative == odd_exchange { Ok(value) } else { value.try_negated() }
}
