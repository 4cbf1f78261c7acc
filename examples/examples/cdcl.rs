//! Finds the fewest colours for the Petersen graph with one incremental solver: each call
//! switches one more colour off by assumption, and keeps what the earlier calls learned.

use tertium_cdcl::Solver;
use tertium_cnf::{Answer, Lit, Var};

const NODES: usize = 10;
const COLOURS: usize = 5;

fn has(node: usize, colour: usize) -> Lit {
    Var::new(node * COLOURS + colour).positive()
}

fn allowed(colour: usize) -> Lit {
    Var::new(NODES * COLOURS + colour).positive()
}

fn main() {
    let mut solver = Solver::new();
    for node in 0..NODES {
        solver.add_clause(&(0..COLOURS).map(|colour| has(node, colour)).collect::<Vec<_>>());
        (0..COLOURS).for_each(|colour| solver.add_clause(&[!has(node, colour), allowed(colour)]));
    }
    let edges =
        (0..5).flat_map(|at| [(at, (at + 1) % 5), (at, at + 5), (at + 5, (at + 2) % 5 + 5)]);
    for (from, to) in edges {
        (0..COLOURS).for_each(|colour| solver.add_clause(&[!has(from, colour), !has(to, colour)]));
    }

    for count in (1..=COLOURS).rev() {
        let switched_off: Vec<Lit> = (count..COLOURS).map(|colour| !allowed(colour)).collect();
        let Answer::Sat(model) = solver.solve(&switched_off) else {
            println!(
                "{count} colours: impossible, by assumptions {:?}",
                solver.failed_assumptions()
            );
            break;
        };
        let colour_of = |node| (0..count).find(|&colour| model.satisfies(has(node, colour)));
        println!("{count} colours: {:?}", (0..NODES).filter_map(colour_of).collect::<Vec<_>>());
    }
}
