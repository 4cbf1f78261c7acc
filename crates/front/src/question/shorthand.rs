//! The questions, asked of a formula with no assumptions and no limits.

use crate::{
    BigUint, Cnf, Compiled, Core, Counts, Decimal, Difference, Error, Form, Formula, Method,
    Minimal, Model, Models, Picture, Repair, Search, Source, Table, Verdict, Verification,
};

/// Each of these is the same as on a [`Question`](crate::Question), which says more about it.
/// [`Formula::assuming`], [`Formula::project`] and [`Formula::within`] make one.
impl Formula {
    /// A model, or `None` if there is none.
    pub fn solve(&self) -> Result<Option<Model>, Error> {
        self.ask().solve()
    }

    /// A search for a model that can be steered, watched and proved.
    pub fn search<'a>(&self) -> Search<'a> {
        self.ask().search()
    }

    /// Whether it is true under every assignment.
    pub fn valid(&self) -> Result<Verdict, Error> {
        self.ask().valid()
    }

    /// Whether it has the same value as `other` under every assignment.
    pub fn equivalent(&self, other: &Self) -> Result<Verdict<Difference>, Error> {
        self.ask().equivalent(other)
    }

    /// Whether `conclusion` is true whenever this is.
    pub fn entails(&self, conclusion: &Self) -> Result<Verdict, Error> {
        self.ask().entails(conclusion)
    }

    /// Its models, one at a time.
    pub fn models(&self) -> Result<Models, Error> {
        self.ask().models()
    }

    /// The exact number of its models.
    pub fn count(&self) -> Result<BigUint, Error> {
        self.ask().count()
    }

    /// The number of its models, and for each variable the number in which it is true.
    pub fn count_each(&self) -> Result<Counts, Error> {
        self.ask().count_each()
    }

    /// The sum of the weights of its models, by the weight lines of its file.
    pub fn weighted_count(&self) -> Result<Decimal, Error> {
        self.ask().weighted_count()
    }

    /// `limit` random models, where every model is equally likely.
    pub fn sample(&self, limit: usize) -> Result<Models, Error> {
        self.ask().sample(limit)
    }

    /// A record of its models, which can be counted and sampled with no further search.
    pub fn compile(&self) -> Result<Compiled, Error> {
        self.ask().compile()
    }

    /// The values that are the same in every model, or `None` if there is no model.
    pub fn backbone(&self) -> Result<Option<Model>, Error> {
        self.ask().backbone()
    }

    /// A minimal set of its constraints that clash, or `None` if there is a model.
    pub fn core(&self) -> Result<Option<Core>, Error> {
        self.ask().core()
    }

    /// The fewest constraints to drop so that the rest has a model, or `None` if there is a model.
    pub fn repair(&self) -> Result<Option<Repair>, Error> {
        self.ask().repair()
    }

    /// Its truth table.
    pub fn table(&self) -> Result<Table, Error> {
        self.ask().table()
    }

    /// Its truth table with a column for each of `others`, and with `steps` for each subformula.
    pub fn table_with(&self, others: &[Self], steps: bool) -> Result<Table, Error> {
        self.ask().table_with(others, steps)
    }

    /// It as clauses.
    pub fn cnf(&self, method: Method) -> Result<Cnf, Error> {
        self.ask().cnf(method)
    }

    /// Its negation normal form.
    pub fn nnf(&self) -> Result<Self, Error> {
        self.ask().nnf()
    }

    /// It in disjunctive normal form.
    pub fn dnf(&self) -> Result<Self, Error> {
        self.ask().dnf()
    }

    /// A term for each row of its truth table in which it is true.
    pub fn full_dnf(&self) -> Result<Self, Error> {
        self.ask().full_dnf()
    }

    /// A clause for each row of its truth table in which it is false.
    pub fn full_cnf(&self) -> Result<Cnf, Error> {
        self.ask().full_cnf()
    }

    /// Its DNF with the fewest terms, and then the fewest literals.
    pub fn minimal_dnf(&self) -> Result<Minimal<Self>, Error> {
        self.ask().minimal_dnf()
    }

    /// Its CNF with the fewest clauses, and then the fewest literals.
    pub fn minimal_cnf(&self) -> Result<Minimal<Cnf>, Error> {
        self.ask().minimal_cnf()
    }

    /// A short equivalent formula.
    pub fn simplify(&self) -> Result<Self, Error> {
        self.ask().simplify()
    }

    /// How it comes to a normal form, as lines of text.
    pub fn steps(&self, form: impl Into<Form>) -> Result<Vec<String>, Error> {
        self.ask().steps(form)
    }

    /// Its clauses, with at most `count` cubes that can be solved apart.
    pub fn split(&self, count: usize) -> Result<Cnf, Error> {
        self.ask().split(count)
    }

    /// A picture of it, with each subformula once.
    pub fn graph(&self) -> Result<Picture, Error> {
        self.ask().graph()
    }

    /// Whether a DRAT or LRAT proof shows that it has no model.
    pub fn verify_proof<'a>(&self, proof: impl Into<Source<'a>>) -> Result<Verification, Error> {
        self.ask().verify_proof(proof, None)
    }

    /// Whether it holds under a model that some solver gave.
    pub fn verify_model<'a>(&self, model: impl Into<Source<'a>>) -> Result<Verification, Error> {
        self.ask().verify_model(model)
    }
}
