//! Tells a grammar whose code is plainly OCaml or C, so that it gets one error and not one for each action.

use super::Context;
use super::code::{self, significant};
use super::rules_of_user;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::DeclarationKind;
use crate::syntax::rust::{self, Kind, Lexeme};
use crate::syntax::{ActionStyle, Code, Host};

pub(super) const NO_ACTIONS: &str = "for a recogniser that ignores all code and types, pass `--no-actions`";

pub(super) fn detect(context: &Context) -> Option<Diagnostic> {
    let ast = context.ast;
    let language = match (ast.host, ast.conventions.actions.other_host) {
        (Host::Ocaml, _) | (Host::Rust, Host::Ocaml) => "OCaml",
        _ => "C or C++",
    };
    let is_yacc = ast.conventions.actions.style == ActionStyle::Assignment;
    let in_declaration = ast.declarations.iter().find_map(|declaration| match &declaration.kind {
        DeclarationKind::Prologue(code) => foreign_items(code),
        DeclarationKind::Functor => Some(declaration.span),
        DeclarationKind::Union(code) => c_declaration(code),
        DeclarationKind::BracedParams(params) => params.iter().find_map(c_declaration),
        _ => None,
    });
    let has_rust_items = ast.declarations.iter().any(|declaration| match &declaration.kind {
        DeclarationKind::Prologue(code) | DeclarationKind::CodeBlock(code) => code::is_rust_item(code),
        _ => false,
    }) || ast.epilogue.as_ref().is_some_and(code::is_rust_item);
    let in_action = |code| if is_yacc { c_action(code, has_rust_items) } else { ocaml_action(code) };
    let alternatives = rules_of_user(context).flat_map(|rule| &rule.alternatives);
    let mut actions = alternatives.filter(|each| !each.shares_action).filter_map(|each| each.action);
    let evidence = in_declaration
        .or_else(|| ast.epilogue.as_ref().and_then(foreign_items))
        .or_else(|| actions.find_map(|action| in_action(&action.code)));
    let foreign = |span| {
        let error = Diagnostic::error(span, format!("the code of this grammar is {language}, not Rust"));
        error.help(NO_ACTIONS).help("for a parser with actions, rewrite them and the types in Rust")
    };
    match (evidence, &ast.rust_error) {
        (Some(span), _) => Some(foreign(span)),
        (None, Some(error)) => {
            Some(error.clone().note(format!("the file can be read if its code is {language}")).help(NO_ACTIONS))
        }
        (None, None) => (ast.host != Host::Rust).then(|| foreign(ast.separator.unwrap_or_default())),
    }
}

/// A preprocessor line, or a first word with which no Rust item starts.
fn foreign_items(code: &Code) -> Option<Span> {
    let lexemes = significant(&code.text);
    let found = match lexemes.as_slice() {
        [first, second, ..] if first.text == "(" && second.text == "*" => Some(&lexemes[..2]),
        [first, second, ..] if second.kind == Kind::Word && is_foreign_start(first.text) => Some(&lexemes[..2]),
        _ => lexemes.windows(2).find(|pair| {
            pair[0].text == "#"
                && matches!(pair[1].text, "include" | "define" | "ifdef" | "ifndef" | "pragma")
                && code.text[..pair[0].range.start]
                    .trim_end_matches([' ', '\t'])
                    .chars()
                    .last()
                    .is_none_or(|c| c == '\n')
        }),
    };
    found.map(|lexemes| code::span_of(code, lexemes))
}

fn is_foreign_start(word: &str) -> bool {
    matches!(word, "open" | "let" | "module" | "exception" | "int" | "void" | "typedef" | "using" | "namespace")
}

/// `int n;` or `void *scanner`, where Rust has `n: i32`.
fn c_declaration(code: &Code) -> Option<Span> {
    let lexemes = significant(&code.text);
    let is_field = code::field(&lexemes).is_some();
    (!is_field && lexemes.len() > 1).then(|| code::span_of(code, &lexemes[..2]))
}

/// The lexemes of an action, or none where it calls a macro, which may take anything.
fn without_macros<'a>(code: &'a Code, marks: &[&str]) -> Vec<Lexeme<'a>> {
    if !marks.iter().any(|mark| code.text.contains(mark)) {
        return Vec::new();
    }
    let lexemes = significant(&code.text);
    let calls_macro = lexemes.windows(2).any(|pair| pair[1].text == "!" && pair[0].range.end == pair[1].range.start);
    if calls_macro { Vec::new() } else { lexemes }
}

fn ocaml_action(code: &Code) -> Option<Span> {
    let lexemes = without_macros(code, &[" in", " with", " then"]);
    let has = |word| lexemes.iter().any(|lexeme| lexeme.text == word);
    let at = match () {
        () if has("let") && !has("for") && !has("pub") => lexemes.iter().position(|lexeme| lexeme.text == "in"),
        () if has("{") => None,
        () if has("match") => lexemes.iter().position(|lexeme| lexeme.text == "with"),
        () if has("if") => lexemes.iter().position(|lexeme| lexeme.text == "then"),
        () => None,
    }?;
    Some(code::span_of(code, &lexemes[at..=at]))
}

/// Beside Rust items, which may define `NULL` or `printf`, only what cannot be Rust counts.
fn c_action(code: &Code, has_rust_items: bool) -> Option<Span> {
    let lexemes = without_macros(code, &["->", "printf", "alloc", "strdup", "int ", "char ", "NULL"]);
    let found = lexemes.windows(4).find(|four| match [four[0].text, four[1].text, four[2].text, four[3].text] {
        ["$", _, "-", ">"] => true,
        ["$", "$", "=", "NULL"] => !has_rust_items,
        ["char", "*", ..] => !has_rust_items && !rust::mentions(&code.text, "let"),
        ["int", _, "=" | ";" | ",", _] => four[1].kind == Kind::Word && code::is_identifier(four[1].text),
        ["printf" | "fprintf" | "malloc" | "calloc" | "strdup", "(", ..] => {
            !has_rust_items && !code.text.contains("unsafe")
        }
        _ => false,
    })?;
    Some(code::span_of(code, &found[..2]))
}
