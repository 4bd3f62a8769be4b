//! Writes the declarations and the rules of a yacc or plain grammar, in their order, as `.mly`.
//!
//! Where the grammar has no semantics its code is not Rust. That code becomes comments, and every value `()`.

use std::collections::{HashMap, HashSet};

use super::actions;
use super::layout::CommentedText;
use super::names::Names;
use crate::diagnostic::{Source, Span};
use crate::grammar::{Origin, ProductionId, TokenId};
use crate::lower::Lowered;
use crate::lower::semantics::{ActionNode, Body, Semantics};
use crate::syntax::ast::{self, Ast, Comment, CommentKind, Declaration, DeclarationKind, Name, Term, TokenEntry};
use crate::syntax::lexer_section::{LexerSection, Yield};

/// What `.mly` must be told to build the same parser.
pub(crate) struct Requirements {
    pub method: &'static str,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Requirements {
    pub(super) fn lines(&self) -> impl Iterator<Item = String> {
        let counts = [("%expect", self.shift_reduce), ("%expect-rr", self.reduce_reduce)].into_iter();
        let expects = counts.filter(|&(_, count)| count > 0).map(|(keyword, count)| format!("{keyword} {count}"));
        (self.method != "ielr").then(|| format!("%method {}", self.method)).into_iter().chain(expects)
    }
}

pub(crate) fn write(source: &Source, ast: &Ast, lowered: &Lowered, requirements: &Requirements) -> String {
    let grammar = &lowered.grammar;
    let site = |id: ProductionId| {
        let production = &grammar.productions[id];
        ((production.span, grammar.nonterminals[production.lhs].origin == Origin::MidRule), id)
    };
    let rules_start =
        ast.separator.or(ast.rules.first().map(|rule| rule.name.span)).map_or(u32::MAX, |span| span.start);
    // Bison allows declarations among the rules. They move up, and the comments around them stay.
    let (early, late) =
        ast.declarations.split_at(ast.declarations.partition_point(|each| each.span.start < rules_start));
    let comments = comments_to_place(ast);
    let mut converter = Converter {
        source,
        lowered,
        semantics: lowered.semantics.as_ref(),
        names: Names::new(ast, grammar),
        productions: grammar.user_productions().map(site).collect(),
        declared: HashSet::from([TokenId::ERROR]),
        out: CommentedText::new(source, &[]),
    };
    late.iter().for_each(|declaration| converter.declaration(declaration));
    let moved = std::mem::replace(&mut converter.out, CommentedText::new(source, &comments)).finish();
    early.iter().for_each(|declaration| converter.declaration(declaration));
    converter.out.paragraph(rules_start);
    converter.out.line(moved.trim_end());
    converter.added_declarations(ast, requirements);
    converter.out.paragraph(rules_start);
    converter.out.line_at(ast.separator.unwrap_or_default(), "", "%%");
    ast.rules.iter().for_each(|rule| converter.rule(rule));
    converter.epilogue(ast);
    converter.out.finish()
}

/// The lexer section is copied with its own comments, and the line markers of the old file would be wrong in the new.
fn comments_to_place(ast: &Ast) -> Vec<Span> {
    let section = ast.lexer.as_ref().map_or(0..0, |section| section.span.range());
    let is_placed = |comment: &&Comment| {
        comment.kind != CommentKind::LineMarker && !section.contains(&(comment.span.start as usize))
    };
    ast.comments.iter().filter(is_placed).map(|comment| comment.span).collect()
}

struct Converter<'a> {
    source: &'a Source,
    lowered: &'a Lowered,
    semantics: Option<&'a Semantics>,
    names: Names<'a>,
    /// By their place, and by whether they are those of mid-rule actions. A useless alternative has none.
    productions: HashMap<(Span, bool), ProductionId>,
    declared: HashSet<TokenId>,
    out: CommentedText<'a>,
}

impl<'a> Converter<'a> {
    fn declaration(&mut self, &Declaration { ref kind, span }: &Declaration) {
        use DeclarationKind::*;
        let keyword = Span { end: span.start + 1, ..span };
        match (kind, self.semantics) {
            (Tokens(entries), _) => self.tokens(keyword, entries),
            (Level(associativity, entries), _) => {
                self.list(keyword, associativity.directive(), entries.iter().map(|entry| &entry.name));
            }
            (Start(entries), _) => {
                self.list(keyword, "%start", entries.iter().filter_map(|entry| entry.term.as_name()))
            }
            (OnErrorReduce(terms), _) => self.list(keyword, "%on_error_reduce", terms.iter().filter_map(Term::as_name)),
            (Expect(_) | ExpectRr(_) | Method(_), _) | (Types(_) | Nonterminals(_), Some(_)) => {
                self.out.leave_out(span)
            }
            (Lexer, _) => self.lowered.lexer.iter().for_each(|section| self.lexer(section)),
            (Backend(_) | DefaultPrec(_) | RecoveryByError, _)
            | (
                Prologue(_) | Param(..) | Generics { .. } | Position(_) | TokenType(_) | Error(_) | Derive(_),
                Some(_),
            ) => {
                self.out.line_at(span, "", self.source.slice(span));
            }
            (CodeBlock(code), Some(semantics))
                if semantics.header.prologue.iter().any(|kept| kept.span == code.span) =>
            {
                self.out.line_at(span, "", &format!("%{{{}%}}", code.text));
            }
            (InitialAction(code), Some(semantics))
                if semantics.header.initial_actions.iter().any(|kept| kept.span == code.span) =>
            {
                self.out.line_at(span, "", self.source.slice(span));
            }
            (BracedParams(_), Some(semantics)) => {
                let is_here = |at: Span| span.start <= at.start && at.end <= span.end;
                for param in semantics.header.params.iter().filter(|param| param.written.span.is_some_and(is_here)) {
                    self.out.line_at(keyword, "", &format!("%param <{}> {}", param.written.text, param.name));
                }
                self.out.leave_out(span);
            }
            (Insert(name, code), Some(_)) => {
                self.out.line_at(span, "", &format!("%insert {} {{{}}}", self.names.symbol(name), code.text));
            }
            _ => self.out.comment_out(span),
        }
    }

    fn list<'n>(&mut self, at: Span, keyword: &str, names: impl Iterator<Item = &'n Name>) {
        self.out.line_at(at, "", keyword);
        names.for_each(|name| self.out.entry_at(name.span, self.names.symbol(name)));
    }

    /// `%token`, with the payload's type.
    fn token_keyword(&self, token: TokenId, tag: Option<&str>) -> String {
        match (self.semantics.map(|semantics| &semantics.header.payloads[token]), tag) {
            (Some(Some(ty)), _) => format!("%token <{}>", ty.text),
            (None, Some(tag)) if !tag.contains("*/") => format!("%token /* <{tag}> */"),
            _ => "%token".into(),
        }
    }

    fn token_entry(&self, token: TokenId) -> String {
        let rest = if token == TokenId::END { Some("0") } else { self.names.aliases[token].as_deref() };
        self.names.tokens[token].clone() + &rest.map(|rest| format!(" {rest}")).unwrap_or_default()
    }

    fn tokens(&mut self, mut at: Span, entries: &[TokenEntry]) {
        let mut current = None;
        for TokenEntry { name, ty, alias, pattern, .. } in entries {
            let Some(token) = self.names.token(name.form, &name.text).filter(|&token| self.declared.insert(token))
            else {
                continue;
            };
            let keyword = self.token_keyword(token, ty.as_ref().map(|ty| ty.text.as_str()));
            let (span, entry) =
                (alias.as_ref().map_or(name.span, |alias| name.span.to(alias.span)), self.token_entry(token));
            if current.as_ref() != Some(&keyword) {
                at = if current.is_some() { Span { end: span.start, ..span } } else { at };
                self.out.line_at(at, "", &keyword);
            }
            self.out.entry_at(span, &entry);
            if let Some(code) = pattern.as_ref().filter(|_| self.semantics.is_some()) {
                self.out.word_at(code.span, &format!("{{{}}}", code.text));
            }
            current = Some(keyword);
        }
    }

    /// What yacc and the plain dialect leave unsaid.
    fn added_declarations(&mut self, ast: &Ast, requirements: &Requirements) {
        let grammar = &self.lowered.grammar;
        let producers = ast.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|each| &each.producers);
        let in_lexer = ast.lexer.iter().flat_map(tokens_named);
        let mut symbols = producers.filter_map(|producer| producer.term.as_name()).chain(in_lexer);
        let uses_end = grammar.tokens[TokenId::END].level.is_some()
            || symbols.any(|name| self.names.token(name.form, &name.text) == Some(TokenId::END));
        for token in grammar.user_tokens().chain(uses_end.then_some(TokenId::END)) {
            if !self.declared.contains(&token) {
                self.out.line(&format!("{} {}", self.token_keyword(token, None), self.token_entry(token)));
            }
        }
        self.names.undeclared.iter().for_each(|name| self.out.line(&format!("%token {name}")));
        let has_start =
            |each: &Declaration| matches!(&each.kind, DeclarationKind::Start(entries) if !entries.is_empty());
        if let Some(first) = ast.rules.first().filter(|_| !ast.declarations.iter().any(has_start)) {
            self.out.line(&format!("%start {}", self.names.symbol(&first.name)));
        }
        requirements.lines().for_each(|line| self.out.line(&line));
    }

    /// The section as it is, but for the tokens that it names.
    fn lexer(&mut self, section: &LexerSection) {
        let mut names: Vec<_> = tokens_named(section).collect();
        names.sort_by_key(|name| name.span);
        let (mut text, mut copied) = (String::new(), section.span.start);
        for name in names {
            if let Some(token) = self.names.token(name.form, &name.text) {
                text += self.source.slice(Span { start: copied, end: name.span.start, ..name.span });
                text += &self.names.tokens[token];
                copied = name.span.end;
            }
        }
        self.out.line_at(section.span, "", &(text + self.source.slice(Span { start: copied, ..section.span })));
    }

    fn understood(&self, span: Span, is_mid_rule: bool) -> Option<&'a ActionNode> {
        Some(&self.semantics?.evaluations[*self.productions.get(&(span, is_mid_rule))?].root)
    }

    fn rule(&mut self, rule: &ast::Rule) {
        let actions = rule.alternatives.iter().filter_map(|alternative| self.understood(alternative.span, false));
        let ty = actions.into_iter().find_map(type_to_write).map(|ty| format!(" <{ty}>")).unwrap_or_default();
        self.out.paragraph(rule.name.span.start);
        self.out.line_at(rule.name.span, "", &format!("{}{ty}:", self.names.symbol(&rule.name)));
        // `.mly` has no rule without alternatives, but this one derives nothing either.
        if rule.alternatives.is_empty() {
            self.out.word(&format!("{} {{}}", self.names.symbol(&rule.name)));
        }
        for alternative in &rule.alternatives {
            self.out.line_at(Span { end: alternative.span.start, ..alternative.span }, "  ", "|");
            for term in alternative.producers.iter().map(|producer| &producer.term) {
                let text = match (term.as_name(), term.as_mid_rule()) {
                    (Some(name), _) => self.names.symbol(name).into(),
                    (_, action) => {
                        let understood = self.understood(term.span, true);
                        let ty = understood.and_then(type_to_write).map(|ty| format!("<{ty}>")).unwrap_or_default();
                        format!("midrule({ty}{})", action_text(understood, action))
                    }
                };
                self.out.word_at(term.span, &text);
            }
            if let Some(name) = &alternative.prec {
                self.out.word(&format!("%prec {}", self.names.symbol(name)));
            }
            let text = action_text(self.understood(alternative.span, false), alternative.action.as_ref());
            match &alternative.action {
                Some(action) => self.out.word_at(action.span, &text),
                None => self.out.word(&text),
            }
        }
    }

    fn epilogue(&mut self, ast: &Ast) {
        let Some(code) = ast.epilogue.as_ref().filter(|code| !code.text.trim().is_empty()) else { return };
        self.out.paragraph(code.span.start);
        match self.semantics {
            Some(_) => self.out.line_at(code.span, "", &format!("%%{}", code.text)),
            None => self.out.comment_out(code.span),
        }
    }
}

fn tokens_named(section: &LexerSection) -> impl Iterator<Item = &Name> {
    let yielded =
        section.rules.iter().filter_map(|rule| if let Yield::Token(name) = &rule.yields { Some(name) } else { None });
    yielded.chain(&section.external)
}

/// Its type, unless that is `()` and `.mly` can see so.
fn type_to_write(action: &ActionNode) -> Option<&str> {
    action.ty.as_ref().filter(|ty| !ty.is_unit() || !matches!(action.body, Body::Unit)).map(|ty| ty.text.as_str())
}

/// Every alternative gets an action, since one with none would share the next.
fn action_text(understood: Option<&ActionNode>, written: Option<&ast::ActionBlock>) -> String {
    let written = written.map(|action| action.code.text.as_str());
    understood.map_or_else(|| actions::as_comment(written.unwrap_or("")), |action| actions::in_rust(action, written))
}
