//! The settings behind a `Configuration`.

use std::path::PathBuf;

/// The depth of macros at which LALRPOP stops by default, and Dahu always.
const MACRO_DEPTH: u16 = 200;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LogLevel {
    Quiet,
    #[default]
    Info,
    Verbose,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Colors {
    Always,
    Never,
    #[default]
    IfTerminal,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub in_dir: Option<PathBuf>,
    pub out_dir: Option<PathBuf>,
    pub features: Option<Vec<String>>,
    pub force: bool,
    pub rerun_directives: bool,
    pub report: bool,
    pub log_level: LogLevel,
    pub colors: Colors,
    pub comments: bool,
    pub no_whitespace: bool,
    pub macro_depth: Option<u16>,
    pub unit_test: bool,
}

impl Options {
    /// A message for each setting that would have changed what LALRPOP gives, and changes nothing here.
    pub fn without_effect(&self) -> Vec<String> {
        let mut messages = Vec::new();
        let mut name = |what: &str, why: &str| messages.push(format!("{what} has no effect in Dahu, {why}; remove it"));
        if self.comments {
            name("`emit_comments(true)`", "where `emit_report(true)` lists the states");
        }
        if self.no_whitespace {
            name("`emit_whitespace(false)`", "which always formats its code");
        }
        if let Some(depth) = self.macro_depth.filter(|&depth| depth != MACRO_DEPTH) {
            name(&format!("`set_macro_recursion_limit({depth})`"), &format!("whose limit is {MACRO_DEPTH}"));
        }
        if self.unit_test {
            name("`unit_test()`", "since it serves LALRPOP's own tests");
        }
        if std::env::var_os("LALRPOP_LANE_TABLE").is_some_and(|value| value == "disabled") {
            name("`LALRPOP_LANE_TABLE=disabled`", "which does not use lane tables");
        }
        messages
    }
}
