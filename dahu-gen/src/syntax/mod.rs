//! Text to `Ast`: a reader for each dialect, and the standard library.

pub(crate) mod ast;
pub(crate) mod conventions;
mod cursor;
mod declarations;
mod faults;
mod host;
pub(crate) mod lexer_section;
pub(crate) mod limits;
mod literal;
mod method;
mod mly;
mod plain;
pub(crate) mod rust;
mod scanner;
#[cfg(test)]
mod tests;
mod yacc;

pub(crate) use ast::Ast;
pub(crate) use conventions::{ActionStyle, Conventions, ImplicitTokens};
pub(crate) use faults::Faults;
pub(crate) use mly::GROUPS;
pub(crate) use scanner::{is_blank, is_typographic_quote, typographic_quotes};

use crate::diagnostic::{Diagnostics, Source, Span};

/// The notation of a grammar file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Dialect {
    /// Menhir's classic syntax; the default for `.mly`.
    #[cfg_attr(feature = "cli", value(alias = "menhir"))]
    Mly,
    /// POSIX yacc and Bison; the default for `.y` and `.yy`.
    #[cfg_attr(feature = "cli", value(alias = "y", alias = "bison"))]
    Yacc,
    /// One production a line; the default for any other file.
    Plain,
}

impl Dialect {
    pub(crate) fn conventions(self) -> &'static Conventions {
        match self {
            Self::Mly => &conventions::MLY,
            Self::Yacc => &conventions::YACC,
            Self::Plain => &conventions::PLAIN,
        }
    }

    /// The dialect that a file's extension stands for, in either case.
    pub(crate) fn of_file(name: &str) -> Self {
        match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
            Some("mly") => Self::Mly,
            Some("y" | "yy") => Self::Yacc,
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
pub(crate) struct Code {
    pub text: String,
    /// Covers exactly the text.
    pub span: Span,
}

/// Reads a grammar. With no `host`, its code is skipped by Rust's lexical rules, or else by those of the dialect's
/// first host language.
pub(crate) fn read(
    source: &Source,
    dialect: Dialect,
    host: Option<Host>,
    diagnostics: &mut Diagnostics,
) -> Option<Ast> {
    if let Some(fault) = source.fault() {
        diagnostics.push(fault);
        return None;
    }
    let (mut ast, mut faults) = read_as(source, dialect, host.unwrap_or(Host::Rust));
    if host.is_none() && faults.has_errors() && dialect != Dialect::Plain {
        let (other_ast, other_faults) = read_as(source, dialect, dialect.conventions().actions.other_host);
        // Where both fail, the language that reads further is more likely the right one.
        let reach = |faults: &Faults| faults.first_error().map_or(u32::MAX, |error| error.span.start);
        if reach(&other_faults) > reach(&faults) {
            (ast, faults) = (Ast { rust_error: faults.first_error().cloned(), ..other_ast }, other_faults);
        }
    }
    faults.finish(diagnostics).then_some(ast)
}

fn read_as(source: &Source, dialect: Dialect, host: Host) -> (Ast, Faults) {
    match dialect {
        Dialect::Mly => mly::read(source, host),
        Dialect::Yacc => yacc::read(source, host),
        Dialect::Plain => plain::read(source),
    }
}

/// The rules that every `.mly` grammar may use.
pub(crate) fn standard_library() -> Vec<ast::Rule> {
    let (ast, faults) = mly::read(&Source::standard_library(), Host::Rust);
    assert!(!faults.has_errors(), "the standard library is a correct grammar");
    ast.rules
}
