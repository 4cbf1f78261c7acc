//! Resolution proofs, read and checked here line by line, and the views of a learning search.

use std::collections::BTreeSet;

use fastrand::Rng;
use tertium::{Answer, Formula, ProofFormat, TraceFormat};

type Clause = BTreeSet<i32>;

fn random_clauses(rng: &mut Rng) -> Vec<Vec<i32>> {
    let var_count = rng.i32(3..14);
    let mut literal = || rng.i32(1..=var_count) * [1, -1][rng.usize(..2)];
    (0..5 * var_count).map(|_| vec![literal(), literal(), literal()]).collect()
}

/// Returns how many steps it has.
fn check_proof(proof: &str, clauses: &[Vec<i32>], assumed: i32) -> usize {
    let (mut lines, mut used): (Vec<Clause>, BTreeSet<usize>) = Default::default();
    for line in proof.lines() {
        let (number, rest) = line.trim_start().split_once(". ").unwrap();
        assert_eq!(number.parse(), Ok(lines.len() + 1));
        let (text, reason) = rest.split_once("   ").unwrap();
        let words = text.split(" | ").filter(|&word| word != "false");
        let clause: Clause = words.map(|word| word.parse().unwrap()).collect();
        match Vec::from_iter(reason.split_whitespace())[..] {
            ["input"] => assert!(clauses.iter().any(|own| clause == own.iter().copied().collect())),
            ["assumed"] => assert_eq!(clause, [assumed].into()),
            ["resolve", one, "and", other, "on", var] => {
                let parents = [one, other].map(|number| number.parse::<usize>().unwrap());
                let [one, other] = parents.map(|number| &lines[number - 1]);
                let var: i32 = var.parse().unwrap();
                let pivot = if one.contains(&var) { var } else { -var };
                assert!(one.contains(&pivot) && other.contains(&-pivot), "{line}");
                assert_eq!(
                    clause,
                    &(one - &[pivot].into()) | &(other - &[-pivot].into()),
                    "{line}"
                );
                used.extend(parents);
            }
            _ => panic!("{line}"),
        }
        lines.push(clause);
    }
    assert_eq!(lines.last(), Some(&Clause::new()));
    assert_eq!(used.len(), lines.len() - 1, "a line is not needed:\n{proof}");
    lines.len()
}

#[test]
fn each_resolution_step_is_valid_and_needed() {
    let (mut rng, mut steps) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let (clauses, assumed) = (random_clauses(&mut rng), [1, -1][rng.usize(..2)]);
        let question = Formula::from_clauses(&clauses).unwrap().assuming([assumed]);
        let report = question.search().proof(ProofFormat::Resolution).run().unwrap();
        assert_eq!(report.proof.is_some(), question.solve().unwrap().is_none());
        let proof = report.proof.map(|bytes| String::from_utf8(bytes).unwrap());
        steps += proof.map_or(0, |proof| check_proof(&proof, &clauses, assumed));
    }
    assert!(steps > 1000);
}

#[test]
fn a_search_can_be_shown_after_any_step() {
    let mut rng = Rng::with_seed(2);
    for round in 0..20 {
        let formula = Formula::from_clauses(random_clauses(&mut rng)).unwrap();
        let run = |steps: u64| {
            let mut trace = Vec::new();
            let search = formula.search().trace(TraceFormat::Json, &mut trace).tree(true);
            let search = if round % 2 == 0 { search.graph(usize::MAX) } else { search };
            (search.max_steps(steps).run().unwrap(), String::from_utf8(trace).unwrap())
        };
        let (whole, all) = run(u64::MAX);
        let count = all.lines().count() - 1;
        for steps in 0..=count {
            let (report, trace) = run(steps as u64);
            assert!(trace.lines().eq(all.lines().take(steps + 1)));
            assert_eq!(
                report.answer,
                if steps < count { Answer::Unknown } else { whole.answer.clone() }
            );
            let conflicts = trace.matches(r#""conflict""#).count();
            assert_eq!(report.tree.unwrap().to_svg().matches(">conflict<").count(), conflicts);
            if let Some(graph) = report.graph.filter(|_| conflicts > 0) {
                assert!(graph.to_svg().contains(&format!("Conflict {conflicts}:")));
            }
        }
    }
}
