//! Replays the events on a clause set that is copied and simplified as in a textbook, and checks
//! that each step is the one that DPLL, and the branching rule, call for.

mod support;

use std::cmp::Reverse;

use fastrand::Rng;
use support::{RULES, hard_problem, small_problem, with_units};
use tertium_cnf::{Cnf, Lit, Statistics, Var};
use tertium_dpll::{Branching, Event, Options, Solver, State};

#[derive(Clone, Default)]
struct Node {
    /// The open clauses, with their numbers.
    clauses: Vec<(usize, Vec<Lit>)>,
    /// The numbers of the unit clauses, oldest first.
    units: Vec<usize>,
    trail: Vec<Lit>,
    depth: usize,
}

impl Node {
    fn root(cnf: &Cnf) -> Self {
        let mut root = Self::default();
        for (number, clause) in cnf.clauses().enumerate() {
            let is_first = |&(index, lit): &(usize, &Lit)| !clause[..index].contains(lit);
            if !clause.iter().any(|&lit| clause.contains(&!lit)) {
                root.clauses.push((
                    number,
                    clause.iter().enumerate().filter(is_first).map(|(_, &lit)| lit).collect(),
                ));
            }
        }
        root.update_units();
        root
    }

    fn assign(&mut self, lit: Lit) {
        assert!(self.trail.iter().all(|other| other.var() != lit.var()));
        self.trail.push(lit);
        self.clauses.retain(|(_, clause)| !clause.contains(&lit));
        self.clauses.iter_mut().for_each(|(_, clause)| clause.retain(|&other| other != !lit));
        self.update_units();
    }

    fn update_units(&mut self) {
        let now =
            Vec::from_iter(self.clauses.iter().filter(|(_, c)| c.len() == 1).map(|(n, _)| *n));
        self.units.retain(|number| now.contains(number));
        let new = Vec::from_iter(now.into_iter().filter(|number| !self.units.contains(number)));
        self.units.extend(new);
    }

    fn lengths(&self, lit: Lit) -> impl Iterator<Item = usize> {
        self.clauses.iter().filter(move |(_, clause)| clause.contains(&lit)).map(|(_, c)| c.len())
    }

    fn is_pure(&self, lit: Lit) -> bool {
        self.lengths(lit).count() > 0 && self.lengths(!lit).count() == 0
    }

    fn literals(&self) -> impl Iterator<Item = Lit> {
        self.clauses.iter().flat_map(|(_, clause)| clause).copied()
    }

    fn shortest(&self) -> Option<usize> {
        self.clauses.iter().map(|(_, clause)| clause.len()).min()
    }

    /// What a rule other than `Random` should choose, worked out from nothing.
    fn choice(&self, branching: Branching) -> Lit {
        let weight = |lit| -> usize {
            let lengths = self.lengths(lit);
            match branching {
                Branching::First => 0,
                Branching::Moms => {
                    lengths.filter(|&length| Some(length) == self.shortest()).count()
                }
                Branching::JeroslowWang => lengths.map(|length| 1 << (16 - length)).sum(),
                _ => lengths.count(),
            }
        };
        let key = |var: &Var| {
            let (yes, no) = (weight(var.positive()), weight(var.negative()));
            let score = match branching {
                Branching::Dlis => (yes.max(no), 0),
                Branching::Moms => (yes + no, yes * no),
                _ => (yes + no, 0),
            };
            (score, Reverse(*var))
        };
        let var = self.literals().map(Lit::var).max_by_key(key).unwrap();
        var.lit(weight(var.positive()) >= weight(var.negative()))
    }

    fn assert_is(&self, state: &State) {
        let open = state.open_clauses().map(|number| (number, state.remaining(number).collect()));
        assert_eq!(open.collect::<Vec<(_, Vec<_>)>>(), self.clauses);
        assert_eq!((state.trail(), state.depth()), (&self.trail[..], self.depth));
        assert_eq!(state.open_clause_count(), self.clauses.len());
        assert!(self.clauses.iter().all(|(number, c)| state.remaining_count(*number) == c.len()));
        for lit in (0..2 * state.var_count()).map(Lit::from_index) {
            let lengths = state.occurrences(lit).map(|number| state.remaining_count(number));
            assert!(lengths.eq(self.lengths(lit)));
            assert_eq!(state.occurrence_count(lit), self.lengths(lit).count());
        }
    }
}

fn replay(cnf: &Cnf, assumptions: &[Lit], options: &Options) -> Statistics {
    let mut node = Node::root(&with_units(cnf, assumptions));
    let mut untried: Vec<(Lit, Node)> = Vec::new();
    let mut counted = Statistics::new();
    let mut previous = None;
    let mut solver = Solver::new(cnf, assumptions, options);
    let answer =
        solver.solve_observed(|event, state| {
            match (previous.replace(event), event) {
                (None, Event::Start) => {}
                (Some(Event::Conflict(_)), Event::Refuted) => assert!(untried.is_empty()),
                (Some(Event::Conflict(_)), Event::Backtrack(lit)) => {
                    let first;
                    (first, node) = untried.pop().unwrap();
                    assert_eq!(lit, first);
                }
                (Some(Event::Backtrack(first)), Event::SecondBranch(lit)) => {
                    assert_eq!(lit, !first);
                    node.depth += 1;
                    node.assign(lit);
                }
                (
                    None
                    | Some(
                        Event::Conflict(_)
                        | Event::Backtrack(_)
                        | Event::Satisfied
                        | Event::Refuted,
                    ),
                    _,
                ) => {
                    panic!("{event:?} is out of place")
                }
                (_, Event::Conflict(number)) => {
                    assert!(node.clauses.contains(&(number, Vec::new())));
                    counted.add("conflicts", 1);
                }
                (_, Event::Satisfied) => assert!(node.clauses.is_empty()),
                (_, Event::Unit { lit, clause }) => {
                    assert_eq!((node.shortest(), node.units[0]), (Some(1), clause));
                    assert!(node.clauses.contains(&(clause, vec![lit])));
                    counted.add("propagations", 1);
                    node.assign(lit);
                }
                (_, Event::Pure(lit)) => {
                    assert!(
                        options.pure_literals && node.shortest() > Some(1) && node.is_pure(lit)
                    );
                    counted.add("pure_literals", 1);
                    node.assign(lit);
                }
                (_, Event::Decision(lit)) => {
                    assert!(node.shortest() > Some(1));
                    assert!(
                        !options.pure_literals || !node.literals().any(|lit| node.is_pure(lit))
                    );
                    let is_chosen = |chosen: Lit| {
                        options.first.map_or(chosen, |value| chosen.var().lit(value)) == lit
                    };
                    match options.branching {
                        Branching::Random => assert!(node.literals().any(is_chosen)),
                        rule => assert!(is_chosen(node.choice(rule)), "{rule:?} chose {lit}"),
                    }
                    counted.add("decisions", 1);
                    untried.push((lit, node.clone()));
                    node.depth += 1;
                    node.assign(lit);
                }
                _ => panic!("{event:?} is out of place"),
            }
            node.assert_is(state);
        });
    assert_eq!(previous, Some(answer.model().map_or(Event::Refuted, |_| Event::Satisfied)));
    assert!(solver.statistics().iter().all(|(name, count)| counted.get(name) == count));
    counted
}

#[test]
fn each_step_follows_from_the_one_before() {
    let mut random = Rng::with_seed(7);
    let mut total = Statistics::new();
    for round in 0..1500 {
        let (mut cnf, assumptions) = small_problem(&mut random);
        if round % 5 == 0 {
            cnf = Some(hard_problem(&mut random))
                .filter(|hard| hard.clause_count() < 130)
                .unwrap_or(cnf);
        }
        let mut options = Options::default();
        options.branching = RULES[round % RULES.len()];
        options.first = [None, Some(true), Some(false)][random.usize(..3)];
        (options.pure_literals, options.seed) = (random.bool(), random.u64(..));
        total.extend(replay(&cnf, &assumptions, &options).iter());
    }
    assert!(total.iter().filter(|&(_, count)| count > 300).count() == 4, "{total:?}");
}
