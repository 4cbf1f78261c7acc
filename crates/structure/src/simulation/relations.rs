//! Small tables, such as a cipher's S-boxes, whose clauses define several outputs only jointly.
//!
//! They are looked for among the connected sets of variables that remain when XORs are set aside.
//! A relation's rows are the assignments that all clauses within its variables allow.

use rustc_hash::FxHashSet;
use tertium_cnf::{Lit, Var};

use super::table::WORD_INPUTS;
use crate::budget::{Budget, Exhausted};
use crate::parity;
use crate::store::{DisjointSets, Formula, Lists};

const SIZES: std::ops::RangeInclusive<usize> = 5..=12;
/// Larger formulas are not searched.
const LITERAL_LIMIT: usize = 100_000;
/// Relations are used if they have at least one variable in this many.
const LEAST_SHARE: usize = 8;

/// Sets of its variables, and rows, are bit masks in the order of `vars`.
pub(super) struct Relation {
    pub(super) vars: Vec<Var>,
    rows: Vec<usize>,
    /// For each set of up to six variables, those on which rows agree if they agree on the set.
    pub(super) determined: Vec<usize>,
    /// The smallest sets that determine all variables.
    keys: Vec<usize>,
}

/// No two relations share a variable.
#[derive(Default)]
pub(super) struct Relations {
    pub(super) list: Vec<Relation>,
    places: Vec<Option<(usize, usize)>>,
}

impl Relations {
    pub(super) fn find(formula: &Formula, budget: &mut Budget) -> Result<Self, Exhausted> {
        if formula.clauses.item_count() > LITERAL_LIMIT {
            return Ok(Self::default());
        }
        let system = parity::equations(formula, budget)?;
        budget.spend(formula.clauses.item_count())?;
        let xors: FxHashSet<&[Var]> = system.equations.iter().collect();
        let mut sets = DisjointSets::new(formula.var_count);
        let mut vars = Vec::new();
        for clause in formula.clauses.iter() {
            vars.clear();
            vars.extend(clause.iter().map(|lit| lit.var()));
            if !xors.contains(&vars[..]) {
                vars.iter().for_each(|var| _ = sets.join(vars[0].index(), var.index()));
            }
        }
        let roots: Vec<usize> = (0..formula.var_count).map(|var| sets.find(var)).collect();
        let members = roots.iter().enumerate().map(|(var, &root)| (root, Var::new(var)));
        let mut relations = Self { list: Vec::new(), places: vec![None; formula.var_count] };
        for vars in Lists::grouped(formula.var_count, members).iter() {
            if SIZES.contains(&vars.len())
                && let Some(relation) = Relation::over(vars, formula, budget)?
            {
                for (place, var) in vars.iter().enumerate() {
                    relations.places[var.index()] = Some((relations.list.len(), 1 << place));
                }
                relations.list.push(relation);
            }
        }
        let common = relations.places.iter().flatten().count() * LEAST_SHARE >= formula.var_count;
        Ok(if common { relations } else { Self::default() })
    }

    /// The number of the variable's relation, and its bit there.
    #[inline]
    pub(super) fn place(&self, var: Var) -> Option<(usize, usize)> {
        self.places.get(var.index()).copied().flatten()
    }

    /// The number of the relation that has all of a clause's variables.
    pub(super) fn around(&self, clause: &[Lit]) -> Option<usize> {
        let number = |lit: &Lit| self.place(lit.var()).map(|(number, _)| number);
        number(&clause[0]).filter(|&first| clause.iter().all(|lit| number(lit) == Some(first)))
    }
}

impl Relation {
    /// `None` unless two variables or more follow from the others.
    fn over(
        vars: &[Var],
        formula: &Formula,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let occurrences = formula.occurrences(budget)?;
        let size = 1 << vars.len();
        let mut rows: Vec<usize> = (0..size).collect();
        for lit in vars.iter().flat_map(|var| [var.positive(), var.negative()]) {
            for &index in &occurrences[lit.index()] {
                budget.scan(8 + rows.len())?;
                let add = |(set, values): (usize, usize), lit: &Lit| {
                    let place = vars.binary_search(&lit.var()).ok()?;
                    Some((set | 1 << place, values | usize::from(lit.is_negative()) << place))
                };
                if let Some((set, values)) =
                    formula.clauses[index as usize].iter().try_fold((0, 0), add)
                {
                    rows.retain(|row| row & set != values);
                }
            }
        }
        if rows.len() > (size / 4).min(1 << WORD_INPUTS) {
            return Ok(None);
        }
        budget.scan(size * rows.len())?;
        let mut witnesses = vec![0; size];
        let determined = |set: usize| {
            if set.count_ones() as usize > WORD_INPUTS {
                return 0;
            }
            rows.iter().for_each(|&row| witnesses[row & set] = row);
            rows.iter().fold(size - 1, |same, row| same & !(row ^ witnesses[row & set]))
        };
        let determined: Vec<usize> = (0..size).map(determined).collect();
        let mut keys: Vec<usize> = (0..size).filter(|&set| determined[set] == size - 1).collect();
        let least = keys.iter().map(|key| key.count_ones()).min();
        keys.retain(|key| Some(key.count_ones()) == least);
        Ok(least.map(|_| Self { vars: vars.to_vec(), rows, determined, keys }))
    }

    /// Few variables that determine all others together with the set.
    pub(super) fn completion(
        &self,
        set: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Var>, Exhausted> {
        budget.scan(self.keys.len())?;
        let missing = self.keys.iter().map(|key| key & !(set | self.determined[set]));
        Ok(self.members(missing.min_by_key(|missing| missing.count_ones()).unwrap_or(0)).collect())
    }

    pub(super) fn members(&self, set: usize) -> impl Iterator<Item = Var> {
        self.vars.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1).map(|(_, &var)| var)
    }

    /// The truth table, over a set of up to six variables, of the rows that have all of `bits`.
    pub(super) fn table(&self, set: usize, bits: usize) -> u64 {
        let places = (0..self.vars.len()).rev().filter(|place| set >> place & 1 == 1);
        let packed = |row: &usize| places.clone().fold(0, |all, place| all << 1 | row >> place & 1);
        self.rows
            .iter()
            .filter(|&&row| row & bits == bits)
            .fold(0, |table, row| table | 1 << packed(row))
    }

    /// Whether every assignment of the set is part of some row.
    pub(super) fn is_total(&self, set: usize) -> bool {
        let count = set.count_ones();
        count as usize <= WORD_INPUTS && self.table(set, 0).count_ones() == 1 << count
    }
}
