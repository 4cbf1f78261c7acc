//! Files that a release wrote still open, and mean what they meant.
//!
//! The README beside the files has the commands that wrote them.

mod support;

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;
use support::{Run, command, fixture};

const FOLDER: &str = "version-1";
/// The formulas in `inputs/`, each with its number of models.
const FORMULAS: [(&str, u32); 7] = [
    ("operators", 200),
    ("counting", 9),
    ("ladder", 1089),
    ("names", 1),
    ("clauses", 30),
    ("pigeons", 24),
    ("clash", 0),
];
const PROOF_FORMATS: [&str; 3] = ["drat", "drat-text", "lrat"];

fn stored(name: &str) -> String {
    fs::read_to_string(fixture(FOLDER).join(name)).unwrap()
}

/// Runs the command among the stored files, with `input` on standard input.
fn piped(arguments: &[&str], input: &str) -> Run {
    let mut command = command(arguments);
    command.current_dir(fixture(FOLDER));
    Run::of(command, input.as_bytes())
}

fn tertium(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

/// The models of a file, told apart by the variables that have a name in `names`.
fn models(file: &str, names: &Value) -> BTreeSet<Vec<bool>> {
    let run = tertium(&["models", file, "--names", "--json"]);
    let values = |line: &str| {
        let model: Value = serde_json::from_str(line).unwrap();
        let value = |name| model[name].as_bool().unwrap_or_else(|| panic!("{file} lacks {name}"));
        names.as_object().unwrap().keys().map(value).collect()
    };
    run.exits(0).stdout.lines().map(values).collect()
}

/// What POSIX `cksum` prints.
fn cksum(bytes: &[u8]) -> String {
    let length = bytes.len().to_le_bytes();
    let significant = length.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let crc = bytes.iter().chain(&length[..significant]).fold(0, |crc: u32, &byte| {
        (0..8)
            .fold(crc ^ (u32::from(byte) << 24), |crc, _| (crc << 1) ^ ((crc >> 31) * 0x04C1_1DB7))
    });
    format!("{} {}", !crc, bytes.len())
}

#[test]
fn the_default_cnf_has_the_same_bytes() {
    for (name, _) in FORMULAS {
        let run = tertium(&["cnf", &format!("inputs/{name}.txt")]);
        assert_eq!(run.exits(0).stdout, stored(&format!("{name}.cnf")), "{name}");
    }
    let run = tertium(&["cnf", "inputs/projection.cnf"]);
    assert_eq!(run.exits(0).stdout, stored("projection.cnf"));
}

/// The sizes lie on both sides of each change from counter to network, and where adders begin.
#[test]
fn the_default_cnf_of_large_counting_constraints_has_the_same_checksum() {
    let table = stored("large.cksum");
    assert_eq!(table.lines().count(), 5);
    for line in table.lines() {
        let [bound, operands, expected] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let names: Vec<_> = (1..=operands.parse().unwrap()).map(|i: u32| format!("x{i}")).collect();
        let run = piped(&["cnf"], &format!("atmost({bound}, {})\n", names.join(",")));
        assert_eq!(cksum(run.exits(0).stdout.as_bytes()), expected, "{bound} of {operands}");
    }
}

#[test]
fn formulas_and_their_cnf_keep_their_number_of_models() {
    for (name, count) in FORMULAS {
        for file in [format!("inputs/{name}.txt"), format!("{name}.cnf")] {
            let run = tertium(&["count", &file, "--strict", "--json"]);
            assert_eq!(run.exits(0).json()["count"], count.to_string(), "{file}");
            tertium(&["solve", &file]).exits(if count == 0 { 20 } else { 10 });
        }
    }
}

#[test]
fn a_cnf_is_read_with_every_clause_and_comment_that_has_a_meaning() {
    for name in FORMULAS.map(|(name, _)| name).into_iter().chain(["projection"]) {
        let file = &format!("{name}.cnf");
        assert_eq!(tertium(&["cnf", file, "--strict"]).exits(0).stdout, stored(file), "{file}");
    }
}

#[test]
fn every_notation_has_the_same_names_and_models() {
    for (name, count) in [("operators", 200), ("names", 1)] {
        let answer: Value = serde_json::from_str(&stored(&format!("{name}.json"))).unwrap();
        let expected = models(&format!("inputs/{name}.txt"), &answer["model"]);
        assert_eq!(expected.len(), count);
        for notation in ["cnf", "formula", "clauses"] {
            let file = &format!("{name}.{notation}");
            assert_eq!(models(file, &answer["model"]), expected, "{file}");
            let run = tertium(&["count", file, "--strict"]);
            assert_eq!(run.exits(0).stdout, format!("{count}\n"), "{file}");
        }
    }
}

#[test]
fn the_only_model_is_printed_as_it_was_stored() {
    let answer: Value = serde_json::from_str(&stored("names.json")).unwrap();
    for file in ["inputs/names.txt", "names.cnf"] {
        let today = tertium(&["solve", file, "--names", "--json"]).exits(10).json();
        for (key, value) in answer.as_object().unwrap() {
            assert_eq!(&today[key], value, "{file}");
        }
    }
}

#[test]
fn a_projection_still_applies() {
    for file in ["inputs/projection.cnf", "projection.cnf"] {
        assert_eq!(tertium(&["count", file, "--strict"]).exits(0).stdout, "4\n");
        let run = tertium(&["count", file, "--names", "--assume", "rainbow"]);
        assert_eq!(run.exits(0).stdout, "1\n");
    }
}

#[test]
fn each_shard_answers_for_its_own_cube() {
    tertium(&["solve", "counting.icnf", "--strict"]).exits(10);
    tertium(&["solve", "holes.icnf", "--strict"]).exits(20);
    let text = stored("counting.icnf");
    let cubes: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("a ")).collect();
    assert_eq!(cubes.len(), 8);
    for (index, cube) in cubes.iter().enumerate() {
        let shard = &format!("{}/8", index + 1);
        tertium(&["solve", "holes.icnf", "--shard", shard]).exits(20);

        let run = tertium(&["solve", "counting.icnf", "--shard", shard]);
        let values = run.exits(10).stdout.lines().filter_map(|line| line.strip_prefix("v "));
        let model: BTreeSet<_> = values.flat_map(str::split_whitespace).collect();
        assert!(cube.split(' ').all(|lit| model.contains(lit)), "{cube}: {run:#?}");
        piped(&["verify", "counting.cnf", "--model", "-"], &run.stdout).exits(0);
    }
}

#[test]
fn a_formulas_proof_holds_for_it_and_for_its_cnf() {
    for format in PROOF_FORMATS {
        let proof = &format!("clash.{format}");
        tertium(&["verify", "inputs/clash.txt", "--proof", proof]).exits(0);
        tertium(&["verify", "clash.cnf", "--proof", proof]).exits(0);
        tertium(&["verify", "counting.cnf", "--proof", proof]).exits(1);
    }
}

#[test]
fn a_proof_under_assumptions_holds_only_under_them() {
    for format in PROOF_FORMATS {
        for input in ["inputs/pigeons.txt", "pigeons.cnf"] {
            let verify = ["verify", input, "--names", "--proof", &format!("pigeons.{format}")];
            tertium(&[&verify[..], &["--assume", "rain,!in[1,1]"]].concat()).exits(0);
            tertium(&verify).exits(1);
        }
    }
}

#[test]
fn a_proof_with_rat_steps_holds() {
    for format in PROOF_FORMATS {
        let proof = &format!("holes.{format}");
        let run = tertium(&["verify", "inputs/holes.cnf", "--proof", proof, "-v"]);
        assert!(!run.exits(0).says("by RAT: ").stderr.contains("by RAT: 0"), "{run:#?}");
    }
}

#[test]
fn saved_models_hold() {
    for (input, saved) in [
        ("inputs/operators.txt", &["operators.model", "operators.json"][..]),
        ("inputs/counting.txt", &["counting.v"]),
        ("counting.cnf", &["counting.v", "counting.json"]),
    ] {
        for model in saved {
            tertium(&["verify", input, "--model", model]).exits(0);
        }
    }
}

/// The formula has one model, so a value that was lost or misread would be noticed.
#[test]
fn a_saved_model_is_read_whole_in_every_form() {
    let contradicted = stored("inputs/names.txt") + "rain\n";
    for form in ["model", "json", "v", "line", "jsonl"] {
        let model = &format!("names.{form}");
        tertium(&["verify", "inputs/names.txt", "--model", model]).exits(0);
        tertium(&["verify", "names.cnf", "--names", "--model", model]).exits(0);
        piped(&["verify", "-", "--model", model], &contradicted).exits(1);
    }
}
