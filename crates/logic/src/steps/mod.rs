//! A conversion to CNF, told step by step.

mod definitions;
mod rewrite;

use tertium_cnf::Cnf;

use crate::dag::Id;
use crate::encode::Journal;
use crate::pace::Pace;
use crate::write::Spellings;
use crate::{Dag, Error, Kind, Method, Notation, Options, Term};
use rewrite::Rewrite;

/// A step shows no more constraints, clauses or definitions than this.
const MOST_SHOWN: usize = 100;
/// A clause or definition shows no more literals than this.
const MOST_LITERALS: usize = 100;

/// One step of a conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done: the name of a rewrite, or a definition. It is one line.
    pub title: String,
    /// The result: formulas that all hold, one a line. What is too long ends in `…`.
    pub lines: Vec<String>,
}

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

fn abridge_lines(all: impl ExactSizeIterator<Item = String>, unit: &str) -> Vec<String> {
    let total = all.len();
    let mut lines: Vec<String> = all.take(MOST_SHOWN).collect();
    if total > MOST_SHOWN {
        lines.push(format!("… {total} {unit} in all"));
    }
    lines
}

fn show_clauses(
    cnf: &Cnf,
    range: std::ops::Range<usize>,
    spellings: &Spellings<'_>,
) -> Vec<String> {
    if range.is_empty() {
        return vec!["true".into()];
    }
    let show = |index| {
        let (clause, mut line) = (cnf.clause(index), String::new());
        spellings.push_clause(&clause[..clause.len().min(MOST_LITERALS)], &mut line);
        if clause.len() > MOST_LITERALS {
            line.insert_str(line.len() - 1, " | …");
        }
        line
    };
    abridge_lines(range.map(show), "clauses")
}
