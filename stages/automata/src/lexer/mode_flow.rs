//! The modes that the lexer can be in at each item of the grammar, and warnings for the tokens that it cannot give there.
//!
//! The grammar is walked as a program whose procedures are its nonterminals, by the tabulation of Reps, Horwitz and
//! Sagiv (1995): each is walked once for each state that it is entered in.

use super::mode_machine::{Machine, State};
use super::modes::ModeId;
use super::rules::{LexOutcome, Resolved};
use crate::collections::{CollectVec, IndexMap, IndexSet, SortedSet};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, ItemId, NonterminalId, Symbol, TokenId};

/// Past so many steps the walk is given up, and warns of nothing.
const MAX_STEPS: usize = 500_000;

pub(super) fn check(grammar: &Grammar, lexer: &Resolved, diagnostics: &mut Diagnostics) {
    if lexer.modes.len() == 1 || grammar.starts.is_empty() {
        return;
    }
    let machine = Machine::new(grammar, lexer);
    let Some(arrivals) = Walk::new(grammar, &machine).run() else { return };
    let mut told = IndexSet::new();
    for (item, arrival) in arrivals {
        let Some(Symbol::Token(token)) = grammar.items[item].next else { continue };
        // A rule that serves several modes may hold tokens for only some. But nothing shows where an alias is a rule.
        let is_alias = grammar.tokens[token].alias.is_some() && !grammar.tokens[token].has_payload;
        let mut failures = arrival.failures.iter().filter(|state| !arrival.passes || is_alias && state.is_certain);
        if let Some(state) = failures.find(|state| told.insert((token, state.mode))) {
            diagnostics.push(warning(grammar, lexer, item, token, state.mode));
        }
    }
}

fn warning(grammar: &Grammar, lexer: &Resolved, item: ItemId, token: TokenId, mode: ModeId) -> Diagnostic {
    let (declared, shown, name) = (&grammar.tokens[token], grammar.quote_token(token), &lexer.modes[mode].name);
    let span = grammar.productions[grammar.items[item].production].span;
    let warning = Diagnostic::warning(span, format!("{shown} is needed in the mode `{name}`, where no rule yields it"))
        .label(format!("in `{}`", grammar.show_item(item)));
    let Some(rule) = lexer.rules.iter().find(|rule| rule.outcome == LexOutcome::Token(token)) else {
        return warning.help(format!("add `mode {name} {{ r\"…\" => {}; }}` to `%lexer`", declared.name));
    };
    let alias = declared.alias.as_ref().filter(|_| !declared.has_payload).map(|alias| format!("{alias:?}"));
    let action = if declared.has_payload { " { … }" } else { "" };
    let line = format!("{} => {}{action};", alias.as_ref().unwrap_or(&rule.written), declared.name);
    let (why, addition) = match mode {
        // A written rule ends the alias's own, so it must serve both modes.
        _ if rule.is_alias => {
            ("its alias is a rule of the mode `initial` alone", format!("mode initial, {name} {{ {line} }}"))
        }
        ModeId::INITIAL if alias.is_some() => ("this rule yields it, so its alias is no rule", line),
        ModeId::INITIAL => ("this rule is for another mode", line),
        _ => ("this rule is for another mode", format!("mode {name} {{ {line} }}")),
    };
    warning.related(rule.span, why).help(format!("add `{addition}` to `%lexer`"))
}

/// How the walk has come to an item that stands before a token.
#[derive(Default)]
struct Arrival {
    /// Whether the token can come in some state.
    passes: bool,
    failures: SortedSet<State>,
}

/// The lexer can be in the state `now` at `item`, where it was in the state `entry` at the start of the production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Fact {
    item: ItemId,
    entry: State,
    now: State,
}

/// A nonterminal that is entered in some state.
#[derive(Default)]
struct Call {
    callers: Vec<Fact>,
    exits: SortedSet<State>,
}

struct Walk<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    pending: Vec<Fact>,
    calls: IndexMap<(NonterminalId, State), Call>,
    after: IndexMap<(State, TokenId), Option<Vec<State>>>,
    arrivals: IndexMap<ItemId, Arrival>,
    steps: usize,
}

impl<'a> Walk<'a> {
    fn new(grammar: &'a Grammar, machine: &'a Machine) -> Self {
        let now = State::START;
        let starts = grammar.starts.iter().map(|start| grammar.first_items[start.production]);
        let pending = starts.map(|item| Fact { item, entry: now, now }).collect_vec();
        Self {
            grammar,
            machine,
            pending,
            calls: IndexMap::new(),
            after: IndexMap::new(),
            arrivals: IndexMap::new(),
            steps: 0,
        }
    }

    fn run(mut self) -> Option<Vec<(ItemId, Arrival)>> {
        let mut known = IndexSet::new();
        while let Some(fact) = self.pending.pop() {
            self.steps += 1;
            if self.steps + self.pending.len() > MAX_STEPS {
                return None;
            }
            match self.grammar.items[fact.item].next {
                _ if !known.insert(fact) => {}
                Some(Symbol::Token(token)) => self.read(fact, token),
                Some(Symbol::Nonterminal(callee)) => self.enter(fact, callee),
                None => self.leave(fact),
            }
        }
        Some(self.arrivals.into_sorted())
    }

    fn read(&mut self, fact: Fact, token: TokenId) {
        let arrival = self.arrivals.entry(fact.item).or_default();
        match self
            .after
            .entry((fact.now, token))
            .or_insert_with(|| self.machine.after(fact.now, token, &mut self.steps))
        {
            Some(states) => {
                arrival.passes = true;
                self.pending.extend(states.iter().map(|&now| fact.advanced(now)));
            }
            None => _ = arrival.failures.insert(fact.now),
        }
    }

    fn enter(&mut self, fact: Fact, callee: NonterminalId) {
        let (call, now) = (self.calls.entry((callee, fact.now)).or_default(), fact.now);
        if call.callers.is_empty() {
            let items = self.grammar.rules[callee].iter().map(|&production| self.grammar.first_items[production]);
            self.pending.extend(items.map(|item| Fact { item, entry: now, now }));
        }
        call.callers.push(fact);
        self.pending.extend(call.exits.iter().map(|&exit| fact.advanced(exit)));
    }

    fn leave(&mut self, fact: Fact) {
        let lhs = self.grammar.productions[self.grammar.items[fact.item].production].lhs;
        let call = self.calls.entry((lhs, fact.entry)).or_default();
        if call.exits.insert(fact.now) {
            self.pending.extend(call.callers.iter().map(|caller| caller.advanced(fact.now)));
        }
    }
}

impl Fact {
    fn advanced(self, now: State) -> Self {
        Self { item: self.item.advanced(), now, ..self }
    }
}
