//! A search tree, written as a DRAT proof.
//!
//! When suppositions `s1 .. sn` lead to a conflict by unit propagation, the lemma `!s1 + .. + !sn`
//! follows. Under `s1 .. sn-1` that lemma propagates `!sn`, so a second branch is no supposition.
//!
//! Pure literals need no step. The opposite of a pure literal is only in satisfied clauses, so no
//! unit and no conflict depends on it. The same holds for any autarky.

use tertium_cnf::Lit;
use tertium_proof::Proof;

/// Follows the suppositions of a search, and writes its lemmas if there is a proof.
#[derive(Debug)]
pub(crate) struct Refutation {
    proof: Option<Proof>,
    /// The opposite of each supposition, oldest first.
    path: Vec<Lit>,
    /// The lemmas in the proof. `(length, last)` stands for `path[..length]` followed by `last`.
    lemmas: Vec<(usize, Lit)>,
    scratch: Vec<Lit>,
}

impl Refutation {
    pub(crate) fn new(proof: Option<Proof>) -> Self {
        Self { proof, path: Vec::new(), lemmas: Vec::new(), scratch: Vec::new() }
    }

    pub(crate) fn is_written(&self) -> bool {
        self.proof.is_some()
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.proof.as_ref().is_some_and(Proof::has_failed)
    }

    pub(crate) fn suppose(&mut self, lit: Lit) {
        self.path.push(!lit);
    }

    /// Adds a lemma that follows by unit propagation with no supposition.
    pub(crate) fn learn(&self, clause: &[Lit]) {
        self.proof.iter().for_each(|proof| proof.add(clause));
    }

    /// The suppositions lead to a conflict: gives up the newest, whose opposite now follows.
    /// With no supposition, this ends the proof with the empty clause.
    pub(crate) fn refute(&mut self) {
        let Some(proof) = &self.proof else {
            self.path.pop();
            return;
        };
        proof.add(&self.path);
        if let Some(&last) = self.path.last() {
            self.withdraw();
            self.lemmas.push((self.path.len(), last));
        }
    }

    /// Gives up the newest supposition, and the lemmas that were found under it.
    pub(crate) fn withdraw(&mut self) {
        if let Some(proof) = &self.proof {
            while let Some((length, last)) = self.lemmas.pop_if(|lemma| lemma.0 >= self.path.len())
            {
                self.scratch.clear();
                self.scratch.extend_from_slice(&self.path[..length]);
                self.scratch.push(last);
                proof.delete(&self.scratch);
            }
        }
        self.path.pop();
    }
}
