//! Counts of components that were seen before, in bounded memory.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

/// What an entry takes beside its key and digits: itself, its slot, and two allocations' headers.
const ENTRY_OVERHEAD: usize = 2 * size_of::<Entry>() + 48;

struct Entry {
    /// The whole key: a hash alone could give a wrong count.
    key: Box<[u8]>,
    count: BigUint,
    stored: u64,
    used: u64,
}

impl Entry {
    fn bytes(&self) -> usize {
        ENTRY_OVERHEAD + self.key.len() + self.count.bits() as usize / 8
    }
}

/// A map from keys to counts that forgets its less recently used half when it is full.
pub(super) struct Cache {
    /// Oldest first.
    entries: Vec<Entry>,
    positions: HashTable<usize>,
    clock: u64,
    bytes: usize,
    byte_limit: usize,
}

impl Cache {
    pub(super) fn new(byte_limit: usize) -> Self {
        Self { entries: Vec::new(), positions: HashTable::new(), clock: 0, bytes: 0, byte_limit }
    }

    pub(super) fn get(&mut self, key: &[u8]) -> Option<&BigUint> {
        let &position = self.positions.find(hash(key), |&at| *self.entries[at].key == *key)?;
        self.clock += 1;
        let entry = &mut self.entries[position];
        entry.used = self.clock;
        Some(&entry.count)
    }

    pub(super) fn insert(&mut self, key: Box<[u8]>, count: BigUint) {
        self.clock += 1;
        self.push(Entry { key, count, stored: self.clock, used: self.clock });
        if self.bytes > self.byte_limit {
            self.evict();
        }
    }

    /// The present moment, for [`Cache::forget_since`].
    pub(super) fn now(&self) -> u64 {
        self.clock
    }

    /// Drops all that was inserted after `moment`.
    pub(super) fn forget_since(&mut self, moment: u64) {
        while let Some(entry) = self.entries.pop_if(|entry| entry.stored > moment) {
            self.bytes -= entry.bytes();
            let position = self.entries.len();
            if let Ok(slot) = self.positions.find_entry(hash(&entry.key), |&at| at == position) {
                slot.remove();
            }
        }
    }

    fn push(&mut self, entry: Entry) {
        let (position, entry_hash) = (self.entries.len(), hash(&entry.key));
        self.bytes += entry.bytes();
        self.entries.push(entry);
        self.positions.insert_unique(entry_hash, position, |&at| hash(&self.entries[at].key));
    }

    fn evict(&mut self) {
        let mut uses: Vec<u64> = self.entries.iter().map(|entry| entry.used).collect();
        let median = *uses.select_nth_unstable(self.entries.len() / 2).1;
        self.positions.clear();
        self.bytes = 0;
        for entry in std::mem::take(&mut self.entries) {
            if entry.used > median {
                self.push(entry);
            }
        }
    }
}

fn hash(key: &[u8]) -> u64 {
    FxBuildHasher.hash_one(key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_its_limit_and_keeps_what_is_used() {
        let mut cache = Cache::new(20 * ENTRY_OVERHEAD);
        for number in 0..=255u8 {
            cache.insert([number].into(), number.into());
            assert_eq!(cache.get(&[0]), Some(&BigUint::ZERO));
            assert!(cache.entries.len() < 20);
        }
        assert_eq!(cache.get(&[1]), None);
    }

    #[test]
    fn it_forgets_only_what_came_later() {
        let mut cache = Cache::new(usize::MAX);
        cache.insert([1].into(), 1u8.into());
        let moment = cache.now();
        cache.insert([2].into(), 2u8.into());
        assert!(cache.get(&[1]).is_some());
        cache.forget_since(moment);
        assert!(cache.get(&[1]).is_some() && cache.get(&[2]).is_none());
    }
}
