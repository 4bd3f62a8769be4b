//! A precedence declaration or a `%prec` that settles no conflict.
//!
//! One that is part of a conflict that remains is left alone: what is missing there is the other side's level.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::explain::pairs::enumerate;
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

/// Tells the spellings of a token to be one. A word that is no token stands for itself.
struct TokenNames<'a>(HashMap<String, &'a str>);

impl<'a> TokenNames<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let with_level = grammar.tokens.entries().filter(|(_, token)| token.level.is_some());
        Self(with_level.map(|(id, token)| (grammar.show_token(id), token.name.as_str())).collect())
    }

    fn name(&self, word: &'a str) -> &'a str {
        self.0.get(word).copied().unwrap_or(word)
    }
}

pub(super) fn find(sources: &Sources, grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let (contested, spellings) = (Contested::of(grammar, automaton), TokenNames::of(grammar));
    let of_tokens = grammar.tokens.entries().filter(|&(id, _)| contested.tokens[id]);
    let mut useful: HashSet<(Option<LevelId>, &str)> =
        of_tokens.map(|(_, token)| (token.level, &*token.name)).collect();
    // A production can have many copies, and one that needs its `%prec` is enough.
    let mut precs: BTreeMap<Span, bool> = BTreeMap::new();
    for (id, production) in grammar.productions.entries() {
        let giver = match production.prec {
            Some(prec) => {
                *precs.entry(prec).or_default() |= contested.productions[id];
                Some(spellings.name(sources.slice(prec)))
            }
            None => last_token(&production.rhs).map(|token| grammar.tokens[token].name.as_str()),
        };
        useful.extend(giver.filter(|_| contested.productions[id]).map(|name| (production.level, name)));
    }
    let used_levels: HashSet<Option<LevelId>> = useful.iter().map(|&(level, _)| level).collect();
    let names: HashSet<&str> = grammar.tokens.iter().map(|token| token.name.as_str()).collect();
    let of_level = |(id, level): (LevelId, &Level)| {
        // A literal with unusual escapes is not recognised, and gets the benefit of the doubt.
        let is_unknown =
            |name: &str| name.starts_with(['"', '\'']) && !names.contains(name) && used_levels.contains(&Some(id));
        let is_idle = |name| !useful.contains(&(Some(id), name)) && !is_unknown(name);
        let idle: Vec<_> =
            grammar.levels[id].members.iter().filter(|member| is_idle(spellings.name(&member.0))).collect();
        level_warning(level, &idle)
    };
    let idle_precs = precs.into_iter().filter(|&(_, is_useful)| !is_useful).map(|(span, _)| {
        Diagnostic::warning(span, format!("`%prec {}` settles no conflict", sources.slice(span)))
            .label("this production is in no shift/reduce conflict")
            .help("remove the `%prec`")
    });
    grammar.levels.entries().filter_map(of_level).chain(idle_precs).collect()
}

fn level_warning(level: &Level, idle: &[&(String, Span)]) -> Option<Diagnostic> {
    let ((_, span), others) = idle.split_first()?;
    let names: Vec<String> = idle.iter().map(|member| format!("`{}`", member.0)).collect();
    let message = format!("the precedence of {} settles no conflict", enumerate(&names));
    let remedy = match (idle.len() == level.members.len(), others.is_empty()) {
        (true, _) => format!("remove this `{}` line", level.associativity.directive()),
        (false, true) => "remove it from this line".into(),
        (false, false) => "remove them from this line".into(),
    };
    let warning = Diagnostic::warning(*span, message).help(format!("{remedy}; `%token` is enough to declare a token"));
    Some(others.iter().fold(warning, |warning, member| warning.related(member.1, "")))
}
