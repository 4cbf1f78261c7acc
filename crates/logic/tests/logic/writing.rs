//! The exact text of clause sets and steps.

use tertium_cnf::{Cnf, Lit};
use tertium_logic::{Dag, Method, Notation, quote, write_cnf};

use crate::oracle::options;

fn write(clauses: &[&[i32]], names: &[&str], notation: Notation) -> String {
    let lits = |clause: &&[i32]| clause.iter().map(|&n| Lit::from_dimacs(n).unwrap()).collect();
    let mut cnf: Cnf = clauses.iter().map::<Vec<Lit>, _>(lits).collect();
    cnf.declare_vars(names.len());
    let mut text = Vec::new();
    write_cnf(&mut text, &cnf, notation, |var| names.get(var.index()).copied()).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn awkward_clause_sets() {
    use Notation::{Clauses, Formula, ProductOfSums};
    assert_eq!(write(&[], &[], Formula), "true\n");
    assert_eq!(write(&[&[]], &["a"], Clauses), "false\na !a\n");
    assert_eq!(write(&[&[1, -2], &[2]], &[], Formula), "(x1 | !x2)\n& x2\n");
    assert_eq!(write(&[&[1, 2, -3]], &["_t3", "__t"], Clauses), "_t3 __t !___t3\n");
    assert_eq!(write(&[&[1, 2]], &["c", "d"], Clauses), "\"c\" d\n");
    assert_eq!(write(&[&[1, 2]], &["a", "a"], Clauses), "a _t2\n");
    assert_eq!(
        write(&[&[1, 2, 3, 4]], &["p", "cnf", "v", "7"], Clauses),
        "p \"cnf\" \"v\" \"7\"\n"
    );
    assert_eq!(write(&[&[1, -2]], &["AB", "Not"], ProductOfSums), "\"AB\"+~\"Not\"\n");
}

#[test]
fn any_name_can_be_written() {
    for name in
        ["", " a", "a b", "\"", "“x”", "a#b", "1", "def(a)", "$true", "a-", "x\ny", "q[1, 2]"]
    {
        let mut dag = Dag::new();
        let built = dag.build(|f| f.var(name));
        assert_eq!(dag.parse(&quote(name)).unwrap().term(), built, "{name}");
    }
}

fn steps(text: &str, method: Method) -> Vec<String> {
    let mut dag = Dag::new();
    let term = dag.parse(text).unwrap().term();
    let steps = dag.steps(term, &options(method)).unwrap();
    steps.iter().map(|step| format!("{}: {}", step.title, step.lines.join(" "))).collect()
}

#[test]
fn the_textbook_rewrites() {
    let expected = [
        "formula: !(a <-> b)",
        "⇔ removed: !((a -> b) & (b -> a))",
        "⇒ removed: !((!a | b) & (!b | a))",
        "negations pushed down: a & !b | b & !a",
        "distributed ∨ over ∧, and simplified: (a | b) (!a | !b)",
    ];
    assert_eq!(steps("!(a <-> b)", Method::Distribute), expected);
}

#[test]
fn definitions_keep_the_operators_that_were_typed() {
    let expected = [
        "formula: a & (b -> c) | d",
        "assert _t5 | d: (_t5 | d)",
        "define _t5 <-> (a & _t6): (!_t5 | a) (!_t5 | _t6) (_t5 | !a | !_t6)",
        "define _t6 <-> (b -> c): (_t6 | b) (_t6 | !c) (!_t6 | !b | c)",
    ];
    assert_eq!(steps("a & (b -> c) | d", Method::Tseitin), expected);
}
