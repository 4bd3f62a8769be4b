//! A symbol with its arguments and suffixes. An argument may be a rule with no name, so terms nest.

use super::{GROUPS, Nested, RuleReader, after_group};
use crate::syntax::ast::{Alternative, Producer, Term, TermKind};
use crate::syntax::cursor::Read;
use crate::syntax::declarations::refuse_attribute;
use crate::syntax::scanner::LexemeKind;

impl RuleReader<'_, '_> {
    pub(super) fn term(&mut self) -> Read<Nested<Term>> {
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
                LexemeKind::Punctuation('?') => "option",
                LexemeKind::Punctuation('*') => "list",
                LexemeKind::Punctuation('+') => "nonempty_list",
                _ => return Ok((term, height)),
            };
            height += 1;
            self.cursor.check_nesting(self.depth + height)?;
            term = Term { kind: TermKind::Suffixed(rule, Box::new(term)), span: start.to(self.cursor.bump()) };
        }
    }

    fn arguments(&mut self) -> Read<Nested<Vec<Term>>> {
        self.cursor.check_nesting(self.depth + 1)?;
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
        let gap = self.first_bar();
        let mut height = self.alternative(&mut alternatives)?;
        while self.bar() {
            height = height.max(self.alternative(&mut alternatives)?);
        }
        self.check_first_bar(gap, &alternatives);
        if let [Alternative { producers, prec: None, action: None, cfg: None, .. }] = alternatives.as_mut_slice()
            && let [Producer { binding: None, .. }] = producers.as_slice()
        {
            return Ok((producers.remove(0).term, height));
        }
        Ok((Term { kind: TermKind::Anonymous(alternatives), span: start.to(self.cursor.previous()) }, height))
    }
}
