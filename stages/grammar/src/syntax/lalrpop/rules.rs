//! LALRPOP's nonterminals and macros.
//!
//! ```text
//! rule        = {attribute} [visibility] name ["<" names ">"] [":" type] "=" body
//! body        = alternative ";" | "{" {alternative ","} "}" [";"]
//! alternative = {attribute} {symbol} ["if" name ("==" | "!=" | "~~" | "!~") string] [action]
//! ```

use super::{code, separator, symbols};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::Code;
use crate::syntax::ast::{ActionBlock, ActionKind, Alternative, Condition, Name, Rule, Side, Tier};
use crate::syntax::attributes::{self, Attribute};
use crate::syntax::cursor::{Cursor, Read};
use crate::syntax::limits::{self, MAX_PARAMETERS};
use crate::syntax::scanner::LexemeKind;

pub(super) fn rule(cursor: &mut Cursor) -> Read {
    let mut rule = head(cursor)?;
    let outcome = body(cursor, &mut rule);
    cursor.ast.rules.push(rule);
    outcome
}

/// Up to and including the `=`.
fn head(cursor: &mut Cursor) -> Read<Rule> {
    let attributes = attributes::read_all(cursor)?;
    let visibility = visibility(cursor);
    let mut rule = Rule { visibility, ..Rule::new(cursor.word("a rule")?) };
    for attribute in &attributes {
        match attribute.name.text.as_str() {
            "inline" => rule.inline = true,
            "cfg" => rule.cfg = Some(attribute.to_cfg(cursor)?),
            _ => cursor.faults.push(attribute.misplaced("a rule", "`#[inline]` and `#[cfg]`")),
        }
    }
    if cursor.eat('<') {
        if cursor.previous().start != rule.name.span.end {
            let error = Diagnostic::error(cursor.previous(), "the `<` of a macro must follow its name directly");
            cursor.faults.push(error.help(format!("write `{}<`", rule.name.text)));
        }
        rule.parameters = parameters(cursor)?;
    }
    if cursor.eat(':') {
        rule.ty = Some(code(cursor, "a type", "=;")?);
    }
    if !cursor.eat('=') {
        let remedy = format!("a rule is written `{}: Type = {{ … }};`", rule.name.text);
        return cursor.fail(cursor.unexpected("`=`").help(remedy));
    }
    if let Some(visibility) = rule.visibility.as_ref().filter(|_| rule.inline || !rule.parameters.is_empty()) {
        let what = if rule.inline { "an `#[inline]` rule" } else { "a macro" };
        let error = Diagnostic::error(visibility.span, format!("{what} cannot be public"));
        cursor.faults.push(error.help("make an ordinary rule public that uses it"));
    }
    Ok(rule)
}

fn visibility(cursor: &mut Cursor) -> Option<Code> {
    let restriction = if cursor.sees(1, '(') { cursor.peek(1).to_partner as usize + 1 } else { 0 };
    let span = (cursor.text() == "pub").then(|| cursor.bump_many(1 + restriction))?;
    Some(cursor.code_within(span, 0))
}

fn parameters(cursor: &mut Cursor) -> Read<Vec<Name>> {
    let mut names: Vec<Name> = Vec::new();
    while !cursor.eat('>') {
        let name = cursor.word("a parameter")?;
        if names.len() == MAX_PARAMETERS {
            return cursor.fail(limits::too_many_parameters(name.span));
        }
        cursor.check_new_parameter(&names, &name);
        names.push(name);
        separator(cursor, '>')?;
    }
    Ok(names)
}

fn body(cursor: &mut Cursor, rule: &mut Rule) -> Read {
    if !cursor.eat('{') {
        rule.alternatives.push(alternative(cursor, &rule.parameters)?);
        if cursor.eat(';') {
            return Ok(());
        }
        return cursor.fail(cursor.unexpected("`;`").help("several alternatives stand in braces: `{ a, b }`"));
    }
    while !cursor.eat('}') {
        rule.alternatives.push(alternative(cursor, &rule.parameters)?);
        separator(cursor, '}')?;
    }
    cursor.faults.extend(without_alternatives(rule).filter(|_| rule.parameters.is_empty()));
    cursor.eat(';');
    Ok(())
}

pub(super) fn without_alternatives(rule: &Rule) -> Option<Diagnostic> {
    (rule.alternatives.is_empty() && rule.ty.is_none()).then(|| {
        Diagnostic::error(rule.name.span, format!("`{}` has no alternatives", rule.name.text))
            .help("write one; that of no symbols is `=> ()`")
    })
}

fn alternative(cursor: &mut Cursor, parameters: &[Name]) -> Read<Alternative> {
    let mut alternative = Alternative::default();
    for attribute in attributes::read_all(cursor)? {
        alternative_attribute(cursor, &attribute, &mut alternative)?;
    }
    let start = cursor.span();
    alternative.producers = symbols::sequence(cursor)?;
    alternative.span = if alternative.producers.is_empty() { start.part(0..0) } else { start.to(cursor.previous()) };
    if cursor.text() == "if" {
        alternative.condition = Some(Box::new(condition(cursor, parameters)?));
    }
    if cursor.kind() == LexemeKind::Block {
        let action = action(cursor);
        if alternative.producers.is_empty() {
            alternative.span = action.span.part(0.."=>".len());
        }
        alternative.action = Some(action);
    } else if alternative.producers.is_empty() {
        return cursor.fail(cursor.unexpected("a symbol or `=>`").help("an alternative of no symbols is `=> value`"));
    }
    cursor.faults.extend(symbols::check_selection(&alternative));
    Ok(alternative)
}

fn alternative_attribute(cursor: &mut Cursor, attribute: &Attribute, alternative: &mut Alternative) -> Read {
    let malformed = |form: &str| {
        Diagnostic::error(attribute.span, format!("this `#[{}]` is malformed", attribute.name.text)).help(form)
    };
    match attribute.name.text.as_str() {
        "cfg" => alternative.cfg = Some(attribute.to_cfg(cursor)?),
        "precedence" => {
            let Some(level) = attribute.setting("level").and_then(|level| level.text.parse().ok()) else {
                return cursor
                    .fail(malformed("write `#[precedence(level = \"1\")]`, where a lower level binds tighter"));
            };
            alternative.tier.get_or_insert_with(Box::<Tier>::default).level = Some((level, attribute.span));
        }
        "assoc" => {
            let side = match attribute.setting("side").map(|side| side.text.as_str()) {
                Some("left") => Side::Left,
                Some("right") => Side::Right,
                Some("none") => Side::Neither,
                Some("all") => Side::All,
                _ => return cursor.fail(malformed("write `#[assoc(side = \"left\")]`, or `right`, `none` or `all`")),
            };
            alternative.tier.get_or_insert_with(Box::<Tier>::default).side = Some((side, attribute.span));
        }
        _ => cursor.faults.push(attribute.misplaced("an alternative", "`#[precedence]`, `#[assoc]` and `#[cfg]`")),
    }
    Ok(())
}

fn condition(cursor: &mut Cursor, parameters: &[Name]) -> Read<Condition> {
    let start = cursor.bump();
    let name = cursor.word("a parameter")?;
    let Some(parameter) = parameters.iter().position(|parameter| parameter.text == name.text) else {
        let error = Diagnostic::error(name.span, format!("`{}` is no parameter of this rule", name.text));
        return cursor
            .fail(error.help("a condition tests an argument of a macro, as in `Item<K> = { a if K == \"x\" };`"));
    };
    let (is_negated, is_regex) = match (cursor.text(), cursor.text_at(1)) {
        (first @ ("=" | "!"), "=") => (first == "!", false),
        (first @ ("~" | "!"), "~") => (first == "!", true),
        _ => return cursor.expected("`==`, `!=`, `~~` or `!~`"),
    };
    cursor.bump_many(2);
    if cursor.kind() != LexemeKind::Alias {
        return cursor.expected("a string");
    }
    let operand = cursor.name("a string")?;
    Ok(Condition { parameter, is_negated, is_regex, span: start.to(operand.span), operand })
}

fn action(cursor: &mut Cursor) -> ActionBlock {
    let (text, span) = (cursor.text(), cursor.bump());
    let arrows = [("=>@L", ActionKind::Lookahead), ("=>@R", ActionKind::Lookbehind), ("=>?", ActionKind::Fallible)];
    let (arrow, kind) =
        arrows.into_iter().find(|(arrow, _)| text.starts_with(arrow)).unwrap_or(("=>", ActionKind::Plain));
    let code = cursor.code_within(Span { start: span.start + arrow.len() as u32, ..span }, 0);
    ActionBlock { kind, ty: None, code, span }
}
