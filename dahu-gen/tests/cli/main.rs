//! Tests through the `dahu` binary.

mod allow;
mod backend;
mod bison;
mod conflicts;
mod convert;
mod convert_lalrpop;
mod diagnostics;
mod features;
mod generate;
mod lalrpop;
mod lexer;
mod library;
mod new;
mod parse;
mod phrases;
mod readers;
mod report;
mod saved;
mod show;
mod slips;
mod support;
mod textbook_lr;
mod transform;
mod verdicts;
