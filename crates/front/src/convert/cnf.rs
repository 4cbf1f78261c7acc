//! Clauses with names, and how they are written.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use tertium_cnf::{Lit, Stop, Var};
use tertium_dimacs::Writer;
use tertium_logic::{Dag, Notation};

use crate::names::sorted;
use crate::objective::Costs;
use crate::problem::Problem;
use crate::{Error, ErrorKind, Format, Formula, Variable};

/// A formula in conjunctive normal form: clauses that must all hold, each a list of literals of
/// which one must be true. It prints as DIMACS.
///
/// ```
/// # use tertium_front as tertium;
/// use tertium::{Formula, Method};
///
/// let cnf = "a | b & c".parse::<Formula>()?.cnf(Method::Distribute)?;
/// assert_eq!(cnf.clauses().collect::<Vec<_>>(), [[1, 2], [1, 3]]);
/// assert_eq!(cnf.to_string(), "c 1 a\nc 2 b\nc 3 c\np cnf 3 2\n1 2 0\n1 3 0\n");
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone)]
pub struct Cnf {
    pub(super) origin: Arc<Problem>,
    pub(super) clauses: Arc<tertium_cnf::Cnf>,
    pub(super) cubes: Option<Vec<Vec<Lit>>>,
    pub(super) comments: Vec<String>,
    /// Whether the weights and the multiplier of its origin hold for it. They are made for the
    /// origin's models, and not for those of its negation.
    pub(super) is_weighted: bool,
    /// If so, text with names does not declare the variables that are in no clause.
    pub(super) omits_unused: bool,
}

impl Cnf {
    /// Each clause, in DIMACS numbers.
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = Vec<i32>> {
        self.clauses.clauses().map(numbers)
    }

    /// Each cube of a [`split`](crate::Question::split), in DIMACS numbers.
    pub fn cubes(&self) -> impl ExactSizeIterator<Item = Vec<i32>> {
        self.cubes.as_deref().unwrap_or_default().iter().map(|cube| numbers(cube))
    }

    /// How many variables it has, helpers included.
    pub fn var_count(&self) -> usize {
        self.clauses.var_count()
    }

    /// The formula's own variables, which have the first numbers.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable<'_>> {
        self.origin.names.variables(self.origin.names.var_count())
    }

    /// It as a formula over its variables. A helper is called `_t` and its number, with more `_` in
    /// front if a variable has that name.
    pub fn to_formula(&self) -> Formula {
        let (names, mut dag) = (&self.origin.names, Dag::new());
        let term = dag.add_cnf(&self.clauses, |var| {
            if var.index() < names.var_count() { names.name(var) } else { names.helper(var).into() }
        });
        Formula::whole(Problem::of_dag(dag, term, None))
    }

    /// Is written with these lines as comments at its top.
    #[must_use]
    pub fn with_comments(self, comments: Vec<String>) -> Self {
        Self { comments, ..self }
    }

    /// Writes it so that it reads back with the same meaning. Only DIMACS holds a projection,
    /// weights and a multiplier; with cubes it is iCNF. Only WCNF holds an objective. `output` needs
    /// no buffer of its own.
    ///
    /// # Errors
    /// If `output` fails, if it has cubes and the format is not DIMACS, and for OPB.
    pub fn write(&self, format: Format, output: impl Write) -> Result<(), Error> {
        Ok(match format {
            Format::Dimacs => self.write_dimacs(output),
            _ if self.cubes.is_some() => {
                return Err(Error::new(ErrorKind::Usage, "only DIMACS can hold cubes"));
            }
            Format::Opb => {
                return Err(Error::new(ErrorKind::Usage, "OPB is only read, not written"));
            }
            Format::Wcnf => {
                let (origin, first_free) = (&self.origin, self.clauses.var_count());
                let dag = origin.own_dag();
                let costs =
                    origin.goal.as_ref().map(|goal| Costs::of(goal, dag, first_free, &Stop::new()));
                self.write_wcnf(&costs.transpose()?.unwrap_or_default(), output)
            }
            Format::Formula => self.write_named(Notation::Formula, output),
            Format::Clauses => self.write_named(Notation::Clauses, output),
        }?)
    }

    fn write_dimacs(&self, output: impl Write) -> io::Result<()> {
        let mut writer = Writer::new(output);
        let weights = self.origin.metadata().filter(|_| self.is_weighted).map(|file| &file.weights);
        weights.iter().try_for_each(|weights| writer.weights_kind(weights))?;
        self.write_comments(&mut writer)?;
        let projection = self.origin.metadata().and_then(|file| file.projection.as_ref());
        projection.iter().try_for_each(|vars| writer.projection(vars))?;
        match &self.cubes {
            Some(cubes) => writer.icnf(&self.clauses, cubes)?,
            None => writer.cnf(&self.clauses)?,
        }
        weights.iter().try_for_each(|weights| writer.weights(weights))?;
        writer.finish().map(drop)
    }

    fn write_wcnf(&self, costs: &Costs, output: impl Write) -> io::Result<()> {
        let mut writer = Writer::new(output);
        if costs.base != 0 || costs.is_maximized {
            let sign = if costs.is_maximized { "minus" } else { "plus" };
            writer.comment(&format!("the objective is {} {sign} the cost", costs.base))?;
        }
        self.write_comments(&mut writer)?;
        let hard = self.clauses.clauses().chain(costs.definitions.clauses());
        hard.clone().try_for_each(|clause| writer.weighted_clause(None, clause))?;
        // With no header, only a clause can declare the last variable. One hard clause also tells
        // the format from DIMACS.
        let last = Var::new(self.clauses.var_count().saturating_sub(1));
        let is_declared =
            hard.clone().chain(costs.soft.clauses.clauses()).flatten().any(|lit| lit.var() >= last);
        if !is_declared && self.clauses.var_count() > 0 || hard.count() == 0 {
            writer.weighted_clause(None, &[last.positive(), last.negative()])?;
        }
        let mut soft = costs.soft.clauses.clauses().zip(&costs.soft.weights);
        soft.try_for_each(|(clause, &weight)| writer.weighted_clause(Some(weight), clause))?;
        writer.finish().map(drop)
    }

    /// Its comments, and the names of its variables.
    fn write_comments(&self, writer: &mut Writer<impl Write>) -> io::Result<()> {
        let names = &self.origin.names;
        self.comments.iter().try_for_each(|line| writer.comment(line))?;
        match self.origin.metadata() {
            None if names.are_numbers() => {}
            None => names.vars().try_for_each(|var| writer.name(var, &names.name(var)))?,
            Some(file) => {
                for (var, name) in &file.names {
                    match file.helpers.binary_search(var) {
                        Ok(_) => writer.helper_name(*var, name)?,
                        Err(_) => writer.name(*var, name)?,
                    }
                }
            }
        }
        Ok(())
    }

    fn write_named(&self, notation: Notation, output: impl Write) -> io::Result<()> {
        let mut output = BufWriter::new(output);
        for line in &self.comments {
            writeln!(output, "# {}", line.replace(char::is_control, " "))?;
        }
        let mut spelled: Vec<_> = self.variables().map(Variable::name).collect();
        let mut clauses = Cow::Borrowed(&*self.clauses);
        if self.omits_unused {
            let used = sorted(clauses.clauses().flatten().map(|lit| lit.var()).collect());
            let place = |lit: &Lit| used.partition_point(|&var| var < lit.var());
            let renumber = |lit: &Lit| Var::new(place(lit)).lit(lit.is_positive());
            let dense = clauses.clauses().map(|clause| Vec::from_iter(clause.iter().map(renumber)));
            clauses = Cow::Owned(dense.collect());
            spelled = used.iter().map(|&var| self.origin.names.name(var)).collect();
        }
        let name = |var: Var| spelled.get(var.index()).map(|name| &**name);
        tertium_logic::write_cnf(&mut output, &clauses, notation, name)?;
        output.flush()
    }
}

fn numbers(literals: &[Lit]) -> Vec<i32> {
    literals.iter().map(|lit| lit.to_dimacs()).collect()
}

impl fmt::Display for Cnf {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.write_dimacs(&mut text).map_err(|_| fmt::Error)?;
        formatter.write_str(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Debug for Cnf {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "Cnf({} clauses over {} variables)",
            self.clauses().len(),
            self.var_count()
        )
    }
}
