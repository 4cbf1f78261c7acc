//! Formulas written in Rust.

use std::borrow::Borrow;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};
use std::sync::Arc;

use tertium_cnf::Cnf;

use super::{Formula, Node, Operator};
use crate::Error;
use crate::problem::{self, Problem};

impl Formula {
    /// The variable with this name, which may be any text. DIMACS variable 7 has the name `7`.
    pub fn var(name: impl AsRef<str>) -> Self {
        Self::new(Node::Variable(name.as_ref().into()))
    }

    /// All operands hold; true if there are none.
    pub fn all_of(operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::All, operands)
    }

    /// Some operand holds; false if there are none.
    pub fn any_of(operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::Any, operands)
    }

    /// An odd number of the operands hold.
    pub fn odd(operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::Odd, operands)
    }

    /// At most `bound` of the operands hold.
    pub fn at_most(bound: usize, operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::AtMost(bound), operands)
    }

    /// At least `bound` of the operands hold.
    pub fn at_least(bound: usize, operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::AtLeast(bound), operands)
    }

    /// Just `count` of the operands hold.
    pub fn exactly(count: usize, operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        Self::apply(Operator::Exactly(count), operands)
    }

    /// If this holds, so does `conclusion`.
    #[must_use]
    pub fn implies(&self, conclusion: impl Borrow<Self>) -> Self {
        Self::apply(Operator::Implies, [self, conclusion.borrow()])
    }

    /// This holds just when `other` does.
    #[must_use]
    pub fn iff(&self, other: impl Borrow<Self>) -> Self {
        Self::apply(Operator::Iff, [self, other.borrow()])
    }

    /// `then` if this holds, or else `otherwise`.
    #[must_use]
    pub fn ite(&self, then: impl Borrow<Self>, otherwise: impl Borrow<Self>) -> Self {
        Self::apply(Operator::Ite, [self, then.borrow(), otherwise.borrow()])
    }

    /// Clauses of DIMACS numbers, such as `[[1, -2], [2, 3]]`. Its variables are those from 1 to
    /// the highest.
    ///
    /// # Errors
    /// If a number is 0 or far too high.
    pub fn from_clauses(
        clauses: impl IntoIterator<Item = impl AsRef<[i32]>>,
    ) -> Result<Self, Error> {
        let mut cnf = Cnf::new();
        for clause in clauses {
            cnf.add_clause(&problem::clause(clause.as_ref())?);
        }
        problem::refuse_sparse(cnf.var_count(), cnf.literal_count(), "a list of clauses")?;
        Ok(Self::of_clauses(cnf))
    }

    pub(crate) fn of_clauses(cnf: Cnf) -> Self {
        Self::whole(Problem::of_clauses(cnf, Default::default(), Default::default()))
    }

    fn apply(operator: Operator, operands: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let nodes = operands.into_iter().map(|operand| Arc::clone(&operand.borrow().node));
        Self::new(Node::Apply(operator, nodes.collect()))
    }
}

/// The constant true or false.
impl From<bool> for Formula {
    fn from(value: bool) -> Self {
        Self::new(Node::Constant(value))
    }
}

macro_rules! binary {
    ($operator:ident, $binary:ident :: $apply:ident, $assigning:ident :: $assign:ident) => {
        impl<Right: Borrow<Formula>> $binary<Right> for &Formula {
            type Output = Formula;

            fn $apply(self, right: Right) -> Formula {
                Formula::apply(Operator::$operator, [self, right.borrow()])
            }
        }

        impl<Right: Borrow<Self>> $binary<Right> for Formula {
            type Output = Self;

            fn $apply(self, right: Right) -> Self {
                (&self).$apply(right)
            }
        }

        impl<Right: Borrow<Self>> $assigning<Right> for Formula {
            fn $assign(&mut self, right: Right) {
                *self = (&*self).$apply(right);
            }
        }
    };
}

binary!(All, BitAnd::bitand, BitAndAssign::bitand_assign);
binary!(Any, BitOr::bitor, BitOrAssign::bitor_assign);
binary!(Odd, BitXor::bitxor, BitXorAssign::bitxor_assign);

impl Not for &Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        Formula::apply(Operator::Not, [self])
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        !&self
    }
}
