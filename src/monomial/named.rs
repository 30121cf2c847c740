//! Monomials in variables with names.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::SmallVec;

use super::fixed::Narrow;
use super::frame::Frame;
use super::indexed::{ExponentList, list_from_row, list_heap_bytes};
use super::power_product::{Sealed, write_powers};
use super::{IntoVariable, Monomial, PowerProduct, Symbol};
use crate::Result;
use crate::algebra::finite_map::collect_like_keys;
use crate::algebra::pointwise::{in_place_from_fresh, negate_from_fresh};
use crate::algebra::{AbelianAdditive, Additive, Exponential, Group};
use crate::error::OrPanic;
use crate::kernel::threads::ThreadSafe;

/// Variables with any names and `i32` exponents: the default monomial. The name that
/// [sorts first](Symbol) is the greatest variable, so `x > y > z`.
///
/// Build one with [`PowerProduct::from_powers`].
pub type Named = Exponential<NamedExponents>;

/// The exponent vector of a [`Named`] monomial: a map from names to exponents, zero where absent.
// The terms of a product share one list of names, so that they compare and multiply as plain
// vectors. That is why an exponent may be zero, and why nothing here depends on which list is held.
#[derive(Clone, Default)]
pub struct NamedExponents {
    /// Strictly ascending, and as long as `exponents`.
    names: Option<Arc<[Symbol]>>,
    exponents: ExponentList,
}

impl NamedExponents {
    fn names(&self) -> &[Symbol] {
        self.names.as_deref().unwrap_or_default()
    }

    #[inline]
    fn has_list(&self, names: &Option<Arc<[Symbol]>>) -> bool {
        self.names.as_ref().map(Arc::as_ptr).map(<*const _>::cast::<()>)
            == names.as_ref().map(Arc::as_ptr).map(<*const _>::cast)
    }

    fn entries(&self) -> impl Iterator<Item = (&Symbol, i32)> {
        self.names().iter().zip(self.exponents.iter().copied()).filter(|entry| entry.1 != 0)
    }

    /// Visits the exponents with their columns in a frame that has all of this list's names.
    #[inline(always)]
    fn for_each_column(&self, frame: &Frame, mut visit: impl FnMut(usize, i32)) {
        if self.exponents.len() == frame.width {
            return self.exponents.iter().enumerate().for_each(|(column, &exponent)| visit(column, exponent));
        }
        let mut columns = frame.names.as_deref().unwrap_or_default().iter().enumerate();
        for (name, exponent) in self.entries() {
            let (column, _) = columns.find(|column| column.1 == name).expect("the frame has every name");
            visit(column, exponent);
        }
    }

    /// Each name of either list, ascending, with its exponent on both sides.
    fn aligned<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Symbol, i32, i32)> {
        let (lefts, rights) = (self.names(), other.names());
        let (mut i, mut j) = (0, 0);
        std::iter::from_fn(move || {
            let order = match (lefts.get(i), rights.get(j)) {
                (Some(left), Some(right)) => left.cmp(right),
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (None, None) => return None,
            };
            let entry = match order {
                Ordering::Less => (&lefts[i], self.exponents[i], 0),
                Ordering::Greater => (&rights[j], 0, other.exponents[j]),
                Ordering::Equal => (&lefts[i], self.exponents[i], other.exponents[j]),
            };
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
            Some(entry)
        })
    }

    #[inline]
    fn combined(&self, other: &Self, update: impl Fn(&mut i32, &i32) -> Result<()>) -> Result<Self> {
        if self.has_list(&other.names) || other.names.is_none() {
            let mut exponents: ExponentList = SmallVec::from_slice(&self.exponents);
            exponents.iter_mut().zip(&other.exponents).try_for_each(|(a, b)| update(a, b))?;
            return Ok(Self { names: self.names.clone(), exponents });
        }
        let mut entries: SmallVec<[(&Symbol, i32); 8]> = SmallVec::new();
        for (name, mut a, b) in self.aligned(other) {
            update(&mut a, &b)?;
            entries.push((name, a));
        }
        let names = match [self, other].into_iter().find(|side| side.exponents.len() == entries.len()) {
            Some(side) => side.names.clone(),
            None => {
                entries.retain(|entry| entry.1 != 0);
                Some(entries.iter().map(|entry| entry.0.clone()).collect())
            }
        };
        Ok(Self { names, exponents: entries.iter().map(|entry| entry.1).collect() })
    }
}

impl Additive for NamedExponents {
    const ABELIAN: bool = true;

    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.exponents.iter().all(|&exponent| exponent == 0)
    }

    #[inline]
    fn try_plus(&self, other: &Self) -> Result<Self> {
        self.combined(other, i32::try_add_in_place)
    }

    fn try_opposite(&self) -> Result<Self> {
        self.try_negated()
    }

    in_place_from_fresh!(add_in_place, try_add_in_place, try_plus);
}

impl AbelianAdditive for NamedExponents {}

impl Group for NamedExponents {
    fn try_negated(&self) -> Result<Self> {
        Self::zero().try_minus(self)
    }

    fn try_minus(&self, other: &Self) -> Result<Self> {
        self.combined(other, i32::try_sub_in_place)
    }

    negate_from_fresh!();
    in_place_from_fresh!(sub_in_place, try_sub_in_place, try_minus);
}

impl Ord for NamedExponents {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.has_list(&other.names) {
            return self.exponents.as_slice().cmp(&other.exponents);
        }
        self.aligned(other).map(|(_, a, b)| a.cmp(&b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for NamedExponents {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for NamedExponents {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for NamedExponents {}

impl Hash for NamedExponents {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.entries().count());
        self.entries().for_each(|entry| entry.hash(state));
    }
}

impl fmt::Debug for NamedExponents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}

fn frame_within<'a>(monomials: impl Iterator<Item = &'a Named>, max_width: usize) -> Option<Frame> {
    let (mut union, mut previous) = (NamedExponents::default(), &None);
    for Exponential(exponents) in monomials {
        if exponents.has_list(previous) {
            continue;
        }
        previous = &exponents.names;
        let width = union.aligned(exponents).count();
        if width > max_width {
            return None;
        } else if width > union.exponents.len() {
            let names = if width == exponents.exponents.len() {
                exponents.names.clone()
            } else {
                Some(union.aligned(exponents).map(|entry| entry.0.clone()).collect())
            };
            union = NamedExponents { names, exponents: SmallVec::from_elem(0, width) };
        }
    }
    Some(Frame { names: union.names, ..Frame::lex(union.exponents.len(), i32::RANGE) })
}

impl Monomial for Named {
    const THREAD_SAFE: Option<ThreadSafe<Self>> = ThreadSafe::PROOF;

    fn from_name(name: &str) -> Option<Self> {
        Some(Self::from_powers([(name, 1)]))
    }

    fn frame<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        // Each term of the result gets a column for every name. Past this many, terms that each
        // hold a few of them are better off with short lists of their own.
        const MAX_WIDTH: usize = 64;
        frame_within(monomials, MAX_WIDTH)
    }

    fn frame_of_any_width<'a>(monomials: impl Iterator<Item = &'a Self>) -> Option<Frame> {
        frame_within(monomials, usize::MAX)
    }

    #[inline]
    fn write_row(&self, frame: &Frame, row: &mut [i64]) {
        row.fill(0);
        self.0.for_each_column(frame, |column, exponent| row[column] = exponent.into());
    }

    #[inline]
    fn product_in(frame: &Frame, left: &Self, right: &Self) -> Self {
        let mut exponents: ExponentList = SmallVec::from_elem(0, frame.width);
        for Self(factor) in [left, right] {
            factor.for_each_column(frame, |column, exponent| exponents[column] += exponent);
        }
        Self(NamedExponents { names: frame.names.clone(), exponents })
    }

    #[inline]
    fn from_row(frame: &Frame, row: &[i64]) -> Self {
        Self(NamedExponents { names: frame.names.clone(), exponents: list_from_row(row) })
    }
}

impl Sealed for Named {
    const VARIABLE_COUNT: Option<usize> = None;

    fn heap_bytes(&self) -> usize {
        let unshared = self.0.names.as_ref().filter(|names| Arc::strong_count(names) == 1);
        list_heap_bytes(&self.0.exponents) + unshared.map_or(0, |names| size_of_val::<[Symbol]>(names))
    }
}

impl PowerProduct for Named {
    type Variable = Symbol;

    fn powers(&self) -> impl Iterator<Item = (Symbol, i64)> {
        self.0.entries().map(|(name, exponent)| (name.clone(), exponent.into()))
    }

    fn exponent(&self, variable: impl IntoVariable<Symbol>) -> i64 {
        self.0
            .names()
            .binary_search(&variable.into_variable())
            .map_or(0, |index| self.0.exponents[index].into())
    }

    fn total_degree(&self) -> i64 {
        self.0.exponents.iter().map(|&exponent| i64::from(exponent)).sum()
    }

    fn try_with_exponent(&self, variable: impl IntoVariable<Symbol>, exponent: i64) -> Result<Self> {
        let name = variable.into_variable();
        match self.0.names().binary_search(&name) {
            Ok(index) => {
                let mut result = self.clone();
                result.0.exponents[index] = i32::narrow(exponent)?;
                Ok(result)
            }
            Err(_) if exponent == 0 => Ok(self.clone()),
            Err(_) => Self::try_from_powers(self.powers().chain([(name, exponent)])),
        }
    }

    fn try_from_powers<V: IntoVariable<Symbol>>(powers: impl IntoIterator<Item = (V, i64)>) -> Result<Self> {
        let mut powers: Vec<_> =
            powers.into_iter().map(|(name, exponent)| (name.into_variable(), exponent)).collect();
        collect_like_keys(&mut powers)?;
        let exponents = powers.iter().map(|power| i32::narrow(power.1)).collect::<Result<_>>()?;
        let names = (!powers.is_empty()).then(|| powers.into_iter().map(|power| power.0).collect());
        Ok(Self(NamedExponents { names, exponents }))
    }

    fn variable_name(variable: &Symbol) -> Symbol {
        variable.clone()
    }
}

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, self, |out, name| write!(out, "{name}"))
    }
}
