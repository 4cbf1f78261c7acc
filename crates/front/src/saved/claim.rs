//! Reading a model file, in the forms that we and other solvers print.

use std::collections::HashMap;

use serde_json::{Map, Value};
use tertium_cnf::{Lit, Model, Var};
use tertium_logic::quote;

use crate::names::{Names, numbers_in};
use crate::problem::{Body, Problem};

/// Messages quote at most this many characters of the file.
const QUOTED_CHARS: usize = 80;

/// Values for some of the user's variables.
#[derive(Clone, Default)]
pub(crate) struct Claim {
    given: Model,
    values: Model,
}

impl Claim {
    pub(crate) fn value(&self, var: Var) -> Option<bool> {
        self.given.value(var).then(|| self.values.value(var))
    }

    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.value(lit.var()) == Some(lit.is_positive())
    }

    pub(crate) fn set(&mut self, lit: Lit) {
        self.given.set(lit.var().positive());
        self.values.set(lit);
    }

    /// Sorted.
    pub(super) fn literals(&self) -> Vec<Lit> {
        let given = self.given.literals().filter(|lit| lit.is_positive());
        given.map(|lit| lit.var().lit(self.values.value(lit.var()))).collect()
    }

    /// A fault comes with its line, unless the text is JSON.
    pub(crate) fn parse(
        text: &str,
        problem: &Problem,
        purpose: Purpose,
    ) -> Result<Self, (Option<usize>, Fault)> {
        let mut parser = Parser::new(problem, purpose);
        if text.trim_start().starts_with('{') {
            parser.json(text).map_err(|fault| (None, fault))?;
            return Ok(parser.claim);
        }
        parser.is_from_solver =
            text.lines().any(|line| line.starts_with("v ") || line.starts_with("s SAT"));
        for (number, line) in (1..).zip(text.lines()) {
            parser.line(line.trim()).map_err(|fault| (Some(number), fault))?;
        }
        Ok(parser.claim)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// A value that is passed over can only make the check fail.
    Check,
    /// A value that is passed over would change the answer in silence, so the reader is stricter.
    Assume,
}

pub(crate) enum Fault {
    /// The file was understood, and is no model of this input.
    Wrong(String),
    /// It gives a value to this name, which the input lacks.
    Unknown(String),
    Unreadable(String),
}

/// Says that there is no such variable.
pub(crate) fn lacks(names: &Names, name: &str) -> String {
    let hint = if names.are_numbers() { " (--names uses its name comments)" } else { "" };
    format!("the input has no variable {}{hint}", quoted(name))
}

struct Parser<'a> {
    names: &'a Names,
    /// Whether the input's CNF has helpers that the input lacks.
    is_encoded: bool,
    /// Whether the answer may be in the form of the MaxSAT or the pseudo-Boolean competitions.
    is_weighed: bool,
    /// A DIMACS file's names if they are in use, bare and as they are typed.
    named: HashMap<String, Var>,
    purpose: Purpose,
    /// Whether the text has the lines that a solver starts with `s` or `v`.
    is_from_solver: bool,
    claim: Claim,
}

impl<'a> Parser<'a> {
    fn new(problem: &'a Problem, purpose: Purpose) -> Self {
        let mut named = HashMap::new();
        if let (Some(metadata), false) = (problem.metadata(), problem.names.are_numbers()) {
            for (var, name) in &metadata.names {
                named.entry(name.clone()).or_insert(*var);
                named.entry(quote(name).into_owned()).or_insert(*var);
            }
        }
        Self {
            names: &problem.names,
            is_encoded: !matches!(problem.body, Body::Dimacs { .. }),
            is_weighed: problem.goal.is_some() || problem.is_opb(),
            named,
            purpose,
            is_from_solver: false,
            claim: Claim::default(),
        }
    }

    /// Whether a person may have typed it, so that what is not understood is likely a slip.
    fn suspects_slips(&self) -> bool {
        self.purpose == Purpose::Assume && !self.is_from_solver
    }

    /// The answer of `solve`, one line of `models`, or as assumptions the answer of `backbone`.
    fn json(&mut self, text: &str) -> Result<(), Fault> {
        let is_object = |line: &&str| line.starts_with('{') && line.trim_end().ends_with('}');
        let whole: Map<String, Value> = serde_json::from_str(text).map_err(|error| {
            Fault::Unreadable(match text.lines().filter(is_object).nth(1) {
                Some(_) => "the file holds several models; give one line of it".into(),
                None => error.to_string(),
            })
        })?;
        let backbone = whole.get("backbone").filter(|_| self.purpose == Purpose::Assume);
        let values = match (whole.get("model").or(backbone), whole.get("result")) {
            (Some(Value::Object(model)), _) => model,
            (_, Some(Value::String(_))) => return Err(no_model()),
            _ => &whole,
        };
        for (name, value) in values {
            if !value.is_boolean() && !value.is_null() {
                return Err(Fault::Unreadable(format!("{} is not true or false", quoted(name))));
            }
            let var = match self.names {
                Names::Formula(dag) => dag.var(name),
                Names::Dimacs { .. } => self.dimacs_var(name),
            };
            self.set_named(name, var, value.as_bool())?;
        }
        Ok(())
    }

    fn line(&mut self, line: &str) -> Result<(), Fault> {
        let is_verdict =
            matches!(line, "SAT" | "SATISFIABLE") || self.is_weighed && line == "OPTIMAL";
        if let Some(literals) = self.names.parse_named(line).filter(|_| !is_verdict) {
            return literals.into_iter().try_for_each(|lit| self.set(lit));
        }
        let equation = line.rsplit_once('=').map(|(name, value)| (name.trim(), value.trim()));
        let first = line.split_whitespace().next().unwrap_or_default();
        // `c = true` gives a value to a variable named `c`.
        let is_comment = first == "c"
            && equation.is_none_or(|(name, _)| name != "c")
            && !(self.suspects_slips() && self.names.find("c").is_some());
        if is_comment || line.starts_with(['#', '%']) {
            return Ok(());
        }
        if let Some((name, value)) = equation {
            return self.equation(name, value);
        }
        if self.is_weighed
            && let Some(outcome) = self.competition_line(first, line[first.len()..].trim())
        {
            return outcome;
        }
        match line.strip_prefix("s ").unwrap_or(line).trim_start() {
            "SAT" | "SATISFIABLE" => Ok(()),
            "UNSAT" | "UNSATISFIABLE" | "UNKNOWN" | "INDET" | "INDETERMINATE" => Err(no_model()),
            _ if self.suspects_slips() && numbers_in(line).is_none() => self.list(line),
            _ => {
                let mut numbers = line.split_whitespace().skip(usize::from(first == "v"));
                numbers.try_for_each(|word| self.number(word))
            }
        }
    }

    /// A line as `--assume` takes it. If it is none, the first word that is no literal is to blame.
    fn list(&mut self, line: &str) -> Result<(), Fault> {
        let error = match self.names.parse_literals(line) {
            Ok(literals) => return literals.into_iter().try_for_each(|lit| self.set(lit)),
            Err(error) => error,
        };
        Err(match self.names.first_stranger(line) {
            Some(name) => Fault::Unknown(name.into()),
            None => Fault::Unreadable(error.to_string()),
        })
    }

    /// `o 7`, `s OPTIMUM FOUND`, `v x1 -x2`, or `v 10` with a digit for each variable.
    fn competition_line(&mut self, first: &str, rest: &str) -> Option<Result<(), Fault>> {
        let are_bits = rest.len() >= self.names.var_count()
            && rest.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        let literals = match (first, rest) {
            ("o", _) | ("s", "OPTIMUM FOUND") | ("OPTIMAL", "") => Vec::new(),
            ("v", _) if are_bits => {
                let bits = rest.bytes().take(self.names.var_count()).enumerate();
                bits.map(|(index, bit)| Var::new(index).lit(bit == b'1')).collect()
            }
            ("v", _) => self.names.parse_named(rest)?,
            _ => return None,
        };
        Some(literals.into_iter().try_for_each(|lit| self.set(lit)))
    }

    fn equation(&mut self, name: &str, value: &str) -> Result<(), Fault> {
        let value = match value.to_ascii_lowercase().as_str() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            "any" => None,
            _ => return Err(Fault::Unreadable(format!("{} is not true or false", quoted(value)))),
        };
        let var = match self.names {
            Names::Formula(dag) => match dag.parse_literals(name).as_deref() {
                Ok([lit]) if lit.is_positive() => Some(lit.var()),
                _ => None,
            },
            Names::Dimacs { .. } => self.dimacs_var(name),
        };
        self.set_named(name, var, value)
    }

    fn number(&mut self, word: &str) -> Result<(), Fault> {
        let number: i64 = word
            .parse()
            .map_err(|_| Fault::Unreadable(format!("{} is no literal", quoted(word))))?;
        let lit = i32::try_from(number).ok().and_then(Lit::from_dimacs);
        match (lit, self.names) {
            _ if number == 0 => Ok(()),
            (Some(lit), names) if lit.var().index() < names.var_count() => self.set(lit),
            // A helper of the formula's CNF. The formula itself is evaluated, without helpers.
            (Some(_), _) if self.is_encoded && !self.suspects_slips() => Ok(()),
            (_, names) => Err(Fault::Wrong(format!(
                "the model has the literal {number}, but the input has {} variables",
                names.var_count()
            ))),
        }
    }

    /// A variable with no name goes by its number, after underscores if that is another's name.
    fn dimacs_var(&self, name: &str) -> Option<Var> {
        self.named.get(name).copied().or_else(|| {
            let index = name.trim_start_matches('_').parse::<usize>().ok()?.checked_sub(1)?;
            (index < self.names.var_count()).then(|| Var::new(index))
        })
    }

    fn set_named(
        &mut self,
        name: &str,
        var: Option<Var>,
        value: Option<bool>,
    ) -> Result<(), Fault> {
        let var = var.ok_or_else(|| Fault::Unknown(name.into()))?;
        value.map_or(Ok(()), |value| self.set(var.lit(value)))
    }

    fn set(&mut self, lit: Lit) -> Result<(), Fault> {
        if self.claim.holds(!lit) {
            let name = self.names.typed(lit.var());
            return Err(Fault::Wrong(format!("the model makes {name} both true and false")));
        }
        self.claim.set(lit);
        Ok(())
    }
}

fn no_model() -> Fault {
    Fault::Wrong("the file holds an answer with no model".into())
}

pub(super) fn quoted(text: &str) -> String {
    format!("`{text:.QUOTED_CHARS$}`").replace(char::is_control, "?")
}
