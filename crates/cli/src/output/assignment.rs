//! Values of variables, in the user's names. They stream, since there may be millions.
//!
//! A value of `None` means that either value will do.

use std::io::{self, Write};

use tertium_cnf::{Lit, Model, Var};

use crate::input::Names;

/// The SAT Competition's readers expect short `v` lines.
const LINE_WIDTH: usize = 78;

/// The values of the user's variables in `model`.
pub(crate) fn values(names: Names, model: &Model) -> impl Iterator<Item = (Var, Option<bool>)> {
    names.vars().map(|var| (var, Some(model.value(var))))
}

/// `rain = true`, a variable a line.
pub(crate) fn write_lines(
    output: &mut dyn Write,
    names: Names,
    values: impl IntoIterator<Item = (Var, Option<bool>)>,
) -> io::Result<()> {
    values.into_iter().try_for_each(|(var, value)| {
        writeln!(output, "{} = {}", names.typed(var), spell(value, "any"))
    })
}

/// `{"rain":true}`, with no line end.
pub(crate) fn write_json(
    output: &mut dyn Write,
    names: Names,
    values: impl IntoIterator<Item = (Var, Option<bool>)>,
) -> io::Result<()> {
    output.write_all(b"{")?;
    for (index, (var, value)) in values.into_iter().enumerate() {
        output.write_all(if index == 0 { b"" } else { b"," })?;
        serde_json::to_writer(&mut *output, &*names.name(var))?;
        write!(output, ":{}", spell(value, "null"))?;
    }
    output.write_all(b"}")
}

/// `v 1 -2 0`, on as many lines as it takes.
pub(crate) fn write_dimacs(
    output: &mut dyn Write,
    literals: impl IntoIterator<Item = Lit>,
) -> io::Result<()> {
    let (mut line, mut digits) = (b"v".to_vec(), itoa::Buffer::new());
    for number in literals.into_iter().map(Lit::to_dimacs).chain([0]) {
        let number = digits.format(number).as_bytes();
        if line.len() + 1 + number.len() > LINE_WIDTH {
            line.push(b'\n');
            output.write_all(&line)?;
            line.truncate(1);
        }
        line.push(b' ');
        line.extend_from_slice(number);
    }
    line.push(b'\n');
    output.write_all(&line)
}

fn spell(value: Option<bool>, free: &str) -> &str {
    value.map_or(free, |value| if value { "true" } else { "false" })
}
