//! The textbook's rewrites, each from a formula to an equivalent one.
//!
//! Distribution does all of them at once, on a circuit. These show the formulas in between.

use super::threshold;
use crate::dag::{Id, Nodes};
use crate::pace::Pace;
use crate::{Error, Kind, choices};

/// A counting constraint with more clauses than this is not spelled out.
const MOST_SPELLED_OUT: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rewrite {
    Counting,
    /// Weighted comparisons, and the counting constraints that `Counting` leaves.
    Sums,
    Ite,
    Xor,
    Iff,
    Implies,
    Negations,
}

impl Rewrite {
    pub(super) const IN_ORDER: [Self; 7] = [
        Self::Counting,
        Self::Sums,
        Self::Ite,
        Self::Xor,
        Self::Iff,
        Self::Implies,
        Self::Negations,
    ];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Counting => "counting spelled out",
            Self::Sums => "sums spelled out",
            Self::Ite => "ITE removed",
            Self::Xor => "⊕ removed",
            Self::Iff => "⇔ removed",
            Self::Implies => "⇒ removed",
            Self::Negations => "negations pushed down",
        }
    }

    /// The steps of every textbook are shown even where they change nothing.
    pub(super) fn is_always_shown(self) -> bool {
        matches!(self, Self::Iff | Self::Implies | Self::Negations)
    }

    pub(super) fn apply(
        self,
        nodes: &mut Nodes,
        root: Id,
        pace: &mut Pace<'_>,
    ) -> Result<Id, Error> {
        // What each node becomes and, when negations are pushed down, what its negation becomes.
        let mut images = vec![[root; 2]; root.index() + 1];
        for id in nodes.reachable(&[root]) {
            let kind = nodes.kind(id);
            let [operands, negations]: [Vec<Id>; 2] = [0, 1].map(|side| {
                nodes.operands(id).map(|operand| images[operand.index()][side]).collect()
            });
            pace.advance(1 + operands.len())?;
            let replacement = match self {
                Self::Sums => threshold::spell_out(nodes, kind, &operands, pace)?,
                _ => self.replace(nodes, kind, &operands),
            };
            let image = match replacement {
                Some(image) => image,
                None if self == Self::Negations && kind == Kind::Not => negations[0],
                None if operands.is_empty() => id,
                None => nodes.apply(kind, &operands),
            };
            images[id.index()] = match kind {
                _ if self != Self::Negations => [image; 2],
                Kind::Constant(value) => [image, nodes.constant(!value)],
                Kind::Not => [image, operands[0]],
                Kind::And => [image, nodes.apply(Kind::Or, &negations)],
                Kind::Or => [image, nodes.apply(Kind::And, &negations)],
                _ => [image, nodes.not(image)],
            };
        }
        Ok(images[root.index()][0])
    }

    /// What this rewrite makes of an operator, if it is the one that it removes.
    fn replace(self, nodes: &mut Nodes, kind: Kind, operands: &[Id]) -> Option<Id> {
        let both = |nodes: &mut Nodes, kind, left: [Id; 2], right: [Id; 2]| {
            let halves = [nodes.apply(kind, &left), nodes.apply(kind, &right)];
            nodes.apply(Kind::And, &halves)
        };
        match (self, kind, operands) {
            (Self::Counting, Kind::AtMost(high), _) => spell_out(nodes, operands, 0, high),
            (Self::Counting, Kind::AtLeast(low), _) => spell_out(nodes, operands, low, u32::MAX),
            (Self::Counting, Kind::Exactly(count), _) => spell_out(nodes, operands, count, count),
            (Self::Ite, Kind::Ite, &[condition, then, otherwise]) => {
                let unless = nodes.not(condition);
                Some(both(nodes, Kind::Implies, [condition, then], [unless, otherwise]))
            }
            // Each level doubles its operands' text, so pairing them keeps that quadratic.
            (Self::Xor, Kind::Xor, _) => {
                let mut level = operands.to_vec();
                while level.len() > 1 {
                    let join = |pair: &[Id]| {
                        let &[left, right] = pair else { return pair[0] };
                        let negations = [nodes.not(left), nodes.not(right)];
                        both(nodes, Kind::Or, [left, right], negations)
                    };
                    level = level.chunks(2).map(join).collect();
                }
                level.pop()
            }
            (Self::Iff, Kind::Iff, &[left, right]) => {
                Some(both(nodes, Kind::Implies, [left, right], [right, left]))
            }
            (Self::Implies, Kind::Implies, &[premise, conclusion]) => {
                let unless = nodes.not(premise);
                Some(nodes.apply(Kind::Or, &[unless, conclusion]))
            }
            _ => None,
        }
    }
}

/// From `low` to `high` of `n` operands hold if one of any `n + 1 - low` holds, and one of any
/// `high + 1` fails.
fn spell_out(nodes: &mut Nodes, operands: &[Id], low: u32, high: u32) -> Option<Id> {
    let total = operands.len();
    let sizes = [(total + 1).saturating_sub(low as usize), (high as usize).saturating_add(1)];
    if sizes.iter().any(|&size| choices::count(total, size) > MOST_SPELLED_OUT) {
        return None;
    }
    let negations: Vec<Id> = operands.iter().map(|&operand| nodes.not(operand)).collect();
    let mut clauses = Vec::new();
    for (size, literals) in sizes.into_iter().zip([operands, &negations]) {
        clauses.extend(choices::of(literals, size).map(|clause| nodes.apply(Kind::Or, &clause)));
    }
    Some(nodes.apply(Kind::And, &clauses))
}
