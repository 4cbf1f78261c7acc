//! A short formula with the same meaning.
//!
//! Each subformula, from the leaves up, is tidied by the laws of Boolean algebra. Then it is
//! written anew from a small DNF and a small CNF, both factored, and the shortest version stays.

mod anew;
mod factor;
mod size;
mod tidy;

use std::fmt::{self, Write};

use tertium_cnf::Stop;
use tertium_logic::{Dag, Kind, Term};

use self::size::Sizes;
use crate::parts::{groups, literal, vars};
use crate::problem::Problem;
use crate::{Error, Formula, Question};

/// Subformulas are written anew until this much work is spent. A unit is about one term of a DNF.
const BUDGET: usize = 30_000;
/// A subformula with more literals is only tidied.
const LARGEST: u64 = 5000;
/// Texts are compared up to this many bytes.
const COMPARED_LENGTH: usize = 1 << 26;

impl Question {
    /// A short formula that is equivalent to this one together with the assumptions. It has no more
    /// literals, and its text is no longer. It need not be the shortest there is.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let formula: tertium::Formula = "a & c | a & d | b & c | b & d".parse()?;
    /// assert_eq!(formula.simplify()?.to_string(), "(a | b) & (c | d)");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn simplify(&self) -> Result<Formula, Error> {
        let posed = self.pose_as_one()?;
        let (dag, input) = posed.problem.dag();
        let (dag, stop) = (dag.into_owned(), &posed.options.stop);
        let mut simplifier = Simplifier { dag, sizes: Sizes::default(), budget: BUDGET, stop };
        let tidied = simplifier.rebuild(input, |_, term| Ok(term))?;
        // The whole comes first, since the parts of a large formula may use up the budget.
        let whole = simplifier.shorten(tidied)?;
        let by_parts = simplifier.rebuild(tidied, Simplifier::shorten)?;
        let term = simplifier.shorter(by_parts, whole);
        let Simplifier { dag, .. } = simplifier;
        let term = if length(&dag, term) <= length(&dag, input) { term } else { input };
        Ok(Formula::whole(Problem::of_dag(dag, term, None)))
    }
}

struct Simplifier<'a> {
    dag: Dag,
    sizes: Sizes,
    budget: usize,
    stop: &'a Stop,
}

impl Simplifier<'_> {
    /// Tidies each subformula, with its operands rebuilt, and then hands it to `change`.
    fn rebuild(
        &mut self,
        root: Term,
        change: fn(&mut Self, Term) -> Result<Term, Error>,
    ) -> Result<Term, Error> {
        let mut images = vec![root; root.index() + 1];
        for (count, term) in self.dag.subterms(root).enumerate() {
            if count.is_multiple_of(1 << 10) {
                Error::if_raised(self.stop)?;
            }
            let operands = self.dag.operands(term).map(|operand| images[operand.index()]).collect();
            let tidied = tidy::apply(&mut self.dag, term, operands);
            images[term.index()] = change(self, tidied)?;
        }
        Ok(images[root.index()])
    }

    /// Writes it anew, whole and in groups of operands that share no variable.
    fn shorten(&mut self, term: Term) -> Result<Term, Error> {
        let whole = self.anew(term)?;
        let (kind, operands) = (self.dag.kind(term), Vec::from_iter(self.dag.operands(term)));
        let is_list = matches!(kind, Kind::And | Kind::Or) && operands.len() > 2;
        if !is_list || !self.spend(operands.len() * (term.index() / 10_000)) {
            return Ok(whole);
        }
        let groups = groups(operands.iter().map(|&operand| vars(&self.dag, operand)));
        if groups.len() == 1 {
            return Ok(whole);
        }
        let mut parts = Vec::new();
        for group in groups {
            let members = Vec::from_iter(group.iter().map(|&position| operands[position]));
            let part = tidy::apply(&mut self.dag, term, members);
            parts.push(if group.len() > 1 { self.anew(part)? } else { part });
        }
        let in_groups = tidy::apply(&mut self.dag, term, parts);
        let best = self.shorter(term, in_groups);
        Ok(self.shorter(best, whole))
    }

    fn anew(&mut self, term: Term) -> Result<Term, Error> {
        let literals = self.sizes.of(&self.dag, term).literals;
        let are_literals =
            self.dag.operands(term).all(|part| literal(&self.dag, (part, true)).is_some());
        let is_plain = are_literals && matches!(self.dag.kind(term), Kind::And | Kind::Or);
        let cost = literals as usize / 4 + term.index() / 10_000;
        if is_plain || !(2..=LARGEST).contains(&literals) || !self.spend(cost) {
            return Ok(term);
        }
        let (shorter, work) = anew::shorter(&self.dag, term, self.stop)?;
        self.spend(work);
        Ok(shorter.map_or(term, |(dag, shorter)| self.dag.import(&dag, &[shorter])[0]))
    }

    /// `first`, unless `second` is shorter.
    fn shorter(&mut self, first: Term, second: Term) -> Term {
        let [one, other] = [first, second].map(|term| self.sizes.of(&self.dag, term));
        if other < one { second } else { first }
    }

    /// False once the budget is used up.
    fn spend(&mut self, work: usize) -> bool {
        self.budget = self.budget.saturating_sub(work);
        self.budget > 0
    }
}

/// The bytes of its text, without holding that.
fn length(dag: &Dag, term: Term) -> usize {
    struct Count(usize);
    impl Write for Count {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.len();
            if self.0 < COMPARED_LENGTH { Ok(()) } else { Err(fmt::Error) }
        }
    }
    let mut count = Count(0);
    write!(count, "{}", dag.display(term)).map_or(COMPARED_LENGTH, |()| count.0)
}
