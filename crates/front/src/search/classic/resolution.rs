//! A resolution proof for people, from the steps of conflict analysis.

use std::io::{BufWriter, Write};

use rustc_hash::FxHashMap;
use tertium_cnf::{Lit, Stop, Var};
use tertium_dpll::Event;
use unicode_width::UnicodeWidthStr;

use crate::names::Names;
use crate::{Error, ErrorKind};

/// Reasons are aligned after clauses up to this long.
const WIDEST_ALIGNED: usize = 48;

/// For each conflict: its clause, and the clauses that were resolved with it, each on a variable.
#[derive(Default)]
pub(in crate::search) struct Derivation(Vec<(usize, Vec<(Var, usize)>)>);

/// What a proof starts from.
pub(in crate::search) struct Premises<'a> {
    pub(in crate::search) names: &'a Names,
    pub(in crate::search) cnf: &'a tertium_cnf::Cnf,
    pub(in crate::search) assumptions: &'a [Lit],
    /// What the helpers mean, such as `_t4 <-> (a & b)`.
    pub(in crate::search) definitions: Vec<String>,
}

enum Reason {
    Input,
    Assumed,
    /// Two earlier lines.
    Resolved(usize, usize, Var),
}

#[derive(Default)]
struct Lines {
    all: Vec<(Vec<Lit>, Reason)>,
    /// The line of each clause of the search that has one.
    places: FxHashMap<usize, usize>,
}

impl Derivation {
    pub(super) fn record(&mut self, event: Event) {
        match (event, self.0.last_mut()) {
            (Event::Conflict(clause), _) => self.0.push((clause, Vec::new())),
            (Event::Resolve { pivot, clause }, Some((_, steps))) => {
                steps.push((pivot.var(), clause))
            }
            _ => {}
        }
    }

    /// Writes the lines that the last conflict rests on. Each is worked out anew from its two
    /// parents, so a faulty search cannot give a wrong proof.
    pub(in crate::search) fn write(
        &self,
        premises: &Premises<'_>,
        stop: &Stop,
        output: impl Write,
    ) -> Result<(), Error> {
        let lines = self.lines(premises, stop)?.all;
        if lines.last().is_none_or(|(clause, _)| !clause.is_empty()) {
            return Err(faulty());
        }
        let Premises { names, definitions, .. } = premises;
        let text = |clause: &[Lit]| match clause {
            [] => "false".to_owned(),
            _ => Vec::from_iter(clause.iter().map(|&lit| names.literal(lit))).join(" | "),
        };
        let widths = lines.iter().map(|(clause, _)| text(clause).width());
        let width = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
        let digits = lines.len().to_string().len();

        let mut output = BufWriter::new(output);
        definitions.iter().try_for_each(|definition| writeln!(output, "# {definition}"))?;
        for (number, (clause, reason)) in (1..).zip(&lines) {
            let reason = match *reason {
                Reason::Input => "input".to_owned(),
                Reason::Assumed => "assumed".to_owned(),
                Reason::Resolved(one, other, var) => {
                    format!("resolve {} and {} on {}", one + 1, other + 1, names.typed(var))
                }
            };
            let text = text(clause);
            let padding = " ".repeat(width.saturating_sub(text.width()));
            writeln!(output, "{number:digits$}. {text}{padding}   {reason}")?;
        }
        Ok(output.flush()?)
    }

    fn lines(&self, premises: &Premises<'_>, stop: &Stop) -> Result<Lines, Error> {
        let Premises { cnf, assumptions, .. } = premises;
        let first_learned = cnf.clause_count() + assumptions.len();
        let mut is_needed = vec![false; first_learned + self.0.len()];
        *is_needed.last_mut().ok_or_else(faulty)? = true;
        for (index, (start, steps)) in self.0.iter().enumerate().rev() {
            if is_needed[first_learned + index] {
                is_needed[*start] = true;
                steps.iter().for_each(|&(_, clause)| is_needed[clause] = true);
            }
        }

        let mut lines = Lines::default();
        for number in (0..is_needed.len()).filter(|&number| is_needed[number]) {
            Error::if_raised(stop)?;
            let line =
                match (number.checked_sub(first_learned), number.checked_sub(cnf.clause_count())) {
                    (Some(index), _) => {
                        let (start, steps) = &self.0[index];
                        let first = lines.places[start];
                        steps.iter().try_fold(first, |line, &(var, clause)| {
                            lines.resolve(line, clause, var)
                        })?
                    }
                    (None, Some(index)) => lines.push(vec![assumptions[index]], Reason::Assumed),
                    (None, None) => lines.push(cnf.clause(number).to_vec(), Reason::Input),
                };
            lines.places.insert(number, line);
        }
        Ok(lines)
    }
}

impl Lines {
    fn push(&mut self, mut clause: Vec<Lit>, reason: Reason) -> usize {
        clause.sort_unstable();
        clause.dedup();
        self.all.push((clause, reason));
        self.all.len() - 1
    }

    fn resolve(&mut self, line: usize, clause: usize, var: Var) -> Result<usize, Error> {
        let other = self.places[&clause];
        let [own, theirs] = [line, other].map(|line| &self.all[line].0);
        let pivot = *own.iter().find(|lit| lit.var() == var).ok_or_else(faulty)?;
        if !theirs.contains(&!pivot) {
            return Err(faulty());
        }
        let own = own.iter().filter(|&&lit| lit != pivot);
        let resolvent = own.chain(theirs.iter().filter(|&&lit| lit != !pivot)).copied().collect();
        Ok(self.push(resolvent, Reason::Resolved(line.min(other), line.max(other), var)))
    }
}

fn faulty() -> Error {
    let text = "an internal error: a resolution proof failed its check; please report it";
    Error::new(ErrorKind::Internal, text)
}
