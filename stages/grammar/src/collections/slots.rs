//! The part of a hash table that needs no types: from the hash of a key to the number of its entry.

use std::hash::{BuildHasher, Hash, RandomState};
use std::sync::LazyLock;

const VACANT: u32 = u32::MAX;
const MIN_SLOTS: usize = 8;

/// Keyed by chance, as the standard tables are, so that no grammar's names collide on every run.
static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::new);

pub(super) fn hash<K: Hash + ?Sized>(key: &K) -> u32 {
    HASHER.hash_one(key) as u32
}

#[derive(Debug, Clone, Copy)]
struct Slot {
    hash: u32,
    entry: u32,
}

/// Open addressing. The length is 0 or a power of two, and at most half is in use.
#[derive(Debug, Clone)]
pub(super) struct Slots(Vec<Slot>);

impl Slots {
    pub const EMPTY: Self = Self(Vec::new());

    /// The entry with this hash that passes the test.
    pub fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        let slots = self.0.as_slice();
        let mask = slots.len().checked_sub(1)?;
        let mut at = hash as usize & mask;
        while slots[at].entry != VACANT {
            if slots[at].hash == hash && is_it(slots[at].entry as usize) {
                return Some(slots[at].entry as usize);
            }
            at = (at + 1) & mask;
        }
        None
    }

    /// Entries are added in the order of their numbers, from 0.
    pub fn add(&mut self, hash: u32, entry: usize) {
        assert!(entry < VACANT as usize, "the size limits keep a table's length within 32 bits");
        if 2 * entry >= self.0.len() {
            let vacant = vec![Slot { hash: 0, entry: VACANT }; MIN_SLOTS.max(2 * self.0.len())];
            for slot in std::mem::replace(&mut self.0, vacant) {
                if slot.entry != VACANT {
                    self.place(slot);
                }
            }
        }
        self.place(Slot { hash, entry: entry as u32 });
    }

    fn place(&mut self, slot: Slot) {
        let slots = self.0.as_mut_slice();
        let mut at = slot.hash as usize & (slots.len() - 1);
        while slots[at].entry != VACANT {
            at = (at + 1) & (slots.len() - 1);
        }
        slots[at] = slot;
    }
}
