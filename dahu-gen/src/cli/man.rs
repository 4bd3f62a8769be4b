//! `dahu man`.

use std::io::{self, Write};

use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold};

use super::console::{Outcome, stream};

/// Print the manual page, in roff
#[derive(clap::Args)]
pub(super) struct ManArgs {}

/// One page for all the commands, so that there is one file to install.
pub(super) fn run(_: &ManArgs, dahu: clap::Command, usage: &str) -> Outcome {
    let mut dahu = dahu.disable_help_subcommand(true);
    dahu.build();
    let page = Man::new(dahu.clone());
    stream(|out| {
        page.render_title(out)?;
        page.render_name_section(out)?;
        let mut synopsis = Roff::new();
        synopsis.control("SH", ["SYNOPSIS"]);
        for line in usage.lines() {
            synopsis.text([bold(line.trim())]).control("br", []);
        }
        synopsis.to_writer(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        Roff::new().control("SH", ["COMMANDS"]).to_writer(out)?;
        dahu.get_subcommands().try_for_each(|command| write_command(out, command))?;
        write_body(out, ".SH NOTES", |section| page.render_extra_section(section))?;
        page.render_authors_section(out)
    })
}

fn write_command(out: &mut dyn Write, command: &clap::Command) -> io::Result<()> {
    if command.has_subcommands() {
        return command.get_subcommands().try_for_each(|command| write_command(out, command));
    }
    let page = Man::new(command.clone());
    let heading = format!(".SS \"{}\"", command.get_bin_name().unwrap_or(command.get_name()));
    write_body(out, &heading, |section| page.render_synopsis_section(section))?;
    write_body(out, ".PP", |section| page.render_description_section(section))?;
    write_body(out, ".PP", |section| page.render_options_section(section))
}

/// Writes a section with `heading` in the place of its own.
fn write_body(out: &mut dyn Write, heading: &str, render: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut section = Vec::new();
    render(&mut section)?;
    let section = String::from_utf8_lossy(&section);
    section.lines().try_for_each(|line| writeln!(out, "{}", if line.starts_with(".SH") { heading } else { line }))
}
