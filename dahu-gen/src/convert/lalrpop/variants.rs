//! The grammar under each set of its features. One converted file must be right for them all.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::lexer::{self, Neighbour};
use crate::lower::semantics::Semantics;
use crate::lower::{self, Configuration, Lowered};
use crate::syntax::Ast;
use crate::syntax::ast::{Cfg, DeclarationKind, FeatureTest};
use crate::syntax::lexer_section::PatternKind;

/// With more features than this, only some of their sets are tried.
const MAX_COMBINED: usize = 6;

pub(super) struct Variant {
    pub configuration: Configuration,
    /// As `lower::configure` leaves it.
    pub ast: Ast,
    pub lowered: Lowered,
}

impl Variant {
    fn new(ast: &Ast, configuration: Configuration, diagnostics: &mut Diagnostics) -> Option<Self> {
        let ast = lower::configure(ast.clone(), &configuration, diagnostics)?;
        Some(Self { configuration, lowered: lower::lower(&ast, true, diagnostics)?, ast })
    }

    pub fn semantics(&self) -> &Semantics {
        self.lowered.semantics.as_ref().expect("a variant is lowered with its actions")
    }
}

pub(super) struct Variants {
    features: Vec<String>,
    /// The first is the one that was asked for. A set under which the grammar has an error has none.
    pub all: Vec<Variant>,
}

impl Variants {
    pub fn of(ast: &Ast, asked: &Configuration, diagnostics: &mut Diagnostics) -> Self {
        let mut features = Vec::new();
        cfgs(ast).for_each(|cfg| gather(&cfg.test, &mut features));
        if let Some(cfg) = cfgs(ast).next().filter(|_| features.len() > MAX_COMBINED) {
            let warning = Diagnostic::warning(cfg.span, "the grammar has too many features to try every set of them")
                .note("the result is checked with none, with each alone, with all, and with those of `--features`");
            diagnostics.push(warning.help("name the set that matters most with `--features`"));
        }
        let mut told = HashSet::new();
        let variant = |features: Vec<String>| {
            let mut found = Diagnostics::default();
            let variant = Variant::new(ast, Configuration { features: features.clone(), ..asked.clone() }, &mut found);
            // A set comes before those that hold it, so each error is told with no more features than it takes.
            let mut errors = found.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
            let error = errors.next().filter(|error| told.insert((error.span, error.message.clone())));
            diagnostics.extend(error.map(|error| unchecked(&features, error)));
            variant
        };
        let is_on = |name: &&String| FeatureTest::Feature((*name).clone()).holds(&asked.features);
        let first: Vec<String> = features.iter().filter(is_on).cloned().collect();
        let others = sets(&features).into_iter().filter(|set| *set != first);
        Self { all: [first.clone()].into_iter().chain(others).filter_map(variant).collect(), features }
    }

    /// The patterns of the built-in lexer that lose to others in every variant: whether each is a string, and its text.
    pub fn hidden_patterns(&self) -> HashSet<(bool, String)> {
        let (mut all, mut winning) = (HashSet::new(), HashSet::new());
        for Lowered { grammar, lexer, .. } in self.all.iter().map(|variant| &variant.lowered) {
            let Some(section) = lexer else { continue };
            let Some(lexer) = lexer::build(grammar, section, &mut Diagnostics::default()) else { continue };
            let dfa = &lexer.full.dfa;
            let winners: HashSet<_> = dfa.states().filter_map(|state| dfa.accepts(state, Neighbour::Edge)).collect();
            for (entry, id) in section.rules.iter().rev().zip(lexer.rules.ids().rev()) {
                let pattern = &entry.patterns.alternatives[0];
                let key = (pattern.kind == PatternKind::Literal, pattern.text.clone());
                winning.extend(winners.contains(&id).then(|| key.clone()));
                all.insert(key);
            }
        }
        &all - &winning
    }

    /// A test that holds in just those variants that are `present`. `None` where all are.
    pub fn test_for(&self, present: &[bool]) -> Option<FeatureTest> {
        let rows = || self.all.iter().map(|variant| &variant.configuration.features).zip(present.iter().copied());
        let has = |name: &String, is_on: bool| {
            let test = FeatureTest::Feature(name.clone());
            if is_on { test } else { FeatureTest::Not(Box::new(test)) }
        };
        let is_enough = |parts: &[FeatureTest]| {
            rows().all(|(features, is_present)| is_present || !parts.iter().all(|part| part.holds(features)))
        };
        let mut cases: Vec<FeatureTest> = Vec::new();
        for (features, _) in rows().filter(|&(_, is_present)| is_present) {
            if cases.iter().any(|case| case.holds(features)) {
                continue;
            }
            let mut parts: Vec<_> = self.features.iter().map(|name| has(name, features.contains(name))).collect();
            for at in (0..parts.len()).rev() {
                let part = parts.remove(at);
                if !is_enough(&parts) {
                    parts.insert(at, part);
                }
            }
            cases.push(if parts.len() == 1 { parts.remove(0) } else { FeatureTest::All(parts) });
        }
        present.contains(&false).then(|| if cases.len() == 1 { cases.remove(0) } else { FeatureTest::Any(cases) })
    }
}

fn unchecked(features: &[String], error: &Diagnostic) -> Diagnostic {
    let set = match features {
        [] => "no features".into(),
        _ => format!("`--features {}`", features.join(",")),
    };
    Diagnostic::warning(error.span, format!("with {set}, the original has an error: {}", error.message))
        .note("the result is not checked under any set of features that has this error, and may lack its tokens")
        .help("if such a set is ever used, mend the original and convert it again")
}

fn sets(features: &[String]) -> Vec<Vec<String>> {
    if features.len() > MAX_COMBINED {
        let alone = features.iter().map(|name| vec![name.clone()]);
        return alone.chain([Vec::new(), features.to_vec()]).collect();
    }
    let set =
        |bits: usize| (0..features.len()).filter(|at| bits >> at & 1 == 1).map(|at| features[at].clone()).collect();
    (0..1 << features.len()).map(set).collect()
}

fn cfgs(ast: &Ast) -> impl Iterator<Item = &Cfg> {
    let of_rules = ast.rules.iter().flat_map(|rule| rule.alternatives.iter().map(|it| &it.cfg).chain([&rule.cfg]));
    let of_tokens = ast.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Tokens(entries) => entries.iter().map(|entry| &entry.cfg).collect(),
        DeclarationKind::Match(entries) => entries.iter().map(|entry| &entry.cfg).collect(),
        _ => Vec::new(),
    });
    of_rules.chain(of_tokens).filter_map(|cfg| cfg.as_deref())
}

fn gather(test: &FeatureTest, names: &mut Vec<String>) {
    match test {
        FeatureTest::Feature(_) if test.holds(names) => {}
        FeatureTest::Feature(name) => names.push(name.clone()),
        FeatureTest::Not(inner) => gather(inner, names),
        FeatureTest::All(parts) | FeatureTest::Any(parts) => parts.iter().for_each(|part| gather(part, names)),
    }
}

pub(super) fn attribute(test: &FeatureTest) -> String {
    format!("#[cfg({})]", spell(test))
}

fn spell(test: &FeatureTest) -> String {
    let list = |parts: &[FeatureTest]| parts.iter().map(spell).collect::<Vec<_>>().join(", ");
    match test {
        FeatureTest::Feature(name) => format!("feature = {name:?}"),
        FeatureTest::Not(inner) => format!("not({})", spell(inner)),
        FeatureTest::All(parts) => format!("all({})", list(parts)),
        FeatureTest::Any(parts) => format!("any({})", list(parts)),
    }
}
