//! Printing a term, with no more parentheses than it needs.

use std::fmt::{self, Write};

use super::signs::Signs;
use super::sums;
use crate::dag::Id;
use crate::{Dag, Kind, Term};

/// An abridged formula ends after about this many bytes.
const ABRIDGED_LENGTH: usize = 1000;

/// How tightly a term binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Any,
    Iff,
    Implies,
    Or,
    Xor,
    And,
    Comparison,
    Atom,
}

/// A term of which `printed` operands are printed.
struct Frame {
    id: Id,
    printed: usize,
    closes: bool,
}

impl Dag {
    /// The formula as text, which reads back with the same meaning and no warning.
    ///
    /// Text cannot share subterms, so it may be exponentially longer than a formula that was built
    /// in code. It is streamed, and a precision such as `{:.200}` cuts it off with `…` after about
    /// that many bytes.
    pub fn display(&self, term: Term) -> impl fmt::Display {
        let id = self.id(term);
        fmt::from_fn(move |formatter| self.print(id, Signs::Text, formatter))
    }

    /// As [`Dag::display`], but for LaTeX's math mode. It needs no package, and has the
    /// parentheses that a textbook would print.
    pub fn latex(&self, term: Term) -> impl fmt::Display {
        let id = self.id(term);
        fmt::from_fn(move |formatter| self.print(id, Signs::Latex, formatter))
    }

    pub(crate) fn abridge(&self, id: Id) -> String {
        format!("{:.ABRIDGED_LENGTH$}", self.display(self.owner.term(id)))
    }

    fn print(&self, root: Id, signs: Signs, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = out.precision().unwrap_or(usize::MAX);
        let mut out = Counted { out, written: 0 };
        let mut stack = vec![self.open(root, false, signs, &mut out)?];
        while let Some(frame) = stack.last_mut() {
            let kind = self.nodes.kind(frame.id);
            if frame.printed == self.nodes.operands(frame.id).len() {
                if out.written > length.saturating_mul(2) {
                    return out.write_str(signs.ellipsis());
                }
                if let Kind::Weighted(weights) = kind {
                    sums::close(self.nodes.weights(weights), signs, &mut out)?;
                }
                out.write_str(if frame.closes { ")" } else { "" })?;
                stack.pop();
                continue;
            }
            let follows_bound =
                matches!(kind, Kind::AtMost(_) | Kind::AtLeast(_) | Kind::Exactly(_));
            if let Kind::Weighted(weights) = kind {
                sums::coefficient(self.nodes.weights(weights), frame.printed, signs, &mut out)?;
            } else if frame.printed > 0 || follows_bound {
                out.write_str(signs.between(kind))?;
            }
            if out.written > length {
                return out.write_str(signs.ellipsis());
            }
            let operand = self.nodes.operand(frame.id, frame.printed);
            let is_enclosed =
                needs_parentheses(kind, frame.printed, self.nodes.kind(operand), signs);
            frame.printed += 1;
            stack.push(self.open(operand, is_enclosed, signs, &mut out)?);
        }
        Ok(())
    }

    /// Prints what comes before a term's operands.
    fn open(
        &self,
        id: Id,
        is_enclosed: bool,
        signs: Signs,
        out: &mut impl Write,
    ) -> Result<Frame, fmt::Error> {
        let kind = self.nodes.kind(id);
        match kind {
            Kind::Constant(value) => out.write_str(signs.constant(value))?,
            Kind::Variable(var) => out.write_str(&signs.name(self.names.get(var.index())))?,
            Kind::Not => out.write_str(signs.pick("!", r"\lnot "))?,
            Kind::Ite => out.write_str(&signs.call("ITE"))?,
            Kind::AtMost(bound) => write!(out, "{}{bound}", signs.call("atmost"))?,
            Kind::AtLeast(bound) => write!(out, "{}{bound}", signs.call("atleast"))?,
            Kind::Exactly(bound) => write!(out, "{}{bound}", signs.call("exactly"))?,
            _ => out.write_str(if is_enclosed { "(" } else { "" })?,
        }
        if let Kind::Weighted(weights) = kind {
            sums::open(self.nodes.weights(weights), signs, out)?;
        }
        let is_call =
            matches!(kind, Kind::Ite | Kind::AtMost(_) | Kind::AtLeast(_) | Kind::Exactly(_));
        Ok(Frame { id, printed: 0, closes: is_enclosed || is_call })
    }
}

fn needs_parentheses(outer: Kind, position: usize, operand: Kind, signs: Signs) -> bool {
    let context = match outer {
        Kind::Not | Kind::Weighted(_) => Binding::Atom,
        _ if binding(outer) == Binding::Atom => Binding::Any,
        Kind::And | Kind::Or | Kind::Xor if operand == outer => Binding::Any,
        // Textbooks disagree on which connective binds tighter.
        _ if signs == Signs::Latex => Binding::Atom,
        // A chain of iffs draws a warning, and implications group to the right.
        Kind::Iff => Binding::Implies,
        Kind::Implies if position == 0 => Binding::Or,
        _ => binding(outer),
    };
    binding(operand) < context
}

fn binding(kind: Kind) -> Binding {
    match kind {
        Kind::And => Binding::And,
        Kind::Xor => Binding::Xor,
        Kind::Or => Binding::Or,
        Kind::Implies => Binding::Implies,
        Kind::Iff => Binding::Iff,
        Kind::Weighted(_) => Binding::Comparison,
        _ => Binding::Atom,
    }
}

struct Counted<'a> {
    out: &'a mut dyn Write,
    written: usize,
}

impl Write for Counted<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.written = self.written.saturating_add(text.len());
        self.out.write_str(text)
    }
}
