//! Builds a sudoku as a formula, solves it, and proves that it has no other solution.

use std::error::Error;

use tertium::{Formula, Solver};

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

fn sudoku() -> Formula {
    let holds = |row, column, digit| Formula::var(name(row, column, digit));
    let one_of = |choice: &dyn Fn(usize) -> Formula| Formula::exactly(1, (0..9).map(choice));
    let mut rules = Formula::from(true);
    for (i, line) in PUZZLE.iter().enumerate() {
        for (j, given) in line.chars().enumerate() {
            // Cell (i, j) has one digit, and row, column and block i have digit j once.
            rules &= one_of(&|digit| holds(i, j, digit));
            rules &= one_of(&|column| holds(i, column, j));
            rules &= one_of(&|row| holds(row, i, j));
            rules &= one_of(&|k| holds(i / 3 * 3 + k / 3, i % 3 * 3 + k % 3, j));
            if let Some(digit) = given.to_digit(10) {
                rules &= holds(i, j, digit as usize - 1);
            }
        }
    }
    rules
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut solver = Solver::new();
    solver.add(&sudoku())?;
    let model = solver.solve()?.ok_or("it has no solution")?;
    for row in 0..9 {
        let digit = |column| (1..=9).find(|digit| model[&name(row, column, digit - 1)]);
        let digits: Vec<_> = (0..9).filter_map(digit).map(|digit| digit.to_string()).collect();
        println!("{}", digits.join(" "));
    }

    // Any other solution lacks one of these placements.
    let placements = model.iter().filter(|&(_, value)| value);
    solver.add(&!Formula::all_of(placements.map(|(cell, _)| Formula::var(cell.name()))))?;
    if solver.solve()?.is_some() {
        return Err("the solution is not unique".into());
    }
    println!("There is no other solution.");
    Ok(())
}
