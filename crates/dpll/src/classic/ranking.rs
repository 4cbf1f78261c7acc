//! The variable with the highest score, found without looking at all of them.

use tertium_cnf::Var;

/// A tournament: node `n` holds the better score of nodes `2n` and `2n + 1`, and the second half of
/// the nodes are the variables.
#[derive(Debug)]
pub(super) struct Ranking {
    nodes: Vec<u64>,
}

impl Ranking {
    /// Every score starts at 0.
    pub(super) fn new(var_count: usize) -> Self {
        Self { nodes: vec![0; 2 * var_count.next_power_of_two()] }
    }

    pub(super) fn set(&mut self, var: Var, score: u64) {
        let mut node = self.nodes.len() / 2 + var.index();
        let mut best = score;
        while node > 0 && self.nodes[node] != best {
            self.nodes[node] = best;
            best = best.max(self.nodes[node ^ 1]);
            node /= 2;
        }
    }

    /// The lowest of the variables with the highest score.
    pub(super) fn best(&self) -> Var {
        let first_leaf = self.nodes.len() / 2;
        let mut node = 1;
        while node < first_leaf {
            node = 2 * node + usize::from(self.nodes[2 * node] < self.nodes[node]);
        }
        Var::new(node - first_leaf)
    }
}
