//! A lexer's three automata as labelled graphs, for `dahu show lexer`.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use super::alphabet::{Alphabet, Neighbour};
use super::dfa::{DEAD, Dfa, DfaState};
use super::minimize::minimize;
use super::nfa::{NfaNode, NfaNodeId};
use super::{LexOutcome, LexRuleId, Lexer};
use crate::grammar::{Grammar, Id, IdVec};

/// The ranges outside ASCII that a label spells out.
const SHOWN_WIDE_RANGES: usize = 3;

/// States are numbered from 0, by their place.
pub type Graph = Vec<Vertex>;

#[derive(Default)]
pub struct Vertex {
    /// The modes that start here.
    pub starts: Vec<String>,
    pub accepts: Vec<String>,
    /// The states of the NFA that it stands for, in the subset construction.
    pub subset: Vec<usize>,
    pub edges: Vec<(String, usize)>,
}

pub struct View<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    /// The NFA's nodes as they are shown: depth first, after a start for each mode.
    order: Vec<NfaNodeId>,
    numbers: IdVec<NfaNodeId, Option<usize>>,
    labels: HashMap<Vec<u16>, String>,
}

impl<'a> View<'a> {
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let nfa = &lexer.nfa;
        let (mut order, mut numbers) = (Vec::new(), IdVec::filled(nfa.nodes.len(), None));
        let mut stack: Vec<NfaNodeId> = nfa.rule_starts.iter().rev().copied().collect();
        while let Some(node) = stack.pop() {
            if numbers[node].is_none() {
                numbers[node] = Some(lexer.modes.len() + order.len());
                order.push(node);
                stack.extend(nfa.nodes[node].targets().iter().rev());
            }
        }
        Self { grammar, lexer, order, numbers, labels: HashMap::new() }
    }

    pub fn nfa(&mut self) -> Graph {
        let Lexer { modes, rules, nfa, .. } = self.lexer;
        let mut graph = Graph::new();
        for mode in modes.iter() {
            let applying = rules.ids().filter(|&rule| rules[rule].applies_in(mode));
            let edges = applying.map(|rule| ("ε".into(), self.number(nfa.rule_starts[rule]))).collect();
            graph.push(Vertex { starts: vec![mode.name.clone()], edges, ..Vertex::default() });
        }
        for node in self.order.clone() {
            let (label, accepts) = match nfa.nodes[node] {
                NfaNode::Step(set, _) => (self.label(&nfa.alphabet, nfa.classes[set].clone()), None),
                NfaNode::Look(look, _) => (format!("ε at {}", anchor(look)), None),
                NfaNode::Fork(_) => ("ε".into(), None),
                NfaNode::Accept(rule) => (String::new(), Some(self.rule(rule))),
            };
            let edges = nfa.nodes[node].targets().iter().map(|&target| (label.clone(), self.number(target))).collect();
            graph.push(Vertex { accepts: accepts.into_iter().collect(), edges, ..Vertex::default() });
        }
        graph
    }

    pub fn dfa(&mut self) -> Graph {
        let mut graph = self.graph_of(&self.lexer.full.dfa);
        for (vertex, subset) in graph.iter_mut().zip(&self.lexer.full.subsets[1..]) {
            vertex.subset = subset.nodes.iter().map(|&node| self.number(NfaNodeId(node))).collect();
            vertex.subset.sort_unstable();
        }
        graph
    }

    pub fn minimal_dfa(&mut self) -> Graph {
        self.graph_of(&minimize(&self.lexer.full.dfa))
    }

    fn number(&self, node: NfaNodeId) -> usize {
        self.numbers[node].expect("each node of a rule is reached from its start")
    }

    /// The dead state is left out.
    fn graph_of(&mut self, dfa: &Dfa) -> Graph {
        self.labels.clear();
        let mut graph: Graph = dfa.states().map(|state| self.vertex(dfa, state)).collect();
        for (id, mode) in self.lexer.modes.entries() {
            for (state, when) in by_context(dfa.starts_of(id.index()), "after", "the start") {
                graph[usize::from(state) - 1].starts.push(format!("{}{when}", mode.name));
            }
        }
        self.labels.clear();
        graph
    }

    fn vertex(&mut self, dfa: &Dfa, state: DfaState) -> Vertex {
        let verdicts = by_context(dfa.verdicts(state), "before", "the end").into_iter();
        let accepts = verdicts.map(|(rule, when)| self.rule(LexRuleId::new(usize::from(rule) - 1)) + &when).collect();
        let edges = group(dfa.targets(state)).into_iter();
        let edges = edges.map(|(target, classes)| (self.label(&dfa.alphabet, classes), usize::from(target) - 1));
        Vertex { accepts, edges: edges.collect(), ..Vertex::default() }
    }

    /// What a rule yields, and its rank from 1, in which aliases come first.
    fn rule(&self, id: LexRuleId) -> String {
        let outcome = match self.lexer.rules[id].outcome {
            LexOutcome::Token(token) => &self.grammar.tokens[token].name,
            LexOutcome::Computed => "{ … }",
            LexOutcome::Skip => "skip",
            LexOutcome::More => "more",
        };
        format!("{outcome} (rule {})", id.index() + 1)
    }

    fn label(&mut self, alphabet: &Alphabet, classes: Vec<u16>) -> String {
        self.labels.entry(classes).or_insert_with_key(|classes| label(alphabet, classes)).clone()
    }
}

impl NfaNode {
    fn targets(&self) -> &[NfaNodeId] {
        match self {
            Self::Step(_, target) | Self::Look(_, target) => std::slice::from_ref(target),
            Self::Fork(targets) => targets,
            Self::Accept(_) => &[],
        }
    }
}

/// Each value but zero, which is the dead state and no rule alike, with the places where it stands.
fn group(values: &[u16]) -> Vec<(u16, Vec<u16>)> {
    let mut groups: Vec<(u16, Vec<u16>)> = Vec::new();
    for (place, &value) in (0..).zip(values).filter(|&(_, &value)| value != DEAD) {
        match groups.iter_mut().find(|group| group.0 == value) {
            Some(group) => group.1.push(place),
            None => groups.push((value, vec![place])),
        }
    }
    groups
}

/// The distinct values of a list with one for each context, each with its contexts in words unless it has them all.
fn by_context(values: &[u16], side: &str, edge: &str) -> Vec<(u16, String)> {
    let name = |context: &u16| match Neighbour::ALL[usize::from(*context)] {
        Neighbour::Edge => edge,
        Neighbour::LineFeed => r"\n",
        Neighbour::Return => r"\r",
        Neighbour::AsciiWord => r"ASCII \w",
        Neighbour::OtherWord => r"other \w",
        Neighbour::Other => "the rest",
    };
    let in_words = |contexts: Vec<u16>| {
        let names: Vec<_> = contexts.iter().map(name).collect();
        if names.len() == values.len() { String::new() } else { format!(" {side} {}", names.join(", ")) }
    };
    group(values).into_iter().map(|(value, contexts)| (value, in_words(contexts))).collect()
}

/// Characters as a pattern would spell them.
fn label(alphabet: &Alphabet, classes: &[u16]) -> String {
    let mut chosen = vec![false; alphabet.len()];
    classes.iter().for_each(|&class| chosen[usize::from(class)] = true);
    let negated = chosen[alphabet.class_of(char::MAX)];
    let ranges = alphabet.ranges(|class| chosen[class] != negated);
    match ranges[..] {
        [] if negated => return "any".into(),
        [(first, last)] if first == last && !negated => return spell(first, false),
        _ => {}
    }
    let shown = ranges.partition_point(|range| range.0 < 0x80) + SHOWN_WIDE_RANGES;
    let range = |&(first, last): &(u32, u32)| match last - first {
        0 => spell(first, true),
        1 => spell(first, true) + &spell(last, true),
        _ => format!("{}-{}", spell(first, true), spell(last, true)),
    };
    let listed: String = ranges.iter().take(shown).map(range).collect();
    let rest = if ranges.len() > shown { format!("… {} more", ranges.len() - shown) } else { String::new() };
    format!("[{}{listed}{rest}]", if negated { "^" } else { "" })
}

fn spell(code: u32, in_class: bool) -> String {
    match char::from_u32(code) {
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c @ ('\\' | '[' | ']' | '^' | '-')) if in_class => format!("\\{c}"),
        // An `ε` would pass for an empty move.
        Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() && c != 'ε' => c.into(),
        _ => format!("\\x{{{code:X}}}"),
    }
}

fn anchor(look: Look) -> &'static str {
    match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::StartLF | Look::StartCRLF => "^",
        Look::EndLF | Look::EndCRLF => "$",
        Look::WordAscii | Look::WordUnicode => r"\b",
        Look::WordAsciiNegate | Look::WordUnicodeNegate => r"\B",
        Look::WordStartAscii | Look::WordStartUnicode => r"\<",
        Look::WordEndAscii | Look::WordEndUnicode => r"\>",
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => r"\b{start-half}",
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => r"\b{end-half}",
    }
}
