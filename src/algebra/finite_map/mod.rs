//! A map in which an absent key means zero.

mod arithmetic;

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Additive, BTree, Storage};
use crate::Result;
use crate::error::OrPanic;

/// A function from keys to an additive type that is zero almost everywhere. It never stores a zero,
/// and it adds, negates and scales pointwise.
///
/// Look-ups and single updates cost what the [`Storage`] says.
///
/// ```
/// use ringwork::algebra::FiniteMap;
///
/// let stock: FiniteMap<&str, i64> = [("apple", 3), ("pear", 2)].into_iter().collect();
/// let sold: FiniteMap<&str, i64> = [("pear", 2)].into_iter().collect();
/// assert_eq!((stock - sold).iter().collect::<Vec<_>>(), [(&"apple", &3)]);
/// ```
pub struct FiniteMap<K, V, B: Storage = BTree> {
    entries: B::Map<K, V>,
}

impl<K, V, B: Storage> FiniteMap<K, V, B> {
    /// The map that is zero everywhere.
    pub fn new() -> Self {
        Self { entries: Default::default() }
    }

    /// The number of keys with a non-zero value.
    pub fn len(&self) -> usize {
        self.unordered().len()
    }

    /// Whether the map is zero everywhere.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Makes the map zero everywhere.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// The entries in whatever order is cheapest.
    pub(crate) fn unordered(&self) -> impl ExactSizeIterator<Item = (&K, &V)> + Clone {
        B::entries(&self.entries)
    }
}

impl<K: Ord + Hash, V, B: Storage> FiniteMap<K, V, B> {
    /// The value at `key`, unless it is zero.
    pub fn get(&self, key: &K) -> Option<&V> {
        B::get(&self.entries, key)
    }

    /// The non-zero entries, by ascending key. A hashed map sorts them first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&K, &V)> + ExactSizeIterator + Clone {
        B::ascending(&self.entries)
    }

    /// The entry with the greatest key. O(n) in a hashed map.
    pub fn last(&self) -> Option<(&K, &V)> {
        B::last(&self.entries)
    }

    /// Sets to zero the entries that `keep` rejects. O(n).
    pub fn retain(&mut self, keep: impl FnMut(&K, &V) -> bool) {
        B::retain(&mut self.entries, keep);
    }

    /// Hints that `additional` more entries are coming.
    pub fn reserve(&mut self, additional: usize) {
        B::reserve(&mut self.entries, additional);
    }

    /// From non-zero entries that strictly ascend by key.
    pub(crate) fn from_sorted(entries: Vec<(K, V)>) -> Self {
        debug_assert!(entries.is_sorted_by(|a, b| a.0 < b.0));
        Self { entries: B::from_sorted(entries) }
    }

    pub(crate) fn into_sorted(self) -> Vec<(K, V)> {
        let mut entries = B::into_entries(self.entries);
        if !B::SORTED {
            entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        }
        entries
    }
}

impl<K: Ord + Hash, V: Additive, B: Storage> FiniteMap<K, V, B> {
    /// Sets the value at `key`, and returns the old one.
    pub fn set(&mut self, key: K, value: V) -> V {
        let old = if value.is_zero() {
            B::remove(&mut self.entries, &key)
        } else {
            B::insert(&mut self.entries, key, value)
        };
        old.unwrap_or_else(V::zero)
    }

    /// Adds to the value at `key`.
    ///
    /// # Errors
    /// If the sum overflows. The map is then unchanged.
    pub fn try_add_to(&mut self, key: K, value: &V) -> Result<()> {
        self.try_update(key, |entry| entry.try_add_in_place(value))
    }

    /// Changes one value in place. `update` must leave it as it was if it fails.
    pub(crate) fn try_update(&mut self, key: K, update: impl FnOnce(&mut V) -> Result<()>) -> Result<()> {
        if let Some(entry) = B::get_mut(&mut self.entries, &key) {
            update(entry)?;
            if entry.is_zero() {
                B::remove(&mut self.entries, &key);
            }
        } else {
            let mut entry = V::zero();
            update(&mut entry)?;
            if !entry.is_zero() {
                B::insert(&mut self.entries, key, entry);
            }
        }
        Ok(())
    }

    /// The sum of the entries: values at one key add, in the order given. O(n log n).
    ///
    /// # Errors
    /// If a sum overflows.
    pub fn try_from_entries(entries: impl IntoIterator<Item = (K, V)>) -> Result<Self> {
        let mut entries: Vec<(K, V)> = entries.into_iter().collect();
        collect_like_keys(&mut entries)?;
        Ok(Self::from_sorted(entries))
    }
}

/// Values that own memory can grow as they add, as fractions and polynomials do. Adding more than
/// this many one after another would then take quadratic time.
const MAX_CHAINED_SUM: usize = 256;

/// Leaves the sum of a run in its first entry, and zeros in the others.
fn add_in_halves<K, V: Additive>(run: &mut [(K, V)]) -> Result<()> {
    if run.len() < 2 {
        return Ok(());
    }
    let (first, second) = run.split_at_mut(run.len() / 2);
    add_in_halves(first)?;
    add_in_halves(second)?;
    first[0].1.try_add_in_place(&std::mem::replace(&mut second[0].1, V::zero()))
}

/// Sorts entries by key, adds the values at each key in their given order, and drops the zeros.
pub(crate) fn collect_like_keys<K: Ord, V: Additive>(entries: &mut Vec<(K, V)>) -> Result<()> {
    let mut outcome = Ok(());
    if !entries.is_sorted_by(|a, b| a.0 < b.0) {
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        if std::mem::needs_drop::<V>() && entries.len() > MAX_CHAINED_SUM {
            let runs = entries.chunk_by_mut(|a, b| a.0 == b.0);
            runs.filter(|run| run.len() > MAX_CHAINED_SUM).try_for_each(add_in_halves)?;
        }
        entries.dedup_by(|later, earlier| {
            let alike = later.0 == earlier.0;
            if alike && let Err(error) = earlier.1.try_add_in_place(&later.1) {
                outcome = Err(error);
            }
            alike
        });
    }
    entries.retain(|(_, value)| !value.is_zero());
    outcome
}

impl<K, V, B: Storage> Default for FiniteMap<K, V, B> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Clone, V: Clone, B: Storage> Clone for FiniteMap<K, V, B> {
    fn clone(&self) -> Self {
        Self { entries: B::duplicate(&self.entries) }
    }
}

impl<K: Ord + Hash, V: PartialEq, B: Storage> PartialEq for FiniteMap<K, V, B> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && if B::SORTED {
                self.unordered().eq(other.unordered())
            } else {
                self.unordered().all(|(key, value)| other.get(key) == Some(value))
            }
    }
}

impl<K: Ord + Hash, V: Eq, B: Storage> Eq for FiniteMap<K, V, B> {}

impl<K: Ord + Hash, V: Hash, B: Storage> Hash for FiniteMap<K, V, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|entry| entry.hash(state));
    }
}

impl<K: Ord + Hash + fmt::Debug, V: fmt::Debug, B: Storage> fmt::Debug for FiniteMap<K, V, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// Panics where [`FiniteMap::try_from_entries`] fails.
impl<K: Ord + Hash, V: Additive, B: Storage> FromIterator<(K, V)> for FiniteMap<K, V, B> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self::try_from_entries(entries).or_panic()
    }
}

/// The non-zero entries, by ascending key.
impl<K: Ord + Hash, V, B: Storage> IntoIterator for FiniteMap<K, V, B> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_sorted().into_iter()
    }
}

/// The non-zero entries, by ascending key.
impl<'a, K: Ord + Hash, V, B: Storage> IntoIterator for &'a FiniteMap<K, V, B> {
    type Item = (&'a K, &'a V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        Entries(self.iter().collect::<Vec<_>>().into_iter())
    }
}

/// What `for` runs over in a borrowed [`FiniteMap`] or polynomial: the entries, by ascending key.
///
/// Making one takes O(n) time and memory, which [`FiniteMap::iter`] spares in an ordered storage.
#[derive(Clone, Debug)]
pub struct Entries<'a, K, V>(std::vec::IntoIter<(&'a K, &'a V)>);

impl<'a, K, V> Iterator for Entries<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> DoubleEndedIterator for Entries<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<K, V> ExactSizeIterator for Entries<'_, K, V> {}
