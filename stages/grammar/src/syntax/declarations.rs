//! The declarations that `.mly` and `.y` share.

use super::ast::{Declaration, DeclarationKind, Form, Name, Term, TokenEntry, Typed};
use super::cursor::{Cursor, Read, Reported};
use super::limits::{self, MAX_CODE_BYTES};
use super::scanner::LexemeKind;
use super::slips::declarations::{bare_rust, type_after_name};
use super::{Backend, Code, attributes, lexer_reader, method};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Associativity;

const SHARED_DIRECTIVES: &str = "%token %left %right %nonassoc %precedence %start %type %expect %expect-rr \
    %on_error_reduce %param %generics %position %token_type %error %derive %insert %lexer %method %no-default-prec \
    %recovery %initial-action %backend";

/// What a dialect adds to the shared declarations.
pub(super) trait Notation {
    /// Its own directives, set apart by spaces.
    const DIRECTIVES: &'static str;

    /// Whether a `#[cfg]` may stand before `%token`.
    const HAS_CFG: bool = false;

    /// Reads what follows one of its own directives. `None` where `directive` is not one.
    fn declaration(cursor: &mut Cursor, directive: &str) -> Read<Option<DeclarationKind>>;

    /// Reads a symbol of `%type` or the like.
    fn term(cursor: &mut Cursor) -> Read<Term>;

    fn starts_rule(cursor: &Cursor) -> bool;
}

/// Reads up to and including the first `%%`.
pub(super) fn read_all<N: Notation>(cursor: &mut Cursor) {
    loop {
        match cursor.kind() {
            LexemeKind::End => return,
            LexemeKind::Separator => return cursor.skip(),
            LexemeKind::Punctuation(';') => cursor.skip(),
            _ if N::starts_rule(cursor) && bare_rust(cursor).is_none() => {
                let error = Diagnostic::error(cursor.span(), "a rule stands among the declarations");
                cursor.faults.push(error.help("put a line with `%%` before the first rule"));
                return cursor.skip_until(|cursor| cursor.ast.separator.is_none());
            }
            _ => {
                let start = cursor.span();
                if read_one::<N>(cursor).is_err() {
                    cursor.skip_until(|cursor| cursor.span() != start && ends_declaration(cursor));
                }
            }
        }
    }
}

pub(super) fn ends_declaration(cursor: &Cursor) -> bool {
    matches!(
        cursor.kind(),
        LexemeKind::Directive
            | LexemeKind::Separator
            | LexemeKind::Prologue
            | LexemeKind::Lexer
            | LexemeKind::End
            | LexemeKind::Punctuation('%')
    )
}

pub(super) fn read_one<N: Notation>(cursor: &mut Cursor) -> Read {
    let cfg = if N::HAS_CFG { attributes::eat_cfg(cursor, "a declaration")? } else { None };
    if let Some(cfg) = cfg.as_ref().filter(|_| !cursor.sees_directive("%token")) {
        let error = Diagnostic::error(cfg.span, "of the declarations, only `%token` takes a `#[cfg]`");
        cursor.faults.push(error.help("put it on the rule or the token: the lines that name those then skip them"));
    }
    let (start, written) = (cursor.span(), cursor.text());
    let mut kind = match cursor.kind() {
        LexemeKind::Prologue => {
            cursor.skip();
            DeclarationKind::Prologue(cursor.code_within(start, "%{".len() as u32))
        }
        LexemeKind::Lexer => lexer_reader::read(cursor).map(|()| DeclarationKind::Lexer)?,
        LexemeKind::Directive => {
            cursor.skip();
            directive::<N>(cursor, written, start)?
        }
        _ => {
            refuse_attribute(cursor)?;
            return cursor.fail(bare_rust(cursor).unwrap_or_else(|| cursor.unexpected("a declaration or `%%`")));
        }
    };
    if let DeclarationKind::Tokens(entries) = &mut kind {
        entries.iter_mut().for_each(|entry| entry.cfg.clone_from(&cfg));
    }
    cursor.ast.declarations.push(Declaration { kind, span: start.to(cursor.previous()) });
    Ok(())
}

fn directive<N: Notation>(cursor: &mut Cursor, written: &str, span: Span) -> Read<DeclarationKind> {
    let directive = written.replace('_', "-");
    if let Some(kind) = N::declaration(cursor, &directive)? {
        return Ok(kind);
    }
    Ok(match directive.as_str() {
        "%token" => DeclarationKind::Tokens(tokens::<N>(cursor, true)?),
        "%left" => DeclarationKind::Level(Associativity::Left, tokens::<N>(cursor, false)?),
        "%right" => DeclarationKind::Level(Associativity::Right, tokens::<N>(cursor, false)?),
        "%nonassoc" => DeclarationKind::Level(Associativity::Nonassoc, tokens::<N>(cursor, false)?),
        "%precedence" => DeclarationKind::Level(Associativity::Unspecified, tokens::<N>(cursor, false)?),
        "%start" => DeclarationKind::Start(typed::<N>(cursor)?),
        "%type" => DeclarationKind::Types(typed::<N>(cursor)?),
        "%on-error-reduce" => {
            DeclarationKind::OnErrorReduce(typed::<N>(cursor)?.into_iter().map(|typed| typed.term).collect_vec())
        }
        "%expect" => DeclarationKind::Expect(cursor.number()?),
        "%expect-rr" => DeclarationKind::ExpectRr(cursor.number()?),
        "%param" | "%parse-param" => param(cursor)?,
        "%generics" => generics(cursor)?,
        "%position" => DeclarationKind::Position(cursor.angled()?),
        "%token-type" => DeclarationKind::TokenType(cursor.angled()?),
        "%error" => DeclarationKind::Error(cursor.angled()?),
        "%derive" => derive(cursor)?,
        "%method" => {
            let name = cursor.word("a method")?;
            DeclarationKind::Method(method::named(&name.text, name.span, &mut cursor.faults).ok_or(Reported)?)
        }
        "%backend" => backend(cursor)?,
        "%default-prec" => DeclarationKind::DefaultPrec(true),
        "%no-default-prec" => DeclarationKind::DefaultPrec(false),
        "%recovery" => recovery(cursor)?,
        "%initial-action" => DeclarationKind::InitialAction(cursor.block()?),
        "%insert" => DeclarationKind::Insert(cursor.name("a token")?, cursor.block()?),
        _ => {
            let mut error = Diagnostic::error(span, format!("unknown declaration `{written}`"));
            if matches!(written, "%inline" | "%public" | "%prec" | "%empty") {
                error = error.help("it belongs in the rules, after `%%`");
            }
            let known = SHARED_DIRECTIVES.split(' ').chain(N::DIRECTIVES.split(' '));
            cursor.faults.push_unknown(error, written, known);
            return Err(Reported);
        }
    })
}

/// Reads a list of entries, each with the last `<type>` before it. An error ends it, and those before are kept.
fn entries<N: Notation, T>(
    cursor: &mut Cursor,
    mut entry: impl FnMut(&mut Cursor, Option<Code>) -> Read<T>,
) -> Read<Vec<T>> {
    let (mut entries, mut ty) = (Vec::new(), None::<Code>);
    let directive = cursor.previous();
    // The last entry's name, and whether a type has come since.
    let (mut last_name, mut is_type_last) = (None, false);
    loop {
        if let Some(code) = cursor.eat_code(LexemeKind::Type) {
            (ty, is_type_last) = (Some(code), true);
        } else if cursor.sees_name() && !N::starts_rule(cursor) {
            cursor.copied_bytes += ty.as_ref().map_or(0, |ty| ty.text.len());
            if cursor.copied_bytes > MAX_CODE_BYTES {
                return cursor.fail(limits::too_much_code(cursor.span()));
            }
            (last_name, is_type_last) = (Some(cursor.text()), false);
            match entry(cursor, ty.clone()) {
                Ok(entry) => entries.push(entry),
                Err(Reported) => cursor.skip_until(|cursor| ends_declaration(cursor) || N::starts_rule(cursor)),
            }
        } else if !cursor.eat(',') {
            if let (Some(name), Some(ty), true) = (last_name, &ty, is_type_last) {
                cursor.faults.push(type_after_name(ty, cursor.source.slice(directive), name));
            }
            return Ok(entries);
        }
    }
}

/// In a precedence line a string is a token of its own, and no alias of the name before it.
pub(super) fn tokens<N: Notation>(cursor: &mut Cursor, with_aliases: bool) -> Read<Vec<TokenEntry>> {
    entries::<N, _>(cursor, |cursor, ty| {
        let name = cursor.name("a token")?;
        let is_end = cursor.kind() == LexemeKind::Number && cursor.number()? == 0;
        let alias = if with_aliases && name.form != Form::Alias { alias(cursor)? } else { None };
        let pattern = if with_aliases { cursor.eat_code(LexemeKind::Block) } else { None };
        Ok(TokenEntry { ty, alias, pattern, is_end, ..TokenEntry::new(name) })
    })
}

fn alias(cursor: &mut Cursor) -> Read<Option<Name>> {
    // Bison marks an alias for translation as `_("…")`.
    if cursor.text() == "_" && cursor.sees(1, '(') {
        cursor.bump_many(2);
        let alias = cursor.new_alias()?;
        cursor.expect(')')?;
        return Ok(Some(alias));
    }
    (cursor.kind() == LexemeKind::Alias).then(|| cursor.new_alias()).transpose()
}

pub(super) fn typed<N: Notation>(cursor: &mut Cursor) -> Read<Vec<Typed>> {
    entries::<N, _>(cursor, |cursor, ty| Ok(Typed { term: N::term(cursor)?, ty }))
}

fn recovery(cursor: &mut Cursor) -> Read<DeclarationKind> {
    if cursor.text() != "error" {
        let remedy = "write `%recovery error` to recover by `error` productions alone, or leave the line out";
        return cursor.fail(cursor.unexpected("`error`").help(remedy));
    }
    cursor.skip();
    Ok(DeclarationKind::RecoveryByError)
}

fn backend(cursor: &mut Cursor) -> Read<DeclarationKind> {
    let Some(backend) = Backend::from_name(cursor.text()) else {
        let remedy = "leave the line out for `auto`, which is direct code in an optimised build and else the tables";
        return cursor.fail(cursor.unexpected("`auto`, `tables` or `code`").help(remedy));
    };
    cursor.skip();
    Ok(DeclarationKind::Backend(backend))
}

fn generics(cursor: &mut Cursor) -> Read<DeclarationKind> {
    let parameters = cursor.angled()?;
    let clause = (cursor.kind() == LexemeKind::Clause).then(|| cursor.bump());
    Ok(DeclarationKind::Generics { parameters, clause: clause.map(|span| cursor.code_within(span, 0)) })
}

fn param(cursor: &mut Cursor) -> Read<DeclarationKind> {
    if cursor.kind() == LexemeKind::Block {
        return Ok(DeclarationKind::BracedParams(
            std::iter::from_fn(|| cursor.eat_code(LexemeKind::Block)).collect_vec(),
        ));
    }
    let Some(ty) = cursor.eat_code(LexemeKind::Type) else {
        return cursor.fail(cursor.unexpected("a type in angle brackets").help("write `%param <Type> name`"));
    };
    Ok(DeclarationKind::Param(ty, cursor.word("the name of the parameter")?))
}

fn derive(cursor: &mut Cursor) -> Read<DeclarationKind> {
    let open = cursor.peek(0);
    if !cursor.sees(0, '(') || !cursor.sees(open.to_partner as usize, ')') {
        return cursor.fail(cursor.unexpected("traits in parentheses").help("write `%derive(Clone, PartialEq)`"));
    }
    let span = cursor.bump_many(open.to_partner as usize + 1);
    Ok(DeclarationKind::Derive(cursor.code_within(span, 1)))
}

/// Fails, having skipped it, where a `[@…]` or `%[@…]` comes next.
pub(super) fn refuse_attribute(cursor: &mut Cursor) -> Read {
    let open = usize::from(cursor.sees(0, '%'));
    if !(cursor.sees(open, '[') && cursor.sees(open + 1, '@')) {
        return Ok(());
    }
    let span = cursor.bump_many(open + cursor.peek(open).to_partner as usize + 1);
    cursor.faults.push(unsupported_attribute(span));
    Err(Reported)
}

pub(super) fn unsupported_attribute(span: Span) -> Diagnostic {
    Diagnostic::error(span, "Menhir's attributes are not supported")
        .help("remove it: an attribute does not change the language")
}
