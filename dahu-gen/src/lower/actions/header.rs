//! The declarations that concern only the generated Rust: prologues, parameters, generics and the tokens' payloads.

use std::collections::{HashMap, HashSet};

use super::Context;
use super::code::{self, significant, with_plain_spaces};
use super::types::TypeReader;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId};
use crate::lower::limits::{self, MAX_CODE_BYTES};
use crate::lower::semantics::{Generic, Param, Semantics, Type};
use crate::syntax::ast::{Declaration, DeclarationKind, Name};
use crate::syntax::rust::Kind;
use crate::syntax::{Code, Faults};

/// Everything but the types and the reductions of the rules.
pub(super) fn read(context: &Context, types: &TypeReader, faults: &mut Faults) -> Option<Semantics> {
    let payloads = payloads(context, types, faults)?;
    let epilogue = context.ast.epilogue.as_ref().map(with_plain_spaces);
    let semantics = Semantics { payloads, epilogue, ..Semantics::default() };
    let mut header = Header { context, types, faults, semantics, declared: HashMap::new() };
    context.ast.declarations.iter().for_each(|declaration| header.declaration(declaration));
    let mut seen = HashSet::new();
    header.semantics.derives.retain(|path| seen.insert(path.clone()));
    Some(header.semantics)
}

/// Under `api.value.type`, a token that `%token` names and gives no tag has that type, as in Bison.
fn payloads(context: &Context, types: &TypeReader, faults: &mut Faults) -> Option<IdVec<TokenId, Option<Type>>> {
    let table = context.tokens;
    let (mut payloads, mut bytes) = (IdVec::default(), 0);
    for (id, code) in table.types.entries() {
        let payload = match code {
            Some(code) => Some(types.value(code, &[], faults)),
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

struct Header<'a> {
    context: &'a Context<'a>,
    types: &'a TypeReader<'a>,
    faults: &'a mut Faults,
    semantics: Semantics,
    /// What may be declared only once, in the words of the message.
    declared: HashMap<String, Span>,
}

impl Header<'_> {
    fn declaration(&mut self, Declaration { kind, span }: &Declaration) {
        match kind {
            DeclarationKind::Prologue(code) => self.semantics.prologue.push(with_plain_spaces(code)),
            // Bison's `%code` is for C, and is ignored unless it is plainly Rust.
            DeclarationKind::CodeBlock(code) if code::is_rust_item(code) => {
                self.semantics.prologue.push(with_plain_spaces(code))
            }
            DeclarationKind::Param(ty, name) => self.param(&name.text, name.span, ty),
            DeclarationKind::BracedParams(params) => params.iter().for_each(|code| self.braced_params(code)),
            DeclarationKind::Generics { parameters: code, .. } => self.generics(code),
            DeclarationKind::Derive(code) => self.derives(code),
            DeclarationKind::Insert(name, code) => self.insertion(name, code),
            DeclarationKind::Error(code) => {
                self.once("`%error`".into(), *span);
                self.semantics.error = Some(self.types.stored(code, &[], self.faults));
            }
            DeclarationKind::TokenType(code) => {
                self.once("`%token_type`".into(), *span);
                self.semantics.token_type = Some(self.types.stored(code, &[], self.faults));
            }
            _ => {}
        }
    }

    fn once(&mut self, what: String, span: Span) {
        let message = format!("{what} is declared twice");
        if let Some(first) = self.declared.insert(what, span) {
            self.faults.push(Diagnostic::error(span, message).related(first, "first here").help("keep one of them"));
        }
    }

    fn param(&mut self, name: &str, span: Span, ty: &Code) {
        if !code::is_identifier(name) {
            let error = Diagnostic::error(span, format!("`{name}` cannot be the name of a parameter in Rust"));
            self.faults.push(error.help("choose an identifier that is no keyword"));
        }
        self.once(format!("the parameter `{name}`"), span);
        self.semantics.params.push(Param { name: name.into(), ty: self.types.any(ty, &[], self.faults) });
    }

    fn braced_params(&mut self, params: &Code) {
        let lexemes = significant(&params.text);
        for param in code::split_list(&lexemes) {
            if let Some((name, ty)) = code::field(param) {
                self.param(name, code::span_of(params, &param[..1]), &code::part(params, ty));
            } else {
                let error = Diagnostic::error(code::span_of(params, param), "this is no parameter");
                self.faults.push(error.help("write `{name: Type}`"));
            }
        }
    }

    fn generics(&mut self, generics: &Code) {
        let lexemes = significant(&generics.text);
        for generic in code::split_list(&lexemes) {
            let span = code::span_of(generics, generic);
            match &generic[usize::from(generic[0].text == "const")..] {
                [name, ..] if name.text == "'input" && generic.len() == 1 => {}
                [name, ..] if name.text == "'input" => {
                    let error = Diagnostic::error(span, "`'input` is built in, and takes no bounds");
                    self.faults.push(error.help("put the bound on the other lifetime, or use `'input` for both"));
                }
                [name, rest @ ..]
                    if (name.kind == Kind::Lifetime || code::is_identifier(name.text))
                        && rest.first().is_none_or(|colon| colon.text == ":") =>
                {
                    self.once(format!("the generic parameter `{}`", name.text), span);
                    let declaration = code::normalise(generic);
                    self.semantics.generics.push(Generic { name: name.text.into(), declaration });
                }
                _ => {
                    let error = Diagnostic::error(span, "this is no generic parameter");
                    self.faults.push(error.help("write them as in `%generics <'a, T: Clone, const N: usize>`"));
                }
            }
        }
    }

    fn derives(&mut self, derives: &Code) {
        let lexemes = significant(&derives.text);
        for path in code::split_list(&lexemes) {
            let text = code::normalise(path);
            if text.contains(' ') || !path.iter().all(|lexeme| lexeme.kind == Kind::Word || lexeme.text == ":") {
                let error = Diagnostic::error(code::span_of(derives, path), "this is not the name of a trait");
                self.faults.push(error.help("write them as in `%derive(Clone, serde::Serialize)`"));
            } else if text != "Debug" && !text.ends_with("fmt::Debug") {
                self.semantics.derives.push(text);
            }
        }
    }

    fn insertion(&mut self, name: &Name, code: &Code) {
        let spelling = name.spelling();
        match self.context.tokens.find(name) {
            Some(token) if self.semantics.payloads[token].is_some() => {
                self.once(format!("`%insert {}`", self.context.tokens.tokens[token].name), name.span);
                self.semantics.insertions.push((token, with_plain_spaces(code)));
            }
            Some(_) => {
                let error = Diagnostic::error(name.span, format!("the token `{spelling}` has no payload to give"));
                self.faults.push(error.help("remove this line: repair may insert such a token without it"));
            }
            None => {
                let error = Diagnostic::error(name.span, format!("`{spelling}` is no token"));
                let error = error.help(format!("declare it: `%token <Type> {spelling}`"));
                self.faults.push_unknown(error, &spelling, self.context.tokens.names());
            }
        }
    }
}
