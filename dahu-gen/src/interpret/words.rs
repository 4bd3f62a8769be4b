//! Sentences written as words. A word is a token's name, or its alias or character literal with or without quotes.

use super::sentence::Sentence;
use crate::diagnostic::{Diagnostic, FileId, Span, nearest};
use crate::grammar::{TokenId, Words};

/// An unknown word is cut to so many characters in a message.
const LONGEST_SHOWN: usize = 60;
/// With more tokens than this, a message does not list them.
const MOST_LISTED: usize = 20;
/// A closing quote is looked for within so many bytes.
const LONGEST_QUOTED: usize = 1000;

impl Sentence {
    /// Cuts `text` at white space, except within the quotes of a token such as `' '` or `"end if"`.
    pub fn of_words(words: &Words, text: &str) -> Self {
        let mut sentence = Self::default();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let mut word = rest.split(char::is_whitespace).next().unwrap_or(rest);
            let mut token = words.token(word);
            if token.is_none()
                && let Some(quoted) = quoted_start(rest).filter(|quoted| quoted.len() > word.len())
                && let Some(found) = words.token(quoted)
            {
                (word, token) = (quoted, Some(found));
            }
            let start = text.len() - rest.len();
            let span = Span::new(FileId::SENTENCE, start..start + word.len());
            let position = sentence.tokens.len();
            match token {
                Some(token) => sentence.push(token, span),
                None if words.grammar.tokens[TokenId::END].end_spellings.iter().any(|end| end == word) => break,
                None => sentence.push_fault(span, || unknown(words, word, position, span)),
            }
            rest = rest[word.len()..].trim_start();
        }
        sentence
    }
}

fn unknown(words: &Words, word: &str, position: usize, span: Span) -> Diagnostic {
    let shown = word.char_indices().nth(LONGEST_SHOWN).map_or(word.into(), |(cut, _)| format!("{}…", &word[..cut]));
    let error = Diagnostic::error(span, format!("unknown word `{shown}` at position {position}"));
    let error = error.label("no token of the grammar");
    if let Some(near) = nearest(word, words.entries().map(|(word, _)| word)) {
        error.help(format!("did you mean `{near}`?"))
    } else if words.grammar.nonterminals.iter().any(|nonterminal| nonterminal.name == word) {
        error.help("this is a nonterminal; write the tokens that it stands for")
    } else if words.entries().any(|(known, _)| word.starts_with(known) || word.ends_with(known)) {
        error.help("put a space between each two tokens")
    } else if (1..=MOST_LISTED).contains(&words.grammar.user_tokens().len()) {
        let tokens: Vec<_> = words.grammar.user_tokens().map(|token| words.spelling(token)).collect();
        error.help(format!("the tokens are `{}`", tokens.join("`, `")))
    } else {
        error.help("write a token's name, or its alias or character literal")
    }
}

/// The start of `text` up to its closing quote, where it starts with a quote and white space or nothing comes next.
fn quoted_start(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let mut characters = text.char_indices().skip(1).take_while(|&(at, _)| at < LONGEST_QUOTED);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return text[at + 1..].chars().next().is_none_or(char::is_whitespace).then(|| &text[..=at]);
        } else if character == '\\' {
            characters.next();
        }
    }
    None
}
