//! Runs the statements of a model, and writes the formulas that they stand for.

mod sums;

use super::evaluate::{Evaluator, each};
use super::syntax::{Argument, Operand, Piece, Span, Statement, Variable};
use super::value::Value;
use crate::Error;
use crate::read::expansion::Expansion;
use crate::read::linear::{Purpose, Side, Sum};
use crate::read::source::TEXT_LIMIT;

pub(super) struct Emitter<'a, 'text> {
    evaluator: Evaluator<'a>,
    out: Expansion<'text>,
    has_objective: bool,
}

impl<'a> AsMut<Evaluator<'a>> for Emitter<'a, '_> {
    fn as_mut(&mut self) -> &mut Evaluator<'a> {
        &mut self.evaluator
    }
}

/// The operands that have been written in a call.
#[derive(Default)]
struct List {
    /// For each: its coefficient, and the position of the comma before it.
    operands: Vec<(i64, usize)>,
    /// Whether each operand gets brackets, since it may be joined to the next by `&`.
    may_multiply: bool,
}

impl<'a, 'text> Emitter<'a, 'text> {
    pub(super) fn run(
        evaluator: Evaluator<'a>,
        out: Expansion<'text>,
        statements: &[Statement],
    ) -> Result<Expansion<'text>, Error> {
        let mut emitter = Self { evaluator, out, has_objective: false };
        emitter.statements(statements).map(|()| emitter.out)
    }

    fn statements(&mut self, statements: &[Statement]) -> Result<(), Error> {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Error> {
        if let Statement::For(binders, body) = statement {
            return each(self, binders, &mut |this| this.statements(body));
        }
        self.mark();
        match statement {
            Statement::For(..) => {}
            Statement::Constraint(pieces) => self.pieces(pieces)?,
            Statement::Soft(span, weight, pieces) => {
                let number =
                    weight.as_ref().map_or(Ok(1), |weight| self.evaluator.number(weight))?;
                if let Some(weight) = weight.as_ref().filter(|_| number < 0) {
                    let message =
                        format!("the weight of a soft constraint is {number}, below zero");
                    let help = "to reward a false formula, make its negation the soft constraint";
                    return Err(self.evaluator.fail(&weight.span, message, Some(help)));
                }
                self.sum(span, |this, list| {
                    list.operands.push((number, 0));
                    this.pieces(pieces).map(|()| Purpose::Soft)
                })?;
            }
            Statement::Objective(_, amount) if self.has_objective => {
                let message = "an input has one objective, and this is a second";
                let help =
                    "add them up in one line, as in `minimize: 10*a + sum(x[i] for i in 1..N)`";
                return Err(self.evaluator.fail(&amount.span, message, Some(help)));
            }
            Statement::Objective(direction, amount) => {
                self.has_objective = true;
                self.sum(&amount.span, |this, list| {
                    Ok(Purpose::Optimize(*direction, this.amount(amount, list)?))
                })?;
            }
        }
        self.out.text += ";\n";
        Ok(())
    }

    fn mark(&mut self) {
        self.out.mark(|text| self.evaluator.write_bindings(text));
    }

    fn advance(&mut self) -> Result<(), Error> {
        if self.out.text.len().max(self.out.bindings.len()) > TEXT_LIMIT {
            return Err(Error::TooLarge { limit: TEXT_LIMIT, unit: "bytes, once it is expanded" });
        }
        self.evaluator.pace.advance(1)
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Result<(), Error> {
        for piece in pieces {
            self.advance()?;
            match piece {
                Piece::Copy(span) => self.out.copy(span.clone()),
                Piece::Variable(variable) => {
                    self.out.write(variable.span.clone(), "");
                    let start = self.out.text.len();
                    for (before, expression) in &variable.parts {
                        let value = self.evaluator.value(expression)?;
                        self.spell(variable, start, before, &value)?;
                    }
                    self.end_name(variable, start);
                }
                Piece::Call { open, arguments, close, is_conjunction } => {
                    self.out.copy(open.clone());
                    self.arguments(arguments, &mut List::default(), *is_conjunction)?;
                    self.out.copy(close.clone());
                }
                Piece::Count { span, arguments, sign, bound } => self.sum(span, |this, list| {
                    let constant = this.evaluator.number(bound)?.into();
                    this.arguments(arguments, list, false)?;
                    let all = Side { operands: 0..list.operands.len(), constant: 0 };
                    Ok(Purpose::Compare(vec![all, Side { operands: 0..0, constant }], vec![*sign]))
                })?,
                Piece::Comparison { span, sides, signs } => self.sum(span, |this, list| {
                    let sides = sides.iter().map(|side| this.side(side, list));
                    Ok(Purpose::Compare(sides.collect::<Result<_, _>>()?, signs.clone()))
                })?,
            }
        }
        Ok(())
    }

    /// Appends one part of the name that starts at `start`.
    fn spell(
        &mut self,
        variable: &Variable,
        start: usize,
        before: &str,
        value: &Value,
    ) -> Result<(), Error> {
        let (text, is_bare) = (&mut self.out.text, before.is_empty());
        match value {
            Value::Number(number @ (0 | 1)) if is_bare => {
                *text += if *number == 1 { " true " } else { " false " };
                return Ok(());
            }
            Value::Number(_) | Value::Tuple(_) if is_bare => {
                let help =
                    "use it as an index, as in `x[i]`; a variable needs a name that nothing binds";
                return Err(self.evaluator.mismatch(
                    &variable.span,
                    "a formula",
                    value,
                    Some(help),
                ));
            }
            _ if text.len() == start => text.push('"'),
            _ => {}
        }
        *text += before;
        self.evaluator.charge(value.size() - 1, &variable.span)?;
        if value.spell(&mut self.out.text) {
            return Ok(());
        }
        let message = format!("this stands for many variables, since it has {}", value.describe());
        let help = "put it in a call that takes any number, as in `Or(x[1..N])` or `sum(x[1..N])`";
        Err(self.evaluator.fail(&variable.span, message, Some(help)))
    }

    fn end_name(&mut self, variable: &Variable, start: usize) {
        if self.out.text[start..].starts_with('"') {
            self.out.text += &variable.ending;
            self.out.text.push('"');
        }
    }

    /// Writes `sum(…)`, whose operands `fill` writes.
    fn sum(
        &mut self,
        span: &Span,
        fill: impl FnOnce(&mut Self, &mut List) -> Result<Purpose, Error>,
    ) -> Result<(), Error> {
        self.out.write(span.clone(), " ");
        let (place, position) = (self.out.sums.len(), self.out.text.len() as u32);
        self.out.sums.push(Sum { position, coefficients: Vec::new(), purpose: Purpose::Soft });
        self.out.text += "sum(";
        let mut list = List::default();
        let purpose = fill(self, &mut list)?;
        let coefficients = list.operands.into_iter().map(|(coefficient, _)| coefficient).collect();
        self.out.sums[place] = Sum { position, coefficients, purpose };
        self.out.write(span.clone(), ")");
        Ok(())
    }

    /// Writes one more operand of a call.
    fn item(
        &mut self,
        list: &mut List,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.advance()?;
        let comma = self.out.text.len();
        self.out.text += if list.operands.is_empty() { "" } else { "," };
        self.out.text += if list.may_multiply { "(" } else { "" };
        list.operands.push((1, comma));
        write(self)?;
        self.out.text += if list.may_multiply { ")" } else { "" };
        Ok(())
    }

    /// The operands of a conjunction may be constraints of their own, and so keep their bindings.
    fn arguments(
        &mut self,
        arguments: &[Argument],
        list: &mut List,
        is_conjunction: bool,
    ) -> Result<(), Error> {
        for Argument { operand, binders } in arguments {
            let keeps_bindings = is_conjunction && !binders.is_empty();
            each(self, binders, &mut |this| {
                if keeps_bindings {
                    this.mark();
                }
                this.operand(operand, list)
            })?;
            if keeps_bindings {
                self.mark();
            }
        }
        Ok(())
    }

    fn operand(&mut self, operand: &Operand, list: &mut List) -> Result<(), Error> {
        let (negations, variable) = match operand {
            Operand::Formula(pieces) => return self.item(list, |this| this.pieces(pieces)),
            Operand::Spread(negations, variable) => (negations, variable),
        };
        let values = variable.parts.iter().map(|(_, expression)| self.evaluator.value(expression));
        let values: Vec<Value> = values.collect::<Result<_, _>>()?;
        let choices = |value: &Value| value.len().filter(|_| !matches!(value, Value::Tuple(_)));
        let count = values.iter().filter_map(choices).fold(1, u64::saturating_mul);
        self.evaluator.charge(count.saturating_sub(1), &variable.span)?;
        // The last index runs fastest.
        for combination in 0..count {
            self.item(list, |this| {
                if !negations.is_empty() {
                    this.out.copy(negations.clone());
                }
                this.out.write(variable.span.clone(), "");
                let (start, mut stride) = (this.out.text.len(), count);
                for ((before, _), value) in variable.parts.iter().zip(&values) {
                    let member = choices(value).map(|length| {
                        stride /= length;
                        value.member(combination / stride % length)
                    });
                    this.spell(variable, start, before, member.as_ref().unwrap_or(value))?;
                }
                this.end_name(variable, start);
                Ok(())
            })?;
        }
        Ok(())
    }
}
