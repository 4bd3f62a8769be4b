//! What the `regex` crate accepts, and reads otherwise than a writer used to Lex or to other engines means it.

use std::convert::Infallible;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassAsciiKind, ClassSet, ClassSetBinaryOpKind, ClassSetItem};

use super::regex::Regex;
use crate::diagnostic::{Diagnostic, Span};

pub(super) fn find(regex: &Regex, ast: &Ast) -> Vec<Diagnostic> {
    let Ok(warnings) = ast::visit(ast, Slips { regex, warnings: Vec::new() });
    warnings
}

struct Slips<'a> {
    regex: &'a Regex<'a>,
    warnings: Vec<Diagnostic>,
}

impl Slips<'_> {
    fn word_boundary(&mut self, span: &ast::Span, character: char, side: &str) {
        let message = format!("`\\{character}` is the {side} of a word, and not the character `{character}`");
        let remedy = format!("write `{character}` for the character, or `\\b{{{side}}}` for the boundary");
        self.warnings.push(Diagnostic::warning(self.regex.span(span), message).help(remedy));
    }

    fn bare_named_class(&mut self, span: &ast::Span) {
        let written = self.regex.slice(span);
        let name = written.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
        if let Some(name) = name.filter(|name| ClassAsciiKind::from_name(name).is_some()) {
            let message = format!("`{written}` is a class of `:` and the letters of `{name}`");
            self.warnings
                .push(Diagnostic::warning(self.regex.span(span), message).help(format!("write `[{written}]`")));
        }
    }
}

impl ast::Visitor for Slips<'_> {
    type Output = Vec<Diagnostic>;
    type Err = Infallible;

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.warnings)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::WordBoundaryStartAngle => self.word_boundary(&assertion.span, '<', "start"),
                AssertionKind::WordBoundaryEndAngle => self.word_boundary(&assertion.span, '>', "end"),
                _ => {}
            },
            Ast::ClassBracketed(class) => self.bare_named_class(&class.span),
            _ => {}
        }
        Ok(())
    }

    /// Nobody computes with lone characters, whose result is as easy to write down, but for taking them out of a set.
    fn visit_class_set_binary_op_pre(&mut self, operation: &ast::ClassSetBinaryOp) -> Result<(), Infallible> {
        let (mark, name, is_meant_on_the_right) = match operation.kind {
            ClassSetBinaryOpKind::Intersection => ('&', "intersection", has_set(&operation.rhs)),
            ClassSetBinaryOpKind::SymmetricDifference => ('~', "symmetric difference", has_set(&operation.rhs)),
            ClassSetBinaryOpKind::Difference => ('-', "difference", !operation.rhs.span().is_empty()),
        };
        if !(has_set(&operation.lhs) && is_meant_on_the_right) {
            let message =
                format!("`{mark}{mark}` in a class is the {name} of two sets, and not the character `{mark}`");
            let remedy = format!("write `\\{mark}` for the character, or put each of the two sets in brackets");
            self.warnings.push(Diagnostic::warning(self.regex.span(&operation.span), message).help(remedy));
        }
        Ok(())
    }
}

/// Whether it holds more than lone characters: a range, a named class or brackets.
fn has_set(set: &ClassSet) -> bool {
    let is_set = |item: &ClassSetItem| !matches!(item, ClassSetItem::Empty(_) | ClassSetItem::Literal(_));
    match set {
        ClassSet::Item(ClassSetItem::Union(union)) => union.items.iter().any(is_set),
        ClassSet::Item(item) => is_set(item),
        ClassSet::BinaryOp(_) => true,
    }
}

pub(super) fn lazy(span: Span, is_by_flag: bool) -> Diagnostic {
    let warning = Diagnostic::warning(span, "this repetition is not lazy: a lexer takes the longest match")
        .help("leave the closing text out of what repeats, as in `<[^>]*>`, or use a mode");
    if is_by_flag { warning.label("the flag `U` has no effect on it") } else { warning }
}

/// The error for what `regex-syntax` calls a backreference at `span`, where C would read a character in octal.
pub(super) fn octal_escape(regex: &Regex, span: &ast::Span) -> Option<Diagnostic> {
    let start = span.start.offset;
    let after = regex.text[start..].strip_prefix('\\')?;
    let digits = &after[..after.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count()];
    let code = u32::from_str_radix(digits, 8).ok().filter(|_| digits.starts_with('0') || digits.len() == 3)?;
    let hexadecimal = if code > 0xFF { format!("{{{code:X}}}") } else { format!("{code:02X}") };
    let error =
        Diagnostic::error(regex.span.part(start..start + 1 + digits.len()), "wrong pattern: an escape cannot be octal");
    Some(error.help(format!("write `\\x{hexadecimal}`")))
}
