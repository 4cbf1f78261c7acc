//! Rows, sorted by instance and contestant.

use std::collections::BTreeMap;

use crate::contest::Row;

/// The runs on one instance: for each contestant, one or more seeds.
pub(crate) type Heat<'a> = Vec<Vec<&'a Row>>;

pub(crate) struct Standings<'a> {
    /// In order of first appearance. The first is the baseline.
    pub contestants: Vec<&'a str>,
    /// The instances that every contestant has run.
    pub heats: Vec<Heat<'a>>,
}

impl<'a> Standings<'a> {
    pub(crate) fn new(rows: impl Iterator<Item = &'a Row> + Clone) -> Self {
        let contestants = distinct(rows.clone().map(|row| row.contestant.as_str()));
        let heat = |runs: Vec<&'a Row>| -> Heat<'a> {
            let of =
                |name: &&str| runs.iter().copied().filter(|run| run.contestant == *name).collect();
            contestants.iter().map(of).collect()
        };
        let heats =
            by_instance(rows).map(heat).filter(|heat| !heat.iter().any(Vec::is_empty)).collect();
        Self { contestants, heats }
    }

    /// The sum over instances of a figure's mean over seeds.
    pub(crate) fn total(&self, contestant: usize, figure: impl Fn(&Row) -> f64) -> f64 {
        self.heats.iter().map(|heat| mean(&heat[contestant], &figure)).sum()
    }

    pub(crate) fn par2(&self, contestant: usize) -> f64 {
        self.total(contestant, Row::par2) / self.heats.len() as f64
    }
}

pub(crate) fn mean(runs: &[&Row], figure: impl Fn(&Row) -> f64) -> f64 {
    runs.iter().map(|run| figure(run)).sum::<f64>() / runs.len() as f64
}

pub(crate) fn by_instance<'a>(
    rows: impl Iterator<Item = &'a Row>,
) -> impl Iterator<Item = Vec<&'a Row>> {
    let mut instances: BTreeMap<_, Vec<_>> = BTreeMap::new();
    rows.for_each(|row| instances.entry((&row.group, &row.instance)).or_default().push(row));
    instances.into_values()
}

pub(crate) fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    names.fold(Vec::new(), |mut seen, name| {
        if !seen.contains(&name) {
            seen.push(name);
        }
        seen
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contest::Outcome::{self, Sat, Timeout};

    fn row(instance: &str, contestant: &str, outcome: Outcome, seconds: f64) -> Row {
        Row {
            group: String::new(),
            instance: instance.into(),
            contestant: contestant.into(),
            seed: 0,
            limit: 10.0,
            outcome,
            seconds,
            cpu_seconds: seconds,
            peak_bytes: 0,
            engine: String::new(),
        }
    }

    #[test]
    fn par2_averages_seeds_and_leaves_out_half_run_instances() {
        let rows = [
            row("x", "one", Sat, 2.0),
            row("x", "one", Timeout, 10.0),
            row("x", "other", Sat, 3.0),
            row("y", "one", Sat, 1.0),
            row("y", "other", Sat, 5.0),
            row("z", "one", Sat, 9.0),
        ];
        let standings = Standings::new(rows.iter());
        assert_eq!([0, 1].map(|contestant| standings.par2(contestant)), [6.0, 4.0]);
    }
}
