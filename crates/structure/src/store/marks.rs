//! A map from small numbers to numbers that is emptied in constant time.

pub(crate) struct Marks {
    /// An entry counts if its stamp is the current one.
    entries: Vec<(u32, u32)>,
    stamp: u32,
}

impl Marks {
    pub(crate) fn new(size: usize) -> Self {
        Self { entries: vec![(0, 0); size], stamp: 1 }
    }

    pub(crate) fn clear(&mut self) {
        if self.stamp == u32::MAX {
            *self = Self::new(self.entries.len());
        }
        self.stamp += 1;
    }

    #[inline]
    pub(crate) fn get(&self, key: usize) -> Option<usize> {
        let (stamp, value) = self.entries[key];
        (stamp == self.stamp).then_some(value as usize)
    }

    #[inline]
    pub(crate) fn contains(&self, key: usize) -> bool {
        self.get(key).is_some()
    }

    #[inline]
    pub(crate) fn set(&mut self, key: usize, value: usize) {
        self.entries[key] = (self.stamp, value as u32);
    }

    /// Adds a key whose value is of no interest, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, key: usize) -> bool {
        std::mem::replace(&mut self.entries[key].0, self.stamp) != self.stamp
    }
}
