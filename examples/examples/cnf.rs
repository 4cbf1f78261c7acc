//! Builds a clause set by hand and finds its models by trying every assignment.
//!
//! Run it with `cargo run --example cnf`.

use tertium_cnf::{Cnf, Model, Var};

fn main() {
    let names = ["rain", "sprinkler", "wet"];
    let [rain, sprinkler, wet] = [0, 1, 2].map(Var::new);

    // The grass is wet exactly when it rains or the sprinkler runs.
    let mut cnf = Cnf::new();
    cnf.add_clause(&[rain.negative(), wet.positive()]);
    cnf.add_clause(&[sprinkler.negative(), wet.positive()]);
    cnf.add_clause(&[wet.negative(), rain.positive(), sprinkler.positive()]);

    println!("{names:?}");
    for row in 0..1 << cnf.var_count() {
        let model: Model = (0..cnf.var_count()).map(|index| row >> index & 1 == 1).collect();
        match cnf.first_falsified(&model) {
            None => println!("{model:?} is a model"),
            Some(index) => println!("{model:?} breaks {:?}", cnf.clause(index)),
        }
    }
}
