//! A hash map that keeps its entries in a vector, in the order in which they came. None is ever removed.

use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

use super::order::Order;
use super::slots::{Slots, hash};

/// Its methods are those of `HashMap`.
#[derive(Debug, Clone)]
pub struct IndexMap<K, V> {
    entries: Vec<(K, V)>,
    slots: Slots,
}

impl<K, V> IndexMap<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), slots: Slots::EMPTY }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.entries.iter().map(|(key, value)| (key, value))
    }

    /// The entries in the order of their keys.
    pub fn into_sorted(mut self) -> Vec<(K, V)>
    where
        K: Ord,
    {
        self.entries.order_by(&|a, b| a.0.cmp(&b.0));
        self.entries
    }

    fn find<Q: Eq + ?Sized>(&self, hash: u32, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.slots.find(hash, &|at| self.entries[at].0.borrow() == key)
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(hash(key), key)?].1)
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).is_some()
    }

    /// `key` is new.
    fn add(&mut self, hash: u32, key: K, value: V) -> usize {
        self.slots.add(hash, self.entries.len());
        self.entries.push((key, value));
        self.entries.len() - 1
    }
}

impl<K: Hash + Eq, V> IndexMap<K, V> {
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash(&key);
        if let Some(at) = self.find(hash, &key) {
            return Some(std::mem::replace(&mut self.entries[at].1, value));
        }
        self.add(hash, key, value);
        None
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let hash = hash(&key);
        Entry { found: self.find(hash, &key), map: self, key, hash }
    }
}

/// The place of a key, which may have no value yet.
pub struct Entry<'a, K, V> {
    map: &'a mut IndexMap<K, V>,
    key: K,
    hash: u32,
    found: Option<usize>,
}

impl<'a, K, V> Entry<'a, K, V> {
    pub fn and_modify(self, change: impl FnOnce(&mut V)) -> Self {
        if let Some(at) = self.found {
            change(&mut self.map.entries[at].1);
        }
        self
    }

    pub fn or_insert_with_key(self, value: impl FnOnce(&K) -> V) -> &'a mut V {
        let at = match self.found {
            Some(at) => at,
            None => {
                let value = value(&self.key);
                self.map.add(self.hash, self.key, value)
            }
        };
        &mut self.map.entries[at].1
    }

    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| value())
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

impl<K, V> Default for IndexMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Borrow<Q>, V, Q: Hash + Eq + ?Sized> Index<&Q> for IndexMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the map has the key")
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for IndexMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for IndexMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn it_holds_what_a_standard_map_holds(steps in proptest::collection::vec((0..300_u16, 0..3_u8), 0..600)) {
        let (mut ours, mut standard, mut arrivals) = (IndexMap::new(), std::collections::BTreeMap::new(), Vec::new());
        for (time, (key, step)) in steps.into_iter().enumerate() {
            let key = key.to_string();
            arrivals.extend((step < 2 && !standard.contains_key(&key)).then(|| key.clone()));
            match step {
                0 => assert_eq!(ours.insert(key.clone(), time), standard.insert(key, time)),
                1 => assert_eq!(ours.entry(key.clone()).or_insert(time), standard.entry(key).or_insert(time)),
                _ => assert_eq!(ours.get(key.as_str()), standard.get(&key)),
            }
        }
        assert!(ours.iter().map(|(key, _)| key).eq(&arrivals));
        assert_eq!(ours.into_sorted(), Vec::from_iter(standard));
    }
}
