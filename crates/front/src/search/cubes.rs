//! The cubes of an iCNF file, and a shard's share of them.

use tertium_cnf::Lit;

use crate::problem::Problem;
use crate::{Error, ErrorKind};

/// The cubes that this search covers, each with the assumptions added.
pub(super) struct Share {
    pub(super) cubes: Vec<Vec<Lit>>,
    shard: Option<(usize, usize)>,
    total: usize,
}

impl Share {
    /// `None` if the problem is to be solved whole.
    pub(super) fn of(
        problem: &Problem,
        shard: Option<(usize, usize)>,
        assumptions: &[Lit],
    ) -> Result<Option<Self>, Error> {
        let whole = [Vec::new()];
        let all = match (problem.metadata().and_then(|file| file.cubes.as_deref()), shard) {
            (None | Some([]), None) => return Ok(None),
            (None, Some(_)) => {
                let help = "split the problem first, with `tertium cube INPUT -o FILE`";
                return Err(Error::with_help(
                    ErrorKind::Usage,
                    "--shard needs an iCNF file with cubes",
                    help,
                ));
            }
            (Some([]), Some(_)) => &whole,
            (Some(all), _) => all,
        };
        let (index, count) = shard.unwrap_or((1, 1));
        if count == 0 || index > count {
            return Err(Error::new(
                ErrorKind::Usage,
                format!("there is no shard {index} of {count}"),
            ));
        }
        // Neighbouring cubes are alike in hardness, so they are dealt out in turn.
        let own = all.iter().skip(index.checked_sub(1).unwrap_or(count - 1)).step_by(count);
        let cubes = own.map(|cube| [cube, assumptions].concat()).collect();
        Ok(Some(Self { cubes, shard, total: all.len() }))
    }

    /// What "unsatisfiable" means here.
    pub(super) fn scope(&self) -> String {
        let (own, total) = (self.cubes.len(), self.total);
        match self.shard {
            Some((index, count)) => format!(
                "shard {index}/{count} speaks only for its own cubes, {own} of {total}: none has a model"
            ),
            None => format!("none of the file's {total} cubes has a model"),
        }
    }
}
