//! Turns arithmetic on formulas into a weighted sum: formulas with coefficients, and a constant.

use super::{Emitter, List};
use crate::Error;
use crate::read::linear::Side;
use crate::read::model::evaluate::{OVERFLOW, calculate, each};
use crate::read::model::syntax::{Amount, Operand, Operation, Shape, Span};
use crate::read::model::value::Value;

impl Emitter<'_, '_> {
    pub(super) fn side(&mut self, side: &Amount, list: &mut List) -> Result<Side, Error> {
        if let Shape::Value(expression) = &side.shape
            && let name @ Value::Name(_) = self.evaluator.value(expression)?
        {
            let help = "names are compared in the `if` of a loop; for two variables write `<->`";
            return Err(self.evaluator.mismatch(
                &side.span,
                "a number or a sum",
                &name,
                Some(help),
            ));
        }
        let (first, constant) = (list.operands.len(), self.amount(side, list)?);
        Ok(Side { operands: first..list.operands.len(), constant })
    }

    /// Writes the formulas of an amount, and gives its constant.
    pub(super) fn amount(
        &mut self,
        Amount { span, shape }: &Amount,
        list: &mut List,
    ) -> Result<i128, Error> {
        let first = list.operands.len();
        match shape {
            Shape::Number(number) => Ok(*number),
            Shape::Formula(pieces) => self.item(list, |this| this.pieces(pieces)).map(|()| 0),
            Shape::Item(operand) => {
                list.may_multiply = matches!(operand, Operand::Formula(_));
                self.operand(operand, list)?;
                list.may_multiply = false;
                Ok(0)
            }
            Shape::Value(expression) => {
                let value = self.evaluator.value(expression)?;
                self.term(&value, span, list)
            }
            Shape::Negate(operand) => {
                let constant = self.amount(operand, list)?;
                self.scale(&mut list.operands[first..], constant, -1, span)
            }
            Shape::Chain(head, links) => {
                let mut constant = self.amount(head, list)?;
                for (operation, operand) in links {
                    let (middle, right) = (list.operands.len(), self.amount(operand, list)?);
                    let span = span.start..operand.span.end;
                    constant =
                        self.combine(list, [first, middle], [constant, right], *operation, &span)?;
                }
                Ok(constant)
            }
            Shape::Sum(items) => {
                let mut constant = 0;
                for (item, binders) in items {
                    each(self, binders, &mut |this| {
                        let more = this.summand(item, list)?;
                        this.calculate(constant, Operation::Add, more, span)
                            .map(|sum| constant = sum)
                    })?;
                }
                Ok(constant)
            }
        }
    }

    /// As [`Emitter::amount`], but a set stands for its members.
    fn summand(&mut self, item: &Amount, list: &mut List) -> Result<i128, Error> {
        let Shape::Value(expression) = &item.shape else { return self.amount(item, list) };
        self.evaluator.summed(expression)?.members().try_fold(0, |sum, member| {
            self.advance()?;
            Ok(sum + self.term(&member, &item.span, list)?)
        })
    }

    /// A number is a constant, and a name stands for its variable.
    fn term(&mut self, value: &Value, span: &Span, list: &mut List) -> Result<i128, Error> {
        match value {
            Value::Number(number) => Ok((*number).into()),
            Value::Name(_) => self
                .item(list, |this| {
                    this.out.write(span.clone(), "\"");
                    value.spell(&mut this.out.text);
                    this.out.text.push('"');
                    Ok(())
                })
                .map(|()| 0),
            _ => Err(self.evaluator.mismatch(span, "a number", value, None)),
        }
    }

    /// Applies an operation to two amounts, whose operands start at `starts`, and gives the constant.
    fn combine(
        &mut self,
        list: &mut List,
        starts: [usize; 2],
        [left, right]: [i128; 2],
        operation: Operation,
        span: &Span,
    ) -> Result<i128, Error> {
        let (ours, theirs) = list.operands[starts[0]..].split_at_mut(starts[1] - starts[0]);
        match (operation, &mut *ours, &mut *theirs) {
            (Operation::Subtract, ..) => _ = self.scale(theirs, 0, -1, span)?,
            (Operation::Add, ..) | (_, [], []) => {}
            (Operation::Multiply, [], _) => return self.scale(theirs, right, left, span),
            (Operation::Multiply, _, []) => return self.scale(ours, left, right, span),
            // The product of two formulas is their conjunction.
            (Operation::Multiply, [_], &mut [(factor, comma)]) if left == 0 && right == 0 => {
                self.scale(ours, 0, factor.into(), span)?;
                self.out.text.replace_range(comma..=comma, "&");
                list.operands.pop();
            }
            (Operation::Multiply, ..) => {
                let help = "a sum can be multiplied by a number, and one formula by another";
                return Err(self.evaluator.fail(span, "this product is not linear", Some(help)));
            }
            _ => return Err(self.evaluator.fail(span, "only numbers can be divided", None)),
        }
        self.calculate(left, operation, right, span)
    }

    /// Multiplies coefficients and a constant by `factor`, and gives the constant.
    fn scale(
        &self,
        operands: &mut [(i64, usize)],
        constant: i128,
        factor: i128,
        span: &Span,
    ) -> Result<i128, Error> {
        for (coefficient, _) in operands {
            let product =
                self.calculate((*coefficient).into(), Operation::Multiply, factor, span)?;
            *coefficient =
                product.try_into().map_err(|_| self.evaluator.fail(span, OVERFLOW, None))?;
        }
        self.calculate(constant, Operation::Multiply, factor, span)
    }

    fn calculate(
        &self,
        left: i128,
        operation: Operation,
        right: i128,
        span: &Span,
    ) -> Result<i128, Error> {
        calculate(left, operation, right).map_err(|fault| self.evaluator.fail(span, fault, None))
    }
}
