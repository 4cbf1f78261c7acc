//! One step, and how much of it is shown.

use tertium_cnf::Cnf;

use crate::write::Spellings;

/// A step shows no more constraints, clauses or definitions than this.
pub(super) const MOST_SHOWN: usize = 100;
/// A clause or definition shows no more literals than this.
pub(super) const MOST_LITERALS: usize = 100;

/// One step of a conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done: the name of a rewrite, or a definition. It is one line.
    pub title: String,
    /// The result: formulas that all hold, one a line. What is too long ends in `…`.
    pub lines: Vec<String>,
}

pub(super) fn abridge_lines(all: impl ExactSizeIterator<Item = String>, unit: &str) -> Vec<String> {
    let total = all.len();
    let mut lines: Vec<String> = all.take(MOST_SHOWN).collect();
    if total > MOST_SHOWN {
        lines.push(format!("… {total} {unit} in all"));
    }
    lines
}

pub(super) fn show_clauses(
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
