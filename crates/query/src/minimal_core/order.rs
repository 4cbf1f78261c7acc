//! Which suspect to test next, when no refutation says which members it used.
//!
//! A clause helps a refutation if the other clauses push its literals towards false. Dropping first
//! the one that helps least keeps the rest easy to refute, and leaves a smaller core. The estimate
//! is the one by which Dubois and Dequen (2001) choose a variable to branch on.

use tertium_cnf::Lit;

use super::subset::{Status, Subset};

const ROUNDS: usize = 4;
/// The need for a literal that no clause has, where the mean need is 1.
const LEAST_NEED: f64 = 0.05;
/// A longer clause pushes none of its literals to speak of.
const WIDEST: usize = 8;

/// The suspect that a refutation is likely to miss least.
pub(super) fn least_useful(subset: &Subset, statuses: &[Status]) -> Option<usize> {
    let clauses = subset.clauses(|member| statuses[member] != Status::Dropped);
    let mut needs = vec![1.0; 2 * subset.var_count()];
    let falsity = |needs: &[f64], clause: &[Lit]| -> f64 {
        clause.iter().map(|&lit| needs[(!lit).index()]).product()
    };
    for _ in 0..ROUNDS {
        let mut next = vec![0.0; needs.len()];
        for clause in clauses.clone().filter(|clause| clause.len() <= WIDEST) {
            let all = falsity(&needs, clause);
            clause.iter().for_each(|&lit| next[lit.index()] += all / needs[(!lit).index()]);
        }
        let used = next.iter().filter(|&&need| need > 0.0).count().max(1);
        let mean = (next.iter().sum::<f64>() / used as f64).max(f64::MIN_POSITIVE);
        needs = next.iter().map(|need| need / mean + LEAST_NEED).collect();
    }
    let suspects = (0..statuses.len()).filter(|&member| statuses[member] == Status::Suspect);
    let scored = suspects.map(|member| (falsity(&needs, subset.clause(member)), member));
    scored.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, member)| member)
}
