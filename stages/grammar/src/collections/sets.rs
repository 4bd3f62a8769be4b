//! Sets: one that is hashed, and a small one that is sorted.

use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Deref;

use super::map::IndexMap;

/// Its methods are those of `HashSet`, and its members stay in the order in which they came.
#[derive(Debug, Clone)]
pub struct IndexSet<T>(IndexMap<T, ()>);

impl<T> IndexSet<T> {
    pub const fn new() -> Self {
        Self(IndexMap::new())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(|(member, ())| member)
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, member: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.contains_key(member)
    }

    /// Whether it is new.
    pub fn insert(&mut self, member: T) -> bool
    where
        T: Hash + Eq,
    {
        self.0.insert(member, ()).is_none()
    }
}

impl<T> Default for IndexSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Hash + Eq> Extend<T> for IndexSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Hash + Eq> FromIterator<T> for IndexSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::new();
        set.extend(members);
        set
    }
}

/// It derefs to its members, in order. An insertion moves the later ones, so it is for small sets.
#[derive(Debug, Clone)]
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    /// Whether it is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(at) = self.0.binary_search(&member) else { return false };
        self.0.insert(at, member);
        true
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::default();
        for member in members {
            set.insert(member);
        }
        set
    }
}

#[test]
fn a_set_has_each_member_once() {
    let (mut hashed, mut sorted) = (IndexSet::from_iter([3, 1, 3]), SortedSet::from_iter([3, 1, 3]));
    assert_eq!([hashed.insert(2), hashed.insert(1), sorted.insert(2), sorted.insert(1)], [true, false, true, false]);
    assert!(hashed.iter().eq(&[3, 1, 2]) && hashed.contains(&2) && !hashed.contains(&4));
    assert_eq!(*sorted, [1, 2, 3]);
}
