//! A precedence declaration or a `%prec` that settles no conflict.
//!
//! One that is part of a conflict that remains is left alone: what is missing there is the other side's level.

use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::explain::wording::enumerate;
use crate::grammar::{Grammar, IdVec, Level, LevelId, ProductionId, TokenId, last_token};
use crate::lr::Automaton;

/// The tokens and the productions that meet in a shift/reduce conflict, settled or not.
struct Contested {
    tokens: IdVec<TokenId, bool>,
    productions: IdVec<ProductionId, bool>,
}

impl Contested {
    fn of(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut tokens = IdVec::filled(grammar.tokens.len(), false);
        let mut productions = IdVec::filled(grammar.productions.len(), false);
        for settled in &automaton.settled {
            (tokens[settled.token], productions[settled.production]) = (true, true);
        }
        for conflict in automaton.conflicts.iter().filter(|conflict| conflict.shift) {
            tokens[conflict.token] = true;
            conflict.reductions.iter().for_each(|&production| productions[production] = true);
        }
        Self { tokens, productions }
    }
}

/// The declared name for each way to spell a token that has a level. A word that is no token stands for itself.
struct DeclaredNames<'a>(IndexMap<String, &'a str>);

impl<'a> DeclaredNames<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let with_level = grammar.tokens.entries().filter(|(_, token)| token.level.is_some());
        Self(with_level.map(|(id, token)| (grammar.show_token(id), token.name.as_str())).collect())
    }

    fn name(&self, word: &'a str) -> &'a str {
        self.0.get(word).copied().unwrap_or(word)
    }
}

pub(super) fn find(sources: &Sources, grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let contested = Contested::of(grammar, automaton);
    let mut warnings = idle_levels(sources, grammar, &contested);
    warnings.extend(idle_precs(sources, grammar, &contested));
    warnings
}

fn idle_levels(sources: &Sources, grammar: &Grammar, contested: &Contested) -> Vec<Diagnostic> {
    let spellings = DeclaredNames::of(grammar);
    // Each name that gives its level to a contested token or production, with that level.
    let mut useful: IndexSet<(Option<LevelId>, &str)> = IndexSet::new();
    for (_, token) in grammar.tokens.entries().filter(|&(id, _)| contested.tokens[id]) {
        useful.insert((token.level, &token.name));
    }
    for (_, production) in grammar.productions.entries().filter(|&(id, _)| contested.productions[id]) {
        let giver = match production.prec {
            Some(prec) => Some(spellings.name(sources.slice(prec))),
            None => last_token(&production.rhs).map(|token| grammar.tokens[token].name.as_str()),
        };
        useful.extend(giver.map(|name| (production.level, name)));
    }
    let used_levels: IndexSet<Option<LevelId>> = useful.iter().map(|&(level, _)| level).collect();
    let names: IndexSet<&str> = grammar.tokens.iter().map(|token| token.name.as_str()).collect();
    let is_idle = |level: LevelId, name: &str| {
        // A literal with unusual escapes is not recognised, and in a level that is used gets the benefit of the doubt.
        let is_unknown_literal = name.starts_with(['"', '\'']) && !names.contains(name);
        !(useful.contains(&(Some(level), name)) || is_unknown_literal && used_levels.contains(&Some(level)))
    };
    let mut warnings = Vec::new();
    for (id, level) in grammar.levels.entries() {
        let idle = level.members.iter().filter(|(word, _)| is_idle(id, spellings.name(word))).collect_vec();
        warnings.extend(level_warning(level, &idle));
    }
    warnings
}

fn idle_precs(sources: &Sources, grammar: &Grammar, contested: &Contested) -> Vec<Diagnostic> {
    // A production can have many copies, and one that needs its `%prec` is enough.
    let mut is_needed: IndexMap<Span, bool> = IndexMap::new();
    for (id, production) in grammar.productions.entries() {
        if let Some(prec) = production.prec {
            *is_needed.entry(prec).or_default() |= contested.productions[id];
        }
    }
    let warning = |span| {
        Diagnostic::warning(span, format!("`%prec {}` settles no conflict", sources.slice(span)))
            .label("this production is in no shift/reduce conflict")
            .help("remove the `%prec`")
    };
    let idle = is_needed.into_sorted().into_iter().filter(|&(_, is_needed)| !is_needed);
    idle.map(|(span, _)| warning(span)).collect_vec()
}

fn level_warning(level: &Level, idle: &[&(String, Span)]) -> Option<Diagnostic> {
    let ((_, span), others) = idle.split_first()?;
    let names = idle.iter().map(|member| format!("`{}`", member.0)).collect_vec();
    let message = format!("the precedence of {} settles no conflict", enumerate(&names));
    let remedy = match (idle.len() == level.members.len(), others.is_empty()) {
        (true, _) => format!("remove this `{}` line", level.associativity.directive()),
        (false, true) => "remove it from this line".into(),
        (false, false) => "remove them from this line".into(),
    };
    let warning = Diagnostic::warning(*span, message).help(format!("{remedy}; `%token` is enough to declare a token"));
    Some(others.iter().fold(warning, |warning, member| warning.related(member.1, "")))
}
