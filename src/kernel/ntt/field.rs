//! Vectors of residues modulo an odd p below 2^30.
//!
//! As Harvey proposed, a residue is reduced only as far as the next step needs: 4p fits a lane.

use super::lanes::Lanes;

/// A residue to multiply by, with the quotient that makes Shoup's product of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Factor {
    pub(super) value: u32,
    /// ⌊value · 2^32 / p⌋.
    quotient: u32,
}

impl Factor {
    /// `value` is below `prime`.
    #[inline]
    pub(super) fn new(value: u64, prime: u32) -> Self {
        Self { value: value as u32, quotient: ((value << 32) / u64::from(prime)) as u32 }
    }
}

/// A [`Factor`] in every lane.
pub(super) type Multiplier<L> = [<L as Lanes>::Vector; 2];

#[derive(Clone, Copy)]
pub(super) struct Field<L: Lanes> {
    pub(super) lanes: L,
    pub(super) prime: L::Vector,
    twice: L::Vector,
}

impl<L: Lanes> Field<L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, prime: u32) -> Self {
        Self { lanes, prime: lanes.splat(prime), twice: lanes.splat(2 * prime) }
    }

    #[inline(always)]
    pub(super) fn multiplier(&self, factor: Factor) -> Multiplier<L> {
        [self.lanes.splat(factor.value), self.lanes.splat(factor.quotient)]
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    pub(super) fn shrink(&self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.twice))
    }

    /// From below 2p to below p.
    #[inline(always)]
    pub(super) fn settle(&self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.prime))
    }

    /// Operands and sum are below 2p.
    #[inline(always)]
    pub(super) fn add(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.shrink(self.lanes.add(a, b))
    }

    /// Operands and difference are below 2p.
    #[inline(always)]
    pub(super) fn sub(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.shrink(self.lanes.sub(self.lanes.add(a, self.twice), b))
    }

    /// Below 2p, for any lanes at all.
    #[inline(always)]
    pub(super) fn mul(&self, a: L::Vector, [value, quotient]: Multiplier<L>) -> L::Vector {
        let lanes = self.lanes;
        lanes.sub(lanes.mul_low(a, value), lanes.mul_low(lanes.mul_high(a, quotient), self.prime))
    }

    /// `(a + root·b, a − root·b)`. Operands and results are below 4p.
    #[inline(always)]
    pub(super) fn split(&self, a: L::Vector, b: L::Vector, root: Multiplier<L>) -> (L::Vector, L::Vector) {
        let (lanes, a, b) = (self.lanes, self.shrink(a), self.mul(b, root));
        (lanes.add(a, b), lanes.sub(lanes.add(a, self.twice), b))
    }

    /// Twice the inverse of [`split`](Self::split). Operands and results are below 2p.
    #[inline(always)]
    pub(super) fn join(
        &self,
        a: L::Vector,
        b: L::Vector,
        inverse_root: Multiplier<L>,
    ) -> (L::Vector, L::Vector) {
        (self.add(a, b), self.mul(self.lanes.sub(self.lanes.add(a, self.twice), b), inverse_root))
    }

    /// Montgomery's reduction of sums up to 16p²: each over 2^32, below 2p. `inverse` is 1/p mod 2^32.
    #[inline(always)]
    pub(super) fn reduce_wide(&self, even: L::Wide, odd: L::Wide, inverse: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let multiple = lanes.mul_high(lanes.mul_low(lanes.low_halves(even, odd), inverse), self.prime);
        self.sub(self.shrink(lanes.high_halves(even, odd)), multiple)
    }
}
