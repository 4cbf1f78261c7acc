//! Conversions to CNF and to NNF, told step by step.

mod definitions;
mod rewrite;
mod step;
mod threshold;

pub use step::Step;

use tertium_cnf::Stop;

use crate::dag::Id;
use crate::encode::Journal;
use crate::pace::Pace;
use crate::write::Spellings;
use crate::{Dag, Error, Kind, Method, Notation, Options, Term};
use rewrite::Rewrite;
use step::{MOST_SHOWN, abridge_lines, show_clauses};

impl Dag {
    /// How [`Dag::encode`] comes to its clauses: the formula after each rewrite if it distributes,
    /// or else each definition with its clauses. Large formulas are abridged.
    ///
    /// # Errors
    /// Those of [`Dag::encode`].
    pub fn steps(&self, term: Term, options: &Options) -> Result<Vec<Step>, Error> {
        let mut journal = Journal { capacity: MOST_SHOWN, records: Vec::new() };
        let cnf = self.encode_into(term, options, &mut journal)?;
        let spellings = Spellings::new(self.var_count(), Notation::Formula, |var| self.name(var));
        let mut steps = vec![self.show("formula", self.id(term))];

        if options.negate {
            let negation = format!("!({})", self.abridge(self.id(term)));
            steps.push(Step { title: "negated".into(), lines: vec![negation] });
        }
        if options.method == Method::Distribute {
            let (mut dag, root) = (self.clone(), self.id(term));
            let root = if options.negate { dag.nodes.not(root) } else { root };
            let rewrites = Rewrite::IN_ORDER.into_iter().filter(|&next| next != Rewrite::Sums);
            dag.rewrite(root, rewrites, &options.stop, &mut steps)?;
            let lines = show_clauses(&cnf, 0..cnf.clause_count(), &spellings);
            steps.push(Step { title: "distributed ∨ over ∧, and simplified".into(), lines });
        } else {
            steps.extend(definitions::show(&journal.records, &cnf, &spellings));
        }
        Ok(steps)
    }

    /// Adds the formula's negation normal form, and gives it with the steps that led there. That
    /// form has only `&`, `|` and negated variables. Its text can be exponentially longer than its
    /// part of the DAG. In the steps, large formulas are abridged.
    ///
    /// # Errors
    /// If it is stopped, or a sum has too many cases to spell out.
    pub fn nnf(&mut self, term: Term, stop: &Stop) -> Result<(Term, Vec<Step>), Error> {
        let mut steps = vec![self.show("formula", self.id(term))];
        let root = self.rewrite(self.id(term), Rewrite::IN_ORDER.into_iter(), stop, &mut steps)?;
        Ok((self.owner.term(root), steps))
    }

    fn rewrite(
        &mut self,
        mut root: Id,
        rewrites: impl Iterator<Item = Rewrite>,
        stop: &Stop,
        steps: &mut Vec<Step>,
    ) -> Result<Id, Error> {
        let mut pace = Pace::new(stop);
        for rewrite in rewrites {
            let before = root;
            root = rewrite.apply(&mut self.nodes, root, &mut pace)?;
            if root != before || rewrite.is_always_shown() {
                steps.push(self.show(rewrite.title(), root));
            }
        }
        Ok(root)
    }

    /// A short formula on one line, and a long conjunction with one conjunct a line.
    fn show(&self, title: &str, root: Id) -> Step {
        const LONGEST_UNBROKEN: usize = 90;
        let whole = self.abridge(root);
        if whole.len() <= LONGEST_UNBROKEN || self.nodes.kind(root) != Kind::And {
            return Step { title: title.into(), lines: vec![whole] };
        }
        let conjuncts = self.nodes.operands(root);
        let lines = abridge_lines(conjuncts.map(|conjunct| self.abridge(conjunct)), "constraints");
        Step { title: title.into(), lines }
    }
}
