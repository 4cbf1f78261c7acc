//! The normal forms that have no helper variables.
//!
//! A CNF is made as the DNF of the negation, with each literal negated again.

use std::sync::Arc;

use tertium_cnf::Lit;
use tertium_logic::{Dag, Method, Options, Term};

use super::Cnf;
use super::conversion::assemble;
use crate::minimize::Minimizer;
use crate::problem::Problem;
use crate::question::Posed;
use crate::terms::{Terms, dag_over, negated};
use crate::{Error, ErrorKind, Formula, Question};

/// The most literals in the text of an NNF or a full form.
const LITERAL_LIMIT: usize = 10_000_000;
/// The default for the most terms that a search for the fewest starts from.
const FIRST_COVER_LIMIT: usize = 100_000;

/// The smallest form that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimal<T> {
    /// It is equivalent to the formula.
    pub form: T,
    /// Whether no form is smaller. It is false if the limits ended the search first, or if the
    /// formula is too large for an exact search.
    pub is_proved: bool,
}

/// Each result is equivalent to the formula together with the assumptions. It keeps all the
/// variables, also those that its text no longer mentions, and has no objective.
impl Question {
    /// The negation normal form, which has only `&`, `|` and negated variables.
    ///
    /// # Errors
    /// Also if it would have more than ten million literals.
    pub fn nnf(&self) -> Result<Formula, Error> {
        let posed = self.pose_as_one()?;
        let (dag, term) = posed.problem.dag();
        let mut dag = dag.into_owned();
        let (term, _) = dag.nnf(term, &posed.options.stop)?;
        if literal_count(&dag, term) > LITERAL_LIMIT {
            let text = format!("the NNF is above the limit of {LITERAL_LIMIT} literals");
            return Err(Error::new(ErrorKind::TooLarge, text));
        }
        Ok(Formula::whole(Problem::of_dag(dag, term, None)))
    }

    /// A disjunctive normal form: an "or" of terms, each an "and" of literals. It comes from
    /// multiplying out, and has no term with all the literals of another.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let formula: tertium::Formula = "(a | b) & (!a | c)".parse()?;
    /// assert_eq!(formula.dnf()?.to_string(), "a & c | !a & b | b & c");
    /// assert_eq!(formula.minimal_dnf()?.form.to_string(), "a & c | !a & b");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if it outgrows [`Limits::max_clauses`](crate::Limits::max_clauses).
    pub fn dnf(&self) -> Result<Formula, Error> {
        let posed = self.pose_as_one()?;
        Ok(as_formula(&posed, &self.distributed(&posed)?))
    }

    /// The canonical DNF, with a term for each row of the truth table in which the formula is true.
    ///
    /// # Errors
    /// Also if it outgrows [`Limits::max_clauses`](crate::Limits::max_clauses), or ten million
    /// literals.
    pub fn full_dnf(&self) -> Result<Formula, Error> {
        let posed = self.pose_as_one()?;
        Ok(as_formula(&posed, &self.rows(&posed, false)?))
    }

    /// The canonical CNF, with a clause for each row in which the formula is false. It fails as
    /// [`Question::full_dnf`] does.
    pub fn full_cnf(&self) -> Result<Cnf, Error> {
        let posed = self.pose_as_one()?;
        Ok(as_cnf(&posed, &self.rows(&posed, true)?))
    }

    /// The DNF with the fewest terms, and among those the fewest literals. That can take very
    /// long. If the limits stop it once it has some DNF, it gives the best so far.
    ///
    /// # Errors
    /// Also if its first DNF outgrows [`Limits::max_clauses`](crate::Limits::max_clauses).
    pub fn minimal_dnf(&self) -> Result<Minimal<Formula>, Error> {
        let posed = self.pose_as_one()?;
        let (terms, is_proved) =
            self.minimizing(&posed, false, |own, first| own.smallest(first))?;
        Ok(Minimal { form: as_formula(&posed, &terms), is_proved })
    }

    /// As [`Question::minimal_dnf`], for a CNF.
    pub fn minimal_cnf(&self) -> Result<Minimal<Cnf>, Error> {
        let posed = self.pose_as_one()?;
        let (terms, is_proved) = self.minimizing(&posed, true, |own, first| own.smallest(first))?;
        Ok(Minimal { form: as_cnf(&posed, &terms), is_proved })
    }

    pub(super) fn distributed(&self, posed: &Posed) -> Result<Terms, Error> {
        use tertium_logic::Error::{TooManyClauses, TooMuchWork};

        let mut options = Options::default();
        (options.method, options.negate) = (Method::Distribute, true);
        (options.max_clauses, options.stop) = (self.max_clauses(), posed.options.stop.clone());
        let (dag, term) = posed.problem.dag();
        let mut terms = match dag.encode(term, &options) {
            Err(TooManyClauses { limit } | TooMuchWork { limit }) => Err(outgrown(false, limit)),
            other => Ok(negated(other?.clauses())),
        }?;
        terms.sort_unstable();
        Ok(terms)
    }

    /// The rows in which the formula, or its negation, is true. They come in the table's order.
    pub(super) fn rows(&self, posed: &Posed, negate: bool) -> Result<Terms, Error> {
        let (mut dag, mut term) = posed.problem.dag();
        if negate {
            term = dag.to_mut().build(|builder| !builder.term(term));
        }
        let mut options = posed.options.clone();
        options.projection = None;
        let mut rows = Terms::new();
        for model in tertium_query::models((&*dag, term), &options)? {
            if rows.len() == self.max_clauses() {
                return Err(outgrown(negate, rows.len()));
            }
            if (rows.len() + 1).saturating_mul(dag.var_count()) > LITERAL_LIMIT {
                let text = format!("the full form is above the limit of {LITERAL_LIMIT} literals");
                return Err(Error::new(ErrorKind::TooLarge, text));
            }
            let model = model?;
            rows.push(posed.names().vars().map(|var| var.lit(model.value(var))).collect());
        }
        let values = |row| <[Lit]>::iter(row).map(|lit| lit.is_positive());
        let mut sorted = Vec::from_iter(rows.iter().map(Vec::as_slice));
        sorted.sort_unstable_by(|one, other| values(one).cmp(values(other)));
        Ok(sorted.into_iter().map(<[Lit]>::to_vec).collect())
    }

    /// Hands `work` a first cover of the formula, or of its negation.
    pub(super) fn minimizing<T>(
        &self,
        posed: &Posed,
        negate: bool,
        work: impl FnOnce(&Minimizer<'_>, Terms) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (dag, term) = posed.problem.dag();
        let minimizer = Minimizer { dag: &dag, term, negate, stop: &posed.options.stop };
        let limit = self.limits.max_clauses.unwrap_or(FIRST_COVER_LIMIT);
        work(&minimizer, minimizer.first_cover(limit)?.ok_or_else(|| outgrown(negate, limit))?)
    }

    fn max_clauses(&self) -> usize {
        self.limits.max_clauses.unwrap_or(Options::default().max_clauses)
    }
}

fn outgrown(is_cnf: bool, limit: usize) -> Error {
    let (form, parts) = if is_cnf { ("CNF", "clauses") } else { ("DNF", "terms") };
    let text = format!("the {form} outgrew what a limit of {limit} {parts} allows");
    Error::with_help(ErrorKind::TooLarge, text, "raise `--max-clauses`")
}

/// In its text, where each use of a subformula is written out.
fn literal_count(dag: &Dag, root: Term) -> usize {
    let mut counts = vec![0_usize; root.index() + 1];
    for term in dag.subterms(root) {
        let parts = dag.operands(term).map(|operand| counts[operand.index()]);
        counts[term.index()] = parts.fold(0, usize::saturating_add).max(1);
    }
    counts[root.index()]
}

fn as_formula(posed: &Posed, terms: &Terms) -> Formula {
    let names = posed.names();
    let (mut dag, variables) = dag_over(names.vars().map(|var| names.name(var)));
    let term = dag.build(|builder| {
        let literal = |lit: &Lit| {
            let variable = builder.term(variables[lit.var().index()]);
            if lit.is_positive() { variable } else { !variable }
        };
        builder.any(terms.iter().map(|term| builder.all(term.iter().map(literal))))
    });
    Formula::whole(Problem::of_dag(dag, term, None))
}

/// `terms` are those of the negation.
fn as_cnf(posed: &Posed, terms: &Terms) -> Cnf {
    let mut clauses = tertium_cnf::Cnf::from_iter(negated(terms));
    clauses.declare_vars(posed.names().var_count());
    Cnf { omits_unused: true, ..assemble(posed, &Arc::new(clauses)) }
}
