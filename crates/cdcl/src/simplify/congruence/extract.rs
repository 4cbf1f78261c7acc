//! Recovering gates from clauses.

use tertium_cnf::{Lit, Var};

use super::gate::{Function, Gates};
use crate::store::{Store, Table};

/// The rows of four inputs' truth table with an odd number of true inputs.
const ODD_ROWS: u16 = 0x6996;
/// If the first input then the second, else the third.
const CHOICE_ROWS: u16 = 0xD8D8;
const WIDEST_AND: usize = 1000;

/// The gates of a tidy store, or those found by `deadline`.
pub(super) fn extract(store: &mut Store, deadline: u64) -> Gates {
    let mut gates = Gates::default();
    extract_ands(store, &mut gates, deadline);
    if !store.is_over(deadline) {
        let ternary = group::<3>(store);
        extract_parities(&ternary, &mut gates);
        extract_choices(&ternary, &mut gates);
        extract_parities(&group::<4>(store), &mut gates);
    }
    gates
}

/// A literal of a clause is the AND of the others' negations if it implies each of them.
fn extract_ands(store: &mut Store, gates: &mut Gates, deadline: u64) {
    let mut present = Table::<Lit, bool>::new(store.var_count(), false);
    let mut cursor = Default::default();
    while let Some(clause) = store.arena.next(&mut cursor).filter(|_| !store.is_over(deadline)) {
        let lits = store.arena.lits(clause);
        if store.arena.header(clause).is_learned() || lits.len() > WIDEST_AND {
            continue;
        }
        let excluded = |lit: Lit| store.watches.binaries(!lit);
        // Any output is this literal, or is excluded by it.
        let rarest = lits.iter().copied().min_by_key(|&lit| excluded(lit).len()).unwrap_or(lits[0]);
        store.counters.ticks += (lits.len() + excluded(rarest).len() / 8) as u64;
        lits.iter().for_each(|&lit| present[lit] = true);
        let others = excluded(rarest).iter().map(|&other| !other).filter(|&lit| present[lit]);
        for output in others.chain([rarest]).filter(|&lit| excluded(lit).len() >= lits.len() - 1) {
            let inputs = lits.iter().filter(|&&lit| lit != output).map(|&lit| !lit);
            // Look from whichever end has fewer binary clauses to go through.
            let from_inputs: usize = inputs.clone().map(|input| excluded(!input).len()).sum();
            store.counters.ticks += 1 + from_inputs.min(excluded(output).len()) as u64 / 8;
            let is_gate = if from_inputs < excluded(output).len() {
                inputs.clone().all(|input| excluded(!input).contains(&!output))
            } else {
                excluded(output).iter().filter(|&&other| present[!other]).count() == lits.len() - 1
            };
            if is_gate {
                gates.push(output, Function::And, inputs);
            }
        }
        lits.iter().for_each(|&lit| present[lit] = false);
    }
}

/// The sets of `N` variables that two or more irredundant clauses have, each with the rows of its
/// truth table that they forbid.
fn group<const N: usize>(store: &mut Store) -> Vec<([Var; N], u16)> {
    let of_size =
        || store.arena.irredundant().filter_map(|c| <[Lit; N]>::try_from(store.arena.lits(c)).ok());
    // Most sets have one clause only; a table of hashes sifts those out before the sort.
    let slots = (store.arena.word_count() * 2).next_power_of_two();
    let slot = |lits: &[Lit; N]| {
        let mix = |lit: &Lit| scramble(lit.var().index());
        lits.iter().map(mix).fold(0, u64::wrapping_add) as usize & (slots - 1)
    };
    let (mut once, mut twice) = (vec![0u64; slots / 64 + 1], vec![0u64; slots / 64 + 1]);
    for at in of_size().map(|lits| slot(&lits)) {
        twice[at / 64] |= once[at / 64] & 1 << (at % 64);
        once[at / 64] |= 1 << (at % 64);
    }
    let shared = of_size().filter(|lits| twice[slot(lits) / 64] >> (slot(lits) % 64) & 1 == 1);
    let mut groups: Vec<([Var; N], u16)> = shared
        .map(|mut lits| {
            lits.sort_unstable();
            let row: usize =
                (0..N).map(|column| usize::from(lits[column].is_negative()) << column).sum();
            (lits.map(Lit::var), 1 << row)
        })
        .collect();
    store.spend(store.arena.word_count() / 2 + 6 * groups.len());
    groups.sort_unstable();
    groups.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 |= if is_same { later.1 } else { 0 };
        is_same
    });
    groups
}

/// Each variable of a parity constraint is the XOR of the others, or its negation.
fn extract_parities<const N: usize>(groups: &[([Var; N], u16)], gates: &mut Gates) {
    let all = u16::MAX >> (16 - (1 << N));
    for &(vars, forbidden) in groups {
        for (rows, is_even) in [(ODD_ROWS & all, true), (!ODD_ROWS & all, false)] {
            if forbidden & rows == rows {
                for output in vars {
                    let inputs =
                        vars.iter().filter(|&&var| var != output).map(|var| var.positive());
                    gates.push(output.lit(is_even), Function::Table(ODD_ROWS), inputs);
                }
            }
        }
    }
}

/// Two clauses over three variables can say "if c, then x equals y". With another such pair for
/// "if not c, then x equals z", x is a choice between y and z.
fn extract_choices(groups: &[([Var; 3], u16)], gates: &mut Gates) {
    const MOST_PAIRS: usize = 64;
    let mut halves: Vec<(Var, Lit, Lit)> = Vec::new();
    for &(vars, forbidden) in groups {
        for [condition, first, second] in [[0, 1, 2], [1, 0, 2], [2, 0, 1]] {
            for (holds, equal) in [(true, true), (true, false), (false, true), (false, false)] {
                let row = |value: bool| {
                    usize::from(holds) << condition
                        | usize::from(value) << first
                        | usize::from(value != equal) << second
                };
                if forbidden >> row(false) & forbidden >> row(true) & 1 == 1 {
                    let condition = vars[condition].lit(holds);
                    halves.push((vars[first], condition, vars[second].lit(equal)));
                    halves.push((vars[second], condition, vars[first].lit(equal)));
                }
            }
        }
    }
    halves.sort_unstable();
    for run in halves.chunk_by(|a, b| (a.0, a.1.var()) == (b.0, b.1.var())) {
        let (then, otherwise) = run.split_at(run.partition_point(|half| half.1.is_positive()));
        let pairs =
            then.iter().flat_map(|then| otherwise.iter().map(move |otherwise| (then, otherwise.2)));
        for (&(output, condition, then), otherwise) in pairs.take(MOST_PAIRS) {
            // With one variable on both sides it is a parity constraint or an equivalence.
            if then != !otherwise {
                let inputs = [condition, then, otherwise].into_iter();
                gates.push(output.positive(), Function::Table(CHOICE_ROWS), inputs);
            }
        }
    }
}

/// Spreads a number over 64 bits, so that sums of such make a hash that ignores order.
fn scramble(number: usize) -> u64 {
    let spread = (number as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let spread = (spread ^ spread >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    spread ^ spread >> 32
}
