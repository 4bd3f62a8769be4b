//! Where tokens come from: `extern` for a lexer of the user's, and `match` for the built-in one.
//!
//! ```text
//! extern = "extern" "{" {"type" name "=" type ";" | "enum" type "{" {terminal "=>" pattern ","} "}"} "}"
//! match  = "match" "{" {entry ","} "}" {"else" "{" {entry ","} "}"}
//! entry  = "_" | (string | regex) ["=>" (terminal | "{" "}")]
//! ```

use super::symbols::terminal_or_word;
use super::{code, declare, separator};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{DeclarationKind, MatchEntry, TokenEntry};
use crate::syntax::cursor::{Cursor, Read};
use crate::syntax::scanner::LexemeKind;
use crate::syntax::{Code, attributes};

pub(super) fn extern_block(cursor: &mut Cursor) -> Read {
    cursor.skip();
    cursor.expect('{')?;
    while !cursor.eat('}') {
        match cursor.text() {
            "type" => associated_type(cursor)?,
            "enum" => token_enum(cursor)?,
            _ => return cursor.expected("`type`, `enum` or `}`"),
        }
    }
    Ok(())
}

fn associated_type(cursor: &mut Cursor) -> Read {
    let start = cursor.bump();
    let kind = match cursor.text() {
        "Location" => DeclarationKind::Position,
        "Error" => DeclarationKind::Error,
        _ => return cursor.expected("`Location` or `Error`"),
    };
    let span = start.to(cursor.bump());
    cursor.expect('=')?;
    let ty = code(cursor, "a type", ";")?;
    declare(cursor, kind(ty), span);
    cursor.expect(';').map(|_| ())
}

fn token_enum(cursor: &mut Cursor) -> Read {
    let keyword = cursor.bump();
    let ty = code(cursor, "the type of the tokens", "{")?;
    declare(cursor, DeclarationKind::TokenType(ty), keyword);
    cursor.expect('{')?;
    let mut entries = Vec::new();
    while !cursor.eat('}') {
        let cfg = attributes::read_cfg(cursor, "a terminal")?;
        let name = terminal_or_word(cursor, "a terminal")?;
        arrow(cursor)?;
        let holes = holes(cursor);
        let pattern = Some(code(cursor, "a pattern", ",")?);
        entries.push(TokenEntry { pattern, holes, cfg, ..TokenEntry::new(name) });
        separator(cursor, '}')?;
    }
    declare(cursor, DeclarationKind::Tokens(entries), keyword.to(cursor.previous()));
    Ok(())
}

fn arrow(cursor: &mut Cursor) -> Read {
    if !(cursor.sees(0, '=') && cursor.sees(1, '>')) {
        return cursor.expected("`=>`");
    }
    cursor.bump_many(2);
    Ok(())
}

/// The types in angle brackets of the pattern that comes next. It stays unread.
fn holes(cursor: &Cursor) -> Vec<Code> {
    let (mut holes, mut brackets, mut angles, mut open) = (Vec::new(), 0_usize, 0_usize, 0);
    for ahead in 0.. {
        match cursor.peek(ahead).kind {
            LexemeKind::Punctuation('<') => (open, angles) = (if angles == 0 { ahead } else { open }, angles + 1),
            LexemeKind::Punctuation('>') if angles > 0 && !cursor.sees(ahead - 1, '-') => {
                angles -= 1;
                // After `::` they hold the arguments of a path.
                let is_hole = angles == 0 && !(open >= 2 && cursor.sees(open - 1, ':') && cursor.sees(open - 2, ':'));
                holes
                    .extend(is_hole.then(|| cursor.code_within(cursor.peek(open).span.to(cursor.peek(ahead).span), 1)));
            }
            LexemeKind::Punctuation('(' | '[' | '{') => brackets += 1,
            LexemeKind::Punctuation(')' | ']' | '}') if brackets > 0 => brackets -= 1,
            LexemeKind::Punctuation(',') if brackets + angles > 0 => {}
            LexemeKind::Punctuation(')' | ']' | '}' | ',') | LexemeKind::End => break,
            _ => {}
        }
    }
    holes
}

pub(super) fn match_block(cursor: &mut Cursor) -> Read {
    let (keyword, mut entries) = (cursor.bump(), Vec::new());
    for tier in 0.. {
        cursor.expect('{')?;
        while !cursor.eat('}') {
            entries.push(match_entry(cursor, tier)?);
            separator(cursor, '}')?;
        }
        if !cursor.eat_word("else") {
            break;
        }
    }
    declare(cursor, DeclarationKind::Match(entries), keyword);
    Ok(())
}

fn match_entry(cursor: &mut Cursor, tier: u32) -> Read<MatchEntry> {
    let cfg = attributes::read_cfg(cursor, "a terminal")?;
    if cursor.eat_word("_") {
        return Ok(MatchEntry { tier, cfg, pattern: None, token: None });
    }
    if cursor.kind() == LexemeKind::Word {
        let error = cursor.unexpected("a string, a regular expression or `_`");
        return cursor.fail(error.help("the text comes first, and its name after it: `\"let\" => LET`"));
    }
    let pattern = terminal_or_word(cursor, "a string, a regular expression or `_`")?;
    let mut token = Some(pattern.clone());
    if cursor.sees(0, '=') {
        arrow(cursor)?;
        token = if cursor.eat('{') { None } else { Some(terminal_or_word(cursor, "a terminal or `{}`")?) };
        if token.is_none() && !cursor.eat('}') {
            let error = Diagnostic::error(cursor.span(), "the built-in lexer runs no code");
            return cursor.fail(error.help("write `{}` to skip the text"));
        }
    }
    Ok(MatchEntry { tier, cfg, pattern: Some(pattern), token })
}
