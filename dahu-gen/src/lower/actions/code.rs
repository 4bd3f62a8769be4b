//! Small operations on pieces of Rust.

use std::borrow::Cow;

use crate::diagnostic::Span;
use crate::syntax::rust::{self, Kind, Lexeme};
use crate::syntax::{Code, is_blank};

/// The text of a lexeme, with a plain space for each blank that rustc would refuse.
pub(super) fn plain_text<'a>(lexeme: &Lexeme<'a>) -> Cow<'a, str> {
    match lexeme.kind {
        Kind::Space | Kind::Punctuation if !lexeme.text.is_ascii() => {
            lexeme.text.replace(|c: char| is_blank(c) && !c.is_ascii(), " ").into()
        }
        _ => lexeme.text.into(),
    }
}

/// The same code with plain spaces outside its literals.
pub(super) fn with_plain_spaces(code: &Code) -> Code {
    if code.text.is_ascii() {
        return code.clone();
    }
    Code { text: rust::lexemes(&code.text, 0).map(|lexeme| plain_text(&lexeme)).collect(), span: code.span }
}

/// Its lexemes without comments and blanks of any kind.
pub(super) fn significant(text: &str) -> Vec<Lexeme<'_>> {
    rust::significant(text).filter(|lexeme| !lexeme.text.starts_with(is_blank)).collect()
}

/// The place of `lexemes`, which are some of those of `code`.
pub(super) fn span_of(code: &Code, lexemes: &[Lexeme]) -> Span {
    match (lexemes.first(), lexemes.last()) {
        (Some(first), Some(last)) => code.span.part(first.range.start..last.range.end),
        _ => code.span,
    }
}

/// The piece of `code` that `lexemes` cover.
pub(super) fn part(code: &Code, lexemes: &[Lexeme]) -> Code {
    let text =
        lexemes.first().zip(lexemes.last()).map_or("", |(first, last)| &code.text[first.range.start..last.range.end]);
    Code { text: text.into(), span: span_of(code, lexemes) }
}

/// The parts of a list of types or fields, cut at the commas outside all brackets. Empty parts are left out.
pub(super) fn split_list<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> Vec<&'l [Lexeme<'a>]> {
    let (mut depth, mut previous) = (0usize, "");
    let is_separator = |lexeme: &Lexeme<'a>| {
        match (std::mem::replace(&mut previous, lexeme.text), lexeme.text) {
            ("-", ">") => {}
            (_, "(" | "[" | "{" | "<") => depth += 1,
            (_, ")" | "]" | "}" | ">") => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && lexeme.text == ","
    };
    lexemes.split(is_separator).filter(|part| !part.is_empty()).collect()
}

/// The name and the type of `name: Type`.
pub(super) fn field<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> Option<(&'a str, &'l [Lexeme<'a>])> {
    match lexemes {
        [name, colon, ty @ ..] if name.kind == Kind::Word && colon.text == ":" && ty.first()?.text != ":" => {
            Some((name.text, ty))
        }
        _ => None,
    }
}

pub(super) fn is_identifier(word: &str) -> bool {
    !rust::is_keyword(word) && matches!(significant(word).as_slice(), [only] if only.kind == Kind::Word)
}

/// The lexemes on one line, spaced as rustfmt would space a type.
pub(super) fn normalise(lexemes: &[Lexeme]) -> String {
    let is_word = |lexeme: &Lexeme| lexeme.kind != Kind::Punctuation;
    let text = |at: usize| lexemes.get(at).map_or("", |lexeme| lexeme.text);
    let mut result = String::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let spaced = at > 0
            && match (text(at.wrapping_sub(2)), text(at - 1), lexeme.text) {
                (_, ",", ")" | ">") => false,
                (_, "," | ";" | "+" | "=" | "mut" | "const" | "dyn" | "as", _) | (_, _, "+" | "=") | ("-", ">", _) => {
                    true
                }
                (_, _, "-") => text(at + 1) == ">",
                (before, ":", current) => before != ":" && current != ":",
                (_, ">" | ")" | "]", _) => is_word(lexeme),
                (_, _, "(" | "[" | "&" | "*") => lexemes[at - 1].kind == Kind::Lifetime,
                _ => is_word(&lexemes[at - 1]) && is_word(lexeme),
            };
        result.push_str(if spaced { " " } else { "" });
        result.push_str(lexeme.text);
    }
    result
}

/// Whether it starts as only Rust does, and no C.
pub(super) fn is_rust_item(code: &Code) -> bool {
    let lexemes = significant(&code.text);
    let text = |at: usize| lexemes.get(at).map_or("", |lexeme| lexeme.text);
    match text(0) {
        "use" | "fn" | "pub" | "mod" | "impl" | "trait" | "type" | "macro_rules" => true,
        "#" => text(1) == "[",
        "const" | "static" => text(2) == ":" && text(3) != ":",
        "struct" | "enum" => {
            !lexemes.windows(2).any(|pair| pair[0].text == "}" && pair[1].text == ";") && text(2) != ";"
        }
        _ => false,
    }
}
