//! Random formulas with a printer and an evaluator of their own, and a plain model counter.

use fastrand::Rng;
use tertium_cnf::{Cnf, Lit, Model};
use tertium_logic::{Dag, Method, Options, Term};

/// Each name with its spellings.
pub(crate) const NAMES: [(&str, &[&str]); 6] = [
    ("a", &["a", "\"a\"", "def(a)", "a\u{200B}"]),
    ("v", &["v", "“v”"]),
    ("thé", &["thé", "the\u{301}", "\"the\u{301}\""]),
    ("q[1,2]", &["q[1,2]", "q[1, 2]"]),
    ("lib-x", &["lib-x", "lib\u{2011}x", "lib–x"]),
    ("or", &["\"or\"", "DEF(or)"]),
];

/// The binary operators, loosest first.
const SPELLINGS: [&[&str]; 5] = [
    &["<->", "<=>", "↔", "⇔", "≡", "iff", "<–>"],
    &["->", "=>", "→", "⇒", "IMPLIES", "−>"],
    &["|", "||", "∨", "\\/", "+", "Or"],
    &["^", "⊕", "⊻", "xor"],
    &["&", "&&", "∧", "/\\", "*", "·", "AND"],
];
const ATOM: usize = SPELLINGS.len();

/// Some text, how tightly it binds, and its truth table over [`NAMES`].
#[derive(Clone)]
pub(crate) struct Sample {
    pub(crate) text: String,
    pub(crate) table: u64,
    level: usize,
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn table(mut row: impl FnMut(usize) -> bool) -> u64 {
    (0..64).map(|bit| u64::from(row(bit)) << bit).sum()
}

fn counted(operands: &[Sample], accepts: impl Fn(usize) -> bool) -> u64 {
    table(|bit| accepts(operands.iter().filter(|sample| sample.table >> bit & 1 == 1).count()))
}

impl Sample {
    /// Several constraints. Subformulas recur, so that the DAG has shared nodes.
    pub(crate) fn file(rng: &mut Rng) -> Self {
        let mut seen = Vec::new();
        let mut file = Self { text: String::new(), table: u64::MAX, level: 0 };
        for _ in 0..pick(rng, &[1, 1, 1, 2, 3]) {
            let depth = rng.usize(1..5);
            let line = Self::random(rng, depth, &mut seen);
            file.text += &line.text;
            file.text += pick(rng, &[";", " ; ", "; # note\r\n", ";\r", " // a & b\n;"]);
            file.table &= line.table;
        }
        file
    }

    fn atom(text: String, table: u64) -> Self {
        Self { text, table, level: ATOM }
    }

    fn at_level(&self, level: usize) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text.clone() }
    }

    fn literal(rng: &mut Rng) -> Self {
        let index = rng.usize(..NAMES.len());
        let name = Self::atom(pick(rng, NAMES[index].1).into(), table(|bit| bit >> index & 1 == 1));
        if rng.u8(..3) == 0 { name.negated(rng) } else { name }
    }

    fn negated(&self, rng: &mut Rng) -> Self {
        let (before, after) = pick(
            rng,
            &[
                ("!", ""),
                ("~", ""),
                ("¬", ""),
                ("-", ""),
                ("−", ""),
                ("not ", ""),
                ("", "'"),
                ("", "’"),
            ],
        );
        Self::atom(format!("{before}{}{after}", self.at_level(ATOM)), !self.table)
    }

    fn random(rng: &mut Rng, depth: usize, seen: &mut Vec<Self>) -> Self {
        if depth == 0 {
            return match rng.u8(..20) {
                0 => Self::atom(pick(rng, &["true", "⊤", "1", "$TRUE"]).into(), u64::MAX),
                1 => Self::atom(pick(rng, &["False", "⊥", "0", "$false"]).into(), 0),
                2..6 if !seen.is_empty() => seen[rng.usize(..seen.len())].clone(),
                _ => Self::literal(rng),
            };
        }
        let choice = rng.u8(..12);
        let arity = if choice < 8 { pick(rng, &[2, 2, 3, 4]) } else { rng.usize(..7) };
        let mut operand = |_| {
            let depth = rng.usize(..depth);
            Self::random(rng, depth, seen)
        };
        let operands: Vec<Self> = (0..arity).map(&mut operand).collect();
        let sample = match choice {
            0 => operands[0].negated(rng),
            1..8 => Self::chain(rng, &operands),
            8 => Self::sum(rng),
            _ => Self::call(rng, &operands),
        };
        seen.push(sample.clone());
        sample
    }

    fn chain(rng: &mut Rng, operands: &[Self]) -> Self {
        let level = pick(rng, &[0, 1, 1, 2, 2, 3, 4, 4]);
        let is_reversed = level == 1 && rng.bool();
        let mut text = operands[0].at_level(level + 1);
        for operand in &operands[1..] {
            text += pick(rng, &[" ", " ", "\u{A0}", "\n", " % why\n "]);
            text += pick(rng, if is_reversed { &["<-", "←", "⇐"] } else { SPELLINGS[level] });
            text += pick(rng, &[" ", " ", "\t", "\r\n"]);
            text += &operand.at_level(level + 1);
        }
        let table =
            operands.iter().rev().map(|sample| sample.table).reduce(|right, left| match level {
                0 => !(left ^ right),
                1 if is_reversed => left | !right,
                1 => !left | right,
                2 => left | right,
                3 => left ^ right,
                _ => left & right,
            });
        Self { text, table: table.unwrap(), level }
    }

    fn sum(rng: &mut Rng) -> Self {
        let literals: Vec<Self> = (0..rng.usize(1..7)).map(|_| Self::literal(rng)).collect();
        let texts: Vec<&str> = literals.iter().map(|literal| &*literal.text).collect();
        let (sign, bound) = (pick(rng, &["<=", "<", "=", ">=", ">"]), rng.usize(..5));
        let table = counted(&literals, |count| match count.cmp(&bound) {
            std::cmp::Ordering::Less => sign.contains('<'),
            std::cmp::Ordering::Equal => sign.contains('='),
            std::cmp::Ordering::Greater => sign.contains('>'),
        });
        Self::atom(format!("({} {sign} {bound})", texts.join(" + ")), table)
    }

    fn call(rng: &mut Rng, operands: &[Self]) -> Self {
        let (all, bound) = (operands.len(), rng.usize(..5));
        let tables: Vec<u64> = operands.iter().map(|sample| sample.table).collect();
        let (name, table) = match (rng.u8(..12), &tables[..]) {
            (0..6, &[condition, then, other]) => ("ITE", condition & then | !condition & other),
            (0..2, &[premise, conclusion]) => ("Implies", !premise | conclusion),
            (2..4, &[left, right]) => ("Iff", !(left ^ right)),
            (0..4, &[only]) => ("Not", !only),
            (0, _) => ("And", counted(operands, |count| count == all)),
            (1, _) => ("or", counted(operands, |count| count > 0)),
            (2, _) => ("XOR", counted(operands, |count| count % 2 == 1)),
            (3, _) => ("Nand", counted(operands, |count| count < all)),
            (4, _) => ("Nor", counted(operands, |count| count == 0)),
            (5, _) => ("Equivalent", counted(operands, |count| count == 0 || count == all)),
            (6 | 7, _) => ("atmost", counted(operands, |count| count <= bound)),
            (8 | 9, _) => ("atLeast", counted(operands, |count| count >= bound)),
            _ => ("exactly", counted(operands, |count| count == bound)),
        };
        let bound = name.starts_with(['a', 'e']).then(|| bound.to_string());
        let texts = operands.iter().map(|sample| sample.text.clone());
        let arguments: Vec<String> = bound.into_iter().chain(texts).collect();
        Self::atom(format!("{name}({})", arguments.join(", ")), table)
    }
}

/// The values that a row of a sample's table gives to the variables of `dag`.
pub(crate) fn row(dag: &Dag, bit: usize) -> Model {
    let position = |name| NAMES.iter().position(|&(known, _)| known == name).unwrap();
    dag.names().map(|name| bit >> position(name) & 1 == 1).collect()
}

pub(crate) fn table_of(dag: &Dag, term: Term) -> u64 {
    table(|bit| dag.evaluate(term, &row(dag, bit)))
}

pub(crate) fn options(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

/// How many models of `cnf` make `fixed` true, counted no further than `enough`.
pub(crate) fn extensions(cnf: &Cnf, fixed: impl IntoIterator<Item = Lit>, enough: u64) -> u64 {
    let mut values = vec![None; cnf.var_count()];
    fixed.into_iter().for_each(|lit| values[lit.var().index()] = Some(lit.is_positive()));
    count(cnf, values, enough)
}

fn count(cnf: &Cnf, mut values: Vec<Option<bool>>, enough: u64) -> u64 {
    let (mut branch, mut changed) = (None, true);
    while std::mem::take(&mut changed) {
        branch = None;
        for clause in cnf.clauses() {
            if clause.iter().any(|lit| values[lit.var().index()] == Some(lit.is_positive())) {
                continue;
            }
            let mut open = clause.iter().filter(|lit| values[lit.var().index()].is_none());
            match (open.next(), open.next()) {
                (None, _) => return 0,
                (Some(unit), None) => {
                    values[unit.var().index()] = Some(unit.is_positive());
                    changed = true;
                }
                (Some(&lit), _) => branch = branch.or(Some(lit)),
            }
        }
    }
    let Some(lit) = branch else {
        let free = values.iter().filter(|value| value.is_none()).count();
        return 2_u64.saturating_pow(free as u32).min(enough);
    };
    [lit, !lit].into_iter().fold(0, |found, side| {
        values[side.var().index()] = Some(side.is_positive());
        if found == enough { found } else { found + count(cnf, values.clone(), enough - found) }
    })
}
