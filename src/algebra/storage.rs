//! The containers behind a [`FiniteMap`](super::FiniteMap).

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;

use hashbrown::HashMap;

/// Where a map or a polynomial keeps its entries: [`BTree`], [`Hashed`] or [`Flat`].
///
/// The choice changes speed only: values, hashes and printed text are the same. The trait is sealed.
pub trait Storage: Container + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {}

/// A `BTreeMap`: ordered, with O(log n) look-up and insertion. The default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BTree;

/// A hash map: O(1) look-up and insertion, but O(n log n) to list in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hashed;

/// A sorted vector: the least memory and the fastest large products, but O(n) insertion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flat;

impl Storage for BTree {}
impl Storage for Hashed {}
impl Storage for Flat {}

/// The operations of a storage. The key and value bounds sit on the methods, not on `Map`, so that
/// naming a polynomial type asks nothing of its parameters.
pub trait Container {
    /// Whether `entries` and `into_entries` ascend by key.
    const SORTED: bool;
    /// Past this many entries to change, one merge beats changing them one by one.
    fn merge_threshold(len: usize) -> usize;

    type Map<K, V>: Default;

    /// From entries that strictly ascend by key.
    fn from_sorted<K: Ord + Hash, V>(entries: Vec<(K, V)>) -> Self::Map<K, V>;
    fn into_entries<K, V>(map: Self::Map<K, V>) -> Vec<(K, V)>;
    fn entries<'a, K: 'a, V: 'a>(
        map: &'a Self::Map<K, V>,
    ) -> impl ExactSizeIterator<Item = (&'a K, &'a V)> + Clone;
    fn ascending<'a, K: Ord + 'a, V: 'a>(
        map: &'a Self::Map<K, V>,
    ) -> impl DoubleEndedIterator<Item = (&'a K, &'a V)> + ExactSizeIterator + Clone;
    fn duplicate<K: Clone, V: Clone>(map: &Self::Map<K, V>) -> Self::Map<K, V>;
    fn get<'a, K: Ord + Hash + 'a, V>(map: &'a Self::Map<K, V>, key: &K) -> Option<&'a V>;
    fn get_mut<'a, K: Ord + Hash + 'a, V>(map: &'a mut Self::Map<K, V>, key: &K) -> Option<&'a mut V>;
    fn insert<K: Ord + Hash, V>(map: &mut Self::Map<K, V>, key: K, value: V) -> Option<V>;
    fn remove<K: Ord + Hash, V>(map: &mut Self::Map<K, V>, key: &K) -> Option<V>;
    fn retain<K: Ord, V>(map: &mut Self::Map<K, V>, keep: impl FnMut(&K, &V) -> bool);
    fn last<K: Ord, V>(map: &Self::Map<K, V>) -> Option<(&K, &V)>;
    fn reserve<K: Ord + Hash, V>(map: &mut Self::Map<K, V>, additional: usize);
}

/// The methods that the standard library's and hashbrown's maps spell alike.
macro_rules! keyed_methods {
    () => {
        fn from_sorted<K: Ord + Hash, V>(entries: Vec<(K, V)>) -> Self::Map<K, V> {
            entries.into_iter().collect()
        }

        fn into_entries<K, V>(map: Self::Map<K, V>) -> Vec<(K, V)> {
            map.into_iter().collect()
        }

        fn entries<'a, K: 'a, V: 'a>(
            map: &'a Self::Map<K, V>,
        ) -> impl ExactSizeIterator<Item = (&'a K, &'a V)> + Clone {
            map.iter()
        }

        fn duplicate<K: Clone, V: Clone>(map: &Self::Map<K, V>) -> Self::Map<K, V> {
            map.clone()
        }

        fn get<'a, K: Ord + Hash + 'a, V>(map: &'a Self::Map<K, V>, key: &K) -> Option<&'a V> {
            map.get(key)
        }

        fn get_mut<'a, K: Ord + Hash + 'a, V>(map: &'a mut Self::Map<K, V>, key: &K) -> Option<&'a mut V> {
            map.get_mut(key)
        }

        fn insert<K: Ord + Hash, V>(map: &mut Self::Map<K, V>, key: K, value: V) -> Option<V> {
            map.insert(key, value)
        }

        fn remove<K: Ord + Hash, V>(map: &mut Self::Map<K, V>, key: &K) -> Option<V> {
            map.remove(key)
        }

        fn retain<K: Ord, V>(map: &mut Self::Map<K, V>, mut keep: impl FnMut(&K, &V) -> bool) {
            map.retain(|key, value| keep(key, value));
        }
    };
}

impl Container for BTree {
    const SORTED: bool = true;
    type Map<K, V> = BTreeMap<K, V>;

    fn merge_threshold(len: usize) -> usize {
        // A search and an insertion cost about as much as merging four entries.
        len / 4 + 4
    }

    fn ascending<'a, K: Ord + 'a, V: 'a>(
        map: &'a BTreeMap<K, V>,
    ) -> impl DoubleEndedIterator<Item = (&'a K, &'a V)> + ExactSizeIterator + Clone {
        map.iter()
    }

    fn last<K: Ord, V>(map: &BTreeMap<K, V>) -> Option<(&K, &V)> {
        map.last_key_value()
    }

    fn reserve<K: Ord + Hash, V>(_: &mut BTreeMap<K, V>, _: usize) {}

    keyed_methods!();
}

impl Container for Hashed {
    const SORTED: bool = false;
    type Map<K, V> = HashMap<K, V>;

    fn merge_threshold(_: usize) -> usize {
        // A merge would have to sort first.
        usize::MAX
    }

    fn ascending<'a, K: Ord + 'a, V: 'a>(
        map: &'a HashMap<K, V>,
    ) -> impl DoubleEndedIterator<Item = (&'a K, &'a V)> + ExactSizeIterator + Clone {
        let mut entries: Vec<_> = map.iter().collect();
        entries.sort_unstable_by(|a, b| a.0.cmp(b.0));
        entries.into_iter()
    }

    fn last<K: Ord, V>(map: &HashMap<K, V>) -> Option<(&K, &V)> {
        map.iter().max_by(|a, b| a.0.cmp(b.0))
    }

    fn reserve<K: Ord + Hash, V>(map: &mut HashMap<K, V>, additional: usize) {
        // Only a hint: a request that cannot be met is dropped.
        let _ = map.try_reserve(additional);
    }

    keyed_methods!();
}

fn search<K: Ord, V>(entries: &[(K, V)], key: &K) -> Result<usize, usize> {
    entries.binary_search_by(|entry| entry.0.cmp(key))
}

impl Container for Flat {
    const SORTED: bool = true;
    type Map<K, V> = Vec<(K, V)>;

    fn merge_threshold(len: usize) -> usize {
        // Each insertion moves half of the vector, though much faster than a merge copies it.
        (len / 8).min(8)
    }

    fn from_sorted<K: Ord + Hash, V>(entries: Vec<(K, V)>) -> Vec<(K, V)> {
        entries
    }

    fn into_entries<K, V>(map: Vec<(K, V)>) -> Vec<(K, V)> {
        map
    }

    fn entries<'a, K: 'a, V: 'a>(
        map: &'a Vec<(K, V)>,
    ) -> impl ExactSizeIterator<Item = (&'a K, &'a V)> + Clone {
        map.iter().map(|(key, value)| (key, value))
    }

    fn duplicate<K: Clone, V: Clone>(map: &Vec<(K, V)>) -> Vec<(K, V)> {
        map.clone()
    }

    fn get<'a, K: Ord + Hash + 'a, V>(map: &'a Vec<(K, V)>, key: &K) -> Option<&'a V> {
        search(map, key).ok().map(|index| &map[index].1)
    }

    fn get_mut<'a, K: Ord + Hash + 'a, V>(map: &'a mut Vec<(K, V)>, key: &K) -> Option<&'a mut V> {
        search(map, key).ok().map(|index| &mut map[index].1)
    }

    fn insert<K: Ord + Hash, V>(map: &mut Vec<(K, V)>, key: K, value: V) -> Option<V> {
        match search(map, &key) {
            Ok(index) => Some(std::mem::replace(&mut map[index].1, value)),
            Err(index) => {
                map.insert(index, (key, value));
                None
            }
        }
    }

    fn remove<K: Ord + Hash, V>(map: &mut Vec<(K, V)>, key: &K) -> Option<V> {
        search(map, key).ok().map(|index| map.remove(index).1)
    }

    fn retain<K: Ord, V>(map: &mut Vec<(K, V)>, mut keep: impl FnMut(&K, &V) -> bool) {
        map.retain(|(key, value)| keep(key, value));
    }

    fn ascending<'a, K: Ord + 'a, V: 'a>(
        map: &'a Vec<(K, V)>,
    ) -> impl DoubleEndedIterator<Item = (&'a K, &'a V)> + ExactSizeIterator + Clone {
        map.iter().map(|(key, value)| (key, value))
    }

    fn last<K: Ord, V>(map: &Vec<(K, V)>) -> Option<(&K, &V)> {
        map.last().map(|(key, value)| (key, value))
    }

    fn reserve<K: Ord + Hash, V>(map: &mut Vec<(K, V)>, additional: usize) {
        // Only a hint: a request that cannot be met is dropped.
        let _ = map.try_reserve(additional);
    }
}
