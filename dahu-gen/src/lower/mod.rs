//! `Ast` to `Grammar`: names, expansion, inlining, types and useless rules.

mod actions;
mod bindings;
mod expand;
mod flatten;
mod inline;
mod limits;
#[cfg(test)]
mod mutation_tests;
mod names;
mod resolve;
mod rules;
pub(crate) mod semantics;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tokens;
mod useless;

use crate::diagnostic::{Diagnostics, Span};
use crate::grammar::{Expect, Grammar};
use crate::syntax::ast::DeclarationKind;
use crate::syntax::lexer_section::LexerSection;
use crate::syntax::{self, ActionStyle, Ast, Conventions, Faults};
use actions::Context;
use flatten::{Flattener, Numbering};
use semantics::Semantics;
pub(crate) use tokens::TokenSpellings;
use tokens::TokenTable;
use useless::Usefulness;

pub(crate) struct Lowered {
    pub conventions: &'static Conventions,
    pub grammar: Grammar,
    /// Only where actions were asked for.
    pub semantics: Option<Semantics>,
    pub lexer: Option<LexerSection>,
    pub expect: Expect,
    /// The method that the file asks for, by the name that `--method` gives it.
    pub method: Option<(&'static str, Span)>,
}

/// Lowers a grammar. Only with `actions` does it look inside actions, types and parameters.
pub(crate) fn lower(ast: &Ast, actions: bool, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    let mut faults = Faults::default();
    let lowered = passes(ast, actions, &mut faults);
    let succeeded = faults.finish(diagnostics);
    lowered.filter(|_| succeeded)
}

fn passes(ast: &Ast, actions: bool, faults: &mut Faults) -> Option<Lowered> {
    let library = if ast.conventions.has_standard_library { syntax::standard_library() } else { Vec::new() };
    let Settings { expect, method, default_prec } = Settings::of(ast);
    let mut tokens = TokenTable::new(ast, faults);
    let rules = resolve::resolve(ast, &library, &mut tokens, faults);
    if ast.conventions.actions.style == ActionStyle::Expression {
        bindings::check(&rules, faults);
    }
    faults.check()?;
    let expansion = expand::expand(&rules, &tokens, faults)?;
    let usefulness = Usefulness::of(&expansion);
    let trees = inline::inline(&expansion, &usefulness, faults)?;
    usefulness.report(&expansion, &tokens, faults);
    faults.check()?;
    let numbering = Numbering::new(&expansion, &trees);
    let flattener = Flattener { expansion: &expansion, tokens: &tokens, numbering: &numbering, default_prec };
    let grammar = Grammar::new(flattener.parts(&trees, faults));
    let context = Context {
        ast,
        tokens: &tokens,
        expansion: &expansion,
        usefulness: &usefulness,
        numbering: &numbering,
        trees: &trees,
    };
    let semantics = if actions { Some(actions::semantics(&context, faults)?) } else { None };
    Some(Lowered { conventions: ast.conventions, grammar, semantics, lexer: ast.lexer.clone(), expect, method })
}

/// The token that each spelling stands for, in a grammar that lowers without an error.
pub(crate) fn token_spellings(ast: &Ast) -> TokenSpellings<'_> {
    let mut faults = Faults::default();
    let mut tokens = TokenTable::new(ast, &mut faults);
    resolve::resolve(ast, &[], &mut tokens, &mut faults);
    tokens.spellings
}

/// The declarations that hold for the whole grammar. The last of each kind counts.
struct Settings {
    expect: Expect,
    method: Option<(&'static str, Span)>,
    default_prec: bool,
}

impl Settings {
    fn of(ast: &Ast) -> Self {
        let mut settings = Self { expect: Expect::default(), method: None, default_prec: true };
        for declaration in &ast.declarations {
            match declaration.kind {
                DeclarationKind::Expect(count) => settings.expect.shift_reduce = Some((count, declaration.span)),
                DeclarationKind::ExpectRr(count) => settings.expect.reduce_reduce = Some((count, declaration.span)),
                DeclarationKind::Method(name) => settings.method = Some((name, declaration.span)),
                DeclarationKind::DefaultPrec(default_prec) => settings.default_prec = default_prec,
                _ => {}
            }
        }
        settings
    }
}
