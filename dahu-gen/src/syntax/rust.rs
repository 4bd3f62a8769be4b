//! Rust's lexical rules, as far as they tell code from literals and comments.

use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Space,
    Comment,
    /// An identifier or a keyword, with its `r#` if it is raw.
    Word,
    /// Digits and the letters that follow them. A dot is punctuation.
    Number,
    /// A lifetime or a label, with its quote.
    Lifetime,
    /// A string or a character, with its prefix and its quotes.
    Literal,
    /// One character.
    Punctuation,
    /// A string or a block comment that reaches the end of the text.
    Unclosed,
}

#[derive(Debug, Clone)]
pub(crate) struct Lexeme<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub range: Range<usize>,
}

impl Lexeme<'_> {
    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Comment)
    }
}

/// Cuts `text` into lexemes from the offset `from`. They cover it with no gaps.
pub(crate) fn lexemes(text: &str, mut from: usize) -> impl Iterator<Item = Lexeme<'_>> + Clone {
    std::iter::from_fn(move || {
        let (kind, len) = first_lexeme(&text[from..])?;
        let range = from..from + len;
        from = range.end;
        Some(Lexeme { kind, text: &text[range.clone()], range })
    })
}

/// The lexemes of `text` without spaces and comments.
pub(crate) fn significant(text: &str) -> impl Iterator<Item = Lexeme<'_>> + Clone {
    lexemes(text, 0).filter(|lexeme| !lexeme.is_trivia())
}

/// Whether `word` stands in `code` as a lexeme of its own, outside literals and comments.
pub(crate) fn mentions(code: &str, word: &str) -> bool {
    code.contains(word) && significant(code).any(|lexeme| lexeme.text == word)
}

/// Whether `word` is reserved in edition 2021 or 2024.
pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum \
        extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

fn is_word_character(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

fn word_len(text: &str) -> usize {
    text.find(|c| !is_word_character(c)).unwrap_or(text.len())
}

fn first_lexeme(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let closed = |kind, len: Option<usize>| len.map_or((Kind::Unclosed, text.len()), |len| (kind, len));
    Some(match first {
        '/' if text.starts_with("//") => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => closed(Kind::Comment, block_comment_len(text)),
        '"' => closed(Kind::Literal, string_len(text)),
        '\'' => match (character_len(text), word_len(&text[1..])) {
            (Some(len), _) => (Kind::Literal, len),
            (None, 0) => (Kind::Punctuation, 1),
            (None, len) => (Kind::Lifetime, 1 + len),
        },
        '0'..='9' => (Kind::Number, word_len(text)),
        _ if first.is_whitespace() => (Kind::Space, text.len() - text.trim_start().len()),
        _ if is_word_character(first) => {
            let (word, rest) = text.split_at(word_len(text));
            let prefixed = |len: Option<usize>| closed(Kind::Literal, len.map(|len| word.len() + len));
            match word {
                "r" | "br" | "cr" if rest.trim_start_matches('#').starts_with('"') => prefixed(raw_string_len(rest)),
                "b" | "c" if rest.starts_with('"') => prefixed(string_len(rest)),
                "b" if character_len(rest).is_some() => prefixed(character_len(rest)),
                "r" if rest.starts_with('#') && word_len(&rest[1..]) > 0 => (Kind::Word, 2 + word_len(&rest[1..])),
                _ => (Kind::Word, word.len()),
            }
        }
        _ => (Kind::Punctuation, first.len_utf8()),
    })
}

fn block_comment_len(text: &str) -> Option<usize> {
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

fn string_len(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// `text` starts at the hashes, or at the quote where there are none.
fn raw_string_len(text: &str) -> Option<usize> {
    let hashes = text.find('"')?;
    let close = format!("\"{}", &text[..hashes]);
    Some(hashes + 1 + text[hashes + 1..].find(&close)? + close.len())
}

fn character_len(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"\u{10FFFF}".len();
    let mut characters = text.strip_prefix('\'')?.char_indices();
    let (at, _) = match characters.next()?.1 {
        '\\' => characters.skip(1).take(LONGEST_ESCAPE).find(|&(_, c)| c == '\'')?,
        '\'' | '\n' => return None,
        _ => characters.next().filter(|&(_, c)| c == '\'')?,
    };
    Some(at + 2)
}
