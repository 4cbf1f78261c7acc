//! A conversion to CNF, told step by step.

mod definitions;
mod rewrite;
mod step;

pub use step::Step;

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
            self.show_rewrites(self.id(term), options, &mut steps)?;
            let lines = show_clauses(&cnf, 0..cnf.clause_count(), &spellings);
            steps.push(Step { title: "distributed ∨ over ∧, and simplified".into(), lines });
        } else {
            steps.extend(definitions::show(&journal.records, &cnf, &spellings));
        }
        Ok(steps)
    }

    fn show_rewrites(
        &self,
        root: Id,
        options: &Options,
        steps: &mut Vec<Step>,
    ) -> Result<(), Error> {
        let mut pace = Pace::new(&options.stop);
        let mut dag = self.clone();
        let mut root = if options.negate { dag.nodes.not(root) } else { root };
        for rewrite in Rewrite::IN_ORDER {
            let before = root;
            root = rewrite.apply(&mut dag.nodes, root, &mut pace)?;
            if root != before || rewrite.is_always_shown() {
                steps.push(dag.show(rewrite.title(), root));
            }
        }
        Ok(())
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
