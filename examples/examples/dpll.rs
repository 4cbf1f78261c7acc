//! Compares the branching rules on the pigeonhole principle, and watches one search.

use tertium_cnf::{Answer, Cnf, Var};
use tertium_dpll::{Branching, Event, Lookahead, Options, Solver};

/// Each of `holes + 1` pigeons has a hole, and no two share one.
fn pigeonhole(holes: usize) -> Cnf {
    let sits = |pigeon: usize, hole: usize| Var::new(pigeon * holes + hole).positive();
    let mut cnf = Cnf::new();
    for pigeon in 0..=holes {
        cnf.add_clause(&Vec::from_iter((0..holes).map(|hole| sits(pigeon, hole))));
        for other in 0..pigeon {
            (0..holes).for_each(|hole| cnf.add_clause(&[!sits(pigeon, hole), !sits(other, hole)]));
        }
    }
    cnf
}

fn main() {
    let cnf = pigeonhole(6);
    for branching in [Branching::First, Branching::Frequent, Branching::Moms, Branching::Random] {
        let mut options = Options::default();
        options.branching = branching;
        let mut solver = Solver::new(&cnf, &[], &options);
        assert_eq!(solver.solve(), Answer::Unsat);
        println!("{branching:?}: {} decisions", solver.statistics().get("decisions"));
    }
    let mut solver = Lookahead::new(&cnf, &[], &Options::default());
    assert_eq!(solver.solve(), Answer::Unsat);
    println!("Lookahead: {} decisions\n", solver.statistics().get("decisions"));

    let mut solver = Solver::new(&pigeonhole(2), &[], &Options::default());
    let answer = solver.solve_observed(|event, state| match event {
        Event::Conflict(clause) => {
            println!("{:?} empties {:?}", state.trail(), state.clause(clause))
        }
        Event::Decision(lit) | Event::SecondBranch(lit) => println!("trying {lit}"),
        _ => {}
    });
    println!("{answer:?}");
}
