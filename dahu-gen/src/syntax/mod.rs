//! Text to `Ast`: a reader for each dialect, and the standard library.

pub(crate) mod lexer_section;
pub(crate) mod rust;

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
    /// Where it stands in the user's file. `None` for what comes from the standard library or from Dahu.
    pub span: Option<Span>,
}

pub(crate) struct Ast;

pub(crate) fn read(_: &Source, _: Dialect, _: Option<Host>, _: &mut Diagnostics) -> Option<Ast> {
    None
}
