//! A piece of code as Rust's tokens, and the way back from them to places in the grammar.

use std::borrow::Cow;
use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;

use super::edition::with_raw_names;
use super::nesting::{MAX_NESTING, too_deep};
use crate::collections::{CollectVec, Order};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::{Code, is_blank};

pub type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Some bytes of a text, and what takes their place.
pub type Edit = (Range<usize>, String);

const NEWER_RUST: &str = "correct it, or if it is newer than Dahu, put it inside `dahu_runtime::verbatim! { … }`";

pub struct Tokens<'a> {
    written: &'a Code,
    /// The code with a plain space for each blank that rustc would refuse, such as a no-break space. All ranges of
    /// bytes are ranges of this.
    pub text: Cow<'a, str>,
    pub stream: TokenStream,
    /// Where each of those spaces stands, and how many bytes longer the written text is up to there.
    growth: Vec<(usize, usize)>,
}

impl<'a> Tokens<'a> {
    /// Fails where the code is no sequence of tokens with matched brackets, or nests past the limit.
    pub fn of(code: &'a Code) -> Parsed<Self> {
        let stream = with_known_blanks(&code.text).parse().map_err(|error| not_tokens(code, &error))?;
        let mut tokens = Self { written: code, text: code.text.as_str().into(), stream, growth: Vec::new() };
        if code.text.contains(is_odd_blank) {
            tokens.replace_odd_blanks();
            tokens.stream = tokens.text.parse().map_err(|error| not_tokens(code, &error))?;
        }
        if let Some(token) = too_deep(&tokens.stream) {
            let message = format!("this code nests more than {MAX_NESTING} deep");
            let error = Diagnostic::error(tokens.place(token.byte_range()), message)
                .note("each bracket counts, and each operator and keyword of the statement around it");
            return Err(Box::new(error.help("split it into statements, or move it into a module of your crate")));
        }
        Ok(tokens)
    }

    fn replace_odd_blanks(&mut self) {
        let leaves = self.leaves();
        let is_in_leaf =
            |at: usize| leaves.get(leaves.partition_point(|leaf| leaf.end <= at)).is_some_and(|leaf| leaf.start <= at);
        let mut text = String::new();
        for (at, character) in self.written.text.char_indices() {
            if is_odd_blank(character) && !is_in_leaf(at) {
                text.push(' ');
                self.growth.push((text.len(), at + character.len_utf8() - text.len()));
            } else {
                text.push(character);
            }
        }
        self.text = text.into();
    }

    /// The place of these bytes in the grammar.
    pub fn place(&self, range: Range<usize>) -> Span {
        let written = |at: usize| {
            let passed = &self.growth[..self.growth.partition_point(|&(after_space, _)| after_space <= at)];
            at + passed.last().map_or(0, |&(_, longer)| longer)
        };
        self.written.span.part(written(range.start)..written(range.end))
    }

    pub fn piece(&self, range: Range<usize>) -> Code {
        Code { text: self.text[range.clone()].into(), span: self.place(range) }
    }

    pub fn code(&self) -> Code {
        self.piece(0..self.text.len())
    }

    pub fn parse<P: Parser + Copy>(&self, parser: P) -> Parsed<P::Output> {
        self.tree(parser).map_err(|error| self.malformed(&error))
    }

    /// Code that is no Rust of today may be that of edition 2015. Where it is neither, the error is today's.
    pub(super) fn tree<P: Parser + Copy>(&self, parser: P) -> syn::Result<P::Output> {
        match parser.parse2(self.stream.clone()) {
            Err(error) => parser.parse2(with_raw_names(self.stream.clone())).or(Err(error)),
            tree => tree,
        }
    }

    pub fn malformed(&self, error: &syn::Error) -> Box<Diagnostic> {
        let error = Diagnostic::error(self.place_of_error(error), format!("malformed Rust: {error}"));
        Box::new(error.help(NEWER_RUST))
    }

    /// An error at the end of the code has no token, and is placed at the last one.
    pub fn place_of_error(&self, error: &syn::Error) -> Span {
        let range = Some(error.span().byte_range()).filter(|range| !range.is_empty());
        range.or_else(|| self.leaves().pop()).map_or(self.written.span, |range| self.place(range))
    }

    /// The bytes of each word, literal, mark, bracket and doc comment, in order.
    pub fn leaves(&self) -> Vec<Range<usize>> {
        leaves(self.stream.clone())
    }

    /// The same code with each of the `ranges`, of two bytes or more, as an identifier of its length.
    pub fn masked(&self, ranges: impl Iterator<Item = Range<usize>>) -> Parsed<Self> {
        let mask = |range: Range<usize>| (range.clone(), "_".repeat(range.len()));
        let text = edited(&self.text, 0..self.text.len(), ranges.map(mask).collect_vec());
        let stream = text.parse().map_err(|error| not_tokens(self.written, &error))?;
        Ok(Self { written: self.written, text: text.into(), stream, growth: self.growth.clone() })
    }
}

/// The [`Tokens::leaves`] of code that `lower` has accepted.
pub fn leaves_of(text: &str) -> Vec<Range<usize>> {
    text.parse().map(leaves).unwrap_or_default()
}

fn leaves(stream: TokenStream) -> Vec<Range<usize>> {
    let mut leaves: Vec<Range<usize>> = Vec::new();
    let mut open = vec![(stream.into_iter(), None)];
    while let Some((tokens, _)) = open.last_mut() {
        let span = match tokens.next() {
            Some(TokenTree::Group(group)) => {
                open.push((group.stream().into_iter(), Some(group.span_close())));
                Some(group.span_open())
            }
            Some(token) => Some(token.span()),
            None => open.pop().and_then(|(_, closer)| closer),
        };
        // A doc comment is several tokens that all lie on it.
        let is_new = |range: &Range<usize>| leaves.last().is_none_or(|last| last.end <= range.start);
        leaves.extend(span.map(|span| span.byte_range()).filter(is_new));
    }
    leaves
}

/// The bytes from the first token of `tree` to its last.
pub fn extent(tree: &dyn ToTokens) -> Range<usize> {
    let mut ranges = tree.to_token_stream().into_iter().map(|token| token.span().byte_range());
    let first = ranges.next().unwrap_or_default();
    first.start..ranges.last().map_or(first.end, |last| last.end)
}

/// The bytes `range` of `text`, with the edits that lie in them. Of two that overlap, the first is made.
pub fn edited(text: &str, range: Range<usize>, mut edits: Vec<Edit>) -> String {
    edits.order_by_key(|(replaced, _)| (replaced.start, replaced.end));
    let (mut result, mut copied) = (String::new(), range.start);
    for (replaced, replacement) in edits {
        if copied <= replaced.start && replaced.end <= range.end {
            result += &text[copied..replaced.start];
            result += &replacement;
            copied = replaced.end;
        }
    }
    result + &text[copied..range.end]
}

fn is_odd_blank(c: char) -> bool {
    !(' '..='~').contains(&c) && !c.is_ascii_whitespace() && is_blank(c)
}

/// `text` with each invisible character that is no white space to `proc_macro2` replaced by a space of as many bytes.
fn with_known_blanks(text: &str) -> Cow<'_, str> {
    const THREE_BYTE_SPACE: char = '\u{2003}';
    if !text.contains(is_odd_blank) {
        return text.into();
    }
    let known = |c: char| match c.len_utf8() {
        1 if is_odd_blank(c) => ' ',
        3 if is_odd_blank(c) => THREE_BYTE_SPACE,
        _ => c,
    };
    text.chars().map(known).collect()
}

fn not_tokens(code: &Code, error: &proc_macro2::LexError) -> Box<Diagnostic> {
    let at = error.span().byte_range().start;
    let first = code.text[at..].chars().next().unwrap_or(' ');
    let (fault, remedy) = match first {
        '(' | '[' | '{' => (format!("this `{first}` is never closed"), "add the bracket that closes it"),
        ')' | ']' | '}' => {
            (format!("this `{first}` does not match the last open bracket"), "close that one first, or remove this")
        }
        '"' | '\'' => (
            "this literal is not one of Rust's".into(),
            "check its escapes; a string has double quotes, and a character single ones",
        ),
        _ => {
            (format!("no token starts with {first:?} here"), "remove it, or move this code into a module of your crate")
        }
    };
    let place = code.span.part(at..code.text.len().min(at + first.len_utf8()));
    Box::new(Diagnostic::error(place, format!("malformed Rust: {fault}")).help(remedy))
}
