//! What each token can do to the stack of modes.
//!
//! A state keeps the top two modes. Below those, a `pop` may lead to any mode that could have pushed, so no mode that
//! can occur is missed.

use super::modes::ModeId;
use super::rules::{LexOutcome, LexRule, Resolved};
use crate::collections::{CollectVec, IndexMap, IndexSet, Order, SortedSet};
use crate::grammar::{Grammar, IdVec, Symbol, TokenId};
use crate::syntax::lexer_section::Switch;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct State {
    pub mode: ModeId,
    /// The nearest mode below it on the stack that is another, where that is known.
    outer: Option<ModeId>,
    /// Whether each token on the way here left only one mode possible.
    pub is_certain: bool,
}

impl State {
    pub const START: Self = Self { mode: ModeId::INITIAL, outer: None, is_certain: true };
}

/// What the rules of one mode do to the stack of modes.
#[derive(Clone, Default)]
struct Moves {
    /// For each token that a rule names.
    named: IndexMap<TokenId, Vec<Option<Switch<ModeId>>>>,
    /// Those of the rules whose action may give any token.
    computed: Vec<Option<Switch<ModeId>>>,
    /// Those that the parser does not see: of skipped text, and of tokens that a filter must take.
    silent: Vec<Switch<ModeId>>,
    pushes_itself: bool,
    /// The modes that can lie under it.
    outers: SortedSet<ModeId>,
}

/// The lexer, with its patterns left out.
pub(super) struct Machine {
    modes: IdVec<ModeId, Moves>,
    /// The tokens that come in any mode, and those that come in none, which have an error already.
    is_exempt: IdVec<TokenId, bool>,
}

impl Machine {
    pub fn new(grammar: &Grammar, lexer: &Resolved) -> Self {
        let mut is_used = IdVec::filled(grammar.tokens.len(), false);
        for item in grammar.items.iter() {
            if let Some(Symbol::Token(token)) = item.next {
                is_used[token] = true;
            }
        }
        let computes = lexer.rules.iter().any(|rule| rule.outcome == LexOutcome::Computed);
        let mut machine = Self {
            modes: IdVec::filled(lexer.modes.len(), Moves::default()),
            is_exempt: IdVec::filled(grammar.tokens.len(), !computes),
        };
        let mut begins = IdVec::filled(lexer.modes.len(), Vec::new());
        for (id, mode) in lexer.modes.entries() {
            for rule in lexer.rules.iter().filter(|rule| rule.applies_in(mode)) {
                machine.add(id, rule, &is_used);
                if let Some(Switch::Begin(next)) = rule.switch {
                    begins[id].push(next);
                }
            }
        }
        machine.spread_outers(&begins);
        let anywhere = lexer.external.iter().chain(&grammar.eof).chain(&[TokenId::END, TokenId::ERROR]);
        anywhere.for_each(|&token| machine.is_exempt[token] = true);
        machine
    }

    fn add(&mut self, mode: ModeId, rule: &LexRule, is_used: &IdVec<TokenId, bool>) {
        match rule.outcome {
            LexOutcome::Token(token) if is_used[token] => {
                self.is_exempt[token] = false;
                self.modes[mode].named.entry(token).or_default().push(rule.switch);
            }
            LexOutcome::Computed => self.modes[mode].computed.push(rule.switch),
            _ => self.modes[mode].silent.extend(rule.switch),
        }
        if let Some(Switch::Push(inner)) = rule.switch {
            self.modes[inner].outers.insert(mode);
            self.modes[mode].pushes_itself |= inner == mode;
        }
    }

    /// A `begin` leaves the rest of the stack as it is.
    fn spread_outers(&mut self, begins: &IdVec<ModeId, Vec<ModeId>>) {
        let under = |(mode, moves): (ModeId, &Moves)| moves.outers.iter().map(|&outer| (mode, outer)).collect_vec();
        let mut pending = self.modes.entries().flat_map(under).collect_vec();
        while let Some((mode, outer)) = pending.pop() {
            let news = begins[mode].iter().filter(|&&next| self.modes[next].outers.insert(outer));
            pending.extend(news.map(|&next| (next, outer)));
        }
    }

    fn apply(&self, state: State, switch: Option<Switch<ModeId>>) -> Vec<State> {
        let (moves, to) = (&self.modes[state.mode], |mode, outer| State { mode, outer, ..state });
        match (switch, state.outer) {
            (Some(Switch::Push(mode)), _) if mode != state.mode => vec![to(mode, Some(state.mode))],
            (None | Some(Switch::Push(_)), _) => vec![state],
            (Some(Switch::Begin(mode)), outer) => vec![to(mode, outer.filter(|_| !moves.pushes_itself))],
            (Some(Switch::Pop), Some(outer)) => {
                moves.pushes_itself.then_some(state).into_iter().chain([to(outer, None)]).collect_vec()
            }
            (Some(Switch::Pop), None) => moves.outers.iter().map(|&outer| to(outer, None)).collect_vec(),
        }
    }

    /// The states after `token`, and after any silent matches before it. `None` where no rule yields it.
    pub fn after(&self, from: State, token: TokenId, steps: &mut usize) -> Option<Vec<State>> {
        if token == TokenId::ERROR {
            // Recovery may have dropped any tokens.
            return Some(self.modes.ids().map(|mode| State { mode, outer: None, is_certain: false }).collect_vec());
        }
        if self.is_exempt[token] {
            return Some(vec![from]);
        }
        let (mut seen, mut pending) = (IndexSet::from_iter([from]), vec![from]);
        let (mut next, mut is_yielded) = (IndexSet::new(), false);
        while let Some(state) = pending.pop() {
            let moves = &self.modes[state.mode];
            let apply = |&switch: &Option<_>| self.apply(state, switch);
            for switch in moves.named.get(&token).into_iter().flatten().chain(&moves.computed) {
                is_yielded = true;
                next.extend(apply(switch));
            }
            let silent = moves.silent.iter().flat_map(|&switch| apply(&Some(switch))).inspect(|_| *steps += 1);
            pending.extend(silent.filter(|&state| seen.insert(state)));
        }
        let mut next = next.iter().copied().collect_vec();
        next.order();
        let is_one_mode = next.first().map(|state| state.mode) == next.last().map(|state| state.mode);
        let settled = |state: State| State { is_certain: state.is_certain && is_one_mode, ..state };
        is_yielded.then(|| next.into_iter().map(settled).collect_vec())
    }
}
