//! What ranks send each other, as words.

use tertium_cnf::{Cnf, Lit, Model, Var};

use crate::pool::Batch;

/// The words that all ranks together send in one round, however many they are.
const ROUND_WORDS: usize = 1 << 15;
/// With thousands of ranks each still has room for a few short clauses.
const LEAST_SLOT_WORDS: usize = 8;

/// A rank's share of a round: its status, then clauses, each as its length, its glue and its literals.
pub(super) fn slot_words(ranks: usize) -> usize {
    LEAST_SLOT_WORDS.max(ROUND_WORDS / ranks)
}

/// Fills a slot with the shortest clauses that fit. A length of 0 ends them.
pub(super) fn pack_slot(slot: &mut [u32], status: u32, clauses: &Batch) {
    let mut clauses: Vec<_> = clauses.iter().collect();
    clauses.sort_by_key(|(clause, glue)| (clause.len(), *glue));
    let mut words = vec![status];
    for (clause, glue) in clauses {
        if words.len() + 2 + clause.len() > slot.len() {
            break;
        }
        words.extend([clause.len() as u32, glue]);
        words.extend(clause.iter().map(|lit| lit.index() as u32));
    }
    words.resize(slot.len(), 0);
    slot.copy_from_slice(&words);
}

pub(super) fn unpack_slot(slot: &[u32], mut receive: impl FnMut(&[Lit], u32)) {
    let mut rest = &slot[1..];
    while let [len @ 1..=u32::MAX, glue, later @ ..] = rest {
        let (clause, after) = later.split_at(*len as usize);
        receive(&literals(clause), *glue);
        rest = after;
    }
}

fn literals(words: &[u32]) -> Vec<Lit> {
    words.iter().map(|&word| Lit::from_index(word as usize)).collect()
}

/// The number of variables, then each clause's length and literals.
pub(super) fn pack_cnf(cnf: &Cnf) -> Vec<u32> {
    let mut words = vec![cnf.var_count() as u32];
    for clause in cnf.clauses() {
        words.push(clause.len() as u32);
        words.extend(clause.iter().map(|lit| lit.index() as u32));
    }
    words
}

pub(super) fn unpack_cnf(words: &[u32]) -> Cnf {
    let mut cnf = Cnf::new();
    cnf.declare_vars(words[0] as usize);
    let mut rest = &words[1..];
    while let [len, later @ ..] = rest {
        let (clause, after) = later.split_at(*len as usize);
        cnf.add_clause(&literals(clause));
        rest = after;
    }
    cnf
}

/// A bit for each of the first `var_count` variables. No model gives zeros.
pub(super) fn pack_model(model: Option<&Model>, var_count: usize) -> Vec<u32> {
    let mut words = vec![0; var_count.div_ceil(32)];
    for index in
        (0..var_count).filter(|&index| model.is_some_and(|model| model.value(Var::new(index))))
    {
        words[index / 32] |= 1 << (index % 32);
    }
    words
}

pub(super) fn unpack_model(words: &[u32], var_count: usize) -> Model {
    (0..var_count).map(|index| words[index / 32] >> (index % 32) & 1 == 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_slot_keeps_the_shortest_clauses() {
        let lits: Vec<Lit> = (0..5).map(Lit::from_index).collect();
        let mut batch = Batch::default();
        [5, 1, 3].iter().for_each(|&len| batch.push(&lits[..len], len as u32 - 1));
        let mut slot = [9; 10];
        pack_slot(&mut slot, 7, &batch);
        let mut received = Vec::new();
        unpack_slot(&slot, |clause, glue| received.push((clause.to_vec(), glue)));
        assert_eq!(
            (slot[0], received),
            (7, vec![(lits[..1].to_vec(), 0), (lits[..3].to_vec(), 2)])
        );
    }

    #[test]
    fn problems_and_models_arrive_as_they_were_sent() {
        let mut cnf: Cnf = [vec![Lit::from_index(3), Lit::from_index(70)], vec![]].iter().collect();
        cnf.declare_vars(40);
        assert_eq!(unpack_cnf(&pack_cnf(&cnf)), cnf);
        let model: Model = (0..40).map(|index| index % 3 == 0).collect();
        assert_eq!(unpack_model(&pack_model(Some(&model), 40), 40), model);
    }
}
