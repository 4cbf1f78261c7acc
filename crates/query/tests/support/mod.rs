//! Random inputs whose truth tables are known without any code of ours.
#![allow(dead_code, reason = "each test file uses a part")]

use std::collections::BTreeSet;

use fastrand::Rng;
use tertium_cnf::{Cnf, Lit, Model, Var};
use tertium_logic::{Dag, Term};
use tertium_query::{Constraints, Input, Options};

/// A value for each row. Bit `i` of a row is the value of variable `i`.
pub(crate) type Truth = Vec<bool>;

/// A list of constraints, as clauses or as formulas.
pub(crate) struct Sample {
    pub(crate) var_count: usize,
    pub(crate) truths: Vec<Truth>,
    pub(crate) form: Form,
    pub(crate) text: String,
}

pub(crate) enum Form {
    Clauses(Cnf),
    Formulas(Box<Dag>, Vec<Term>, Term),
}

impl Sample {
    pub(crate) fn random(random: &mut Rng, var_count: usize) -> Self {
        let count = random.usize(..=3 * var_count);
        if random.bool() {
            Self::clauses(random, var_count, count)
        } else {
            Self::formulas(random, var_count, 1 + count / 5)
        }
    }

    /// Repeated literals, tautologies and unused variables all come up.
    pub(crate) fn clauses(random: &mut Rng, var_count: usize, count: usize) -> Self {
        let mut cnf = Cnf::new();
        cnf.declare_vars(var_count);
        for _ in 0..count {
            let width = if random.u8(..) < 12 {
                random.usize(..2) + random.usize(..2)
            } else {
                random.usize(2..6)
            };
            cnf.add_clause(&(0..width).map(|_| literal(random, var_count)).collect::<Vec<_>>());
        }
        let truth = |clause: &[Lit]| {
            (0..1 << var_count).map(|row| clause.iter().any(|&lit| is_true(lit, row))).collect()
        };
        let truths = cnf.clauses().map(truth).collect();
        Self { var_count, truths, text: format!("{cnf:?}"), form: Form::Clauses(cnf) }
    }

    pub(crate) fn formulas(random: &mut Rng, var_count: usize, count: usize) -> Self {
        let mut dag = named_dag(var_count);
        let (texts, truths): (Vec<_>, _) =
            (0..count).map(|_| formula(random, var_count, 3)).unzip();
        let terms = texts.iter().map(|text| dag.parse(text).unwrap().term()).collect();
        let text = texts.join("\n");
        let whole = dag.parse(&text).unwrap().term();
        Self { var_count, truths, text, form: Form::Formulas(Box::new(dag), terms, whole) }
    }

    pub(crate) fn input(&self) -> Input<'_> {
        match &self.form {
            Form::Clauses(cnf) => cnf.into(),
            Form::Formulas(dag, _, whole) => (&**dag, *whole).into(),
        }
    }

    pub(crate) fn constraints(&self) -> Constraints<'_> {
        match &self.form {
            Form::Clauses(cnf) => cnf.into(),
            Form::Formulas(dag, terms, _) => (&**dag, &terms[..]).into(),
        }
    }

    pub(crate) fn holds(&self, row: usize) -> bool {
        self.truths.iter().all(|truth| truth[row])
    }

    /// The rows that agree with `literals`.
    pub(crate) fn rows(&self, literals: &[Lit]) -> impl Iterator<Item = usize> {
        (0..1 << self.var_count).filter(move |&row| literals.iter().all(|&lit| is_true(lit, row)))
    }

    /// The true rows that agree with the assumptions.
    pub(crate) fn models(&self, options: &Options) -> Vec<usize> {
        self.rows(&options.assumptions).filter(|&row| self.holds(row)).collect()
    }
}

/// A DAG with the variables `x0`, `x1` and so on.
pub(crate) fn named_dag(var_count: usize) -> Dag {
    let mut dag = Dag::new();
    for index in 0..var_count {
        dag.parse(&format!("x{index}")).unwrap();
    }
    dag
}

pub(crate) fn formula(random: &mut Rng, var_count: usize, depth: u32) -> (String, Truth) {
    let rows = 0..1usize << var_count;
    if random.u8(..40) == 0 {
        let value = random.bool();
        return (value.to_string(), rows.map(|_| value).collect());
    }
    if depth == 0 || random.u8(..6) == 0 {
        let lit = literal(random, var_count);
        let text = format!("{}x{}", if lit.is_positive() { "" } else { "!" }, lit.var().index());
        return (text, rows.map(|row| is_true(lit, row)).collect());
    }
    let calls = [
        "And", "Or", "Or", "Or", "Nand", "Xor", "Implies", "Iff", "ITE", "atmost", "atleast",
        "exactly",
    ];
    let call = calls[random.usize(..calls.len())];
    let arity = match call {
        "Implies" | "Iff" => 2,
        "ITE" => 3,
        _ => random.usize(2..5),
    };
    let (mut texts, truths): (Vec<_>, Vec<Truth>) =
        (0..arity).map(|_| formula(random, var_count, depth - 1)).unzip();
    let bound = random.usize(..=arity);
    if call.starts_with(char::is_lowercase) {
        texts.insert(0, bound.to_string());
    }
    let value = |row: usize| {
        let trues = truths.iter().filter(|truth| truth[row]).count();
        match call {
            "And" => trues == arity,
            "Or" => trues > 0,
            "Nand" => trues < arity,
            "Xor" => trues % 2 == 1,
            "Implies" => !truths[0][row] || truths[1][row],
            "Iff" => trues != 1,
            "ITE" => truths[if truths[0][row] { 1 } else { 2 }][row],
            "atmost" => trues <= bound,
            "atleast" => trues >= bound,
            _ => trues == bound,
        }
    };
    (format!("{call}({})", texts.join(", ")), rows.map(value).collect())
}

pub(crate) fn literal(random: &mut Rng, var_count: usize) -> Lit {
    Var::new(random.usize(..var_count)).lit(random.bool())
}

/// Sometimes a few assumptions, and sometimes a projection with repeats.
pub(crate) fn options(random: &mut Rng, var_count: usize) -> Options {
    let mut options = Options::default();
    let count = random.usize(..5).saturating_sub(2);
    options.assumptions = (0..count).map(|_| literal(random, var_count)).collect();
    if random.bool() {
        let count = random.usize(..=2 * var_count);
        options.projection = Some((0..count).map(|_| literal(random, var_count).var()).collect());
    }
    options
}

/// The bits of a row that the projection keeps.
pub(crate) fn mask(options: &Options) -> usize {
    let bits = |vars: &Vec<Var>| vars.iter().fold(0, |mask, var| mask | 1 << var.index());
    options.projection.as_ref().map_or(usize::MAX, bits)
}

pub(crate) fn is_true(lit: Lit, row: usize) -> bool {
    (row >> lit.var().index() & 1 == 1) == lit.is_positive()
}

pub(crate) fn row_of(model: &Model) -> usize {
    model.literals().filter(|lit| lit.is_positive()).map(|lit| 1 << lit.var().index()).sum()
}

pub(crate) fn for_samples(count: u64, mut test: impl FnMut(&Sample, &Options, &mut Rng)) {
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let var_count = random.usize(1..=10);
        let sample = Sample::random(&mut random, var_count);
        let options = self::options(&mut random, var_count);
        // Shown only when the test fails, where the last one is the culprit.
        println!("seed {seed}");
        test(&sample, &options, &mut random);
    }
}

pub(crate) fn projected_models(sample: &Sample, options: &Options) -> BTreeSet<usize> {
    sample.models(options).into_iter().map(|row| row & mask(options)).collect()
}
