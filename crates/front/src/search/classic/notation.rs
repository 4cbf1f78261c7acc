//! Literals and clauses as textbooks write them: `(a + ~b)(b + c)`.

use tertium_cnf::Lit;

use crate::names::Names;

#[derive(Clone, Copy)]
pub(super) struct Notation<'a> {
    pub(super) names: &'a Names,
    /// A list is abridged once it is this many characters long.
    pub(super) width: usize,
}

impl Notation<'_> {
    /// `a`, or `~a`.
    pub(super) fn literal(self, lit: Lit) -> String {
        let name = self.names.typed(lit.var());
        if lit.is_positive() { name.into() } else { format!("~{name}") }
    }

    /// `a = false`.
    pub(super) fn assignment(self, lit: Lit) -> String {
        format!("{} = {}", self.literal(lit.var().positive()), lit.is_positive())
    }

    /// `a, ~b`.
    pub(super) fn literals(self, literals: &[Lit]) -> String {
        self.list(literals.iter().map(|&lit| self.literal(lit)), literals.len(), ", ")
    }

    /// `(a + ~b)`, from its `count` literals.
    pub(super) fn clause(self, literals: impl Iterator<Item = Lit>, count: usize) -> String {
        format!("({})", self.list(literals.map(|lit| self.literal(lit)), count, " + "))
    }

    pub(super) fn whole_clause(self, literals: &[Lit]) -> String {
        self.clause(literals.iter().copied(), literals.len())
    }

    /// Joins `count` items. Those that are abridged away are never made.
    pub(super) fn list(
        self,
        items: impl Iterator<Item = String>,
        count: usize,
        separator: &str,
    ) -> String {
        let (mut text, mut length) = (String::new(), 0);
        for (index, item) in items.take(count).enumerate() {
            let rest = count - index;
            if length >= self.width && rest > 1 {
                return format!("{text} ... {rest} more");
            }
            let separator = if index == 0 { "" } else { separator };
            length += separator.len() + item.chars().count();
            text.extend([separator, &item]);
        }
        text
    }
}
