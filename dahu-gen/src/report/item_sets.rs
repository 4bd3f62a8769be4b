//! The automaton as item sets, in text or DOT.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{dot, lr_table, token_list, visible};
use crate::grammar::{Grammar, Id, Symbol};
use crate::lr::{self, Automaton, Conflict, ItemLookaheads, Method, Reason, Settled, State, StateId};

/// Lookaheads are aligned after items up to this wide.
const WIDEST_ITEM: usize = 60;

pub(crate) struct ItemSets<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// `None` for the methods whose items have none.
    lookaheads: Option<ItemLookaheads<'a>>,
    kernels_only: bool,
}

impl<'a> ItemSets<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, kernels_only: bool) -> Self {
        let has_lookaheads = !matches!(automaton.method, Method::Lr0 | Method::Slr);
        let lookaheads = has_lookaheads.then(|| ItemLookaheads::new(grammar, automaton));
        Self { grammar, automaton, lookaheads, kernels_only }
    }

    pub fn write_text(&self, out: &mut dyn Write, states: &[StateId]) -> io::Result<()> {
        for &id in states {
            writeln!(out, "state {}", id.index())?;
            self.items(id).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            writeln!(out)?;
            let shifts = transitions(&self.automaton.states[id]).map(|(symbol, target)| {
                let verb = if matches!(symbol, Symbol::Token(_)) { "shift to" } else { "go to" };
                format!("on {}: {verb} {}", self.grammar.show_symbol(symbol), target.index())
            });
            let settled = self.settled(id).iter().map(|settled| self.show_settled(settled));
            let mut lines = shifts.chain(self.endings(id)).chain(settled).chain(self.conflicts(id));
            lines.try_for_each(|line| writeln!(out, "  {}", visible(&line)))?;
            writeln!(out)?;
        }
        writeln!(out, "{}", lr_table::summary(self.automaton))
    }

    pub fn write_dot(&self, out: &mut dyn Write, states: &[StateId]) -> io::Result<()> {
        writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace];")?;
        for &id in states {
            let state = &self.automaton.states[id];
            let conflicts: Vec<String> = self.conflicts(id).collect();
            let color = if conflicts.is_empty() { "" } else { ", color=red, penwidth=2" };
            let border = if state.accepts { ", peripheries=2" } else { "" };
            let lines = [format!("state {}", id.index())].into_iter().chain(self.items(id)).chain(conflicts);
            writeln!(out, "  {} [label={}{color}{border}];", id.index(), dot::quote_lines(lines))?;
            for (symbol, target) in transitions(state) {
                let label = dot::quote(&self.grammar.show_symbol(symbol));
                let style = if matches!(symbol, Symbol::Token(_)) { "" } else { ", style=dashed" };
                writeln!(out, "  {} -> {} [label={label}{style}];", id.index(), target.index())?;
            }
        }
        writeln!(out, "}}")
    }

    /// A line for each item. Those that the closure adds are marked with `+`.
    fn items(&self, id: StateId) -> Vec<String> {
        let kernel = &self.automaton.states[id].kernel;
        let items = if self.kernels_only { kernel.clone() } else { lr::closure(self.grammar, kernel) };
        let shown: Vec<String> = items.iter().map(|&item| visible(&self.grammar.show_item(item)).into()).collect();
        let width = shown.iter().map(|text| text.width()).filter(|&width| width <= WIDEST_ITEM).max().unwrap_or(0);
        let line = |(at, text): (usize, &String)| {
            let mark = if at < kernel.len() { ' ' } else { '+' };
            match self.lookaheads.as_ref().map(|all| all.of(id, items[at])).filter(|tokens| !tokens.is_empty()) {
                Some(tokens) => {
                    let padding = " ".repeat(width.saturating_sub(text.width()));
                    format!("{mark} {text}{padding}   [{}]", visible(&token_list(self.grammar, tokens.iter())))
                }
                None => format!("{mark} {text}"),
            }
        };
        shown.iter().enumerate().map(line).collect()
    }

    /// The reductions, and accepting.
    fn endings(&self, id: StateId) -> impl Iterator<Item = String> {
        let state = &self.automaton.states[id];
        let reductions = state.reductions.iter().filter(|(_, tokens)| !tokens.view().is_empty());
        let reductions = reductions.map(|(production, tokens)| {
            let tokens = match self.automaton.method {
                Method::Lr0 if self.grammar.user_tokens().all(|token| tokens.contains(token)) => "any token".into(),
                _ => token_list(self.grammar, tokens.iter()),
            };
            format!("on {tokens}: reduce {}", self.grammar.show_production(*production))
        });
        reductions.chain(state.accepts.then(|| "on $: accept".into()))
    }

    fn settled(&self, id: StateId) -> &[Settled] {
        of_state(&self.automaton.settled, id, |settled| settled.state)
    }

    fn show_settled(&self, settled: &Settled) -> String {
        let production = self.grammar.show_production(settled.production);
        format!(
            "settled on {} against {production}: {}",
            self.grammar.show_token(settled.token),
            verdict(settled.reason)
        )
    }

    fn conflicts(&self, id: StateId) -> impl Iterator<Item = String> {
        of_state(&self.automaton.conflicts, id, |conflict| conflict.state).iter().map(|conflict: &Conflict| {
            let reductions =
                conflict.reductions.iter().map(|&id| format!("reduce {}", self.grammar.show_production(id)));
            let choices: Vec<String> = conflict.shift.then(|| "shift".into()).into_iter().chain(reductions).collect();
            format!("! conflict on {}: {}", self.grammar.show_token(conflict.token), choices.join(", or "))
        })
    }
}

/// The gotos and then the shifts.
pub(super) fn transitions(state: &State) -> impl Iterator<Item = (Symbol, StateId)> {
    let gotos = state.gotos.iter().map(|&(nonterminal, target)| (Symbol::Nonterminal(nonterminal), target));
    gotos.chain(state.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target)))
}

/// What precedence chose, and why.
pub(super) fn verdict(reason: Reason) -> &'static str {
    match reason {
        Reason::TokenIsHigher => "shift, since the token binds tighter",
        Reason::ProductionIsHigher => "reduce, since the production binds tighter",
        Reason::Left => "reduce, by %left",
        Reason::Right => "shift, by %right",
        Reason::Nonassoc => "an error, by %nonassoc",
    }
}

/// The part of a list, sorted by state, that is about one state.
pub(super) fn of_state<T>(list: &[T], id: StateId, state: impl Fn(&T) -> StateId) -> &[T] {
    &list[list.partition_point(|entry| state(entry) < id)..list.partition_point(|entry| state(entry) <= id)]
}
