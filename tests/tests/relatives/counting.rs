//! Multipliers, weights and the counting competition's header.

use tertium::{BigUint, Formula, Method};

use crate::support::tertium;

/// It has three models.
const CLAUSE: &str = "p cnf 2 1\n1 2 0\n";

fn counts(arguments: &[&str], text: &str, count: &str) {
    let arguments = [&["count", "--strict"], arguments].concat();
    assert_eq!(tertium(&arguments, text).exits(0).stdout.trim(), count, "{text}");
}

#[test]
fn a_multiplier_counts_in_every_spelling_and_is_kept() {
    let huge = (BigUint::from(3u8) << 200u8).to_string();
    for (factor, count) in [
        ("8 0", "24"),
        ("8", "24"),
        ("0 0", "0"),
        ("0", "0"),
        ("2**0", "3"),
        ("2**200", &huge),
        ("2^200 0", &huge),
        ("2 ** 3", "24"),
        (&(BigUint::from(1u8) << 200u8).to_string(), &huge),
        ("16/2 0", "24"),
        ("2/3 0", "2"),
        ("3**-1", "1"),
        ("8.00 0", "24"),
        ("1.5e+2", "450"),
        ("1/2", "1.5"),
        ("-8", "-24"),
    ] {
        let text = format!("{CLAUSE}c MUST MULTIPLY BY {factor}\n");
        counts(&[], &text, count);
        counts(&[], &tertium(&["cnf"], text).exits(0).stdout, count);
    }
    counts(&[], &format!("c must multiply by 4 to get pi\n{CLAUSE}"), "3");
}

#[test]
fn a_multiplier_that_does_not_fit_is_an_error_of_count_alone() {
    for (factor, cause) in [
        ("1/0", "cannot multiply"),
        ("0**-1", "cannot multiply"),
        ("2**99999999", "cannot multiply"),
        ("1e999999999", "cannot multiply"),
        ("1/2+4i 0", "cannot multiply"),
        ("2\nc MUST MULTIPLY BY 4", "2 `c MUST MULTIPLY BY` lines"),
    ] {
        let text = format!("{CLAUSE}c MUST MULTIPLY BY {factor}\n");
        tertium(&["count"], &text).refuses(cause);
        tertium(&["--strict"], &text).exits(10);
    }
}

#[test]
fn a_multiplier_holds_for_the_file_s_own_count() {
    let text = format!("{CLAUSE}c MUST MULTIPLY BY 8 0\n");
    counts(&["--assume", "1"], &text, "16");
    counts(&["--assume", "-1"], &text, "8");
    counts(&["--project", "1,2"], &text, "24");
    counts(&[], &format!("c p show 1 0\n{text}"), "16");
    tertium(&["count", "--project", "1"], &text).refuses("other variables");
    tertium(&["count", "--project", "2"], format!("c ind 1 0\n{text}")).refuses("other variables");
    tertium(&["count", "--names"], format!("c 1 a\n{text}")).refuses("other variables");
    assert_eq!(tertium(&["models"], &text).exits(0).stdout.lines().count(), 3);
    for flags in [&["cnf", "--negate"][..], &["cnf", "--to", "formula"]] {
        assert!(!tertium(flags, &text).exits(0).says("left out").stdout.contains("MULTIPLY"));
    }

    let file: Formula = text.parse().unwrap();
    assert_eq!(file.assuming([r#""1" ^ "2""#]).count().unwrap(), 16u8.into());
    let assumed = file.assuming([1]).cnf(Method::Tseitin).unwrap().to_string();
    counts(&[], &assumed, "16");
    for built in [!&file, &file & Formula::var("a")] {
        assert!(built.count().unwrap_err().to_string().contains("multiplier"));
        assert!(built.solve().unwrap().is_some());
    }
}

#[test]
fn a_multiplier_applies_to_each_count_and_to_weights() {
    let text = format!("{CLAUSE}c MUST MULTIPLY BY 8 0\n");
    counts(&["--each", "--json"], &text, r#"{"count":"24","each":{"1":"16","2":"16"}}"#);
    counts(&[], &format!("{text}c p weight 1 0.25 0\n"), "10");
    tertium(&["count", "--each"], format!("{CLAUSE}c MUST MULTIPLY BY 1/2\n")).refuses("fraction");
    let compiled = text.parse::<Formula>().unwrap().compile().unwrap();
    assert_eq!(compiled.assuming([-1]).count().unwrap(), 8u8.into());
}

#[test]
fn weights_count_in_every_spelling_and_are_kept() {
    for (lines, count) in [
        ("c p weight 1 0.25 0\nc p weight -1 0.75 0\n", "1.25"),
        ("c p weight 1 1/4 0\n", "1.25"),
        ("c p weight -1 0 0\n", "2"),
        ("c p weight 1 3e-400 0\nc p weight -1 1E-400 0\n", "7e-400"),
        ("c p weight 1 -0.5 0\nc p weight -1 1 0\n", "0"),
        ("c p weight 1 -1/3 0\nc p weight -1 +0.5 0\n", "-0.16666666666666666667"),
        ("c p weight 1 1.0 0\nc p weight -1 2/2 0\n", "3"),
        ("", "3"),
    ] {
        let text = format!("c t wmc\n{CLAUSE}{lines}");
        assert_eq!(tertium(&["cnf", "--strict"], &text).exits(0).stdout, text);
        counts(&[], &text, count);
        counts(&["--json"], &format!("{CLAUSE}{lines}"), &format!(r#"{{"count":"{count}"}}"#));
    }
    counts(&[], &format!("c weights 0.25 0.5 1 1\n{CLAUSE}"), "1");
    counts(&[], &format!("c weights 1 2\n{CLAUSE}"), "3");
    let second = format!("{CLAUSE}c p weight 2 0.25 0\n");
    counts(&["--assume", "-1"], &second, "0.25");
    counts(&["--project", "2"], &second, "1");
    counts(&[], &format!("c t pwmc\nc p show 1 0\n{second}"), "2");
    tertium(&["count"], format!("c p weight x 1 0\n{CLAUSE}")).exits(0).says("is a comment");
}

#[test]
fn weights_that_are_unclear_are_an_error_of_count_alone() {
    for (lines, cause) in [
        ("c p weight 1 1 0\n", "`-1` has none"),
        ("c p weight 1 0.5 0\nc p weight 1 0.6 0\n", "two different weights"),
        ("c p weight 1 0.4+0.2i 0\n", "`0.4+0.2i` as the weight of `1`"),
        ("w 1 0.25\n", "`w` lines"),
    ] {
        let text = format!("c t wmc\n{CLAUSE}{lines}");
        assert_eq!(tertium(&["cnf", "--strict"], &text).exits(0).stdout, text);
        tertium(&["count"], &text).refuses(cause);
        tertium(&["--strict"], &text).exits(10);
    }
    let second = format!("{CLAUSE}c p weight 2 0.5 0\n");
    tertium(&["count", "--names"], format!("c 1 a\n{second}")).refuses("no name");
    tertium(&["count", "--each"], &second).refuses("have weights");
    tertium(&["sample"], &second).exits(0).says("play no part");
}

#[test]
fn a_program_s_weights_replace_a_file_s_variable_by_variable() {
    let file: Formula = format!("c weights 0.5 0.5 2 3\n{CLAUSE}").parse().unwrap();
    assert_eq!(file.weighted_count().unwrap().to_string(), "3.5");
    assert_eq!(file.weights([(2, "1/4")]).weighted_count().unwrap().to_f64(), 0.625);
    assert!(format!("{:#}", file.count().unwrap_err()).contains("`weighted_count` gives"));
    assert!(file.compile().unwrap().count().is_err());
    assert_eq!(file.compile().unwrap().sample(3).unwrap().count(), 3);

    let rules: Formula = "rain | sprinkler".parse().unwrap();
    for (literal, weight, cause) in [
        ("rain | sprinkler", 0.5, "only a literal"),
        ("rian", 0.5, "did you mean `rain`"),
        ("!rain", f64::NAN, "`NaN` as the weight of `!rain`"),
    ] {
        let error = rules.weights([(literal, weight)]).weighted_count().unwrap_err();
        assert!(format!("{error:#}").contains(cause), "{error:#}");
    }
    assert!(rules.weights([("rain", 0.5)]).count().is_err());
}

#[test]
fn a_kind_line_explains_a_third_number() {
    counts(&[], "c t pmc\np cnf 2 1 1\nc p show 1 0\n1 2 0\n", "2");
    counts(&[], "p cnf 2 1 1\nc t pmc\nc p show 1 0\n1 2 0\n", "2");
    counts(&[], "p cnf 2 1 0\nc t pmc\nc p show 0\n1 2 0\n", "1");
    counts(&[], "c t mc\np cnf 2 1 0\n", "0");
    tertium(&["count"], "c t pmc\np cnf 2 1 2\nc p show 1 0\n1 2 0\n")
        .prints("2")
        .says("is 2, but");
    tertium(&["count"], "c t is time\np cnf 2 1 1\n1 2 0\n").refuses("too many");
    tertium(&["count"], format!("c t pmc\n{CLAUSE}")).prints("3").says("no projection applies");
}
