//! The reader of Menhir's classic syntax.
//!
//! Neither `;` nor an action has to end a rule, so the reader looks ahead for the `:` of the next one. In the same way
//! it looks past a group in brackets for the `=` that makes it a pattern.

use std::collections::HashSet;

use super::ast::{Alternative, Ast, DeclarationKind, Name, Producer, Rule, Term, TermKind};
use super::cursor::{Cursor, Read};
use super::declarations::{self, Notation, refuse_attribute};
use super::limits::{MAX_NESTING, MAX_PARAMETERS};
use super::scanner::Kind;
use super::{Code, Dialect, Faults, Host};
use crate::diagnostic::{Diagnostic, Source, Span};

/// The remedy for a group in parentheses that stands alone.
pub(crate) const GROUPS: &str =
    "a group is the argument of a rule: `option(a b)`, `list(a | b)`, or `endrule(a | b)` for once";

pub(super) fn read(source: &Source, host: Host) -> (Ast, Faults) {
    let mut cursor = Cursor::new(source, Dialect::Mly, host);
    declarations::read_all::<Mly>(&mut cursor);
    let tokens = declared_tokens(&cursor.ast);
    let mut reader = Reader { cursor: &mut cursor, tokens: &tokens, parameters: Vec::new(), depth: 0 };
    reader.rules();
    (cursor.ast, cursor.faults)
}

fn declared_tokens(ast: &Ast) -> HashSet<String> {
    let entries = ast.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Tokens(entries) => entries.as_slice(),
        _ => &[],
    });
    entries.map(|entry| entry.name.text.clone()).collect()
}

struct Mly;

impl Notation for Mly {
    const DIRECTIVES: &'static str = "%parameter";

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
        Reader { cursor, tokens: &HashSet::new(), parameters: Vec::new(), depth: 0 }.term().map(|(term, _)| term)
    }

    fn starts_rule(cursor: &Cursor) -> bool {
        match cursor.kind() {
            Kind::Directive => matches!(cursor.text(), "%inline" | "%public"),
            Kind::Word if starts_let_rule(cursor) => true,
            Kind::Word => {
                let mut ahead = if cursor.sees(1, '[') && cursor.sees(2, '@') { after_group(cursor, 1) } else { 1 };
                if cursor.sees(ahead, '(') {
                    ahead = after_group(cursor, ahead);
                }
                ahead += usize::from(matches!(cursor.peek(ahead).kind, Kind::Type));
                cursor.sees(ahead, ':') && !cursor.sees(ahead + 1, ':')
            }
            _ => false,
        }
    }
}

/// The place after the brackets that open at `ahead`.
fn after_group(cursor: &Cursor, ahead: usize) -> usize {
    ahead + cursor.peek(ahead).to_partner as usize + 1
}

/// `let name :=` or `let name(X) ==`.
fn starts_let_rule(cursor: &Cursor) -> bool {
    if !matches!(cursor.peek(1).kind, Kind::Word) || cursor.text() != "let" {
        return false;
    }
    let ahead = if cursor.sees(2, '(') { after_group(cursor, 2) } else { 2 };
    (cursor.sees(ahead, ':') || cursor.sees(ahead, '=')) && cursor.sees(ahead + 1, '=')
}

struct Reader<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    tokens: &'r HashSet<String>,
    /// Those of the rule being read.
    parameters: Vec<Name>,
    /// How many argument lists are open.
    depth: usize,
}

/// A value, and how deep the terms in it nest.
type Nested<T> = (T, usize);

impl Reader<'_, '_> {
    fn rules(&mut self) {
        while self.cursor.kind() != Kind::End {
            let start = self.cursor.span();
            if self.cursor.eat(';') {
                continue;
            }
            if self.cursor.kind() == Kind::Separator {
                self.cursor.bump();
            } else if self.rule().is_err() {
                self.cursor.skip_until(|cursor| cursor.span() != start && Mly::starts_rule(cursor));
            }
        }
    }

    fn rule(&mut self) -> Read {
        let mut rule = self.header()?;
        self.cursor.eat('|');
        loop {
            self.depth = 0;
            if self.alternative(&mut rule.alternatives).and_then(|_| self.end_of_alternative()).is_err() {
                self.skip_alternative();
            }
            if !self.cursor.eat('|') {
                rule.parameters = std::mem::take(&mut self.parameters);
                self.cursor.ast.rules.push(rule);
                return Ok(());
            }
        }
    }

    /// Up to and including the `:`.
    fn header(&mut self) -> Read<Rule> {
        let cursor = &mut *self.cursor;
        let mut inline = false;
        while cursor.sees_directive("%inline") || cursor.sees_directive("%public") {
            inline |= cursor.text() == "%inline";
            cursor.bump();
        }
        if starts_let_rule(cursor) {
            let error = Diagnostic::error(cursor.bump_many(2), "Menhir's `let` rules are not supported");
            return cursor.fail(error.help("write `name: x = a b { x }`, with `%inline` before it in place of `==`"));
        }
        if matches!(cursor.kind(), Kind::Directive | Kind::Prologue | Kind::Lexer) {
            return cursor.fail(cursor.unexpected("a rule").help("declarations go before the first `%%`"));
        }
        let name = cursor.word("a rule")?;
        refuse_attribute(cursor)?;
        self.parameters = parameters(cursor)?;
        let ty = cursor.eat_code(Kind::Type);
        if !cursor.eat(':') {
            return cursor.fail(cursor.unexpected("`:`").help(format!("a rule starts with `{}:`", name.text)));
        }
        Ok(Rule { ty, inline, ..Rule::new(name) })
    }

    fn end_of_alternative(&mut self) -> Read {
        let cursor = &mut *self.cursor;
        if cursor.sees(0, '|') || cursor.kind() == Kind::End || Mly::starts_rule(cursor) {
            return Ok(());
        }
        refuse_attribute(cursor)?;

        let after_action = cursor.source.slice(cursor.previous()).ends_with(['}', ';']);
        cursor.fail(match cursor.kind() {
            Kind::Word | Kind::Alias | Kind::Block if after_action => cursor
                .unexpected("`|` or a new rule after the action")
                .help("start an alternative with `|`, and a rule with `name:`")
                .help("an action in the middle of an alternative is written `midrule({ … })`"),
            Kind::Directive | Kind::Prologue | Kind::Lexer => {
                cursor.unexpected("a symbol or an action").help("declarations go before the first `%%`")
            }
            Kind::Punctuation('(') => cursor.unexpected("a symbol or an action").help(GROUPS),
            _ => cursor.unexpected("a symbol or an action"),
        })
    }

    /// Skips to the next `|` or rule outside the argument lists that were open at the error.
    fn skip_alternative(&mut self) {
        let mut depth = self.depth;
        while !(self.cursor.kind() == Kind::End
            || Mly::starts_rule(self.cursor)
            || depth == 0 && self.cursor.sees(0, '|'))
        {
            depth =
                (depth + usize::from(self.cursor.sees(0, '('))).saturating_sub(usize::from(self.cursor.sees(0, ')')));
            self.cursor.bump();
        }
    }

    /// Adds an alternative to those of its rule, and gives the depth of its terms.
    fn alternative(&mut self, alternatives: &mut Vec<Alternative>) -> Read<usize> {
        let mut alternative = Alternative::default();
        let (opener, mut written, mut empty, mut height) = (self.cursor.previous(), None::<Span>, None, 0);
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
                break;
            }
            written = Some(written.unwrap_or(start).to(self.cursor.previous()));
        }
        self.cursor.check_empty(empty, alternative.producers.len());
        alternative.span = written.unwrap_or(opener);
        if self.cursor.sees_action() {
            alternative.action = Some(self.cursor.action()?);
            self.prec_after_action(&mut alternative, alternatives)?;
        }
        while self.cursor.eat(';') {}
        alternatives.push(alternative);
        Ok(height)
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
        Ok(Some((Producer { binding, term }, height)))
    }

    /// Reads `pattern =`, where that comes next.
    fn binding(&mut self) -> Option<Code> {
        let len = self.pattern_len().filter(|&len| self.cursor.sees(len, '=') && !self.cursor.sees(len + 1, '='))?;
        let span = self.cursor.bump_many(len);
        self.cursor.bump();
        Some(self.cursor.code_within(span, 0))
    }

    /// How many lexemes a pattern would take here.
    fn pattern_len(&self) -> Option<usize> {
        let cursor = &*self.cursor;
        let mut start = usize::from(cursor.sees(0, '&'));
        let is_word = |ahead| matches!(cursor.peek(ahead).kind, Kind::Word);
        if is_word(start) && is_word(start + 1) && matches!(cursor.source.slice(cursor.peek(start).span), "mut" | "ref")
        {
            start += 1;
        }
        match cursor.peek(start).kind {
            Kind::Punctuation('(' | '[') => return Some(after_group(cursor, start)),
            Kind::Word => {}
            _ => return None,
        }
        let mut end = start + 1;
        while cursor.sees(end, ':') && cursor.sees(end + 1, ':') && is_word(end + 2) {
            end += 3;
        }
        match cursor.peek(end).kind {
            Kind::Block => Some(end + 1),
            Kind::Punctuation('(') if end > start + 1 || self.is_constructor(start) => Some(after_group(cursor, end)),
            _ => Some(end),
        }
    }

    /// Whether the word at `ahead` is the `Point` of `Point(x, y) = …`, and no symbol before a tuple pattern.
    fn is_constructor(&self, ahead: usize) -> bool {
        let span = self.cursor.peek(ahead).span;
        let word = self.cursor.source.slice(span);
        span.end == self.cursor.peek(ahead + 1).span.start
            && word.starts_with(char::is_uppercase)
            && !self.tokens.contains(word)
            && !self.parameters.iter().any(|parameter| parameter.text == word)
    }

    fn term(&mut self) -> Read<Nested<Term>> {
        if self.cursor.sees(0, '(') {
            return self.cursor.fail(self.cursor.unexpected("a symbol").help(GROUPS));
        }
        let name = self.cursor.name("a symbol")?;
        let start = name.span;
        let has_arguments = self.cursor.sees(0, '(') && !self.cursor.sees(after_group(self.cursor, 0), '=');
        let (arguments, mut height) = if has_arguments { self.arguments()? } else { (Vec::new(), 0) };
        let mut term = Term { kind: TermKind::Symbol(name, arguments), span: start.to(self.cursor.previous()) };
        loop {
            let rule = match self.cursor.kind() {
                Kind::Punctuation('?') => "option",
                Kind::Punctuation('*') => "list",
                Kind::Punctuation('+') => "nonempty_list",
                _ => return Ok((term, height)),
            };
            height += 1;
            self.check_nesting(self.depth + height)?;
            term = Term { kind: TermKind::Suffixed(rule, Box::new(term)), span: start.to(self.cursor.bump()) };
        }
    }

    fn arguments(&mut self) -> Read<Nested<Vec<Term>>> {
        self.check_nesting(self.depth + 1)?;
        self.depth += 1;
        let open = self.cursor.bump();
        let (mut arguments, mut height) = (Vec::new(), 0);
        while !self.cursor.eat(')') {
            if self.cursor.sees(0, ',') {
                return self.cursor.expected("an argument");
            }
            let (argument, argument_height) = self.argument()?;
            arguments.push(argument);
            height = height.max(argument_height + 1);
            if !self.cursor.eat(',') && !self.cursor.sees(0, ')') {
                refuse_attribute(self.cursor)?;
                return self
                    .cursor
                    .fail(self.cursor.unexpected("`,` or `)`").related(open, "the arguments start here"));
            }
        }
        self.depth -= 1;
        Ok((arguments, height))
    }

    /// A term, or else an anonymous rule.
    fn argument(&mut self) -> Read<Nested<Term>> {
        let start = self.cursor.span();
        let mut alternatives = Vec::new();
        self.cursor.eat('|');
        let mut height = self.alternative(&mut alternatives)?;
        while self.cursor.eat('|') {
            height = height.max(self.alternative(&mut alternatives)?);
        }
        if let [Alternative { producers, prec: None, action: None, .. }] = alternatives.as_mut_slice()
            && let [Producer { binding: None, .. }] = producers.as_slice()
        {
            return Ok((producers.remove(0).term, height));
        }
        Ok((Term { kind: TermKind::Anonymous(alternatives), span: start.to(self.cursor.previous()) }, height))
    }

    fn check_nesting(&mut self, depth: usize) -> Read {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let error = Diagnostic::error(self.cursor.span(), format!("this symbol nests more than {MAX_NESTING} deep"));
        self.cursor.fail(error.help("give the inner part a rule of its own"))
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
            let error = Diagnostic::error(name.span, format!("a rule has at most {MAX_PARAMETERS} parameters"));
            return cursor.fail(error.help("split the rule"));
        }
        if let Some(first) = parameters.iter().find(|first| first.text == name.text) {
            let error = Diagnostic::error(name.span, format!("two parameters are named `{}`", name.text));
            cursor.faults.push(error.related(first.span, "the first").help("rename one of them"));
        }
        parameters.push(name);
        if !cursor.eat(',') && !cursor.sees(0, ')') {
            return cursor.expected("`,` or `)`");
        }
    }
    Ok(parameters)
}
