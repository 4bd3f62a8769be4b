//! The symbols of an alternative, and which of them give it its value.
//!
//! ```text
//! symbol = term | "<" term ">" | "<" pattern ":" term ">"
//! term   = (name | name"<" terms ">" | string | regex | "(" {symbol} ")" | "@L" | "@R" | "!") {"?" | "*" | "+"}
//! ```

use super::separator;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::Code;
use crate::syntax::ast::{Alternative, Form, Name, Producer, Term, TermKind};
use crate::syntax::cursor::{Cursor, Read};
use crate::syntax::scanner::LexemeKind;

/// A value, and how deep the terms in it nest.
type Nested<T> = (T, usize);

pub(super) fn sequence(cursor: &mut Cursor) -> Read<Vec<Producer>> {
    nested_sequence(cursor, 0).map(|(producers, _)| producers)
}

/// `depth` counts the terms that are open around it.
fn nested_sequence(cursor: &mut Cursor, depth: usize) -> Read<Nested<Vec<Producer>>> {
    let (mut producers, mut height) = (Vec::new(), 0);
    while sees_symbol(cursor) {
        let is_marked = cursor.eat('<');
        let binding = if is_marked { binding(cursor) } else { None };
        let (term, own_height) = term(cursor, depth)?;
        if is_marked {
            cursor.expect('>')?;
        }
        height = height.max(own_height);
        producers.push(Producer { is_selected: is_marked && binding.is_none(), binding, term });
    }
    match cursor.kind() {
        LexemeKind::Punctuation('?' | '*' | '+') if !producers.is_empty() => cursor
            .fail(cursor.unexpected("a symbol").help("a suffix goes inside the angle brackets, as in `<all:Item*>`")),
        LexemeKind::Punctuation('|') => {
            cursor.fail(cursor.unexpected("a symbol").help("alternatives stand in a rule's braces, with `,` between"))
        }
        _ => Ok((producers, height)),
    }
}

fn sees_symbol(cursor: &Cursor) -> bool {
    match cursor.kind() {
        LexemeKind::Word => cursor.text() != "if",
        LexemeKind::Alias | LexemeKind::RawString | LexemeKind::Punctuation('<' | '(' | '@' | '!') => true,
        _ => false,
    }
}

/// Reads `name:`, `mut name:` or `(a, b):`, where that comes next.
fn binding(cursor: &mut Cursor) -> Option<Code> {
    let len = match cursor.kind() {
        LexemeKind::Word => 1 + usize::from(cursor.text() == "mut"),
        LexemeKind::Punctuation('(') => cursor.peek(0).to_partner as usize + 1,
        _ => return None,
    };
    if !cursor.sees(len, ':') {
        return None;
    }
    if let Some(at) = (0..len).find(|&at| cursor.text_at(at) == "_") {
        let error = Diagnostic::error(cursor.peek(at).span, "`_` cannot be the name of a value");
        cursor.faults.push(error.help("write a name such as `_unused`, or the symbol alone"));
    }
    let span = cursor.bump_many(len);
    cursor.skip();
    Some(cursor.code_within(span, 0))
}

fn term(cursor: &mut Cursor, depth: usize) -> Read<Nested<Term>> {
    cursor.check_nesting(depth)?;
    let start = cursor.span();
    let (kind, mut height) = operand(cursor, depth)?;
    let mut term = Term { kind, span: start.to(cursor.previous()) };
    while let Some(suffix) = ["?", "*", "+"].into_iter().find(|&suffix| cursor.text() == suffix) {
        height += 1;
        cursor.check_nesting(depth + height)?;
        term = Term { kind: TermKind::Suffixed(suffix, Box::new(term)), span: start.to(cursor.bump()) };
    }
    Ok((term, height))
}

fn operand(cursor: &mut Cursor, depth: usize) -> Read<Nested<TermKind>> {
    let mark =
        |text: &str, span: Span| (TermKind::Symbol(Name { form: Form::Word, text: text.into(), span }, Vec::new()), 0);
    match (cursor.text(), cursor.text_at(1)) {
        ("!", _) => Ok(mark("!", cursor.bump())),
        ("@", "L") => Ok(mark("@L", cursor.bump_many(2))),
        ("@", "R") => Ok(mark("@R", cursor.bump_many(2))),
        ("@", _) => cursor.expected("`@L` or `@R`"),
        ("(", _) => {
            cursor.skip();
            let (producers, height) = nested_sequence(cursor, depth + 1)?;
            cursor.expect(')')?;
            Ok((TermKind::Group(producers), height + 1))
        }
        _ => {
            let name = terminal_or_word(cursor, "a symbol")?;
            // With a blank before it, `<` selects the next symbol.
            let is_macro = name.form == Form::Word && cursor.sees(0, '<') && cursor.span().start == name.span.end;
            let (arguments, height) = if is_macro { arguments(cursor, depth + 1)? } else { (Vec::new(), 0) };
            Ok((TermKind::Symbol(name, arguments), height))
        }
    }
}

fn arguments(cursor: &mut Cursor, depth: usize) -> Read<Nested<Vec<Term>>> {
    cursor.skip();
    let (mut arguments, mut height) = (Vec::new(), 0);
    while arguments.is_empty() || !cursor.eat('>') {
        let open = cursor.sees(0, '<').then(|| cursor.bump());
        let (mut argument, mut own_height) = term(cursor, depth + usize::from(open.is_some()))?;
        if let Some(open) = open {
            let selected = Producer { binding: None, is_selected: true, term: argument };
            argument = Term { kind: TermKind::Group(vec![selected]), span: open.to(cursor.expect('>')?) };
            own_height += 1;
        }
        height = height.max(own_height + 1);
        arguments.push(argument);
        separator(cursor, '>')?;
    }
    Ok((arguments, height))
}

/// A word, a string or a regular expression.
pub(super) fn terminal_or_word(cursor: &mut Cursor, wanted: &str) -> Read<Name> {
    match cursor.kind() {
        LexemeKind::RawString => {
            let (text, span) = (cursor.text(), cursor.bump());
            let quotes = text.find('"').unwrap_or_default();
            Ok(Name { form: Form::Regex, text: text[quotes + 1..text.len() - quotes].into(), span })
        }
        LexemeKind::Word | LexemeKind::Alias => cursor.name(wanted),
        _ => cursor.expected(wanted),
    }
}

/// What is wrong with the names and the selections of an alternative.
pub(super) fn check_selection(alternative: &Alternative) -> Option<Diagnostic> {
    let named = alternative.producers.iter().find_map(|producer| producer.binding.as_ref())?;
    if let Some(selected) = alternative.producers.iter().find(|producer| producer.is_selected) {
        let error = Diagnostic::error(selected.term.span, "this symbol is selected and has no name");
        return Some(error.related(named.span, "beside one that has").help("name both, or neither"));
    }
    alternative.action.is_none().then(|| {
        Diagnostic::error(named.span, "a symbol has a name, and the alternative has no action to use it")
            .help("add one after `=>`, or select the symbol with no name: `<Symbol>`")
    })
}
