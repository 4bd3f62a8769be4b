//! The types around a `.lalrpop` grammar's rules: its tokens and their values, its locations and its errors.

use super::Expanded;
use super::types::TypeReader;
use crate::collections::{CollectVec, Order};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, IdVec, ProductionId, Symbol, TokenId};
use crate::lower::expand::Value;
use crate::lower::rules::RuleKind;
use crate::lower::semantics::{ActionNode, Evaluation, Header, LalrpopApi, Param};
use crate::rust::{GenericKind, INPUT_LIFETIME, TokenPattern, Type};
use crate::syntax::Faults;
use crate::syntax::ast::TokenEntry;

/// The generated code's name for `lalrpop_util`.
const UTIL: &str = "__lalrpop_util";
/// The parameter that holds the text, where the lexer is built in.
const INPUT: &str = "input";

/// Fills in what `header` lacks. So far its `error` and its `position` are as they were written.
pub(super) fn complete(expanded: &Expanded, types: &TypeReader, header: &mut Header, faults: &mut Faults) {
    header.generics.parameters.order_by_key(|generic| (generic.kind != GenericKind::Lifetime, generic.span));
    match header.token_type.clone() {
        Some(token) => own_tokens(expanded, types, &token, header, faults),
        None => built_in_tokens(header, faults),
    }
    // A project that is free of warnings under LALRPOP must stay so.
    let unused = if header.params.is_empty() { "" } else { "unused_variables, " };
    header.lint_levels.insert(0, format!("#[allow({unused}clippy::just_underscores_and_digits)]"));
    let has_locations = header.position.is_some();
    if !has_locations {
        faults.extend(location_without_type(expanded));
    }
    let user_error = header.error.take().unwrap_or_else(|| Type::known("&'static str"));
    let location = header.position.get_or_insert_with(Type::unit);
    let token = header.token_type.as_ref().map_or("", |token| &token.text);
    let applied = |name| Type::known(&format!("{UTIL}::{name}<{}, {token}, {}>", location.text, user_error.text));
    (header.error, header.payloads[TokenId::ERROR]) = (Some(applied("ParseError")), Some(applied("ErrorRecovery")));
    let visibilities =
        expanded.ast.rules.iter().filter_map(|rule| Some(rule.visibility.as_ref()?.text.clone())).collect_vec();
    let mut branches = expanded.expansion.instances.iter().flat_map(|instance| &instance.branches);
    let recovers = branches.any(|branch| branch.symbols.contains(&Value::Token(TokenId::ERROR)));
    header.lalrpop = Some(LalrpopApi { visibilities, has_locations, recovers, user_error });
}

/// The value of a token is its text.
fn built_in_tokens(header: &mut Header, faults: &mut Faults) {
    let lifetime = header.generics.parameters.iter().find(|generic| generic.name == INPUT_LIFETIME);
    let param = header.params.iter().find(|param| param.name == INPUT);
    for span in lifetime.and_then(|generic| generic.span).into_iter().chain(param.and_then(|param| param.written.span))
    {
        let error = Diagnostic::error(span, "with the built-in lexer, `input: &'input str` is there already");
        faults.push(error.help("remove this declaration"));
    }
    let text = Type::known("&'input str");
    header.generics = header.generics.with_input();
    header.params.push(Param { name: INPUT.into(), ty: text.clone(), written: text.clone() });
    header.token_type = Some(Type::known(&format!("{UTIL}::lexer::Token<'input>")));
    header.position = Some(Type::known("usize"));
    header.payloads.iter_mut().skip(2).for_each(|payload| *payload = Some(text.clone()));
}

/// The value of a token is what the holes of its pattern hold, or else the token itself. Of two patterns for one
/// terminal the last counts.
fn own_tokens(expanded: &Expanded, types: &TypeReader, token_type: &Type, header: &mut Header, faults: &mut Faults) {
    for TokenEntry { name, pattern, holes, .. } in expanded.ast.token_entries() {
        let Some((token, code)) = expanded.tokens.find(name).zip(pattern.as_ref()) else { continue };
        let parts = holes.iter().map(|hole| types.stored(hole, faults)).collect_vec();
        header.payloads[token] = Some(match parts.as_slice() {
            [] => token_type.clone(),
            [only] => only.clone(),
            _ => Type::tuple(&parts.iter().collect_vec()),
        });
        match TokenPattern::with_holes(code, holes) {
            Ok(pattern) => header.patterns.extend([(token, pattern)]),
            Err(error) => faults.push(*error),
        }
    }
}

fn location_without_type(expanded: &Expanded) -> Option<Diagnostic> {
    let expansion = expanded.expansion;
    let is_location =
        |&id: &_| expansion.rule(id).kind == RuleKind::Standard && expansion.rule(id).name.starts_with('@');
    let first = expansion.instances.ids().find(is_location)?;
    let error = Diagnostic::error(expansion.instances[first].span, "the tokens have no locations");
    Some(error.help("declare their type in `extern`: `type Location = usize;`"))
}

/// Takes the values from the tokens that no action needs, so that the parser keeps them on no stack.
pub(super) fn drop_idle_values(grammar: &Grammar, evaluations: &IdVec<ProductionId, Evaluation>, header: &mut Header) {
    let mut needed = IdVec::filled(header.payloads.len(), None);
    for (id, evaluation) in evaluations.entries() {
        for index in evaluation.root.nodes().flat_map(ActionNode::symbols_taken) {
            if let Symbol::Token(token) = grammar.productions[id].rhs[index]
                && needed[token].is_none()
            {
                needed[token] = header.payloads[token].take();
            }
        }
    }
    header.payloads = needed;
}
