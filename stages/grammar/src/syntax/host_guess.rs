//! Which language a file's code is in, where nobody has said.
//!
//! It matters only for where a piece of code ends. A file is read as Rust, and again in its dialect's other language if
//! that fails or if a piece would end elsewhere. Both readings can succeed: C does not nest the comment in
//! `{ /* lib/* */ } | b { // */`, and Rust does, and so takes the second alternative into the first action.

use super::ast::Ast;
use super::host::{self, Atoms};
use super::scanner::{Lexeme, LexemeKind, code_end};
use super::{Faults, Host};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Source, Span};

/// What came of reading a file with its code taken as one language.
pub(super) struct Reading {
    pub ast: Ast,
    pub faults: Faults,
    pub lexemes: Vec<Lexeme>,
}

/// The better of the readings as Rust and as `other`.
pub(super) fn best_reading(source: &Source, other: Host, read_as: impl Fn(Host) -> Reading) -> Reading {
    let rust = read_as(Host::Rust);
    let (mut foreign, objection) = if let Some(error) = rust.faults.first_error() {
        let foreign = read_as(other);
        // Where both fail, the language that reads further is more likely the right one.
        if foreign.faults.first_error().is_some_and(|own| own.span.start <= error.span.start) {
            return rust;
        }
        (foreign, error.clone())
    } else {
        let Some(disputed) = rust.first_disputed_code(source, other) else { return rust };
        let foreign = read_as(other);
        if foreign.faults.has_errors() || !foreign.is_likelier_than(&rust, source) {
            return rust;
        }
        let error = Diagnostic::error(disputed.part(0..1), "where this code ends depends on its language");
        (foreign, error.help("if it is Rust, pass `--host rust`"))
    };
    foreign.ast.rust_error = Some(objection);
    foreign
}

impl Reading {
    /// Where the prologues, the blocks and the epilogue are.
    pub fn code_spans(&self) -> Vec<Span> {
        let pieces =
            self.lexemes.iter().filter(|lexeme| matches!(lexeme.kind, LexemeKind::Prologue | LexemeKind::Block));
        pieces.map(|lexeme| lexeme.span).chain(self.ast.epilogue.as_ref().map(|code| code.span)).collect_vec()
    }

    /// The prologues, types and blocks, but for the lexer's actions, which are always Rust.
    fn code(&self) -> impl Iterator<Item = &Lexeme> {
        let section = self.ast.lexer.as_ref().map_or(0..0, |section| section.span.range());
        self.lexemes.iter().filter(move |lexeme| {
            matches!(lexeme.kind, LexemeKind::Prologue | LexemeKind::Type | LexemeKind::Block)
                && !section.contains(&(lexeme.span.start as usize))
        })
    }

    /// The first piece of code that would end elsewhere in the `other` language.
    fn first_disputed_code(&self, source: &Source, other: Host) -> Option<Span> {
        let is_disputed = |lexeme: &&Lexeme| {
            let text = source.slice(lexeme.span);
            // The languages differ only in literals and comments, and each of those has one of these marks.
            text.bytes().any(|byte| matches!(byte, b'"' | b'\'' | b'/' | b'*' | b'|'))
                && code_end(lexeme.kind, other, text, 0) != Ok(text.len())
        };
        self.code().find(is_disputed).map(|lexeme| lexeme.span)
    }

    /// Whether this reading in another language beats the one as Rust, where neither has an error. It does where the
    /// other gives code that cannot be Rust, or where it finds more of a grammar and cuts no Rust apart for that.
    fn is_likelier_than(&self, rust: &Self, source: &Source) -> bool {
        let cannot_be_rust = rust.code().any(|code| !has_matching_brackets(source.slice(code.span)));
        let finds_more = self.lexemes.len() > rust.lexemes.len();
        let cuts_rust = || self.code().any(|code| has_remains_of_rust(self.ast.host, source.slice(code.span)));
        cannot_be_rust || (finds_more && !cuts_rust())
    }
}

fn has_matching_brackets(rust: &str) -> bool {
    let mut wanted = Vec::new();
    for atom in Atoms::new(Host::Rust, rust, 0).flatten() {
        match &rust[atom] {
            "(" => wanted.push(")"),
            "[" => wanted.push("]"),
            "{" => wanted.push("}"),
            close @ (")" | "]" | "}") if wanted.pop() != Some(close) => return false,
            _ => {}
        }
    }
    wanted.is_empty()
}

/// Whether `code`, read as `host`, has part of a Rust comment or string that is none in that language.
fn has_remains_of_rust(host: Host, code: &str) -> bool {
    Atoms::new(host, code, 0).flatten().any(|atom| {
        let (text, after) = (&code[atom.clone()], &code[atom.end..]);
        match text {
            "*" | "/" => after.starts_with('/'),
            "r" | "br" | "cr" => host::opens_raw_string(after),
            // C ends a string with its line.
            _ => text.starts_with('"') && host::quoted_len(text, None).is_none(),
        }
    })
}
