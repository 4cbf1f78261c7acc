//! The clauses of each kind of gate.

use std::ops::{BitOr, BitOrAssign, BitXor};

use tertium_cnf::{Cnf, Lit, Var};

use super::circuit::Op;
use crate::Error;

/// No gate's clauses have more literals than this for each input.
const MOST_LITERALS_PER_INPUT: usize = 8;

/// A set of the two halves of `output <-> gate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Halves(u8);

impl Halves {
    pub(crate) const NONE: Self = Self(0);
    /// If the output is true, so is the gate.
    pub(crate) const TRUE: Self = Self(1);
    /// If the output is false, so is the gate.
    pub(crate) const FALSE: Self = Self(2);
    pub(crate) const BOTH: Self = Self(3);

    pub(super) fn contains(self, other: Self) -> bool {
        other.without(self) == Self::NONE
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The same halves, seen from the gate's negation.
impl BitXor<bool> for Halves {
    type Output = Self;

    fn bitxor(self, flip: bool) -> Self {
        if flip { Self(self.0 >> 1 | (self.0 & 1) << 1) } else { self }
    }
}

impl BitOr for Halves {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Halves {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// A CNF in the making, free of tautologies and repeated literals.
pub(super) struct Clauses {
    cnf: Cnf,
    clause: Vec<Lit>,
    /// For each variable, its signs in `clause`.
    signs: Vec<u8>,
}

impl Clauses {
    pub(super) fn new(var_count: usize) -> Self {
        Self { cnf: Cnf::new(), clause: Vec::new(), signs: vec![0; var_count] }
    }

    pub(super) fn count(&self) -> usize {
        self.cnf.clause_count()
    }

    pub(super) fn var_count(&self) -> usize {
        self.signs.len()
    }

    /// Hands over the clauses so far. The numbering goes on.
    pub(super) fn finish(&mut self) -> Cnf {
        self.cnf.declare_vars(self.signs.len());
        std::mem::take(&mut self.cnf)
    }

    /// The positive literal of a new variable.
    pub(super) fn helper(&mut self) -> Result<Lit, Error> {
        if self.signs.len() == Var::LIMIT {
            return Err(Error::TooLarge { limit: Var::LIMIT, unit: "variables" });
        }
        self.signs.push(0);
        Ok(Var::new(self.signs.len() - 1).positive())
    }

    /// Adds halves of `output <-> op(inputs)`. With no output, a half asserts the gate's value.
    pub(super) fn add_gate(
        &mut self,
        op: Op,
        inputs: &[Lit],
        output: Option<Lit>,
        halves: Halves,
    ) -> Result<(), Error> {
        if MOST_LITERALS_PER_INPUT * inputs.len() > Cnf::LITERAL_LIMIT - self.cnf.literal_count() {
            return Err(Error::TooLarge { limit: Cnf::LITERAL_LIMIT, unit: "literals" });
        }
        for value in [true, false].into_iter().filter(|&v| halves.contains(Halves::FALSE ^ v)) {
            let unless = output.map(|output| output ^ value);
            match (op, inputs, value) {
                (Op::And, _, true) => {
                    inputs.iter().for_each(|&input| self.add_short(unless, [input]));
                }
                (Op::And, &[left, right], false) => self.add_short(unless, [!left, !right]),
                (Op::And, _, false) => self.add(unless, inputs.iter().map(|&lit| !lit)),
                (Op::Xor, &[left, right], _) => {
                    self.add_short(unless, [left, right ^ !value]);
                    self.add_short(unless, [!left, right ^ value]);
                }
                (Op::Xor, ..) => {
                    // Each clause forbids one assignment of the wrong parity.
                    let is_wrong = |bits: &u32| (bits.count_ones() % 2 == 1) != value;
                    for bits in (0..1 << inputs.len()).filter(is_wrong) {
                        let differs = |(index, &lit): (usize, &Lit)| lit ^ (bits >> index & 1 == 1);
                        self.add(unless, inputs.iter().enumerate().map(differs));
                    }
                }
                (Op::Ite, &[condition, then, otherwise], _) => {
                    self.add_short(unless, [!condition, then ^ !value]);
                    self.add_short(unless, [condition, otherwise ^ !value]);
                }
                (Op::Tally, &[full, almost, next], true) => {
                    self.add_short(unless, [almost]);
                    self.add_short(unless, [full, next]);
                }
                (Op::Tally, &[full, almost, next], false) => {
                    self.add_short(unless, [!full]);
                    self.add_short(unless, [!almost, !next]);
                }
                _ => unreachable!("counters were expanded, and gates have their arity"),
            }
        }
        Ok(())
    }

    /// Most clauses have two or three literals, of different variables, and need no cleaning.
    #[inline]
    fn add_short<const N: usize>(&mut self, unless: Option<Lit>, lits: [Lit; N]) {
        let differ = |one: Lit, other: Lit| one.var() != other.var();
        match (unless, &lits[..]) {
            (Some(x), &[y]) if differ(x, y) => self.cnf.add_clause(&[x, y]),
            (Some(x), &[y, z]) if differ(x, y) && differ(x, z) && differ(y, z) => {
                self.cnf.add_clause(&[x, y, z]);
            }
            _ => self.add(unless, lits.into_iter()),
        }
    }

    fn add(&mut self, unless: Option<Lit>, lits: impl Iterator<Item = Lit>) {
        let mut is_tautology = false;
        self.clause.clear();
        unless.into_iter().chain(lits).for_each(|lit| {
            let (signs, sign) = (&mut self.signs[lit.var().index()], 1 << (lit.index() & 1));
            if *signs == 0 {
                *signs = sign;
                self.clause.push(lit);
            }
            is_tautology |= *signs != sign;
        });
        self.clause.iter().for_each(|lit| self.signs[lit.var().index()] = 0);
        if !is_tautology {
            self.cnf.add_clause(&self.clause);
        }
    }
}
