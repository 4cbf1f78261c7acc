//! Counting arguments against truth tables, and at sizes that search cannot reach.

mod support;

use fastrand::Rng;
use support::{Draft, check, says, unlimited};
use tertium_cnf::{Answer, Lit};
use tertium_structure::counting;

type Encoding = fn(&mut Draft, &[Lit]);
const ENCODINGS: [Encoding; 4] = [Draft::pairwise, sequential, bitwise, commander];

fn sequential(draft: &mut Draft, lits: &[Lit]) {
    let seen = draft.row(lits.len().saturating_sub(1));
    for (place, &helper) in seen.iter().enumerate() {
        draft.add(&[!lits[place], helper]);
        draft.add(&[!helper, !lits[place + 1]]);
        seen.get(place + 1).into_iter().for_each(|&next| draft.add(&[!helper, next]));
    }
}

fn bitwise(draft: &mut Draft, lits: &[Lit]) {
    for (bit, helper) in
        draft.row(lits.len().next_power_of_two().ilog2() as usize).into_iter().enumerate()
    {
        for (place, &lit) in lits.iter().enumerate() {
            draft.add(&[!lit, helper ^ (place >> bit & 1 == 1)]);
        }
    }
}

fn commander(draft: &mut Draft, lits: &[Lit]) {
    let commanders = draft.row(lits.len().div_ceil(3));
    draft.pairwise(&commanders);
    for (group, commander) in lits.chunks(3).zip(commanders) {
        draft.pairwise(group);
        group.iter().for_each(|&lit| draft.add(&[!lit, commander]));
    }
}

fn pigeonhole(pigeons: usize, holes: usize, functional: bool, at_most_one: Encoding) -> Draft {
    let mut draft = Draft::default();
    let rows: Vec<_> = (0..pigeons).map(|_| draft.row(holes)).collect();
    for row in &rows {
        draft.add(row);
        if functional {
            at_most_one(&mut draft, row);
        }
    }
    for hole in 0..holes {
        at_most_one(&mut draft, &rows.iter().map(|row| row[hole]).collect::<Vec<_>>());
    }
    draft
}

/// Each element is in exactly one of the chosen sets.
fn partition(elements: usize, sets: impl Iterator<Item = Vec<usize>>) -> Draft {
    let mut draft = Draft::default();
    let mut covers = vec![Vec::new(); elements];
    for set in sets {
        let chosen = draft.fresh();
        set.into_iter().for_each(|element| covers[element].push(chosen));
    }
    for cover in covers.iter().filter(|cover| !cover.is_empty()) {
        draft.add(cover);
        draft.pairwise(cover);
    }
    draft
}

fn subsets(elements: usize, size: u32) -> impl Iterator<Item = Vec<usize>> {
    let masks = (0..1u32 << elements).filter(move |mask| mask.count_ones() == size);
    masks.map(move |mask| (0..elements).filter(|bit| mask >> bit & 1 == 1).collect())
}

fn is_refuted(draft: &Draft, random: &mut Rng) -> bool {
    counting(&draft.shuffled(random), &mut unlimited()).answer == Answer::Unsat
}

#[test]
fn small_principles_and_near_misses_agree_with_truth_tables() {
    let random = &mut Rng::with_seed(1);
    let (mut shortages, mut remainders, mut silent) = (0, 0, 0);
    for _ in 0..3000 {
        let draft = match random.u8(..4) {
            0 => pigeonhole(random.usize(3..6), random.usize(3..5), random.bool(), Draft::pairwise),
            1 => pigeonhole(random.usize(3..5), 3, false, ENCODINGS[random.usize(..4)]),
            _ => {
                let elements = random.usize(4..8);
                let sets = subsets(elements, random.u32(2..4));
                partition(elements, random.choose_multiple(sets, 14).into_iter())
            }
        };
        let cnf = draft.varied(random);
        let finding = counting(&cnf, &mut unlimited());
        check(&cnf, &finding);
        shortages += usize::from(says(&finding, "draw on"));
        remainders += usize::from(says(&finding, "modulo"));
        silent += usize::from(finding.answer == Answer::Unknown);
    }
    assert!([shortages, remainders, silent].iter().all(|&count| count > 200));
}

#[test]
fn one_pigeon_too_many_is_refuted_in_every_encoding() {
    let random = &mut Rng::with_seed(2);
    for (number, encoding) in ENCODINGS.into_iter().enumerate() {
        for (holes, functional) in [(12, false), (12, true), (40, false), (40, true)] {
            let crowded = pigeonhole(holes + 1, holes, functional, encoding);
            assert!(is_refuted(&crowded, random), "{number}: {holes} holes, {functional}");
            assert!(!is_refuted(&pigeonhole(holes, holes, functional, encoding), random));
        }
    }
}

#[test]
fn pigeons_are_found_inside_a_larger_formula() {
    let random = &mut Rng::with_seed(3);
    let mut draft = pigeonhole(21, 20, true, Draft::pairwise);
    draft.row(1000);
    for width in [2, 3, 3, 3, 4].into_iter().cycle().take(2000) {
        draft.clauses.push((0..width).map(|_| draft.random_lit(random)).collect());
    }
    assert!(says(&counting(&draft.shuffled(random), &mut unlimited()), "counting"));
}

#[test]
fn partitions_need_a_divisible_number_of_elements() {
    let random = &mut Rng::with_seed(4);
    for (elements, size) in [(15, 2), (16, 2), (10, 3), (11, 3), (12, 3), (10, 4)] {
        let draft = partition(elements, subsets(elements, size));
        assert_eq!(is_refuted(&draft, random), elements % size as usize != 0);
    }
}

#[test]
fn a_board_without_two_squares_of_one_colour_has_no_tiling() {
    const SIDE: usize = 100;
    let random = &mut Rng::with_seed(5);
    for (corner, refuted) in [(SIDE * SIDE - 1, true), (SIDE - 1, false)] {
        let across = (0..SIDE * SIDE).filter(|at| (at + 1) % SIDE != 0).map(|at| vec![at, at + 1]);
        let down = (0..SIDE * SIDE - SIDE).map(|at| vec![at, at + SIDE]);
        let dominoes =
            across.chain(down).filter(|ends| !ends.contains(&0) && !ends.contains(&corner));
        assert_eq!(is_refuted(&partition(SIDE * SIDE, dominoes), random), refuted);
    }
}

#[test]
fn a_clique_needs_as_many_colours_as_it_has_nodes() {
    let random = &mut Rng::with_seed(6);
    for (colours, refuted) in [(14, true), (15, false)] {
        let mut draft = Draft::default();
        let nodes: Vec<_> = (0..60).map(|_| draft.row(colours)).collect();
        for (first, row) in nodes.iter().enumerate() {
            draft.add(row);
            for second in (0..first).filter(|_| first < 15 || random.u8(..5) == 0) {
                (0..colours).for_each(|at| draft.add(&[!row[at], !nodes[second][at]]));
            }
        }
        assert_eq!(is_refuted(&draft, random), refuted);
    }
}
