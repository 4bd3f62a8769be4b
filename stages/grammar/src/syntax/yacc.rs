//! The reader of POSIX yacc and Bison grammars.

use super::ast::{ActionBlock, Alternative, Ast, DeclarationKind, Form, Name, Producer, Rule, Term, TermKind};
use super::cursor::{Cursor, Read};
use super::declarations::{self, Notation};
use super::host_guess::Reading;
use super::scanner::LexemeKind;
use super::{Code, Dialect, Host};
use crate::collections::IndexSet;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Associativity, LocalExpect};

/// The directives of Bison and Berkeley Yacc that only concern the C that they write.
const IGNORED: &str = "%debug %defines %destructor %error-verbose %file-prefix %fixed-output-files %header %ident \
    %lex-param %locations %name-prefix %no-lines %output %printer %pure-parser %require \
    %token-table %verbose %yacc";

/// The variables of `%define`, or their first words, that do not change the language.
const IGNORED_VARIABLES: &str = "api. parse. lr.default-reduction cex. abstract annotations \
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
    add_empty_rules(&mut cursor.ast);
    cursor.finish()
}

/// To Bison a name in `%nterm` is a nonterminal even with no rule, and the alternatives that use it are useless.
fn add_empty_rules(ast: &mut Ast) {
    fn word(name: &Name) -> Option<&str> {
        (name.form == Form::Word).then_some(&name.text)
    }
    let mut declared = Vec::new();
    let mut defined: IndexSet<&str> = ast.conventions.tokens.built_in.iter().map(|&(name, _)| name).collect();
    for declaration in &ast.declarations {
        match &declaration.kind {
            DeclarationKind::Nonterminals(entries) => {
                declared.extend(entries.iter().filter_map(|it| it.term.as_name()))
            }
            DeclarationKind::Tokens(entries) | DeclarationKind::Level(_, entries) => {
                defined.extend(entries.iter().filter_map(|entry| word(&entry.name)));
            }
            _ => {}
        }
    }
    if declared.is_empty() {
        return;
    }
    defined.extend(ast.rules.iter().map(|rule| rule.name.text.as_str()));
    let producers = ast.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|each| &each.producers);
    let used: IndexSet<&str> = producers.filter_map(|producer| word(producer.term.as_name()?)).collect();
    declared.retain(|name| word(name).is_some_and(|word| used.contains(word) && defined.insert(word)));
    ast.rules.extend(declared.into_iter().cloned().map(Rule::new));
}

struct Yacc;

impl Notation for Yacc {
    const DIRECTIVES: &'static str = "%union %nterm %define %code %parse-param %destructor %printer \
        %locations %name-prefix %lex-param";

    fn declaration(cursor: &mut Cursor, directive: &str) -> Read<Option<DeclarationKind>> {
        Ok(Some(match directive {
            "%term" => DeclarationKind::Tokens(declarations::tokens::<Self>(cursor, true)?),
            "%binary" => DeclarationKind::Level(Associativity::Nonassoc, declarations::tokens::<Self>(cursor, false)?),
            "%nterm" => DeclarationKind::Nonterminals(declarations::typed::<Self>(cursor)?),
            "%union" => DeclarationKind::Union(qualified_block(cursor)?),
            "%code" => DeclarationKind::CodeBlock(qualified_block(cursor)?),

            "%define" => define(cursor)?,
            "%glr-parser" | "%nondeterministic-parser" => return cursor.fail(needs_glr(cursor.previous(), directive)),
            "%skeleton" if cursor.text().contains("glr") => {
                return cursor.fail(needs_glr(cursor.span(), "this skeleton"));
            }
            "%language" | "%skeleton" => {
                let language = other_language(directive, cursor.text().trim_matches('"'));
                skip_arguments(cursor);
                language.map_or(DeclarationKind::Ignored, DeclarationKind::Language)
            }
            _ if IGNORED.split(' ').any(|ignored| ignored == directive) => {
                skip_arguments(cursor);
                if directive == "%destructor" { DeclarationKind::Destructor } else { DeclarationKind::Ignored }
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

fn skip_arguments(cursor: &mut Cursor) {
    cursor.skip_until(|cursor| declarations::ends_declaration(cursor) || cursor.sees(0, ';'));
}

/// The one of Bison's languages that `%language` names, or that the file of a `%skeleton` is in.
fn other_language(directive: &str, argument: &str) -> Option<&'static str> {
    let name = if directive == "%skeleton" { argument.rsplit_once('.')?.1 } else { argument };
    match name.to_ascii_lowercase().as_str() {
        "c" => Some("C"),
        "c++" | "cc" => Some("C++"),
        "d" => Some("D"),
        "java" => Some("Java"),
        _ => None,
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
        ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
            DeclarationKind::KeepUnreachable(value.is_none_or(|(_, code)| code.text.trim() != "false"))
        }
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
        let mut expects = Vec::new();
        if fill_alternative(cursor, &mut alternative, &mut expects).is_err() {
            cursor.skip_until(|cursor| cursor.sees(0, '|') || cursor.sees(0, ';') || Yacc::starts_rule(cursor));
        }
        if let Some((first, last)) = alternative.producers.first().zip(alternative.producers.last()) {
            alternative.span = first.term.span.to(last.term.span);
        }
        let production = alternative.span;
        cursor.ast.local_expects.extend(expects.into_iter().map(|expect| LocalExpect { production, ..expect }));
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

/// An action is the last until something follows it, and then it turns out to be in the middle. It then takes the
/// `%expect`s so far, and those that are left in `expects` are the alternative's own.
fn fill_alternative(cursor: &mut Cursor, alternative: &mut Alternative, expects: &mut Vec<LocalExpect>) -> Read {
    let mut last_action: Option<(ActionBlock, Option<Code>)> = None;
    let mut empty = None;
    loop {
        let is_symbol = cursor.sees_name() && !Yacc::starts_rule(cursor);
        if is_symbol || cursor.sees_action() {
            if let Some((action, binding)) = last_action.take() {
                let of_action = |expect| LocalExpect { production: action.span, is_mid_rule: true, ..expect };
                cursor.ast.local_expects.extend(expects.drain(..).map(of_action));
                let term = Term { span: action.span, kind: TermKind::MidRule(Box::new(action)) };
                alternative.producers.push(Producer::new(binding, term));
            }
            if is_symbol {
                let term = Yacc::term(cursor)?;
                alternative.producers.push(Producer::new(reference_name(cursor)?, term));
            } else {
                last_action = Some((cursor.action()?, reference_name(cursor)?));
            }
        } else if ["%expect", "%expect-rr", "%expect_rr"].iter().any(|directive| cursor.sees_directive(directive)) {
            expects.push(local_expect(cursor)?);
        } else if !annotation(cursor, alternative, &mut empty)? {
            break;
        }
    }
    cursor.check_empty(empty, alternative.producers.len());
    alternative.action = last_action.map(|(action, _)| action);
    alternative.span = empty.unwrap_or(alternative.span);
    Ok(())
}

/// Which production it is about is not yet known.
fn local_expect(cursor: &mut Cursor) -> Read<LocalExpect> {
    let (is_reduce_reduce, start) = (cursor.text() != "%expect", cursor.bump());
    let count = cursor.number()?;
    let span = start.to(cursor.previous());
    Ok(LocalExpect { is_reduce_reduce, count, span, production: span, is_mid_rule: false })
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
