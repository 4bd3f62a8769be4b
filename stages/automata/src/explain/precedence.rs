//! Whether a derivation is one that the parser could build, or one that precedence rules out.

use super::derivation::{MAX_SENTENCE, ParserRun, ParserStep};
use super::places::Places;
use crate::collections::CollectVec;
use crate::grammar::{Symbol, TokenId};
use crate::lr::StateId;

/// Whether no step after `prefix` is a choice that lost to precedence. The inside of a leaf is not looked at.
pub(super) fn allows(places: &Places, start: StateId, prefix: &[Symbol], run: &ParserRun) -> bool {
    places.automaton.settled.is_empty() || replay(places, start, prefix, run).is_some()
}

/// Takes the steps on a stack of states. `None` at the first that the automaton does not have, or has ruled against.
fn replay(places: &Places, start: StateId, prefix: &[Symbol], run: &ParserRun) -> Option<()> {
    let (grammar, automaton) = (places.facts.grammar, places.automaton);
    let mut stack = vec![start];
    let top = |stack: &[StateId]| stack[stack.len() - 1];
    let push = |stack: &mut Vec<_>, symbol| automaton.states[top(stack)].successor(symbol).map(|to| stack.push(to));
    prefix.iter().try_for_each(|&symbol| push(&mut stack, symbol))?;
    let steps = spell_out(places, prefix.len(), run);
    for (&step, lookahead) in steps.iter().zip(lookaheads(places, &steps)) {
        let mut rulings = automaton.settled_in(top(&stack)).iter().filter(|ruling| ruling.token == lookahead);
        match step {
            ParserStep::Leaf(Symbol::Token(TokenId::END)) => break,
            ParserStep::Leaf(symbol)
                if places.facts.length(symbol) > 0 && rulings.any(|ruling| !ruling.reason.keeps_shift()) =>
            {
                return None;
            }
            ParserStep::Leaf(symbol) | ParserStep::Vanish(symbol) => push(&mut stack, symbol)?,
            ParserStep::Reduce(item) => {
                if rulings.any(|ruling| {
                    ruling.production == grammar.items[item].production && !ruling.reason.keeps_reduction()
                }) {
                    return None;
                }
                stack.truncate(stack.len() - grammar.dot(item) - grammar.rest(item).len());
                push(&mut stack, Symbol::Nonterminal(places.facts.lhs(item)))?;
            }
            ParserStep::Focus => {}
        }
    }
    Some(())
}

/// The run with a step for each symbol that vanishes at the start of a production.
fn spell_out(places: &Places, stacked: usize, run: &ParserRun) -> Vec<ParserStep> {
    // For each symbol on the parser's stack, the step at which it starts.
    let mut first_steps = vec![0; stacked];
    // For each step, what vanishes before it, from right to left.
    let mut before = vec![Vec::new(); run.0.len()];
    for (at, &step) in run.0.iter().enumerate() {
        match step {
            ParserStep::Leaf(_) | ParserStep::Vanish(_) => first_steps.push(at),
            ParserStep::Reduce(item) => {
                let first = first_steps.drain(first_steps.len() - places.facts.grammar.rest(item).len()..).next();
                let first = first.unwrap_or(at);
                before[first].extend(places.facts.before(item).iter().rev().map(|&symbol| ParserStep::Vanish(symbol)));
                first_steps.push(first);
            }
            ParserStep::Focus => {}
        }
    }
    before.into_iter().zip(&run.0).flat_map(|(before, &step)| before.into_iter().rev().chain([step])).collect_vec()
}

/// The next token at each step.
fn lookaheads(places: &Places, steps: &[ParserStep]) -> Vec<TokenId> {
    let mut next = TokenId::END;
    let mut lookaheads = vec![next; steps.len()];
    for (step, lookahead) in steps.iter().zip(&mut lookaheads).rev() {
        if let ParserStep::Leaf(symbol) = *step
            && places.facts.length(symbol) <= MAX_SENTENCE
        {
            let mut tokens = Vec::new();
            places.facts.spell(symbol, &mut tokens);
            next = tokens.first().copied().unwrap_or(next);
        }
        *lookahead = next;
    }
    lookaheads
}
