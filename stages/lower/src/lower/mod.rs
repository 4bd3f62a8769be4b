//! `Ast` to `Grammar`: names, expansion, inlining, types and useless rules.

mod actions;
mod bindings;
mod conditions;
mod configure;
mod expand;
mod flatten;
mod inline;
mod limits;
#[cfg(test)]
mod mutation_tests;
mod names;
mod resolve;
mod rules;
pub mod semantics;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tokens;
mod useless;

use crate::diagnostic::{Diagnostic, Diagnostics, Span};
use crate::grammar::{Expect, Grammar, Parts, Symbol, TokenId};
use crate::rust::on_deep_stack;
use crate::syntax::ast::DeclarationKind;
use crate::syntax::lexer_section::LexerSection;
use crate::syntax::{self, ActionStyle, Ast, Backend, Conventions, Faults};
use actions::Expanded;
pub use actions::FIRST_TO_DEAL;
#[cfg(feature = "lalrpop")]
pub use conditions::holds as condition_holds;
pub use configure::*;
use flatten::{Flattener, Numbering};
use rules::Twins;
use semantics::{Header, Semantics, clashes};
pub use tokens::TokenSpellings;
use tokens::TokenTable;
use useless::Usefulness;

pub struct Lowered {
    pub conventions: &'static Conventions,
    pub grammar: Grammar,
    /// Only where actions were asked for.
    pub semantics: Option<Semantics>,
    pub lexer: Option<LexerSection>,
    pub expect: Expect,
    /// The method that the file asks for, by the name that `--method` gives it.
    pub method: Option<(&'static str, Span)>,
    pub backend: Backend,
    /// Whether [`with_twins_merged`] gives another grammar.
    pub has_twins: bool,
}

/// Lowers a grammar. Only with `actions` does it look inside actions, types and parameters.
pub fn lower(ast: &Ast, actions: bool, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    let mut faults = Faults::default();
    let expects = ast.declarations.iter().any(|declaration| matches!(declaration.kind, DeclarationKind::ExpectRr(1..)));
    let twins = if expects { Twins::AllApart } else { Twins::Apart };
    let lowered = on_deep_stack(|| passes(ast, actions, twins, &mut faults));
    let succeeded = faults.finish(diagnostics);
    lowered.filter(|_| succeeded)
}

/// What [`lower`] gives, but with one rule for equal groups that have actions. It has no faults of its own to report.
pub fn with_twins_merged(ast: &Ast, actions: bool) -> Option<Lowered> {
    on_deep_stack(|| passes(ast, actions, Twins::Merged, &mut Faults::default()))
}

fn passes(ast: &Ast, actions: bool, twins: Twins, faults: &mut Faults) -> Option<Lowered> {
    let library = syntax::standard_library(ast.conventions);
    let Settings { expect, method, backend, default_prec, recovery } = Settings::of(ast);
    let mut tokens = TokenTable::new(ast, faults);
    let rules = resolve::resolve(ast, &library, twins, &mut tokens, faults);
    if ast.conventions.actions.style != ActionStyle::Assignment {
        bindings::check(&rules, faults);
    }
    faults.check()?;
    let expansion = expand::expand(&rules, &tokens, faults)?;
    let usefulness = Usefulness::of(&expansion);
    let trees = inline::inline(&expansion, &usefulness, faults)?;
    let lexer = ast.lexer.clone().map(actions::lexer::with_candidates);
    usefulness.report(ast, &expansion, &tokens, lexer.as_ref(), faults);
    faults.check()?;
    let numbering = Numbering::new(&expansion, &trees);
    let flattener = Flattener { expansion: &expansion, tokens: &tokens, numbering: &numbering, default_prec };
    let grammar = Grammar::new(Parts { recovers_only_by_error: recovery.is_some(), ..flattener.parts(&trees, faults) });
    faults.extend(recovery.and_then(|span| idle_recovery(&grammar, span)));
    let expanded = Expanded {
        ast,
        tokens: &tokens,
        expansion: &expansion,
        usefulness: &usefulness,
        numbering: &numbering,
        trees: &trees,
        grammar: &grammar,
    };
    let semantics = if actions { Some(actions::semantics(&expanded, faults)?) } else { None };
    Some(Lowered {
        conventions: ast.conventions,
        grammar,
        semantics,
        lexer,
        expect,
        method,
        backend,
        has_twins: rules.has_twins,
    })
}

fn idle_recovery(grammar: &Grammar, span: Span) -> Option<Diagnostic> {
    let has_error =
        grammar.productions.iter().any(|production| production.rhs.contains(&Symbol::Token(TokenId::ERROR)));
    (!has_error).then(|| {
        Diagnostic::warning(span, "the parser cannot recover: no production has the token `error`")
            .help("add one, such as `| error \";\" { … }`, or remove this line to have errors repaired")
    })
}

/// The semantics of a parser with no actions, no payloads and no values.
pub fn recogniser(lowered: &Lowered, diagnostics: &mut Diagnostics) -> Option<Semantics> {
    let (mut faults, has_lexer) = (Faults::default(), lowered.lexer.is_some());
    let names = clashes::settle(&lowered.grammar, &Header::default(), &Default::default(), has_lexer, &mut faults);
    faults.finish(diagnostics).then(|| Semantics::of_recogniser(&lowered.grammar, names))
}

/// The token that each spelling stands for, in a grammar that lowers without an error.
pub fn token_spellings(ast: &Ast) -> TokenSpellings<'_> {
    let mut faults = Faults::default();
    let mut tokens = TokenTable::new(ast, &mut faults);
    // The dialects with a library have declared all their tokens by now.
    if ast.conventions.library.is_none() {
        resolve::resolve(ast, &[], Twins::Apart, &mut tokens, &mut faults);
    }
    tokens.spellings
}

/// The declarations that hold for the whole grammar. The last of each kind counts.
struct Settings {
    expect: Expect,
    method: Option<(&'static str, Span)>,
    backend: Backend,
    default_prec: bool,
    /// `%recovery error`.
    recovery: Option<Span>,
}

impl Settings {
    fn of(ast: &Ast) -> Self {
        let expect = Expect { local: ast.local_expects.clone(), ..Expect::default() };
        let mut settings = Self { expect, method: None, backend: Backend::Auto, default_prec: true, recovery: None };
        for declaration in &ast.declarations {
            match declaration.kind {
                DeclarationKind::Expect(count) => settings.expect.shift_reduce = Some((count, declaration.span)),
                DeclarationKind::ExpectRr(count) => settings.expect.reduce_reduce = Some((count, declaration.span)),
                DeclarationKind::KeepUnreachable(keeps) => settings.expect.counts_unreachable = keeps,
                DeclarationKind::RecoveryByError => settings.recovery = Some(declaration.span),
                DeclarationKind::Method(name) => settings.method = Some((name, declaration.span)),
                DeclarationKind::Backend(backend) => settings.backend = backend,
                DeclarationKind::DefaultPrec(default_prec) => settings.default_prec = default_prec,
                _ => {}
            }
        }
        settings
    }
}
