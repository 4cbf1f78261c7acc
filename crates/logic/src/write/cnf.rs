//! Writing a clause set with names.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use rustc_hash::FxHashSet;
use tertium_cnf::{Cnf, Lit, Var};

use super::{in_quotes, quote};
use crate::read::is_operator_word;
use crate::spelling::{looks_like_product, normalize};

/// A way to write clauses, one a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(a | !b)`, with `&` before each line but the first.
    #[default]
    Formula,
    /// `a !b`
    Clauses,
    /// `a+~b`
    ProductOfSums,
}

/// Writes a clause set so that it reads back with the same meaning and the same variables.
///
/// A variable with no name, or with that of an earlier one, is called `_t` and its number, or `x`
/// and its number if none has a name; more underscores keep these apart from the given names.
/// A variable in no clause gets the clause `x | !x`. The empty clause is `false`, and a set with
/// nothing else to write is `true`.
///
/// # Errors
/// Those of `out`.
pub fn write_cnf<'a>(
    out: &mut impl Write,
    cnf: &Cnf,
    notation: Notation,
    mut name: impl FnMut(Var) -> Option<&'a str>,
) -> io::Result<()> {
    let mut is_c = |lit: &Lit| lit.is_positive() && name(lit.var()) == Some("c");
    let looks_like_comments = notation == Notation::Clauses
        && cnf.clauses().map(<[Lit]>::first).all(|first| first.is_some_and(&mut is_c));
    let spellings = Spellings::new(cnf.var_count(), notation, name);
    let mut is_used = vec![false; cnf.var_count()];
    cnf.clauses().flatten().for_each(|lit| is_used[lit.var().index()] = true);
    let unused = (0..cnf.var_count()).filter(|&index| !is_used[index]).map(Var::new);

    let mut out = BufWriter::new(out);
    let mut line = String::new();
    let mut is_first = true;
    let mut write_clause = |clause: &[Lit]| {
        line.clear();
        if !std::mem::take(&mut is_first) && notation == Notation::Formula {
            line += "& ";
        }
        spellings.push_clause(clause, &mut line);
        // Lines that all start with `c` would pass for a DIMACS file that was cut off.
        if looks_like_comments && line.starts_with("c ") {
            line.replace_range(..1, "\"c\"");
        }
        line.push('\n');
        out.write_all(line.as_bytes())
    };
    cnf.clauses().try_for_each(&mut write_clause)?;
    for var in unused {
        write_clause(&[var.positive(), var.negative()])?;
    }
    if is_first {
        out.write_all(b"true\n")?;
    }
    out.flush()
}

/// How each variable is written in some notation.
pub(crate) struct Spellings<'a> {
    notation: Notation,
    /// It ends at the last variable with a name.
    given: Vec<Option<Cow<'a, str>>>,
    /// What comes before the number of a variable with no name.
    prefix: String,
}

impl<'a> Spellings<'a> {
    pub(crate) fn new(
        var_count: usize,
        notation: Notation,
        mut name: impl FnMut(Var) -> Option<&'a str>,
    ) -> Self {
        let mut taken = FxHashSet::default();
        let mut given = Vec::new();
        for index in 0..var_count {
            if let Some(name) = name(Var::new(index)).filter(|name| taken.insert(normalize(name))) {
                given.resize(index, None);
                given.push(Some(name));
            }
        }
        let stems =
            taken.iter().map(|name| name.trim_end_matches(|last: char| last.is_ascii_digit()));
        let stems: FxHashSet<&str> = stems.filter(|stem| stem.starts_with('_')).collect();
        let mut prefix = String::from(if taken.is_empty() { "x" } else { "_t" });
        while stems.contains(&*prefix) {
            prefix.insert(0, '_');
        }
        let needs_quotes = |name: &str| match notation {
            Notation::Formula => false,
            // A line that starts `p cnf` would pass for a DIMACS header.
            Notation::Clauses => {
                is_operator_word(name)
                    || ["cnf", "wcnf", "inccnf"].iter().any(|word| name.eq_ignore_ascii_case(word))
            }
            Notation::ProductOfSums => looks_like_product(name, |factor| {
                taken.contains(factor) || factor.starts_with(&prefix)
            }),
        };
        let spell =
            |name: &'a str| if needs_quotes(name) { in_quotes(name).into() } else { quote(name) };
        Self { notation, given: given.into_iter().map(|name| name.map(spell)).collect(), prefix }
    }

    pub(crate) fn push_literal(&self, lit: Lit, text: &mut String) {
        if lit.is_negative() {
            text.push(if self.notation == Notation::ProductOfSums { '~' } else { '!' });
        }
        match self.given.get(lit.var().index()) {
            Some(Some(name)) => text.push_str(name),
            _ => {
                text.push_str(&self.prefix);
                text.push_str(itoa::Buffer::new().format(lit.var().index() + 1));
            }
        }
    }

    pub(crate) fn push_clause(&self, clause: &[Lit], text: &mut String) {
        let (open, separator, close) = match self.notation {
            _ if clause.is_empty() => ("false", "", ""),
            Notation::Formula if clause.len() > 1 => ("(", " | ", ")"),
            Notation::Formula | Notation::Clauses => ("", " ", ""),
            Notation::ProductOfSums => ("", "+", ""),
        };
        text.push_str(open);
        for (position, &lit) in clause.iter().enumerate() {
            text.push_str(if position == 0 { "" } else { separator });
            self.push_literal(lit, text);
        }
        text.push_str(close);
    }
}
