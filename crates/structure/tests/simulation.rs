//! Simulation against truth tables and against arithmetic.

mod support;

use fastrand::Rng;
use support::{Draft, check_answer, unlimited};
use tertium_cnf::{Answer, Cnf, Lit, Stop, Var};
use tertium_structure::{Budget, Simulation};

fn simulate(cnf: &Cnf) -> Option<Answer> {
    Some(Simulation::recover(cnf, &mut unlimited())?.solve_within(&mut unlimited()))
}

/// Gates of every kind, one-sided ones too, and a few constraints on them.
fn random_circuit(inputs: usize, gates: usize, random: &mut Rng) -> Draft {
    let mut draft = Draft::default();
    draft.row(inputs);
    for _ in 0..gates {
        let mut lits: Vec<Lit> = (0..random.u8(2..5)).map(|_| draft.random_lit(random)).collect();
        match random.u8(..6) {
            0 => _ = draft.xor_gate(lits[0], lits[1]),
            1 => _ = draft.and_gate(&lits),
            2 => _ = draft.and_gate(&(0..8).map(|_| draft.random_lit(random)).collect::<Vec<_>>()),
            3 => {
                draft.and_gate(&lits);
                draft.clauses.pop();
            }
            _ => {
                let table = random.u16(..);
                lits.insert(0, draft.fresh());
                draft.relation(&lits, |row| usize::from(table) >> (row / 2) & 1 == row % 2);
            }
        }
    }
    for _ in 0..random.usize(..5 * inputs) {
        draft.clauses.push((0..3).map(|_| draft.random_lit(random)).collect());
    }
    draft
}

/// The bits of a product, the lowest first.
fn multiply(draft: &mut Draft, left: &[Lit], right: &[Lit]) -> Vec<Lit> {
    let mut columns = vec![Vec::new(); left.len() + right.len() + 1];
    for (row, &first) in left.iter().enumerate() {
        for (place, &second) in right.iter().enumerate() {
            columns[row + place].push(draft.and_gate(&[first, second]));
        }
    }
    for place in 0..left.len() + right.len() {
        while columns[place].len() > 1 {
            let count = columns[place].len().min(3);
            let terms: Vec<Lit> = columns[place].drain(..count).collect();
            for bit in 0..2 {
                let output = draft.fresh();
                let lits = [&[output], &terms[..]].concat();
                draft.relation(&lits, |row| (row / 2).count_ones() as usize >> bit & 1 == row % 2);
                columns[place + bit].push(output);
            }
        }
    }
    columns.concat()
}

fn factoring(number: u64, width: usize) -> Draft {
    let mut draft = Draft::default();
    let (left, right) = (draft.row(width), draft.row(width));
    for (place, bit) in multiply(&mut draft, &left, &right).into_iter().enumerate() {
        draft.add(&[bit ^ (number >> place & 1 == 0)]);
    }
    draft
}

/// Says that multiplication does not commute; with `fault`, for just one pair of factors.
fn miter(width: usize, fault: Option<&mut Rng>) -> Draft {
    let mut draft = Draft::default();
    let (left, right) = (draft.row(width), draft.row(width));
    let mut product = multiply(&mut draft, &left, &right);
    if let Some(random) = fault {
        let pair: Vec<Lit> = left.iter().chain(&right).map(|&bit| bit ^ random.bool()).collect();
        let hit = draft.and_gate(&pair);
        product[width] = draft.xor_gate(product[width], hit);
    }
    let other = multiply(&mut draft, &right, &left);
    let differences: Vec<_> =
        product.iter().zip(other).map(|(&x, y)| draft.xor_gate(x, y)).collect();
    draft.add(&differences);
    draft
}

#[test]
fn random_circuits_and_near_misses_agree_with_truth_tables() {
    let random = &mut Rng::with_seed(1);
    let (mut refuted, mut solved) = (0, 0);
    for _ in 0..2000 {
        let cnf = random_circuit(random.usize(2..8), random.usize(2..9), random).varied(random);
        let Some(answer) = simulate(&cnf) else { continue };
        check_answer(&cnf, &answer);
        assert_ne!(answer, Answer::Unknown);
        refuted += usize::from(answer == Answer::Unsat);
        solved += usize::from(answer != Answer::Unsat);
    }
    assert!(refuted > 100 && solved > 100, "{refuted} refuted and {solved} solved");
}

#[test]
fn circuits_with_more_inputs_than_lanes_agree_with_truth_tables() {
    let random = &mut Rng::with_seed(772);
    let mut refuted = 0;
    for _ in 0..300 {
        let mut draft = random_circuit(random.usize(14..19), random.usize(..8), random);
        for _ in 0..draft.var_count * 3 {
            draft.clauses.push((0..4).map(|_| draft.random_lit(random)).collect());
        }
        // Unshuffled, the gates follow their inputs, which keeps the truth table quick.
        let plain: Cnf = draft.clauses.iter().collect();
        // With so few inputs, only a refutation by unit propagation is declined.
        let answer = simulate(&draft.shuffled(random)).unwrap_or(Answer::Unsat);
        assert_eq!(answer != Answer::Unsat, support::is_satisfiable(plain.clauses()));
        refuted += usize::from(answer == Answer::Unsat);
    }
    assert!((30..270).contains(&refuted), "{refuted} refuted");
}

/// Ties new outputs to the inputs by clauses that each mention all of them.
fn look_up(draft: &mut Draft, inputs: &[Lit], table: &[usize]) -> Vec<Lit> {
    let outputs = draft.row(inputs.len());
    let lits = [inputs, &outputs].concat();
    draft.relation(&lits, |row| table[row % table.len()] == row / table.len());
    outputs
}

#[test]
fn random_tables_and_near_misses_agree_with_truth_tables() {
    let random = &mut Rng::with_seed(6);
    let (mut refuted, mut solved) = (0, 0);
    for _ in 0..1500 {
        let mut draft = Draft::default();
        for _ in 0..2 {
            // Some inputs have no row, and some rows share their outputs.
            let table: Vec<usize> = (0..8).map(|_| random.usize(..9)).collect();
            let inputs = draft.row(3);
            look_up(&mut draft, &inputs, &table);
        }
        for _ in 0..random.u8(3..8) {
            let lits: Vec<Lit> = (0..random.u8(2..4)).map(|_| draft.random_lit(random)).collect();
            draft.xor(&lits, true);
        }
        let cnf = draft.varied(random);
        let answer = simulate(&cnf).unwrap_or(Answer::Unsat);
        check_answer(&cnf, &answer);
        refuted += usize::from(answer == Answer::Unsat);
        solved += usize::from(answer.model().is_some());
    }
    assert!(refuted > 200 && solved > 200 && refuted + solved == 1500, "{refuted} and {solved}");
}

#[test]
fn the_key_of_a_small_cipher_is_found() {
    const BITS: usize = 16;
    let random = &mut Rng::with_seed(7);
    let mut table: Vec<usize> = (0..16).collect();
    random.shuffle(&mut table);
    let secret = random.usize(..1 << BITS);
    let source = |bit: usize| (5 * bit + 1) % BITS;

    let mut draft = Draft::default();
    let key = draft.row(BITS);
    let (mut state, mut value) = (key.clone(), secret);
    for _ in 0..4 {
        let boxed: Vec<Lit> =
            state.chunks(4).flat_map(|bits| look_up(&mut draft, bits, &table)).collect();
        state = (0..BITS).map(|bit| draft.xor_gate(boxed[source(bit)], key[bit])).collect();
        let boxed: usize = (0..BITS).step_by(4).map(|at| table[value >> at & 15] << at).sum();
        value = secret ^ (0..BITS).map(|bit| (boxed >> source(bit) & 1) << bit).sum::<usize>();
    }
    (0..BITS).for_each(|bit| draft.add(&[state[bit] ^ (value >> bit & 1 == 0)]));
    let cnf = draft.shuffled(random);
    let mut simulation = Simulation::recover(&cnf, &mut unlimited()).unwrap();
    assert!(simulation.cost() < 100_000, "{}", simulation.note());
    assert!(cnf.is_satisfied_by(simulation.solve_within(&mut unlimited()).model().unwrap()));
}

#[test]
fn a_miter_is_refuted_unless_a_single_assignment_tells_its_sides_apart() {
    let random = &mut Rng::with_seed(3);
    assert_eq!(simulate(&miter(9, None).shuffled(random)), Some(Answer::Unsat));
    for _ in 0..10 {
        let cnf = miter(8, Some(random)).shuffled(random);
        assert!(cnf.is_satisfied_by(simulate(&cnf).unwrap().model().unwrap()));
    }
}

#[test]
fn numbers_are_factored_if_they_have_factors_that_fit() {
    let random = &mut Rng::with_seed(4);
    for number in 100_001..100_041 {
        let fits = (1..512).any(|factor| number % factor == 0 && number / factor < 512);
        let answer = simulate(&factoring(number, 9).shuffled(random));
        assert_eq!(answer.is_some_and(|answer| answer.model().is_some()), fits, "{number}");
    }
    // The fixed product determines one factor from the other, which halves the inputs.
    let cnf = factoring(1_000_003 * 999_983, 20).shuffled(random);
    assert!(simulate(&cnf).unwrap().model().is_some());
}

#[test]
fn slices_resume_and_stay_within_the_stated_cost() {
    let cnf = miter(11, None).shuffled(&mut Rng::with_seed(5));
    let mut simulation = Simulation::recover(&cnf, &mut unlimited()).unwrap();
    assert!(simulation.note().contains("22 inputs"));
    let (cost, mut spent, mut slices) = (simulation.cost(), 0, 0);
    let mut answer = Answer::Unknown;
    while answer == Answer::Unknown {
        let mut budget = Budget::new(1, &Stop::new());
        answer = simulation.solve_within(&mut budget);
        (spent, slices) = (spent + budget.spent(), slices + 1);
    }
    assert_eq!((answer, simulation.cost()), (Answer::Unsat, 0));
    assert!(slices > 1 && spent <= cost && spent > cost / 2, "{spent} of {cost}");
}

#[test]
fn too_many_inputs_are_declined() {
    let mut cnf: Cnf = miter(24, None).clauses.iter().collect();
    cnf.add_clause(&[Var::new(0).positive(), Var::new(1).positive()]);
    let mut budget = unlimited();
    assert!(Simulation::recover(&cnf, &mut budget).is_none() && !budget.is_exhausted());
}
