//! The names of the variables.

use std::hash::{BuildHasher, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use tertium_cnf::Var;

use super::Id;

/// Names up to this many bytes fit into a key, and are found without a look at the text.
const SHORT: usize = 7;

#[derive(Clone, Copy, Debug)]
struct Entry {
    key: u64,
    var: Var,
    node: Id,
}

/// All names in one string, with an index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    table: HashTable<Entry>,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn find(&self, name: &str) -> Option<Var> {
        self.entry(name, key(name)).map(|entry| entry.var)
    }

    /// The node of the variable with this name. For a new name `make` makes it.
    #[inline]
    pub(crate) fn intern(&mut self, name: &str, make: impl FnOnce(Var) -> Id) -> Id {
        let key = key(name);
        if let Some(entry) = self.entry(name, key) {
            return entry.node;
        }
        let var = Var::new(self.len());
        let node = make(var);
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.table.insert_unique(hash(key), Entry { key, var, node }, |entry| hash(entry.key));
        node
    }

    #[inline]
    fn entry(&self, name: &str, key: u64) -> Option<&Entry> {
        self.table.find(hash(key), |entry| {
            entry.key == key && (name.len() <= SHORT || self.get(entry.var.index()) == name)
        })
    }

    /// Forgets all but the oldest `len` names.
    pub(crate) fn truncate(&mut self, len: usize) {
        self.ends.truncate(len);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        self.table.retain(|entry| entry.var.index() < len);
    }
}

/// A short name itself behind a leading 1, or the hash of a long one with the top bit set.
#[inline]
fn key(name: &str) -> u64 {
    if name.len() <= SHORT {
        return name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte));
    }
    let mut hasher = FxBuildHasher.build_hasher();
    hasher.write(name.as_bytes());
    hasher.finish() | 1 << 63
}

/// A folded multiplication, since keys differ in a few bits only.
#[inline]
fn hash(key: u64) -> u64 {
    let product = u128::from(key) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}
