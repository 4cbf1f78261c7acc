//! Model rotation: finding needed constraints without the solver.
//!
//! An assignment that falsifies exactly one of some clashing constraints proves that one needed.
//! Flipping one of its variables often gives an assignment that falsifies exactly one other.

use tertium_cnf::{Model, Stop, Var};

use super::subset::{Status, Subset};
use crate::Error;

/// One run may evaluate this many times the size of all members, and this much more.
const EFFORT: usize = 300;
const BASE_EFFORT: usize = 10_000_000;

/// Which variables and members meet.
pub(super) struct Rotation {
    /// For each member, its variables that are not assumed.
    vars: Vec<Vec<Var>>,
    /// For each variable, the members that read it.
    readers: Vec<Vec<usize>>,
    budget: usize,
}

impl Rotation {
    pub(super) fn new(subset: &Subset) -> Self {
        let mut is_assumed = vec![false; subset.var_count()];
        subset.assumptions().iter().for_each(|lit| is_assumed[lit.var().index()] = true);
        let mut rotation = Self {
            vars: Vec::new(),
            readers: vec![Vec::new(); subset.var_count()],
            budget: BASE_EFFORT,
        };
        for member in 0..subset.member_count() {
            let mut vars = subset.vars(member);
            vars.retain(|var| !is_assumed[var.index()]);
            vars.iter().for_each(|var| rotation.readers[var.index()].push(member));
            rotation.vars.push(vars);
            rotation.budget += EFFORT * subset.size(member);
        }
        rotation
    }

    /// Suspects that are needed, `first` among them, given a model of all members but `first`.
    ///
    /// It passes through members that are known to be needed too, since a new assignment can lead
    /// on from them to new ones.
    pub(super) fn run(
        &self,
        subset: &Subset,
        statuses: &[Status],
        mut model: Model,
        first: usize,
        stop: &Stop,
    ) -> Result<Vec<usize>, Error> {
        let flip = |model: &mut Model, var: Var| model.set(var.lit(!model.value(var)));
        let mut is_visited = vec![false; statuses.len()];
        is_visited[first] = true;
        let mut needed = vec![first];
        // Each falsified member, with how many of its variables were tried. The last one tried is
        // still flipped.
        let mut path = vec![(first, 0usize)];
        let (mut effort, mut step) = (0, 0);
        while let Some((member, tried)) = path.last_mut().filter(|_| effort < self.budget) {
            step += 1;
            Error::check_seldom(stop, step)?;
            let vars = &self.vars[*member];
            if let Some(previous) = tried.checked_sub(1) {
                flip(&mut model, vars[previous]);
            }
            let Some(&var) = vars.get(*tried) else {
                path.pop();
                continue;
            };
            *tried += 1;
            flip(&mut model, var);
            let readers = self.readers[var.index()].iter().copied();
            let mut falsified = readers.filter(|&reader| {
                statuses[reader] != Status::Dropped && {
                    effort += subset.size(reader);
                    !subset.holds(reader, &model)
                }
            });
            if let Some(only) = falsified.next().filter(|&only| !is_visited[only])
                && falsified.next().is_none()
            {
                is_visited[only] = true;
                needed.extend(Some(only).filter(|&only| statuses[only] == Status::Suspect));
                path.push((only, 0));
            }
        }
        Ok(needed)
    }
}
