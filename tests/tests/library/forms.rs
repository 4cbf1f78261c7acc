//! Normal forms, `simplify`, LaTeX and tables of random formulas, against truth tables.

use fastrand::Rng;
use tertium::logic::Kind;
use tertium::{ErrorKind, Form, Formula, Limits, Method, TableFormat};

use crate::oracle::{Sample, count, names_of, table_of};

fn samples(seed: u64, count: usize) -> impl Iterator<Item = Sample> {
    let (mut rng, mut pool) = (Rng::with_seed(seed), Vec::new());
    (0..count).map(move |round| {
        pool.truncate(if round % 8 == 0 { 0 } else { 20 });
        Sample::random(&mut rng, 3, &mut pool)
    })
}

/// How often a variable occurs in its text.
pub(crate) fn literals(formula: &Formula) -> usize {
    let (dag, root) = formula.to_dag();
    let (mut waiting, mut count) = (vec![root], 0);
    while let Some(term) = waiting.pop() {
        count += usize::from(matches!(dag.kind(term), Kind::Variable(_)));
        waiting.extend(dag.operands(term));
    }
    count
}

/// The literals of each term, by the text. No name of the tests holds one of these signs.
pub(crate) fn terms(dnf: &Formula) -> Vec<Vec<String>> {
    let text = dnf.to_string();
    assert!(!text.contains(['(', '^', '>']) && !text.contains("!!"), "{text} is no DNF");
    let term =
        |term: &str| term.split(" & ").filter(|&word| word != "true").map(Into::into).collect();
    text.split(" | ").filter(|&term| term != "false").map(term).collect()
}

#[track_caller]
fn assert_same(result: &Formula, sample: &Sample) {
    assert_eq!(table_of(result), sample.table, "{result} from {}", sample.formula);
    assert!(result.variables().eq(names_of(&sample.variables)));
    assert_eq!(table_of(&result.to_string().parse().unwrap()), sample.table);
}

#[test]
fn each_normal_form_is_equivalent_and_has_its_shape() {
    for sample in samples(1, 300) {
        let Sample { formula, table, variables } = &sample;
        let nnf = formula.nnf().unwrap();
        assert_eq!(table_of(&nnf), *table);
        let (dag, root) = nnf.to_dag();
        assert!(dag.subterms(root).all(|term| match dag.kind(term) {
            Kind::Not => dag.operands(term).all(|own| matches!(dag.kind(own), Kind::Variable(_))),
            kind => matches!(kind, Kind::And | Kind::Or | Kind::Variable(_) | Kind::Constant(_)),
        }));

        let (dnf, full) = (formula.dnf().unwrap(), formula.full_dnf().unwrap());
        let minimal = formula.minimal_dnf().unwrap();
        [&dnf, &full, &minimal.form].into_iter().for_each(|result| assert_same(result, &sample));
        assert!(minimal.is_proved && terms(&minimal.form).len() <= terms(&dnf).len());
        assert_eq!(terms(&full).len(), count(*table, variables));
        assert!(terms(&full).iter().all(|term| term.len() == variables.len()));

        let (full, minimal) = (formula.full_cnf().unwrap(), formula.minimal_cnf().unwrap());
        [&full, &minimal.form].into_iter().for_each(|cnf| assert_same(&cnf.to_formula(), &sample));
        assert_eq!(full.clauses().len(), count(!*table, variables));
        assert!(full.clauses().all(|clause| clause.len() == variables.len()));

        let forms =
            [Form::Nnf, Form::Dnf, Form::FullCnf, Form::MinimalDnf, Method::Distribute.into()];
        forms.into_iter().for_each(|form| assert!(!formula.steps(form).unwrap().is_empty()));
    }
}

#[test]
fn a_sum_of_any_weights_has_an_nnf() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let summand = |name: char| format!("{}*{name}", rng.i32(-9..10));
        let sum = Vec::from_iter(('a'..'j').map(summand)).join(" + ").replace("+ -", "- ");
        let sign = ["<=", ">=", "=", "!="][rng.usize(..4)];
        let formula: Formula = format!("{sum} {sign} {}", rng.i32(-20..20)).parse().unwrap();
        let nnf = formula.nnf().unwrap();
        assert!(!nnf.to_string().contains(['*', '=']));
        assert!(nnf.table().unwrap().rows().eq(formula.table().unwrap().rows()), "{formula}");
    }
}

#[test]
fn simplify_keeps_the_meaning_and_never_lengthens() {
    for sample in samples(3, 400) {
        let short = sample.formula.simplify().unwrap();
        assert_same(&short, &sample);
        assert!(literals(&short) <= literals(&sample.formula));
        assert!(short.to_string().len() <= sample.formula.to_string().len());
    }
    let parity = Vec::from_iter((0..30).map(|index| format!("x{index}"))).join(" ^ ");
    for (input, expected) in [
        ("a & !b | !a & b", "a ^ b".to_owned()),
        ("(p -> q) & (q -> p)", "p <-> q".to_owned()),
        ("p -> q", "p -> q".to_owned()),
        ("a & b & c | a & b & d | a & e", "a & (b & (c | d) | e)".to_owned()),
        (&format!("(a | b) & ({parity}) & (a | !b)"), format!("a & ({parity})")),
    ] {
        assert_eq!(input.parse::<Formula>().unwrap().simplify().unwrap().to_string(), expected);
    }
}

#[test]
fn latex_reads_back_and_obeys_no_name() {
    let text = "!(p_1 & α | q[1,2]) -> (rain_today ^ x1 <-> true)";
    let formula: Formula = text.parse().unwrap();
    let latex = formula.latex().to_string();
    assert!(latex.starts_with(r"\lnot ((p_{1} \land \alpha) \lor q[1,2]) \rightarrow"), "{latex}");
    assert_eq!(latex.parse::<Formula>().unwrap().to_string(), formula.to_string());
    let hostile = Formula::var(r"}\input{x}$%").latex().to_string();
    assert_eq!(hostile, r"\mbox{``\}\textbackslash{}input\{x\}\$\%''}");
}

#[test]
fn any_name_reads_back_from_latex() {
    let pieces = [
        "a", "rain", "or", "not", "true", "for", "let", "sum", "1", "é", "α", "雨", " ", "_", "-",
        ".", "..", ",", ":", ";", "[", "]", "[1]", "(", ")", "{", "}", "\\", "\"", "'", "`", "$",
        "%", "#", "&", "+", "^", "~", "<", "|", "!", "//",
    ];
    for first in pieces {
        for second in pieces.into_iter().chain([""]) {
            for third in ["", "x", "_1"] {
                let formula = Formula::var(format!("{first}{second}{third}")) & !Formula::var("z");
                for latex in [format!("{}", formula.latex()), format!("${}$", formula.latex())] {
                    let read = latex.parse::<Formula>().map(|read| read.to_string());
                    assert_eq!(read.ok(), Some(formula.to_string()), "{latex}");
                }
            }
        }
    }
}

#[test]
fn each_column_of_a_table_is_that_of_its_heading() {
    let all = Vec::from_iter(samples(4, 100));
    for pair in all.chunks(2) {
        let table = pair[0].formula.table_with(&[pair[1].formula.clone()], true).unwrap();
        let headings = table.headings().enumerate();
        for (column, heading) in
            headings.filter(|(_, text)| !text.contains('…') && !text.contains("value"))
        {
            let expected = table_of(&heading.parse().unwrap());
            for row in table.rows() {
                let place = |name| crate::oracle::NAMES.iter().position(|known| name == *known);
                let bits = table.variables().zip(&row);
                let number: usize =
                    bits.map(|(name, &bit)| usize::from(bit) << place(name).unwrap()).sum();
                assert_eq!(row[table.variables().len() + column], expected >> number & 1 == 1);
            }
        }
    }
    let mut text = Vec::new();
    let table = "!p".parse::<Formula>().unwrap().table().unwrap();
    table.write(TableFormat::Latex, &mut text).unwrap();
    let rows = "$p$ & $\\lnot p$ \\\\\n\\hline\n0 & 1 \\\\\n1 & 0 \\\\\n";
    assert_eq!(text, format!("\\begin{{tabular}}{{c|c}}\n{rows}\\end{{tabular}}\n").as_bytes());
}

#[test]
fn a_form_that_outgrows_its_limit_is_refused() {
    let parity = Formula::odd((0..64).map(|index| Formula::var(format!("x{index}"))));
    let question = parity.within(&Limits::new().max_clauses(50));
    let errors = [
        question.dnf().err(),
        question.full_dnf().err(),
        question.full_cnf().err(),
        question.minimal_dnf().err(),
        Formula::exactly(32, parity.variables().map(|own| Formula::var(own.name()))).nnf().err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [ErrorKind::TooLarge; 5]);
    assert_eq!(literals(&parity.nnf().unwrap()), 64 * 64);
}
