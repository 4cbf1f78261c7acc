//! The expressions that make, compare, look into or add up sets and tuples.

use std::rc::Rc;

use super::{Evaluator, OVERFLOW, each};
use crate::Error;
use crate::read::model::syntax::{
    Builtin, DEPTH_LIMIT, Expression, Form, Item, Operation, Relation, Span, too_deep,
};
use crate::read::model::value::{Group, Value};
use crate::read::token::Token;

impl Evaluator<'_> {
    /// A value that can be a member of a set or a tuple, and be compared.
    pub(super) fn member(&mut self, expression: &Expression) -> Result<Value, Error> {
        let value = self.value(expression)?;
        self.as_member(value, &expression.span)
    }

    fn as_member(&mut self, value: Value, span: &Span) -> Result<Value, Error> {
        let Value::Range(..) = value else {
            return self.charge(value.size() - 1, span).map(|()| value);
        };
        self.charge(value.len().unwrap_or(0), span)?;
        let mut group = Group::default();
        for number in value.members() {
            self.pace.advance(1)?;
            group.insert(number, None);
        }
        Ok(Value::Set(group.into()))
    }

    pub(super) fn seal(&self, group: Group, span: &Span) -> Result<Rc<Group>, Error> {
        if group.depth > DEPTH_LIMIT {
            Err(too_deep(self.source, span.clone()))
        } else {
            Ok(group.into())
        }
    }

    pub(super) fn set(&mut self, items: &[Item], span: &Span) -> Result<Rc<Group>, Error> {
        let mut group = Group::default();
        for Item { key, entry, binders } in items {
            each(self, binders, &mut |this| {
                let entry = entry.as_ref().map(|entry| this.member(entry)).transpose()?;
                // In `{1..3, 7}` a range stands for its members.
                let is_range = matches!(key.form, Form::Range(_));
                let value = if is_range { this.collection(key) } else { this.member(key) }?;
                let mut insert = |member: Value| match group.insert(member.clone(), entry.clone()) {
                    true => this.pace.advance(1),
                    false => Err(this.fail(
                        &key.span,
                        format!("the table has two values for `{member}`"),
                        None,
                    )),
                };
                if is_range { value.members().try_for_each(insert) } else { insert(value) }
            })?;
        }
        self.seal(group, span)
    }

    pub(super) fn compare(
        &mut self,
        first: &Expression,
        links: &[(Relation, Expression)],
    ) -> Result<bool, Error> {
        let (mut left, mut left_span) = (self.value(first)?, &first.span);
        for (relation, operand) in links {
            let (right, span) = (self.value(operand)?, &operand.span);
            let holds = match *relation {
                Relation::Member(wanted) => {
                    let member = self.as_member(left, left_span)?;
                    self.contains(&right, &member, span)? == wanted
                }
                Relation::Sign(sign @ (Token::Equal | Token::DoubleEqual | Token::NotEqual)) => {
                    let are_equal =
                        self.as_member(left, left_span)? == self.as_member(right.clone(), span)?;
                    are_equal != (sign == Token::NotEqual)
                }
                Relation::Sign(sign) => {
                    let order = match (&left, &right) {
                        (Value::Name(left), Value::Name(right)) => left.cmp(right),
                        _ => self.as_number(&left, left_span)?.cmp(&self.as_number(&right, span)?),
                    };
                    match sign {
                        Token::Less => order.is_lt(),
                        Token::AtMost => order.is_le(),
                        Token::AtLeast => order.is_ge(),
                        _ => order.is_gt(),
                    }
                }
            };
            if !holds {
                return Ok(false);
            }
            (left, left_span) = (right, span);
        }
        Ok(true)
    }

    fn contains(&mut self, whole: &Value, member: &Value, span: &Span) -> Result<bool, Error> {
        match (whole, member) {
            (Value::Range(first, last), Value::Number(number)) => {
                Ok((first..=last).contains(&number))
            }
            (Value::Range(..), _) => Ok(false),
            (Value::Set(group), _) => Ok(group.find(member).is_some()),
            (Value::Tuple(group), _) => {
                self.charge(whole.size(), span).map(|()| group.members.contains(member))
            }
            _ => Err(self.mismatch(span, "a range or a set", whole, None)),
        }
    }

    pub(super) fn lookup(
        &mut self,
        table: &Expression,
        index: &Expression,
    ) -> Result<Value, Error> {
        let (whole, key) = (self.value(table)?, self.member(index)?);
        let found = match (&whole, &key) {
            (Value::Set(group), _) if group.entries.len() == group.members.len() => {
                group.find(&key).map(|place| &group.entries[place])
            }
            (Value::Tuple(group), &Value::Number(number)) => {
                usize::try_from(number).ok().and_then(|nth| group.members.get(nth.checked_sub(1)?))
            }
            (Value::Tuple(_), _) => None,
            _ => {
                let help = "a table reads `{roof: 900, radio: 250}`; a variable needs a name that nothing binds";
                return Err(self.mismatch(&table.span, "a table", &whole, Some(help)));
            }
        };
        found.cloned().ok_or_else(|| {
            let message =
                format!("`{}` has no entry for `{key}`", self.source.excerpt(table.span.clone()));
            let help = matches!(whole, Value::Tuple(_))
                .then_some("the places of a tuple count from 1, and nested ones read `t[1][2]`");
            self.fail(&(table.span.start..index.span.end), message, help)
        })
    }

    pub(super) fn call(
        &mut self,
        builtin: Builtin,
        items: &[Item],
        span: &Span,
    ) -> Result<i64, Error> {
        let only = match items {
            [Item { key, binders, .. }] if binders.is_empty() => Some(key),
            _ => None,
        };
        match (builtin, only) {
            (Builtin::Abs, Some(only)) => {
                let number = self.number(only)?;
                return self.apply(number, Operation::Multiply, number.signum(), span);
            }
            (Builtin::Len, Some(only)) => {
                let value = self.value(only)?;
                let length =
                    value.len().ok_or_else(|| self.mismatch(&only.span, "a set", &value, None))?;
                return i64::try_from(length).map_err(|_| self.fail(span, OVERFLOW, None));
            }
            (Builtin::Abs | Builtin::Len, None) => {
                return Err(self.fail(span, "this call takes 1 argument", None));
            }
            _ => {}
        }
        let mut result = (builtin == Builtin::Sum).then_some(0);
        for Item { key, binders, .. } in items {
            each(self, binders, &mut |this| {
                let value = this.summed(key)?;
                value.members().try_for_each(|member| {
                    let number = this.as_number(&member, &key.span)?;
                    result = Some(match (builtin, result) {
                        (_, None) => number,
                        (Builtin::Min, Some(least)) => number.min(least),
                        (Builtin::Max, Some(most)) => number.max(most),
                        (_, Some(sum)) => this.apply(sum, Operation::Add, number, span)?,
                    });
                    this.pace.advance(1)
                })
            })?;
        }
        result.ok_or_else(|| self.fail(span, "this call has no number to choose from", None))
    }
}
