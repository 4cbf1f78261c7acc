//! Symmetry detection and breaking.
//!
//! A symmetry permutes the literals, keeps negation, and maps the clauses onto themselves; so it
//! maps models to models. `partition` and `search` suggest symmetries, `permutation` checks them
//! against the clauses, and `breaking` keeps only the greatest of the models that they relate.

mod breaking;
mod graph;
mod group;
mod partition;
mod permutation;
mod screen;
mod search;

use tertium_cnf::Cnf;

use crate::{Budget, Finding};

/// Detects symmetries, and returns clauses that break them if that is likely to help a search.
///
/// The clauses are not implied: they remove models, but leave one if there is one.
pub fn symmetry(cnf: &Cnf, budget: &mut Budget) -> Finding {
    Finding::of(cnf, budget, |formula, budget| {
        if !screen::may_be_symmetric(formula, budget)? {
            return Ok(Finding::nothing());
        }
        let group = search::detect(formula, budget)?;
        if group.generators.is_empty() {
            return Ok(Finding::nothing());
        }
        let (count, bits) = (group.generators.len(), group.size_in_bits());
        let found = format!("symmetry: {count} generators of about 2^{bits} symmetries");
        if !group.is_worth_breaking() {
            let note = Some(format!("{found}, too few to break"));
            return Ok(Finding { note, ..Finding::nothing() });
        }
        let clauses = breaking::clauses(&group, formula.var_count, budget)?;
        let note = Some(format!("{found}, broken by {} clauses", clauses.clause_count()));
        Ok(Finding { clauses, implied: false, note, ..Finding::nothing() })
    })
}
