//! Unit propagation of many literals at once, and what can be learned from it.
//!
//! Each literal has the set of lanes in which it is true. A sweep over the clauses does a round of
//! propagation in every lane with a few bitwise operations a clause, and no branch to mispredict.
//! The sets only grow, so when a literal turns out to hold everywhere the sweeps simply go on.
//!
//! Invariant: in a lane that has not failed, no variable has both values, and each true literal
//! follows by unit propagation from the lane's own literal and the lemmas so far.

use tertium_cnf::{Lit, Var};

use super::Conflict;
use super::assignment::Assignment;
use super::context::Context;
use super::formula::Formula;
use super::lanes::{CANDIDATES, Lane, Lanes};
use super::tuning::{MAX_SWEEPS, STRAGGLERS};

#[derive(Debug)]
pub(super) struct Probe {
    /// With fewer than `CANDIDATES` variables to probe, some repeat.
    candidates: [Var; CANDIDATES],
    /// By literal: the lanes in which it is true. Only the formula's variables are up to date.
    truth: Vec<Lanes>,
    /// The lanes that reached a conflict.
    failed: Lanes,
}

impl Probe {
    pub(super) fn new(var_count: usize) -> Self {
        let truth = vec![Lanes::NONE; (2 * var_count).next_power_of_two()];
        Self { candidates: [Var::new(0); CANDIDATES], truth, failed: Lanes::NONE }
    }

    /// Gives each lane its literal, and nothing else.
    pub(super) fn start(
        &mut self,
        formula: &Formula,
        candidates: impl Iterator<Item = Var> + Clone,
    ) {
        for var in formula.vars() {
            self.truth.as_chunks_mut().0[var.index()] = [Lanes::NONE; 2];
        }
        for (candidate, var) in candidates.cycle().take(CANDIDATES).enumerate() {
            self.candidates[candidate] = var;
            for value in [false, true] {
                self.truth[var.lit(value).index()] |= Lanes::only(Lane { candidate, value });
            }
        }
        self.failed = Lanes::NONE;
    }

    /// Becomes `outer`, with all that is true in its `lane` assigned.
    pub(super) fn start_within(
        &mut self,
        outer: &Self,
        lane: Lane,
        formula: &Formula,
        context: &mut Context,
    ) {
        (self.candidates, self.failed) = (outer.candidates, outer.failed);
        for var in formula.vars() {
            self.truth.as_chunks_mut::<2>().0[var.index()] = outer.truth.as_chunks().0[var.index()];
        }
        let mut clashes = Lanes::NONE;
        for lit in outer.implied(lane, formula) {
            if context.assignment.is_free(lit) {
                clashes |= self.assign(lit, context);
            }
        }
        self.fail(clashes, context);
    }

    pub(super) fn lit(&self, lane: Lane) -> Lit {
        self.candidates[lane.candidate].lit(lane.value)
    }

    pub(super) fn truth(&self, lit: Lit) -> Lanes {
        self.truth[lit.index()]
    }

    /// The literals that are true in a lane.
    pub(super) fn implied(&self, lane: Lane, formula: &Formula) -> impl Iterator<Item = Lit> {
        formula.vars().iter().filter_map(move |var| {
            let [positive, negative] = self.truth.as_chunks().0[var.index()];
            (positive | negative).contains(lane).then(|| var.lit(positive.contains(lane)))
        })
    }

    /// Assigns what is true in a lane that has not failed. This ends the probe: the other lanes are
    /// not told.
    pub(super) fn adopt(&self, lane: Lane, formula: &Formula, assignment: &mut Assignment) {
        for lit in self.implied(lane, formula) {
            if assignment.is_free(lit) {
                assignment.assign(lit);
            }
        }
    }

    /// Propagates in every lane, and assigns the literals that turn out to be necessary.
    pub(super) fn run(&mut self, formula: &Formula, context: &mut Context) -> Result<(), Conflict> {
        let mut settled = Lanes::NONE;
        for round in 1..=MAX_SWEEPS {
            let (active, conflicts) = sweep(formula, &mut self.truth);
            context.clock.charge(formula.literal_count());
            self.fail(conflicts, context);
            let is_quiet = (active & !self.failed).len() <= STRAGGLERS || round == MAX_SWEEPS;
            if is_quiet || self.failed != settled {
                settled = self.failed;
                if !self.assign_necessary(formula, context)? && is_quiet {
                    break;
                }
            }
            if context.clock.is_stopped() {
                break;
            }
        }
        // Leave no failed lane whose variable is still free.
        while self.failed != settled {
            settled = self.failed;
            self.assign_necessary(formula, context)?;
        }
        Ok(())
    }

    /// Records conflicts that unit propagation reaches.
    fn fail(&mut self, lanes: Lanes, context: &mut Context) {
        let new = lanes & !self.failed;
        context.counters.failed_literals += u64::from(new.len());
        if context.refutation.is_written() {
            for lane in new.iter() {
                context.refutation.suppose(self.lit(lane));
                context.refutation.refute();
            }
        }
        self.failed |= lanes;
    }

    /// Assigns each literal that is true under both values of some candidate. A failed lane implies
    /// everything, so this covers all that is true in its opposite. Returns whether there was any.
    fn assign_necessary(
        &mut self,
        formula: &Formula,
        context: &mut Context,
    ) -> Result<bool, Conflict> {
        let before = context.assignment.len();
        context.clock.charge(2 * formula.vars().len());
        if self.failed.first_pair().is_some() {
            return Err(Conflict);
        }
        for var in formula.vars() {
            for lit in [var.positive(), var.negative()] {
                let Some(candidate) = (self.truth(lit) | self.failed).first_pair() else {
                    continue;
                };
                if !context.assignment.is_free(lit) {
                    continue;
                }
                // If one of the two lanes has failed, its lemma already propagates `lit`.
                if (self.truth(lit) & !self.failed).first_pair() == Some(candidate) {
                    context.refutation.suppose(!lit);
                    context.refutation.suppose(self.candidates[candidate].positive());
                    context.refutation.refute();
                    context.refutation.refute();
                }
                let clashes = self.assign(lit, context);
                self.fail(clashes, context);
                if self.failed.first_pair().is_some() {
                    return Err(Conflict);
                }
            }
        }
        Ok(context.assignment.len() > before)
    }

    /// Makes a free literal true in every lane, and returns those in which it was false.
    fn assign(&mut self, lit: Lit, context: &mut Context) -> Lanes {
        context.assignment.assign(lit);
        context.counters.propagations += 1;
        self.truth[lit.index()] = Lanes::ALL;
        std::mem::replace(&mut self.truth[(!lit).index()], Lanes::NONE)
    }

    /// The lanes that satisfy every clause in which they make a literal false. If the formula has a
    /// model, it has one that agrees with such a lane.
    pub(super) fn autarkies(&self, formula: &Formula) -> Lanes {
        let mut harmful = self.failed;
        let truth = self.truth.as_slice();
        formula.for_each(
            #[inline(always)]
            |clause| {
                let any = |flip: bool| {
                    clause
                        .iter()
                        .fold(Lanes::NONE, |lanes, &lit| lanes | truth[(lit ^ flip).index()])
                };
                harmful |= any(true) & !any(false);
            },
        );
        !harmful
    }
}

/// One round of propagation. Returns the lanes in which a clause was unit or false, and those in
/// which one was false. The length of `truth` is a power of two.
#[inline(never)]
fn sweep(formula: &Formula, truth: &mut [Lanes]) -> (Lanes, Lanes) {
    // The mask changes no index, but shows the compiler that none is out of bounds.
    assert!(!truth.is_empty());
    let mask = truth.len() - 1;
    let (mut active, mut conflicts) = (Lanes::NONE, Lanes::NONE);
    formula.for_each_with_binaries_twice(
        #[inline(always)]
        |clause| {
            let (mut all_false, mut all_but_one_false) = (Lanes::ALL, Lanes::ALL);
            let mut satisfied = Lanes::NONE;
            for &lit in clause {
                let is_false = truth[(!lit).index() & mask];
                all_but_one_false = all_but_one_false & is_false | all_false;
                all_false = all_false & is_false;
                satisfied |= truth[lit.index() & mask];
            }
            let unit = all_but_one_false & !satisfied;
            for &lit in clause {
                let is_false = truth[(!lit).index() & mask];
                truth[lit.index() & mask] |= unit & !is_false;
            }
            active |= unit;
            conflicts |= all_false;
        },
    );
    (active, conflicts)
}
