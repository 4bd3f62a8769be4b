//! Where embedded code ends, by the lexical rules of Rust, OCaml or C and C++.
//!
//! Only strings, characters and comments matter: a bracket inside one of them does not count.

use std::ops::Range;

use super::Host;

/// Code that does not end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unclosed {
    /// The closing delimiter never comes.
    Delimiter,
    /// The string or comment at this offset takes the rest of the file.
    Inner(usize),
}

/// The offset after the `}` that matches the `{` at `open`.
pub(super) fn block_end(host: Host, text: &str, open: usize) -> Result<usize, Unclosed> {
    let mut depth = 0usize;
    find_end(host, text, open, |at| {
        match text.as_bytes()[at] {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
        (depth == 0).then_some(Ok(at + 1))
    })
}

/// The offset after the `%}` that closes the `%{` at `open`.
pub(super) fn prologue_end(host: Host, text: &str, open: usize) -> Result<usize, Unclosed> {
    find_end(host, text, open + 2, |at| text.as_bytes()[at..].starts_with(b"%}").then_some(Ok(at + 2)))
}

/// The offset after the `>` that matches the `<` at `open`. Those of `->` and those in other brackets do not count.
pub(super) fn type_end(host: Host, text: &str, open: usize) -> Result<usize, Unclosed> {
    let bytes = text.as_bytes();
    let (mut angles, mut brackets) = (0usize, 0usize);
    find_end(host, text, open, |at| {
        match bytes[at] {
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' if brackets > 0 => brackets -= 1,
            b')' | b']' | b'}' => return Some(Err(Unclosed::Delimiter)),
            b'%' if brackets == 0 || bytes[at - 1] == b'\n' => return Some(Err(Unclosed::Delimiter)),
            b'<' if brackets == 0 => angles += 1,
            b'>' if brackets == 0 && bytes[at - 1] != b'-' => angles -= 1,
            _ => {}
        }
        (angles == 0).then_some(Ok(at + 1))
    })
}

/// The offset of the first `,` or `;` from `from` on that is in no brackets, or of the bracket that closes one outside.
pub(super) fn expression_end(text: &str, from: usize) -> Result<usize, Unclosed> {
    let mut brackets = 0usize;
    find_end(Host::Rust, text, from, |at| {
        match text.as_bytes()[at] {
            b',' | b';' | b')' | b']' | b'}' if brackets == 0 => return Some(Ok(at)),
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' => brackets -= 1,
            _ => {}
        }
        None
    })
}

/// The length of the `where` clause that starts `text`: up to the next directive, without the comments before that.
pub(super) fn clause_len(text: &str) -> usize {
    let (mut len, mut brackets) = (0, 0usize);
    for atom in Atoms::new(Host::Rust, text, 0).flatten() {
        let (before, rest) = text.split_at(atom.start);
        let is_pointer = rest.starts_with("(*const ") || rest.starts_with("(*mut ");
        match &text[atom.clone()] {
            "%" if brackets == 0 || before.ends_with('\n') => break,
            ";" if brackets == 0 => break,
            "(" if rest.starts_with("(*") && !is_pointer => break,
            "(" | "[" | "{" => brackets += 1,
            ")" | "]" | "}" => brackets = brackets.saturating_sub(1),
            _ if rest.starts_with("//") || rest.starts_with("/*") => continue,
            _ => {}
        }
        len = atom.end;
    }
    len
}

/// The words of a piece of Rust, outside its literals and comments.
pub fn rust_words(code: &str) -> impl Iterator<Item = &str> {
    let atoms = Atoms::new(Host::Rust, code, 0).flatten().map(|atom| &code[atom]);
    atoms.filter(|atom| word_or_character_len(atom, false) == atom.len())
}

/// The ranges of the words, literals, comments and other single characters of code, without plain white space.
/// A literal or a comment that is never closed is the last item, as an error.
pub(super) struct Atoms<'a> {
    host: Host,
    text: &'a str,
    at: usize,
}

impl<'a> Atoms<'a> {
    pub fn new(host: Host, text: &'a str, at: usize) -> Self {
        Self { host, text, at }
    }
}

impl Iterator for Atoms<'_> {
    type Item = Result<Range<usize>, Unclosed>;

    fn next(&mut self) -> Option<Self::Item> {
        let bytes = self.text.as_bytes();
        while matches!(bytes.get(self.at)?, b' ' | b'\n' | b'\t') {
            self.at += 1;
        }
        let (start, rest) = (self.at, &self.text[self.at..]);
        let len = match self.host {
            Host::Rust => rust_atom_len(rest),
            Host::Ocaml => ocaml_atom_len(rest),
            Host::C => c_atom_len(rest),
        };
        self.at += len.unwrap_or(rest.len());
        Some(if len.is_some() { Ok(start..self.at) } else { Err(Unclosed::Inner(start)) })
    }
}

/// Shows `decide` the offset of each ASCII punctuation mark outside literals and comments, until it has an answer.
fn find_end(
    host: Host,
    text: &str,
    from: usize,
    mut decide: impl FnMut(usize) -> Option<Result<usize, Unclosed>>,
) -> Result<usize, Unclosed> {
    for atom in Atoms::new(host, text, from) {
        let atom = atom?;
        if atom.end == atom.start + 1
            && let Some(answer) = decide(atom.start)
        {
            return answer;
        }
    }
    Err(Unclosed::Delimiter)
}

/// The length of the word that starts `text`, else that of its first character.
fn word_or_character_len(text: &str, quote_continues: bool) -> usize {
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || (quote_continues && c == '\'');
    match text.find(|c| !is_word(c)).unwrap_or(text.len()) {
        0 => text.chars().next().map_or(0, char::len_utf8),
        len => len,
    }
}

/// The length of the literal that the first byte opens, where it closes before `stop` and the end of the text.
pub(super) fn quoted_len(text: &str, stop: Option<u8>) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            byte if Some(byte) == stop => return None,
            _ => at += 1,
        }
    }
}

pub(super) fn rust_atom_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => rust_comment_len(text),
        [b'"', ..] => quoted_len(text, None),
        [b'\'', ..] => Some(rust_character_len(text).unwrap_or_else(|| rust_lifetime_len(text))),
        _ => {
            let (word, rest) = text.split_at(word_or_character_len(text, false));
            let is_raw = matches!(word, "r" | "br" | "cr") && opens_raw_string(rest);
            Some(word.len() + if is_raw { raw_string_len(rest)? } else { 0 })
        }
    }
}

/// The length of the nested `/* … */` that starts `text`.
pub(super) fn rust_comment_len(text: &str) -> Option<usize> {
    let (bytes, mut depth, mut at) = (text.as_bytes(), 1, 2);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of the character literal that starts `text`, where its quote starts one and no lifetime.
pub(super) fn rust_character_len(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"\u{10FFFF}".len();
    let mut characters = text[1..].char_indices();
    let (close, _) = match characters.next()?.1 {
        '\\' => characters.skip(1).take(LONGEST_ESCAPE).find(|&(_, c)| c == '\'')?,
        '\'' | '\n' => return None,
        _ => characters.next().filter(|&(_, c)| c == '\'')?,
    };
    Some(close + 2)
}

fn rust_lifetime_len(text: &str) -> usize {
    text.len() - text[1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').len()
}

/// Whether `text`, which follows an `r`, makes that the start of a raw string.
pub(super) fn opens_raw_string(text: &str) -> bool {
    text.trim_start_matches('#').starts_with('"')
}

/// The length of `#"…"#`, with any number of hashes.
pub(super) fn raw_string_len(text: &str) -> Option<usize> {
    let (hashes, inside) = text.split_once('"')?;
    let close = format!("\"{hashes}");
    Some(inside.find(&close)? + 2 * close.len())
}

fn ocaml_atom_len(text: &str) -> Option<usize> {
    if text.starts_with("(*") { ocaml_comment_len(text, true) } else { ocaml_uncommented_len(text) }
}

fn ocaml_uncommented_len(text: &str) -> Option<usize> {
    match text.as_bytes()[0] {
        b'"' => quoted_len(text, None),
        b'\'' => Some(ocaml_character_len(text).unwrap_or(1)),
        b'{' => Some(ocaml_quoted_string_len(text)?.max(1)),
        _ => Some(word_or_character_len(text, true)),
    }
}

/// A quote that starts no character starts a type variable.
fn ocaml_character_len(text: &str) -> Option<usize> {
    const LONGEST: usize = r"'\o377'".len();
    match text.as_bytes().get(1)? {
        b'\\' => text.bytes().take(LONGEST).skip(3).position(|byte| byte == b'\'').map(|at| at + 4),
        _ => text[1..].char_indices().nth(1).filter(|&(_, c)| c == '\'').map(|(at, _)| at + 2),
    }
}

/// The length of `{id|…|id}`, or 0 where the brace opens none.
fn ocaml_quoted_string_len(text: &str) -> Option<usize> {
    let id_len = text[1..].bytes().take_while(|byte| matches!(byte, b'a'..=b'z' | b'_')).count();
    let Some(inside) = text[1 + id_len..].strip_prefix('|') else { return Some(0) };
    let close = format!("|{}}}", &text[1..=id_len]);
    Some(inside.find(&close)? + 2 * close.len())
}

/// The length of the nested `(* … *)` that starts `text`. OCaml reads strings and characters inside comments too.
pub(super) fn ocaml_comment_len(text: &str, with_literals: bool) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ if with_literals => at += ocaml_uncommented_len(&text[at..])?,
            _ => at += 1,
        }
    }
    Some(at)
}

fn c_atom_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'*', ..] => c_comment_len(text),
        [b'/', b'/', ..] => Some(c_line_len(text)),
        // A lone quote, as in `#error` or under `#if 0`, takes the rest of its line.
        [b'"' | b'\'', ..] => Some(quoted_len(text, Some(b'\n')).unwrap_or_else(|| c_line_len(text))),
        // C++ sets digits apart with quotes.
        [b'0'..=b'9', ..] => Some(word_or_character_len(text, true)),
        _ => {
            let (word, rest) = text.split_at(word_or_character_len(text, false));
            let is_raw = matches!(word, "R" | "LR" | "uR" | "UR" | "u8R") && rest.starts_with('"');
            Some(word.len() + if is_raw { cpp_raw_string_len(rest)? } else { 0 })
        }
    }
}

/// The length of the `/* … */` that starts `text`, and ends at the first `*/`.
pub(super) fn c_comment_len(text: &str) -> Option<usize> {
    Some(text[2..].find("*/")? + 4)
}

/// A backslash at the end of a line joins the next to it.
fn c_line_len(text: &str) -> usize {
    text.match_indices('\n').map(|(at, _)| at).find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
}

/// The length of `"id(…)id"`.
fn cpp_raw_string_len(text: &str) -> Option<usize> {
    let (id, inside) = text[1..].split_once('(')?;
    let close = format!("){id}\"");
    Some(inside.find(&close)? + 2 * close.len())
}
