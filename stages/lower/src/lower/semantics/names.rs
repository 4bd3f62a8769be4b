//! Rust names for tokens, start symbols and the generated types. `docs/generated-code.md` states these rules, which users' programs rely on.

use std::collections::HashSet;

use crate::collections::CollectVec;
use crate::grammar::{Grammar, IdVec, Start, Token, TokenId};
use crate::rust::is_keyword;

#[rustfmt::skip]
const CHARACTERS: [(char, &str); 37] = [
    ('\0', "Nul"), ('\t', "Tab"), ('\n', "Newline"), ('\r', "Return"), (' ', "Space"), ('!', "Bang"),
    ('"', "DoubleQuote"), ('#', "Hash"), ('$', "Dollar"), ('%', "Percent"), ('&', "Ampersand"), ('\'', "Quote"),
    ('(', "LParen"), (')', "RParen"), ('*', "Star"), ('+', "Plus"), (',', "Comma"), ('-', "Minus"), ('.', "Dot"),
    ('/', "Slash"), (':', "Colon"), (';', "Semicolon"), ('<', "Less"), ('=', "Equal"), ('>', "Greater"),
    ('?', "Question"), ('@', "At"), ('[', "LBracket"), ('\\', "Backslash"), (']', "RBracket"), ('^', "Caret"),
    ('_', "Underscore"), ('`', "Backtick"), ('{', "LBrace"), ('|', "Pipe"), ('}', "RBrace"), ('~', "Tilde"),
];

#[derive(Debug, Clone)]
pub struct PublicNames {
    /// The variant of `Token` and of `TokenKind` for each token.
    pub variants: IdVec<TokenId, String>,
    /// One for each start symbol.
    pub entries: Vec<EntryNames>,
    /// `Error`, unless the user's code has a type of that name.
    pub error: String,
    /// Whether the user's code has the name `Token` for itself, beside a `%token_type`.
    pub is_token_taken: bool,
    /// The constants and the like of the user's code, which an argument of a function cannot be named after.
    pub values: HashSet<String>,
}

#[derive(Debug, Clone)]
pub struct EntryNames {
    /// `parse_stmt_list`, which the names of its other functions start with.
    pub function: String,
    /// `StmtListParser`.
    pub parser: String,
}

impl PublicNames {
    pub(in crate::lower) fn new(grammar: &Grammar) -> Self {
        let mut taken = HashSet::new();
        let entry = |start: &Start| {
            let stem = function_stem(&grammar.nonterminals[start.symbol].name);
            let mut parser = parser_type(&stem);
            while !taken.insert(parser.clone()) {
                parser.push('_');
            }
            EntryNames { function: format!("parse_{stem}"), parser }
        };
        let (variants, entries) = (token_variants(grammar), grammar.starts.iter().map(entry).collect_vec());
        Self { variants, entries, error: "Error".into(), is_token_taken: false, values: HashSet::new() }
    }
}

impl EntryNames {
    /// The function that parses text or tokens, and recovers or not.
    pub fn function_for(&self, from_text: bool, recovering: bool) -> String {
        [self.function.as_str(), if from_text { "_str" } else { "" }, if recovering { "_recovering" } else { "" }]
            .concat()
    }

    pub(super) fn functions(&self, has_lexer: bool) -> impl Iterator<Item = String> {
        let sources = [false].into_iter().chain(has_lexer.then_some(true));
        sources.flat_map(|from_text| [false, true].map(|recovering| self.function_for(from_text, recovering)))
    }
}

/// The variant of each token. The end marker has one too, and `error` has an empty name.
pub fn token_variants(grammar: &Grammar) -> IdVec<TokenId, String> {
    let mut variants = IdVec::filled(grammar.tokens.len(), String::new());
    let mut taken = HashSet::new();
    // Names that need no change are served first, so that they never get one.
    let (plain, spelled): (Vec<_>, Vec<_>) = grammar.user_tokens().partition(|&token| {
        let name = &grammar.tokens[token].name;
        is_word(name) && !has_no_raw_form(name)
    });
    for token in plain.into_iter().chain(spelled).chain([TokenId::END]) {
        let mut name = if token == TokenId::END { "EndOfInput".into() } else { variant(&grammar.tokens[token]) };
        while has_no_raw_form(&name) || !taken.insert(name.clone()) {
            name.push('_');
        }
        variants[token] = if is_keyword(&name) { format!("r#{name}") } else { name };
    }
    variants
}

fn is_word_character(c: char) -> bool {
    c == '_' || c.is_ascii_digit() || c.is_alphabetic()
}

fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c == '_' || c.is_alphabetic()) && name.chars().all(is_word_character) && name != "_"
}

fn has_no_raw_form(name: &str) -> bool {
    ["self", "Self", "super", "crate"].contains(&name)
}

fn variant(token: &Token) -> String {
    let is_literal = token.name.starts_with(['\'', '"']);
    let text = token.alias.as_deref().filter(|_| is_literal).unwrap_or(&token.name);
    match token.character.filter(|_| is_literal) {
        Some(c) if c.is_ascii_lowercase() => format!("Lower{}", c.to_ascii_uppercase()),
        Some(c) if c.is_ascii_uppercase() => format!("Upper{c}"),
        _ if !is_literal && is_word(text) => text.into(),
        _ if !is_literal && text.starts_with(char::is_alphabetic) && is_word(&joined(text)) => joined(text),
        _ => spelled_out(text),
    }
}

/// `<=` as `LessEqual`, `end if` as `EndIf`, `0` as `Digit0`.
pub fn spelled_out(text: &str) -> String {
    let mut name = String::new();
    let mut in_word = false;
    for c in text.chars() {
        let is_letter = c != '_' && is_word_character(c);
        match CHARACTERS.iter().find(|&&(known, _)| known == c) {
            _ if is_letter && in_word => name.push(c),
            _ if is_letter && name.is_empty() && c.is_ascii_digit() => name = format!("Digit{c}"),
            _ if is_letter => name.extend(c.to_uppercase()),
            _ if c == ' ' && in_word => {}
            Some((_, word)) => name.push_str(word),
            None => name += &format!("U{:04X}", u32::from(c)),
        }
        in_word = is_letter;
    }
    if name.is_empty() { "Empty".into() } else { name }
}

/// A name with `_` for the dots and dashes that yacc allows in it.
fn joined(name: &str) -> String {
    name.replace(['.', '-'], "_")
}

/// What follows `parse_` in the names of a start symbol's functions.
fn function_stem(start: &str) -> String {
    start.replace('\'', "_prime").replace(|c| !is_word_character(c), "_")
}

/// `StmtListParser` for `stmt_list`.
fn parser_type(stem: &str) -> String {
    let words = stem.split('_').filter(|word| !word.is_empty());
    let name: String = words.map(spelled_out).collect();
    name + "Parser"
}
