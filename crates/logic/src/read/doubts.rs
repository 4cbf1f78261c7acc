//! Warnings: where the same text means something else to other tools.

use std::ops::Range;

use super::lexer::Lexer;
use super::source::Source;
use super::token::Token;
use crate::pace::Pace;
use crate::spelling::looks_like_product;
use crate::{Dag, Error, Notice};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    IffChain,
    ReversedChain,
    SumIsOne,
    MinusInSum,
    SumInAlgebra,
    LoneComparison,
    ArrowToNumber,
    LoneArgument,
    Product,
}

impl Doubt {
    fn wording(self, text: &str) -> (String, &'static str) {
        match self {
            Self::IffChain => (
                format!("a chain of `{text}` is read as `(a <-> b) <-> c`, which is a parity"),
                "some tools mean \"all equal\": for that write `Equivalent(a, b, c)`; \
                 parentheses silence this warning",
            ),
            Self::ReversedChain => (
                format!("a chain of `{text}` is read as `a <- (b <- c)`"),
                "some tools group it to the left; parentheses silence this warning",
            ),
            Self::SumIsOne => (
                "a sum `= 1` is read as \"exactly one\"".into(),
                "Boolean algebra reads `a + b = 1` as \"a or b\": for that drop the `= 1`; \
                 `exactly(1, a, b)` draws no warning",
            ),
            Self::MinusInSum => (
                "`-` in a sum is read as not: it counts 1 when the variable is false".into(),
                "some tools read it as the coefficient -1; `!` draws no warning",
            ),
            Self::SumInAlgebra => (
                "this sum is one operand, and the `+` or `*` beside it is a logical operator"
                    .into(),
                "a sum adds up literals only; to count products write `atmost(1, a & b, c)`",
            ),
            Self::LoneComparison => (
                format!("`{text}` is one operand: the comparison covers that literal alone"),
                "to say that a whole formula is false write `!(...)`; \
                 parentheses around the comparison silence this warning",
            ),
            Self::ArrowToNumber => (
                format!("`{text}` before a number is read as \"implies\""),
                "for \"at least\" write `>=`; `true` and `false` draw no warning",
            ),
            Self::LoneArgument => (
                format!("`{text}(` at the start of a line is read as a call: a new constraint"),
                "to go on with the line above, put a space before the `(`; \
                 otherwise end that line with `;`",
            ),
            Self::Product => (
                format!("`{text}` is one name, not a product"),
                "a product needs its operator, as in `A*B`; a name in quotes draws no warning",
            ),
        }
    }
}

/// The first place of each kind of doubt, and how many more there are.
#[derive(Default)]
pub(super) struct Doubts(Vec<(Doubt, Range<usize>, usize)>);

impl Doubts {
    pub(super) fn note(&mut self, doubt: Doubt, span: Range<usize>) {
        match self.0.iter_mut().find(|(known, ..)| *known == doubt) {
            Some((.., more)) => *more += 1,
            None => self.0.push((doubt, span, 0)),
        }
    }

    /// Notes the unquoted names that look like products, in a text where `+` means or.
    pub(super) fn note_products(
        &mut self,
        dag: &Dag,
        source: Source<'_>,
        pace: &mut Pace<'_>,
    ) -> Result<(), Error> {
        let is_name = |factor: &str| dag.names.find(factor).is_some();
        let mut suspects = Vec::with_capacity(dag.var_count());
        for name in dag.names() {
            pace.advance(1)?;
            suspects.push(looks_like_product(name, is_name));
        }
        let mut left = suspects.iter().filter(|&&suspect| suspect).count();
        let mut lexer = Lexer::new(source.text);
        while left > 0 && lexer.token() != Token::End {
            pace.advance(1)?;
            let word = lexer.advance();
            if word.token == Token::Name
                && let Some(var) = dag.names.find(lexer.slice(word))
                && std::mem::take(&mut suspects[var.index()])
            {
                self.note(Doubt::Product, word.span());
                left -= 1;
            }
        }
        Ok(())
    }

    pub(super) fn into_warnings(mut self, dag: &mut Dag, source: Source<'_>) -> Vec<Notice> {
        self.0.retain(|&(doubt, ..)| {
            doubt != Doubt::SumIsOne || !std::mem::replace(&mut dag.has_explained_sums, true)
        });
        self.0.sort_by_key(|(_, span, _)| span.start);
        let warning = |(doubt, span, more): (Doubt, Range<usize>, usize)| {
            let (mut message, help) = doubt.wording(&source.excerpt(span.clone()));
            if more > 0 {
                message += &format!("; {more} more like it");
            }
            source.warning(span, message, help).general_if(doubt == Doubt::SumIsOne)
        };
        self.0.into_iter().map(warning).collect()
    }
}
