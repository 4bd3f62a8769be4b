//! Slips in the rules of a `.mly` file, where yacc or LALRPOP would read the same text as it was meant.

use crate::collections::{CollectVec, IndexSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::Alternative;
use crate::syntax::cursor::Cursor;
use crate::syntax::scanner::LexemeKind;

/// What a comment says where it stands for an empty alternative.
const WORDS_FOR_EMPTY: &str =
    "empty nothing none null nil void blank absent epsilon eps lambda ε ϵ λ vide rien leer vacío vazio vuoto";

/// What may follow such a word. Any other word may describe the first alternative, as in "empty statement".
const WORDS_AFTER_EMPTY: &str = "alternative production rule string list sequence case here at all is ok allowed";

/// In yacc, `a: /* empty */ | b` has two alternatives. Here a first bar only opens the list.
///
/// `gap` lies between the `:` or `(` and that bar.
pub fn empty_before_first_bar(cursor: &Cursor, gap: Span, alternatives: &[Alternative]) -> Option<Diagnostic> {
    let comments = &cursor.ast.comments;
    let from_gap = &comments[comments.partition_point(|comment| comment.span.start < gap.start)..];
    let mut in_gap = from_gap.iter().take_while(|comment| comment.span.end <= gap.end);
    let comment = in_gap.find(|comment| says_empty(comment.words(cursor.source)))?;
    alternatives.iter().all(|alternative| !alternative.producers.is_empty()).then(|| {
        Diagnostic::warning(comment.span, "there is no empty alternative here")
            .label("a comment is no alternative, and a first `|` only opens the list")
            .help("write `%empty` in its place; where actions follow, give it one of its own")
    })
}

fn says_empty(comment: &str) -> bool {
    let is_among = |word: &str, list: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let mut words = comment.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    match words.next() {
        Some(first) => is_among(first, WORDS_FOR_EMPTY) && words.all(|word| is_among(word, WORDS_AFTER_EMPTY)),
        None => comment.trim().is_empty(),
    }
}

/// The name of the rule that starts next, where that cuts short an alternative on the same line, as in `| n: INT`.
pub fn rule_within_line(cursor: &Cursor) -> Option<Span> {
    let previous = cursor.previous();
    let is_within = cursor.sees(1, ':')
        && !cursor.source.slice(previous).ends_with(['}', ';'])
        && cursor.source.line(previous.after()) == cursor.source.line(cursor.span());
    is_within.then(|| cursor.span())
}

/// Warnings for those of the [`rule_within_line`] that nothing refers to, and that were therefore meant as bindings.
pub fn colon_bindings(cursor: &Cursor, names: &[Span]) -> Vec<Diagnostic> {
    if names.is_empty() {
        return Vec::new();
    }
    let uses = cursor
        .lexemes()
        .windows(2)
        .filter(|pair| pair[0].kind == LexemeKind::Word && !matches!(pair[1].kind, LexemeKind::Punctuation(':' | '=')));
    let used: IndexSet<&str> = uses.map(|pair| cursor.source.slice(pair[0].span)).collect();
    let warning = |&span: &Span| {
        let name = Some(cursor.source.slice(span)).filter(|name| !used.contains(name))?;
        let warning = Diagnostic::warning(span, format!("`{name}:` starts a new rule, and binds nothing"))
            .label("the rule before it ends here");
        Some(warning.help(format!("to bind a value, write `{name} = …`; a rule is clearer on a line of its own")))
    };
    names.iter().filter_map(warning).collect_vec()
}

/// The error for LALRPOP's `<name:Symbol>`, `<Symbol>` or `=>`, where one comes next.
pub fn lalrpop_syntax(cursor: &Cursor) -> Option<Diagnostic> {
    const ACTION: &str = "an action stands in braces, with no `=>` before it and no `,` after it";
    if cursor.kind() == LexemeKind::Type {
        let inside = cursor.code_within(cursor.span(), 1).text;
        let error = match inside.split_once(':').filter(|(_, symbol)| !symbol.starts_with(':')) {
            Some((name, symbol)) => Diagnostic::error(cursor.span(), "this is LALRPOP's way to bind a value")
                .help(format!("write `{} = {}`", name.trim(), symbol.trim())),
            None => cursor.unexpected("a symbol or an action").help(format!(
                "a type stands right before an action; for LALRPOP's `<{inside}>`, write `x = {inside}`"
            )),
        };
        return Some(if cursor.sees(1, '=') && cursor.sees(2, '>') { error.help(ACTION) } else { error });
    }
    (cursor.sees(0, '=') && cursor.sees(1, '>')).then(|| {
        Diagnostic::error(cursor.span().to(cursor.peek(1).span), "this is LALRPOP's way to start an action")
            .help(ACTION)
    })
}
