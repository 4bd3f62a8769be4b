//! Lexer rules to a minimal DFA: expressions, an NFA, the subset construction, and minimisation.

mod actions;
mod alphabet;
mod checks;
pub mod dfa;
mod expr;
mod flags;
mod hiding;
mod keyword_table;
mod keywords;
pub mod limits;
pub mod minimize;
mod mode_flow;
mod mode_machine;
mod modes;
mod nfa;
mod pattern;
mod ranking;
mod references;
mod refusals;
mod regex;
mod rules;
mod slips;
mod subsets;
mod tables;
#[cfg(feature = "cli")]
pub mod view;

pub use alphabet::Neighbour;
pub use dfa::{DEAD, DfaState};
pub use keyword_table::Keywords;
pub use modes::{LexMode, ModeId};
pub use rules::{LexOutcome, LexRule, LexRuleId};
pub use tables::LexTables;

use crate::collections::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, IdVec};
use crate::syntax::lexer_section::{LexerSection, Ranking};
use dfa::Dfa;
use minimize::minimize;
use nfa::{Nfa, NfaNodeId};
use rules::{Resolved, RuleShape};
use subsets::{Overflow, Subsets};

pub struct Lexer {
    pub modes: IdVec<ModeId, LexMode>,
    pub rules: IdVec<LexRuleId, LexRule>,
    pub nfa: Nfa,
    /// The DFA of all rules, as the subset construction gives it.
    pub full: Subsets,
    /// The minimal DFA of the rules that are in no table of keywords. This is the one that runs.
    pub tables: LexTables,
    pub keywords: IdVec<ModeId, Option<Keywords>>,
}

/// A result does not mean that there is no error.
pub fn build(grammar: &Grammar, section: &LexerSection, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let resolved = rules::resolve(grammar, section, diagnostics)?;
    if resolved.knows_tokens {
        checks::missing_tokens(grammar, &resolved, diagnostics);
        checks::idle_modes(&resolved, diagnostics);
    }
    if !diagnostics.has_errors() {
        mode_flow::check(grammar, &resolved, diagnostics);
    }
    let shapes = resolved.shapes.as_ref()?;
    let keyword = section.keyword();
    let nfa = Nfa::new(&resolved.exprs, shapes).map_err(|limit| diagnostics.push(limit.diagnostic(keyword))).ok()?;
    let built = determinize(&resolved, &nfa, |_| true, &[]).and_then(|full| {
        diagnostics.extend(match &section.ranking {
            None => hiding::check(&resolved.rules, &nfa, &full),
            Some(Ranking { ranks, .. }) => match ranking::ties(&resolved.rules, ranks, &nfa, &full) {
                ties if ties.is_empty() => hiding::check_ranked(&resolved.rules, ranks, &nfa, &full),
                ties => ties,
            },
        });
        Ok((without_keywords(&resolved, shapes, &nfa, &full.dfa)?, full))
    });
    match built {
        Ok(((tables, keywords), full)) => {
            Some(Lexer { modes: resolved.modes, rules: resolved.rules, nfa, full, tables, keywords })
        }
        Err(overflow) => {
            diagnostics.push(checks::too_large(&resolved.rules, &nfa, &overflow, keyword));
            None
        }
    }
}

/// The DFA that runs, and the tables of the keywords that it leaves out.
///
/// A keyword can leave only if the other rules match its text too, which the `general` DFA of those rules tells.
fn without_keywords(
    resolved: &Resolved,
    shapes: &IdVec<LexRuleId, RuleShape>,
    nfa: &Nfa,
    full: &Dfa,
) -> Result<(LexTables, IdVec<ModeId, Option<Keywords>>), Overflow> {
    let candidates = keywords::candidates(&resolved.exprs, shapes);
    let general = determinize(resolved, nfa, |rule| candidates[rule].is_empty(), &[])?;
    let chosen = keywords::choose(resolved, &candidates, full, &general.dfa);
    let dfa = minimize(&determinize(resolved, nfa, |rule| !chosen.rules[rule], &nfa.part_starts)?.dfa);
    let keywords = chosen.tables(&dfa);
    Ok((LexTables::new(dfa, &resolved.exprs, shapes, resolved.modes.len()), keywords))
}

/// The DFA of the `wanted` rules, with an entry for each mode and then for each of `parts`.
fn determinize(
    resolved: &Resolved,
    nfa: &Nfa,
    wanted: impl Fn(LexRuleId) -> bool,
    parts: &[NfaNodeId],
) -> Result<Subsets, Overflow> {
    let entry = |mode| {
        let rules = resolved.rules.entries().filter(|&(id, rule)| wanted(id) && rule.applies_in(mode));
        rules.map(|(id, _)| nfa.rule_starts[id]).collect_vec()
    };
    let entries = resolved.modes.iter().map(entry).chain(parts.iter().map(|&part| vec![part])).collect_vec();
    subsets::determinize(nfa, &entries)
}
