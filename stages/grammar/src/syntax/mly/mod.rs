//! The reader of Menhir's classic syntax.
//!
//! Neither `;` nor an action has to end a rule, so the reader looks ahead for the `:` of the next one. In the same way
//! it looks past a group in brackets for the `=` that makes it a pattern.

mod bindings;
mod terms;

use super::ast::{Alternative, Cfg, DeclarationKind, Name, Producer, Rule, Term};
use super::conventions::GROUPS;
use super::cursor::{Cursor, Read};
use super::declarations::{self, Notation, refuse_attribute};
use super::host_guess::Reading;
use super::limits::{self, MAX_PARAMETERS};
use super::scanner::LexemeKind;
use super::slips::{self, declarations::bare_rust};
use super::{Dialect, Host, attributes};
use crate::diagnostic::{Diagnostic, Source, Span};
use bindings::SymbolNames;

pub(super) fn read(source: &Source, host: Host) -> Reading {
    let mut cursor = Cursor::new(source, Dialect::Mly, host);
    declarations::read_all::<Mly>(&mut cursor);
    let symbols = SymbolNames::of(&cursor);
    RuleReader::new(&mut cursor, &symbols).rules();
    cursor.finish()
}

struct Mly;

impl Notation for Mly {
    const DIRECTIVES: &'static str = "%parameter";
    const HAS_CFG: bool = true;

    fn declaration(cursor: &mut Cursor, directive: &str) -> Read<Option<DeclarationKind>> {
        match directive {
            "%parameter" => cursor.angled().map(|_| Some(DeclarationKind::Functor)),
            "%attribute" => cursor.fail(declarations::unsupported_attribute(cursor.previous())),
            "%union" | "%define" | "%code" => {
                let error = Diagnostic::error(cursor.previous(), format!("`{directive}` belongs to yacc grammars"));
                cursor.fail(error.help("name the file `.y`, or pass `--dialect yacc`"))
            }
            _ => Ok(None),
        }
    }

    fn term(cursor: &mut Cursor) -> Read<Term> {
        RuleReader::new(cursor, &SymbolNames::default()).term().map(|(term, _)| term)
    }

    fn starts_rule(cursor: &Cursor) -> bool {
        let at = attributes::length(cursor);
        match cursor.peek(at).kind {
            LexemeKind::Directive => matches!(cursor.text_at(at), "%inline" | "%public"),
            LexemeKind::Word => starts_let_rule(cursor) || Self::starts_rule_at(cursor, at),
            _ => false,
        }
    }
}

impl Mly {
    /// Whether the word at `name` is followed by the rest of a rule's head: `[@attribute] (X, Y) <T> :`.
    fn starts_rule_at(cursor: &Cursor, name: usize) -> bool {
        let mut ahead = name + 1;
        if cursor.sees(ahead, '[') && cursor.sees(ahead + 1, '@') {
            ahead = after_group(cursor, ahead);
        }
        if cursor.sees(ahead, '(') {
            ahead = after_group(cursor, ahead);
        }
        ahead += usize::from(matches!(cursor.peek(ahead).kind, LexemeKind::Type));
        cursor.sees(ahead, ':') && !cursor.sees(ahead + 1, ':')
    }
}

/// The place after the brackets that open at `ahead`.
fn after_group(cursor: &Cursor, ahead: usize) -> usize {
    ahead + cursor.peek(ahead).to_partner as usize + 1
}

/// Whether a `|` comes next, or attributes and then one.
fn sees_bar(cursor: &Cursor) -> bool {
    cursor.sees(attributes::length(cursor), '|')
}

/// `let name :=` or `let name(X) ==`.
fn starts_let_rule(cursor: &Cursor) -> bool {
    if !matches!(cursor.peek(1).kind, LexemeKind::Word) || cursor.text() != "let" {
        return false;
    }
    let ahead = if cursor.sees(2, '(') { after_group(cursor, 2) } else { 2 };
    (cursor.sees(ahead, ':') || cursor.sees(ahead, '=')) && cursor.sees(ahead + 1, '=')
}

struct RuleReader<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    symbols: &'r SymbolNames,
    /// Those of the rule being read.
    parameters: Vec<Name>,
    /// How many argument lists are open.
    depth: usize,
    /// The `#[cfg]` before the last `|`, until its alternative takes it.
    cfg: Option<Box<Cfg>>,
}

/// A value, and how deep the terms in it nest.
type Nested<T> = (T, usize);

impl<'r, 'a> RuleReader<'r, 'a> {
    fn new(cursor: &'r mut Cursor<'a>, symbols: &'r SymbolNames) -> Self {
        Self { cursor, symbols, parameters: Vec::new(), depth: 0, cfg: None }
    }

    fn rules(&mut self) {
        let mut within_lines = Vec::new();
        while self.cursor.kind() != LexemeKind::End {
            let start = self.cursor.span();
            if self.cursor.eat(';') {
                continue;
            }
            if self.cursor.kind() == LexemeKind::Separator {
                self.cursor.bump();
            } else if self.rule().is_err() {
                self.cursor.skip_until(|cursor| cursor.span() != start && Mly::starts_rule(cursor));
            } else {
                within_lines.extend(slips::rules::rule_within_line(self.cursor));
            }
        }
        let warnings = slips::rules::colon_bindings(self.cursor, &within_lines);
        self.cursor.faults.extend(warnings);
    }

    /// Takes the `|` that may stand before the first alternative, and gives the gap before it.
    fn first_bar(&mut self) -> Option<Span> {
        let gap = Span { end: self.cursor.span().start, ..self.cursor.previous().after() };
        self.bar().then_some(gap)
    }

    /// Takes a `|`, with the attributes before it.
    fn bar(&mut self) -> bool {
        if !sees_bar(self.cursor) {
            return false;
        }
        self.cfg = attributes::eat_cfg(self.cursor, "an alternative").unwrap_or_default();
        self.cursor.skip_until(|cursor| cursor.sees(0, '|'));
        self.cursor.eat('|')
    }

    fn check_first_bar(&mut self, gap: Option<Span>, alternatives: &[Alternative]) {
        let warning = gap.and_then(|gap| slips::rules::empty_before_first_bar(self.cursor, gap, alternatives));
        self.cursor.faults.extend(warning);
    }

    fn rule(&mut self) -> Read {
        let mut rule = self.header()?;
        let gap = self.first_bar();
        loop {
            self.depth = 0;
            if self.alternative(&mut rule.alternatives).and_then(|_| self.end_of_alternative()).is_err() {
                self.skip_alternative();
            }
            if !self.bar() {
                self.check_first_bar(gap, &rule.alternatives);
                rule.parameters = std::mem::take(&mut self.parameters);
                self.cursor.ast.rules.push(rule);
                return Ok(());
            }
        }
    }

    /// Up to and including the `:`.
    fn header(&mut self) -> Read<Rule> {
        let cursor = &mut *self.cursor;
        let cfg = attributes::eat_cfg(cursor, "a rule")?;
        let mut inline = false;
        while cursor.sees_directive("%inline") || cursor.sees_directive("%public") {
            inline |= cursor.text() == "%inline";
            cursor.bump();
        }
        if starts_let_rule(cursor) {
            let error = Diagnostic::error(cursor.bump_many(2), "Menhir's `let` rules are not supported");
            return cursor.fail(error.help("write `name: x = a b { x }`, with `%inline` before it in place of `==`"));
        }
        if matches!(cursor.kind(), LexemeKind::Directive | LexemeKind::Prologue | LexemeKind::Lexer) {
            return cursor.fail(cursor.unexpected("a rule").help("declarations go before the first `%%`"));
        }
        if let Some(error) = bare_rust(cursor).filter(|_| !Mly::starts_rule(cursor)) {
            return cursor.fail(error);
        }
        let name = cursor.word("a rule")?;
        refuse_attribute(cursor)?;
        self.parameters = parameters(cursor)?;
        let ty = cursor.eat_code(LexemeKind::Type);
        if !cursor.eat(':') {
            return cursor.fail(cursor.unexpected("`:`").help(format!("a rule starts with `{}:`", name.text)));
        }
        Ok(Rule { ty, inline, cfg, ..Rule::new(name) })
    }

    fn end_of_alternative(&mut self) -> Read {
        let cursor = &mut *self.cursor;
        if sees_bar(cursor) || cursor.kind() == LexemeKind::End || Mly::starts_rule(cursor) {
            return Ok(());
        }
        refuse_attribute(cursor)?;
        if let Some(error) = slips::rules::lalrpop_syntax(cursor) {
            return cursor.fail(error);
        }
        let after_action = cursor.source.slice(cursor.previous()).ends_with(['}', ';']);
        if let Some(error) = bare_rust(cursor).filter(|_| after_action) {
            return cursor.fail(error);
        }
        cursor.fail(match cursor.kind() {
            LexemeKind::Word | LexemeKind::Alias | LexemeKind::Block if after_action => cursor
                .unexpected("`|` or a new rule after the action")
                .help("start an alternative with `|`, and a rule with `name:`")
                .help("an action in the middle of an alternative is written `midrule({ … })`"),
            LexemeKind::Directive | LexemeKind::Prologue | LexemeKind::Lexer => {
                cursor.unexpected("a symbol or an action").help("declarations go before the first `%%`")
            }
            LexemeKind::Punctuation('(') => cursor.unexpected("a symbol or an action").help(GROUPS),
            _ => cursor.unexpected("a symbol or an action"),
        })
    }

    /// Skips to the next `|` or rule outside the argument lists that were open at the error.
    fn skip_alternative(&mut self) {
        let mut depth = self.depth;
        while !Mly::starts_rule(self.cursor) {
            match self.cursor.kind() {
                LexemeKind::End => return,
                LexemeKind::Punctuation('|') if depth == 0 => return,
                LexemeKind::Punctuation('(') => depth += 1,
                LexemeKind::Punctuation(')') => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.cursor.skip();
        }
    }

    /// Adds an alternative to those of its rule, even one that an error cuts short, and gives the depth of its terms.
    fn alternative(&mut self, alternatives: &mut Vec<Alternative>) -> Read<usize> {
        let (span, cfg) = (self.cursor.previous(), self.cfg.take());
        let mut alternative = Alternative { span, cfg, ..Alternative::default() };
        let height = self.symbols_of(&mut alternative).and_then(|height| {
            if self.cursor.sees_action() {
                alternative.action = Some(self.cursor.action()?);
                self.prec_after_action(&mut alternative, alternatives)?;
            }
            while self.cursor.eat(';') {}
            Ok(height)
        });
        alternatives.push(alternative);
        height
    }

    /// Reads all that stands before the action, and gives the depth of the terms.
    fn symbols_of(&mut self, alternative: &mut Alternative) -> Read<usize> {
        if alternative.cfg.is_none() && !sees_bar(self.cursor) && !Mly::starts_rule(self.cursor) {
            alternative.cfg = attributes::eat_cfg(self.cursor, "an alternative")?;
        }
        let (mut first, mut empty, mut height) = (None::<Span>, None, 0);
        loop {
            let start = self.cursor.span();
            if self.cursor.eat(';') {
                continue;
            } else if self.cursor.sees_directive("%prec") {
                self.cursor.prec(&mut alternative.prec)?;
            } else if self.cursor.sees_directive("%empty") {
                empty = Some(self.cursor.bump());
            } else if let Some((producer, term_height)) = self.producer()? {
                alternative.producers.push(producer);
                height = height.max(term_height);
            } else {
                self.cursor.check_empty(empty, alternative.producers.len());
                return Ok(height);
            }
            alternative.span = first.get_or_insert(start).to(self.cursor.previous());
        }
    }

    /// A `%prec` after an action holds for all the alternatives that share the action.
    fn prec_after_action(&mut self, alternative: &mut Alternative, earlier: &mut [Alternative]) -> Read {
        let mut prec = None;
        while self.cursor.sees_directive("%prec") {
            self.cursor.prec(&mut prec)?;
        }
        if let Some(name) = prec {
            let sharing = earlier.iter_mut().rev().take_while(|earlier| earlier.action.is_none());
            sharing.chain([alternative]).for_each(|each| self.cursor.set_prec(&mut each.prec, name.clone()));
        }
        Ok(())
    }

    fn producer(&mut self) -> Read<Option<Nested<Producer>>> {
        let binding = self.binding();
        if binding.is_none() && (!self.cursor.sees_name() || Mly::starts_rule(self.cursor)) {
            return Ok(None);
        }
        let (term, height) = self.term()?;
        Ok(Some((Producer::new(binding, term), height)))
    }
}

fn parameters(cursor: &mut Cursor) -> Read<Vec<Name>> {
    let mut parameters: Vec<Name> = Vec::new();
    if !cursor.eat('(') {
        return Ok(parameters);
    }
    while !cursor.eat(')') {
        let name = cursor.word("a parameter")?;
        if parameters.len() == MAX_PARAMETERS {
            return cursor.fail(limits::too_many_parameters(name.span));
        }
        cursor.check_new_parameter(&parameters, &name);
        parameters.push(name);
        if !cursor.eat(',') && !cursor.sees(0, ')') {
            return cursor.expected("`,` or `)`");
        }
    }
    Ok(parameters)
}
