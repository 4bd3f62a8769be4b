//! Where the pattern of `pattern = symbol` starts and ends. What is inside it is Rust, and is not looked at here.

use super::{Mly, RuleReader, after_group};
use crate::collections::{CollectVec, IndexSet};
use crate::grammar::composed;
use crate::syntax::Code;
use crate::syntax::cursor::Cursor;
use crate::syntax::scanner::LexemeKind;

/// The words that may stand before the name in a pattern, in their order.
const MODIFIERS: [&str; 2] = ["ref", "mut"];

/// The names of the grammar's own symbols that could also be read as the start of a pattern.
#[derive(Default)]
pub(super) struct SymbolNames {
    tokens: IndexSet<String>,
    /// Those of the [`MODIFIERS`] that have a rule.
    rules: Vec<&'static str>,
}

impl SymbolNames {
    /// `cursor` stands after the declarations. A rule may be defined after its use, so this looks through them all.
    pub fn of(cursor: &Cursor) -> Self {
        let has_rule = |word: &&str| cursor.places_of(word).any(|ahead| Mly::starts_rule_at(cursor, ahead));
        Self {
            tokens: cursor.ast.token_entries().map(|entry| entry.name.text.clone()).collect(),
            rules: MODIFIERS.into_iter().filter(has_rule).collect_vec(),
        }
    }
}

impl RuleReader<'_, '_> {
    /// Reads `pattern =`, where that comes next.
    pub(super) fn binding(&mut self) -> Option<Code> {
        let is_equals =
            |at| self.cursor.sees(at, '=') && !self.cursor.sees(at + 1, '=') && !self.cursor.sees(at + 1, '>');
        let len = self.pattern_len().filter(|&len| is_equals(len))?;
        let span = self.cursor.bump_many(len);
        self.cursor.skip();
        Some(self.cursor.code_within(span, 0))
    }

    /// How many lexemes a pattern would take here.
    fn pattern_len(&self) -> Option<usize> {
        let cursor = &*self.cursor;
        let is_word = |ahead| matches!(cursor.peek(ahead).kind, LexemeKind::Word);
        let mut start = usize::from(cursor.sees(0, '&'));
        for modifier in MODIFIERS {
            // In `ref x = b`, a symbol named `ref` stands before the binding. Once a pattern has begun, none can.
            let is_there = is_word(start) && is_word(start + 1) && cursor.text_at(start) == modifier;
            start += usize::from(is_there && (start > 0 || !self.is_symbol(modifier)));
        }
        match cursor.peek(start).kind {
            LexemeKind::Punctuation('(' | '[') => return Some(after_group(cursor, start)),
            LexemeKind::Word => {}
            _ => return None,
        }
        let mut end = start + 1;
        while cursor.sees(end, ':') && cursor.sees(end + 1, ':') && is_word(end + 2) {
            end += 3;
        }
        let is_path = end > start + 1;
        match cursor.peek(end).kind {
            LexemeKind::Block => Some(end + 1),
            LexemeKind::Punctuation('(') if is_path || self.is_constructor(start) => Some(after_group(cursor, end)),
            _ => Some(end),
        }
    }

    /// Whether the word at `ahead` is the `Point` of `Point(x, y) = …`, and no symbol before a tuple pattern.
    fn is_constructor(&self, ahead: usize) -> bool {
        let touches_bracket = self.cursor.peek(ahead).span.end == self.cursor.peek(ahead + 1).span.start;
        let word = self.cursor.text_at(ahead);
        touches_bracket && word.starts_with(char::is_uppercase) && !self.is_symbol(word)
    }

    fn is_symbol(&self, word: &str) -> bool {
        let word = &*composed(word);
        self.symbols.tokens.contains(word)
            || self.symbols.rules.contains(&word)
            || self.parameters.iter().any(|parameter| parameter.text == word)
    }
}
