//! The tables behind a syntax error's message, and behind repair.

use dahu_runtime::v2::{Bracket, Insertion};

use super::Columns;
use super::brackets::Brackets;
use super::codes::Codes;
use super::phrases::{Namer, noun, operators};
use crate::collections::IndexMap;
use crate::grammar::{
    Grammar, Id, IdVec, ItemId, NonterminalId, Production, Symbol, Token, TokenId, TokenSets, first_sets, nullable,
};
use crate::lr::State;

/// A phrase that fewer tokens start shortens nothing.
const MIN_PHRASE_TOKENS: usize = 2;
/// The most phrases that one state keeps.
const MAX_PHRASES: usize = 8;

pub struct Notes {
    /// For each column up to the end marker.
    pub words: Vec<String>,
    /// For each of the grammar's own tokens, where payloads need not be made.
    pub insertions: Vec<Insertion>,
    /// For each state that can stay on the stack, its entry in `states`.
    pub of_states: Vec<u32>,
    pub states: Vec<Note>,
    pub phrases: Vec<Phrase>,
    pub operators: Phrase,
    pub closers: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Note {
    pub phrases: Vec<u32>,
    pub bracket: Bracket,
    pub on_error: Option<u32>,
    pub prolonging: Vec<u32>,
}

pub struct Phrase {
    pub name: String,
    /// A bit for each column.
    pub columns: Vec<u8>,
}

impl Phrase {
    fn new(name: String, tokens: impl Iterator<Item = TokenId>, grammar: &Grammar) -> Self {
        let mut bits = Vec::new();
        for token in tokens.filter(|&token| token > TokenId::ERROR && Some(token) != grammar.eof) {
            let column = Columns::new(grammar).of(token);
            bits.resize(bits.len().max(column / 8 + 1), 0);
            bits[column / 8] |= 1 << (column % 8);
        }
        Self { name, columns: bits }
    }
}

pub(super) fn build(codes: &Codes) -> Notes {
    let grammar = codes.grammar;
    let nullable = nullable(grammar);
    let first = first_sets(grammar, &nullable);
    let (namer, brackets) = (Namer::new(grammar, &nullable), Brackets::new(grammar));

    let mut phrases = Vec::new();
    let mut own: IdVec<NonterminalId, Option<u32>> = IdVec::filled(grammar.nonterminals.len(), None);
    let mut starting: IdVec<NonterminalId, Option<Vec<u32>>> = IdVec::filled(grammar.nonterminals.len(), None);
    let mut phrases_at = |nonterminal: NonterminalId| {
        let named =
            namer.named(nonterminal).into_iter().filter(|named| first.row(named.index()).len() >= MIN_PHRASE_TOKENS);
        let number = |named: NonterminalId| {
            *own[named].get_or_insert_with(|| {
                let name = noun(&grammar.nonterminals[named].name);
                phrases.push(Phrase::new(name, first.row(named.index()).iter(), grammar));
                phrases.len() as u32 - 1
            })
        };
        named.map(number).collect()
    };

    let (mut states, mut of_states, mut known) = (Vec::new(), Vec::new(), IndexMap::new());
    for &state in &codes.states {
        let state = &codes.automaton.states[state];
        let mut phrases = Vec::new();
        for &item in &state.kernel {
            for &symbol in grammar.rest(item).iter().take(MAX_PHRASES) {
                let Symbol::Nonterminal(next) = symbol else { break };
                for &phrase in starting[next].get_or_insert_with(|| phrases_at(next)).iter() {
                    if phrases.len() < MAX_PHRASES && !phrases.contains(&phrase) {
                        phrases.push(phrase);
                    }
                }
                if !nullable[next] || phrases.len() == MAX_PHRASES {
                    break;
                }
            }
        }
        let note = Note {
            phrases,
            bracket: brackets.of_kernel(&state.kernel),
            on_error: on_error(codes, state),
            prolonging: prolonging(codes, state, &first),
        };
        of_states.push(*known.entry(note).or_insert_with_key(|note| {
            states.push(note.clone());
            states.len() as u32 - 1
        }));
    }

    let mut joins = IdVec::filled(grammar.tokens.len(), false);
    for symbol in grammar.productions.iter().flat_map(|production| production.rhs.iter().skip(1)) {
        if let Symbol::Token(token) = *symbol {
            joins[token] = true;
        }
    }
    let insertion = |token| match grammar.tokens[token].has_payload {
        _ if Some(token) == grammar.eof => Insertion::Never,
        true => Insertion::Invented,
        false if joins[token] => Insertion::Joining,
        false => Insertion::Starting,
    };
    Notes {
        words: grammar.user_tokens().chain([TokenId::END]).map(|token| word(grammar, token)).collect(),
        insertions: grammar.user_tokens().map(insertion).collect(),
        of_states,
        states,
        phrases,
        operators: Phrase::new("an operator".into(), operators(grammar), grammar),
        closers: brackets.closers,
    }
}

/// The reduction of the highest rank in `%on_error_reduce`, and of those the first.
fn on_error(codes: &Codes, state: &State) -> Option<u32> {
    let grammar = codes.grammar;
    let live = state.reductions.iter().filter(|(_, lookaheads)| !lookaheads.view().is_empty());
    let ranked = live.filter_map(|&(production, _)| {
        Some((grammar.nonterminals[grammar.productions[production].lhs].on_error_reduce?, production))
    });
    ranked.rev().max_by_key(|&(rank, _)| rank).map(|(_, production)| codes.reduction(production))
}

/// The columns that start what follows the dot only in items `X → X • …`, where `X` is in `%on_error_reduce`.
fn prolonging(codes: &Codes, state: &State, first: &TokenSets) -> Vec<u32> {
    let grammar = codes.grammar;
    let prolongs = |&item: &ItemId| {
        let Production { lhs, rhs, .. } = &grammar.productions[grammar.items[item].production];
        grammar.nonterminals[*lhs].on_error_reduce.is_some()
            && grammar.dot(item) == 1
            && rhs[0] == Symbol::Nonterminal(*lhs)
    };
    if !state.kernel.iter().any(prolongs) {
        return Vec::new();
    }
    let starts = |item: ItemId, token: TokenId| match grammar.items[item].next {
        Some(Symbol::Nonterminal(next)) => first.row(next.index()).contains(token),
        next => next == Some(Symbol::Token(token)),
    };
    let only_prolongs = |&token: &TokenId| state.kernel.iter().filter(|&&item| starts(item, token)).all(prolongs);
    state
        .shifts
        .iter()
        .map(|&(token, _)| token)
        .filter(only_prolongs)
        .map(|token| codes.columns.of(token) as u32)
        .collect()
}

/// How `TokenKind` displays a token: by its alias, else by its name.
pub fn label(grammar: &Grammar, token: TokenId) -> String {
    if token == TokenId::END || Some(token) == grammar.eof {
        return "end of input".into();
    }
    let Token { name, alias, .. } = &grammar.tokens[token];
    let mut label = String::new();
    for c in alias.as_ref().unwrap_or(name).chars() {
        if c.is_control() { label.extend(c.escape_default()) } else { label.push(c) }
    }
    label
}

/// How a message names a token. Its own text is quoted, and a description such as the alias `"number"` is not.
fn word(grammar: &Grammar, token: TokenId) -> String {
    let label = label(grammar, token);
    let Token { alias, has_payload, .. } = &grammar.tokens[token];
    let is_punctuation = !label.contains(char::is_alphabetic);
    let is_keyword = alias.is_some() && !has_payload && !label.contains(' ');
    if is_punctuation || is_keyword { format!("`{label}`") } else { label }
}
