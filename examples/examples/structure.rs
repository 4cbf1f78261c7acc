//! Decides a problem that takes a search exponential time: which doors of a house can be opened so
//! that just one room, or just two, have an odd number of open doors?
//!
//! Run it with `cargo run --example structure`.

use tertium_cnf::{Answer, Cnf, Lit, Stop, Var};
use tertium_structure::{Budget, parity};

/// Rooms along each side. The house wraps around, so every room has four doors.
const SIDE: usize = 40;

fn doors(row: usize, column: usize) -> [Var; 4] {
    let door = |row, column, way| Var::new(2 * (row % SIDE * SIDE + column % SIDE) + way);
    [
        door(row, column, 0),
        door(row, column, 1),
        door(row + SIDE - 1, column, 0),
        door(row, column + SIDE - 1, 1),
    ]
}

fn house(odd_rooms: usize) -> Cnf {
    let mut cnf = Cnf::new();
    for room in 0..SIDE * SIDE {
        let doors = doors(room / SIDE, room % SIDE);
        let is_wrong = |open: &u8| (open.count_ones() % 2 == 1) != (room < odd_rooms);
        for open in (0..16).filter(is_wrong) {
            let clause: Vec<Lit> = (0..4).map(|at| doors[at].lit(open >> at & 1 == 0)).collect();
            cnf.add_clause(&clause);
        }
    }
    cnf
}

fn main() {
    for odd_rooms in [1, 2] {
        let mut budget = Budget::new(10_000_000, &Stop::new());
        let finding = parity(&house(odd_rooms), &mut budget);
        let verdict = match finding.answer {
            Answer::Sat(_) => "possible",
            Answer::Unsat => "impossible",
            Answer::Unknown => "unknown",
        };
        println!("{odd_rooms} odd: {verdict} ({})", finding.note.unwrap_or_default());
    }
}
