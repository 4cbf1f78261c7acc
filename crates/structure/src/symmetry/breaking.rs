//! Lex-leader clauses.
//!
//! Read a model as the word of the values of the group's ordered literals. Every clause here says
//! that a model is at least as great as its image under some symmetry. All use the one order, so the
//! greatest model satisfies them all at once, whichever are left out or cut short.

use tertium_cnf::{Cnf, Lit, Var};

use super::group::Group;
use crate::budget::{Budget, Exhausted};
use crate::store::Marks;

/// How many places of the word a generator's clauses compare. Later ones seldom propagate.
const MAX_PLACES: usize = 50;

pub(super) fn clauses(
    group: &Group,
    var_count: usize,
    budget: &mut Budget,
) -> Result<Cnf, Exhausted> {
    let mut clauses = Cnf::new();
    clauses.declare_vars(var_count);
    // A symmetry that fixes the earlier base literals first changes the word at this one.
    for (&base, orbit) in group.order.iter().zip(&group.orbits) {
        budget.spend(orbit.len())?;
        orbit.iter().for_each(|&image| clauses.add_clause(&[base, !image]));
    }
    let mut ranks = vec![None; 2 * var_count];
    group.order.iter().zip(0u32..).for_each(|(lit, rank)| ranks[lit.index()] = Some(rank));
    let mut compared = Marks::new(2 * var_count);
    for generator in &group.generators {
        budget.spend(4 * generator.len())?;
        let mut places = generator.clone();
        places.retain(|(lit, _)| ranks[lit.index()].is_some());
        places.sort_unstable_by_key(|(lit, _)| ranks[lit.index()]);
        // The second half of a swap is equal whenever the first is.
        compared.clear();
        places.retain(|&(lit, image)| {
            compared.set(lit.index(), image.index());
            compared.get(image.index()) != Some(lit.index())
        });
        // A literal never equals its negation, so nothing after such a place is compared.
        let end =
            places.iter().position(|&(lit, image)| image == !lit).map_or(usize::MAX, |at| at + 1);
        places.truncate(end.min(MAX_PLACES));
        add_comparison(&places, &mut clauses);
    }
    Ok(clauses)
}

/// At the first place where the two literals differ, the first is the true one.
fn add_comparison(places: &[(Lit, Lit)], clauses: &mut Cnf) {
    // A fresh literal that may be true only if some earlier place differs.
    let mut differed: Option<Lit> = None;
    for (place, &(lit, image)) in places.iter().enumerate() {
        let next = (place + 1 < places.len()).then(|| Var::new(clauses.var_count()).positive());
        let mut add = |lits: [Lit; 2]| {
            clauses.add_clause(&differed.into_iter().chain(lits).collect::<Vec<_>>());
        };
        add([lit, !image]);
        if let Some(next) = next {
            add([lit, !next]);
            add([!image, !next]);
        }
        differed = next;
    }
}
