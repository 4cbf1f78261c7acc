//! The chart of points and primes, and the choice of primes that covers it.

use rustc_hash::FxHashMap;
use tertium_cnf::{Cnf, Lit, Model, Stop, Var};
use tertium_optimize::{Options, Problem, optimize};

use super::cube::{Cube, cost};
use super::function::Unfinished;

/// A row is a point, and a column is a prime. It has every prime through each of its points.
#[derive(Default)]
pub(super) struct Chart<const W: usize> {
    row_count: usize,
    /// Each prime with its rows, in order.
    columns: Vec<(Cube<W>, Vec<usize>)>,
    places: FxHashMap<Cube<W>, usize>,
}

impl<const W: usize> Chart<W> {
    /// Adds a point, as all the primes through it.
    pub(super) fn add_row(&mut self, primes: &[Cube<W>]) {
        for &prime in primes {
            let place = *self.places.entry(prime).or_insert(self.columns.len());
            if place == self.columns.len() {
                self.columns.push((prime, Vec::new()));
            }
            self.columns[place].1.push(self.row_count);
        }
        self.row_count += 1;
    }

    /// Primes that cover the rows and cost less than the cover `best`; `None` if there are none.
    pub(super) fn cheaper_than(
        &self,
        best: &[Cube<W>],
        stop: &Stop,
    ) -> Result<Option<Vec<Cube<W>>>, Unfinished> {
        let (kept, rows) = self.undominated(best, stop)?;
        let lit = |column: usize| Var::new(column).positive();
        let clause = |row: &Vec<usize>| Vec::from_iter(row.iter().copied().map(lit));
        let mut problem = Problem::new(Cnf::from_iter(rows.iter().map(clause)));
        // One term more outweighs all the literals that it could save.
        let term_weight = cost(best).1 as u128 + 1;
        let mut start = Model::new(kept.len());
        for (column, prime) in kept.iter().enumerate() {
            problem.add_soft(term_weight + prime.len() as u128, &[!lit(column)]);
            start.set(lit(column) ^ !best.contains(prime));
        }
        let chosen = |model: &Model| -> Vec<Cube<W>> {
            let is_chosen = |lit: &Lit| lit.is_positive() && lit.var().index() < kept.len();
            model.literals().filter(is_chosen).map(|lit| kept[lit.var().index()]).collect()
        };

        // Any cheaper choice will do. Only the last search, which finds none, needs its proof.
        let outer = stop.clone();
        let mut options = Options::default();
        (options.stop, options.start) = (Stop::when(move || outer.is_raised()), Some(start));
        let outcome = optimize(&problem, &options, |found| {
            if cost(&chosen(&found.model)) < cost(best) {
                options.stop.raise();
            }
        });
        match outcome.best.map(|found| chosen(&found.model)) {
            Some(choice) if cost(&choice) < cost(best) => Ok(Some(choice)),
            _ if outcome.is_proved => Ok(None),
            _ => Err(Unfinished),
        }
    }

    /// The primes of `best`, and those that no other matches in both rows and length. With them
    /// comes each row, as places in that list.
    fn undominated(
        &self,
        best: &[Cube<W>],
        stop: &Stop,
    ) -> Result<(Vec<Cube<W>>, Vec<Vec<usize>>), Unfinished> {
        let mut order = Vec::from_iter(&self.columns);
        order.sort_by_cached_key(|(prime, own)| {
            (prime.len(), usize::MAX - own.len(), !best.contains(prime))
        });
        let mut kept: Vec<&(Cube<W>, Vec<usize>)> = Vec::new();
        let mut rows = vec![Vec::new(); self.row_count];
        for column in order {
            if stop.is_raised() {
                return Err(Unfinished);
            }
            let (prime, own) = column;
            let rivals = own.iter().map(|&row| &rows[row]).min_by_key(|rivals| rivals.len());
            let has_all = |&rival: &usize| {
                let theirs = &kept[rival].1;
                theirs.len() >= own.len() && own.iter().all(|row| theirs.binary_search(row).is_ok())
            };
            if !rivals.into_iter().flatten().any(has_all) || best.contains(prime) {
                own.iter().for_each(|&row| rows[row].push(kept.len()));
                kept.push(column);
            }
        }
        Ok((kept.into_iter().map(|(prime, _)| *prime).collect(), rows))
    }
}
