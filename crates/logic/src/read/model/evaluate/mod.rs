//! Works out expressions, and runs loops within the limit on their steps.

mod sets;

use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::syntax::{
    Binder, DEPTH_LIMIT, Expression, Form, Global, Loop, Operation, Span, too_deep,
};
use super::value::{Group, Value};
use crate::pace::Pace;
use crate::read::source::Source;
use crate::{Dag, Error};

/// How many members all loops, ranges and sets of an input may go through.
const STEP_LIMIT: u64 = 50_000_000;
/// One `let` may need another that comes later, which adds its depth.
const NESTING_LIMIT: usize = 4 * DEPTH_LIMIT;

pub(super) type Visit<'v, T> = &'v mut dyn FnMut(&mut T) -> Result<(), Error>;

enum State {
    Waiting,
    Running,
    Done(Value),
}

pub(super) struct Evaluator<'a> {
    /// The text of the expression that is being worked out.
    source: Source<'a>,
    globals: &'a [Global<'a>],
    states: Vec<State>,
    members: &'a FxHashSet<Rc<str>>,
    locals: Vec<(Rc<str>, Value)>,
    steps: u64,
    depth: usize,
    pub(super) pace: Pace<'a>,
}

impl<'a> AsMut<Evaluator<'a>> for Evaluator<'a> {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

/// Calls `visit` for each way to bind the names of `binders` that meets their conditions.
pub(super) fn each<'a, T: AsMut<Evaluator<'a>>>(
    owner: &mut T,
    binders: &[Binder],
    visit: Visit<'_, T>,
) -> Result<(), Error> {
    let Some((binder, inner)) = binders.split_first() else { return visit(owner) };
    let evaluator = owner.as_mut();
    let outer = evaluator.locals.len();
    match binder {
        Binder::If(condition) if evaluator.number(condition)? == 0 => {}
        Binder::If(_) => each(owner, inner, visit)?,
        Binder::Let(name, expression) => {
            let value = evaluator.value(expression)?;
            evaluator.locals.push((Rc::clone(name), value));
            each(owner, inner, visit)?;
        }
        Binder::Each(names, domain) => {
            for member in evaluator.collection(domain)?.members() {
                owner.as_mut().locals.truncate(outer);
                owner.as_mut().bind(names, member, domain)?;
                each(owner, inner, visit)?;
            }
        }
    }
    owner.as_mut().locals.truncate(outer);
    Ok(())
}

/// `left operation right`, with division rounding down; or why there is no such number.
pub(super) fn calculate(
    left: i128,
    operation: Operation,
    right: i128,
) -> Result<i128, &'static str> {
    let remainder = || {
        left.checked_rem_euclid(right)
            .map(|rest| if right < 0 && rest != 0 { rest + right } else { rest })
    };
    match operation {
        Operation::Add => left.checked_add(right),
        Operation::Subtract => left.checked_sub(right),
        Operation::Multiply => left.checked_mul(right),
        _ if right == 0 => return Err("division by zero"),
        Operation::Divide => {
            remainder().and_then(|rest| left.checked_sub(rest)?.checked_div(right))
        }
        Operation::Remainder => remainder(),
    }
    .ok_or(OVERFLOW)
}

pub(super) const OVERFLOW: &str = "overflow: this number is above the limit of 63 bits";

impl<'a> Evaluator<'a> {
    /// Works out every `let`, so that a fault in one shows even if nothing uses it.
    pub(super) fn new(
        source: Source<'a>,
        globals: &'a [Global<'a>],
        members: &'a FxHashSet<Rc<str>>,
        pace: Pace<'a>,
    ) -> Result<Self, Error> {
        let (states, locals) = (globals.iter().map(|_| State::Waiting).collect(), Vec::new());
        let mut evaluator =
            Self { source, globals, states, members, locals, steps: 0, depth: 0, pace };
        (0..globals.len()).try_for_each(|place| evaluator.global(place, &(0..0)).map(drop))?;
        Ok(evaluator)
    }

    /// Appends the bindings of the loops that are running: `i = 2, k = red`.
    pub(super) fn write_bindings(&self, text: &mut String) {
        for (place, (name, value)) in self.locals.iter().enumerate() {
            let _ = write!(text, "{}{name} = {value}", if place == 0 { "" } else { ", " });
        }
    }

    pub(super) fn fail(
        &self,
        span: &Span,
        message: impl Into<String>,
        help: Option<&str>,
    ) -> Error {
        let mut message = message.into();
        if !self.locals.is_empty() {
            message += ", where ";
            self.write_bindings(&mut message);
        }
        self.source.error(span.clone(), message, help)
    }

    pub(super) fn mismatch(
        &self,
        span: &Span,
        wanted: &str,
        found: &Value,
        help: Option<&str>,
    ) -> Error {
        self.fail(span, format!("expected {wanted}, but this is {}", found.describe()), help)
    }

    pub(super) fn charge(&mut self, steps: u64, span: &Span) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= STEP_LIMIT {
            return Ok(());
        }
        let message = format!("expanding this would pass the limit of {STEP_LIMIT} steps");
        let help = "a step is one member of a range or a set that a loop goes through; narrow the \
                    ranges, since `if` saves no step";
        Err(self.source.error(span.clone(), message, Some(help)))
    }

    /// Fails now if running `loops` would pass the limit. The innermost ones are counted, not run.
    pub(super) fn forecast(&mut self, loops: &[Loop]) -> Result<(), Error> {
        let (steps, locals, depth, source) =
            (self.steps, self.locals.len(), self.depth, self.source);
        match loops.iter().try_for_each(|outermost| self.count(outermost)) {
            // A condition may keep the real run from that fault, or it meets an earlier one.
            Err(Error::Syntax(_)) if self.steps <= STEP_LIMIT => {}
            outcome => outcome?,
        }
        self.locals.truncate(locals);
        (self.steps, self.depth, self.source) = (steps, depth, source);
        Ok(())
    }

    fn count(&mut self, Loop { binders, inner }: &Loop) -> Result<(), Error> {
        let last = binders.iter().rposition(|binder| matches!(binder, Binder::Each(..)));
        match last.map(|last| (&binders[..last], &binders[last])) {
            Some((outer, Binder::Each(_, domain))) if inner.is_empty() => {
                each(self, outer, &mut |this| this.collection(domain).map(drop))
            }
            _ => {
                each(self, binders, &mut |this| inner.iter().try_for_each(|next| this.count(next)))
            }
        }
    }

    fn bind(&mut self, names: &[Rc<str>], member: Value, domain: &Expression) -> Result<(), Error> {
        self.pace.advance(1)?;
        match (names, &member) {
            ([name], _) => self.locals.push((Rc::clone(name), member)),
            (_, Value::Tuple(parts)) if parts.members.len() == names.len() => {
                self.locals.extend(names.iter().cloned().zip(member.members()));
            }
            _ => {
                let message = format!(
                    "the loop takes tuples of {}, but this has {}",
                    names.len(),
                    member.describe()
                );
                return Err(self.fail(&domain.span, message, None));
            }
        }
        Ok(())
    }

    /// A range, a set or a tuple, with a step charged for each member.
    fn collection(&mut self, expression: &Expression) -> Result<Value, Error> {
        let value = self.value(expression)?;
        match value.len() {
            Some(length) => self.charge(length, &expression.span).map(|()| value),
            None => Err(self.mismatch(
                &expression.span,
                "a range or a set",
                &value,
                Some("a range reads `1..N`"),
            )),
        }
    }

    /// An argument of `sum`, `min` or `max`, with a step charged for each member.
    pub(super) fn summed(&mut self, expression: &Expression) -> Result<Value, Error> {
        let value = self.value(expression)?;
        if matches!(&value, Value::Set(group) if !group.entries.is_empty()) {
            let help = "write `w[k] for k in w` for its values, or `k for k in w` for its keys";
            return Err(self.fail(
                &expression.span,
                "a table here may mean its keys or its values",
                Some(help),
            ));
        }
        self.charge(value.len().unwrap_or(0), &expression.span).map(|()| value)
    }

    pub(super) fn number(&mut self, expression: &Expression) -> Result<i64, Error> {
        let value = self.value(expression)?;
        self.as_number(&value, &expression.span)
    }

    fn as_number(&self, value: &Value, span: &Span) -> Result<i64, Error> {
        if let Value::Number(number) = value {
            Ok(*number)
        } else {
            Err(self.mismatch(span, "a number", value, None))
        }
    }

    fn apply(
        &self,
        left: i64,
        operation: Operation,
        right: i64,
        span: &Span,
    ) -> Result<i64, Error> {
        let result = calculate(left.into(), operation, right.into());
        let narrow = result.and_then(|number| i64::try_from(number).map_err(|_| OVERFLOW));
        narrow.map_err(|fault| self.fail(span, fault, None))
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Result<Value, Error> {
        match expression.form {
            Form::Number(number) => return Ok(Value::Number(number)),
            Form::Local(place) => return Ok(self.locals[place].1.clone()),
            _ if self.depth == NESTING_LIMIT => {
                return Err(too_deep(self.source, expression.span.clone()));
            }
            _ => self.pace.advance(1)?,
        }
        self.depth += 1;
        let value = self.compound(expression)?;
        self.depth -= 1;
        Ok(value)
    }

    fn compound(&mut self, Expression { span, form }: &Expression) -> Result<Value, Error> {
        Ok(match form {
            Form::Number(number) => Value::Number(*number),
            Form::Local(place) => self.locals[*place].1.clone(),
            Form::Global(place) => self.global(*place, span)?,
            Form::Word(name) if !self.members.contains(name) => {
                return Err(self.unknown(name, span));
            }
            Form::Word(name) | Form::Name(name) => Value::Name(Rc::clone(name)),
            Form::Negate(operand) => {
                let number = self.number(operand)?;
                Value::Number(self.apply(0, Operation::Subtract, number, span)?)
            }
            Form::Not(operand) => Value::Number((self.number(operand)? == 0).into()),
            Form::Chain(first, links) => {
                let mut result = self.number(first)?;
                for (operation, operand) in links {
                    let number = self.number(operand)?;
                    result =
                        self.apply(result, *operation, number, &(span.start..operand.span.end))?;
                }
                Value::Number(result)
            }
            Form::Compare(first, links) => Value::Number(self.compare(first, links)?.into()),
            Form::Junction(settling, operands) => {
                for operand in operands {
                    if (self.number(operand)? != 0) == *settling {
                        return Ok(Value::Number((*settling).into()));
                    }
                }
                Value::Number((!settling).into())
            }
            Form::Range(ends) => Value::Range(self.number(&ends[0])?, self.number(&ends[1])?),
            Form::Tuple(parts) => {
                let mut group = Group::default();
                parts
                    .iter()
                    .try_for_each(|part| self.member(part).map(|member| group.push(member)))?;
                Value::Tuple(self.seal(group, span)?)
            }
            Form::Set(items) => Value::Set(self.set(items, span)?),
            Form::Lookup(parts) => self.lookup(&parts[0], &parts[1])?,
            Form::Call(builtin, items) => Value::Number(self.call(*builtin, items, span)?),
        })
    }

    fn global(&mut self, place: usize, span: &Span) -> Result<Value, Error> {
        let global = &self.globals[place];
        match &self.states[place] {
            State::Done(value) => return Ok(value.clone()),
            State::Running => {
                return Err(self.fail(
                    span,
                    format!("`{}` is defined by itself", global.name),
                    None,
                ));
            }
            State::Waiting => self.states[place] = State::Running,
        }
        let outer =
            (std::mem::take(&mut self.locals), std::mem::replace(&mut self.source, global.source));
        let value = self.forecast(&global.loops).and_then(|()| self.value(&global.value));
        (self.locals, self.source) = outer;
        self.states[place] =
            value.as_ref().map_or(State::Waiting, |value| State::Done(value.clone()));
        value
    }

    fn unknown(&self, name: &str, span: &Span) -> Error {
        let (mut known, bound) = (Dag::new(), self.locals.iter().map(|(name, _)| &**name));
        let globals = self.globals.iter().map(|global| global.name);
        let names = bound.chain(globals).chain(self.members.iter().map(|name| &**name));
        names.for_each(|name| _ = known.variable(name));
        let help = known.suggest(name).unwrap_or_else(|| {
            "a `let` or a `for` gives a name its value; a variable of the formula has none here"
                .into()
        });
        self.fail(
            span,
            format!("unknown name `{}`", self.source.excerpt(span.clone())),
            Some(&help),
        )
    }
}
