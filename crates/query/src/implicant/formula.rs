//! Prime implicants of a formula.
//!
//! Literals imply a conjunction exactly if they imply each conjunct, so every test concerns one
//! conjunct. A literal that is needed stays needed as others go, so each is tested once. Cheap
//! tests settle nearly all of them, and the solver gets the rest.

use rustc_hash::{FxHashMap, FxHashSet};
use tertium_cnf::{Lit, Model, Var};
use tertium_logic::{Dag, Kind, Term};

use crate::circuit::Circuit;
use crate::dense::Dense;
use crate::oracle::Oracle;
use crate::table::ROW_BITS;
use crate::{Error, Options};

/// Random trials on a conjunct end with the first round that settles less than one in so many.
const TRIAL_YIELD: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Free,
    /// Fixed for now.
    Undecided,
    Needed,
}

/// A partial assignment that implies every conjunct.
struct Cube<'a> {
    model: &'a Model,
    states: Vec<State>,
}

impl Cube<'_> {
    fn value(&self, var: Var) -> Option<bool> {
        (self.states[var.index()] != State::Free).then(|| self.model.value(var))
    }

    fn word(&self, var: Var) -> Option<u64> {
        self.value(var).map(|value| if value { u64::MAX } else { 0 })
    }

    fn is_undecided(&self, var: Var) -> bool {
        self.states[var.index()] == State::Undecided
    }
}

struct Conjunct {
    term: Term,
    /// The value that the term must have.
    value: bool,
    circuit: Circuit,
    is_tree: bool,
}

pub(super) fn prime_implicant(
    dag: &Dag,
    term: Term,
    model: &Model,
    options: &Options,
) -> Result<Vec<Lit>, Error> {
    let conjuncts = conjuncts(dag, term, options)?;
    let mut cube = Cube { model, states: vec![State::Free; dag.var_count()] };
    for lit in &options.assumptions {
        cube.states[lit.var().index()] = State::Needed;
    }
    let mut readers = vec![Vec::new(); dag.var_count()];
    for (position, Conjunct { circuit, .. }) in conjuncts.iter().enumerate() {
        Error::check_seldom(&options.stop, position)?;
        circuit.vars().for_each(|var| readers[var.index()].push(position));
        for var in circuit.sufficient_vars(|var| model.value(var), |var| cube.value(var).is_some())
        {
            if cube.value(var).is_none() {
                cube.states[var.index()] = State::Undecided;
            }
        }
    }
    let mut random = fastrand::Rng::with_seed(options.seed);
    for conjunct in &conjuncts {
        mark_needed(conjunct, &mut cube, &mut random, options)?;
    }

    let mut prover = Prover { dag, options, solvers: FxHashMap::default() };
    let vars = (0..dag.var_count()).map(Var::new);
    for var in vars.clone().rev() {
        if !cube.is_undecided(var) {
            continue;
        }
        cube.states[var.index()] = State::Free;
        for &position in &readers[var.index()] {
            if !prover.implies(&cube, &conjuncts[position])? {
                cube.states[var.index()] = State::Needed;
                break;
            }
        }
    }
    Ok(vars.filter_map(|var| Some(var.lit(cube.value(var)?))).collect())
}

/// The smallest terms whose values together say the same as `term`, small ones first.
fn conjuncts(dag: &Dag, term: Term, options: &Options) -> Result<Vec<Conjunct>, Error> {
    let mut found = Vec::new();
    let (mut stack, mut seen) = (vec![(term, true)], FxHashSet::default());
    while let Some((term, value)) = stack.pop() {
        if !seen.insert((term, value)) {
            continue;
        }
        Error::check_seldom(&options.stop, seen.len())?;
        let operands = dag.operands(term);
        match (dag.kind(term), value) {
            (Kind::Not, _) => stack.extend(operands.map(|operand| (operand, !value))),
            (Kind::And, true) | (Kind::Or, false) => {
                stack.extend(operands.map(|operand| (operand, value)));
            }
            _ => {
                let circuit = Circuit::new(dag, term);
                found.push(Conjunct { term, value, is_tree: circuit.is_tree(), circuit });
            }
        }
    }
    found.sort_by_key(|conjunct| conjunct.circuit.size());
    Ok(found)
}

/// Finds many needed variables at once: all of them in a tree, and otherwise those that falsify
/// the conjunct when they are flipped and the free ones get random values.
fn mark_needed(
    conjunct: &Conjunct,
    cube: &mut Cube<'_>,
    random: &mut fastrand::Rng,
    options: &Options,
) -> Result<(), Error> {
    let circuit = &conjunct.circuit;
    if conjunct.is_tree {
        for var in circuit.critical_vars(|var| cube.value(var)) {
            cube.states[var.index()] = State::Needed;
        }
        return Ok(());
    }
    let mut vars: Vec<Var> = circuit.vars().filter(|&var| cube.is_undecided(var)).collect();
    while !vars.is_empty() {
        for batch in vars.chunks(64) {
            Error::check(&options.stop)?;
            // The circuit reads its variables in the order of `vars`.
            let mut lanes = batch.iter().zip(0..).peekable();
            let failures = conjunct.failures(|var| {
                let flip =
                    lanes.next_if(|&(&next, _)| next == var).map_or(0, |(_, lane)| 1 << lane);
                cube.word(var).unwrap_or_else(|| random.u64(..)) ^ flip
            });
            for (_, var) in batch.iter().enumerate().filter(|(lane, _)| failures >> lane & 1 == 1) {
                cube.states[var.index()] = State::Needed;
            }
        }
        let before = vars.len();
        vars.retain(|&var| cube.is_undecided(var));
        if (before - vars.len()) * TRIAL_YIELD < before {
            break;
        }
    }
    Ok(())
}

impl Conjunct {
    /// The lanes in which it does not hold.
    fn failures(&self, input: impl FnMut(Var) -> u64) -> u64 {
        let word = self.circuit.evaluate_words(input);
        if self.value { !word } else { word }
    }
}

/// Decides exactly whether a cube implies a conjunct.
struct Prover<'a> {
    dag: &'a Dag,
    options: &'a Options,
    /// For the conjuncts that needed one so far, a solver that holds the negation.
    solvers: FxHashMap<Term, (Dense, Oracle)>,
}

impl Prover<'_> {
    fn implies(&mut self, cube: &Cube<'_>, conjunct: &Conjunct) -> Result<bool, Error> {
        Error::check(&self.options.stop)?;
        let Conjunct { term, value, circuit, is_tree } = conjunct;
        let outcome = circuit.evaluate(|var| cube.value(var));
        if outcome.is_some() || *is_tree {
            return Ok(outcome == Some(*value));
        }
        // With few free variables, one word tries all their values.
        let mut free = 0;
        let failures = conjunct.failures(|var| {
            cube.word(var).unwrap_or_else(|| {
                free += 1;
                ROW_BITS[free % ROW_BITS.len()]
            })
        });
        if failures != 0 || free <= ROW_BITS.len() {
            return Ok(failures == 0);
        }

        if !self.solvers.contains_key(term) {
            let stop = &self.options.stop;
            let (cnf, outputs) = self.dag.define(&[*term], stop).map_err(Error::from_encoding)?;
            let dense = Dense::new(cnf.clauses(), &[outputs[0] ^ *value], stop)?;
            let oracle = Oracle::new(dense.cnf.clauses(), self.options)?;
            self.solvers.insert(*term, (dense, oracle));
        }
        let (dense, oracle) = self.solvers.get_mut(term).expect("it was just inserted");
        let fixed = circuit.vars().filter_map(|var| Some(dense.find(var)?.lit(cube.value(var)?)));
        Ok(oracle.model(&fixed.collect::<Vec<_>>())?.is_none())
    }
}
