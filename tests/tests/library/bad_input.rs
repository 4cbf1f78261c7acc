//! Mistakes get an error that names the cause, and extremes get an answer.

use std::io;
use std::time::Duration;

use tertium::{Engine, Error, ErrorKind, Formula, Limits, Method, Reader, Solver};

#[track_caller]
fn refused<T>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let Err(error) = result else { panic!("no error with {words:?}") };
    let shown = format!("{error:?}");
    assert_eq!(error.kind(), kind, "{shown}");
    assert!(shown.contains(words), "{shown}");
    assert!(!shown.contains(" --") && !shown.contains("`--"), "a flag in: {shown}");
}

#[test]
fn a_syntax_error_shows_its_place() {
    let error = "a &\n(é | & c)".parse::<Formula>().unwrap_err();
    assert_eq!(error.place(), Some((2, 6)));
    assert_eq!(error.to_string(), "expected a formula, found `&` (line 2, column 6)");
    assert_eq!(format!("{error:?}"), format!("{error}\n    (é | & c)\n         ^"));
    refused("p cnf 1 1 one 0".parse::<Formula>(), ErrorKind::Input, "          ^^^\nhelp:");
    refused("".parse::<Formula>(), ErrorKind::Input, "empty");
    refused(Reader::new().read(&b"a v b"[..]), ErrorKind::Input, "the format `clauses`");
    refused(Reader::new().read(&b"caf\xe9 & &"[..]), ErrorKind::Input, "Windows-1252");
    refused(Reader::new().strict(true).read("a <-> b <-> c"), ErrorKind::Input, "parity");
}

#[test]
fn a_missing_file_is_named() {
    let kind = ErrorKind::Io(io::ErrorKind::NotFound);
    refused(Formula::read("no/such.cnf"), kind, "cannot read no/such.cnf");
}

#[test]
fn an_unknown_name_is_an_error_in_every_form() {
    let formula: Formula = "rain | wet".parse().unwrap();
    let mut solver = Solver::new();
    solver.add(&formula).unwrap();
    for (text, words) in [
        ("snow", "no variable `snow`"),
        ("rain, !Wet", "did you mean `wet`"),
        ("rain -> snow", "no variable `snow`"),
        ("rain &", "the input ends"),
        ("1", "no variable `1`"),
        ("0", "no variable `0`"),
    ] {
        refused(solver.solve_assuming([text]), ErrorKind::Input, words);
        refused(formula.assuming([text]).count(), ErrorKind::Input, words);
    }
    refused(solver.solve_assuming([("snow", true)]), ErrorKind::Input, "`snow`");
    refused(solver.solve_assuming([i32::MIN]), ErrorKind::Input, "no variable");
    refused(formula.assuming([Formula::var("snow")]).solve(), ErrorKind::Input, "`snow`");
    refused(formula.project(["snow"]).models(), ErrorKind::Input, "`snow`");
    let numbered = Formula::from_clauses([[1, 2]]).unwrap();
    refused(numbered.assuming([3]).solve(), ErrorKind::Input, "the input has 2");
    refused(numbered.assuming(["rain"]).solve(), ErrorKind::Input, "`rain` is not a number");
    assert!(solver.solve().unwrap().is_some());
}

#[test]
fn calls_that_make_no_sense_are_refused() {
    let (mut solver, formula) = (Solver::new(), Formula::var("a"));
    refused(solver.pop(), ErrorKind::Usage, "no scope");
    refused(solver.clash(), ErrorKind::Usage, "no clash");
    assert!(solver.solve_assuming([false.into(), formula.clone()]).unwrap().is_none());
    solver.add(&formula).unwrap();
    refused(solver.clash(), ErrorKind::Usage, "no clash");
    refused(solver.add_clause(&[1, 0]), ErrorKind::Input, "0 is not a literal");
    refused(solver.add_clause(&[i32::MIN]), ErrorKind::TooLarge, "above the limit");
    refused(solver.add_clause(&[200_000_000]), ErrorKind::TooLarge, "unused variable numbers");
    refused(Formula::from_clauses([[200_000_000]]), ErrorKind::TooLarge, "unused variable numbers");
    assert!(solver.variables().eq(["a"]));
    refused(formula.search().engine(Engine::Cdcl).tree(true).run(), ErrorKind::Usage, "`dpll`");
    refused(formula.search().shard(1, 2).run(), ErrorKind::Usage, "with `split`");
}

#[test]
fn limits_hold_for_every_question() {
    let parity = Formula::odd((0..21).map(|index| Formula::var(format!("x{index}"))));
    refused(parity.table(), ErrorKind::TooLarge, "`models` lists");
    let limits = Limits::new().max_clauses(10);
    refused(parity.within(&limits).cnf(Method::Distribute), ErrorKind::TooLarge, "`max_clauses`");

    let formula: Formula = "a ^ b ^ c".parse().unwrap();
    let limits = Limits::new().timeout(Duration::ZERO);
    let late = formula.within(&limits);
    for result in [
        late.solve().map(drop),
        late.valid().map(drop),
        late.entails(&formula).map(drop),
        late.equivalent(&formula).map(drop),
        late.models().map(drop),
        late.count().map(drop),
        late.backbone().map(drop),
        late.core().map(drop),
        late.repair().map(drop),
        late.table().map(drop),
        late.verify_model("a b c").map(drop),
        late.verify_proof("0", None).map(drop),
        Reader::new().within(&limits).read("a").map(drop),
        Solver::new().within(&limits).solve().map(drop),
    ] {
        refused(result, ErrorKind::Stopped, "stopped");
    }
}

#[test]
fn a_formula_nested_100_000_deep_is_answered() {
    const DEPTH: usize = 100_000;
    let [a, b] = ["a", "b"].map(Formula::var);
    let built = (0..DEPTH / 2).fold(a.clone(), |inner, _| !(&b & inner));
    let parsed: Formula =
        ("!(b & ".repeat(DEPTH / 2) + "a" + &")".repeat(DEPTH / 2)).parse().unwrap();
    let chain = (0..DEPTH).fold(a.clone(), |left, _| left & &b);
    assert!(built == parsed);
    assert_eq!(built.to_string(), parsed.to_string());
    for (formula, count) in [(built, 3u8), (parsed, 3), (chain, 1)] {
        assert_eq!(formula.count().unwrap(), count.into());
        assert!(formula.entails(&b.implies(&a)).unwrap().holds());
        assert!(formula.assuming(["b, !a"]).core().unwrap().is_some());
        assert!(formula.graph().unwrap().to_svg().contains("cut off"));
        let mut solver = Solver::new();
        solver.add(&formula).unwrap();
        assert!(solver.solve_assuming([!&formula]).unwrap().is_none());
    }
}
