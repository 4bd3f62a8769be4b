//! Tests through the `dahu` binary.

mod allow;
mod conflicts;
mod convert;
mod diagnostics;
mod generate;
mod lexer;
mod library;
mod new;
mod parse;
mod readers;
mod report;
mod saved;
mod show;
mod slips;
mod support;
mod textbook_lr;
mod transform;
mod verdicts;
