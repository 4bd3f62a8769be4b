//! The reader of POSIX yacc and Bison grammars.

use super::ast::{ActionBlock, Alternative, DeclarationKind, Producer, Rule, Term, TermKind};
use super::cursor::{Cursor, Read};
use super::declarations::{self, Notation};
use super::host_guess::Reading;
use super::scanner::LexemeKind;
use super::{Code, Dialect, Host};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::Associativity;

/// The directives of Bison and Berkeley Yacc that only concern the C that they write.
const IGNORED: &str = "%debug %defines %destructor %error-verbose %file-prefix %fixed-output-files %header %ident \
    %initial-action %language %lex-param %locations %name-prefix %no-lines %output %printer %pure-parser %require \
    %token-table %verbose %yacc";

/// The variables of `%define`, or their first words, that do not change the language.
const IGNORED_VARIABLES: &str = "api. parse. lr.default-reduction lr.keep-unreachable-state cex. abstract annotations \
    extends filename-type final global-tokens-and-yystype implements init-throws lex-throws location-type locations \
    namespace package parser-class-name position-type public strictfp stype throws variant";

/// The declarations that Bison allows among the rules. One ends the rule before it, which needs no `;`.
const AMONG_RULES: &str = "%token %term %nterm %type %left %right %nonassoc %binary %precedence %start %union %code \
    %destructor %printer %default-prec %no-default-prec";

pub(super) fn read(source: &Source, host: Host) -> Reading {
    let mut cursor = Cursor::new(source, Dialect::Yacc, host);
    declarations::read_all::<Yacc>(&mut cursor);
    while cursor.kind() != LexemeKind::End {
        let start = cursor.span();
        let outcome = match cursor.kind() {
            LexemeKind::Punctuation(';') | LexemeKind::Separator => {
                cursor.skip();
                continue;
            }
            LexemeKind::Directive | LexemeKind::Prologue | LexemeKind::Lexer => {
                declarations::read_one::<Yacc>(&mut cursor)
            }
            _ => rule(&mut cursor),
        };
        if outcome.is_err() {
            cursor.skip_until(|cursor| cursor.span() != start && Yacc::starts_rule(cursor));
        }
    }
    cursor.finish()
}

struct Yacc;

impl Notation for Yacc {
    const DIRECTIVES: &'static str = "%union %nterm %define %code %parse-param %destructor %printer \
        %locations %name-prefix %lex-param %initial-action";

    fn declaration(cursor: &mut Cursor, directive: &str) -> Read<Option<DeclarationKind>> {
        Ok(Some(match directive {
            "%term" => DeclarationKind::Tokens(declarations::tokens::<Self>(cursor, true)?),
            "%binary" => DeclarationKind::Level(Associativity::Nonassoc, declarations::tokens::<Self>(cursor, false)?),
            "%nterm" => DeclarationKind::Types(declarations::typed::<Self>(cursor)?),
            "%union" => DeclarationKind::Union(qualified_block(cursor)?),
            "%code" => DeclarationKind::CodeBlock(qualified_block(cursor)?),

            "%define" => define(cursor)?,
            "%glr-parser" | "%nondeterministic-parser" => return cursor.fail(needs_glr(cursor.previous(), directive)),
            "%skeleton" if cursor.text().contains("glr") => {
                return cursor.fail(needs_glr(cursor.span(), "this skeleton"));
            }
            _ if directive == "%skeleton" || IGNORED.split(' ').any(|ignored| ignored == directive) => {
                cursor.skip_until(|cursor| declarations::ends_declaration(cursor) || cursor.sees(0, ';'));
                DeclarationKind::Ignored
            }
            _ => return Ok(None),
        }))
    }

    fn term(cursor: &mut Cursor) -> Read<Term> {
        cursor.name("a symbol").map(Term::symbol)
    }

    fn starts_rule(cursor: &Cursor) -> bool {
        matches!(cursor.kind(), LexemeKind::Word) && cursor.sees(if cursor.sees(1, '[') { 4 } else { 1 }, ':')
    }
}

fn needs_glr(span: Span, what: &str) -> Diagnostic {
    let what = if what.starts_with('%') { format!("`{what}`") } else { what.into() };
    Diagnostic::error(span, format!("{what} is not supported: it needs a GLR parser"))
        .note("Dahu's parsers are deterministic, and could accept a different language")
        .help("remove it, and settle the conflicts that `dahu check --method ielr` then reports")
}

/// `{ … }` or `name { … }`.
fn qualified_block(cursor: &mut Cursor) -> Read<Code> {
    if cursor.kind() == LexemeKind::Word {
        cursor.bump();
    }
    cursor.block()
}

fn define(cursor: &mut Cursor) -> Read<DeclarationKind> {
    let variable = cursor.name("a variable after `%define`")?;
    let value = cursor.peek(0);
    let value = match value.kind {
        LexemeKind::Block | LexemeKind::Alias => Some((value, cursor.code_within(value.span, 1))),
        LexemeKind::Word | LexemeKind::Number => Some((value, cursor.code_within(value.span, 0))),
        _ => None,
    };
    let span = if value.is_some() { cursor.bump() } else { variable.span };
    Ok(match (variable.text.replace('_', "-").as_str(), value) {
        ("lr.type", value) => DeclarationKind::Method(match value.as_ref().map(|(_, code)| code.text.trim()) {
            Some(name) if name.eq_ignore_ascii_case("lalr") => "lalr",
            Some(name) if name.eq_ignore_ascii_case("ielr") => "ielr",
            Some(name) if name.replace('_', "-").eq_ignore_ascii_case("canonical-lr") => "canonical",
            _ => {
                let error = Diagnostic::error(span, "unknown `lr.type`");
                return cursor.fail(error.help("write `lalr`, `ielr` or `canonical-lr`"));
            }
        }),
        ("api.value.type", Some((value, code))) if value.kind == LexemeKind::Block => DeclarationKind::ValueType(code),
        (name, _) => {
            if !IGNORED_VARIABLES.split(' ').any(|known| name.starts_with(known)) {
                let warning = Diagnostic::warning(variable.span, format!("the unknown variable `{name}` is ignored"));
                cursor.faults.push_unknown(warning, name, ["lr.type", "api.value.type"]);
            }
            DeclarationKind::Ignored
        }
    })
}

fn rule(cursor: &mut Cursor) -> Read {
    let mut rule = Rule::new(cursor.word("a rule")?);
    rule.binding = reference_name(cursor)?;
    cursor.expect(':')?;
    loop {
        let mut alternative = Alternative { span: cursor.previous(), ..Alternative::default() };
        if fill_alternative(cursor, &mut alternative).is_err() {
            cursor.skip_until(|cursor| cursor.sees(0, '|') || cursor.sees(0, ';') || Yacc::starts_rule(cursor));
        }
        if let Some((first, last)) = alternative.producers.first().zip(alternative.producers.last()) {
            alternative.span = first.term.span.to(last.term.span);
        }
        rule.alternatives.push(alternative);
        while cursor.eat(';') {}
        if !cursor.eat('|') {
            cursor.ast.rules.push(rule);
            return Ok(());
        }
    }
}

/// The `[name]` after a symbol or an action.
fn reference_name(cursor: &mut Cursor) -> Read<Option<Code>> {
    if !cursor.eat('[') {
        return Ok(None);
    }
    let name = cursor.word("a name")?;
    cursor.expect(']')?;
    Ok(Some(cursor.code_within(name.span, 0)))
}

/// An action is the last until something follows it, and then it turns out to be in the middle.
fn fill_alternative(cursor: &mut Cursor, alternative: &mut Alternative) -> Read {
    let mut last_action: Option<(ActionBlock, Option<Code>)> = None;
    let mut empty = None;
    loop {
        let is_symbol = cursor.sees_name() && !Yacc::starts_rule(cursor);
        if is_symbol || cursor.sees_action() {
            if let Some((action, binding)) = last_action.take() {
                let term = Term { span: action.span, kind: TermKind::MidRule(Box::new(action)) };
                alternative.producers.push(Producer { binding, term });
            }
            if is_symbol {
                let term = Yacc::term(cursor)?;
                alternative.producers.push(Producer { term, binding: reference_name(cursor)? });
            } else {
                last_action = Some((cursor.action()?, reference_name(cursor)?));
            }
        } else if !annotation(cursor, alternative, &mut empty)? {
            break;
        }
    }
    cursor.check_empty(empty, alternative.producers.len());
    alternative.action = last_action.map(|(action, _)| action);
    alternative.span = empty.unwrap_or(alternative.span);
    Ok(())
}

/// Reads a part of an alternative that is no symbol and no action. `false` at the alternative's end.
fn annotation(cursor: &mut Cursor, alternative: &mut Alternative, empty: &mut Option<Span>) -> Read<bool> {
    match (cursor.kind(), cursor.text()) {
        (LexemeKind::Word | LexemeKind::End | LexemeKind::Punctuation('|' | ';'), _) => return Ok(false),
        (LexemeKind::Directive, directive)
            if AMONG_RULES.split(' ').any(|known| known == directive.replace('_', "-")) =>
        {
            return Ok(false);
        }
        (LexemeKind::Directive, "%prec") => cursor.prec(&mut alternative.prec)?,
        (LexemeKind::Directive, "%empty") => *empty = Some(cursor.bump()),
        (LexemeKind::Directive, directive @ ("%dprec" | "%merge")) => {
            return cursor.fail(needs_glr(cursor.span(), directive));
        }
        (LexemeKind::Directive, "%expect" | "%expect-rr" | "%expect_rr") => {
            let warning = Diagnostic::warning(cursor.bump(), "conflicts are not counted for one alternative");
            cursor.faults.push(warning.help("count those of the whole grammar, among the declarations"));
            cursor.number()?;
        }
        (LexemeKind::Punctuation('%'), _) if cursor.sees(1, '?') => {
            return cursor.fail(needs_glr(cursor.span(), "a semantic predicate"));
        }
        // Early versions of yacc wrote `= { … }`.
        (LexemeKind::Punctuation('='), _) if cursor.peek(1).kind == LexemeKind::Block => cursor.skip(),
        (kind, _) => {
            let error = cursor.unexpected("a symbol, an action, `|` or `;`");
            return cursor.fail(match kind {
                LexemeKind::Punctuation(c) if c.is_ascii_graphic() => {
                    error.help(format!("as a token it is written `{c:?}`"))
                }
                _ => error,
            });
        }
    }
    Ok(true)
}
