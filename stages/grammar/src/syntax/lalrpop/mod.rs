//! The reader of LALRPOP's grammars.
//!
//! ```text
//! file   = {"#![…]" | use} {attribute} "grammar" ["<" … ">"] ["(" {name ":" type ","} ")"] ["where" …] ";" {item}
//! item   = use | "extern" "{" … "}" | "match" "{" … "}" {"else" "{" … "}"} | rule
//! ```
//!
//! The tree is as it was written. `lower` applies `#[cfg]` and `#[precedence]`, and finds the tokens of the lexer.

mod arguments;
mod rules;
mod symbols;
mod tokens;
mod used;

use super::ast::{Declaration, DeclarationKind};
use super::attributes::{self, Attribute};
use super::cursor::{Cursor, Read};
use super::host_guess::Reading;
use super::scanner::LexemeKind;
use super::{Code, Dialect, Host};
use crate::diagnostic::{Diagnostic, Source, Span};

pub(super) fn read(source: &Source) -> Reading {
    let mut cursor = Cursor::new(source, Dialect::Lalrpop, Host::Rust);
    if head(&mut cursor).is_err() {
        skip_item(&mut cursor, Span::default());
    }
    let mut first_extern = None;
    while cursor.kind() != LexemeKind::End {
        let start = cursor.span();
        if cursor.text() == "extern" {
            cursor.faults.extend(first_extern.map(|first| second_extern(start, first)));
            first_extern.get_or_insert(start);
        }
        if item(&mut cursor).is_err() {
            skip_item(&mut cursor, start);
        }
    }
    used::check(source, &cursor.ast.rules, &mut cursor.faults);
    cursor.finish()
}

fn second_extern(span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(span, "a grammar has one `extern`").related(first, "the first").help("join the two blocks")
}

/// Skips to the next line that is not indented and could start an item.
fn skip_item(cursor: &mut Cursor, start: Span) {
    cursor.skip_until(|cursor| {
        let starts_line = cursor.source.text[..cursor.span().start as usize].ends_with('\n');
        let could_start = matches!(cursor.kind(), LexemeKind::Word | LexemeKind::Prologue) || cursor.sees(0, '#');
        cursor.span() != start && starts_line && could_start && cursor.text() != "else"
    });
}

fn declare(cursor: &mut Cursor, kind: DeclarationKind, span: Span) {
    cursor.ast.declarations.push(Declaration { kind, span });
}

fn item(cursor: &mut Cursor) -> Read {
    if cursor.kind() == LexemeKind::Prologue {
        prologue(cursor);
        return Ok(());
    }
    match cursor.text() {
        "extern" => tokens::extern_block(cursor),
        "match" => tokens::match_block(cursor),
        _ => rules::rule(cursor),
    }
}

/// The `use` items and the module's attributes that come next.
fn prologue(cursor: &mut Cursor) {
    let mut span = cursor.span();
    while cursor.kind() == LexemeKind::Prologue {
        span = span.to(cursor.bump());
    }
    declare(cursor, DeclarationKind::Prologue(cursor.code_within(span, 0)), span);
}

/// Up to the end of the `grammar` line.
fn head(cursor: &mut Cursor) -> Read {
    if cursor.kind() == LexemeKind::Prologue {
        prologue(cursor);
    }
    let attributes = attributes::read_all(cursor)?;
    if !cursor.eat_word("grammar") {
        return cursor.fail(cursor.unexpected("`grammar`").help("write `grammar;` after the `use` lines"));
    }
    let keyword = cursor.previous();
    cursor.ast.separator = Some(keyword);
    attributes.iter().for_each(|attribute| grammar_attribute(cursor, attribute));
    let mut generics = None;
    if cursor.eat('<') {
        generics = (!cursor.sees(0, '>')).then(|| code(cursor, "a generic parameter", "")).transpose()?;
        cursor.expect('>')?;
    }
    if cursor.eat('(') {
        parameters(cursor)?;
    }
    let clause = (cursor.text() == "where").then(|| code(cursor, "`where`", ";")).transpose()?;
    if generics.is_some() || clause.is_some() {
        let parameters = generics.unwrap_or_else(|| cursor.code_within(keyword.after(), 0));
        declare(cursor, DeclarationKind::Generics { parameters, clause }, keyword);
    }
    cursor.expect(';').map(|_| ())
}

fn grammar_attribute(cursor: &mut Cursor, attribute: &Attribute) {
    match attribute.name.text.as_str() {
        // LALRPOP builds its lane tables whatever `#[LALR]` says.
        "LALR" => {}
        "table_driven" => declare(cursor, DeclarationKind::Backend(super::Backend::Tables), attribute.span),
        name @ ("recursive_ascent" | "test_all") => {
            let warning = Diagnostic::warning(attribute.span, format!("Dahu has no `#[{name}]`"))
                .note("the parser gives the values and errors of LALRPOP's table-driven one");
            cursor.faults.push(warning.help("remove it"));
        }
        _ => cursor.faults.push(attribute.misplaced("a grammar", "`#[LALR]` and `#[table_driven]`")),
    }
}

fn parameters(cursor: &mut Cursor) -> Read {
    while !cursor.eat(')') {
        let name = cursor.word("the name of a parameter")?;
        if !cursor.eat(':') {
            return cursor.fail(cursor.unexpected("`:`").help(format!("give it a type: `{}: Type`", name.text)));
        }
        let ty = code(cursor, "a type", ",;")?;
        let span = name.span.to(ty.span);
        declare(cursor, DeclarationKind::Param(ty, name), span);
        separator(cursor, ')')?;
    }
    Ok(())
}

/// Takes the comma after an entry of a list, which the last one before `close` may lack.
fn separator(cursor: &mut Cursor, close: char) -> Read {
    if cursor.eat(',') || cursor.sees(0, close) { Ok(()) } else { cursor.expected(&format!("`,` or `{close}`")) }
}

/// A type, a pattern or the like. It ends before one of the `stops`, or a bracket that it has not opened.
fn code(cursor: &mut Cursor, wanted: &str, stops: &str) -> Read<Code> {
    let (start, mut depth) = (cursor.span(), 0_usize);
    loop {
        match cursor.kind() {
            LexemeKind::Punctuation(mark) if depth == 0 && stops.contains(mark) => break,
            LexemeKind::Punctuation('-') if cursor.sees(1, '>') => cursor.skip(),
            LexemeKind::Punctuation('#') if cursor.sees(2, '#') => {
                let error = Diagnostic::error(cursor.span(), "Dahu has no `#…#` for the type of a symbol");
                return cursor.fail(error.help("write that type itself"));
            }
            LexemeKind::Punctuation('(' | '[' | '{' | '<') => depth += 1,
            LexemeKind::Punctuation(')' | ']' | '}' | '>') if depth == 0 => break,
            LexemeKind::Punctuation(')' | ']' | '}' | '>') => depth -= 1,
            LexemeKind::End | LexemeKind::Block | LexemeKind::Prologue | LexemeKind::Wrong if depth > 0 => {
                let error = Diagnostic::error(start, format!("a bracket of {wanted} is never closed"));
                return cursor.fail(error.help("close it"));
            }
            LexemeKind::End | LexemeKind::Block | LexemeKind::Prologue | LexemeKind::Wrong => break,
            _ => {}
        }
        cursor.skip();
    }
    if cursor.span() == start {
        return cursor.expected(wanted);
    }
    Ok(cursor.code_within(start.to(cursor.previous()), 0))
}
