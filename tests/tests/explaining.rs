//! `core` with assumptions, `repair`, and `--assume-file`.

mod support;

use std::fs;

use serde_json::{Value, json};
use support::{Run, root, tertium};

const NAMED: &str = "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0\n";

fn fixture(name: &str) -> String {
    fs::read_to_string(root().join("fixtures/questions").join(name)).unwrap()
}

/// Runs a command on `rules`, with `picks` as the file of assumptions.
fn with_file(arguments: &[&str], rules: &str, picks: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picks");
    fs::write(&path, picks).unwrap();
    tertium(&[arguments, &["--assume-file", path.to_str().unwrap()]].concat(), rules)
}

/// What `picks` assumes of variables that no rule ties together.
fn read(names: &[&str], picks: &str) -> (Value, Run) {
    let rules: String = names.iter().map(|name| format!("\"{name}\" | true\n")).collect();
    let run = with_file(&["backbone", "--json"], &rules, picks);
    (run.exits(0).json()["backbone"].clone(), run)
}

#[test]
fn core_names_only_the_assumptions_that_clash() {
    let car = fixture("car.txt");
    let arguments = ["core", "--assume", "petrol,sport,towbar,sport"];
    tertium(&arguments, &car).exits(0).prints("cannot all hold, assuming sport, towbar\n");
    let answer = tertium(&[&arguments[..], &["--json"]].concat(), &car).exits(0).json();
    assert_eq!(answer["assumptions"], json!({"sport": true, "towbar": true}));
    tertium(&["core", "--assume=-2,1"], NAMED).exits(0).prints("assuming -2, 1\n");
}

#[test]
fn core_says_when_only_the_rules_or_only_the_assumptions_clash() {
    tertium(&["core", "--assume", "b"], "a; !a; !b").exits(0).prints("whatever is assumed");
    let answer = tertium(&["core", "--assume", "b", "--json"], "a; !a; !b").exits(0).json();
    assert_eq!(answer["assumptions"], json!({}));
    assert_eq!(tertium(&["core", "--json"], "a; !a").exits(0).json().get("assumptions"), None);

    tertium(&["core", "--assume", "b,a,!a"], "a | b").exits(0).prints("each other: a, !a\n");
    let answer = tertium(&["core", "--assume", "b,a,!a", "--json"], "a | b").exits(0).json();
    assert_eq!(answer, json!({"result": "unsat", "core": [], "assumptions": {"a": [true, false]}}));
}

#[test]
fn repair_drops_assumptions_if_there_are_any() {
    let repair = |assumed, rules: &str| tertium(&["repair", "--json", "--assume", assumed], rules);
    let car = fixture("car.txt");
    let answer = repair("towbar,sport,diesel", &car).exits(0).json();
    assert_eq!(answer, json!({"result": "unsat", "drop": {"sport": true}}));
    assert_eq!(repair("a,a,a,b,c", "a -> !b & !c").exits(0).json()["drop"], json!({"a": true}));
    assert_eq!(repair("a,!a", "a").exits(0).json()["drop"], json!({"a": false}));
    assert_eq!(repair("sport", &car).exits(1).json(), json!({"result": "sat"}));
    repair("b", "a; !a; b").refuses("clash by themselves");
    tertium(&["repair", "--assume", "a,!b,c"], "!a & b | c & !c")
        .exits(0)
        .prints("without these 2 assumptions: a, !b\n");
}

#[test]
fn repair_drops_constraints_of_every_kind_of_input() {
    let dropped = |more: &[&str], input| {
        tertium(&[&["repair", "--json", "-"], more].concat(), input).exits(0).json()["drop"].clone()
    };
    assert_eq!(
        dropped(&[], "a & b\n!a & !b | false\n"),
        json!([{"line": 2, "text": "!a & !b | false"}])
    );
    let clauses = "c 1 a\np cnf 1 3\n1 0\n-1 0\n1 0\n";
    assert_eq!(dropped(&[], clauses), json!([{"line": 4, "text": "-1 0"}]));
    assert_eq!(dropped(&["--names"], clauses), json!([{"line": 4, "text": "!a"}]));
    assert_eq!(dropped(&[], "p cnf 1 2\n1 0\n0\n"), json!([{"line": 3, "text": "0"}]));
    assert_eq!(dropped(&[], "p cnf 2 5\n1 0\n2 0\nx1 2 0\n1 0\n2 0\n")[0]["line"], 4);
    let opb =
        "* #variable= 2 #constraint= 3\n+1 x1 +1 x2 >= 2 ;\n+1 ~x1 >= 1 ;\n+2 ~x1 +1 x2 >= 2 ;\n";
    assert_eq!(dropped(&[], opb)[0]["line"], 2);
    assert_eq!(
        dropped(&["-e", "!x[2]; !x[2]"], "for i in 1..3: x[i]"),
        json!([{"line": 1, "text": "x[i]", "bindings": "i = 2", "source": "<stdin>"}])
    );
    tertium(&["repair"], "a\n!a\na\n").exits(0).prints("without this constraint").prints(" 2 │ !a");
    tertium(&["repair"], "a | b").exits(1).prints("nothing needs to be dropped");
}

#[test]
fn assumptions_are_read_in_every_form_of_a_model() {
    for picks in [
        "a = true\n# why\nb = false\nd = any\n",
        "a=1\r\nb=0\r\n",
        "SATISFIABLE\na !b\n",
        "a,\n!b\n",
        "c a remark\ns SATISFIABLE\nv 1 -2 9 0\n",
        r#"{"a":true,"b":false,"d":null}"#,
        r#"{"result":"sat","model":{"a":true,"b":false}}"#,
        r#"{"result":"sat","backbone":{"a":true,"b":false}}"#,
    ] {
        assert_eq!(read(&["a", "b", "d"], picks).0, json!({"a": true, "b": false}), "{picks}");
    }
    for (command, code) in [("solve", 20), ("count", 0), ("models", 0), ("core", 0), ("repair", 0)]
    {
        with_file(&[command, "--names", "--assume", "!wet"], NAMED, "rain").exits(code);
    }
    tertium(&["count", "-e", "a | b", "--assume-file", "-"], "!a").exits(0).prints("1\n");
    tertium(&["count", "--assume-file", "-"], "a").refuses("only once");
}

#[test]
fn a_fault_in_a_saved_choice_is_refused_with_its_place() {
    let refused = |picks| with_file(&["count"], "sport | manual | c", picks);
    for picks in ["manual\n!sprot", "\nsprot = true", "{\n\"sprot\":true}", "\nc sprot"] {
        refused(picks).refuses("picks:2: the input has no variable `sprot`").says("mean `sport`?");
    }
    refused("sport\n!sport").refuses("picks:2").says("both true and false");
    refused("sport = maybe").refuses("picks:1: `maybe` is not true or false");
    refused("{\"c\":true}\n{\"c\":false}").refuses("several models");
    refused("1 -9").refuses("the literal -9");
    refused(" \n").refuses("empty");
    refused("# nothing").exits(0).says("gives no variable a value");
    for picks in ["rain = true", "rain", "CONFIG_rain=y", "CONFIG_1=y"] {
        with_file(&["count"], NAMED, picks).refuses("--names");
    }
}

#[test]
fn kconfig_names_match_with_or_without_their_prefix() {
    let picks = "CONFIG_A=y\n# CONFIG_B is not set\nC=y # why\n# D is not set\nCONFIG_E=n\n";
    let (values, run) = read(&["A", "B", "CONFIG_C", "CONFIG_D", "CONFIG_E", "E"], picks);
    let expected =
        json!({"A": true, "B": false, "CONFIG_C": true, "CONFIG_D": false, "CONFIG_E": false});
    assert_eq!((values, &*run.stderr), (expected, ""));
}

#[test]
fn kconfig_modules_strings_and_numbers_use_the_variables_that_stand_for_them() {
    let names =
        ["A", "A_MODULE", "B", "B_MODULE", "C", "D", "D_MODULE", "ARCH=a#b", "SIZE", "N=-1"];
    let picks = "A=m\nB=n\nC=m\nD=n\nD_MODULE=y\nARCH=\"a#b\"\nSIZE=1\nN=-1\nBASE=0xFF\nEMPTY=\n";
    let (values, run) = read(&names, picks);
    let expected = json!({
        "A_MODULE": true, "B": false, "B_MODULE": false, "C": true, "D": false, "D_MODULE": true,
        "ARCH=a#b": true, "N=-1": true,
    });
    assert_eq!(values, expected);
    run.says("not this value: `SIZE` (line 7)").says("`BASE` (line 9), `EMPTY` (line 10)");
    run.says("variable: `C` (line 3)");

    let names = ["A=", "A=nonempty", "B=", "B=nonempty"];
    assert_eq!(read(&names, "A=\"arm-\"\nB=\"\"").0, json!({"A=nonempty": true, "B=": true}));
}

#[test]
fn a_kconfig_line_that_may_matter_is_never_passed_over_in_silence() {
    let rules = fixture("board.model");
    let count = |line: &str| with_file(&["count", "--strict"], &rules, &format!("NET=y\n{line}"));
    for line in ["CONFIG_DEBUG=\"y\"", "CONFIG_DEBUG=1", "CONFIG_DEBUG=", "CONFIG_ARCH=\"x86\""] {
        count(line).refuses("the input has the option but not this value");
    }
    for line in ["# CONFIG_DEBUG is not set.", "# CONFIG_DEBUG not set"] {
        count(line).refuses("picks:2: cannot read");
    }
    count("# CONFIG_DEBUG is not set").exits(0).prints("21\n");
    tertium(&["count", "--assume", "CONFIG_NET"], &rules).refuses("did you mean `NET`?");
    tertium(&["count"], fixture("board.config")).refuses("--assume-file");
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    tertium(&["count", "--assume", file], &rules).refuses("use --assume-file");
}

#[test]
fn a_kconfig_option_that_the_rules_lack_is_never_passed_over_in_silence() {
    let (rules, config) = (fixture("board.model"), fixture("board.config"));
    let count = |picks: &str| with_file(&["count"], &rules, picks);
    count("CONFIG_NET=y\nCONFIG_DEBGU=y").refuses("picks:2").says("did you mean `DEBUG`?");
    count("CONFIG_SOUND=y").refuses("picks:1: the input has no variable `CONFIG_SOUND`");
    count("CONFIG_NET=y\nCONFIG_SOUND=y").exits(0).says("warning").says("`CONFIG_SOUND` (line 2)");
    with_file(&["count", "--strict"], &rules, "NET=y\nSOUND=y").refuses("`SOUND` (line 2)");
    count(&(config.replace("DEBUG", "DEBGU"))).exits(0).says("did you mean `DEBUG`?");
    count("CONFIG_NET=y\nCONFIG_TINY=yes").refuses("picks:2: cannot read `CONFIG_TINY=yes`");
    count("CONFIG_NET=y\nNET=n").exits(0).says("`CONFIG_NET` (line 1)");
    assert_eq!(with_file(&["count", "-q"], &rules, &config).exits(0).stderr, "");

    let (values, run) = read(&["A"], "CONFIG_A=y\n# CONFIG_A is not set");
    assert_eq!(values, json!({"A": false}));
    run.says("overridden by a later line: `CONFIG_A` (line 1)");
}

#[test]
fn no_output_replaces_the_file_of_assumptions() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picks");
    fs::write(&path, "a").unwrap();
    let name = path.to_str().unwrap();
    tertium(&["solve", "--assume-file", name, "--proof", name], "!a").refuses("it is the input");
}
