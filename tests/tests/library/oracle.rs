//! Random formulas with truth tables that are worked out here, with no help from the library.

use fastrand::Rng;
use tertium::{Formula, Model};

/// Two are DIMACS variables, and one needs quotes.
pub(crate) const NAMES: [&str; 6] = ["1", "2", "a", "b", "g++", "q[1,2]"];

/// Bit `row` of a table is the value when variable `i` has bit `i` of `row`.
#[derive(Clone)]
pub(crate) struct Sample {
    pub(crate) formula: Formula,
    pub(crate) table: u64,
    /// Positions in `NAMES`, in order of first appearance.
    pub(crate) variables: Vec<usize>,
}

pub(crate) fn table(holds: impl Fn(usize) -> bool) -> u64 {
    (0..64).map(|row| u64::from(holds(row)) << row).sum()
}

pub(crate) fn literal_table(variable: usize, value: bool) -> u64 {
    table(|row| (row >> variable & 1 == 1) == value)
}

/// The rows that agree with a model, which may leave variables out.
pub(crate) fn rows_of(model: &Model) -> u64 {
    model.iter().fold(u64::MAX, |rows, (variable, value)| {
        rows & literal_table(NAMES.iter().position(|name| variable == *name).unwrap(), value)
    })
}

/// The truth table of a formula over `NAMES`, by listing its models.
pub(crate) fn table_of(formula: &Formula) -> u64 {
    formula.models().unwrap().fold(0, |rows, model| rows | rows_of(&model.unwrap()))
}

pub(crate) fn union<'a>(lists: impl IntoIterator<Item = &'a Vec<usize>>) -> Vec<usize> {
    let mut all = Vec::new();
    for &variable in lists.into_iter().flatten() {
        all.extend((!all.contains(&variable)).then_some(variable));
    }
    all
}

pub(crate) fn names_of(variables: &[usize]) -> Vec<&'static str> {
    variables.iter().map(|&variable| NAMES[variable]).collect()
}

/// How many assignments to `variables` extend to a row of the table.
pub(crate) fn count(table: u64, variables: &[usize]) -> usize {
    let mask: usize = variables.iter().map(|variable| 1 << variable).sum();
    let rows = (0..64).filter(|row| table >> row & 1 == 1).map(|row| row & mask);
    rows.collect::<std::collections::HashSet<_>>().len()
}

impl Sample {
    pub(crate) fn literal(variable: usize, value: bool) -> Self {
        let formula = Formula::var(NAMES[variable]);
        let formula = if value { formula } else { !formula };
        Self { formula, table: literal_table(variable, value), variables: vec![variable] }
    }

    /// A clause over the two DIMACS variables, also as numbers.
    pub(crate) fn clause(rng: &mut Rng) -> (Vec<i32>, Self) {
        let numbers: Vec<i32> =
            (0..rng.usize(1..4)).map(|_| [1, -1, 2, -2][rng.usize(..4)]).collect();
        let index = |number: &i32| number.unsigned_abs() as usize - 1;
        let table =
            numbers.iter().fold(0, |any, number| any | literal_table(index(number), *number > 0));
        let variables = (0..=numbers.iter().map(index).max().unwrap()).collect();
        let formula = Formula::from_clauses([&numbers]).unwrap();
        (numbers, Self { formula, table, variables })
    }

    /// Its parts are built, parsed, given as clauses, or taken again from `pool`.
    pub(crate) fn random(rng: &mut Rng, depth: u32, pool: &mut Vec<Self>) -> Self {
        match rng.u8(..40) {
            0 => {
                let value = rng.bool();
                return Self {
                    formula: value.into(),
                    table: table(|_| value),
                    variables: Vec::new(),
                };
            }
            1..3 => return Self::clause(rng).1,
            3..9 if !pool.is_empty() => return pool[rng.usize(..pool.len())].clone(),
            _ if depth == 0 => return Self::literal(rng.usize(..6), rng.bool()),
            _ => {}
        }
        let choice = rng.u8(..13);
        let arity = match choice {
            0 => 1,
            1..=5 => 2,
            6 => 3,
            _ => rng.usize(..5),
        };
        let parts: Vec<_> = (0..arity).map(|_| Self::random(rng, depth - 1, pool)).collect();
        let (f, t) = (|index: usize| &parts[index].formula, |index: usize| parts[index].table);
        let (all, bound) = (parts.iter().map(|part| &part.formula), rng.usize(..4));
        let counted = |holds: &dyn Fn(usize) -> bool| {
            table(|row| holds(parts.iter().filter(|part| part.table >> row & 1 == 1).count()))
        };
        let (mut formula, table) = match choice {
            0 => (!f(0), !t(0)),
            1 => (f(0) & f(1), t(0) & t(1)),
            2 => (f(0) | f(1), t(0) | t(1)),
            3 => (f(0) ^ f(1), t(0) ^ t(1)),
            4 => (f(0).implies(f(1)), !t(0) | t(1)),
            5 => (f(0).iff(f(1)), !(t(0) ^ t(1))),
            6 => (f(0).ite(f(1), f(2)), t(0) & t(1) | !t(0) & t(2)),
            7 => (Formula::all_of(all), counted(&|trues| trues == arity)),
            8 => (Formula::any_of(all), counted(&|trues| trues > 0)),
            9 => (Formula::odd(all), counted(&|trues| trues % 2 == 1)),
            10 => (Formula::at_most(bound, all), counted(&|trues| trues <= bound)),
            11 => (Formula::at_least(bound, all), counted(&|trues| trues >= bound)),
            _ => (Formula::exactly(bound, all), counted(&|trues| trues == bound)),
        };
        let variables = union(parts.iter().map(|part| &part.variables));
        if rng.u8(..5) == 0 {
            let parsed: Formula = formula.to_string().parse().unwrap();
            // Text has no way to declare a variable that it does not use.
            if parsed.variables().eq(names_of(&variables)) {
                formula = parsed;
            }
        }
        let sample = Self { formula, table, variables };
        pool.extend((depth < 3).then(|| sample.clone()));
        sample
    }

    /// An assumption about `known` variables, in one of the ways to give one.
    pub(crate) fn assumption(
        rng: &mut Rng,
        known: &[usize],
        pool: &mut Vec<Self>,
    ) -> (tertium::Assumption, Self) {
        let sample = Self::random(rng, 2, pool);
        if known.is_empty()
            || rng.u8(..3) == 0 && sample.variables.iter().all(|one| known.contains(one))
        {
            let text = format!("({})", sample.formula);
            let is_known = sample.variables.iter().all(|one| known.contains(one));
            return (
                if is_known && rng.bool() { text.into() } else { (&sample.formula).into() },
                sample,
            );
        }
        let (variable, value) = (known[rng.usize(..known.len())], rng.bool());
        let sample = Self::literal(variable, value);
        let assumption = match rng.u8(..4) {
            0 => sample.formula.to_string().into(),
            1 => (NAMES[variable], value).into(),
            2 if variable < 2 => ((variable as i32 + 1) * if value { 1 } else { -1 }).into(),
            _ => (&sample.formula).into(),
        };
        (assumption, sample)
    }
}
