//! How monomials are laid out as rows of exponents for the kernels.

use std::sync::Arc;

use super::{Monomial, Symbol};
use crate::kernel::sparse::support::{Bounds, Order, Support};
use crate::{Error, ErrorKind, Result};

/// A choice of columns. No path outside the crate names this type, which seals the methods of
/// [`Monomial`] that take it.
#[derive(Clone, Debug)]
pub struct Frame {
    pub(crate) width: usize,
    pub(crate) order: Order,
    /// The least and the greatest exponent that the monomial type holds.
    pub(crate) range: (i64, i64),
    /// The variable of each column, where variables have names.
    pub(super) names: Option<Arc<[Symbol]>>,
}

impl Frame {
    pub(super) fn lex(width: usize, range: (i64, i64)) -> Self {
        Self { width, order: Order::Lex, range, names: None }
    }

    pub(crate) fn support<'a, M: Monomial + 'a>(
        &self,
        monomials: impl ExactSizeIterator<Item = &'a M>,
    ) -> Support {
        Support::new(self.width, monomials, |monomial, row| monomial.write_row(self, row))
    }

    /// The bounds of one or more monomials.
    pub(crate) fn bounds<'a, M: Monomial + 'a>(&self, monomials: impl Iterator<Item = &'a M>) -> Bounds {
        Bounds::new(M::width(self), monomials, |monomial, row| monomial.write_row(self, row))
    }

    /// A copy for one of several threads. All but the first get a list of names of their own, so
    /// that they do not contend for its reference count.
    pub(crate) fn for_thread(&self, thread: usize) -> Self {
        let names =
            self.names.as_ref().map(|names| if thread == 0 { names.clone() } else { names[..].into() });
        Self { names, ..*self }
    }

    /// Checks that the monomial type holds every exponent of a row.
    pub(crate) fn check_row(&self, row: &[i64]) -> Result<()> {
        let fits = row.iter().all(|exponent| (self.range.0..=self.range.1).contains(exponent));
        if fits { Ok(()) } else { Err(exponent_overflow(self.range)) }
    }

    /// Checks that the monomial type holds every exponent within `bounds`.
    pub(crate) fn check(&self, bounds: &Bounds) -> Result<()> {
        if bounds.within(self.range.0, self.range.1) { Ok(()) } else { Err(exponent_overflow(self.range)) }
    }
}

#[cold]
pub(super) fn exponent_overflow((least, greatest): (i64, i64)) -> Error {
    Error::new(ErrorKind::Overflow, format!("overflow: an exponent leaves the range {least} to {greatest}"))
}
