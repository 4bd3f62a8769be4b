//! The words, literals and actions of a lexer section.

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::syntax::Code;
use crate::syntax::host::ocaml_comment_len;
use crate::syntax::rust::{self, Kind, Lexeme};

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Cursor<'a> {
    pub source: &'a Source,
    /// The next lexeme that is no space and no comment.
    pub next: Option<Lexeme<'a>>,
    /// The end of the last lexeme taken.
    pub end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, at: usize) -> Self {
        Self { source, next: significant_from(&source.text, at), end: at }
    }

    /// The text of the next lexeme, which is empty at the end of the file.
    pub fn peek(&self) -> &'a str {
        self.next.as_ref().map_or("", |lexeme| lexeme.text)
    }

    pub fn kind(&self) -> Option<Kind> {
        self.next.as_ref().map(|lexeme| lexeme.kind)
    }

    pub fn span(&self) -> Span {
        let range = self.next.as_ref().map_or(self.end..self.end, |lexeme| lexeme.range.clone());
        self.source.span(range)
    }

    pub fn advance(&mut self) {
        *self = Self::new(self.source, self.span().end as usize);
    }

    /// Takes the next lexeme if it is `text`.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek() == text;
        if found {
            self.advance();
        }
        found
    }

    /// Takes `text` if it follows the last lexeme with no space between.
    pub fn eat_adjacent(&mut self, text: &str) -> bool {
        self.span().start as usize == self.end && self.eat(text)
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let span = self.span();
        match self.kind() {
            None => Diagnostic::error(span, format!("expected {what}, found the end of the file")),
            Some(Kind::Unclosed) => self.unclosed(span.start as usize),
            Some(Kind::Literal) => Diagnostic::error(span, format!("expected {what}, found a literal")),
            Some(_) if ["“", "”", "‘", "’"].contains(&self.peek()) => {
                Diagnostic::error(span, format!("expected {what}, found a typographic quote"))
                    .note("a word processor may have put it in place of a straight `\"` or `'`")
            }
            Some(_) => Diagnostic::error(span, format!("expected {what}, found `{}`", self.peek())),
        }
    }

    fn unclosed(&self, at: usize) -> Diagnostic {
        let what = if self.source.text[at..].starts_with(['/', '(']) { "comment" } else { "string" };
        Diagnostic::error(self.source.span(at..at + 1), format!("this {what} is never closed"))
    }

    /// Takes the action that opens at the next lexeme. One that is never closed takes the rest of the file.
    pub fn action(&mut self) -> Parsed<Code> {
        let (open, text) = (self.span(), &self.source.text);
        let mut depth = 0_usize;
        for lexeme in rust::lexemes(text, open.start as usize) {
            depth = depth + usize::from(lexeme.text == "{") - usize::from(lexeme.text == "}");
            if depth == 0 {
                let span = self.source.span(open.end as usize..lexeme.range.start);
                *self = Self::new(self.source, lexeme.range.end);
                return Ok(Code { text: self.source.slice(span).into(), span });
            }
        }
        *self = Self::new(self.source, text.len());
        Err(Diagnostic::error(open, "this action is never closed").help("end it with `}`").into())
    }

    /// The value of the next lexeme, which is a string or a character that is not raw. Unlike the readers of grammars,
    /// it refuses an unknown escape, which in a pattern is nearly always a regular expression without its `r`.
    pub fn unescaped(&self) -> Parsed<String> {
        let (written, end) = (self.peek(), self.span().end as usize - 1);
        let (mut value, mut rest) = (String::new(), &written[1..written.len() - 1]);
        while let Some((plain, escape)) = rest.split_once('\\') {
            value.push_str(plain);
            let Some((character, after)) = decode_escape(escape) else {
                let at = end - escape.len();
                let span = self.source.span(at - 1..at + escape.chars().next().map_or(0, char::len_utf8));
                let error = Diagnostic::error(span, "unknown escape in a literal").help(
                    "a regular expression is a raw string, as in `r\"\\d+\"`; in a literal, a backslash is `\\\\`",
                );
                return Err(error.into());
            };
            value.extend(character);
            rest = after;
        }
        Ok(value + rest)
    }
}

/// The character of the escape whose backslash stands before `text`, and what follows. An escaped line end is none.
fn decode_escape(text: &str) -> Option<(Option<char>, &str)> {
    let hexadecimal = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let (letter, rest) = text.split_at_checked(1)?;
    let (character, rest) = match letter {
        "\n" => return Some((None, rest.trim_start())),
        "n" => ('\n', rest),
        "r" => ('\r', rest),
        "t" => ('\t', rest),
        "0" => ('\0', rest),
        "\\" | "'" | "\"" => (letter.chars().next()?, rest),
        "x" => (hexadecimal(rest.get(..2)?)?, &rest[2..]),
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            (hexadecimal(digits)?, rest)
        }
        _ => return None,
    };
    Some((Some(character), rest))
}

fn significant_from(text: &str, mut at: usize) -> Option<Lexeme<'_>> {
    loop {
        let lexeme = rust::lexemes(text, at).find(|lexeme| !lexeme.is_trivia())?;
        at = lexeme.range.start;
        if !text[at..].starts_with("(*") {
            return Some(lexeme);
        }
        match ocaml_comment_len(&text[at..], false) {
            Some(len) => at += len,
            None => return Some(Lexeme { kind: Kind::Unclosed, text: &text[at..], range: at..text.len() }),
        }
    }
}
