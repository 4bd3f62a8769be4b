//! Cuts a `.mly` or `.y` file into lexemes. A piece of code is one lexeme, and so is the lexer section.

use super::ast::Ast;
use super::host::{self, Unclosed};
use super::limits::{self, MAX_WORDS};
use super::{Dialect, Faults, Host, lexer_section};
use crate::diagnostic::{Diagnostic, Diagnostics, Source, Span};

/// Each unclosed piece of code is searched to the end of the file, so the scanner gives up after a few.
const MAX_UNCLOSED: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    /// `"…"`.
    Alias,
    /// `'…'`.
    Character,
    /// `%name`.
    Directive,
    /// The first `%%`.
    Separator,
    /// `%{ … %}`.
    Prologue,
    /// `{ … }`.
    Block,
    /// `< … >`.
    Type,
    /// The `where …` of `%generics`.
    Clause,
    /// `%lexer { … }`.
    Lexer,
    Punctuation(char),
    /// Something that the scanner has reported.
    Wrong,
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Lexeme {
    pub kind: Kind,
    pub span: Span,
    /// For an opening `(` or `[`, how many lexemes further its partner is. Otherwise 0.
    pub to_partner: u32,
}

/// The lexemes, of which the last is `End`. Comments, the lexer section and the epilogue go to `ast`.
pub(super) fn scan(source: &Source, dialect: Dialect, ast: &mut Ast, faults: &mut Faults) -> Vec<Lexeme> {
    let mut scanner = Scanner { source, dialect, text: &source.text, at: 0, unclosed: 0, ast, faults };
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut open = Vec::new();
    loop {
        scanner.skip_trivia();
        let start = scanner.at;
        let mut kind = if scanner.sees_clause(&lexemes) { scanner.clause() } else { scanner.lexeme() };
        if lexemes.len() == MAX_WORDS && kind != Kind::End {
            scanner.faults.push(limits::too_many_words(source.span(start..scanner.at)));
            (kind, scanner.at) = (Kind::End, start);
            lexemes.clear();
        }
        match kind {
            Kind::Punctuation('(' | '[') => open.push(lexemes.len()),
            Kind::Punctuation(')' | ']') => {
                if let Some(index) = open.pop() {
                    lexemes[index].to_partner = (lexemes.len() - index) as u32;
                }
            }
            _ => {}
        }
        lexemes.push(Lexeme { kind, span: source.span(start..scanner.at), to_partner: 0 });
        if kind == Kind::End {
            return lexemes;
        }
    }
}

/// White space, and the invisible characters that come with text pasted from a page.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\x1A')
}

pub(crate) fn is_typographic_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '‚' | '“' | '”' | '„' | '«' | '»')
}

pub(crate) fn typographic_quotes(span: Span) -> Diagnostic {
    Diagnostic::error(span, "typographic quotes cannot stand for straight ones")
        .note("word processors and web pages put them in")
        .help("write `\"` or `'`")
}

struct Scanner<'a> {
    source: &'a Source,
    dialect: Dialect,
    text: &'a str,
    at: usize,
    unclosed: usize,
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

    fn take(&mut self, len: usize, kind: Kind) -> Kind {
        self.at += len;
        kind
    }

    fn skip_trivia(&mut self) {
        let bytes = self.text.as_bytes();
        loop {
            while self.at < bytes.len() && matches!(bytes[self.at], b' ' | b'\t' | b'\n') {
                self.at += 1;
            }
            let rest = self.rest();
            let len = match rest.as_bytes() {
                [b'/', b'/', ..] => Some(self.line_len()),
                [b'/', b'*', ..] => rest[2..].find("*/").map(|len| len + 4),
                [b'(', b'*', ..] if self.dialect == Dialect::Mly => {
                    host::ocaml_comment_len(rest, self.ast.host == Host::Ocaml)
                }
                // A preprocessor that has run over a yacc file leaves these.
                [b'#', b'l', b'i', b'n', b'e', b' ', ..] => {
                    self.at += self.line_len();
                    continue;
                }
                [b'!'..=b'~', ..] | [] => return,
                _ if rest.starts_with(is_blank) => {
                    self.at = self.text.len() - rest.trim_start_matches(is_blank).len();
                    continue;
                }
                _ => return,
            };
            if len.is_none() {
                let close = if rest.starts_with('/') { "*/" } else { "*)" };
                let error = Diagnostic::error(self.here(2), "this comment is never closed");
                self.faults.push(error.help(format!("end it with `{close}`")));
            }
            let len = len.unwrap_or(rest.len());
            self.ast.comments.push(self.here(len));
            self.at += len;
        }
    }

    fn lexeme(&mut self) -> Kind {
        let rest = self.rest();
        let Some(first) = rest.chars().next().filter(|_| !self.faults.is_full()) else { return Kind::End };
        match first {
            '%' => self.percent(),
            '{' => self.code(Kind::Block, host::block_end(self.ast.host, self.text, self.at)),
            '<' => self.code(Kind::Type, host::type_end(self.ast.host, self.text, self.at)),
            '"' => self.quoted(Kind::Alias),
            '\'' => self.quoted(Kind::Character),
            '0'..='9' => self.take(rest.bytes().take_while(u8::is_ascii_alphanumeric).count(), Kind::Number),
            '.' if self.dialect == Dialect::Yacc => self.word(),
            'r' if rest.starts_with("r#") => {
                self.at += 2;
                self.word()
            }
            _ if first == '_' || first.is_alphabetic() => self.word(),
            _ if is_typographic_quote(first) => self.typographic(first),
            _ => self.take(first.len_utf8(), Kind::Punctuation(first)),
        }
    }

    /// Whether a `where` comes next that goes on from `%generics <…>`, and is not the name of a rule.
    fn sees_clause(&self, before: &[Lexeme]) -> bool {
        let [.., directive, Lexeme { kind: Kind::Type, .. }] = before else { return false };
        let Some(after) = self.rest().strip_prefix("where") else { return false };
        let is_longer_word = after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let is_rule = after.trim_start().starts_with(':') && !after.trim_start().starts_with("::");
        self.source.slice(directive.span) == "%generics" && !is_longer_word && !is_rule
    }

    fn clause(&mut self) -> Kind {
        self.take(host::clause_len(self.rest()), Kind::Clause)
    }

    fn word(&mut self) -> Kind {
        let yacc = self.dialect == Dialect::Yacc;
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            self.at += match bytes[self.at] {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
                b'.' | b'-' if yacc => 1,
                b'\'' if !yacc => 1,
                0x80.. => match self.rest().chars().next() {
                    Some(c) if c.is_alphanumeric() => c.len_utf8(),
                    _ => break,
                },
                _ => break,
            };
        }
        Kind::Word
    }

    fn percent(&mut self) -> Kind {
        let rest = self.rest();
        if rest.starts_with("%%") {
            return self.separator();
        }
        if rest.starts_with("%{") {
            return self.code(Kind::Prologue, host::prologue_end(self.ast.host, self.text, self.at));
        }
        let len = 1 + rest[1..].bytes().take_while(|&b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-').count();
        match &rest[..len] {
            "%" => self.take(1, Kind::Punctuation('%')),
            "%lexer" => self.lexer(self.here(len)),
            _ => self.take(len, Kind::Directive),
        }
    }

    fn separator(&mut self) -> Kind {
        if self.ast.separator.is_none() {
            self.ast.separator = Some(self.here(2));
            return self.take(2, Kind::Separator);
        }
        let span = self.source.span(self.at + 2..self.text.len());
        self.ast.epilogue = Some(super::Code { text: self.source.slice(span).into(), span });
        self.take(2, Kind::End)
    }

    fn lexer(&mut self, keyword: Span) -> Kind {
        let mut diagnostics = Diagnostics::default();
        let section = lexer_section::read(self.source, keyword, &mut diagnostics);
        diagnostics.iter().for_each(|diagnostic| self.faults.push(diagnostic.clone()));
        let Some(section) = section else {
            // Where the section ends is unknown, so reading goes on at the next directive.
            let len = self.rest().find("\n%").unwrap_or(self.rest().len());
            self.skip_unclosed(len);
            return Kind::Wrong;
        };
        self.at = section.span.end as usize;
        if let Some(first) = self.ast.lexer.replace(section) {
            let error = Diagnostic::error(keyword, "a grammar has one `%lexer` section")
                .related(Span { end: first.span.start + (keyword.end - keyword.start), ..first.span }, "the first");
            self.faults.push(error.help("move these rules into the first"));
        }
        Kind::Lexer
    }

    fn quoted(&mut self, kind: Kind) -> Kind {
        if let Some(len) = host::quoted_len(self.rest(), Some(b'\n')) {
            return self.take(len, kind);
        }
        let line = &self.rest()[..self.line_len()];
        self.faults.push(match line.char_indices().find(|&(_, c)| is_typographic_quote(c)) {
            Some((at, c)) => typographic_quotes(self.source.span(self.at + at..self.at + at + c.len_utf8())),
            None => Diagnostic::error(self.here(1), "this quote is never closed")
                .help(format!("add `{}` before the end of the line; a backslash is written `\\\\`", &line[..1])),
        });
        self.take(line.len(), Kind::Wrong)
    }

    /// Takes a quoted word whole, so that it gives one error.
    fn typographic(&mut self, open: char) -> Kind {
        let inside = self.rest()[open.len_utf8()..].char_indices().take_while(|&(_, c)| c != '\n');
        let close = inside.take(80).find(|&(_, c)| is_typographic_quote(c) || c == '"');
        let len = open.len_utf8() + close.map_or(0, |(at, c)| at + c.len_utf8());
        self.faults.push(typographic_quotes(self.here(len)));
        self.take(len, Kind::Wrong)
    }

    fn code(&mut self, kind: Kind, end: Result<usize, Unclosed>) -> Kind {
        let cause = match end {
            Ok(end) => return self.take(end - self.at, kind),
            Err(cause) => cause,
        };
        let (what, open, close) = match kind {
            Kind::Prologue => ("prologue", "%{", "%}"),
            Kind::Type => ("type", "<", ">"),
            _ if self.ast.separator.is_some() => ("action", "{", "}"),
            _ => ("block", "{", "}"),
        };
        let error = Diagnostic::error(self.here(open.len()), format!("this {what} is never closed"));
        self.faults.push(match cause {
            Unclosed::Delimiter => {
                error.label(format!("no `{close}` matches this")).help(format!("add `{close}` at its end"))
            }
            Unclosed::Inner(at) => error
                .related(self.source.span(at..at + 1), "this string or comment takes the rest of the file")
                .help("close the string or comment, or one before it"),
        });
        self.skip_unclosed(self.likely_code_len(kind));
        Kind::Wrong
    }

    /// Up to the next line that looks like grammar again.
    fn likely_code_len(&self, kind: Kind) -> usize {
        let is_grammar = |line: &str| {
            let starts_rule = line.starts_with(char::is_alphabetic) && line.contains(':');
            line.starts_with('%') || (kind != Kind::Prologue && (starts_rule || line.trim_start().starts_with('|')))
        };
        let mut lines = self.rest().split_inclusive('\n');
        let first = lines.next().map_or(0, str::len);
        first + lines.take_while(|line| !is_grammar(line)).map(str::len).sum::<usize>()
    }

    fn skip_unclosed(&mut self, len: usize) {
        self.unclosed += 1;
        self.at = if self.unclosed < MAX_UNCLOSED { self.at + len } else { self.text.len() };
    }
}
