//! Random formulas against their truth tables.

use fastrand::Rng;
use tertium_cnf::{Cnf, Stop, Var};
use tertium_logic::{Dag, Error, Method, Notation, ParseOptions, Parsed, Syntax, write_cnf};

use crate::oracle::{Sample, extensions, options, row, table_of};

/// `TERTIUM_CASES` asks for a longer run.
fn seeds(default: u64) -> impl Iterator<Item = Rng> {
    let cases = std::env::var("TERTIUM_CASES").map_or(default, |cases| cases.parse().unwrap());
    (0..cases).map(Rng::with_seed)
}

fn samples(default: u64) -> impl Iterator<Item = (Sample, Dag, Parsed)> {
    seeds(default).map(|mut rng| {
        let (sample, mut dag) = (Sample::file(&mut rng), Dag::new());
        let parsed = dag.parse(&sample.text).unwrap_or_else(|e| panic!("{e}: {}", sample.text));
        (sample, dag, parsed)
    })
}

/// The rows that differ on the variables that the formula has.
fn rows(dag: &Dag) -> Vec<usize> {
    let mut seen = std::collections::HashSet::new();
    (0..64).filter(|&bit| seen.insert(row(dag, bit))).collect()
}

fn table_of_text(text: &str) -> u64 {
    let mut dag = Dag::new();
    let term = dag.parse(text).unwrap_or_else(|error| panic!("{error}: {text}")).term();
    table_of(&dag, term)
}

#[test]
fn text_means_what_its_table_says() {
    for (sample, dag, parsed) in samples(2000) {
        assert_eq!(table_of(&dag, parsed.term()), sample.table, "{}", sample.text);
        let models: Vec<_> = (0..64).map(|bit| row(&dag, bit)).collect();
        let word = |var| (0..64).map(|bit| u64::from(models[bit].value(var)) << bit).sum();
        assert_eq!(dag.evaluate_words(parsed.term(), word), sample.table, "{}", sample.text);
    }
}

#[test]
fn a_partial_value_holds_for_every_completion() {
    let mut rng = Rng::with_seed(1);
    let mut decided = 0;
    for (sample, dag, parsed) in samples(1000) {
        let known: Vec<_> = dag.names().map(|_| (rng.u8(..3) > 0).then(|| rng.bool())).collect();
        let Some(value) = dag.evaluate_partial(parsed.term(), |var| known[var.index()]) else {
            continue;
        };
        decided += 1;
        for bit in 0..64 {
            let model = row(&dag, bit);
            if model.literals().all(|lit| known[lit.var().index()] != Some(lit.is_negative())) {
                assert_eq!(sample.table >> bit & 1 == 1, value, "{}", sample.text);
            }
        }
    }
    assert!(decided > 100);
}

#[test]
fn each_method_agrees_with_the_table() {
    for (sample, dag, parsed) in samples(1000) {
        for method in [Method::Tseitin, Method::Polarity, Method::Distribute] {
            for negate in [false, true] {
                let mut options = options(method);
                options.negate = negate;
                let cnf = dag.encode(parsed.term(), &options).unwrap();
                // Only polarity may extend a model in several ways.
                let enough = if method == Method::Polarity { 1 } else { 2 };
                for bit in rows(&dag) {
                    let found = extensions(&cnf, row(&dag, bit).literals(), enough);
                    let expected = sample.table >> bit & 1 ^ u64::from(negate);
                    assert_eq!(found, expected, "{method:?} {negate} {}", sample.text);
                }
                if method == Method::Distribute {
                    assert_eq!(cnf.var_count(), dag.var_count());
                    assert_reduced(&cnf, &sample.text);
                }
            }
        }
    }
}

fn assert_reduced(cnf: &Cnf, text: &str) {
    for (position, clause) in cnf.clauses().enumerate() {
        assert!(clause.windows(2).all(|pair| pair[0].var() < pair[1].var()), "{text}");
        let subsets = cnf.clauses().filter(|other| other.iter().all(|lit| clause.contains(lit)));
        assert_eq!(subsets.count(), 1, "clause {position} is subsumed: {text}");
    }
}

#[test]
fn constraints_are_their_text_and_have_literals() {
    for (sample, dag, parsed) in samples(500) {
        let terms: Vec<_> = parsed.constraints().map(|constraint| constraint.term).collect();
        let tables: Vec<u64> = terms.iter().map(|&term| table_of(&dag, term)).collect();
        assert_eq!(tables.iter().fold(u64::MAX, |all, table| all & table), sample.table);
        for (constraint, &table) in parsed.constraints().zip(&tables) {
            let before = sample.text[..constraint.span.start].replace("\r\n", "\n");
            assert_eq!(constraint.line, 1 + before.matches(['\n', '\r']).count());
            assert_eq!(table_of_text(&sample.text[constraint.span]), table, "{}", sample.text);
        }
        let (mut cnf, lits) = dag.define(&terms, &Stop::new()).unwrap();
        let bit = sample.text.len() % 64;
        row(&dag, bit).literals().for_each(|lit| cnf.add_clause(&[lit]));
        assert_eq!(extensions(&cnf, [], 2), 1, "{}", sample.text);
        for (&lit, table) in lits.iter().zip(tables) {
            assert_eq!(extensions(&cnf, [lit], 2), table >> bit & 1, "{}", sample.text);
        }
    }
}

#[test]
fn what_is_written_reads_back() {
    let mut detect = ParseOptions::default();
    detect.syntax = Syntax::Detect;
    for (sample, dag, parsed) in samples(500) {
        let printed = dag.display(parsed.term()).to_string();
        assert_eq!(table_of_text(&printed), sample.table, "{printed}");
        assert!(Dag::new().parse(&printed).unwrap().warnings().is_empty(), "{printed}");

        let cnf = dag.encode(parsed.term(), &options(Method::Distribute)).unwrap();
        for notation in [Notation::Formula, Notation::Clauses, Notation::ProductOfSums] {
            let mut text = Vec::new();
            write_cnf(&mut text, &cnf, notation, |var| dag.name(var)).unwrap();
            let (text, mut again) = (String::from_utf8(text).unwrap(), Dag::new());
            let read = again.parse_with(&text, &detect).unwrap_or_else(|e| panic!("{e}: {text}"));
            assert_eq!(table_of(&again, read.term()), sample.table, "{text}");
            assert_eq!((again.var_count(), read.warnings().len()), (dag.var_count(), 0), "{text}");
        }
    }
}

#[test]
fn each_rewrite_keeps_the_meaning() {
    for (sample, dag, parsed) in samples(300) {
        for step in dag.steps(parsed.term(), &options(Method::Distribute)).unwrap() {
            let text = step.lines.join("\n");
            if !text.contains('…') {
                assert_eq!(table_of_text(&text), sample.table, "{}: {}", step.title, sample.text);
            }
            if step.title == "negations pushed down" {
                assert!(!["!(", "!!", "->", "^"].iter().any(|sign| text.contains(sign)), "{text}");
            }
        }
    }
}

#[test]
fn each_definition_says_what_its_clauses_say() {
    for (sample, dag, parsed) in samples(300) {
        for method in [Method::Tseitin, Method::Polarity] {
            for step in dag.steps(parsed.term(), &options(method)).unwrap() {
                let Some(("define" | "assert", claim)) = step.title.split_once(' ') else {
                    continue;
                };
                let mut both = Dag::new();
                let claim = both.parse(claim).unwrap().term();
                let clauses = both.parse(&step.lines.join("\n")).unwrap().term();
                // The clauses of a counter's cell take for granted what the cell before it says.
                let is_cell = step.title.contains(" | ") && step.title.contains(" & ");
                let mut rng = Rng::with_seed(0);
                let words: Vec<u64> = both.names().map(|_| rng.u64(..)).collect();
                let value = |term| both.evaluate_words(term, |var: Var| words[var.index()]);
                assert!(is_cell || value(claim) == value(clauses), "{step:?} of {}", sample.text);
            }
        }
    }
}

#[test]
fn damaged_text_is_read_or_refused_and_a_refusal_leaves_no_trace() {
    let pieces: Vec<char> =
        "()[],;\"“”'-<>=+!&|\\/#\n\r 01v.é\u{301}\u{200B}−⇒\0😀".chars().collect();
    let mut refused = 0;
    for mut rng in seeds(5000) {
        let mut text: Vec<char> = Sample::file(&mut rng).text.chars().take(60).collect();
        for _ in 0..rng.usize(..4) {
            let start = rng.usize(..=text.len());
            let end = (start + rng.usize(..3)).min(text.len());
            text.splice(start..end, rng.choice(pieces.iter().copied()));
        }
        let text: String = text.into_iter().collect();
        let mut options = ParseOptions::default();
        options.syntax = if rng.u8(..4) == 0 { Syntax::Clauses } else { Syntax::Detect };
        let mut dag = Dag::new();
        let earlier = dag.parse("a & !z").unwrap().term();
        _ = dag.parse_literals(&text);
        match dag.parse_with(&text, &options) {
            Ok(parsed) => {
                let printed = dag.display(parsed.term()).to_string();
                let names = dag.var_count();
                assert!(dag.parse(&printed).is_ok() && dag.var_count() == names, "{text:?}");
            }
            Err(error) => {
                refused += 1;
                assert!(matches!(error, Error::Syntax(_)), "{text:?}");
                assert!(dag.names().eq(["a", "z"]), "{text:?}");
                assert_eq!(dag.parse("a & !z").unwrap().term(), earlier);
                assert_eq!(dag.parse("!a").unwrap().term().index(), earlier.index() + 1);
            }
        }
    }
    assert!(refused > 100);
}
