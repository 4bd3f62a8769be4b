//! Tells a grammar whose code is OCaml or C, so that it gets one error and not one for each action.
//!
//! Code that parses as Rust is Rust. The words of code that does not only choose which message it gets.

use super::Expanded;
use super::items::UserItems;
use super::script::{Script, Scripts, Shape};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::rust::{Tokens, fields, is_identifier};
use crate::syntax::ast::DeclarationKind;
use crate::syntax::{Code, Host};

pub(super) const NO_ACTIONS: &str = "for a recogniser that ignores all code and types, pass `--no-actions`";

const PREPROCESSOR: [&str; 5] = ["include", "define", "ifdef", "ifndef", "pragma"];
/// The words with which an item of OCaml, C or C++ starts, and none of Rust.
const FOREIGN_STARTS: [&str; 9] =
    ["open", "let", "module", "exception", "int", "void", "typedef", "using", "namespace"];
const C_LIBRARY: [&str; 6] = ["NULL", "printf", "fprintf", "malloc", "calloc", "strdup"];

pub(super) fn detect(expanded: &Expanded, items: &UserItems, scripts: &Scripts) -> Option<Diagnostic> {
    let (ast, is_yacc) = (expanded.ast, expanded.has_yacc_actions());
    let host = if ast.host == Host::Rust { ast.conventions.actions.other_host } else { ast.host };
    let language = if host == Host::Ocaml { "OCaml" } else { "C or C++" };
    let in_declaration = ast.declarations.iter().find_map(|declaration| match &declaration.kind {
        DeclarationKind::Prologue(code) if items.malformed.iter().any(|other| other.span == code.span) => {
            foreign_item(code)
        }
        DeclarationKind::Functor => Some(declaration.span),
        DeclarationKind::Union(code) => c_declaration(code),
        DeclarationKind::BracedParams(params) => params.iter().find_map(c_declaration),
        _ => None,
    });
    let in_action = |script: &Script, code: &Code| match script.shape {
        Shape::Malformed if is_yacc => c_statement(code),
        Shape::Malformed => ocaml_expression(code),
        // With no item in the module, nothing can give these names a meaning.
        _ if is_yacc && !items.has_any => {
            script.outside_values.iter().find(|(name, _)| C_LIBRARY.contains(&name.as_str())).map(|(_, span)| *span)
        }
        _ => None,
    };
    let alternatives = expanded.expansion.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut actions = alternatives.zip(scripts.iter().flatten());
    let evidence = in_declaration
        .or_else(|| items.malformed.iter().find_map(|code| foreign_item(code)))
        .or_else(|| actions.find_map(|(alternative, script)| in_action(script, &alternative.action?.code)));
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

/// The tokens of `code` with their places, where it has Rust's. Otherwise those of each line that has.
fn words(code: &Code) -> Vec<(String, Span)> {
    let of = |code: &Code| {
        let tokens = Tokens::of(code).ok()?;
        Some(
            tokens.leaves().into_iter().map(|leaf| tokens.piece(leaf)).map(|word| (word.text, word.span)).collect_vec(),
        )
    };
    of(code).unwrap_or_else(|| {
        let mut start = 0;
        let lines = code.text.split_inclusive('\n').map(|line| {
            start += line.len();
            // A line that opens a block is cut before its brace.
            let text = line.split('{').next().unwrap_or(line);
            Code { text: text.into(), span: code.span.part(start - line.len()..start - line.len() + text.len()) }
        });
        lines.filter_map(|line| of(&line)).flatten().collect_vec()
    })
}

/// The place of the first two words where `is_sign` holds of those two and the two after them.
fn find(words: &[(String, Span)], is_sign: impl Fn([&str; 4]) -> bool) -> Option<Span> {
    let text = |at: usize| words.get(at).map_or("", |(word, _)| word.as_str());
    let at = (1..words.len()).find(|&at| is_sign([text(at - 1), text(at), text(at + 1), text(at + 2)]))?;
    Some(words[at - 1].1.to(words[at].1))
}

/// A comment of OCaml, a first word with which no Rust item starts, or a line for the preprocessor.
fn foreign_item(code: &Code) -> Option<Span> {
    let start = code.text.len() - code.text.trim_start().len();
    if code.text[start..].starts_with("(*") {
        return Some(code.span.part(start..start + "(*".len()));
    }
    let words = words(code);
    find(words.get(..2)?, |[first, second, ..]| {
        FOREIGN_STARTS.contains(&first) && second.starts_with(char::is_alphabetic)
    })
    .or_else(|| find(&words, |[first, second, ..]| first == "#" && PREPROCESSOR.contains(&second)))
}

/// `int n;` or `void *scanner`, where Rust has `n: i32`.
fn c_declaration(code: &Code) -> Option<Span> {
    fields(code).err()?;
    let words = words(code);
    find(&words[..words.len().min(3)], |[first, second, third, _]| {
        first == words[0].0 && (second != ":" || third == ":")
    })
}

fn ocaml_expression(code: &Code) -> Option<Span> {
    let words = words(code);
    let place = |word: &str| words.iter().find(|(other, _)| other == word).map(|(_, span)| *span);
    let pairs = [("let", "in"), ("match", "with"), ("if", "then")];
    let is_rust_pair = |first: &str| place(if first == "let" { "for" } else { "{" }).is_some();
    pairs.into_iter().find_map(|(first, second)| place(first).and(place(second)).filter(|_| !is_rust_pair(first)))
}

fn c_statement(code: &Code) -> Option<Span> {
    find(&words(code), |words| match words {
        ["$", _, "-", ">"] | ["char", "*", ..] => true,
        ["int", name, "=" | ";" | ",", _] => is_identifier(name),
        _ => false,
    })
}
