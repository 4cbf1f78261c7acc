//! Builds a sudoku as a formula, solves it, and proves that it has no other solution.

use std::array;
use std::error::Error;

use tertium_cdcl::Solver;
use tertium_cnf::{Answer, Lit};
use tertium_logic::{Builder, Dag, Expr, Options};

const PUZZLE: [&str; 9] = [
    "3..8..2..",
    "....5263.",
    "1......8.",
    "5...8.1..",
    ".3.....7.",
    "..8.6...4",
    ".7......5",
    ".2693....",
    "..1..8..3",
];

fn name(row: usize, column: usize, digit: usize) -> String {
    format!("cell[{},{},{}]", row + 1, column + 1, digit + 1)
}

fn sudoku(f: Builder<'_>) -> Expr<'_> {
    let holds = |row, column, digit| f.var(name(row, column, digit));
    let mut rules = f.constant(true);
    for (i, line) in PUZZLE.iter().enumerate() {
        for (j, given) in line.chars().enumerate() {
            // Cell (i, j) has one digit, and row, column and block i have digit j once.
            rules &= f.exactly(1, (0..9).map(|digit| holds(i, j, digit)));
            rules &= f.exactly(1, (0..9).map(|column| holds(i, column, j)));
            rules &= f.exactly(1, (0..9).map(|row| holds(row, i, j)));
            rules &= f.exactly(1, (0..9).map(|k| holds(i / 3 * 3 + k / 3, i % 3 * 3 + k % 3, j)));
            if let Some(digit) = given.to_digit(10) {
                rules &= holds(i, j, digit as usize - 1);
            }
        }
    }
    rules
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut dag = Dag::new();
    let rules = dag.build(sudoku);
    let mut solver = Solver::new();
    solver.add_cnf(&dag.encode(rules, &Options::default())?);

    let Answer::Sat(model) = solver.solve(&[]) else { return Err("it has no solution".into()) };
    assert!(dag.evaluate(rules, &model));
    let is_true = |name: String| dag.var(&name).is_some_and(|var| model.value(var));
    for row in 0..9 {
        let digits: [String; 9] = array::from_fn(|column| {
            let found = (0..9).filter(|&digit| is_true(name(row, column, digit)));
            found.map(|digit| (digit + 1).to_string()).collect()
        });
        println!("{}", digits.join(" "));
    }

    // Any other solution lacks one of these placements.
    let placements = model.literals().take(dag.var_count()).filter(|lit| lit.is_positive());
    solver.add_clause(&placements.map(|lit| !lit).collect::<Vec<Lit>>());
    if solver.solve(&[]) != Answer::Unsat {
        return Err("the solution is not unique".into());
    }
    println!("There is no other solution.");
    Ok(())
}
