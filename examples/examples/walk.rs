//! Colours the numbers 1 to 34 in two colours, with no four evenly spaced numbers of one colour.

use tertium_cnf::{Cnf, Var};
use tertium_walk::Solver;

const NUMBERS: usize = 34;

fn main() {
    let mut cnf = Cnf::new();
    for step in 1..NUMBERS {
        for first in (0..NUMBERS).filter(|first| first + 3 * step < NUMBERS) {
            for colour in [true, false] {
                cnf.add_clause(&[0, 1, 2, 3].map(|term| Var::new(first + term * step).lit(colour)));
            }
        }
    }

    let mut solver = Solver::new(&cnf, 1);
    match solver.solve_within(100_000_000).model() {
        Some(model) => {
            let colours = model.literals().map(|lit| if lit.is_positive() { '#' } else { '.' });
            println!(
                "{} after {} flips",
                colours.collect::<String>(),
                solver.statistics().get("flips")
            );
        }
        None => println!("the best try leaves {} clauses false", solver.best().1),
    }
}
