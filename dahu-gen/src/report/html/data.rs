//! The data of the report, in the shapes that `assets/grammar.js` declares.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use serde_json::{Value, json};

use crate::explain::{ChoiceReading, Explanation, Finding, Inquiry, StateListing};
use crate::grammar::{Grammar, Id, ItemId, NonterminalId, Symbol, TokenId, TokenSet, Tokens, Words};
use crate::interpret::sample::Sampler;
use crate::ll::Sets;
use crate::lr::{Automaton, StateId};
use crate::report::{json, token_columns, visible};

/// How many sentences the button `Example` goes through.
const EXAMPLES: usize = 8;
/// About how many tokens an example has beyond the shortest sentence.
const EXAMPLE_LENGTH: usize = 10;

pub(super) fn write(out: &mut dyn Write, inquiry: Inquiry, conflicts: &[Explanation]) -> io::Result<()> {
    let Inquiry { grammar, automaton, .. } = inquiry;
    let mut writer =
        DataWriter { grammar, automaton, listing: StateListing::new(grammar, automaton), token_sets: HashMap::new() };
    let eof = json!(grammar.eof.map(Id::index));
    write!(out, r#"{{"tokenCount":{},"eof":{eof}"#, grammar.tokens.len())?;
    let symbols = grammar.tokens.ids().map(Symbol::Token).chain(grammar.nonterminals.ids().map(Symbol::Nonterminal));
    member(out, "symbols", symbols.map(|symbol| visible(&grammar.show_symbol(symbol)).into()))?;
    member(out, "columns", token_columns(grammar).into_iter().map(|token| token.index().into()))?;
    let words = Words::new(grammar);
    member(out, "words", word_forms(grammar, &words).into_iter().map(|(word, token)| json!([word, token.index()])))?;
    member(out, "spellings", grammar.tokens.ids().map(|token| words.spelling(token).into()))?;
    let productions = grammar.productions.iter().map(|production| {
        let rhs = Value::from_iter(production.rhs.iter().map(|&symbol| grammar.symbol_index(symbol)));
        json!({"lhs": grammar.symbol_index(Symbol::Nonterminal(production.lhs)), "rhs": rhs})
    });
    member(out, "productions", productions)?;
    member(out, "starts", (0..grammar.starts.len()).map(|start| writer.start(start)))?;
    let sets = Sets::new(grammar);
    member(out, "rules", grammar.user_nonterminals().map(|id| writer.rule(&sets, id)))?;
    member(out, "states", automaton.states.ids().map(|id| writer.state(id)))?;
    member(out, "conflicts", conflicts.iter().map(|one| writer.conflict(one)))?;
    let by_number: BTreeMap<usize, &TokenSet> = writer.token_sets.iter().map(|(set, &number)| (number, set)).collect();
    member(out, "tokenSets", by_number.into_values().map(|set| hexadecimal(set).into()))?;
    write!(out, "}}")
}

fn member(out: &mut dyn Write, key: &str, values: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, r#","{key}":"#)?;
    json::write_array(out, values)
}

/// Each name and alias, bare and in either quotes, with the token that `dahu parse` takes it for.
fn word_forms(grammar: &Grammar, words: &Words) -> BTreeMap<String, TokenId> {
    let tokens = grammar.user_tokens().map(|id| &grammar.tokens[id]);
    let texts = tokens.flat_map(|token| [Some(&token.name), token.alias.as_ref()]).flatten();
    let forms = texts.flat_map(|text| [text.clone(), format!("'{text}'"), format!("\"{text}\""), format!("{text:?}")]);
    forms.filter_map(|word| words.token(&word).map(|token| (word, token))).collect()
}

fn hexadecimal(set: &TokenSet) -> String {
    set.0.iter().flat_map(|word| format!("{word:016x}").into_bytes().into_iter().rev().map(char::from)).collect()
}

fn numbers(ids: impl IntoIterator<Item: Id>) -> Value {
    ids.into_iter().map(Id::index).collect()
}

struct DataWriter<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    listing: StateListing<'a>,
    /// Many states share a set, so each is numbered and written once.
    token_sets: HashMap<TokenSet, usize>,
}

impl DataWriter<'_> {
    fn token_set(&mut self, tokens: Tokens) -> usize {
        let next = self.token_sets.len();
        *self.token_sets.entry(tokens.to_set()).or_insert(next)
    }

    fn start(&self, start: usize) -> Value {
        let symbol = self.grammar.starts[start].symbol;
        let sample =
            |mut sampler: Sampler| Vec::from_iter((0..EXAMPLES).map(|_| sampler.sentence(EXAMPLE_LENGTH).tokens));
        let mut examples = Sampler::new(self.grammar, symbol, 0).map(sample).unwrap_or_default();
        examples.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
        examples.dedup();
        json!({
            "symbol": self.grammar.symbol_index(Symbol::Nonterminal(symbol)),
            "state": self.automaton.starts[start].index(),
            "examples": Value::from_iter(examples.into_iter().map(numbers)),
        })
    }

    fn rule(&mut self, sets: &Sets, id: NonterminalId) -> Value {
        json!({
            "symbol": self.grammar.symbol_index(Symbol::Nonterminal(id)),
            "productions": numbers(self.grammar.rules[id].iter().copied()),
            "nullable": sets.nullable[id],
            "first": self.token_set(sets.first(id)),
            "follow": self.token_set(sets.follow(id)),
        })
    }

    fn item(&mut self, state: StateId, item: ItemId) -> Value {
        let mut parts = vec![self.grammar.items[item].production.index(), self.grammar.dot(item)];
        let tokens = self.listing.lookaheads.as_ref().map(|all| all.of(state, item).to_set());
        parts.extend(tokens.filter(|set| !set.view().is_empty()).map(|set| self.token_set(set.view())));
        parts.into()
    }

    fn state(&mut self, id: StateId) -> Value {
        let automaton = self.automaton;
        let state = &automaton.states[id];
        let reductions = state.reductions.iter().map(|(id, tokens)| json!([id.index(), self.token_set(tokens.view())]));
        let reductions = Value::from_iter(reductions);
        let settled = automaton.settled_in(id);
        let conflicts = automaton.conflicts_in(id);
        json!({
            "kernel": Value::from_iter(state.kernel.iter().map(|&item| self.item(id, item))),
            "next": numbers(state.transitions().map(|(_, target)| target)),
            "reductions": reductions,
            "errors": numbers(state.errors.iter().copied()),
            "settled": Value::from_iter(settled.iter().map(|settled| self.listing.settled(settled))),
            "conflicts": numbers(conflicts.iter().map(|conflict| conflict.token)),
            "accepts": state.accepts,
        })
    }

    fn conflict(&self, Explanation { pair, example, cause, remedies }: &Explanation) -> Value {
        let finding = match example.finding {
            Finding::Ambiguous { .. } => "The grammar is ambiguous: this sentence has two trees.",
            Finding::CommonPrefix => {
                "These sentences are alike up to the dot and one token beyond, and need different choices."
            }
            Finding::Spurious => {
                "No sentence has both choices at once: the conflict comes from this method's lookaheads."
            }
            Finding::Separate => "Each choice is right in some sentence.",
        };
        let notes = cause.iter().map(|cause| format!("Cause: {cause}"));
        let notes = notes.chain(remedies.iter().map(|remedy| format!("Remedy: {remedy}")));
        json!({
            "title": pair.title(self.grammar),
            "states": numbers(pair.states()),
            "finding": finding,
            "notes": Value::from_iter(notes),
            "readings": ([0, 1].map(|side| self.reading(&example.readings[side], &pair.choice(self.grammar, side)))),
        })
    }

    fn reading(&self, ChoiceReading { derivation, sentence, .. }: &ChoiceReading, choice: &str) -> Value {
        let nodes = derivation.nodes.iter().enumerate().map(|(at, node)| {
            json!({"symbol": self.grammar.symbol_index(node.symbol), "children": node.children, "marked": at == derivation.choice})
        });
        let root = derivation.nodes.last().and_then(|root| root.production);
        let start = self.grammar.starts.iter().position(|start| Some(start.production) == root).unwrap_or(0);
        let sentence = sentence.as_ref().map(
            |sentence| json!({"tokens": numbers(sentence.tokens.iter().copied()), "dot": sentence.dot, "start": start}),
        );
        json!({"choice": choice, "nodes": Value::from_iter(nodes), "root": derivation.focus, "sentence": sentence})
    }
}
