//! What is wrong with a lexer as a whole: rules that never win, tokens that never come, modes never entered.

use super::modes::ModeId;
use super::nfa::{Nfa, NfaNode, NfaNodeId};
use super::rules::{LexOutcome, LexRule, LexRuleId, Resolved};
use super::subsets::{Overflow, Subsets, Walker};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Span};
use crate::grammar::{Grammar, Id, IdVec, Symbol, TokenId};
use crate::syntax::lexer_section::Switch;

/// How many of the rules that hide another are shown.
const SHOWN_WINNERS: usize = 4;

/// A token that the rules of the grammar need is an error; one that only stands declared is a warning.
pub(super) fn missing_tokens(grammar: &Grammar, lexer: &Resolved, diagnostics: &mut Diagnostics) {
    let mut comes = IdVec::filled(grammar.tokens.len(), false);
    for rule in lexer.rules.iter() {
        match rule.outcome {
            LexOutcome::Token(token) => comes[token] = true,
            LexOutcome::Computed => return,
            LexOutcome::Skip | LexOutcome::More => {}
        }
    }
    lexer.external.iter().chain(&grammar.eof).for_each(|&token| comes[token] = true);
    let mut needed = IdVec::filled(grammar.tokens.len(), grammar.starts.is_empty());
    for item in grammar.items.iter() {
        if let Some(Symbol::Token(token)) = item.next {
            needed[token] = true;
        }
    }
    for token in grammar.user_tokens().filter(|&token| !comes[token]) {
        if needed[token] || grammar.tokens[token].level.is_none() {
            diagnostics.push(missing_token(
                grammar,
                token,
                if needed[token] { Severity::Error } else { Severity::Warning },
            ));
        }
    }
}

fn missing_token(grammar: &Grammar, token: TokenId, severity: Severity) -> Diagnostic {
    let token = &grammar.tokens[token];
    let (name, action) = (&token.name, if token.has_payload { " { … }" } else { "" });
    let mut missing = Diagnostic::new(severity, token.span, format!("no lexer rule yields `{name}`"));
    if token.has_payload && token.alias.is_some() {
        missing = missing.note("an alias is no rule where the token has a payload");
    }
    missing
        .help(format!("add `r\"…\" => {name}{action};` to `%lexer`, or `external {name};` if it comes from elsewhere"))
}

pub(super) fn idle_modes(lexer: &Resolved, diagnostics: &mut Diagnostics) {
    let mut entered = vec![ModeId::INITIAL];
    for rule in lexer.rules.iter() {
        if let Some(Switch::Push(mode) | Switch::Begin(mode)) = rule.switch {
            entered.push(mode);
        }
    }
    for (id, mode) in lexer.modes.entries() {
        if !entered.iter().any(|&entered| lexer.modes[entered].takes[id]) {
            let warning = Diagnostic::warning(mode.span, format!("the mode `{}` is never entered", mode.name));
            diagnostics.push(warning.help(format!("end a rule with `, push {}`, or remove the mode", mode.name)));
        }
    }
}

/// `full` has an entry for each mode, and no other.
pub(super) fn hidden_rules(
    rules: &IdVec<LexRuleId, LexRule>,
    nfa: &Nfa,
    full: &Subsets,
    diagnostics: &mut Diagnostics,
) {
    let mut wins = vec![false; rules.len() + 1];
    for state in full.dfa.states() {
        full.dfa.verdicts(state).iter().for_each(|&verdict| wins[usize::from(verdict)] = true);
    }
    let never_wins = |rule: LexRuleId| !wins[rule.index() + 1];
    if !rules.ids().any(never_wins) {
        return;
    }
    let (mut walker, mut winners) = (Walker::new(nfa), IdVec::filled(rules.len(), Vec::new()));
    for subset in &full.subsets {
        for &after in nfa.alphabet.contexts {
            let accepted = walker.accepted(subset, after);
            for &loser in accepted.iter().filter(|&&rule| never_wins(rule)) {
                if winners[loser].len() < SHOWN_WINNERS && !winners[loser].contains(&accepted[0]) {
                    winners[loser].push(accepted[0]);
                }
            }
        }
    }
    diagnostics.extend(rules.ids().filter(|&rule| never_wins(rule)).map(|rule| hidden(rules, rule, &winners[rule])));
}

fn hidden(rules: &IdVec<LexRuleId, LexRule>, loser: LexRuleId, winners: &[LexRuleId]) -> Diagnostic {
    let LexRule { span, written, .. } = &rules[loser];
    let Some(&first) = winners.iter().min() else {
        let error = Diagnostic::error(*span, "this rule matches no text");
        return error.help("look for an empty class, or for an anchor that cannot hold where it stands");
    };
    let message = format!("the rule `{written}` can never win: `{}` hides it", rules[first].written);
    let mut error = Diagnostic::error(*span, message).note("between matches of the same length, the first rule wins");
    for &winner in winners {
        let what = if rules[winner].is_alias { "the alias of this token is a rule that" } else { "this rule" };
        error = error.related(rules[winner].span, format!("{what} comes first, and matches the same text"));
    }
    error.help(if rules[first].is_alias {
        "remove it, or write the alias out as a rule after it"
    } else {
        "move it above the rule that hides it, or remove it"
    })
}

/// Points at the rule that has the most nodes in the last states made, where the limit is one on the DFA.
pub(super) fn too_large(
    rules: &IdVec<LexRuleId, LexRule>,
    nfa: &Nfa,
    overflow: &Overflow,
    section: Span,
) -> Diagnostic {
    const SAMPLE: usize = 100;
    // Each rule's nodes follow its accepting one.
    let firsts: Vec<_> = nfa.nodes.ids().filter(|&node| matches!(nfa.nodes[node], NfaNode::Accept(_))).collect();
    let mut nodes = IdVec::<LexRuleId, _>::filled(rules.len(), Vec::new());
    for &node in overflow.subsets.iter().rev().take(SAMPLE).flat_map(|subset| &subset.nodes) {
        nodes[LexRuleId::new(firsts.partition_point(|&first| first <= NfaNodeId(node)) - 1)].push(node);
    }
    for nodes in nodes.iter_mut() {
        nodes.sort_unstable();
        nodes.dedup();
    }
    match rules.ids().max_by_key(|&rule| nodes[rule].len()) {
        Some(rule) => overflow.limit.diagnostic(rules[rule].span).label("this rule takes the largest part"),
        None => overflow.limit.diagnostic(section),
    }
}
