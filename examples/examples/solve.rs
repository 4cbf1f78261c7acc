//! Seats 41 guests on 40 chairs, which no search can rule out in time, and shows what does.

use std::time::Duration;

use tertium_cnf::{Cnf, Stop, Var};
use tertium_solve::{Error, Options, solve};

const CHAIRS: usize = 40;

fn main() -> Result<(), Error> {
    let sits = |guest: usize, chair: usize| Var::new(guest * CHAIRS + chair).positive();
    let mut cnf = Cnf::new();
    for guest in 0..=CHAIRS {
        cnf.add_clause(&(0..CHAIRS).map(|chair| sits(guest, chair)).collect::<Vec<_>>());
        for other in 0..guest {
            (0..CHAIRS)
                .for_each(|chair| cnf.add_clause(&[!sits(guest, chair), !sits(other, chair)]));
        }
    }

    let mut options = Options::default();
    options.stop = Stop::after(Duration::from_secs(10));
    let report = solve(&cnf, &[], &options)?;
    report.notes.iter().for_each(|note| println!("{note}"));
    println!("{:?}, answered by {}", report.answer, report.answered_by.unwrap_or("nothing"));
    Ok(())
}
