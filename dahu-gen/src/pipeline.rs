//! The stages in order. Each reports all that it finds wrong, and the next runs only if it gave a value.

use crate::diagnostic::{Diagnostic, Diagnostics, Sources};
use crate::explain::{self, Inquiry};
use crate::lexer::{self, Lexer};
use crate::lower::{self, Configuration, Lowered};
use crate::lr::{self, Automaton, Method};
use crate::syntax::{self, Ast, Backend, Dialect, Host};
#[cfg(feature = "cli")]
use crate::{convert, rust::on_deep_stack};
use crate::{emit, tables};

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub dialect: Option<Dialect>,
    pub host: Option<Host>,
    pub method: Option<Method>,
    /// Whether LL(1) is asked for, in place of a `method`.
    pub ll1: bool,
    /// Whether to look inside actions, types and parameters.
    pub actions: bool,
    pub allow_conflicts: bool,
    pub deny_warnings: bool,
    pub configuration: Configuration,
}

/// What only the generated code depends on.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CodeOptions {
    pub max_depth: Option<usize>,
    /// In place of the grammar's own.
    pub backend: Option<Backend>,
    /// Whether it will be compiled for speed, where that is known.
    pub is_optimised: Option<bool>,
}

/// All that is known of a grammar before any code is written.
pub(crate) struct Analysis {
    pub lowered: Lowered,
    pub lexer: Option<Lexer>,
    pub automaton: Automaton,
}

/// Runs some stages, and gives their value with all that they reported.
///
/// Warnings are denied here and nowhere else, after the last of the stages, so that none is missed and none stops a
/// later stage. The value is therefore only good where the diagnostics have no error.
pub(crate) fn run<T>(
    sources: &Sources,
    options: &Options,
    stages: impl FnOnce(&mut Diagnostics) -> T,
) -> (T, Diagnostics) {
    let allowances = syntax::allowances(sources.grammar(), dialect(sources, options), options.host);
    let mut diagnostics = Diagnostics::allowing(allowances);
    let value = stages(&mut diagnostics);
    if options.deny_warnings {
        diagnostics.deny_warnings();
    }
    (value, diagnostics)
}

/// [`run`], for the stages that give a verdict on the whole grammar. It also tells each `dahu: allow` that is idle.
pub(crate) fn judge<T>(
    sources: &Sources,
    options: &Options,
    stages: impl FnOnce(&mut Diagnostics) -> T,
) -> (T, Diagnostics) {
    run(sources, options, |diagnostics| {
        let value = stages(diagnostics);
        // After an error, some stages have not had their say.
        if !diagnostics.has_errors() {
            report_idle_allowances(sources, options, diagnostics);
        }
        value
    })
}

/// Some warnings come only with actions, only without them, or only under the file's own method and conflicts. An
/// allowance is not idle just because this run leaves those out, so the stages run again, unheard, where one seems so.
fn report_idle_allowances(sources: &Sources, options: &Options, diagnostics: &mut Diagnostics) {
    // They are taken, so that none can silence the warning about itself.
    let mut allowances = std::mem::take(&mut diagnostics.allowances);
    for actions in [true, false] {
        if allowances.idle().is_empty() {
            return;
        }
        let Options { dialect, host, configuration, .. } = options.clone();
        let options = Options { dialect, host, configuration, actions, ..Options::default() };
        let mut unheard = Diagnostics::allowing(allowances);
        let lowered = read(sources, &options, &mut unheard);
        let analysis = lowered.and_then(|lowered| analyze(sources, lowered, &options, &mut unheard));
        if let Some(Analysis { lowered, lexer: Some(lexer), .. }) = analysis.filter(|_| !actions) {
            lexer.check_without_actions(&lowered.grammar, &mut unheard);
        }
        allowances = unheard.allowances;
    }
    let mut faults = syntax::Faults::default();
    faults.extend(allowances.idle().into_iter().map(syntax::idle_allowance));
    faults.finish(diagnostics);
}

/// The dialect of the options, else that of the file's extension.
pub(crate) fn dialect(sources: &Sources, options: &Options) -> Dialect {
    options.dialect.unwrap_or_else(|| Dialect::of_file(sources.grammar().file_name()))
}

/// The stage from the file to its syntax tree. The later stages would only echo the errors of a partial one.
fn read_syntax(sources: &Sources, options: &Options, diagnostics: &mut Diagnostics) -> Option<Ast> {
    let ast = syntax::read(sources.grammar(), dialect(sources, options), options.host, diagnostics);
    (!diagnostics.has_errors()).then_some(ast)
}

/// The stages up to the flat grammar.
pub(crate) fn read(sources: &Sources, options: &Options, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    let ast = lower::configure(read_syntax(sources, options, diagnostics)?, &options.configuration, diagnostics)?;
    let lowered = lower::lower(&ast, options.actions, diagnostics)?;
    Some(without_rival_twins(&ast, &lowered, options).unwrap_or(lowered))
}

/// The grammar with one rule for equal groups that were kept apart, where the copies conflict with each other. Any other
/// grammar keeps a rule for each, and so the automaton that Menhir gives it.
///
/// Copies move in step, so their conflict is always one of two reductions. It is counted under one method, so that
/// `--method` never changes the grammar.
fn without_rival_twins(ast: &Ast, apart: &Lowered, options: &Options) -> Option<Lowered> {
    if !apart.has_twins {
        return None;
    }
    let conflicts = |lowered: &Lowered| Some(lr::build(&lowered.grammar, Method::Ielr).ok()?.reduce_reduce_count());
    let expected = apart.expect.reduce_reduce.map_or(0, |(count, _)| count);
    let before = conflicts(apart).filter(|&count| count > expected)?;
    lower::with_twins_merged(ast, options.actions)
        .filter(|merged| conflicts(merged).is_some_and(|after| after < before))
}

/// The stages from the flat grammar to the automaton. A result does not mean that there is no error: one with
/// conflicts still has its sizes and its table.
pub(crate) fn analyze(
    sources: &Sources,
    lowered: Lowered,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Analysis> {
    let lexer = build_lexer(&lowered, diagnostics);
    let automaton =
        lr::build(&lowered.grammar, method(&lowered, options)).map_err(|error| diagnostics.push(*error)).ok()?;
    explain::diagnose(sources, inquiry(&lowered, &automaton), options.allow_conflicts, diagnostics);
    Some(Analysis { lowered, lexer, automaton })
}

/// What `explain` needs of a grammar.
pub(crate) fn inquiry<'a>(lowered: &'a Lowered, automaton: &'a Automaton) -> Inquiry<'a> {
    Inquiry { grammar: &lowered.grammar, automaton, conventions: lowered.conventions, expect: &lowered.expect }
}

/// What [`analyze`] does, for top-down parsing.
#[cfg(feature = "cli")]
pub(crate) fn analyze_ll1(
    lowered: &Lowered,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Option<Lexer>, crate::ll::Ll1Table) {
    let lexer = build_lexer(lowered, diagnostics);
    let table = crate::ll::Ll1Table::new(&lowered.grammar);
    crate::ll::diagnose(&lowered.grammar, &table, options.allow_conflicts, diagnostics);
    (lexer, table)
}

/// The lexer, where the grammar has one. Its actions are checked where those of the rules were.
fn build_lexer(lowered: &Lowered, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let lexer = lowered.lexer.as_ref().and_then(|section| lexer::build(&lowered.grammar, section, diagnostics));
    if let (Some(lexer), Some(semantics)) = (&lexer, &lowered.semantics)
        && semantics.header.lalrpop.is_none()
    {
        lexer.check_actions(&lowered.grammar, diagnostics);
        lexer.check_patterns(|token| Some(semantics.header.patterns.get(&token)?.test.span), diagnostics);
    }
    lexer
}

/// The method of the options, else the file's, else the dialect's.
pub(crate) fn method(lowered: &Lowered, options: &Options) -> Method {
    let of_file = || Method::from_name(lowered.method?.0);
    let of_dialect = || Method::from_name(lowered.conventions.default_method);
    options.method.or_else(of_file).or_else(of_dialect).expect("a dialect's default is an LR method")
}

/// Whether the options, or else the file, ask for LL(1).
pub(crate) fn is_ll1(lowered: &Lowered, options: &Options) -> bool {
    options.ll1 || (options.method.is_none() && matches!(lowered.method, Some(("ll1", _))))
}

/// The stages from the file to the same grammar as `.mly`.
#[cfg(feature = "cli")]
pub(crate) fn convert(sources: &Sources, options: &Options, diagnostics: &mut Diagnostics) -> Option<String> {
    let ast = read_syntax(sources, options, diagnostics)?;
    convert::check(sources.grammar(), &ast, diagnostics)?;
    if ast.conventions.api == syntax::Api::Lalrpop {
        return convert_lalrpop(sources, &ast, options, diagnostics);
    }
    let lowered = convert::lower(&ast, options.host, diagnostics)?;
    let (_, requirements) = requirements(&lowered, options, diagnostics)?;
    Some(on_deep_stack(|| convert::write(sources.grammar(), &ast, &lowered, &requirements)))
}

/// Such a grammar must be right in all its parts, since its actions and its lexer are rewritten too.
#[cfg(feature = "cli")]
fn convert_lalrpop(sources: &Sources, ast: &Ast, options: &Options, diagnostics: &mut Diagnostics) -> Option<String> {
    let configuration = &options.configuration;
    let lowered = lower::lower(&lower::configure(ast.clone(), configuration, diagnostics)?, true, diagnostics)?;
    build_lexer(&lowered, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    let (automaton, requirements) = requirements(&lowered, options, diagnostics)?;
    // LALRPOP accepts no conflict, so an `%expect` in the result would hide a fault of the original.
    if requirements.shift_reduce + requirements.reduce_reduce > 0 {
        explain::diagnose(sources, inquiry(&lowered, &automaton), options.allow_conflicts, diagnostics);
        if diagnostics.has_errors() {
            return None;
        }
    }
    Some(on_deep_stack(|| convert::lalrpop::write(sources.grammar(), ast, configuration, &requirements, diagnostics)))
}

/// The automaton of a grammar, and what its conversion must declare to have the same.
#[cfg(feature = "cli")]
fn requirements(
    lowered: &Lowered,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Automaton, convert::Requirements)> {
    let method = method(lowered, options);
    let automaton = lr::build(&lowered.grammar, method).map_err(|error| diagnostics.push(*error)).ok()?;
    let requirements = convert::Requirements {
        method: if is_ll1(lowered, options) { "ll1" } else { method.name() },
        shift_reduce: automaton.shift_reduce_count(),
        reduce_reduce: automaton.reduce_reduce_count(),
    };
    Some((automaton, requirements))
}

/// The stages from the automaton to Rust. `None` where there is an error, from these stages or from earlier ones.
pub(crate) fn generate(
    sources: &Sources,
    analysis: &Analysis,
    CodeOptions { max_depth, backend, is_optimised }: CodeOptions,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let (Analysis { lowered, lexer, automaton }, grammar) = (analysis, &analysis.lowered.grammar);
    let semantics = match &lowered.semantics {
        Some(semantics) => semantics,
        None => {
            lexer.iter().for_each(|lexer| lexer.check_without_actions(grammar, diagnostics));
            &lower::recogniser(lowered, diagnostics)?
        }
    };
    if diagnostics.has_errors() {
        return None;
    }
    if semantics.header.lalrpop.is_some() && max_depth.is_some() {
        let start = &grammar.nonterminals[grammar.starts[0].symbol];
        let error = Diagnostic::error(start.span, "a parser with LALRPOP's errors cannot have a limit on its depth");
        diagnostics.push(error.help("leave the limit out, or convert the grammar with `dahu convert`"));
        return None;
    }
    let build = if semantics.header.lalrpop.is_some() { tables::build_guarded } else { tables::build };
    let tables = (!grammar.starts.is_empty()).then(|| build(grammar, automaton, &semantics.sharing.work));
    let (tables, lexer) = (tables.as_ref(), lexer.as_ref());
    let backend = backend.unwrap_or(lowered.backend);
    let ascent = tables
        .filter(|_| backend != Backend::Auto || is_optimised != Some(false))
        .and_then(|tables| tables::ascent::build(grammar, automaton, &semantics.sharing.work, tables, backend));
    let is_conditional = backend == Backend::Auto && is_optimised.is_none();
    let direct = ascent.as_ref().map(|ascent| emit::Direct { ascent, automaton, is_conditional });
    Some(emit::file(&emit::Material { sources, grammar, semantics, tables, direct, lexer, max_depth }))
}
