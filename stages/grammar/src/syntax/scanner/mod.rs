//! Cuts a `.mly`, `.y` or `.lalrpop` file into lexemes, its lexer section too. A piece of code is one lexeme.

mod code;
mod lalrpop;
mod section;
mod trivia;

pub(super) use code::code_end;

use super::ast::Ast;
use super::blanks::is_blank;
use super::limits::{self, MAX_WORDS};
use super::{Code, Dialect, Faults, host};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::is_combining_mark;
use section::OpenSection;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum LexemeKind {
    Word,
    Number,
    /// `"…"`.
    Alias,
    /// `'…'`, or a lifetime in a `.lalrpop` file.
    Character,
    /// `r"…"`, in a lexer section or a `.lalrpop` file.
    RawString,
    /// `%name`.
    Directive,
    /// The first `%%`.
    Separator,
    /// `%{ … %}`, or LALRPOP's `use …;` or `#![…]`.
    Prologue,
    /// `{ … }`, or LALRPOP's `=> …`.
    Block,
    /// `< … >`.
    Type,
    /// The `where …` of `%generics`.
    Clause,
    /// `%lexer`.
    Lexer,
    Punctuation(char),
    /// Something that the scanner has reported.
    Wrong,
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Lexeme {
    pub kind: LexemeKind,
    pub span: Span,
    /// For an opening `(` or `[`, how many lexemes further its partner is, and for `%lexer`, the last of its section.
    /// Otherwise 0.
    pub to_partner: u32,
}

/// The lexemes, of which the last is `End`. The comments, the first `%%` and the epilogue go to `ast`.
pub(super) fn scan(source: &Source, dialect: Dialect, ast: &mut Ast, faults: &mut Faults) -> Vec<Lexeme> {
    let mut scanner = Scanner {
        source,
        dialect,
        text: &source.text,
        at: 0,
        lexemes: Vec::new(),
        brackets: Vec::new(),
        section: None,
        open_tables: 0,
        unclosed: 0,
        searched_in_vain: 0,
        ast,
        faults,
    };
    loop {
        scanner.skip_trivia();
        scanner.leave_finished_section();
        let start = scanner.at;
        let kind = scanner.lexeme();
        let span = source.span(start..scanner.at);
        if scanner.lexemes.len() == MAX_WORDS && kind != LexemeKind::End {
            // Half a grammar would give errors that the whole does not have.
            scanner.faults.push(limits::too_many_words(span));
            return vec![Lexeme { kind: LexemeKind::End, span: span.part(0..0), to_partner: 0 }];
        }
        scanner.push(kind, span);
        if kind == LexemeKind::End {
            return scanner.lexemes;
        }
    }
}

pub fn is_typographic_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '‚' | '“' | '”' | '„' | '«' | '»')
}

pub fn typographic_quotes(span: Span) -> Diagnostic {
    Diagnostic::error(span, "typographic quotes cannot stand for straight ones")
        .note("word processors and web pages put them in")
        .help("write `\"` or `'`")
}

struct Scanner<'a> {
    source: &'a Source,
    dialect: Dialect,
    text: &'a str,
    at: usize,
    lexemes: Vec<Lexeme>,
    /// The indices of the `(` and `[` that have no partner yet.
    brackets: Vec<usize>,
    section: Option<OpenSection>,
    /// How many braces are open in LALRPOP's `extern` or `match`.
    open_tables: usize,
    /// How many pieces of code, strings and comments were never closed.
    unclosed: usize,
    /// How many bytes were searched for the end of a nested comment that has none.
    searched_in_vain: usize,
    ast: &'a mut Ast,
    faults: &'a mut Faults,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn here(&self, len: usize) -> Span {
        self.source.span(self.at..self.at + len)
    }

    fn line_len(&self) -> usize {
        self.rest().find('\n').unwrap_or(self.rest().len())
    }

    fn take(&mut self, len: usize, kind: LexemeKind) -> LexemeKind {
        self.at += len;
        kind
    }

    fn push(&mut self, kind: LexemeKind, span: Span) {
        let index = self.lexemes.len();
        match kind {
            LexemeKind::Punctuation('(' | '[') => self.brackets.push(index),
            LexemeKind::Punctuation(')' | ']') => {
                if let Some(open) = self.brackets.pop() {
                    self.lexemes[open].to_partner = (index - open) as u32;
                }
            }
            _ => {}
        }
        self.lexemes.push(Lexeme { kind, span, to_partner: 0 });
    }

    fn lexeme(&mut self) -> LexemeKind {
        let rest = self.rest();
        let Some(first) = rest.chars().next().filter(|_| !self.faults.is_full()) else { return LexemeKind::End };
        if self.section.is_some()
            && let Some(kind) = self.section_lexeme(first)
        {
            return kind;
        }
        if self.dialect == Dialect::Lalrpop
            && let Some(kind) = self.lalrpop_lexeme(first)
        {
            return kind;
        }
        match first {
            '%' => self.percent(),
            '{' => self.code(LexemeKind::Block),
            '<' => self.code(LexemeKind::Type),
            '"' => self.quoted(LexemeKind::Alias),
            '\'' => self.quoted(LexemeKind::Character),
            '0'..='9' => self.take(rest.bytes().take_while(u8::is_ascii_alphanumeric).count(), LexemeKind::Number),
            '.' if self.dialect == Dialect::Yacc => self.word(),
            'w' if self.sees_clause() => self.take(host::clause_len(rest), LexemeKind::Clause),
            'r' if rest.starts_with("r#") => {
                self.at += 2;
                self.word()
            }
            _ if first == '_' || first.is_alphabetic() => self.word(),
            _ if is_typographic_quote(first) => self.typographic(first),
            _ => self.take(first.len_utf8(), LexemeKind::Punctuation(first)),
        }
    }

    fn word(&mut self) -> LexemeKind {
        let yacc = self.dialect == Dialect::Yacc;
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            self.at += match bytes[self.at] {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
                b'.' | b'-' if yacc => 1,
                // In a lexer section a character may touch the word before it: `followed_by'a'`.
                b'\'' if self.section.is_some() && host::rust_character_len(self.rest()).is_some() => break,
                b'\'' if self.dialect == Dialect::Mly => 1,
                0x80.. => match self.rest().chars().next() {
                    Some(c) if c.is_alphanumeric() || is_combining_mark(c) => c.len_utf8(),
                    _ => break,
                },
                _ => break,
            };
        }
        LexemeKind::Word
    }

    fn percent(&mut self) -> LexemeKind {
        let rest = self.rest();
        if rest.starts_with("%%") {
            return self.separator();
        }
        if rest.starts_with("%{") {
            return self.code(LexemeKind::Prologue);
        }
        let len = 1 + rest[1..].bytes().take_while(|&b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-').count();
        match &rest[..len] {
            "%" => self.take(1, LexemeKind::Punctuation('%')),
            "%lexer" => self.enter_section(),
            _ => self.take(len, LexemeKind::Directive),
        }
    }

    fn separator(&mut self) -> LexemeKind {
        if self.ast.separator.is_none() {
            self.ast.separator = Some(self.here(2));
            return self.take(2, LexemeKind::Separator);
        }
        let span = self.source.span(self.at + 2..self.text.len());
        self.ast.epilogue = Some(Code { text: self.source.slice(span).into(), span });
        self.take(2, LexemeKind::End)
    }

    fn quoted(&mut self, kind: LexemeKind) -> LexemeKind {
        if let Some(len) = host::quoted_len(self.rest(), Some(b'\n')) {
            return self.take(len, kind);
        }
        let line = &self.rest()[..self.line_len()];
        self.faults.push(match line.char_indices().find(|&(_, c)| is_typographic_quote(c)) {
            Some((at, c)) => typographic_quotes(self.source.span(self.at + at..self.at + at + c.len_utf8())),
            None => Diagnostic::error(self.here(1), "this quote is never closed")
                .help(format!("add `{}` before the end of the line; a backslash is written `\\\\`", &line[..1])),
        });
        self.take(line.len(), LexemeKind::Wrong)
    }

    /// Takes a quoted word whole, so that it gives one error.
    fn typographic(&mut self, open: char) -> LexemeKind {
        const LONGEST_QUOTED: usize = 80;
        let inside = self.rest()[open.len_utf8()..].char_indices().take_while(|&(_, c)| c != '\n');
        let close = inside.take(LONGEST_QUOTED).find(|&(_, c)| is_typographic_quote(c) || c == '"');
        let len = open.len_utf8() + close.map_or(0, |(at, c)| at + c.len_utf8());
        self.faults.push(typographic_quotes(self.here(len)));
        self.take(len, LexemeKind::Wrong)
    }
}
