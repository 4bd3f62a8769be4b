//! A yacc, plain or LALRPOP grammar as `.mly`, with the same automaton.

mod actions;
pub(crate) mod lalrpop;
mod layout;
mod mly;
mod names;

pub(crate) use mly::{Requirements, write};

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Source};
use crate::lower::{self, Lowered};
use crate::syntax::ast::{DeclarationKind, Form};
use crate::syntax::{Ast, Host};

const KEPT_AS_COMMENTS: &str = "the actions and the types are kept as comments";

/// Reports what the result could not hold. `None` where it would be no grammar.
pub(crate) fn check(source: &Source, ast: &Ast, diagnostics: &mut Diagnostics) -> Option<()> {
    if let Some(&at) = source.undecoded.first() {
        let warning =
            Diagnostic::warning(source.span(at..at + 1), "in comments, each byte that is not UTF-8 becomes `?`");
        diagnostics.push(warning.help("to keep their text, save the file as UTF-8 first"));
    }
    let rules: HashSet<&str> = ast.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let precs = ast.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|each| each.prec.as_ref());
    for name in precs.filter(|name| name.form == Form::Word && rules.contains(name.text.as_str())) {
        let error = Diagnostic::error(name.span, format!("`{}` is a rule, and a rule has no precedence", name.text));
        diagnostics.push(error.help("name a token or a precedence level here, or remove the `%prec`"));
    }
    (!diagnostics.has_errors()).then_some(())
}

/// Lowers with actions where they are sound Rust, and else without, saying why.
pub(crate) fn lower(ast: &Ast, host: Option<Host>, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    if host.is_some() {
        return lower::lower(ast, host == Some(Host::Rust), diagnostics);
    }
    for declaration in &ast.declarations {
        if let DeclarationKind::Language(language) = &declaration.kind {
            let warning = Diagnostic::warning(declaration.span, KEPT_AS_COMMENTS).label(format!("they are {language}"));
            diagnostics.push(warning.help("`--host rust` takes them as Rust, and `--host c` asks for comments"));
            return lower::lower(ast, false, diagnostics);
        }
    }
    let mut as_rust = Diagnostics::default();
    if let Some(lowered) = lower::lower(ast, true, &mut as_rust) {
        diagnostics.extend(as_rust.iter().cloned());
        return Some(lowered);
    }
    let lowered = lower::lower(ast, false, diagnostics)?;
    let reason = as_rust.iter().find(|diagnostic| diagnostic.severity == Severity::Error)?;
    let warning = Diagnostic::warning(reason.span, KEPT_AS_COMMENTS).label(&reason.message);
    diagnostics
        .push(warning.help("`--host rust` lists what keeps them from being Rust, and `--host c` takes them as C"));
    Some(lowered)
}
