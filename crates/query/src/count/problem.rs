//! The clauses to be counted, and which of their variables count.

use tertium_cnf::{Lit, Var};

use crate::propagate::Propagator;

/// What a variable means for the count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// It is counted, and the answer depends on its value too, so it must not be eliminated.
    Watched,
    /// Models that differ in it are different.
    Counted,
    /// It only needs to have some value. A variable that was removed is hidden too.
    Hidden,
}

/// What has become of a variable of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Image {
    Fixed(bool),
    Equal(Lit),
}

/// Clauses, each sorted and with no variable twice, whose models are to be counted.
#[derive(Clone)]
pub(super) struct Problem {
    pub(super) clauses: Vec<Vec<Lit>>,
    pub(super) roles: Vec<Role>,
    /// The variables whose values are of interest, under the input's numbers and in rising order.
    pub(super) images: Vec<(Var, Image)>,
    /// Whether the images must go on telling all counted assignments apart. A variable that has
    /// none must then not come to stand in for one that has.
    pub(super) needs_images: bool,
    /// How many counted variables were dropped for being in no clause. Each doubles the count.
    pub(super) doublings: usize,
}

impl Problem {
    pub(super) fn var_count(&self) -> usize {
        self.roles.len()
    }

    pub(super) fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.var_count()).map(Var::new)
    }

    /// For each variable, whether it is in some image.
    pub(super) fn imaged(&self) -> Vec<bool> {
        let mut is_imaged = vec![false; self.var_count()];
        for (_, image) in &self.images {
            if let Image::Equal(lit) = image {
                is_imaged[lit.var().index()] = true;
            }
        }
        is_imaged
    }

    /// Renumbers the variables that are in some clause, or are counted and in some image. The
    /// others are dropped with their images.
    pub(super) fn compact(&mut self) {
        let mut is_used = self.imaged();
        self.vars().for_each(|var| is_used[var.index()] &= self.is_counted(var));
        self.clauses.iter().flatten().for_each(|lit| is_used[lit.var().index()] = true);
        self.images.retain(|(_, image)| match image {
            Image::Fixed(_) => true,
            Image::Equal(lit) => is_used[lit.var().index()],
        });
        let (mut numbers, mut roles) = (Vec::new(), Vec::new());
        for (&role, is_used) in self.roles.iter().zip(is_used) {
            numbers.push(Var::new(roles.len()));
            if is_used {
                roles.push(role);
            } else if role != Role::Hidden {
                self.doublings += 1;
            }
        }
        self.roles = roles;
        self.rename(|lit| numbers[lit.var().index()].lit(lit.is_positive()));
        // Loops over clauses of one length are predicted well, and keys are short if the clauses of
        // a component lie close together.
        self.clauses.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    }

    /// Puts another literal for each, wherever it stands.
    pub(super) fn rename(&mut self, new: impl Fn(Lit) -> Lit) {
        self.clauses.iter_mut().flatten().for_each(|lit| *lit = new(*lit));
        for (_, image) in &mut self.images {
            if let Image::Equal(lit) = image {
                *lit = new(*lit);
            }
        }
    }

    pub(super) fn literal_count(&self) -> usize {
        self.clauses.iter().map(Vec::len).sum()
    }

    #[inline]
    pub(super) fn is_counted(&self, var: Var) -> bool {
        self.roles[var.index()] != Role::Hidden
    }

    /// Removes the forced variables.
    pub(super) fn remove_units(&mut self) {
        if self.clauses.iter().all(|clause| clause.len() > 1) {
            return;
        }
        let propagator = Propagator::new(self.var_count(), &self.clauses);
        debug_assert!(!propagator.is_contradictory());
        for lit in propagator.trail() {
            self.roles[lit.var().index()] = Role::Hidden;
        }
        for (_, image) in &mut self.images {
            if let Image::Equal(lit) = *image
                && propagator.is_assigned(lit.var())
            {
                *image = Image::Fixed(propagator.is_true(lit));
            }
        }
        self.clauses.retain_mut(|clause| {
            clause.retain(|&lit| !propagator.is_false(lit));
            !clause.iter().any(|&lit| propagator.is_true(lit))
        });
    }
}
