//! From an input to a problem.

use tertium_cnf::{Lit, Var};

use super::problem::{Image, Problem, Role};
use crate::backbone::find_forced;
use crate::options::Projection;
use crate::{Error, Input, Options};

/// How many counted variables may be in no clause. A header can declare any number of them, and
/// writing out the count takes more than linear time.
const FREE_LIMIT: usize = 1 << 22;
/// What the search for forced variables may take.
const BACKBONE_TICKS: u64 = 30_000_000;

/// The variables whose values matter, and which therefore get an image.
#[derive(Clone, Copy)]
pub(super) enum Interest<'a> {
    /// These, which are sorted and counted.
    In(&'a [Var]),
    /// All that are counted.
    All,
    /// Any that tell the counted assignments apart, helpers too. This leaves elimination free.
    Enough,
}

/// Satisfiable clauses with the input's count, and with no variable that is easily seen to be
/// forced. `None` if there is no model.
pub(super) fn prepare(
    input: Input<'_>,
    interest: Interest<'_>,
    options: &Options,
) -> Result<Option<Problem>, Error> {
    let dense = input.to_dense(options)?;
    let all = Projection::First(Var::LIMIT);
    let Some(forced) = find_forced(input, &dense, &all, Some(BACKBONE_TICKS), options)? else {
        return Ok(None);
    };
    let projection = Projection::new(options, input.var_count());
    let mentioned = dense.originals.iter().filter(|&&var| projection.contains(var)).count();
    let mut doublings = projection.len() - mentioned;
    if doublings > FREE_LIMIT {
        return Err(Error::CountTooLarge { exponent: doublings, limit: FREE_LIMIT });
    }

    // With no projection, helpers may as well be counted: the named variables decide them.
    let is_counted = |var: Var| options.projection.is_none() || projection.contains(var);
    let role = |&var: &Var| if is_counted(var) { Role::Counted } else { Role::Hidden };
    let mut roles: Vec<_> = dense.originals.iter().map(role).collect();
    let mut vars: Vec<Var> = match interest {
        Interest::In(vars) => vars.to_vec(),
        Interest::All => projection.iter().collect(),
        Interest::Enough => projection.iter().chain(dense.originals.iter().copied()).collect(),
    };
    vars.sort_unstable();
    vars.dedup();
    let image = |var: Var| {
        let new = dense.find(var).unwrap_or_else(|| {
            doublings -= 1;
            roles.push(Role::Counted);
            Var::new(roles.len() - 1)
        });
        if !matches!(interest, Interest::Enough) {
            roles[new.index()] = Role::Watched;
        }
        (var, Image::Equal(new.positive()))
    };
    let images = vars.into_iter().map(image).collect();
    let clauses = dense.cnf.clauses().chain(forced.chunks(1)).map(<[Lit]>::to_vec).collect();
    let needs_images = matches!(interest, Interest::Enough);
    let mut problem = Problem { clauses, roles, images, needs_images, doublings };
    problem.remove_units();
    problem.compact();
    Ok(Some(problem))
}
