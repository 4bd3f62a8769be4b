//! What all the commands share: usage, exit statuses, colour and pipes.

use std::process::Stdio;

use super::sample;
use crate::support::Scratch;

const COMMANDS: [&str; 11] =
    ["generate", "check", "parse", "show", "report", "transform", "convert", "sample", "new", "completions", "man"];

#[test]
fn the_original_flags_answer() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run(&["-a"]).ok(), "The Dahu contributors\n");
    assert_eq!(scratch.run(&["-v"]).ok(), format!("dahu {}\n", env!("CARGO_PKG_VERSION")));
    let help = scratch.run(&["-h"]).ok();
    for command in COMMANDS {
        let line = help.lines().find(|line| line.starts_with(&format!("  {command} "))).unwrap();
        assert!(line.split_whitespace().count() > 2, "`{command}` has no description");
    }
    let bare = scratch.run(&[]);
    assert_eq!((bare.status, bare.stderr.starts_with("Usage: dahu"), bare.stderr.lines().count()), (2, true, 4));
}

#[test]
fn a_mistyped_command_gets_a_near_name_unless_it_is_a_file() {
    let scratch = Scratch::new();
    for (word, near) in [("chekc", "`dahu check`"), ("table", "`dahu show table`"), ("missing.mly", "cannot read")] {
        let output = scratch.run(&[word, "g"]);
        assert_eq!((output.status, output.stderr.contains(near)), (2, true), "{output:?}");
    }
    scratch.write("chekc", "S : check\n");
    assert!(scratch.run(&["chekc", "check"]).ok().starts_with("digraph"));
}

#[test]
fn ll1_is_refused_where_it_does_not_apply() {
    let scratch = sample("two-runs");
    for command in [&["show", "automaton"][..], &["report"], &["generate"], &["sample"], &[]] {
        let output = scratch.run(&[command, &["g", "--method", "ll1"]].concat());
        assert_eq!((output.status, output.stderr.contains("applies only to")), (2, true), "{output:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let scratch = sample("arithmetic");
    let lines =
        ["show table g", "show sets g", "show automaton g", "transform g", "report g", "man", "completions zsh"];
    for line in lines.into_iter().chain(["-h", "-a"]) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
        let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{line}");
    }
}

#[test]
fn colour_needs_a_terminal_or_force_and_yields_to_no_color() {
    let scratch = sample("arithmetic");
    let is_colored = |variables: &[(&str, &str)]| {
        let mut command = scratch.command(&["show", "descent", "g"]);
        command.env_remove("NO_COLOR").envs(variables.iter().copied()).output().unwrap().stderr.contains(&0x1b)
    };
    assert!(!is_colored(&[]));
    assert!(is_colored(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_colored(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn the_manual_page_and_the_completions_know_every_command() {
    let scratch = Scratch::new();
    let page = scratch.run(&["man"]).ok();
    assert!(page.contains(".TH dahu 1") && page.contains(r"\-\-remove\-left\-recursion"));
    for command in COMMANDS {
        assert!(page.contains(&format!(".SS \"dahu {command}")), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(scratch.run(&["completions", shell]).ok().contains("left-factor"), "{shell}");
    }
}
