//! Values of variables, by name.

use std::fmt;
use std::ops::Index;

use tertium_cnf::Var;

use crate::Note;
use crate::names::{Names, Selection, Variable, sorted};

/// Values of variables, by name. It never shows a helper variable of an encoding.
///
/// ```
/// # use tertium_front as tertium;
/// let model = "a & !b".parse::<tertium::Formula>()?.solve()?.unwrap();
/// assert!(model["a"]);
/// assert_eq!(model.get("c"), None);
/// assert_eq!(model.to_string(), "a !b");
/// for (variable, value) in model.iter() {
///     println!("{variable} = {value}");
/// }
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    names: Names,
    shown: Selection,
    values: tertium_cnf::Model,
    notes: Box<[Note]>,
    /// The value of the objective, and the bound on it.
    score: Option<Box<[i128; 2]>>,
}

impl Model {
    pub(crate) fn new(names: &Names, shown: Selection, values: tertium_cnf::Model) -> Self {
        Self { names: names.clone(), shown, values, notes: Box::default(), score: None }
    }

    pub(crate) fn noting(self, notes: impl IntoIterator<Item = Note>) -> Self {
        Self { notes: notes.into_iter().collect(), ..self }
    }

    pub(crate) fn scored(self, objective: i128, bound: i128) -> Self {
        Self { score: Some([objective, bound].into()), ..self }
    }

    /// The values of all variables, shown or not.
    pub(crate) fn values(&self) -> &tertium_cnf::Model {
        &self.values
    }

    /// It with only those of its variables that are among these.
    pub(crate) fn among(&self, vars: impl Iterator<Item = Var>) -> Self {
        let shown = sorted(vars.filter(|&var| self.shown.contains(var)).collect());
        Self { shown: Selection::Listed(shown.into()), ..self.clone() }
    }

    /// One that shows every variable.
    pub(crate) fn whole(names: &Names, values: tertium_cnf::Model) -> Self {
        Self::new(names, Selection::First(names.var_count()), values)
    }

    /// One that shows only these sorted literals.
    pub(crate) fn partial(names: &Names, literals: &[tertium_cnf::Lit]) -> Self {
        let mut values = tertium_cnf::Model::default();
        literals.iter().rev().for_each(|&lit| values.set(lit));
        Self::new(names, Selection::Listed(literals.iter().map(|lit| lit.var()).collect()), values)
    }

    /// The value of the variable with this name, if it has one here.
    pub fn get(&self, name: &str) -> Option<bool> {
        let var = self.names.find(name).filter(|&var| self.shown.contains(var))?;
        Some(self.values.value(var))
    }

    /// Each variable with its value, in order of first appearance.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Variable<'_>, bool)> + Clone {
        (0..self.len()).map(|position| {
            let var = self.shown.get(position);
            (self.names.variable(var), self.values.value(var))
        })
    }

    /// It with only its true variables.
    #[must_use]
    pub fn only_true(&self) -> Self {
        self.among(self.shown.clone().into_vars().filter(|&var| self.values.value(var)))
    }

    /// It with only those of its variables that are among these, which are of the same formula.
    /// [`Formula::parse_variables`](crate::Formula::parse_variables) finds them by pattern.
    #[must_use]
    pub fn show(&self, variables: &[Variable<'_>]) -> Self {
        self.among(variables.iter().map(|variable| Var::new(variable.number() as usize - 1)))
    }

    /// The value of the objective, if it answers a search of a formula that has one.
    pub fn objective(&self) -> Option<i128> {
        self.score.as_ref().map(|score| score[0])
    }

    /// Beside an objective: a value that no model is better than.
    pub fn bound(&self) -> Option<i128> {
        self.score.as_ref().map(|score| score[1])
    }

    /// Whether it has an objective, and is proved to be a best model.
    pub fn is_optimal(&self) -> bool {
        self.score.is_some() && self.objective() == self.bound()
    }

    /// For a counterexample, the slips that may have caused it, such as a name in the conclusion
    /// that is in no premise. For assumptions that were read, what was left out.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// How many variables have a value.
    #[inline]
    pub fn len(&self) -> usize {
        self.shown.len()
    }

    /// Whether no variable has one.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// Panics if the variable has no value here; [`Model::get`] does not.
impl Index<&str> for Model {
    type Output = bool;

    fn index(&self, name: &str) -> &bool {
        match self.get(name) {
            Some(true) => &true,
            Some(false) => &false,
            None => panic!("the model has no variable `{name}`"),
        }
    }
}

impl<'a> IntoIterator for &'a Model {
    type Item = (Variable<'a>, bool);
    type IntoIter = Box<dyn ExactSizeIterator<Item = Self::Item> + 'a>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.iter())
    }
}

/// Two are equal if they give the same names the same values, in whatever order.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.iter().all(|(variable, value)| other.get(&variable.name()) == Some(value))
    }
}

impl Eq for Model {}

/// One line, as `tertium models` prints it: `a !b`, and for DIMACS `1 -2 0`.
impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end =
            if self.names.are_numbers() { Some("0") } else { self.is_empty().then_some("true") };
        let literals = self.iter().map(|(variable, value)| variable.literal(value));
        for (position, word) in literals.chain(end.map(str::to_owned)).enumerate() {
            write!(formatter, "{}{word}", if position == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.iter()).finish()
    }
}
