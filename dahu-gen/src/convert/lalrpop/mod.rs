//! A `.lalrpop` grammar as `.mly`, with the same productions under each set of features.
//!
//! The text comes from the tree as it was written, so that macros, `#[cfg]`s and comments stay. What that tree cannot
//! tell, such as which tokens exist and where a location lies, comes from lowering it under each set of features.

mod actions;
mod blocks;
mod check;
mod converter;
mod declarations;
mod groups;
mod lexer;
mod locations;
mod losses;
mod macros;
mod names;
mod nonempty;
mod outcomes;
mod places;
mod rules;
mod terms;
mod tokens;
mod types;
mod variants;

use std::collections::HashSet;

use super::layout::CommentedText;
use super::mly::Requirements;
use crate::diagnostic::{Diagnostic, Diagnostics, Source, Span};
use crate::lower::{Configuration, FIRST_TO_DEAL};
use crate::syntax::ast::{ActionKind, Ast};
use check::Checker;
use converter::Converter;
use groups::Simplified;
use locations::Locations;
use macros::Definition;
use names::Names;
use outcomes::Outcomes;
use tokens::Terminals;
use variants::Variants;

/// Of so many groups that need not be groups, each is tried without its parentheses.
const MAX_TRIALS: usize = 32;

/// `ast` is as it was read, and has no error under the `configuration`.
pub(crate) fn write(
    source: &Source,
    ast: &Ast,
    configuration: &Configuration,
    requirements: &Requirements,
    diagnostics: &mut Diagnostics,
) -> String {
    let variants = Variants::of(ast, configuration, diagnostics);
    let mut names = Names::new(ast);
    let terminals = Terminals::new(ast, &variants, &mut names);
    let mut definitions = macros::definitions(&ast.rules, &terminals, &mut names);
    macros::confine(&mut definitions, &variants);
    let (locations, hidden) = (Locations::new(ast, &variants), variants.hidden_patterns());
    let original =
        Original { source, ast, configuration, requirements, names, terminals, definitions, locations, hidden };
    let checker = Checker { variants: &variants, terminals: &original.terminals, ast };

    let Draft { text, mut warnings, .. } = original.simplest_draft(&checker);
    warnings.extend(losses::orders(&variants).into_iter().chain(checker.faults(&text)));
    warnings.sort_by(|a, b| (a.span, &a.message).cmp(&(b.span, &b.message)));
    warnings.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    diagnostics.extend(warnings);
    text
}

struct Original<'a> {
    source: &'a Source,
    ast: &'a Ast,
    configuration: &'a Configuration,
    requirements: &'a Requirements,
    names: Names,
    terminals: Terminals,
    definitions: Vec<Definition<'a>>,
    locations: Locations,
    hidden: HashSet<(bool, String)>,
}

struct Draft {
    text: String,
    warnings: Vec<Diagnostic>,
    /// The groups that could be written more simply.
    roundabout: Vec<String>,
}

impl Original<'_> {
    /// The one with the fewest needless groups that still has the productions of the original.
    fn simplest_draft(&self, checker: &Checker) -> Draft {
        let boldest = self.draft(HashSet::new());
        if boldest.roundabout.is_empty() || checker.has_same_productions(&boldest.text) {
            return boldest;
        }
        let mut kept: HashSet<String> = boldest.roundabout.iter().cloned().collect();
        for group in boldest.roundabout.into_iter().take(MAX_TRIALS) {
            kept.remove(&group);
            if !checker.has_same_productions(&self.draft(kept.clone()).text) {
                kept.insert(group);
            }
        }
        self.draft(kept)
    }

    fn converter(&self, kept: HashSet<String>) -> Converter<'_> {
        let copies = self.definitions.iter().flat_map(|definition| &definition.copies);
        let actions = copies.clone().flat_map(|rule| &rule.alternatives).filter_map(|it| it.action.as_ref());
        let fallible: Vec<String> = actions.filter(|it| it.kind == ActionKind::Fallible).map(actions::masked).collect();
        Converter {
            source: self.source,
            ast: self.ast,
            rules: copies.map(|rule| (rule.name.text.as_str(), rule)).collect(),
            terminals: &self.terminals,
            locations: &self.locations,
            location_type: declarations::location_type(self.ast),
            has_lexer: tokens::token_type(self.ast).is_none(),
            hidden: &self.hidden,
            has_fallible: !fallible.is_empty(),
            unwraps: fallible.iter().all(|code| Outcomes::of(code).has_only_user_errors()),
            deals: self.configuration.release.is_none_or(|release| release >= FIRST_TO_DEAL),
            names: self.names.clone(),
            simplified: Simplified { kept, met: Vec::new() },
            helpers: Vec::new(),
            input_use: None,
            error_use: None,
            warnings: Vec::new(),
        }
    }

    fn draft(&self, kept: HashSet<String>) -> Draft {
        let mut converter = self.converter(kept);
        let (of_declarations, of_rules) = self.comments(&converter);
        let mut out = CommentedText::new(self.source, &of_rules);
        self.definitions.iter().for_each(|definition| converter.definition(definition, &mut out));
        let mut rules = out.finish();
        if !converter.helpers.is_empty() {
            rules += "\n// These stand for groups and locations of the original.\n";
            converter.helpers.iter().for_each(|helper| rules += &format!("{}\n", helper.text));
        }

        let mut out = CommentedText::new(self.source, &of_declarations);
        converter.declarations(&self.definitions, &rules, &mut out);
        self.requirements.lines().for_each(|line| out.line(&line));
        let Converter { mut warnings, input_use, error_use, simplified, .. } = converter;
        warnings.extend(input_use.map(losses::input).into_iter().chain(error_use.map(losses::recovery)));
        Draft { text: format!("{}\n%%\n\n{rules}", out.finish()), warnings, roundabout: simplified.met }
    }

    /// Those of the declarations, which move up with them, and those of the rules. A comment belongs to what it follows
    /// on its line, and else to what comes next.
    fn comments(&self, converter: &Converter) -> (Vec<Span>, Vec<Span>) {
        let extent = |declaration| places::extent(self.source, self.ast, declaration);
        let declared = self.ast.declarations.iter().map(extent).chain(self.ast.separator);
        let rules = self.ast.rules.iter().map(|rule| (converter.extent(rule), false));
        let mut items: Vec<(Span, bool)> = declared.map(|span| (span, true)).chain(rules).collect();
        items.sort_unstable();
        self.ast.comments.iter().map(|comment| comment.span).partition(|comment| {
            let next = items.partition_point(|(span, _)| span.start < comment.start);
            let gap = |span: Span| self.source.text.get(span.end as usize..comment.start as usize).unwrap_or_default();
            let before = items[..next].last().filter(|(span, _)| !gap(*span).contains('\n'));
            before.or(items.get(next)).is_some_and(|&(_, is_declaration)| is_declaration)
        })
    }
}
