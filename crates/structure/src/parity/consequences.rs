//! The units and equivalences that solved equations imply.
//!
//! A column is constant if it is zero in every solution of the homogeneous system, and two columns
//! are equivalent or opposite if they are equal in every one. Random solutions suggest candidates,
//! and a basis of the solutions confirms them.

use rustc_hash::FxHashMap;
use tertium_cnf::Cnf;

use super::component::Component;
use super::echelon::Echelon;
use crate::budget::{Budget, Exhausted};
use crate::store::{DisjointSets, scatter};

pub(super) fn collect(
    component: &Component,
    echelon: &Echelon,
    clauses: &mut Cnf,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let mut candidates = candidates(component, echelon, budget)?;
    for batch in 0..echelon.free_count().div_ceil(64) {
        if candidates.is_empty() {
            return Ok(());
        }
        let unit_vector = |nth: usize| u64::from(nth / 64 == batch) << (nth % 64);
        let basis = echelon.solutions(0, unit_vector, budget)?;
        candidates.retain(|&(column, twin)| basis[column] == twin.map_or(0, |twin| basis[twin]));
    }
    let solution = echelon.solutions(1, |_| 0, budget)?;
    let lit = |column: usize| component.vars[column].lit(solution[column] == 1);
    for (column, twin) in candidates {
        match twin {
            None => clauses.add_clause(&[lit(column)]),
            Some(twin) => {
                clauses.add_clause(&[!lit(column), lit(twin)]);
                clauses.add_clause(&[lit(column), !lit(twin)]);
            }
        }
    }
    Ok(())
}

/// Columns that look constant, or look like an earlier twin that no chain of binary rows ties them to.
fn candidates(
    component: &Component,
    echelon: &Echelon,
    budget: &mut Budget,
) -> Result<Vec<(usize, Option<usize>)>, Exhausted> {
    budget.spend(2 * component.vars.len())?;
    let mut tied = DisjointSets::new(component.vars.len());
    for row in &component.rows {
        if let [first, second] = row.columns[..] {
            tied.join(first as usize, second as usize);
        }
    }
    let mut first_with = FxHashMap::default();
    let mut candidates = Vec::new();
    for (column, sample) in echelon.solutions(0, scatter, budget)?.into_iter().enumerate() {
        let twin = *first_with.entry(sample).or_insert(column);
        if sample == 0 {
            candidates.push((column, None));
        } else if tied.join(column, twin) {
            candidates.push((column, Some(twin)));
        }
    }
    Ok(candidates)
}
