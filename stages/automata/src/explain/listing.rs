//! The `.automaton` and `.conflicts` files.

use std::fmt::Write;

use super::explanation::{are_all, explanations};
use super::inquiry::Inquiry;
use super::pairs::Pair;
use super::policy::Policy;
use super::wording::{count, enumerate};
use crate::collections::CollectVec;
use crate::diagnostic::{Severity, Sources};
use crate::grammar::{Associativity, Grammar, ProductionId, Symbol, TokenId};
use crate::lr::{Automaton, Conflict, ItemLookaheads, Method, ParserAction, Reason, Settled, StateId};

/// No more conflicts are listed once the text is longer than this.
const MAX_LISTING_BYTES: usize = 4 << 20;
/// How many of a conflict's states its report names.
const STATES_NAMED: usize = 12;

/// Appends a line. Writing to a `String` cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)*) => { _ = writeln!($text, $($format)*) };
}

/// `calc.mly: IELR(1), 7 productions, 16 states, no conflicts`.
pub fn sizes(sources: &Sources, inquiry: Inquiry) -> String {
    let productions = count(inquiry.grammar.user_productions().len(), "production");
    let (states, conflicts) = (count(inquiry.automaton.states.len(), "state"), Policy::of(inquiry).totals());
    format!(
        "{}: {}, {productions}, {states}, {conflicts}",
        sources.grammar().file_name(),
        inquiry.automaton.method.title()
    )
}

/// The text of the `.conflicts` file, which is the same from whatever folder Dahu runs.
pub fn conflicts_listing(sources: &Sources, inquiry: Inquiry) -> String {
    conflict_reports(&sources.without_folders(), inquiry)
}

/// The sizes, then a report for each pair of items, until the text is past its limit.
pub fn conflict_reports(sources: &Sources, inquiry: Inquiry) -> String {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    let mut text = sizes(sources, inquiry) + "\n";
    let explanations = explanations(inquiry);
    let mut listed = 0;
    for explanation in &explanations {
        if text.len() > MAX_LISTING_BYTES {
            break;
        }
        listed += 1;
        let severity = if policy.objects_to(explanation.pair.kind) { policy.severity() } else { Severity::Warning };
        let mut report = explanation.diagnostic(grammar, severity);
        report.notes.insert(0, states_note(&explanation.pair));
        put!(text, "\n{}", report.render(sources, false));
    }
    if listed < explanations.len() || !are_all(&explanations, grammar, inquiry.automaton) {
        put!(text, "\nThere are more conflicts than can be listed. Cure these first.");
    }
    text
}

fn states_note(pair: &Pair) -> String {
    let states = pair.states();
    let mut names = states.iter().take(STATES_NAMED).map(|state| state.0.to_string()).collect_vec();
    names.extend((states.len() > STATES_NAMED).then(|| format!("{} more", states.len() - STATES_NAMED)));
    format!("in state{} {}", if states.len() == 1 { "" } else { "s" }, enumerate(&names))
}

/// The text of the `.automaton` file: the sizes, the productions, then each state.
pub fn automaton_listing(sources: &Sources, inquiry: Inquiry) -> String {
    let Inquiry { grammar, automaton, .. } = inquiry;
    let mut text = sizes(sources, inquiry) + "\n\nProductions\n\n";
    for id in grammar.user_productions() {
        let line = sources.line(grammar.productions[id].span);
        put!(text, "  {}  (line {line})", grammar.show_production(id));
    }
    let listing = StateListing::new(grammar, automaton);
    automaton.states.ids().for_each(|state| put!(text, "\n{}", listing.state(state).trim_end()));
    text
}

/// The states of an automaton as text, one at a time.
pub struct StateListing<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// `None` for the methods whose items have no lookaheads of their own.
    pub lookaheads: Option<ItemLookaheads<'a>>,
    token_names: Vec<String>,
}

impl<'a> StateListing<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let has_lookaheads = !matches!(automaton.method, Method::Lr0 | Method::Slr);
        let lookaheads = has_lookaheads.then(|| ItemLookaheads::new(grammar, automaton));
        let token_names = grammar.tokens.ids().map(|token| grammar.show_token(token)).collect_vec();
        Self { grammar, automaton, lookaheads, token_names }
    }

    /// Its items, its actions, and what became of each of its conflicts.
    pub fn state(&self, id: StateId) -> String {
        let mut text = format!("State {}\n\n", id.0);
        self.items(id, &mut text);
        text + "\n" + &self.moves(id)
    }

    /// All of that but the items.
    pub fn moves(&self, id: StateId) -> String {
        let mut text = String::new();
        self.actions(id, &mut text);
        let remaining = self.automaton.conflicts_in(id).iter().map(|conflict| self.conflict(conflict));
        let settled = self.automaton.settled_in(id).iter().map(|settled| self.settled(settled));
        for (at, note) in settled.chain(remaining).enumerate() {
            put!(text, "{}  {note}", if at == 0 { "\n" } else { "" });
        }
        text
    }

    fn tokens(&self, tokens: impl IntoIterator<Item = TokenId>) -> String {
        tokens.into_iter().map(|token| self.token_names[token.0 as usize].as_str()).collect_vec().join(" ")
    }

    /// The kernel, and the empty productions that the state reduces.
    fn items(&self, id: StateId, text: &mut String) {
        let (grammar, state) = (self.grammar, &self.automaton.states[id]);
        let empty =
            state.reductions.iter().map(|reduction| reduction.0).filter(|&id| grammar.productions[id].rhs.is_empty());
        for item in state.kernel.iter().copied().chain(empty.map(|production| grammar.first_items[production])) {
            let lookaheads = self.lookaheads.as_ref().filter(|_| !grammar.is_added(grammar.items[item].production));
            let tokens = lookaheads.map(|lookaheads| format!("  [{}]", self.tokens(lookaheads.of(id, item).iter())));
            put!(text, "  {}{}", grammar.show_item(item), tokens.unwrap_or_default());
        }
    }

    fn actions(&self, id: StateId, text: &mut String) {
        let (grammar, state) = (self.grammar, &self.automaton.states[id]);
        if state.accepts {
            put!(text, "  on $: accept");
        }
        for &(token, target) in
            state.shifts.iter().filter(|shift| state.action(shift.0) == ParserAction::Shift(shift.1))
        {
            put!(text, "  on {}: shift to state {}", self.tokens([token]), target.0);
        }
        for &(production, ref lookaheads) in &state.reductions {
            let tokens =
                self.tokens(lookaheads.iter().filter(|&token| state.action(token) == ParserAction::Reduce(production)));
            if !tokens.is_empty() {
                put!(text, "  on {tokens}: reduce {}", grammar.show_production(production));
            }
        }
        if !state.errors.is_empty() {
            put!(text, "  on {}: error", self.tokens(state.errors.iter().copied()));
        }
        for &(nonterminal, target) in &state.gotos {
            put!(text, "  after {}: go to state {}", grammar.name(Symbol::Nonterminal(nonterminal)), target.0);
        }
    }

    pub fn settled(&self, settled: &Settled) -> String {
        let token = self.tokens([settled.token]);
        let same_level = |associativity: Associativity| format!("they share a {} level", associativity.directive());
        let (outcome, reason) = match settled.reason {
            Reason::TokenIsHigher => ("shift", format!("{token} binds tighter")),
            Reason::ProductionIsHigher => ("reduce", "the production binds tighter".into()),
            Reason::Left => ("reduce", same_level(Associativity::Left)),
            Reason::Right => ("shift", same_level(Associativity::Right)),
            Reason::Nonassoc => ("error", same_level(Associativity::Nonassoc)),
        };
        format!("settled: {token} against {}: {outcome}, as {reason}", self.grammar.show_production(settled.production))
    }

    pub fn conflict(&self, conflict: &Conflict) -> String {
        let reduce = |&production: &ProductionId| format!("reduce {}", self.grammar.show_production(production));
        let accepts = conflict.token == TokenId::END && self.automaton.states[conflict.state].accepts;
        let shift = conflict.shift.then(|| if accepts { "accept" } else { "shift" }.to_string());
        let choices = shift.into_iter().chain(conflict.reductions.iter().map(reduce)).collect_vec();
        format!(
            "conflict on {}: {}, rather than {}",
            self.tokens([conflict.token]),
            choices[0],
            choices[1..].join(", or ")
        )
    }
}
