//! Splitting what is left of the clauses into parts that share no variable.

use std::ops::Range;

use petgraph::unionfind::UnionFind;
use tertium_cnf::{Cnf, Lit, Var};

use crate::propagate::Propagator;

/// Unassigned variables and the open clauses of three or more literals that join them.
/// Binary clauses need no listing: one is open exactly when both its variables are unassigned.
pub(super) struct Component {
    vars: Range<usize>,
    clauses: Range<usize>,
}

impl Component {
    /// The work of splitting it.
    pub(super) fn size(&self) -> usize {
        self.vars.len() + self.clauses.len()
    }
}

/// Holds every component on the search path. A component's parts are ranges within its own
/// range, so memory does not grow with the depth of the search.
pub(super) struct Components {
    long_clauses: Cnf,
    /// For each variable, the higher ones with which it shares a binary clause.
    partners: Vec<Vec<Var>>,
    vars: Vec<Var>,
    clauses: Vec<u32>,
    /// The rest describes the latest split of each variable or clause.
    frequencies: Vec<u32>,
    shortened: Vec<bool>,
    slots: Vec<u32>,
    var_parts: Vec<(u32, Var)>,
    clause_parts: Vec<(u32, u32)>,
    sizes: Vec<(usize, usize)>,
    open: Vec<Var>,
}

impl Components {
    pub(super) fn new(var_count: usize, clauses: &[Vec<Lit>]) -> Self {
        let long_clauses: Cnf = clauses.iter().filter(|clause| clause.len() > 2).collect();
        let mut partners = vec![Vec::new(); var_count];
        for clause in clauses {
            if let [low, high] = clause[..] {
                partners[low.var().index()].push(high.var());
            }
        }
        Self {
            partners,
            vars: (0..var_count).map(Var::new).collect(),
            clauses: (0..long_clauses.clause_count() as u32).collect(),
            frequencies: vec![0; var_count],
            shortened: vec![false; long_clauses.clause_count()],
            slots: vec![0; var_count],
            var_parts: Vec::new(),
            clause_parts: Vec::new(),
            sizes: Vec::new(),
            open: Vec::new(),
            long_clauses,
        }
    }

    /// All variables and clauses.
    pub(super) fn whole(&self) -> Component {
        Component { vars: 0..self.vars.len(), clauses: 0..self.clauses.len() }
    }

    pub(super) fn vars(&self, component: &Component) -> &[Var] {
        &self.vars[component.vars.clone()]
    }

    /// In how many open clauses a variable of a component that is not yet split occurs.
    pub(super) fn frequency(&self, var: Var) -> u32 {
        self.frequencies[var.index()]
    }

    /// Appends the parts of `parent` under the current assignment to `parts`, and reports each
    /// unassigned variable that is in no open clause to `on_free`.
    pub(super) fn split(
        &mut self,
        parent: &Component,
        assignment: &Propagator,
        parts: &mut Vec<Component>,
        mut on_free: impl FnMut(Var),
    ) {
        // An earlier split has shuffled them, and keys need one order.
        self.vars[parent.vars.clone()].sort();
        self.clauses[parent.clauses.clone()].sort();
        let mut sets = self.connect(parent, assignment);

        // A part goes by the slot of its representative. What is in none goes to a last one.
        let rest = parent.vars.len();
        self.sizes.clear();
        self.sizes.resize(rest + 1, (0, 0));
        self.var_parts.clear();
        for (slot, &var) in self.vars[parent.vars.clone()].iter().enumerate() {
            let is_bound = self.frequencies[var.index()] > 0;
            if !is_bound && !assignment.is_assigned(var) {
                on_free(var);
            }
            let part = if is_bound { sets.find_mut(slot as u32) } else { rest as u32 };
            self.sizes[part as usize].0 += 1;
            self.var_parts.push((part, var));
        }
        for (part, _) in &mut self.clause_parts {
            *part = self.var_parts.get(*part as usize).map_or(rest as u32, |&(part, _)| part);
            self.sizes[*part as usize].1 += 1;
        }

        let mut next = (parent.vars.start, parent.clauses.start);
        for (part, size) in self.sizes.iter_mut().enumerate() {
            let end = (next.0 + size.0, next.1 + size.1);
            if size.0 > 0 && part != rest {
                parts.push(Component { vars: next.0..end.0, clauses: next.1..end.1 });
            }
            *size = std::mem::replace(&mut next, end);
        }
        for &(part, var) in &self.var_parts {
            let position = &mut self.sizes[part as usize].0;
            self.vars[*position] = var;
            *position += 1;
        }
        for &(part, clause) in &self.clause_parts {
            let position = &mut self.sizes[part as usize].1;
            self.clauses[*position] = clause;
            *position += 1;
        }
    }

    /// Joins the slots of variables that share an open clause, and notes one slot for each such
    /// clause in `clause_parts`.
    fn connect(&mut self, parent: &Component, assignment: &Propagator) -> UnionFind<u32> {
        let vars = &self.vars[parent.vars.clone()];
        for (slot, var) in vars.iter().enumerate() {
            self.slots[var.index()] = slot as u32;
            self.frequencies[var.index()] = 0;
        }
        let mut sets = UnionFind::new(vars.len());
        let mut join = |first: Var, others: &[Var]| {
            let mut root = sets.find_mut(self.slots[first.index()]);
            for other in others {
                self.frequencies[other.index()] += 1;
                let other_root = sets.find_mut(self.slots[other.index()]);
                if other_root != root {
                    sets.union(root, other_root);
                    root = sets.find_mut(root);
                }
            }
            root
        };
        let mut binary_counts = std::mem::take(&mut self.var_parts);
        binary_counts.clear();
        for &var in vars.iter().filter(|&&var| !assignment.is_assigned(var)) {
            self.open.clear();
            let partners = self.partners[var.index()].iter();
            self.open.extend(partners.filter(|&&partner| !assignment.is_assigned(partner)));
            join(var, &self.open);
            binary_counts.push((self.open.len() as u32, var));
        }
        self.clause_parts.clear();
        for &clause in &self.clauses[parent.clauses.clone()] {
            let literals = self.long_clauses.clause(clause as usize);
            if literals.iter().any(|&lit| assignment.is_true(lit)) {
                self.clause_parts.push((u32::MAX, clause));
                continue;
            }
            self.open.clear();
            let open = literals.iter().filter(|&&lit| !assignment.is_false(lit));
            self.open.extend(open.map(|lit| lit.var()));
            self.shortened[clause as usize] = self.open.len() < literals.len();
            self.clause_parts.push((join(self.open[0], &self.open), clause));
        }
        for &(count, var) in &binary_counts {
            self.frequencies[var.index()] += count;
        }
        self.var_parts = binary_counts;
        sets
    }

    /// Writes bytes that are equal for two unsplit components only if they are the same formula.
    /// The variables imply the clauses that are whole, so only shortened ones are listed.
    pub(super) fn write_key(&self, component: &Component, key: &mut Vec<u8>) {
        key.clear();
        write_gaps(self.vars(component).iter().map(|var| var.index()), key);
        key.push(0);
        let clauses = self.clauses[component.clauses.clone()].iter().map(|&id| id as usize);
        write_gaps(clauses.filter(|&clause| self.shortened[clause]), key);
    }
}

/// Writes rising numbers as their differences, seven bits a byte. No byte is zero.
fn write_gaps(numbers: impl Iterator<Item = usize>, key: &mut Vec<u8>) {
    let mut previous = 0;
    for number in numbers {
        let mut gap = number + 1 - previous;
        previous = number + 1;
        while gap >= 0x80 {
            key.push(gap as u8 | 0x80);
            gap >>= 7;
        }
        key.push(gap as u8);
    }
}
