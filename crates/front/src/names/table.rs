//! The name of each variable, and the variable of each name.

use std::borrow::Cow;
use std::sync::Arc;

use tertium_cnf::{Lit, Var};
use tertium_logic::{Dag, quote};

use super::selection::Selection;

/// The distinct names of a DIMACS file, if they are in use.
#[derive(Default)]
pub(crate) struct NameTable {
    /// Ordered by variable.
    entries: Vec<(Var, String)>,
    /// Its variables are the entries, so that names compare and are typed as in a formula.
    dag: Dag,
    /// Whether the names are those of the first variables, with no gap, as `cnf` writes them.
    is_prefix: bool,
    /// The variables that the file marks as helpers, in order.
    marked: Vec<Var>,
}

impl NameTable {
    /// Keeps the first use of each name, and gives the first entry that was dropped.
    pub(crate) fn new<'a>(
        all: &'a [(Var, String)],
        marked: &[Var],
    ) -> (Self, Option<&'a (Var, String)>) {
        let (mut table, mut repeated) = (Self { marked: marked.to_vec(), ..Self::default() }, None);
        for entry in all {
            table.dag.build(|builder| builder.var(&entry.1));
            if table.dag.var_count() > table.entries.len() {
                table.entries.push(entry.clone());
            } else {
                repeated = repeated.or(Some(entry));
            }
        }
        // A file that names nothing but helpers does not say that the rest are helpers too.
        table.is_prefix = marked.len() < all.len()
            && !are_remarks(all)
            && repeated.is_none()
            && all.last().is_some_and(|(var, _)| var.index() + 1 == all.len());
        (table, repeated)
    }

    pub(super) fn parse_literals(&self, list: &str) -> Result<Vec<Lit>, tertium_logic::Error> {
        let renumber = |lit: Lit| self.entries[lit.var().index()].0.lit(lit.is_positive());
        Ok(self.dag.parse_literals(list)?.into_iter().map(renumber).collect())
    }
}

/// Whether these are likely comments that only look like names: a lone phrase, as in
/// `c 1 solution exists`, or clauses that were commented out. Taking all other variables for helpers
/// would then make a count wrong.
fn are_remarks(names: &[(Var, String)]) -> bool {
    let is_clause = |name: &str| name.ends_with(" 0") && !name.contains(char::is_alphabetic);
    matches!(names, [(_, only)] if only.contains(char::is_whitespace))
        || names.iter().all(|(_, name)| is_clause(name))
}

/// Gives every variable a name of its own, helpers too.
#[derive(Clone)]
pub(crate) enum Names {
    Formula(Arc<Dag>),
    Dimacs { var_count: usize, table: Arc<NameTable> },
}

impl Names {
    /// A hint at the name that `name` may be a slip for.
    pub(crate) fn suggest(&self, name: &str) -> Option<String> {
        match self {
            Self::Formula(dag) => dag.suggest(name),
            Self::Dimacs { table, .. } => table.dag.suggest(name),
        }
    }

    /// How many variables are the user's. Helpers come after them.
    pub(crate) fn var_count(&self) -> usize {
        match self {
            Self::Formula(dag) => dag.var_count(),
            Self::Dimacs { var_count, .. } => *var_count,
        }
    }

    /// The variables that a model shows. Where a file names its first variables, the rest count as
    /// helpers, and so do those that it marks.
    pub(crate) fn shown(&self) -> Selection {
        match self {
            Self::Dimacs { table, .. } if !table.marked.is_empty() => {
                Selection::Listed(self.vars().filter(|&var| !self.is_helper(var)).collect())
            }
            Self::Dimacs { var_count, table } if table.is_prefix => {
                Selection::First(table.entries.len().min(*var_count))
            }
            _ => Selection::First(self.var_count()),
        }
    }

    /// Whether [`Names::shown`] leaves out this variable of the user's.
    pub(crate) fn is_helper(&self, var: Var) -> bool {
        let Self::Dimacs { table, .. } = self else { return false };
        table.is_prefix && var.index() >= table.entries.len()
            || table.marked.binary_search(&var).is_ok()
    }

    pub(crate) fn has_helpers(&self) -> bool {
        let Self::Dimacs { var_count, table } = self else { return false };
        table.is_prefix && table.entries.len() < *var_count || !table.marked.is_empty()
    }

    /// The user's variables.
    pub(crate) fn vars(&self) -> impl ExactSizeIterator<Item = Var> + Clone + use<> {
        (0..self.var_count()).map(Var::new)
    }

    /// Whether answers are in DIMACS numbers.
    pub(crate) fn are_numbers(&self) -> bool {
        matches!(&self, Self::Dimacs { table, .. } if table.entries.is_empty())
    }

    /// The bare name, as for a JSON key. With none, it is the number: `7`, or `_7` for a helper.
    pub(crate) fn name(&self, var: Var) -> Cow<'_, str> {
        if let Some(name) = self.given(var) {
            return name.into();
        }
        let mut name = match self {
            Self::Formula(_) => format!("_{var}"),
            Self::Dimacs { .. } => var.to_string(),
        };
        while self.is_taken(&name) {
            name.insert(0, '_');
        }
        name.into()
    }

    /// What the text of a CNF calls a helper: `_t7`.
    pub(crate) fn helper(&self, var: Var) -> String {
        let mut name = format!("_t{var}");
        while self.is_taken(&name) {
            name.insert(0, '_');
        }
        name
    }

    /// The name as the user would type it, in quotes if it needs them. Control characters, which
    /// a terminal would obey, are escaped.
    pub(crate) fn typed(&self, var: Var) -> Cow<'_, str> {
        let typed = match self.given(var) {
            Some(name) => quote(name),
            None if matches!(self, Self::Formula(_)) => self.helper(var).into(),
            None => self.name(var),
        };
        let is_code = |c: char| c.is_control() && c != '\t';
        if !typed.contains(is_code) {
            return typed;
        }
        let escape = |c: char| if is_code(c) { c.escape_unicode().to_string() } else { c.into() };
        typed.chars().map(escape).collect::<String>().into()
    }

    /// `!rain`, or `-7`.
    pub(crate) fn literal(&self, lit: Lit) -> String {
        let sign = match (lit.is_positive(), self.are_numbers()) {
            (true, _) => "",
            (false, true) => "-",
            (false, false) => "!",
        };
        format!("{sign}{}", self.typed(lit.var()))
    }

    /// The literals of a list such as `a !b`, if all of them are of named variables.
    pub(crate) fn parse_named(&self, list: &str) -> Option<Vec<Lit>> {
        match self {
            Self::Formula(dag) => dag.parse_literals(list).ok(),
            Self::Dimacs { .. } if self.are_numbers() => None,
            Self::Dimacs { table, .. } => table.parse_literals(list).ok(),
        }
    }

    /// The inverse of [`Names::name`], for the user's variables.
    pub(crate) fn find(&self, name: &str) -> Option<Var> {
        let (var_count, table) = match self {
            Self::Formula(dag) => return dag.var(name),
            Self::Dimacs { var_count, table } => (*var_count, table),
        };
        if let Some(entry) = table.dag.var(name) {
            return Some(table.entries[entry.index()].0).filter(|var| var.index() < var_count);
        }
        let index = name.trim_start_matches('_').parse::<usize>().ok()?.checked_sub(1)?;
        (index < var_count).then(|| Var::new(index)).filter(|&var| self.name(var) == name)
    }

    /// Whether it goes by more than its number.
    pub(crate) fn has_name(&self, var: Var) -> bool {
        self.given(var).is_some()
    }

    pub(super) fn given(&self, var: Var) -> Option<&str> {
        match self {
            Self::Formula(dag) => dag.name(var),
            Self::Dimacs { table, .. } => {
                let index = table.entries.binary_search_by_key(&var, |&(known, _)| known).ok()?;
                Some(&table.entries[index].1)
            }
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        match self {
            Self::Formula(dag) => dag.var(name).is_some(),
            Self::Dimacs { table, .. } => table.dag.var(name).is_some(),
        }
    }
}
