//! Which instances take part in some sentence, and warnings for the rules and tokens that take part in none.
//!
//! Inlining changes neither what a symbol derives nor what it is reached from, so this is worked out before it.

use super::expand::{Branch, Expansion, InstanceId, Value};
use super::rules::{ResolvedRule, RuleKind};
use super::tokens::TokenTable;
use crate::collections::IndexSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::{IdVec, TokenId};
use crate::syntax::lexer_section::{LexerSection, Yield};
use crate::syntax::{Ast, Faults};

pub(super) struct Usefulness {
    /// Whether it derives some string of tokens.
    productive: IdVec<InstanceId, bool>,
    /// Whether a start symbol leads to it at all.
    pub reachable: IdVec<InstanceId, bool>,
    /// Whether a start symbol leads to it through productive branches.
    pub useful: IdVec<InstanceId, bool>,
}

impl Usefulness {
    pub fn of(expansion: &Expansion) -> Self {
        let productive = productive(expansion);
        let useful = reach(expansion, |branch| branch.is_productive(&productive));
        Self { productive, reachable: reach(expansion, |_| true), useful }
    }

    pub fn keeps(&self, branch: &Branch) -> bool {
        branch.is_productive(&self.productive)
    }

    pub fn report(
        &self,
        ast: &Ast,
        expansion: &Expansion,
        tokens: &TokenTable,
        lexer: Option<&LexerSection>,
        faults: &mut Faults,
    ) {
        let mut best = IdVec::filled(expansion.rules.len(), Standing::Unreachable);
        for (id, instance) in expansion.instances.entries() {
            best[instance.rule] = self.standing(id).max(best[instance.rule]);
        }
        for &start in expansion.starts.iter().filter(|&&start| !self.productive[start]) {
            let ResolvedRule { name, span, .. } = expansion.rule(start);
            let error = Diagnostic::error(*span, format!("the start symbol `{name}` derives no sentence"));
            faults.push(match ast.has_disabled_parts && expansion.instances[start].branches.is_empty() {
                true => error.label("none of its alternatives is enabled").help("put the `#[cfg]` on the rule"),
                false => error.label("every alternative needs a rule that never ends").help(BASE_CASE),
            });
            best[expansion.instances[start].rule] = Standing::Useful;
        }
        // What is unused beside an error, or under some features, need be no slip.
        let is_partial = faults.has_errors() || ast.has_disabled_parts;
        for (id, rule) in expansion.rules.entries().filter(|(_, rule)| rule.kind == RuleKind::Named) {
            faults.extend(useless_rule(rule, best[id]).filter(|_| !is_partial || best[id] == Standing::Unproductive));
        }
        if !is_partial && !expansion.starts.is_empty() && !ast.conventions.tokens.may_be_unused {
            self.report_tokens(expansion, tokens, lexer, faults);
        }
    }

    fn standing(&self, id: InstanceId) -> Standing {
        match (self.reachable[id], self.productive[id], self.useful[id]) {
            (false, ..) => Standing::Unreachable,
            (_, false, _) => Standing::Unproductive,
            (_, _, false) => Standing::Stranded,
            _ => Standing::Useful,
        }
    }

    /// As in Bison, a `%prec` uses its token and a useless production does not. So does a written rule of the lexer, since
    /// a filter may take what it yields.
    fn report_tokens(
        &self,
        expansion: &Expansion,
        tokens: &TokenTable,
        lexer: Option<&LexerSection>,
        faults: &mut Faults,
    ) {
        let mut used = yielded(lexer, tokens);
        let instances = expansion.instances.entries().filter(|&(id, _)| self.useful[id]);
        for branch in instances.flat_map(|(_, instance)| &instance.branches).filter(|branch| self.keeps(branch)) {
            for symbol in &branch.symbols {
                if let Value::Token(token) = *symbol {
                    used[token] = true;
                }
            }
            if let Some(token) = branch.prec.and_then(|prec| prec.token) {
                used[token] = true;
            }
        }
        for (id, token) in tokens.tokens.entries().skip(2).filter(|&(id, _)| !used[id]) {
            if let Some(&span) = tokens.declared.get(&id) {
                let warning = Diagnostic::warning(span, format!("the token `{}` is unused", token.name));
                faults.push(warning.help("use it in a rule, or remove its declaration"));
            }
        }
    }
}

/// Whether a written rule of the lexer names each token, as its result or in the action that chooses one.
fn yielded(lexer: Option<&LexerSection>, tokens: &TokenTable) -> IdVec<TokenId, bool> {
    let (mut named, mut chosen) = (IndexSet::new(), IndexSet::new());
    for rule in lexer.iter().flat_map(|section| &section.rules) {
        match &rule.yields {
            Yield::Token(name) => named.extend(tokens.find(name)),
            Yield::Computed { candidates } => chosen.extend(candidates),
            Yield::Skip | Yield::More => {}
        }
    }
    tokens.tokens.entries().map(|(id, token)| named.contains(&id) || chosen.contains(&token.name)).collect()
}

const BASE_CASE: &str = "give the recursion an alternative that ends it";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Unreachable,
    /// Only used beside something unproductive.
    Stranded,
    Unproductive,
    Useful,
}

fn useless_rule(rule: &ResolvedRule, standing: Standing) -> Option<Diagnostic> {
    let (what, label, remedy) = match standing {
        Standing::Useful => return None,
        Standing::Unreachable => ("unreachable", "no start symbol leads here", "use it in another rule, or remove it"),
        Standing::Stranded => ("unreachable", "only used beside an unproductive rule", "mend that rule first"),
        Standing::Unproductive if rule.alternatives.is_empty() => {
            ("unproductive", "it has no alternative", "write one")
        }
        Standing::Unproductive => ("unproductive", "it derives no string of tokens", BASE_CASE),
    };
    let message = format!("the rule `{}` is {what}, and is removed as useless", rule.name);
    Some(Diagnostic::warning(rule.span, message).label(label).help(remedy))
}

/// Each branch counts the instances that it still waits for, which makes this linear.
fn productive(expansion: &Expansion) -> IdVec<InstanceId, bool> {
    let mut waiting = Vec::new();
    let mut uses = IdVec::filled(expansion.instances.len(), Vec::new());
    let mut found = Vec::new();
    for (owner, instance) in expansion.instances.entries() {
        for branch in instance.branches.iter().filter(|branch| !branch.is_excluded) {
            let count = branch.instances().inspect(|&id| uses[id].push(waiting.len())).count();
            waiting.push((owner, count));
            found.extend((count == 0).then_some(owner));
        }
    }
    let mut productive = IdVec::filled(expansion.instances.len(), false);
    while let Some(id) = found.pop() {
        if !std::mem::replace(&mut productive[id], true) {
            for &branch in &uses[id] {
                let (owner, count) = &mut waiting[branch];
                *count -= 1;
                found.extend((*count == 0).then_some(*owner));
            }
        }
    }
    productive
}

fn reach(expansion: &Expansion, follows: impl Fn(&Branch) -> bool) -> IdVec<InstanceId, bool> {
    let mut reached = IdVec::filled(expansion.instances.len(), false);
    let mut found = expansion.starts.clone();
    while let Some(id) = found.pop() {
        if !std::mem::replace(&mut reached[id], true) {
            let branches = expansion.instances[id].branches.iter().filter(|branch| follows(branch));
            found.extend(branches.flat_map(Branch::instances));
        }
    }
    reached
}
