//! Fetching the variables of the text ahead into the cache.
//!
//! With many variables the parser spends most of its time waiting for memory: for a name's entry,
//! then for its node, then for its negation's. Looking up a few hundred words in a tight loop lets
//! those waits overlap. Nothing here affects the result, so a rough idea of a word will do.

use std::hint::black_box;

use crate::Dag;
use crate::dag::{Id, Key};
use crate::spelling::is_name_byte;

/// Fewer variables than this stay in the cache anyway.
const FEWEST_VARIABLES: usize = 1 << 13;
/// How many bytes of text are fetched for at a time.
const STRETCH: usize = 1 << 11;

#[derive(Default)]
pub(super) struct Warmer {
    warm_before: usize,
    keys: Vec<Key>,
    nodes: Vec<Id>,
}

impl Warmer {
    /// Tells it that the parser has come to `position`.
    #[inline]
    pub(super) fn reach(&mut self, position: usize, text: &str, dag: &Dag) {
        if position >= self.warm_before {
            self.warm_before = text.len().min(position + STRETCH);
            if dag.var_count() >= FEWEST_VARIABLES {
                self.fetch(&text.as_bytes()[position..self.warm_before], dag);
            }
        }
    }

    fn fetch(&mut self, text: &[u8], dag: &Dag) {
        let words = text.split(|&byte| !is_name_byte(byte)).filter(|word| !word.is_empty());
        self.keys.clear();
        self.keys.extend(words.map(Key::of));
        self.nodes.clear();
        dag.names.touch(&self.keys, &mut self.nodes);
        self.nodes
            .retain_mut(|id| dag.nodes.negation(*id).map(|negation| *id = negation).is_some());
        for &negation in &self.nodes {
            black_box(dag.nodes.negation(negation));
        }
    }
}
