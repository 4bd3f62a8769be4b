//! The `grammar` line, the `use` lines and `extern`, as the declarations of `.mly`.

use std::collections::HashMap;

use super::converter::Converter;
use super::macros::Definition;
use super::rules::start_of;
use super::terms::{self, tuple};
use super::tokens::{Terminal, token_type, value_type};
use super::variants::attribute;
use crate::convert::layout::CommentedText;
use crate::diagnostic::Span;
use crate::rust::edited;
use crate::syntax::ast::{Ast, Declaration, DeclarationKind, FeatureTest, TokenEntry};
use crate::syntax::{Backend, rust_words};

/// An import that the result may have no use for.
const PARSE_ERROR_IMPORT: &str = "use lalrpop_util::ParseError;";

pub(super) fn location_type(ast: &Ast) -> &str {
    let declared = ast.declarations.iter().find_map(|declaration| match &declaration.kind {
        DeclarationKind::Position(ty) => Some(ty.text.as_str()),
        _ => None,
    });
    declared.filter(|_| token_type(ast).is_some()).unwrap_or("usize")
}

impl Converter<'_> {
    /// `rules` is the text of the rules.
    pub(super) fn declarations(&mut self, definitions: &[Definition], rules: &str, out: &mut CommentedText) {
        let mut declarations: Vec<&Declaration> = self.ast.declarations.iter().collect();
        declarations.sort_by_key(|declaration| declaration.span);
        let keeps_import = !self.unwraps || rules.contains("ParseError");
        for &&Declaration { ref kind, span } in &declarations {
            match kind {
                DeclarationKind::Prologue(code) => self.prologue(&code.text, span, keeps_import, out),
                DeclarationKind::Generics { parameters, clause } => {
                    let clause = clause.as_ref().map(|clause| format!(" {}", clause.text)).unwrap_or_default();
                    out.line_at(span, "", &format!("%generics <{}>{clause}", parameters.text));
                }
                DeclarationKind::Param(ty, name) => {
                    out.line_at(span, "", &format!("%param <{}> {}", ty.text, name.text))
                }
                DeclarationKind::Position(_) if self.location_type != "usize" => {
                    out.line_at(span, "", &format!("%position <{}>", self.location_type));
                }
                DeclarationKind::Error(ty) => out.line_at(span, "", &self.error_line(&ty.text)),
                DeclarationKind::TokenType(ty) => out.line_at(span, "", &format!("%token_type <{}>", ty.text)),
                DeclarationKind::Tokens(entries) => self.own_tokens(entries, out),
                DeclarationKind::Match(entries) => self.built_in_tokens(entries, span, out),
                DeclarationKind::Backend(Backend::Tables) => out.line_at(span, "", "%backend tables"),
                _ => {}
            }
        }
        let has = |is_it: fn(&DeclarationKind) -> bool| declarations.iter().any(|declaration| is_it(&declaration.kind));
        if self.has_lexer && !has(|kind| matches!(kind, DeclarationKind::Match(_))) {
            self.built_in_tokens(&[], self.ast.separator.unwrap_or_default(), out);
        }
        out.paragraph(u32::MAX);
        if self.has_fallible && !has(|kind| matches!(kind, DeclarationKind::Error(_))) {
            out.line(&self.error_line("&'static str"));
        }
        self.input_use.iter().for_each(|_| out.line("%param <&'input str> input"));
        self.error_use.iter().for_each(|_| out.line("%recovery error"));
        let public = definitions.iter().flat_map(|it| &it.copies).filter(|rule| rule.visibility.is_some());
        let mut starts: Vec<&str> = Vec::new();
        for name in public.map(|rule| self.names.word(&rule.name.text)) {
            starts.extend((!starts.contains(&name)).then_some(name));
        }
        out.line(&format!("%start {}", starts.join(" ")));
    }

    fn prologue(&self, code: &str, span: Span, keeps_import: bool, out: &mut CommentedText) {
        let is_idle = !keeps_import && self.has_fallible && !self.declares("ParseError");
        let lines: Vec<&str> = code.lines().filter(|line| !is_idle || line.trim() != PARSE_ERROR_IMPORT).collect();
        match lines.join("\n").trim() {
            "" => out.leave_out(span),
            code => out.line_at(span, "", &format!("%{{\n{code}\n%}}")),
        }
    }

    /// Whether a type of the declarations may have this word.
    fn declares(&self, word: &str) -> bool {
        self.terminals.all.iter().any(|terminal| terminal.ty.contains(word))
            || self.ast.declarations.iter().any(|declaration| match &declaration.kind {
                DeclarationKind::Param(ty, _) | DeclarationKind::Error(ty) => ty.text.contains(word),
                DeclarationKind::Generics { parameters, clause } => {
                    clause.iter().chain([parameters]).any(|code| code.text.contains(word))
                }
                _ => false,
            })
    }

    /// Where an action may give any `ParseError`, that stays the type of the errors.
    fn error_line(&self, own: &str) -> String {
        let token = token_type(self.ast).unwrap_or("lalrpop_util::lexer::Token<'input>");
        let has_locations = self.ast.declarations.iter().any(|it| matches!(it.kind, DeclarationKind::Position(_)));
        let location = if self.has_lexer || has_locations { self.location_type } else { "()" };
        match self.unwraps {
            true => format!("%error <{own}>"),
            false => format!("%error <lalrpop_util::ParseError<{location}, {token}, {own}>>"),
        }
    }

    /// Of two patterns for one terminal the last counts.
    fn own_tokens(&self, entries: &[TokenEntry], out: &mut CommentedText) {
        let key = |entry: &TokenEntry| (terms::key(&entry.name), entry.cfg.as_ref().map(|cfg| attribute(&cfg.test)));
        let last: HashMap<_, usize> = entries.iter().map(key).zip(0..).collect();
        for (at, entry) in entries.iter().enumerate() {
            let rivals = [key(entry), (terms::key(&entry.name), None)];
            if rivals.iter().any(|rival| last.get(rival) > Some(&at)) {
                out.leave_out(entry.pattern.as_ref().map_or(entry.name.span, |pattern| pattern.span));
            } else {
                self.own_token(entry, out);
            }
        }
    }

    fn own_token(&self, entry: &TokenEntry, out: &mut CommentedText) {
        let (Some(terminal), Some(code)) = (self.terminals.get(&terms::key(&entry.name)), &entry.pattern) else {
            return;
        };
        let name = |index: usize| match entry.holes.len() {
            _ if !terminal.has_payload => "_".into(),
            // rustc would warn of a field `value: value`.
            1 if rust_words(&code.text).any(|word| word == "value") => "payload".into(),
            1 => "value".into(),
            _ => format!("value_{}", index + 1),
        };
        let edits = entry.holes.iter().enumerate().map(|(index, hole)| {
            let start = (hole.span.start - code.span.start) as usize;
            (start - 1..start + hole.text.len() + 1, name(index))
        });
        let pattern = edited(&code.text, 0..code.text.len(), edits.collect());
        let arm = match entry.holes.len() {
            _ if !terminal.has_payload => pattern,
            0 => format!("token @ {pattern} => token"),
            count => format!("{pattern} => {}", tuple((0..count).map(name).collect())),
        };
        let line = token_line(terminal, &value_type(self.ast, entry), entry.cfg.as_ref().map(|cfg| &cfg.test));
        out.line_at(start_of(entry.name.span), "", &line);
        out.word_at(code.span, &format!("{{ {arm} }}"));
    }
}

pub(super) fn token_line(terminal: &Terminal, ty: &str, test: Option<&FeatureTest>) -> String {
    let cfg = test.map(|test| attribute(test) + "\n").unwrap_or_default();
    let ty = if terminal.has_payload { format!(" <{ty}>") } else { String::new() };
    format!("{cfg}%token{ty} {}{}", terminal.name, terminal.alias().map(|it| format!(" {it}")).unwrap_or_default())
}
