//! Every question on random formulas, with and without assumptions, against truth tables.

use fastrand::Rng;
use tertium::{Answer, Engine, Format, Formula, Method, ProofFormat, Question, Reader};

use crate::oracle::{NAMES, Sample, count, literal_table, names_of, rows_of, table, table_of};

pub(crate) fn check_questions(rng: &mut Rng, sample: &Sample, pool: &mut Vec<Sample>) {
    let Sample { formula, variables, .. } = sample;
    let size = if variables.is_empty() { 0 } else { rng.usize(..3) };
    let given: Vec<_> = (0..size).map(|_| Sample::assumption(rng, variables, pool)).collect();
    let assumed = given.iter().fold(u64::MAX, |table, (_, sample)| table & sample.table);
    let question = formula.assuming(given.iter().map(|(assumption, _)| assumption));
    let rows = sample.table & assumed;

    let shown: Vec<_> = variables.iter().copied().filter(|_| rng.bool()).collect();
    check_models(&question, rows, variables);
    check_models(&question.clone().project(names_of(&shown)), rows, &shown);
    check_search(rng, &question, rows);
    check_forms(&question, rows, variables);

    let other = Sample::random(rng, 2, pool);
    let check = |counterexample: Option<tertium::Model>, failing: u64| match counterexample {
        Some(model) => assert_eq!(rows_of(&model) & !failing, 0),
        None => assert_eq!(failing, 0),
    };
    check(question.valid().unwrap().counterexample(), assumed & !sample.table);
    check(question.entails(&other.formula).unwrap().counterexample(), rows & !other.table);
    let difference = question.equivalent(&other.formula).unwrap().counterexample();
    if let Some(found) = &difference {
        assert_eq!(found.first_is_true, rows_of(&found.model) & sample.table != 0);
    }
    check(difference.map(|found| found.model), assumed & (sample.table ^ other.table));
    assert_eq!(question.core().unwrap().is_some(), rows == 0);
}

fn check_models(question: &Question, rows: u64, shown: &[usize]) {
    assert_eq!(question.count().unwrap(), count(rows, shown).into());
    let models: Vec<_> = question.models().unwrap().map(Result::unwrap).collect();
    assert_eq!(models.len(), count(rows, shown));
    assert_eq!(models.iter().fold(rows, |missed, model| missed & !rows_of(model)), 0);
    assert!(
        models.iter().all(|model| model.iter().map(|(variable, _)| variable).eq(names_of(shown)))
    );
    assert!(question.solve().unwrap().map_or(rows == 0, |model| models.contains(&model)));

    let (counts, compiled) = (question.count_each().unwrap(), question.compile().unwrap());
    assert_eq!(counts.to_string(), compiled.count_each().unwrap().to_string());
    assert_eq!(counts.each().len(), shown.len());
    for &variable in shown {
        let with_it = count(rows & literal_table(variable, true), shown);
        assert_eq!(counts[NAMES[variable]], with_it.into());
    }
    for samples in [question.sample(3), compiled.sample(3)] {
        let samples: Vec<_> = samples.unwrap().map(Result::unwrap).collect();
        assert_eq!(samples.len(), if rows == 0 { 0 } else { 3 });
        assert!(samples.iter().all(|sample| models.contains(sample)));
    }

    let Some(backbone) = question.backbone().unwrap() else { return assert_eq!(rows, 0) };
    for (variable, name) in NAMES.iter().enumerate() {
        let is_forced = |&value: &bool| {
            shown.contains(&variable) && rows & !literal_table(variable, value) == 0
        };
        assert_eq!(backbone.get(name), [true, false].into_iter().find(is_forced));
    }
}

fn check_search(rng: &mut Rng, question: &Question, rows: u64) {
    let engine = [Engine::Auto, Engine::Dpll, Engine::Lookahead, Engine::Cdcl][rng.usize(..4)];
    let format = [ProofFormat::Drat, ProofFormat::DratText, ProofFormat::Lrat][rng.usize(..3)];
    let report = question.search().engine(engine).dont_care(true).proof(format).run().unwrap();
    match (report.answer, report.proof) {
        (Answer::Sat(model), None) => {
            assert_eq!(rows_of(&model) & !rows, 0);
            assert!(question.verify_model(&model).unwrap().holds());
        }
        (Answer::Unsat, Some(proof)) => {
            assert_eq!(rows, 0);
            assert!(question.verify_proof(&proof[..], None).unwrap().holds());
            let clauses = Formula::from_clauses(question.cnf(Method::Tseitin).unwrap().clauses());
            assert!(clauses.unwrap().verify_proof(&proof[..]).unwrap().holds());
        }
        other => panic!("{other:?}"),
    }
}

fn check_forms(question: &Question, rows: u64, variables: &[usize]) {
    let listed = question.table().unwrap().rows().filter(|row| row[variables.len()]).fold(
        0,
        |all, values| {
            all | table(|row| {
                variables
                    .iter()
                    .zip(&values)
                    .all(|(variable, &value)| (row >> variable & 1 == 1) == value)
            })
        },
    );
    assert_eq!(listed, rows);

    let mut text = Vec::new();
    question.cnf(Method::Distribute).unwrap().write(Format::Formula, &mut text).unwrap();
    assert_eq!(table_of(&Reader::new().read(&text[..]).unwrap()), rows);
    let dimacs: Formula = question.cnf(Method::Tseitin).unwrap().to_string().parse().unwrap();
    assert_eq!(dimacs.count().unwrap(), count(rows, variables).into());
}

#[test]
fn every_question_agrees_with_the_truth_table() {
    for mut rng in (0..500).map(Rng::with_seed) {
        let pool = &mut Vec::new();
        let sample = Sample::random(&mut rng, 3, pool);
        assert!(sample.formula.variables().eq(names_of(&sample.variables)));
        check_questions(&mut rng, &sample, pool);
    }
}

#[test]
fn a_core_of_any_mix_of_parts_is_minimal() {
    let mut cores = 0;
    for mut rng in (0..300).map(Rng::with_seed) {
        let pool = &mut Vec::new();
        let parts: Vec<_> = (0..5).map(|_| Sample::random(&mut rng, 2, pool).formula).collect();
        let Some(core) = Formula::all_of(&parts).core().unwrap() else { continue };
        let core = core.constraints;
        let read = |text: &str| match text.strip_suffix(" 0") {
            Some(_) => table_of(&format!("p cnf 2 1\n{text}").parse().unwrap()),
            None => table_of(&text.parse().unwrap()),
        };
        let tables: Vec<_> = core.iter().map(|constraint| read(constraint.text())).collect();
        let without = |left_out| {
            (0..tables.len())
                .filter(|&at| at != left_out)
                .fold(u64::MAX, |all, at| all & tables[at])
        };
        assert_eq!(without(usize::MAX), 0);
        assert!((0..tables.len()).all(|position| without(position) != 0));
        cores += usize::from(core.len() > 1);
    }
    assert!(cores > 30, "{cores}");
}
