//! A finite map adds, negates and scales pointwise.

use std::cmp::Ordering;
use std::hash::Hash;

use super::FiniteMap;
use crate::Result;
use crate::algebra::operators::{additive_operators, group_operators};
use crate::algebra::pointwise::negate_from_fresh;
use crate::algebra::{AbelianAdditive, Additive, Group, Module, Semiring, Storage};
use crate::error::OrPanic;
use crate::kernel::memory;

impl<K: Clone + Ord + Hash, V: Additive, B: Storage> FiniteMap<K, V, B> {
    /// Applies to every value a function that takes zero to zero.
    pub(crate) fn try_map_values<W: Additive>(
        &self,
        mut map: impl FnMut(&V) -> Result<W>,
    ) -> Result<FiniteMap<K, W, B>> {
        let mut entries = memory::with_capacity(self.len());
        for (key, value) in self.iter() {
            let image = map(value)?;
            if !image.is_zero() {
                entries.push((key.clone(), image));
            }
        }
        Ok(FiniteMap::from_sorted(entries))
    }

    /// The pointwise `both(self, other)`, where `both(a, 0)` is `a` and `both(0, b)` is `right_only(b)`.
    fn merged(
        &self,
        other: &Self,
        both: impl Fn(&V, &V) -> Result<V>,
        right_only: impl Fn(&V) -> Result<V>,
    ) -> Result<Self> {
        if !B::SORTED {
            let mut result = self.clone();
            result.update_each(other, both, right_only)?;
            return Ok(result);
        }
        let mut entries = memory::with_capacity(self.len() + other.len());
        let (mut lefts, mut rights) = (self.unordered(), other.unordered());
        let (mut left, mut right) = (lefts.next(), rights.next());
        while let (Some((left_key, a)), Some((right_key, b))) = (left, right) {
            match left_key.cmp(right_key) {
                Ordering::Less => {
                    entries.push((left_key.clone(), a.clone()));
                    left = lefts.next();
                }
                Ordering::Greater => {
                    entries.push((right_key.clone(), right_only(b)?));
                    right = rights.next();
                }
                Ordering::Equal => {
                    let value = both(a, b)?;
                    if !value.is_zero() {
                        entries.push((left_key.clone(), value));
                    }
                    (left, right) = (lefts.next(), rights.next());
                }
            }
        }
        entries.extend(left.into_iter().chain(lefts).map(|(key, a)| (key.clone(), a.clone())));
        for (key, b) in right.into_iter().chain(rights) {
            entries.push((key.clone(), right_only(b)?));
        }
        memory::trim(&mut entries);
        Ok(Self::from_sorted(entries))
    }

    /// [`merged`](Self::merged) in place, in time that follows the size of `other` if that is small.
    fn merge(
        &mut self,
        other: &Self,
        both: impl Fn(&V, &V) -> Result<V>,
        right_only: impl Fn(&V) -> Result<V>,
    ) -> Result<()> {
        if other.len() <= B::merge_threshold(self.len()) {
            return self.update_each(other, both, right_only);
        }
        *self = self.merged(other, both, right_only)?;
        Ok(())
    }

    fn update_each(
        &mut self,
        other: &Self,
        both: impl Fn(&V, &V) -> Result<V>,
        right_only: impl Fn(&V) -> Result<V>,
    ) -> Result<()> {
        // Every new value is known before the first is stored, so that a failure changes nothing.
        let values =
            other.unordered().map(|(key, b)| self.get(key).map_or_else(|| right_only(b), |a| both(a, b)));
        let values: Vec<V> = values.collect::<Result<_>>()?;
        for ((key, _), value) in other.unordered().zip(values) {
            self.set(key.clone(), value);
        }
        Ok(())
    }
}

impl<K: Clone + Ord + Hash, V: Additive, B: Storage> Additive for FiniteMap<K, V, B> {
    const ABELIAN: bool = V::ABELIAN;

    fn zero() -> Self {
        Self::new()
    }

    fn is_zero(&self) -> bool {
        self.is_empty()
    }

    fn add_in_place(&mut self, other: &Self) {
        self.try_add_in_place(other).or_panic();
    }

    fn try_add_in_place(&mut self, other: &Self) -> Result<()> {
        self.merge(other, V::try_plus, |b| Ok(b.clone()))
    }

    fn try_plus(&self, other: &Self) -> Result<Self> {
        self.merged(other, V::try_plus, |b| Ok(b.clone()))
    }

    fn try_opposite(&self) -> Result<Self> {
        self.try_map_values(V::try_opposite)
    }
}

impl<K: Clone + Ord + Hash, V: AbelianAdditive, B: Storage> AbelianAdditive for FiniteMap<K, V, B> {}

impl<K: Clone + Ord + Hash, V: Group, B: Storage> Group for FiniteMap<K, V, B> {
    negate_from_fresh!();

    fn try_negated(&self) -> Result<Self> {
        self.try_map_values(V::try_negated)
    }

    fn sub_in_place(&mut self, other: &Self) {
        self.try_sub_in_place(other).or_panic();
    }

    fn try_sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.merge(other, V::try_minus, V::try_negated)
    }

    fn try_minus(&self, other: &Self) -> Result<Self> {
        self.merged(other, V::try_minus, V::try_negated)
    }
}

impl<R: Semiring, K: Clone + Ord + Hash, V: Module<R>, B: Storage> Module<R> for FiniteMap<K, V, B> {
    fn scale(&self, factor: &R) -> Self {
        self.try_scale(factor).or_panic()
    }

    fn try_scale(&self, factor: &R) -> Result<Self> {
        self.try_map_values(|value| value.try_scale(factor))
    }
}

additive_operators!([K: Clone + Ord + Hash, V: Additive, B: Storage] FiniteMap<K, V, B>);
group_operators!([K: Clone + Ord + Hash, V: Group, B: Storage] FiniteMap<K, V, B>);
