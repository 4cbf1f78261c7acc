//! Cores and repairs of random formulas and assumptions, against truth tables.

use fastrand::Rng;
use tertium::{Assumption, Constraint, ErrorKind, Formula};

use crate::oracle::{NAMES, Sample, literal_table, rows_of, union};

/// A formula, with the truth table of each of its constraints and of each distinct assumption.
struct Case {
    formula: Formula,
    constraints: Vec<u64>,
    given: Vec<Assumption>,
    assumed: Vec<u64>,
}

impl Case {
    /// Every third is plain clauses, which take a path of their own.
    fn random(rng: &mut Rng, most_constraints: usize) -> Self {
        let (pool, count) = (&mut Vec::new(), rng.usize(1..=most_constraints));
        let (formula, parts): (_, Vec<_>) = if rng.u8(..3) == 0 {
            let (clauses, parts): (Vec<_>, _) = (0..count).map(|_| Sample::clause(rng)).unzip();
            (Formula::from_clauses(clauses).unwrap(), parts)
        } else {
            let parts: Vec<_> = (0..count).map(|_| Sample::random(rng, 2, pool)).collect();
            // Negating twice keeps a conjunction in one constraint.
            (Formula::all_of(parts.iter().map(|part| !!&part.formula)), parts)
        };
        let known = union(parts.iter().map(|part| &part.variables));
        let size = if known.is_empty() { 0 } else { rng.usize(1..7) };
        let mut given: Vec<_> = (0..size).map(|_| Sample::assumption(rng, &known, pool)).collect();
        // Two with one meaning may count as one or as two, so only exact repeats are wanted.
        given.sort_by_key(|(_, sample)| sample.table);
        given.dedup_by_key(|(_, sample)| sample.table);
        rng.shuffle(&mut given);
        let assumed = given.iter().map(|(_, sample)| sample.table).collect();
        let mut given: Vec<_> = given.into_iter().map(|(assumption, _)| assumption).collect();
        given.extend(given.first().filter(|_| rng.bool()).cloned());
        Self { formula, constraints: parts.iter().map(|part| part.table).collect(), given, assumed }
    }

    fn tables_of(&self, constraints: &[Constraint]) -> Vec<u64> {
        constraints.iter().map(|constraint| self.constraints[constraint.position()]).collect()
    }
}

fn tables_of(assumptions: &[Assumption]) -> Vec<u64> {
    let table = |assumption: &Assumption| match assumption.as_value() {
        Some((name, value)) => {
            literal_table(NAMES.iter().position(|it| *it == name).unwrap(), value)
        }
        None => {
            let models = assumption.as_formula().unwrap().models().unwrap();
            models.fold(0, |rows, model| rows | rows_of(&model.unwrap()))
        }
    };
    assumptions.iter().map(table).collect()
}

fn all(tables: &[u64]) -> u64 {
    tables.iter().fold(u64::MAX, |all, table| all & table)
}

/// Whether `members` clash with `rest`, and no longer do without any one of them.
fn is_minimal_clash(members: &[u64], rest: u64) -> bool {
    let without = |at: usize| all(&members[..at]) & all(&members[at + 1..]) & rest;
    all(members) & rest == 0 && (0..members.len()).all(|at| without(at) != 0)
}

/// How many of `soft` are false in `row`.
fn broken(soft: &[u64], row: u32) -> usize {
    soft.iter().filter(|&&table| table >> row & 1 == 0).count()
}

/// `dropped` must be as few as any row of `hard` breaks, and just those that `rows` break.
fn check_repair(soft: &[u64], hard: u64, dropped: &[u64], rows: u64) {
    let fewest = (0..64).filter(|row| hard >> row & 1 == 1).map(|row| broken(soft, row)).min();
    assert_eq!(Some(dropped.len()), fewest);
    assert_eq!(rows & !hard, 0);
    assert_eq!(broken(soft, rows.trailing_zeros()), dropped.len());
    assert!(dropped.iter().all(|table| soft.contains(table) && table & rows == 0));
}

#[test]
fn a_core_has_no_assumption_and_no_constraint_to_spare() {
    let mut mixed = 0;
    for mut rng in (0..3000).map(Rng::with_seed) {
        let case = Case::random(&mut rng, 4);
        let Some(core) = case.formula.assuming(&case.given).core().unwrap() else {
            assert_ne!(all(&case.constraints) & all(&case.assumed), 0);
            continue;
        };
        let (assumed, constraints) =
            (tables_of(&core.assumptions), case.tables_of(&core.constraints));
        assert!(assumed.iter().all(|table| case.assumed.contains(table)));
        assert!(is_minimal_clash(&constraints, all(&assumed)));
        let values: Vec<_> = core.assumptions.iter().map(Assumption::as_value).collect();
        let are_opposite = matches!(values[..], [Some((one, _)), Some((other, _))] if one == other);
        assert!(are_opposite || is_minimal_clash(&assumed, all(&case.constraints)));
        mixed += usize::from(assumed.len() > 1 && !constraints.is_empty());
    }
    assert!(mixed > 30, "{mixed}");
}

#[test]
fn a_repair_drops_the_fewest_assumptions() {
    let mut several = 0;
    for mut rng in (0..1000).map(Rng::with_seed) {
        let case = Case::random(&mut rng, 3);
        let rules = all(&case.constraints);
        match case.formula.assuming(&case.given).repair() {
            _ if case.given.is_empty() => {}
            Err(error) => assert_eq!((error.kind(), rules), (ErrorKind::Input, 0)),
            Ok(None) => assert_ne!(rules & all(&case.assumed), 0),
            Ok(Some(repair)) => {
                let dropped = tables_of(&repair.assumptions);
                check_repair(&case.assumed, rules, &dropped, rows_of(&repair.model));
                assert!(repair.constraints.is_empty());
                several += usize::from(dropped.len() > 1);
            }
        }
    }
    assert!(several > 30, "{several}");
}

#[test]
fn a_repair_with_no_assumptions_drops_the_fewest_constraints() {
    let mut several = 0;
    for mut rng in (0..500).map(Rng::with_seed) {
        let case = Case::random(&mut rng, 12);
        let Some(repair) = case.formula.repair().unwrap() else {
            assert_ne!(all(&case.constraints), 0);
            continue;
        };
        let dropped = case.tables_of(&repair.constraints);
        check_repair(&case.constraints, u64::MAX, &dropped, rows_of(&repair.model));
        several += usize::from(dropped.len() > 1);
    }
    assert!(several > 30, "{several}");
}

/// Clause learning alone would not refute it in a day.
#[test]
fn a_pigeonhole_formula_is_its_own_core_and_one_clause_repairs_it() {
    let text = "for p in 1..15: Or(sits[p,h] for h in 1..14)
                for h in 1..14, p in 1..15, q in p+1..15: !sits[p,h] | !sits[q,h]";
    let cnf = text.parse::<Formula>().unwrap().cnf(tertium::Method::Distribute).unwrap();
    let clauses = Formula::from_clauses(cnf.clauses()).unwrap();
    assert_eq!(clauses.core().unwrap().unwrap().constraints.len(), 15 + 14 * 105);
    assert_eq!(clauses.repair().unwrap().unwrap().constraints.len(), 1);
}
