//! What is wrong with a lexer as a whole: tokens that never come, modes never entered, a DFA past its limits.

use super::modes::ModeId;
use super::nfa::{Nfa, NfaNode, NfaNodeId};
use super::rules::{LexOutcome, LexRule, LexRuleId, Resolved};
use super::subsets::Overflow;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Span};
use crate::grammar::{Grammar, Id, IdVec, Symbol, TokenId};
use crate::syntax::lexer_section::Switch;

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

/// Points at the rule that has the most nodes in the last states made, where the limit is one on the DFA.
pub(super) fn too_large(
    rules: &IdVec<LexRuleId, LexRule>,
    nfa: &Nfa,
    overflow: &Overflow,
    section: Span,
) -> Diagnostic {
    const SAMPLE: usize = 100;
    // Each rule's nodes follow its accepting one.
    let firsts = nfa.nodes.ids().filter(|&node| matches!(nfa.nodes[node], NfaNode::Accept(_))).collect_vec();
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
