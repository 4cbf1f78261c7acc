//! `tertium completions` and `tertium man`, both generated from the flags.

use std::io::{self, Write};

use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::outcome::{Exit, Outcome};
use crate::output::stdout;

const EXAMPLES: &str = "\
Examples:
  source <(tertium completions bash)
  tertium completions fish > ~/.config/fish/completions/tertium.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct CompletionArgs {
    /// The shell that will read the script
    shell: Shell,
}

pub(crate) fn completions(args: &CompletionArgs, mut whole: clap::Command) -> Outcome {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut whole, "tertium", &mut script);
    stdout::Unbuffered.write_all(&script)?;
    Ok(Exit::Success)
}

/// One page, with a section for each command.
pub(crate) fn page(whole: clap::Command) -> Outcome {
    let mut output = stdout::buffered();
    let mut root = whole.disable_help_subcommand(true);
    root.build();
    let man = Man::new(root.clone());
    man.render_title(&mut output)?;
    man.render_name_section(&mut output)?;
    let usage = root.render_usage().to_string();
    let usage: Vec<_> = usage.trim_start_matches("Usage:").lines().map(str::trim).collect();
    verbatim(&mut output, Some("SYNOPSIS"), &usage.join("\n"))?;
    let examples = root.get_after_help().map(ToString::to_string).unwrap_or_default();
    verbatim(&mut output, Some("DESCRIPTION"), &examples)?;
    for command in root.get_subcommands() {
        command_section(&mut output, command)?;
    }
    output.flush()?;
    Ok(Exit::Success)
}

fn command_section(output: &mut dyn Write, command: &clap::Command) -> io::Result<()> {
    let title = format!("TERTIUM {}", command.get_name().to_uppercase());
    let about = command.get_long_about().or(command.get_about()).map(ToString::to_string);
    Roff::new()
        .control("SH", [&*title])
        .text([roman(about.unwrap_or_default())])
        .to_writer(output)?;

    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    output.write_all(String::from_utf8_lossy(&options).replace("\n.SH ", "\n.SS ").as_bytes())?;
    command.get_after_help().map_or(Ok(()), |text| verbatim(output, None, &text.to_string()))
}

fn verbatim(output: &mut dyn Write, title: Option<&str>, text: &str) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control(if title.is_some() { "SH" } else { "PP" }, title).control("nf", []);
    roff.text([roman(text)]).control("fi", []).to_writer(output)
}
