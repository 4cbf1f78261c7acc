//! Keeping the helpers of different files apart.
//!
//! A DIMACS file that names its first variables has helpers after them, which go by their numbers.
//! Two such files use the same numbers for different things.

use std::borrow::Cow;
use std::sync::Arc;

use tertium_cnf::Var;

use crate::problem::{Body, Problem};

/// The different files with helpers that have been met.
#[derive(Clone, Default)]
pub(crate) struct Helpers {
    pub(crate) files: Vec<Arc<Problem>>,
    /// Whether the next file's helpers are matched with those of the first, as when one file is
    /// compared with another.
    pub(crate) match_first: bool,
}

impl Helpers {
    /// What the variables of `file` are called among others: helper 7 is `7` in the first such
    /// file, `7.2` in the second, and so on.
    pub(crate) fn names<'a>(
        &mut self,
        file: &'a Arc<Problem>,
    ) -> impl Fn(Var) -> Cow<'a, str> + use<'a> {
        let (names, shown) = (&file.names, file.names.shown_count());
        let ordinal = if shown < names.var_count() { self.ordinal(file) } else { 0 };
        move |var| match ordinal {
            1.. if var.index() >= shown => format!("{}.{}", names.name(var), ordinal + 1).into(),
            _ => names.name(var),
        }
    }

    fn ordinal(&mut self, file: &Arc<Problem>) -> usize {
        match self.files.iter().position(|known| is_same(known, file)) {
            Some(ordinal) => ordinal,
            None if self.match_first => 0,
            None => {
                self.files.push(Arc::clone(file));
                self.files.len() - 1
            }
        }
    }
}

fn is_same(one: &Problem, other: &Problem) -> bool {
    matches!((&one.body, &other.body),
        (Body::Dimacs { cnf, metadata }, Body::Dimacs { cnf: clauses, metadata: beside })
            if cnf == clauses && metadata.names == beside.names)
}
