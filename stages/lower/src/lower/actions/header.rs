//! The declarations that concern only the generated Rust: parameters, generics, and the tokens' payloads and patterns.

use std::sync::Arc;

use super::block::ParsedBlock;
use super::items::UserItems;
use super::keywords::Vocabulary;
use super::types::{TypeReader, malformed_list};
use super::{Expanded, block};
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId};
use crate::lower::limits::{self, MAX_CODE_BYTES};
use crate::lower::semantics::clashes::UserNames;
use crate::lower::semantics::{Block, Header, NarrowLex, Param};
use crate::rust::{
    Generics, ItemName, Namespace, Parsed, TokenPattern, Type, derived_traits, fields, is_identifier, is_later_keyword,
};
use crate::syntax::ast::{Ast, Declaration, DeclarationKind, Name, TokenEntry};
use crate::syntax::{Code, Faults};

/// Everything but the rules. The reader that it gives knows the names that their types may use.
pub(super) fn read(expanded: &Expanded, items: &mut UserItems, faults: &mut Faults) -> Option<(Header, TypeReader)> {
    let generics = generics(expanded.ast, &mut items.names, faults);
    let types = TypeReader::new(expanded.ast, &items.names, faults);
    let header = Header {
        prologue: std::mem::take(&mut items.prologue),
        epilogue: items.epilogue.take(),
        lint_levels: std::mem::take(&mut items.lint_levels),
        payloads: payloads(expanded, &types, faults)?,
        generics,
        ..Header::default()
    };
    let mut reader =
        HeaderReader { expanded, types: &types, names: &mut items.names, faults, header, declared: IndexMap::new() };
    for generic in reader.header.generics.parameters.clone() {
        reader.once(format!("the generic parameter `{}`", generic.name), generic.span.unwrap_or_default());
    }
    expanded.ast.declarations.iter().for_each(|declaration| reader.declaration(declaration));
    reader.lexer_actions();
    reader.initial_actions();
    let mut header = reader.header;
    header.narrow_lex = NarrowLex::of(&header, &items.names);
    Some((header, types))
}

fn generics(ast: &Ast, names: &mut UserNames, faults: &mut Faults) -> Generics {
    let mut generics = Generics::default();
    for declaration in &ast.declarations {
        let DeclarationKind::Generics { parameters, clause } = &declaration.kind else { continue };
        if let Err(error) = generics.add_parameters(parameters) {
            let remedy = "write them as in `%generics <'a, T: Clone, const N: usize>`";
            faults.push(malformed_list(*error, "this is no generic parameter", remedy));
        }
        faults.extend(clause.as_ref().and_then(|clause| generics.add_clause(clause).err()).map(|error| *error));
    }
    names.defined.extend(generics.parameters.iter().filter_map(|generic| {
        let (name, span) = (generic.name.clone(), generic.span?);
        Some(ItemName { name, span, namespace: Namespace::Types, diverges: false, is_conditional: false })
    }));
    generics
}

/// Under `api.value.type`, a token that `%token` names and gives no tag has that type, as in Bison.
fn payloads(expanded: &Expanded, types: &TypeReader, faults: &mut Faults) -> Option<IdVec<TokenId, Option<Type>>> {
    let table = expanded.tokens;
    let (mut payloads, mut bytes) = (IdVec::default(), 0);
    for (id, code) in table.types.entries() {
        let payload = match code {
            Some(code) => Some(types.value(code, faults)),
            None => types.value_type.clone().filter(|_| table.tokens[id].has_payload),
        };
        bytes += payload.as_ref().map_or(0, |ty| ty.text.len());
        if bytes > MAX_CODE_BYTES {
            faults.push(limits::too_much_code(table.tokens[id].span));
            return None;
        }
        payloads.push(payload);
    }
    Some(payloads)
}

struct HeaderReader<'a> {
    expanded: &'a Expanded<'a>,
    types: &'a TypeReader,
    names: &'a mut UserNames,
    faults: &'a mut Faults,
    header: Header,
    /// What may be declared only once, in the words of the message.
    declared: IndexMap<String, Span>,
}

impl HeaderReader<'_> {
    fn declaration(&mut self, &Declaration { ref kind, span }: &Declaration) {
        match kind {
            DeclarationKind::Param(ty, name) => self.param(&name.text, name.span, ty),
            DeclarationKind::BracedParams(params) => params.iter().for_each(|code| self.braced_params(code)),
            DeclarationKind::Derive(code) => self.derives(code),
            DeclarationKind::Insert(name, code) => self.insertion(name, code),
            DeclarationKind::Tokens(_) if self.expanded.selects() => {}
            DeclarationKind::Position(code) if self.expanded.selects() => {
                self.header.position = Some(self.only_type("`type Location`", span, code))
            }
            DeclarationKind::Error(code) if self.expanded.selects() => {
                self.header.error = Some(self.only_type("`type Error`", span, code))
            }
            DeclarationKind::Tokens(entries) => entries.iter().for_each(|entry| self.token_pattern(entry)),
            DeclarationKind::Error(code) => self.header.error = Some(self.only_type("`%error`", span, code)),
            DeclarationKind::TokenType(code) => {
                self.header.token_type = Some(self.only_type("`%token_type`", span, code))
            }
            DeclarationKind::Destructor => self.faults.push(idle_destructor(span)),
            DeclarationKind::Position(code) => self.position(span, code),
            _ => {}
        }
    }

    fn once(&mut self, what: String, span: Span) {
        let message = format!("{what} is declared twice");
        if let Some(first) = self.declared.insert(what, span) {
            self.faults.push(Diagnostic::error(span, message).related(first, "first here").help("keep one of them"));
        }
    }

    fn only_type(&mut self, directive: &str, span: Span, code: &Code) -> Type {
        self.once(directive.into(), span);
        self.types.stored(code, self.faults)
    }

    fn position(&mut self, span: Span, code: &Code) {
        let ty = self.only_type("`%position`", span, code);
        if ty.text == "usize" {
            return;
        }
        if let Some(lexer) = &self.expanded.ast.lexer {
            let error = Diagnostic::error(span, "`%position` cannot stand beside a `%lexer`")
                .related(lexer.span.part(0.."%lexer".len()), "the positions of its tokens are byte offsets");
            self.faults
                .push(error.help("remove it and convert the offsets in the actions, or write the lexer by hand"));
        }
        self.header.position = Some(ty);
    }

    fn param(&mut self, name: &str, span: Span, ty: &Code) {
        if !(is_identifier(name) || self.expanded.selects() && is_later_keyword(name)) {
            let error = Diagnostic::error(span, format!("`{name}` cannot be the name of a parameter in Rust"));
            self.faults.push(error.help("choose an identifier that is no keyword"));
        }
        self.once(format!("the parameter `{name}`"), span);
        if let Some(written) = self.types.passed(ty, self.faults) {
            self.header.params.push(Param { name: name.into(), written: written.to_type(), ty: written.into_lent() });
        }
    }

    fn braced_params(&mut self, params: &Code) {
        match fields(params) {
            Ok(fields) => fields.iter().for_each(|field| self.param(&field.name, field.name_span, &field.ty)),
            Err(error) => self.faults.push(malformed_list(*error, "this is no parameter", "write `{name: Type}`")),
        }
    }

    fn derives(&mut self, code: &Code) {
        let paths = derived_traits(code).unwrap_or_else(|error| {
            let remedy = "write them as in `%derive(Clone, serde::Serialize)`";
            self.faults.push(malformed_list(*error, "this is not the name of a trait", remedy));
            Vec::new()
        });
        for segments in paths {
            let is_debug = segments.last().is_some_and(|last| last == "Debug");
            // Dahu writes that one itself, so that payloads need not be `Debug`.
            let is_standard_debug = is_debug && segments.iter().rev().nth(1).is_none_or(|module| module == "fmt");
            let path = segments.join("::");
            self.names.macros.push(path.clone());
            if !is_standard_debug && !self.header.derives.contains(&path) {
                self.header.derives_debug |= is_debug;
                self.header.derives.push(path);
            }
        }
    }

    fn insertion(&mut self, name: &Name, code: &Code) {
        let (spelling, tokens) = (name.spelling(), self.expanded.tokens);
        match tokens.find(name) {
            Some(token) if self.header.payloads[token].is_some() => {
                self.once(format!("`%insert {}`", tokens.tokens[token].name), name.span);
                let block = block::read(code, &Vocabulary::None, self.names, self.faults);
                self.header.insertions.extend(block.map(|block| (token, Arc::new(block))));
            }
            Some(_) => {
                let error = Diagnostic::error(name.span, format!("the token `{spelling}` has no payload to give"));
                self.faults.push(error.help("remove this line: repair may insert such a token without it"));
            }
            None => {
                let error = Diagnostic::error(name.span, format!("`{spelling}` is no token"));
                let error = error.help(format!("declare it: `%token <Type> {spelling}`"));
                self.faults.push_unknown(error, &spelling, tokens.names());
            }
        }
    }

    fn token_pattern(&mut self, entry: &TokenEntry) {
        let Some((code, token)) = entry.pattern.as_ref().zip(self.expanded.tokens.find(&entry.name)) else { return };
        let name = entry.name.spelling();
        self.once(format!("the pattern of `{name}`"), code.span);
        let Ok(pattern) = TokenPattern::parse(code).map_err(|error| self.faults.push(*error)) else { return };
        let mut declarations = self.expanded.ast.declarations.iter();
        let (message, remedy): (String, String) = match (&self.header.payloads[token], &pattern.payload) {
            _ if !declarations.any(|declaration| matches!(declaration.kind, DeclarationKind::TokenType(_))) => (
                "a token has a pattern only with `%token_type`".into(),
                "declare the type that the patterns match: `%token_type <path>`".into(),
            ),
            _ if token == TokenId::END || token == TokenId::ERROR => {
                (format!("`{name}` never comes from the token source"), "remove its pattern".into())
            }
            (Some(ty), None) if !ty.is_unit() => (
                format!("the pattern of `{name}` gives no payload"),
                format!("end it with `=>` and an expression of the type `{}`", ty.text),
            ),
            (None, Some(_)) => (
                format!("the pattern of `{name}` gives a payload, and the token has no type"),
                format!("declare one: `%token <Type> {name}`"),
            ),
            _ => return self.header.patterns.extend([(token, pattern)]),
        };
        self.faults.push(Diagnostic::error(code.span, message).help(remedy));
    }

    fn lexer_actions(&mut self) {
        let rules = self.expanded.ast.lexer.iter().flat_map(|section| &section.rules);
        for code in rules.filter_map(|rule| rule.action.as_ref()) {
            let block = block::read(code, &Vocabulary::Lexer, self.names, self.faults);
            self.header.lexer_actions.extend(block.map(|block| (code.span, Arc::new(block))));
        }
    }

    /// A grammar whose actions are Rust may still have C here, which is then left out.
    fn initial_actions(&mut self) {
        for declaration in &self.expanded.ast.declarations {
            let DeclarationKind::InitialAction(code) = &declaration.kind else { continue };
            match self.initial_action(code) {
                Ok(block) => self.header.initial_actions.push(Arc::new(block)),
                Err(fault) if !self.expanded.has_yacc_actions() => self.faults.push(*fault),
                Err(fault) => {
                    let warning =
                        Diagnostic::warning(fault.span, "this `%initial-action` is left out, since it is not Rust");
                    self.faults
                        .push(warning.label(fault.message).help("correct it, or remove it if it is meant for C"));
                }
            }
        }
    }

    fn initial_action(&mut self, code: &Code) -> Parsed<Block> {
        let parsed = ParsedBlock::new(code, &Vocabulary::None, self.faults)?;
        let facts = &parsed.statements.facts;
        let is_known = |name: &str| {
            self.names.may_define(name)
                || self.header.params.iter().any(|param| param.name == name)
                || PRELUDE.contains(&name)
        };
        if let Some(path) = facts.free_variables().find(|path| !is_known(&path.first)) {
            let error =
                Diagnostic::error(parsed.tokens.place(path.range.clone()), format!("nothing defines `{}`", path.first));
            return Err(Box::new(error.help("this code sees only the `%param`s and the items of the prologue")));
        }
        parsed.add_names_to(self.names);
        Ok(parsed.to_block(|_| None))
    }
}

/// The functions and constructors that need no import.
const PRELUDE: [&str; 9] = ["Some", "None", "Ok", "Err", "drop", "size_of", "size_of_val", "align_of", "align_of_val"];

fn idle_destructor(span: Span) -> Diagnostic {
    Diagnostic::warning(span.part(0.."%destructor".len()), "this `%destructor` never runs")
        .note("a value that the parser gives up is dropped, as any other in Rust")
        .help("implement `Drop` for its type, and remove this declaration")
}
