//! The automaton as item sets, in text or DOT.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{dot, token_list, visible};
use crate::explain::{self, StateListing};
use crate::grammar::{Grammar, Id, Symbol};
use crate::lr::{self, Automaton, StateId};

/// Lookaheads are aligned after items up to this wide.
const WIDEST_ITEM: usize = 60;

pub(crate) struct ItemSets<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    listing: StateListing<'a>,
    kernels_only: bool,
}

impl<'a> ItemSets<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, kernels_only: bool) -> Self {
        Self { grammar, automaton, listing: StateListing::new(grammar, automaton), kernels_only }
    }

    pub fn write_text(&self, out: &mut dyn Write, states: &[StateId]) -> io::Result<()> {
        writeln!(out, "{}, {}\n", self.automaton.method.title(), explain::count(self.automaton.states.len(), "state"))?;
        for &id in states {
            writeln!(out, "State {}\n", id.index())?;
            self.items(id).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            writeln!(out)?;
            self.listing
                .moves(id)
                .trim_matches('\n')
                .lines()
                .try_for_each(|line| writeln!(out, "{}", visible(line)))?;
            writeln!(out)?;
        }
        Ok(())
    }

    pub fn write_dot(&self, out: &mut dyn Write, states: &[StateId]) -> io::Result<()> {
        writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace];")?;
        for &id in states {
            let state = &self.automaton.states[id];
            let conflicts = self.conflicts(id);
            let color = if conflicts.is_empty() { "" } else { ", color=red, penwidth=2" };
            let border = if state.accepts { ", peripheries=2" } else { "" };
            let lines = [format!("state {}", id.index())].into_iter().chain(self.items(id)).chain(conflicts);
            writeln!(out, "  {} [label={}{color}{border}];", id.index(), dot::quote_lines(lines))?;
            for (symbol, target) in state.transitions() {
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
            match self.listing.lookaheads.as_ref().map(|all| all.of(id, items[at])).filter(|tokens| !tokens.is_empty())
            {
                Some(tokens) => {
                    let padding = " ".repeat(width.saturating_sub(text.width()));
                    format!("{mark} {text}{padding}   [{}]", visible(&token_list(self.grammar, tokens.iter())))
                }
                None => format!("{mark} {text}"),
            }
        };
        shown.iter().enumerate().map(line).collect()
    }

    fn conflicts(&self, id: StateId) -> Vec<String> {
        let conflicts = self.automaton.conflicts_in(id);
        conflicts.iter().map(|conflict| self.listing.conflict(conflict)).collect()
    }
}
