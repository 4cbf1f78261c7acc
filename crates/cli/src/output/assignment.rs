//! Values of variables, in the user's names. They stream, since there may be millions.
//!
//! A value of `None` means that either value will do.

use std::io::{self, Write};

use tertium_front::{Model, Variable};

/// The SAT Competition's readers expect short `v` lines.
const LINE_WIDTH: usize = 78;

pub(crate) fn values(model: &Model) -> impl Iterator<Item = (Variable<'_>, Option<bool>)> {
    model.iter().map(|(variable, value)| (variable, Some(value)))
}

/// `rain = true`, a variable a line.
pub(crate) fn write_lines<'a>(
    output: &mut dyn Write,
    values: impl IntoIterator<Item = (Variable<'a>, Option<bool>)>,
) -> io::Result<()> {
    values
        .into_iter()
        .try_for_each(|(variable, value)| writeln!(output, "{variable} = {}", spell(value, "any")))
}

/// `{"rain":true}`, with no line end.
pub(crate) fn write_json<'a>(
    output: &mut dyn Write,
    values: impl IntoIterator<Item = (Variable<'a>, Option<bool>)>,
) -> io::Result<()> {
    output.write_all(b"{")?;
    for (index, (variable, value)) in values.into_iter().enumerate() {
        output.write_all(if index == 0 { b"" } else { b"," })?;
        serde_json::to_writer(&mut *output, &*variable.name())?;
        write!(output, ":{}", spell(value, "null"))?;
    }
    output.write_all(b"}")
}

/// `v 1 -2 0`, on as many lines as it takes.
pub(crate) fn write_dimacs(
    output: &mut dyn Write,
    literals: impl IntoIterator<Item = i32>,
) -> io::Result<()> {
    let (mut line, mut digits) = (b"v".to_vec(), itoa::Buffer::new());
    for number in literals.into_iter().chain([0]) {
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
