//! Gates, and a normal form in which equal functions of equal inputs look the same.

use tertium_cnf::{Lit, Var};

/// Gates of up to this many distinct inputs are compared by truth table.
const TABLE_INPUTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Function {
    And,
    /// Bit r is the output when input i has bit i of r. At most `TABLE_INPUTS` inputs.
    Table(u16),
}

#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub(super) output: Lit,
    pub(super) function: Function,
    start: u32,
    end: u32,
}

#[derive(Default)]
pub(super) struct Gates {
    pub(super) all: Vec<Gate>,
    inputs: Vec<Lit>,
}

impl Gates {
    pub(super) fn push(
        &mut self,
        output: Lit,
        function: Function,
        inputs: impl Iterator<Item = Lit>,
    ) {
        let start = self.inputs.len() as u32;
        self.inputs.extend(inputs);
        self.all.push(Gate { output, function, start, end: self.inputs.len() as u32 });
    }

    pub(super) fn inputs(&self, gate: Gate) -> &[Lit] {
        &self.inputs[gate.start as usize..gate.end as usize]
    }
}

/// A function of sorted, distinct inputs. A table depends on each of its inputs, which are
/// positive, and is false when they all are. So a constant has no input, and a copy has one.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Form {
    function: Function,
    pub(super) inputs: Vec<Lit>,
}

impl Form {
    pub(super) fn new() -> Self {
        Self { function: Function::And, inputs: Vec::new() }
    }

    /// Becomes the normal form of `function` over `inputs`, each a literal or a constant. Returns
    /// whether the form is the negation of that function.
    pub(super) fn set(
        &mut self,
        function: Function,
        inputs: impl Iterator<Item = Result<Lit, bool>>,
    ) -> bool {
        let mut given = [Err(false); TABLE_INPUTS];
        self.inputs.clear();
        let rows = match function {
            Function::Table(rows) => {
                given.iter_mut().zip(inputs).for_each(|(slot, input)| *slot = input);
                rows
            }
            Function::And => {
                let mut is_false = false;
                for input in inputs {
                    is_false |= input == Err(false);
                    self.inputs.extend(input);
                }
                self.inputs.sort_unstable();
                self.inputs.dedup();
                if is_false || self.inputs.windows(2).any(|pair| pair[0] == !pair[1]) {
                    0
                } else if self.inputs.len() > TABLE_INPUTS {
                    self.function = Function::And;
                    return false;
                } else {
                    given.iter_mut().zip(&self.inputs).for_each(|(slot, &input)| *slot = Ok(input));
                    1 << ((1 << self.inputs.len()) - 1)
                }
            }
        };
        self.inputs.clear();
        self.inputs.extend(given.iter().flatten().map(|lit| lit.var().positive()));
        self.inputs.sort_unstable();
        self.inputs.dedup();
        let mut table = self.tabulate(rows, given);
        while let Some(idle) = (0..self.inputs.len()).find(|&column| !depends_on(table, column)) {
            self.inputs.remove(idle);
            table = self.tabulate(rows, given);
        }
        let negated = table & 1 == 1;
        self.function = Function::Table(u16::from(if negated { !table } else { table }));
        negated
    }

    /// The table over `self.inputs` of `rows` applied to `given`. Other variables count as false.
    fn tabulate(&self, rows: u16, given: [Result<Lit, bool>; TABLE_INPUTS]) -> u8 {
        let of_var = |var: Var| {
            self.inputs.iter().position(|lit| lit.var() == var).map_or(0, |at| COLUMNS[at])
        };
        let columns = given.map(|input| match input {
            Ok(lit) if lit.is_positive() => of_var(lit.var()),
            Ok(lit) => !of_var(lit.var()),
            Err(value) => 0u8.wrapping_sub(value.into()),
        });
        let matching = |row: usize| {
            let column = |at: usize| if row >> at & 1 == 1 { columns[at] } else { !columns[at] };
            column(0) & column(1) & column(2)
        };
        (0..8).filter(|row| rows >> row & 1 == 1).fold(0, |table, row| table | matching(row))
    }
}

const COLUMNS: [u8; TABLE_INPUTS] = [0xAA, 0xCC, 0xF0];

fn depends_on(table: u8, column: usize) -> bool {
    (table & COLUMNS[column]) >> (1 << column) != table & !COLUMNS[column]
}
