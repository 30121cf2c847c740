//! The two factors of a product, with their monomials packed.

use crate::Result;
use crate::kernel::sparse::packing::{Keys, Packing};
use crate::kernel::sparse::support::{Bounds, Order};
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;

/// The ascending terms of a factor.
pub(super) type Terms<'a, M, C> = Vec<(&'a M, &'a C)>;

/// In each pair here, the first entry is of the outer factor, which is the shorter one.
#[derive(Clone)]
pub(super) struct Operands<'a, C, M> {
    pub(super) terms: [Terms<'a, M, C>; 2],
    /// Whether the outer factor is the right-hand one.
    pub(super) swapped: bool,
    pub(super) frame: Frame,
    /// Those of the product.
    pub(super) bounds: Bounds,
    pub(super) packing: Packing,
    pub(super) keys: [Keys; 2],
}

impl<'a, C, M: Monomial> Operands<'a, C, M> {
    /// From two non-zero factors; `None` if their monomials do not pack.
    pub(super) fn new(mut terms: [Terms<'a, M, C>; 2]) -> Result<Option<Self>> {
        let swapped = terms[0].len() > terms[1].len();
        if swapped {
            terms.swap(0, 1);
        }
        // The kernels number terms with 32 bits.
        let frame = M::frame(terms.iter().flatten().map(|term| term.0))
            .filter(|_| terms[1].len() < u32::MAX as usize);
        let Some(frame) = frame else { return Ok(None) };
        let (bounds, packing, keys) = pack(&terms, &frame, frame.order);
        frame.check(&bounds)?;
        Ok(Some(Self { terms, swapped, frame, bounds, packing, keys }))
    }

    pub(super) fn pairs(&self) -> f64 {
        self.terms[0].len() as f64 * self.terms[1].len() as f64
    }
}

/// The bounds of the product, and the keys of both factors in the given order.
pub(super) fn pack<C, M: Monomial>(
    terms: &[Terms<'_, M, C>; 2],
    frame: &Frame,
    order: Order,
) -> (Bounds, Packing, [Keys; 2]) {
    let [outer, inner] = terms.each_ref().map(|terms| frame.bounds(terms.iter().map(|term| term.0)));
    let bounds = outer.plus(&inner);
    let packing = Packing::new(order, [&outer, &inner], &bounds);
    let keys =
        [0, 1].map(|side| packing.keys(side, terms[side].iter(), |term, row| term.0.write_row(frame, row)));
    (bounds, packing, keys)
}
