//! The cubes of an iCNF file, and `--shard`'s share of them.

use std::fmt;
use std::str::FromStr;

use tertium_cnf::Lit;

use crate::input::Problem;
use crate::outcome::Failure;

/// Shards 0 and N are the same, so that job arrays may count from either 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = || {
            let (index, count) = text.split_once('/')?;
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        };
        let shard = numbers().filter(|shard| shard.count > 0 && shard.index <= shard.count);
        shard.ok_or("expected I/N with I from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

/// The cubes that this run solves, each with the assumptions added.
pub(super) struct Share {
    pub(super) cubes: Vec<Vec<Lit>>,
    pub(super) shard: Option<Shard>,
    total: usize,
}

impl Share {
    /// `None` if the problem is to be solved whole.
    pub(super) fn of(
        problem: &Problem,
        shard: Option<Shard>,
        assumptions: &[Lit],
    ) -> Result<Option<Self>, Failure> {
        let whole = [Vec::new()];
        let all = match (problem.metadata().and_then(|file| file.cubes.as_deref()), shard) {
            (None | Some([]), None) => return Ok(None),
            (None, Some(_)) => {
                let help = "split the problem first, with `tertium cube INPUT -o FILE`";
                return Err(Failure::with_help("--shard needs an iCNF file with cubes", help));
            }
            (Some([]), Some(_)) => &whole,
            (Some(all), _) => all,
        };
        // Neighbouring cubes are alike in hardness, so they are dealt out in turn.
        let Shard { index, count } = shard.unwrap_or(Shard { index: 1, count: 1 });
        let own = all.iter().skip(index.checked_sub(1).unwrap_or(count - 1)).step_by(count);
        let cubes = own.map(|cube| [cube, assumptions].concat()).collect();
        Ok(Some(Self { cubes, shard, total: all.len() }))
    }

    /// What "unsatisfiable" means here.
    pub(super) fn scope(&self) -> String {
        let (own, total) = (self.cubes.len(), self.total);
        match self.shard {
            Some(shard) => {
                format!(
                    "shard {shard} speaks only for its own cubes, {own} of {total}: none has a model"
                )
            }
            None => format!("none of the file's {total} cubes has a model"),
        }
    }
}
