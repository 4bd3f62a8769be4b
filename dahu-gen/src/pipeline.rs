//! The stages in order. Each reports all that it finds wrong, and the next runs only if it gave a value.

use std::borrow::Cow;

use crate::diagnostic::{Diagnostics, Sources};
use crate::lexer::{self, Lexer};
use crate::lower::semantics::Semantics;
use crate::lower::{self, Lowered};
use crate::lr::{self, Automaton, Method};
use crate::syntax::{self, Ast, Dialect, Host};
use crate::{emit, explain, tables};

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Options {
    pub dialect: Option<Dialect>,
    pub host: Option<Host>,
    pub method: Option<Method>,
    /// Whether to look inside actions, types and parameters.
    pub actions: bool,
    pub allow_conflicts: bool,
    pub deny_warnings: bool,
}

/// All that is known of a grammar before any code is written.
pub(crate) struct Analysis {
    pub lowered: Lowered,
    pub lexer: Option<Lexer>,
    pub automaton: Automaton,
}

/// The stage from the file to its syntax tree.
pub(crate) fn read_syntax(
    sources: &Sources,
    dialect: Dialect,
    host: Option<Host>,
    diagnostics: &mut Diagnostics,
) -> Option<Ast> {
    if let Some(fault) = sources.grammar().fault() {
        diagnostics.push(fault);
        return None;
    }
    syntax::read(sources.grammar(), dialect, host, diagnostics)
}

/// The stages up to the flat grammar.
pub(crate) fn read(sources: &Sources, options: &Options, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    let dialect = options.dialect.unwrap_or_else(|| Dialect::of_file(sources.grammar().file_name()));
    let ast = read_syntax(sources, dialect, options.host, diagnostics)?;
    lower::lower(&ast, options.actions, diagnostics)
}

/// The stages from the flat grammar to the automaton. A result does not mean that there is no error: one with
/// conflicts still has its sizes and its table.
pub(crate) fn analyze(
    sources: &Sources,
    lowered: Lowered,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Analysis> {
    let lexer = lowered.lexer.as_ref().and_then(|section| lexer::build(&lowered.grammar, section, diagnostics));
    if let (Some(lexer), Some(_)) = (&lexer, &lowered.semantics) {
        lexer.check_actions(&lowered.grammar, diagnostics);
    }
    let automaton =
        lr::build(&lowered.grammar, method(&lowered, options)).map_err(|error| diagnostics.push(*error)).ok()?;
    explain::diagnose(sources, &lowered, &automaton, options.allow_conflicts, diagnostics);
    if options.deny_warnings {
        diagnostics.deny_warnings();
    }
    Some(Analysis { lowered, lexer, automaton })
}

/// The method of the options, else the file's, else the dialect's.
pub(crate) fn method(lowered: &Lowered, options: &Options) -> Method {
    let of_file = || Method::from_name(lowered.method?.0);
    let of_dialect = || Method::from_name(lowered.conventions.default_method);
    options.method.or_else(of_file).or_else(of_dialect).expect("a dialect's default is an LR method")
}

/// The stages from the automaton to Rust. `None` where there is an error, from these stages or from earlier ones.
pub(crate) fn generate(
    sources: &Sources,
    analysis: &Analysis,
    max_depth: Option<usize>,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let Analysis { lowered: Lowered { grammar, semantics, .. }, lexer, automaton } = analysis;
    let recogniser = semantics.is_none();
    let semantics = semantics.as_ref().map_or_else(|| Cow::Owned(Semantics::of_recogniser(grammar)), Cow::Borrowed);
    let scope = emit::Scope::new(sources, grammar, &semantics, recogniser, max_depth);
    if let Some(lexer) = lexer.as_ref().filter(|_| recogniser) {
        lexer.check_without_actions(grammar, diagnostics);
    }
    scope.check_names(lexer.is_some(), diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    let actions = emit::Actions::new(&scope);
    let tables = (!grammar.starts.is_empty()).then(|| tables::build(grammar, automaton, &actions.work));
    Some(emit::file(&scope, tables.as_ref().map(|tables| (tables, &actions)), lexer.as_ref()))
}
