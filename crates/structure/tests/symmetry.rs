//! Symmetry breaking against truth tables: it must keep a model, and should remove many.

mod support;

use fastrand::Rng;
use support::{Draft, check, is_satisfiable, says, unlimited};
use tertium_cnf::{Cnf, Lit, Var};
use tertium_structure::symmetry;

/// Random clauses with all their images under a few random permutations of the literals.
fn closed_under_permutations(random: &mut Rng) -> Draft {
    let mut draft = Draft::default();
    let vars = draft.row(random.usize(3..10));
    let permutation = |_| {
        let (mut images, flips) = (vars.clone(), random.bool());
        let block = random.usize(2..5);
        images.rotate_left(usize::from(random.u8(..4) == 0) * block % vars.len());
        images.chunks_mut(block).for_each(|block| block.rotate_left(1));
        images.into_iter().map(|image| image ^ (flips && random.u8(..4) == 0)).collect()
    };
    let permutations: Vec<Vec<Lit>> = (0..2).map(permutation).collect();
    let permutations = &permutations[..random.usize(1..3)];
    let clause = |_| (0..random.u8(2..5)).map(|_| draft.random_lit(random)).collect();
    let mut open: Vec<Vec<Lit>> = (0..3).map(clause).collect();
    while let Some(mut clause) = open.pop() {
        clause.sort_unstable();
        if !draft.clauses.contains(&clause) && draft.clauses.len() < 300 {
            for images in permutations {
                open.push(
                    clause
                        .iter()
                        .map(|lit| images[lit.var().index()] ^ lit.is_negative())
                        .collect(),
                );
            }
            draft.clauses.push(clause);
        }
    }
    draft
}

/// Each node has a colour, and the two ends of an edge share none.
fn colouring(nodes: usize, colours: usize, mut has_edge: impl FnMut() -> bool) -> Draft {
    let mut draft = Draft::default();
    let rows: Vec<_> = (0..nodes).map(|_| draft.row(colours)).collect();
    for (node, row) in rows.iter().enumerate() {
        draft.add(row);
        for other in rows[..node].iter().filter(|_| has_edge()) {
            row.iter().zip(other).for_each(|(&first, &second)| draft.add(&[!first, !second]));
        }
    }
    draft
}

/// How many models of `cnf` extend to models of the added clauses.
fn surviving_models(cnf: &Cnf, added: &Cnf) -> usize {
    let survives = |row: &usize| {
        let value = |at: usize| Var::new(at).lit(row >> at & 1 == 1);
        let units: Vec<Lit> = (0..cnf.var_count()).map(value).collect();
        cnf.clauses().all(|clause| clause.iter().any(|&lit| lit == value(lit.var().index())))
            && is_satisfiable(units.chunks(1).chain(added.clauses()))
    };
    (0..1 << cnf.var_count()).filter(survives).count()
}

#[test]
fn symmetric_formulas_and_near_misses_keep_a_model() {
    let random = &mut Rng::with_seed(1);
    let (mut satisfiable, mut unsatisfiable) = (0, 0);
    for _ in 0..4000 {
        let draft = match random.bool() {
            true => closed_under_permutations(random),
            false => colouring(random.usize(2..6), 3, || random.u8(..4) > 0),
        };
        let cnf = if random.bool() { draft.shuffled(random) } else { draft.varied(random) };
        let finding = symmetry(&cnf, &mut unlimited());
        check(&cnf, &finding);
        if says(&finding, "broken") {
            *if is_satisfiable(cnf.clauses()) { &mut satisfiable } else { &mut unsatisfiable } += 1;
        }
    }
    assert!(satisfiable > 500 && unsatisfiable > 50, "{satisfiable} and {unsatisfiable}");
}

#[test]
fn one_of_all_seatings_of_pigeons_survives() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..5 {
        let cnf = colouring(4, 4, || true).shuffled(random);
        assert_eq!(surviving_models(&cnf, &Cnf::new()), 24);
        assert_eq!(surviving_models(&cnf, &symmetry(&cnf, &mut unlimited()).clauses), 1);
    }
}

#[test]
fn rows_and_columns_are_found_in_a_large_matrix() {
    let cnf = colouring(21, 20, || true).shuffled(&mut Rng::with_seed(3));
    let finding = symmetry(&cnf, &mut unlimited());
    assert!(says(&finding, "39 generators") && !finding.implied, "{:?}", finding.note);
}

#[test]
fn nodes_that_refinement_cannot_tell_apart_need_not_be_symmetric() {
    // Cycles of exclusive-or edges: every literal looks alike, but only even cycles have a model.
    let random = &mut Rng::with_seed(4);
    for lengths in [[4, 6], [3, 4], [3, 6], [4, 8]] {
        let mut draft = Draft::default();
        for length in lengths {
            let cycle = draft.row(length);
            (0..length).for_each(|at| draft.xor(&[cycle[at], cycle[(at + 1) % length]], true));
        }
        let cnf = draft.shuffled(random);
        let finding = symmetry(&cnf, &mut unlimited());
        assert!(says(&finding, "broken"));
        check(&cnf, &finding);
    }
}
