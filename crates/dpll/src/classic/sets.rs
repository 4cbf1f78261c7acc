//! Two sets of small numbers, with constant-time changes.

/// The open clauses: they can be listed in order, and picked at random.
#[derive(Debug, Default)]
pub(super) struct ClauseSet {
    /// In no particular order.
    members: Vec<u32>,
    /// Where each member is in `members`.
    positions: Vec<u32>,
    /// Bit `c` says whether `c` is a member.
    words: Vec<u64>,
}

impl ClauseSet {
    pub(super) fn new(clause_count: usize) -> Self {
        let words = vec![0; clause_count.div_ceil(64)];
        Self { members: Vec::new(), positions: vec![0; clause_count], words }
    }

    /// Makes room for one clause more.
    pub(super) fn grow(&mut self) {
        self.positions.push(0);
        self.words.resize(self.positions.len().div_ceil(64), 0);
    }

    /// `clause` must not be a member.
    pub(super) fn insert(&mut self, clause: usize) {
        self.positions[clause] = self.members.len() as u32;
        self.members.push(clause as u32);
        self.words[clause / 64] |= 1 << (clause % 64);
    }

    /// `clause` must be a member.
    pub(super) fn remove(&mut self, clause: usize) {
        let position = self.positions[clause];
        self.members.swap_remove(position as usize);
        if let Some(&moved) = self.members.get(position as usize) {
            self.positions[moved as usize] = position;
        }
        self.words[clause / 64] &= !(1 << (clause % 64));
    }

    pub(super) fn unordered(&self) -> &[u32] {
        &self.members
    }

    pub(super) fn ascending(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().filter(|(_, word)| **word != 0).flat_map(|(index, &word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * index + bit)
        })
    }
}

/// The variables whose score may have changed since the branching rule last looked.
#[derive(Debug, Default)]
pub(super) struct Touched {
    members: Vec<u32>,
    is_member: Vec<bool>,
}

impl Touched {
    pub(super) fn all(var_count: usize) -> Self {
        Self { members: (0..var_count as u32).collect(), is_member: vec![true; var_count] }
    }

    pub(super) fn insert(&mut self, var: usize) {
        if !std::mem::replace(&mut self.is_member[var], true) {
            self.members.push(var as u32);
        }
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let var = self.members.pop()? as usize;
        self.is_member[var] = false;
        Some(var)
    }
}
