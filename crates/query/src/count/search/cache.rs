//! Values of components that were seen before, in bounded memory.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

struct Entry<V> {
    /// Where its key ends in `keys`. The whole key is kept: a hash alone could give a wrong count.
    key_end: usize,
    value: V,
    stored: u64,
    used: u64,
}

/// A place in the table. It has the hash, so that a miss seldom has to look at an entry.
#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

/// A map from keys to values that forgets its less recently used half when it is full.
pub(super) struct Cache<V> {
    /// Oldest first.
    entries: Vec<Entry<V>>,
    keys: Vec<u8>,
    slots: HashTable<Slot>,
    clock: u64,
    heap_bytes: fn(&V) -> usize,
    bytes: usize,
    byte_limit: usize,
}

impl<V> Cache<V> {
    /// What an entry takes beside its key and what its value points to.
    const OVERHEAD: usize = size_of::<Entry<V>>() + 3 * size_of::<Slot>();

    pub(super) fn new(byte_limit: usize, heap_bytes: fn(&V) -> usize) -> Self {
        Self {
            entries: Vec::new(),
            keys: Vec::new(),
            slots: HashTable::new(),
            clock: 0,
            heap_bytes,
            bytes: 0,
            byte_limit: byte_limit.min(Self::OVERHEAD.saturating_mul(u32::MAX as usize / 2)),
        }
    }

    pub(super) fn get(&mut self, key: &[u8]) -> Option<&V> {
        let hash = hash(key);
        let is_it = |slot: &Slot| slot.hash == hash && self.key(slot.position as usize) == key;
        let position = self.slots.find(spread(hash), is_it)?.position;
        self.clock += 1;
        let entry = &mut self.entries[position as usize];
        entry.used = self.clock;
        Some(&entry.value)
    }

    pub(super) fn insert(&mut self, key: &[u8], value: V) {
        self.clock += 1;
        self.keys.extend_from_slice(key);
        let (key_end, stored) = (self.keys.len(), self.clock);
        self.entries.push(Entry { key_end, value, stored, used: stored });
        self.list(self.entries.len() - 1);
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
        while self.entries.last().is_some_and(|entry| entry.stored > moment) {
            let position = self.entries.len() - 1;
            self.bytes -= self.bytes_of(position);
            let is_it = |slot: &Slot| slot.position as usize == position;
            if let Ok(slot) = self.slots.find_entry(spread(hash(self.key(position))), is_it) {
                slot.remove();
            }
            self.keys.truncate(self.key_start(position));
            self.entries.pop();
        }
    }

    fn key_start(&self, position: usize) -> usize {
        position.checked_sub(1).map_or(0, |previous| self.entries[previous].key_end)
    }

    fn key(&self, position: usize) -> &[u8] {
        &self.keys[self.key_start(position)..self.entries[position].key_end]
    }

    fn bytes_of(&self, position: usize) -> usize {
        Self::OVERHEAD + self.key(position).len() + (self.heap_bytes)(&self.entries[position].value)
    }

    /// Makes an entry one that is found and paid for.
    fn list(&mut self, position: usize) {
        self.bytes += self.bytes_of(position);
        let slot = Slot { hash: hash(self.key(position)), position: position as u32 };
        self.slots.insert_unique(spread(slot.hash), slot, |slot| spread(slot.hash));
    }

    fn evict(&mut self) {
        let mut uses: Vec<u64> = self.entries.iter().map(|entry| entry.used).collect();
        let median = *uses.select_nth_unstable(self.entries.len() / 2).1;
        let (mut read, mut written) = (0, 0);
        self.entries.retain_mut(|entry| {
            let key = std::mem::replace(&mut read, entry.key_end)..entry.key_end;
            let stays = entry.used > median;
            if stays {
                entry.key_end = written + key.len();
                self.keys.copy_within(key, std::mem::replace(&mut written, entry.key_end));
            }
            stays
        });
        self.keys.truncate(written);
        self.slots.clear();
        self.bytes = 0;
        (0..self.entries.len()).for_each(|position| self.list(position));
    }
}

fn hash(key: &[u8]) -> u32 {
    let hash = FxBuildHasher.hash_one(key);
    (hash >> 32 ^ hash) as u32
}

/// The table reads both ends of a hash of 64 bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_its_limit_and_keeps_what_is_used() {
        let mut cache = Cache::new(20 * Cache::<u8>::OVERHEAD, |_| 0);
        for number in 0..=255u8 {
            cache.insert(&vec![number; 1 + usize::from(number % 3)], number);
            assert_eq!(cache.get(&[0]), Some(&0));
            assert!(cache.entries.len() < 20);
        }
        assert_eq!(cache.get(&[1, 1]), None);
        assert_eq!(cache.get(&[254, 254, 254]), Some(&254));
    }

    #[test]
    fn it_forgets_only_what_came_later() {
        let mut cache = Cache::new(usize::MAX, |_| 0);
        cache.insert(&[1], 1u8);
        let moment = cache.now();
        cache.insert(&[2], 2);
        assert!(cache.get(&[1]).is_some());
        cache.forget_since(moment);
        assert!(cache.get(&[1]).is_some() && cache.get(&[2]).is_none());
    }
}
