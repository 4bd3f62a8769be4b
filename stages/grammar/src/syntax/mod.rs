//! Text to `Ast`: a reader for each dialect, and the standard library.

mod allow;
pub mod ast;
mod attributes;
mod backend;
mod blanks;
mod cfg;
pub mod conventions;
mod cursor;
mod declarations;
mod faults;
mod host;
mod host_guess;
#[cfg(feature = "lalrpop")]
mod lalrpop;
mod lexer_reader;
pub mod lexer_section;
pub mod limits;
mod method;
mod mly;
mod name;
mod plain;
mod scanner;
mod slips;
#[cfg(test)]
mod tests;
mod undecoded;
mod yacc;

pub use allow::{allowances, idle_allowance};
pub use ast::Ast;
pub use backend::Backend;
pub use blanks::is_blank;
pub use conventions::{ActionStyle, Api, Conventions, ImplicitTokens, Library, Spellings};
pub use faults::Faults;
pub use host::rust_words;
pub use scanner::{is_typographic_quote, typographic_quotes};

use crate::diagnostic::{Diagnostics, Source, Span};
use host_guess::{Reading, best_reading};
#[cfg(feature = "lalrpop")]
use lalrpop::read as read_lalrpop;

/// Whether a `.lalrpop` grammar can be read. rustc generates no code for what stands behind a test of this that fails.
pub const HAS_LALRPOP: bool = cfg!(feature = "lalrpop");

/// The notation of a grammar file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Dialect {
    /// Menhir's classic syntax; the default for `.mly`.
    #[cfg_attr(feature = "cli", value(alias = "menhir"))]
    Mly,
    /// POSIX yacc and Bison; the default for `.y`, `.yy`, `.ypp`, `.yxx` and `.y++`.
    #[cfg_attr(feature = "cli", value(alias = "y", alias = "bison"))]
    Yacc,
    /// One production a line; the default for any other file.
    Plain,
    /// LALRPOP's; the default for `.lalrpop`.
    Lalrpop,
}

impl Dialect {
    #[doc(hidden)]
    pub fn conventions(self) -> &'static Conventions {
        match self {
            Self::Mly => &conventions::MLY,
            Self::Yacc => &conventions::YACC,
            Self::Plain => &conventions::PLAIN,
            Self::Lalrpop => &conventions::LALRPOP,
        }
    }

    /// The dialect that a file's extension stands for, in either case.
    #[doc(hidden)]
    pub fn of_file(name: &str) -> Self {
        match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
            Some("mly") => Self::Mly,
            Some("y" | "yy" | "ypp" | "yxx" | "y++") => Self::Yacc,
            Some("lalrpop") => Self::Lalrpop,
            _ => Self::Plain,
        }
    }
}

/// The language of a grammar's actions, types and prologue.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Host {
    /// Rust.
    Rust,
    /// OCaml.
    Ocaml,
    /// C or C++.
    #[cfg_attr(feature = "cli", value(alias = "c++", alias = "cpp"))]
    C,
}

/// A piece of the host language, without the brackets around it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Code {
    pub text: String,
    /// Covers exactly the text.
    pub span: Span,
}

/// Reads a grammar as far as it can be read. With no `host`, the language of its code is guessed.
///
/// There is a tree whatever the file holds. It is fit for the later stages only where no error is reported.
pub fn read(source: &Source, dialect: Dialect, host: Option<Host>, diagnostics: &mut Diagnostics) -> Ast {
    if let Some(fault) = source.fault() {
        diagnostics.push(fault);
        return Ast::new(dialect, host.unwrap_or(Host::Rust));
    }
    let in_any_host = |read: fn(&Source, Host) -> Reading| match host {
        Some(host) => read(source, host),
        None => best_reading(source, dialect.conventions().actions.other_host, |host| read(source, host)),
    };
    let with_code = |reading: Reading| {
        let code = reading.code_spans();
        (reading.ast, reading.faults, code)
    };
    let (ast, mut faults, code) = match dialect {
        Dialect::Mly => with_code(in_any_host(mly::read)),
        Dialect::Yacc => with_code(in_any_host(yacc::read)),
        Dialect::Lalrpop => with_code(read_lalrpop(source)),
        Dialect::Plain => {
            let (ast, faults) = plain::read(source);
            (ast, faults, Vec::new())
        }
    };
    ast.lexer.iter().for_each(|section| slips::literals::check(section, &mut faults));
    allow::check(source, &ast, &mut faults);
    match undecoded::outside_comments(source, &ast, &code) {
        Some(error) => diagnostics.push(error),
        None => _ = faults.finish(diagnostics),
    }
    ast
}

/// The rules that every grammar of a dialect may use.
pub fn standard_library(conventions: &Conventions) -> Vec<ast::Rule> {
    let Reading { ast, faults, .. } = match conventions.library {
        None => return Vec::new(),
        Some(Library::Menhir) => mly::read(&Source::standard_library(), Host::Rust),
        Some(Library::Lalrpop) => read_lalrpop(&Source::lalrpop_library()),
    };
    assert!(!faults.has_errors(), "the standard library is a correct grammar");
    ast.rules
}

#[cfg(not(feature = "lalrpop"))]
fn read_lalrpop(source: &Source) -> Reading {
    let mut faults = Faults::default();
    let message = "a `.lalrpop` grammar needs the feature `lalrpop` of `dahu-gen`";
    let error = crate::diagnostic::Diagnostic::error(source.span(0..0), message);
    faults.push(error.help("add `features = [\"lalrpop\"]` to that dependency in `Cargo.toml`"));
    Reading { ast: Ast::new(Dialect::Lalrpop, Host::Rust), faults, lexemes: Vec::new() }
}
