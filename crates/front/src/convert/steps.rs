//! How a formula comes to a normal form, as text for people.

use tertium_cnf::Lit;

use super::conversion::{lines, titled};
use crate::minimize::all_primes;
use crate::question::Posed;
use crate::terms::Terms;
use crate::{Error, Method, Question};

/// A step shows no more terms than this, and a term no more literals.
const MOST_SHOWN: usize = 100;

/// A normal form, named after the method of [`Question`] that makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// [`Question::cnf`]. A [`Method`] converts into this.
    Cnf(Method),
    /// [`Question::nnf`].
    Nnf,
    /// [`Question::dnf`].
    Dnf,
    /// [`Question::full_cnf`].
    FullCnf,
    /// [`Question::full_dnf`].
    FullDnf,
    /// [`Question::minimal_cnf`].
    MinimalCnf,
    /// [`Question::minimal_dnf`].
    MinimalDnf,
}

impl From<Method> for Form {
    fn from(method: Method) -> Self {
        Self::Cnf(method)
    }
}

impl Question {
    /// How the formula comes to a normal form, as lines of text: each rewrite, helper, row of the
    /// truth table or prime implicant. What is large is abridged.
    pub fn steps(&self, form: impl Into<Form>) -> Result<Vec<String>, Error> {
        let form = form.into();
        if let Form::Cnf(method) = form {
            return self.cnf_steps(method);
        }
        let posed = self.pose_as_one()?;
        let (dag, term) = posed.problem.dag();
        let shown =
            Shown { posed: &posed, is_cnf: matches!(form, Form::FullCnf | Form::MinimalCnf) };
        let rewrites = || dag.clone().into_owned().nnf(term, &posed.options.stop);
        let formula = || titled("formula", vec![format!("{:.1000}", dag.display(term))]);
        Ok(match form {
            Form::Dnf => {
                let terms = shown.list(&self.distributed(&posed)?, |_| String::new());
                [lines(rewrites()?.1), titled("distributed ∧ over ∨, and simplified", terms)]
                    .concat()
            }
            Form::FullCnf | Form::FullDnf => {
                [formula(), shown.rows(&self.rows(&posed, shown.is_cnf)?)].concat()
            }
            Form::MinimalCnf | Form::MinimalDnf => {
                let first = self.minimizing(&posed, shown.is_cnf, |_, first| Ok(first))?;
                [formula(), shown.primes(&first)].concat()
            }
            Form::Nnf | Form::Cnf(_) => lines(rewrites()?.1),
        })
    }
}

struct Shown<'a> {
    posed: &'a Posed,
    /// Whether the terms are those of the negation, and are shown as clauses.
    is_cnf: bool,
}

impl Shown<'_> {
    fn rows(&self, rows: &Terms) -> Vec<String> {
        let title = match self.is_cnf {
            true => "a clause against each row of the truth table in which it is false",
            false => "a term for each row of the truth table in which it is true",
        };
        let digit = |lit: &Lit| if lit.is_positive() { '1' } else { '0' };
        let digits = |row: &[Lit]| String::from_iter(row.iter().take(MOST_SHOWN).map(digit)) + ": ";
        titled(title, self.list(rows, digits))
    }

    fn primes(&self, first: &Terms) -> Vec<String> {
        let (form, primes, last) = match self.is_cnf {
            true => ("CNF", "prime implicates", "imply"),
            false => ("DNF", "prime implicants", "cover"),
        };
        let all = match all_primes(first, MOST_SHOWN) {
            Some(all) => self.list(&all, |_| String::new()),
            None => vec!["too many to list".to_owned()],
        };
        [
            titled(format!("a first {form}"), self.list(first, |_| String::new())),
            titled(primes, all),
            titled(
                format!("the result is the fewest of those that {last} the formula"),
                Vec::new(),
            ),
        ]
        .concat()
    }

    /// A line for each term, after its `label`.
    fn list(&self, terms: &Terms, label: impl Fn(&[Lit]) -> String) -> Vec<String> {
        let line = |term: &Vec<Lit>| {
            let literal = |&lit: &Lit| {
                let sign = if lit.is_positive() == self.is_cnf { "!" } else { "" };
                format!("{sign}{}", self.posed.names().typed(lit.var()))
            };
            let mut words = Vec::from_iter(term.iter().take(MOST_SHOWN).map(literal));
            words.extend((term.len() > MOST_SHOWN).then(|| "…".to_owned()));
            words.extend(term.is_empty().then(|| (!self.is_cnf).to_string()));
            label(term) + &words.join(if self.is_cnf { " | " } else { " & " })
        };
        let mut lines = Vec::from_iter(terms.iter().take(MOST_SHOWN).map(line));
        match terms.len() {
            0 => lines.push("none".to_owned()),
            1..=MOST_SHOWN => {}
            count => lines.push(format!("… {count} in all")),
        }
        lines
    }
}
