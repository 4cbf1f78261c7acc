//! Variable scores that decay exponentially (VSIDS), in a four-way max-heap.

use tertium_cnf::Var;

use crate::store::{Table, vars};

const DECAY: f64 = 0.95;
const RESCALE_ABOVE: f64 = 1e150;
const ARITY: usize = 4;
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Entry {
    score: f64,
    var: Var,
}

#[derive(Clone, Copy)]
struct Standing {
    score: f64,
    position: u32,
}

pub(super) struct Heap {
    entries: Vec<Entry>,
    standings: Table<Var, Standing>,
    increment: f64,
}

impl Heap {
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), standings: Table::default(), increment: 1.0 }
    }

    /// Adds the next variable. Until they are bumped, later variables come first, or last of all.
    pub(super) fn add_var(&mut self, last_of_all: bool) -> Var {
        let var = Var::new(self.standings.var_count());
        let score = if last_of_all { 0.0 } else { 1.0 - 1.0 / (var.index() + 2) as f64 };
        self.standings.0.push(Standing { score, position: ABSENT });
        var
    }

    #[inline]
    pub(super) fn score(&self, var: Var) -> f64 {
        self.standings[var].score
    }

    #[inline]
    pub(super) fn insert(&mut self, var: Var) {
        let Standing { score, position } = self.standings[var];
        if position == ABSENT {
            self.entries.push(Entry { score, var });
            self.rise(self.entries.len() - 1, Entry { score, var });
        }
    }

    /// Holds exactly the variables that are `wanted`.
    pub(super) fn refill(&mut self, wanted: impl Fn(Var) -> bool) {
        self.entries.clear();
        self.standings.0.iter_mut().for_each(|standing| standing.position = ABSENT);
        let all = vars(self.standings.var_count()).rev();
        all.filter(|&var| wanted(var)).for_each(|var| self.insert(var));
    }

    /// The best variable that is `wanted`. Better ones leave the heap.
    #[inline]
    pub(super) fn best(&mut self, wanted: impl Fn(Var) -> bool) -> Option<Var> {
        loop {
            let var = self.entries.first()?.var;
            if wanted(var) {
                return Some(var);
            }
            self.standings[var].position = ABSENT;
            let last = self.entries.pop()?;
            if !self.entries.is_empty() {
                self.sink_from_top(last);
            }
        }
    }

    #[inline]
    pub(super) fn bump(&mut self, var: Var) {
        let standing = &mut self.standings[var];
        standing.score += self.increment;
        let Standing { score, position } = *standing;
        if position != ABSENT {
            self.rise(position as usize, Entry { score, var });
        }
    }

    pub(super) fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > RESCALE_ABOVE {
            let factor = 1.0 / self.increment;
            self.standings.0.iter_mut().for_each(|standing| standing.score *= factor);
            self.entries.iter_mut().for_each(|entry| entry.score *= factor);
            self.increment = 1.0;
        }
    }

    /// Renumbers, and leaves the heap empty.
    pub(super) fn keep(&mut self, kept: &[Var]) {
        self.standings.keep(kept);
        self.refill(|_| false);
    }

    #[inline]
    fn place(&mut self, position: usize, entry: Entry) {
        self.entries[position] = entry;
        self.standings[entry.var].position = position as u32;
    }

    #[inline]
    fn rise(&mut self, mut position: usize, entry: Entry) {
        while position > 0 {
            let above = (position - 1) / ARITY;
            let parent = self.entries[above];
            if parent.score >= entry.score {
                break;
            }
            self.place(position, parent);
            position = above;
        }
        self.place(position, entry);
    }

    fn sink_from_top(&mut self, entry: Entry) {
        let mut position = 0;
        loop {
            let first = position * ARITY + 1;
            let best = match self.entries.get(first..) {
                Some([a, b, c, d, ..]) => {
                    let (left, right) =
                        (usize::from(b.score > a.score), usize::from(d.score > c.score));
                    let is_right = c.score.max(d.score) > a.score.max(b.score);
                    first + std::hint::select_unpredictable(is_right, 2 + right, left)
                }
                Some(few @ [_, ..]) => {
                    let better = |best: usize, next: usize| {
                        if few[next].score > few[best].score { next } else { best }
                    };
                    first + (1..few.len()).fold(0, better)
                }
                _ => break,
            };
            let child = self.entries[best];
            if child.score <= entry.score {
                break;
            }
            self.place(position, child);
            position = best;
        }
        self.place(position, entry);
    }
}
