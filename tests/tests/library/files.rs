//! Files, with all that they hold beside clauses.

use tertium::{Answer, Format, Formula, Method, Reader, Solver, Source, TraceFormat};

use crate::support::{fixture, tertium};

#[test]
fn every_kind_of_file_is_read() {
    for (file, is_satisfiable) in [
        ("pigeons.cnf.xz", false),
        ("forced.cnf", true),
        ("clauses.txt", true),
        ("laptop.txt", true),
    ] {
        let formula = Formula::read(fixture(file)).unwrap();
        assert_eq!(formula.solve().unwrap().is_some(), is_satisfiable, "{file}");
    }
    let notes = Formula::read(fixture("clauses.txt")).unwrap().notes().to_vec();
    assert!(!notes[0].is_warning() && notes[0].to_string().contains("clause list"));
}

#[test]
fn dimacs_goes_by_numbers_or_by_its_names() {
    let numbered = Formula::read(fixture("forced.cnf")).unwrap().solve().unwrap().unwrap();
    assert_eq!(numbered.to_string(), "-1 2 -3 0");
    assert_eq!(
        ["2", "02", "4", "rain"].map(|name| numbered.get(name)),
        [Some(true), None, None, None]
    );
    let named =
        Reader::new().names(true).read(Source::open(fixture("forced.cnf")).unwrap()).unwrap();
    assert_eq!(named.solve().unwrap().unwrap().to_string(), "!rain sprinkler !drought");
    assert!(named.assuming([1]).solve().unwrap().is_none());
}

#[test]
fn a_projection_holds_under_any_assumption() {
    let formula: Formula = "c p show 1 2 0\np cnf 4 1\n1 2 3 0".parse().unwrap();
    assert_eq!(formula.count().unwrap(), 4u8.into());
    assert_eq!(formula.assuming([r#""1" | "2""#]).count().unwrap(), 3u8.into());
    assert_eq!(formula.project(["3"]).count().unwrap(), 7u8.into());
}

#[test]
fn the_helpers_of_two_files_stay_apart() {
    let read = |text: &str| {
        let cnf = text.parse::<Formula>().unwrap().cnf(Method::Tseitin).unwrap();
        Reader::new().names(true).read(&*cnf.to_string()).unwrap()
    };
    let (first, second) = (read("a & b | c; a; b"), read("a & !b | d; a; b"));
    assert_eq!((&first & &second).count().unwrap(), 2u8.into());
    assert!(!(&first & &second).entails(&false.into()).unwrap().holds());
    assert!((&first & &second).entails(&second).unwrap().holds());
    assert!(first.equivalent(&read("a & b | c; a; b")).unwrap().holds());
    let mut solver = Solver::new();
    solver.add(&first).unwrap();
    solver.add(&second).unwrap();
    assert!(solver.solve().unwrap().unwrap()["d"]);
}

#[test]
fn cubes_are_written_read_and_solved_in_shards() {
    let formula = Formula::read(fixture("puzzles/queens.txt")).unwrap();
    let split = formula.split(8).unwrap();
    let counts = split
        .cubes()
        .map(|cube| split.to_string().parse::<Formula>().unwrap().assuming(cube).count().unwrap());
    assert_eq!(counts.sum::<tertium::BigUint>(), formula.count().unwrap());
    assert!(split.write(Format::Formula, Vec::new()).is_err());

    let cubed: Formula = "p inccnf\n1 0\na -1 0\na 1 0".parse().unwrap();
    let shard = |index| cubed.search().shard(index, 2).run();
    assert!(shard(1).unwrap().scope.unwrap().contains("shard 1/2"));
    assert!(matches!(shard(2).unwrap().answer, Answer::Sat(_)));
    assert!(shard(3).is_err());
}

#[test]
fn a_core_knows_the_file_and_line_of_each_constraint() {
    let car = Formula::read(fixture("questions/car.txt")).unwrap();
    let core =
        (car & Formula::var("sport") & Formula::var("towbar")).core().unwrap().unwrap().constraints;
    let lines: Vec<_> = core.iter().map(|constraint| constraint.line()).collect();
    assert_eq!(lines, [Some(2), Some(4), Some(5), None, None]);
    assert!(core[0].source().unwrap().ends_with("car.txt"));
    assert_eq!([core[2].text(), core[3].text()], ["sport -> manual & !diesel", "sport"]);
}

#[test]
fn the_library_and_the_command_say_the_same() {
    let path = "fixtures/puzzles/party.txt";
    let formula = Formula::read(crate::support::root().join(path)).unwrap();
    let printed = |arguments: &[&str]| tertium(&[arguments, &[path]].concat(), "").stdout;
    assert_eq!(formula.cnf(Method::Tseitin).unwrap().to_string(), printed(&["cnf"]));
    assert_eq!(formula.table().unwrap().to_string(), printed(&["table"]));
    let models = formula.models().unwrap().map(|model| format!("{}\n", model.unwrap()));
    assert_eq!(models.collect::<String>(), printed(&["models"]));
    let mut trace = Vec::new();
    let _ = formula.search().trace(TraceFormat::Text, &mut trace).run().unwrap();
    assert!(!trace.is_empty() && printed(&["solve", "--trace"]).as_bytes().starts_with(&trace));
}
